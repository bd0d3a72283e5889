//! What a portfolio's own claims come to: indexed, capped, and year by year.

use super::portfolio::Portfolio;
use crate::common::check;
use crate::common::error::{Result, Warning, ensure, warning};
use crate::models::severity::Severity;
use crate::numerics::{mean_and_deviation, round_to, sorted};
use serde::Serialize;
use serde_with::skip_serializing_none;
use tsify::Tsify;

/// A past year, at the prices of the year that is rated.
#[skip_serializing_none]
#[derive(Debug, Clone, Serialize, Tsify)]
#[non_exhaustive]
pub struct ExperienceYear {
    /// The calendar year in which it starts.
    pub year: f64,
    /// The factor on its claims.
    pub index: f64,
    /// Its exposure, or else its premium.
    pub exposure: Option<f64>,
    /// The number of its claims.
    pub count: u32,
    /// The sum of its claims.
    pub loss: f64,
    /// The sum of its claims, each cut at the cap.
    pub capped: f64,
    /// The capped sum over the exposure.
    pub cost: Option<f64>,
}

/// What a cap on each claim does.
#[derive(Debug, Clone, Copy, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Capping {
    /// How many claims it cuts.
    pub claims: u32,
    /// The share of the past cost that it cuts off.
    pub cut_off: f64,
    /// The share of the expected cost that is charged for such amounts.
    pub charge: f64,
}

pub(super) struct Experience {
    /// Indexed and capped.
    pub claims: Vec<f64>,
    pub years: Vec<ExperienceYear>,
    pub exposure: Option<f64>,
    pub length: Option<f64>,
    pub capping: Option<Capping>,
}

impl Experience {
    /// None for a portfolio of figures alone.
    pub fn of(input: &Portfolio, warnings: &mut Vec<Warning>) -> Result<Option<Self>> {
        let cap = check::limit("cap", input.cap)?;
        let (mut years, mut length) = (Vec::new(), None);
        let (field, claims) = match (&input.history, &input.amounts) {
            (Some(history), amounts) => {
                ensure!(
                    amounts.is_none(),
                    "amounts",
                    "amounts-and-history",
                    "Give amounts or a history, not both."
                );
                let mut own = Vec::new();
                let past = history.restated(&mut own).map_err(|error| error.within("history"))?;
                warnings.extend(own.into_iter().map(|warning| warning.within("history")));
                length = Some(past.iter().map(|year| year.share).sum());
                years.extend(past.iter().map(|year| {
                    let (exposure, capped) = (year.exposure.or(year.premium), year.loss(cap));
                    let (count, loss) = (year.claims.len() as u32, year.loss(f64::INFINITY));
                    ExperienceYear {
                        year: year.label,
                        index: year.index,
                        cost: exposure.map(|exposure| capped / exposure),
                        exposure,
                        count,
                        loss,
                        capped,
                    }
                }));
                ("history.amounts", past.into_iter().flat_map(|year| year.claims).collect())
            }
            (None, Some(amounts)) => ("amounts", amounts.clone()),
            (None, None) => return Ok(None),
        };
        check::length(field, claims.len(), 2, usize::MAX)?;
        check::each(field, &claims, check::non_negative)?;
        let total: f64 = claims.iter().sum();
        ensure!(total > 0.0, field, "no-positive-amount", "The list has no amount above 0.");
        let capped: Vec<f64> = claims.iter().map(|claim| claim.min(cap)).collect();
        let capping = || {
            let charge = check::optional("largeShare", input.large_share, |field, share| {
                check::between(field, share, 0.0, 0.95)
            })?;
            Ok(Capping {
                claims: claims.iter().filter(|&&claim| claim > cap).count() as u32,
                cut_off: (1.0 - capped.iter().sum::<f64>() / total).max(0.0),
                charge: charge.unwrap_or_else(|| share_above(&claims, cap)),
            })
        };
        let capping = cap.is_finite().then(capping).transpose()?;
        warn_of_large_claim(&capped, warnings);
        let exposure =
            years.iter().map(|year| year.exposure).sum::<Option<f64>>().filter(|&sum| sum > 0.0);
        Ok(Some(Self { claims: capped, years, exposure, length, capping }))
    }
}

/// On a lognormal that is fitted to the claims, which one large claim hardly moves.
fn share_above(claims: &[f64], cap: f64) -> f64 {
    let logs: Vec<f64> =
        claims.iter().filter(|&&claim| claim > 0.0).map(|claim| claim.ln()).collect();
    let (mu, sigma) = mean_and_deviation(&logs);
    let share = match (Severity::Lognormal { threshold: 0.0, mu, sigma }).distribution("") {
        Ok(fitted) => {
            fitted.layer_moment(cap, f64::INFINITY, 1) / fitted.layer_moment(0.0, f64::INFINITY, 1)
        }
        Err(_) => (1.0 - cap / mu.exp()).max(0.0),
    };
    share.min(0.95)
}

fn warn_of_large_claim(claims: &[f64], warnings: &mut Vec<Warning>) {
    let (largest, total) = (claims.iter().copied().fold(0.0, f64::max), claims.iter().sum::<f64>());
    if claims.len() >= 50 && largest > 0.15 * total {
        let advice = round_to(sorted(claims.iter().copied())[claims.len() * 99 / 100 - 1], 1);
        warning!(
            warnings,
            "cap",
            "large-claim",
            "One claim of {largest:rough} is {share:rough%} of the cost. A cap of about {advice} would let the other claims speak.",
            largest,
            share = largest / total,
            advice
        );
    }
}
