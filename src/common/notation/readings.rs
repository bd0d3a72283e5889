//! What a text may mean, where conventions differ.

use serde::{Deserialize, Serialize};
use tsify::Tsify;

/// The mark between whole numbers and fractions.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize, Tsify)]
pub enum DecimalMark {
    /// 1,250.50
    #[default]
    #[serde(rename = ".")]
    Point,
    /// 1.250,50
    #[serde(rename = ",")]
    Comma,
}

/// One of the two ways in which a number or a date is written.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Convention {
    /// A decimal point, or the day first.
    First,
    /// A decimal comma, or the month first.
    Second,
}

impl From<DecimalMark> for Convention {
    fn from(mark: DecimalMark) -> Self {
        if mark == DecimalMark::Point { Self::First } else { Self::Second }
    }
}

/// What a text means under each [`Convention`].
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Readings<T> {
    pub first: Option<T>,
    pub second: Option<T>,
}

impl<T: Copy + PartialEq> Readings<T> {
    /// A text that means nothing under either convention.
    pub const NONE: Self = Self { first: None, second: None };

    /// A text that means the same under both.
    pub fn plain(value: T) -> Self {
        Self { first: Some(value), second: Some(value) }
    }

    pub fn under(self, convention: Convention) -> Option<T> {
        if convention == Convention::First { self.first } else { self.second }
    }

    /// The reading under the given convention, or else the only one there is.
    pub fn preferring(self, convention: Convention) -> Option<T> {
        self.under(convention).or(self.any())
    }

    pub fn any(self) -> Option<T> {
        self.first.or(self.second)
    }

    /// Whether both conventions give a reading, and they differ.
    pub fn is_ambiguous(self) -> bool {
        matches!(self.first.zip(self.second), Some((first, second)) if first != second)
    }
}
