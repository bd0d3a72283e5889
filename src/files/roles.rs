//! The parts that columns play in a calculation.

use serde::{Deserialize, Serialize};
use tsify::Tsify;

/// What a column means to a calculator.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum Role {
    /// One loss.
    Amount,
    /// The day of a loss.
    Date,
    /// The day of a loss, or just its year.
    Year,
    /// A number of claims.
    Count,
    /// The name of a class of risks.
    Class,
    /// The name of a group of classes.
    Group,
    /// The name of a period.
    Period,
    /// Losses for each unit of volume.
    Ratio,
    /// The sum of a period's losses.
    Total,
    /// A volume: risks, payroll or premium.
    #[serde(alias = "weight")]
    Exposure,
    /// The size of a risk.
    SumInsured,
    /// A volume that is money.
    Premium,
    /// The most that the policy pays for the loss.
    Limit,
    /// How long an interruption lasted.
    Duration,
    /// The level of claim costs.
    Index,
    /// The share of a site that was destroyed.
    Damage,
    /// The lower end of a band of sums insured.
    From,
    /// Its upper end.
    To,
    /// A number of risks.
    Risks,
    /// The average sum insured of a band's risks.
    Size,
    /// The expected loss over the premium.
    LossRatio,
    /// The part of a loss that the policy does not pay.
    Deductible,
    /// The name of an exposure curve.
    Curve,
    /// Whether an interruption has ended, in words.
    Status,
    /// The waiting period of its policy, in days.
    Waiting,
    /// The indemnity period, in days.
    Indemnity,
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

#[doc(hidden)]
impl Role {
    pub const ALL: [Self; 14] = [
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

    /// Whether its figures are money, and so have a unit such as thousands.
    pub fn is_money(self) -> bool {
        use Role::*;
        matches!(
            self,
            Amount | Total | SumInsured | Premium | Limit | From | To | Size | Deductible
        )
    }

    /// Whether it is an end of a band. One column of texts like "1m to 2m" gives both.
    pub fn is_edge(self) -> bool {
        matches!(self, Self::From | Self::To)
    }

    /// Whether its figures are what was lost.
    pub fn is_loss(self) -> bool {
        matches!(self, Self::Amount | Self::Total)
    }

    /// The role's name as the interface spells it.
    pub fn name(self) -> String {
        serde_json::json!(self).as_str().unwrap_or_default().into()
    }

    pub fn is_label(self) -> bool {
        matches!(self, Self::Class | Self::Group | Self::Period | Self::Curve | Self::Status)
    }

    pub fn is_time(self) -> bool {
        matches!(self, Self::Date | Self::Year)
    }
}
