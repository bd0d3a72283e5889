//! The user's choices about how a file is read.

use super::roles::Role;
use crate::common::notation::DecimalMark;
use serde::{Deserialize, Serialize};
use serde_with::skip_serializing_none;
use std::collections::BTreeMap;
use std::ops::Not;
use tsify::Tsify;

/// A question has no more choices than this.
pub const MOST_CHOICES: usize = 12;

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
    /// Whether it was saved in format 1, and so keeps the reading that it had then.
    #[serde(skip_serializing_if = "Not::not")]
    pub as_format1: bool,
    /// The steps of reading that are left out. They are never saved: they follow from the field above.
    #[serde(skip)]
    #[doc(hidden)]
    pub skips: Skips,
    /// The part of the sheet that holds the table.
    pub block: Option<Block>,
    /// The factor on the figures of a role, such as 1,000 for amounts in thousands.
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    #[tsify(type = "Partial<Record<Role, number>>")]
    pub units: BTreeMap<Role, f64>,
    /// The valuations that run across, the earliest first.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub valuations: Vec<ValuationColumns>,
    /// Where valuations run down.
    pub valued_down: Option<ValuedDown>,
    /// Rows that have the same entry in this column are added up.
    pub add_up_by: Option<u32>,
    /// Where a claim takes several rows that no number of its own need join.
    pub rows_of_claim: Option<RowsOfClaim>,
    /// Whether the user has set that aside, so that each row is a claim.
    #[serde(skip_serializing_if = "Not::not")]
    pub rows_alone: bool,
    /// Whether each column of the amount holds claims of its own, of the year that its header names.
    #[serde(skip_serializing_if = "Not::not")]
    pub stacked: bool,
    /// Whether losses are written as negative amounts.
    #[serde(skip_serializing_if = "Not::not")]
    pub negated: bool,
    /// The columns that were found to add up to the amount, so that the user can go back to them.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub found_sum: Vec<u32>,
    /// Rows to leave out by what they hold.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub filters: Vec<Filter>,
    /// Rows to leave out by their year.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub without_years: Vec<f64>,
    /// Whether rows that the sheet hides are left out.
    #[serde(skip_serializing_if = "Not::not")]
    pub skip_hidden_rows: bool,
    /// Whether rows whose amount is struck through are left out.
    #[serde(skip_serializing_if = "Not::not")]
    pub skip_struck_rows: bool,
    /// Whether a row that is labelled as a total, and exceeds every claim, is left out though it does not add up.
    #[serde(skip_serializing_if = "Not::not")]
    pub skip_stated_totals: bool,
    /// The currency that the titles name.
    pub currency: Option<String>,
    /// The column that names each row's currency.
    pub currency_column: Option<u32>,
    /// What one unit of each other currency is worth.
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    #[tsify(type = "Record<string, number>")]
    pub rates: BTreeMap<String, f64>,
    /// Other blocks of the file, whose rows follow these.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub further: Vec<Plan>,
    /// How this block joins the one before, where its rows do not simply follow.
    pub joining: Option<Joining>,
    /// Other readings that the user has yet to rule out.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub rivals: Vec<Plan>,
    /// The headers without their dates, by which a new file of the same shape is known.
    pub shape: Option<String>,
    /// Whether the user chose the sheet or the columns.
    #[serde(skip_serializing_if = "Not::not")]
    pub chosen: bool,
}

/// The steps of reading a table that a plan may leave out.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct Skips {
    /// Passing over the hidden sheets of an ods file.
    pub hiding_in_ods: bool,
    /// Filling a ditto mark or a merged cell with the entry above.
    pub repeating_labels: bool,
    /// Moving a header that has no name above the row names, as R writes it.
    pub shifting_header: bool,
    /// Naming a column by all the rows of its header.
    pub stacking_headers: bool,
    /// Leaving out the rows that a formula or a style marks as totals.
    pub marked_totals: bool,
    /// Leaving out the title between two pages of a report.
    pub page_titles: bool,
    /// Applying units, and taking a figure or a time from several columns or from text.
    pub interpreting_figures: bool,
    /// Taking a blank loss beside a count of 0 as no loss.
    pub claim_free_blanks: bool,
    /// Joining the lines over which a remark runs.
    pub mending_lines: bool,
    /// Leaving out the zeros that a template's formulas give below the data.
    pub filler_rows: bool,
}

impl ReadOptions {
    pub(crate) fn sheet_name(&self) -> Option<String> {
        if let Some(SheetChoice::Name(name)) = &self.sheet { Some(name.clone()) } else { None }
    }
}

/// For each role, the columns that play it, counted from 0.
pub type RoleColumns = BTreeMap<Role, Vec<u32>>;

/// All that is needed to read a table without a guess.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(deny_unknown_fields)]
pub struct Plan {
    /// Where the table is, and how it is read.
    pub options: ReadOptions,
    /// The columns of each role, counted from 0. Several columns of amounts are added up.
    #[tsify(type = "Partial<Record<Role, number[]>>")]
    pub roles: RoleColumns,
}

impl Plan {
    /// Every column that it reads.
    pub(crate) fn columns(&self) -> impl Iterator<Item = u32> {
        let ReadOptions { valuations, valued_down, rows_of_claim, filters, .. } = &self.options;
        let lists = self.roles.values().chain(valuations.iter().map(|each| &each.columns));
        let single = [
            self.options.add_up_by,
            self.options.currency_column,
            rows_of_claim.as_ref().and_then(|how| how.column),
        ];
        lists
            .flatten()
            .copied()
            .chain(valued_down.iter().flat_map(|down| [down.claim, down.time]))
            .chain(filters.iter().map(|filter| filter.column))
            .chain(single.into_iter().flatten())
    }
}

/// The rows that make one claim.
#[skip_serializing_none]
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(deny_unknown_fields)]
pub struct RowsOfClaim {
    /// What they are to it.
    pub are: RowsAre,
    /// The columns that name the claim. A row in which all are blank continues the claim above.
    pub keys: Vec<u32>,
    /// The column that names a part, or the time of a valuation.
    #[serde(default)]
    pub column: Option<u32>,
    /// The parts that add up to the claim.
    #[serde(default)]
    pub added: Vec<String>,
}

/// What the rows of one claim are.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum RowsAre {
    /// Such as paid, outstanding and their total.
    Parts,
    /// The latest counts.
    Valuations,
    /// The first counts.
    Copies,
}

/// How a further block joins a list.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum Joining {
    /// Its amounts are added to those of the claims with the same entry in `addUpBy`.
    Added,
    /// Its claims follow, but for those that the list has already.
    Once,
}

/// A part of a sheet. An end that is absent is the sheet's.
#[skip_serializing_none]
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(default, rename_all = "camelCase", deny_unknown_fields)]
pub struct Block {
    /// From 1.
    pub first_row: Option<u32>,
    /// The last row, which is included.
    pub last_row: Option<u32>,
    /// The first column, from 0.
    pub first_column: Option<u32>,
    /// The last column, which is included.
    pub last_column: Option<u32>,
    /// How many rows above the header row belong to the header.
    pub rows_above: u32,
    /// Whether its rows run across. Rows are then counted along the columns.
    pub transposed: bool,
}

/// The columns that add up to one valuation.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(deny_unknown_fields)]
pub struct ValuationColumns {
    /// Its time as a year with a fraction or, below 1,000, its age in years from the start of a claim's year.
    pub at: f64,
    /// The columns, counted from 0.
    pub columns: Vec<u32>,
}

/// The columns of a list with a row for each claim and valuation.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(deny_unknown_fields)]
pub struct ValuedDown {
    /// The claim's number.
    pub claim: u32,
    /// The time of the valuation.
    pub time: u32,
}

/// Rows to leave out by their entry in one column.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(deny_unknown_fields)]
pub struct Filter {
    /// The column, counted from 0.
    pub column: u32,
    /// The entries. "" is a blank.
    pub without: Vec<String>,
}

/// A sheet of a workbook.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(untagged, expecting = "a sheet's name or its position from 0")]
pub enum SheetChoice {
    /// The sheet's name.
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
