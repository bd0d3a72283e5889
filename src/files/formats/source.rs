//! Opens a file of any supported kind, and says what it is if it is none of them.

use super::{delimited, encoding, workbook};
use crate::common::error::{Error, Result, Warning, ensure};
use crate::common::notation::number;
use crate::common::words::quoted;
use crate::files::grid::{Cell, Grid};
use crate::files::limits;
use crate::files::options::{Correction, ReadOptions, Separator};

/// The cells of one sheet of a file.
pub struct Source {
    pub grid: Grid,
    /// The names of a workbook's sheets, and which of them this is.
    pub sheets: Vec<String>,
    pub sheet: Option<String>,
    /// How a text file was split.
    pub separator: Option<Separator>,
}

/// How some files that users mistake for tables begin.
const OTHER_KINDS: [(&[u8], &str); 8] = [
    (b"%PDF", "a PDF"),
    (b"\x89PNG", "a picture"),
    (b"\xff\xd8\xff", "a picture"),
    (b"GIF8", "a picture"),
    (b"\x1f\x8b", "a compressed archive"),
    (b"7z\xbc\xaf", "a compressed archive"),
    (b"{\\rtf", "a text document"),
    (b"PAR1", "a Parquet file"),
];

pub fn open(bytes: &[u8], options: &ReadOptions, warnings: &mut Vec<Warning>) -> Result<Source> {
    limits::file(bytes.len())?;
    let not_a_table = |kind: &str| {
        Error::new(
            "data",
            format!("is {kind}, not a table. Save the table from Excel as xlsx or CSV"),
        )
    };
    if let Some((_, kind)) = OTHER_KINDS.iter().find(|(start, _)| bytes.starts_with(start)) {
        return Err(not_a_table(kind));
    }
    let mut source = if workbook::is_workbook(bytes) {
        let picked = workbook::open(bytes, options.sheet.as_ref(), warnings)?;
        Source {
            grid: picked.grid,
            sheets: picked.names,
            sheet: Some(picked.name),
            separator: None,
        }
    } else {
        let text = encoding::decode(bytes, options.encoding.as_deref(), warnings)?;
        if let Some(kind) = markup(&text) {
            return Err(not_a_table(kind));
        }
        let (grid, separator) = delimited::split(&text, options.separator, warnings)?;
        Source { grid, sheets: Vec::new(), sheet: None, separator: Some(separator) }
    };
    if !options.corrections.is_empty() {
        let mut changes = Vec::new();
        for (index, correction) in options.corrections.iter().enumerate() {
            let inside = (1..=10_000_000).contains(&correction.row) && correction.column < 16_384;
            ensure!(inside, format!("corrections.{index}"), "lies outside the sheet");
            changes.push((correction.row, correction.column as u16, typed_cell(correction)));
        }
        source.grid = source.grid.corrected(changes.into_iter())?;
    }
    let sheet = source
        .sheet
        .as_deref()
        .map(|sheet| format!(" on the sheet {}", quoted(sheet)))
        .unwrap_or_default();
    ensure!(source.grid.len() > 0, "data", "is empty{sheet}");
    Ok(source)
}

/// A number is read as its typist meant it, and says nothing about the file's own convention.
fn typed_cell(Correction { text, decimal, .. }: &Correction) -> Cell<'_> {
    let readings = number::read(text).map(|written| written.readings);
    let marked = readings.filter(|readings| readings.first != readings.second);
    let meant = marked.zip(*decimal).and_then(|(readings, mark)| readings.preferring(mark.into()));
    meant.map_or(Cell::Text(text), Cell::Number)
}

fn markup(text: &str) -> Option<&'static str> {
    let start: String =
        text.chars().filter(|c| !c.is_whitespace()).take(9).collect::<String>().to_lowercase();
    let starts = |marks: &[&str]| marks.iter().any(|mark| start.starts_with(mark));
    if starts(&["<!doctype", "<html", "<?xml", "<table"]) {
        return Some("a web page or XML");
    }
    starts(&["{\"", "[{"]).then_some("JSON")
}
