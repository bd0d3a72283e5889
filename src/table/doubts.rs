//! Signs that the columns which were taken do not hold what the calculator takes them for.

use super::ColumnKind;
use super::grid::Cell;
use super::roles::Role;
use super::sheet::{Sheet, SheetColumn};
use crate::error::{Warning, warning};
use crate::notation::number;
use crate::words::quoted;
use std::collections::HashMap;

/// `roles` has an entry for each column of the sheet.
pub fn warn(sheet: &Sheet, roles: &[Option<Role>], warnings: &mut Vec<Warning>) {
    let playing = |role| Some(&sheet.columns[roles.iter().position(|&own| own == Some(role))?]);
    let unused =
        || sheet.columns.iter().zip(roles).filter(|pair| pair.1.is_none()).map(|pair| pair.0);
    if let (Some(amounts), Some(counts)) = (playing(Role::Amount), playing(Role::Count))
        && unused().any(|other| bound_bands(amounts, other) || bound_bands(other, amounts))
    {
        let name = quoted(&counts.name);
        warning!(
            warnings,
            "banded-counts",
            "The table seems to list bands. {name} must count all claims above an amount, not those within a band."
        );
    }
    if playing(Role::Amount).or(playing(Role::Total)).is_some()
        && let Some((column, [first, second])) =
            unused().find_map(|column| Some((column, two_currencies(sheet, column)?)))
    {
        let name = quoted(&column.name);
        warning!(
            warnings,
            "mixed-currencies",
            "{name} names both {first} and {second}. Nothing was converted."
        );
    }
    let in_millions = |text: &&str| text.ends_with(['m', 'M']) && number::read(text).is_some();
    if let Some(text) =
        playing(Role::Duration).and_then(|column| texts(sheet, column).find(in_millions))
    {
        let text = quoted(text);
        warning!(
            warnings,
            "scaled-duration",
            "The duration {text} was read as millions. Give durations as bare numbers in one unit."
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
        let (first, second) = (quoted(first), quoted(second));
        warning!(
            warnings,
            "similar-names",
            "{first} and {second} were kept apart. If they are the same, spell them alike."
        );
    }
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
