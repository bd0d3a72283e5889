//! What a history is made from.

use super::period::StatedPeriod;
use serde::{Deserialize, Serialize};
use tsify::Tsify;

/// Past claims as they are listed. Its fields are described at [`Experience`](crate::Experience).
#[derive(Default, PartialEq)]
pub struct ClaimList {
    pub claims: Vec<f64>,
    pub times: Vec<Option<f64>>,
    pub observed: StatedPeriod,
    pub policy_limit: Option<f64>,
    pub policy_limits: Vec<Option<f64>>,
    pub left_out_years: Vec<f64>,
    pub left_out_claims: Vec<u32>,
    pub valuations: Vec<Valuation>,
    pub by_year: Option<ByYear>,
}

/// How past years are brought to the year that is priced. Its fields are described at [`TreatyInput`](crate::TreatyInput).
#[derive(Default, PartialEq)]
pub struct Restatement {
    pub treaty_year: Option<f64>,
    pub inflation: Option<f64>,
    pub superimposed_inflation: Option<f64>,
    pub premium_inflation: Option<f64>,
    pub rate_changes: Vec<f64>,
    pub subject_premium: Option<f64>,
    pub exposure: Option<f64>,
}

/// What the claims stood at, at one time.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(deny_unknown_fields)]
pub struct Valuation {
    /// The time of the valuation, as a year with a fraction or, below 1,000, its age in years from the start of a claim's year.
    pub at: f64,
    /// Each claim's amount then, and none for a claim that had no figure then.
    #[tsify(type = "ArrayLike<number | null>")]
    pub amounts: Vec<Option<f64>>,
}

/// A table with a row for each year. A column may be left out.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(deny_unknown_fields)]
pub struct ByYear {
    /// The calendar year in which each row starts.
    #[tsify(type = "ArrayLike<number>")]
    pub years: Vec<f64>,
    /// The level of claim costs, such as 100, 103, 107.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    #[tsify(type = "ArrayLike<number | null>")]
    pub index: Vec<Option<f64>>,
    /// The share of a year's claims that is known by now.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    #[tsify(type = "ArrayLike<number | null>")]
    pub reported: Vec<Option<f64>>,
    /// The premium, at the prices of its own year.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    #[tsify(type = "ArrayLike<number | null>")]
    pub premium: Vec<Option<f64>>,
    /// A volume that is not money, such as vehicles. It goes before the premium, unless only that is known for the treaty year.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    #[tsify(type = "ArrayLike<number | null>")]
    pub exposure: Vec<Option<f64>>,
}
