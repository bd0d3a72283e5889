//! What a layer would have cost on the past claims themselves, without any model.

use super::counts::{CountAbove, area};
use super::evidence::Source;
use super::study::Study;
use super::terms::Cover;
use super::time_line::{TimeLine, Year};
use serde::Serialize;
use tsify::Tsify;

/// A past year, as if it were the treaty year.
#[derive(Debug, Clone, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct PastYear {
    /// The calendar year in which it starts.
    pub year: f64,
    /// The factor on its claims.
    pub index: f64,
    /// The treaty year's volume over its own.
    pub volume_factor: f64,
    /// How many of its claims reach a layer.
    pub count: u32,
    /// Their part in the layers, indexed.
    pub loss: f64,
    /// That, after the change in volume and the annual terms.
    pub cost: f64,
}

pub struct BurningCost {
    /// The yearly cost of each layer, unless the data cannot tell.
    pub layers: Vec<Option<f64>>,
    pub years: Vec<PastYear>,
}

pub fn burning_cost(study: &Study) -> BurningCost {
    let (covers, growth) = (&study.covers, study.growth.in_all);
    let layers = match study.evidence.as_ref().map(|evidence| &evidence.source) {
        Some(Source::Claims(time_line)) => return of_claims(time_line, covers, growth),
        Some(Source::Counts { table, rows }) => {
            covers.iter().map(|cover| Some(of_counts(rows, cover, growth)? / table.years)).collect()
        }
        None => vec![None; covers.len()],
    };
    BurningCost { layers, years: Vec::new() }
}

fn of_claims(time_line: &TimeLine, covers: &[Cover], growth: f64) -> BurningCost {
    let blank = |year: &Year| PastYear {
        year: year.label,
        index: year.index * growth,
        volume_factor: 1.0 / year.volume,
        count: 0,
        loss: 0.0,
        cost: 0.0,
    };
    let mut years: Vec<PastYear> = time_line.years.iter().map(blank).collect();
    let lowest = covers.iter().map(|cover| cover.attachment).fold(f64::INFINITY, f64::min);
    let reaching: Vec<_> =
        time_line.claims().filter(|claim| claim.amount * growth > lowest).collect();
    reaching.iter().filter_map(|claim| claim.year).for_each(|year| years[year].count += 1);
    let all_volume: f64 = time_line.years.iter().map(|year| year.volume).sum();

    let layer = |cover: &Cover| {
        let (mut losses, mut undated) = (vec![0.0; years.len()], 0.0);
        for claim in &reaching {
            *claim.year.map_or(&mut undated, |year| &mut losses[year]) +=
                (claim.amount * growth - cover.attachment).clamp(0.0, cover.limit);
        }
        if years.is_empty() {
            // Annual terms cannot be applied to claims whose years are unknown.
            return (!cover.has_annual_terms()).then_some(undated / time_line.weight);
        }
        let mut total = 0.0;
        for (year, loss) in years.iter_mut().zip(losses) {
            // Claims without a date are spread over the years by their volume.
            let cost = cover.paid(loss * year.volume_factor + undated / all_volume);
            year.loss += loss;
            year.cost += cost;
            total += cost / year.volume_factor;
        }
        Some(total / time_line.weight)
    };
    BurningCost { layers: covers.iter().map(layer).collect(), years }
}

/// A table tells only about a layer that lies within it, and has no annual terms.
fn of_counts(rows: &[CountAbove], cover: &Cover, growth: f64) -> Option<f64> {
    let (first, last) = (rows[0], rows[rows.len() - 1]);
    let (from, to) = (cover.attachment / growth, cover.top() / growth);
    if cover.has_annual_terms() || from < first.amount || to > last.amount && last.count > 0.0 {
        return None;
    }
    let bands = rows
        .iter()
        .zip(&rows[1..])
        .filter(|(lower, upper)| upper.amount > from && lower.amount < to);
    let areas = bands
        .map(|(&lower, &upper)| area(lower, upper, from.max(lower.amount), to.min(upper.amount)));
    Some(growth * areas.fold(0.0, |sum, area| sum + area))
}
