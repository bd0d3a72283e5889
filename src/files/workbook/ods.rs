//! OpenDocument spreadsheets, as a stream. calamine holds each sheet as a dense range, which one
//! far-off cell makes too large.

use super::ods_styles::Styles;
use super::other_kinds::OtherKind;
use super::parser::{Archive, Parser, SheetName, damaged, encrypted};
use super::xml::{self, GO_ON, Step, attribute, parsed};
use crate::common::error::Result;
use crate::common::notation::date;
use crate::files::grid::{Cell, Grid};
use crate::files::limits;
use crate::files::marks::Style;
use quick_xml::events::BytesStart;
use std::io::Read;

pub struct Ods(Vec<(SheetName, Grid)>);

/// A cell that is being read.
#[derive(Default)]
struct Open {
    figure: Option<Cell<'static>>,
    /// See [`Entry`](crate::files::grid::Entry).
    detail: u32,
    text: String,
    repeat: usize,
    /// Whether it has a formula and no result. An empty paragraph is the result "".
    lacks_result: bool,
}

/// Where the stream has got to.
#[derive(Default)]
struct Cursor {
    sheets: Vec<(SheetName, Grid)>,
    styles: Styles,
    /// The style of the cells that name none: in this row, and in the columns up to each place.
    row_style: Option<String>,
    column_styles: Vec<(usize, Option<String>)>,
    row: u32,
    row_repeat: u32,
    row_hidden: bool,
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
            let read = archive
                .by_name(name)
                .ok()
                .and_then(|file| file.take(1 << 20).read_to_string(&mut text).ok());
            read.map(|_| text).unwrap_or_default()
        };
        if text_of("META-INF/manifest.xml").contains("encryption-data") {
            return Err(encrypted());
        }
        if !text_of("mimetype").contains("spreadsheet") {
            return Err(OtherKind::Document.error());
        }
        let mut cursor = Cursor::default();
        xml::walk(&mut archive, "styles.xml", |step| {
            cursor.styles.follow(&step);
            GO_ON
        })?;
        xml::walk(&mut archive, "content.xml", |step| {
            if cursor.sheets.is_empty() {
                cursor.styles.follow(&step);
            }

            match step {
                Step::Open(name, tag) => cursor.start(name, tag),
                Step::Text(text) => cursor.write(text),
                Step::Close(name) => cursor.end(name)?,
            }
            GO_ON
        })?;
        if cursor.sheets.is_empty() { Err(damaged("no sheet")) } else { Ok(Self(cursor.sheets)) }
    }
}

impl Parser for Ods {
    fn sheets(&self) -> Vec<SheetName> {
        self.0.iter().map(|(sheet, _)| sheet.clone()).collect()
    }

    fn read(&mut self, place: usize, _: usize) -> Result<Grid> {
        Ok(std::mem::take(&mut self.0[place].1))
    }
}

fn count(tag: &BytesStart, name: &str) -> u32 {
    parsed(tag, name).unwrap_or(1).max(1)
}

fn is_hidden(tag: &BytesStart) -> bool {
    attribute(tag, "visibility").is_some_and(|visibility| visibility != "visible")
}

/// A cell's figure and its detail. `style` gives the style in which the cell shows a number.
fn figure(
    tag: &BytesStart,
    grid: &mut Grid,
    style: impl FnOnce(f64) -> Style,
) -> Option<(Cell<'static>, u32)> {
    if attribute(tag, "calcext:value-type").is_some_and(|kind| kind == "error") {
        return None;
    }
    match attribute(tag, "office:value-type")?.as_str() {
        kind @ ("float" | "currency" | "percentage") => {
            let number = parsed(tag, "office:value")?;
            let mut style = style(number);
            style.currency = attribute(tag, "currency").unwrap_or(style.currency);
            style.is_percent |= kind == "percentage";
            Some((Cell::Number(number), grid.marks.style_number(&style)))
        }
        "date" => {
            let text = attribute(tag, "date-value")?;
            Some((Cell::Date(date::read(&text).any()?), date::seconds_in(&text)))
        }
        "time" => {
            // PT36H30M00S, as a number of days like Excel's.
            let span = attribute(tag, "time-value")?;
            let parts = span
                .strip_prefix("PT")?
                .split_terminator(['H', 'M', 'S'])
                .zip([24.0, 1_440.0, 86_400.0]);
            let days = parts
                .map(|(count, per_day)| Some(count.parse::<f64>().ok()? / per_day))
                .sum::<Option<f64>>()?;
            Some((
                Cell::Number(days),
                grid.marks.style_number(&Style { is_duration: true, ..Style::default() }),
            ))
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

    fn start(&mut self, name: &str, tag: &BytesStart) {
        match name {
            "table" => {
                let hidden = attribute(tag, "style-name")
                    .is_some_and(|style| self.styles.hides_sheet(&style));
                let held = self.sheets.last().map_or(0, |(_, grid)| grid.held());
                self.column_styles.clear();
                self.sheets.push((
                    SheetName { name: attribute(tag, "name").unwrap_or_default(), hidden },
                    Grid::after(held),
                ));
                (self.row, self.column) = (0, 0);
            }
            "table-column" => {
                let first = self.column.min(16_384);
                self.column = first + count(tag, "number-columns-repeated").min(16_384) as usize;
                let style = attribute(tag, "default-cell-style-name");
                self.column_styles.extend((first < 16_384).then_some((self.column, style)));
                if let Some((_, grid)) = self.sheets.last_mut().filter(|_| is_hidden(tag)) {
                    grid.marks
                        .hidden_columns
                        .extend(first as u16..self.column.min(first + 256) as u16);
                }
            }
            "table-row" => {
                self.row_style = attribute(tag, "default-cell-style-name");
                (self.row_repeat, self.row_hidden, self.column) =
                    (count(tag, "number-rows-repeated"), is_hidden(tag), 0)
            }
            "table-cell" | "covered-table-cell" => self.start_cell(tag),
            "annotation" => self.in_comment = true,
            "s" | "tab" | "line-break" | "p" => {
                self.cell.iter_mut().for_each(|cell| cell.lacks_result &= self.in_comment);
                self.write(" ")
            }
            _ => {}
        }
    }

    fn start_cell(&mut self, tag: &BytesStart) {
        let Some((_, grid)) = self.sheets.last_mut() else { return };
        let (row, column) = (self.row.saturating_add(1), self.column.min(16_384) as u16);
        let [down, across] =
            ["number-rows-spanned", "number-columns-spanned"].map(|name| count(tag, name) - 1);
        if down > 0 || across > 0 {
            grid.marks
                .merge(row..=row.saturating_add(down), column..=column + across.min(16_384) as u16);
        }
        let formula = attribute(tag, "formula");
        formula.iter().for_each(|formula| grid.marks.note_formula(row, formula));
        let lacks_result = formula.is_some() && attribute(tag, "office:value-type").is_none();
        let style = |number| {
            let place = self.column_styles.partition_point(|(end, _)| *end <= self.column);
            let inherited = || self.row_style.clone().or(self.column_styles.get(place)?.1.clone());
            let name = attribute(tag, "style-name").or_else(inherited).unwrap_or_default();
            self.styles
                .format(&name)
                .section(number)
                .map(|own| own.style.clone())
                .unwrap_or_default()
        };
        let (figure, detail) = figure(tag, grid, style).unzip();
        let repeat = count(tag, "number-columns-repeated") as usize;
        self.cell = Some(Open {
            figure,
            detail: detail.unwrap_or(0),
            text: String::new(),
            repeat,
            lacks_result,
        });
    }

    fn end(&mut self, name: &str) -> Result<()> {
        match name {
            "annotation" => self.in_comment = false,
            "table-cell" | "covered-table-cell" => {
                let cell = self.cell.take().unwrap_or_default();
                let first = self.column;
                if let Some((_, grid)) = self.sheets.last_mut().filter(|_| cell.lacks_result) {
                    grid.marks.uncalculated.insert(first.min(16_384) as u16);
                }
                self.column = first.saturating_add(cell.repeat);
                if cell.figure.is_some() || !cell.text.trim().is_empty() {
                    limits::column(self.column.saturating_sub(1))?;
                    self.cells.push((first, cell));
                }
            }
            "table-row" => self.end_row()?,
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
        for row in (first..self.row).map(|row| row + 1) {
            grid.marks.hidden_rows.extend(self.row_hidden.then_some(row));
            for (start, cell) in &cells {
                for column in *start..start + cell.repeat {
                    grid.push_detailed(
                        row,
                        column,
                        cell.figure.unwrap_or(Cell::Text(&cell.text)),
                        cell.detail,
                    )?;
                }
            }
        }
        Ok(())
    }
}
