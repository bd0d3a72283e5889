//! Opens xlsx, xls and ods workbooks, and picks the sheet to read.

use super::other_kinds::OtherKind;
use super::parser::{Archive, Workbook, damaged};
use super::{compound, excel, ods};
use crate::common::error::{Result, Warning, ensure, error, warning};
use crate::common::words::quoted;
use crate::files::grid::Grid;
use crate::files::limits;
use crate::files::meaning::Meaning;
use crate::files::options::SheetChoice;
use std::io::{Cursor, Read};
use zip::ZipArchive;

const ZIP: &[u8] = b"PK\x03\x04";
const COMPOUND: &[u8] = b"\xd0\xcf\x11\xe0";

/// One sheet of a workbook, and the names of all.
pub struct Picked {
    pub grid: Grid,
    pub name: String,
    pub names: Vec<String>,
}

pub fn is_workbook(bytes: &[u8]) -> bool {
    bytes.starts_with(ZIP) || bytes.starts_with(COMPOUND)
}

pub fn open(
    bytes: &[u8],
    choice: Option<&SheetChoice>,
    warnings: &mut Vec<Warning>,
) -> Result<Picked> {
    // The workbook parsers are not ours, and may panic on a damaged file. In wasm, where a panic
    // cannot be caught, the JavaScript side gives the same error and starts a new instance.
    let read = std::panic::catch_unwind(|| pick(&mut *parser(bytes)?, choice));
    let picked = read.map_err(damaged)??;
    if choice.is_none() && picked.names.len() > 1 {
        warning!(
            warnings,
            "sheet",
            "several-sheets",
            "The workbook has {sheets} sheets, of which only {sheet:quoted} was read.",
            sheets = picked.names.len(),
            sheet = &picked.name
        );
    }
    Ok(picked)
}

fn parser(bytes: &[u8]) -> Result<Box<dyn Workbook + '_>> {
    if bytes.starts_with(COMPOUND) {
        return Ok(Box::new(excel::open_xls(compound::checked(bytes)?)?));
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
    Ok(if is_ods { Box::new(ods::Ods::open(archive)?) } else { Box::new(excel::open_xlsx(bytes)?) })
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
        let mut start = Vec::new();
        let size = file.by_ref().take(2_000).read_to_end(&mut start).map_err(damaged)? as u64
            + std::io::copy(&mut file, &mut std::io::sink()).map_err(damaged)?;
        unpacked += size;
        limits::unpacked(unpacked)?;
        if claimed_texts(&start).is_some_and(|count| count > size) {
            return Err(damaged("more texts than bytes"));
        }
    }
    Ok(())
}

/// How many shared texts a part of an xlsx says that it holds. calamine sets memory aside for them.
fn claimed_texts(start: &[u8]) -> Option<u64> {
    let start = String::from_utf8_lossy(start);
    start.split_once("uniqueCount=")?.1.split(['"', '\'']).nth(1)?.parse().ok()
}

/// The chosen sheet. Without a choice, the first visible one with a table of figures, as covers and
/// notes often come first.
fn pick(workbook: &mut dyn Workbook, choice: Option<&SheetChoice>) -> Result<Picked> {
    let sheets = workbook.sheets();
    let names: Vec<String> = sheets.iter().map(|sheet| sheet.0.clone()).collect();
    ensure!(!names.is_empty(), "data", "no-sheet", "The file is a workbook without a sheet.");
    let mut candidates: Vec<usize> = (0..names.len()).collect();
    candidates.retain(|&place| match choice {
        Some(SheetChoice::Name(name)) => names[place] == *name,
        Some(SheetChoice::Position(position)) => place as f64 == *position,
        None => sheets[place].1 || sheets.iter().all(|sheet| !sheet.1),
    });
    let listed = || names.iter().take(20).map(|name| quoted(name)).collect::<Vec<_>>().join(", ");
    let mut best: Option<((usize, bool), usize, Grid)> = None;
    for place in candidates {
        let grid = workbook.read(place)?;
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
    Ok(Picked { grid, name: names[place].clone(), names })
}
