//! What a calculation says besides its figures: an error that stops it, or a warning beside them.

use serde::{Deserialize, Serialize};
use tsify::Tsify;

/// The outcome of a calculation.
pub type Result<T> = std::result::Result<T, Error>;

/// Bad input: which field is at fault, and what would be valid.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("{field}: {reason}")]
#[non_exhaustive]
pub struct Error {
    /// The path of the field as JavaScript spells it, such as `severity.alpha` or `claims.17`.
    pub field: String,
    /// What is wrong, worded to follow the field's name.
    pub reason: String,
}

impl Error {
    pub(crate) fn new(field: impl Into<String>, reason: impl Into<String>) -> Self {
        Self { field: field.into(), reason: reason.into() }
    }

    /// The same error, seen from the object that holds the field under `parent`.
    pub(crate) fn within(self, parent: impl std::fmt::Display) -> Self {
        let field = if self.field.is_empty() {
            parent.to_string()
        } else {
            format!("{parent}.{}", self.field)
        };
        Self { field, ..self }
    }

    /// The same reason, laid at the door of another field.
    pub(crate) fn at(self, field: impl Into<String>) -> Self {
        Self { field: field.into(), ..self }
    }
}

/// Returns an [`Error`] for `field` unless the condition holds. NaN fails any comparison, and so
/// is refused too.
macro_rules! ensure {
    ($condition:expr, $field:expr, $($reason:tt)+) => {
        let holds: bool = $condition;
        if !holds {
            return Err($crate::common::error::Error::new($field, format!($($reason)+)));
        }
    };
}
pub(crate) use ensure;

/// Something the user should know before relying on a result.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, Tsify)]
#[non_exhaustive]
pub struct Warning {
    /// A name that stays the same from release to release, such as `few-claims`.
    pub code: String,
    /// The warning in a sentence or two.
    pub message: String,
}

/// Adds a [`Warning`] to a list.
macro_rules! warning {
    ($list:expr, $code:literal, $($message:tt)+) => {
        $list.push($crate::common::error::Warning { code: $code.into(), message: format!($($message)+) })
    };
}
pub(crate) use warning;
