//! Refuses by name a file that holds losses, but no list of single claims.

use super::context::CLAIMS;
use super::profile;
use crate::common::error::{Error, Result, ensure};
use crate::common::message::{Message, message};
use crate::files::options::Plan;
use crate::files::survey::column_roles::TableKind;
use crate::files::survey::tables::Survey;

impl TableKind {
    /// What it is, as a sentence.
    pub(super) fn described(self) -> Message {
        match self {
            Self::Triangle => message!(
                "not-claims/triangle",
                "It holds a triangle of years' totals, and only a list of single claims can be priced."
            ),
            Self::YearlyResults => message!(
                "not-claims/results",
                "It holds a table of yearly results, and only a list of single claims can be priced."
            ),
            Self::Events => message!(
                "not-claims/events",
                "It holds a catastrophe model's event loss table, and only a list of past claims can be priced."
            ),
            Self::SimulatedYears => message!(
                "not-claims/simulated",
                "It holds a model's simulated years, and only a list of past claims can be priced."
            ),
            Self::ReturnPeriods => message!(
                "not-claims/periods",
                "It holds losses by return period, and only a list of past claims can be priced."
            ),
        }
    }
}

/// `plan` is the best that was found for the claims. A calculator that needs only each year's total `takes_years`.
pub fn check_kind(survey: &Survey, plan: &Plan, takes_years: bool) -> Result<()> {
    ensure!(
        !survey.lines.iter().any(|line| line.text.starts_with("Prepared") && line.text.contains(" with Tarifwerk ")),
        "data",
        "not-claims/export",
        "It is a workbook that Tarifwerk exported, and no submission. Open the submission itself, or the saved file."
    );
    let Some(table) = survey.table_of(plan) else { return Ok(()) };
    let is_list =
        table.candidate(&CLAIMS).is_list() || table.kind.is_none() && table.is_dated_by_day();
    let others =
        survey.tables.iter().filter(|other| !is_list && !other.is_hidden && !other.is_turned());
    let kind = table.kind.or_else(|| others.filter_map(|other| other.kind).next());
    match kind.filter(|&kind| !(takes_years && kind == TableKind::YearlyResults)) {
        Some(kind) if profile::find(survey).is_none() => Err(Error::new("data", kind.described())),
        _ => Ok(()),
    }
}
