//! Turns serde's complaints into errors that name a field.

use super::value::Value;
use crate::common::error::Error;
use crate::common::words::{number, quoted};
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

    fn new(field: &str, reason: String, culprit: Option<Culprit>) -> Self {
        Self(Box::new(Details { error: Error::new(field, reason), culprit }))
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

impl de::Error for Fault {
    fn custom<T: Display>(reason: T) -> Self {
        Self::new("", reason.to_string(), None)
    }

    fn invalid_type(found: Unexpected, expected: &dyn Expected) -> Self {
        let (shown, culprit) = match found {
            Unexpected::Str(text) => (quoted(text), Some(Value::Text(text.into()))),
            Unexpected::Float(value) => (number(value), Some(Value::Number(value))),
            Unexpected::Bool(value) => (value.to_string(), Some(Value::Bool(value))),
            Unexpected::Unit => ("empty".into(), Some(Value::Null)),
            Unexpected::Seq => ("a list".into(), None),
            _ => ("an object".into(), None),
        };
        let expected = expected.to_string();
        let wanted = match expected.as_str() {
            "f64" => "a number",
            "a sequence" => "a list",
            "a boolean" => "true or false",
            "variant identifier" => "a name",
            other if other.contains("enum") || other.contains("struct") => "an object",
            other => other,
        };
        Self::new("", format!("must be {wanted}, but is {shown}"), culprit.map(Culprit::Value))
    }

    fn unknown_variant(name: &str, known: &'static [&'static str]) -> Self {
        let reason = format!("must be one of {}, but is {}", Self::listed(known), quoted(name));
        Self::new("", reason, Some(Culprit::Value(Value::Text(name.into()))))
    }

    fn unknown_field(name: &str, known: &'static [&'static str]) -> Self {
        let reason = match known {
            [] => "is not a known field; none belongs here".into(),
            _ => format!("is not a known field; the fields are {}", known.join(", ")),
        };
        Self::new(name, reason, Some(Culprit::Name(name.into())))
    }

    fn missing_field(name: &'static str) -> Self {
        Self::new(name, "is missing".into(), None)
    }
}
