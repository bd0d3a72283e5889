//! Pareto pieces, each with its own alpha.

use super::tail::{Tail, ln_ratio};
use crate::common::check;
use crate::common::error::Result;

pub struct PiecewisePareto {
    thresholds: Vec<f64>,
    alphas: Vec<f64>,
    /// The log survival at each threshold.
    levels: Vec<f64>,
}

impl PiecewisePareto {
    pub fn new(thresholds: &[f64], alphas: &[f64]) -> Result<Self> {
        check::length("thresholds", thresholds.len(), 1, 100)?;
        check::each("thresholds", thresholds, check::positive)?;
        check::increasing("thresholds", thresholds)?;
        check::same_length("alphas", alphas.len(), "thresholds", thresholds.len())?;
        check::each("alphas", alphas, |field, alpha| check::between(field, alpha, 0.0, 1e4))?;
        let last = alphas.len() - 1;
        check::between(&format!("alphas.{last}"), alphas[last], 1e-6, 1e4)?;

        let mut levels = vec![0.0];
        for (piece, ends) in thresholds.windows(2).enumerate() {
            levels.push(levels[piece] - alphas[piece] * ln_ratio(ends[1], ends[0]));
        }
        Ok(Self { thresholds: thresholds.into(), alphas: alphas.into(), levels })
    }

    fn piece(&self, x: f64) -> usize {
        self.thresholds.partition_point(|&threshold| threshold <= x).saturating_sub(1)
    }
}

impl Tail for PiecewisePareto {
    fn start(&self) -> f64 {
        self.thresholds[0]
    }

    fn ln_tail(&self, x: f64) -> f64 {
        let piece = self.piece(x);
        self.levels[piece] - self.alphas[piece] * ln_ratio(x, self.thresholds[piece])
    }

    fn tail_hazard(&self, x: f64) -> f64 {
        self.alphas[self.piece(x)] / x
    }

    fn tail_index(&self) -> f64 {
        self.alphas[self.alphas.len() - 1]
    }

    fn joints(&self) -> &[f64] {
        &self.thresholds[1..]
    }
}
