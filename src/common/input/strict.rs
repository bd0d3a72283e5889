//! From untyped input to the input of a calculation.

use super::decode;
use super::value::{MAX_DEPTH, Value};
use crate::common::error::{Result, ensure, error};
use serde::de::DeserializeOwned;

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
        ensure!(
            matches!(self, Self::Object(_)),
            "input",
            "not-an-object",
            "The value must be an object with named fields."
        );
        self.refuse_unreadable(0)?;
        T::deserialize(decode::Reader(self)).map_err(|fault| fault.into_error(self))
    }

    fn refuse_unreadable(&self, depth: usize) -> Result<()> {
        ensure!(depth <= MAX_DEPTH, "", "too-deep", "The input is nested too deeply.");
        match self {
            Self::Number(number) => {
                ensure!(!number.is_nan(), "", "nan", "The value is not a number (NaN).");
            }
            Self::Numbers(numbers) => {
                // A search that cannot stop early runs on vectors.
                if numbers.iter().map(|number| u64::from(number.is_nan())).sum::<u64>() > 0
                    && let Some(index) = numbers.iter().position(|number| number.is_nan())
                {
                    return Err(error!(
                        index.to_string(),
                        "nan", "The value is not a number (NaN)."
                    ));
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
