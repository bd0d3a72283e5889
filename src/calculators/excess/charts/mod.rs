//! The curves that only the charts of a treaty need.

mod diagnostics;

use super::input::TreatyInput;
use super::treaty::Treaty;
use crate::models::contract::annual_loss;
use crate::models::contract::layer::Cover;
use crate::models::loss_source::AnnualClaims;
use crate::models::loss_source::evidence::Data;
use crate::models::loss_source::fitted::Tail;
use crate::models::loss_source::tail::TailSource;
use diagnostics::{ClaimsView, TailCurves};

use crate::common::check;
use crate::common::error::Result;
use crate::numerics::{Curve, curve, geometrically, mul_or_zero, sorted};
use serde::{Deserialize, Serialize};
use tsify::Tsify;

#[derive(Debug, Clone, Deserialize, Tsify)]
#[serde(deny_unknown_fields)]
pub struct TreatyCurvesInput {
    pub treaty: TreatyInput,
    /// The layer that the charts describe, from 0.
    pub layer: u32,
    /// The view whose curves are wanted. If absent, all are.
    #[serde(default)]
    pub only: Option<TreatyView>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub enum TreatyView {
    Tail,
    Exposure,
    AnnualLoss,
    Working,
}

#[derive(Debug, Clone, Serialize, Tsify)]
pub struct MethodCurves {
    pub exposure: Curve,
    pub experience: Curve,
}

#[serde_with::skip_serializing_none]
#[derive(Debug, Clone, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct TreatyCurves {
    /// None for a profile alone.
    pub tail: Option<TailCurves>,
    /// With a profile: the claims a year above each amount.
    pub by_method: Option<MethodCurves>,
    /// The expected loss of the layer's limit at each attachment, before annual terms.
    pub by_attachment: Curve,
    /// The chance that the layer's payment in a year exceeds each amount.
    pub exceedance: Curve,
}

pub fn treaty_curves(input: &TreatyCurvesInput) -> Result<TreatyCurves> {
    let treaty = Treaty::of(&input.treaty)?;
    let cover = treaty.tower.cover("layer", input.layer)?;
    let claims = treaty.claims_of(input.layer as usize)?;

    let wants = |view| input.only.is_none_or(|only| only == view);
    Ok(TreatyCurves {
        tail: treaty
            .source
            .tail()
            .filter(|_| wants(TreatyView::Tail))
            .map(|source| tail(&treaty, source))
            .transpose()?,
        by_method: if wants(TreatyView::Exposure) { by_method(&treaty) } else { None },
        by_attachment: if wants(TreatyView::Working) {
            by_attachment(&claims, treaty.source.tail().map(|tail| tail.start()), cover)
        } else {
            Vec::new()
        },
        exceedance: if wants(TreatyView::AnnualLoss) {
            annual_loss::exceedance(&claims, cover)?
        } else {
            Vec::new()
        },
    })
}

fn by_method(treaty: &Treaty) -> Option<MethodCurves> {
    let (profile, tail) = (
        treaty.source.profile()?,
        treaty.source.tail().and_then(|tail| tail.above(f64::INFINITY).ok()),
    );
    let end = profile.largest_risk();
    let lowest =
        treaty.tower.covers.iter().map(|cover| 0.5 * cover.attachment).fold(0.1 * end, f64::min);
    let start = tail.as_ref().map_or(lowest, |tail| tail.sizes.threshold());
    let amounts = geometrically(start.clamp(1e-4 * end, 0.5 * end), end, 80);
    Some(MethodCurves {
        exposure: curve(amounts.clone(), |amount| profile.claims_above(amount)),
        experience: tail
            .map(|tail| curve(amounts, |amount| tail.count_above(amount)))
            .unwrap_or_default(),
    })
}

fn tail(treaty: &Treaty, source: &TailSource) -> Result<TailCurves> {
    let tail = match &source.tail {
        Tail::Averaged(tail) => {
            Tail::Averaged(tail.ending_at(source.usual_end(&treaty.tower.spans())))
        }
        one => one.clone(),
    };
    let fitted = &*tail.distribution()?;
    let Some(fit) = &source.fit else {
        return Ok(diagnostics::of_distribution(
            fitted,
            source.count,
            fitted.exceeded_with(-7.0),
            f64::INFINITY,
        ));
    };
    let evidence = &fit.evidence;

    Ok(match &evidence.data {
        Data::Counts { rows } => {
            diagnostics::of_counts(rows, evidence.years_observed, fitted, source.count)
        }
        Data::Claims(history, _) => {
            let (cap, threshold) =
                (evidence.observations.least_censored(), evidence.observations.threshold);
            let amounts = history.claims().map(|claim| claim.amount.min(cap));
            let claims = sorted(amounts.filter(|&amount| amount > 0.0));
            ClaimsView { sorted: &claims, cap, threshold, years: fit.past.weight }.curves(fitted)
        }
    })
}

/// The `claims` hold those from the attachment or from the `start` of the tail, whichever is lower.
fn by_attachment(
    claims: &AnnualClaims,
    start: Option<f64>,
    &Cover { attachment, limit, .. }: &Cover,
) -> Curve {
    let typical = claims.sizes.exceeded_with(-0.7).clamp(check::SMALLEST, check::LARGEST);
    let from = Some(start.unwrap_or(0.0).max(claims.sizes.threshold()))
        .filter(|&from| from > 0.0)
        .unwrap_or(0.2 * typical);
    let (from, to) =
        (if attachment > 0.0 { from.min(attachment) } else { from }, 4.0 * attachment.max(typical));
    curve(geometrically(from, to, 50), |x| {
        mul_or_zero(claims.counts.mean, claims.sizes.layer_moment(x, limit, 1))
    })
}
