//! A table of counts above amounts.

use super::input::CountsTable;
use crate::common::check;
use crate::common::error::{Result, ensure};
use crate::models::severity::fit::Observations;
use crate::numerics::StableSort;
use crate::numerics::special::box_cox;

/// The number of claims above an amount.
#[derive(Debug, Clone, Copy)]
pub struct CountAbove {
    pub amount: f64,
    pub count: f64,
}

impl CountsTable {
    /// The checked rows, in rising order of amount.
    pub(crate) fn rows(&self) -> Result<Vec<CountAbove>> {
        check::positive("years", self.years)?;
        check::same_length("counts", self.counts.len(), "points", self.points.len())?;
        let pairs = self.points.iter().zip(&self.counts);
        let mut rows: Vec<CountAbove> =
            pairs.map(|(&amount, &count)| CountAbove { amount, count }).collect();
        rows.stable_sort_by(|a, b| a.amount.total_cmp(&b.amount));
        // The rows were sorted, so an index would point to the wrong one.
        observed(&rows).map_err(|error| {
            let column = error.field.split('.').next().unwrap_or_default().to_owned();
            error.at(column)
        })?;
        Ok(rows)
    }

    /// Those of the rows that are fitted.
    pub(crate) fn used<'a>(&self, rows: &'a [CountAbove]) -> Result<&'a [CountAbove]> {
        let from = check::non_negative("threshold", self.threshold.unwrap_or(0.0))?;
        let used = &rows[rows.partition_point(|row| row.amount < from)..];
        ensure!(
            used.len() >= 2 && used[1].count > 0.0,
            "threshold",
            "too-few-amounts",
            "The threshold must leave at least two amounts that have claims above them."
        );
        Ok(used)
    }
}

pub fn observed(rows: &[CountAbove]) -> Result<Observations> {
    let (points, counts): (Vec<f64>, Vec<f64>) =
        rows.iter().map(|row| (row.amount, row.count)).unzip();
    Observations::of_counts(&points, &counts)
}

/// The integral of the count from `from` to `to`, which lie between two rows of a table. Between
/// them the count is taken to fall as a power of the amount, or linearly where it cannot.
pub fn area(lower: CountAbove, upper: CountAbove, from: f64, to: f64) -> f64 {
    if lower.amount == 0.0 || upper.count == 0.0 {
        let share = (0.5 * (from + to) - lower.amount) / (upper.amount - lower.amount);
        return (to - from) * (lower.count + (upper.count - lower.count) * share);
    }
    let alpha = (lower.count / upper.count).ln() / (upper.amount / lower.amount).ln();
    lower.count * (from / lower.amount).powf(-alpha) * from * box_cox(1.0 - alpha, (to / from).ln())
}
