//! Credibility for the chance that an interruption lasts longer than c: Menn's section 4.

use crate::common::check;
use crate::common::error::{Result, Warning, ensure, warning};
use crate::common::input::{Label, Labels, gaps};
use crate::models::credibility::{ClassExperience, ClassRates, Estimator, Structure};
use crate::numerics::{StableSort, isotonic};
use serde::{Deserialize, Serialize};
use tsify::Tsify;

/// The input of [`duration_credibility`].
#[derive(Debug, Clone, Default, Deserialize, Tsify)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub struct DurationInput {
    /// The class of each past interruption.
    #[tsify(type = "ArrayLike<string | number>")]
    pub classes: Labels,
    /// How long it lasted, in any one unit. A gap (`null` in JavaScript, NaN in Rust) is left out.
    #[serde(deserialize_with = "gaps::column")]
    #[tsify(type = "ArrayLike<number | null>")]
    pub durations: Vec<f64>,
    /// The durations c, in the same unit.
    #[tsify(type = "ArrayLike<number>")]
    pub thresholds: Vec<f64>,
    /// How the variance between classes is estimated.
    pub estimator: DurationEstimator,
    /// Whether a class has one credibility factor for its whole curve, after Jewell.
    #[serde(default)]
    pub single_factor: Option<bool>,
}

/// Menn's two estimators of the variance between classes.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum DurationEstimator {
    /// As in [`Estimator::Menn`].
    #[default]
    Menn,
    /// m(1 - m) - v, which holds because the observations are 0 or 1.
    Special,
}

/// The result of [`duration_credibility`].
#[derive(Debug, Clone, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct DurationCredibility {
    /// For each threshold, the estimates of P(U > c), made without regard to the other thresholds.
    pub thresholds: Vec<ClassRates>,
    /// For each class, those estimates made to fall as c rises.
    pub curves: Vec<DurationCurve>,
    /// The estimates of the mean duration.
    pub mean_duration: ClassRates,
    /// What to know before relying on the result.
    pub warnings: Vec<Warning>,
}

/// The curve of one class.
#[derive(Debug, Clone, Serialize, Tsify)]
#[non_exhaustive]
pub struct DurationCurve {
    /// The class.
    pub name: Label,
    /// P(U > c) for each threshold, in the order given.
    pub chances: Vec<f64>,
}

/// Estimates, for each class, the chance that an interruption lasts longer than each threshold.
///
/// ```
/// use tarifwerk::{DurationInput, duration_credibility};
///
/// let classes = "a a a b b b".split(' ').collect();
/// let durations = vec![0.0, 2.0, 9.0, 8.0, 20.0, 30.0];
/// let result = duration_credibility(&DurationInput { classes, durations, thresholds: vec![5.0], ..Default::default() })?;
/// assert!((result.thresholds[0].classes[0].credibility - 0.75).abs() < 1e-12);
/// # Ok::<(), tarifwerk::Error>(())
/// ```
pub fn duration_credibility(input: &DurationInput) -> Result<DurationCredibility> {
    let mut warnings = Vec::new();
    let past = PastDurations::new(&input.classes, &input.durations, &mut warnings)?;
    let names = input.classes.names();
    check::length(
        "thresholds",
        input.thresholds.len(),
        1,
        (500_000 / names.len()).clamp(1, 10_000),
    )?;
    check::each("thresholds", &input.thresholds, check::non_negative)?;
    let means = past.means();
    let mean_duration =
        ClassRates::of(names, &means, &Structure::estimate(&means, Estimator::Menn)?);

    let mut order: Vec<usize> = (0..input.thresholds.len()).collect();
    order.stable_sort_by(|&a, &b| input.thresholds[a].total_cmp(&input.thresholds[b]));
    let rising: Vec<f64> = order.iter().map(|&place| input.thresholds[place]).collect();
    let structures = past.structures(&rising, input.estimator, input.single_factor == Some(true));
    let mut rates = Vec::new();
    past.sweep(&rising, |place, classes| {
        rates.push(ClassRates::of(names, classes, &structures[place]))
    });

    let mut ranks = vec![0; order.len()];
    order.iter().enumerate().for_each(|(rank, &place)| ranks[place] = rank);
    let curve = |(class, name): (usize, &Label)| {
        let falling = isotonic::falling(
            &rates.iter().map(|rates| rates.classes[class].estimate).collect::<Vec<_>>(),
        );
        DurationCurve {
            name: name.clone(),
            chances: ranks.iter().map(|&rank| falling[rank]).collect(),
        }
    };
    let curves = names.iter().enumerate().map(curve).collect();
    Ok(DurationCredibility {
        thresholds: ranks.iter().map(|&rank| rates[rank].clone()).collect(),
        curves,
        mean_duration,
        warnings,
    })
}

pub(super) struct Interruption {
    pub duration: f64,
    pub class: u32,
    pub row: u32,
}

/// Past interruptions, from the shortest to the longest, each with its class.
pub(super) struct PastDurations {
    pub interruptions: Vec<Interruption>,
    class_count: usize,
}

impl PastDurations {
    pub fn new(classes: &Labels, durations: &[f64], warnings: &mut Vec<Warning>) -> Result<Self> {
        check::same_length("durations", durations.len(), "classes", classes.rows().len())?;
        check::each("durations", durations, |field, duration| {
            if duration.is_nan() { Ok(duration) } else { check::non_negative(field, duration) }
        })?;
        let mut interruptions: Vec<Interruption> = durations
            .iter()
            .zip(classes.rows())
            .zip(0..)
            .map(|((&duration, &class), row)| Interruption { duration, class, row })
            .filter(|row| !row.duration.is_nan())
            .collect();
        ensure!(
            !interruptions.is_empty(),
            "durations",
            "no-rows",
            "The table has no rows that can be used."
        );
        if interruptions.len() < durations.len() {
            warning!(
                warnings,
                "durations",
                "rows-left-out/duration",
                "Left out {rows} {rows:row/rows} with a blank duration.",
                rows = durations.len() - interruptions.len()
            );
        }
        interruptions.sort_unstable_by(|a, b| a.duration.total_cmp(&b.duration));
        Ok(Self { interruptions, class_count: classes.names().len() })
    }

    /// Each class's experience of the duration itself.
    pub fn means(&self) -> Vec<ClassExperience> {
        let mut classes = vec![ClassExperience::default(); self.class_count];
        for &Interruption { duration, class, .. } in &self.interruptions {
            let class = &mut classes[class as usize];
            let deviation = duration - class.mean;
            class.count += 1.0;
            class.weight += 1.0;
            class.mean += deviation / class.count;
            class.squares += deviation * (duration - class.mean);
        }
        classes
    }

    /// Visits the rising thresholds with each class's experience of the indicator "longer than it".
    pub fn sweep(&self, thresholds: &[f64], mut visit: impl FnMut(usize, &[ClassExperience])) {
        let mut classes = self.means();
        let mut longer: Vec<f64> = classes.iter().map(|class| class.count).collect();
        classes
            .iter_mut()
            .for_each(|class| (class.mean, class.squares) = (class.count.min(1.0), 0.0));
        let mut rest = self.interruptions.iter().peekable();
        for (place, &threshold) in thresholds.iter().enumerate() {
            while let Some(&Interruption { class, .. }) =
                rest.next_if(|next| next.duration <= threshold)
            {
                let (longer, class) = (&mut longer[class as usize], &mut classes[class as usize]);
                *longer -= 1.0;
                class.mean = *longer / class.count;
                class.squares = *longer * (1.0 - class.mean);
            }
            visit(place, &classes);
        }
    }

    pub fn structures(
        &self,
        thresholds: &[f64],
        estimator: DurationEstimator,
        single_factor: bool,
    ) -> Vec<Structure> {
        structures(&|visit| self.sweep(thresholds, visit), thresholds, estimator, single_factor)
    }
}

/// Visits each threshold with the classes' experience there.
type Sweep<'a> = dyn Fn(&mut dyn FnMut(usize, &[ClassExperience])) + 'a;

/// The structure at each of the rising thresholds. Where classes cannot be told apart at all,
/// there being one class or one row in each, every class gets the collective curve.
pub(super) fn structures(
    sweep: &Sweep,
    thresholds: &[f64],
    estimator: DurationEstimator,
    single_factor: bool,
) -> Vec<Structure> {
    let mut structures = Vec::new();
    sweep(&mut |_, classes| {
        let collective = || Structure::with_variances(classes, 0.0, 0.0, Estimator::Menn);
        let structure =
            Structure::estimate(classes, Estimator::Menn).map(|plain| match estimator {
                DurationEstimator::Menn => plain,
                // Section 4.4 prints +m² for -m².
                DurationEstimator::Special => {
                    let between =
                        plain.collective_mean * (1.0 - plain.collective_mean) - plain.within;
                    Structure::with_variances(
                        classes,
                        plain.within,
                        between.max(0.0),
                        Estimator::Menn,
                    )
                }
            });
        structures.push(structure.unwrap_or_else(|_| collective()));
    });
    if single_factor {
        // The factor that is best for the squared error integrated over c has K = ∫v / ∫w.
        let width =
            |place: usize| thresholds.get(place + 1).map_or(0.0, |next| next - thresholds[place]);
        let span = (0..thresholds.len()).map(width).sum::<f64>();
        let average = |variance: fn(&Structure) -> f64| match span {
            0.0 => variance(&structures[0]),
            _ => {
                structures
                    .iter()
                    .enumerate()
                    .map(|(place, structure)| width(place) * variance(structure))
                    .sum::<f64>()
                    / span
            }
        };
        let (within, between) =
            (average(|structure| structure.within), average(|structure| structure.between));
        sweep(&mut |place, classes| {
            structures[place] = Structure::with_variances(classes, within, between, Estimator::Menn)
        });
    }
    structures
}
