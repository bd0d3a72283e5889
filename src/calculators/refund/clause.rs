//! A refund clause, and what it does for the group and for the insurer.

use super::design::{Clause, Design, Payout};
use super::group::{Group, Method};
use crate::common::check;
use crate::common::error::{Result, Warning, ensure, warning};
use crate::models::frequency::Frequency;
use crate::models::severity::Severity;
use crate::numerics::quadrature::Watch;
use serde::{Deserialize, Serialize};
use tsify::Tsify;

/// The input of [`premium_refund`].
#[derive(Debug, Clone, Default, Deserialize, Tsify)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub struct RefundInput {
    /// The group's yearly number of claims.
    pub frequency: Frequency,
    /// The size of a claim. If absent, every claim is 1.
    #[serde(default)]
    pub severity: Option<Severity>,
    /// How the distribution of the year's loss is worked out.
    pub method: Method,
    /// λ: the margin in the premium, as a share of the expected loss. The uniform design finds its own.
    #[serde(default)]
    pub loading: Option<f64>,
    /// How the clause is chosen.
    pub design: Design,
    /// Claim counts that the group might truly have, while premium and clause stay as they are.
    #[serde(default)]
    #[tsify(type = "ArrayLike<number>")]
    pub true_counts: Option<Vec<f64>>,
}

/// The result of [`premium_refund`]. The refund is max(0, `alpha` × `gross_premium` - `beta` × loss).
#[derive(Debug, Clone, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Refund {
    /// Ammeter's α'.
    pub alpha: f64,
    /// β.
    pub beta: f64,
    /// λ.
    pub loading: f64,
    /// The expected refund.
    pub expected_refund: f64,
    /// The refund's standard deviation.
    pub standard_deviation: f64,
    /// The expected refund under each of the true counts.
    pub expected_under: Vec<f64>,
    /// The expected loss.
    pub expected_loss: f64,
    /// The premium before any refund, which is also the greatest net premium.
    pub gross_premium: f64,
    /// The net premium of a claim-free year.
    pub least_net_premium: f64,
    /// The premium less the expected loss.
    pub margin: f64,
    /// The loss from which nothing is refunded.
    pub retention: f64,
    /// The chance of such a loss.
    pub chance_of_no_refund: f64,
    /// Ammeter's t̄: the squared mean of the loss over its variance.
    pub fictitious_count: f64,
    /// What to know before relying on the result.
    pub warnings: Vec<Warning>,
}

/// Evaluates a refund clause, or finds a fair one.
///
/// ```
/// use tarifwerk::{Design, Frequency, Method, RefundInput, premium_refund};
///
/// // A row of Ammeter's table 2.
/// let refund = premium_refund(&RefundInput {
///     frequency: Frequency::Poisson { mean: 10.0 },
///     method: Method::Normal,
///     loading: Some(0.25),
///     design: Design::GivenAlpha { alpha: 0.769 },
///     ..Default::default()
/// })?;
/// assert!((refund.beta - 0.730).abs() < 0.001);
/// # Ok::<(), tarifwerk::Error>(())
/// ```
pub fn premium_refund(input: &RefundInput) -> Result<Refund> {
    let integrals = Watch::start();
    let group = input.group()?;
    let clause = input.design.clause(&group, input.loading)?;
    let mut refund = Refund::of(&clause, &group, input.design)?;
    let true_counts = input.true_counts.as_deref().unwrap_or_default();
    check::length("trueCounts", true_counts.len(), 0, 200)?;
    for (index, &count) in true_counts.iter().enumerate() {
        let counts = group.counts.with_mean(&format!("trueCounts.{index}"), count)?;
        refund.expected_under.push(clause.refund_to(&group.with(counts, group.method)?)?.mean);
    }
    if matches!(input.design, Design::Uniform)
        && input.loading.is_some_and(|given| (given - clause.loading).abs() > 1e-4)
    {
        warning!(
            refund.warnings,
            "loading",
            "loading-replaced",
            "The uniform design sets its own loading, which is {loading:rough%}.",
            loading = clause.loading
        );
    }
    integrals.warn("severity", &mut refund.warnings);
    Ok(refund)
}

impl RefundInput {
    pub(super) fn group(&self) -> Result<Group> {
        let distribution = self.severity.clone().unwrap_or_default().distribution("severity")?;
        let counts = self.frequency.counts()?;
        let field = if counts.contagion < 0.0 { "frequency.probability" } else { "frequency.mean" };
        ensure!(
            counts.mean >= 1e-6,
            field,
            "no-claims-expected",
            "The count must give some claims to expect, or there is no premium to refund from."
        );
        let group = Group::new(&distribution, counts, self.method)?;
        ensure!(
            group.total.mean >= 1e-40,
            "severity",
            "zero-claims",
            "The distribution must have claims above 0."
        );
        Ok(group)
    }
}

impl Refund {
    pub(super) fn of(clause: &Clause, group: &Group, design: Design) -> Result<Self> {
        let payout = clause.refund_to(group)?;
        let Payout { mean: expected_refund, deviation: standard_deviation } = payout;
        let (retention, expected_loss) = (clause.retention(), group.total.mean);
        let margin = clause.loading * expected_loss;
        let fictitious_count = group.fictitious_count();
        let gap = expected_refund - margin;
        let solved = !matches!(
            design,
            Design::Fixed { .. } | Design::Uniform | Design::Tangent { beta_margin: Some(_) }
        );
        ensure!(
            !solved || gap.abs() <= 1e-3 * margin,
            "method",
            "no-fair-clause",
            "This method finds no fair clause for this group. Try another method."
        );

        let mut warnings = Vec::new();
        group.total.warn_if_inaccurate(&mut warnings);
        if matches!(design, Design::Fixed { .. }) && gap > 0.01 * margin.max(1e-3 * expected_loss) {
            warning!(
                warnings,
                "design",
                "refund-above-margin",
                "This clause is expected to refund {gap:rough} more than the margin, which is the insurer's loss.",
                gap
            );
        }
        if clause.alpha > 1.005 {
            warning!(
                warnings,
                "design",
                "refund-above-premium",
                "In a good year this clause refunds more than the whole premium."
            );
        }
        if group.method != Method::Exact && fictitious_count < 5.0 {
            warning!(
                warnings,
                "method",
                "rough-approximation/few-claims",
                "The group varies like {count:rough} equal claims, which is too few for an approximation. Use the exact method.",
                count = fictitious_count
            );
        } else if let Some(exact) = exact_if_far_off(clause, group, payout) {
            warning!(
                warnings,
                "method",
                "rough-approximation/far-off",
                "The approximation is poor for this group. By the exact method the clause refunds {mean:rough} on average, with a standard deviation of {deviation:rough}.",
                mean = exact.mean,
                deviation = exact.deviation
            );
        }
        if group.total.variance.is_infinite() {
            warning!(
                warnings,
                "severity",
                "infinite-variance/group",
                "This tail is so heavy that the loss has no finite variance."
            );
        }
        Ok(Self {
            alpha: clause.alpha,
            beta: clause.beta,
            loading: clause.loading,
            expected_refund,
            standard_deviation,
            expected_under: Vec::new(),
            expected_loss,
            gross_premium: clause.premium,
            least_net_premium: clause.premium - clause.refund(0.0),
            margin,
            retention,
            chance_of_no_refund: if retention.is_finite() {
                group.chance_of_reaching(retention)?
            } else {
                0.0
            },
            fictitious_count,
            warnings,
        })
    }
}

/// The refund's exact mean and standard deviation, if an approximation misses either by a twentieth.
fn exact_if_far_off(clause: &Clause, group: &Group, found: Payout) -> Option<Payout> {
    if group.method == Method::Exact {
        return None;
    }
    let exact =
        clause.refund_to(&group.with(group.counts, Method::Exact).ok()?.for_chart()).ok()?;
    let is_far =
        |found: f64, exact: f64| (found - exact).abs() > 0.05 * exact + 1e-6 * clause.premium;
    (is_far(found.mean, exact.mean) || is_far(found.deviation, exact.deviation)).then_some(exact)
}
