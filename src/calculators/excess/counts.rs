//! A table of counts above amounts.

use crate::common::check;
use crate::common::error::Result;
use crate::models::severity::fit::Observations;
use crate::numerics::special::box_cox;
use serde::Deserialize;
use tsify::Tsify;

/// The number of claims above each of some amounts, in any order, over so many years.
#[derive(Debug, Clone, Deserialize, Tsify)]
#[serde(deny_unknown_fields)]
pub struct CountsTable {
    #[tsify(type = "ArrayLike<number>")]
    pub points: Vec<f64>,
    #[tsify(type = "ArrayLike<number>")]
    pub counts: Vec<f64>,
    pub years: f64,
}

impl CountsTable {
    /// The checked rows as `[amount, count]`, in rising order of amount.
    pub(super) fn rows(&self) -> Result<Vec<[f64; 2]>> {
        check::positive("years", self.years)?;
        check::same_length("counts", self.counts.len(), "points", self.points.len())?;
        let mut rows: Vec<[f64; 2]> =
            self.points.iter().zip(&self.counts).map(|(&x, &count)| [x, count]).collect();
        rows.sort_by(|a, b| a[0].total_cmp(&b[0]));
        // The rows were sorted, so an index would point to the wrong one.
        observed(&rows).map_err(|error| {
            let column = error.field.split('.').next().unwrap_or_default().to_owned();
            error.at(column)
        })?;
        Ok(rows)
    }
}

pub(super) fn observed(rows: &[[f64; 2]]) -> Result<Observations> {
    let (points, counts): (Vec<f64>, Vec<f64>) = rows.iter().map(|&[x, count]| (x, count)).unzip();
    Observations::of_counts(&points, &counts)
}

/// The integral of the count from `from` to `to`, which lie between two rows of a table. Between
/// them the count is taken to fall as a power of the amount, or linearly where it cannot.
pub fn area([x, count]: [f64; 2], [next, next_count]: [f64; 2], from: f64, to: f64) -> f64 {
    if x == 0.0 || next_count == 0.0 {
        return (to - from) * (count + (next_count - count) * (0.5 * (from + to) - x) / (next - x));
    }
    let alpha = (count / next_count).ln() / (next / x).ln();
    count * (from / x).powf(-alpha) * from * box_cox(1.0 - alpha, (to / from).ln())
}
