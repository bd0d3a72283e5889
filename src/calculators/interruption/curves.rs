//! Each class's whole duration curve, estimated at every duration seen, in the form that prices it.

use super::durations::{DurationEstimator, PastDurations};
use crate::common::error::{Result, Warning, ensure, warning};
use crate::common::input::Labels;
use crate::common::{check, words};
use crate::models::credibility::{ClassExperience, ClassRates, Estimator, Structure};
use crate::models::severity::Severity;
use crate::numerics::{Curve, distinct, isotonic, round_to};
use serde::{Deserialize, Serialize};
use tsify::Tsify;

#[derive(Debug, Clone, Deserialize, Tsify)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub struct CurvesInput {
    #[tsify(type = "ArrayLike<string | number>")]
    pub classes: Labels,
    #[tsify(type = "ArrayLike<number>")]
    pub durations: Vec<f64>,
    pub unit: TimeUnit,
    pub estimator: DurationEstimator,
    pub single_factor: bool,
    /// The classes to describe in full, by their order of first appearance. None is the collective.
    #[tsify(type = "(number | null)[]")]
    pub wanted: Vec<Option<u32>>,
    /// The durations, in years, at which to give every class's curve.
    pub tabulated: Vec<f64>,
}

#[derive(Debug, Clone, Copy, Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub enum TimeUnit {
    Minutes,
    Hours,
    Days,
    Weeks,
    Months,
    Years,
}

/// Durations are in days, but for those that go into a price.
#[derive(Debug, Clone, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct DurationCurves {
    pub mean_days: ClassRates,
    /// For each class, its curve at the tabulated durations.
    pub tabulated: Vec<Vec<f64>>,
    pub wanted: Vec<ClassCurve>,
    pub collective: Curve,
    /// K(c) and w(c), each by Menn's ordinary estimator and by his special one.
    pub coefficient: [Curve; 2],
    pub between: [Curve; 2],
    /// In years.
    pub longest: f64,
    pub warnings: Vec<Warning>,
}

#[derive(Debug, Clone, Serialize, Tsify)]
pub struct ClassCurve {
    /// In years, by the chosen estimator.
    pub duration: Severity,
    pub own: Curve,
    /// By the ordinary estimator and by the special one, made monotone.
    pub blended: [Curve; 2],
}

impl TimeUnit {
    fn days(self) -> f64 {
        match self {
            Self::Minutes => 1.0 / 1_440.0,
            Self::Hours => 1.0 / 24.0,
            Self::Days => 1.0,
            Self::Weeks => 7.0,
            Self::Months => 365.0 / 12.0,
            Self::Years => 365.0,
        }
    }
}

pub fn duration_curves(input: &CurvesInput) -> Result<DurationCurves> {
    let mut warnings = Vec::new();
    let mut past = PastDurations::new(&input.classes, &input.durations, &mut warnings)?;
    let names = input.classes.names();
    check::length("classes", names.len(), 1, 20_000)?;
    check::length("wanted", input.wanted.len(), 0, 20)?;
    check::length("tabulated", input.tabulated.len(), 0, 12)?;
    check::each("tabulated", &input.tabulated, check::non_negative)?;
    ensure!(
        input.wanted.iter().flatten().all(|&class| (class as usize) < names.len()),
        "wanted",
        "must be classes of the table"
    );

    past.interruptions.iter_mut().for_each(|row| row.0 *= input.unit.days());
    let means = past.means();
    let structure = Structure::estimate(&means, Estimator::Menn).unwrap_or_else(|error| {
        warning!(
            warnings,
            "no-credibility",
            "All durations were pooled into one curve, as credibility {}.",
            error.reason
        );
        Structure::with_variances(&means, 0.0, 0.0, Estimator::Menn)
    });
    let thresholds = thresholds(&mut past, names.len());
    let longest = thresholds[thresholds.len() - 1] / 365.0;
    if longest > 10.0 {
        warning!(
            warnings,
            "long-duration",
            "The longest interruption lasts {} years. Check the column and the unit of the durations.",
            words::roughly(longest)
        );
    }
    let structures = [DurationEstimator::Menn, DurationEstimator::Special]
        .map(|estimator| past.structures(&thresholds, estimator, input.single_factor));
    let chosen = usize::from(input.estimator == DurationEstimator::Special);

    let mut by_class = vec![Vec::new(); names.len()];
    past.interruptions.iter().for_each(|&(days, class)| by_class[class as usize].push(days));
    let own = |durations: &[f64]| -> Vec<f64> {
        let share = |&threshold: &f64| {
            1.0 - durations.partition_point(|&days| days <= threshold) as f64
                / durations.len().max(1) as f64
        };
        thresholds.iter().map(share).collect()
    };
    let blended = |durations: &[f64], estimator: usize| {
        let class = |mean| ClassExperience {
            weight: durations.len() as f64,
            mean,
            ..ClassExperience::default()
        };
        let estimates = own(durations)
            .into_iter()
            .zip(&structures[estimator])
            .map(|(mean, structure)| structure.blend(&class(mean)).clamp(0.0, 1.0));
        isotonic::falling(&estimates.collect::<Vec<_>>())
    };
    let charted = |values: &[f64]| thinned(&thresholds, values);
    let describe = |class: &Option<u32>| {
        let durations = class.map_or(&[][..], |class| &by_class[class as usize]);
        let curves = [0, 1].map(|estimator| blended(durations, estimator));
        let own = if durations.is_empty() { Vec::new() } else { charted(&own(durations)) };
        ClassCurve {
            duration: as_severity(&thresholds, &curves[chosen]),
            own,
            blended: curves.map(|curve| charted(&curve)),
        }
    };
    let tabulate = |durations: &Vec<f64>| {
        let curve = blended(durations, chosen);
        input
            .tabulated
            .iter()
            .map(|years| {
                curve[thresholds.partition_point(|&days| days <= years * 365.0 * (1.0 + 1e-12)) - 1]
            })
            .collect()
    };
    let of_structures = |estimator: usize, figure: fn(&Structure) -> f64| {
        charted(&structures[estimator].iter().map(figure).collect::<Vec<_>>())
    };
    Ok(DurationCurves {
        mean_days: ClassRates::of(names, &means, &structure),
        tabulated: by_class.iter().map(tabulate).collect(),
        wanted: input.wanted.iter().map(describe).collect(),
        collective: of_structures(0, |structure| structure.collective_mean),
        coefficient: [0, 1].map(|estimator| of_structures(estimator, Structure::coefficient)),
        between: [0, 1].map(|estimator| of_structures(estimator, |structure| structure.between)),
        longest,
        warnings,
    })
}

/// 0 and every duration seen. If there are too many for the classes, durations are rounded first.
fn thresholds(past: &mut PastDurations, class_count: usize) -> Vec<f64> {
    let seen = |past: &PastDurations| {
        distinct(past.interruptions.chunk_by(|a, b| a.0 == b.0).map(|same| same[0].0).chain([0.0]))
    };
    for digits in [4, 3, 2] {
        if seen(past).len() <= (4_000_000 / class_count).min(5_000) {
            break;
        }
        past.interruptions.iter_mut().for_each(|row| row.0 = round_to(row.0, digits));
    }
    seen(past)
}

/// The distribution whose survival function steps through the curve.
fn as_severity(days: &[f64], curve: &[f64]) -> Severity {
    let before = std::iter::once(&1.0).chain(curve);
    let probabilities =
        before.zip(curve).map(|(before, after)| (before - after).max(0.0)).collect();
    // Rounded, so that 14 days is not a hair longer than a waiting period of 14 days.
    Severity::Discrete {
        values: days.iter().map(|days| round_to(days / 365.0, 13)).collect(),
        probabilities,
    }
}

/// At most a few hundred points, and every one near the long end.
fn thinned(days: &[f64], values: &[f64]) -> Curve {
    let stride = days.len().div_ceil(150);
    let kept = |place: &usize| place.is_multiple_of(stride) || place + 40 >= days.len();
    (0..days.len()).filter(kept).map(|place| [days[place], values[place]]).collect()
}
