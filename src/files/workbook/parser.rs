//! What the parser of each workbook format offers, and the errors that they share.

use crate::common::error::error;
use crate::common::error::{Error, Result};
use crate::files::grid::Grid;
use std::io::Cursor;
use zip::ZipArchive;

pub type Archive<'a> = ZipArchive<Cursor<&'a [u8]>>;

#[derive(Debug, Clone, Default)]
pub struct SheetName {
    pub name: String,
    pub hidden: bool,
}

pub trait Parser {
    fn sheets(&self) -> Vec<SheetName>;
    /// It may stop once it has more than `most_rows`.
    fn read(&mut self, place: usize, most_rows: usize) -> Result<Grid>;
}

pub fn damaged(_: impl std::fmt::Debug) -> Error {
    error!(
        "data",
        "damaged-workbook",
        "The file is a damaged or incomplete workbook. If it was downloaded or copied, that may have broken off."
    )
}

pub fn encrypted() -> Error {
    error!(
        "data",
        "encrypted",
        "The file is encrypted. Save a copy without the password or the protection label."
    )
}
