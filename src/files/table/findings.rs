//! What reading a table finds besides its values.

use serde::Serialize;
use tsify::Tsify;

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
    pub(super) const TOTAL: &str = "a total of other rows";
    pub(super) const STATISTIC: &str = "an average, an extreme or a count of other rows";
    pub(super) const BY_CHOICE: &str = "left out by choice";
    pub(super) const OVERLONG: &str = "has more cells than the table has columns";

    pub(super) fn new(row: u32, reason: impl Into<String>) -> Self {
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
    /// [`ReadTableInput::decimal`](crate::ReadTableInput::decimal).
    Decimal,
    /// [`ReadTableInput::day_first`](crate::ReadTableInput::day_first).
    DayFirst,
}
