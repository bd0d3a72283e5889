//! Makes one record of the rows of a claim.

use super::assignment::Assignment;
use super::records::Records;
use crate::common::notation::date::Date;
use crate::files::options::{RowsAre, RowsOfClaim};
use crate::files::roles::Role;
use crate::files::survey::facts::time_of;
use crate::files::survey::tokens::Token;
use crate::files::table::claim_rows::grouped;
use crate::files::table::headers;
use crate::files::table::sheet::SheetColumn;

impl Records {
    /// Makes one record of each claim's rows, and gives the place that each had.
    pub(super) fn join_rows(
        &mut self,
        assignment: &Assignment,
        how: &RowsOfClaim,
        positions: &[u32],
    ) -> Vec<usize> {
        let sheet = assignment.sheet;
        let keys = how.keys(positions.iter().map(|&position| sheet.row(position as usize)));
        let mut firsts: Vec<usize> = grouped(&keys).iter().map(|rows| rows[0]).collect();
        match (how.are, how.column.and_then(|index| sheet.column(index))) {
            (RowsAre::Valuations, Some(column)) => {
                let at = |&position: &u32| valuation_time(assignment, column, position as usize);
                return self.keep_latest(&keys, &Vec::from_iter(positions.iter().map(at)));
            }
            (RowsAre::Parts, _) => {
                self.add_up(&keys, true);
                // The parts may be summed at the foot of the list, as if the total were one more claim.
                let (losses, mut above) = (self.losses(), 0.0);
                let is_claim = |&record: &usize| {
                    let loss = losses.get(record).copied().unwrap_or(0.0);
                    let is_sum = record >= 3 && (loss - above).abs() <= 1e-5 * loss.abs();
                    let is_total =
                        is_sum || self.keys[record].as_deref().is_some_and(headers::says_total);
                    above += if is_total { 0.0 } else { loss };
                    !is_total
                };
                let kept: Vec<usize> = (0..self.rows.len()).filter(is_claim).collect();
                self.keep_new(&kept);
                firsts = kept.iter().map(|&record| firsts[record]).collect();
            }
            _ => self.keep_new(&firsts),
        }
        firsts
    }
}

/// The end of the year or of the day that a row was valued at, or its age.
pub fn valuation_time(assignment: &Assignment, column: &SheetColumn, position: usize) -> f64 {
    match (column.figure(position), assignment.sheet.time(Role::Date, column, position)) {
        (_, Some(day)) => {
            Date::from_years(day).and_then(|day| time_of(&Token::Date(day), true)).unwrap_or(day)
        }
        (Some(age), _) if age < 1e3 => age,
        _ => assignment
            .sheet
            .time(Role::Year, column, position)
            .map_or(f64::NEG_INFINITY, |year| year + 1.0),
    }
}
