//! Opens xlsx, xls and ods workbooks, and picks the sheet to read.

use super::ods;
use super::other_kinds::OtherKind;
use super::parser::{Archive, Parser, SheetName, damaged};
use super::xls::Xls;
use super::xlsx::Xlsx;
use crate::common::error::{Result, Warning, ensure, error, warning};
use crate::common::words::quoted;
use crate::files::grid::Grid;
use crate::files::limits;
use crate::files::meaning::Meaning;
use crate::files::options::{ReadOptions, SheetChoice};
use std::io::{Cursor, Read};
use zip::ZipArchive;

const ZIP: &[u8] = b"PK\x03\x04";
const COMPOUND: &[u8] = b"\xd0\xcf\x11\xe0";

/// One sheet of a workbook, and the names of all.
pub struct Picked {
    pub grid: Grid,
    pub sheet: SheetName,
    pub names: Vec<String>,
}

pub fn is_workbook(bytes: &[u8]) -> bool {
    bytes.starts_with(ZIP) || bytes.starts_with(COMPOUND)
}

/// The workbook parsers are not all ours, and may panic on a damaged file. In wasm, where a panic
/// cannot be caught, the JavaScript side gives the same error and starts a new instance.
fn with_parser<T>(
    bytes: &[u8],
    read: impl FnOnce(&mut dyn Parser) -> Result<T> + std::panic::UnwindSafe,
) -> Result<T> {
    std::panic::catch_unwind(|| read(&mut *parser(bytes)?)).map_err(damaged)?
}

/// The start of each of the first sheets.
pub fn open_all(bytes: &[u8], most_sheets: usize, most_rows: usize) -> Result<Vec<Picked>> {
    with_parser(bytes, |workbook| {
        let sheets = workbook.sheets();
        let names: Vec<String> = sheets.iter().map(|sheet| sheet.name.clone()).collect();
        let read = |(place, sheet)| {
            Ok(Picked { grid: workbook.read(place, most_rows)?, sheet, names: names.clone() })
        };
        sheets.into_iter().take(most_sheets).enumerate().map(read).collect()
    })
}

pub fn open(bytes: &[u8], options: &ReadOptions, warnings: &mut Vec<Warning>) -> Result<Picked> {
    let choice = options.sheet.as_ref();

    let sees_hidden = options.skips.hiding_in_ods
        && bytes.windows(11).take(100).any(|text| text == b"opendocumen");
    let picked = with_parser(bytes, |workbook| pick(workbook, choice, sees_hidden))?;
    if choice.is_none() && picked.names.len() > 1 {
        warning!(
            warnings,
            "sheet",
            "several-sheets",
            "The workbook has {sheets} sheets, of which only {sheet:quoted} was read.",
            sheets = picked.names.len(),
            sheet = &picked.sheet.name
        );
    }
    Ok(picked)
}

fn parser(bytes: &[u8]) -> Result<Box<dyn Parser + '_>> {
    if bytes.starts_with(COMPOUND) {
        return Ok(Box::new(Xls::open(bytes)?));
    }
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let has = |name: &str| archive.index_for_name(name).is_some();
    let (is_ods, is_office) =
        (has("content.xml") || has("encrypted-package"), has("[Content_Types].xml"));
    match () {
        _ if has("xl/workbook.bin") => return Err(OtherKind::BinaryWorkbook.error()),
        _ if has("word/document.xml") => return Err(OtherKind::Document.error()),
        _ if has("ppt/presentation.xml") => return Err(OtherKind::Presentation.error()),
        _ if !is_ods && !is_office && !has("xl/workbook.xml") => {
            return Err(OtherKind::Archive.error());
        }
        _ => measure(&mut archive)?,
    }
    Ok(if is_ods { Box::new(ods::Ods::open(archive)?) } else { Box::new(Xlsx::open(archive)?) })
}

/// Refuses an archive that unpacks to too much, whatever it claims, and one that fails its checksums.
fn measure(archive: &mut Archive) -> Result<()> {
    let (mut claimed, mut unpacked) = (0u64, 0);
    for place in 0..archive.len() {
        claimed = claimed.saturating_add(archive.by_index_raw(place).map_err(damaged)?.size());
    }
    limits::unpacked(claimed)?;
    for place in 0..archive.len() {
        let mut file =
            archive.by_index(place).map_err(damaged)?.take(limits::UNPACKED + 1 - unpacked);
        unpacked += std::io::copy(&mut file, &mut std::io::sink()).map_err(damaged)?;
        limits::unpacked(unpacked)?;
    }
    Ok(())
}

/// The chosen sheet. Without a choice, the first visible one with a table of figures, as covers and
/// notes often come first.
fn pick(
    workbook: &mut dyn Parser,
    choice: Option<&SheetChoice>,
    sees_hidden: bool,
) -> Result<Picked> {
    let sheets = workbook.sheets();
    let names: Vec<String> = sheets.iter().map(|sheet| sheet.name.clone()).collect();
    ensure!(!names.is_empty(), "data", "no-sheet", "The file is a workbook without a sheet.");
    let mut candidates: Vec<usize> = (0..names.len()).collect();
    candidates.retain(|&place| match choice {
        Some(SheetChoice::Name(name)) => names[place] == *name,
        Some(SheetChoice::Position(position)) => place as f64 == *position,
        None => sees_hidden || !sheets[place].hidden || sheets.iter().all(|sheet| sheet.hidden),
    });
    let listed = || names.iter().take(20).map(|name| quoted(name)).collect::<Vec<_>>().join(", ");
    let mut best: Option<((usize, bool), usize, Grid)> = None;
    for place in candidates {
        let grid = workbook.read(place, usize::MAX)?;
        let with_figures = grid
            .rows()
            .take(300)
            .filter(|row| row.cells().any(|(_, cell)| Meaning::of(cell).is_figure()));
        let merit = (with_figures.take(3).count(), grid.len() > 0);
        if best.as_ref().is_none_or(|best| merit > best.0) {
            best = Some((merit, place, grid));
        }
        if merit.0 == 3 {
            break;
        }
    }
    let (_, place, grid) = best.ok_or_else(|| {
        error!(
            "sheet",
            "unknown-sheet",
            "The sheet must be one of {names}, or its position from 0.",
            names = listed()
        )
    })?;
    Ok(Picked { grid, sheet: sheets[place].clone(), names })
}
