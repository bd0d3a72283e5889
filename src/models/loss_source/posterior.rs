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
    /// The standard deviation of the logarithm that the number of claims gives to the loss of each layer, and then of all.
    deviations: Vec<f64>,
}

thread_local! {
    static POSTERIORS: Cache<(Same<TailSource>, Vec<Span>), Rc<LossPosterior>> = const { Cache::new(2) };
}

impl LossPosterior {
    /// None for a tail that rests on no data.
    pub fn of(source: &Rc<TailSource>, layers: &[Span]) -> Result<Option<Rc<Self>>> {
        let Some(fit) = &source.fit else { return Ok(None) };
        let posterior = cached(&POSTERIORS, (Same(source.clone()), layers.to_vec()), |_| {
            let parts =
                layers.iter().map(|&layer| Parts::of(source, layer)).collect::<Result<Vec<_>>>()?;
            let each = (0..layers.len())
                .map(|place| deviation(source, fit, &layers[place..=place], &parts[place..=place]));
            let deviations =
                each.chain([deviation(source, fit, layers, &parts)]).collect::<Result<_>>()?;
            Ok(Rc::new(Self { cases: cases(source, fit, layers, &parts), deviations }))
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
        variance.sqrt().hypot(self.deviations[place])
    }

    /// The amounts that the loss of a layer, or of all if none is named, stays below with each of two chances.
    pub fn quantiles(&self, layer: Option<usize>, chances: [f64; 2]) -> [f64; 2] {
        let logs =
            self.logs(|losses| layer.map_or_else(|| losses.iter().sum(), |place| losses[place]));
        let deviation = self.deviations[layer.unwrap_or(self.deviations.len() - 1)];
        chances.map(|chance| quantile(&logs, deviation, chance))
    }
}

/// A layer's expected loss from the tail that sets the price, and from the claims below its threshold.
struct Parts {
    tail: f64,
    body: f64,
}

impl Parts {
    fn of(source: &TailSource, layer: Span) -> Result<Self> {
        let tail = source.above(f64::INFINITY)?.mean(layer);
        let body = if layer.attachment < source.start() && tail.is_finite() {
            source.above(layer.attachment)?.mean(layer) - tail
        } else {
            0.0
        };
        Ok(Self { tail, body: body.max(0.0) })
    }
}

/// How far the loss of some layers may be off for the number of claims alone, as the standard deviation of its logarithm.
fn deviation(
    source: &TailSource,
    fit: &FittedTail,
    layers: &[Span],
    parts: &[Parts],
) -> Result<f64> {
    let body: f64 = parts.iter().map(|own| own.body).sum();
    let mut by_chance = 1.0 / fit.evidence.observations.count();
    if body > 0.0 {
        let tail: f64 = parts.iter().map(|own| own.tail).sum();
        let lowest = layers.iter().map(|layer| layer.attachment).fold(f64::INFINITY, f64::min);
        let paid = |amount: f64| {
            layers
                .iter()
                .map(|layer| (amount - layer.attachment).clamp(0.0, layer.limit))
                .sum::<f64>()
        };
        let losses: Vec<f64> =
            source.body(lowest)?.iter().map(|claim| claim.rate * paid(claim.amount)).collect();
        let [sum, squares] =
            [1, 2].map(|order| losses.iter().map(|loss| loss.powi(order)).sum::<f64>());
        let share = body / (body + tail);
        by_chance = by_chance * (1.0 - share).powi(2)
            + share * share * squares / (sum * sum).max(f64::MIN_POSITIVE);
    }
    Ok((by_chance + source.variance_between_years() + fit.past.variance).sqrt())
}

/// Each tail's weight, and each layer's loss on it before annual terms.
#[inline(never)]
fn cases(
    source: &TailSource,
    fit: &FittedTail,
    layers: &[Span],
    parts: &[Parts],
) -> Vec<(f64, Vec<f64>)> {
    let Some(posterior) = &fit.posterior else {
        return vec![(1.0, parts.iter().map(|own| own.tail + own.body).collect())];
    };
    let growth = source.adjustment.growth;
    // Claims that their policy limits have hidden from the tail add the same share on any of them.
    let hidden = source.tail.distribution().map_or(1.0, |own| source.count / fit.count(&*own));
    let losses = |tail: &dyn Distribution| -> Vec<f64> {
        let count = fit.count(tail) * hidden * growth;
        let mean =
            |from: f64, width: f64| count * tail.layer_moment(from / growth, width / growth, 1);
        let loss = |layer: &Span| {
            let width =
                if layer.limit.is_finite() { layer.limit } else { source.usual_end(layers) };
            match &source.adjustment.limits {
                Some(limits) => limits
                    .stretches(layer.attachment, width)
                    .map(|own| own.share * mean(own.from, own.width))
                    .sum(),
                None => mean(layer.attachment, width),
            }
        };
        layers.iter().map(loss).collect()
    };
    // What an extended tail has below the threshold is not in the posterior, so there only its proportions are taken.
    let is_extended =
        source.adjustment.extrapolate_to.is_some() || fit.evidence.observations.threshold == 0.0;
    let factor = |(own, parts): (&f64, &Parts)| {
        if is_extended && *own > 0.0 { parts.tail / own } else { 1.0 }
    };
    let factors: Vec<f64> = losses(posterior).iter().zip(parts).map(factor).collect();
    let whole = |tail: &dyn Distribution| {
        let each = losses(tail).into_iter().zip(&factors).zip(parts);
        each.map(|((loss, factor), parts)| loss * factor + parts.body).collect()
    };
    posterior.cases().iter().map(|(weight, case)| (*weight, whole(case))).collect()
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
