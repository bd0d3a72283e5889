//! The parts that columns play in a calculation.

use serde::{Deserialize, Serialize};
use tsify::Tsify;

/// What a column means to a calculator.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub enum Role {
    Amount,
    /// The day of a loss.
    Date,
    /// The day of a loss, or just its year.
    Year,
    Count,
    Class,
    Group,
    Period,
    Ratio,
    Total,
    /// A volume: risks, payroll or premium.
    #[serde(alias = "weight")]
    Exposure,
    SumInsured,
    Duration,
    Index,
    Damage,
}

/// A role that a calculator wants filled.
#[derive(Debug, Clone, Copy, Deserialize, Tsify)]
#[serde(deny_unknown_fields)]
pub struct Wanted {
    pub role: Role,
    pub need: Need,
    /// Whether periods may run across, a column each.
    #[serde(default)]
    pub across: bool,
}

/// How much a calculator depends on a role.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub enum Need {
    /// There must be such a column, and a row without an entry is left out.
    Required,
    /// There must be a column for exactly one of the roles marked so.
    Either,
    /// There may be such a column. If so, a row without an entry is left out.
    Optional,
    /// There may be such a column, and it may have gaps.
    Extra,
}

impl Role {
    pub(super) const ALL: [Self; 14] = [
        Self::Amount,
        Self::Date,
        Self::Year,
        Self::Count,
        Self::Class,
        Self::Group,
        Self::Period,
        Self::Ratio,
        Self::Total,
        Self::Exposure,
        Self::SumInsured,
        Self::Duration,
        Self::Index,
        Self::Damage,
    ];

    /// As the interface spells it.
    pub(super) fn name(self) -> String {
        serde_json::json!(self).as_str().unwrap_or_default().into()
    }

    pub(super) fn is_label(self) -> bool {
        matches!(self, Self::Class | Self::Group | Self::Period)
    }

    pub(super) fn is_time(self) -> bool {
        matches!(self, Self::Date | Self::Year)
    }
}
