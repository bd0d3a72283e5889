//! The normal and Esscher approximations of the year's total.

use super::moments::Moments;
use super::total::Total;
use crate::models::frequency::Counts;
use crate::numerics::quadrature::integrate;
use crate::numerics::root;
use crate::numerics::special::{normal_density, normal_quantile, normal_survival};

pub trait Approximation {
    /// P(S < x).
    fn chance_below(&self, x: f64) -> f64;
    /// The moments of (x - S)+.
    fn shortfall(&self, x: f64) -> Moments;
    /// E[(S - x)+].
    fn stop_loss(&self, x: f64) -> f64;
    fn quantile(&self, level: f64) -> f64;
}

/// A normal total whose outcomes below zero count as claim-free, as in Ammeter's formula 9.
pub struct Normal {
    mean: f64,
    deviation: f64,
}

impl Normal {
    /// None if the total has no variance, or no finite one.
    pub fn of(total: &Total) -> Option<Self> {
        (total.variance > 0.0 && total.variance.is_finite())
            .then(|| Self { mean: total.mean, deviation: total.variance.sqrt() })
    }
}

impl Approximation for Normal {
    fn chance_below(&self, x: f64) -> f64 {
        normal_survival((self.mean - x) / self.deviation)
    }

    /// Integrated, since Ammeter's ψ(a) - ψ(-√t) cancels for a small x.
    fn shortfall(&self, x: f64) -> Moments {
        let end = x.min(self.mean + 9.0 * self.deviation);
        let start = (end.min(self.mean) - 12.0 * self.deviation).max(0.0);
        let edges = [start, self.mean.clamp(start, end), end];
        let first = integrate(&|s| self.chance_below(s), &edges);
        let second = integrate(&|s| 2.0 * (end - s) * self.chance_below(s), &edges);
        Moments { mean: first + (x - end), variance: (second - first * first).max(0.0) }
    }

    fn stop_loss(&self, x: f64) -> f64 {
        let z = (x - self.mean) / self.deviation;
        self.deviation * (normal_density(z) - z * normal_survival(z)).max(0.0)
    }

    fn quantile(&self, level: f64) -> f64 {
        (self.mean + self.deviation * normal_quantile(level)).max(0.0)
    }
}

/// Esscher's approximation: tilt the total until its mean is the amount in question, and expand it
/// there in an Edgeworth series with the skewness term.
///
/// A heavy tail cannot be tilted upwards. But how far the total stays below x does not depend on
/// how far a claim goes above x, so claims are first cut at x.
pub struct Esscher {
    nodes: Vec<[f64; 2]>,
    counts: Counts,
    mean: f64,
}

impl Esscher {
    /// None if no claims are expected.
    pub fn of(total: &Total) -> Option<Self> {
        let nodes = if total.counts.mean > 0.0 { total.claim.nodes() } else { Vec::new() };
        (!nodes.is_empty()).then_some(Self { nodes, counts: total.counts, mean: total.mean })
    }

    /// The cumulant function of the total and its first three derivatives, with claims cut at x
    /// and measured in units of x.
    fn cumulants(&self, x: f64, tilt: f64) -> [f64; 4] {
        let [mut grown, mut m1, mut m2, mut m3] = [0.0; 4];
        for &[size, chance] in &self.nodes {
            let y = (size / x).min(1.0);
            let weight = chance * (tilt * y).exp();
            grown += chance * (tilt * y).exp_m1();
            (m1, m2, m3) = (m1 + weight * y, m2 + weight * y * y, m3 + weight * y * y * y);
        }
        let Counts { mean, contagion: c } = self.counts;
        let room = 1.0 - c * mean * grown;
        if room <= 0.0 && tilt > 0.0 || !grown.is_finite() {
            return [f64::INFINITY; 4];
        }
        let g = mean / room.max(1e-300);
        let first = g * m1;
        [
            self.counts.ln_generating(grown),
            first,
            c * first * first + g * m2,
            2.0 * c * c * first.powi(3) + 3.0 * c * first * g * m2 + g * m3,
        ]
    }

    /// The moments of order 0, 1 and 2 of the total's distance from x, over the outcomes on the
    /// far side of x from the mean. Also the mean and variance of the cut total, all in units of x.
    fn far_side(&self, x: f64) -> ([f64; 3], f64, f64) {
        let [_, mean, variance, _] = self.cumulants(x, 0.0);
        let side = if mean < 1.0 { 1.0 } else { -1.0 };
        let tilt = root::positive(|tilt| side * (self.cumulants(x, side * tilt)[1] - 1.0), 1.0);
        let [cumulant, tilted_mean, spread, third] = self.cumulants(x, side * tilt);
        let reached = (tilted_mean - 1.0).abs() < 1e-6 && spread > 0.0;
        if !reached {
            return ([0.0; 3], mean, variance);
        }
        let deviation = spread.sqrt();
        let (decay, skewness) = (tilt * deviation, side * third / deviation.powi(3));
        let density = |z: f64| {
            (-decay * z).exp() * normal_density(z) * (1.0 + skewness / 6.0 * z * (z * z - 3.0))
        };
        let end = 10f64.min(50.0 / decay);
        let moment =
            |order: i32| integrate(&|z| (z * deviation).powi(order) * density(z), &[0.0, end]);
        (
            [0, 1, 2].map(|order| ((cumulant - side * tilt).exp() * moment(order)).max(0.0)),
            mean,
            variance,
        )
    }
}

impl Approximation for Esscher {
    fn chance_below(&self, x: f64) -> f64 {
        let ([chance, ..], mean, _) = self.far_side(x);
        (if mean < 1.0 { 1.0 - chance } else { chance }).clamp(0.0, 1.0)
    }

    fn shortfall(&self, x: f64) -> Moments {
        if x == 0.0 {
            return Moments::default();
        }
        let ([_, first, second], mean, variance) = self.far_side(x);
        let (shortfall, variance) = if mean < 1.0 {
            (1.0 - mean + first, variance - second - first * (first + 2.0 * (1.0 - mean)))
        } else {
            (first, second - first * first)
        };
        Moments { mean: x * shortfall.min(1.0), variance: x * x * variance.max(0.0) }
    }

    fn stop_loss(&self, x: f64) -> f64 {
        if x == 0.0 {
            return self.mean;
        }
        let ([_, first, _], mean, _) = self.far_side(x);
        (self.mean - x * mean.min(1.0)).max(0.0) + x * first
    }

    fn quantile(&self, level: f64) -> f64 {
        if 1.0 - self.counts.chance_of_any() >= level {
            return 0.0;
        }
        let guess = self.nodes[self.nodes.len() / 4][0].max(1e-100) * self.counts.mean.max(1.0);
        root::positive(|x| self.chance_below(x) - level, guess)
    }
}
