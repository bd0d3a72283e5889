//! The first stage: from a file's bytes to its sheets as grids of cells.
//!
//! Each format has a file here. [`source`] tells them apart, and keeps the last file's grids.

mod broken_lines;
mod cell_format;
mod compound;
mod delimited;
mod empty_rows;
mod encoding;
mod ods;
mod ods_styles;
mod other_kinds;
pub mod parser;
mod separator;
pub mod source;
mod spreadsheet;

mod xls;
mod xlsx;
mod xml;
