//! What one layer pays in a year, and the premiums that its terms bring.

use super::layer::{Cover, SwingTerms};
use crate::common::cache::{Cache, cached};
use crate::common::error::{Result, Warning, warning};
use crate::models::aggregate::Moments;
use crate::models::loss_source::AnnualClaims;
use crate::numerics::mul_or_zero;
use serde::Serialize;
use serde_with::skip_serializing_none;
use tsify::Tsify;

/// The result of [`price_layer`](crate::price_layer).
#[skip_serializing_none]
#[derive(Debug, Clone, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct LayerPrice {
    /// The expected number of claims that reach the layer in a year.
    pub expected_count: f64,
    /// What the layer is expected to pay in a year, after its annual terms.
    pub expected_loss: f64,
    /// The standard deviation of what it pays in a year.
    pub standard_deviation: f64,
    /// The premium that, with the reinstatement premiums expected on it, equals the expected loss.
    pub base_premium: f64,
    /// The expected swing premium, if there is a swing.
    pub swing_premium: Option<f64>,
    /// What to know before relying on the result.
    pub warnings: Vec<Warning>,
}

thread_local! {
    static PRICES: Cache<(AnnualClaims, Cover), LayerPrice> = const { Cache::new(64) };
    static LOSSES: Cache<(AnnualClaims, Cover), f64> = const { Cache::new(128) };
}

impl LayerPrice {
    /// The price by several methods, each with its weight. It keeps the warnings of the first.
    pub(crate) fn blended(prices: &[(f64, Self)]) -> Self {
        let mix = |figure: fn(&Self) -> f64| -> f64 {
            prices.iter().map(|(weight, own)| mul_or_zero(*weight, figure(own))).sum()
        };
        let first = prices[0].1.clone();
        if prices.len() == 1 {
            return first;
        }
        // The premium that is expected in all, for each unit that is due at the start.
        let income = |own: &Self| {
            Some(own.expected_loss / own.base_premium)
                .filter(|ratio| ratio.is_finite())
                .unwrap_or(1.0)
        };
        let expected_loss = mix(|own| own.expected_loss);
        Self {
            expected_count: mix(|own| own.expected_count),
            standard_deviation: mix(|own| own.standard_deviation.powi(2)).sqrt(),
            base_premium: expected_loss / mix(income),
            swing_premium: first.swing_premium.map(|_| mix(|own| own.swing_premium.unwrap_or(0.0))),
            warnings: first.warnings,
            expected_loss,
        }
    }
}

impl Cover {
    /// What the layer pays in a year, after its annual terms.
    pub fn expected_loss(&self, claims: &AnnualClaims) -> Result<f64> {
        if !self.has_annual_terms() {
            return Ok(claims.mean(self.span()));
        }
        cached(&LOSSES, (claims.clone(), self.clone()), |_| {
            Ok(claims.total(self.span()).layer(self.deductible, self.cap)?.mean)
        })
    }

    pub fn price(&self, claims: &AnnualClaims) -> Result<LayerPrice> {
        cached(&PRICES, (claims.clone(), self.clone()), |_| self.priced(claims))
    }

    fn priced(&self, claims: &AnnualClaims) -> Result<LayerPrice> {
        let total = std::cell::LazyCell::new(|| claims.total(self.span()));
        let paid = if self.has_annual_terms() {
            total.layer(self.deductible, self.cap)?
        } else {
            claims.moments(self.span())
        };
        let mut warnings = self.warnings(claims, paid);
        if self.has_annual_terms() {
            total.warn_if_inaccurate(&mut warnings);
        }
        // The expected part of the year's payment that lies between two amounts.
        let part = |from: f64, to: f64| {
            Ok(total.layer(self.deductible + from, to.min(self.cap) - from)?.mean)
        };
        let mut reinstated = 0.0;
        for (used, rate) in
            (0..).map(f64::from).zip(&self.reinstatements).filter(|(_, rate)| **rate > 0.0)
        {
            // Cover is reinstated only while a further limit could still be paid.
            let (from, to) =
                (used * self.limit, ((used + 1.0) * self.limit).min(self.cap - self.limit));
            if to > from {
                reinstated += rate * part(from, to)? / self.limit;
            }
        }
        let swing = |SwingTerms { factor, minimum, maximum }| {
            Ok(minimum + factor * part(minimum / factor, maximum / factor)?)
        };
        Ok(LayerPrice {
            expected_count: claims.count_above(self.attachment),
            expected_loss: paid.mean,
            standard_deviation: paid.variance.sqrt(),
            base_premium: paid.mean / (1.0 + reinstated),
            swing_premium: self.swing.map(swing).transpose()?,
            warnings,
        })
    }

    fn warnings(&self, claims: &AnnualClaims, paid: Moments) -> Vec<Warning> {
        let mut warnings = Vec::new();
        let threshold = claims.sizes.threshold();
        if self.attachment < threshold {
            if claims.is_inflated {
                warning!(
                    warnings,
                    "attachment",
                    "below-threshold/inflated",
                    "The layer attaches below the threshold, which inflation has lifted to {threshold}. Smaller claims are not modelled, so the price is too low if there are any.",
                    threshold
                )
            } else {
                warning!(
                    warnings,
                    "attachment",
                    "below-threshold/layer",
                    "The layer attaches below the threshold of {threshold}. Smaller claims are not modelled, so the price is too low if there are any.",
                    threshold
                )
            };
        }
        self.warn_of_conflict(&mut warnings);
        let end = claims.sizes.support().greatest;
        if end < self.top() && !claims.sizes.is_discrete() && !claims.sizes.is_tabulated() {
            warning!(
                warnings,
                "limit",
                "tail-ends",
                "This tail ends at {end:rough}, so it prices cover above that at nothing.",
                end
            );
        }
        if paid.mean.is_infinite() {
            warning!(
                warnings,
                "limit",
                "infinite-mean/layer",
                "This tail is so heavy that unlimited cover has no finite mean. Give the layer a limit."
            );
        } else if paid.variance.is_infinite() {
            warning!(
                warnings,
                "limit",
                "infinite-variance/layer",
                "This tail is so heavy that unlimited cover has no finite variance."
            );
        }
        warnings
    }
}
