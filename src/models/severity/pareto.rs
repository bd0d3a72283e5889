//! The Pareto tail, the heaviest that Benktander considers.

use super::tail::{Tail, ln_ratio};
use crate::common::check;
use crate::common::error::Result;
use crate::numerics::special::box_cox;

pub struct Pareto {
    threshold: f64,
    alpha: f64,
}

impl Pareto {
    pub fn new(threshold: f64, alpha: f64) -> Result<Self> {
        Ok(Self {
            threshold: check::positive("threshold", threshold)?,
            alpha: check::between("alpha", check::positive("alpha", alpha)?, 1e-6, 1e6)?,
        })
    }
}

impl Tail for Pareto {
    fn start(&self) -> f64 {
        self.threshold
    }

    fn ln_tail(&self, x: f64) -> f64 {
        -self.alpha * ln_ratio(x, self.threshold)
    }

    fn tail_hazard(&self, x: f64) -> f64 {
        self.alpha / x
    }

    fn closed_mean_excess(&self, x: f64) -> Option<f64> {
        Some(x / (self.alpha - 1.0))
    }

    fn quick_moment(&self, from: f64, width: f64, order: i32) -> Option<f64> {
        let length = (width / from).ln_1p();
        let [first, second] = [1.0, 2.0].map(|power| box_cox(power - self.alpha, length));
        let moment = match order {
            1 => from * first,
            // In a thin layer the difference is rounding.
            2 if second > 1.001 * first => 2.0 * from * from * (second - first),
            _ => return None,
        };
        moment.is_normal().then_some(moment)
    }

    fn tail_index(&self) -> f64 {
        self.alpha
    }
}
