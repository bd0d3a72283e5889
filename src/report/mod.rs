//! A calculator's answer, described once. The screen, the workbook and the printed note render it.

mod workbook;

pub use workbook::{WorkbookFile, WorkbookInput, write_workbook};

use crate::Warning;
use crate::chart::Chart;
use serde::Deserialize;
use tsify::Tsify;

#[derive(Debug, Clone, Deserialize, Tsify)]
#[serde(deny_unknown_fields)]
pub struct Report {
    pub headline: Figure,
    /// What the headline means, in a plain sentence.
    pub summary: String,
    pub figures: Vec<Figure>,
    pub warnings: Vec<Warning>,
    pub charts: Vec<Chart>,
    pub tables: Vec<ReportTable>,
}

#[derive(Debug, Clone, Deserialize, Tsify)]
#[serde(deny_unknown_fields)]
pub struct Figure {
    pub label: String,
    pub value: Entry,
    /// A few words beneath it.
    #[serde(default)]
    pub note: String,
}

#[derive(Debug, Clone, Deserialize, Tsify)]
#[serde(deny_unknown_fields)]
pub struct ReportTable {
    pub title: String,
    #[serde(default)]
    pub note: String,
    pub columns: Vec<String>,
    /// The first entry of a row names it.
    pub rows: Vec<Vec<Entry>>,
    /// The row that stands out: the one in use, or a total.
    #[serde(default)]
    pub marked: Option<u32>,
    #[serde(default)]
    pub sortable: bool,
    /// Whether it is part of the answer, and so comes before the charts.
    #[serde(default)]
    pub leading: bool,
}

/// Text, a number with its format, or nothing.
#[derive(Debug, Clone, Deserialize, Tsify)]
#[serde(untagged)]
#[tsify(type = "string | { value: number; format: Format } | null")]
pub enum Entry {
    Text(String),
    Number { value: f64, format: Format },
    Blank,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub enum Format {
    /// Money, to the unit or to four digits.
    Amount,
    /// To four significant digits.
    Number,
    /// To two decimals, as for a likelihood.
    Score,
    Whole,
    Year,
    /// A percentage, to three significant digits.
    Share,
    /// A percentage, to four.
    Rate,
    /// A share with its sign.
    Change,
    PerMille,
}
