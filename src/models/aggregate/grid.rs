//! The year's total on one grid.

use super::claim::Claim;
use super::moments::{Moments, RawMoments};
use crate::models::frequency::Counts;
use crate::numerics::transform;
use realfft::num_complex::Complex64;
use std::cell::OnceCell;

/// e to the minus this is lost beside 1.
const NEGLIGIBLE: f64 = 40.0;

/// Where a grid lies. The total is all but never below its first cell.
#[derive(Debug, Clone, Copy)]
pub struct Window {
    pub step: f64,
    /// The first cell, counted from 0.
    pub offset: f64,
    pub cells: usize,
    /// Whether the total takes no values between the grid's points.
    pub exact: bool,
}

pub struct Grid {
    pub window: Window,
    /// For each cell, the chance that the total exceeds its left end.
    survival: Vec<f64>,
    claim: Claim,
    counts: Counts,
    averages: Vec<f64>,
    moments: OnceCell<Moments>,
}

impl Grid {
    /// Claims longer than the window are cut to its length. Either way they take the total past it.
    pub fn new(claim: &Claim, counts: Counts, window: Window) -> Self {
        let averages = claim.on_grid(window.step, window.cells);
        // The survival function of S has the generating function (P(φ) - 1) / (z - 1).
        let survival = transform::series(&averages, window.cells, |point| {
            let mut exponent = ln_generating(counts, point.phi_less_one);
            if exponent.re + point.damping(window.offset) < -NEGLIGIBLE {
                return -point.step.inv();
            }
            if window.offset > 0.0 {
                exponent -= point.ln_power(window.offset);
            }
            exp_m1(exponent) / point.step
        });
        Self { window, survival, claim: claim.clone(), counts, averages, moments: OnceCell::new() }
    }

    pub fn start(&self) -> f64 {
        self.window.offset * self.window.step
    }

    /// Chances below this are rounding.
    pub fn noise(&self) -> f64 {
        4e-12 * self.survival[0]
    }

    /// The mean and the variance of the total of the claims as they lie on this grid.
    pub fn moments(&self) -> Moments {
        *self.moments.get_or_init(|| {
            let RawMoments { first, second } =
                self.claim.moments_on_grid(&self.averages, self.window.step);
            Moments {
                mean: self.counts.mean * first,
                variance: self.counts.total_variance(first, second),
            }
        })
    }

    /// The chance that the total lies beyond the grid.
    pub fn beyond(&self) -> f64 {
        self.survival[self.window.cells - 1].max(0.0)
    }

    /// By how much the survival function falls across a cell. Of the falls on its two sides this
    /// is the lesser, so that an atom at the cell's edge stays a jump.
    fn fall(&self, cell: usize) -> f64 {
        if self.window.exact {
            return 0.0;
        }
        let after = |cell: usize| Some(self.survival.get(cell)? - self.survival.get(cell + 1)?);
        [cell.checked_sub(1).and_then(after), after(cell)]
            .into_iter()
            .flatten()
            .reduce(f64::min)
            .unwrap_or(0.0)
            .max(0.0)
    }

    /// P(S > x), or P(S >= x) if `inclusive`.
    pub fn survival(&self, x: f64, inclusive: bool) -> f64 {
        let place = x / self.window.step - self.window.offset;
        let nudged = place + if inclusive { -1e-7f64.min(0.5 * place) } else { 1e-7 };
        if nudged < 0.0 {
            return 1.0;
        }
        let cell = (nudged as usize).min(self.window.cells - 1);
        (self.survival[cell] + self.fall(cell) * (cell as f64 + 0.5 - place)).clamp(0.0, 1.0)
    }

    /// The least x with P(S > x) <= `chance`, or infinity if that lies beyond the grid.
    pub fn exceeded_with(&self, chance: f64) -> f64 {
        // On a lattice, a level that equals a step of the distribution must not be lost to rounding.
        let chance = chance + if self.window.exact { self.noise() } else { 0.0 };
        let first = self
            .survival
            .iter()
            .position(|&survival| survival <= chance)
            .unwrap_or(self.window.cells);
        let within = |cell: usize| {
            let (excess, fall) = (self.survival.get(cell)? - chance, self.fall(cell));
            let share =
                if fall > 0.0 { (0.5 + excess / fall).max(0.0) } else { f64::from(excess > 0.0) };
            (share < 1.0).then_some(cell as f64 + share)
        };
        let place = first.checked_sub(1).and_then(within).or_else(|| within(first));
        place.map_or(f64::INFINITY, |place| (self.window.offset + place) * self.window.step)
    }

    /// The first two moments of min((S - from)+, to - from), for `from` at or above the start.
    pub fn layer(&self, from: f64, to: f64) -> RawMoments {
        let Window { step, offset, cells, .. } = self.window;
        let [from, to] = [from, to].map(|x| (x / step - offset).max(0.0));
        let (mut first, mut second) = (0.0, 0.0);
        let end = (to.ceil() as usize).min(cells);
        let mut left = 0.0;
        let mut edge = from.floor() - from;
        for survival in self.survival.get(from as usize..end).unwrap_or_default() {
            edge += 1.0;
            let right = if edge < to - from { edge } else { to - from };
            first += survival * (right - left);
            second += survival * (right - left) * (right + left);
            left = right;
        }
        RawMoments { first: first * step, second: second * step * step }
    }

    /// The first two moments of (S - from)+. What lies beyond the grid follows from the moments of S.
    pub fn excess(&self, from: f64) -> RawMoments {
        let Moments { mean, variance } = self.moments();
        let start = self.start();
        let below = self.layer(start, from);
        let stop_loss = (mean - start - below.first).max(0.0);
        if variance.is_infinite() {
            return RawMoments { first: stop_loss, second: variance };
        }
        let second =
            variance + (mean - start).powi(2) - below.second - 2.0 * (from - start) * stop_loss;
        RawMoments { first: stop_loss, second: second.max(0.0) }
    }
}

/// The survival function on a grid from 0, for claims on that grid, summed over Poisson counts that each have a weight.
pub fn poisson_mix(claim_survival: &[f64], cells: usize, means: &[(f64, f64)]) -> Vec<f64> {
    transform::series(claim_survival, cells, |point| {
        let term = |&(weight, mean): &(f64, f64)| exp_m1(point.phi_less_one * mean) * weight;
        means.iter().map(term).sum::<Complex64>() / point.step
    })
}

/// [`Counts::ln_generating`] of a complex number.
fn ln_generating(counts: Counts, u: Complex64) -> Complex64 {
    if counts.contagion == 0.0 {
        return u * counts.mean;
    }
    let v = u * (-counts.contagion * counts.mean);
    let ln_length = if v.norm_sqr() < 0.25 {
        0.5 * (2.0 * v.re + v.norm_sqr()).ln_1p()
    } else {
        (v + 1.0).norm().max(1e-300).ln()
    };
    Complex64::new(ln_length, v.im.atan2(1.0 + v.re)) / -counts.contagion
}

fn exp_m1(w: Complex64) -> Complex64 {
    if w.re < -NEGLIGIBLE {
        return Complex64::new(-1.0, 0.0);
    }
    let (grown, (sine, cosine)) = (w.re.exp_m1(), (0.5 * w.im).sin_cos());
    let versine = 2.0 * sine * sine;
    Complex64::new(grown * (1.0 - versine) - versine, (grown + 1.0) * 2.0 * sine * cosine)
}
