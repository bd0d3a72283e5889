//! What a calculation says besides its figures: an error that stops it, or a warning beside them.

use super::message::{Message, MessageValues};
use serde::{Deserialize, Serialize};
use tsify::Tsify;

/// The outcome of a calculation.
pub type Result<T> = std::result::Result<T, Error>;

/// Bad input: which field is at fault, and what would be valid.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Tsify, thiserror::Error)]
#[tsify(rename = "Refusal")]
#[error("{field}: {reason}")]
#[non_exhaustive]
pub struct Error {
    /// The path of the field as JavaScript spells it, such as `severity.alpha` or `claims.17`.
    pub field: String,
    /// What is wrong, as a sentence.
    pub reason: String,
    /// A name that stays the same from release to release, such as `not-positive`.
    pub code: String,
    /// The figures and names in the sentence.
    #[tsify(type = "Record<string, number | string>")]
    pub values: MessageValues,
}

impl Error {
    pub(crate) fn new(field: impl Into<String>, message: Message) -> Self {
        let Message { code, text, values } = message;
        Self { field: field.into(), reason: text, code, values }
    }

    /// The same error, seen from the object that holds the field under `parent`.
    pub(crate) fn within(self, parent: impl std::fmt::Display) -> Self {
        Self { field: joined(parent, &self.field), ..self }
    }

    /// The same error, about another field.
    pub(crate) fn at(self, field: impl Into<String>) -> Self {
        Self { field: field.into(), ..self }
    }
}

/// Something the user should know before relying on a result.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, Tsify)]
#[non_exhaustive]
pub struct Warning {
    /// A name that stays the same from release to release, such as `few-claims`.
    pub code: String,
    /// The warning in a sentence or two.
    pub message: String,
    /// The path of the input that it is about.
    #[serde(default)]
    pub field: String,
    /// The figures and names in the message.
    #[serde(default)]
    #[tsify(type = "Record<string, number | string>")]
    pub values: MessageValues,
}

impl Warning {
    pub(crate) fn new(field: impl Into<String>, message: Message) -> Self {
        let Message { code, text, values } = message;
        Self { code, message: text, field: field.into(), values }
    }

    /// The same warning, seen from the object that holds the field under `parent`.
    pub(crate) fn within(self, parent: impl std::fmt::Display) -> Self {
        Self { field: joined(parent, &self.field), ..self }
    }
}

fn joined(parent: impl std::fmt::Display, field: &str) -> String {
    if field.is_empty() { parent.to_string() } else { format!("{parent}.{field}") }
}

/// An [`Error`] from its field, and then as in [`message`](super::message::message).
macro_rules! error {
    ($field:expr, $($message:tt)+) => {
        $crate::common::error::Error::new($field, $crate::common::message::message!($($message)+))
    };
}
pub(crate) use error;

/// Returns an [`error`] unless the condition holds. NaN fails any comparison, and so is refused too.
macro_rules! ensure {
    ($condition:expr, $($error:tt)+) => {
        let holds: bool = $condition;
        if !holds {
            return Err($crate::common::error::error!($($error)+));
        }
    };
}
pub(crate) use ensure;

/// Adds a [`Warning`] to a list, with the arguments of [`error`].
macro_rules! warning {
    ($list:expr, $field:expr, $($message:tt)+) => {
        $list.push($crate::common::error::Warning::new(
            $field,
            $crate::common::message::message!($($message)+),
        ))
    };
}
pub(crate) use warning;
