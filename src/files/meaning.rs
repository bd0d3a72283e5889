//! What a single cell could mean, before its column has been seen.

use super::grid::Cell;
use crate::common::notation::date::{self, Date};
use crate::common::notation::{Readings, number};

/// Marks that stand for a missing value, in spreadsheets of several languages and in R, SAS and SQL.
const MISSING: [&str; 24] = [
    "na", "n/a", "n.a.", "n.a", "#n/a", "#na", "#nv", "#n/d", "#n/b", "<na>", "nan", "null",
    "(null)", "none", "\\n", "k.a.", "n.d.", "n/d", "-", "--", "–", "—", ".", "?",
];

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Meaning<'a> {
    Missing,
    /// With its currency, or "".
    Number(Readings<f64>, &'a str),
    Date(Readings<Date>),
    Text,
}

impl<'a> Meaning<'a> {
    pub fn of(cell: Cell<'a>) -> Self {
        let text = match cell {
            Cell::Number(number) => return Self::Number(Readings::plain(number), ""),
            Cell::Date(date) => return Self::Date(Readings::plain(date)),
            Cell::Text(text) => text,
        };
        let has_digit = text.contains(char::is_numeric);
        if !has_digit && MISSING.iter().any(|mark| mark.eq_ignore_ascii_case(text)) {
            return Self::Missing;
        }
        if !has_digit && !text.contains('-') {
            return Self::Text;
        }
        // A date is never a number, so the order only saves time.
        let marks = text.bytes().filter(|byte| b"-/".contains(byte)).count();
        let as_date =
            || Some(date::read(text)).filter(|date| *date != Readings::NONE).map(Self::Date);
        let as_number =
            || number::read(text).map(|read| Self::Number(read.readings, read.currency));
        if marks > 1 { as_date().or_else(as_number) } else { as_number().or_else(as_date) }
            .unwrap_or(Self::Text)
    }

    pub fn is_figure(self) -> bool {
        matches!(self, Self::Number(..) | Self::Date(_))
    }
}
