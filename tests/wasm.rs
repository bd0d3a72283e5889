//! The bindings and the canvas, in a browser.
#![cfg(target_arch = "wasm32")]
#![allow(clippy::unwrap_used, reason = "a test fails by panicking")]

use js_sys::{Float64Array, Int32Array, JSON, Reflect};
use tarifwerk::bindings::*;
use tsify::{Ts, Tsify};
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_test::{wasm_bindgen_test, wasm_bindgen_test_configure};
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement};

wasm_bindgen_test_configure!(run_in_browser);

const LAYER: &str = r#"{ "severity": { "family": "pareto", "threshold": 100, "alpha": 1.5 }, "frequency": { "family": "poisson", "mean": 2 }, "attachment": 400 }"#;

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

#[wasm_bindgen_test]
fn a_point_is_drawn_where_the_frame_says() {
    let document = web_sys::window().unwrap().document().unwrap();
    let canvas: HtmlCanvasElement = document.create_element("canvas").unwrap().unchecked_into();
    let chart = r#"{
        "chart": { "title": "", "x": { "title": "x", "format": "number" }, "y": { "title": "y", "format": "number" },
                   "series": [{ "name": "", "mark": "spot", "colour": 0, "points": [[1, 1], [2, 2]] }] },
        "look": { "pixelRatio": 1, "font": "serif", "background": [255, 255, 255], "ink": [0, 0, 0], "grid": [200, 200, 200],
                  "palette": [[255, 0, 0]], "decimal": ".", "group": "," } }"#;
    let frame = draw_chart(input(chart, &[]), canvas.clone()).unwrap().js_value();

    let pixel = |axis: &str| {
        let [from, to, end] = ["pixels.0", "pixels.1", "values.1"]
            .map(|part| at(frame.clone(), &format!("{axis}.{part}")).as_f64().unwrap());
        from + (to - from) / end
    };
    let context: CanvasRenderingContext2d =
        canvas.get_context("2d").unwrap().unwrap().unchecked_into();
    assert_eq!(
        context.get_image_data(pixel("x"), pixel("y"), 1.0, 1.0).unwrap().data().0,
        [255, 0, 0, 255]
    );
}
