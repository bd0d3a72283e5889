//! Benktander's type II, which runs from Pareto at b = 0 to exponential at b = 1.

use super::tail::{Tail, ln_ratio};
use crate::common::check;
use crate::common::error::Result;
use crate::numerics::special::box_cox;

pub struct Benktander2 {
    threshold: f64,
    a: f64,
    b: f64,
}

impl Benktander2 {
    pub fn new(threshold: f64, a: f64, b: f64) -> Result<Self> {
        Ok(Self {
            threshold: check::positive("threshold", threshold)?,
            a: check::between("a", check::positive("a", a)?, 1e-9, 1e6)?,
            b: check::between("b", b, 0.0, 1.0)?,
        })
    }

    /// x over the mean excess.
    fn slope(&self, x: f64) -> f64 {
        self.a * (x / self.threshold).powf(self.b)
    }
}

impl Tail for Benktander2 {
    fn start(&self) -> f64 {
        self.threshold
    }

    fn ln_tail(&self, x: f64) -> f64 {
        let ln_y = ln_ratio(x, self.threshold);
        (self.b - 1.0) * ln_y - self.a * box_cox(self.b, ln_y)
    }

    fn tail_hazard(&self, x: f64) -> f64 {
        (self.slope(x) + (1.0 - self.b)) / x
    }

    fn closed_mean_excess(&self, x: f64) -> Option<f64> {
        Some(x / self.slope(x))
    }

    fn tail_index(&self) -> f64 {
        if self.b == 0.0 { self.a + 1.0 } else { f64::INFINITY }
    }
}
