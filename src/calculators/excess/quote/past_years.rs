//! Each past year as if it were the treaty year, and what it would have cost the layers.

use super::burning_cost::PastLosses;
use crate::calculators::excess::treaty::Treaty;
use crate::common::error::Result;
use crate::models::history::Year;
use serde::Serialize;
use serde_with::skip_serializing_none;
use tsify::Tsify;

/// A past year, as if it were the treaty year.
#[skip_serializing_none]
#[derive(Debug, Clone, Default, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct PastYear {
    /// The calendar year in which it starts.
    pub year: f64,
    /// The factor on its claims.
    pub index: f64,
    /// How many treaty years it is worth: 0 if it is left out.
    pub weight: f64,
    /// How much of it was observed.
    pub share: f64,
    /// The share of its claims that is known by now.
    pub reported: f64,
    /// The sum of its claims as they stand in the list.
    pub claims: f64,
    /// The sum of its claims, indexed.
    pub indexed: f64,
    /// The indexed sum over the reported share.
    pub developed: f64,
    /// Its premium at the prices and rates of the treaty year, if that year's is known.
    pub premium: Option<f64>,
    /// Its indexed loss to each layer, before annual terms.
    pub losses: Vec<f64>,
    /// For each layer, the share of its expected loss that the year's list could show. It is below 1 where
    /// the layer attaches under the year's indexed reporting threshold, and the year then weighs that much less.
    pub shown: Vec<f64>,
    /// Its loss to all the layers over its weight: what a treaty year like it would cost.
    pub as_if: Option<f64>,
    /// The as-if cost over the subject premium.
    pub rate: Option<f64>,
    /// How many of its claims reach a layer.
    pub count: u32,
    /// Its indexed loss to all the layers, before annual terms.
    pub loss: f64,
    /// Its loss to all the layers, after annual terms.
    pub cost: f64,
}

/// There are none unless the claims have dates.
pub(crate) fn past_years(treaty: &Treaty) -> Result<Vec<PastYear>> {
    let Some((history, fit)) = treaty.history() else { return Ok(Vec::new()) };
    let (covers, growth, subject_premium) =
        (&treaty.tower.covers, treaty.growth.in_all, treaty.input.subject_premium);
    let blank = |year: &Year| PastYear {
        year: year.label,
        share: year.share,
        index: year.index * growth,
        weight: year.weight,
        reported: year.reported,
        premium: subject_premium.filter(|_| year.weight > 0.0).map(|subject| subject * year.volume),
        ..PastYear::default()
    };
    let mut years: Vec<PastYear> = fit.past.years.iter().map(blank).collect();
    let lowest = treaty.tower.lowest();
    for (claim, year) in history.claims().filter_map(|claim| Some((claim, claim.year?))) {
        years[year].claims += claim.reported;
        years[year].indexed += claim.amount * growth;
        years[year].count += u32::from(claim.amount * growth > lowest);
    }
    for cover in covers {
        let Some(losses) = PastLosses::of(treaty, cover)? else { continue };
        for (place, year) in years.iter_mut().enumerate() {
            year.losses.push(losses.by_year[place]);
            year.shown.push(losses.shown[place]);
            year.loss += losses.by_year[place];
            year.cost += losses.paid_in(place, &fit.past, cover);
        }
    }
    for year in &mut years {
        year.developed = year.indexed / year.reported;
        year.as_if = (year.weight > 0.0).then(|| {
            year.losses.iter().zip(&year.shown).map(|(loss, shown)| loss / shown).sum::<f64>()
                / year.weight
        });
        year.rate = year.as_if.zip(subject_premium).map(|(loss, subject)| loss / subject);
    }
    Ok(years)
}
