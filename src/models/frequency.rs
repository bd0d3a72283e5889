//! The number of claims in a year.

use crate::common::check;
use crate::common::error::{Result, ensure, error};
use crate::numerics::mul_or_zero;
use serde::{Deserialize, Serialize};
use tsify::Tsify;

/// The distribution of the yearly number of claims that a [`Severity`](crate::Severity) describes.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(tag = "family", rename_all = "camelCase", deny_unknown_fields)]
#[non_exhaustive]
pub enum Frequency {
    /// Claims that come independently of each other.
    Poisson {
        /// The expected number of claims.
        mean: f64,
    },
    /// Claims whose level itself varies. The variance is mean + mean² / shape.
    NegativeBinomial {
        /// The expected number of claims.
        mean: f64,
        /// Ammeter's h: the smaller, the less stable the risk.
        shape: f64,
    },
    /// A fixed number of risks, each with at most one claim.
    Binomial {
        /// The number of risks, a whole number.
        trials: f64,
        /// The chance that one of them has a claim.
        probability: f64,
    },
}

impl Default for Frequency {
    /// One claim a year.
    fn default() -> Self {
        Self::Poisson { mean: 1.0 }
    }
}

impl Frequency {
    /// Checks the parameters. Errors name fields under `frequency`.
    pub(crate) fn counts(self) -> Result<Counts> {
        let (mean, contagion) = match self {
            Self::Poisson { mean } => (mean, 0.0),
            Self::NegativeBinomial { mean, shape } => {
                (mean, 1.0 / check::between("frequency.shape", shape, 1e-6, check::LARGEST)?)
            }
            Self::Binomial { trials, probability } => {
                check::whole("frequency.trials", trials, 0.0, Counts::MAX_MEAN)?;
                check::share("frequency.probability", probability)?;
                (trials * probability, -1.0 / trials.max(1.0))
            }
        };
        Counts { mean: 0.0, contagion }.with_mean("frequency.mean", mean)
    }
}

/// How a claim count varies about its mean. It is Poisson unless one of the two is given.
#[serde_with::skip_serializing_none]
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(default, deny_unknown_fields)]
pub struct CountSpread {
    /// The shape of a negative binomial.
    pub shape: Option<f64>,
    /// The number of risks of a binomial.
    pub trials: Option<f64>,
}

impl CountSpread {
    /// The count with this mean. Errors name fields under `countSpread`.
    pub(crate) fn around(self, mean: f64) -> Result<Frequency> {
        Ok(match (self.shape, self.trials) {
            (None, None) => Frequency::Poisson { mean },
            (Some(shape), None) => {
                check::between("countSpread.shape", shape, 1e-6, check::LARGEST)?;
                Frequency::NegativeBinomial { mean, shape }
            }
            (None, Some(trials)) => {
                check::whole("countSpread.trials", trials, 1.0, Counts::MAX_MEAN)?;
                ensure!(
                    mean <= trials,
                    "countSpread.trials",
                    "too-few-risks",
                    "This cannot be met, as there are more claims than risks."
                );
                Frequency::Binomial { trials, probability: mean / trials }
            }
            _ => {
                return Err(error!(
                    "countSpread",
                    "shape-and-trials", "Give a shape or trials, not both."
                ));
            }
        })
    }
}

impl From<Frequency> for CountSpread {
    fn from(frequency: Frequency) -> Self {
        match frequency {
            Frequency::Poisson { .. } => Self::default(),
            Frequency::NegativeBinomial { shape, .. } => Self { shape: Some(shape), trials: None },
            Frequency::Binomial { trials, .. } => {
                Self { shape: None, trials: Some(trials.max(1.0)) }
            }
        }
    }
}

/// A valid claim count. The three families differ only in the sign of their contagion c, in the
/// variance mean + c mean²: 0 for Poisson, 1 / shape, or -1 / trials.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Counts {
    pub mean: f64,
    pub contagion: f64,
}

impl Counts {
    const MAX_MEAN: f64 = 1e12;

    /// The same family with another mean, which comes from the input `field`.
    pub fn with_mean(self, field: &str, mean: f64) -> Result<Self> {
        check::non_negative(field, mean)?;
        check::between(field, mean, 0.0, Self::MAX_MEAN)?;
        let feasible = mean * self.contagion >= -1.0 - 1e-12;
        ensure!(
            feasible,
            field,
            "too-few-risks",
            "This cannot be met, as there are more claims than risks."
        );
        Ok(Self { mean, ..self })
    }

    /// The count of those claims that pass a test with the given chance.
    pub fn thinned(self, chance: f64) -> Self {
        Self { mean: self.mean * chance, ..self }
    }

    /// The variance of the year's total, from the first two moments of one claim.
    pub fn total_variance(self, first: f64, second: f64) -> f64 {
        if second.is_infinite() {
            return mul_or_zero(self.mean, second);
        }
        (self.mean * second + self.contagion * (self.mean * first).powi(2)).max(0.0)
    }

    /// ln E[(1 + u)ᴺ], which is infinite where the sum diverges.
    pub fn ln_generating(self, u: f64) -> f64 {
        if self.contagion == 0.0 {
            return self.mean * u;
        }
        -(-self.contagion * self.mean * u).max(-1.0).ln_1p() / self.contagion
    }

    /// The chance of at least one claim.
    pub fn chance_of_any(self) -> f64 {
        0.0 - self.ln_generating(-1.0).exp_m1()
    }
}
