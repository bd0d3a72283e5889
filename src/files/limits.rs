//! The sizes past which a file is refused, so that no file can exhaust the browser's memory.

use crate::common::error::{Result, ensure};

const MEGABYTE: u64 = 1 << 20;
const ADVICE: &str = "Keep only the rows and columns that the price needs";

pub fn file(bytes: usize) -> Result<()> {
    ensure!(bytes as u64 <= 100 * MEGABYTE, "data", "is larger than the limit of 100 MB. {ADVICE}");
    Ok(())
}

pub const UNPACKED: u64 = 500 * MEGABYTE;

pub fn unpacked(bytes: u64) -> Result<()> {
    ensure!(bytes <= UNPACKED, "data", "unpacks to more than the limit of 500 MB. {ADVICE}");
    Ok(())
}

pub const ROWS: usize = 2_000_000;

/// `count` leaves out the header.
pub fn rows(count: usize) -> Result<()> {
    ensure!(count <= ROWS, "data", "has more than the limit of 2 million rows. {ADVICE}");
    Ok(())
}

pub const CELLS: usize = 20_000_000;

pub fn cells(count: usize) -> Result<()> {
    ensure!(count <= CELLS, "data", "has more than the limit of 20 million cells. {ADVICE}");
    Ok(())
}

/// As many columns as Excel has.
pub fn column(index: usize) -> Result<u16> {
    ensure!(index < 16_384, "data", "has more than the limit of 16,384 columns. {ADVICE}");
    Ok(index as u16)
}
