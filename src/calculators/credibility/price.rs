//! From a portfolio's own figures, claims or periods to what they say of its tariff.

use super::experience::{Capping, Experience, ExperienceYear};
use super::limited::{self, LimitedFluctuationInput, limited_fluctuation};
use super::portfolio::Portfolio;
use crate::common::check;
use crate::common::error::{Result, Warning};
use crate::numerics::mean_and_deviation;
use serde::Serialize;
use serde_with::skip_serializing_none;
use tsify::Tsify;

/// The result of [`price_credibility`]. A figure is absent if an input that it needs is.
#[skip_serializing_none]
#[derive(Debug, Clone, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct CredibilityPrice {
    /// The new premium, which includes what the tariff premium does.
    pub premium: Option<f64>,
    /// The part of it that is for claims.
    pub risk_premium: Option<f64>,
    /// The part of the tariff premium that is meant for claims.
    pub tariff_risk_premium: Option<f64>,
    /// What is added to the observed premium for amounts above the cap.
    pub large_charge: Option<f64>,
    /// What the cap does.
    pub capping: Option<Capping>,
    /// The years of the history.
    pub years: Vec<ExperienceYear>,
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
    /// The mean of the claims.
    pub mean_claim: Option<f64>,
    /// The coefficient of variation of the claims.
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
    let mut warnings = Vec::new();
    let own = Experience::of(input, &mut warnings)?;
    let typed = check::optional("exposure", input.exposure, check::positive)?;
    let exposure = own.as_ref().and_then(|own| own.exposure).or(typed);
    let loss_ratio = check::between("lossRatio", input.loss_ratio.unwrap_or(1.0), 0.01, 2.0)?;
    let tariff =
        check::optional("figures.priorPremium", input.figures.prior_premium, check::non_negative)?;
    let mut figures = LimitedFluctuationInput {
        prior_premium: tariff.map(|tariff| tariff * loss_ratio),
        ..input.figures
    };
    let (mut mean_claim, mut large_charge) = (None, None);
    if let Some(Experience { claims, capping, .. }) = &own {
        let (mean, deviation) = mean_and_deviation(claims);
        let capped = exposure.map(|exposure| mean * claims.len() as f64 / exposure);
        // Both sides of the blend hold the same charge, so no credibility falls on it.
        large_charge = capping.and_then(|Capping { charge, .. }| {
            Some(charge * figures.prior_premium.or(capped.map(|capped| capped / (1.0 - charge)))?)
        });
        mean_claim = Some(mean);
        figures.claims = Some(claims.len() as f64);
        figures.severity_cv = figures.standard.is_none().then_some(deviation / mean);
        figures.observed_premium = capped.map(|capped| capped + large_charge.unwrap_or(0.0));
    }
    let length = own.as_ref().and_then(|own| own.length).or(input.years);
    let claims = figures.claims.unwrap_or(0.0);
    figures.frequency =
        figures.frequency.or(exposure.filter(|_| claims > 0.0).map(|exposure| claims / exposure));
    let result = limited_fluctuation(&figures).map_err(|error| error.within("figures"))?;
    let (standard, factor) = (result.standard_claims, figures.variance_factor()?);
    let change = result.premium.zip(figures.prior_premium).map(|(new, old)| new / old - 1.0);
    warnings.extend(result.warnings.into_iter().map(|warning| warning.within("figures")));
    Ok(CredibilityPrice {
        premium: result.premium.map(|premium| premium / loss_ratio),
        risk_premium: result.premium,
        tariff_risk_premium: figures.prior_premium,
        large_charge,
        capping: own.as_ref().and_then(|own| own.capping),
        years: own.map(|own| own.years).unwrap_or_default(),
        premium_change: change.filter(|change| change.is_finite()),
        credibility: result.credibility.unwrap_or(0.0),
        standard_claims: standard,
        standard_exposure: result.standard_exposure,
        years_to_go: check::positive("years", length.unwrap_or(1.0))?
            * (standard / claims - 1.0).max(0.0),
        claims,
        mean_claim,
        severity_cv: figures.severity_cv.unwrap_or(0.0),
        observed_premium: figures.observed_premium,
        frequency: figures.frequency,
        plain_standard: figures.standard.is_none().then_some(standard / factor),
        factor,
        table: derrons_table(&input.probabilities, &input.tolerances)?,
        warnings,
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
