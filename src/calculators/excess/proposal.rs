//! What a treaty starts with when its file is new: the page and [`price_submission`](crate::price_submission) both take this.

use crate::common::error::Result;
use crate::files::options::Plan;
use crate::files::survey::tables::with_survey;
use crate::models::contract::layer::{Layer, MOST_LAYERS};
use crate::models::exposure::{CurveFit, CurveFitInput, ExposureCurve, fit_exposure_curve};
use crate::models::loading::{Loading, Principle};
use crate::models::loss_source::input::{Estimate, TailChoice};
use crate::models::loss_source::profile::RiskProfile;
use crate::numerics::{round_to, sorted};
use crate::submission::context::{ListInFile, SheetContext, context_of, whole_file};
use crate::submission::counts::counts_above;
use crate::submission::profile;
use serde::{Deserialize, Serialize};
use serde_with::skip_serializing_none;
use tsify::Tsify;

/// The assumptions of new work.
#[derive(Debug, Clone, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct TreatyDefaults {
    #[tsify(type = "Family | \"averaged\" | \"best\"")]
    pub family: TailChoice,
    /// Whether claims are developed where their valuations allow it.
    pub develop: bool,
    pub estimate: Estimate,
    pub loading: Loading,
    /// The exposure curve of a band that names none.
    pub curve: ExposureCurve,
    /// The yearly growth and the margin of an index clause, once one is chosen.
    pub clause_growth: f64,
    pub clause_margin: f64,
    /// How many of the cedant's own claims a market alpha is worth.
    pub market_claims: f64,
}

impl Default for TreatyDefaults {
    fn default() -> Self {
        Self {
            family: TailChoice::Averaged,
            develop: true,
            estimate: Estimate {
                threshold: true,
                reporting_threshold: true,
                count_spread: true,
                limit_profile: true,
            },
            loading: Loading {
                principle: Principle::StandardDeviation,
                factor: 0.1,
                ..Loading::default()
            },
            curve: ExposureCurve { name: Some("Swiss Re 3".into()), ..ExposureCurve::default() },
            clause_growth: 0.03,
            clause_margin: 0.1,
            market_claims: 10.0,
        }
    }
}

/// The table that a treaty is priced on.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub enum MainTable {
    Claims,
    Counts,
    Profile,
}

fn positive(amounts: impl IntoIterator<Item = f64>) -> Vec<f64> {
    sorted(amounts.into_iter().filter(|amount| (1e-20..1e20).contains(amount)))
}

fn layer(attachment: f64, limit: f64) -> Option<Layer> {
    Some(Layer { attachment, limit: Some(limit).filter(|&limit| limit > 0.0), ..Layer::default() })
}

/// A layer to start from, where a file names none. Of about 2.5 √n of the n claims, but at least 30, it attaches
/// above three fifths, and reaches to about the largest twentieth. None if no amount is above 0.
pub(super) fn layer_for_claims(amounts: impl IntoIterator<Item = f64>) -> Option<Layer> {
    let claims = Some(positive(amounts)).filter(|claims| !claims.is_empty())?;
    let count = claims.len() as f64;
    let tail = (2.5 * count.sqrt()).max(30.0).min(count);
    let exceeded_by = |claims_above: f64| claims[(count - claims_above.max(1.0)) as usize];

    let attachment = round_to(exceeded_by(0.4 * tail), 1);
    layer(attachment, round_to((exceeded_by(0.05 * tail) - attachment).max(attachment), 1))
}

/// The upper half of a table's amounts.
pub(super) fn layer_for_table(amounts: impl IntoIterator<Item = f64>) -> Option<Layer> {
    let amounts = positive(amounts);
    let (middle, last) = (amounts.get(amounts.len().saturating_sub(1) / 2)?, amounts.last()?);
    layer(*middle, last - middle)
}

pub(super) fn layer_for_profile(profile: &RiskProfile) -> Option<Layer> {
    if profile.to.iter().any(Option::is_some) {
        return layer_for_table(profile.to.iter().flatten().copied());
    }
    let columns = [&profile.sizes, &profile.sums_insured, &profile.limits];
    layer_for_claims(
        columns
            .into_iter()
            .find(|column| column.iter().any(Option::is_some))?
            .iter()
            .flatten()
            .copied(),
    )
}

#[derive(Debug, Clone, Deserialize, Tsify)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub struct TreatyFile {
    pub list: ListInFile,
    /// What the list was read as, and whether its user has said that it does not count claims.
    pub table: MainTable,
    #[serde(default)]
    pub is_no_count: bool,
    /// The treaty that was open when the file came.
    #[serde(default)]
    pub before: Option<EarlierTreaty>,
}

#[derive(Debug, Clone, Deserialize, Tsify)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub struct EarlierTreaty {
    /// How its claims were read, if that was kept.
    #[serde(default)]
    pub plan: Plan,
    #[serde(default)]
    pub treaty_year: Option<f64>,
    /// The end of its period.
    #[serde(default)]
    pub to: Option<f64>,
}

#[skip_serializing_none]
#[derive(Debug, Clone, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct TreatyProposal {
    /// What the file is. If it was read as something else, the rest does not hold.
    pub table: MainTable,
    /// What the file states, with no more layers than a treaty can have.
    pub stated: SheetContext,
    pub layers_found: u32,
    /// A layer of the right size for the data.
    pub suggested: Option<Layer>,
    /// Whether it is the next year's file of the treaty that was open.
    pub is_renewal: bool,
}

pub fn propose_treaty(
    TreatyFile { list, table, is_no_count, before }: &TreatyFile,
) -> Result<TreatyProposal> {
    let bytes = &list.data.0;
    let counts = || {
        with_survey(bytes, &whole_file(&list.plan.options), |survey| {
            Ok(counts_above(survey, bytes).is_some())
        })
    };
    let is_counts =
        *table == MainTable::Counts || *table == MainTable::Claims && !is_no_count && counts()?;
    let profile = (*table == MainTable::Profile)
        .then(|| profile::read(bytes, list.plan.clone()))
        .transpose()?;
    let mut stated = if is_counts { SheetContext::default() } else { context_of(list)? };
    let layers_found = stated.layers.len() as u32;
    stated.layers.truncate(MOST_LAYERS);
    let (table, suggested) = match &profile {
        Some((profile, _)) => (MainTable::Profile, layer_for_profile(profile)),
        None if is_counts => (MainTable::Counts, layer_for_table(list.amounts.iter().copied())),
        None if stated.is_profile_alone => (MainTable::Profile, None),
        None => (MainTable::Claims, layer_for_claims(list.amounts.iter().copied())),
    };
    let is_renewal = table == MainTable::Claims
        && before.as_ref().is_some_and(|before| before.is_renewed_by(&list.plan, &stated));
    Ok(TreatyProposal { table, stated, layers_found, suggested, is_renewal })
}

impl EarlierTreaty {
    /// A renewal is for a later year, and has the same headers but for one. A plan that kept no headers matches any.
    fn is_renewed_by(&self, plan: &Plan, stated: &SheetContext) -> bool {
        fn headers(plan: &Plan) -> std::collections::BTreeSet<&str> {
            let columns = plan.options.shape.iter().flat_map(|shape| shape.split('|'));
            columns
                .map(|column| column.trim_start_matches(|letter: char| letter.is_ascii_digit()))
                .collect()
        }
        let year = |treaty_year: Option<f64>, to: Option<f64>| treaty_year.or(to.map(f64::ceil));
        let years = year(self.treaty_year, self.to).zip(year(stated.treaty_year, stated.to));
        years.is_some_and(|(then, now)| now > then)
            && headers(&self.plan).difference(&headers(plan)).count() <= 1
    }
}

/// The exposure curve that a list of claims follows. Without a threshold, the list starts at its smallest claim.
pub fn fit_listed_curve(input: &CurveFitInput) -> Result<CurveFit> {
    let least = || input.losses.iter().copied().filter(|&loss| loss > 0.0).reduce(f64::min);
    fit_exposure_curve(&CurveFitInput {
        threshold: input.threshold.or_else(least),
        ..input.clone()
    })
}
