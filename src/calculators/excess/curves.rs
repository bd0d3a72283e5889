//! The curves that only the charts of a treaty need.

use super::annual_loss;
use super::diagnostics::{self, ClaimsView, TailCurves};
use super::evidence::Source;
use super::input::TreatyInput;
use super::layer::Model;
use super::shape::Shape;
use super::study::Study;
use super::terms::Cover;
use super::weights::blended;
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
    /// Those of one view, or else all.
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
    let treaty = &input.treaty;
    let study = if treaty.profile.is_some() { blended(treaty)?.0 } else { Study::new(treaty)? };
    let cover = study.cover("layer", input.layer)?;
    let model = study.model_of_layer(input.layer as usize)?;
    let wants = |view| input.only.is_none_or(|only| only == view);
    Ok(TreatyCurves {
        tail: (treaty.has_tail() && wants(TreatyView::Tail)).then(|| tail(&study)).transpose()?,
        by_method: if wants(TreatyView::Exposure) { by_method(&study)? } else { None },
        by_attachment: if wants(TreatyView::Working) {
            by_attachment(&model, cover)
        } else {
            Vec::new()
        },
        exceedance: if wants(TreatyView::AnnualLoss) {
            annual_loss::exceedance(&model, cover)?
        } else {
            Vec::new()
        },
    })
}

fn by_method(study: &Study) -> Result<Option<MethodCurves>> {
    let Some(exposure) = &study.exposure else { return Ok(None) };
    let (model, end) = (study.model()?, exposure.largest_risk());
    let lowest = study.covers.iter().map(|cover| 0.5 * cover.attachment).fold(0.1 * end, f64::min);
    let start = if study.input.has_tail() { model.distribution.threshold() } else { lowest };
    let amounts = geometrically(start.clamp(1e-4 * end, 0.5 * end), end, 80);
    let by_tail = |amount| model.counts.mean * model.distribution.survival(amount);
    Ok(Some(MethodCurves {
        exposure: curve(amounts.clone(), |amount| exposure.claims_above(amount)),
        experience: curve(amounts.filter(|_| study.input.has_tail()), by_tail),
    }))
}

fn tail(study: &Study) -> Result<TailCurves> {
    let shape = match &study.shape {
        Shape::Averaged(tail) => Shape::Averaged(tail.ending_at(study.usual_end())),
        one => one.clone(),
    };
    let fitted = &*shape.distribution()?;
    let Some(evidence) = &study.evidence else {
        return Ok(diagnostics::of_distribution(
            fitted,
            study.count,
            fitted.exceeded_with(-7.0),
            f64::INFINITY,
        ));
    };
    Ok(match &evidence.source {
        Source::Counts { table, rows } => {
            diagnostics::of_counts(rows, table.years, fitted, study.count)
        }
        Source::Claims(time_line) => {
            let (cap, threshold) =
                (evidence.observations.least_censored(), evidence.observations.threshold);
            let amounts = time_line.claims().map(|claim| claim.amount.min(cap));
            let claims = sorted(amounts.filter(|&amount| amount > 0.0));
            ClaimsView { sorted: &claims, cap, threshold, years: evidence.weight }.curves(fitted)
        }
    })
}

fn by_attachment(model: &Model, &Cover { attachment, limit, .. }: &Cover) -> Curve {
    let typical = model.distribution.exceeded_with(-0.7).clamp(check::SMALLEST, check::LARGEST);
    let from = if model.distribution.threshold() > 0.0 {
        model.distribution.threshold()
    } else {
        0.2 * typical
    };
    let (from, to) =
        (if attachment > 0.0 { from.min(attachment) } else { from }, 4.0 * attachment.max(typical));
    curve(geometrically(from, to, 50), |x| {
        mul_or_zero(model.counts.mean, model.distribution.layer_moment(x, limit, 1))
    })
}
