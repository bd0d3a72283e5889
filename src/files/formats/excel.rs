//! Excel's two formats, through calamine.

use super::parser::{Workbook, damaged};
use crate::common::error::Result;
use crate::common::notation::date::Date;
use crate::files::grid::{Cell, Grid};
use calamine::{Data, DataRef, Reader, SheetType, SheetVisible, Xls, Xlsx};
use std::io::Cursor;

type Bytes<'a> = Cursor<&'a [u8]>;

pub fn open_xlsx(bytes: &[u8]) -> Result<Xlsx<Bytes<'_>>> {
    Xlsx::new(Cursor::new(bytes)).map_err(damaged)
}

pub fn open_xls(bytes: Vec<u8>) -> Result<Xls<Cursor<Vec<u8>>>> {
    Xls::new(Cursor::new(bytes)).map_err(damaged)
}

fn worksheets(sheets: &[calamine::Sheet]) -> Vec<(String, bool)> {
    let with_cells = sheets.iter().filter(|sheet| sheet.typ == SheetType::WorkSheet);
    with_cells.map(|sheet| (sheet.name.clone(), sheet.visible == SheetVisible::Visible)).collect()
}

impl Workbook for Xlsx<Bytes<'_>> {
    fn sheets(&self) -> Vec<(String, bool)> {
        worksheets(self.sheets_metadata())
    }

    /// Cell by cell, as calamine's ranges are dense and one far-off cell would exhaust the memory.
    fn read(&mut self, place: usize) -> Result<Grid> {
        let name = &self.sheets()[place].0;
        let mut cells = self.worksheet_cells_reader(name).map_err(damaged)?;
        let mut grid = Grid::default();
        while let Some(cell) = cells.next_cell().map_err(damaged)? {
            match cell.get_value() {
                DataRef::SharedString(text) => {
                    push(&mut grid, cell.get_position(), Cell::Text(text))?
                }
                other => add(&mut grid, cell.get_position(), &other.clone().into())?,
            }
        }
        Ok(grid)
    }
}

impl Workbook for Xls<Cursor<Vec<u8>>> {
    fn sheets(&self) -> Vec<(String, bool)> {
        worksheets(self.sheets_metadata())
    }

    fn read(&mut self, place: usize) -> Result<Grid> {
        let name = &self.sheets()[place].0;
        let range = self.worksheet_range(name).map_err(damaged)?;
        let (top, left) = range.start().unwrap_or_default();
        let mut grid = Grid::default();
        for (row, column, value) in range.used_cells() {
            add(&mut grid, (top + row as u32, left + column as u32), value)?;
        }
        Ok(grid)
    }
}

fn push(grid: &mut Grid, (row, column): (u32, u32), cell: Cell) -> Result<()> {
    grid.push(row.saturating_add(1), column as usize, cell)
}

fn add(grid: &mut Grid, position: (u32, u32), value: &Data) -> Result<()> {
    let cell = match value {
        Data::Empty => return Ok(()),
        Data::Int(number) => Cell::Number(*number as f64),
        Data::Float(number) => Cell::Number(*number),
        Data::String(text) => Cell::Text(text),
        // A span of time or a time of day stays what Excel holds: a number of days.
        Data::DateTime(time) if time.is_duration() || !(1.0..2e5).contains(&time.as_f64()) => {
            Cell::Number(time.as_f64())
        }
        Data::DateTime(time) => {
            let (year, month, day, ..) = time.to_ymd_hms_milli();
            Date::new(year.into(), month.into(), day.into())
                .map_or(Cell::Number(time.as_f64()), Cell::Date)
        }
        other => return push(grid, position, Cell::Text(&other.to_string())),
    };
    push(grid, position, cell)
}
