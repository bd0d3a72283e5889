//! The cases in tests/reference, whose values were worked out independently.

use crate::cases;
use crate::support::*;
use serde_json::{Value as Json, json};

/// `{"$column": [file, name]}`, read without the crate's own reader.
fn column(request: &Json) -> Json {
    let bytes = data(request["$column"][0].as_str().unwrap());
    let mut reader = csv::Reader::from_reader(&bytes[..]);
    let headers = reader.headers().unwrap().clone();
    let place = |name: &Json| headers.iter().position(|header| name == header).unwrap();
    let needed: Vec<usize> =
        request["$needs"].as_array().into_iter().flatten().map(place).collect();
    let rows = reader
        .records()
        .map(Result::unwrap)
        .filter(|row| needed.iter().all(|&at| !row[at].is_empty()));
    let cell = |text: &str| text.parse::<f64>().map_or(json!(text), |number| json!(number));
    rows.map(|row| cell(&row[place(&request["$column"][1])])).collect()
}

/// What is wrong with the result of a case.
fn faults(case: &Json) -> Vec<String> {
    let mut input = case["input"].clone();
    for value in
        input.as_object_mut().unwrap().values_mut().filter(|value| value.get("$column").is_some())
    {
        *value = column(value);
    }
    let input = match input["data"]["$file"].as_str() {
        Some(name) => with_data(input.clone(), fixture(&format!("files/{name}"))),
        None => input.into(),
    };
    let outcome = try_call(case["call"].as_str().unwrap(), input);
    cases::faults(case, outcome.map_err(|error| error.to_string()))
}

/// Checks the cases of a file that need public data, or the others.
fn check(file: &str, is_public: bool) {
    let mut cases: Vec<Json> =
        serde_json::from_slice(&fixture(&format!("reference/{file}.json"))).unwrap();
    cases.retain(|case| is_public == (file != "synthetic" && case.to_string().contains("$column")));
    let named = |case: &Json| {
        Vec::from_iter(faults(case).iter().map(|fault| format!("{}: {fault}", case["name"])))
    };
    let all: Vec<String> = cases.iter().flat_map(named).collect();
    assert!(!cases.is_empty() && all.is_empty(), "{}", all.join("\n"));
}

macro_rules! files {
    ($is_public:literal, $attribute:meta: $($name:ident)*) => {$(
        #[test]
        #[$attribute]
        fn $name() {
            super::check(stringify!($name), $is_public);
        }
    )*};
}

mod plain {
    files!(false, cfg(test): layers totals refunds credibility interruption payback files treaty steady tail renewal exposure sharing synthetic);
}

mod public {
    files!(true, ignore = "needs TARIFWERK_DATA": layers credibility interruption sharing);
}
