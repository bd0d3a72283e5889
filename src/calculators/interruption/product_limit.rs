//! The chance of lasting longer, from interruptions that may be unfinished or seen only after a wait.

use crate::common::check;
use crate::common::error::{Result, Warning, warning};
use crate::numerics::{distinct, sorted};
use serde::{Deserialize, Serialize};
use tsify::Tsify;

/// The input of [`duration_curve`]. All its times are in one unit.
#[derive(Debug, Clone, Default, Deserialize, Tsify)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub struct DurationCurveInput {
    /// How long each interruption lasted, or has lasted so far.
    #[tsify(type = "ArrayLike<number>")]
    pub durations: Vec<f64>,
    /// False for one that is still running, or was cut off. If absent, all have ended.
    #[serde(default)]
    pub ended: Option<Vec<bool>>,
    /// The waiting period that each had to outlast to be seen.
    #[serde(default)]
    #[tsify(type = "ArrayLike<number>")]
    pub seen_from: Option<Vec<f64>>,
    /// The durations at which to give the curve.
    #[tsify(type = "ArrayLike<number>")]
    pub points: Vec<f64>,
}

/// The result of [`duration_curve`].
#[derive(Debug, Clone, Serialize, Tsify)]
#[non_exhaustive]
pub struct DurationSurvival {
    /// The chance of lasting longer than each point, for one that outlasts the shortest waiting period.
    pub survival: Vec<f64>,
    /// What to know before relying on the result.
    pub warnings: Vec<Warning>,
}

/// Gives the product-limit estimate of Kaplan and Meier.
///
/// ```
/// use tarifwerk::{DurationCurveInput, duration_curve};
///
/// let (durations, ended) = (vec![10.0, 20.0, 30.0, 40.0], Some(vec![true, false, true, true]));
/// let curve = duration_curve(&DurationCurveInput { durations, ended, points: vec![35.0], ..Default::default() })?;
/// assert_eq!(curve.survival, [0.375]);
/// # Ok::<(), tarifwerk::Error>(())
/// ```
pub fn duration_curve(input: &DurationCurveInput) -> Result<DurationSurvival> {
    let DurationCurveInput { durations, ended, seen_from, points } = input;
    check::length("durations", durations.len(), 1, usize::MAX)?;
    check::each("durations", durations, check::non_negative)?;
    check::each("points", points, check::non_negative)?;
    check::same_length(
        "ended",
        ended.as_ref().map_or(durations.len(), Vec::len),
        "durations",
        durations.len(),
    )?;
    check::same_length(
        "seenFrom",
        seen_from.as_ref().map_or(durations.len(), Vec::len),
        "durations",
        durations.len(),
    )?;
    check::each("seenFrom", seen_from.as_deref().unwrap_or_default(), check::non_negative)?;
    let spell = |(row, &duration): (usize, &f64)| Spell {
        duration,
        ended: ended.as_ref().is_none_or(|ended| ended[row]),
        seen_from: seen_from.as_ref().map_or(0.0, |waits| waits[row]),
    };
    let spells: Vec<Spell> = durations.iter().enumerate().map(spell).collect();
    let (times, mut warnings) = (distinct(durations.iter().copied()), Vec::new());
    let steps = steps(&spells, &times);
    let curve = survival(&steps);
    warn(&spells, &steps, &times, &mut warnings);
    let (last, left) = (times[times.len() - 1], curve[curve.len() - 1]);
    if left > 0.0 && points.iter().any(|&point| point > last) {
        warning!(
            warnings,
            "points",
            "beyond-unfinished",
            "The data end at {last}, where {left:rough%} are still running. Beyond that the curve is held level.",
            last,
            left
        );
    }
    let at = |point: &f64| {
        times.partition_point(|time| time <= point).checked_sub(1).map_or(1.0, |place| curve[place])
    };
    Ok(DurationSurvival { survival: points.iter().map(at).collect(), warnings })
}

/// One interruption, as far as it was seen.
#[derive(Clone, Copy)]
pub struct Spell {
    pub duration: f64,
    pub ended: bool,
    pub seen_from: f64,
}

impl Spell {
    /// Without a waiting period, even a duration of 0 is seen.
    pub fn is_seen(&self) -> bool {
        self.seen_from == 0.0 || self.duration > self.seen_from
    }
}

/// How many spells are at risk at a time, and how many of them end there.
#[derive(Clone, Copy)]
pub(super) struct Step {
    pub at_risk: f64,
    pub ending: f64,
}

impl Step {
    pub fn hazard(self) -> f64 {
        self.ending / self.at_risk.max(1.0)
    }
}

/// At each of the rising times, among which is every duration.
pub(super) fn steps(spells: &[Spell], times: &[f64]) -> Vec<Step> {
    let seen = || spells.iter().filter(|spell| spell.is_seen());
    let entries = sorted(seen().map(|spell| spell.seen_from));
    let exits = sorted(seen().map(|spell| spell.duration));
    let ends = sorted(seen().filter(|spell| spell.ended).map(|spell| spell.duration));
    let step = |&time: &f64| {
        let before = |list: &[f64]| list.partition_point(|&own| own < time) as f64;
        Step {
            at_risk: entries.partition_point(|&entry| entry < time || entry == 0.0) as f64
                - before(&exits),
            ending: ends.partition_point(|&own| own <= time) as f64 - before(&ends),
        }
    };
    times.iter().map(step).collect()
}

pub(super) fn survival(steps: &[Step]) -> Vec<f64> {
    let next = |chance: &mut f64, step: &Step| {
        *chance *= 1.0 - step.hazard();
        Some(*chance)
    };
    steps.iter().scan(1.0, next).collect()
}

pub(super) fn warn(spells: &[Spell], steps: &[Step], times: &[f64], warnings: &mut Vec<Warning>) {
    let unseen = spells.iter().filter(|spell| !spell.is_seen()).count();
    if unseen > 0 {
        warning!(
            warnings,
            "durations",
            "within-waiting",
            "{count} {count:interruption does/interruptions do} not outlast the waiting period, and so {count:tells/tell} nothing. Durations must count from the day of damage.",
            count = unseen
        );
    }
    let most = steps
        .iter()
        .rposition(|step| step.at_risk >= 3.0)
        .unwrap_or(0)
        .max(steps.iter().rposition(|step| step.at_risk > step.ending).unwrap_or(0));
    if let Some(place) =
        steps[..most].iter().position(|step| step.hazard() >= 0.5 && step.at_risk <= 2.0)
    {
        warning!(
            warnings,
            "durations",
            "thin-start",
            "At {time} only {count} {count:interruption was/interruptions were} in view, so the curve falls steeply there on almost no evidence. Leave out the rows with the shortest waiting period.",
            time = times[place],
            count = steps[place].at_risk
        );
    }
}
