//! Excel's zipped format, as a stream.
//!
//! calamine gives no hidden rows and no number formats, and stops at an error value that it does not know.

use super::cell_format::CellFormat;
use super::parser::{Archive, Parser, SheetName, damaged};
use super::xml::{self, GO_ON, Step, attribute, is_set, parsed};
use crate::common::error::Result;
use crate::common::notation::date;
use crate::files::grid::{Cell, Grid};
use crate::files::limits;
use quick_xml::events::BytesStart;
use std::collections::{BTreeMap, HashMap};
use std::ops::ControlFlow;

pub struct Xlsx<'a> {
    archive: Archive<'a>,
    /// Each worksheet, with the part that holds it.
    sheets: Vec<(SheetName, String)>,
    book: Book,
    /// The bytes of the sheets that were read, and of their cells. Sheets may share one part, and cells one text.
    unpacked: u64,
    held: u64,
}

/// What all the sheets share.
#[derive(Default)]
struct Book {
    texts: Vec<Box<str>>,
    formats: Vec<CellFormat>,
    from_1904: bool,
    /// Whether its writer asks Excel to calculate it, as one does that cannot.
    needs_calculating: bool,
}

impl<'a> Xlsx<'a> {
    pub fn open(mut archive: Archive<'a>) -> Result<Self> {
        let parts = worksheet_parts(&mut archive)?;
        let (mut sheets, mut book) = (Vec::new(), Book::default());
        xml::walk(&mut archive, "xl/workbook.xml", |step| {
            match step {
                Step::Open("workbookPr", tag) => book.from_1904 |= is_set(tag, "date1904"),
                Step::Open("calcPr", tag) => book.needs_calculating = is_set(tag, "fullCalcOnLoad"),
                Step::Open("sheet", tag) => {
                    let hidden = attribute(tag, "state").is_some_and(|state| state != "visible");
                    let sheet =
                        SheetName { name: attribute(tag, "name").unwrap_or_default(), hidden };
                    sheets.extend(
                        attribute(tag, "id").and_then(|id| Some((sheet, parts.get(&id)?.clone()))),
                    );
                }
                _ => {}
            }
            GO_ON
        })?;
        if parts.is_empty() {
            return Err(damaged("no worksheet"));
        }
        (book.texts, book.formats) = (shared_texts(&mut archive)?, formats(&mut archive)?);
        Ok(Self { archive, sheets, book, unpacked: 0, held: 0 })
    }
}

fn worksheet_parts(archive: &mut Archive) -> Result<HashMap<String, String>> {
    let mut parts = HashMap::new();
    xml::walk(archive, "xl/_rels/workbook.xml.rels", |step| {
        if let Step::Open("Relationship", tag) = step
            && attribute(tag, "Type").is_some_and(|kind| kind.ends_with("/worksheet"))
            && let Some((id, target)) = attribute(tag, "Id").zip(attribute(tag, "Target"))
        {
            parts.insert(
                id,
                format!("xl/{}", target.trim_start_matches('/').trim_start_matches("xl/")),
            );
        }
        GO_ON
    })?;
    Ok(parts)
}

/// Gathers the runs of a text, without the phonetic guides beside them.
#[derive(Default)]
struct Runs {
    text: String,
    in_text: bool,
    in_guide: bool,
}

impl Runs {
    fn follow(&mut self, step: &Step) {
        match *step {
            Step::Open("t" | "v", _) => self.in_text = !self.in_guide,
            Step::Close("t" | "v") => self.in_text = false,
            Step::Open("rPh", _) => self.in_guide = true,
            Step::Close("rPh") => self.in_guide = false,
            Step::Text(text) if self.in_text => self.text.push_str(text),
            _ => {}
        }
    }

    fn take(&mut self) -> String {
        let text = std::mem::take(&mut self.text);
        if text.contains("_x00") {
            text.replace("_x000D_", "\r").replace("_x000A_", "\n").replace("_x005F_", "_")
        } else {
            text
        }
    }
}

fn shared_texts(archive: &mut Archive) -> Result<Vec<Box<str>>> {
    let (mut texts, mut runs) = (Vec::new(), Runs::default());
    xml::walk(archive, "xl/sharedStrings.xml", |step| {
        runs.follow(&step);
        if let Step::Close("si") = step {
            texts.push(runs.take().into());
            limits::cells(texts.len())?;
        }
        GO_ON
    })?;
    Ok(texts)
}

fn formats(archive: &mut Archive) -> Result<Vec<CellFormat>> {
    let (mut codes, mut formats, mut in_cells) = (HashMap::new(), Vec::new(), false);
    let mut struck_fonts = Vec::new();
    xml::walk(archive, "xl/styles.xml", |step| {
        match step {
            Step::Open("font", _) => struck_fonts.push(false),
            Step::Open("strike", tag) => {
                let is_on = attribute(tag, "val").is_none() || is_set(tag, "val");
                struck_fonts.last_mut().into_iter().for_each(|font| *font = is_on);
            }
            Step::Open("numFmt", tag) => codes.extend(
                parsed::<u32>(tag, "numFmtId")
                    .zip(attribute(tag, "formatCode").map(|code| CellFormat::of(&code))),
            ),
            Step::Open("cellXfs", _) => in_cells = true,
            Step::Close("cellXfs") => return Ok(ControlFlow::Break(())),
            Step::Open("xf", tag) if in_cells && formats.len() < 1 << 16 => {
                let id = parsed(tag, "numFmtId").unwrap_or(0);
                let format = codes.get(&id).cloned().unwrap_or_else(|| CellFormat::built_in(id));
                let font = parsed(tag, "fontId").and_then(|font: usize| struck_fonts.get(font));
                formats.push(format.struck(font == Some(&true)));
            }
            _ => {}
        }
        GO_ON
    })?;
    Ok(formats)
}

impl Parser for Xlsx<'_> {
    fn sheets(&self) -> Vec<SheetName> {
        self.sheets.iter().map(|(sheet, _)| sheet.clone()).collect()
    }

    fn read(&mut self, place: usize, most_rows: usize) -> Result<Grid> {
        self.unpacked += xml::size(&mut self.archive, &self.sheets[place].1);
        limits::unpacked(self.unpacked)?;
        let mut cursor = Cursor { grid: Grid::after(self.held), ..Cursor::default() };
        xml::walk(&mut self.archive, &self.sheets[place].1, |step| {
            cursor.follow(&step, &self.book)?;
            Ok(if cursor.grid.len() > most_rows {
                ControlFlow::Break(())
            } else {
                ControlFlow::Continue(())
            })
        })?;
        let never_calculated = |(_, results): &(&u16, &Results)| {
            results.missing > 0 || self.book.needs_calculating && results.other == 0
        };
        cursor.grid.marks.uncalculated =
            cursor.results.iter().filter(never_calculated).map(|(&column, _)| column).collect();
        self.held = cursor.grid.held();
        Ok(cursor.grid)
    }
}

/// How many formulas of a column have no result, and how many have one that is not 0.
#[derive(Default)]
struct Results {
    missing: usize,
    other: usize,
}

/// Where the stream has got to.
#[derive(Default)]
struct Cursor {
    grid: Grid,
    row: u32,
    /// The column of the open cell, counted from 1.
    column: usize,
    kind: String,
    format: usize,
    value: Runs,
    formula: Option<String>,
    in_formula: bool,
    results: BTreeMap<u16, Results>,
}

/// The column, counted from 1, and the row of a name like C4.
fn place_named(name: &str) -> Option<(usize, u32)> {
    let (letters, digits) =
        name.split_at(name.find(|c: char| c.is_ascii_digit()).filter(|at| (1..5).contains(at))?);
    let column = letters.bytes().fold(0, |sum, letter| 26 * sum + usize::from(letter & 31));
    Some((column.max(1), digits.parse().ok().filter(|&row| row > 0)?))
}

impl Cursor {
    fn follow(&mut self, step: &Step, book: &Book) -> Result<()> {
        self.value.follow(step);
        match *step {
            Step::Open(name, tag) => self.open(name, tag),
            Step::Text(text) if self.in_formula => {
                self.formula.get_or_insert_default().push_str(text)
            }
            Step::Close("f") => self.in_formula = false,
            Step::Close("c") => self.close_cell(book)?,
            _ => {}
        }
        Ok(())
    }

    fn open(&mut self, name: &str, tag: &BytesStart) {
        let marks = &mut self.grid.marks;
        match name {
            "c" => {
                let place = attribute(tag, "r").and_then(|name| place_named(&name));
                (self.column, self.row) = place.unwrap_or((self.column + 1, self.row.max(1)));
                self.kind = attribute(tag, "t").unwrap_or_default();
                self.format = parsed(tag, "s").unwrap_or(0);
            }
            "f" => (self.formula, self.in_formula) = (Some(String::new()), true),
            "row" => {
                (self.row, self.column) =
                    (parsed(tag, "r").unwrap_or(self.row.saturating_add(1)), 0);
                marks.hidden_rows.extend(
                    (is_set(tag, "hidden") && marks.hidden_rows.len() < limits::ROWS)
                        .then_some(self.row),
                );
            }
            "col" if is_set(tag, "hidden") && marks.hidden_columns.len() < 16_000 => {
                let [from, to] = ["min", "max"]
                    .map(|end| parsed::<u16>(tag, end).unwrap_or(1).clamp(1, 16_384) - 1);
                marks.hidden_columns.extend(from..=to.min(from + 255));
            }
            "mergeCell" => {
                let area = attribute(tag, "ref").unwrap_or_default();
                if let Some(((left, top), (right, bottom))) = area
                    .split_once(':')
                    .and_then(|(from, to)| place_named(from).zip(place_named(to)))
                {
                    marks.merge(top..=bottom, (left - 1) as u16..=(right - 1) as u16);
                }
            }
            _ => {}
        }
    }

    fn close_cell(&mut self, book: &Book) -> Result<()> {
        let (row, column, value) = (self.row, self.column.saturating_sub(1), self.value.take());
        if let Some(formula) = self.formula.take() {
            self.grid.marks.note_formula(row, &formula);
            let results = self.results.entry(limits::column(column)?).or_default();
            results.missing += usize::from(value.is_empty() && self.kind != "str");
            results.other += usize::from(value != "0");
        }
        let cell = match self.kind.as_str() {
            _ if value.is_empty() => return Ok(()),
            "s" => Cell::Text(
                value
                    .parse()
                    .ok()
                    .and_then(|place: usize| book.texts.get(place))
                    .ok_or_else(|| damaged("no such text"))?,
            ),
            "b" => Cell::Text(if value == "0" { "false" } else { "true" }),
            "d" => match date::read(&value).any() {
                Some(day) => {
                    return self.grid.push_detailed(
                        row,
                        column,
                        Cell::Date(day),
                        date::seconds_in(&value),
                    );
                }
                None => Cell::Text(&value),
            },
            "" | "n" => match (value.parse(), book.formats.get(self.format)) {
                (Ok(number), Some(format)) => {
                    return format.push(&mut self.grid, row, column, number, book.from_1904);
                }
                (Ok(number), None) => Cell::Number(number),
                (Err(_), _) => Cell::Text(&value),
            },
            _ => Cell::Text(&value),
        };
        self.grid.push(row, column, cell)
    }
}
