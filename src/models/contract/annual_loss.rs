//! The distribution of what a layer pays in a year.

use super::layer::Cover;
use crate::common::error::{Result, Warning};
use crate::models::aggregate::{Approximation, Esscher, GridReport, Normal};
use crate::models::loss_source::AnnualClaims;
use crate::numerics::{Curve, distinct, evenly};
use serde::Serialize;
use serde_with::skip_serializing_none;
use tsify::Tsify;

const RETURN_PERIODS: [f64; 7] = [2.0, 5.0, 10.0, 25.0, 50.0, 100.0, 200.0];

/// What a layer pays in a year.
#[skip_serializing_none]
#[derive(Debug, Clone, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct AnnualLoss {
    /// The years that are exceeded once in 2 to 200 years.
    pub return_periods: Vec<ReturnPeriod>,
    /// The chance that the layer pays anything.
    pub attachment: f64,
    /// The chance that its cover for the year is used up, if that has an end.
    pub exhaustion: Option<f64>,
    /// The chance that one claim uses up the limit, if there is one.
    pub total_loss: Option<f64>,
    /// How the figures were reached.
    pub grid: Option<GridReport>,
}

/// The year that is exceeded once in so many.
#[skip_serializing_none]
#[derive(Debug, Clone, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct ReturnPeriod {
    /// The return period.
    pub years: f64,
    /// The chance of a year that is no worse.
    pub level: f64,
    /// What that year costs.
    pub value_at_risk: f64,
    /// The mean of the years from there on.
    pub tail_value_at_risk: f64,
    /// The value at risk by the normal approximation.
    pub normal: Option<f64>,
    /// The value at risk by Esscher's approximation.
    pub esscher: Option<f64>,
}

pub(crate) fn of_layer(
    claims: &AnnualClaims,
    cover: &Cover,
    warnings: &mut Vec<Warning>,
) -> Result<AnnualLoss> {
    let total = claims.total(cover.span());
    let (normal, esscher) = (Normal::of(&total), Esscher::of(&total));
    let mut return_periods = Vec::new();
    // From the far end, whose grid then serves the nearer ones too.
    for years in RETURN_PERIODS.into_iter().rev() {
        let level = 1.0 - 1.0 / years;
        let quantile = total.quantile(level)?;
        let paid = cover.paid(quantile);
        let tail = if cover.has_annual_terms() {
            paid + years * total.layer(cover.deductible + paid, cover.cap - paid)?.mean
        } else {
            total.tail_mean(quantile, 1.0 / years)?
        };
        let by = |approximation: &dyn Approximation| {
            Some(cover.paid(approximation.quantile(level))).filter(|paid| paid.is_finite())
        };
        let (normal, esscher) = (
            normal.as_ref().and_then(|normal| by(normal)),
            esscher.as_ref().and_then(|esscher| by(esscher)),
        );
        return_periods.insert(
            0,
            ReturnPeriod {
                years,
                level,
                value_at_risk: paid,
                tail_value_at_risk: tail,
                normal,
                esscher,
            },
        );
    }
    let attachment = total.survival(cover.deductible, false)?;
    let exhaustion = cover
        .cap
        .is_finite()
        .then(|| total.survival(cover.deductible + cover.cap, true))
        .transpose()?;
    if warnings.iter().all(|warning| warning.code != "inaccurate") {
        total.warn_if_inaccurate(warnings);
    }
    let through = claims.counts.thinned(claims.sizes.survival(cover.top().next_down()));
    Ok(AnnualLoss {
        return_periods,
        attachment,
        exhaustion,
        total_loss: cover.limit.is_finite().then(|| through.chance_of_any()),
        grid: GridReport::of(&total),
    })
}

/// The chance that the payment exceeds each amount, down to a five-hundredth of the chance of attachment, with both sides of each jump.
pub(crate) fn exceedance(claims: &AnnualClaims, cover: &Cover) -> Result<Curve> {
    let total = claims.total(cover.span()).for_chart();
    let attachment = total.survival(cover.deductible, false)?;
    if attachment < 1e-8 {
        return Ok(Vec::new());
    }
    let end = cover.paid(total.quantile(1.0 - (attachment / 500.0).max(1e-9))?);
    let total_losses = (1..=30)
        .map(|count| f64::from(count) * cover.limit - cover.deductible)
        .filter(|paid| (0.0..=end).contains(paid));
    let mut curve = Vec::new();
    for paid in distinct(evenly(0.0, end, 100).chain(total_losses)).into_iter().rev() {
        let [after, before] =
            [false, true].map(|inclusive| total.survival(cover.deductible + paid, inclusive));
        let (after, before) = (after?, before?);
        curve.extend((paid < cover.cap).then_some([paid, after]));
        curve.extend(
            (paid > 0.0 && (paid == cover.cap || before > 1.01 * after)).then_some([paid, before]),
        );
    }
    curve.reverse();
    Ok(curve)
}
