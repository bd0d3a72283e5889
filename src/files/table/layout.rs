//! Finds the table in a sheet: its header, its columns and its rows.

use super::findings::{Cause, LeftOut};
use super::headers;
use crate::common::error::{Result, ensure};
use crate::files::grid::{Cell, Grid, Row};
use crate::files::meaning::Meaning;
use crate::numerics::StableSort;
use std::collections::BTreeMap;
use std::mem::{Discriminant, discriminant};

/// The header is looked for among so many rows, and the columns' kinds are judged by so many.
const HEADER_WITHIN: usize = 40;
const SAMPLE: usize = 300;

pub struct Layout<'a> {
    pub header: Option<Row<'a>>,
    /// The table's columns, as the sheet numbers them.
    pub columns: Vec<u16>,
    /// The table's rows, as indices into the grid.
    pub body: Vec<u32>,
    pub left_out: Vec<LeftOut>,
}

/// `header_row` is the user's choice, with 0 for a table that has no header.
pub fn find(grid: &Grid, header_row: Option<u32>, rows_above: u32) -> Result<Layout<'_>> {
    let figures = FigureColumns::of(grid);
    let header = match header_row {
        None => figures.header(grid),
        Some(0) => None,
        Some(number) => {
            let index = grid.rows().position(|row| row.number == number);
            ensure!(
                index.is_some(),
                "headerRow",
                "empty-header",
                "The header must be a row that holds something, but row {row:plain} is empty.",
                row = number
            );
            index
        }
    };
    let first = header.map_or_else(|| figures.titles(grid), |index| index + 1);
    let header_rows = || {
        header
            .into_iter()
            .flat_map(|last| last.saturating_sub(rows_above as usize)..=last)
            .map(|index| grid.row(index))
    };
    let titles = grid.rows().take(first - header_rows().count());
    let mut left_out: Vec<LeftOut> =
        titles.map(|row| LeftOut::new(row.number, Cause::Title)).collect();

    let columns = columns(grid, header_rows(), first);
    let header = header.map(|index| grid.row(index));
    let notes_from = figures.notes(grid, first, columns.len());
    let usual_fields = header.map_or_else(|| usual_fields(grid, first), |header| header.fields);
    let mut body = Vec::with_capacity(grid.len() - first);
    for index in first..grid.len() {
        let row = grid.row(index);
        let cause = if usual_fields > 0
            && row.fields > 0
            && row.cells().any(|(column, _)| column >= usual_fields)
        {
            // Most likely a separator within a cell, which shifts the cells to its right.
            Cause::Overlong
        } else if !row.cells().any(|(column, _)| columns.binary_search(&column).is_ok()) {
            Cause::Outside
        } else if index >= notes_from {
            Cause::Note
        } else if !figures.0.is_empty()
            && header_rows().any(|header| header.cells().eq(row.cells()))
        {
            Cause::Header
        } else {
            body.push(index as u32);
            continue;
        };
        left_out.push(LeftOut::new(row.number, cause));
    }
    Ok(Layout { header, columns, body, left_out })
}

/// The place in the grid of the row that names the columns, if one does.
pub fn header_place(grid: &Grid) -> Option<usize> {
    FigureColumns::of(grid).header(grid)
}

/// The columns that have a name or some content. A lone cell far to the side is not a column.
fn columns<'a>(grid: &'a Grid, header: impl Iterator<Item = Row<'a>>, first: usize) -> Vec<u16> {
    let mut filled: Vec<u32> = Vec::new();
    let named = header.flat_map(Row::cells).map(|(column, _)| (column, 2));
    let cells = grid.rows().skip(first).flat_map(Row::cells).map(|(column, _)| (column, 1));
    for (column, weight) in named.chain(cells) {
        filled.resize(filled.len().max(usize::from(column) + 1), 0);
        filled[usize::from(column)] += weight;
    }
    let mut columns: Vec<u16> = Vec::new();
    let only_one_row = filled.iter().all(|&count| count < 2);
    for (column, count) in (0..).zip(filled) {
        let adjoins = columns.last().map_or(only_one_row, |last| column - last == 1);
        if count > 1 || count == 1 && adjoins {
            columns.push(column);
        }
    }
    columns
}

fn usual_fields(grid: &Grid, first: usize) -> u16 {
    let mut fields: Vec<u16> = grid.rows().skip(first).take(SAMPLE).map(|row| row.fields).collect();
    fields.stable_sort_by(Ord::cmp);
    fields.get(fields.len() / 2).copied().unwrap_or(0)
}

/// The columns that hold mostly numbers or mostly dates, with which of the two.
struct FigureColumns<'a>(BTreeMap<u16, Discriminant<Meaning<'a>>>);

impl<'a> FigureColumns<'a> {
    fn of(grid: &'a Grid) -> Self {
        let mut seen: BTreeMap<u16, Vec<Meaning>> = BTreeMap::new();
        for (column, cell) in grid.rows().take(SAMPLE).flat_map(Row::cells) {
            let (cells, meaning) = (seen.entry(column).or_default(), Meaning::of(cell));
            // Text above the first figure is titles and header, however much of it there is.
            if meaning.is_figure() || meaning == Meaning::Text && !cells.is_empty() {
                cells.push(meaning);
            }
        }
        let most = seen.values().map(Vec::len).max().unwrap_or(0);
        let kind = |(column, cells): (u16, Vec<Meaning<'a>>)| {
            let figures = || cells.iter().filter(|meaning| meaning.is_figure());
            let count = figures().count();
            let typical = figures()
                .nth(count / 2)
                .filter(|_| 2 * count >= cells.len() && 10 * count >= most)?;
            Some((column, discriminant(typical)))
        };
        Self(seen.into_iter().filter_map(kind).collect())
    }

    /// How many of the figure columns hold their kind of figure in this row.
    fn figures_in(&self, row: Row<'a>) -> usize {
        row.cells()
            .filter(|(column, cell)| self.0.get(column) == Some(&discriminant(&Meaning::of(*cell))))
            .count()
    }

    fn is_heading(&self, row: Row<'a>) -> bool {
        let is_name = |cell: Cell| match (cell, Meaning::of(cell)) {
            // 12O00 is a mistyped amount and #REF! a broken one; neither names a column.
            (Cell::Text(text), Meaning::Text) => {
                !text.starts_with('#') && !is_mistyped(text) || text == "#"
            }
            (_, meaning) => matches!(meaning, Meaning::Date(_)),
        };
        let names =
            row.cells().filter(|(column, cell)| self.0.contains_key(column) && is_name(*cell));
        // In "Claim no, Date of loss, 2024" the year names the column of amounts.
        let is_year = |(_, cell): &(u16, Cell)| matches!(Meaning::of(*cell), Meaning::Number(own, "") if own.any().is_some_and(|year| year.fract() == 0.0 && (1990.0..2050.0).contains(&year)));
        let years =
            row.cells().filter(is_year).count() * usize::from(row.filled() > 2 && self.0.len() > 1);
        let is_named = self.figures_in(row) == 0
            || self.figures_in(row) == 1 && years == 1 && names.clone().count() + 1 == self.0.len();
        self.0.is_empty() || is_named && names.count() >= (self.0.len() / 2).max(1)
    }

    fn header(&self, grid: &'a Grid) -> Option<usize> {
        let widest = grid.rows().take(HEADER_WITHIN).map(Row::filled).max()?;
        let mut candidates = Vec::new();
        let mut data_rows = 0;
        for (index, row) in grid.rows().take(HEADER_WITHIN).enumerate() {
            let full = 2 * row.filled() > widest;
            if data_rows == 0 && full && counts_periods(row) {
                return Some(index);
            }
            let known =
                row.cells().filter(|(_, cell)| headers::is_known(&cell.to_string())).count();
            if self.is_heading(row) && (data_rows == 0 || known > 0 && candidates.is_empty()) {
                // A title fills one cell of a wide table, and is no header even if it is all there is.
                candidates.extend((row.filled() > 1 || widest <= 2).then_some((
                    row.filled(),
                    known,
                    index,
                )));
            } else if full && self.figures_in(row) > 0 {
                // "As at; 31.12.2024" above the header looks like data, but not for long.
                data_rows += 1;
            }
            if data_rows > 3 || self.0.is_empty() && full {
                break;
            }
        }
        candidates.into_iter().max().map(|(_, _, index)| index)
    }

    /// How many rows of titles stand above a table that has no header.
    fn titles(&self, grid: &'a Grid) -> usize {
        let is_title = |row: &Row<'a>| row.filled() == 1 && self.figures_in(*row) == 0;
        let wide = !self.0.is_empty() && grid.rows().take(SAMPLE).any(|row| row.filled() > 2);
        grid.rows().take_while(|row| wide && is_title(row)).count()
    }

    /// Where the notes below the table begin: closing rows of one text each, set off from the data.
    fn notes(&self, grid: &'a Grid, first: usize, width: usize) -> usize {
        let is_text = |row: Row| {
            row.filled() == 1 && row.cells().all(|(_, cell)| Meaning::of(cell) == Meaning::Text)
        };
        let closing = (first + 1..grid.len()).rev().take_while(|&index| is_text(grid.row(index)));
        let set_off = |&index: &usize| {
            let row = grid.row(index);
            row.number > grid.row(index - 1).number + 1
                || width > 1 && row.cells().all(|(column, _)| self.0.contains_key(&column))
        };
        closing.filter(|_| !self.0.is_empty()).filter(set_off).last().unwrap_or(grid.len())
    }
}

fn is_mistyped(text: &str) -> bool {
    let count = |test: fn(char) -> bool| text.chars().filter(|&c| test(c)).count();
    count(char::is_alphabetic) <= 1 && count(char::is_numeric) >= 2 && !text.contains('Q')
}

/// Whether a row is a header like "Class, 2019, 2020, 2021" or "State, 1, 2, 3".
fn counts_periods(row: Row) -> bool {
    let number = |(_, cell)| match Meaning::of(cell) {
        Meaning::Number(readings, "") => readings.any(),
        _ => None,
    };
    let periods: Vec<f64> = row.cells().filter_map(number).collect();
    let Some(&first) = periods.first() else { return false };
    let step = |pair: &[f64]| pair[1] - pair[0];
    let years = (1900.0..2100.0).contains(&first) && first.fract() == 0.0 && periods.len() >= 2;
    let named =
        row.cells().any(|(_, cell)| headers::is_known(&cell.to_string())) || row.get(0).is_none();
    let counted = first == 1.0 && periods.len() >= 3 && named;
    // A second run of the same periods may follow, for the weights.
    let running = |by: f64| {
        periods.windows(2).all(|pair| step(pair) == by || pair[1] == first && pair[0] != first)
    };
    (years || counted) && (running(1.0) || years && running(-1.0))
}
