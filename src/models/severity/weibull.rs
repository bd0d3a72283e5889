//! The Weibull, cut off below a threshold.

use super::tail::{Tail, ln_ratio};
use crate::common::check;
use crate::common::error::{Result, ensure};
use crate::numerics::mul_or_zero;

pub struct Weibull {
    threshold: f64,
    shape: f64,
    ln_scale: f64,
    /// The cumulative hazard of the uncut distribution at the threshold.
    cut: f64,
}

impl Weibull {
    pub fn new(threshold: f64, shape: f64, scale: f64) -> Result<Self> {
        let threshold = check::non_negative("threshold", threshold)?;
        let shape = check::between("shape", check::positive("shape", shape)?, 1e-3, 1e4)?;
        // Near the Pareto limit, a fit above a threshold has a scale like 1e-200.
        let tiny = threshold > 0.0 && (1e-300..check::SMALLEST).contains(&scale);
        let ln_scale = if tiny { scale } else { check::positive("scale", scale)? }.ln();
        let cut = (shape * (threshold.ln() - ln_scale)).exp();
        ensure!(
            cut * shape <= 1e6,
            "threshold",
            "threshold-too-remote",
            "The threshold lies too far out in the tail of this distribution."
        );
        Ok(Self { threshold, shape, ln_scale, cut })
    }

    fn ln_hazard(&self, x: f64) -> f64 {
        self.shape.ln() + mul_or_zero(self.shape - 1.0, x.ln() - self.ln_scale) - self.ln_scale
    }
}

impl Tail for Weibull {
    fn start(&self) -> f64 {
        self.threshold
    }

    fn ln_tail(&self, x: f64) -> f64 {
        if self.cut > 1e-100 {
            -self.cut * (self.shape * ln_ratio(x, self.threshold)).exp_m1()
        } else {
            self.cut - (self.shape * (x.ln() - self.ln_scale)).exp()
        }
    }

    fn tail_hazard(&self, x: f64) -> f64 {
        self.ln_hazard(x).exp()
    }

    fn ln_tail_density(&self, x: f64) -> f64 {
        self.ln_hazard(x) + self.ln_tail(x)
    }
}
