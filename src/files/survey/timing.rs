//! The columns of a table that hold times: of a loss, of a valuation, and of the ends of an interruption.

use super::column_roles::Surveyed;
use super::facts::StatedPeriod;
use super::losses::ColumnReading;
use super::profile::Profile;
use super::vocabulary::Word;
use crate::files::options::{Plan, ValuedDown};
use crate::files::roles::Role;
use crate::files::table::findings::ColumnKind;

impl Surveyed<'_> {
    /// Of columns of times that do not say that they are the loss's, the values tell which is meant.
    pub(super) fn weigh_times(&self, readings: &mut [ColumnReading]) {
        let of = |reading: &ColumnReading| self.profile(reading.columns[0]);
        let span = |own: &Profile| {
            own.times.iter().copied().fold(f64::MIN, f64::max)
                - own.times.iter().copied().fold(f64::MAX, f64::min)
        };
        let widest = readings
            .iter()
            .filter_map(of)
            .filter(|own| own.words.has(Word::Year))
            .map(span)
            .fold(0.0, f64::max);
        for reading in readings {
            let Some(own) =
                of(reading).filter(|own| !own.words.any(&[Word::Loss, Word::Occurrence]))
            else {
                continue;
            };
            // The days on which records were last touched crowd into the last years.
            reading.score -= 25.0 * f64::from(widest >= 3.0 && 2.0 * span(own) < widest);
            let holds = |period: &StatedPeriod| {
                own.times.iter().all(|&time| {
                    time >= period.from - 0.01 && period.to.is_some_and(|to| time < to)
                })
            };
            let is_of_payment = self.title.has(Word::Paid) && own.words.has(Word::Paid);
            reading.score +=
                39.0 * f64::from(is_of_payment && self.stated.periods.iter().any(holds));
        }
    }

    /// A duration from the day of damage to the day of the restart.
    pub(super) fn between_dates(&self) -> Option<ColumnReading> {
        use Word::*;
        let dates: Vec<&Profile> = self
            .profiles
            .iter()
            .filter(|each| {
                each.column.read_as == ColumnKind::Date && !each.words.any(&[Valuation, Unrelated])
            })
            .collect();
        let ends = |each: &&&Profile| each.words.has(End) && !each.words.any(&[Loss, Occurrence]);
        let to = dates
            .iter()
            .rev()
            .find(ends)
            .or(dates.last().filter(|last| dates.len() == 2 && !last.words.has(Later)))?;
        let from =
            dates.iter().find(|each| each.index() != to.index() && !each.words.has(Later))?;
        let with_time = |day: &Profile| {
            let time = self.profile(day.index() + 1).filter(|next| next.is_time_of_day);
            std::iter::once(day.index()).chain(time.map(Profile::index))
        };
        Some(ColumnReading::of(with_time(from).chain(with_time(to)).collect(), 60.0))
    }

    /// A claim's number repeats, and each time with another date, while the day of the loss stays.
    pub(super) fn valued_down(&self, plan: &Plan) -> Option<ValuedDown> {
        let claim = self.claim_numbers().filter(|claim| {
            plan.roles.contains_key(&Role::Amount) && claim.repeats(self.sheet) > 0.0
        })?;
        let is_valuation = |each: &&Profile| {
            let mut seen = std::collections::HashSet::new();
            let key = |position| {
                (self.sheet.label(position, claim.column), self.sheet.label(position, each.column))
            };
            let is_used = plan.roles.values().flatten().any(|&index| index == each.index());
            // Payments have days of their own, and valuations share theirs.
            let is_shared = each.repeats(self.sheet) > 0.5
                && !each.words.has(Word::Paid)
                && (each.is_years || each.has_days());
            !is_used
                && each.times_share > 0.9
                && (each.words.any(&[Word::Valuation, Word::Development]) || is_shared)
                && (0..self.sheet.body.len()).all(|position| seen.insert(key(position)))
        };
        self.profiles
            .iter()
            .find(is_valuation)
            .map(|time| ValuedDown { claim: claim.index(), time: time.index() })
    }

    /// A row without a day may still have a year.
    pub(super) fn add_year_for_gaps(&self, plan: &mut Plan) {
        let Some(days) = self
            .with_role(plan, Role::Year)
            .filter(|days| days.times_share < 1.0 && days.column.read_as == ColumnKind::Date)
        else {
            return;
        };
        let agrees = |years: &&Profile| {
            let time =
                |profile: &Profile, position| self.sheet.time(Role::Year, profile.column, position);
            years.is_years
                && (0..self.sheet.body.len()).all(|position| {
                    time(days, position)
                        .zip(time(years, position))
                        .is_none_or(|(day, year)| day.floor() == year)
                })
        };
        if let (Some(years), Some(columns @ [_])) =
            (self.profiles.iter().find(agrees), plan.roles.get(&Role::Year).map(Vec::as_slice))
        {
            plan.roles.insert(Role::Year, vec![columns[0], years.index()]);
        }
    }
}
