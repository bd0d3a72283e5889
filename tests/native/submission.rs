//! Reading whole submissions.

use crate::support::*;
use serde_json::{Value as Json, json};
use tarifwerk::input::Bytes;
use tarifwerk::*;

fn bytes(name: &str) -> Vec<u8> {
    std::fs::read(format!("{}/tests/submissions/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

/// As JavaScript gets it.
pub fn submission(name: &str) -> Json {
    json!(
        read_submission(&SubmissionInput { data: Bytes(bytes(name)), ..Default::default() })
            .unwrap()
    )
}

#[test]
fn awkward_and_ordinary_files_are_read_without_a_question() {
    let cases: Vec<Json> = serde_json::from_slice(&bytes("awkward/expected.json")).unwrap();
    assert_eq!(cases.len(), 24);
    for case in cases {
        let name = case["file"].as_str().unwrap();
        let found = submission(&format!("awkward/{name}"));
        let price = call(
            "priceTreaty",
            with(&found, json!({"layers": [{"attachment": 1e6, "limit": 1e6}]})),
        );
        let check = |what: &str, got: f64, want: &Json| {
            assert!(
                want.as_f64().is_none_or(|want| (got - want).abs() < 0.51),
                "{name}: {what} is {got}, not {want}"
            );
        };
        let figure = |path: &str| at(&found, path).as_f64().unwrap_or(f64::NAN);
        check("the total", number(&price, "claimsTotal"), &case["total"]);
        check("the period", number(&price, "yearsObserved"), &case["years"]);
        check(
            "the threshold",
            figure("experience.reportingThreshold"),
            &case["reportingThreshold"],
        );
        assert!(
            case["currency"].is_null() || at(&found, "sources.claims.currency") == case["currency"],
            "{name}"
        );
        let layers = case["layers"].as_array().cloned().unwrap_or_default();
        assert_eq!(at(&found, "layers.length"), layers.len(), "{name}");
        for (place, layer) in layers.iter().enumerate() {
            ["attachment", "limit"].into_iter().for_each(|term| {
                check(term, figure(&format!("layers.{place}.{term}")), &layer[term])
            });
        }
        for (key, column) in [("premiums", "premium"), ("exposures", "exposure")] {
            for (year, volume) in case[key].as_object().into_iter().flatten() {
                let row = numbers(&found, "experience.byYear.years")
                    .iter()
                    .position(|own| own.to_string() == *year)
                    .unwrap();
                check(column, figure(&format!("experience.byYear.{column}.{row}")), volume);
            }
        }
        if !case["profilePremium"].is_null() {
            check(
                "the profile",
                numbers(&found, "profile.premiums").iter().sum(),
                &case["profilePremium"],
            );
        }
    }
}

#[test]
fn the_motor_treaty_comes_whole_and_burns_as_its_readme_says() {
    for (name, subject, rates) in [
        ("motor-2027.xlsx", 112_128e3, [2.2738, 1.5218, 0.8563]),
        ("motor-2028.xlsx", 117_999e3, [2.5332, 1.6666, 0.8924]),
    ] {
        let found = submission(name);
        assert_eq!(number(&found, "subjectPremium"), subject);
        let bare: Vec<Json> = found["layers"]
            .as_array()
            .unwrap()
            .iter()
            .map(|layer| json!({"attachment": layer["attachment"], "limit": layer["limit"]}))
            .collect();
        let price = call("priceTreaty", with(&found, json!({"inflation": 0.04, "layers": bare})));
        for (place, rate) in rates.into_iter().enumerate() {
            assert_within(
                100.0 * number(&price, &format!("layers.{place}.burningCost")) / subject,
                rate,
                5e-5,
            );
        }
    }
    let found = submission("motor-2027.xlsx");
    assert_eq!(
        found["layers"][1],
        json!({"attachment": 2e6, "limit": 3e6, "reinstatementCount": 2.0, "reinstatementRates": [1.0], "expiringRate": 0.0135})
    );
    assert_eq!(
        [0, 1].map(|place| number(&found, &format!("experience.valuations.{place}.at"))),
        [2025.75, 2026.75]
    );
    assert_eq!(
        [at(&found, "sources.layers.sheet"), at(&found, "sources.valuation")],
        ["Cover note", "2026-09-30"]
    );
}

#[test]
fn a_question_holds_up_the_price_until_it_is_answered() {
    let data = "Year,Loss A,Loss B\n2020,110,1500\n2021,270,2700\n2022,420,3300";
    let layers = json!({"layers": [{"attachment": 200, "limit": 200}]});
    let found = call("readSubmission", json!({"data": data}));
    assert_eq!(
        [0, 1].map(|place| number(&found, &format!("questions.0.choices.{place}.total"))),
        [800.0, 7_500.0]
    );
    assert_eq!(refusal("priceTreaty", with(&found, layers.clone())).field, "questions");
    let answered = call(
        "readSubmission",
        json!({"data": data, "answers": at(&found, "questions.0.choices.1.answers")}),
    );
    assert_eq!(number(&call("priceTreaty", with(&answered, layers)), "claimsTotal"), 7_500.0);
}

#[test]
fn a_list_without_rows_is_refused() {
    assert_eq!(refusal("readSubmission", json!({"data": "Year,Loss\n"})).field, "data");
}

#[test]
fn the_terms_of_policies_are_no_layers() {
    for data in [
        "Policy,Limit,Deductible,Loss\nA,1000000,5000,150000\nB,2000000,10000,250000\nC,1000000,5000,400000",
        "Date,Description,Incurred\n2019-01-05,Fire hit 2m xs 1m,1500000\n2020-03-05,Storm,250000",
    ] {
        assert_eq!(call("readSubmission", json!({ "data": data }))["layers"], json!([]), "{data}");
    }
}
