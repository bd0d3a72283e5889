//! The three ways to a tail: from claims, from counts above amounts, or from typed parameters.

use super::counts::{CountsTable, observed};
use super::diagnostics::{self, ClaimsView, TailCurves};
use super::experience::History;
use crate::common::error::{Error, Result, Warning, ensure, warning};
use crate::common::{check, words};
use crate::models::severity::fit::{self, Family, Observations};
use crate::models::severity::{Distribution, Severity};
use crate::numerics::sorted;

use serde::{Deserialize, Serialize};
use serde_with::skip_serializing_none;
use tsify::Tsify;

#[derive(Debug, Clone, Deserialize, Tsify)]
#[serde(deny_unknown_fields)]
pub struct ClaimsStudyInput {
    pub history: History,
    pub threshold: f64,
    pub choice: FamilyChoice,
}

#[derive(Debug, Clone, Deserialize, Tsify)]
#[serde(deny_unknown_fields)]
pub struct CountsStudyInput {
    pub table: CountsTable,
    /// Rows below this amount are left out of the fit.
    #[serde(default)]
    pub threshold: Option<f64>,
    pub choice: FamilyChoice,
}

#[derive(Debug, Clone, Deserialize, Tsify)]
#[serde(deny_unknown_fields)]
pub struct ParametersStudyInput {
    pub severity: Severity,
    pub count: f64,
}

/// Which of the fits to price with. By default it is the one with the lowest AIC.
#[derive(Debug, Clone, Copy, Default, Deserialize, Tsify)]
#[serde(default, deny_unknown_fields)]
pub struct FamilyChoice {
    pub family: Option<Family>,
    /// Whether it must be one that can be extrapolated.
    pub extrapolable: bool,
}

#[skip_serializing_none]
#[derive(Debug, Clone, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct TailStudy {
    pub severity: Severity,
    pub threshold: f64,
    /// The expected number of claims above the threshold in a year.
    pub yearly_count: f64,
    pub evidence: Option<TailEvidence>,
    pub curves: TailCurves,
    pub warnings: Vec<Warning>,
}

/// The data behind a fitted tail.
#[derive(Debug, Clone, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct TailEvidence {
    /// From the lowest AIC to the highest.
    pub fits: Vec<RankedFit>,
    /// The one among them that is used.
    pub chosen: u32,
    pub count: f64,
    pub censored: f64,
    pub years: f64,
    /// The greatest amount that a claim is known to have reached.
    pub largest: f64,
    pub observations: Observations,
}

#[derive(Debug, Clone, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct RankedFit {
    pub family: Family,
    pub severity: Severity,
    pub log_likelihood: f64,
    pub aic: f64,
    /// By how much the AIC exceeds the lowest.
    pub aic_gap: f64,
    /// The largest gap between the observed and the fitted distribution function (Kolmogorov-Smirnov).
    pub distance: f64,
    pub warnings: Vec<Warning>,
}

pub fn study_claims(input: &ClaimsStudyInput) -> Result<TailStudy> {
    let experience = input.history.restated()?;
    let threshold = check::non_negative("threshold", input.threshold)?;
    fit::policy_limit(input.history.policy_limit, threshold)?;
    let observations = Observations::of_claims(
        threshold,
        experience.claims().map(|claim| (claim.amount, claim.censored)),
    )?;
    let cap = observations.bands.iter().map(|band| band.from).fold(f64::INFINITY, f64::min);
    let claims = sorted(
        experience.claims().map(|claim| claim.amount.min(cap)).filter(|&amount| amount > 0.0),
    );
    let view = ClaimsView { sorted: &claims, cap, threshold, years: experience.exposure_years };

    let mut study = fitted(
        &observations,
        input.choice,
        experience.exposure_years,
        experience.years_observed,
        &|distribution| view.distance(distribution),
    )?;
    study.curves = view.curves(&*study.severity.distribution("severity")?);
    experience.warn(threshold, &mut study.warnings)?;
    Ok(study)
}

pub fn study_counts(input: &CountsStudyInput) -> Result<TailStudy> {
    let rows = input.table.rows()?;
    let from = check::non_negative("threshold", input.threshold.unwrap_or(0.0))?;
    let used = &rows[rows.partition_point(|row| row[0] < from)..];
    ensure!(
        used.len() >= 2 && used[1][1] > 0.0,
        "threshold",
        "must leave at least two amounts that have claims above them"
    );
    let years = input.table.years;
    let distance = |distribution: &dyn Distribution| {
        used.iter()
            .map(|[x, count]| (count / used[0][1] - distribution.survival(*x)).abs())
            .fold(0.0, f64::max)
    };
    let mut study = fitted(&observed(used)?, input.choice, years, years, &distance)?;
    study.curves = diagnostics::of_counts(
        &rows,
        years,
        &*study.severity.distribution("severity")?,
        study.yearly_count,
    );
    Ok(study)
}

pub fn study_parameters(input: &ParametersStudyInput) -> Result<TailStudy> {
    let distribution = input.severity.distribution("severity")?;
    let yearly_count = check::non_negative("count", input.count)?;
    let curves = diagnostics::of_distribution(
        &*distribution,
        yearly_count,
        distribution.exceeded_with(-7.0),
        f64::INFINITY,
    );
    Ok(TailStudy {
        severity: input.severity.clone(),
        threshold: distribution.threshold(),
        yearly_count,
        evidence: None,
        curves,
        warnings: Vec::new(),
    })
}

fn fitted(
    observations: &Observations,
    choice: FamilyChoice,
    exposure_years: f64,
    years: f64,
    distance: &dyn Fn(&dyn Distribution) -> f64,
) -> Result<TailStudy> {
    let condensed = observations.condensed();
    let mut fits = Vec::new();
    for family in Family::ALL {
        match fit::fit(observations, &condensed, family) {
            Ok(fit::Fit { severity, log_likelihood, aic, warnings, .. }) => {
                let distance = distance(&*severity.distribution("severity")?);
                fits.push(RankedFit {
                    family,
                    severity,
                    log_likelihood,
                    aic,
                    aic_gap: 0.0,
                    distance,
                    warnings,
                });
            }
            Err(error) if choice.family == Some(family) && error.field == "threshold" => {
                return Err(error);
            }
            Err(_) => {}
        }
    }
    fits.sort_by(|a, b| a.aic.total_cmp(&b.aic));
    let lowest = fits.first().map_or(0.0, |fit| fit.aic);
    fits.iter_mut().for_each(|fit| fit.aic_gap = fit.aic - lowest);

    let is_wanted = |fit: &RankedFit| match choice.family {
        Some(family) => fit.family == family,
        // A tail that stops at the largest claim can have the best likelihood, but is no basis for a price.
        None => {
            let stops =
                matches!(fit.severity, Severity::GeneralizedPareto { xi, .. } if xi == -1.0);
            !stops && (fit.family.is_relative() || !choice.extrapolable)
        }
    };
    let unfit = || {
        Error::new(
            "family",
            "cannot be fitted, as too few different claims lie above the threshold",
        )
    };
    let chosen = fits.iter().position(is_wanted).ok_or_else(unfit)?;
    let (fit, count) = (&fits[chosen], observations.count());

    let mut warnings = fit.warnings.clone();
    fit::warn_of_few_claims(count, &mut warnings);
    // Kolmogorov's 1% point, which is lenient for a fitted curve. A gap under 2% matters to no price.
    if fit.distance > (1.63 / count.sqrt()).max(0.02) {
        let gap = words::rough_percent(fit.distance);
        warning!(
            warnings,
            "poor-fit",
            "The fitted tail misses the data by up to {gap} of the claims, which is more than chance. Try a higher threshold or another family."
        );
    }
    let censored = if observations.sizes.is_empty() {
        0.0
    } else {
        observations.bands.iter().fold(0.0, |sum, band| sum + band.count)
    };
    Ok(TailStudy {
        severity: fit.severity.clone(),
        threshold: observations.threshold,
        yearly_count: count / exposure_years,
        curves: TailCurves::default(),
        warnings,
        evidence: Some(TailEvidence {
            chosen: chosen as u32,
            fits,
            count,
            censored,
            years,
            largest: observations.reached(),
            observations: condensed.into_owned(),
        }),
    })
}
