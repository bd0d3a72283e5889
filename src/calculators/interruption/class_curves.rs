//! Each class's whole duration curve, estimated at every duration seen, in the form that prices it.

use super::durations::{DurationEstimator, PastDurations, structures};
use super::incomplete::Incomplete;
use super::product_limit::Spell;
use super::status::has_ended;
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
    /// False for one that is still running, or was cut off.
    #[serde(default)]
    pub ended: Vec<bool>,
    /// Or else the same in words, such as `Open`, `Closed` or `Indemnity period exhausted`.
    #[serde(default)]
    #[tsify(type = "ArrayLike<string | number>")]
    pub statuses: Option<Labels>,
    /// The waiting period that each had to outlast to be seen, in days.
    #[serde(default)]
    #[tsify(type = "ArrayLike<number | null>")]
    pub waiting_days: Vec<Option<f64>>,
    /// Its indemnity period, in days. Without a status, a duration of just that length was cut off.
    #[serde(default)]
    #[tsify(type = "ArrayLike<number | null>")]
    pub indemnity_days: Vec<Option<f64>>,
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

impl Interruptions {
    /// Each class's rows, unless all are complete.
    fn spells(
        &self,
        past: &PastDurations,
        class_count: usize,
        warnings: &mut Vec<Warning>,
    ) -> Result<Option<Vec<Vec<Spell>>>> {
        let statuses = self.statuses.as_ref().map_or(&[][..], Labels::rows);
        for (field, length) in [
            ("ended", self.ended.len()),
            ("statuses", statuses.len()),
            ("waitingDays", self.waiting_days.len()),
            ("indemnityDays", self.indemnity_days.len()),
        ] {
            if length > 0 {
                check::same_length(field, length, "durations", self.durations.len())?;
            }
        }
        check::each_given("waitingDays", &self.waiting_days, check::non_negative)?;
        check::each_given("indemnityDays", &self.indemnity_days, check::non_negative)?;
        let names: Vec<String> =
            self.statuses.iter().flat_map(Labels::names).map(Label::to_string).collect();
        let meanings: Vec<Option<bool>> = names.iter().map(|name| has_ended(name)).collect();
        if let Some((status, _)) = names
            .iter()
            .zip(&meanings)
            .find(|(name, meaning)| meaning.is_none() && !name.is_empty())
        {
            warning!(
                warnings,
                "statuses",
                "unknown-status",
                "The status {status:quoted} is taken to mean that the interruption has ended. If it is still running, write Open.",
                status
            );
        }
        let mut by_class = vec![Vec::new(); class_count];
        for each in &past.interruptions {
            let (row, days) = (each.row as usize, |column: &[Option<f64>]| {
                column.get(each.row as usize).copied().flatten()
            });
            let said =
                self.ended.get(row).copied().or_else(|| meanings[*statuses.get(row)? as usize]);
            // Three months have from 89 to 92 days.
            let is_cut = days(&self.indemnity_days).is_some_and(|end| {
                end > 0.0 && (each.duration - end).abs() <= 2.5f64.min(0.03 * end)
            });
            let ended = said.unwrap_or(!is_cut);
            by_class[each.class as usize].push(Spell {
                duration: each.duration,
                ended,
                seen_from: days(&self.waiting_days).unwrap_or(0.0),
            });
        }
        let is_complete =
            by_class.iter().flatten().all(|spell| spell.ended && spell.seen_from == 0.0);
        Ok((!is_complete).then_some(by_class))
    }
}

/// The curve beyond the data is priced in steps of so many days, up to ten years.
const STEP: f64 = 3.0;

/// Durations are in days here, but for those that go into a price.
pub struct ClassCurves {
    past: PastDurations,
    pub incomplete: Option<Incomplete>,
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
        let days = thresholds(&mut past, names.len());
        let spells = input.spells(&past, names.len(), warnings)?;
        let incomplete =
            spells.map(|spells| Incomplete::new(&spells, &days, warnings)).transpose()?;
        let means = incomplete.as_ref().map_or(means, |own| own.means(&days));
        let structure = Structure::estimate(&means, Estimator::Menn).unwrap_or_else(|_| {
            warning!(warnings, "classes", "no-credibility", "All durations were pooled into one curve, as credibility needs at least two classes, and a class with at least two rows.");
            Structure::with_variances(&means, 0.0, 0.0, Estimator::Menn)
        });
        let mut by_class = vec![Vec::new(); names.len()];
        past.interruptions.iter().for_each(|row| by_class[row.class as usize].push(row.duration));
        let mut curves = Self {
            structures: Vec::new(),
            incomplete,
            mean_days: ClassRates::of(names, &means, &structure),
            names: names.into(),
            single_factor: input.single_factor,
            past,
            days,
            by_class,
        };
        curves.structures = curves.structures_by(input.estimator);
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

    /// The longest duration, in years.
    pub fn longest(&self) -> f64 {
        self.days[self.days.len() - 1] / 365.0
    }

    pub fn structures_by(&self, estimator: DurationEstimator) -> Vec<Structure> {
        let Some(own) = &self.incomplete else {
            return self.past.structures(&self.days, estimator, self.single_factor);
        };
        let sweep = |visit: &mut dyn FnMut(usize, &[ClassExperience])| {
            (0..self.days.len()).for_each(|place| {
                visit(place, &own.classes.iter().map(|curve| curve[place]).collect::<Vec<_>>())
            })
        };
        let all = structures(&sweep, &self.days, estimator, self.single_factor);
        all.into_iter()
            .zip(&own.collective)
            .map(|(structure, &chance)| structure.around(chance, 0.0))
            .collect()
    }

    /// The place of a class. The collective has none.
    pub fn place_of(&self, class: Option<&Label>) -> Result<Option<usize>> {
        let place = |class: &Label| {
            let place = self.names.iter().position(|name| name.to_string() == class.to_string());
            place.ok_or_else(|| {
                error!("class", "unknown-class", "The table has no duration of this class.")
            })
        };
        class.map(place).transpose()
    }

    /// A class's own chance of lasting longer than each of the days, with its weight.
    pub fn own(&self, class: Option<usize>) -> Vec<ClassExperience> {
        if let Some((own, class)) = self.incomplete.as_ref().zip(class) {
            return own.classes[class].clone();
        }
        let durations = class.map_or(&[][..], |class| &self.by_class[class]);
        let share = |&day: &f64| ClassExperience {
            weight: durations.len() as f64,
            mean: 1.0
                - durations.partition_point(|&days| days <= day) as f64
                    / durations.len().max(1) as f64,
            ..ClassExperience::default()
        };
        self.days.iter().map(share).collect()
    }

    /// That chance blended with the collective's, and made to fall.
    pub fn blended(&self, class: Option<usize>, structures: &[Structure]) -> Vec<f64> {
        let blend =
            |(own, structure): (&ClassExperience, &Structure)| structure.blend(own).clamp(0.0, 1.0);
        isotonic::falling(&self.own(class).iter().zip(structures).map(blend).collect::<Vec<_>>())
    }

    /// Whether interruptions are still running where the data end.
    pub fn is_extended(&self) -> bool {
        self.incomplete.as_ref().is_some_and(|own| own.collective.last() > Some(&0.0))
    }

    /// The share of those that outlast a later day.
    pub fn beyond(&self, day: f64) -> f64 {
        let hazard = self.incomplete.as_ref().map_or(0.0, |own| own.last_hazard);
        (-hazard * (day - 365.0 * self.longest()).max(0.0)).exp()
    }

    /// The distribution, in years, whose survival function steps through a class's blended curve.
    pub fn severity(&self, class: Option<&Label>) -> Result<Severity> {
        let (mut days, mut curve) =
            (self.days.clone(), self.blended(self.place_of(class)?, &self.structures));
        let (end, left) = (365.0 * self.longest(), curve[curve.len() - 1]);
        if self.incomplete.is_some() && left > 0.0 {
            let edges = (1..=(3_650.0 / STEP) as u32).map(|step| end + f64::from(step) * STEP);
            for edge in edges.take_while(|&edge| self.beyond(edge - STEP) > 1e-6) {
                days.push(edge - 0.5 * STEP);
                curve.push(left * self.beyond(edge));
            }
            curve.last_mut().into_iter().for_each(|last| *last = 0.0);
        }
        let before = std::iter::once(&1.0).chain(&curve);
        Ok(Severity::Discrete {
            // Rounded, so that 14 days is not a hair longer than a waiting period of 14 days.
            values: days.iter().map(|days| round_to(days / 365.0, 13)).collect(),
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
        let row = |class: usize| {
            let curve = self.blended(Some(class), &self.structures);
            years.iter().map(|years| curve[place(years)] * self.beyond(365.0 * years)).collect()
        };
        Ok((0..self.names.len()).map(row).collect())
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
