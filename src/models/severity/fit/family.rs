//! The families that can be fitted, and the search for each one's best parameters.

use super::edge::Edge;
use super::observations::Observations;
use crate::common::error::{Result, ensure, error};
use crate::models::severity::families::Severity;
use crate::numerics::minimise::{self, Point};
use crate::numerics::{distinct, root};
use serde::{Deserialize, Serialize};
use tsify::Tsify;

/// A family of [`Severity`] that can be fitted.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum Family {
    /// [`Severity::Pareto`].
    #[default]
    Pareto,
    /// [`Severity::Benktander1`].
    Benktander1,
    /// [`Severity::Benktander2`].
    Benktander2,
    /// [`Severity::GeneralizedPareto`].
    GeneralizedPareto,
    /// [`Severity::Lognormal`].
    Lognormal,
    /// [`Severity::Weibull`].
    Weibull,
    /// [`Severity::Gamma`].
    Gamma,
    /// [`Severity::Exponential`].
    Exponential,
}

const TOLERANCE: f64 = 1e-6;

impl Family {
    pub(crate) const ALL: [Self; 8] = [
        Self::Pareto,
        Self::Benktander1,
        Self::Benktander2,
        Self::GeneralizedPareto,
        Self::Lognormal,
        Self::Weibull,
        Self::Gamma,
        Self::Exponential,
    ];

    pub(crate) fn parameters(self) -> u8 {
        if matches!(self, Self::Pareto | Self::Exponential) { 1 } else { 2 }
    }

    /// Whether the family measures claims as multiples of the threshold.
    pub(crate) fn is_relative(self) -> bool {
        matches!(self, Self::Pareto | Self::Benktander1 | Self::Benktander2)
    }

    /// The best parameters, and what it means if they lie on the family's edge.
    pub(crate) fn estimate(
        self,
        all: &Observations,
        condensed: &Observations,
    ) -> Result<(Severity, Option<Edge>)> {
        self.check_data(all)?;
        let (severity, edge) = match self.closed_form(all) {
            Some(severity) => (severity, None),
            None => Search::new(self, condensed).run(),
        };
        severity.distribution("").map_err(|_| error!("claims", "not-describable", "The claims cannot be described by this family: they lie too close together or too far apart."))?;
        Ok((severity, edge))
    }

    fn check_data(self, all: &Observations) -> Result<()> {
        let usable = all.threshold > 0.0 || !self.is_relative();
        ensure!(
            usable,
            "threshold",
            "zero-threshold",
            "The threshold must be above 0 for a Pareto or Benktander tail."
        );
        let varied = match all.sizes.first() {
            Some(first) => {
                self.parameters() == 1 || all.sizes.iter().any(|size| size.amount != first.amount)
            }
            None => {
                all.bands.len() > usize::from(self.parameters())
                    && all.representatives().count() > 1
            }
        };
        ensure!(
            varied,
            "claims",
            "too-few-sizes",
            "The list has too few different sizes above the threshold for this family."
        );
        Ok(())
    }

    /// Exponential and Pareto fits to claims: their number, against the distance that they cover.
    fn closed_form(self, all: &Observations) -> Option<Severity> {
        if self.parameters() > 1 || all.sizes.is_empty() {
            return None;
        }
        let threshold = all.threshold;
        let uncensored: f64 = all.sizes.iter().map(|size| size.count).sum();
        let mean = |distance: &dyn Fn(f64) -> f64| {
            let unseen: f64 =
                all.entries.iter().map(|entry| entry.count * distance(entry.amount)).sum();
            (all.representatives().map(|size| size.count * distance(size.amount)).sum::<f64>()
                - unseen)
                / uncensored
        };
        Some(match self {
            Self::Pareto => {
                Severity::Pareto { threshold, alpha: 1.0 / mean(&|x| (x / threshold).ln()) }
            }
            _ => Severity::Exponential { threshold, scale: mean(&|x| x - threshold) },
        })
    }
}

/// A family in coordinates that suit a search: a *shape* that runs between the family's edges, and
/// for each shape a *level* whose best value is near 0 in any currency.
struct Search<'a> {
    family: Family,
    observations: &'a Observations,
    mean: f64,
    mean_log: f64,
    deviation_of_log: f64,
    /// The Pareto alpha of the claims, or 0 without a threshold.
    alpha: f64,
    reached: f64,
}

impl<'a> Search<'a> {
    fn new(family: Family, observations: &'a Observations) -> Self {
        let count = observations.count();
        let average = |of: &dyn Fn(f64) -> f64| {
            observations.representatives().map(|size| size.count * of(size.amount)).sum::<f64>()
                / count
        };
        let mean_log = average(&f64::ln);
        Self {
            family,
            observations,
            mean: average(&|x| x),
            mean_log,
            deviation_of_log: average(&|x| (x.ln() - mean_log).powi(2)).sqrt().max(1e-4),
            alpha: (1.0 / (mean_log - observations.threshold.ln())).abs().min(1e5),
            reached: observations.reached(),
        }
    }

    /// The shapes to try first, from one edge of the family to the other.
    fn shapes(&self) -> Vec<f64> {
        let spread = self.deviation_of_log;
        let logarithms = |shapes: &[f64], least: f64, most: f64| {
            distinct(shapes.iter().map(|shape| shape.clamp(least, most).ln()))
        };
        match self.family {
            Family::Pareto | Family::Exponential => vec![0.0],
            Family::Benktander1 | Family::Benktander2 => vec![0.0, 0.1, 0.3, 0.6, 1.0],
            Family::GeneralizedPareto => vec![-1.0, -0.8, -0.4, 0.0, 0.4, 1.0, 3.0, 20.0],
            Family::Lognormal => {
                logarithms(&[0.02, 0.7, 1.5, 4.0, 20.0, 2e3].map(|k| k * spread), 2e-6, 5e3)
            }
            Family::Gamma => {
                logarithms(&[0.0, 0.01, 0.3, 1.0, spread.powi(-2), 1e3 / spread.powi(2)], 2e-6, 9e5)
            }
            Family::Weibull => {
                // Below this shape, the scale that mimics a Pareto tail is too small for an f64.
                let least = root::positive(|k| 550.0 * k - (self.alpha / k).max(10.0).ln(), 0.01);
                logarithms(&[0.0, 0.05, 0.3, 1.0, 3.0, 50.0].map(|k| k / spread), least, 9e3)
            }
        }
    }

    fn severity(&self, shape: f64, level: f64) -> Severity {
        let threshold = self.observations.threshold;
        let excess = (self.mean - threshold) * level.exp();
        let a = ((self.alpha - 1.0).max(0.1) * level.exp()).max(Self::LEAST_A);
        match self.family {
            Family::Pareto => Severity::Pareto { threshold, alpha: self.alpha * level.exp() },
            Family::Exponential => Severity::Exponential { threshold, scale: excess },
            Family::Benktander1 => {
                Severity::Benktander1 { threshold, a, b: 0.5 * shape * a * (a + 1.0) }
            }
            Family::Benktander2 => Severity::Benktander2 { threshold, a, b: shape },
            Family::GeneralizedPareto => {
                // A tail that ends must end beyond the largest claim.
                let least = (-shape).max(0.0) * (self.reached * (1.0 + 1e-12) - threshold);
                Severity::GeneralizedPareto { threshold, xi: shape, sigma: least + excess }
            }
            Family::Lognormal => {
                let sigma = shape.exp();
                let mu = self.mean_log - level * sigma * (sigma * self.alpha).max(1.0);
                Severity::Lognormal { threshold, mu, sigma }
            }
            Family::Gamma => {
                let shape = shape.exp();
                Severity::Gamma {
                    threshold,
                    shape,
                    scale: self.mean / shape.max(1.0) * level.exp(),
                }
            }
            Family::Weibull => {
                let shape = shape.exp();
                let ln_hazard = level + (self.alpha / shape).max(1.0).ln();
                Severity::Weibull {
                    threshold,
                    shape,
                    scale: (self.mean_log - ln_hazard / shape).exp(),
                }
            }
        }
    }

    /// Claims as heavy as Pareto alpha 1 drive Benktander's a to 0, where his means are infinite.
    const LEAST_A: f64 = 1e-8;

    fn run(&self) -> (Severity, Option<Edge>) {
        let count = self.observations.count();
        let misfit = |shape: f64, level: f64| match self.severity(shape, level).distribution("") {
            Ok(distribution) => -self.observations.log_likelihood(&*distribution) / count,
            Err(_) => f64::INFINITY,
        };
        let best_level = |shape: f64, start: f64| {
            minimise::downhill(&mut |level| misfit(shape, level), start, [-200.0, 200.0], TOLERANCE)
        };
        // Near the best shape so far, its level is the best start. Elsewhere it may lie on a plateau.
        let mut best = (f64::INFINITY, Point { x: 0.0, value: f64::INFINITY });
        let start = |shape: f64, (near, level): (f64, Point)| {
            if (shape - near).abs() < 0.05 && level.x.abs() < 8.0 { level.x } else { 0.0 }
        };
        let mut profile = |shape: f64| {
            let level = best_level(shape, start(shape, best));
            if level.value < best.1.value {
                best = (shape, level);
            }
            level.value
        };
        let shapes = self.shapes();
        let shape = minimise::scanning(&mut profile, &shapes, TOLERANCE).x;
        let level = if shape == best.0 { best.1 } else { best_level(shape, start(shape, best)) };
        let severity = self.severity(shape, level.x);
        let edge = self.edge(&severity, shape == shapes[0], shape == shapes[shapes.len() - 1]);
        (severity, edge)
    }

    fn edge(&self, severity: &Severity, least: bool, most: bool) -> Option<Edge> {
        use Family::*;
        if let Severity::Benktander1 { a, .. } | Severity::Benktander2 { a, .. } = *severity
            && a < 100.0 * Self::LEAST_A
        {
            return Some(Edge::TooHeavy);
        }
        Some(match self.family {
            Pareto | Exponential => return None,
            _ if !least && !most => return None,
            Benktander1 | Benktander2 | Weibull if least => Edge::Pareto,
            Lognormal if most => Edge::Pareto,
            Benktander2 => Edge::Exponential,
            Benktander1 => Edge::TooLight,
            GeneralizedPareto if least => Edge::EndsAtLargest,
            Gamma if least => Edge::TooHeavy,
            _ => Edge::Degenerate,
        })
    }
}
