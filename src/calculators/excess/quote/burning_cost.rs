//! What a layer would have cost on the past claims themselves, without any model.

use super::volume_effect::volume_effect;
use crate::calculators::excess::treaty::Treaty;
use crate::common::error::Result;
use crate::models::contract::layer::Cover;
use crate::models::history::development::DevelopedYears;
use crate::models::history::{History, Year};
use crate::models::loss_source::counts::{CountAbove, area};
use crate::models::loss_source::evidence::Data;

/// A year counts for at least this share, so that it can always be set against its weight.
const LEAST_SHOWN: f64 = 0.01;

/// A layer's yearly cost. A figure is absent where the data cannot tell.
#[derive(Default)]
pub struct BurningCost {
    pub cost: Option<f64>,
    /// The part of that cost which is the [`volume_effect`].
    pub volume_effect: Option<f64>,
    /// The cost before annual terms and development.
    pub undeveloped: Option<f64>,
}

/// The indexed claims' part in a layer, before annual terms.
pub struct PastLosses {
    pub by_year: Vec<f64>,
    undated: f64,
    /// The part of each claim that has one.
    parts: Vec<f64>,
    /// For each year, the share of the layer's expected loss that its list could show.
    pub shown: Vec<f64>,
}

impl PastLosses {
    /// None unless the treaty rests on claims.
    pub fn of(treaty: &Treaty, cover: &Cover) -> Result<Option<Self>> {
        let (Some((history, fit)), growth) = (treaty.history(), treaty.growth.in_all) else {
            return Ok(None);
        };
        let claims = treaty.source.leading(cover.attachment)?;
        let shown = |year: &Year| {
            claims
                .share_from(cover.span(), fit.evidence.listed_from * year.index * growth)
                .max(LEAST_SHOWN)
        };
        let shown = history.years.iter().map(shown).collect();
        let mut losses = Self {
            by_year: vec![0.0; history.years.len()],
            undated: 0.0,
            parts: Vec::new(),
            shown,
        };
        for claim in history.claims().filter(|claim| claim.amount * growth > cover.attachment) {
            let part = cover.part_of(claim.amount * growth);
            *claim.year.map_or(&mut losses.undated, |year| &mut losses.by_year[year]) += part;
            losses.parts.push(part);
        }
        Ok(Some(losses))
    }

    /// What a year pays after annual terms. Claims without a date are spread over the years by their weight.
    pub fn paid_in(&self, year: usize, past: &DevelopedYears, cover: &Cover) -> f64 {
        cover.paid(self.by_year[year] + self.undated * past.years[year].weight / past.weight)
    }
}

pub fn burning_cost(treaty: &Treaty, cover: &Cover) -> Result<BurningCost> {
    let Some(fit) = treaty.fit() else { return Ok(BurningCost::default()) };
    Ok(match (&fit.evidence.data, PastLosses::of(treaty, cover)?) {
        (Data::Claims(history, _), Some(losses)) => of_claims(history, &fit.past, cover, &losses),
        (Data::Counts { rows }, _) => BurningCost {
            cost: of_counts(rows, cover, treaty.growth.in_all).map(|loss| loss / fit.past.weight),
            ..BurningCost::default()
        },
        _ => BurningCost::default(),
    })
}

fn of_claims(
    history: &History,
    past: &DevelopedYears,
    cover: &Cover,
    losses: &PastLosses,
) -> BurningCost {
    if past.years.is_empty() {
        // Annual terms cannot be applied to claims whose years are unknown.
        let cost = (!cover.has_annual_terms()).then_some(losses.undated / past.weight);
        return BurningCost { cost, ..BurningCost::default() };
    }
    let paid: f64 = (0..past.years.len()).map(|year| losses.paid_in(year, past, cover)).sum();
    // An old year's list starts higher once it is indexed, so for a low layer it is worth less than its volume.
    let weights: Vec<f64> =
        past.years.iter().zip(&losses.shown).map(|(year, shown)| year.weight * shown).collect();
    let effect = volume_effect(&weights, cover, &losses.parts);
    let undeveloped_weight: f64 = history
        .years
        .iter()
        .map(|year| year.share * year.volume * f64::from(year.weight > 0.0))
        .sum();
    BurningCost {
        cost: Some((paid / weights.iter().sum::<f64>() + effect).clamp(0.0, cover.cap)),
        volume_effect: cover.has_annual_terms().then_some(effect),
        undeveloped: Some(
            (losses.by_year.iter().sum::<f64>() + losses.undated) / undeveloped_weight,
        ),
    }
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
