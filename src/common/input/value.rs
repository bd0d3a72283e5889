//! Input before it has a type.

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
