//! Values on their way between JavaScript and Rust.

use crate::common::error::{Result, ensure, error};
use crate::common::input::{MAX_DEPTH, Value};
use js_sys::{Array, ArrayBuffer, Float64Array, Object, Reflect, Uint8Array};
use serde::Serialize;
use serde::de::DeserializeOwned;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

/// More entries than this are refused before they are copied. A shared object counts each time.
const MAX_ENTRIES: u32 = 30_000_000;

#[wasm_bindgen]
extern "C" {
    /// `Object.prototype.toString`, which unlike `instanceof` knows arrays from other windows.
    #[wasm_bindgen(js_namespace = ["Object", "prototype", "toString"], js_name = call)]
    fn type_tag(value: &JsValue) -> String;
}

pub fn from_js<T: DeserializeOwned>(input: &JsValue) -> Result<T> {
    Copier { budget: MAX_ENTRIES }
        .copy(input, 0)
        .map_err(|error| if error.field.is_empty() { error.at("input") } else { error })?
        .decode()
}

struct Copier {
    budget: u32,
}

impl Copier {
    fn spend(&mut self, entries: u32) -> Result<()> {
        ensure!(entries <= self.budget, "", "too-many-entries", "The input has too many entries.");
        self.budget -= entries;
        Ok(())
    }

    fn copy(&mut self, source: &JsValue, depth: usize) -> Result<Value> {
        ensure!(depth <= MAX_DEPTH, "", "too-deep", "The input is nested too deeply.");
        if let Some(number) = source.as_f64() {
            return Ok(Value::Number(number));
        }
        if let Some(text) = source.as_string() {
            return Ok(Value::Text(text));
        }
        if source.is_null_or_undefined() {
            return Ok(Value::Null);
        }
        if let Some(flag) = source.as_bool() {
            return Ok(Value::Bool(flag));
        }
        if Array::is_array(source) {
            return self.list(source.unchecked_ref(), depth);
        }
        let tag = type_tag(source);
        let kind = tag.trim_start_matches("[object ").trim_end_matches(']');
        match kind {
            "Object" => self.object(source.unchecked_ref(), depth),
            "Uint8Array" => bytes(source.unchecked_ref()),
            "ArrayBuffer" => bytes(&Uint8Array::new(source)),
            _ if ArrayBuffer::is_view(source) && kind != "DataView" && !kind.starts_with("Big") => {
                // The copy converts any other kind of number. It throws for a detached array, which is empty.
                let column: &Float64Array = source.unchecked_ref();
                self.spend(column.length())?;
                Ok(Value::Numbers(if column.length() == 0 { Vec::new() } else { column.to_vec() }))
            }
            _ => Err(error!("", "wrong-type/javascript", "The value cannot be a {kind}.", kind)),
        }
    }

    fn list(&mut self, list: &Array, depth: usize) -> Result<Value> {
        self.spend(list.length().saturating_add(1))?;
        let numbers: Vec<f64> = list.iter().map_while(|item| item.as_f64()).collect();
        if numbers.len() == list.length() as usize {
            return Ok(Value::Numbers(numbers));
        }
        let item = |(index, item): (usize, JsValue)| {
            self.copy(&item, depth + 1).map_err(|error| error.within(index))
        };
        list.iter().enumerate().map(item).collect::<Result<_>>().map(Value::List)
    }

    fn object(&mut self, object: &Object, depth: usize) -> Result<Value> {
        let mut fields = Vec::new();
        for key in Object::keys(object) {
            // A field takes as long to copy as a dozen numbers.
            self.spend(12)?;
            let name = key.as_string().unwrap_or_default();
            let field = Reflect::get(object, &key)
                .map_err(|_| error!(&name, "unreadable-field", "The field cannot be read."))?;
            if !field.is_undefined() {
                let value = self.copy(&field, depth + 1).map_err(|error| error.within(&name))?;
                fields.push((name, value));
            }
        }
        Ok(Value::Object(fields))
    }
}

fn bytes(bytes: &Uint8Array) -> Result<Value> {
    ensure!(
        bytes.length() <= 400 << 20,
        "",
        "file-too-large/bytes",
        "The file is larger than the limit of 100 MB."
    );
    Ok(Value::Bytes(bytes.to_vec()))
}

/// A result as a plain object, or its error as an `Error` with the same fields.
pub fn to_js<T: Serialize + Tsify>(result: Result<T>) -> std::result::Result<Ts<T>, JsValue> {
    let serializer = serde_wasm_bindgen::Serializer::new()
        .serialize_maps_as_objects(true)
        .serialize_missing_as_null(true);
    match result {
        Ok(value) => Ok(Ts::new_unchecked(value.serialize(&serializer)?)),
        Err(error) => {
            let thrown = js_sys::Error::new(&error.to_string());
            Err(Object::assign(&thrown, error.serialize(&serializer)?.unchecked_ref()).into())
        }
    }
}
