//! The FFT engine against Panjer's recursion, exact series and closed forms.

use crate::severity::any_severity;
use crate::support::*;
use proptest::prelude::*;
use serde_json::{Value as Json, json};
use statrs::function::gamma::{gamma_ur, ln_gamma};

/// The chances of a total of 0, 1, 2, … for a count with P(n) = (a + b/n) P(n - 1).
pub fn panjer(claim: &[f64], [a, b]: [f64; 2], none: f64, length: usize) -> Vec<f64> {
    let mut total = vec![none];
    for k in 1..length {
        let sum: f64 = (1..=k.min(claim.len() - 1))
            .map(|j| (a + b * j as f64 / k as f64) * claim[j] * total[k - j])
            .sum();
        total.push(sum / (1.0 - a * claim[0]));
    }
    total
}

/// P(S > x) and E[(S - x)+] for a Poisson number of gamma claims of scale 1.
fn gamma_series(mean: f64, shape: f64, x: f64) -> [f64; 2] {
    let reach = 12.0 * mean.sqrt() + 30.0;
    ((mean - reach).max(1.0) as u32..(mean + reach) as u32).map(f64::from).fold(
        [0.0; 2],
        |[chance, premium], n| {
            let weight = (n * mean.ln() - mean - ln_gamma(n + 1.0)).exp();
            let above = gamma_ur(n * shape, x);
            [
                chance + weight * above,
                premium + weight * (n * shape * gamma_ur(n * shape + 1.0, x) - x * above),
            ]
        },
    )
}

fn poisson(mean: f64) -> Json {
    json!({ "family": "poisson", "mean": mean })
}

#[test]
fn gamma_claims_meet_their_series_from_a_thousandth_of_a_claim_up() {
    for (mean, shape, level) in [
        (0.001, 2.0, 0.9999),
        (0.3, 0.1, 0.8),
        (5.0, 40.0, 0.5),
        (60.0, 0.5, 0.001),
        (744.0, 1.0, 0.995),
        (2e4, 3.0, 0.9999),
    ] {
        let severity = json!({ "family": "gamma", "shape": shape, "scale": 1 });
        let total = call(
            "aggregateLoss",
            json!({ "severity": severity, "frequency": poisson(mean), "levels": [level] }),
        );
        let quantile = number(&total, "quantiles.0");
        let chance = |factor: f64| gamma_series(mean, shape, factor * quantile)[0];
        assert!(
            chance(1.0 - 3e-5) > 1.0 - level && chance(1.0 + 3e-5) < 1.0 - level,
            "{mean} {shape}: {quantile}"
        );
        assert_close(
            number(&total, "tailMeans.0"),
            quantile + gamma_series(mean, shape, quantile)[1] / (1.0 - level),
            3e-5,
        );
        assert_eq!(total["warnings"], json!([]));
        assert!(number(&total, "grid.lostMass") < 1e-11 && number(&total, "grid.meanError") < 1e-8);
    }
}

#[test]
fn an_unlimited_pareto_layer_with_an_aggregate_deductible_meets_the_recursion() {
    for alpha in [1.1, 1.5, 2.5] {
        // The layer's claim has survival (1 + y/200)^-alpha. Rounded to steps of 1/2 up to the deductible:
        let (count, step, cells) = (3.0 * 2f64.powf(-alpha), 0.5, 1_600);
        let survival = |y: f64| (1.0 + y.max(0.0) / 200.0).powf(-alpha);
        let claim: Vec<f64> = (0..=cells)
            .map(|k| survival((k as f64 - 0.5) * step) - survival((k as f64 + 0.5) * step))
            .collect();
        let total = panjer(&claim, [0.0, count], (-count * (1.0 - claim[0])).exp(), cells);
        let short = |order: i32| {
            total
                .iter()
                .enumerate()
                .map(|(k, p)| p * (800.0 - k as f64 * step).powi(order))
                .sum::<f64>()
        };
        let mean = count * 200.0 / (alpha - 1.0);

        let severity = json!({ "family": "pareto", "threshold": 100, "alpha": alpha });
        let price = call(
            "priceLayer",
            json!({ "severity": severity, "frequency": poisson(3.0), "attachment": 200, "aggregateDeductible": 800 }),
        );
        let paid = mean - 800.0 + short(1);
        assert_close(number(&price, "expectedLoss"), paid, 2e-5);
        let variance =
            if alpha > 2.0 { count * 8e4 / ((alpha - 1.0) * (alpha - 2.0)) } else { f64::INFINITY };
        assert_close(
            number(&price, "standardDeviation"),
            (variance + (mean - 800.0).powi(2) - short(2) - paid * paid).sqrt(),
            2e-5,
        );
    }
}

#[test]
fn a_heavy_tail_with_many_claims_meets_a_simulation() {
    let mut dice = Dice::new(11);
    let mut totals: Vec<f64> =
        (0..20_000).map(|_| (0..1_000).map(|_| dice.pareto(1.0, 0.9)).sum()).collect();
    totals.sort_by(f64::total_cmp);
    let severity = json!({ "family": "pareto", "threshold": 1, "alpha": 0.9 });
    let frequency = json!({ "family": "binomial", "trials": 1_000, "probability": 1 });
    let levels = [0.01, 0.5, 0.99];
    let total = call(
        "aggregateLoss",
        json!({ "severity": severity, "frequency": frequency, "levels": levels }),
    );
    for (level, quantile) in levels.into_iter().zip(numbers(&total, "quantiles")) {
        let share = totals.partition_point(|&x| x <= quantile) as f64 / 2e4;
        assert_within(share, level, 4.0 * (level * (1.0 - level) / 2e4).sqrt());
    }
    assert_eq!(number(&total, "tailMeans.0"), f64::INFINITY);
    assert!(warns(&total, "infinite-mean") && !warns(&total, "inaccurate"));
}

#[test]
fn a_quantile_on_a_total_loss_is_the_limit() {
    // One claim at most, and a quarter of them go through the layer.
    let severity = json!({ "family": "pareto", "threshold": 70, "alpha": 2 });
    let frequency = json!({ "family": "binomial", "trials": 1, "probability": 0.4 });
    let total = call(
        "aggregateLoss",
        json!({ "severity": severity, "frequency": frequency, "attachment": 70, "limit": 70, "levels": [0.5, 0.8, 0.95] }),
    );
    assert_eq!(number(&total, "quantiles.0"), 0.0);
    assert_close(number(&total, "quantiles.1"), 70.0 * (2f64.sqrt() - 1.0), 1e-5);
    assert_eq!(number(&total, "quantiles.2"), 70.0);
    assert_close(number(&total, "tailMeans.2"), 70.0, 1e-9);
}

#[test]
fn a_coarse_step_is_warned_of_and_a_hopeless_one_refused() {
    let input = json!({ "severity": { "family": "lognormal", "mu": 0, "sigma": 1 }, "frequency": poisson(100.0), "levels": [0.995] });
    let fine = call("aggregateLoss", with(&input, json!({ "step": 0.015_625 })));
    assert_eq!((number(&fine, "grid.step"), &fine["warnings"]), (0.015_625, &json!([])));
    assert!(warns(&call("aggregateLoss", with(&input, json!({ "step": 5 }))), "inaccurate"));
    assert_eq!(refusal("aggregateLoss", with(&input, json!({ "step": 1e-9 }))).field, "step");
}

#[test]
fn esscher_is_nearer_than_the_normal() {
    let input = json!({ "severity": { "family": "gamma", "shape": 2, "scale": 1 }, "frequency": poisson(30.0), "levels": [0.01, 0.995], "retentions": [40, 90], "approximations": true });
    let total = call("aggregateLoss", input);
    assert_close(
        number(&total, "normal.quantiles.1"),
        60.0 + 2.575_829_303_549 * 180f64.sqrt(),
        1e-9,
    );
    for figure in ["quantiles.0", "quantiles.1", "tailMeans.1", "stopLoss.0", "stopLoss.1"] {
        let error = |method: &str| {
            (number(&total, &format!("{method}.{figure}")) / number(&total, figure) - 1.0).abs()
        };
        assert!(error("esscher") < 0.01 && error("esscher") < error("normal") / 3.0, "{figure}");
    }
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn discrete_claims_meet_the_recursion(sizes in proptest::collection::vec(1usize..30, 3), mean in 0.05..60.0f64, kind in 0..3, unit in prop_oneof![Just(1.0), Just(0.07), Just(2_500.0)], level in 0.01..0.999) {
        let mut claim = vec![0.0; 30];
        sizes.iter().zip([0.6, 0.3, 0.1]).for_each(|(&size, chance)| claim[size] += chance);
        let (frequency, ab, none) = match kind {
            0 => (poisson(mean), [0.0, mean], (-mean).exp()),
            1 => (json!({ "family": "negativeBinomial", "mean": mean, "shape": 4 }), [mean / (4.0 + mean), 3.0 * mean / (4.0 + mean)], (1.0 + mean / 4.0).powi(-4)),
            _ => (json!({ "family": "binomial", "trials": 400, "probability": mean / 400.0 }), [-mean / (400.0 - mean), 401.0 * mean / (400.0 - mean)], (1.0 - mean / 400.0).powi(400)),
        };
        let chances = panjer(&claim, ab, none, 20_000);
        let mut below = 0.0;
        let quantile = chances.iter().position(|chance| { below += chance; below >= level }).unwrap() as f64;
        let premium: f64 = chances.iter().enumerate().map(|(k, chance)| chance * (k as f64 - quantile - 0.3).max(0.0)).sum();

        let values: Vec<f64> = sizes.iter().map(|&size| size as f64 * unit).collect();
        let severity = json!({ "family": "discrete", "values": values, "probabilities": [0.6, 0.3, 0.1] });
        let total = call("aggregateLoss", json!({ "severity": severity, "frequency": frequency, "levels": [level], "retentions": [(quantile + 0.3) * unit] }));
        assert_close(number(&total, "quantiles.0"), quantile * unit, 1e-12);
        assert_close(number(&total, "stopLoss.0"), premium * unit, 1e-7);
    }

    #[test]
    fn what_annual_terms_pay_and_keep_adds_up(severity in any_severity(), power in -2.0..3.0, share in 0.1..2.0, limit in 20.0..2_000.0) {
        let layer = json!({ "severity": severity, "frequency": poisson(10f64.powf(power)), "attachment": 120, "limit": limit });
        let loss = |terms: Json| number(&call("priceLayer", with(&layer, terms)), "expectedLoss");
        let whole = loss(json!({}));
        let split = share * whole.max(limit);
        assert_close(loss(json!({ "aggregateLimit": split })) + loss(json!({ "aggregateDeductible": split })), whole, 3e-5);
        assert_close(loss(json!({ "aggregateLimit": 1e12 })), whole, 3e-5);
    }
}

fn few_sizes(values: &[f64], probabilities: &[f64]) -> Json {
    json!({ "family": "discrete", "values": values, "probabilities": probabilities })
}

/// Each size comes a Poisson number of times, independently of the others.
fn poisson_sums(values: &[f64], probabilities: &[f64], mean: f64) -> Vec<[f64; 2]> {
    let mut sums = vec![[0.0, 1.0]];
    for (value, probability) in values.iter().zip(probabilities) {
        let own = mean * probability;
        let times = |n: f64| [n * value, (n * own.ln() - own - ln_gamma(n + 1.0)).exp()];
        let add = |[sum, chance]: [f64; 2]| {
            (0..30).map(move |n| times(n.into())).map(move |[x, p]| [sum + x, chance * p])
        };
        sums = sums.into_iter().flat_map(add).collect();
    }
    sums.sort_by(|a, b| a[0].total_cmp(&b[0]));
    sums
}

#[test]
fn a_few_odd_sizes_keep_their_jumps() {
    for (values, probabilities, mean, level) in [
        (&[28_024.0, 36_455.0, 1_176_900.0][..], &[0.3, 0.3, 0.4][..], 0.1, 0.995),
        (&[23_057.62, 107_103.0, 1_209_425.83], &[0.7, 0.2, 0.1], 0.1, 0.99),
        (&[1.0, 1e6], &[0.999, 0.001], 2.0, 0.9999),
        (&[3_355.0, 222_900.0, 401_748.84], &[0.3, 0.3, 0.4], 4.0, 0.9),
    ] {
        let sums = poisson_sums(values, probabilities, mean);
        let mut below = 0.0;
        let reaches = |[_, chance]: &&[f64; 2]| {
            below += chance;
            below >= level
        };
        let quantile = sums.iter().find(reaches).unwrap()[0];
        let above =
            |order| sums.iter().map(|[x, p]| p * (x - quantile).max(0.0).powi(order)).sum::<f64>();
        let (severity, frequency) = (few_sizes(values, probabilities), poisson(mean));
        let total = call(
            "aggregateLoss",
            json!({ "severity": severity, "frequency": frequency, "levels": [level] }),
        );
        assert_close(number(&total, "quantiles.0"), quantile, 1e-12);
        assert_close(number(&total, "tailMeans.0"), quantile + above(1) / (1.0 - level), 1e-9);
        let layer = call(
            "priceLayer",
            json!({ "severity": severity, "frequency": frequency, "attachment": 0, "aggregateDeductible": quantile }),
        );
        assert_close(number(&layer, "expectedLoss"), above(1), 1e-9);
        assert_close(
            number(&layer, "standardDeviation"),
            (above(2) - above(1).powi(2)).sqrt(),
            1e-9,
        );
        assert_eq!((&total["warnings"], &layer["warnings"]), (&json!([]), &json!([])));
    }
}

#[test]
fn claims_of_nearly_one_size_keep_their_lumps() {
    let severity = json!({ "family": "gamma", "shape": 1e4, "scale": 1 });
    let total = call(
        "aggregateLoss",
        json!({ "severity": severity, "frequency": poisson(110.0), "levels": [0.9] }),
    );
    let chance = |factor: f64| gamma_series(110.0, 1e4, factor * number(&total, "quantiles.0"))[0];
    assert!(chance(1.0 - 3e-5) > 0.1 && chance(1.0 + 3e-5) < 0.1);
}

#[test]
fn an_aggregate_limit_far_out_keeps_the_tail_before_it() {
    // So far out, a limit for the year cuts off what a limit for each claim would.
    let priced = |severity: Json, mean: f64, terms: Json| {
        let mut input = json!({ "severity": severity, "frequency": poisson(mean) });
        input.as_object_mut().unwrap().extend(terms.as_object().unwrap().clone());
        call("priceLayer", input)
    };
    let pareto = json!({ "family": "pareto", "threshold": 1e5, "alpha": 2 });
    let capped = priced(pareto, 2.0, json!({ "attachment": 1e5, "aggregateLimit": 1e15 }));
    assert_close(number(&capped, "expectedLoss"), 2e5, 2e-5);
    assert_close(number(&capped, "standardDeviation"), (4e10 * (1e10f64.ln() - 1.0)).sqrt(), 1e-4);

    let exponential = json!({ "family": "exponential", "scale": 1 });
    let many = priced(
        exponential,
        1e5,
        json!({ "attachment": 0, "aggregateDeductible": 101_386.0, "aggregateLimit": 1e6 }),
    );
    assert_close(number(&many, "expectedLoss"), gamma_series(1e5, 1.0, 101_386.0)[1], 1e-4);
}
