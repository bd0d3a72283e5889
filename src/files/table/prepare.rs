//! From a sheet to the cells of one table, as a reader sees them.

use crate::common::error::{Result, Warning, ensure};
use crate::common::notation::number;
use crate::files::grid::{Cell, Entry, Grid};
use crate::files::limits;
use crate::files::meaning::Meaning;
use crate::files::options::{Block, Correction, ReadOptions};
use crate::files::workbook::source::{self, Source};
use std::ops::RangeInclusive;

const DITTO_MARKS: [&str; 12] =
    ["〃", "\"", "''", "„", "“", "”", "-\"-", "ditto", "dito", "dto.", "do.", "idem"];

/// The cells of the table that the options name.
pub fn open_table(
    bytes: &[u8],
    options: &ReadOptions,
    warnings: &mut Vec<Warning>,
) -> Result<Source> {
    let mut source = source::open(bytes, options, warnings)?;
    source.grid = prepared(std::mem::take(&mut source.grid), options)?;
    source.refuse_if_empty()?;
    Ok(source)
}

impl Block {
    pub(crate) fn rows(self) -> RangeInclusive<u32> {
        self.first_row.unwrap_or(1)..=self.last_row.unwrap_or(u32::MAX)
    }

    pub(crate) fn columns(self) -> RangeInclusive<u16> {
        let end =
            |column: Option<u32>, absent| column.map_or(absent, |column| column.min(16_384) as u16);
        end(self.first_column, 0)..=end(self.last_column, u16::MAX)
    }
}

pub fn prepared(mut grid: Grid, options: &ReadOptions) -> Result<Grid> {
    if let Some(block) = options.block {
        grid.crop(&block.rows(), &block.columns());
        if block.transposed {
            grid = grid.transposed()?;
        }
    }
    if !options.skips.shifting_header {
        grid = with_header_shifted(grid)?;
    }
    if !options.skips.repeating_labels {
        grid = with_labels_repeated(grid, options.header_row.unwrap_or(0))?;
    }
    if options.corrections.is_empty() {
        return Ok(grid);
    }
    let mut changes = Vec::new();
    for (index, correction) in options.corrections.iter().enumerate() {
        let inside = (1..=10_000_000).contains(&correction.row) && correction.column < 16_384;
        ensure!(
            inside,
            format!("corrections.{index}"),
            "outside-sheet",
            "The cell lies outside the sheet."
        );
        changes.push((correction.row, correction.column as u16, typed_cell(correction)));
    }
    grid.corrected(changes.into_iter())
}

/// A number is read as its typist meant it, and says nothing about the file's own convention.
fn typed_cell(Correction { text, decimal, .. }: &Correction) -> Cell<'_> {
    let readings = number::read(text).map(|written| written.readings);
    let marked = readings.filter(|readings| readings.first != readings.second);
    let meant = marked.zip(*decimal).and_then(|(readings, mark)| readings.preferring(mark.into()));
    meant.map_or(Cell::Text(text), Cell::Number)
}

/// R writes no name above its row names, so that every line is one field longer than the header.
fn with_header_shifted(grid: Grid) -> Result<Grid> {
    let Some(header) = grid.rows().next().filter(|_| grid.len() > 2) else { return Ok(grid) };
    let body = || grid.rows().skip(1).take(300);
    let mut names = std::collections::HashSet::new();
    let is_short = header.fields > 0
        && header.filled() == usize::from(header.fields)
        && header.cells().all(|(_, cell)| Meaning::of(cell) == Meaning::Text)
        && body().all(|row| row.fields == header.fields + 1)
        && 2 * body().filter(|row| row.get(header.fields).is_some()).count() > body().count()
        && body().all(|row| row.get(0).is_some_and(|name| names.insert(name.to_string())));
    // One name above two fields is a title, or an amount with a decimal comma.
    if !is_short
        || header.fields == 1
            && !body().zip(1..).all(|(row, number)| {
                row.get(0).is_some_and(|name| name.to_string() == format!("{number}"))
            })
    {
        return Ok(grid);
    }
    grid.with_cells(grid.rows().flat_map(|row| {
        let shift = u16::from(row.number == header.number);
        row.entries().map(move |entry| {
            (row.number, row.fields + shift, Entry { column: entry.column + shift, ..entry })
        })
    }))
}

/// Below the header, a ditto mark and a cell that is merged downwards stand for the entry above.
fn with_labels_repeated(grid: Grid, header_row: u32) -> Result<Grid> {
    let mut changes: Vec<(u32, u16, Cell)> = Vec::new();
    for area in grid.marks.merged.iter().filter(|area| *area.rows.start() > header_row) {
        let (first, column) = (grid.place_of(*area.rows.start()), *area.columns.start());
        // An amount that spans several rows counts once.
        let is_label = |cell: &Cell| !matches!(cell, Cell::Number(number) if !(1900.0..2100.0).contains(number) && column > 0);
        if let Some(cell) =
            grid.row_numbered(*area.rows.start()).and_then(|row| row.get(column)).filter(is_label)
        {
            let below = (first + 1..grid.len())
                .map(|place| grid.row(place).number)
                .take_while(|row| area.rows.contains(row));
            changes.extend(below.map(|row| (row, column, cell)));
            limits::cells(changes.len())?;
        }
    }
    let is_ditto = |cell| matches!(cell, Cell::Text(text) if text.len() <= 5 && DITTO_MARKS.iter().any(|mark| mark.eq_ignore_ascii_case(text)));
    let mut above: Vec<Option<Cell>> = Vec::new();
    for row in grid.rows().skip(grid.place_of(header_row.saturating_add(1))) {
        for (column, cell) in row.cells() {
            let place = usize::from(column);
            above.resize(above.len().max(place + 1), None);
            match above[place] {
                Some(entry) if is_ditto(cell) => changes.push((row.number, column, entry)),
                _ => above[place] = Some(cell),
            }
        }
    }
    if changes.is_empty() { Ok(grid) } else { grid.corrected(changes.into_iter()) }
}
