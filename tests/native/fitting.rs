//! Fits recover what was simulated, and behave at the edges of their families.

use crate::support::*;
use proptest::prelude::*;
use serde_json::{Value as Json, json};

const FAMILIES: [&str; 8] = [
    "pareto",
    "benktander1",
    "benktander2",
    "generalizedPareto",
    "lognormal",
    "weibull",
    "gamma",
    "exponential",
];

fn fit(claims: &[f64], threshold: f64, family: &str) -> Json {
    call("fitSeverity", json!({ "claims": claims, "threshold": threshold, "family": family }))
}

fn sample(count: usize, seed: u64, draw: impl Fn(&mut Dice) -> f64) -> Vec<f64> {
    let mut dice = Dice::new(seed);
    (0..count).map(|_| draw(&mut dice)).collect()
}

#[test]
fn a_lognormal_from_zero_has_the_moments_of_the_logarithms() {
    let claims = sample(5_000, 1, |dice| (11.0 + 1.7 * dice.normal()).exp());
    let mu = claims.iter().map(|x| x.ln()).sum::<f64>() / 5e3;
    let sigma = (claims.iter().map(|x| (x.ln() - mu).powi(2)).sum::<f64>() / 5e3).sqrt();
    let fitted = fit(&claims, 0.0, "lognormal");
    assert_close(number(&fitted, "severity.mu"), mu, 1e-6);
    assert_close(number(&fitted, "severity.sigma"), sigma, 1e-5);
}

#[test]
fn cut_and_censored_samples_give_back_their_parameters() {
    let check = |family: &str, draw: fn(&mut Dice) -> f64, wanted: [(&str, f64); 2]| {
        let fitted = call(
            "fitSeverity",
            json!({ "claims": sample(200_000, 2, draw), "threshold": 50, "family": family, "policyLimit": 900 }),
        );
        for (name, value) in wanted {
            assert_close(number(&fitted, &format!("severity.{name}")), value, 0.03);
        }
    };
    check("gamma", |dice| 150.0 * dice.gamma(2.5), [("shape", 2.5), ("scale", 150.0)]);
    check(
        "weibull",
        |dice| 300.0 * dice.exponential().powf(1.25),
        [("shape", 0.8), ("scale", 300.0)],
    );
    check("lognormal", |dice| (5.5 + dice.normal()).exp(), [("mu", 5.5), ("sigma", 1.0)]);
    check(
        "generalizedPareto",
        |dice| 50.0 + 400.0 * (dice.uniform().powf(-0.5) - 1.0),
        [("xi", 0.5), ("sigma", 200.0)],
    );
    check(
        "generalizedPareto",
        |dice| 50.0 + 500.0 * (1.0 - dice.uniform().powf(0.4)),
        [("xi", -0.4), ("sigma", 200.0)],
    );
}

#[test]
fn an_optimum_on_the_edge_is_a_result_with_a_warning() {
    // Two Pareto tails mixed are heavier, far out, than any one.
    let claims = sample(3_000, 3, |dice| {
        if dice.uniform() < 0.7 { dice.pareto(10.0, 5.0) } else { dice.pareto(10.0, 1.1) }
    });
    let pareto = number(&fit(&claims, 10.0, "pareto"), "logLikelihood");
    for family in ["benktander1", "benktander2"] {
        let fitted = fit(&claims, 10.0, family);
        assert!(warns(&fitted, "fit-on-edge"));
        assert_eq!(number(&fitted, "severity.b"), 0.0);
        assert_within(number(&fitted, "logLikelihood"), pareto, 1e-6);
    }
    let lognormal = fit(&claims, 10.0, "lognormal");
    assert!(warns(&lognormal, "fit-on-edge"));
    assert_within(number(&lognormal, "logLikelihood"), pareto, 2e-3);
}

#[test]
fn thin_data_is_refused_or_warned_of() {
    let input = json!({ "claims": [3, 12, 12, 12], "threshold": 10, "family": "gamma" });
    assert_eq!(refusal("fitSeverity", input.clone()).field, "claims");
    assert_eq!(refusal("fitSeverity", with(&input, json!({ "threshold": 12 }))).field, "threshold");
    assert_eq!(
        refusal("fitSeverity", with(&input, json!({ "policyLimit": 11 }))).field,
        "policyLimit"
    );
    assert_eq!(
        refusal("fitSeverity", with(&input, json!({ "claims": [11, null] }))).field,
        "claims.1"
    );
    assert!(warns(&call("fitSeverity", with(&input, json!({ "family": "pareto" }))), "few-claims"));
    assert_eq!(
        refusal(
            "fitExceedances",
            json!({ "points": [1, 2, 3], "counts": [9, 4, 5], "family": "pareto" })
        )
        .field,
        "counts.2"
    );
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn a_family_fits_no_worse_than_one_that_it_holds(seed in 0u64..9_999, count in 5usize..200, alpha in 1.2..8.0, light in any::<bool>()) {
        let claims = sample(count, seed, |dice| if light { 1e5 * (1.0 + dice.gamma(alpha / 3.0)) } else { dice.pareto(1e5, alpha) });
        let likelihood = |family| number(&fit(&claims, 1e5, family), "logLikelihood");
        let finite_mean = number(&fit(&claims, 1e5, "pareto"), "severity.alpha") > 1.0;
        for (outer, inner) in [("generalizedPareto", "pareto"), ("generalizedPareto", "exponential"), ("benktander2", "exponential"), ("weibull", "exponential"), ("gamma", "exponential")] {
            prop_assert!(likelihood(outer) >= likelihood(inner) - 1e-7, "{outer} {inner}");
        }
        for outer in ["benktander1", "benktander2", "lognormal"] {
            prop_assert!(!finite_mean || likelihood(outer) >= likelihood("pareto") - 1e-4, "{outer}");
        }
    }

    #[test]
    fn a_fit_does_not_depend_on_the_currency(seed in 0u64..9_999, family in proptest::sample::select(&FAMILIES[..]), power in -6.0..9.0) {
        let (claims, rate) = (sample(80, seed, |dice| 1.0 + dice.normal().exp()), 10f64.powf(power));
        let converted: Vec<f64> = claims.iter().map(|claim| claim * rate).collect();
        let (original, converted) = (fit(&claims, 1.0, family), fit(&converted, rate, family));
        assert_within(number(&converted, "logLikelihood") + 80.0 * rate.ln(), number(&original, "logLikelihood"), 1e-6);
    }
}
