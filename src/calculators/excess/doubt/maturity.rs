//! What development adds to the price, or what is at stake without it.

use super::large_claims::warn_of_large_claims;
use crate::calculators::excess::treaty::Treaty;
use crate::models::history::development::DevelopmentAge;
use crate::models::history::triangle::TriangleRow;
use crate::models::loss_source::input::Experience;

use crate::common::error::{Warning, warning};
use serde::Serialize;
use serde_with::skip_serializing_none;
use tsify::Tsify;

/// So many of the latest years are young, and the effect of leaving them out is worked out for lists up to this length.
const YOUNG_YEARS: usize = 2;
const LONGEST_LIST: usize = 100_000;

/// How far the past years can be taken as final.
#[skip_serializing_none]
#[derive(Debug, Clone, Default, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Maturity {
    /// What development adds to the expected loss of all the layers, if the claims were developed.
    pub added: Option<f64>,
    /// The triangle that it rests on, if it came from valuations.
    pub triangle: Vec<TriangleRow>,
    /// At each of its ages, the claims that came above the threshold since the valuation before.
    pub came_in: Vec<f64>,
    /// At each age, the claims that fell below the threshold.
    pub fell_back: Vec<f64>,
    /// The pattern that was found from the valuations, from the first age on.
    pub pattern: Vec<DevelopmentAge>,
    /// Without development: the latest years, which may be incomplete.
    pub young_years: Vec<f64>,
    /// What leaving out the young years would add to the expected loss.
    pub without_young_years: Option<f64>,
}

impl Maturity {
    /// None unless the claims have dates.
    pub(crate) fn of(treaty: &Treaty, loss: f64, warnings: &mut Vec<Warning>) -> Option<Self> {
        let (history, fit) = treaty.history().filter(|(history, _)| !history.years.is_empty())?;
        let (past, from_valuations) = (&fit.past, fit.method.reporting.from_valuations);
        let effect_if = |change: &dyn Fn(&mut Experience)| {
            let other = treaty.loss_if(|input| input.experience.iter_mut().for_each(change))?;

            Some(other - loss).filter(|effect| effect.is_finite())
        };
        let is_developed = from_valuations || past.years.iter().any(|year| year.reported != 1.0);
        if is_developed {
            let removed = effect_if(&|past| {
                (past.develop, past.reported_pattern, past.reported_by_age) =
                    (false, Vec::new(), Vec::new());
                past.by_year.iter_mut().for_each(|table| table.reported.clear());
            });
            let added = removed.map(|effect| 0.0 - effect);
            let mut maturity = Self { added, pattern: past.ages.clone(), ..Self::default() };
            if let Some(triangle) = &past.triangle {
                let threshold = fit.evidence.observations.threshold;
                let moves = triangle.moves(|_, amount| f64::from(amount > threshold));
                (maturity.came_in, maturity.fell_back) =
                    moves.iter().map(|age| (age.came_in, age.fell_back)).unzip();
                maturity.triangle = triangle.rows(history, threshold);
                warn_of_large_claims(treaty, triangle, loss, warnings);
            }
            return Some(maturity);
        }

        if history.list.valuations.len() > 1
            && let Some(effect) =
                effect_if(&|past| past.develop = true).filter(|effect| effect.abs() > 0.005 * loss)
        {
            warning!(
                warnings,
                "experience.develop",
                "undeveloped",
                "The claims are taken as final. Developing them from their valuations would change the expected loss by {effect:rough}.",
                effect
            );
        }
        let young =
            past.years.iter().rev().take(YOUNG_YEARS).rev().filter(|year| year.weight > 0.0);
        let young_years: Vec<f64> = young.map(|year| year.label).collect();
        let is_telling = !young_years.is_empty()
            && past.years.len() > 2 * YOUNG_YEARS
            && history.list.claims.len() <= LONGEST_LIST;
        let without_young_years = is_telling
            .then(|| effect_if(&|past| past.left_out_years.extend(&young_years)))
            .flatten();
        Some(Maturity { young_years, without_young_years, ..Maturity::default() })
    }
}
