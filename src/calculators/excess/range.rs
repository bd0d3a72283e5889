//! The range in which a layer's true expected loss lies, nine times in ten.
//!
//! It is the posterior's, over the tails that are averaged and over the yearly count. It stays the
//! same whichever family sets the price, except that it is widened to hold that price.

use super::evidence::Evidence;
use super::layer::Model;
use super::study::Study;
use super::terms::Cover;
use crate::common::error::Result;
use crate::models::interval::Interval;
use crate::models::severity::Distribution;
use crate::numerics::root;
use crate::numerics::special::normal_survival;

/// On each side. Real tails stray from those that are averaged, so 5% would cover too seldom.
const OUTSIDE: f64 = 0.04;

/// What the data say of each layer's loss, before annual terms.
pub struct Posterior {
    /// Each tail's weight, and each layer's loss on it.
    cases: Vec<(f64, Vec<f64>)>,
    /// Of the logarithm of the yearly count.
    deviation: f64,
    /// Each layer's loss on the tail that sets the price.
    plain: Vec<f64>,
}

impl Posterior {
    /// None for a tail that rests on no data.
    pub fn of(study: &Study, model: &Model) -> Option<Self> {
        let evidence = study.evidence.as_ref()?;
        let plain: Vec<f64> = study.covers.iter().map(|cover| model.moments(cover).mean).collect();
        // Under a negative binomial the years differ in level, so their average is less certain too.
        let between_years = study
            .spread
            .shape
            .map_or(0.0, |shape| (1.0 / (shape * evidence.years_observed)).ln_1p());
        let deviation = (1.0 / evidence.observations.count() + between_years).sqrt();
        Some(Self { cases: cases(study, evidence, &plain), deviation, plain })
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

    /// For each layer, and then for all together. `losses` are their prices.
    pub fn ranges(
        &self,
        model: &Model,
        covers: &[Cover],
        losses: &[f64],
    ) -> Result<(Vec<Interval>, Interval)> {
        let ends = |loss: &dyn Fn(&[f64]) -> f64| {
            let logs = self.logs(loss);
            [OUTSIDE, 1.0 - OUTSIDE].map(|share| quantile(&logs, self.deviation, share))
        };
        let (mut layers, mut before, mut after) = (Vec::new(), [0.0; 2], [0.0; 2]);
        for (place, cover) in covers.iter().enumerate() {
            let mut own = ends(&|losses| losses[place]);
            for (side, end) in own.iter_mut().enumerate() {
                before[side] += *end;
                *end = under_terms(model, cover, *end, self.plain[place])?;
                after[side] += *end;
            }
            layers.push(holding(own, losses[place]));
        }
        let all = ends(&|losses| losses.iter().sum());
        let kept = |side: usize| {
            Some(after[side] / before[side]).filter(|share| share.is_finite()).unwrap_or(1.0)
        };
        Ok((layers, holding([0, 1].map(|side| all[side] * kept(side)), losses.iter().sum())))
    }
}

/// The range of a price whose logarithm has this standard deviation before annual terms.
pub fn lognormal(model: &Model, cover: &Cover, price: f64, deviation: f64) -> Result<Interval> {
    let plain = model.moments(cover).mean;
    let [low, high] = [-1.0, 1.0]
        .map(|side| under_terms(model, cover, plain * (side * 1.645 * deviation).exp(), plain));
    Ok(holding([low?, high?], price))
}

/// Each tail's weight, and each layer's loss on it before annual terms.
#[inline(never)]
fn cases(study: &Study, evidence: &Evidence, plain: &[f64]) -> Vec<(f64, Vec<f64>)> {
    let Some(posterior) = &study.posterior else { return vec![(1.0, plain.to_vec())] };
    let growth = study.growth.in_all;
    let losses = |tail: &dyn Distribution| -> Vec<f64> {
        let count = evidence.count(tail) * growth;
        let limit =
            |cover: &Cover| if cover.limit.is_finite() { cover.limit } else { study.usual_end() };
        study
            .covers
            .iter()
            .map(|cover| {
                count * tail.layer_moment(cover.attachment / growth, limit(cover) / growth, 1)
            })
            .collect()
    };
    // What lies below the threshold is not in the posterior, so there only its proportions are taken.
    let is_extended =
        study.input.extrapolate_to.is_some() || evidence.observations.threshold == 0.0;
    let factors: Vec<f64> = losses(posterior)
        .iter()
        .zip(plain)
        .map(|(own, plain)| if is_extended && *own > 0.0 { plain / own } else { 1.0 })
        .collect();
    let scaled = |tail: &dyn Distribution| {
        losses(tail).iter().zip(&factors).map(|(loss, factor)| loss * factor).collect()
    };
    posterior.cases().iter().map(|(weight, case)| (*weight, scaled(case))).collect()
}

/// Of a mixture of lognormals with these weights and logarithms of their medians.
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

/// What the layer pays if so many more or fewer claims come that they cost `loss` and not `plain`.
fn under_terms(model: &Model, cover: &Cover, loss: f64, plain: f64) -> Result<f64> {
    if !cover.has_annual_terms() || loss == 0.0 {
        return Ok(loss);
    }
    let factor = loss / plain;
    match model.counts.with_mean("count", model.counts.mean * factor) {
        Ok(counts) if factor < 1e3 => {
            let other = Model { distribution: model.distribution.clone(), counts, inflated: false };
            Ok(other.total(cover).for_chart().layer(cover.deductible, cover.cap)?.mean)
        }
        _ => Ok(loss.min(cover.cap)),
    }
}

fn holding([low, high]: [f64; 2], price: f64) -> Interval {
    Interval { low: low.min(price), high: high.max(price) }
}
