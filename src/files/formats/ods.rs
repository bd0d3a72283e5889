//! OpenDocument spreadsheets, as a stream. Calamine holds each sheet as a dense range, which one
//! far-off cell makes too large.

use super::other_kinds::OtherKind;
use super::parser::{Archive, Workbook, damaged, encrypted};
use crate::common::error::Result;
use crate::common::notation::date;
use crate::files::grid::{Cell, Grid};
use crate::files::limits;
use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};
use std::io::{BufReader, Read};

pub struct Ods(Vec<(String, Grid)>);

/// A cell that is being read.
#[derive(Default)]
struct Open {
    figure: Option<Cell<'static>>,
    text: String,
    repeat: usize,
}

/// Where the stream has got to.
#[derive(Default)]
struct Cursor {
    sheets: Vec<(String, Grid)>,
    row: u32,
    row_repeat: u32,
    column: usize,
    cells: Vec<(usize, Open)>,
    cell: Option<Open>,
    in_comment: bool,
    cell_count: usize,
}

impl Ods {
    pub fn open(mut archive: Archive) -> Result<Self> {
        let mut text_of = |name: &str| {
            let mut text = String::new();
            archive
                .by_name(name)
                .ok()
                .and_then(|file| file.take(1 << 20).read_to_string(&mut text).ok())
                .map(|_| text)
                .unwrap_or_default()
        };
        if text_of("META-INF/manifest.xml").contains("encryption-data") {
            return Err(encrypted());
        }
        if !text_of("mimetype").contains("spreadsheet") {
            return Err(OtherKind::Document.error());
        }
        let mut reader =
            Reader::from_reader(BufReader::new(archive.by_name("content.xml").map_err(damaged)?));
        reader.config_mut().expand_empty_elements = true;
        let (mut cursor, mut buffer) = (Cursor::default(), Vec::new());
        loop {
            buffer.clear();
            match reader.read_event_into(&mut buffer).map_err(damaged)? {
                Event::Start(tag) => cursor.start(&tag),
                Event::End(tag) => cursor.end(tag.name().as_ref())?,
                Event::Text(text) => cursor.write(&text),
                Event::GeneralRef(name) => cursor.write(
                    &quick_xml::escape::unescape(&format!("&{};", &*name)).map_err(damaged)?,
                ),
                Event::Eof => return Ok(Self(cursor.sheets)),
                _ => {}
            }
        }
    }
}

impl Workbook for Ods {
    fn sheets(&self) -> Vec<(String, bool)> {
        self.0.iter().map(|(name, _)| (name.clone(), true)).collect()
    }

    fn read(&mut self, place: usize) -> Result<Grid> {
        Ok(std::mem::take(&mut self.0[place].1))
    }
}

fn attribute(tag: &BytesStart, name: &str) -> Option<String> {
    Some(
        tag.try_get_attribute(name)
            .ok()??
            .normalized_value(XmlVersion::Implicit1_0)
            .ok()?
            .into_owned(),
    )
}

fn repeat(tag: &BytesStart, name: &str) -> u32 {
    attribute(tag, name).and_then(|count| count.parse().ok()).unwrap_or(1).max(1)
}

fn figure(tag: &BytesStart) -> Option<Cell<'static>> {
    if attribute(tag, "calcext:value-type").is_some_and(|kind| kind == "error") {
        return None;
    }
    match attribute(tag, "office:value-type")?.as_str() {
        "float" | "currency" | "percentage" => {
            attribute(tag, "office:value")?.parse().ok().map(Cell::Number)
        }
        "date" => date::read(&attribute(tag, "office:date-value")?).any().map(Cell::Date),
        "time" => {
            // PT36H30M00S, as a number of days like Excel's.
            let span = attribute(tag, "office:time-value")?;
            let parts = span
                .strip_prefix("PT")?
                .split_terminator(['H', 'M', 'S'])
                .zip([24.0, 1_440.0, 86_400.0]);
            parts
                .map(|(count, per_day)| Some(count.parse::<f64>().ok()? / per_day))
                .sum::<Option<f64>>()
                .map(Cell::Number)
        }
        _ => None,
    }
}

impl Cursor {
    fn write(&mut self, text: &str) {
        if let Some(cell) = self.cell.as_mut().filter(|_| !self.in_comment) {
            cell.text.push_str(text);
        }
    }

    fn start(&mut self, tag: &BytesStart) {
        match tag.name().as_ref() {
            "table:table" => {
                self.sheets
                    .push((attribute(tag, "table:name").unwrap_or_default(), Grid::default()));
                self.row = 0;
            }
            "table:table-row" => {
                (self.row_repeat, self.column) = (repeat(tag, "table:number-rows-repeated"), 0)
            }
            "table:table-cell" | "table:covered-table-cell" => {
                self.cell = Some(Open {
                    figure: figure(tag),
                    text: String::new(),
                    repeat: repeat(tag, "table:number-columns-repeated") as usize,
                });
            }
            "office:annotation" => self.in_comment = true,
            "text:s" | "text:tab" | "text:line-break" | "text:p" => self.write(" "),
            _ => {}
        }
    }

    fn end(&mut self, name: &str) -> Result<()> {
        match name {
            "office:annotation" => self.in_comment = false,
            "table:table-cell" | "table:covered-table-cell" => {
                let cell = self.cell.take().unwrap_or_default();
                let first = self.column;
                self.column = first.saturating_add(cell.repeat);
                if cell.figure.is_some() || !cell.text.trim().is_empty() {
                    limits::column(self.column.saturating_sub(1))?;
                    self.cells.push((first, cell));
                }
            }
            "table:table-row" => self.end_row()?,
            _ => {}
        }
        Ok(())
    }

    fn end_row(&mut self) -> Result<()> {
        let (first, cells) = (self.row, std::mem::take(&mut self.cells));
        self.row = first.saturating_add(self.row_repeat);
        let Some((_, grid)) = self.sheets.last_mut().filter(|_| !cells.is_empty()) else {
            return Ok(());
        };
        let width: usize = cells.iter().map(|(_, cell)| cell.repeat).sum();
        self.cell_count =
            self.cell_count.saturating_add(width.saturating_mul(self.row_repeat as usize));
        limits::cells(self.cell_count)?;
        for row in first..self.row {
            for (start, cell) in &cells {
                for column in *start..start + cell.repeat {
                    grid.push(row + 1, column, cell.figure.unwrap_or(Cell::Text(&cell.text)))?;
                }
            }
        }
        Ok(())
    }
}
