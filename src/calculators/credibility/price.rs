//! From a portfolio's own figures, claims or periods to what they say of its tariff.

use super::limited::{self, LimitedFluctuationInput, limited_fluctuation};
use crate::common::check;
use crate::common::error::{Result, Warning, ensure};
use crate::numerics::mean_and_deviation;
use serde::{Deserialize, Serialize};
use serde_with::skip_serializing_none;
use tsify::Tsify;

/// The input of [`price_credibility`].
#[derive(Debug, Clone, Default, Deserialize, Tsify)]
#[serde(default, deny_unknown_fields)]
pub struct Portfolio {
    /// The standard, the tariff and the experience, as far as they are known.
    pub figures: LimitedFluctuationInput,
    /// Its claims, which give the count, the spread and the observed premium.
    #[tsify(type = "ArrayLike<number>")]
    pub amounts: Option<Vec<f64>>,
    /// Its risk-years.
    pub exposure: Option<f64>,
    /// The years observed. If absent, 1.
    pub years: Option<f64>,
    /// The columns of Derron's table.
    pub probabilities: Vec<f64>,
    /// Its rows.
    pub tolerances: Vec<f64>,
}

/// The result of [`price_credibility`]. A figure is absent if an input that it needs is.
#[skip_serializing_none]
#[derive(Debug, Clone, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct CredibilityPrice {
    /// The new premium.
    pub premium: Option<f64>,
    /// By what share it exceeds the tariff.
    pub premium_change: Option<f64>,
    /// Z.
    pub credibility: f64,
    /// The number of claims for full credibility.
    pub standard_claims: f64,
    /// The exposure that is expected to bring them.
    pub standard_exposure: Option<f64>,
    /// The years until they are reached, at the pace so far.
    pub years_to_go: f64,
    /// The number of claims observed.
    pub claims: f64,
    /// Their mean.
    pub mean_claim: Option<f64>,
    /// Their coefficient of variation.
    pub severity_cv: f64,
    /// The premium that they alone would call for.
    pub observed_premium: Option<f64>,
    /// The frequency that turns the standard into exposure: the tariff's, or else the observed.
    pub frequency: Option<f64>,
    /// The standard for equal claims and Poisson counts, unless a standard was given.
    pub plain_standard: Option<f64>,
    /// Perryman's factor on that.
    pub factor: f64,
    /// Derron's table of plain standards, with a row for each tolerance.
    pub table: Vec<Vec<f64>>,
    /// What to know before relying on the result.
    pub warnings: Vec<Warning>,
}

/// Says how far a portfolio's experience moves its tariff.
///
/// ```
/// use tarifwerk::{LimitedFluctuationInput, Portfolio, price_credibility};
///
/// let figures = LimitedFluctuationInput { standard: Some(8.0), prior_premium: Some(20.0), ..Default::default() };
/// let portfolio = Portfolio { figures, amounts: Some(vec![100.0, 300.0]), exposure: Some(10.0), ..Default::default() };
/// assert_eq!(price_credibility(&portfolio)?.premium, Some(30.0));
/// # Ok::<(), tarifwerk::Error>(())
/// ```
pub fn price_credibility(input: &Portfolio) -> Result<CredibilityPrice> {
    let exposure = check::optional("exposure", input.exposure, check::positive)?;
    let mut figures = input.figures;
    let mut mean_claim = None;
    if let Some(amounts) = &input.amounts {
        check::length("amounts", amounts.len(), 2, usize::MAX)?;
        check::each("amounts", amounts, check::non_negative)?;
        let (mean, deviation) = mean_and_deviation(amounts);
        ensure!(mean > 0.0, "amounts", "no-positive-amount", "The list has no amount above 0.");
        mean_claim = Some(mean);
        figures.claims = Some(amounts.len() as f64);
        figures.severity_cv = figures.standard.is_none().then_some(deviation / mean);
        figures.observed_premium = exposure.map(|exposure| mean * amounts.len() as f64 / exposure);
    }
    let claims = figures.claims.unwrap_or(0.0);
    figures.frequency =
        figures.frequency.or(exposure.filter(|_| claims > 0.0).map(|exposure| claims / exposure));
    let result = limited_fluctuation(&figures).map_err(|error| error.within("figures"))?;
    let (standard, factor) = (result.standard_claims, figures.variance_factor()?);
    let change = result.premium.zip(figures.prior_premium).map(|(new, old)| new / old - 1.0);
    Ok(CredibilityPrice {
        premium: result.premium,
        premium_change: change.filter(|change| change.is_finite()),
        credibility: result.credibility.unwrap_or(0.0),
        standard_claims: standard,
        standard_exposure: result.standard_exposure,
        years_to_go: check::positive("years", input.years.unwrap_or(1.0))?
            * (standard / claims - 1.0).max(0.0),
        claims,
        mean_claim,
        severity_cv: figures.severity_cv.unwrap_or(0.0),
        observed_premium: figures.observed_premium,
        frequency: figures.frequency,
        plain_standard: figures.standard.is_none().then_some(standard / factor),
        factor,
        table: derrons_table(&input.probabilities, &input.tolerances)?,
        warnings: result.warnings.into_iter().map(|warning| warning.within("figures")).collect(),
    })
}

fn derrons_table(probabilities: &[f64], tolerances: &[f64]) -> Result<Vec<Vec<f64>>> {
    check::length("probabilities", probabilities.len(), 0, 12)?;
    check::each("probabilities", probabilities, check::probability)?;
    check::length("tolerances", tolerances.len(), 0, 40)?;
    check::each("tolerances", tolerances, check::probability)?;
    let row = |&tolerance: &f64| {
        probabilities
            .iter()
            .map(|&probability| limited::plain_standard(probability, tolerance))
            .collect()
    };
    tolerances.iter().map(row).collect()
}
