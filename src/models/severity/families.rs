//! The families by name, with their parameters as the interface gives them.

use super::distribution::SharedDistribution;
use super::{
    benktander1, benktander2, discrete, exponential, gamma, generalized_pareto, lognormal, mixture,
    pareto, piecewise_pareto, weibull,
};
use crate::common::check;
use crate::common::error::{Result, ensure};
use crate::numerics::round_to;
use serde::{Deserialize, Serialize};
use std::rc::Rc;
use tsify::Tsify;

/// The size of a claim, given that it exceeds the threshold. The same type describes durations.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(tag = "family", rename_all = "camelCase", deny_unknown_fields)]
#[non_exhaustive]
pub enum Severity {
    /// A constant mean excess.
    Exponential {
        /// Where claims start.
        #[serde(default)]
        threshold: f64,
        /// The mean excess.
        scale: f64,
    },
    /// A mean excess in proportion to the amount.
    Pareto {
        /// Where claims start, above 0.
        threshold: f64,
        /// The tail index: moments exist below this order.
        alpha: f64,
    },
    /// A mean excess that is linear in the amount.
    GeneralizedPareto {
        /// Where claims start.
        #[serde(default)]
        threshold: f64,
        /// The shape. Below 0, claims have a largest size.
        xi: f64,
        /// The scale at the threshold.
        sigma: f64,
    },
    /// Benktander's type I, with mean excess x / (a + 2b ln(x / threshold)).
    Benktander1 {
        /// Where claims start, above 0.
        threshold: f64,
        /// The threshold over the mean excess there.
        a: f64,
        /// From 0, which is Pareto, to a(a + 1) / 2.
        b: f64,
    },
    /// Benktander's type II, with a mean excess that grows as x to the power 1 - b.
    Benktander2 {
        /// Where claims start, above 0.
        threshold: f64,
        /// The threshold over the mean excess there.
        a: f64,
        /// From 0, which is Pareto, to 1, which is exponential.
        b: f64,
    },
    /// A lognormal, cut off below the threshold.
    Lognormal {
        /// Where claims start.
        #[serde(default)]
        threshold: f64,
        /// The mean of the logarithm, before the cut.
        mu: f64,
        /// Its standard deviation.
        sigma: f64,
    },
    /// A gamma, cut off below the threshold.
    Gamma {
        /// Where claims start.
        #[serde(default)]
        threshold: f64,
        /// The shape.
        shape: f64,
        /// The scale, not the rate.
        scale: f64,
    },
    /// A Weibull, cut off below the threshold.
    Weibull {
        /// Where claims start.
        #[serde(default)]
        threshold: f64,
        /// The shape.
        shape: f64,
        /// The scale.
        scale: f64,
    },
    /// Pareto pieces, joined so that the survival function is continuous.
    PiecewisePareto {
        /// Where each piece starts, in rising order.
        thresholds: Vec<f64>,
        /// The tail index of each piece.
        alphas: Vec<f64>,
    },
    /// A list of possible sizes.
    Discrete {
        /// The sizes, 0 or more.
        #[tsify(type = "ArrayLike<number>")]
        values: Vec<f64>,
        /// The chance of each size. They add up to 1.
        #[tsify(type = "ArrayLike<number>")]
        probabilities: Vec<f64>,
    },
    /// Claims of several kinds.
    Mixture {
        /// The share of each kind. They add up to 1.
        weights: Vec<f64>,
        /// The size of each kind.
        components: Vec<Severity>,
    },
}

impl Default for Severity {
    /// Every claim is 1.
    fn default() -> Self {
        Self::Discrete { values: vec![1.0], probabilities: vec![1.0] }
    }
}

impl Severity {
    /// Checks the parameters, naming them under `field`, and gives the distribution.
    pub(crate) fn distribution(&self, field: &str) -> Result<SharedDistribution> {
        self.build().map_err(|error| error.within(field))
    }

    fn build(&self) -> Result<SharedDistribution> {
        Ok(match *self {
            Self::Exponential { threshold, scale } => {
                Rc::new(exponential::Exponential::new(threshold, scale)?)
            }
            Self::Pareto { threshold, alpha } => Rc::new(pareto::Pareto::new(threshold, alpha)?),
            Self::GeneralizedPareto { threshold, xi, sigma } => {
                Rc::new(generalized_pareto::GeneralizedPareto::new(threshold, xi, sigma)?)
            }
            Self::Benktander1 { threshold, a, b } => {
                Rc::new(benktander1::Benktander1::new(threshold, a, b)?)
            }
            Self::Benktander2 { threshold, a, b } => {
                Rc::new(benktander2::Benktander2::new(threshold, a, b)?)
            }
            Self::Lognormal { threshold, mu, sigma } => {
                Rc::new(lognormal::Lognormal::new(threshold, mu, sigma)?)
            }
            Self::Gamma { threshold, shape, scale } => {
                Rc::new(gamma::Gamma::new(threshold, shape, scale)?)
            }
            Self::Weibull { threshold, shape, scale } => {
                Rc::new(weibull::Weibull::new(threshold, shape, scale)?)
            }
            Self::PiecewisePareto { ref thresholds, ref alphas } => {
                Rc::new(piecewise_pareto::PiecewisePareto::new(thresholds, alphas)?)
            }
            Self::Discrete { ref values, ref probabilities } => {
                Rc::new(discrete::Discrete::new(values, probabilities)?)
            }
            Self::Mixture { ref weights, ref components } => {
                Rc::new(mixture::Mixture::new(weights, built(components)?)?)
            }
        })
    }

    /// Every claim multiplied by `factor`, as under inflation or a change of currency.
    ///
    /// ```
    /// use tarifwerk::Severity::Pareto;
    ///
    /// let inflated = Pareto { threshold: 100.0, alpha: 2.0 }.scaled(1.1);
    /// assert_eq!(inflated, Pareto { threshold: 110.0, alpha: 2.0 });
    /// ```
    #[must_use]
    pub fn scaled(&self, factor: f64) -> Self {
        // 100 × 1.1 must be 110, or a claim of that size would pierce an attachment of 110.
        let grow = |amount: &mut f64| *amount = round_to(*amount * factor, 15);
        let mut scaled = self.clone();
        if factor == 1.0 {
            return scaled;
        }
        match &mut scaled {
            Self::Pareto { threshold, .. }
            | Self::Benktander1 { threshold, .. }
            | Self::Benktander2 { threshold, .. } => grow(threshold),
            Self::Exponential { threshold, scale }
            | Self::GeneralizedPareto { threshold, sigma: scale, .. }
            | Self::Gamma { threshold, scale, .. }
            | Self::Weibull { threshold, scale, .. } => {
                [threshold, scale].into_iter().for_each(grow)
            }
            Self::Lognormal { threshold, mu, .. } => {
                grow(threshold);
                *mu += factor.ln();
            }
            Self::PiecewisePareto { thresholds: amounts, .. }
            | Self::Discrete { values: amounts, .. } => amounts.iter_mut().for_each(grow),
            Self::Mixture { components, .. } => {
                components.iter_mut().for_each(|component| *component = component.scaled(factor));
            }
        }
        scaled
    }
}

const MAX_KINDS: usize = 50;

/// The distributions of a mixture.
fn built(components: &[Severity]) -> Result<Vec<SharedDistribution>> {
    check::length("components", components.len(), 1, MAX_KINDS)?;
    ensure!(
        kinds(components) <= MAX_KINDS,
        "components",
        "too-many-components",
        "A mixture can hold at most {most} distributions in all.",
        most = MAX_KINDS
    );
    let build = |(index, component): (usize, &Severity)| {
        component.distribution(&format!("components.{index}"))
    };
    components.iter().enumerate().map(build).collect()
}

fn kinds(components: &[Severity]) -> usize {
    let count = |component: &Severity| match component {
        Severity::Mixture { components, .. } => kinds(components),
        _ => 1,
    };
    components.iter().map(count).sum()
}
