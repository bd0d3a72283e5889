//! Finds the rows that are totals or statistics of other rows.
//!
//! A label is never enough, since a class or a client may be called Total. A row's figures must
//! add up, and something else must rule out chance: a label, a gap where the other rows have an
//! entry, or more matching digits than luck provides.

use super::findings::ColumnKind;
use super::headers;
use super::sheet::Sheet;
use crate::common::error::{Warning, warning};
use crate::files::grid::{Cell, Row};

/// The running sums of one column.
struct Sums<'a> {
    figures: &'a [f64],
    /// The sum and the number of its terms: of all rows so far, and of those since the last total.
    all: (f64, usize),
    recent: (f64, usize),
}

/// How well a row's figure matches a sum.
#[derive(Clone, Copy)]
struct Match {
    terms: usize,
    exact: bool,
    /// Whether it has too many digits to be luck.
    telling: bool,
}

fn compare(figure: f64, (sum, terms): (f64, usize)) -> Option<Match> {
    let gap = (figure - sum).abs();
    // Each term may have been rounded to the cent or to the unit when the file was written.
    let unit = if figure.fract() == 0.0 { 1.0 } else { 0.01 };
    let rounding = (0.5 * unit * (terms + 1) as f64).min(1e-3 * figure.abs());
    let exact = gap <= 1e-11 * figure.abs();
    (terms > 0 && figure != 0.0 && (exact || gap <= rounding)).then(|| {
        let digits = format!("{:.11e}", figure.abs());
        let significant =
            digits.split('e').next().unwrap_or_default().trim_end_matches('0').len() - 1;
        Match { terms, exact, telling: exact && terms >= 3 && significant >= 5 }
    })
}

/// The positions in the body of the rows that are totals.
pub fn find(sheet: &Sheet, warnings: &mut Vec<Warning>) -> Vec<usize> {
    let rows = sheet.body.len();
    // A serial number adds up by accident: 1 + 2 = 3.
    let is_serial = |figures: &[f64]| {
        rows > 2 && figures[..rows - 1].windows(2).all(|pair| pair[1] == pair[0] + 1.0)
    };
    let numeric = sheet.columns.iter().filter(|column| column.read_as == ColumnKind::Number);
    let mut sums: Vec<Sums> = numeric
        .filter(|column| !is_serial(&column.figures) || sheet.columns.len() == 1)
        .map(|column| Sums { figures: &column.figures, all: (0.0, 0), recent: (0.0, 0) })
        .collect();

    let mut totals = Vec::new();
    for position in 0..rows {
        let last = position + 1 == rows;
        let mut matches = Vec::new();
        for column in &sums {
            let figure = column.figures[position];
            let below = || {
                column.figures[1..]
                    .iter()
                    .filter(|x| !x.is_nan())
                    .fold((0.0, 0), |(sum, n), x| (sum + x, n + 1))
            };
            let above = if position == 0 { below() } else { column.all };
            matches.extend(compare(figure, above).or_else(|| compare(figure, column.recent)));
        }
        let row = sheet.row(position);
        if !matches.is_empty() && is_total(sheet, position, &matches, matches.len() == sums.len()) {
            totals.push(position);
            sums.iter_mut().for_each(|column| column.recent = (0.0, 0));
            continue;
        }
        if last && matches.iter().any(|found| found.exact && found.terms >= 3) {
            let number = row.number;
            warning!(
                warnings,
                "data",
                "possible-total/unmarked",
                "Row {row:plain} equals the sum of the rows above, but nothing marks it as a total, so it was kept.",
                row = number
            );
        } else if (last || sheet.has_gap(position))
            && is_labelled(row, headers::says_total)
            && !is_dated(sheet, position)
            && warnings.len() < 10
        {
            let number = row.number;
            let is_half =
                |column: &Sums| compare(2.0 * column.figures[position], column.all).is_some();
            if sums.iter().any(is_half) {
                warning!(
                    warnings,
                    "data",
                    "possible-total/pivot",
                    "Row {row:plain} is labelled as a total, but is half the sum of the rows above, so it was kept. A pivot table with subtotals counts each amount twice.",
                    row = number
                )
            } else {
                warning!(
                    warnings,
                    "data",
                    "possible-total/labelled",
                    "Row {row:plain} is labelled as a total, but its figures are not the sum of the rows above, so it was kept.",
                    row = number
                )
            };
        }
        for column in sums.iter_mut().filter(|column| !column.figures[position].is_nan()) {
            for (sum, terms) in [&mut column.all, &mut column.recent] {
                *sum += column.figures[position];
                *terms += 1;
            }
        }
    }
    totals
}

/// The positions of the rows that are sums by their formula, or by being the undated sum of the
/// rows that a filter shows. Neither need add up to all the rows.
pub fn find_marked(sheet: &Sheet) -> Vec<usize> {
    let marks = &sheet.grid.marks;
    let is_shown = |&position: &usize| !marks.hidden_rows.contains(&sheet.row(position).number);
    let sums_shown_rows = |position: usize| {
        let numeric = || sheet.columns.iter().filter(|column| column.read_as == ColumnKind::Number);
        position + 1 == sheet.body.len()
            && !marks.hidden_rows.is_empty()
            && sheet.has_gap(position)
            && numeric().any(|column| {
                let shown: Vec<f64> =
                    (0..position).filter(is_shown).filter_map(|at| column.figure(at)).collect();
                compare(column.figures[position], (shown.iter().sum(), shown.len()))
                    .is_some_and(|found| found.terms > 1)
            })
    };
    // A formula beside the table may add up a column too, in a row that is data.
    let is_sum = |position: usize| {
        marks.sum_rows.contains(&sheet.row(position).number)
            && (sheet.has_gap(position)
                || position + 1 == sheet.body.len() && !is_dated(sheet, position))
    };
    (0..sheet.body.len())
        .filter(|&position| is_sum(position) || sums_shown_rows(position))
        .collect()
}

fn is_dated(sheet: &Sheet, position: usize) -> bool {
    sheet
        .columns
        .iter()
        .any(|column| column.read_as == ColumnKind::Date && !column.figures[position].is_nan())
}

/// The positions of the rows at the foot of the table that say that they are an average, an
/// extreme or a count, and are.
pub fn find_statistics(sheet: &Sheet, warnings: &mut Vec<Warning>) -> Vec<usize> {
    let says = |position: usize, what| is_labelled(sheet.row(position), what);
    let in_foot = |&at: &usize| says(at, headers::says_statistic) || says(at, headers::says_total);
    let rows = sheet.body.len();
    let foot = rows - (0..rows).rev().take(10).take_while(in_foot).count();
    let mut claimed: Vec<usize> =
        (foot..rows).filter(|&at| foot >= 3 && says(at, headers::says_statistic)).collect();
    claimed.retain(|&position| {
        let mut numeric = sheet.columns.iter().filter(|column| column.read_as == ColumnKind::Number);
        let shown = numeric.any(|column| is_statistic(column.figures[position], &column.figures[..foot]));
        if !shown && sheet.has_gap(position) {
            let number = sheet.row(position).number;
            warning!(warnings, "data", "possible-total/statistic", "Row {row:plain} is labelled as a statistic, but its figures do not show that it is one, so it was kept.", row = number);
        }
        shown
    });
    claimed
}

fn is_statistic(figure: f64, above: &[f64]) -> bool {
    let known = || above.iter().copied().filter(|x| !x.is_nan());
    let count = known().count() as f64;
    let exact = [Some(count), known().reduce(f64::max), known().reduce(f64::min)];
    let mean = known().sum::<f64>() / count;
    exact.contains(&Some(figure)) || (figure - mean).abs() <= (1e-3 * figure.abs()).min(0.5)
}

fn is_labelled(row: Row, says: fn(&str) -> bool) -> bool {
    row.cells().any(|(_, cell)| matches!(cell, Cell::Text(text) if says(text)))
}

fn is_total(sheet: &Sheet, position: usize, matches: &[Match], every_column: bool) -> bool {
    let several = matches.iter().any(|found| found.terms >= 2);
    let telling = matches.iter().any(|found| found.telling);
    let exact = matches.iter().any(|found| found.exact && found.terms >= 2);
    let last = position + 1 == sheet.body.len();
    let has_gap = sheet.has_gap(position);
    let is_dated = is_dated(sheet, position);
    if is_labelled(sheet.row(position), headers::says_total) {
        return if is_dated { telling } else { several || has_gap };
    }
    !is_dated && (has_gap && (telling || last && exact) || last && telling && every_column)
}
