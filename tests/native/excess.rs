//! The Excess of loss calculator beyond a single price: histories, towers, loadings and warnings.

use crate::support::*;
use serde_json::{Value as Json, json};

fn study(history: Json, threshold: f64) -> Json {
    call(
        "studyClaims",
        json!({ "history": history, "threshold": threshold, "choice": { "family": "pareto" } }),
    )
}

fn programme(treaty: Json, more: Json) -> Json {
    let severity = json!({ "family": "pareto", "threshold": 100, "alpha": 2 });
    call(
        "priceProgramme",
        with(
            &json!({ "severity": severity, "count": 4, "treaty": treaty, "loading": {}, "shown": 0, "alternatives": [] }),
            more,
        ),
    )
}

#[test]
fn claim_free_years_count() {
    let history =
        json!({ "claims": [120, 150, 300, 90], "times": [2015.2, 2015.9, 2019.5, 2019.6] });
    assert_close(number(&study(history.clone(), 100.0), "yearlyCount"), 3.0 / 5.0, 1e-12);
    assert_close(
        number(&study(with(&history, json!({ "years": 12 })), 100.0), "yearlyCount"),
        3.0 / 12.0,
        1e-12,
    );
    assert!(warns(&study(json!({ "claims": [120, 150] }), 100.0), "years-assumed"));
}

#[test]
fn the_distance_and_the_curves_agree_with_their_definitions() {
    let mut dice = Dice::new(5);
    let mut claims: Vec<f64> =
        (0..3_000).map(|_| (100.0 + 60.0 * dice.gamma(1.3)).ceil()).collect();
    claims.sort_by(f64::total_cmp);
    let result = study(json!({ "claims": claims, "years": 10 }), 100.0);
    let alpha = number(&result, "severity.alpha");
    let gap = |(rank, x): (usize, &f64)| {
        let fitted = 1.0 - (x / 100.0).powf(-alpha);
        (fitted - rank as f64 / 3e3).max((rank + 1) as f64 / 3e3 - fitted)
    };
    let distance =
        number(&result, &format!("evidence.fits.{}.distance", result["evidence"]["chosen"]));
    assert_close(distance, claims.iter().enumerate().map(gap).fold(0.0, f64::max), 1e-10);
    assert!(warns(&result, "poor-fit"));

    let mean_above = |x: f64, of: &dyn Fn(f64) -> f64| {
        let larger: Vec<f64> =
            claims.iter().filter(|&&claim| claim > x).map(|&claim| of(claim)).collect();
        larger.iter().sum::<f64>() / larger.len() as f64
    };
    let x = number(&result, "curves.meanExcess.observed.60.0");
    assert_close(
        number(&result, "curves.meanExcess.observed.60.1"),
        mean_above(x, &|claim| claim - x),
        1e-10,
    );
    let x = number(&result, "curves.hill.0.60.0");
    assert_close(
        number(&result, "curves.hill.0.60.1"),
        1.0 / mean_above(x, &|claim| (claim / x).ln()),
        1e-10,
    );
}

#[test]
fn inflation_is_geared_by_the_pareto_alpha() {
    let treaty = json!({ "layers": [{ "attachment": 200, "limit": 300 }], "wageInflation": 0.04, "superimposedInflation": 0.02, "inflationYears": 2 });
    let result = programme(treaty, json!({}));
    assert_close(number(&result, "gearing.1.lossGrowth"), 1.04f64.powi(4) - 1.0, 1e-9);
    assert_close(number(&result, "total.expectedLoss"), 120.0 * (1.04f64 * 1.02).powi(4), 1e-9);
}

#[test]
fn each_principle_loads_its_own_measure() {
    // For 100 xs 100: the mean is 200, and the variance 8e4 (ln 2 - 1/2).
    let variance = 8e4 * (2f64.ln() - 0.5);
    for (principle, measure) in
        [("expectedValue", 200.0), ("standardDeviation", variance.sqrt()), ("variance", variance)]
    {
        let loading = json!({ "principle": principle, "factor": 0.1, "expenses": 0.05, "brokerage": 0.15, "subjectPremium": 5_000 });
        let result = programme(
            json!({ "layers": [{ "attachment": 100, "limit": 100 }] }),
            json!({ "loading": loading }),
        );
        let premium = (200.0 + 0.1 * measure) / 0.8;
        assert_close(number(&result, "total.premium"), premium, 1e-9);
        assert_close(number(&result, "total.rateOnLine"), premium / 100.0, 1e-9);
        assert_close(number(&result, "total.rateOnSubject"), premium / 5e3, 1e-9);
    }
}

#[test]
fn a_tower_of_adjacent_layers_is_one_wide_layer() {
    let tower = programme(
        json!({ "layers": [{ "attachment": 300, "limit": 700 }, { "attachment": 100, "limit": 200 }], "shape": 3 }),
        json!({}),
    );
    let wide = programme(
        json!({ "layers": [{ "attachment": 100, "limit": 900 }], "shape": 3 }),
        json!({}),
    );
    for figure in ["total.expectedLoss", "total.standardDeviation", "total.expectedCount"] {
        assert_close(number(&tower, figure), number(&wide, figure), 1e-9);
    }
}

#[test]
fn a_doubtful_layer_is_warned_of() {
    let layer = |attachment: f64, limit: Option<f64>| json!({ "layers": [{ "attachment": attachment, "limit": limit }] });
    assert!(warns(&programme(layer(50.0, Some(100.0)), json!({})), "below-threshold"));
    assert!(warns(&programme(layer(200.0, None), json!({})), "infinite-variance"));
    assert!(warns(&programme(layer(900.0, Some(100.0)), json!({ "largest": 800 })), "beyond-data"));
    assert_eq!(
        programme(layer(200.0, Some(100.0)), json!({ "largest": 800 }))["warnings"],
        json!([])
    );
    let lifted =
        with(&layer(100.0, Some(100.0)), json!({ "wageInflation": 0.1, "inflationYears": 1 }));
    assert!(warns(&programme(lifted, json!({})), "below-threshold"));
}

#[test]
fn a_table_that_is_exactly_pareto_burns_at_the_pareto_price() {
    let table = json!({ "points": [400, 100, 200], "counts": [1, 16, 4], "years": 4 });
    let burn = |limit: f64| {
        call(
            "burningCost",
            json!({ "table": table, "layers": [{ "attachment": 125, "limit": limit }], "inflation": 1 }),
        )
    };
    assert_close(number(&burn(125.0), "cost"), 4e4 * (1.0 / 125.0 - 1.0 / 250.0), 1e-12);
    assert_eq!(at(&burn(500.0), "cost"), Json::Null);
}

#[test]
fn a_placeholder_date_and_an_index_of_rates_do_not_pass() {
    let claims: Vec<f64> = (1..=20).map(|rank| 100.0 + f64::from(rank * rank)).collect();
    let mut times: Vec<f64> = (0..20).map(|claim| f64::from(2020 + claim % 3)).collect();
    assert!(!warns(&study(json!({ "claims": claims, "times": times }), 100.0), "empty-years"));
    for index in [[0.02, 0.03, 0.025], [2.0, 3.5, 1.5]] {
        let history = json!({ "claims": claims, "times": times, "byYear": { "years": [2020, 2021, 2022], "index": index } });
        assert_eq!(
            refusal("studyClaims", json!({ "history": history, "threshold": 100, "choice": {} }))
                .field,
            "byYear"
        );
    }
    times[0] = 1900.0;
    assert!(warns(&study(json!({ "claims": claims, "times": times }), 100.0), "empty-years"));
}
