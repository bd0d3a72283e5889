//! A header of several rows: how far it reaches, and the name that it gives each column.

use crate::files::grid::{Cell, Grid, Row};
use crate::files::meaning::Meaning;
use std::ops::RangeInclusive;

/// Whether a cell is a figure, and no year, date or age that might name a column.
fn is_amount(cell: Cell) -> bool {
    match Meaning::of(cell) {
        Meaning::Number(readings, _) => readings
            .any()
            .is_none_or(|number| number.fract() != 0.0 || !(1900.0..2100.0).contains(&number)),
        _ => false,
    }
}

/// Whether a row counts ages, like 1, 2, 3 or 12, 24, 36.
fn counts_ages(row: Row) -> bool {
    let number = |(_, cell)| {
        if let Meaning::Number(readings, _) = Meaning::of(cell) { readings.any() } else { None }
    };
    let ages: Vec<f64> = row.cells().filter_map(number).collect();
    let steps_by =
        |step: f64| ages[0] <= step && ages.windows(2).all(|pair| pair[1] - pair[0] == step);
    ages.len() >= 3 && (steps_by(1.0) || steps_by(12.0))
}

/// The header of a triangle: a row of ages that no row of figures precedes, with the names above it.
pub fn over_ages(grid: &Grid) -> Option<RangeInclusive<usize>> {
    let has_figures = |row: Row| row.cells().filter(|(_, cell)| is_amount(*cell)).count() > 1;
    let place =
        grid.rows().take(30).position(has_figures).filter(|&place| counts_ages(grid.row(place)))?;
    let ages = grid.row(place);
    let is_first = grid.rows().take(place).all(|row| 2 * row.filled() < ages.filled());
    if is_first && ages.cells().next().is_some_and(|(_, cell)| Meaning::of(cell) == Meaning::Text) {
        return Some(place..=place);
    }
    let above = grid.row(place.checked_sub(1)?);
    let starts_later = ages.cells().next()?.0 > above.cells().next()?.0;
    (starts_later && above.filled() > 1 && above.number + 1 == ages.number)
        .then_some(place - 1..=place)
}

/// Whether the upper of two rows heads groups of the columns that the lower one names.
fn heads(grid: &Grid, upper: Row, lower: Row) -> bool {
    let has_amounts = |row: Row| row.cells().any(|(_, cell)| is_amount(cell)) && !counts_ages(row);
    if lower.number != upper.number + 1 || has_amounts(upper) || has_amounts(lower) {
        return false;
    }
    let span = |row: Row| {
        row.cells()
            .map(|(column, _)| column)
            .next()
            .zip(row.cells().map(|(column, _)| column).last())
    };
    let Some(((upper_left, _), (left, right))) = span(upper).zip(span(lower)) else { return false };
    let is_title = upper.filled() == 1 && upper_left <= left;
    let merged_across = upper.cells().any(|(column, _)| {
        let area = grid.marks.merged_at(upper.number, column);
        area.is_some_and(|area| {
            area.columns.len() > 1 && !(is_title && *area.columns.end() >= right)
        })
    });
    let mut names = std::collections::HashSet::new();
    let repeats = !lower.cells().all(|(_, cell)| names.insert(cell.to_string()));
    let completes = upper.cells().any(|(column, _)| lower.get(column).is_none());
    let is_periods = lower.cells().filter(|(_, cell)| Meaning::of(*cell).is_figure()).count() >= 2;
    // A name and its value, such as "Currency; EUR", stand at the left edge.
    let is_fact = upper.cells().all(|(column, _)| column <= left + 1)
        && !merged_across
        && !completes
        && !is_periods;
    let is_dense = 2 * upper.filled() > lower.filled() && upper.filled() > 2;
    !is_title
        && !is_fact
        && (merged_across || repeats || completes || is_periods || is_dense || upper_left > left)
}

/// The places in the grid of the header's rows, given the place of one.
pub fn extent(grid: &Grid, place: usize) -> RangeInclusive<usize> {
    let (mut first, mut last) = (place, place);
    // A row of data may hold nothing but dates and text, but the row below it is then no different.
    let differs_from_next = |place: usize| {
        let next = grid.row(place + 1);
        let names = grid.row(place).cells().filter(|&(column, cell)| {
            next.get(column).is_some_and(|below| Meaning::of(below).is_figure())
                && Meaning::of(cell) != Meaning::Missing
        });
        let is_name = |(column, cell): (u16, Cell)| {
            Meaning::of(cell) == Meaning::Text || next.get(column).is_some_and(is_amount)
        };
        names.clone().count() > 0 && names.clone().all(is_name)
    };
    let continues =
        |last: usize| last + 2 < grid.len() && heads(grid, grid.row(last), grid.row(last + 1));
    if continues(last) && differs_from_next(last + 1) {
        last += 1;
    } else if continues(last) && continues(last + 1) && differs_from_next(last + 2) {
        last += 2;
    }
    while first > 0 && last - first < 2 && heads(grid, grid.row(first - 1), grid.row(first)) {
        first -= 1;
    }
    first..=last
}

/// The name of a column under a header that ends at the row `last`, and starts so many rows above.
pub fn name(grid: &Grid, last: u32, rows_above: u32, column: u16) -> Option<String> {
    let rows: Vec<Row> = (last.saturating_sub(rows_above.min(5))..=last)
        .filter_map(|number| grid.row_numbered(number))
        .collect();
    let mut parts: Vec<String> = Vec::new();
    for (place, &row) in rows.iter().enumerate() {
        let merged = || {
            let area = grid.marks.merged_at(row.number, column)?;
            grid.row_numbered(*area.rows.start())?.get(*area.columns.start())
        };
        // Without merged cells, as in a text file, a name reaches to the next one, over the columns that have names below.
        let reaching = || {
            let (from, cell) = row.cells().take_while(|&(other, _)| other < column).last()?;
            let below = &rows[place + 1..];
            let is_named = |other| below.iter().any(|lower| lower.get(other).is_some());
            let starts_anew = rows[..place]
                .iter()
                .any(|upper| (from + 1..=column).any(|other| upper.get(other).is_some()));
            (grid.marks.merged_at(row.number, from).is_none()
                && !starts_anew
                && (from..=column).all(is_named))
            .then_some(cell)
        };
        let part = row.get(column).or_else(merged).or_else(reaching).map(|cell| cell.to_string());
        parts.extend(part.filter(|part| parts.last() != Some(part)));
    }
    Some(parts.join(" ").split_whitespace().collect::<Vec<_>>().join(" "))
        .filter(|name| !name.is_empty())
}
