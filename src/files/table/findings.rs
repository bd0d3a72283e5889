//! What reading a table finds besides its values.

use crate::common::message::{Message, message};
use serde::Serialize;
use tsify::Tsify;

/// How a column was read.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum ColumnKind {
    /// The column was read as numbers.
    Number,
    /// The column was read as dates.
    Date,
    /// The column was read as text.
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
    pub cause: Cause,
    /// Why the row was left out, as a sentence.
    pub reason: String,
}

/// Why a row is not part of the data.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum Cause {
    /// It stands above the table.
    Title,
    /// It stands below the table.
    Note,
    /// It has no cell in the table's columns.
    Outside,
    /// It repeats the header.
    Header,
    /// It has more cells than the table has columns.
    Overlong,
    /// It is a sum of other rows.
    Total,
    /// It is an average, an extreme or a count of other rows.
    Statistic,
    /// The user left it out.
    ByChoice,
    /// A filter of the user's leaves it out.
    Filtered,
    /// The sheet hides it, and the user wants such rows left out.
    Hidden,
    /// An entry that is needed is blank or unreadable.
    Incomplete,
}

impl LeftOut {
    pub(crate) fn new(row: u32, cause: Cause) -> Self {
        let message = match cause {
            Cause::Title => message!("left-out/title", "It is above the table."),
            Cause::Note => message!("left-out/note", "It is a note below the table."),
            Cause::Outside => message!("left-out/outside", "It is outside the table."),
            Cause::Header => message!("left-out/header", "It repeats the header."),
            Cause::Overlong => {
                message!("left-out/overlong", "It has more cells than the table has columns.")
            }
            Cause::Total => message!("left-out/total", "It is a total of other rows."),
            Cause::Statistic => message!(
                "left-out/statistic",
                "It is an average, an extreme or a count of other rows."
            ),
            Cause::ByChoice => message!("left-out/choice", "It was left out by choice."),
            Cause::Filtered => message!("left-out/filtered", "It is left out by a filter."),
            Cause::Hidden => message!("left-out/hidden", "It is hidden in the sheet."),
            Cause::Incomplete => message!("left-out/incomplete", "It lacks an entry."),
        };
        Self { row, cause, reason: message.text }
    }

    /// With a reason that says more than its cause.
    pub(crate) fn because(row: u32, cause: Cause, reason: &Message) -> Self {
        Self { row, cause, reason: reason.text.clone() }
    }

    /// A row whose cell in `column` holds `text`, or nothing. With periods across, it may be `partly` used.
    pub(crate) fn incomplete(row: u32, column: &str, text: Option<String>, partly: bool) -> Self {
        let message = match text {
            _ if partly => message!(
                "left-out/period",
                "{column:quoted} is blank or unreadable; the other periods are used.",
                column
            ),
            Some(text) => message!(
                "left-out/unreadable",
                "{text:quoted} in {column:quoted} cannot be used.",
                text,
                column
            ),
            None => message!("left-out/blank", "{column:quoted} is blank.", column),
        };
        Self { reason: message.text, ..Self::new(row, Cause::Incomplete) }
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
