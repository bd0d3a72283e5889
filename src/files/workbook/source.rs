//! Opens a file of any supported kind, and says what it is if it is none of them.

use super::other_kinds::OtherKind;
use super::parser::SheetName;
use super::{delimited, encoding, spreadsheet};
use crate::common::cache::{Cache, cached, peek};
use crate::common::error::{Result, Warning, error};
use crate::files::grid::Grid;
use crate::files::limits;
use crate::files::options::{ReadOptions, Separator, SheetChoice};
use std::rc::Rc;

/// A survey looks at so many sheets, at so many rows of each, and at so many bytes of a text file.
const SURVEYED_SHEETS: usize = 60;
pub const SURVEYED_ROWS: usize = 30_000;
/// A text file is surveyed whole up to this size, and beyond it by an eighth as much.
const SURVEYED_BYTES: usize = 1 << 20;

/// The cells of one sheet of a file.
#[derive(Clone)]
pub struct Source {
    pub grid: Grid,
    /// The names of a workbook's sheets, and which of them this is.
    pub sheets: Vec<String>,
    pub sheet: Option<SheetName>,
    /// How a text file was split.
    pub separator: Option<Separator>,
}

/// Every sheet of a file, or its start if it is long.
pub struct Workbook {
    pub sheets: Vec<Source>,
    /// What decoding and splitting a text file found.
    warnings: Vec<Warning>,
}

/// All that a [`Workbook`] depends on: the bytes, and the options that split a text file.
type Parsed = (Vec<u8>, ReadOptions);

thread_local! {
    static LAST_FILE: Cache<Parsed, Rc<Workbook>> = const { Cache::new(1) };
}

fn splitting(options: &ReadOptions) -> ReadOptions {
    let ReadOptions { separator, skips, .. } = *options;
    ReadOptions { separator, skips, encoding: options.encoding.clone(), ..ReadOptions::default() }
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

/// The sheet that the options name. It is parsed only if the last [`Workbook`] does not hold all of it.
pub fn open(bytes: &[u8], options: &ReadOptions, warnings: &mut Vec<Warning>) -> Result<Source> {
    let is_same = |(own, split): &Parsed| own == bytes && *split == splitting(options);
    if let Some(workbook) = peek(&LAST_FILE, is_same)
        && let Some(sheet) = workbook.whole_sheet(options.sheet.as_ref())
    {
        warnings.extend_from_slice(&workbook.warnings);
        return Ok(sheet.clone());
    }
    refuse_other_kinds(bytes)?;
    if !spreadsheet::is_workbook(bytes) {
        return open_text(bytes, options, warnings);
    }
    spreadsheet::open(bytes, options, warnings).map(Source::from)
}

impl Workbook {
    pub fn of(bytes: &[u8], options: &ReadOptions) -> Result<Rc<Self>> {
        refuse_other_kinds(bytes)?;
        let parsed = |bytes: &[u8]| {
            let key = (bytes.to_vec(), splitting(options));
            cached(&LAST_FILE, key, |(bytes, options)| Self::parse(bytes, options).map(Rc::new))
        };
        let text = Some(bytes).filter(|bytes| !spreadsheet::is_workbook(bytes));
        let line_end = text.and_then(|text| text.get(..SURVEYED_BYTES)).and_then(|start| {
            start[..SURVEYED_BYTES / 8].iter().rposition(|&byte| byte == b'\n' || byte == b'\r')
        });
        // An even length keeps UTF-16 whole. A cut within a quoted cell fails, and the whole is then read.
        let start = line_end.and_then(|end| parsed(&bytes[..end & !1]).ok());
        start.map_or_else(|| parsed(bytes), Ok)
    }

    fn parse(bytes: &[u8], options: &ReadOptions) -> Result<Self> {
        let mut warnings = Vec::new();
        if !spreadsheet::is_workbook(bytes) {
            return Ok(Self { sheets: vec![open_text(bytes, options, &mut warnings)?], warnings });
        }
        let sheets = spreadsheet::open_all(bytes, SURVEYED_SHEETS, SURVEYED_ROWS)?;
        Ok(Self { sheets: sheets.into_iter().map(Source::from).collect(), warnings })
    }

    /// The one sheet of a text file, or the sheet of this name unless only its start was parsed.
    fn whole_sheet(&self, choice: Option<&SheetChoice>) -> Option<&Source> {
        self.sheets.iter().find(|source| match (&source.sheet, choice) {
            (None, _) => true,
            (Some(sheet), Some(SheetChoice::Name(name))) => {
                sheet.name == *name && source.grid.len() <= SURVEYED_ROWS
            }
            _ => false,
        })
    }
}

impl From<spreadsheet::Picked> for Source {
    fn from(spreadsheet::Picked { grid, sheet, names }: spreadsheet::Picked) -> Self {
        Self { grid, sheets: names, sheet: Some(sheet), separator: None }
    }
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
