//! Cuts a sheet into its tables, which may stand below and beside each other.

use crate::common::error::Result;
use crate::files::grid::{Cell, Grid, Row};
use crate::files::meaning::Meaning;
use crate::files::options::{Block, ReadOptions, Separator, SheetChoice};
use crate::files::table::prepare::prepared;
use crate::files::table::{header_rows, layout};
use crate::files::workbook::parser::SheetName;
use crate::files::workbook::source::Source;

/// A block is judged by so many rows, and a sheet is cut into no more blocks than this.
pub const SAMPLE: usize = 2_000;
const MOST_BLOCKS: usize = 40;
/// A table whose rows run across has no more rows than this.
const MOST_TURNED: usize = 25;

/// One table of a file, or its start if it is long.
pub struct Piece {
    pub grid: Grid,
    /// Where it is.
    pub options: ReadOptions,
    pub sheet: Option<SheetName>,
    pub separator: Option<Separator>,
}

/// The cells of a row that lie in a block's columns.
fn cells<'a>(row: Row<'a>, block: Block) -> impl Iterator<Item = (u16, Cell<'a>)> + Clone {
    row.cells().filter(move |(column, _)| block.columns().contains(column))
}

fn rows(grid: &Grid, block: Block) -> impl Iterator<Item = Row<'_>> + Clone {
    let rows = (grid.place_of(*block.rows().start())..grid.len()).map(|place| grid.row(place));
    rows.take_while(move |row| block.rows().contains(&row.number))
        .filter(move |row| cells(*row, block).next().is_some())
}

fn year(cell: Cell) -> Option<f64> {
    if matches!(cell, Cell::Text(text) if text.len() > 7 || !text.starts_with(['1', '2'])) {
        return None;
    }
    let Meaning::Number(readings, _) = Meaning::of(cell) else { return None };
    readings.any().filter(|year| year.fract() == 0.0 && (1900.0..2100.0).contains(year))
}

/// Splits at an empty column, if the rows on its two sides do not belong together.
fn split_across(grid: &Grid, block: Block) -> Option<[Block; 2]> {
    let wide = rows(grid, block).filter(|row| cells(*row, block).count() > 1).take(SAMPLE);
    let used: std::collections::BTreeSet<u16> =
        wide.clone().flat_map(|row| cells(row, block)).map(|(column, _)| column).collect();
    let gaps = used.iter().zip(used.iter().skip(1)).filter(|(left, right)| **right - **left > 1);
    gaps.take(MOST_BLOCKS).find_map(|(&left, &right)| {
        let sides = [
            Block { last_column: Some(left.into()), ..block },
            Block { first_column: Some(right.into()), ..block },
        ];
        let has_figure =
            |row: Row, side| cells(row, side).any(|(_, cell)| Meaning::of(cell).is_figure());
        let count = |test: &dyn Fn(bool, bool) -> bool| {
            // A date that is "unknown" leaves its side without a figure, but not without its row.
            let is_there = |row: Row, side: usize| {
                has_figure(row, sides[side])
                    || has_figure(row, sides[1 - side]) && cells(row, sides[side]).count() > 1
            };
            wide.clone().filter(|&row| test(is_there(row, 0), is_there(row, 1))).count()
        };
        let (both, either) =
            (count(&|left, right| left && right), count(&|left, right| left || right));
        let [first, second] =
            sides.map(|side| used.iter().filter(|column| side.columns().contains(column)).count());
        let runs_through_years = |side: Block| {
            let years: Vec<f64> =
                wide.clone().filter_map(|row| year(cells(row, side).next()?.1)).collect();
            years.len() > 2
                && years.len() + 1 >= both
                && years.windows(2).all(|pair| (pair[1] - pair[0]).abs() == 1.0)
        };
        let are_tables = first > 1
            && second > 1
            && sides.iter().all(|&side| wide.clone().any(|row| has_figure(row, side)));
        (are_tables && (either - both > 1.max(either / 10) || runs_through_years(sides[1])))
            .then_some(sides)
    })
}

/// Whether a row names the columns of the row of figures below it.
fn is_header(row: Row, below: Row, block: Block) -> bool {
    let figures = || cells(below, block).filter(|(_, cell)| Meaning::of(*cell).is_figure());
    let years: Vec<f64> = cells(row, block).filter_map(|(_, cell)| year(cell)).collect();
    let is_years = years.len() > 2 && years.windows(2).all(|pair| (pair[1] - pair[0]).abs() == 1.0);
    if !is_years && cells(row, block).any(|(_, cell)| Meaning::of(cell).is_figure()) {
        return false;
    }
    let named = figures()
        .filter(|(column, _)| {
            row.get(*column).is_some_and(|cell| is_years || Meaning::of(cell) == Meaning::Text)
        })
        .count();
    cells(row, block).count() > 1 && named > 0 && 2 * named >= figures().count()
}

/// Splits above the titles of each header that follows data, unless it only repeats the one before.
fn split_down(grid: &Grid, block: Block) -> Vec<Block> {
    let all: Vec<Row> = rows(grid, block).collect();
    let (mut blocks, mut header, mut last_data) = (vec![block], None::<Row>, None::<usize>);
    for (place, &row) in all.iter().enumerate() {
        if all.get(place + 1).is_some_and(|&below| is_header(row, below, block)) {
            let repeats = header.is_some_and(|header| cells(header, block).eq(cells(row, block)));
            // Notes hang on the table above them, and titles on the one below: the widest gap parts them.
            let gap = |&after: &usize| {
                (all[after + 1].number - all[after].number, std::cmp::Reverse(after))
            };
            let end = last_data
                .filter(|_| !repeats && blocks.len() < MOST_BLOCKS)
                .and_then(|last| (last..place).max_by_key(gap));
            // Without a gap or a title, a row of text among the data is a broken row.
            if let Some(end) = end.filter(|&end| gap(&end).0 > 1 || end + 1 < place) {
                let above = blocks.len() - 1;
                blocks[above].last_row = Some(all[end + 1].number - 1);
                blocks.push(Block { first_row: Some(all[end + 1].number), ..block });
            }
            (header, last_data) = (Some(row), None);
        } else if header.is_some()
            && cells(row, block).nth(1).is_some()
            && cells(row, block).any(|(_, cell)| Meaning::of(cell).is_figure())
        {
            last_data = Some(place);
        }
    }
    blocks
}

fn split(grid: &Grid, block: Block, depth: usize) -> Vec<Block> {
    let parts = split_across(grid, block).map_or_else(|| split_down(grid, block), Vec::from);
    if parts.len() == 1 || depth == 0 {
        return parts;
    }
    parts.into_iter().flat_map(|part| split(grid, part, depth - 1)).take(MOST_BLOCKS).collect()
}

/// The tables of a sheet. One that is short comes a second time, with its rows running across.
pub fn pieces(source: &Source, given: &ReadOptions) -> Result<Vec<Piece>> {
    let grid = &source.grid;
    let blocks = match given.header_row {
        Some(_) => vec![given.block.unwrap_or_default()],
        None => split(grid, Block::default(), 4),
    };
    let mut pieces = Vec::new();
    for block in blocks {
        let entries = rows(grid, block)
            .take(SAMPLE)
            .flat_map(|row| row.entries().map(move |entry| (row.number, row.fields, entry)));
        let copy = || grid.with_cells(entries.clone());
        pieces.extend(piece(source, copy()?, block, given)?);
        if given.header_row.is_none()
            && let Some(turned) = turned(grid, block)
        {
            pieces.extend(piece(source, copy()?, turned, given).ok().flatten());
        }
    }
    Ok(pieces)
}

/// The block without its titles and notes, if it is small and has a name at the start of each row.
fn turned(grid: &Grid, block: Block) -> Option<Block> {
    let wide: Vec<Row> = rows(grid, block)
        .filter(|row| cells(*row, block).count() > 1)
        .take(MOST_TURNED + 1)
        .collect();
    let widest = wide.iter().map(|row| cells(*row, block).count()).max()?;
    let wide: Vec<Row> =
        wide.into_iter().skip_while(|row| 2 * cells(*row, block).count() <= widest).collect();
    let is_named = |row: &Row| {
        cells(*row, block).next().is_some_and(|(_, cell)| Meaning::of(cell) == Meaning::Text)
    };
    let fits = (2..MOST_TURNED).contains(&wide.len()) && wide[1..].iter().all(is_named);
    fits.then(|| Block {
        first_row: Some(wide[0].number),
        last_row: Some(wide[wide.len() - 1].number),
        transposed: true,
        ..block
    })
}

fn piece(source: &Source, cells: Grid, block: Block, given: &ReadOptions) -> Result<Option<Piece>> {
    let mut options = ReadOptions {
        sheet: source.sheet.as_ref().map(|sheet| SheetChoice::Name(sheet.name.clone())),
        block: Some(block),
        ..given.clone()
    };
    if given.header_row.is_none() {
        // Until the header is known, no cell may be filled from the one above.
        let bare =
            prepared(
                cells.with_cells(cells.rows().flat_map(|row| {
                    row.entries().map(move |entry| (row.number, row.fields, entry))
                }))?,
                &ReadOptions { header_row: Some(u32::MAX), ..options.clone() },
            )?;
        let header = if block.transposed {
            (bare.len() > 1).then_some(0..=0)
        } else {
            header_rows::over_ages(&bare).or_else(|| {
                layout::header_place(&bare).map(|place| header_rows::extent(&bare, place))
            })
        };
        options.header_row = Some(header.as_ref().map_or(0, |rows| bare.row(*rows.end()).number));
        options.block = Some(Block {
            rows_above: header.map_or(0, |rows| (rows.end() - rows.start()) as u32),
            ..block
        });
    }
    let grid = prepared(cells, &options)?;
    Ok((grid.len() > 0).then(|| Piece {
        grid,
        options,
        sheet: source.sheet.clone(),
        separator: source.separator,
    }))
}
