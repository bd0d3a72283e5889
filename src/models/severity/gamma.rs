//! The gamma, cut off below a threshold.

use super::tail::Tail;
use crate::common::check;
use crate::common::error::{Result, ensure};
use crate::numerics::special::IncompleteGamma;

pub struct Gamma {
    threshold: f64,
    shape: f64,
    scale: f64,
    function: IncompleteGamma,
    /// The logarithm of the share of the uncut distribution that is kept.
    ln_kept: f64,
    /// The part of the log density that does not depend on x.
    ln_constant: f64,
}

impl Gamma {
    pub fn new(threshold: f64, shape: f64, scale: f64) -> Result<Self> {
        let threshold = check::non_negative("threshold", threshold)?;
        let shape = check::positive("shape", shape)?;
        let function =
            IncompleteGamma::new(check::between("shape", shape, 1e-6, IncompleteGamma::MAX_SHAPE)?);
        let scale = check::positive("scale", scale)?;
        let ln_kept = function.ln_upper(threshold / scale);
        ensure!(
            ln_kept > -1e6,
            "threshold",
            "threshold-too-remote",
            "The threshold lies too far out in the tail of this distribution."
        );
        let ln_constant = -function.ln_gamma() - scale.ln() - ln_kept;
        Ok(Self { threshold, shape, scale, function, ln_kept, ln_constant })
    }
}

impl Tail for Gamma {
    fn start(&self) -> f64 {
        self.threshold
    }

    fn ln_tail(&self, x: f64) -> f64 {
        self.function.ln_upper(x / self.scale) - self.ln_kept
    }

    fn tail_hazard(&self, x: f64) -> f64 {
        self.function.hazard(x / self.scale) / self.scale
    }

    fn ln_tail_density(&self, x: f64) -> f64 {
        let z = x / self.scale;
        (self.shape - 1.0) * z.ln() - z + self.ln_constant
    }
}
