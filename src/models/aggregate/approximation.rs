//! The normal and Esscher approximations of the year's total.

use super::moments::{Moments, RawMoments};
use super::total::Total;
use crate::models::frequency::Counts;
use crate::models::severity::Atom;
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
    nodes: Vec<Atom>,
    counts: Counts,
    mean: f64,
}

/// The cumulant function of the total at some tilt, and its first three derivatives.
struct Cumulants {
    value: f64,
    mean: f64,
    variance: f64,
    third: f64,
}

/// The outcomes on the far side of an amount from the mean, in units of that amount.
struct FarSide {
    chance: f64,
    /// Of their distance from the amount.
    distance: RawMoments,
    /// Of the whole total, with its claims cut at the amount.
    total: Moments,
}

impl Esscher {
    /// None if no claims are expected.
    pub fn of(total: &Total) -> Option<Self> {
        let nodes = if total.counts.mean > 0.0 { total.claim.nodes() } else { Vec::new() };
        (!nodes.is_empty()).then_some(Self { nodes, counts: total.counts, mean: total.mean })
    }

    /// With claims cut at x, and measured in units of x.
    fn cumulants(&self, x: f64, tilt: f64) -> Cumulants {
        let [mut grown, mut m1, mut m2, mut m3] = [0.0; 4];
        for &Atom { value: size, chance } in &self.nodes {
            let y = (size / x).min(1.0);
            let weight = chance * (tilt * y).exp();
            grown += chance * (tilt * y).exp_m1();
            (m1, m2, m3) = (m1 + weight * y, m2 + weight * y * y, m3 + weight * y * y * y);
        }
        let Counts { mean, contagion: c } = self.counts;
        let room = 1.0 - c * mean * grown;
        if room <= 0.0 && tilt > 0.0 || !grown.is_finite() {
            let [value, mean, variance, third] = [f64::INFINITY; 4];
            return Cumulants { value, mean, variance, third };
        }
        let g = mean / room.max(1e-300);
        let first = g * m1;
        Cumulants {
            value: self.counts.ln_generating(grown),
            mean: first,
            variance: c * first * first + g * m2,
            third: 2.0 * c * c * first.powi(3) + 3.0 * c * first * g * m2 + g * m3,
        }
    }

    fn far_side(&self, x: f64) -> FarSide {
        let Cumulants { mean, variance, .. } = self.cumulants(x, 0.0);
        let total = Moments { mean, variance };
        let side = if mean < 1.0 { 1.0 } else { -1.0 };
        let tilt = root::positive(|tilt| side * (self.cumulants(x, side * tilt).mean - 1.0), 1.0);
        let tilted = self.cumulants(x, side * tilt);
        let reached = (tilted.mean - 1.0).abs() < 1e-6 && tilted.variance > 0.0;
        if !reached {
            return FarSide { chance: 0.0, distance: RawMoments::default(), total };
        }
        let deviation = tilted.variance.sqrt();
        let (decay, skewness) = (tilt * deviation, side * tilted.third / deviation.powi(3));
        let density = |z: f64| {
            (-decay * z).exp() * normal_density(z) * (1.0 + skewness / 6.0 * z * (z * z - 3.0))
        };
        let end = 10f64.min(50.0 / decay);
        let moment =
            |order: i32| integrate(&|z| (z * deviation).powi(order) * density(z), &[0.0, end]);
        let [chance, first, second] =
            [0, 1, 2].map(|order| ((tilted.value - side * tilt).exp() * moment(order)).max(0.0));
        FarSide { chance, distance: RawMoments { first, second }, total }
    }
}

impl Approximation for Esscher {
    fn chance_below(&self, x: f64) -> f64 {
        let FarSide { chance, total, .. } = self.far_side(x);
        (if total.mean < 1.0 { 1.0 - chance } else { chance }).clamp(0.0, 1.0)
    }

    fn shortfall(&self, x: f64) -> Moments {
        if x == 0.0 {
            return Moments::default();
        }
        let FarSide {
            distance: RawMoments { first, second },
            total: Moments { mean, variance },
            ..
        } = self.far_side(x);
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
        let FarSide { distance, total, .. } = self.far_side(x);
        (self.mean - x * total.mean.min(1.0)).max(0.0) + x * distance.first
    }

    fn quantile(&self, level: f64) -> f64 {
        if 1.0 - self.counts.chance_of_any() >= level {
            return 0.0;
        }
        let guess = self.nodes[self.nodes.len() / 4].value.max(1e-100) * self.counts.mean.max(1.0);
        root::positive(|x| self.chance_below(x) - level, guess)
    }
}
