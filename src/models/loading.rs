//! The principles by which a premium is loaded for risk.

use serde::{Deserialize, Serialize};
use tsify::Tsify;

/// What the loading is in proportion to.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum Principle {
    /// The expected loss.
    #[default]
    ExpectedValue,
    /// The standard deviation of the loss.
    StandardDeviation,
    /// The variance of the loss.
    Variance,
}

/// What is added to the expected loss.
#[derive(Debug, Clone, Copy, Default, Serialize, Deserialize, Tsify)]
#[serde(default, deny_unknown_fields)]
pub struct Loading {
    /// What the loading for risk is in proportion to.
    pub principle: Principle,
    /// The factor on the measure that the principle names.
    pub factor: f64,
    /// The expenses, as a share of the premium.
    pub expenses: f64,
    /// The brokerage, as a share of the premium.
    pub brokerage: f64,
}
