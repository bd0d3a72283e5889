//! From bytes to a grid of cells, with a file for each format. [`source`] tells them apart.

mod compound;
mod delimited;
mod encoding;
mod excel;
mod ods;
mod other_kinds;
mod parser;
mod separator;
pub mod source;
mod workbook;
