//! Identities that hold in every family, and closed forms that check the quadrature.

use crate::support::*;
use proptest::prelude::*;
use serde_json::{Value as Json, json};
use tarifwerk::Severity::{self, *};

/// Every continuous family, with claims of about 100 and up.
pub fn continuous() -> impl Strategy<Value = Severity> {
    let cut = || prop_oneof![Just(0.0), Just(100.0)];
    let threshold = 100.0;
    let single = prop_oneof![
        (cut(), 20.0..500.0).prop_map(|(threshold, scale)| Exponential { threshold, scale }),
        prop_oneof![0.4..6.0, Just(1.0), Just(2.0)]
            .prop_map(move |alpha| Pareto { threshold, alpha }),
        (cut(), prop_oneof![-0.1..1.5, Just(0.0), Just(0.5), Just(1.0)], 80.0..300.0)
            .prop_map(|(threshold, xi, sigma)| GeneralizedPareto { threshold, xi, sigma }),
        (0.2..4.0, 0.0..=1.0).prop_map(move |(a, share): (f64, f64)| Benktander1 {
            threshold,
            a,
            b: share * a * (a + 1.0) / 2.0
        }),
        (0.2..4.0, prop_oneof![0.0..1.0, Just(0.0), Just(1.0)])
            .prop_map(move |(a, b)| Benktander2 { threshold, a, b }),
        (cut(), 3.0..6.0, 0.4..2.5).prop_map(|(threshold, mu, sigma)| Lognormal {
            threshold,
            mu,
            sigma
        }),
        (cut(), 0.1..5.0, 50.0..400.0).prop_map(|(threshold, shape, scale)| Gamma {
            threshold,
            shape,
            scale
        }),
        (cut(), 0.3..2.0, 100.0..400.0).prop_map(|(threshold, shape, scale)| Weibull {
            threshold,
            shape,
            scale
        }),
        (0.0..4.0, 0.0..9.0, 1.2..4.0).prop_map(|(a, b, c)| PiecewisePareto {
            thresholds: vec![100.0, 250.0, 900.0],
            alphas: vec![a, b, c]
        }),
    ]
    .boxed();
    let mixture = (0.05..0.95, single.clone(), single.clone()).prop_map(
        |(weight, first, second): (f64, _, _)| Mixture {
            weights: vec![weight, 1.0 - weight],
            components: vec![first, second],
        },
    );
    prop_oneof![9 => single, 1 => mixture]
}

pub fn any_severity() -> impl Strategy<Value = Severity> {
    let discrete = proptest::collection::vec(1u32..900, 4).prop_map(|values| Discrete {
        values: values.into_iter().map(f64::from).collect(),
        probabilities: vec![0.4, 0.3, 0.2, 0.1],
    });
    prop_oneof![9 => continuous(), 1 => discrete]
}

fn layer(severity: &Severity, attachment: f64, limit: Option<f64>) -> [f64; 2] {
    let price = call(
        "priceLayer",
        json!({ "severity": severity, "frequency": { "family": "poisson", "mean": 1 }, "attachment": attachment, "limit": limit }),
    );
    [number(&price, "expectedLoss"), number(&price, "standardDeviation")]
}

/// The tail just below x, at x, and just above.
fn around(severity: &Severity, x: f64, step: f64) -> impl Fn(usize, &str) -> f64 {
    let curve: Json = call(
        "tailCurve",
        json!({ "severity": severity, "count": 7, "points": [x - step, x, x + step] }),
    );
    move |place, name| number(&curve, &format!("points.{place}.{name}"))
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn adjacent_layers_add_up(severity in any_severity(), from in 0.0..600.0, first in 0.01..900.0, second in proptest::option::of(0.01..1e5)) {
        let whole = layer(&severity, from, second.map(|second| first + second))[0];
        assert_close(layer(&severity, from, Some(first))[0] + layer(&severity, from + first, second)[0], whole, 1e-9);
    }

    #[test]
    fn the_excess_premium_falls_by_the_count(severity in continuous(), x in 110.0..700.0) {
        let tail = around(&severity, x, 1e-3);
        prop_assume!(tail(1, "excessPremium") < 1e8);
        assert_close((tail(0, "excessPremium") - tail(2, "excessPremium")) / 2e-3, tail(1, "count"), 1e-5);
    }

    #[test]
    fn the_hazard_follows_from_the_mean_excess(severity in continuous(), x in 110.0..700.0) {
        let tail = around(&severity, x, 1e-3);
        prop_assume!(tail(1, "meanExcess") < 1e7);
        let slope = (tail(2, "meanExcess") - tail(0, "meanExcess")) / 2e-3;
        assert_within((1.0 + slope) / tail(1, "meanExcess"), tail(1, "hazard"), 1e-8 + 1e-5 * tail(1, "hazard"));
    }

    #[test]
    fn a_change_of_currency_scales_the_price(severity in any_severity(), from in 0.0..600.0, limit in proptest::option::of(1.0..1e4), power in -6.0..9.0) {
        let rate = 10f64.powf(power);
        let converted = layer(&severity.scaled(rate), rate * from, limit.map(|limit| rate * limit));
        for (converted, original) in converted.into_iter().zip(layer(&severity, from, limit)) {
            prop_assume!(original < 1e50 || original.is_infinite());
            assert_close(converted, rate * original, 1e-8);
        }
    }

    #[test]
    fn pareto_layers_meet_their_closed_form(alpha in 0.2..9.0f64, from in 1.0..1e6f64, ratio in 1.5..1e9f64) {
        let integral = |power: f64| from.powf(power) * (power * ratio.ln()).exp_m1() / power;
        let [mean, deviation] = layer(&Pareto { threshold: 1.0, alpha }, from, Some(from * (ratio - 1.0)));
        assert_close(mean, integral(1.0 - alpha), 1e-10);
        assert_close(deviation.powi(2), 2.0 * (integral(2.0 - alpha) - from * integral(1.0 - alpha)), 1e-9);
    }
}

#[test]
fn unlimited_moments_meet_their_closed_forms() {
    let cases = [
        (Lognormal { threshold: 0.0, mu: 9.0, sigma: 3.0 }, 13.5f64.exp(), 36f64.exp()),
        (
            Lognormal { threshold: 0.0, mu: 9.0, sigma: 0.001 },
            9.000_000_5f64.exp(),
            18.000_002f64.exp(),
        ),
        (Gamma { threshold: 0.0, shape: 0.001, scale: 1e6 }, 1e3, 1.001e9),
        (Gamma { threshold: 0.0, shape: 1e5, scale: 1.0 }, 1e5, 1e10 + 1e5),
        (Weibull { threshold: 0.0, shape: 0.2, scale: 1.0 }, 120.0, 3_628_800.0),
        (Pareto { threshold: 1.0, alpha: 2.0001 }, 2.0001 / 1.0001, 2.0001 / 0.0001),
        (
            GeneralizedPareto { threshold: 0.0, xi: 0.499, sigma: 1.0 },
            1.0 / 0.501,
            2.0 / (0.501 * 0.002),
        ),
        (GeneralizedPareto { threshold: 0.0, xi: -1.0, sigma: 6.0 }, 3.0, 12.0),
    ];
    for (severity, first, second) in cases {
        let [mean, deviation] = layer(&severity, 0.0, None);
        assert_close(mean, first, 1e-9);
        assert_close(deviation.powi(2), second, 1e-9);
    }
}

#[test]
fn a_thin_remote_layer_keeps_its_digits() {
    let [mean, _] = layer(&Exponential { threshold: 0.0, scale: 1e6 }, 3e8, Some(1e-3));
    assert_close(mean, 1e-3 * (-300f64).exp(), 1e-9);
}

#[test]
fn errors_name_the_field_inside_a_family() {
    let field = |severity: Json| {
        refusal("tailCurve", json!({ "severity": severity, "count": 1, "points": [] })).field
    };
    assert_eq!(field(json!({ "family": "pareto", "threshold": 1, "alpha": -1 })), "severity.alpha");
    assert_eq!(
        field(json!({ "family": "pareto", "threshold": 1, "alpha": "2" })),
        "severity.alpha"
    );
    assert_eq!(field(json!({ "family": "pareto", "threshold": 1, "alfa": 2 })), "severity.alfa");
    assert_eq!(field(json!({ "family": "pareto", "alpha": 2 })), "severity.threshold");
    assert_eq!(field(json!({ "family": "burr" })), "severity.family");
    let components =
        json!([{ "family": "exponential", "scale": 1 }, { "family": "exponential", "scael": 1 }]);
    assert_eq!(
        field(json!({ "family": "mixture", "weights": [0.5, 0.5], "components": components })),
        "severity.components.1.scael"
    );
}
