//! The cells of one sheet, held sparsely so that a stray far-off cell costs nothing.

use super::limits;
use crate::common::error::{Result, ensure};
use crate::common::notation::date::Date;
use std::collections::BTreeMap;

/// What a cell that is not blank holds.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Cell<'a> {
    Text(&'a str),
    Number(f64),
    Date(Date),
}

impl std::fmt::Display for Cell<'_> {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        match self {
            Self::Text(text) => text.fmt(formatter),
            Self::Number(number) => number.fmt(formatter),
            Self::Date(date) => date.fmt(formatter),
        }
    }
}

/// Sixteen bytes, as there may be twenty million.
#[derive(Clone, Copy)]
enum Slot {
    Text { column: u16, start: u32, end: u32 },
    Number { column: u16, number: f64 },
    Date { column: u16, date: Date },
}

impl Slot {
    fn column(self) -> u16 {
        let (Self::Text { column, .. } | Self::Number { column, .. } | Self::Date { column, .. }) =
            self;
        column
    }
}

#[derive(Clone, Copy)]
struct RowStart {
    number: u32,
    first_slot: u32,
    fields: u16,
}

/// The rows of a sheet that are not empty.
#[derive(Default)]
pub struct Grid {
    text: String,
    slots: Vec<Slot>,
    rows: Vec<RowStart>,
}

/// One row of a [`Grid`].
#[derive(Clone, Copy)]
pub struct Row<'a> {
    /// Its number in the user's file, from 1.
    pub number: u32,
    /// In a text file, how many fields the line has, blank ones included. Otherwise 0.
    pub fields: u16,
    slots: &'a [Slot],
    text: &'a str,
}

impl Grid {
    /// With room for a text that `separator` splits. Growing instead would leave copies behind,
    /// and wasm never gives memory back.
    pub fn sized_for(text: &str, separator: u8) -> Self {
        let count = |mark: u8| text.bytes().filter(|&byte| byte == mark).count();
        let lines = count(b'\n') + 1;
        Self {
            text: String::with_capacity(text.len()),
            slots: Vec::with_capacity((lines + count(separator)).min(limits::CELLS)),
            rows: Vec::with_capacity(lines.min(limits::ROWS + 1)),
        }
    }

    /// Adds a cell. Cells come row by row, from left to right; rows count from 1 and columns from 0.
    pub fn push(&mut self, row: u32, column: usize, cell: Cell) -> Result<()> {
        let cell = match cell {
            Cell::Text(text) => Cell::Text(text.trim_matches(is_padding)),
            Cell::Number(number) if !number.is_finite() => Cell::Text("#NUM!"),
            other => other,
        };
        if cell == Cell::Text("") {
            return Ok(());
        }
        let column = limits::column(column)?;
        let last =
            self.rows.last().zip(self.slots.last()).map(|(row, slot)| (row.number, slot.column()));
        ensure!(
            last < Some((row, column)),
            "data",
            "cells-out-of-order",
            "The file is damaged: its cells are out of order."
        );
        if self.rows.last().is_none_or(|last| last.number != row) {
            limits::rows(self.rows.len())?;
            self.rows.push(RowStart {
                number: row,
                first_slot: self.slots.len() as u32,
                fields: 0,
            });
        }
        limits::cells(self.slots.len() + 1)?;
        self.slots.push(match cell {
            Cell::Number(number) => Slot::Number { column, number },
            Cell::Date(date) => Slot::Date { column, date },
            Cell::Text(text) => {
                let start = self.text.len() as u32;
                limits::unpacked((self.text.len() + text.len()) as u64)?;
                self.text.push_str(text);
                Slot::Text { column, start, end: self.text.len() as u32 }
            }
        });
        Ok(())
    }

    /// Records how many fields the line of a text file had.
    pub fn end_line(&mut self, row: u32, fields: usize) {
        if let Some(last) = self.rows.last_mut().filter(|last| last.number == row) {
            last.fields = fields.try_into().unwrap_or(u16::MAX);
        }
    }

    pub fn len(&self) -> usize {
        self.rows.len()
    }

    pub fn row(&self, index: usize) -> Row<'_> {
        let RowStart { number, first_slot, fields } = self.rows[index];
        let end =
            self.rows.get(index + 1).map_or(self.slots.len(), |next| next.first_slot as usize);
        Row { number, fields, slots: &self.slots[first_slot as usize..end], text: &self.text }
    }

    pub fn rows(&self) -> impl DoubleEndedIterator<Item = Row<'_>> + Clone {
        (0..self.len()).map(|index| self.row(index))
    }

    /// The grid with some cells replaced, added or blanked.
    pub fn corrected<'a>(
        &'a self,
        changes: impl Iterator<Item = (u32, u16, Cell<'a>)>,
    ) -> Result<Self> {
        let mut changed: BTreeMap<u32, BTreeMap<u16, Cell>> = BTreeMap::new();
        for (row, column, cell) in changes {
            changed.entry(row).or_default().insert(column, cell);
        }
        let mut grid = Self::default();
        let mut copy = |row: u32, cells: &mut dyn Iterator<Item = (u16, Cell)>, fields: u16| {
            for (column, cell) in cells {
                grid.push(row, column.into(), cell)?;
            }
            grid.end_line(row, fields.into());
            Ok(())
        };
        let mut changed = changed.into_iter().peekable();
        for row in self.rows() {
            while let Some((added, cells)) = changed.next_if(|next| next.0 < row.number) {
                copy(added, &mut cells.into_iter(), 0)?;
            }
            match changed.next_if(|next| next.0 == row.number) {
                Some((_, cells)) => {
                    let merged: BTreeMap<u16, Cell> = row.cells().chain(cells).collect();
                    copy(row.number, &mut merged.into_iter(), 0)?;
                }
                None => copy(row.number, &mut row.cells(), row.fields)?,
            }
        }
        for (added, cells) in changed {
            copy(added, &mut cells.into_iter(), 0)?;
        }
        Ok(grid)
    }
}

fn is_padding(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{1a}')
}

impl<'a> Row<'a> {
    fn cell(self, slot: Slot) -> Cell<'a> {
        match slot {
            Slot::Text { start, end, .. } => Cell::Text(&self.text[start as usize..end as usize]),
            Slot::Number { number, .. } => Cell::Number(number),
            Slot::Date { date, .. } => Cell::Date(date),
        }
    }

    /// The cells that are not blank, each with its column.
    pub fn cells(self) -> impl Iterator<Item = (u16, Cell<'a>)> + Clone {
        self.slots.iter().map(move |&slot| (slot.column(), self.cell(slot)))
    }

    /// How many cells are not blank.
    pub fn filled(self) -> usize {
        self.slots.len()
    }

    pub fn get(self, column: u16) -> Option<Cell<'a>> {
        let at = self.slots.binary_search_by_key(&column, |slot| slot.column()).ok()?;
        Some(self.cell(self.slots[at]))
    }
}
