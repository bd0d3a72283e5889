//! Each class's whole duration curve, estimated at every duration seen, in the form that prices it.

use super::durations::{DurationEstimator, PastDurations};
use crate::common::check;
use crate::common::error::{Result, Warning, error, warning};
use crate::common::input::{Label, Labels, gaps};
use crate::common::notation::time_unit::TimeUnit;
use crate::models::credibility::{ClassExperience, ClassRates, Estimator, Structure};
use crate::models::severity::Severity;
use crate::numerics::{distinct, isotonic, round_to};
use serde::Deserialize;
use tsify::Tsify;

/// Past interruptions.
#[derive(Debug, Clone, Default, Deserialize, Tsify)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub struct Interruptions {
    /// How long each lasted. A gap is left out.
    #[serde(deserialize_with = "gaps::column")]
    #[tsify(type = "ArrayLike<number | null>")]
    pub durations: Vec<f64>,
    /// The unit of those.
    pub unit: TimeUnit,
    /// The class of each. If absent, all are of one.
    #[serde(default)]
    #[tsify(type = "ArrayLike<string | number>")]
    pub classes: Option<Labels>,
    /// How the variance between classes is estimated.
    #[serde(default)]
    pub estimator: DurationEstimator,
    /// Whether a class has one credibility factor for its whole curve, after Jewell.
    #[serde(default)]
    pub single_factor: bool,
    /// The durations, in years, at which to give every class's curve.
    #[serde(default)]
    pub tabulated: Vec<f64>,
}

/// Durations are in days here, but for those that go into a price.
pub struct ClassCurves {
    past: PastDurations,
    single_factor: bool,
    pub names: Vec<Label>,
    /// 0, and every duration seen.
    pub days: Vec<f64>,
    /// The durations of each class, in rising order.
    by_class: Vec<Vec<f64>>,
    /// At each of the days, by the chosen estimator.
    pub structures: Vec<Structure>,
    pub mean_days: ClassRates,
}

impl ClassCurves {
    pub fn new(input: &Interruptions, warnings: &mut Vec<Warning>) -> Result<Self> {
        let pooled = || std::iter::repeat_n("All", input.durations.len()).collect();
        let classes: Labels = input.classes.clone().unwrap_or_else(pooled);
        let mut past = PastDurations::new(&classes, &input.durations, warnings)?;
        let names = classes.names();
        check::length("classes", names.len(), 1, 20_000)?;
        past.interruptions.iter_mut().for_each(|row| row.duration *= input.unit.days());

        let means = past.means();
        let structure = Structure::estimate(&means, Estimator::Menn).unwrap_or_else(|_| {
            warning!(warnings, "classes", "no-credibility", "All durations were pooled into one curve, as credibility needs at least two classes, and a class with at least two rows.");
            Structure::with_variances(&means, 0.0, 0.0, Estimator::Menn)
        });
        let days = thresholds(&mut past, names.len());
        let mut by_class = vec![Vec::new(); names.len()];
        past.interruptions.iter().for_each(|row| by_class[row.class as usize].push(row.duration));
        let curves = Self {
            structures: past.structures(&days, input.estimator, input.single_factor),
            mean_days: ClassRates::of(names, &means, &structure),
            names: names.into(),
            single_factor: input.single_factor,
            past,
            days,
            by_class,
        };
        if curves.longest() > 10.0 {
            warning!(
                warnings,
                "durations",
                "long-duration",
                "The longest interruption lasts {longest:rough} years. Check the column and the unit of the durations.",
                longest = curves.longest()
            );
        }
        Ok(curves)
    }

    /// In years.
    pub fn longest(&self) -> f64 {
        self.days[self.days.len() - 1] / 365.0
    }

    pub fn structures_by(&self, estimator: DurationEstimator) -> Vec<Structure> {
        self.past.structures(&self.days, estimator, self.single_factor)
    }

    /// The durations of a class. The collective has none of its own.
    pub fn durations_of(&self, class: Option<&Label>) -> Result<&[f64]> {
        let Some(class) = class.map(Label::to_string) else { return Ok(&[]) };
        let place = self.names.iter().position(|name| name.to_string() == class);
        let durations = place.map(|place| &self.by_class[place][..]);
        durations.ok_or_else(|| {
            error!("class", "unknown-class", "The table has no duration of this class.")
        })
    }

    /// The share of the durations that are longer than each of the days.
    pub fn own(&self, durations: &[f64]) -> Vec<f64> {
        let share = |&day: &f64| {
            1.0 - durations.partition_point(|&days| days <= day) as f64
                / durations.len().max(1) as f64
        };
        self.days.iter().map(share).collect()
    }

    /// That share blended with the collective's, and made to fall.
    pub fn blended(&self, durations: &[f64], structures: &[Structure]) -> Vec<f64> {
        let class = |mean| ClassExperience {
            weight: durations.len() as f64,
            mean,
            ..ClassExperience::default()
        };
        let blend =
            |(mean, structure): (f64, &Structure)| structure.blend(&class(mean)).clamp(0.0, 1.0);
        isotonic::falling(
            &self.own(durations).into_iter().zip(structures).map(blend).collect::<Vec<_>>(),
        )
    }

    /// The distribution, in years, whose survival function steps through a class's blended curve.
    pub fn severity(&self, class: Option<&Label>) -> Result<Severity> {
        let curve = self.blended(self.durations_of(class)?, &self.structures);
        let before = std::iter::once(&1.0).chain(&curve);
        Ok(Severity::Discrete {
            // Rounded, so that 14 days is not a hair longer than a waiting period of 14 days.
            values: self.days.iter().map(|days| round_to(days / 365.0, 13)).collect(),
            probabilities: before
                .zip(&curve)
                .map(|(before, after)| (before - after).max(0.0))
                .collect(),
        })
    }

    /// For each class, its blended curve at some durations in years.
    pub fn tabulated(&self, years: &[f64]) -> Result<Vec<Vec<f64>>> {
        check::length("tabulated", years.len(), 0, 12)?;
        check::each("tabulated", years, check::non_negative)?;
        let place = |years: &f64| {
            self.days.partition_point(|&days| days <= years * 365.0 * (1.0 + 1e-12)) - 1
        };
        let row = |durations: &Vec<f64>| {
            let curve = self.blended(durations, &self.structures);
            years.iter().map(|years| curve[place(years)]).collect()
        };
        Ok(self.by_class.iter().map(row).collect())
    }
}

/// 0 and every duration seen. If there are too many for the classes, durations are rounded first.
fn thresholds(past: &mut PastDurations, class_count: usize) -> Vec<f64> {
    let seen = |past: &PastDurations| {
        distinct(
            past.interruptions
                .chunk_by(|a, b| a.duration == b.duration)
                .map(|same| same[0].duration)
                .chain([0.0]),
        )
    };
    for digits in [4, 3, 2] {
        if seen(past).len() <= (4_000_000 / class_count).min(5_000) {
            break;
        }
        past.interruptions.iter_mut().for_each(|row| row.duration = round_to(row.duration, digits));
    }
    seen(past)
}
