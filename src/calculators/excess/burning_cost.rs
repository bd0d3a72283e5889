//! What a layer would have cost on the past claims themselves, without any model.

use super::counts::{CountsTable, area};
use super::experience::{Experience, History, Year};
use super::terms::{Cover, Terms};
use super::treaty::covers;
use crate::common::check;
use crate::common::error::Result;
use serde::{Deserialize, Serialize};
use serde_with::skip_serializing_none;
use tsify::Tsify;

/// Either a history or a table.
#[derive(Debug, Clone, Deserialize, Tsify)]
#[serde(deny_unknown_fields)]
pub struct BurningCostInput {
    #[serde(default)]
    pub history: Option<History>,
    #[serde(default)]
    pub table: Option<CountsTable>,
    pub layers: Vec<Terms>,
    /// The factor from the prices of the last year observed to those of the year that is priced.
    pub inflation: f64,
}

#[skip_serializing_none]
#[derive(Debug, Clone, Default, Serialize, Tsify)]
pub struct BurningCost {
    /// The yearly cost of all the layers, unless the data cannot tell.
    pub cost: Option<f64>,
    pub years: Vec<BurnYear>,
}

#[derive(Debug, Clone, Serialize, Tsify)]
pub struct BurnYear {
    pub year: f64,
    /// The factor on its claims, and on its total for the change in exposure.
    pub index: f64,
    pub exposure: f64,
    /// How many claims reach a layer, and their part in the layers, indexed.
    pub count: u32,
    pub loss: f64,
    /// That, after the change in exposure and the annual terms.
    pub cost: f64,
}

pub fn burning_cost(input: &BurningCostInput) -> Result<BurningCost> {
    let inflation = check::positive("inflation", input.inflation)?;
    let layers = covers(&input.layers)?;
    match (&input.history, &input.table) {
        (Some(history), _) => Ok(of_claims(&history.restated()?, &layers, inflation)),
        (_, Some(table)) => {
            Ok(BurningCost { cost: of_counts(table, &layers, inflation)?, years: Vec::new() })
        }
        _ => Ok(BurningCost::default()),
    }
}

fn of_claims(experience: &Experience, layers: &[Cover], inflation: f64) -> BurningCost {
    let blank = |year: &Year| BurnYear {
        year: year.year,
        index: year.index * inflation,
        exposure: 1.0 / year.exposure,
        count: 0,
        loss: 0.0,
        cost: 0.0,
    };
    let mut years: Vec<BurnYear> = experience.years.iter().map(blank).collect();
    let lowest = layers.iter().map(|cover| cover.attachment).fold(f64::INFINITY, f64::min);
    let reaching: Vec<_> =
        experience.claims().filter(|claim| claim.amount * inflation > lowest).collect();
    reaching.iter().filter_map(|claim| claim.year).for_each(|year| years[year].count += 1);

    let all_exposure: f64 = experience.years.iter().map(|year| year.exposure).sum();
    let mut total = Some(0.0);
    for cover @ &Cover { attachment, limit, .. } in layers {
        let (mut losses, mut undated) = (vec![0.0; years.len()], 0.0);
        for claim in &reaching {
            *claim.year.map_or(&mut undated, |year| &mut losses[year]) +=
                (claim.amount * inflation - attachment).clamp(0.0, limit);
        }
        if years.is_empty() {
            // Annual terms cannot be applied to claims whose years are unknown.
            total = total.map(|total| total + undated).filter(|_| !cover.has_annual_terms());
        }
        for (year, loss) in years.iter_mut().zip(losses) {
            // Claims without a date are spread over the years by their exposure.
            let cost = cover.paid(loss * year.exposure + undated / all_exposure);
            year.loss += loss;
            year.cost += cost;
            total = total.map(|total| total + cost / year.exposure);
        }
    }
    BurningCost { cost: total.map(|total| total / experience.exposure_years), years }
}

/// A table tells only about layers that lie within it, and have no annual terms.
fn of_counts(table: &CountsTable, layers: &[Cover], inflation: f64) -> Result<Option<f64>> {
    let rows = table.rows()?;
    let [last, beyond] = rows[rows.len() - 1];
    let mut cost = 0.0;
    for cover in layers {
        let (from, to) = (cover.attachment / inflation, cover.top() / inflation);
        if cover.has_annual_terms() || from < rows[0][0] || to > last && beyond > 0.0 {
            return Ok(None);
        }
        let overlapping = rows.windows(2).filter(|band| band[1][0] > from && band[0][0] < to);
        cost += overlapping
            .map(|band| area(band[0], band[1], from.max(band[0][0]), to.min(band[1][0])))
            .sum::<f64>();
    }
    Ok(Some(cost * inflation / table.years))
}
