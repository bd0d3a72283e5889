//! Opens a file of any supported kind, and says what it is if it is none of them.

use super::other_kinds::OtherKind;
use super::parser::SheetName;
use super::{delimited, encoding, workbook};
use crate::common::error::{Result, Warning, error};
use crate::files::grid::Grid;
use crate::files::limits;
use crate::files::options::{ReadOptions, Separator};

/// A survey looks at so many sheets, at so many rows of each, and at so many bytes of a text file.
const SURVEYED_SHEETS: usize = 60;
pub const SURVEYED_ROWS: usize = 30_000;
/// A text file is surveyed whole up to this size, and beyond it by an eighth as much.
const SURVEYED_BYTES: usize = 1 << 20;

/// The cells of one sheet of a file.
pub struct Source {
    pub grid: Grid,
    /// The names of a workbook's sheets, and which of them this is.
    pub sheets: Vec<String>,
    pub sheet: Option<SheetName>,
    /// How a text file was split.
    pub separator: Option<Separator>,
}

fn refuse_other_kinds(bytes: &[u8]) -> Result<()> {
    limits::file(bytes.len())?;
    OtherKind::of_bytes(bytes).map_or(Ok(()), |kind| Err(kind.error()))
}

fn open_text(bytes: &[u8], options: &ReadOptions, warnings: &mut Vec<Warning>) -> Result<Source> {
    let text = encoding::decode(bytes, options.encoding.as_deref(), warnings)?;
    if let Some(kind) = OtherKind::of_text(&text) {
        return Err(kind.error());
    }
    let (grid, separator) = delimited::split(&text, options, warnings)?;
    Ok(Source { grid, sheets: Vec::new(), sheet: None, separator: Some(separator) })
}

pub fn open(bytes: &[u8], options: &ReadOptions, warnings: &mut Vec<Warning>) -> Result<Source> {
    refuse_other_kinds(bytes)?;
    if !workbook::is_workbook(bytes) {
        return open_text(bytes, options, warnings);
    }
    let picked = workbook::open(bytes, options, warnings)?;
    Ok(Source {
        grid: picked.grid,
        sheets: picked.names,
        sheet: Some(picked.sheet),
        separator: None,
    })
}

/// Every sheet, or its start if it is long.
pub fn open_for_survey(bytes: &[u8], options: &ReadOptions) -> Result<Vec<Source>> {
    refuse_other_kinds(bytes)?;
    if workbook::is_workbook(bytes) {
        let source = |(sheet, grid)| Source {
            grid,
            sheets: Vec::new(),
            sheet: Some(sheet),
            separator: None,
        };
        return Ok(workbook::open_all(bytes, SURVEYED_SHEETS, SURVEYED_ROWS)?
            .into_iter()
            .map(source)
            .collect());
    }
    let read = |bytes| open_text(bytes, options, &mut Vec::new());
    let line_end = bytes.get(..SURVEYED_BYTES).and_then(|start| {
        start[..SURVEYED_BYTES / 8].iter().rposition(|&byte| byte == b'\n' || byte == b'\r')
    });
    // An even length keeps UTF-16 whole. A cut within a quoted cell fails, and the whole is then read.
    let start = line_end.and_then(|end| read(&bytes[..end & !1]).ok());
    Ok(vec![start.map_or_else(|| read(bytes), Ok)?])
}

impl Source {
    pub fn refuse_if_empty(&self) -> Result<()> {
        match &self.sheet {
            _ if self.grid.len() > 0 => Ok(()),
            Some(sheet) => Err(error!(
                "data",
                "empty/sheet",
                "The file is empty on the sheet {sheet:quoted}.",
                sheet = &sheet.name
            )),
            None => Err(error!("data", "empty", "The file is empty.")),
        }
    }
}
