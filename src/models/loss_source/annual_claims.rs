//! The claims of one year: their number and their sizes.

use crate::common::check;
use crate::common::error::{Result, error};
use crate::models::aggregate::{Claim, Moments, Total};
use crate::models::frequency::Counts;
use crate::models::severity::{Mixture, Severity, SharedDistribution};
use crate::numerics::mul_or_zero;
use std::rc::Rc;

/// The part of each claim that a layer takes. An unlimited one has an infinite limit.
#[derive(Clone, Copy, PartialEq)]
pub struct Span {
    pub attachment: f64,
    pub limit: f64,
}

impl Span {
    /// The amount of a claim at which the layer is used up.
    pub fn top(self) -> f64 {
        self.attachment + self.limit
    }
}

#[derive(Clone)]
pub struct AnnualClaims {
    pub sizes: SharedDistribution,
    pub counts: Counts,
    /// Whether inflation has lifted the amount from which claims are described.
    pub is_inflated: bool,
}

/// Sizes are the same only if they are one result of a stage, which is all that a cache needs.
impl PartialEq for AnnualClaims {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.sizes, &other.sizes)
            && (self.counts, self.is_inflated) == (other.counts, other.is_inflated)
    }
}

impl AnnualClaims {
    /// Claims of one family, after each has grown by the factor `inflation`.
    pub fn of_family(severity: &Severity, counts: Counts, inflation: f64) -> Result<Self> {
        severity.distribution("severity")?;
        let distribution =
            severity.scaled(check::positive("inflation", inflation)?).distribution("severity");
        let out_of_range = |_| {
            error!(
                "inflation",
                "inflation-too-large",
                "Inflation takes the claims out of the range of 1e-30 to 1e30."
            )
        };
        Ok(Self {
            sizes: distribution.map_err(out_of_range)?,
            counts,
            is_inflated: inflation > 1.0,
        })
    }

    /// The claims of several methods, each thinned by its weight.
    pub fn mixed(methods: &[(f64, Self)]) -> Result<Self> {
        let first = &methods[0].1;
        if methods.len() == 1 {
            return Ok(first.clone());
        }
        let counts = || methods.iter().map(|(weight, own)| weight * own.counts.mean);
        let mean: f64 = counts().sum();
        let others: Vec<f64> = counts()
            .take(methods.len() - 1)
            .map(|count| if mean > 0.0 { count / mean } else { 0.0 })
            .collect();
        let shares = [&others[..], &[(1.0 - others.iter().sum::<f64>()).max(0.0)]].concat();
        let parts = methods.iter().map(|(_, own)| own.sizes.clone()).collect();
        Ok(Self {
            sizes: Rc::new(Mixture::new(&shares, parts)?),
            counts: first.counts.with_mean("profile.premiums", mean)?,
            is_inflated: false,
        })
    }

    /// Claims of the same sizes, in another number.
    pub fn with_counts(&self, counts: Counts) -> Self {
        Self { counts, ..self.clone() }
    }

    /// The expected number of claims above an amount.
    pub fn count_above(&self, amount: f64) -> f64 {
        self.counts.mean * self.sizes.survival(amount)
    }

    /// The mean of the year's claims to a layer, before any annual terms.
    pub fn mean(&self, Span { attachment, limit }: Span) -> f64 {
        mul_or_zero(self.counts.mean, self.sizes.layer_moment(attachment, limit, 1))
    }

    /// The mean and the variance of the year's claims to a layer, before any annual terms.
    pub fn moments(&self, Span { attachment, limit }: Span) -> Moments {
        let [first, second] = [1, 2].map(|order| self.sizes.layer_moment(attachment, limit, order));
        Moments {
            mean: mul_or_zero(self.counts.mean, first),
            variance: self.counts.total_variance(first, second),
        }
    }

    /// The share of a layer's expected loss that comes from claims above an amount.
    pub fn share_from(&self, layer: Span, amount: f64) -> f64 {
        let below = Span { limit: (amount - layer.attachment).min(layer.limit), ..layer };
        if below.limit <= 0.0 {
            return 1.0;
        }
        let missed = (self.mean(below) - below.limit * self.count_above(amount)) / self.mean(layer);
        // A tail starts a hair below its smallest claim, which hides nothing.
        if missed.is_finite() && missed > 1e-7 { (1.0 - missed).max(0.0) } else { 1.0 }
    }

    /// The distribution of the sum of the year's claims to a layer.
    pub fn total(&self, Span { attachment, limit }: Span) -> Total {
        Total::new(Claim::in_layer(&self.sizes, self.counts, attachment, limit))
    }
}
