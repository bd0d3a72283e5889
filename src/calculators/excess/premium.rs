//! From an expected loss to the premium that is quoted.

use super::layer::LayerPrice;
use crate::common::check;
use crate::common::error::{Result, ensure};
use crate::numerics::mul_or_zero;
use serde::{Deserialize, Serialize};
use serde_with::skip_serializing_none;
use tsify::Tsify;

#[derive(Debug, Clone, Copy, Default, Deserialize, Tsify)]
#[serde(default, rename_all = "camelCase", deny_unknown_fields)]
pub struct Loading {
    pub principle: Principle,
    pub factor: f64,
    /// As shares of the premium.
    pub expenses: f64,
    pub brokerage: f64,
    pub subject_premium: Option<f64>,
}

/// What the loading is in proportion to.
#[derive(Debug, Clone, Copy, Default, Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub enum Principle {
    #[default]
    ExpectedValue,
    StandardDeviation,
    Variance,
}

#[skip_serializing_none]
#[derive(Debug, Clone, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Quote {
    pub expected_count: f64,
    pub expected_loss: f64,
    pub standard_deviation: Option<f64>,
    pub risk_loading: f64,
    /// Expenses and brokerage.
    pub costs: f64,
    /// The premium that is expected from reinstatements.
    pub reinstatement_premium: f64,
    /// The premium due at the start: loss, loading and costs, less reinstatement premium.
    pub premium: f64,
    pub limit: f64,
    pub loss_on_line: Option<f64>,
    pub rate_on_line: Option<f64>,
    pub rate_on_subject: Option<f64>,
}

impl Loading {
    pub(super) fn quote(&self, price: &LayerPrice, limit: f64) -> Result<Quote> {
        let kept = 1.0
            - check::share("expenses", self.expenses)?
            - check::share("brokerage", self.brokerage)?;
        ensure!(kept > 1e-6, "brokerage", "must leave something of the premium after expenses");
        check::optional("subjectPremium", self.subject_premium, check::positive)?;
        let measure = match self.principle {
            Principle::ExpectedValue => price.expected_loss,
            Principle::StandardDeviation => price.standard_deviation,
            Principle::Variance => price.standard_deviation.powi(2),
        };
        let risk_loading = mul_or_zero(check::non_negative("factor", self.factor)?, measure);
        let needed = (price.expected_loss + risk_loading) / kept;
        let upfront = Some(price.base_premium / price.expected_loss)
            .filter(|share| share.is_finite())
            .unwrap_or(1.0);
        Ok(self.with_rates(Quote {
            expected_count: price.expected_count,
            expected_loss: price.expected_loss,
            standard_deviation: Some(price.standard_deviation),
            risk_loading,
            costs: mul_or_zero(1.0 - kept, needed),
            reinstatement_premium: mul_or_zero(1.0 - upfront, needed),
            premium: upfront * needed,
            limit,
            loss_on_line: None,
            rate_on_line: None,
            rate_on_subject: None,
        }))
    }

    /// Each layer is loaded by itself, so the premium of a tower is the sum of theirs.
    pub(super) fn total(
        &self,
        quotes: &[&Quote],
        expected_count: f64,
        deviation: Option<f64>,
    ) -> Quote {
        if let [only] = quotes {
            return (*only).clone();
        }
        let sum = |figure: fn(&Quote) -> f64| quotes.iter().map(|quote| figure(quote)).sum();
        self.with_rates(Quote {
            expected_count,
            expected_loss: sum(|quote| quote.expected_loss),
            standard_deviation: deviation,
            risk_loading: sum(|quote| quote.risk_loading),
            costs: sum(|quote| quote.costs),
            reinstatement_premium: sum(|quote| quote.reinstatement_premium),
            premium: sum(|quote| quote.premium),
            limit: sum(|quote| quote.limit),
            ..quotes[0].clone()
        })
    }

    fn with_rates(&self, quote: Quote) -> Quote {
        let on_line = |amount: f64| quote.limit.is_finite().then(|| amount / quote.limit);
        Quote {
            loss_on_line: on_line(quote.expected_loss),
            rate_on_line: on_line(quote.premium),
            rate_on_subject: self.subject_premium.map(|subject| quote.premium / subject),
            ..quote
        }
    }
}
