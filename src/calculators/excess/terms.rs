//! What a treaty says about a layer, for each claim and for the year.

use crate::common::error::{Result, Warning, ensure, warning};
use crate::common::{check, words};
use serde::Deserialize;
use tsify::Tsify;

/// A premium that follows the year's loss, between two bounds.
#[derive(Debug, Clone, Copy, Default, Deserialize, Tsify)]
#[serde(deny_unknown_fields)]
pub struct Swing {
    /// The premium for each unit that the layer pays.
    pub factor: f64,
    /// The least premium. 0 if absent.
    #[serde(default)]
    pub minimum: Option<f64>,
    /// The greatest premium. Unlimited if absent.
    #[serde(default)]
    pub maximum: Option<f64>,
}

/// See [`LayerInput`](crate::LayerInput).
#[doc(hidden)]
#[derive(Debug, Clone, Deserialize, Tsify)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub struct Terms {
    pub attachment: f64,
    #[serde(default)]
    pub limit: Option<f64>,
    #[serde(default)]
    pub aggregate_deductible: Option<f64>,
    #[serde(default)]
    pub aggregate_limit: Option<f64>,
    #[serde(default)]
    pub reinstatements: Option<Vec<f64>>,
    #[serde(default)]
    pub swing: Option<Swing>,
}

/// Checked terms. What is unlimited is infinite.
pub struct Cover<'a> {
    pub attachment: f64,
    pub limit: f64,
    pub deductible: f64,
    /// The most that is paid in a year, by the aggregate limit or by the reinstatements.
    pub cap: f64,
    aggregate_limit: f64,
    pub reinstatements: &'a [f64],
    pub swing: Option<SwingTerms>,
}

#[derive(Clone, Copy)]
pub struct SwingTerms {
    pub factor: f64,
    pub minimum: f64,
    pub maximum: f64,
}

impl Terms {
    pub(super) fn cover(&self) -> Result<Cover<'_>> {
        let attachment = check::non_negative("attachment", self.attachment)?;
        let limit = check::limit("limit", self.limit)?;
        let deductible =
            check::non_negative("aggregateDeductible", self.aggregate_deductible.unwrap_or(0.0))?;
        let aggregate_limit = check::limit("aggregateLimit", self.aggregate_limit)?;
        let mut cap = aggregate_limit;
        if let Some(rates) = &self.reinstatements {
            ensure!(limit.is_finite(), "reinstatements", "need a layer with a limit");
            check::length("reinstatements", rates.len(), 0, 100)?;
            check::each("reinstatements", rates, check::non_negative)?;
            cap = cap.min((rates.len() + 1) as f64 * limit);
        }
        let swing = self.swing.map(Swing::checked).transpose()?;
        Ok(Cover {
            attachment,
            limit,
            deductible,
            cap,
            aggregate_limit,
            reinstatements: self.reinstatements.as_deref().unwrap_or_default(),
            swing,
        })
    }
}

impl Swing {
    fn checked(self) -> Result<SwingTerms> {
        let minimum = check::non_negative("swing.minimum", self.minimum.unwrap_or(0.0))?;
        let maximum = check::limit("swing.maximum", self.maximum)?;
        ensure!(maximum >= minimum, "swing.maximum", "must be at least the minimum premium");
        Ok(SwingTerms { factor: check::positive("swing.factor", self.factor)?, minimum, maximum })
    }
}

impl Cover<'_> {
    /// The amount of a claim at which the layer is used up.
    pub fn top(&self) -> f64 {
        self.attachment + self.limit
    }

    /// Whether the layer pays anything other than the sum of its claims.
    pub fn has_annual_terms(&self) -> bool {
        self.deductible > 0.0 || self.cap.is_finite()
    }

    /// Says where the aggregate limit and the reinstatements end the year's cover at different amounts.
    pub fn warn_of_conflict(&self, warnings: &mut Vec<Warning>) {
        let limits = self.cap / self.limit;
        let is_idle = |(used, rate): (u32, &f64)| {
            *rate > 0.0 && limits > f64::from(used) && limits < f64::from(used) + 2.0 - 1e-9
        };
        if self.aggregate_limit.is_finite() && self.aggregate_limit > self.cap * (1.0 + 1e-9) {
            warning!(
                warnings,
                "terms-conflict",
                "The reinstatements end the year's cover at {}, so the larger aggregate limit has no effect.",
                words::number(self.cap)
            );
        } else if (0..).zip(self.reinstatements).any(is_idle) {
            warning!(
                warnings,
                "terms-conflict",
                "The price counts on reinstatement premium for cover that the aggregate limit does not \
                 allow. If that is not charged, the price is too low: enter fewer reinstatements."
            );
        }
    }

    /// What is paid in a year whose claims to the layer add up to `total`.
    pub fn paid(&self, total: f64) -> f64 {
        (total - self.deductible).clamp(0.0, self.cap)
    }
}
