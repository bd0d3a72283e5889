//! The range within which an estimate is likely to lie.

use serde::Serialize;
use tsify::Tsify;

/// A range of values.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Tsify)]
#[non_exhaustive]
pub struct Interval {
    /// Its lower end.
    pub low: f64,
    /// Its upper end.
    pub high: f64,
}
