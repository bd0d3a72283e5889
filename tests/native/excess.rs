//! The Excess of loss calculator beyond a single price: histories, towers, loadings and warnings.

use crate::support::*;
use serde_json::{Value as Json, json};

fn on_claims(experience: Json, threshold: f64) -> Json {
    let experience = with(&experience, json!({ "threshold": threshold, "family": "pareto" }));
    json!({ "layers": [{ "attachment": 200, "limit": 100 }], "experience": experience })
}

fn study(experience: Json, threshold: f64) -> Json {
    call(
        "priceTreaty",
        with(&on_claims(experience, threshold), json!({ "details": { "families": true } })),
    )
}

fn programme(treaty: Json, more: Json) -> Json {
    let severity = json!({ "family": "pareto", "threshold": 100, "alpha": 2 });
    let parameters =
        json!({ "severity": severity, "frequency": { "family": "poisson", "mean": 4 } });
    call("priceTreaty", with(&with(&treaty, more), json!({ "parameters": parameters })))
}

#[test]
fn claim_free_years_count() {
    let history =
        json!({ "claims": [120, 150, 300, 90], "times": [2015.2, 2015.9, 2019.5, 2019.6] });
    assert_close(number(&study(history.clone(), 100.0), "count"), 3.0 / 5.0, 1e-12);
    assert_close(
        number(&study(with(&history, json!({ "years": 12 })), 100.0), "count"),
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
    let distance = result["families"]
        .as_array()
        .unwrap()
        .iter()
        .find(|fit| fit["family"] == "pareto")
        .map(|fit| number(fit, "distance"))
        .unwrap();
    assert_close(distance, claims.iter().enumerate().map(gap).fold(0.0, f64::max), 1e-10);
    assert!(warns(&result, "poor-fit"));

    let treaty = on_claims(json!({ "claims": claims, "years": 10 }), 100.0);
    let result = call("treatyCurves", json!({ "treaty": treaty, "layer": 0 }));
    let mean_above = |x: f64, of: &dyn Fn(f64) -> f64| {
        let larger: Vec<f64> =
            claims.iter().filter(|&&claim| claim > x).map(|&claim| of(claim)).collect();
        larger.iter().sum::<f64>() / larger.len() as f64
    };
    let x = number(&result, "tail.meanExcess.observed.60.0");
    assert_close(
        number(&result, "tail.meanExcess.observed.60.1"),
        mean_above(x, &|claim| claim - x),
        1e-10,
    );
    let x = number(&result, "tail.hill.alpha.60.0");
    assert_close(
        number(&result, "tail.hill.alpha.60.1"),
        1.0 / mean_above(x, &|claim| (claim / x).ln()),
        1e-10,
    );
}

#[test]
fn inflation_is_geared_by_the_pareto_alpha() {
    let treaty = json!({ "layers": [{ "attachment": 200, "limit": 300 }], "furtherInflation": { "wages": 0.04, "superimposed": 0.02, "years": 2 }, "details": { "gearing": true } });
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
        let loading =
            json!({ "principle": principle, "factor": 0.1, "expenses": 0.05, "brokerage": 0.15 });
        let result = programme(
            json!({ "layers": [{ "attachment": 100, "limit": 100 }] }),
            json!({ "loading": loading, "subjectPremium": 5_000 }),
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
        json!({ "layers": [{ "attachment": 300, "limit": 700 }, { "attachment": 100, "limit": 200 }], "countSpread": { "shape": 3 } }),
        json!({}),
    );
    let wide = programme(
        json!({ "layers": [{ "attachment": 100, "limit": 900 }], "countSpread": { "shape": 3 } }),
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
    let claims: Vec<f64> =
        (1..=40).map(|rank| 100.0 * (41.0 / f64::from(rank)).powf(0.56)).collect();
    let fitted = |layers| {
        call(
            "priceTreaty",
            with(&on_claims(json!({ "claims": claims, "years": 10 }), 100.0), layers),
        )
    };
    assert!(warns(&fitted(layer(900.0, Some(100.0))), "beyond-data"));
    assert_eq!(fitted(layer(200.0, Some(100.0)))["warnings"], json!([]));
    let lifted = with(&layer(100.0, Some(100.0)), json!({ "inflation": 0.1 }));
    assert!(warns(&programme(lifted, json!({})), "below-threshold"));
}

#[test]
fn a_table_that_is_exactly_pareto_burns_at_the_pareto_price() {
    let table = json!({ "points": [400, 100, 200], "counts": [1, 16, 4], "years": 4 });
    let burn = |limit: f64| {
        call(
            "priceTreaty",
            json!({ "counts": table, "layers": [{ "attachment": 125, "limit": limit }] }),
        )
    };
    assert_close(
        number(&burn(125.0), "total.burningCost"),
        4e4 * (1.0 / 125.0 - 1.0 / 250.0),
        1e-12,
    );
    assert_eq!(at(&burn(500.0), "total.burningCost"), Json::Null);
}

#[test]
fn a_placeholder_date_and_an_index_of_rates_do_not_pass() {
    let claims: Vec<f64> = (1..=20).map(|rank| 100.0 + f64::from(rank * rank)).collect();
    let mut times: Vec<f64> = (0..20).map(|claim| f64::from(2020 + claim % 3)).collect();
    assert!(!warns(&study(json!({ "claims": claims, "times": times }), 100.0), "empty-years"));
    for index in [[0.02, 0.03, 0.025], [2.0, 3.5, 1.5]] {
        let history = json!({ "claims": claims, "times": times, "byYear": { "years": [2020, 2021, 2022], "index": index } });
        assert_eq!(
            refusal("priceTreaty", on_claims(history, 100.0)).field,
            "experience.byYear.index"
        );
    }
    times[0] = 1900.0;
    assert!(warns(&study(json!({ "claims": claims, "times": times }), 100.0), "empty-years"));
}

#[test]
fn reinstatements_come_as_a_list_or_as_a_number_with_rates() {
    let treaty = |terms: Json| json!({ "layers": [with(&json!({ "attachment": 100, "limit": 100 }), terms)] });
    let premium = |terms: Json| number(&programme(treaty(terms), json!({})), "total.premium");
    assert_eq!(
        premium(json!({ "reinstatementCount": 2, "reinstatementRates": [0.5] })),
        premium(json!({ "reinstatements": [0.5, 0.5] }))
    );
    assert_eq!(
        premium(json!({ "reinstatementCount": 1 })),
        premium(json!({ "reinstatements": [0] }))
    );
    let uneven = treaty(json!({ "reinstatementCount": 3, "reinstatementRates": [1, 0.5] }));
    let error =
        refusal("priceTreaty", with(&on_claims(json!({ "claims": [120, 150] }), 100.0), uneven));
    assert_eq!((&*error.field, &*error.code), ("layers.0.reinstatementRates", "rates-differ"));
    assert_eq!(error.values["count"], 3.0.into());
}

#[test]
fn july_years_run_from_the_first_of_july_and_a_part_year_counts_by_its_share() {
    let times = json!(["2020-06-30", "2020-07-01", "2021-06-30", "2021-07-01", "2022-09-01"]);
    let result = study(
        json!({ "claims": [250, 250, 250, 250, 250], "times": times, "from": 2020.5, "to": 2022.75 }),
        100.0,
    );
    assert_eq!(
        [0, 1, 2].map(|year| number(&result, &format!("years.{year}.count"))),
        [2.0, 1.0, 1.0]
    );
    assert_close(number(&result, "count"), 4.0 / 2.25, 1e-12);
    assert!(warns(&result, "outside-period"));
}
