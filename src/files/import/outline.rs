//! All that the page shows of a table, which stays small however large the file is.

use super::assignment::Assignment;
use super::currencies::CurrencyRows;
use super::preview::PreviewRow;
use super::records::Tally;
use super::unused::Unused;
use crate::common::error::{Error, Warning};
use crate::common::notation::time_unit::TimeUnit;
use crate::files::options::{Plan, Separator};
use crate::files::roles::Role;
use crate::files::table::findings::{ColumnKind, LeftOut, Question};
use crate::files::table::sheet::SheetColumn;
use serde::Serialize;
use serde_with::skip_serializing_none;
use tsify::Tsify;

/// A column with more different entries than this is no column to filter by.
const MOST_ENTRIES: usize = 200;
/// Entries are gathered from so many rows.
const FILTER_SAMPLE: usize = 100_000;

#[skip_serializing_none]
#[derive(Debug, Clone, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Outline {
    /// How it was read. Given back, it reads the same in every later release.
    pub plan: Plan,
    pub sheets: Vec<String>,
    pub sheet: Option<String>,
    pub separator: Option<Separator>,
    pub header_row: Option<u32>,
    pub columns: Vec<OutlineColumn>,
    pub preview: Vec<PreviewRow>,
    /// How many rows of the file the data rests on, and how many records they make.
    pub used: u32,
    pub records: u32,
    /// The sum of the records' losses.
    pub total: Option<f64>,
    pub left_out: Vec<LeftOut>,
    pub left_out_count: u32,
    /// The rows that look like data but have an entry missing or unreadable, those that the user
    /// leaves out, and those that the sheet hides.
    pub incomplete: Tally,
    pub filtered: Tally,
    pub hidden: Tally,
    pub struck: Tally,
    /// The columns and rows that do not enter the price.
    pub unused: Vec<Unused>,
    /// The years that there are to filter by.
    pub years: Vec<f64>,
    /// The main one first.
    pub currencies: Vec<CurrencyRows>,
    pub duration_unit: Option<TimeUnit>,
    /// This reading and its rivals, while the user has yet to choose.
    pub readings: Vec<Alternative>,
    /// Whether the result must wait for that choice.
    pub must_choose: bool,
    /// What must be asked before the roles' columns can be read.
    pub question: Option<Question>,
    /// What is wrong with the choice of columns. Its field is the role.
    #[tsify(type = "Refusal")]
    pub obstacle: Option<Error>,
    pub warnings: Vec<Warning>,
}

impl Outline {
    /// The names of the columns that play a role.
    pub fn taken(&self) -> Vec<String> {
        self.columns
            .iter()
            .filter(|column| column.role.is_some())
            .map(|column| column.name.clone())
            .collect()
    }
}

#[skip_serializing_none]
#[derive(Debug, Clone, Serialize, Tsify)]
pub struct OutlineColumn {
    pub index: u32,
    pub name: String,
    pub kind: ColumnKind,
    pub role: Option<Role>,
    pub problems: u32,
    pub hidden: bool,
    /// The different entries of a column of text, if they are few enough to filter by.
    pub entries: Option<Vec<String>>,
}

/// One way to read a file.
#[skip_serializing_none]
#[derive(Debug, Clone, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Alternative {
    /// The sheets that it takes, if the file has any.
    pub sheets: Vec<String>,
    /// The names of the columns that it takes.
    pub columns: Vec<String>,
    /// What it does with the rows, where each is not simply a claim.
    pub treatment: Option<String>,
    /// Its first losses or durations.
    pub first: Vec<f64>,
    /// The number of its records.
    pub records: u32,
    /// The sum of their losses or durations.
    pub total: f64,
    /// The year of the earliest.
    pub first_year: Option<f64>,
    /// The year of the latest.
    pub last_year: Option<f64>,
    /// The answer that chooses it.
    pub plan: Plan,
}

pub fn columns(assignment: &Assignment) -> Vec<OutlineColumn> {
    let sheet = assignment.sheet;
    let describe = |column: &SheetColumn| {
        let mut entries = std::collections::BTreeSet::new();
        let rows =
            (0..sheet.body.len().min(FILTER_SAMPLE)).filter(|_| column.read_as == ColumnKind::Text);
        let are_few =
            rows.map(|position| sheet.label(position, column).unwrap_or_default()).all(|label| {
                entries.insert(label);
                entries.len() <= MOST_ENTRIES
            });
        let index = column.index.into();
        OutlineColumn {
            role: assignment
                .plan
                .roles
                .iter()
                .find(|(_, columns)| columns.contains(&index))
                .map(|(role, _)| *role),
            name: column.name.clone(),
            kind: column.kind(),
            problems: column.problems.len() as u32,
            hidden: sheet.grid.marks.hidden_columns.contains(&column.index),
            entries: (are_few && entries.len() > 1).then(|| entries.into_iter().collect()),
            index,
        }
    };
    sheet.columns.iter().map(describe).collect()
}
