//! The cases in tests/reference, whose values were worked out independently.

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

fn agrees(got: &Json, want: &Json, [absolute, relative]: [f64; 2]) -> bool {
    match (got, want) {
        (Json::Array(got), Json::Array(want)) => {
            got.len() == want.len()
                && got.iter().zip(want).all(|(got, want)| agrees(got, want, [absolute, relative]))
        }
        _ => match got.as_f64().zip(want.as_f64()) {
            Some((got, want)) => (got - want).abs() <= absolute + relative * want.abs(),
            None => got == want,
        },
    }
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
    let tolerance = ["abs", "rel"].map(|name| case[name].as_f64().unwrap_or(0.0));
    match (try_call(case["call"].as_str().unwrap(), input), case["error"].as_str()) {
        (Err(error), Some(field)) if error.field.starts_with(field) => Vec::new(),
        (Err(error), _) => vec![error.to_string()],
        (Ok(_), Some(field)) => vec![format!("no error for {field}")],
        (Ok(result), None) => (case["expect"].as_object().unwrap().iter())
            .filter(|(path, want)| !agrees(&at(&result, path), want, tolerance))
            .map(|(path, want)| format!("{path} is {}, not {want}", at(&result, path)))
            .collect(),
    }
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
    files!(false, cfg(test): layers totals refunds credibility interruption payback files treaty tail renewal exposure sharing synthetic);
}

mod public {
    files!(true, ignore = "needs TARIFWERK_DATA": layers credibility interruption sharing);
}
