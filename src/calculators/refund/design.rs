//! Finds the clause that a design asks for.

use super::group::Group;
use crate::common::check;
use crate::common::error::{Result, ensure, error};
use crate::numerics::special::two_sided_normal_quantile;
use crate::numerics::{root, round_up};
use serde::Deserialize;
use tsify::Tsify;

/// How a clause is chosen. It is fair if its expected refund is the margin λ E\[S\].
#[derive(Debug, Clone, Copy, Default, Deserialize, Tsify)]
#[serde(
    tag = "kind",
    rename_all = "camelCase",
    rename_all_fields = "camelCase",
    deny_unknown_fields
)]
#[non_exhaustive]
pub enum Design {
    /// A clause as written, fair or not.
    Fixed {
        /// Ammeter's α': the share of the premium that a claim-free year gets back.
        alpha: f64,
        /// β: the share of the claims that is deducted from that.
        beta: f64,
    },
    /// The fair β for this α'.
    GivenAlpha {
        /// α'.
        alpha: f64,
    },
    /// The fair α' for this β.
    GivenBeta {
        /// β.
        beta: f64,
    },
    /// The fair clause with the largest β that keeps the refund steady (his formula 14).
    Stable {
        /// How far the refund may stray, as a share of the expected loss.
        swing: f64,
        /// The chance that it strays no further.
        probability: f64,
    },
    /// α' = β = 1, with the loading that makes that nearly fair for any lower claim count.
    #[serde(deserialize_with = "no_fields")]
    #[default]
    Uniform,
    /// The fair clause that is also fair for slightly more or fewer claims (his condition 17).
    Tangent {
        /// Added to β afterwards, in the insurer's favour.
        #[serde(default)]
        beta_margin: Option<f64>,
    },
}

/// Serde lets any field pass beside the tag of a variant that has none.
fn no_fields<'de, D: serde::Deserializer<'de>>(
    deserializer: D,
) -> std::result::Result<(), D::Error> {
    #[derive(Deserialize)]
    #[serde(deny_unknown_fields)]
    struct Empty {}
    Empty::deserialize(deserializer).map(|_| ())
}

#[derive(Debug, Clone, Copy)]
pub struct Clause {
    pub alpha: f64,
    pub beta: f64,
    pub loading: f64,
    pub premium: f64,
}

/// The mean and the standard deviation of a refund.
#[derive(Debug, Clone, Copy)]
pub struct Payout {
    pub mean: f64,
    pub deviation: f64,
}

impl Clause {
    /// The loss from which nothing is refunded.
    pub fn retention(&self) -> f64 {
        if self.alpha == 0.0 { 0.0 } else { self.alpha * self.premium / self.beta }
    }

    pub fn refund(&self, loss: f64) -> f64 {
        (self.alpha * self.premium - self.beta * loss).max(0.0)
    }

    /// The refund to a group, which need not be the one rated.
    pub fn refund_to(&self, group: &Group) -> Result<Payout> {
        if self.beta == 0.0 {
            return Ok(Payout { mean: self.refund(0.0), deviation: 0.0 });
        }
        let shortfall = group.shortfall(self.retention())?;
        Ok(Payout {
            mean: self.beta * shortfall.mean,
            deviation: self.beta * shortfall.variance.sqrt(),
        })
    }
}

/// Formula 14.
pub fn largest_stable_beta(group: &Group, swing: f64, probability: f64) -> Result<f64> {
    let z = two_sided_normal_quantile(check::probability("design.probability", probability)?);
    Ok(check::positive("design.swing", swing)? * root_of_count(group)? / z)
}

fn root_of_count(group: &Group) -> Result<f64> {
    let count = group.fictitious_count();
    ensure!(
        count > 0.0 && count.is_finite(),
        "severity",
        "needs-variance",
        "The claim sizes must give the loss a finite variance above 0 for this design."
    );
    Ok(count.sqrt())
}

/// A tangent has the elasticity 1/λ.
pub fn least_tangent_loading(group: &Group) -> Result<f64> {
    Ok(1.0 / group.elasticity(group.most_elastic_retention()?)?.max(0.0))
}

impl Design {
    pub(super) fn clause(self, group: &Group, loading: Option<f64>) -> Result<Clause> {
        let loading = match self {
            Self::Uniform => 2.0 / root_of_count(group)?,
            _ => check::between(
                "loading",
                loading.ok_or_else(|| error!("loading", "missing", "The value is missing."))?,
                0.0,
                1_000.0,
            )?,
        };
        let mean = group.total.mean;
        let fair = Fair { group, margin: loading * mean, premium: (1.0 + loading) * mean };
        let as_written = matches!(self, Self::Fixed { .. });
        ensure!(
            as_written || loading >= 1e-6,
            "loading",
            "no-margin",
            "The loading must be above 0%, or there is no margin to refund."
        );
        let (alpha, beta) = match self {
            Self::Fixed { alpha, beta } => (
                check::non_negative("design.alpha", alpha)?,
                check::non_negative("design.beta", beta)?,
            ),
            Self::GivenAlpha { alpha } => {
                (alpha, fair.beta_for(check::positive("design.alpha", alpha)?)?)
            }
            Self::GivenBeta { beta } => {
                (fair.alpha_for(check::non_negative("design.beta", beta)?, "design.beta")?, beta)
            }
            Self::Stable { swing, probability } => {
                let beta = largest_stable_beta(group, swing, probability)?;
                (fair.alpha_for(beta, "design.swing")?, beta)
            }
            Self::Uniform => (1.0, 1.0),
            Self::Tangent { beta_margin } => {
                let margin = check::non_negative("design.betaMargin", beta_margin.unwrap_or(0.0))?;
                let (alpha, beta) = fair.tangent(loading)?;
                (alpha, beta + margin)
            }
        };
        group.total.forget_errors();
        Ok(Clause { alpha, beta, loading, premium: fair.premium })
    }
}

/// The fair clauses of a group, one for each retention.
pub struct Fair<'a> {
    pub group: &'a Group,
    pub margin: f64,
    pub premium: f64,
}

impl Fair<'_> {
    /// α' and β.
    pub fn at(&self, retention: f64) -> Result<(f64, f64)> {
        let beta = self.margin / self.group.shortfall(retention)?.mean;
        Ok((beta * retention / self.premium, beta))
    }

    /// The retention at which a rising function is 0, near or below `most`, or none if even `least` is too high.
    fn solve(least: f64, most: f64, rising: impl Fn(f64) -> Result<f64>) -> Result<Option<f64>> {
        // An approximation may have a larger mean than the exact loss, and so need more room.
        let mut most = most;
        for _ in 0..40 {
            if rising(most)? >= 0.0 {
                break;
            }
            most *= 1.5;
        }
        // Step down from the top: a small retention needs grids of its own, and is seldom wanted.
        let (mut high, mut low) = (most.max(least), most.max(least));
        while rising(low)? > 0.0 {
            if low == least {
                return Ok(None);
            }
            (high, low) =
                (low, if low - least > 1e-6 * most { least + 0.4 * (low - least) } else { least });
        }
        let mut failure = None;
        // A value of 0 ends the search.
        let value = |x: f64| rising(x).map_err(|error| failure = Some(error)).unwrap_or(0.0);
        let retention = root::bracketed(value, low, high, 1e-12 * low);
        failure.map_or(Ok(Some(retention)), Err)
    }

    fn beta_for(&self, alpha: f64) -> Result<f64> {
        let least_alpha = self.margin / self.premium;
        let share = least_alpha / alpha;
        if (share - 1.0).abs() < 1e-9 {
            return Ok(0.0);
        }
        ensure!(
            share < 1.0,
            "design.alpha",
            "alpha-too-small",
            "The share must be at least {least:%}, or not even a claim-free year gets the margin back.",
            least = least_alpha
        );
        // The shortfall is at least k - E[S].
        let (lowest, highest) =
            (self.group.least_retention()?, self.group.total.mean / (1.0 - share));
        match Self::solve(lowest, highest, |k| Ok(self.group.shortfall(k)?.mean / k - share))? {
            Some(retention) => Ok(alpha * self.premium / retention),
            None => {
                let most = 0.995 * self.at(lowest)?.0;
                Err(error!(
                    "design.alpha",
                    "alpha-too-large",
                    "The share must be below {most:rough%}, or the best years alone return more than the margin.",
                    most
                ))
            }
        }
    }

    fn alpha_for(&self, beta: f64, field: &str) -> Result<f64> {
        if beta == 0.0 {
            return Ok(self.margin / self.premium);
        }
        let wanted = self.margin / beta;
        let (lowest, highest) = (self.group.least_retention()?, self.group.total.mean + wanted);
        let retention =
            Self::solve(lowest, highest, |k| Ok(self.group.shortfall(k)?.mean / wanted - 1.0))?;
        let too_large = || {
            error!(
                field,
                "beta-too-large",
                "The value is so large that a refund would all but never be due. Choose a smaller one."
            )
        };
        Ok(beta * retention.ok_or_else(too_large)? / self.premium)
    }

    fn tangent(&self, loading: f64) -> Result<(f64, f64)> {
        // At the premium the shortfall is at least the margin, and falls no faster than the loss rises.
        let (lowest, highest) =
            (self.group.most_elastic_retention()?, 1.01 * self.premium + self.margin);
        match Self::solve(lowest, highest, |k| {
            Ok(1.0 / self.group.elasticity(k)?.max(1e-300) - loading)
        })? {
            Some(retention) => self.at(retention),
            None => {
                let least = round_up(least_tangent_loading(self.group)?);
                Err(error!(
                    "loading",
                    "loading-too-small",
                    "The loading must be at least {least:%} for a tangent clause in a group of this size.",
                    least
                ))
            }
        }
    }
}
