//! What a portfolio starts with when its file is new.

use crate::common::error::Result;
use crate::files::roles::{Need, Role, Wanted};
use crate::files::survey::tables::with_survey;
use crate::numerics::round_to;
use crate::submission::context::{ListInFile, SheetContext, context_of, whole_file};
use serde::Serialize;
use serde_with::skip_serializing_none;
use tsify::Tsify;

/// A longer table is taken for a list of claims, whatever its columns are.
const MOST_PERIODS: usize = 1_000;

/// The assumptions of new work.
#[derive(Debug, Clone, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct CredibilityDefaults {
    /// Experience is fully credible if it lies within the tolerance with this probability.
    pub probability: f64,
    pub tolerance: f64,
    /// The chances with which the sequential test may err.
    pub wrong_change: f64,
    pub wrong_keep: f64,
}

impl Default for CredibilityDefaults {
    fn default() -> Self {
        Self { probability: 0.99, tolerance: 0.05, wrong_change: 0.05, wrong_keep: 0.05 }
    }
}

#[skip_serializing_none]
#[derive(Debug, Clone, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct PortfolioProposal {
    /// Whether the table counts the claims of periods, for the sequential test.
    pub is_periods: bool,
    pub stated: SheetContext,
    /// What the last year paid for a unit of its exposure.
    pub tariff: Option<f64>,
    /// Where the premium is the only volume, the tariff is all of it: a rate of 1.
    pub tariff_rate: Option<f64>,
}

pub fn propose_portfolio(list: &ListInFile) -> Result<PortfolioProposal> {
    let wanted = [Role::Period, Role::Exposure, Role::Count].map(|role| Wanted {
        role,
        need: Need::Extra,
        across: false,
    });
    let is_periods = with_survey(&list.data.0, &whole_file(&list.plan.options), |survey| {
        let chosen = survey.choose(&wanted, None);
        let has =
            |role| chosen.assigned.plan.roles.get(&role).is_some_and(|columns| !columns.is_empty());
        Ok(has(Role::Count) && has(Role::Exposure) && chosen.table.sheet.body.len() <= MOST_PERIODS)
    })?;
    let stated = context_of(list)?;
    let tariff = stated.premium_per_exposure.map(|premium| round_to(premium, 6));
    Ok(PortfolioProposal {
        is_periods,
        tariff_rate: (tariff.is_none() && stated.has_premium).then_some(1.0),
        tariff,
        stated,
    })
}
