//! The lognormal, cut off below a threshold.

use super::tail::{Tail, ln_ratio};
use crate::common::check;
use crate::common::error::{Result, ensure};
use crate::numerics::special::{LN_SQRT_TAU, ln_normal_survival, normal_hazard, normal_survival};

pub struct Lognormal {
    threshold: f64,
    mu: f64,
    sigma: f64,
    /// The threshold as a standard normal value.
    cut: f64,
    /// The share of the uncut distribution that is kept, and its logarithm.
    kept: f64,
    ln_kept: f64,
}

impl Lognormal {
    /// A Pareto-like sample drives the cut thousands of deviations out. From here on the squares
    /// of z are cancelled by algebra and not in floating point.
    const FAR: f64 = 20.0;

    pub fn new(threshold: f64, mu: f64, sigma: f64) -> Result<Self> {
        let threshold = check::non_negative("threshold", threshold)?;
        let sigma = check::between("sigma", check::positive("sigma", sigma)?, 1e-6, 1e4)?;
        check::between("mu", mu, if threshold > 0.0 { -1e9 } else { -69.0 }, 69.0)?;
        let cut = (threshold.ln() - mu) / sigma;
        ensure!(
            cut / sigma <= 1e6,
            "threshold",
            "threshold-too-remote",
            "The threshold lies too far out in the tail of this distribution."
        );
        let (kept, ln_kept) = (normal_survival(cut), ln_normal_survival(cut));
        Ok(Self { threshold, mu, sigma, cut, kept, ln_kept })
    }

    fn standardised(&self, x: f64) -> f64 {
        (x.ln() - self.mu) / self.sigma
    }
}

impl Tail for Lognormal {
    fn start(&self) -> f64 {
        self.threshold
    }

    fn ln_tail(&self, x: f64) -> f64 {
        if self.cut < Self::FAR {
            return ln_normal_survival(self.standardised(x)) - self.ln_kept;
        }
        let rise = ln_ratio(x, self.threshold) / self.sigma;
        (normal_hazard(self.cut) / normal_hazard(self.cut + rise)).ln()
            - rise * (self.cut + 0.5 * rise)
    }

    fn tail(&self, x: f64) -> f64 {
        if self.cut < Self::FAR {
            normal_survival(self.standardised(x)) / self.kept
        } else {
            self.ln_tail(x).exp()
        }
    }

    fn tail_hazard(&self, x: f64) -> f64 {
        if x == 0.0 { 0.0 } else { normal_hazard(self.standardised(x)) / (self.sigma * x) }
    }

    fn ln_tail_density(&self, x: f64) -> f64 {
        if self.cut < Self::FAR {
            let z = self.standardised(x);
            return -0.5 * z * z - LN_SQRT_TAU - (self.sigma * x).ln() - self.ln_kept;
        }
        let rise = ln_ratio(x, self.threshold) / self.sigma;
        (normal_hazard(self.cut) / (self.sigma * x)).ln() - rise * (self.cut + 0.5 * rise)
    }
}
