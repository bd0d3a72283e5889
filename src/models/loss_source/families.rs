//! The families fitted side by side, and the choice of one.

use super::evidence::Evidence;
use super::input::TailChoice;
use crate::common::cache::{Cache, Same, cached};
use crate::common::error::{Result, Warning, error};
use crate::models::severity::Severity;
use crate::models::severity::fit::{self, Family};
use crate::numerics::StableSort;
use serde::Serialize;
use serde_with::skip_serializing_none;
use std::rc::Rc;
use tsify::Tsify;

/// One family's fit.
#[skip_serializing_none]
#[derive(Debug, Clone, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct FamilyFit {
    /// The family that was fitted.
    pub family: Family,
    /// Its parameters of greatest likelihood.
    pub severity: Severity,
    /// The logarithm of that greatest likelihood.
    pub log_likelihood: f64,
    /// Akaike's criterion.
    pub aic: f64,
    /// By how much its AIC exceeds that of the best family.
    pub aic_gap: f64,
    /// The largest gap between the observed and the fitted distribution function (Kolmogorov-Smirnov).
    pub distance: f64,
    /// The expected loss of all the layers on this tail, where it can be had.
    pub expected_loss: Option<f64>,
    /// By what share its expected loss exceeds the expected loss that is quoted.
    pub change: Option<f64>,
    /// Whether the fit lies on the edge of its family.
    pub warnings: Vec<Warning>,
}

thread_local! {
    static FITS: Cache<(Same<Evidence>, Family), FamilyFit> = const { Cache::of_lists(32, |(evidence, _)| evidence.0.rows() / 8) };
}

fn fitted(evidence: &Rc<Evidence>, family: Family) -> Result<FamilyFit> {
    cached(&FITS, (Same(evidence.clone()), family), |_| {
        let fit::Fit { severity, log_likelihood, aic, warnings, .. } =
            fit::fit(&evidence.observations, &evidence.observations.condensed(), family)?;
        let distance = evidence.distance(&*severity.distribution("family")?);
        Ok(FamilyFit {
            family,
            severity,
            log_likelihood,
            aic,
            aic_gap: 0.0,
            distance,
            expected_loss: None,
            change: None,
            warnings,
        })
    })
}

/// The alpha of the likeliest Pareto, if one can be fitted.
pub fn pareto_alpha(evidence: &Rc<Evidence>) -> Option<f64> {
    match fitted(evidence, Family::Pareto).ok()?.severity {
        Severity::Pareto { alpha, .. } => Some(alpha),
        _ => None,
    }
}

/// Every family that can be fitted, from the lowest AIC to the highest.
pub fn ranked(evidence: &Rc<Evidence>) -> Vec<FamilyFit> {
    let mut fits: Vec<FamilyFit> =
        Family::ALL.into_iter().filter_map(|family| fitted(evidence, family).ok()).collect();

    fits.stable_sort_by(|a, b| a.aic.total_cmp(&b.aic));
    let lowest = fits.first().map_or(0.0, |fit| fit.aic);
    fits.iter_mut().for_each(|fit| fit.aic_gap = fit.aic - lowest);
    fits
}

/// The fit to price with. It may have to be one that is `extrapolable`.
pub fn chosen(
    evidence: &Rc<Evidence>,
    choice: TailChoice,
    extrapolable: bool,
) -> Result<FamilyFit> {
    // A tail that stops at the largest claim can have the best likelihood, but is no basis for a price.
    let is_usable = |fit: &FamilyFit| {
        let stops = matches!(fit.severity, Severity::GeneralizedPareto { xi, .. } if xi == -1.0);
        !stops && (fit.family.is_relative() || !extrapolable)
    };
    let fit = match choice {
        TailChoice::Family(family) => match fitted(evidence, family) {
            Err(error) if error.field == "threshold" => return Err(error),
            fit => fit.ok(),
        },
        TailChoice::Best | TailChoice::Averaged => ranked(evidence).into_iter().find(is_usable),
    };
    fit.ok_or_else(|| {
        error!(
            "family",
            "no-fit",
            "The family cannot be fitted, as too few different claims lie above the threshold."
        )
    })
}
