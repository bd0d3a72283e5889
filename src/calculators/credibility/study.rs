//! Limited-fluctuation credibility from a portfolio's own figures, with Derron's table.

use super::limited::{self, LimitedFluctuation, LimitedFluctuationInput, limited_fluctuation};
use crate::common::check;
use crate::common::error::{Result, ensure};
use crate::numerics::{Curve, curve, distinct, evenly, mean_and_deviation};
use serde::{Deserialize, Serialize};
use serde_with::skip_serializing_none;
use tsify::Tsify;

#[derive(Debug, Clone, Deserialize, Tsify)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub struct CredibilityStudyInput {
    /// With a list of amounts, its count, spread and observed premium are derived from them.
    pub figures: LimitedFluctuationInput,
    #[serde(default)]
    #[tsify(type = "ArrayLike<number>")]
    pub amounts: Option<Vec<f64>>,
    #[serde(default)]
    pub exposure: Option<f64>,
    pub years: f64,
    /// The columns and the rows of Derron's table.
    pub probabilities: Vec<f64>,
    pub tolerances: Vec<f64>,
}

#[skip_serializing_none]
#[derive(Debug, Clone, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct CredibilityStudy {
    pub result: LimitedFluctuation,
    pub claims: f64,
    pub mean_claim: Option<f64>,
    pub severity_cv: f64,
    pub observed_premium: Option<f64>,
    /// The frequency that turns the standard into exposure: the tariff's, or else the observed.
    pub frequency: Option<f64>,
    /// The standard is the plain one times this factor, unless it was typed.
    pub factor: f64,
    pub plain_standard: Option<f64>,
    /// At the pace of claims so far.
    pub years_to_go: f64,
    pub premium_change: Option<f64>,
    pub by_claims: Curve,
    pub table: Vec<Vec<f64>>,
}

pub fn study_credibility(input: &CredibilityStudyInput) -> Result<CredibilityStudy> {
    let exposure = check::optional("exposure", input.exposure, check::positive)?;
    let mut figures = input.figures;
    let mut mean_claim = None;
    if let Some(amounts) = &input.amounts {
        check::length("amounts", amounts.len(), 2, usize::MAX)?;
        check::each("amounts", amounts, check::non_negative)?;
        let (mean, deviation) = mean_and_deviation(amounts);
        ensure!(mean > 0.0, "amounts", "must have a claim above 0");
        mean_claim = Some(mean);
        figures.claims = Some(amounts.len() as f64);
        figures.severity_cv = figures.standard.is_none().then_some(deviation / mean);
        figures.observed_premium = exposure.map(|exposure| mean * amounts.len() as f64 / exposure);
    }
    let claims = figures.claims.unwrap_or(0.0);
    figures.frequency =
        figures.frequency.or(exposure.filter(|_| claims > 0.0).map(|exposure| claims / exposure));
    let result = limited_fluctuation(&figures)?;
    let (standard, factor) = (result.standard_claims, figures.variance_factor()?);

    check::length("probabilities", input.probabilities.len(), 1, 12)?;
    check::each("probabilities", &input.probabilities, check::probability)?;
    check::length("tolerances", input.tolerances.len(), 1, 40)?;
    check::each("tolerances", &input.tolerances, check::probability)?;
    let row = |&tolerance: &f64| {
        input
            .probabilities
            .iter()
            .map(|&probability| limited::plain_standard(probability, tolerance))
            .collect()
    };
    let counts = evenly(0.0, 1.0, 60)
        .map(|share| share * share * 1.2 * standard.max(claims))
        .chain([standard]);
    Ok(CredibilityStudy {
        claims,
        mean_claim,
        severity_cv: figures.severity_cv.unwrap_or(0.0),
        observed_premium: figures.observed_premium,
        frequency: figures.frequency,
        factor,
        plain_standard: figures.standard.is_none().then_some(standard / factor),
        years_to_go: check::positive("years", input.years)? * (standard / claims - 1.0).max(0.0),
        premium_change: result
            .premium
            .zip(figures.prior_premium)
            .map(|(new, old)| new / old - 1.0)
            .filter(|change| change.is_finite()),
        by_claims: curve(distinct(counts), |count| limited::square_root_rule(count, standard)),
        table: input.tolerances.iter().map(row).collect::<Result<_>>()?,
        result,
    })
}
