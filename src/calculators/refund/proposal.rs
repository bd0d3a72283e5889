//! What a scheme starts with when its file is new.

use crate::common::error::Result;
use crate::models::contract::sharing::Settlement;
use crate::numerics::distinct;
use crate::submission::context::{ListInFile, SheetContext, context_of};
use serde::Serialize;
use tsify::Tsify;

/// The assumptions of new work.
#[derive(Debug, Clone, Serialize, Tsify)]
pub struct RefundDefaults {
    /// The share of the profit that is refunded.
    pub share: f64,
    pub settlement: Settlement,
}

impl Default for RefundDefaults {
    fn default() -> Self {
        Self { share: 0.5, settlement: Settlement::CarryForward }
    }
}

#[derive(Debug, Clone, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct SchemeProposal {
    /// Whether the table has a row for each year, and so is a history for the moving average and no list of claims.
    pub is_yearly: bool,
    pub stated: SheetContext,
}

pub fn propose_scheme(list: &ListInFile) -> Result<SchemeProposal> {
    let stated = context_of(list)?;
    let years = distinct(list.times.iter().flatten().copied().filter(|time| time.fract() == 0.0));
    let is_yearly =
        years.len() > 1 && years.len() == list.amounts.len() && stated.by_year.is_none();
    Ok(SchemeProposal { is_yearly, stated })
}
