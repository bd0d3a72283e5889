//! The container of Excel 97 files, and of every password-protected Office file.
//!
//! calamine sets memory aside by the sizes that such a file claims, and one wrong byte can claim
//! 100 GB. So it is handed a copy whose records have been checked.

use super::other_kinds::OtherKind;
use super::parser::{damaged, encrypted};
use crate::common::error::Result;
use crate::numerics::StableSort;
use cfb::{CompoundFile, Version};
use std::io::{Cursor, Read, Write};

// The record types of [MS-XLS].
const BEGIN: u16 = 0x0809;
const END: u16 = 0x000a;
const PASSWORD: u16 = 0x002f;
const SHEET: u16 = 0x0085;
const DIMENSIONS: u16 = 0x0200;
const CELLS: [u16; 8] = [0x0006, 0x00bd, 0x00d6, 0x00fd, 0x0203, 0x0204, 0x0205, 0x027e];

/// The records of the file's workbook.
pub fn checked(bytes: &[u8]) -> Result<Vec<u8>> {
    let mut file = CompoundFile::open(Cursor::new(bytes)).map_err(damaged)?;
    let Some(name) = ["Workbook", "Book"].into_iter().find(|name| file.is_stream(name)) else {
        return Err(if file.exists("EncryptedPackage") {
            encrypted()
        } else {
            OtherKind::Document.error()
        });
    };
    let mut stream = Vec::new();
    let opened = file.open_stream(name).map_err(damaged)?;
    opened.take(bytes.len() as u64).read_to_end(&mut stream).map_err(damaged)?;

    let mut sheets = check_part(&mut stream, 0)?.1;
    sheets.stable_sort_by(Ord::cmp);
    let mut end = 0;
    for start in sheets {
        if start < end {
            return Err(damaged("two sheets overlap"));
        }
        end = check_part(&mut stream, start)?.0;
    }
    Ok(stream)
}

/// A file with nothing but those records in it.
pub fn holding(stream: &[u8]) -> Result<Vec<u8>> {
    let rebuild = || -> std::io::Result<Vec<u8>> {
        let mut copy = CompoundFile::create_with_version(Version::V3, Cursor::new(Vec::new()))?;
        let mut target = copy.create_stream("Workbook")?;
        target.write_all(stream)?;
        target.flush()?;
        drop(target);
        Ok(copy.into_inner().into_inner())
    };
    rebuild().map_err(damaged)
}

/// Checks the workbook's own records, or a sheet's. Gives where they end, and where the sheets
/// that they list begin.
fn check_part(stream: &mut [u8], start: usize) -> Result<(usize, Vec<usize>)> {
    let (mut at, mut sheets, mut depth) = (start, Vec::new(), 0);
    while let Some(&[a, b, c, d]) = stream.get(at..at.saturating_add(4)) {
        let (kind, length) = (u16::from_le_bytes([a, b]), usize::from(u16::from_le_bytes([c, d])));
        let record = stream.get_mut(at + 4..at + 4 + length).ok_or_else(|| damaged("cut off"))?;
        at += 4 + length;
        match (kind, &mut *record) {
            (BEGIN, _) => depth += 1,
            (END, _) if depth <= 1 || start == 0 => break,
            (END, _) => depth -= 1,
            (PASSWORD, _) => return Err(encrypted()),
            (SHEET, &mut [a, b, c, d, ..]) => {
                sheets.push(u32::from_le_bytes([a, b, c, d]) as usize)
            }
            (DIMENSIONS, _) => record.fill(0),
            // A chart within the sheet numbers its cells in another way.
            (_, [_, _, _, 1..=255, ..]) if depth <= 1 && CELLS.contains(&kind) => {
                return Err(damaged("a cell beyond the format's 256 columns"));
            }
            _ => {}
        }
    }
    Ok((at, sheets))
}
