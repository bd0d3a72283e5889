//! Carries a tail down to a lower threshold, as Benktander does from 100,000 to 60,000.

use crate::common::check;
use crate::common::error::{Result, Warning, ensure, error, warning};
use crate::models::severity::Severity;
use crate::numerics::special::box_cox;
use serde::{Deserialize, Serialize};
use tsify::Tsify;

/// The input of [`extrapolate_tail`].
#[derive(Debug, Clone, Default, Deserialize, Tsify)]
#[serde(deny_unknown_fields)]
pub struct ExtrapolateInput {
    /// A Pareto or Benktander tail.
    pub severity: Severity,
    /// The expected number of claims above its threshold.
    pub count: f64,
    /// The new threshold, at or below the old.
    pub threshold: f64,
}

/// The result of [`extrapolate_tail`].
#[derive(Debug, Clone, Serialize, Tsify)]
#[non_exhaustive]
pub struct Extrapolation {
    /// The same curve, described from the new threshold.
    pub severity: Severity,
    /// The expected number of claims above the new threshold.
    pub count: f64,
    /// What to know before relying on the result.
    pub warnings: Vec<Warning>,
}

/// Extends a Pareto or Benktander tail downwards. Above the old threshold nothing changes.
///
/// ```
/// use tarifwerk::{ExtrapolateInput, Severity, extrapolate_tail};
///
/// let severity = Severity::Pareto { threshold: 100.0, alpha: 2.0 };
/// let lower = extrapolate_tail(&ExtrapolateInput { severity, count: 3.0, threshold: 50.0 })?;
/// assert!((lower.count - 12.0).abs() < 1e-12);
/// # Ok::<(), tarifwerk::Error>(())
/// ```
pub fn extrapolate_tail(input: &ExtrapolateInput) -> Result<Extrapolation> {
    let old = input.severity.distribution("severity")?.threshold();
    let count = check::non_negative("count", input.count)?;
    let threshold = check::positive("threshold", input.threshold)?;
    let ln_y = (threshold / old).ln();
    let (severity, ln_factor) = match input.severity {
        Severity::Pareto { alpha, .. } => (Severity::Pareto { threshold, alpha }, -alpha * ln_y),
        Severity::Benktander2 { a, b, .. } => {
            let severity = Severity::Benktander2 { threshold, a: a * (b * ln_y).exp(), b };
            (severity, (b - 1.0) * ln_y - a * box_cox(b, ln_y))
        }
        Severity::Benktander1 { a, b, .. } => {
            let lower_a = a + 2.0 * b * ln_y;
            let least_a = 0.5 * ((1.0 + 8.0 * b).sqrt() - 1.0);
            ensure!(
                lower_a >= least_a,
                "threshold",
                "below-type-one",
                "The threshold must be at least {least}: below that, this type I curve is no distribution.",
                least = old * ((least_a - a) / (2.0 * b)).exp() * (1.0 + 1e-5)
            );
            let severity = Severity::Benktander1 { threshold, a: lower_a, b };
            (severity, (lower_a / a).ln() - (a + 1.0 + b * ln_y) * ln_y)
        }
        _ => {
            return Err(error!(
                "severity",
                "not-extrapolable", "Only a Pareto or Benktander tail can be extrapolated."
            ));
        }
    };
    ensure!(
        threshold <= old,
        "threshold",
        "above-threshold",
        "The amount must be at or below the tail's threshold of {threshold}.",
        threshold = old
    );
    let count = count * ln_factor.exp();
    ensure!(
        count <= 1e12 && severity.distribution("").is_ok(),
        "threshold",
        "too-far-down",
        "The amount is too far below the tail's threshold."
    );

    let mut warnings = Vec::new();
    if threshold < old {
        warning!(
            warnings,
            "threshold",
            "extrapolated",
            "The tail is extrapolated from {from} down to {to}, where it was not fitted.",
            from = old,
            to = threshold
        );
    }
    Ok(Extrapolation { severity, count, warnings })
}
