//! The records of a table: a column of entries for each role, and an account of the other rows.

use super::currencies::CurrencyRows;
use crate::common::input::gaps;
use crate::files::roles::Role;
use crate::files::table::findings::LeftOut;
use serde::Serialize;
use std::collections::BTreeMap;
use tsify::Tsify;

/// The entries of one role.
#[derive(Debug, Clone, Default, Serialize, Tsify)]
pub struct RoleData {
    /// Numbers, times in years, or for labels their place in `names`.
    #[serde(serialize_with = "gaps::write")]
    #[tsify(type = "ArrayLike<number | null>")]
    pub values: Vec<f64>,
    pub names: Vec<String>,
}

/// What each loss stood at, at one time.
#[derive(Debug, Clone, Serialize, Tsify)]
pub struct ValuationData {
    /// See [`ValuationColumns::at`](crate::files::options::ValuationColumns::at).
    pub at: f64,
    #[serde(serialize_with = "gaps::write")]
    #[tsify(type = "ArrayLike<number | null>")]
    pub amounts: Vec<f64>,
}

/// Whether one of the valuations at these times, the earliest first, is a year before the last. Claims can then be developed.
pub fn are_a_year_apart(mut times: impl DoubleEndedIterator<Item = f64>) -> bool {
    times.next_back().is_some_and(|last| times.any(|time| (last - time - 1.0).abs() < 0.1))
}

/// Some rows, and the losses in them.
#[derive(Debug, Clone, Copy, Default, Serialize, Tsify)]
pub struct Tally {
    pub rows: u32,
    pub amount: f64,
}

impl Tally {
    pub fn add(&mut self, other: Self) {
        (self.rows, self.amount) = (self.rows + other.rows, self.amount + other.amount);
    }
}

/// A list has no more valuations than this.
pub const MOST_VALUATIONS: usize = 60;

#[derive(Default)]
pub struct Records {
    pub data: BTreeMap<Role, RoleData>,
    pub valuations: Vec<ValuationData>,
    /// The number in the file of each record's row.
    pub rows: Vec<u32>,
    /// The numbers of all the rows that went into a record.
    pub used: Vec<u32>,
    pub left_out: Vec<LeftOut>,
    /// The rows that lack an entry, those that filters leave out, and the hidden ones.
    pub incomplete: Tally,
    pub filtered: Tally,
    pub hidden: Tally,
    /// The rows that have no figure at the latest valuation, and so keep an earlier one.
    pub stale: Tally,
    /// The rows that are struck through, and those that repeat a claim or a part of it.
    pub struck: Tally,
    pub repeated: Tally,
    /// Each row that states a total which does not add up, with that total and the sum.
    pub stated_totals: Vec<(u32, f64, f64)>,
    /// What each record was added up by, if it was.
    pub keys: Vec<Option<String>>,
    pub currencies: Vec<CurrencyRows>,
}

impl Records {
    pub fn losses(&self) -> &[f64] {
        self.data.iter().find(|(role, _)| role.is_loss()).map_or(&[], |(_, data)| &data.values)
    }
}
