//! Kremer's results against the gamma series, the Poisson formulas and simulations.

use crate::support::*;
use proptest::prelude::*;
use serde_json::{Value as Json, json};
use statrs::function::gamma::gamma_lr;

fn price(family: &str, cv: f64, term: f64, start: f64) -> Json {
    let waiting_time = json!({ "family": family, "mean": 1, "cv": cv });
    call(
        "payBack",
        json!({ "meanLoss": 1, "lossSd": 0, "waitingTime": waiting_time, "term": term, "start": start, "quietYears": start }),
    )
}

/// P(n gamma waits of mean 1 end within t), for n from 1 until that is negligible.
fn gamma_sums(cv: f64, t: f64) -> impl Iterator<Item = (f64, f64)> {
    let shape = cv.powi(-2);
    (1..)
        .map(f64::from)
        .map(move |n| (n, if t > 0.0 { gamma_lr(n * shape, t * shape) } else { 0.0 }))
        .take_while(move |&(n, chance)| n < t || chance > 1e-18)
}

#[test]
fn gamma_waits_meet_their_series_over_the_whole_range() {
    for cv in [0.1, 0.3, 0.8, 1.3, 3.0] {
        for term in [0.01, 0.9, 2.5, 100.0] {
            let renewal = |t: f64| gamma_sums(cv, t).map(|(_, chance)| chance).sum::<f64>();
            for start in [0.003, 1.0, 7.3] {
                let expected = renewal(start + term) - renewal(start);
                assert_within(
                    number(&price("gamma", cv, term, start), "atStart.expectedLoss"),
                    expected,
                    3e-5 * expected + 1e-12,
                );
            }
            let from_a_loss = price("gamma", cv, term, 0.0);
            let variance =
                gamma_sums(cv, term).map(|(n, chance)| (2.0 * n - 1.0) * chance).sum::<f64>()
                    - renewal(term).powi(2);
            assert_within(
                number(&from_a_loss, "atStart.variance"),
                variance,
                5e-5 * variance + 1e-12,
            );
            assert_within(
                number(&from_a_loss, "afterQuiet.expectedLoss"),
                renewal(term),
                3e-5 * renewal(term) + 1e-12,
            );

            // ∫U in closed form: each term is t P(n k, ·) - n P(n k + 1, ·).
            let shape = cv.powi(-2);
            let area: f64 = gamma_sums(cv, term)
                .map(|(n, chance)| term * chance - n * gamma_lr(n * shape + 1.0, term * shape))
                .sum();
            assert_close(number(&from_a_loss, "variance"), term * (1.0 - term) + 2.0 * area, 5e-5);

            let at_least: Vec<f64> =
                gamma_sums(cv, term).map(|(_, chance)| chance).chain([0.0; 3]).collect();
            assert_within(
                number(&from_a_loss, "atStart.chances.1"),
                at_least[0] - at_least[1],
                2e-5,
            );
            assert_within(number(&from_a_loss, "afterQuiet.chances.3"), at_least[2], 2e-5);
        }
    }
}

#[test]
fn exponential_and_all_but_exponential_waits_give_the_poisson_formulas() {
    for (family, cv, tolerance) in
        [("exponential", 1.0, 1e-12), ("weibull", 1.000_001, 1e-5), ("gamma", 0.999_999, 1e-5)]
    {
        let result = price(family, cv, 2.0, 0.7);
        for figure in [
            "netPremium",
            "variance",
            "atStart.expectedLoss",
            "atStart.variance",
            "afterQuiet.expectedLoss",
        ] {
            assert_close(number(&result, figure), 2.0, tolerance);
        }
        for chances in ["chances", "atStart.chances", "afterQuiet.chances"] {
            let none = (-2f64).exp();
            numbers(&result, chances)
                .into_iter()
                .zip([none, 2.0 * none, 2.0 * none, 1.0 - 5.0 * none])
                .for_each(|(got, want)| assert_close(got, want, tolerance));
        }
    }
}

#[test]
fn simulated_waits_agree_on_means_variances_and_chances() {
    let weibull: fn(&mut Dice) -> f64 = |dice| 0.5 * dice.exponential().powi(2);
    let lognormal: fn(&mut Dice) -> f64 =
        |dice| (10f64.ln().sqrt() * dice.normal() - 0.5 * 10f64.ln()).exp();
    let regular: fn(&mut Dice) -> f64 =
        |dice| (1.01f64.ln().sqrt() * dice.normal() - 0.5 * 1.01f64.ln()).exp();
    for (family, cv, wait) in [
        ("weibull", 5f64.sqrt(), weibull),
        ("lognormal", 3.0, lognormal),
        ("lognormal", 0.1, regular),
    ] {
        let (start, term, runs) = (1.6, 1.3, 400_000);
        let mut dice = Dice::new(12);
        let (mut sum, mut squares, mut none) = (0.0, 0.0, 0.0);
        for _ in 0..runs {
            let (mut time, mut loss) = (wait(&mut dice), 0.0);
            while time <= start + term {
                loss += if time > start { 5.0 * dice.gamma(4.0) } else { 0.0 };
                time += wait(&mut dice);
            }
            (sum, squares, none) =
                (sum + loss, squares + loss * loss, none + f64::from(loss == 0.0));
        }
        let [mean, square, none] = [sum, squares, none].map(|total| total / f64::from(runs));
        let waiting_time = json!({ "family": family, "mean": 10, "cv": cv });
        let result = call(
            "payBack",
            json!({ "meanLoss": 20, "lossSd": 10, "waitingTime": waiting_time, "term": 10.0 * term, "start": 10.0 * start }),
        );
        assert_close(number(&result, "atStart.expectedLoss"), mean, 0.007);
        assert_close(number(&result, "atStart.variance"), square - mean * mean, 0.015);
        assert_within(number(&result, "atStart.chances.0"), none, 0.003);
    }
}

fn history(more: Json) -> Json {
    let losses = json!({ "times": [2010.0, 2000.0, 2004.0, 2004.0, 2007.0], "amounts": [30, 20, 15, 40, 5] });
    json!({ "term": 1, "losses": with(&losses, more) })
}

#[test]
fn a_history_is_sorted_merged_by_day_and_censored() {
    let result = call(
        "pricePayBack",
        history(json!({ "attachment": 10, "limit": 25, "until": 2016 })),
    )["history"]
        .clone();
    // The days cost 10, 5 + 25 and 20. Two waits end in 16 years.
    assert_eq!(
        ["meanLoss", "lossSd", "period", "quietYears", "merged", "below"]
            .map(|name| number(&result, name)),
        [20.0, 10.0, 8.0, 6.0, 1.0, 1.0]
    );
    assert_close(number(&result, "fits.0.mean"), 8.0, 1e-9);
    // The chi-squared points: 12.5916 for 6 degrees at 95%, and 0.710723 for 4 at 5%.
    assert_close(number(&result, "interval.low"), 32.0 / 12.591_587, 1e-6);
    assert_close(number(&result, "interval.high"), 32.0 / 0.710_723, 1e-6);
    assert_eq!(
        number(&call("pricePayBack", history(json!({ "from": 1990 }))), "history.period"),
        5.0
    );
}

#[test]
fn one_loss_or_none_gets_a_clear_message() {
    assert!(
        refusal("pricePayBack", history(json!({ "attachment": 35 })))
            .reason
            .contains("leaves 1 day with a loss")
    );
    assert!(
        refusal("pricePayBack", history(json!({ "times": [], "amounts": [] })))
            .reason
            .contains("shows 0 days")
    );
}

#[test]
fn only_waits_that_are_not_exponential_give_a_reason_to_leave_it() {
    let study = |shape: f64| {
        let mut dice = Dice::new(21);
        let times: Vec<f64> = (0..150)
            .scan(1900.0, |time, _| {
                *time += 0.5 * dice.gamma(shape) / shape;
                Some(*time)
            })
            .collect();
        call("pricePayBack", history(json!({ "times": times, "amounts": vec![1; 150] })))["history"]
            .clone()
    };
    assert_eq!(study(1.0)["family"], "exponential");
    assert_close(number(&study(4.0), "cv"), 0.5, 0.15);
}

fn waits() -> impl Strategy<Value = (&'static str, f64)> {
    (proptest::sample::select(&["gamma", "weibull", "lognormal"][..]), 0.1..3.0)
}

proptest! {
    #![proptest_config(seeded(80))]

    #[test]
    fn the_bounds_hold_and_stand_only_where_their_conditions_do((family, cv) in waits(), term in -2.0..1.0, start in 0.0..6.0) {
        let result = price(family, cv, 10f64.powf(term), start);
        prop_assert_eq!(result.get("nbueBound").is_some(), cv <= 1.0 && family != "lognormal");
        prop_assert_eq!(result.get("hazardBound").is_some(), cv >= 1.0 && family == "gamma");
        for bound in ["nbueBound", "hazardBound"].into_iter().filter_map(|name| result[name].as_f64()) {
            prop_assert!(number(&result, "atStart.expectedLoss") <= bound);
        }
    }

    #[test]
    fn the_implied_period_undoes_the_price((family, cv) in waits(), period in 1.5..200.0, principle in 0usize..3) {
        let (loading, premium) = [("loading", "expectedValuePremium"), ("varianceLoading", "variancePremium"), ("deviationLoading", "deviationPremium")][principle];
        let common = json!({ "meanLoss": 2, "lossSd": 1, "term": 1, loading: 0.2 });
        let quote = call("payBack", with(&common, json!({ "waitingTime": { "family": family, "mean": period, "cv": cv } })));
        let implied = call("payBackPeriod", with(&common, json!({ "premium": quote[premium], "family": family, "cv": cv })));
        assert_close(number(&implied, "period"), period, 1e-5);
    }
}

#[test]
fn trends_in_frequency_and_in_size_are_warned_of() {
    let warned = |time: fn(f64) -> f64, size: fn(f64) -> f64| {
        let shares = || (1..=60).map(|loss| f64::from(loss) / 60.0);
        let (times, amounts): (Vec<f64>, Vec<f64>) =
            shares().map(|share| (1960.0 + 60.0 * time(share), size(share))).unzip();
        let history = call(
            "pricePayBack",
            history(json!({ "times": times, "amounts": amounts, "limit": 1 })),
        );
        ["trend-in-frequency", "trend-in-size"].map(|code| warns(&history, code))
    };
    assert_eq!(warned(|share| share, |_| 5.0), [false, false]);
    assert_eq!(warned(f64::cbrt, |_| 5.0), [true, false]);
    // Every loss exhausts the limit, so the layer's own losses hide the growth.
    assert_eq!(warned(|share| share, |share| 5.0 + share), [false, true]);
}
