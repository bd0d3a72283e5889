//! The wait from one loss to the next.

use crate::common::check;
use crate::common::error::{Result, ensure, error};
use crate::models::severity::{Severity, SharedDistribution};
use crate::numerics::root;
use crate::numerics::special::ln_gamma;
use serde::{Deserialize, Serialize};
use std::ops::RangeInclusive;
use tsify::Tsify;

/// The distribution of the wait between two losses.
#[derive(Debug, Clone, Copy, Default, Serialize, Deserialize, Tsify)]
#[serde(deny_unknown_fields)]
pub struct WaitingTime {
    /// The family of the waits.
    pub family: WaitFamily,
    /// Its mean in years: the pay-back period.
    pub mean: f64,
    /// Its coefficient of variation, from 0.05 to 5. Below 1 losses are regular, and above 1 they
    /// cluster. An exponential wait needs none.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub cv: Option<f64>,
}

/// A family of waits.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum WaitFamily {
    /// Losses come at random, as in a Poisson process.
    #[default]
    Exponential,
    /// The hazard settles at a constant.
    Gamma,
    /// The hazard is a power of the time since the last loss.
    Weibull,
    /// The hazard rises and then falls.
    Lognormal,
}

/// A valid wait, scaled to a mean of 1.
pub struct Waits {
    /// Exponential also for a gamma or Weibull of cv 1.
    pub family: WaitFamily,
    pub cv: f64,
    pub severity: Severity,
    pub distribution: SharedDistribution,
}

impl Waits {
    pub const LEAST_CV: f64 = 0.05;
    pub const GREATEST_CV: f64 = 5.0;

    /// Errors name `mean` or `cv`.
    pub fn new(input: &WaitingTime) -> Result<Self> {
        check::positive("mean", input.mean)?;
        let exponential = input.family == WaitFamily::Exponential;
        let cv = input
            .cv
            .or(exponential.then_some(1.0))
            .ok_or_else(|| error!("cv", "missing", "The value is missing."))?;
        ensure!(
            !exponential || cv == 1.0,
            "cv",
            "exponential-cv",
            "The cv is always 1 for the exponential. Leave it out, or choose another family."
        );
        check::between("cv", cv, Self::LEAST_CV, Self::GREATEST_CV)?;
        let family = if cv == 1.0 && input.family != WaitFamily::Lognormal {
            WaitFamily::Exponential
        } else {
            input.family
        };
        let (threshold, ln_spread) = (0.0, (cv * cv).ln_1p());
        let severity = match family {
            WaitFamily::Exponential => Severity::Exponential { threshold, scale: 1.0 },
            WaitFamily::Gamma => {
                Severity::Gamma { threshold, shape: 1.0 / (cv * cv), scale: cv * cv }
            }
            WaitFamily::Lognormal => {
                Severity::Lognormal { threshold, mu: -0.5 * ln_spread, sigma: ln_spread.sqrt() }
            }
            WaitFamily::Weibull => {
                let inverse = root::positive(
                    |x| ln_gamma(1.0 + 2.0 * x) - 2.0 * ln_gamma(1.0 + x) - ln_spread,
                    cv,
                );
                Severity::Weibull {
                    threshold,
                    shape: 1.0 / inverse,
                    scale: (-ln_gamma(1.0 + inverse)).exp(),
                }
            }
        };
        Ok(Self { family, cv, distribution: severity.distribution("cv")?, severity })
    }

    /// P(wait <= x).
    pub fn ended_by(&self, x: f64) -> f64 {
        0.0 - self.distribution.ln_survival(x).exp_m1()
    }

    /// Whether what is left of a wait is never longer, on average, than a new one.
    pub fn is_new_better_than_used(&self) -> bool {
        self.cv <= 1.0 && self.family != WaitFamily::Lognormal
    }

    /// The least and the greatest hazard, if the least is above 0.
    pub fn hazard_range(&self) -> Option<RangeInclusive<f64>> {
        match self.family {
            WaitFamily::Exponential => Some(1.0..=1.0),
            WaitFamily::Gamma if self.cv > 1.0 => Some(1.0 / (self.cv * self.cv)..=f64::INFINITY),
            _ => None,
        }
    }
}
