//! The price of one layer.

use crate::error::{Result, Warning, warning};
use crate::frequency::{Counts, Frequency};
use crate::numerics::times;
use crate::severity::{Severity, SharedLaw};
use crate::{check, words};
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
    let model =
        Model::new(&input.severity, input.frequency.counts()?, input.inflation.unwrap_or(1.0))?;
    model.price(&Terms { attachment: input.attachment, limit: input.limit })
}

/// What a treaty says about one layer. See [`LayerInput`].
#[derive(Debug, Clone, Deserialize, Tsify)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
#[doc(hidden)]
pub struct Terms {
    pub attachment: f64,
    #[serde(default)]
    pub limit: Option<f64>,
}

impl Terms {
    /// The attachment and the limit, checked.
    pub(super) fn per_claim(&self) -> Result<[f64; 2]> {
        Ok([
            check::non_negative("attachment", self.attachment)?,
            check::limit("limit", self.limit)?,
        ])
    }
}

/// The claims of the year that is priced.
pub(super) struct Model {
    pub law: SharedLaw,
    pub counts: Counts,
    inflated: bool,
}

impl Model {
    pub fn new(severity: &Severity, counts: Counts, inflation: f64) -> Result<Self> {
        severity.law("severity")?;
        let law = severity.scaled(check::positive("inflation", inflation)?).law("severity");
        let out_of_range = |_| {
            crate::Error::new("inflation", "takes the claims out of the range of 1e-30 to 1e30")
        };
        Ok(Self { law: law.map_err(out_of_range)?, counts, inflated: inflation > 1.0 })
    }

    /// The mean and the standard deviation of the year's claims to a layer, before annual terms.
    pub fn moments(&self, attachment: f64, limit: f64) -> [f64; 2] {
        let [first, second] = [1, 2].map(|order| self.law.layer_moment(attachment, limit, order));
        [times(self.counts.mean, first), self.counts.total_variance(first, second).sqrt()]
    }

    pub fn price(&self, terms: &Terms) -> Result<LayerPrice> {
        let [attachment, limit] = terms.per_claim()?;
        let [expected_loss, standard_deviation] = self.moments(attachment, limit);
        let expected_count = self.counts.mean * self.law.survival(attachment);
        let mut price =
            LayerPrice { expected_count, expected_loss, standard_deviation, warnings: Vec::new() };
        self.warn(attachment, limit, &mut price);
        Ok(price)
    }

    fn warn(&self, attachment: f64, limit: f64, price: &mut LayerPrice) {
        let warnings = &mut price.warnings;
        if attachment < self.law.threshold() {
            warning!(
                warnings,
                "below-threshold",
                "The layer attaches below the threshold{} {}. Smaller claims are not modelled, so \
                 the price is too low if there are any.",
                if self.inflated { ", which inflation has lifted to" } else { " of" },
                words::number(self.law.threshold())
            );
        }
        let end = self.law.support()[1];
        if end < attachment + limit && !self.law.is_discrete() {
            let end = words::roughly(end);
            warning!(
                warnings,
                "tail-ends",
                "This tail ends at {end}, so it prices cover above that at nothing."
            );
        }
        if price.expected_loss.is_infinite() {
            warning!(
                warnings,
                "infinite-mean",
                "This tail is so heavy that unlimited cover has no finite mean. Give the layer a limit."
            );
        } else if price.standard_deviation.is_infinite() {
            warning!(
                warnings,
                "infinite-variance",
                "This tail is so heavy that unlimited cover has no finite variance."
            );
        }
    }
}
