//! The sizes past which a file is refused, so that no file can exhaust the browser's memory.

use crate::common::error::{Result, ensure};

const MEGABYTE: u64 = 1 << 20;

pub fn file(bytes: usize) -> Result<()> {
    ensure!(
        bytes as u64 <= 100 * MEGABYTE,
        "data",
        "file-too-large",
        "The file is larger than the limit of 100 MB. Keep only the rows and columns that the price needs."
    );
    Ok(())
}

pub const UNPACKED: u64 = 500 * MEGABYTE;

pub fn unpacked(bytes: u64) -> Result<()> {
    ensure!(
        bytes <= UNPACKED,
        "data",
        "file-too-large/unpacked",
        "The file unpacks to more than the limit of 500 MB. Keep only the rows and columns that the price needs."
    );
    Ok(())
}

pub const ROWS: usize = 2_000_000;

/// `count` leaves out the header.
pub fn rows(count: usize) -> Result<()> {
    ensure!(
        count <= ROWS,
        "data",
        "file-too-large/rows",
        "The file has more than the limit of 2 million rows. Keep only the rows that the price needs."
    );
    Ok(())
}

pub const CELLS: usize = 20_000_000;

pub fn cells(count: usize) -> Result<()> {
    ensure!(
        count <= CELLS,
        "data",
        "file-too-large/cells",
        "The file has more than the limit of 20 million cells. Keep only the rows and columns that the price needs."
    );
    Ok(())
}

/// As many columns as Excel has.
pub fn column(index: usize) -> Result<u16> {
    ensure!(
        index < 16_384,
        "data",
        "file-too-large/columns",
        "The file has more than the limit of 16,384 columns. Keep only the columns that the price needs."
    );
    Ok(index as u16)
}
