//! The average of all the tails between the Pareto and the exponential, each by how likely it is.
//!
//! With y the amount over the threshold, the local Pareto alpha is a yᵇ, so that
//! S = exp(-a (yᵇ - 1) / b). For each of a few b, the posterior of a is taken to be the gamma
//! distribution with the same mode and curvature in ln a. The average over a is then a closed form.

use super::fit::Observations;
use super::tail::{Tail, ln_ratio};
use crate::numerics::polynomial::Polynomial;
use crate::numerics::quadrature::integrate_smooth;
use crate::numerics::special::{box_cox, ln_one_minus_exp, ln_sum_exp};
use crate::numerics::{evenly, minimise, root};
use std::cell::OnceCell;
use std::rc::Rc;

/// The prior's share on b = 0. The density of the rest falls linearly, by `FALL` of itself up to b = 1.
const PARETO_SHARE: f64 = 0.25;
const FALL: f64 = 0.75;
/// ln a is logistic around ln(`USUAL_ALPHA`) - `TILT` b. Its straight flanks pull no harder than
/// 1 / `SCALE` claims, however far from it the data lie.
const USUAL_ALPHA: f64 = 1.9;
const TILT: f64 = 0.5;
const SCALE: f64 = 0.25;
/// So many values of b stand for all those whose log likelihood is within `REACH` of the best.
const CELLS: u32 = 12;
const REACH: f64 = 10.0;
const STRETCHES: usize = 32;
const STRETCH: f64 = 0.25;

/// What the user knows beforehand, as so many claims from a Pareto tail.
#[derive(Debug, Clone, Copy)]
pub struct Belief {
    pub alpha: f64,
    pub claims: f64,
}

/// The tails of one b.
#[derive(Debug, Clone, Copy)]
struct Part {
    weight: f64,
    b: f64,
    /// The shape and the rate of the gamma distribution of a.
    shape: f64,
    rate: f64,
}

#[derive(Debug, Clone)]
pub struct Averaged {
    threshold: f64,
    end: f64,
    parts: Vec<Part>,
    /// ln S over each stretch of ln y, once it has been asked for. Summing the parts takes ten times as long.
    stretches: Rc<[OnceCell<Option<Polynomial>>; STRETCHES]>,
}

/// One of the tails that are averaged.
#[derive(Debug, Clone, Copy)]
pub struct Case {
    threshold: f64,
    a: f64,
    b: f64,
}

impl Averaged {
    /// The `threshold` is above 0, and no claim lies below it.
    pub fn fit(
        data: &Observations,
        threshold: f64,
        belief: Option<Belief>,
        pareto_only: bool,
    ) -> Self {
        let part = |b| part(data, threshold, belief, b);
        let pareto = part(0.0);
        let mut parts = vec![Part { weight: pareto.weight + PARETO_SHARE.ln(), ..pareto }];
        if !pareto_only {
            let scan: Vec<f64> = evenly(0.0, 1.0, 11).collect();
            let best = minimise::scanning(&mut |b| -part(b).weight, &scan, 1e-6);
            let room = |b| part(b).weight + best.value + REACH;
            let [from, to] = [0.0, 1.0].map(|end: f64| {
                if room(end) > 0.0 {
                    end
                } else {
                    root::bracketed(room, end.min(best.x), end.max(best.x), 1e-9)
                }
            });
            let width = (to - from) / f64::from(CELLS);
            parts.extend((0..CELLS).map(|cell| {
                let own = part(from + width * (f64::from(cell) + 0.5));
                Part {
                    weight: own.weight
                        + ((1.0 - PARETO_SHARE) * (1.0 - FALL * own.b) / (1.0 - 0.5 * FALL)
                            * width)
                            .ln(),
                    ..own
                }
            }));
        }
        parts.retain(|part| part.weight.is_finite() && part.shape > 0.0 && part.rate.is_normal());
        let total = ln_sum_exp(&parts.iter().map(|part| part.weight).collect::<Vec<_>>());
        parts.iter_mut().for_each(|part| part.weight = (part.weight - total).exp());
        parts.retain(|part| part.weight > 1e-12);
        Self { threshold, end: f64::INFINITY, parts, stretches: Rc::default() }
    }

    /// Whether any tail of the kind can have given the data.
    pub fn is_possible(&self) -> bool {
        !self.parts.is_empty()
    }

    pub fn scaled(&self, factor: f64) -> Self {
        Self { threshold: self.threshold * factor, ..self.clone() }
    }

    /// With every larger claim cut down to `end`, so that it has a mean.
    pub fn ending_at(&self, end: f64) -> Self {
        Self { end, ..self.clone() }
    }

    /// S, where ln y is `log`.
    fn sum(&self, log: f64) -> f64 {
        self.parts.iter().map(|part| part.weight * part.ln_survival(log).exp()).sum()
    }

    fn interpolated(&self, log: f64) -> Option<f64> {
        let (place, start) = (log / STRETCH, (log / STRETCH).floor());
        let fit = || Polynomial::fit(|at| self.sum(STRETCH * (start + 0.5 + 0.5 * at)).ln(), 1e-13);
        let polynomial = self.stretches.get(start as usize)?.get_or_init(fit).as_ref()?;
        Some(polynomial.at(2.0 * (place - start) - 1.0))
    }

    /// The posterior means of a and of b.
    pub fn parameters(&self) -> [f64; 2] {
        let mean =
            |of: fn(&Part) -> f64| self.parts.iter().map(|part| part.weight * of(part)).sum();
        [mean(|part| part.shape / part.rate), mean(|part| part.b)]
    }

    /// A few hundred single tails that stand for all, each with its weight.
    pub fn cases(&self) -> Vec<(f64, Case)> {
        let mut cases = Vec::new();
        for &Part { weight, b, shape, rate } in &self.parts {
            let steps = evenly(-4.5, 3.5, 25).map(|score| score / shape.sqrt());
            let density = |step: f64| (shape * (step - step.exp_m1())).exp();
            let total: f64 = steps.clone().map(density).sum();
            let case =
                |step: f64| Case { threshold: self.threshold, a: shape / rate * step.exp(), b };
            cases.extend(
                steps
                    .map(|step| (weight * density(step) / total, case(step)))
                    .filter(|(weight, _)| *weight > 1e-5),
            );
        }
        cases
    }
}

/// The posterior of a for one b. Its weight is the logarithm of the likelihood, averaged over a.
fn part(data: &Observations, threshold: f64, belief: Option<Belief>, b: f64) -> Part {
    let log = |amount: f64| ln_ratio(amount.max(threshold), threshold);
    let distance = |amount: f64| box_cox(b, log(amount));
    let (mut ended, mut logs, mut covered) = (0.0, 0.0, 0.0);
    for size in &data.sizes {
        ended += size.count;
        logs += size.count * log(size.amount);
        covered += size.count * distance(size.amount);
    }
    covered += data.bands.iter().map(|band| band.count * distance(band.from)).sum::<f64>();
    covered -= data.entries.iter().map(|entry| entry.count * distance(entry.amount)).sum::<f64>();
    if let Some(Belief { alpha, claims }) = belief {
        (ended, logs, covered) =
            (ended + claims, logs + claims / alpha, covered + claims / (alpha - b).max(0.0));
    }
    let closed = data
        .bands
        .iter()
        .filter(|band| band.to.is_finite() && band.count > 0.0 && band.to > threshold);
    let closed: Vec<(f64, f64)> =
        closed.map(|band| (band.count, distance(band.to) - distance(band.from))).collect();
    let centre = USUAL_ALPHA.ln() - TILT * b;
    let mut misfit = |ln_a: f64| {
        let (a, off) = (ln_a.exp(), (ln_a - centre).abs() / SCALE);
        let prior = if belief.is_some() { 0.0 } else { -off - 2.0 * (-off).exp().ln_1p() };
        let in_bands: f64 =
            closed.iter().map(|(count, width)| count * ln_one_minus_exp(-a * width)).sum();
        a * covered.max(0.0) - ended * ln_a - b * logs - in_bands - prior
    };
    let mode = minimise::downhill(&mut misfit, centre, [-20.0, 20.0], 1e-8);
    let shape = (misfit(mode.x + 0.01) + misfit(mode.x - 0.01) - 2.0 * mode.value) / 1e-4;
    let weight = -mode.value - 0.5 * shape.ln();
    Part {
        weight: if weight.is_nan() { f64::NEG_INFINITY } else { weight },
        b,
        shape,
        rate: shape / mode.x.exp(),
    }
}

impl Part {
    fn ln_survival(&self, log: f64) -> f64 {
        -self.shape * (box_cox(self.b, log) / self.rate).ln_1p()
    }
}

impl Tail for Averaged {
    fn start(&self) -> f64 {
        self.threshold
    }

    fn end(&self) -> f64 {
        self.end
    }

    fn tail(&self, x: f64) -> f64 {
        let log = ln_ratio(x, self.threshold);
        self.interpolated(log).map_or_else(|| self.sum(log), f64::exp).min(1.0)
    }

    fn ln_tail(&self, x: f64) -> f64 {
        let log = ln_ratio(x, self.threshold);
        let term = |part: &Part| part.weight.ln() + part.ln_survival(log);
        self.interpolated(log).unwrap_or_else(|| match self.sum(log) {
            chance if chance > 1e-280 => chance.ln(),
            _ => ln_sum_exp(&self.parts.iter().map(term).collect::<Vec<_>>()),
        })
    }

    fn tail_hazard(&self, x: f64) -> f64 {
        let (log, ln_all) = (ln_ratio(x, self.threshold), self.ln_tail(x));
        let term = |part: &Part| {
            let share = part.weight * (part.ln_survival(log) - ln_all).exp();
            share * part.shape * (part.b * log).exp() / (part.rate + box_cox(part.b, log))
        };
        self.parts.iter().map(term).sum::<f64>() / x
    }

    /// It holds Pareto tails of every alpha.
    fn tail_index(&self) -> f64 {
        if self.end.is_finite() { f64::INFINITY } else { 0.0 }
    }
}

impl Tail for Case {
    fn start(&self) -> f64 {
        self.threshold
    }

    fn ln_tail(&self, x: f64) -> f64 {
        -self.a * box_cox(self.b, ln_ratio(x, self.threshold))
    }

    fn tail_hazard(&self, x: f64) -> f64 {
        self.a * (x / self.threshold).powf(self.b) / x
    }

    fn quick_moment(&self, from: f64, width: f64, order: i32) -> Option<f64> {
        let (alpha, length) = (from * self.tail_hazard(from), (width / from).ln_1p());
        let fall = |log: f64| alpha * box_cox(self.b, log);
        let is_gentle = order == 1 && length <= 2.0 && fall(length) <= 5.0;
        is_gentle.then(|| from * integrate_smooth(&|log| (log - fall(log)).exp(), 0.0, length))
    }

    fn tail_index(&self) -> f64 {
        if self.b > 0.0 { f64::INFINITY } else { self.a }
    }
}
