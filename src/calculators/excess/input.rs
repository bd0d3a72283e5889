//! All that can be said of a treaty and of the evidence for its price.

use crate::common::error::Warning;
use crate::models::contract::layer::Layer;
use crate::models::contract::long_tail::IndexClause;
use crate::models::frequency::CountSpread;
use crate::models::history::Restatement;
use crate::models::loading::Loading;
use crate::models::loss_source::input::{CountsTable, Estimate, Experience, Parameters};
use crate::models::loss_source::limits::LimitProfile;
use crate::models::loss_source::profile::RiskProfile;
use serde::{Deserialize, Serialize, Serializer};
use serde_with::skip_serializing_none;
use tsify::Tsify;

/// The input of [`price_treaty`](crate::price_treaty). It takes one of `experience`, `counts` and
/// `parameters`, or a `profile`, or both.
#[skip_serializing_none]
#[derive(Debug, Clone, Default, Serialize, Deserialize, Tsify)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub struct TreatyInput {
    /// The layers, up to 20.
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
    /// What to estimate from the claims where it is not given.
    #[serde(default)]
    pub estimate: Estimate,
    /// The policy limits of the treaty year, which cap the claims of the tail. A `profile` has limits of its own.
    #[serde(default)]
    pub limit_profile: Option<LimitProfile>,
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
    #[serde(default, skip_serializing_if = "Vec::is_empty", serialize_with = "as_blanks")]
    #[tsify(type = "unknown[]")]
    pub questions: Vec<serde::de::IgnoredAny>,
    /// The warnings of that reading, which are passed on.
    #[serde(default)]
    pub warnings: Vec<Warning>,
    /// The sources of that reading. They do not enter the price.
    #[serde(default, skip_serializing)]
    #[tsify(type = "unknown")]
    pub sources: Option<serde::de::IgnoredAny>,
}

/// Only the number of open questions is kept, which is enough to refuse a price.
fn as_blanks<S: Serializer>(
    questions: &[serde::de::IgnoredAny],
    serializer: S,
) -> Result<S::Ok, S::Error> {
    serializer.collect_seq(questions.iter().map(|_| ()))
}

impl TreatyInput {
    pub(super) fn restatement(&self) -> Restatement {
        Restatement {
            treaty_year: self.treaty_year,
            inflation: self.inflation,
            superimposed_inflation: self.superimposed_inflation,
            premium_inflation: self.premium_inflation,
            rate_changes: self.rate_changes.clone(),
            subject_premium: self.subject_premium,
            exposure: self.exposure,
        }
    }
}

/// Growth of every claim by the same factor.
#[derive(Debug, Clone, Copy, Default, Serialize, Deserialize, Tsify)]
#[serde(deny_unknown_fields)]
pub struct FurtherInflation {
    /// The yearly growth of wages.
    #[serde(default)]
    pub wages: f64,
    /// The yearly growth of claims beyond that.
    #[serde(default)]
    pub superimposed: f64,
    /// The years over which claims grow.
    pub years: f64,
}

/// By how much two things grew over the same time.
#[derive(Debug, Clone, Copy, Default, Serialize, Deserialize, Tsify)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub struct ObservedGrowth {
    /// The growth of every claim.
    pub claims: f64,
    /// The growth of the mean excess above a fixed amount.
    pub mean_excess: f64,
}

/// What to work out besides the quote.
#[skip_serializing_none]
#[derive(Debug, Clone, Copy, Default, Serialize, Deserialize, Tsify)]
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
    /// `false` leaves out the ranges, the checks and the what-ifs, for a program that wants only the quote.
    pub doubt: Option<bool>,
}
