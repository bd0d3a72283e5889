//! Turns serde's complaints into errors that name a field.

use super::value::Value;
use crate::common::error::{Error, error};
use crate::common::words::{quoted, significant};
use serde::de::{self, Expected, Unexpected};
use std::fmt::Display;

/// An error on its way up to the caller. Boxed, so that a successful read returns in registers.
#[derive(Debug, thiserror::Error)]
#[error("{}", .0.error)]
pub struct Fault(Box<Details>);

#[derive(Debug)]
struct Details {
    error: Error,
    /// Serde reads a tagged enum from a private copy, so a fault in it comes back without a path.
    /// The culprit is then looked up in the original.
    culprit: Option<Culprit>,
}

#[derive(Debug)]
enum Culprit {
    Name(String),
    Value(Value),
}

impl Fault {
    /// The names of the options. A mark such as "," is quoted, to set it off from the list's own.
    pub(super) fn listed(options: &[&str]) -> String {
        let shown = |name: &&str| if name.len() == 1 { quoted(name) } else { name.to_string() };
        options.iter().map(shown).collect::<Vec<_>>().join(", ")
    }

    fn new(error: Error, culprit: Option<Culprit>) -> Self {
        Self(Box::new(Details { error, culprit }))
    }

    /// The fault as seen from the parent of `value`, which holds it under `key`.
    pub fn within(self, key: impl Display, value: &Value) -> Self {
        Self(Box::new(Details { error: self.into_error(value).within(key), culprit: None }))
    }

    pub fn into_error(self, value: &Value) -> Error {
        match self.0.culprit.and_then(|culprit| locate(&culprit, value)) {
            Some(path) => self.0.error.at(path),
            None => self.0.error,
        }
    }
}

fn locate(culprit: &Culprit, value: &Value) -> Option<String> {
    let children: Vec<(String, &Value)> = match value {
        Value::Object(fields) => fields.iter().map(|(name, field)| (name.clone(), field)).collect(),
        Value::List(items) => items.iter().enumerate().map(|(i, v)| (i.to_string(), v)).collect(),
        _ => return None,
    };
    let direct = children.iter().find(|(key, child)| match culprit {
        Culprit::Name(name) => name == key,
        Culprit::Value(wanted) => wanted == *child,
    });
    direct.map(|(key, _)| key.clone()).or_else(|| {
        children.iter().find_map(|(key, child)| Some(format!("{key}.{}", locate(culprit, child)?)))
    })
}

impl From<Error> for Fault {
    fn from(error: Error) -> Self {
        Self::new(error, None)
    }
}

impl de::Error for Fault {
    /// Our own types say here what they take, such as "a list".
    fn custom<T: Display>(wanted: T) -> Self {
        error!("", "wrong-type/form", "The value must be {wanted}.", wanted = wanted.to_string())
            .into()
    }

    fn invalid_type(found: Unexpected, expected: &dyn Expected) -> Self {
        let (found, culprit) = match found {
            Unexpected::Str(text) => (quoted(text), Some(Value::Text(text.into()))),
            Unexpected::Float(value) => (significant(value, 6), Some(Value::Number(value))),
            Unexpected::Bool(value) => (value.to_string(), Some(Value::Bool(value))),
            Unexpected::Unit => ("empty".into(), Some(Value::Null)),
            Unexpected::Seq => ("a list".into(), None),
            _ => ("an object".into(), None),
        };
        // Serde names a type only in words of its own.
        let expected = expected.to_string();
        let wanted = match expected.as_str() {
            "f64" => "a number",
            "a sequence" => "a list",
            "a boolean" => "true or false",
            "variant identifier" => "a name",
            other if other.contains("enum") || other.contains("struct") => "an object",
            other => other,
        };
        let error =
            error!("", "wrong-type", "The value must be {wanted}, but is {found}.", wanted, found);
        Self::new(error, culprit.map(Culprit::Value))
    }

    fn unknown_variant(name: &str, known: &'static [&'static str]) -> Self {
        let error = error!(
            "",
            "unknown-option",
            "The value must be one of {options}, but is {name:quoted}.",
            options = Self::listed(known),
            name
        );
        Self::new(error, Some(Culprit::Value(Value::Text(name.into()))))
    }

    fn unknown_field(name: &str, known: &'static [&'static str]) -> Self {
        let error = match known {
            [] => {
                error!(name, "unknown-field/none", "This is not a known field; none belongs here.")
            }
            _ => error!(
                name,
                "unknown-field",
                "This is not a known field; the fields are {fields}.",
                fields = known.join(", ")
            ),
        };
        Self::new(error, Some(Culprit::Name(name.into())))
    }

    fn missing_field(name: &'static str) -> Self {
        error!(name, "missing", "The value is missing.").into()
    }
}
