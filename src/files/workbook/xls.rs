//! Excel 97 files. calamine gives their values, and the records that it passes over give the rest.

use super::cell_format::{CellFormat, day_and_seconds};
use super::compound;
use super::parser::{Parser, SheetName, damaged};
use crate::common::error::Result;
use crate::files::grid::{Cell, Grid};
use crate::files::marks::Marks;
use calamine::{Data, Reader, SheetType, SheetVisible};
use std::collections::HashMap;
use std::io::Cursor;

// The record types of [MS-XLS].
const END: u16 = 0x000a;
const SHEET: u16 = 0x0085;
const FONT: u16 = 0x0031;
const FORMAT: u16 = 0x041e;
const CELL_STYLE: u16 = 0x00e0;
const ROW: u16 = 0x0208;
const COLUMNS: u16 = 0x007d;
const MERGED: u16 = 0x00e5;
const NUMBERS: u16 = 0x00bd;
const NUMBER: [u16; 3] = [0x0006, 0x0203, 0x027e];

pub struct Xls {
    values: calamine::Xls<Cursor<Vec<u8>>>,
    stream: Vec<u8>,
    /// Where each sheet begins in the stream.
    starts: Vec<usize>,
    formats: Vec<CellFormat>,
    /// The bytes that the cells of the sheets that were read take.
    held: u64,
}

/// The type and the content of each record, up to the end of the part.
fn records(stream: &[u8], mut at: usize) -> impl Iterator<Item = (u16, &[u8])> {
    std::iter::from_fn(move || {
        let head = stream.get(at..)?;
        let (kind, length) = (word(head, 0), usize::from(word(head, 1)));
        at += 4 + length;
        Some((kind, head.get(4..4 + length)?)).filter(|_| kind != END)
    })
}

/// The 16 bits at a place, or 0 beyond the end.
fn word(bytes: &[u8], place: usize) -> u16 {
    bytes.get(2 * place..2 * place + 2).map_or(0, |pair| u16::from_le_bytes([pair[0], pair[1]]))
}

fn format_code(record: &[u8]) -> String {
    let text = record.get(5..).unwrap_or_default();
    match record.get(4) {
        Some(flags) if flags & 1 == 1 => String::from_utf16_lossy(
            &(0..text.len() / 2).map(|place| word(text, place)).collect::<Vec<_>>(),
        ),
        _ => text.iter().copied().map(char::from).collect(),
    }
}

impl Xls {
    pub fn open(bytes: &[u8]) -> Result<Self> {
        let stream = compound::checked(bytes)?;
        let values =
            calamine::Xls::new(Cursor::new(compound::holding(&stream)?)).map_err(damaged)?;
        let (mut starts, mut formats, mut codes) = (Vec::new(), Vec::new(), HashMap::new());
        let mut struck_fonts = Vec::new();
        for (kind, record) in records(&stream, 0) {
            match kind {
                FONT => struck_fonts.push(word(record, 1) & 0x08 != 0),
                SHEET => starts
                    .push((u32::from(word(record, 1)) << 16 | u32::from(word(record, 0))) as usize),
                FORMAT => drop(codes.insert(word(record, 0), CellFormat::of(&format_code(record)))),
                CELL_STYLE => {
                    let id = word(record, 1);
                    let format =
                        codes.get(&id).cloned().unwrap_or_else(|| CellFormat::built_in(id.into()));
                    // No font has the number 4.
                    let font = usize::from(word(record, 0) - u16::from(word(record, 0) > 4));
                    formats.push(format.struck(struck_fonts.get(font) == Some(&true)));
                }
                _ => {}
            }
        }
        Ok(Self { values, stream, starts, formats, held: 0 })
    }

    /// Each with its place among all the sheets, charts too.
    fn worksheets(&self) -> impl Iterator<Item = (usize, &calamine::Sheet)> {
        self.values
            .sheets_metadata()
            .iter()
            .enumerate()
            .filter(|(_, sheet)| sheet.typ == SheetType::WorkSheet)
    }

    /// A sheet's marks, and the style of each number by its row and its column, both from 0.
    fn marks(&self, start: usize) -> (Marks, HashMap<(u16, u16), u16>) {
        let (mut marks, mut styles) = (Marks::default(), HashMap::new());
        for (kind, record) in records(&self.stream, start) {
            let word = |place| word(record, place);
            match kind {
                ROW if word(6) & 0x20 != 0 => {
                    marks.hidden_rows.insert(u32::from(word(0)) + 1);
                }
                COLUMNS if word(4) & 1 != 0 => {
                    marks.hidden_columns.extend(word(0)..=word(1).min(255))
                }
                MERGED => (0..record.len() / 8).map(|area| 4 * area).for_each(|at| {
                    marks.merge(
                        u32::from(word(at + 1)) + 1..=u32::from(word(at + 2)) + 1,
                        word(at + 3)..=word(at + 4),
                    );
                }),
                NUMBERS => styles.extend((0..record.len().saturating_sub(6) / 6).map(|next| {
                    ((word(0), word(1).wrapping_add(next as u16)), word(2 + 3 * next))
                })),
                _ if NUMBER.contains(&kind) => drop(styles.insert((word(0), word(1)), word(2))),
                _ => {}
            }
        }
        (marks, styles)
    }
}

impl Parser for Xls {
    fn sheets(&self) -> Vec<SheetName> {
        let named = |(_, sheet): (_, &calamine::Sheet)| SheetName {
            name: sheet.name.clone(),
            hidden: sheet.visible != SheetVisible::Visible,
        };
        self.worksheets().map(named).collect()
    }

    fn read(&mut self, place: usize, _: usize) -> Result<Grid> {
        let (among_all, sheet) =
            self.worksheets().nth(place).ok_or_else(|| damaged("no such sheet"))?;
        let name = sheet.name.clone();
        let (marks, styles) = self.marks(self.starts.get(among_all).copied().unwrap_or(usize::MAX));
        let range = self.values.worksheet_range(&name).map_err(damaged)?;
        let (top, left) = range.start().unwrap_or_default();
        let mut grid = Grid::after(self.held);
        grid.marks = marks;
        for (down, across, value) in range.used_cells() {
            let (row, column) = (top + down as u32, left as usize + across);
            let number = match value {
                Data::Int(number) => *number as f64,
                Data::Float(number) => *number,
                Data::DateTime(time) => {
                    // A span of time or a time of day stays what Excel holds: a number of days.
                    let is_day = !time.is_duration() && (1.0..2e5).contains(&time.as_f64());
                    if let Some((date, seconds)) = is_day.then(|| day_and_seconds(*time)).flatten()
                    {
                        grid.push_detailed(row + 1, column, Cell::Date(date), seconds)?;
                        continue;
                    }
                    time.as_f64()
                }
                other => {
                    grid.push(row + 1, column, Cell::Text(&other.to_string()))?;
                    continue;
                }
            };
            let format = styles
                .get(&(row as u16, column as u16))
                .and_then(|&style| self.formats.get(usize::from(style)));
            format.cloned().unwrap_or_default().push_number(&mut grid, row + 1, column, number)?;
        }
        self.held = grid.held();
        Ok(grid)
    }
}
