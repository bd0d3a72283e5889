//! Mends the rows of a text file in which a remark runs over several lines without quotation marks.

use crate::common::error::Result;
use crate::files::grid::{Cell, Grid, Row};
use crate::files::meaning::Meaning;
use std::collections::{BTreeMap, BTreeSet};

const SAMPLE: usize = 300;
const MOST_LINES: usize = 20;

/// The cells of lines that continue each other. The last cell of one is the first of the next.
fn cells(grid: &Grid, lines: std::ops::Range<usize>) -> impl Iterator<Item = (usize, Cell<'_>)> {
    let mut start = 0;
    lines.flat_map(move |place| {
        let (row, shift) = (grid.row(place), start);
        start += usize::from(row.fields).saturating_sub(1);
        row.cells().map(move |(column, cell)| (usize::from(column) + shift, cell))
    })
}

/// The columns that hold figures, as bits.
fn pattern<'a>(cells: impl Iterator<Item = (usize, Cell<'a>)>) -> u64 {
    let figures = cells.filter(|(_, cell)| Meaning::of(*cell).is_figure());
    figures.fold(0, |bits, (column, _)| bits | 1 << (column % 64))
}

/// Lines are joined only if they break within text, and then have just the fields and the figures of a whole row.
pub fn mended(grid: Grid) -> Result<Grid> {
    let mut widths = BTreeMap::<u16, usize>::new();
    grid.rows().take(SAMPLE).for_each(|row| *widths.entry(row.fields).or_default() += 1);
    let is_usual = |count: usize| count > 1 && 5 * count >= grid.len().min(SAMPLE);
    let Some((&width, _)) = widths.iter().rfind(|own| is_usual(*own.1)) else { return Ok(grid) };
    let whole = (0..grid.len().min(SAMPLE)).filter(|&place| grid.row(place).fields == width);
    let patterns: BTreeSet<u64> =
        whole.map(|place| pattern(cells(&grid, place..place + 1))).filter(|&own| own > 0).collect();

    let is_text =
        |row: Row, column: u16| row.get(column).is_none_or(|own| !Meaning::of(own).is_figure());
    let end_of = |first: usize| {
        let mut fields = Some(grid.row(first).fields).filter(|&own| own > 1 && own < width)?;
        for place in first + 1..grid.len().min(first + MOST_LINES) {
            let (before, row) = (grid.row(place - 1), grid.row(place));
            fields = fields.saturating_add(row.fields.saturating_sub(1));
            if fields > width
                || !is_text(before, before.fields.saturating_sub(1))
                || !is_text(row, 0)
            {
                return None;
            } else if fields == width {
                let is_whole = patterns.contains(&pattern(cells(&grid, first..place + 1)));
                return is_whole.then_some(place + 1);
            }
        }
        None
    };
    if (0..grid.len()).all(|place| end_of(place).is_none()) {
        return Ok(grid);
    }

    let (mut result, mut place) = (Grid::default(), 0);
    while place < grid.len() {
        let (row, end) = (grid.row(place), end_of(place));
        let mut texts = BTreeMap::<usize, String>::new();
        for (column, cell) in cells(&grid, place..end.unwrap_or(place + 1)) {
            *texts.entry(column).or_default() += &format!(" {cell}");
        }
        for (column, text) in &texts {
            result.push(row.number, *column, Cell::Text(text))?;
        }
        result.end_line(row.number, end.map_or(row.fields, |_| width).into());
        place = end.unwrap_or(place + 1);
    }
    Ok(result)
}
