//! The time of a row, and the length of an interruption, from the ways in which lists give them.

use super::findings::ColumnKind;
use super::sheet::{Sheet, SheetColumn};
use crate::common::notation::date::{self, Date};
use crate::files::grid::Cell;
use crate::files::roles::Role;

/// A year as lists label it: 2015, 2015/16, 15/16, UY15, Q1 2015 or "2026 (rev. est.)".
pub fn year_in_label(label: &str) -> Option<f64> {
    let runs: Vec<&str> =
        label.split(|c: char| !c.is_ascii_digit()).filter(|run| !run.is_empty()).collect();
    let number = |run: &str| run.parse::<u32>().ok();
    let letters = label.chars().filter(|c| c.is_alphabetic()).count();
    let year = match runs[..] {
        [first, second]
            if first.len() == 2
                && second.len() == 2
                && number(second)? == (number(first)? + 1) % 100 =>
        {
            date::full_year(first)
        }
        [only]
            if only.len() == 2
                && label
                    .to_uppercase()
                    .trim_end_matches(only)
                    .trim_end_matches([' ', '\''])
                    .ends_with('Y')
                && letters <= 3 =>
        {
            date::full_year(only)
        }
        // A claim's number, such as MTPL-2016-102, has a longer run beside its year.
        _ if runs.len() <= 2
            && letters <= 24
            && runs.iter().all(|run| matches!(run.len(), 1 | 2 | 4)) =>
        {
            runs.iter().find(|run| run.len() == 4).and_then(|run| number(run))
        }
        _ => None,
    };
    year.filter(|year| (1900..2100).contains(year)).map(f64::from)
}

/// The first and the last year of a label like "2015-2019", which spans more than two.
pub fn band_of_years(label: &str) -> Option<[f64; 2]> {
    let mut runs = label.split(|c: char| !c.is_ascii_digit()).filter(|run| !run.is_empty());
    let mut year = || runs.next()?.parse().ok().filter(|year| (1900.0..2100.0).contains(year));
    Some([year()?, year()?]).filter(|[first, last]| last - first > 1.0)
}

/// A number as a time: a year of two or four digits, a month like 201504, or a day.
fn time_of_number(role: Role, number: f64) -> Option<f64> {
    let whole = Some(number as u32).filter(|_| number.fract() == 0.0 && number >= 0.0);
    match whole {
        _ if (1600.0..=2400.0).contains(&number) => (role == Role::Year).then_some(number),
        Some(short @ 0..100) => {
            date::full_year(&format!("{short:02}")).filter(|_| role == Role::Year).map(f64::from)
        }
        Some(month @ 190_001..210_000) => {
            Date::new(month / 100, month % 100, 1).map(Date::in_years)
        }
        _ => Date::from_number(number).map(Date::in_years),
    }
}

impl Sheet<'_> {
    /// In years. [`Role::Date`] takes only what names a day or a month.
    pub fn time(&self, role: Role, column: &SheetColumn, position: usize) -> Option<f64> {
        if let Some(figure) = column.figure(position) {
            return time_of_number(role, figure);
        }
        match self.row(position).get(column.index)? {
            Cell::Date(date) => Some(date.in_years()),
            Cell::Number(number) => time_of_number(role, number),
            Cell::Text(label) => year_in_label(label).filter(|_| role == Role::Year),
        }
    }

    /// A span that a cell shows as a time, such as 36:00, in days.
    pub fn span(&self, column: &SheetColumn, position: usize) -> Option<f64> {
        let entry = self.row(position).entry(column.index)?;
        match entry.cell {
            Cell::Text(text) => Some(date::span_in_seconds(text)? / 86_400.0),
            Cell::Number(days) => self.grid.style(entry)?.is_duration.then_some(days),
            Cell::Date(_) => None,
        }
    }

    /// The days from one date to another. Each has its time of day in its own cell, or in the column that follows it.
    pub fn days_between(&self, columns: &[&SheetColumn], position: usize) -> Option<f64> {
        let moment = |column: &SheetColumn| {
            if column.read_as != ColumnKind::Date {
                return Some(self.span(column, position).unwrap_or(0.0));
            }
            let day = Date::from_number(column.figure(position)?)?;
            let entry = self.row(position).entry(column.index)?;
            let seconds = if let Cell::Text(text) = entry.cell {
                date::seconds_in(text)
            } else {
                entry.detail
            };
            Some(day.in_days() + f64::from(seconds) / 86_400.0)
        };
        let second = columns
            .iter()
            .rposition(|column| column.read_as == ColumnKind::Date)
            .filter(|&at| at > 0)?;
        let sum = |columns: &[&SheetColumn]| {
            columns.iter().map(|column| moment(column)).sum::<Option<f64>>()
        };
        let days = sum(&columns[second..])? - sum(&columns[..second])?;
        Some((days * 86_400.0).round() / 86_400.0).filter(|days| *days >= 0.0)
    }
}
