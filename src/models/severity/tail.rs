//! What a continuous family must say of itself to be a distribution.

use super::distribution::{Distribution, Support};
use super::moments;

/// A continuous family, described from its threshold up. That is all it takes to be a [`Distribution`].
pub trait Tail {
    /// The threshold.
    fn start(&self) -> f64;

    /// The greatest size.
    fn end(&self) -> f64 {
        f64::INFINITY
    }

    /// ln P(X > x), between start and end.
    fn ln_tail(&self, x: f64) -> f64;

    /// The hazard, between start and end.
    fn tail_hazard(&self, x: f64) -> f64;

    /// The logarithm of the density, between start and end.
    fn ln_tail_density(&self, x: f64) -> f64 {
        self.tail_hazard(x).ln() + self.ln_tail(x)
    }

    /// P(X > x), for a family that has it more cheaply than its logarithm.
    fn tail(&self, x: f64) -> f64 {
        self.ln_tail(x).exp()
    }

    /// The mean excess, for a family that has it in closed form.
    fn closed_mean_excess(&self, _x: f64) -> Option<f64> {
        None
    }

    /// The moment of a finite layer at or above the start, for a family that has a quick way to all its digits.
    fn quick_moment(&self, _from: f64, _width: f64, _order: i32) -> Option<f64> {
        None
    }

    /// Moments exist below this order.
    fn tail_index(&self) -> f64 {
        f64::INFINITY
    }

    /// Kinks between start and end.
    fn joints(&self) -> &[f64] {
        &[]
    }
}

impl<T: Tail> Distribution for T {
    fn ln_survival(&self, x: f64) -> f64 {
        if x <= self.start() {
            0.0
        } else if x >= self.end() {
            f64::NEG_INFINITY
        } else {
            self.ln_tail(x).min(0.0)
        }
    }

    fn survival(&self, x: f64) -> f64 {
        if x > self.start() && x < self.end() { self.tail(x) } else { self.ln_survival(x).exp() }
    }

    fn hazard(&self, x: f64) -> f64 {
        if x < self.start() {
            0.0
        } else if x >= self.end() {
            f64::INFINITY
        } else {
            self.tail_hazard(x).max(0.0)
        }
    }

    fn ln_density(&self, x: f64) -> f64 {
        if x < self.start() || x >= self.end() {
            f64::NEG_INFINITY
        } else {
            self.ln_tail_density(x)
        }
    }

    fn excess_moment(&self, from: f64, width: f64, order: i32) -> f64 {
        if from >= self.end() {
            return 0.0;
        }
        if width.is_infinite() && self.tail_index() <= f64::from(order) {
            return f64::INFINITY;
        }
        if width.is_infinite()
            && order == 1
            && let Some(excess) = self.closed_mean_excess(from.max(self.start()))
        {
            return excess + (self.start() - from).max(0.0);
        }
        let is_inside = from >= self.start() && from + width < self.end();
        let quick = is_inside.then(|| self.quick_moment(from, width, order)).flatten();
        quick.unwrap_or_else(|| moments::excess_moment(self, from, width, order))
    }

    fn support(&self) -> Support {
        Support { least: self.start(), greatest: self.end() }
    }

    fn threshold(&self) -> f64 {
        self.start()
    }

    fn kinks(&self) -> Vec<f64> {
        let all = [&[self.start()], self.joints(), &[self.end()]].concat();
        all.into_iter().filter(|kink| kink.is_finite()).collect()
    }
}

/// ln(x / threshold), accurate for a claim just above the threshold.
pub fn ln_ratio(x: f64, threshold: f64) -> f64 {
    ((x - threshold) / threshold).ln_1p()
}
