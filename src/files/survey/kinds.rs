//! Tables that hold losses, but not single claims.

use super::column_roles::{Surveyed, TableKind};
use super::profile::Profile;
use super::vocabulary::Word;
use crate::files::roles::Role;
use crate::files::table::claim_rows::grouped;
use crate::files::table::findings::ColumnKind;
use crate::numerics::distinct;

const USUAL_PERIODS: [f64; 13] =
    [2.0, 5.0, 10.0, 20.0, 25.0, 50.0, 100.0, 200.0, 250.0, 500.0, 1_000.0, 5_000.0, 10_000.0];

impl<'a> Surveyed<'a> {
    pub fn find_kind(&self) -> Option<TableKind> {
        let has_days = self.profiles.iter().any(|each| {
            each.has_days() && !each.words.any(&[Word::Valuation, Word::Start, Word::End])
        });
        if has_days || self.sheet.body.len() < 3 || self.measures().next().is_none() {
            return None;
        }
        Some(match () {
            _ if self.is_simulation() => TableKind::SimulatedYears,
            _ if self.is_curve() => TableKind::ReturnPeriods,
            _ if self.is_event_table() => TableKind::Events,
            _ if self.is_long_triangle() || self.is_wide_triangle() => TableKind::Triangle,
            _ if self.is_results() => TableKind::YearlyResults,
            _ => return None,
        })
    }

    /// The columns of numbers that are neither years nor names.
    pub fn measures(&self) -> impl Iterator<Item = &Profile<'a>> + Clone {
        let is_measure = |each: &&Profile| {
            each.is_number() && !each.figures.is_empty() && !each.is_years && !each.is_identifier()
        };
        self.profiles.iter().filter(is_measure)
    }

    /// The column of calendar years, be they numbers or labels like 2015/16.
    fn calendar(&self) -> Option<&Profile<'a>> {
        self.profiles.iter().find(|each| {
            each.times_share > 0.8 && (each.is_years || each.column.read_as == ColumnKind::Text)
        })
    }

    /// "Numero sinistri" may number the claims or count them, and a count goes up and down.
    pub fn names_claims(&self) -> bool {
        self.claim_numbers().is_some_and(|own| {
            !own.is_number()
                || own.is_running
                || own.repeats(self.sheet) > 0.5
                || own.figures.is_sorted()
        })
    }

    pub fn has_one_row_a_year(&self) -> bool {
        self.calendar()
            .is_some_and(|years| distinct(years.times.iter().copied()).len() == years.times.len())
    }

    fn is_simulation(&self) -> bool {
        use Word::*;
        // They are counted from 1, and are more than years of two digits would be.
        let counts_years = |each: &Profile| {
            let years = distinct(each.figures.iter().copied());
            let are_counted = years.first().is_some_and(|&first| first < 100.0)
                && (years.len() > 45 || years.iter().any(|year| (100.0..1_600.0).contains(year)));
            each.is_whole()
                && !each.is_years
                && (each.words.has(Simulation) || each.words.any(&[Year, Period]) && are_counted)
        };
        let is_named = |each: &Profile| each.words.has(ReturnPeriod);
        self.profiles.iter().any(|each| counts_years(each) && !is_named(each))
            && self.calendar().is_none()
            && (self.has(Event)
                || self.has(Simulation)
                || self.title.has(Simulation)
                || self.profiles.len() <= 3)
    }

    fn is_curve(&self) -> bool {
        let rises_with = |periods: &Profile, losses: &Profile| {
            let steps = periods.figures.windows(2).zip(losses.figures.windows(2));
            periods.index() != losses.index()
                && !losses.is_running
                && losses.typical() > periods.typical()
                && steps.clone().count() >= 3
                && steps
                    .into_iter()
                    .all(|(own, loss)| (own[1] - own[0]) * (loss[1] - loss[0]) > 0.0)
        };
        let by_values = |periods: &Profile| {
            periods.figures.iter().all(|figure| USUAL_PERIODS.contains(figure))
                && !periods.words.any(&[
                    Word::Limit,
                    Word::Attachment,
                    Word::SumInsured,
                    Word::Count,
                    Word::Band,
                ])
                && self.measures().any(|losses| rises_with(periods, losses))
        };
        self.calendar().is_none()
            && (self.measures().any(|each| each.words.has(Word::ReturnPeriod) && each.stem != "rp")
                || !self.has(Word::Premium) && self.measures().any(by_values))
    }

    fn is_event_table(&self) -> bool {
        let is_rate = |each: &&Profile| {
            let is_named = ["rate", "freq", "prob", "lambda", "taux", "tasa"]
                .iter()
                .any(|word| each.stem.contains(word));
            each.figures.iter().all(|figure| (0.0..5.0).contains(figure))
                && each.typical() < if is_named { 0.2 } else { 0.02 }
        };
        let names_events =
            |each: &Profile| each.words.has(Word::Event) || each.is_identifier() || each.is_running;
        self.calendar().is_none()
            && !self.has(Word::Attachment)
            && !self.has(Word::Premium)
            && self.profiles.iter().any(names_events)
            && self.measures().any(|each| is_rate(&each))
            && self.measures().any(|each| !is_rate(&each) && !each.is_running)
    }

    /// Each year has a row for each age, and no year has an age twice.
    fn is_long_triangle(&self) -> bool {
        let Some(origin) = self.calendar().filter(|_| !self.names_claims()) else {
            return false;
        };
        let labels: Vec<Option<String>> =
            (0..self.sheet.body.len()).map(|row| self.sheet.label(row, origin.column)).collect();
        let years = grouped(&labels);
        let counts_ages = |ages: &Profile| {
            let age = |&row: &usize| match ages.column.read_as {
                ColumnKind::Date => self.sheet.time(Role::Year, ages.column, row).map(f64::floor),
                _ => ages.column.figure(row),
            };
            let is_even = |rows: &Vec<usize>| {
                let own = distinct(rows.iter().filter_map(age));
                own.len() == rows.len()
                    && own.windows(2).all(|pair| {
                        pair[1] - pair[0] == own[1] - own[0]
                            && [1.0, 3.0, 6.0, 12.0].contains(&(own[1] - own[0]))
                    })
            };
            let mut lengths: Vec<(f64, usize)> = years
                .iter()
                .map(|rows| {
                    (self.sheet.time(Role::Year, origin.column, rows[0]).unwrap_or(0.0), rows.len())
                })
                .collect();
            lengths.sort_by(|a, b| a.0.total_cmp(&b.0));
            let narrows = lengths.windows(2).all(|pair| pair[1].1 < pair[0].1);
            ages.index() != origin.index()
                && years.iter().all(is_even)
                && (narrows
                    || ages.words.any(&[Word::Development, Word::Valuation])
                        && !ages.words.has(Word::Period))
        };
        years.len() >= 3 && labels.len() >= years.len() + 3 && self.profiles.iter().any(counts_ages)
    }

    /// Each year has one row, which is shorter than the one before or grows from left to right.
    fn is_wide_triangle(&self) -> bool {
        let ages: Vec<&Profile> = self.measures().filter(|each| each.stamp.is_some()).collect();
        let row = |row: usize| {
            ages.iter()
                .filter_map(|each| each.column.figure(row))
                .filter(|&own| own != 0.0)
                .collect()
        };
        let rows: Vec<Vec<f64>> = (0..self.sheet.body.len()).map(row).collect();
        let shrinks = rows.windows(2).filter(|pair| pair[1].len() < pair[0].len()).count();
        let steps = || rows.iter().flat_map(|row| row.windows(2));
        let is_triangular = shrinks + 1 == rows.len().min(ages.len())
            && rows.windows(2).all(|pair| pair[1].len() <= pair[0].len());
        ages.len() >= 3
            && self.has_one_row_a_year()
            && !self.names_claims()
            && (is_triangular
                || 5 * steps().filter(|pair| pair[1] >= 0.97 * pair[0]).count()
                    >= 4 * steps().count())
    }

    fn is_results(&self) -> bool {
        use Word::*;
        let is_loss = |each: &Profile| {
            each.words.any(&[Incurred, Paid, Loss, Ultimate]) && !each.words.any(&[Count, Limit])
        };
        // In any language, a ratio of two other columns tells.
        let is_ratio = |ratio: &Profile, part: &Profile, whole: &Profile| {
            let fits = |scale: f64| {
                (0..self.sheet.body.len())
                    .filter_map(|row| {
                        Some(
                            scale * part.column.figure(row)? / whole.column.figure(row)?
                                - ratio.column.figure(row)?,
                        )
                    })
                    .filter(|gap| gap.abs() < 0.006 * scale)
                    .count()
            };
            (0.1..3.0).contains(&(part.typical() / whole.typical()))
                && part.index() != whole.index()
                && fits(1.0).max(fits(100.0)) >= ratio.figures.len().max(3)
        };
        let few = || self.measures().take(8);
        self.has_one_row_a_year()
            && !self.names_claims()
            && (self.measures().any(is_loss)
                && self.measures().any(|each| each.words.any(&[Premium, Count, Ratio]))
                || few()
                    .any(|ratio| few().any(|part| few().any(|whole| is_ratio(ratio, part, whole)))))
    }
}
