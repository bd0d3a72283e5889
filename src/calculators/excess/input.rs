//! All that can be said of a treaty and of the evidence for its price.

use super::profile::RiskProfile;
use super::quote::Loading;
use super::terms::Layer;
use crate::common::error::Warning;
use crate::common::input::times;
use crate::models::frequency::{CountSpread, Frequency};
use crate::models::severity::Severity;
use crate::models::severity::fit::Family;
use serde::Deserialize;
use serde::Serialize;
use serde_with::skip_serializing_none;
use tsify::Tsify;

/// The input of [`price_treaty`](crate::price_treaty). It takes one of `experience`, `counts` and
/// `parameters`, or a `profile`, or both.
#[derive(Debug, Clone, Default, Deserialize, Tsify)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub struct TreatyInput {
    /// Up to 20.
    pub layers: Vec<Layer>,
    /// Past claims.
    #[serde(default)]
    pub experience: Option<Experience>,
    /// The number of past claims above each of some amounts.
    #[serde(default)]
    pub counts: Option<CountsTable>,
    /// A tail that is known.
    #[serde(default)]
    pub parameters: Option<Parameters>,
    /// The year that is priced. If absent, the one after the last year observed.
    #[serde(default)]
    pub treaty_year: Option<f64>,
    /// The yearly rate that brings claims to the treaty year. Counts and parameters get one year of it.
    #[serde(default)]
    pub inflation: Option<f64>,
    /// The yearly growth of claims beyond that rate or the index. Premium does not share it.
    #[serde(default)]
    pub superimposed_inflation: Option<f64>,
    /// The change of the premium rates in each of the latest years, ending with the treaty year.
    #[serde(default)]
    #[tsify(type = "ArrayLike<number>")]
    pub rate_changes: Vec<f64>,
    /// The share of a loss that is paid 1, 2, 3... years on.
    #[serde(default)]
    #[tsify(type = "ArrayLike<number>")]
    pub payment_pattern: Vec<f64>,
    /// An index clause on all the layers.
    #[serde(default)]
    pub index_clause: Option<IndexClause>,
    /// The yearly rate at which losses are discounted. The premium then rests on their present value.
    #[serde(default)]
    pub interest: Option<f64>,
    /// The yearly rate that brings past premium to the treaty year. If absent, it grows as the claims do.
    #[serde(default)]
    pub premium_inflation: Option<f64>,
    /// Growth of all claims that comes on top, after the fit.
    #[serde(default)]
    pub further_inflation: Option<FurtherInflation>,
    /// The premium of the business that is covered, in the treaty year.
    #[serde(default)]
    pub subject_premium: Option<f64>,
    /// The treaty year's exposure, in the unit of `byYear.exposure`. If absent, the last year's.
    #[serde(default)]
    pub exposure: Option<f64>,
    /// How the yearly number of claims varies.
    #[serde(default)]
    pub count_spread: Option<CountSpread>,
    /// A lower threshold to extend a Pareto or Benktander tail to.
    #[serde(default)]
    pub extrapolate_to: Option<f64>,
    /// Where unlimited layers end. The averaged tail needs one, and takes 100 times the largest claim if it is absent.
    #[serde(default)]
    pub largest_possible_claim: Option<f64>,
    /// What is added to the expected loss. Nothing, if absent.
    #[serde(default)]
    pub loading: Option<Loading>,
    /// Growth that was seen, from which Benktander's b follows.
    #[serde(default)]
    pub observed_growth: Option<ObservedGrowth>,
    /// Figures that take longer, and so are given only if asked for.
    #[serde(default)]
    pub details: Details,
    /// The risks that are covered, for exposure rating.
    #[serde(default)]
    pub profile: Option<RiskProfile>,
    /// The questions of [`read_submission`](crate::read_submission). While there is one, there is no price.
    #[serde(default)]
    #[tsify(type = "unknown[]")]
    pub questions: Vec<serde::de::IgnoredAny>,
    /// Its warnings, which are passed on.
    #[serde(default)]
    pub warnings: Vec<Warning>,
    /// Its sources, which are not read.
    #[serde(default)]
    #[tsify(type = "unknown")]
    pub sources: Option<serde::de::IgnoredAny>,
}

impl TreatyInput {
    /// Whether there is anything but a profile to price on.
    pub(super) fn has_tail(&self) -> bool {
        self.experience.is_some() || self.counts.is_some() || self.parameters.is_some()
    }
}

/// What the claims stood at, at one time.
#[derive(Debug, Clone, Default, Serialize, Deserialize, Tsify)]
#[serde(deny_unknown_fields)]
pub struct Valuation {
    /// That time as a year with a fraction or, below 1,000, its age in years from the start of a claim's year.
    pub at: f64,
    /// One for each claim, and none for a claim that had no figure then.
    #[tsify(type = "ArrayLike<number | null>")]
    pub amounts: Vec<Option<f64>>,
}

/// Past claims, and what is known of the years in which they happened.
#[skip_serializing_none]
#[derive(Debug, Clone, Default, Serialize, Deserialize, Tsify)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub struct Experience {
    /// Their amounts, in any order.
    #[tsify(type = "ArrayLike<number>")]
    pub claims: Vec<f64>,
    /// When each happened: a year, a year with a fraction, or a date like `2019-03-14`.
    #[serde(default, deserialize_with = "times::column")]
    #[tsify(type = "ArrayLike<number | string | null>")]
    pub times: Vec<Option<f64>>,
    /// When observation began. Years are counted from here, so 2012.5 gives July years.
    #[serde(default)]
    pub from: Option<f64>,
    /// When it ended: 2025 is the end of 2024.
    #[serde(default)]
    pub to: Option<f64>,
    /// How long it lasted, where its start is not known.
    #[serde(default)]
    pub years: Option<f64>,
    /// The tail is fitted to the indexed claims above this. If absent, to all of them.
    #[serde(default)]
    pub threshold: Option<f64>,
    /// The amount from which claims were listed.
    #[serde(default)]
    pub reporting_threshold: Option<f64>,
    /// A claim at or above this amount is known only to have reached it.
    #[serde(default)]
    pub policy_limit: Option<f64>,
    /// The same for each claim by itself. The lesser of the two holds.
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
    /// Whether each year's reported share is estimated from the `valuations`, by Schnieper's method.
    #[serde(default, skip_serializing_if = "is_default")]
    pub develop: bool,
    /// Or else those shares as they are known: of the last year, of the one before, and so on.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    #[tsify(type = "ArrayLike<number>")]
    pub reported_pattern: Vec<f64>,
    /// The claims at each valuation, the earliest first.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub valuations: Vec<Valuation>,
    /// Figures for each year observed.
    #[serde(default)]
    pub by_year: Option<ByYear>,
    /// The year to whose prices claims are indexed, and at whose prices the threshold is.
    #[serde(default, skip_serializing_if = "is_default")]
    pub index_to: IndexTo,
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

/// A Pareto alpha that is known from the market.
#[derive(Debug, Clone, Copy, Default, Serialize, Deserialize, Tsify)]
#[serde(deny_unknown_fields)]
pub struct Market {
    /// Its value.
    pub alpha: f64,
    /// How many claims that knowledge is worth.
    pub claims: f64,
}

/// A table with a row for each year. A column may be left out.
#[derive(Debug, Clone, Default, Serialize, Deserialize, Tsify)]
#[serde(deny_unknown_fields)]
pub struct ByYear {
    /// The calendar year in which each starts.
    #[tsify(type = "ArrayLike<number>")]
    pub years: Vec<f64>,
    /// The level of claim costs, such as 100, 103, 107.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    #[tsify(type = "ArrayLike<number | null>")]
    pub index: Vec<Option<f64>>,
    /// The share of its claims that is known by now.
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

/// How far past claims are indexed.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub enum IndexTo {
    /// To the year that is priced.
    #[default]
    TreatyYear,
    /// To the last year observed. [`TreatyInput::further_inflation`] carries them on. Every year is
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
#[derive(Debug, Clone, Default, Serialize, Deserialize, Tsify)]
#[serde(deny_unknown_fields)]
pub struct CountsTable {
    /// The amounts, in any order.
    #[tsify(type = "ArrayLike<number>")]
    pub points: Vec<f64>,
    /// The number of claims above each.
    #[tsify(type = "ArrayLike<number>")]
    pub counts: Vec<f64>,
    /// The time that they cover.
    pub years: f64,
    /// Rows below this amount are left out of the fit.
    #[serde(default)]
    pub threshold: Option<f64>,
    /// The tail to price on.
    #[serde(default, skip_serializing_if = "is_default")]
    #[tsify(type = "Family | \"averaged\" | \"best\"")]
    pub family: TailChoice,
    /// As in [`Experience::market`].
    #[serde(default)]
    pub market: Option<Market>,
    /// As in [`Experience::severity`].
    #[serde(default)]
    pub severity: Option<Severity>,
}

/// A tail, and the number of claims in it.
#[derive(Debug, Clone, Default, Deserialize, Tsify)]
#[serde(deny_unknown_fields)]
pub struct Parameters {
    /// The size of a claim.
    pub severity: Severity,
    /// The yearly number of those claims.
    pub frequency: Frequency,
}

/// A clause by which a layer's amounts follow an index until a claim is paid.
#[derive(Debug, Clone, Copy, Default, Deserialize, Tsify)]
#[serde(deny_unknown_fields)]
pub struct IndexClause {
    /// What it does once the index exceeds the margin.
    pub kind: IndexClauseKind,
    /// The yearly growth of the index.
    pub growth: f64,
    /// The rise up to which the clause does nothing.
    #[serde(default)]
    pub margin: Option<f64>,
}

/// The usual index clauses.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum IndexClauseKind {
    /// It takes all of the rise, and has no margin.
    #[default]
    Full,
    /// Beyond the margin, it takes all of the rise.
    Franchise,
    /// Beyond the margin, it takes only the rise above that.
    Severe,
}

/// Growth of every claim by the same factor.
#[derive(Debug, Clone, Copy, Default, Deserialize, Tsify)]
#[serde(deny_unknown_fields)]
pub struct FurtherInflation {
    /// The yearly growth of wages.
    #[serde(default)]
    pub wages: f64,
    /// The yearly growth of claims beyond that.
    #[serde(default)]
    pub superimposed: f64,
    /// For how long.
    pub years: f64,
}

/// By how much two things grew over the same time.
#[derive(Debug, Clone, Copy, Default, Deserialize, Tsify)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub struct ObservedGrowth {
    /// Every claim.
    pub claims: f64,
    /// The mean excess above a fixed amount.
    pub mean_excess: f64,
}

/// What to work out besides the quote.
#[derive(Debug, Clone, Copy, Default, Deserialize, Tsify)]
#[serde(default, rename_all = "camelCase", deny_unknown_fields)]
pub struct Details {
    /// The fit and the price of every family.
    pub families: bool,
    /// The largest past claims, with their part in each layer.
    pub claims: bool,
    /// With `claims`: those that reach no layer too, and up to 50,000.
    pub every_claim: bool,
    /// The geared effect of inflation.
    pub gearing: bool,
    /// The return periods of this layer, counted from 0.
    pub annual_loss: Option<u32>,
}

fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}
