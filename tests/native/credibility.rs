//! Derron's table and Wald's test, and class rates on awkward tables.

use crate::support::*;
use serde_json::{Value as Json, json};

#[test]
fn derrons_table_and_example() {
    let figures = json!({ "probability": 0.99, "tolerance": 0.05, "severityCv": 2.2, "claims": 3_800, "observedPremium": 190, "priorPremium": 220 });
    let input = json!({ "figures": figures, "years": 1, "probabilities": [0.99, 0.95, 0.9], "tolerances": [0.025, 0.05, 0.075, 0.1] });
    let study = call("priceCredibility", input);
    for (row, printed) in
        [[10_623, 6_147, 4_326], [2_656, 1_537, 1_082], [1_180, 683, 481], [664, 384, 271]]
            .into_iter()
            .enumerate()
    {
        // He rounds his quantiles.
        numbers(&study, &format!("table.{row}"))
            .into_iter()
            .zip(printed)
            .for_each(|(exact, printed)| assert_close(exact, printed.into(), 0.002));
    }
    assert_close(number(&study, "yearsToGo"), 15_511.0 / 3_800.0 - 1.0, 0.002);
}

#[test]
fn a_list_of_claims_gives_the_summary_figures() {
    let figures = json!({ "probability": 0.9, "tolerance": 0.05, "priorPremium": 10 });
    let study = call(
        "priceCredibility",
        json!({ "figures": figures, "amounts": [100, 200, 300], "exposure": 30, "years": 1, "probabilities": [0.9], "tolerances": [0.05] }),
    );
    assert_eq!(
        ["claims", "severityCv", "observedPremium", "frequency"].map(|name| number(&study, name)),
        [3.0, 0.5, 20.0, 0.1]
    );
    assert_close(number(&study, "standardClaims"), 1.25 * 1_082.217_4, 1e-7);
}

#[test]
fn walds_test_errs_no_more_often_than_it_allows() {
    let mut dice = Dice::new(4);
    let mut share = |truth: f64, wrong: &str| {
        let run = |_: &u32| {
            let claims: Vec<usize> = (0..60)
                .map(|_| {
                    (0..)
                        .scan(0.0, |time, _| {
                            *time += dice.exponential();
                            Some(*time)
                        })
                        .take_while(|&time| time < 20.0 * truth)
                        .count()
                })
                .collect();
            let input = json!({ "claims": claims, "exposures": vec![20; 60], "frequency": 0.2, "alternative": 0.3, "wrongChange": 0.05, "wrongKeep": 0.1 });
            call("sequentialTest", input)["decision"] == wrong
        };
        (0..2_000).filter(run).count() as f64 / 2e3
    };
    // Wald's inequalities, and at least a third of them, or the bounds would be too wide.
    assert!((0.017..0.05 / 0.9).contains(&share(0.2, "change")));
    assert!((0.033..0.1 / 0.95).contains(&share(0.3, "keep")));
}

fn rates(classes: Json, values: Json, more: Json) -> Json {
    call("buhlmannStraub", with(&json!({ "classes": classes, "values": values }), more))
}

#[test]
fn rows_without_information_change_nothing_but_are_noted() {
    let clean = rates(json!([1, 1, 12, 12, 2]), json!([1, 3, 5, 9, 4]), json!({}));
    let messy = rates(
        json!([1, 1, 12, 12, 2, 1, 12, 7]),
        json!([1, 3, 5, 9, 4, 99, null, 50]),
        json!({ "weights": [1, 1, 1, 1, 1, 0, 1, 0] }),
    );
    assert_eq!(messy["classes"].as_array().unwrap()[..3], clean["classes"].as_array().unwrap()[..]);
    assert!(warns(&messy, "zero-weights") && warns(&messy, "rows-left-out"));
    assert_eq!(
        [0, 1, 2, 3].map(|class| number(&messy, &format!("classes.{class}.name"))),
        [1.0, 12.0, 2.0, 7.0]
    );
    assert_eq!(
        (at(&messy, "classes.3.mean"), at(&messy, "classes.3.estimate")),
        (Json::Null, at(&messy, "collectiveMean"))
    );
}

#[test]
fn identical_classes_get_no_credibility_and_steady_ones_get_it_all() {
    for estimator in ["standard", "iterative", "menn"] {
        let more = json!({ "estimator": estimator, "weights": [3, 7, 0.1, 11] });
        let same = rates(json!(["a", "a", "b", "b"]), json!([0.1, 0.1, 0.1, 0.1]), more.clone());
        assert_eq!(
            (number(&same, "classes.1.credibility"), number(&same, "classes.1.estimate")),
            (0.0, 0.1)
        );
        let steady = rates(json!(["a", "a", "b", "b"]), json!([1, 1, 5, 5]), more);
        assert_eq!(number(&steady, "classes.1.credibility"), 1.0);
    }
}

#[test]
fn classes_that_hardly_repeat_are_warned_of() {
    let is_warned = |classes: [u8; 6]| {
        let table = json!({ "classes": classes, "values": [1, 3, 2, 7, 5, 4] });
        warns(&call("rateClasses", table), "mostly-single-rows")
    };
    assert_eq!([[1, 1, 2, 3, 4, 5], [1, 1, 2, 2, 3, 4]].map(is_warned), [true, false]);
}

#[test]
fn a_large_common_level_does_not_eat_the_variances() {
    let result = rates(
        json!(["a", "a", "b", "b"]),
        json!([1, 3, 5, 7].map(|x| 1e12 + f64::from(x))),
        json!({}),
    );
    assert_eq!((number(&result, "withinVariance"), number(&result, "betweenVariance")), (2.0, 7.0));
}

#[test]
fn bad_columns_are_named() {
    let input = json!({ "classes": ["a", "a", "b"], "values": [1, 2, 3] });
    assert_eq!(
        refusal("buhlmannStraub", with(&input, json!({ "weights": [1, -1, 1] }))).field,
        "weights.1"
    );
    assert_eq!(
        refusal("buhlmannStraub", with(&input, json!({ "weights": [1, 1] }))).field,
        "weights"
    );
    assert_eq!(
        refusal("buhlmannStraub", with(&input, json!({ "totals": [1, 2, 3] }))).field,
        "totals"
    );
    assert_eq!(
        refusal("buhlmannStraub", with(&input, json!({ "classes": ["a", "b", "c"] }))).field,
        "classes"
    );
}

#[test]
fn simulated_classes_give_back_their_structure_and_their_errors() {
    let mut dice = Dice::new(8);
    let (mut groups, mut classes, mut values, mut weights, mut truths) =
        (vec![], vec![], vec![], vec![], vec![]);
    for group in 0..1_500 {
        let level = 50.0 + 3.0 * dice.normal();
        for class in 0..8 {
            let (truth, weight) = (level + 4.0 * dice.normal(), 1.0 + 9.0 * dice.uniform());
            truths.push(truth);
            for _ in 0..4 {
                groups.push(group);
                classes.push(8 * group + class);
                weights.push(weight);
                values.push(truth + 10.0 * dice.normal() / weight.sqrt());
            }
        }
    }
    let columns = json!({ "classes": classes, "values": values, "weights": weights });
    let (flat, nested) = (
        call("buhlmannStraub", columns.clone()),
        call("hierarchicalCredibility", with(&columns, json!({ "groups": groups }))),
    );
    assert_close(number(&flat, "betweenVariance"), 25.0, 0.06);
    assert_close(number(&nested, "withinVariance"), 100.0, 0.03);
    assert_close(number(&nested, "classVariance"), 16.0, 0.06);
    assert_close(number(&nested, "groupVariance"), 9.0, 0.15);
    for result in [flat, nested] {
        let scaled = |(class, truth): (&Json, &f64)| {
            ((number(class, "estimate") - truth) / number(class, "standardError")).powi(2)
        };
        assert_close(
            result["classes"].as_array().unwrap().iter().zip(&truths).map(scaled).sum::<f64>()
                / 12e3,
            1.0,
            0.05,
        );
    }
}

#[test]
fn walds_test_says_when_neither_frequency_fits() {
    let test = |claims: u32| {
        let input = json!({ "claims": [claims], "exposures": [1_000], "frequency": 0.1, "alternative": 0.12, "wrongChange": 0.05, "wrongKeep": 0.05 });
        warns(&call("sequentialTest", input), "fits-neither")
    };
    assert_eq!([20, 90, 130, 400].map(test), [true, false, false, true]);
}

#[test]
fn a_table_with_the_newest_period_on_top_is_turned_over() {
    let test = json!({ "claims": [120, 280], "exposures": [1_000, 1_000], "frequency": 0.22, "alternative": 0.19, "wrongChange": 0.05, "wrongKeep": 0.05 });
    let tested = |periods: Json| call("testTariff", json!({ "test": test, "periods": periods }));
    assert_eq!(tested(json!(["2025-Q10", "2025-Q9"]))["test"]["decision"], "keep");
    assert_eq!(tested(json!([2025, 2024]))["periods"], json!(["2024", "2025"]));
    assert_eq!(tested(json!(["b", "a"]))["test"]["decision"], "change");
}
