//! What a report holds.

use super::chart::Chart;
use super::format::Format;
use crate::common::error::Warning;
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
#[tsify(
    type = "string | { value: number; format: Format; formula?: string; kind?: CellKind } | null"
)]
pub enum Entry {
    Text(String),
    Number {
        value: f64,
        format: Format,
        /// In a workbook, what gives the value. Only a number can have one, so no text ever becomes a formula.
        #[serde(default)]
        formula: Option<String>,
        #[serde(default)]
        kind: Option<CellKind>,
    },
    Blank,
}

/// What a number on a sheet of formulas is, unless it is a formula or data.
#[derive(Debug, Clone, Copy, Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub enum CellKind {
    Input,
    Fitted,
}
