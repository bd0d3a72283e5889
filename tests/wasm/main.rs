//! The bindings, the reference cases and the canvas, in a browser.
#![cfg(target_arch = "wasm32")]
#![allow(clippy::unwrap_used, reason = "a test fails by panicking")]

mod bindings;
#[path = "../native/cases.rs"]
mod cases;
mod charts;
mod reference;

use js_sys::{JSON, Reflect};
use tsify::{Ts, Tsify};
use wasm_bindgen::JsValue;

wasm_bindgen_test::wasm_bindgen_test_configure!(run_in_browser);

/// JSON with some fields set to values that JSON cannot hold.
fn input<T: Tsify>(json: &str, fields: &[(&str, JsValue)]) -> Ts<T> {
    let object = JSON::parse(json).unwrap();
    for (name, value) in fields {
        Reflect::set(&object, &(*name).into(), value).unwrap();
    }
    Ts::new_unchecked(object)
}

fn at(value: JsValue, path: &str) -> JsValue {
    path.split('.').fold(value, |value, key| Reflect::get(&value, &key.into()).unwrap())
}
