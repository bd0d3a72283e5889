//! The curves that only the charts of a treaty need.

use super::annual_loss;
use super::diagnostics::{self, ClaimsView, TailCurves};
use super::evidence::Source;
use super::input::TreatyInput;
use super::layer::Model;
use super::shape::Shape;
use super::study::Study;
use super::terms::Cover;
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
}

#[derive(Debug, Clone, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct TreatyCurves {
    pub tail: TailCurves,
    /// The expected loss of the layer's limit at each attachment, before annual terms.
    pub by_attachment: Curve,
    /// The chance that the layer's payment in a year exceeds each amount.
    pub exceedance: Curve,
}

pub fn treaty_curves(input: &TreatyCurvesInput) -> Result<TreatyCurves> {
    let study = Study::new(&input.treaty)?;
    let (model, cover) = (study.model()?, study.cover("layer", input.layer)?);
    Ok(TreatyCurves {
        tail: tail(&study)?,
        by_attachment: by_attachment(&model, cover),
        exceedance: annual_loss::exceedance(&model, cover)?,
    })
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
