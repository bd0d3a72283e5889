//! From the bytes of a file to typed columns.
//!
//! The steps, a file each: [`source`] opens the file into a [`grid`] of cells; [`layout`] finds the
//! table in it; [`column`] reads each column under one convention; [`totals`] removes sums; and
//! [`import`] hands a calculator the columns that play its [`roles`].

mod column;
mod delimited;
mod doubts;
mod encoding;
mod grid;
mod headers;
#[doc(hidden)]
pub mod import;
mod layout;
mod limits;
mod meaning;
#[doc(hidden)]
mod preview;
mod read;
#[doc(hidden)]
mod roles;
mod separator;
mod sheet;
mod source;
mod totals;
mod workbook;

pub use read::{CellValue, Column, ReadTableInput, Table, read_table};
pub use separator::Separator;

use crate::notation::DecimalMark;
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
#[serde(untagged, expecting = "must be a sheet's name or its position from 0")]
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

/// How a column was read.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum ColumnKind {
    /// As numbers.
    Number,
    /// As dates.
    Date,
    /// As text.
    Text,
    /// Not at all, until its [`Question`] is answered.
    Ambiguous,
}

/// A cell that does not fit its column.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Tsify)]
#[non_exhaustive]
pub struct Problem {
    /// Its row in the user's file, from 1.
    pub row: u32,
    /// What it holds.
    pub text: String,
}

/// A row that is not part of the data.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Tsify)]
#[non_exhaustive]
pub struct LeftOut {
    /// Its number in the user's file, from 1.
    pub row: u32,
    /// Why it was left out.
    pub reason: String,
}

impl LeftOut {
    const TOTAL: &str = "a total of other rows";
    const STATISTIC: &str = "an average, an extreme or a count of other rows";
    const BY_CHOICE: &str = "left out by choice";
    const OVERLONG: &str = "has more cells than the table has columns";

    fn new(row: u32, reason: impl Into<String>) -> Self {
        Self { row, reason: reason.into() }
    }
}

/// What must be asked before a column can be read.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Tsify)]
#[non_exhaustive]
pub struct Question {
    /// The option that answers it.
    pub kind: QuestionKind,
    /// The row of a cell that can be read in two ways.
    pub row: u32,
    /// What that cell holds.
    pub text: String,
    /// What it means with a decimal point and a decimal comma, or day first and month first.
    pub readings: [String; 2],
}

/// The option that answers a [`Question`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum QuestionKind {
    /// [`ReadTableInput::decimal`].
    Decimal,
    /// [`ReadTableInput::day_first`].
    DayFirst,
}
