//! Credibility, class rates, interruptions and pay-back on data as users have them.

use crate::support::*;
use serde_json::{Value as Json, json};

#[test]
fn a_gross_tariff_is_blended_as_a_risk_premium_and_a_cap_has_its_charge() {
    let history = json!({ "amounts": [100, 200, 900, 200], "times": [2023, 2023, 2024, 2024], "years": [2023, 2024], "exposures": [4, 6], "inflation": 0.1 });
    let input = json!({ "history": history, "lossRatio": 0.8, "figures": { "standard": 16, "priorPremium": 150 } });
    let observed = (300.0 * 1.21 + 1_100.0 * 1.1) / 10.0;
    assert_close(
        number(&call("priceCredibility", input.clone()), "premium"),
        0.5 * (observed + 120.0) / 0.8,
        1e-12,
    );
    let capped = call("priceCredibility", with(&input, json!({ "cap": 500, "largeShare": 0.25 })));
    assert_close(number(&capped, "premium"), (0.5 * (observed - 49.0 + 90.0) + 30.0) / 0.8, 1e-12);
}

#[test]
fn wald_says_that_later_data_overturned_it_and_allows_for_spread() {
    let test = json!({ "claims": [195, 275, 280, 285], "exposures": vec![1_000; 4], "frequency": 0.22, "alternative": 0.26, "wrongChange": 0.05, "wrongKeep": 0.05 });
    let tested = call("testTariff", json!({ "test": test }));
    assert_eq!([at(&tested, "test.decision"), at(&tested, "test.latest")], ["keep", "change"]);
    assert!(warns(&tested, "overturned") && warns(&tested, "periods-spread"));
    let wider = call("testTariff", json!({ "test": with(&test, json!({ "dispersion": 7 })) }));
    assert_close(
        number(&wider, "test.steps.3.logRatio"),
        (1_035.0 * (26.0f64 / 22.0).ln() - 160.0) / 7.0,
        1e-12,
    );
    assert!(at(&wider, "test.decision") == "continue" && !warns(&wider, "periods-spread"));
}

fn holds(holder: &Json, truth: f64) -> f64 {
    f64::from(number(holder, "interval.low") <= truth && truth <= number(holder, "interval.high"))
}

#[test]
fn the_range_of_ten_classes_holds_their_true_rates_85_to_95_times_in_100() {
    let dice = &mut Dice::new(10);
    // From classes that are hard to tell apart to ones that are not, and with skewed rows.
    for (spread, is_skewed, trend) in [
        (0.3, false, 0.0),
        (0.6, false, 0.0),
        (2.0, false, 0.0),
        (0.5, true, 0.0),
        (0.6, false, 0.2),
    ] {
        let mut covered = 0.0;
        for _ in 0..2_000 {
            let truths: Vec<[f64; 2]> = (0..10)
                .map(|_| [8.0 + spread * dice.normal().max(-3.5), trend * dice.normal()])
                .collect();
            let weights: Vec<f64> = (0..50).map(|row| 0.4 * 1.3f64.powi(row / 5)).collect();
            let value = |(row, weight): (usize, &f64)| {
                let mean = truths[row / 5][0] + truths[row / 5][1] * ((row % 5) as f64 - 2.0);
                if is_skewed {
                    mean * dice.gamma(4.0 * weight) / (4.0 * weight)
                } else {
                    mean + 1.5 * dice.normal() / weight.sqrt()
                }
            };
            let values: Vec<f64> = weights.iter().enumerate().map(value).collect();
            let table = json!({ "classes": Vec::from_iter((0..50).map(|row| row / 5)), "values": values, "weights": weights });
            let rates = match trend > 0.0 {
                true => call(
                    "regressionCredibility",
                    with(&table, json!({ "periods": Vec::from_iter((0..50).map(|row| row % 5)) })),
                ),
                false => call("rateClasses", table),
            };
            covered += (0..10)
                .map(|class| {
                    holds(&rates["classes"][class], truths[class][0] + 3.0 * truths[class][1])
                })
                .sum::<f64>()
                / 20_000.0;
        }
        assert!((0.85..=0.95).contains(&covered), "{spread} {is_skewed} {trend}: {covered}");
    }
}

fn site(interruptions: Json, class: Json) -> Json {
    let peril = json!({ "frequency": 1, "damageRatio": 1, "class": class });
    call(
        "priceInterruption",
        json!({ "sumInsured": 365, "eml": 1, "waitingPeriod": 14.0 / 365.0, "indemnityPeriod": 1, "perils": [peril], "interruptions": interruptions }),
    )
}

#[test]
fn with_complete_data_the_product_limit_curves_give_menns_price() {
    let dice = &mut Dice::new(4);
    let classes: Vec<usize> = (0..90).map(|row| row % 7 % 4).collect();
    let durations: Vec<f64> = classes
        .iter()
        .map(|&class| (1.0 + 20.0 * (1 + class) as f64 * dice.exponential()).ceil())
        .collect();
    for (estimator, single) in [("menn", false), ("special", false), ("menn", true)] {
        let plain = json!({ "durations": durations, "classes": classes, "unit": "days", "estimator": estimator, "singleFactor": single });
        // A wait that hides nothing.
        let waited = with(&plain, json!({ "waitingDays": vec![0.5; 90] }));
        let [plain, waited] = [plain, waited].map(|past| site(past, json!(2)));
        assert_close(number(&waited, "site.premium"), number(&plain, "site.premium"), 1e-9);
    }
}

#[test]
fn hidden_and_cut_off_interruptions_are_allowed_for_and_the_curve_goes_on_beyond_them() {
    let dice = &mut Dice::new(8);
    let rows = (0..40_000).map(|row| {
        (120.0 * dice.exponential(), [0.0, 14.0, 30.0][row % 3], [91.0, 182.0][row % 2])
    });
    let rows: Vec<(f64, f64, f64)> = rows.filter(|row| row.0 > row.1).collect();
    let column = |figure: fn(&(f64, f64, f64)) -> Json| rows.iter().map(figure).collect::<Vec<_>>();
    let past = json!({
        "unit": "days", "durations": column(|row| json!(row.0.min(row.2))), "waitingDays": column(|row| json!(row.1)),
        "statuses": column(|row| json!(if row.0 < row.2 { "Erledigt" } else { "Haftzeit ausgeschöpft" })),
    });
    let price = site(past, Json::Null);
    assert_close(
        number(&price, "site.premium"),
        120.0 * ((-14.0f64 / 120.0).exp() - (-365.0f64 / 120.0).exp()),
        0.015,
    );
    assert!(warns(&price, "curve-extrapolated") && number(&price, "reach.to") == 182.0);
}

#[test]
fn the_period_lies_in_its_interval_when_losses_cluster() {
    let dice = &mut Dice::new(21);
    for cv in [1.0f64, 1.5, 2.0] {
        let (mut covered, mut runs) = (0.0, 0.0);
        while runs < 500.0 {
            let (mut time, mut times) = (1_700.0, Vec::new());
            while time < 2_020.0 {
                times.extend((time >= 1_960.0).then_some(time));
                time += 4.0 * cv * cv * dice.gamma(1.0 / (cv * cv)) + 1e-6;
            }
            if times.len() >= 3 {
                let losses = json!({ "amounts": vec![1; times.len()], "times": times, "from": 1960, "until": 2020 });
                (covered, runs) = (
                    covered
                        + holds(
                            &call("pricePayBack", json!({ "term": 1, "losses": losses }))["history"],
                            4.0,
                        ),
                    runs + 1.0,
                );
            }
        }
        assert!((0.86..=0.97).contains(&(covered / runs)), "{cv}: {}", covered / runs);
    }
}

#[test]
fn pay_back_takes_years_alone_a_later_start_and_leads_with_this_term() {
    let losses = json!({ "times": [1985, 2003, 2003, 2011, 2019], "amounts": [90, 4, 6, 8, 2], "yearsOnly": true, "from": 2000, "until": 2024 });
    let price = call("pricePayBack", json!({ "term": 1, "losses": losses }));
    assert_close(number(&price, "net.netPremium"), 20.0 / 24.0, 1e-12);
    assert!(warns(&price, "losses-outside"));
    let figures = json!({ "meanLoss": 1e7, "period": 25, "family": "gamma", "cv": 0.4 });
    let price = call(
        "pricePayBack",
        json!({ "term": 1, "figures": figures, "quietYears": 30, "loading": 0.25 }),
    );
    assert_close(
        number(&price, "thisTerm.premium"),
        1.25 * number(&price, "net.afterQuiet.expectedLoss"),
        1e-12,
    );
    assert!(warns(&price, "term-above-premium"));
}
