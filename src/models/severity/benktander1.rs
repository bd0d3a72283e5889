//! Benktander's type I, which lies close to the lognormal.

use super::tail::{Tail, ln_ratio};
use crate::common::check;
use crate::common::error::{Result, ensure};

pub struct Benktander1 {
    threshold: f64,
    a: f64,
    b: f64,
}

impl Benktander1 {
    pub fn new(threshold: f64, a: f64, b: f64) -> Result<Self> {
        let threshold = check::positive("threshold", threshold)?;
        let a = check::between("a", check::positive("a", a)?, 1e-9, 1e6)?;
        let most = 0.5 * a * (a + 1.0);
        ensure!(
            check::non_negative("b", b)? <= most * (1.0 + 1e-12),
            "b",
            "b-too-large",
            "The value must be at most a(a + 1)/2 = {most}, or the curve is no distribution.",
            most
        );
        Ok(Self { threshold, a, b })
    }

    /// x over the mean excess.
    fn slope(&self, x: f64) -> f64 {
        self.a + 2.0 * self.b * ln_ratio(x, self.threshold)
    }
}

impl Tail for Benktander1 {
    fn start(&self) -> f64 {
        self.threshold
    }

    fn ln_tail(&self, x: f64) -> f64 {
        let Self { a, b, .. } = *self;
        let ln_y = ln_ratio(x, self.threshold);
        (2.0 * b * ln_y / a).ln_1p() - (a + 1.0 + b * ln_y) * ln_y
    }

    fn tail_hazard(&self, x: f64) -> f64 {
        let slope = self.slope(x);
        (slope + 1.0 - 2.0 * self.b / slope) / x
    }

    fn closed_mean_excess(&self, x: f64) -> Option<f64> {
        Some(x / self.slope(x))
    }

    fn tail_index(&self) -> f64 {
        if self.b == 0.0 { self.a + 1.0 } else { f64::INFINITY }
    }
}
