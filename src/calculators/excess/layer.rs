//! The price of one layer.

use super::terms::{Cover, Layer, Swing, SwingTerms};
use crate::common::check;
use crate::common::error::{Result, Warning, error, warning};
use crate::models::aggregate::{Claim, Moments, Total};
use crate::models::frequency::{Counts, Frequency};
use crate::models::severity::{Severity, SharedDistribution};
use crate::numerics::mul_or_zero;
use crate::numerics::quadrature::Watch;
use serde::{Deserialize, Serialize};
use serde_with::skip_serializing_none;
use tsify::Tsify;

/// The input of [`price_layer`].
#[derive(Debug, Clone, Default, Deserialize, Tsify)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub struct LayerInput {
    /// The size of a claim.
    pub severity: Severity,
    /// The yearly number of those claims.
    pub frequency: Frequency,
    /// The layer pays the part of each claim above this amount.
    pub attachment: f64,
    /// The most that it pays for one claim. Unlimited if absent.
    #[serde(default)]
    pub limit: Option<f64>,
    /// The factor by which every claim grows: 1.1 for 10%.
    #[serde(default)]
    pub inflation: Option<f64>,
    /// The part of the year's total that is not paid. It applies before the other annual terms.
    #[serde(default)]
    pub aggregate_deductible: Option<f64>,
    /// The most that is paid in a year.
    #[serde(default)]
    pub aggregate_limit: Option<f64>,
    /// For each reinstatement, its premium as a share of the base premium. An empty list allows one
    /// limit a year, and no list any number.
    #[serde(default)]
    #[tsify(type = "ArrayLike<number>")]
    pub reinstatements: Option<Vec<f64>>,
    /// A swing-rated premium.
    #[serde(default)]
    pub swing: Option<Swing>,
}

/// The result of [`price_layer`].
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

/// Prices a layer.
///
/// ```
/// use tarifwerk::{Frequency, LayerInput, Severity, price_layer};
///
/// let price = price_layer(&LayerInput {
///     severity: Severity::Pareto { threshold: 500.0, alpha: 2.0 },
///     frequency: Frequency::Poisson { mean: 1.0 },
///     attachment: 1_000.0,
///     limit: Some(4_000.0),
///     ..Default::default()
/// })?;
/// assert!((price.expected_loss - 200.0).abs() < 1e-9);
/// # Ok::<(), tarifwerk::Error>(())
/// ```
pub fn price_layer(input: &LayerInput) -> Result<LayerPrice> {
    let integrals = Watch::start();
    let model =
        Model::new(&input.severity, input.frequency.counts()?, input.inflation.unwrap_or(1.0))?;
    let LayerInput { attachment, limit, aggregate_deductible, aggregate_limit, swing, .. } = *input;
    let reinstatements = input.reinstatements.clone();
    let layer = Layer {
        attachment,
        limit,
        aggregate_deductible,
        aggregate_limit,
        reinstatements,
        swing,
        ..Layer::default()
    };
    let mut price = model.price(&layer.cover()?)?;
    integrals.warn("severity", &mut price.warnings);
    Ok(price)
}

/// The claims of the year that is priced.
pub struct Model {
    pub distribution: SharedDistribution,
    pub counts: Counts,
    pub inflated: bool,
}

impl Model {
    pub fn new(severity: &Severity, counts: Counts, inflation: f64) -> Result<Self> {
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
            distribution: distribution.map_err(out_of_range)?,
            counts,
            inflated: inflation > 1.0,
        })
    }

    /// The year's claims to a layer, before its annual terms.
    pub fn moments(&self, cover: &Cover) -> Moments {
        let [first, second] = [1, 2]
            .map(|order| self.distribution.layer_moment(cover.attachment, cover.limit, order));
        Moments {
            mean: mul_or_zero(self.counts.mean, first),
            variance: self.counts.total_variance(first, second),
        }
    }

    /// The distribution of those claims' sum.
    pub fn total(&self, cover: &Cover) -> Total {
        Total::new(Claim::in_layer(&self.distribution, self.counts, cover.attachment, cover.limit))
    }

    /// What the layer pays in a year, after its annual terms.
    pub fn expected_loss(&self, cover: &Cover) -> Result<f64> {
        if cover.has_annual_terms() {
            return Ok(self.total(cover).layer(cover.deductible, cover.cap)?.mean);
        }
        Ok(mul_or_zero(
            self.counts.mean,
            self.distribution.layer_moment(cover.attachment, cover.limit, 1),
        ))
    }

    pub fn price(&self, cover: &Cover) -> Result<LayerPrice> {
        let total = std::cell::LazyCell::new(|| self.total(cover));
        let paid = if cover.has_annual_terms() {
            total.layer(cover.deductible, cover.cap)?
        } else {
            self.moments(cover)
        };
        let mut warnings = self.warnings(cover, paid);
        if cover.has_annual_terms() {
            total.warn_if_inaccurate(&mut warnings);
        }
        // The expected part of the year's payment that lies between two amounts.
        let part = |from: f64, to: f64| {
            Ok(total.layer(cover.deductible + from, to.min(cover.cap) - from)?.mean)
        };
        let mut reinstated = 0.0;
        for (used, rate) in
            (0..).map(f64::from).zip(&cover.reinstatements).filter(|(_, rate)| **rate > 0.0)
        {
            // Cover is reinstated only while a further limit could still be paid.
            let (from, to) =
                (used * cover.limit, ((used + 1.0) * cover.limit).min(cover.cap - cover.limit));
            if to > from {
                reinstated += rate * part(from, to)? / cover.limit;
            }
        }
        let swing = |SwingTerms { factor, minimum, maximum }| {
            Ok(minimum + factor * part(minimum / factor, maximum / factor)?)
        };
        Ok(LayerPrice {
            expected_count: self.counts.mean * self.distribution.survival(cover.attachment),
            expected_loss: paid.mean,
            standard_deviation: paid.variance.sqrt(),
            base_premium: paid.mean / (1.0 + reinstated),
            swing_premium: cover.swing.map(swing).transpose()?,
            warnings,
        })
    }

    fn warnings(&self, cover: &Cover, paid: Moments) -> Vec<Warning> {
        let mut warnings = Vec::new();
        let threshold = self.distribution.threshold();
        if cover.attachment < threshold {
            if self.inflated {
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
        cover.warn_of_conflict(&mut warnings);
        let end = self.distribution.support().greatest;
        if end < cover.top()
            && !self.distribution.is_discrete()
            && !self.distribution.is_tabulated()
        {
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
