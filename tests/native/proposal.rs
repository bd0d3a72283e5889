//! From a file's bytes to its price, and what new work starts with.

use crate::support::*;
use serde_json::{Value as Json, json};

fn try_price(name: &str, more: Json) -> tarifwerk::Result<Json> {
    try_call("priceSubmission", with_data(more, fixture(&format!("submissions/{name}"))))
}

pub fn priced(name: &str, set: Json) -> Json {
    try_price(name, json!({ "set": set })).unwrap_or_else(|error| panic!("{name}: {error}"))
}

#[test]
fn each_list_of_claims_is_priced_on_its_total_or_says_what_is_in_the_way() {
    let cases: Vec<Json> = serde_json::from_slice(&fixture("submissions/expected.json")).unwrap();
    let lists: Vec<&Json> = cases.iter().filter(|case| case["calculator"].is_null()).collect();
    assert_eq!(lists.len(), 25);
    for case in lists {
        let name = case["file"].as_str().unwrap();
        let result = try_price(name, json!({}));
        let said = match &result {
            Ok(result) => result["input"]["warnings"].to_string(),
            Err(error) => error.reason.clone(),
        };
        assert!(case["says"].as_str().is_none_or(|words| said.contains(words)), "{name}: {said}");
        assert!(case["never"].as_str().is_none_or(|words| !said.contains(words)), "{name}: {said}");
        if let Some(total) = case["total"].as_f64() {
            let result = result.unwrap();
            assert_eq!(number(&result, "price.claimsTotal").round(), total, "{name}");
            assert_eq!(
                at(&result, "price.yearsObserved").as_f64(),
                case["years"].as_f64(),
                "{name}"
            );
        }
    }
}

#[test]
fn the_input_is_whole_and_gives_the_same_price_by_itself() {
    for (name, set) in [
        ("motor-2028.xlsx", json!({ "inflation": 0.03 })),
        ("property.xlsx", json!({ "profile": { "lossRatio": 0.6 } })),
        ("row-limits.csv", json!({})),
    ] {
        let result = priced(name, set);
        assert_eq!(call("priceTreaty", result["input"].clone()), result["price"], "{name}");
    }
}

#[test]
fn new_work_is_developed_and_loaded_and_has_the_layers_of_its_file() {
    let result = priced("motor-2027.xlsx", json!({ "inflation": 0.04 }));
    assert_eq!(at(&result, "kind"), "excess");
    assert_eq!(at(&result, "input.experience.develop"), true);
    assert_eq!(number(&result, "input.loading.factor"), 0.1);
    // The rates on 112,128,000 that come with the workbook.
    for (layer, rate) in [2.2738, 1.5218, 0.8563].into_iter().enumerate() {
        let burnt = number(&result, &format!("price.layers.{layer}.undevelopedBurningCost"));
        assert_within(burnt / 1_121_280.0, rate, 5e-5);
    }
}

#[test]
fn what_is_set_changes_only_the_fields_that_it_names() {
    let plain = priced("motor-2027.xlsx", json!({}))["input"].clone();
    let set = json!({
        "experience": { "threshold": 8e5, "reportedPattern": [0.7], "market": { "alpha": 1.6 } },
        "loading": { "brokerage": 0.1 },
        "layers": [{ "attachment": 1e6 }],
        "paymentPattern": [1],
        "indexClause": { "kind": "severe" },
        "treatyYear": null,
    });
    let input = priced("motor-2027.xlsx", set)["input"].clone();
    for kept in [
        "experience.claims",
        "experience.times",
        "experience.byYear",
        "loading.factor",
        "subjectPremium",
    ] {
        assert_eq!(at(&input, kept), at(&plain, kept), "{kept}");
    }
    assert_eq!(
        [
            "experience.threshold",
            "loading.brokerage",
            "indexClause.growth",
            "indexClause.margin",
            "experience.market.claims",
            "layers.length"
        ]
        .map(|path| number(&input, path)),
        [8e5, 0.1, 0.03, 0.1, 10.0, 1.0]
    );
    assert!(at(&input, "treatyYear").is_null() && at(&input, "experience.develop").is_null());
}

#[test]
fn a_fault_in_what_is_set_names_its_field() {
    for (set, field) in [
        (json!({ "inflaton": 0.03 }), "set.inflaton"),
        (json!({ "experience": { "threshold": "high" } }), "set.experience.threshold"),
        (json!([1]), "set"),
        (json!({ "layers": [{ "attachment": -1 }] }), "layers.0.attachment"),
    ] {
        assert_eq!(try_price("to-date.csv", json!({ "set": set })).unwrap_err().field, field);
    }
}

#[test]
fn there_is_no_price_until_a_question_is_answered() {
    let data = "Year,Loss A,Loss B\n2020,110,1500\n2021,270,2700\n2022,420,3300\n";
    let asked = call("priceSubmission", json!({ "data": data }));
    assert!(asked["price"].is_null());
    assert_eq!(refusal("priceTreaty", asked["input"].clone()).field, "questions");
    let answers = at(&asked, "questions.0.choices.1.answers");
    let answered = call("priceSubmission", json!({ "data": data, "answers": answers }));
    assert_eq!(number(&answered, "price.claimsTotal"), 7_500.0);
}

#[test]
fn counts_and_a_profile_get_a_layer_of_their_size() {
    let counts = call(
        "priceSubmission",
        json!({ "data": "Amount,Claims above\n100,90\n200,30\n400,8\n800,2" }),
    );
    assert_eq!(at(&counts, "input.layers.0.attachment"), 200.0);
    assert_eq!(at(&counts, "input.layers.0.limit"), 600.0);
    let data = "From,To,Risks,Premium\n0,1000,90,50\n1000,3000,30,40\n3000,9000,8,20";
    assert_eq!(refusal("priceSubmission", json!({ "data": data })).field, "profile.lossRatio");
    let profile = call(
        "priceSubmission",
        json!({ "data": data, "set": { "profile": { "lossRatio": 0.5 } } }),
    );
    assert_eq!(at(&profile, "input.layers.0.attachment"), 3_000.0);
    assert_eq!(at(&profile, "input.profile.curve.name"), "Swiss Re 3");
}

#[test]
fn a_sheet_that_gave_no_table_is_named() {
    let tables = |name| {
        let unused = priced(name, json!({}))["unused"].as_array().cloned().unwrap();
        unused
            .into_iter()
            .filter(|own| own["part"] == "table")
            .map(|own| own["reason"].clone())
            .collect::<Vec<_>>()
    };
    assert_eq!(tables("hidden-sheet.ods"), ["Its sheet is hidden."]);
    assert!(tables("to-date.csv").is_empty());
}

/// A proposal's list, as the page sends it.
fn list_of(name: &str) -> tarifwerk::input::Value {
    let found = crate::submission::submission(name);
    let [plan, amounts, times] =
        ["sources.answers.claims", "experience.claims", "experience.times"]
            .map(|path| at(&found, path));
    with_data(
        json!({ "plan": plan, "amounts": amounts, "times": times }),
        fixture(&format!("submissions/{name}")),
    )
}

#[test]
fn a_renewal_is_a_later_year_under_the_same_headers() {
    let is_renewal = |name: &str, before: &str| {
        let found = crate::submission::submission(before);
        let before = json!({ "plan": at(&found, "sources.answers.claims"), "treatyYear": found["treatyYear"], "to": at(&found, "experience.to") });
        let fields =
            [("list", list_of(name)), ("table", json!("claims").into()), ("before", before.into())];
        let input = tarifwerk::input::Value::Object(
            fields.map(|(name, value)| (name.into(), value)).into(),
        );
        try_call("proposeTreaty", input).unwrap()["isRenewal"] == true
    };
    assert!(is_renewal("motor-2028.xlsx", "motor-2027.xlsx"));
    assert!(!is_renewal("motor-2027.xlsx", "motor-2027.xlsx"));
    assert!(!is_renewal("motor-2027.xlsx", "motor-2028.xlsx"));
    assert!(!is_renewal("motor-2028.xlsx", "property.xlsx"));
}

#[test]
fn a_fleet_starts_from_its_last_premium_and_a_scheme_from_its_claims() {
    let fleet = try_call("proposePortfolio", list_of("fleet.xlsx")).unwrap();
    assert_eq!((number(&fleet, "tariff"), &fleet["isPeriods"]), (1_450.0, &json!(false)));
    let scheme = try_call("proposeScheme", list_of("group-life.xlsx")).unwrap();
    assert!(scheme["isYearly"] == false && scheme["stated"]["hasPremium"] == true);
}

#[test]
fn without_doubt_the_quote_is_the_same_and_has_no_range() {
    let whole = priced("trend.csv", json!({}));
    let bare = priced("trend.csv", json!({ "details": { "doubt": false } }));
    for figure in ["expectedLoss", "premium", "burningCost", "standardDeviation"] {
        assert_eq!(bare["price"]["total"][figure], whole["price"]["total"][figure]);
    }
    assert!(warns(&whole["price"], "count-trend") && !warns(&bare["price"], "count-trend"));
    assert!(
        at(&bare, "price.total.interval").is_null()
            && at(&whole, "price.total.interval").is_object()
    );
}
