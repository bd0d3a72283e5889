//! Menn's model against a simulation of his cycle, his closed K(c), and what must always hold.

use crate::severity::any_severity;
use crate::support::*;
use proptest::prelude::*;
use serde_json::{Value as Json, json};

#[test]
fn the_cycle_of_production_and_interruption_costs_the_premium() {
    for franchise in [false, true] {
        let (waiting, indemnity, stock, recovery) = (0.06, 0.75, 0.02, 0.2);
        let mut dice = Dice::new(6);
        let (mut years, mut paid) = (0.0, 0.0);
        for _ in 0..300_000 {
            let duration = 0.2 * dice.gamma(1.5);
            years += 4.7 * dice.exponential() + duration;
            // Beta(2, 3) has mean 0.4 and cv 0.5.
            let (a, b) = (dice.gamma(2.0), dice.gamma(3.0));
            let start = if !franchise {
                waiting
            } else if duration > waiting {
                stock
            } else {
                indemnity
            };
            let day = (indemnity - start) / 100.0;
            let time: f64 = (0..100)
                .map(|k| {
                    day * (1.0 - (start + (f64::from(k) + 0.5) * day - duration) / recovery)
                        .clamp(0.0, 1.0)
                })
                .sum();
            paid += (1e7 * 0.6 * a / (a + b) * time).min(1e6);
        }
        // One cycle lasts 4.7 + 0.3 years.
        let peril = json!({ "name": "fire", "baseFrequency": 2e-8, "damageRatio": 0.4, "damageCv": 0.5, "duration": { "family": "gamma", "shape": 1.5, "scale": 0.2 } });
        let site = json!({ "sumInsured": 1e7, "eml": 0.6, "waitingPeriod": waiting, "franchise": franchise, "indemnityPeriod": indemnity, "stockPeriod": stock, "recoveryPeriod": recovery, "lossLimit": 1e6, "perils": [peril] });
        assert_close(number(&call("interruptionPremium", site), "premium"), paid / years, 0.006);
    }
}

#[test]
fn the_estimated_coefficient_nears_his_closed_form() {
    let (alpha, beta) = (2.0, 3.0);
    let mut dice = Dice::new(2);
    let rates: Vec<f64> = (0..40_000).map(|_| dice.gamma(alpha) / beta).collect();
    let classes: Vec<usize> = (0..600_000).map(|row| row / 15).collect();
    let durations: Vec<f64> =
        classes.iter().map(|&class| dice.exponential() / rates[class]).collect();
    let thresholds = [0.5, 2.0, 6.0];
    for estimator in ["menn", "special"] {
        let result = call(
            "durationCredibility",
            json!({ "classes": classes, "durations": durations, "thresholds": thresholds, "estimator": estimator }),
        );
        for (place, c) in thresholds.into_iter().enumerate() {
            let [once, twice] = [c, 2.0 * c].map(|c: f64| (beta / (beta + c)).powf(alpha));
            assert_close(
                number(&result, &format!("thresholds.{place}.coefficient")),
                (once - twice) / (twice - once * once),
                0.08,
            );
        }
    }
}

/// A site that loses 1 a day, with nine past interruptions.
fn daily_site(class: Option<&str>) -> Json {
    let classes = json!(["a", "a", "a", "a", "b", "b", "b", "c", "c"]);
    let past = json!({ "classes": classes, "durations": [0, 1, 2, 30, 14, 14, 40, 3, 90], "unit": "days", "singleFactor": true });
    let peril = json!({ "frequency": 1, "damageRatio": 1, "class": class });
    json!({ "sumInsured": 365, "eml": 1, "waitingPeriod": 14.0 / 365.0, "indemnityPeriod": 60.0 / 365.0, "perils": [peril], "interruptions": past })
}

#[test]
fn a_curve_from_data_prices_as_the_average_of_the_durations() {
    let paid_days = |franchise: bool| {
        let site = with(&daily_site(None), json!({ "franchise": franchise }));
        number(&call("priceInterruption", site), "site.premium")
    };
    assert_eq!(refusal("priceInterruption", daily_site(Some("d"))).field, "perils.0.class");
    // The duration of 0 counts, and the two of just 14 days do not exceed the franchise.
    assert_close(paid_days(false), (16.0 + 26.0 + 46.0) / 9.0, 1e-11);
    assert_close(paid_days(true), (30.0 + 40.0 + 60.0) / 9.0, 1e-11);
}

#[test]
fn jewells_single_factor_blends_the_whole_curve_alike() {
    let result = call("interruptionCurves", daily_site(Some("a")))["experience"].clone();
    let share = |place: usize| {
        let [own, blended, collective] = ["own.0", "blended.0.menn", "collective"]
            .map(|curve| number(&result, &format!("{curve}.{place}.1")));
        (blended - collective) / (own - collective)
    };
    assert!(share(0) > 0.0);
    (1..6).for_each(|place| assert_close(share(place), share(0), 1e-9));
}

#[test]
fn the_eml_is_a_quantile_of_past_damage() {
    let ratios: Vec<f64> = (1..=200).map(|k| f64::from(k) / 250.0).collect();
    let site = |ratios: &[f64]| {
        with(
            &daily_site(None),
            json!({ "eml": null, "damage": { "ratios": ratios, "level": 0.99 } }),
        )
    };
    assert_eq!(number(&call("priceInterruption", site(&ratios)), "damage.eml"), 198.0 / 250.0);
    assert_eq!(refusal("priceInterruption", site(&[0.1, 35.0])).field, "damage.ratios.1");
}

proptest! {
    #![proptest_config(seeded(120))]

    #[test]
    fn the_premium_never_rises_with_the_wait_or_falls_with_the_cover(
        duration in any_severity(), franchise in any::<bool>(), stock in 0.0..0.2, recovery in prop_oneof![Just(0.0), 0.01..1.0],
        limit in proptest::option::of(1e4..5e6), cv in proptest::option::of(0.1..1.2),
    ) {
        let peril = json!({ "name": "any", "baseFrequency": 1e-9, "damageRatio": 0.35, "damageCv": cv, "duration": duration.scaled(0.001) });
        let site = json!({ "sumInsured": 2e7, "eml": 0.6, "indemnityPeriod": 1, "franchise": franchise, "stockPeriod": stock, "recoveryPeriod": recovery, "lossLimit": limit, "perils": [peril] });
        let premium = |wait: usize, cover: usize| {
            let periods = json!({ "waitingPeriod": ([0.0, 0.02, 0.1, 0.24][wait]), "indemnityPeriod": ([0.25, 0.5, 1.0, 3.0][cover]) });
            number(&call("interruptionPremium", with(&site, periods)), "premium")
        };
        for (step, other) in (0..3).flat_map(|step| (0..4).map(move |other| (step, other))) {
            prop_assert!(premium(step + 1, other) <= premium(step, other) * (1.0 + 1e-9));
            prop_assert!(premium(other, step) <= premium(other, step + 1) * (1.0 + 1e-9));
        }
        let typed = json!({ "frequency": 0.02, "damageRatio": 0.35, "damageCv": cv, "duration": { "family": "gamma", "mean": 0.3, "cv": 2 } });
        let grid = call("priceInterruption", with(&site, json!({ "perils": [typed], "waitingPeriods": [0], "indemnityPeriods": [1] })));
        assert_close(number(&grid, "premiums.0.0"), number(&grid, "site.premium"), 1e-12);
    }

    #[test]
    fn every_curve_falls(durations in proptest::collection::vec(0u8..40, 24), special in any::<bool>()) {
        let classes: Vec<usize> = (0..24).map(|row| row % 5).collect();
        let estimator = if special { "special" } else { "menn" };
        let result = call("durationCredibility", json!({ "classes": classes, "durations": durations, "thresholds": (0..40).rev().collect::<Vec<_>>(), "estimator": estimator }));
        for class in 0..5 {
            let chances = numbers(&result, &format!("curves.{class}.chances"));
            prop_assert!(chances.is_sorted());
        }
    }
}
