//! Signs that the columns which were taken do not hold what the calculator takes them for.

use super::findings::ColumnKind;
use super::headers;
use super::roles::Role;
use super::sheet::{Sheet, SheetColumn};
use crate::common::error::{Warning, warning};
use crate::common::notation::{date, number};
use crate::files::grid::Cell;
use std::collections::{HashMap, HashSet};

/// Repeats and the order of dates are judged by so many rows.
const SAMPLE: usize = 50_000;

/// `roles` has an entry for each column of the sheet.
pub fn warn(sheet: &Sheet, roles: &[Option<Role>], warnings: &mut Vec<Warning>) {
    let playing = |role| Some(&sheet.columns[roles.iter().position(|&own| own == Some(role))?]);
    let unused =
        || sheet.columns.iter().zip(roles).filter(|pair| pair.1.is_none()).map(|pair| pair.0);
    if let (Some(amounts), Some(counts)) = (playing(Role::Amount), playing(Role::Count))
        && unused().any(|other| bound_bands(amounts, other) || bound_bands(other, amounts))
    {
        warning!(
            warnings,
            "data",
            "banded-counts",
            "The table seems to list bands. {column:quoted} must count all claims above an amount, not those within a band.",
            column = &counts.name
        );
    }
    if playing(Role::Amount).or(playing(Role::Total)).is_some()
        && let Some((column, [first, second])) =
            unused().find_map(|column| Some((column, two_currencies(sheet, column)?)))
    {
        warning!(
            warnings,
            "data",
            "mixed-currencies/column",
            "{column:quoted} names both {first} and {second}. Nothing was converted.",
            column = &column.name,
            first,
            second
        );
    }
    if let Some(amounts) = playing(Role::Amount).or(playing(Role::Total))
        && let Some(reserves) = unused().find(|other| {
            other.read_as == ColumnKind::Number
                && headers::are_paid_and_reserved(&amounts.name, &other.name)
        })
    {
        warning!(
            warnings,
            "data",
            "paid-only",
            "Only {paid:quoted} was taken, without {reserved:quoted}. To price what was incurred, add them up in a column of their own.",
            paid = &amounts.name,
            reserved = &reserves.name
        );
    }
    if playing(Role::Amount).is_some()
        && let Some(numbers) = unused().find(|column| headers::is_claim_number(&column.name))
        && let Some(repeats) = repeated(sheet, &[numbers])
    {
        warning!(
            warnings,
            "data",
            "repeated-rows/claim",
            "An earlier claim number is repeated in {rows} {rows:row/rows}, first in row {row:plain}. Each row counts as a claim of its own.",
            rows = repeats.count,
            row = repeats.first_row
        );
    }
    if let (Some(class), Some(period)) = (playing(Role::Class), playing(Role::Period))
        && let key = Vec::from_iter(playing(Role::Group).into_iter().chain([class, period]))
        && let Some(repeats) = repeated(sheet, &key)
    {
        warning!(
            warnings,
            "data",
            "repeated-rows/class",
            "An earlier class and period are repeated in {rows} {rows:row/rows}, first in row {row:plain}. Each row counts as an observation of its own.",
            rows = repeats.count,
            row = repeats.first_row
        );
    }
    let in_millions = |text: &&str| text.ends_with(['m', 'M']) && number::read(text).is_some();
    if let Some(text) =
        playing(Role::Duration).and_then(|column| texts(sheet, column).find(in_millions))
    {
        warning!(
            warnings,
            "data",
            "scaled-duration",
            "The duration {text:quoted} was read as millions. Give durations as bare numbers in one unit.",
            text
        );
    }
}

/// Warns of names that differ only in capitals or spaces.
pub fn warn_of_twins(names: &[String], warnings: &mut Vec<Warning>) {
    let mut seen = HashMap::new();
    let twins = names.iter().find_map(|name| {
        Some((seen.insert(name.to_lowercase().replace(char::is_whitespace, ""), name)?, name))
    });
    if let Some((first, second)) = twins {
        warning!(
            warnings,
            "data",
            "similar-names",
            "{first:quoted} and {second:quoted} were kept apart. If they are the same, spell them alike.",
            first,
            second
        );
    }
}

/// Warns of dates like 19-03-14 that lie far closer together if their year comes first.
pub fn warn_of_year_first(sheet: &Sheet, column: &SheetColumn, warnings: &mut Vec<Warning>) {
    let span = |dates: &[f64]| {
        let [least, most] = [f64::min, f64::max].map(|pick| dates.iter().copied().reduce(pick));
        most.zip(least).map_or(0.0, |(most, least)| most - least)
    };
    let entries = || texts(sheet, column).filter(|text| text.contains(char::is_numeric));
    let packed = |text| Some(f64::from(date::read_year_first(text)?.packed()));
    if column.read_as == ColumnKind::Date
        && let Some(dates) = entries().take(SAMPLE).map(packed).collect::<Option<Vec<f64>>>()
        && (2.0 * span(&dates) < span(&column.figures) || !column.problems.is_empty())
        && let Some((text, other)) =
            entries().next().and_then(|text| Some((text, date::read_year_first(text)?)))
    {
        warning!(
            warnings,
            "data",
            "year-first",
            "{column:quoted} was read with the year last. If {text:quoted} is {other:quoted}, give the years four digits.",
            column = &column.name,
            text,
            other = other.in_words()
        );
    }
}

struct Repeats {
    first_row: u32,
    count: usize,
}

/// The rows whose entries in these columns are those of an earlier row.
fn repeated(sheet: &Sheet, columns: &[&SheetColumn]) -> Option<Repeats> {
    let mut seen = HashSet::new();
    let entries = |position| -> Option<Vec<String>> {
        columns.iter().map(|column| sheet.label(position, column)).collect()
    };
    let is_repeat = |position: &usize| entries(*position).is_some_and(|row| !seen.insert(row));
    let mut repeats = (0..sheet.body.len().min(SAMPLE)).filter(is_repeat);
    let first_row = sheet.row(repeats.next()?).number;
    Some(Repeats { first_row, count: 1 + repeats.count() })
}

fn texts<'a>(sheet: &Sheet<'a>, column: &SheetColumn) -> impl Iterator<Item = &'a str> {
    (0..sheet.body.len()).filter_map(|position| match sheet.row(position).get(column.index) {
        Some(Cell::Text(text)) => Some(text),
        _ => None,
    })
}

/// Whether each row's `to` is where the next row's `from` starts.
fn bound_bands(from: &SheetColumn, to: &SheetColumn) -> bool {
    let meets = |(from, to): (&f64, &f64)| (from - to).abs() <= 1.0;
    from.figures.len() > 2
        && to.figures.len() > 2
        && from.figures[1..].iter().zip(&to.figures).all(meets)
}

/// Two of the currencies in a column that holds nothing else.
fn two_currencies<'a>(sheet: &Sheet<'a>, column: &SheetColumn) -> Option<[&'a str; 2]> {
    let mut codes = texts(sheet, column)
        .take_while(|text| column.read_as == ColumnKind::Text && number::is_currency(text))
        .map(number::currency_code);
    let first = codes.next()?;
    Some([first, codes.find(|code| !code.eq_ignore_ascii_case(first))?])
}
