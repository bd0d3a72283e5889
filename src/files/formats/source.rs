//! Opens a file of any supported kind, and says what it is if it is none of them.

use super::other_kinds::OtherKind;
use super::{delimited, encoding, workbook};
use crate::common::error::{Result, Warning, ensure, error};
use crate::common::notation::number;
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

pub fn open(bytes: &[u8], options: &ReadOptions, warnings: &mut Vec<Warning>) -> Result<Source> {
    limits::file(bytes.len())?;
    if let Some(kind) = OtherKind::of_bytes(bytes) {
        return Err(kind.error());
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
        if let Some(kind) = OtherKind::of_text(&text) {
            return Err(kind.error());
        }
        let (grid, separator) = delimited::split(&text, options.separator, warnings)?;
        Source { grid, sheets: Vec::new(), sheet: None, separator: Some(separator) }
    };
    if !options.corrections.is_empty() {
        let mut changes = Vec::new();
        for (index, correction) in options.corrections.iter().enumerate() {
            let inside = (1..=10_000_000).contains(&correction.row) && correction.column < 16_384;
            ensure!(
                inside,
                format!("corrections.{index}"),
                "outside-sheet",
                "The cell lies outside the sheet."
            );
            changes.push((correction.row, correction.column as u16, typed_cell(correction)));
        }
        source.grid = source.grid.corrected(changes.into_iter())?;
    }
    match &source.sheet {
        _ if source.grid.len() > 0 => {}
        Some(sheet) => {
            return Err(error!(
                "data",
                "empty/sheet", "The file is empty on the sheet {sheet:quoted}.", sheet
            ));
        }
        None => return Err(error!("data", "empty", "The file is empty.")),
    };
    Ok(source)
}

/// A number is read as its typist meant it, and says nothing about the file's own convention.
fn typed_cell(Correction { text, decimal, .. }: &Correction) -> Cell<'_> {
    let readings = number::read(text).map(|written| written.readings);
    let marked = readings.filter(|readings| readings.first != readings.second);
    let meant = marked.zip(*decimal).and_then(|(readings, mark)| readings.preferring(mark.into()));
    meant.map_or(Cell::Text(text), Cell::Number)
}
