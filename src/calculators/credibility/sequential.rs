//! Wald's sequential test of a tariff's claim frequency.

use crate::common::check;
use crate::common::error::{Result, Warning, ensure, warning};
use serde::{Deserialize, Serialize};
use serde_with::skip_serializing_none;
use tsify::Tsify;

/// The input of [`sequential_test`].
#[derive(Debug, Clone, Default, Deserialize, Tsify)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub struct SequentialInput {
    /// The number of claims in each period, in order.
    #[tsify(type = "ArrayLike<number>")]
    pub claims: Vec<f64>,
    /// The exposure in each period.
    #[tsify(type = "ArrayLike<number>")]
    pub exposures: Vec<f64>,
    /// The tariff's claims for each unit of exposure.
    pub frequency: f64,
    /// The frequency, higher or lower, at which the tariff should be changed.
    pub alternative: f64,
    /// The accepted chance of changing a tariff that is right.
    pub wrong_change: f64,
    /// The accepted chance of keeping the tariff although the alternative is right.
    pub wrong_keep: f64,
    /// The count's variance over its mean, by which the log likelihood ratio is divided. If absent, 1, as for Poisson counts.
    #[serde(default)]
    pub dispersion: Option<f64>,
}

/// What the test says.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub enum Decision {
    /// Keep the tariff.
    Keep,
    /// Change it.
    Change,
    /// Go on observing.
    Continue,
}

/// The result of [`sequential_test`].
#[skip_serializing_none]
#[derive(Debug, Clone, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct SequentialTest {
    /// The decision of the first period that reaches a bound.
    pub decision: Decision,
    /// What all the periods together say, which may be otherwise.
    pub latest: Decision,
    /// The period in which the test was decided, from 0.
    pub decided_in: Option<u32>,
    /// At or below this log likelihood ratio, keep the tariff.
    pub lower_bound: f64,
    /// At or above this one, change it.
    pub upper_bound: f64,
    /// One for each period, those after the decision too.
    pub steps: Vec<SequentialStep>,
    /// What to know before relying on the result.
    pub warnings: Vec<Warning>,
}

/// The test after one period.
#[derive(Debug, Clone, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct SequentialStep {
    /// The claims so far.
    pub claims: f64,
    /// The claims that the tariff expects so far.
    pub expected: f64,
    /// The log likelihood ratio of the alternative against the tariff.
    pub log_ratio: f64,
    /// Where that lies against the bounds.
    pub decision: Decision,
}

/// Tests, period by period, whether a tariff's frequency should be kept.
///
/// ```
/// use tarifwerk::{Decision, SequentialInput, sequential_test};
///
/// let (claims, exposures) = (vec![13.0, 21.0], vec![100.0, 100.0]);
/// let input = SequentialInput { claims, exposures, frequency: 0.1, alternative: 0.2, wrong_change: 0.05, wrong_keep: 0.05, ..Default::default() };
/// assert_eq!(sequential_test(&input)?.decision, Decision::Change);
/// # Ok::<(), tarifwerk::Error>(())
/// ```
pub fn sequential_test(input: &SequentialInput) -> Result<SequentialTest> {
    check::length("claims", input.claims.len(), 1, 10_000)?;
    check::same_length("exposures", input.exposures.len(), "claims", input.claims.len())?;
    check::each("claims", &input.claims, check::non_negative)?;
    check::each("exposures", &input.exposures, check::positive)?;
    let (tariff, alternative) = (
        check::positive("frequency", input.frequency)?,
        check::positive("alternative", input.alternative)?,
    );
    ensure!(
        tariff != alternative,
        "alternative",
        "same-frequency",
        "The alternative must differ from the tariff's frequency."
    );
    let (change, keep) = (
        check::probability("wrongChange", input.wrong_change)?,
        check::probability("wrongKeep", input.wrong_keep)?,
    );
    ensure!(
        change + keep < 1.0,
        "wrongKeep",
        "errors-too-large",
        "This chance must, with the other chance of error, stay below 100%."
    );

    let (lower_bound, upper_bound) = ((keep / (1.0 - change)).ln(), ((1.0 - keep) / change).ln());
    let dispersion = check::between("dispersion", input.dispersion.unwrap_or(1.0), 1e-3, 1e6)?;
    let (mut claims, mut exposure) = (0.0, 0.0);
    let step = |(more_claims, more_exposure): (&f64, &f64)| {
        (claims, exposure) = (claims + more_claims, exposure + more_exposure);
        let log_ratio =
            (claims * (alternative / tariff).ln() - exposure * (alternative - tariff)) / dispersion;
        let decision = match log_ratio {
            ratio if ratio >= upper_bound => Decision::Change,
            ratio if ratio <= lower_bound => Decision::Keep,
            _ => Decision::Continue,
        };
        SequentialStep { claims, expected: exposure * tariff, log_ratio, decision }
    };
    let steps: Vec<SequentialStep> = input.claims.iter().zip(&input.exposures).map(step).collect();
    let first = steps.iter().position(|step| step.decision != Decision::Continue);
    let decision = first.map_or(Decision::Continue, |period| steps[period].decision);
    let mut warnings = Vec::new();
    // Twice the root of a Poisson count has a standard deviation of about 1.
    let is_far = |frequency: f64| {
        2.0 * (claims.sqrt() - (frequency * exposure).sqrt()).abs() > 4.0 * dispersion.sqrt()
    };
    if is_far(tariff) && is_far(alternative) {
        warning!(
            warnings,
            "claims",
            "fits-neither",
            "The observed frequency of {observed:rough%} fits neither the tariff nor the alternative, and the test only says which is nearer.",
            observed = claims / exposure
        );
    }
    Ok(SequentialTest {
        decision,
        latest: steps[steps.len() - 1].decision,
        decided_in: first.map(|period| period as u32),
        lower_bound,
        upper_bound,
        steps,
        warnings,
    })
}
