//! Bühlmann and Straub's rates, whose many classes would take longer to convert by serde than to estimate.

use super::convert::{from_js, to_js};
use crate::common::input::Label;
use crate::{ClassRate, ClassRates, ClassRatesInput, buhlmann_straub};
use js_sys::{Array, Object, Reflect};
use tsify::Ts;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
extern "C" {
    type Rate;
    #[wasm_bindgen(method, setter = name)]
    fn set_number(this: &Rate, name: f64);
    #[wasm_bindgen(method, setter = name)]
    fn set_text(this: &Rate, name: &str);
    #[wasm_bindgen(method, setter)]
    fn set_weight(this: &Rate, value: f64);
    #[wasm_bindgen(method, setter)]
    fn set_mean(this: &Rate, value: f64);
    #[wasm_bindgen(method, setter)]
    fn set_credibility(this: &Rate, value: f64);
    #[wasm_bindgen(method, setter)]
    fn set_estimate(this: &Rate, value: f64);
    #[wasm_bindgen(method, setter = standardError)]
    fn set_standard_error(this: &Rate, value: f64);
}

fn converted(rate: ClassRate) -> JsValue {
    let ClassRate {
        name,
        weight,
        mean,
        credibility,
        estimate,
        standard_error,
        group: _,
        interval: _,
    } = rate;
    let rate: Rate = Object::new().unchecked_into();
    match name {
        Label::Number(number) => rate.set_number(number),
        Label::Text(text) => rate.set_text(&text),
    }
    rate.set_weight(weight);
    mean.into_iter().for_each(|mean| rate.set_mean(mean));
    rate.set_credibility(credibility);
    rate.set_estimate(estimate);
    rate.set_standard_error(standard_error);
    rate.into()
}

/// Estimates each class's rate.
#[wasm_bindgen]
#[allow(non_snake_case, reason = "the name is JavaScript's")]
pub fn buhlmannStraub(input: Ts<ClassRatesInput>) -> Result<Ts<ClassRates>, JsValue> {
    let mut rates = from_js(&input.js_value()).and_then(|input| buhlmann_straub(&input));
    let classes = rates.iter_mut().flat_map(|rates| std::mem::take(&mut rates.classes));
    let classes: Array = classes.map(converted).collect();
    let rates = to_js(rates)?;
    Reflect::set(&rates.js_value(), &"classes".into(), &classes)?;
    Ok(rates)
}
