//! What is known of a portfolio and its tariff.

use super::limited::LimitedFluctuationInput;
use crate::models::history::ClaimsHistory;
use serde::Deserialize;
use tsify::Tsify;

/// The input of [`price_credibility`](crate::price_credibility).
#[derive(Debug, Clone, Default, Deserialize, Tsify)]
#[serde(default, rename_all = "camelCase", deny_unknown_fields)]
pub struct Portfolio {
    /// The standard, the tariff and the experience, as far as they are known.
    pub figures: LimitedFluctuationInput,
    /// Its claims, which give the count, the spread and the observed premium.
    #[tsify(type = "ArrayLike<number>")]
    pub amounts: Option<Vec<f64>>,
    /// Or else its claims with their years, and its exposure or premium by year.
    pub history: Option<ClaimsHistory>,
    /// The share of the tariff premium that is meant for claims. If absent, all: it is a risk premium.
    pub loss_ratio: Option<f64>,
    /// The most that one claim counts for.
    pub cap: Option<f64>,
    /// The share of the expected cost that lies above that cap. If absent, that of a lognormal fitted to the claims.
    pub large_share: Option<f64>,
    /// Its risk-years, where the history has none.
    pub exposure: Option<f64>,
    /// The years observed. If absent, 1.
    pub years: Option<f64>,
    /// The columns of Derron's table.
    pub probabilities: Vec<f64>,
    /// The tolerances in the rows of Derron's table.
    pub tolerances: Vec<f64>,
}
