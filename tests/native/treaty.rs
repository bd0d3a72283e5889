//! Annual terms against a simulation, the burning cost by hand, and the bootstrap.

use crate::support::*;
use serde_json::{Value as Json, json};

#[test]
fn annual_terms_meet_a_simulation() {
    let mut dice = Dice::new(7);
    let years = 400_000;
    let mut year = || {
        let (mut total, level) = (0.0, 2.0 * dice.gamma(3.0));
        let mut time = dice.exponential();
        while time < level {
            total += (dice.pareto(50.0, 1.3) - 100.0).clamp(0.0, 100.0);
            time += dice.exponential();
        }
        (total - 60.0f64).clamp(0.0, 300.0)
    };
    let mut paid: Vec<f64> = (0..years).map(|_| year()).collect();
    paid.sort_by(f64::total_cmp);
    let mean =
        |of: &dyn Fn(f64) -> f64| paid.iter().map(|&x| of(x)).sum::<f64>() / f64::from(years);

    let layer = json!({ "attachment": 100, "limit": 100, "aggregateDeductible": 60, "reinstatements": [1, 0.5], "swing": { "factor": 1.25, "minimum": 40, "maximum": 250 } });
    let severity = json!({ "family": "pareto", "threshold": 50, "alpha": 1.3 });
    let frequency = json!({ "family": "negativeBinomial", "mean": 6, "shape": 3 });
    let parameters = json!({ "severity": severity, "frequency": frequency });
    let result = call(
        "priceTreaty",
        json!({ "layers": [layer], "parameters": parameters, "details": { "annualLoss": 0 } }),
    );
    let reinstated = mean(&|x| x.min(100.0) + 0.5 * (x - 100.0).clamp(0.0, 100.0)) / 100.0;
    for (figure, simulated) in [
        ("layers.0.expectedLoss", mean(&|x| x)),
        ("layers.0.standardDeviation", (mean(&|x| x * x) - mean(&|x| x).powi(2)).sqrt()),
        ("layers.0.basePremium", mean(&|x| x) / (1.0 + reinstated)),
        ("total.premium", mean(&|x| x) / (1.0 + reinstated)),
        ("layers.0.swingPremium", mean(&|x| (1.25 * x).clamp(40.0, 250.0))),
        ("annualLoss.attachment", mean(&|x| f64::from(x > 0.0))),
        ("annualLoss.returnPeriods.1.valueAtRisk", paid[320_000]),
        ("annualLoss.returnPeriods.1.tailValueAtRisk", paid[320_000..].iter().sum::<f64>() / 8e4),
    ] {
        assert_close(number(&result, figure), simulated, 0.006);
    }
    assert_within(
        number(&result, "annualLoss.exhaustion"),
        mean(&|x| f64::from(x == 300.0)),
        0.002,
    );
    assert_close(
        number(&result, "annualLoss.totalLoss"),
        1.0 - (1.0 + 2.0 * 4f64.powf(-1.3)).powi(-3),
        1e-12,
    );
}

fn priced(experience: Json, threshold: f64) -> Json {
    let experience = with(&experience, json!({ "threshold": threshold }));
    call("priceTreaty", json!({ "layers": [{ "attachment": 200 }], "experience": experience }))
}

fn history() -> Json {
    let by_year =
        json!({ "years": [2021, 2022, 2023], "index": [100, 110, 120], "exposure": [50, 80, 100] });
    json!({ "claims": [100, 250, 400, 90], "times": [2021.1, 2021.7, 2023.5, 2023.6], "byYear": by_year, "reportingThreshold": 90 })
}

#[test]
fn the_burning_cost_is_the_indexed_loss_over_the_weights() {
    let burn = call(
        "priceTreaty",
        json!({ "experience": with(&history(), json!({ "reportingThreshold": 80 })), "layers": [{ "attachment": 100, "limit": 250 }] }),
    );
    // 2021: 120 and 300 give 20 + 200. 2022 is claim-free.
    assert_eq!(
        [0, 1, 2].map(|year| number(&burn, &format!("years.{year}.loss")).round()),
        [220.0, 0.0, 250.0]
    );
    assert_close(number(&burn, "total.burningCost"), 470.0 / 2.3, 1e-12);
}

#[test]
fn annual_terms_on_small_years_burn_as_they_would_on_the_treaty_year() {
    // Every claim takes the whole limit, so a treaty year pays min((N - 2)+, 3) limits, with N Poisson 4.
    let mut dice = Dice::new(8);
    let (mut times, mut time) = (Vec::new(), 1_700.0 + dice.exponential());
    while time < 2_300.0 {
        times.push(time);
        time += dice.exponential();
    }
    let years: Vec<u32> = (1_700..2_300).collect();
    let experience = json!({
        "claims": times.iter().map(|_| dice.pareto(200.0, 2.0)).collect::<Vec<_>>(), "times": times, "from": 1_700, "to": 2_300,
        "byYear": { "exposure": vec![1; years.len()], "years": years },
    });
    let layer = json!({ "attachment": 100, "limit": 100, "aggregateDeductible": 200, "aggregateLimit": 300 });
    let price =
        call("priceTreaty", json!({ "experience": experience, "exposure": 4, "layers": [layer] }));
    let at_most = |count: usize| {
        [1.0, 4.0, 8.0, 32.0 / 3.0, 32.0 / 3.0][..=count].iter().sum::<f64>() * (-4f64).exp()
    };
    assert_close(
        number(&price, "total.burningCost"),
        100.0 * (2..5).map(|count| 1.0 - at_most(count)).sum::<f64>(),
        0.12,
    );
}

#[test]
fn indexing_to_the_last_year_warns_where_it_lifts_the_reporting_threshold() {
    let study =
        |threshold: f64| priced(with(&history(), json!({ "indexTo": "lastYear" })), threshold);
    assert!(warns(&study(100.0), "indexed-threshold"));
    assert!(!warns(&study(110.0), "indexed-threshold"));
    assert_close(number(&study(110.0), "count"), 3.0 / 2.3, 1e-12);
}

#[test]
fn the_bootstrap_is_seeded_and_as_wide_as_theory_says() {
    let mut dice = Dice::new(3);
    let claims: Vec<f64> = (0..400).map(|_| dice.pareto(100.0, 2.0)).collect();
    let experience = json!({ "claims": claims, "years": 10, "threshold": 100, "family": "pareto" });
    // A thin layer at 200 costs n 2^-alpha, whose logarithm has variance (1 + (alpha ln 2)²) / n.
    let treaty =
        json!({ "layers": [{ "attachment": 200, "limit": 0.01 }], "experience": experience });
    let study = call("priceTreaty", treaty.clone());
    let input = json!({ "treaty": treaty, "seed": 1 });
    let losses = |first: u32, count: u32| {
        numbers(
            &call("resampleTreaty", with(&input, json!({ "first": first, "count": count }))),
            "losses",
        )
    };
    let all = losses(0, 1_000);
    assert_eq!(all[600..], losses(600, 400));

    let interval = call("resampleInterval", json!({ "losses": all, "confidence": 0.9 }));
    let deviation = ((1.0 + (number(&study, "severity.alpha") * 2f64.ln()).powi(2)) / 400.0).sqrt();
    assert_close(
        (number(&interval, "high") / number(&interval, "low")).ln(),
        2.0 * 1.645 * deviation,
        0.12,
    );
}

#[test]
fn an_aggregate_limit_at_odds_with_the_reinstatements_is_warned_of() {
    let conflicts = |aggregate_limit: f64, rates: Json| {
        let input = json!({
            "severity": { "family": "pareto", "threshold": 50, "alpha": 2 },
            "frequency": { "family": "poisson", "mean": 3 },
            "attachment": 100, "limit": 100, "aggregateLimit": aggregate_limit, "reinstatements": rates,
        });
        warns(&call("priceLayer", input), "terms-conflict")
    };
    assert!(
        conflicts(100.0, json!([1, 1]))
            && conflicts(250.0, json!([1, 1]))
            && conflicts(400.0, json!([1]))
    );
    assert!(!conflicts(300.0, json!([1, 1])) && !conflicts(200.0, json!([1, 0])));
}

#[test]
fn years_that_do_not_match_the_dates_are_warned_of() {
    let is_warned = |history: Json, code| warns(&priced(history, 100.0), code);
    // Three treaty years from July to June.
    let times: Vec<f64> = (0..18).map(|claim| 2021.55 + f64::from(claim) / 6.0).collect();
    let july = json!({ "claims": (101..119).collect::<Vec<_>>(), "times": times });
    assert!(is_warned(july.clone(), "part-years"));
    assert!(is_warned(with(&july, json!({ "years": 11 })), "years-too-many"));
    assert!(!is_warned(with(&july, json!({ "years": 5 })), "years-too-many"));

    let by_year = json!({ "years": [2021, 2022, 2023, 2024], "exposure": [1, 1, 1, 2] });
    assert!(is_warned(with(&history(), json!({ "byYear": by_year })), "unused-years"));
    assert!(!is_warned(history(), "unused-years"));
}
