//! The curves that only the charts of Pay-back need.

use super::premium::InPeriods;
use super::price::{Basis, PayBackCover};
use crate::common::error::Result;
use crate::models::renewal::Renewal;
use crate::numerics::{Curve, curve, evenly};
use serde::Serialize;
use tsify::Tsify;

#[derive(Debug, Clone, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct PayBackCurves {
    /// The term's expected loss by the years from a loss to its start.
    pub by_start: Curve,
    /// U by years, and the line t / τ beside it.
    pub renewal: Curve,
    pub steady: Curve,
    /// By calendar year: the past losses so far, and the net premium so far.
    pub losses: Curve,
    pub premiums: Curve,
}

pub fn pay_back_curves(cover: &PayBackCover) -> Result<PayBackCurves> {
    let Basis { input, history, .. } = cover.basis()?;
    let InPeriods { waits, term, start, .. } = input.in_periods()?;
    let period = input.waiting_time.mean;
    // Regular waits swing for about 1 / (2π² cv²) periods for each factor of e.
    let settled = (0.15 / waits.cv.powi(2)).clamp(4.0, 15.0).max((1.2 * start).min(30.0));
    let renewal = Renewal::new(waits, settled.max(start) + term);
    let starts = evenly(0.0, 1.0, 300).map(|share| settled * period * share.powf(1.3));
    let years = evenly(0.0, 1.0, 120).map(|share| 4.0 * period * share * share);
    let losses = history.map(|history| history.running_total).unwrap_or_default();
    let ends = [losses.first(), losses.last()].into_iter().flatten().map(|&[time, _]| time);
    let from = ends.clone().next().unwrap_or_default();
    Ok(PayBackCurves {
        by_start: curve(starts, |years| {
            input.mean_loss * renewal.after(years / period, term)(term)
        }),
        renewal: curve(years, |years| renewal.expected(years / period)),
        steady: vec![[0.0, 0.0], [4.0 * period, 4.0]],
        premiums: curve(ends, |time| (time - from) * input.mean_loss / period),
        losses,
    })
}
