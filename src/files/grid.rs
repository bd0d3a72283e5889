//! The cells of one sheet, held sparsely so that a stray far-off cell costs nothing.

use super::limits;
use super::marks::{Marks, Style};
use crate::common::error::{Result, ensure};
use crate::common::notation::date::Date;
use std::collections::BTreeMap;
use std::ops::RangeInclusive;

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
    Number { column: u16, number: f64, style: u32 },
    Date { column: u16, date: Date, seconds: u32 },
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
#[derive(Clone, Default)]
pub struct Grid {
    text: String,
    slots: Vec<Slot>,
    rows: Vec<RowStart>,
    pub marks: Marks,
    /// The memory that the sheets before it take, as the limit holds for all of them together.
    held_before: u64,
}

/// A cell in its place, with the number of its style or, for a date, its time of day in seconds.
#[derive(Clone, Copy)]
pub struct Entry<'a> {
    pub column: u16,
    pub cell: Cell<'a>,
    pub detail: u32,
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
            ..Self::default()
        }
    }

    /// For a sheet that follows others, which hold so many bytes.
    pub fn after(held_before: u64) -> Self {
        Self { held_before, ..Self::default() }
    }

    /// The bytes that it and the sheets before it take.
    pub fn held(&self) -> u64 {
        self.held_before + (self.text.len() + size_of_val(&self.slots[..])) as u64
    }

    /// Adds a cell. Cells come row by row, from left to right; rows count from 1 and columns from 0.
    pub fn push(&mut self, row: u32, column: usize, cell: Cell) -> Result<()> {
        self.push_detailed(row, column, cell, 0)
    }

    /// See [`Entry`].
    pub fn push_detailed(
        &mut self,
        row: u32,
        column: usize,
        cell: Cell,
        detail: u32,
    ) -> Result<()> {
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
        limits::unpacked(self.held())?;
        self.slots.push(match cell {
            Cell::Number(number) => Slot::Number { column, number, style: detail },
            Cell::Date(date) => Slot::Date { column, date, seconds: detail },
            Cell::Text(text) => {
                let start = self.text.len() as u32;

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

    /// The place of the first row with this number or a higher one.
    pub fn place_of(&self, number: u32) -> usize {
        self.rows.partition_point(|row| row.number < number)
    }

    pub fn row_numbered(&self, number: u32) -> Option<Row<'_>> {
        let place = self.place_of(number);
        (place < self.len()).then(|| self.row(place)).filter(|row| row.number == number)
    }

    pub fn style(&self, entry: Entry) -> Option<&Style> {
        let number =
            entry.detail.checked_sub(1).filter(|_| matches!(entry.cell, Cell::Number(_)))?;
        self.marks.styles.get(number as usize)
    }

    /// A grid of other cells, with the same marks. Each comes with its row, and that row's number of fields.
    pub fn with_cells<'a>(
        &self,
        cells: impl Iterator<Item = (u32, u16, Entry<'a>)>,
    ) -> Result<Self> {
        let mut grid = Self { marks: self.marks.clone(), ..Self::default() };
        for (row, fields, entry) in cells {
            grid.push_detailed(row, entry.column.into(), entry.cell, entry.detail)?;
            grid.end_line(row, fields.into());
        }
        Ok(grid)
    }

    /// Keeps only the cells within these bounds. It works in place, as the grid may fill most of the memory.
    pub fn crop(&mut self, rows: &RangeInclusive<u32>, columns: &RangeInclusive<u16>) {
        let (mut kept_slots, mut kept_rows) = (0, 0);
        for index in 0..self.rows.len() {
            let start = self.rows[index];
            let end =
                self.rows.get(index + 1).map_or(self.slots.len(), |next| next.first_slot as usize);
            let first_slot = kept_slots;
            for at in (start.first_slot as usize..end).filter(|_| rows.contains(&start.number)) {
                if columns.contains(&self.slots[at].column()) {
                    self.slots[kept_slots] = self.slots[at];
                    kept_slots += 1;
                }
            }
            if kept_slots > first_slot {
                self.rows[kept_rows] = RowStart { first_slot: first_slot as u32, ..start };
                kept_rows += 1;
            }
        }
        self.slots.truncate(kept_slots);
        self.rows.truncate(kept_rows);
    }

    /// With its columns as rows.
    pub fn transposed(&self) -> Result<Self> {
        let mut turned = BTreeMap::new();
        for row in self.rows() {
            let column = limits::column(row.number as usize - 1)?;
            turned
                .extend(row.entries().map(|entry| ((u32::from(entry.column) + 1, column), entry)));
        }
        let cells =
            turned.into_iter().map(|((row, column), entry)| (row, 0, Entry { column, ..entry }));
        let marks = Marks { styles: self.marks.styles.clone(), ..Marks::default() };
        Ok(Self { marks, ..self.with_cells(cells)? })
    }

    /// The grid with some cells replaced, added or blanked.
    pub fn corrected<'a>(
        &'a self,
        changes: impl Iterator<Item = (u32, u16, Cell<'a>)>,
    ) -> Result<Self> {
        let mut changed: BTreeMap<u32, BTreeMap<u16, Entry>> = BTreeMap::new();
        for (row, column, cell) in changes {
            let own = || self.row_numbered(row).into_iter().flat_map(Row::entries);
            let cells = changed
                .entry(row)
                .or_insert_with(|| own().map(|entry| (entry.column, entry)).collect());
            cells.insert(column, Entry { column, cell, detail: 0 });
        }
        let mut numbers: Vec<u32> =
            self.rows().map(|row| row.number).chain(changed.keys().copied()).collect();
        numbers.sort_unstable();
        numbers.dedup();
        self.with_cells(numbers.into_iter().flat_map(|number| {
            let new = changed.get(&number);
            let old = self.row_numbered(number).filter(|_| new.is_none());
            let entries = new.into_iter().flat_map(BTreeMap::values).copied();
            let entries = entries.chain(old.into_iter().flat_map(Row::entries));
            entries.map(move |entry| (number, old.map_or(0, |row| row.fields), entry))
        }))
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

    fn entry_of(self, slot: Slot) -> Entry<'a> {
        let detail = match slot {
            Slot::Number { style: detail, .. } | Slot::Date { seconds: detail, .. } => detail,
            Slot::Text { .. } => 0,
        };
        Entry { column: slot.column(), cell: self.cell(slot), detail }
    }

    pub fn entries(self) -> impl Iterator<Item = Entry<'a>> + Clone {
        self.slots.iter().map(move |&slot| self.entry_of(slot))
    }

    /// How many cells are not blank.
    pub fn filled(self) -> usize {
        self.slots.len()
    }

    pub fn entry(self, column: u16) -> Option<Entry<'a>> {
        let at = self.slots.binary_search_by_key(&column, |slot| slot.column()).ok()?;
        Some(self.entry_of(self.slots[at]))
    }

    pub fn get(self, column: u16) -> Option<Cell<'a>> {
        self.entry(column).map(|entry| entry.cell)
    }
}
