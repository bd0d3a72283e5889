//! Strict reading of untyped input, as it comes from JavaScript or JSON.
//!
//! Serde alone would accept NaN, overlook a misspelt field when the source is a JavaScript object,
//! and report errors without a path. So input is first copied into a [`Value`], and read from there.

mod bytes;
mod decode;
mod fault;
pub(crate) mod gaps;
mod labels;

pub use bytes::Bytes;
pub use labels::{Label, Labels};

use crate::error::{Result, ensure};
use serde::de::DeserializeOwned;

/// How deeply input may nest. It bounds the stack, and ends a walk through a circular object.
pub const MAX_DEPTH: usize = 24;

/// Untyped input.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub enum Value {
    /// `null` or `undefined`.
    Null,
    /// `true` or `false`.
    Bool(bool),
    /// A number.
    Number(f64),
    /// A string.
    Text(String),
    /// A column of numbers, held without a tag for each.
    Numbers(Vec<f64>),
    /// The bytes of a file.
    Bytes(Vec<u8>),
    /// Any other list.
    List(Vec<Value>),
    /// Named fields.
    Object(Vec<(String, Value)>),
}

impl Value {
    /// Reads the input of a calculation. An error names the field at fault.
    ///
    /// ```
    /// use tarifwerk::{input::Value, TailCurveInput};
    ///
    /// let misspelt = Value::from(serde_json::json!({ "cuont": 3 }));
    /// assert_eq!(misspelt.decode::<TailCurveInput>().unwrap_err().field, "cuont");
    /// ```
    pub fn decode<T: DeserializeOwned>(&self) -> Result<T> {
        ensure!(matches!(self, Self::Object(_)), "input", "must be an object with named fields");
        self.refuse_unreadable(0)?;
        T::deserialize(decode::Reader(self)).map_err(|fault| fault.into_error(self))
    }

    fn refuse_unreadable(&self, depth: usize) -> Result<()> {
        const NAN: &str = "is not a number (NaN)";
        ensure!(depth <= MAX_DEPTH, "", "is nested too deeply");
        match self {
            Self::Number(number) => {
                ensure!(!number.is_nan(), "", "{NAN}");
            }
            Self::Numbers(numbers) => {
                // A search that cannot stop early runs on vectors.
                if numbers.iter().fold(false, |found, number| found | number.is_nan())
                    && let Some(index) = numbers.iter().position(|number| number.is_nan())
                {
                    return Err(crate::Error::new(index.to_string(), NAN));
                }
            }
            Self::List(items) => {
                for (index, item) in items.iter().enumerate() {
                    item.refuse_unreadable(depth + 1).map_err(|error| error.within(index))?;
                }
            }
            Self::Object(fields) => {
                for (name, field) in fields {
                    field.refuse_unreadable(depth + 1).map_err(|error| error.within(name))?;
                }
            }
            _ => {}
        }
        Ok(())
    }
}

impl From<serde_json::Value> for Value {
    fn from(json: serde_json::Value) -> Self {
        use serde_json::Value as Json;
        match json {
            Json::Null => Self::Null,
            Json::Bool(value) => Self::Bool(value),
            Json::Number(number) => Self::Number(number.as_f64().unwrap_or(f64::NAN)),
            Json::String(text) => Self::Text(text),
            Json::Array(items) => Self::List(items.into_iter().map(Self::from).collect()),
            Json::Object(fields) => {
                Self::Object(fields.into_iter().map(|(name, field)| (name, field.into())).collect())
            }
        }
    }
}
