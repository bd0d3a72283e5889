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

/// What a text means under each of two conventions: point or comma, day or month first.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Readings<T>(pub [Option<T>; 2]);

impl<T: Copy + PartialEq> Readings<T> {
    /// A text that means nothing under either convention.
    pub const NONE: Self = Self([None, None]);

    /// A text that means the same under both.
    pub fn plain(value: T) -> Self {
        Self([Some(value); 2])
    }

    /// The reading under the given convention, or else the only one there is.
    pub fn preferring(self, convention: usize) -> Option<T> {
        self.0[convention].or(self.0[1 - convention])
    }

    pub fn any(self) -> Option<T> {
        self.preferring(0)
    }

    /// Whether both conventions give a reading, and they differ.
    pub fn is_ambiguous(self) -> bool {
        matches!(self.0, [Some(first), Some(second)] if first != second)
    }
}
