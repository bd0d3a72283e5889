//! An insured group's yearly loss, by one of three methods.

use crate::common::error::{Result, ensure, error};
use crate::models::aggregate::{Approximation, Claim, Esscher, Moments, Normal, Total};
use crate::models::frequency::Counts;
use crate::models::severity::SharedDistribution;
use crate::numerics::{evenly, minimise, root};
use serde::{Deserialize, Serialize};
use std::cell::{OnceCell, RefCell};
use tsify::Tsify;

/// How the distribution of the year's loss is worked out.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum Method {
    /// By FFT.
    #[default]
    Exact,
    /// A normal distribution, with outcomes below zero taken as claim-free.
    Normal,
    /// Esscher's approximation.
    Esscher,
}

pub struct Group {
    distribution: SharedDistribution,
    pub counts: Counts,
    pub method: Method,
    pub total: Total,
    /// None under the exact method.
    approximation: Option<Box<dyn Approximation>>,
    /// The groups with a few more and a few fewer claims, and the grid step that they share.
    neighbours: RefCell<Vec<(Option<f64>, [Group; 2])>>,
    least_retention: OnceCell<f64>,
    most_elastic: OnceCell<f64>,
}

impl Group {
    pub fn new(distribution: &SharedDistribution, counts: Counts, method: Method) -> Result<Self> {
        let total = Total::new(Claim::in_layer(distribution, counts, 0.0, f64::INFINITY));
        ensure!(
            total.mean <= 1e60,
            "severity",
            "no-finite-mean",
            "The distribution has no finite mean, so there is no premium to refund from."
        );
        let approximation: Option<Box<dyn Approximation>> = match method {
            _ if total.mean == 0.0 => None,
            Method::Exact => None,
            Method::Normal => {
                let unfit = || {
                    error!(
                        "method",
                        "not-normal",
                        "The method cannot be normal, as the loss has no variance, or no finite one."
                    )
                };
                Some(Box::new(Normal::of(&total).ok_or_else(unfit)?))
            }
            Method::Esscher => Esscher::of(&total).map(|esscher| Box::new(esscher) as _),
        };
        Ok(Self {
            distribution: distribution.clone(),
            counts,
            method,
            total,
            approximation,
            neighbours: RefCell::default(),
            least_retention: OnceCell::new(),
            most_elastic: OnceCell::new(),
        })
    }

    /// The same claims, but another count or another method.
    pub fn with(&self, counts: Counts, method: Method) -> Result<Self> {
        Self::new(&self.distribution, counts, method)
    }

    pub fn for_chart(self) -> Self {
        Self { total: self.total.for_chart(), ..self }
    }

    /// Ammeter's t̄: the number of equal claims that would vary as much. 0 without a finite variance.
    pub fn fictitious_count(&self) -> f64 {
        self.total.mean.powi(2) / self.total.variance
    }

    /// The moments of (retention - S)+.
    pub fn shortfall(&self, retention: f64) -> Result<Moments> {
        if let Some(approximation) = &self.approximation {
            return Ok(approximation.shortfall(retention));
        }
        let kept = self.total.layer(0.0, retention)?;
        Ok(Moments { mean: (retention - kept.mean).max(0.0), variance: kept.variance })
    }

    /// P(S >= retention).
    pub fn chance_of_reaching(&self, retention: f64) -> Result<f64> {
        match &self.approximation {
            Some(approximation) if retention > 0.0 => {
                Ok(1.0 - approximation.chance_below(retention))
            }
            _ => self.total.survival(retention, true),
        }
    }

    /// By how many per cent the shortfall falls for one per cent more claims.
    pub fn elasticity(&self, retention: f64) -> Result<f64> {
        let shortfall = self.shortfall(retention)?.mean;
        // On one and the same grid, its error cancels in the difference.
        let step = self
            .total
            .last()
            .filter(|grid| self.approximation.is_none() && !grid.window.exact)
            .map(|grid| grid.window.step);
        let change = 1e-3 / self.fictitious_count().sqrt().clamp(1.0, 1e5);
        let mut known = self.neighbours.borrow_mut();
        if known.iter().all(|(other, _)| *other != step) {
            let beside = |factor: f64| {
                let group = self.with(self.counts.thinned(factor), self.method)?;
                Ok(Self { total: group.total.with_step(step), ..group })
            };
            known.insert(0, (step, [beside(1.0 - change)?, beside(1.0 + change)?]));
            known.truncate(4);
        }
        let [fewer, more] = &known.iter().find(|(other, _)| *other == step).unwrap_or(&known[0]).1;
        let fall = fewer.shortfall(retention)?.mean - more.shortfall(retention)?.mean;
        Ok(if shortfall > 0.0 { fall / (2.0 * change * shortfall) } else { f64::INFINITY })
    }

    /// Where the elasticity is greatest. An approximation distorts the best years, and may move
    /// that up from the least retention.
    pub fn most_elastic_retention(&self) -> Result<f64> {
        let (least, mean) = (self.least_retention()?, self.total.mean);
        if self.approximation.is_none() || least >= mean {
            return Ok(least);
        }
        let scan: Vec<f64> = evenly(least, mean, 8).collect();
        let mut inverse = |retention| 1.0 / self.elasticity(retention).unwrap_or(0.0).max(0.0);
        Ok(*self
            .most_elastic
            .get_or_init(|| minimise::scanning(&mut inverse, &scan, 1e-4 * mean).x))
    }

    /// The least retention that a design may have: next to 0, unless the method cannot resolve how
    /// rarely the loss is that small. For the exact method that is once in a million years.
    pub fn least_retention(&self) -> Result<f64> {
        if let Some(&known) = self.least_retention.get() {
            return Ok(known);
        }
        let tiny = 1e-7 * self.total.mean;
        let least = match &self.approximation {
            Some(approximation) if approximation.chance_below(tiny) > 1e-100 => tiny,
            Some(approximation) => root::bracketed(
                |x| approximation.chance_below(x).ln() + 230.0,
                tiny,
                self.total.mean,
                1e-9 * self.total.mean,
            ),
            None => {
                self.with(self.counts, Method::Exact)?.for_chart().total.quantile(1e-6)?.max(tiny)
            }
        };
        Ok(*self.least_retention.get_or_init(|| least))
    }
}
