//! A long column of numbers in which `null` is a gap.
//!
//! A gap is held as NaN, which input cannot otherwise contain. That takes half the room of an `Option`.

use super::decode::{WHOLE_COLUMN, whole_column};
use serde::{Deserialize, Deserializer, Serializer, de};

struct Column;

impl<'de> de::Visitor<'de> for Column {
    type Value = Vec<f64>;

    fn expecting(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        formatter.write_str("a list of numbers")
    }

    fn visit_bytes<E: de::Error>(self, bytes: &[u8]) -> Result<Vec<f64>, E> {
        whole_column(bytes).map(<[f64]>::to_vec)
    }

    fn visit_newtype_struct<D: Deserializer<'de>>(self, list: D) -> Result<Vec<f64>, D::Error> {
        Ok(Vec::<Option<f64>>::deserialize(list)?
            .into_iter()
            .map(|entry| entry.unwrap_or(f64::NAN))
            .collect())
    }
}

pub fn column<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Vec<f64>, D::Error> {
    deserializer.deserialize_newtype_struct(WHOLE_COLUMN, Column)
}

pub fn optional_column<'de, D: Deserializer<'de>>(
    deserializer: D,
) -> Result<Option<Vec<f64>>, D::Error> {
    #[derive(Deserialize)]
    #[serde(transparent)]
    struct Given(#[serde(deserialize_with = "column")] Vec<f64>);
    Ok(Option::deserialize(deserializer)?.map(|Given(entries)| entries))
}

/// Writes a column. One without gaps crosses to JavaScript as one copy, in a `Float64Array`.
pub fn write<S: Serializer>(column: &[f64], serializer: S) -> Result<S::Ok, S::Error> {
    #[cfg(target_arch = "wasm32")]
    if !column.iter().any(|entry| entry.is_nan()) {
        let array = js_sys::Float64Array::from(column);
        return serde_wasm_bindgen::preserve::serialize(&array, serializer);
    }
    serializer.collect_seq(column.iter().map(|entry| (!entry.is_nan()).then_some(entry)))
}
