//! Backwards: the pay-back period that a quoted premium implies.

use super::premium::{InPeriods, MOST_PERIODS, PayBackInput};
use crate::common::check;
use crate::common::error::{Result, Warning, ensure};
use crate::models::renewal::{Renewal, Since, WaitFamily, WaitingTime};
use crate::numerics::quadrature::Watch;
use crate::numerics::root;
use serde::{Deserialize, Serialize};
use tsify::Tsify;

/// The input of [`pay_back_period`]. The fields are as in [`PayBackInput`], and the loadings add up.
#[derive(Debug, Clone, Copy, Default, Deserialize, Tsify)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub struct PayBackPeriodInput {
    /// The premium quoted for the whole term. For a rate on line, that times the limit and the term.
    pub premium: f64,
    /// The mean size of a loss.
    pub mean_loss: f64,
    /// The length of the cover, in years.
    pub term: f64,
    /// The standard deviation of a loss.
    #[serde(default)]
    pub loss_sd: Option<f64>,
    /// The family of the waits. If absent, exponential.
    #[serde(default)]
    pub family: Option<WaitFamily>,
    /// The coefficient of variation of the waits.
    #[serde(default)]
    pub cv: Option<f64>,
    /// The loading that the quote is taken to hold, as a share of the net premium.
    #[serde(default)]
    pub loading: Option<f64>,
    /// The loading in the premium, as a multiple of the variance.
    #[serde(default)]
    pub variance_loading: Option<f64>,
    /// The loading in the premium, as a multiple of the standard deviation.
    #[serde(default)]
    pub deviation_loading: Option<f64>,
}

/// The result of [`pay_back_period`].
#[derive(Debug, Clone, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct PayBackPeriod {
    /// The period at which the loaded premium is the quote.
    pub period: f64,
    /// The years in which the whole quote, loading and all, adds up to one mean loss.
    pub gross_period: f64,
    /// What to know before relying on the result.
    pub warnings: Vec<Warning>,
}

/// Finds the pay-back period that a premium implies.
///
/// ```
/// use tarifwerk::{PayBackPeriodInput, pay_back_period};
///
/// let quote = PayBackPeriodInput { premium: 5e5, mean_loss: 1e7, term: 1.0, loading: Some(0.25), ..Default::default() };
/// assert!((pay_back_period(&quote)?.period - 25.0).abs() < 1e-9);
/// # Ok::<(), tarifwerk::Error>(())
/// ```
pub fn pay_back_period(input: &PayBackPeriodInput) -> Result<PayBackPeriod> {
    let PayBackPeriodInput {
        mean_loss, term, loading, variance_loading, deviation_loading, ..
    } = *input;
    let waiting_time = WaitingTime {
        family: input.family.unwrap_or_default(),
        mean: check::positive("term", term)?,
        cv: input.cv,
    };
    let loss_sd = input.loss_sd.unwrap_or(0.0);
    let pricing = PayBackInput {
        mean_loss,
        loss_sd,
        waiting_time,
        term,
        loading,
        variance_loading,
        deviation_loading,
        ..Default::default()
    };
    let InPeriods { waits, .. } = pricing
        .in_periods()
        .map_err(|error| if error.field == "waitingTime.cv" { error.at("cv") } else { error })?;
    pricing.loadings(0.0, 0.0)?;

    // The unknown is the expected number of losses in the term. Without loading it would be this.
    let most = check::positive("premium", input.premium)? / mean_loss;
    ensure!(
        most <= MOST_PERIODS,
        "premium",
        "premium-too-large",
        "The premium must be at most 1,000 mean losses."
    );
    let integrals = Watch::start();
    let renewal = Renewal::new(waits, most);
    let excess = |losses: f64| {
        let variance = pricing.variance(renewal.count(Since::Ever, losses)).unwrap_or(0.0);
        let loadings = pricing.loadings(losses * mean_loss, variance).unwrap_or_default();
        let loading = loadings.expected_value + loadings.variance + loadings.deviation;
        (losses + loading / mean_loss) / most - 1.0
    };
    let least = 1.01e-7;
    ensure!(
        most > least && excess(least) < 0.0,
        "premium",
        "premium-too-small",
        "The premium is so small that the period would be over ten million terms."
    );
    let losses =
        root::bracketed(|u| excess(u.exp().min(most)), least.ln(), most.ln() + 1e-12, 1e-13).exp();
    let mut warnings = Vec::new();
    integrals.warn("family", &mut warnings);
    Ok(PayBackPeriod { period: term / losses, gross_period: term / most, warnings })
}
