//! Benktander's four functions of a tail: H, m, μ and Π.

use super::families::Severity;
use crate::common::check;
use crate::common::error::{Result, Warning, warning};
use crate::numerics::mul_or_zero;
use crate::numerics::quadrature::Watch;
use serde::{Deserialize, Serialize};
use tsify::Tsify;

/// The input of [`tail_curve`].
#[derive(Debug, Clone, Default, Deserialize, Tsify)]
#[serde(deny_unknown_fields)]
pub struct TailCurveInput {
    /// The size of a claim.
    pub severity: Severity,
    /// The expected number of claims above the severity's threshold.
    pub count: f64,
    /// The amounts at which to describe the tail.
    #[tsify(type = "ArrayLike<number>")]
    pub points: Vec<f64>,
}

/// The result of [`tail_curve`].
#[derive(Debug, Clone, Serialize, Tsify)]
#[non_exhaustive]
pub struct TailCurve {
    /// One entry for each amount asked for.
    pub points: Vec<TailPoint>,
    /// What to know before relying on the result.
    pub warnings: Vec<Warning>,
}

/// The tail at one amount.
#[derive(Debug, Clone, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct TailPoint {
    /// The amount x.
    pub amount: f64,
    /// H: the expected number of claims above x.
    pub count: f64,
    /// m: by how much they exceed x on average.
    pub mean_excess: f64,
    /// μ: the hazard, or claim mortality.
    pub hazard: f64,
    /// Π: the expected cost of unlimited cover above x.
    pub excess_premium: f64,
}

/// Describes a tail at each of some amounts.
///
/// ```
/// use tarifwerk::{Severity, TailCurveInput, tail_curve};
///
/// let severity = Severity::Pareto { threshold: 100.0, alpha: 2.0 };
/// let curve = tail_curve(&TailCurveInput { severity, count: 8.0, points: vec![200.0] })?;
/// assert!((curve.points[0].count - 2.0).abs() < 1e-12);
/// assert_eq!(curve.points[0].mean_excess, 200.0);
/// # Ok::<(), tarifwerk::Error>(())
/// ```
pub fn tail_curve(input: &TailCurveInput) -> Result<TailCurve> {
    let integrals = Watch::start();
    let distribution = input.severity.distribution("severity")?;
    let count = check::non_negative("count", input.count)?;
    check::length("points", input.points.len(), 0, 100_000)?;
    check::each("points", &input.points, check::non_negative)?;

    let describe = |&amount: &f64| {
        let (above, mean_excess) =
            (count * distribution.survival(amount), distribution.mean_excess(amount));
        let excess_premium =
            mul_or_zero(if mean_excess.is_finite() { above } else { count }, mean_excess);
        TailPoint {
            amount,
            count: above,
            mean_excess,
            hazard: distribution.hazard(amount),
            excess_premium,
        }
    };
    let points: Vec<TailPoint> = input.points.iter().map(describe).collect();

    let mut warnings = Vec::new();
    if input.points.iter().any(|&amount| amount < distribution.threshold()) {
        warning!(
            warnings,
            "points",
            "below-threshold",
            "Some amounts lie below the threshold of {threshold}. Smaller claims are not modelled, so the counts there are too low.",
            threshold = distribution.threshold()
        );
    }
    if points.iter().any(|point| point.mean_excess.is_infinite()) {
        warning!(
            warnings,
            "severity",
            "infinite-mean",
            "This tail is so heavy that it has no finite mean."
        );
    }
    integrals.warn("severity", &mut warnings);
    Ok(TailCurve { points, warnings })
}
