//! The exponential tail, the lightest that Benktander considers.

use super::tail::Tail;
use crate::common::check;
use crate::common::error::Result;

pub struct Exponential {
    threshold: f64,
    scale: f64,
}

impl Exponential {
    pub fn new(threshold: f64, scale: f64) -> Result<Self> {
        Ok(Self {
            threshold: check::non_negative("threshold", threshold)?,
            scale: check::positive("scale", scale)?,
        })
    }
}

impl Tail for Exponential {
    fn start(&self) -> f64 {
        self.threshold
    }

    fn ln_tail(&self, x: f64) -> f64 {
        (self.threshold - x) / self.scale
    }

    fn tail_hazard(&self, _: f64) -> f64 {
        1.0 / self.scale
    }

    fn closed_mean_excess(&self, _: f64) -> Option<f64> {
        Some(self.scale)
    }
}
