//! From bytes to a grid of cells, with a file for each format. [`source`] tells them apart.

mod cell_format;
mod compound;
mod delimited;
mod encoding;
mod ods;
mod other_kinds;
pub mod parser;
mod separator;
pub mod source;
mod workbook;
mod xls;
mod xlsx;
mod xml;
