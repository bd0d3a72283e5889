//! What the data say of each layer's loss: over the tails that are averaged, and over the yearly count.

use super::annual_claims::Span;
use super::fitted::FittedTail;
use super::tail::TailSource;
use crate::common::cache::{Cache, Same, cached};
use crate::common::error::Result;
use crate::models::severity::Distribution;
use crate::numerics::root;
use crate::numerics::special::normal_survival;
use std::rc::Rc;

/// The distribution of each layer's true expected loss, before annual terms.
pub struct LossPosterior {
    /// Each tail's weight, and each layer's loss on it.
    cases: Vec<(f64, Vec<f64>)>,
    /// The standard deviation of the logarithm of the yearly count.
    deviation: f64,
}

thread_local! {
    static POSTERIORS: Cache<(Same<TailSource>, Vec<Span>), Rc<LossPosterior>> = const { Cache::new(2) };
}

impl LossPosterior {
    /// None for a tail that rests on no data.
    pub fn of(source: &Rc<TailSource>, layers: &[Span]) -> Result<Option<Rc<Self>>> {
        let Some(fit) = &source.fit else { return Ok(None) };
        let posterior = cached(&POSTERIORS, (Same(source.clone()), layers.to_vec()), |_| {
            let deviation =
                (1.0 / fit.evidence.observations.count() + source.variance_between_years()).sqrt();
            Ok(Rc::new(Self { cases: cases(source, fit, layers), deviation }))
        });
        posterior.map(Some)
    }

    /// Each tail's weight, with the logarithm of a figure on it.
    fn logs(&self, figure: impl Fn(&[f64]) -> f64) -> Vec<(f64, f64)> {
        let total: f64 = self.cases.iter().map(|(weight, _)| weight).sum();
        let bounded = |log: f64| if log.is_nan() { 700.0 } else { log.clamp(-700.0, 700.0) };
        self.cases
            .iter()
            .map(|(weight, losses)| (weight / total, bounded(figure(losses).ln())))
            .collect()
    }

    /// The standard deviation of the logarithm of a layer's loss.
    pub fn error(&self, place: usize) -> f64 {
        let logs = self.logs(|losses| losses[place]);
        let mean: f64 = logs.iter().map(|(weight, log)| weight * log).sum();
        let variance: f64 = logs.iter().map(|(weight, log)| weight * (log - mean).powi(2)).sum();
        variance.sqrt().hypot(self.deviation)
    }

    /// The values that a figure of the layers' losses stays below with each of two chances.
    pub fn quantiles(&self, figure: impl Fn(&[f64]) -> f64, chances: [f64; 2]) -> [f64; 2] {
        let logs = self.logs(figure);
        chances.map(|chance| quantile(&logs, self.deviation, chance))
    }
}

/// Each tail's weight, and each layer's loss on it before annual terms.
#[inline(never)]
fn cases(source: &TailSource, fit: &FittedTail, layers: &[Span]) -> Vec<(f64, Vec<f64>)> {
    let plain: Vec<f64> = layers.iter().map(|&layer| source.claims.mean(layer)).collect();
    let Some(posterior) = &fit.posterior else { return vec![(1.0, plain)] };
    let growth = source.adjustment.growth;
    let losses = |tail: &dyn Distribution| -> Vec<f64> {
        let count = fit.count(tail) * growth;
        let limit = |layer: &Span| {
            if layer.limit.is_finite() { layer.limit } else { source.usual_end(layers) }
        };
        layers
            .iter()
            .map(|layer| {
                count * tail.layer_moment(layer.attachment / growth, limit(layer) / growth, 1)
            })
            .collect()
    };
    // What lies below the threshold is not in the posterior, so there only its proportions are taken.
    let is_extended =
        source.adjustment.extrapolate_to.is_some() || fit.evidence.observations.threshold == 0.0;
    let factors: Vec<f64> = losses(posterior)
        .iter()
        .zip(&plain)
        .map(|(own, plain)| if is_extended && *own > 0.0 { plain / own } else { 1.0 })
        .collect();
    let scaled = |tail: &dyn Distribution| {
        losses(tail).iter().zip(&factors).map(|(loss, factor)| loss * factor).collect()
    };
    posterior.cases().iter().map(|(weight, case)| (*weight, scaled(case))).collect()
}

/// A quantile of a mixture of lognormals with these weights and logarithms of their medians.
#[inline(never)]
fn quantile(logs: &[(f64, f64)], deviation: f64, share: f64) -> f64 {
    let below = |at: f64| {
        logs.iter()
            .map(|(weight, log)| weight * normal_survival((log - at) / deviation))
            .sum::<f64>()
    };
    let (least, most) = logs
        .iter()
        .fold((700.0, -700.0), |(least, most), &(_, log)| (log.min(least), log.max(most)));
    match root::bracketed(
        |at| below(at) - share,
        least - 3.0 * deviation,
        most + 3.0 * deviation,
        1e-9,
    ) {
        log if log < -600.0 => 0.0,
        log if log > 600.0 => f64::INFINITY,
        log => log.exp(),
    }
}
