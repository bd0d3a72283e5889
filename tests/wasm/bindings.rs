//! Values on their way between JavaScript and Rust.

use crate::{at, input};
use js_sys::{Float64Array, Int32Array};
use tarifwerk::bindings::*;
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_test::wasm_bindgen_test;

const LAYER: &str = r#"{ "severity": { "family": "pareto", "threshold": 100, "alpha": 1.5 }, "frequency": { "family": "poisson", "mean": 2 }, "attachment": 400 }"#;

#[wasm_bindgen_test]
fn a_result_is_a_plain_object_that_can_hold_infinity() {
    let price = priceLayer(input(LAYER, &[("limit", JsValue::UNDEFINED)])).unwrap().js_value();
    assert!((at(price.clone(), "expectedLoss").as_f64().unwrap() - 200.0).abs() < 1e-9);
    assert_eq!(at(price.clone(), "standardDeviation"), f64::INFINITY);
    assert_eq!(at(price, "warnings.0.code"), "infinite-variance");
}

#[wasm_bindgen_test]
fn an_error_is_an_error_with_a_field() {
    for (name, value) in [
        ("limt", JsValue::from(5)),
        ("limit", f64::NAN.into()),
        ("attachment", "400".into()),
        ("inflation", js_sys::Date::new_0().into()),
    ] {
        let error = priceLayer(input(LAYER, &[(name, value)])).err().unwrap();
        assert!(error.is_instance_of::<js_sys::Error>());
        assert_eq!(at(error, "field"), name);
    }
}

#[wasm_bindgen_test]
fn typed_arrays_serve_as_columns_and_as_labels() {
    let columns = [
        ("classes", Int32Array::from(&[7, 7, 9, 9][..]).into()),
        ("values", Float64Array::from(&[1.0, 3.0, 5.0, 7.0][..]).into()),
    ];
    let rates = buhlmannStraub(input("{}", &columns)).unwrap().js_value();
    assert_eq!(
        (at(rates.clone(), "classes.1.name"), at(rates, "classes.0.estimate")),
        (9.into(), 2.25.into())
    );
}
