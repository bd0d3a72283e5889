//! The last stage: how far a quote can be trusted. It gives ranges, checks and what-ifs, and moves no price.

pub mod bootstrap;
mod checks;
mod count_checks;
mod fit_checks;
pub mod gearing;
mod large_claims;
pub mod maturity;
mod ranges;
mod what_if;

use super::quote::Quotes;
use super::treaty::Treaty;
use crate::common::error::{Result, Warning, warning};
use crate::models::loss_source::families::{self, FamilyFit};
use crate::models::loss_source::fitted::{FittedTail, Tail};
use checks::Checks;
use maturity::Maturity;
use ranges::Ranges;

#[derive(Default)]
pub(super) struct Doubt {
    /// None for a tail that rests on no data.
    pub ranges: Option<Ranges>,
    /// Where the data contradict the model.
    pub of_fit: Vec<Warning>,
    /// What is at stake in the assumptions.
    pub of_assumptions: Vec<Warning>,
    pub maturity: Option<Maturity>,
}

impl Doubt {
    pub fn of(treaty: &Treaty, quotes: &Quotes) -> Result<Self> {
        let (loss, mut of_assumptions) = (quotes.total.expected_loss, Vec::new());
        let mut of_fit = Vec::new();
        if let Some(checks) = Checks::of(treaty, loss) {
            checks.of_counts(&mut of_fit)?;
            checks.of_sizes(&mut of_fit)?;
            of_fit =
                of_fit.into_iter().map(|warning| warning.within(checks.evidence.field())).collect();
        }
        warn_of_disagreement(treaty, quotes, &mut of_assumptions);
        warn_of_end(treaty, loss, &mut of_assumptions);
        let maturity = Maturity::of(treaty, loss, &mut of_assumptions);
        Ok(Self { ranges: Ranges::of(treaty, &quotes.layers)?, of_fit, of_assumptions, maturity })
    }
}

fn warn_of_disagreement(treaty: &Treaty, quotes: &Quotes, warnings: &mut Vec<Warning>) {
    let Some(blend) = treaty.source.blend() else { return };
    let Some(compared) = blend.comparison(&treaty.tower.spans()) else { return };
    let (ratio, scale) = (compared.ratio, compared.scale);
    let error = blend.weights[compared.layer as usize].error.hypot(blend.profile.uncertainty);
    if ratio.ln().abs() > 1.645 * error {
        let layers = blend.weights.iter().zip(&quotes.layers);
        let by_exposure: f64 = layers
            .map(|(weight, quote)| (1.0 - weight.used) * quote.exposure_loss.unwrap_or(0.0))
            .sum();
        warning!(
            warnings,
            "profile.scale",
            "methods-disagree",
            "On the lowest layer, experience is {ratio:rough} times exposure, which is more than their errors explain. Scaling the exposure rates to it would change the expected loss by about {effect:rough}.",
            ratio,
            scale,
            effect = (ratio - 1.0) * by_exposure
        );
    }
}

fn warn_of_end(treaty: &Treaty, loss: f64, warnings: &mut Vec<Warning>) {
    if let Some(end) = treaty.tower.end.filter(|_| treaty.input.largest_possible_claim.is_none()) {
        let higher = treaty.loss_if(|input| input.largest_possible_claim = Some(10.0 * end));
        warning!(
            warnings,
            "largestPossibleClaim",
            "largest-possible-claim",
            "Unlimited cover is priced as if no claim could exceed {end:rough}. Ten times that would add {effect:rough} to the expected loss. Enter the largest claim that is possible.",
            end,
            effect = higher.map_or(0.0, |higher| higher - loss)
        );
    }
}

/// Every family's fit, with the price on it: the risk of the model.
pub(super) fn priced_families(treaty: &Treaty, fit: &FittedTail, quoted: f64) -> Vec<FamilyFit> {
    let priced = |family: FamilyFit| {
        let expected_loss = treaty.loss_with(&Tail::OneFamily(family.severity.clone()));
        let change =
            expected_loss.map(|loss| loss / quoted - 1.0).filter(|change| change.is_finite());
        FamilyFit { expected_loss, change, ..family }
    };
    families::ranked(&fit.evidence).into_iter().map(priced).collect()
}
