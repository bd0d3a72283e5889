//! The generalized Pareto tail of extreme-value theory.

use super::tail::Tail;
use crate::common::check;
use crate::common::error::Result;

pub struct GeneralizedPareto {
    threshold: f64,
    xi: f64,
    sigma: f64,
    ln_sigma: f64,
}

impl GeneralizedPareto {
    pub fn new(threshold: f64, xi: f64, sigma: f64) -> Result<Self> {
        Ok(Self {
            threshold: check::non_negative("threshold", threshold)?,
            xi: check::between("xi", xi, -100.0, 100.0)?,
            sigma: check::positive("sigma", sigma)?,
            ln_sigma: sigma.ln(),
        })
    }

    fn scale_at(&self, x: f64) -> f64 {
        (self.sigma + self.xi * (x - self.threshold)).max(0.0)
    }
}

impl Tail for GeneralizedPareto {
    fn start(&self) -> f64 {
        self.threshold
    }

    fn end(&self) -> f64 {
        if self.xi < 0.0 { self.threshold - self.sigma / self.xi } else { f64::INFINITY }
    }

    fn ln_tail(&self, x: f64) -> f64 {
        let z = (x - self.threshold) / self.sigma;
        if self.xi == 0.0 { -z } else { -(self.xi * z).max(-1.0).ln_1p() / self.xi }
    }

    fn tail_hazard(&self, x: f64) -> f64 {
        1.0 / self.scale_at(x)
    }

    fn ln_tail_density(&self, x: f64) -> f64 {
        (1.0 + self.xi) * self.ln_tail(x) - self.ln_sigma
    }

    fn closed_mean_excess(&self, x: f64) -> Option<f64> {
        Some(self.scale_at(x) / (1.0 - self.xi))
    }

    fn tail_index(&self) -> f64 {
        if self.xi > 0.0 { 1.0 / self.xi } else { f64::INFINITY }
    }
}
