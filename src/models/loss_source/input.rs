//! What a tail can be priced from: past claims, counts above amounts, or its parameters.

use crate::common::input::times;
use crate::models::frequency::Frequency;
use crate::models::history::period::StatedPeriod;
use crate::models::history::{ByYear, ClaimList, Valuation};
use crate::models::severity::Severity;
use crate::models::severity::fit::Family;
use serde::{Deserialize, Serialize};
use serde_with::skip_serializing_none;
use tsify::Tsify;

/// Past claims, and what is known of the years in which they happened.
#[skip_serializing_none]
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub struct Experience {
    /// The amount of each claim, in any order.
    #[tsify(type = "ArrayLike<number>")]
    pub claims: Vec<f64>,
    /// When each claim happened: a year, a year with a fraction, or a date like `2019-03-14`.
    #[serde(default, deserialize_with = "times::column")]
    #[tsify(type = "ArrayLike<number | string | null>")]
    pub times: Vec<Option<f64>>,
    /// When observation began. Years are counted from here, so 2012.5 gives July years.
    #[serde(default)]
    pub from: Option<f64>,
    /// When observation ended: 2025 is the end of 2024.
    #[serde(default)]
    pub to: Option<f64>,
    /// How many years were observed, where the start is not known.
    #[serde(default)]
    pub years: Option<f64>,
    /// The tail is fitted to the indexed claims above this. If absent, it is estimated, or else takes them all.
    #[serde(default)]
    pub threshold: Option<f64>,
    /// The amount from which claims were listed.
    #[serde(default)]
    pub reporting_threshold: Option<f64>,
    /// A claim at or above this amount is known only to have reached it.
    #[serde(default)]
    pub policy_limit: Option<f64>,
    /// Each claim's own policy limit. The lesser of this and `policyLimit` holds.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    #[tsify(type = "ArrayLike<number | null>")]
    pub policy_limits: Vec<Option<f64>>,
    /// Years of the period that do not count, nor do their claims.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    #[tsify(type = "ArrayLike<number>")]
    pub left_out_years: Vec<f64>,
    /// Claims that do not count, by their place in the list from 0.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    #[tsify(type = "ArrayLike<number>")]
    pub left_out_claims: Vec<u32>,
    /// Whether each year's reported share is estimated from the `valuations`.
    #[serde(default, skip_serializing_if = "is_default")]
    pub develop: bool,
    /// The reported shares, where they are known: of the last year, of the one before, and so on.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    #[tsify(type = "ArrayLike<number>")]
    pub reported_pattern: Vec<f64>,
    /// With `develop`: shares that replace the estimated ones, at the ages 1, 2 and so on. `null` keeps an estimate.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    #[tsify(type = "ArrayLike<number | null>")]
    pub reported_by_age: Vec<Option<f64>>,
    /// The claims at each valuation, the earliest first.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub valuations: Vec<Valuation>,
    /// Figures for each year observed.
    #[serde(default)]
    pub by_year: Option<ByYear>,
    /// The year to whose prices claims are indexed, and at whose prices the threshold is.
    #[serde(default, skip_serializing_if = "is_default")]
    pub index_to: IndexTo,
    /// Whether every year's list is taken to hold all its claims above the threshold, even where
    /// indexing lifts the reporting threshold of an old year beyond it.
    #[serde(default, skip_serializing_if = "is_default")]
    pub complete: bool,
    /// The tail to price on.
    #[serde(default, skip_serializing_if = "is_default")]
    #[tsify(type = "Family | \"averaged\" | \"best\"")]
    pub family: TailChoice,
    /// What is known of such claims elsewhere. It goes with the averaged tail or the Pareto.
    #[serde(default)]
    pub market: Option<Market>,
    /// A tail that is taken as known. The claims then give only their number.
    #[serde(default)]
    pub severity: Option<Severity>,
}

/// What to estimate from the claims where it is not given. New work has all four on.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(default, rename_all = "camelCase", deny_unknown_fields)]
pub struct Estimate {
    /// The amount above which the tail is fitted: it leaves the 1.5 √n largest claims, and at least 30.
    pub threshold: bool,
    /// The amount from which claims were listed, so that a stray row below it does not count.
    pub reporting_threshold: bool,
    /// How much more than Poisson the yearly number of claims varies.
    pub count_spread: bool,
    /// Next year's policy limits, as those of the listed claims.
    pub limit_profile: bool,
}

/// A Pareto alpha that is known from the market.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(deny_unknown_fields)]
pub struct Market {
    /// The Pareto alpha.
    pub alpha: f64,
    /// How many claims that knowledge is worth.
    pub claims: f64,
}

/// How far past claims are indexed.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub enum IndexTo {
    /// To the year that is priced.
    #[default]
    TreatyYear,
    /// To the last year observed. [`further_inflation`](crate::TreatyInput::further_inflation) carries them on. Every year is
    /// then taken to be complete above the threshold.
    LastYear,
}

/// Which tail is priced on.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase", expecting = "averaged, best, or the name of a family")]
#[non_exhaustive]
pub enum TailChoice {
    /// All the tails from the Pareto to the exponential, each by how likely it is.
    #[default]
    Averaged,
    /// The family with the lowest AIC.
    Best,
    /// This family.
    #[serde(untagged)]
    Family(Family),
}

/// The number of claims above each of some amounts.
#[skip_serializing_none]
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(deny_unknown_fields)]
pub struct CountsTable {
    /// The amounts, in any order.
    #[tsify(type = "ArrayLike<number>")]
    pub points: Vec<f64>,
    /// The number of claims above each amount.
    #[tsify(type = "ArrayLike<number>")]
    pub counts: Vec<f64>,
    /// The years that the counts cover.
    pub years: f64,
    /// Rows below this amount are left out of the fit.
    #[serde(default)]
    pub threshold: Option<f64>,
    /// The tail to price on.
    #[serde(default, skip_serializing_if = "is_default")]
    #[tsify(type = "Family | \"averaged\" | \"best\"")]
    pub family: TailChoice,
    /// What is known of such claims elsewhere. It goes with the averaged tail or the Pareto.
    #[serde(default)]
    pub market: Option<Market>,
    /// A tail that is taken as known. The counts then give only the number of claims.
    #[serde(default)]
    pub severity: Option<Severity>,
}

/// A tail, and the number of claims in it.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(deny_unknown_fields)]
pub struct Parameters {
    /// The size of a claim.
    pub severity: Severity,
    /// The yearly number of those claims.
    pub frequency: Frequency,
}

fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

impl Experience {
    pub(crate) fn observed(&self) -> StatedPeriod {
        StatedPeriod { from: self.from, to: self.to, years: self.years }
    }

    /// What its history is made from.
    pub(crate) fn list(&self) -> ClaimList {
        ClaimList {
            claims: self.claims.clone(),
            times: self.times.clone(),
            observed: self.observed(),
            policy_limit: self.policy_limit,
            policy_limits: self.policy_limits.clone(),
            left_out_years: self.left_out_years.clone(),
            left_out_claims: self.left_out_claims.clone(),
            valuations: self.valuations.clone(),
            by_year: self.by_year.clone(),
        }
    }
}
