//! The families fitted side by side, and the choice of one.

use super::evidence::Evidence;
use super::input::TailChoice;
use crate::common::error::{Result, Warning, error};
use crate::models::severity::Severity;
use crate::models::severity::fit::{self, Family};
use crate::numerics::StableSort;
use serde::Serialize;
use serde_with::skip_serializing_none;
use tsify::Tsify;

/// One family's fit.
#[skip_serializing_none]
#[derive(Debug, Clone, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct FamilyFit {
    /// Which it is.
    pub family: Family,
    /// Its parameters of greatest likelihood.
    pub severity: Severity,
    /// That likelihood, as a logarithm.
    pub log_likelihood: f64,
    /// Akaike's criterion.
    pub aic: f64,
    /// By how much that exceeds the lowest.
    pub aic_gap: f64,
    /// The largest gap between the observed and the fitted distribution function (Kolmogorov-Smirnov).
    pub distance: f64,
    /// The expected loss of all the layers on this tail, where it can be had.
    pub expected_loss: Option<f64>,
    /// By what share that exceeds the expected loss that is quoted.
    pub change: Option<f64>,
    /// Whether the fit lies on the edge of its family.
    pub warnings: Vec<Warning>,
}

/// Those of the `families` that can be fitted, from the lowest AIC to the highest.
pub fn ranked(evidence: &Evidence, families: &[Family]) -> Result<Vec<FamilyFit>> {
    let condensed = evidence.observations.condensed();
    let mut fits = Vec::new();
    for &family in families {
        match fit::fit(&evidence.observations, &condensed, family) {
            Ok(fit::Fit { severity, log_likelihood, aic, warnings, .. }) => fits.push(FamilyFit {
                distance: evidence.distance(&*severity.distribution("family")?),
                family,
                severity,
                log_likelihood,
                aic,
                aic_gap: 0.0,
                expected_loss: None,
                change: None,
                warnings,
            }),
            Err(error)
                if evidence.choice == TailChoice::Family(family) && error.field == "threshold" =>
            {
                return Err(error);
            }
            Err(_) => {}
        }
    }
    fits.stable_sort_by(|a, b| a.aic.total_cmp(&b.aic));
    let lowest = fits.first().map_or(0.0, |fit| fit.aic);
    fits.iter_mut().for_each(|fit| fit.aic_gap = fit.aic - lowest);
    Ok(fits)
}

/// The fit to price with. It may have to be one that is `extrapolable`.
pub fn chosen<'a>(
    evidence: &Evidence,
    fits: &'a [FamilyFit],
    extrapolable: bool,
    warnings: &mut Vec<Warning>,
) -> Result<&'a FamilyFit> {
    let is_wanted = |fit: &&FamilyFit| match evidence.choice {
        TailChoice::Family(family) => fit.family == family,
        // A tail that stops at the largest claim can have the best likelihood, but is no basis for a price.
        TailChoice::Best | TailChoice::Averaged => {
            let stops =
                matches!(fit.severity, Severity::GeneralizedPareto { xi, .. } if xi == -1.0);
            !stops && (fit.family.is_relative() || !extrapolable)
        }
    };
    let fit = fits.iter().find(is_wanted).ok_or_else(|| {
        error!(
            "family",
            "no-fit",
            "The family cannot be fitted, as too few different claims lie above the threshold."
        )
    })?;
    warnings.extend(fit.warnings.iter().cloned());
    fit::warn_of_few_claims(evidence.observations.count(), warnings);
    Ok(fit)
}
