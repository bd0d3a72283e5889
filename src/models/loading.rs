//! The principles by which a premium is loaded for risk.

use serde::Deserialize;
use tsify::Tsify;

/// What the loading is in proportion to.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum Principle {
    /// The expected loss.
    #[default]
    ExpectedValue,
    /// The standard deviation of the loss.
    StandardDeviation,
    /// Its variance.
    Variance,
}
