//! The fit of greatest likelihood.

use super::family::Family;
use super::observations::{Observations, Seen};
use crate::common::check;
use crate::common::error::{Result, Warning, ensure, warning};
use crate::models::severity::families::Severity;
use serde::{Deserialize, Serialize};
use tsify::Tsify;

/// With fewer claims than this, the standard error of a Pareto alpha is above a fifth of it.
const FEW_CLAIMS: f64 = 25.0;

/// The input of [`fit_severity`].
#[derive(Debug, Clone, Default, Deserialize, Tsify)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub struct FitSeverityInput {
    /// The claims, in any order.
    #[tsify(type = "ArrayLike<number>")]
    pub claims: Vec<f64>,
    /// Only claims strictly above this amount are used.
    pub threshold: f64,
    /// The family to fit.
    pub family: Family,
    /// A claim at or above this amount is known only to have reached it.
    #[serde(default)]
    pub policy_limit: Option<f64>,
}

/// The input of [`fit_exceedances`].
#[derive(Debug, Clone, Default, Deserialize, Tsify)]
#[serde(deny_unknown_fields)]
pub struct FitExceedancesInput {
    /// Amounts in rising order. The first is the threshold.
    #[tsify(type = "ArrayLike<number>")]
    pub points: Vec<f64>,
    /// The number of claims above each amount.
    #[tsify(type = "ArrayLike<number>")]
    pub counts: Vec<f64>,
    /// The family to fit.
    pub family: Family,
}

/// A fitted tail.
#[derive(Debug, Clone, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Fit {
    /// The distribution of greatest likelihood.
    pub severity: Severity,
    /// The number of claims above the threshold.
    pub count: f64,
    /// The log likelihood, given that claims exceed the threshold.
    pub log_likelihood: f64,
    /// Akaike's criterion. Of two fits to the same claims, the lower is the better.
    pub aic: f64,
    /// What to know before relying on the result.
    pub warnings: Vec<Warning>,
}

/// Fits a family to the claims above a threshold.
///
/// ```
/// use tarifwerk::{Family, FitSeverityInput, Severity, fit_severity};
///
/// let claims = vec![4.0, 12.0, 13.0, 17.0];
/// let family = Family::Exponential;
/// let fit = fit_severity(&FitSeverityInput { claims, threshold: 10.0, family, ..Default::default() })?;
/// assert_eq!(fit.severity, Severity::Exponential { threshold: 10.0, scale: 4.0 });
/// # Ok::<(), tarifwerk::Error>(())
/// ```
pub fn fit_severity(input: &FitSeverityInput) -> Result<Fit> {
    check::each("claims", &input.claims, check::finite)?;
    let threshold = check::non_negative("threshold", input.threshold)?;
    let cap = policy_limit(input.policy_limit, threshold)?;
    ensure!(!input.claims.is_empty(), "claims", "no-entries", "The list has no entries.");
    let claims = input.claims.iter().map(|&claim| Seen {
        amount: claim.min(cap),
        censored: claim >= cap,
        entry: None,
        weight: 1.0,
    });
    let observations = Observations::of_claims(threshold, claims)?;
    with_count_warning(fit(&observations, &observations.condensed(), input.family))
}

/// Fits a family to a table of counts above amounts, by the multinomial likelihood of the bands
/// between them (without its constant factor).
///
/// ```
/// use tarifwerk::{Family, FitExceedancesInput, Severity, fit_exceedances};
///
/// let (points, counts) = (vec![1.0, 2.0, 4.0], vec![160.0, 40.0, 10.0]);
/// let fit = fit_exceedances(&FitExceedancesInput { points, counts, family: Family::Pareto })?;
/// assert!(matches!(fit.severity, Severity::Pareto { alpha, .. } if (alpha - 2.0).abs() < 1e-5));
/// # Ok::<(), tarifwerk::Error>(())
/// ```
pub fn fit_exceedances(input: &FitExceedancesInput) -> Result<Fit> {
    let observations = Observations::of_counts(&input.points, &input.counts)?;
    with_count_warning(fit(&observations, &observations, input.family).map_err(|error| {
        let field = if error.field == "threshold" { "points.0" } else { "counts" };
        error.at(field)
    }))
}

/// The amount at which claims are censored, which is infinite if they are not.
pub fn policy_limit(limit: Option<f64>, threshold: f64) -> Result<f64> {
    let cap = check::limit("policyLimit", limit)?;
    ensure!(
        cap > threshold,
        "policyLimit",
        "limit-below-threshold",
        "The policy limit must be above the threshold of {threshold}.",
        threshold
    );
    Ok(cap)
}

/// Fits a family, searching on the `condensed` observations. Errors name `threshold` or `claims`.
pub fn fit(observations: &Observations, condensed: &Observations, family: Family) -> Result<Fit> {
    let (severity, edge) = family.estimate(observations, condensed)?;
    let log_likelihood = observations.log_likelihood(&*severity.distribution("claims")?);
    ensure!(
        log_likelihood.is_finite(),
        "claims",
        "not-describable",
        "The claims cannot be described by this family: they lie too close together or too far apart."
    );
    let mut warnings = Vec::new();
    if let Some(edge) = edge {
        warnings.push(edge.warning());
    }
    let aic = 2.0 * (f64::from(family.parameters()) - log_likelihood);
    Ok(Fit { severity, count: observations.count(), log_likelihood, aic, warnings })
}

/// Says so if a fit rests on few claims.
pub fn warn_of_few_claims(count: f64, warnings: &mut Vec<Warning>) {
    if count < FEW_CLAIMS {
        warning!(
            warnings,
            "threshold",
            "few-claims",
            "Only {count} {count:claim lies/claims lie} above the threshold, so the fitted tail is very uncertain. A lower threshold would use more.",
            count
        );
    }
}

fn with_count_warning(fit: Result<Fit>) -> Result<Fit> {
    let mut fit = fit?;
    warn_of_few_claims(fit.count, &mut fit.warnings);
    Ok(fit)
}
