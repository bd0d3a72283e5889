//! The user's choices about how a file is read.

use crate::common::notation::DecimalMark;
use serde::{Deserialize, Serialize};
use serde_with::skip_serializing_none;
use tsify::Tsify;

/// The user's choices about a file. What is left out is detected.
#[skip_serializing_none]
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(default, rename_all = "camelCase", deny_unknown_fields)]
pub struct ReadOptions {
    /// The sheet of a workbook.
    pub sheet: Option<SheetChoice>,
    /// The decimal mark, for columns that do not show it.
    pub decimal: Option<DecimalMark>,
    /// Whether 03/04/2021 is in April, for columns that do not show it.
    pub day_first: Option<bool>,
    /// The row that names the columns, or 0 if none does.
    pub header_row: Option<u32>,
    /// What stands between the cells of a text file.
    pub separator: Option<Separator>,
    /// The encoding of a text file, such as `windows-1250`.
    pub encoding: Option<String>,
    /// Rows to leave out.
    pub skip_rows: Vec<u32>,
    /// Cells typed over the file's own, which stays as it was.
    pub corrections: Vec<Correction>,
}

/// A sheet of a workbook.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(untagged, expecting = "a sheet's name or its position from 0")]
pub enum SheetChoice {
    /// Its name.
    Name(String),
    /// Its position, from 0.
    Position(f64),
}

/// A cell that the user typed.
#[skip_serializing_none]
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(deny_unknown_fields)]
pub struct Correction {
    /// The row, from 1.
    pub row: u32,
    /// The column, from 0.
    pub column: u32,
    /// What it now holds.
    pub text: String,
    /// The decimal mark that it was typed with, where that may differ from the file's.
    #[serde(default)]
    pub decimal: Option<DecimalMark>,
}

/// What stands between the cells of a text file.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum Separator {
    /// A tab, as in cells pasted from Excel.
    Tab,
    /// `;`
    Semicolon,
    /// `|`
    Bar,
    /// `,`
    Comma,
    /// One or more spaces.
    Spaces,
    /// Nothing: each line is one cell.
    None,
}
