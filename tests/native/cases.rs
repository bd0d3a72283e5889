//! Holds a result against a case of tests/reference. The native tests and the wasm tests share it.

use serde_json::{Value as Json, json};

/// The value at a dotted path such as `points.0.count`.
pub fn at(result: &Json, path: &str) -> Json {
    if let Some(list) = path.strip_suffix(".length") {
        return json!(at(result, list).as_array().unwrap().len());
    }
    result.pointer(&format!("/{}", path.replace('.', "/"))).cloned().unwrap_or(Json::Null)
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

/// What is wrong with the outcome of a case. An error is given as `field: reason`.
pub fn faults(case: &Json, outcome: Result<Json, String>) -> Vec<String> {
    let tolerance = ["abs", "rel"].map(|name| case[name].as_f64().unwrap_or(0.0));
    match (outcome, case["error"].as_str()) {
        (Err(error), Some(field)) if error.starts_with(field) => Vec::new(),
        (Err(error), _) => vec![error],
        (Ok(_), Some(field)) => vec![format!("no error for {field}")],
        (Ok(result), None) => (case["expect"].as_object().unwrap().iter())
            .filter(|(path, want)| !agrees(&at(&result, path), want, tolerance))
            .map(|(path, want)| format!("{path} is {}, not {want}", at(&result, path)))
            .collect(),
    }
}
