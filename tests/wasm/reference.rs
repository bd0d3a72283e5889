//! The cases of tests/reference, through the bindings. A browser cannot reach the public data sets, so
//! the cases that take a column of one are left to the native tests.

use crate::cases::faults;
use crate::{at, input};
use js_sys::{Function, JSON, Uint8Array};
use serde_json::Value as Json;
use tarifwerk::bindings::*;
use wasm_bindgen::JsValue;
use wasm_bindgen_test::wasm_bindgen_test;

fn file(name: &str) -> JsValue {
    macro_rules! among {
        ($($name:literal)*) => {
            match name {
                $($name => &include_bytes!(concat!("../files/", $name))[..],)*
                _ => panic!("no file {name}"),
            }
        };
    }
    Uint8Array::from(among!("ambiguous-dates.csv" "ambiguous.txt" "american.csv" "clean.csv" "cut-off.xlsx" "french.txt" "gaps.csv" "german.csv" "old.xls" "one-column.txt" "report.csv" "swiss.csv" "workbook.xlsx")).into()
}

fn outcome(case: &Json) -> Result<Json, String> {
    let data =
        Vec::from_iter(case["input"]["data"]["$file"].as_str().map(|name| ("data", file(name))));
    let json = case["input"].to_string();
    macro_rules! among {
        ($($function:ident)*) => {
            match case["call"].as_str().unwrap() {
                $(stringify!($function) => $function(input(&json, &data)).map(|result| result.js_value()),)*
                name => panic!("no function {name}"),
            }
        };
    }
    let result = among!(aggregateLoss buhlmannStraub developExcess durationCredibility durationCurve exposureCurve fitExceedances fitSeverity hierarchicalCredibility interruptionPremium limitedFluctuation payBack premiumRefund priceLayer priceTreaty profitShare readTable regressionCredibility tailCurve).map_err(|error| at(error, "message").as_string().unwrap())?;
    let spelled =
        Function::new_with_args("_, value", "return value === Infinity ? 'Infinity' : value");
    let text = JSON::stringify_with_replacer(&result, &spelled).unwrap();
    Ok(serde_json::from_str(&String::from(text)).unwrap())
}

fn check(cases: &str) {
    let mut cases: Vec<Json> = serde_json::from_str(cases).unwrap();
    cases.retain(|case| !case.to_string().contains("$column"));
    let named = |case: &Json| {
        Vec::from_iter(
            faults(case, outcome(case)).iter().map(|fault| format!("{}: {fault}", case["name"])),
        )
    };
    let all: Vec<String> = cases.iter().flat_map(named).collect();
    assert!(!cases.is_empty() && all.is_empty(), "{}", all.join("\n"));
}

macro_rules! files {
    ($($name:ident)*) => {$(
        #[wasm_bindgen_test]
        fn $name() {
            check(include_str!(concat!("../reference/", stringify!($name), ".json")));
        }
    )*};
}

files!(credibility exposure files interruption layers payback refunds renewal sharing steady tail totals treaty);
