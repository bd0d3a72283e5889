//! From an expected loss to the premium that is quoted.

use crate::common::check;
use crate::common::error::{Result, ensure};
use crate::models::contract::layer::Cover;
use crate::models::contract::layer_price::LayerPrice;
use crate::models::interval::Interval;
use crate::models::loading::{Loading, Principle};
use crate::models::loss_source::AnnualClaims;
use crate::numerics::mul_or_zero;
use serde::Serialize;
use serde_with::skip_serializing_none;
use tsify::Tsify;

/// The quote of a layer, or of all the layers together. A figure that does not apply is absent.
#[skip_serializing_none]
#[derive(Debug, Clone, Default, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Quote {
    /// The expected number of claims that reach it in a year.
    pub expected_count: f64,
    /// What it is expected to pay in a year, after its annual terms.
    pub expected_loss: f64,
    /// The range that holds the true figure nine times in ten, where the tail rests on data.
    pub interval: Option<Interval>,
    /// With a profile: the expected loss by the claims alone.
    pub experience_loss: Option<f64>,
    /// The expected loss by the profile alone.
    pub exposure_loss: Option<f64>,
    /// The weight of the experience in the blend.
    pub experience_weight: Option<f64>,
    /// The weight that follows from the two errors, whether or not one was typed.
    pub calculated_weight: Option<f64>,
    /// The standard deviation of the logarithm of the experience's estimate.
    pub experience_error: Option<f64>,
    /// The share of the expected loss, before annual terms, that pays for amounts beyond the largest claim seen.
    pub beyond_largest: Option<f64>,
    /// The expected loss before annual terms, if it has any.
    pub before_terms: Option<f64>,
    /// The standard deviation of what it pays in a year.
    pub standard_deviation: Option<f64>,
    /// What it would have paid a year on the past claims themselves.
    pub burning_cost: Option<f64>,
    /// The part of the burning cost that allows for annual terms biting differently on years of another volume.
    pub volume_effect: Option<f64>,
    /// The burning cost before annual terms, and with every year taken as final.
    pub undeveloped_burning_cost: Option<f64>,
    /// What the index clause adds to the expected loss.
    pub index_clause_effect: Option<f64>,
    /// The expected loss, discounted.
    pub present_value: Option<f64>,
    /// What a market rate would earn.
    pub market: Option<MarketOutcome>,
    /// The loading for risk.
    pub risk_loading: f64,
    /// Expenses and brokerage.
    pub costs: f64,
    /// The premium that is expected from reinstatements.
    pub reinstatement_income: f64,
    /// The premium due at the start: loss, loading and costs, less reinstatement income.
    pub premium: f64,
    /// The premium due at the start, without loading and costs.
    pub base_premium: f64,
    /// The expected swing premium.
    pub swing_premium: Option<f64>,
    /// The expected loss over the limit.
    pub loss_on_line: Option<f64>,
    /// The premium over the limit.
    pub rate_on_line: Option<f64>,
    /// The premium over the subject premium.
    pub rate_on_subject: Option<f64>,
    /// The rate on subject premium in the year that is ending.
    pub expiring_rate: Option<f64>,
    /// By what share the rate exceeds the expiring one.
    pub rate_change: Option<f64>,
    /// One loss to the layer, before annual terms.
    pub single_loss: Option<SingleLoss>,
    /// How much the year's loss varies, before annual terms.
    pub variation: Option<Variation>,
}

/// What a premium on offer would earn. Its income includes the reinstatement premiums expected on it.
#[derive(Debug, Clone, Copy, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct MarketOutcome {
    /// The premium due at the start.
    pub premium: f64,
    /// The expected loss over the income.
    pub loss_ratio: f64,
    /// The share of the income that is left after costs and the loss, discounted if there is interest.
    pub margin: f64,
}

/// One loss to a layer.
#[derive(Debug, Clone, Copy, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct SingleLoss {
    /// The mean of one loss.
    pub mean: f64,
    /// The standard deviation of one loss.
    pub standard_deviation: f64,
    /// The mean years between two losses.
    pub period: f64,
}

/// The standard deviation of the year's loss over its mean: Benktander's σ/Π.
#[derive(Debug, Clone, Copy, Serialize, Tsify)]
#[non_exhaustive]
pub struct Variation {
    /// The ratio as it follows from the tail.
    pub exact: f64,
    /// The ratio by Benktander's shortcut, which is exact for Poisson counts and Pareto alpha 3.
    pub shortcut: f64,
}

impl Quote {
    /// A layer's figures, before any loading.
    pub(crate) fn of_layer(claims: &AnnualClaims, cover: &Cover, price: &LayerPrice) -> Self {
        let (plain, count) = (claims.moments(cover.span()), price.expected_count);
        let [first, second] =
            [1, 2].map(|order| claims.sizes.excess_moment(cover.attachment, cover.limit, order));
        Self {
            expected_count: count,
            expected_loss: price.expected_loss,
            before_terms: cover.has_annual_terms().then_some(plain.mean),
            standard_deviation: Some(price.standard_deviation),
            base_premium: price.base_premium,
            swing_premium: price.swing_premium,
            single_loss: (count > 1e-9 && second.is_finite()).then(|| SingleLoss {
                mean: first,
                standard_deviation: (second - first * first).max(0.0).sqrt(),
                period: 1.0 / count,
            }),
            variation: (plain.mean > 0.0 && plain.mean.is_finite()).then(|| Variation {
                exact: plain.variance.sqrt() / plain.mean,
                shortcut: 2.0 / (count.sqrt() * (1.0 + cover.attachment / cover.top())),
            }),
            ..Self::default()
        }
    }

    /// `offered` is a premium to compare with.
    pub(crate) fn loaded(self, loading: &Loading, offered: Option<f64>) -> Result<Self> {
        let loss = self.present_value.unwrap_or(self.expected_loss);
        let kept = 1.0
            - check::share("loading.expenses", loading.expenses)?
            - check::share("loading.brokerage", loading.brokerage)?;
        ensure!(
            kept > 1e-6,
            "loading.brokerage",
            "costs-too-high",
            "Brokerage must leave something of the premium after expenses."
        );
        let deviation = self.standard_deviation.unwrap_or(0.0);
        let measure = match loading.principle {
            Principle::ExpectedValue => loss,
            Principle::StandardDeviation => deviation,
            Principle::Variance => deviation.powi(2),
        };
        let risk_loading =
            mul_or_zero(check::non_negative("loading.factor", loading.factor)?, measure);
        let needed = (loss + risk_loading) / kept;
        let upfront = Some(self.base_premium / self.expected_loss)
            .filter(|share| share.is_finite())
            .unwrap_or(1.0);
        Ok(Self {
            risk_loading,
            costs: mul_or_zero(1.0 - kept, needed),
            reinstatement_income: mul_or_zero(1.0 - upfront, needed),
            premium: upfront * needed,
            market: offered.map(|premium| MarketOutcome {
                premium,
                loss_ratio: self.expected_loss * upfront / premium,
                margin: kept - loss * upfront / premium,
            }),
            ..self
        })
    }

    /// Each layer is loaded by itself, so the premium of a tower is the sum of theirs.
    pub(crate) fn sum(quotes: &[Self]) -> Self {
        let sum = |figure: fn(&Self) -> f64| quotes.iter().map(figure).sum();
        Self {
            expected_count: quotes.iter().map(|quote| quote.expected_count).fold(0.0, f64::max),
            expected_loss: sum(|quote| quote.expected_loss),
            burning_cost: quotes.iter().map(|quote| quote.burning_cost).sum(),
            experience_loss: quotes.iter().map(|quote| quote.experience_loss).sum(),
            exposure_loss: quotes.iter().map(|quote| quote.exposure_loss).sum(),
            risk_loading: sum(|quote| quote.risk_loading),
            costs: sum(|quote| quote.costs),
            reinstatement_income: sum(|quote| quote.reinstatement_income),
            premium: sum(|quote| quote.premium),
            base_premium: sum(|quote| quote.base_premium),
            undeveloped_burning_cost: quotes
                .iter()
                .map(|quote| quote.undeveloped_burning_cost)
                .sum(),
            index_clause_effect: quotes.iter().map(|quote| quote.index_clause_effect).sum(),
            present_value: quotes.iter().map(|quote| quote.present_value).sum(),
            expiring_rate: quotes.iter().map(|quote| quote.expiring_rate).sum(),
            ..Self::default()
        }
    }

    pub(crate) fn with_rates(self, limit: f64, subject_premium: Option<f64>) -> Self {
        let on_line = |amount: f64| limit.is_finite().then(|| amount / limit);
        Self {
            loss_on_line: on_line(self.expected_loss),
            rate_on_line: on_line(self.premium),
            rate_on_subject: subject_premium.map(|subject| self.premium / subject),
            rate_change: subject_premium
                .zip(self.expiring_rate)
                .map(|(subject, rate)| self.premium / subject / rate - 1.0),
            ..self
        }
    }
}
