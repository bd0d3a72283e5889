//! Bernegger's c, by maximum likelihood, from losses that come with their sums insured.

use super::shape::Bernegger;
use crate::common::check;
use crate::common::error::{Result, Warning, ensure, warning};
use crate::models::interval::Interval;
use crate::numerics::{evenly, minimise, root};
use serde::{Deserialize, Serialize};
use tsify::Tsify;

const MOST: f64 = 10.0;
/// Half the 90% point of chi-square with one degree of freedom.
const DROP: f64 = 1.352_771_727;

/// The input of [`fit_exposure_curve`].
#[derive(Debug, Clone, Default, Deserialize, Tsify)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub struct CurveFitInput {
    /// The losses. One that reaches its sum insured is a total loss.
    #[tsify(type = "ArrayLike<number>")]
    pub losses: Vec<f64>,
    /// The size of the risk that each befell. A loss without one is left out.
    #[tsify(type = "ArrayLike<number | null>")]
    pub sums_insured: Vec<Option<f64>>,
    /// The amount from which losses were listed. If absent, the list is taken to hold the small ones too.
    #[serde(default)]
    pub threshold: Option<f64>,
}

/// The result of [`fit_exposure_curve`].
#[derive(Debug, Clone, Serialize, Tsify)]
#[non_exhaustive]
pub struct CurveFit {
    /// The likeliest c.
    pub c: f64,
    /// Its 90% interval, by the likelihood ratio.
    pub interval: Interval,
    /// The b of that curve.
    pub b: f64,
    /// The g of that curve.
    pub g: f64,
    /// How many losses it rests on.
    pub count: u32,
    /// What to know before relying on the result.
    pub warnings: Vec<Warning>,
}

/// Fits one of Bernegger's curves to losses and their sums insured.
pub fn fit_exposure_curve(input: &CurveFitInput) -> Result<CurveFit> {
    let CurveFitInput { losses, sums_insured, .. } = input;
    check::each("losses", losses, check::finite)?;
    check::same_length("sumsInsured", sums_insured.len(), "losses", losses.len())?;
    check::each_given("sumsInsured", sums_insured, check::non_negative)?;
    let threshold = check::non_negative("threshold", input.threshold.unwrap_or(0.0))?;
    // Each loss, and the threshold, as a share of the risk.
    let seen: Vec<[f64; 2]> = losses
        .iter()
        .zip(sums_insured)
        .filter(|(loss, _)| **loss > 0.0 && **loss >= threshold)
        .filter_map(|(loss, size)| {
            size.filter(|&size| size > threshold).map(|size| [loss / size, threshold / size])
        })
        .collect();
    ensure!(
        seen.len() >= 3,
        "sumsInsured",
        "few-sums-insured",
        "A curve needs at least 3 losses with their sums insured."
    );
    let mut misfit = |c: f64| {
        let curve = Bernegger::with_c(c);
        let ln_chance = |&[share, entry]: &[f64; 2]| {
            let (survival, density) = curve.losses_at(share.min(1.0));
            (if share >= 1.0 { survival } else { density } / curve.losses_at(entry).0).ln()
        };
        -seen.iter().map(ln_chance).sum::<f64>()
    };
    let best = minimise::scanning(&mut misfit, &evenly(1e-3, MOST, 21).collect::<Vec<_>>(), 1e-7);
    let [low, high] = [1e-3, MOST].map(|end| {
        let room = |c| best.value + DROP - misfit(c);
        if room(end) > 0.0 {
            end
        } else {
            root::bracketed(room, end.min(best.x), end.max(best.x), 1e-7)
        }
    });
    let mut warnings = Vec::new();
    if high - low > 2.0 || best.x == MOST {
        warning!(
            warnings,
            "losses",
            "curve-uncertain",
            "These {count} losses say little of the curve: its c may lie anywhere from {low:rough} to {high:rough}.",
            count = seen.len(),
            low,
            high
        );
    }
    let beyond = seen.iter().filter(|[share, _]| *share > 1.2).count();
    if beyond > 0 {
        warning!(
            warnings,
            "sumsInsured",
            "loss-exceeds-size",
            "{count} {count:loss is/losses are} more than a fifth above the sum insured, and taken as total. Check that both are in the same unit.",
            count = beyond
        );
    }
    let [b, g] = Bernegger::with_c(best.x).b_and_g();
    Ok(CurveFit {
        c: best.x,
        interval: Interval { low, high },
        b,
        g,
        count: seen.len() as u32,
        warnings,
    })
}
