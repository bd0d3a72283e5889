//! The part of a sheet that the page shows, so that the user can check how it was read.

use super::records::Records;
use crate::files::grid::{Grid, Row};
use crate::files::table::findings::{Cause, ColumnKind, LeftOut};
use crate::files::table::read::{self, CellValue};
use crate::files::table::sheet::Sheet;
use serde::Serialize;
use serde_with::skip_serializing_none;
use std::collections::BTreeSet;
use tsify::Tsify;

/// A table up to this long is shown whole. Of a longer one: its start, its end, what went wrong,
/// and what is notable.
const WHOLE: usize = 250;
const EXCERPT: usize = 40;
pub const MAX_COLUMNS: usize = 100;

#[skip_serializing_none]
#[derive(Debug, Clone, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct PreviewRow {
    pub number: u32,
    pub cells: Vec<PreviewCell>,
    /// Why the row is not used.
    pub left_out: Option<String>,
    /// Whether the row is used, or would be if the user had not left it out.
    pub usable: bool,
}

#[skip_serializing_none]
#[derive(Debug, Clone, Serialize, Tsify)]
pub struct PreviewCell {
    /// What the file holds.
    pub text: String,
    /// What that was read as.
    #[tsify(type = "number | string")]
    pub value: Option<CellValue>,
    pub unreadable: bool,
}

/// `used` and `left_out` are in the order of the rows. A row with periods across can be in both.
pub fn rows(
    grid: &Grid,
    sheet: &Sheet,
    used: &[u32],
    left_out: &[LeftOut],
    notable: Vec<u32>,
) -> Vec<PreviewRow> {
    let problems =
        sheet.columns.iter().flat_map(|column| &column.problems).map(|problem| problem.row);
    let mut shown: BTreeSet<u32> = problems.take(EXCERPT).chain(notable).collect();
    shown.extend(
        left_out.iter().take(EXCERPT).chain(left_out.iter().rev().take(5)).map(|left| left.row),
    );
    let start = if grid.len() <= WHOLE { WHOLE } else { EXCERPT };
    shown.extend(grid.rows().take(start).chain(grid.rows().rev().take(5)).map(|row| row.number));

    let wanted = (0..).zip(grid.rows()).filter(|(_, row)| {
        shown.contains(&row.number)
            && sheet.header_row.is_none_or(|header| {
                row.number > header
                    || row.number < header && left_out.iter().any(|left| left.row == row.number)
            })
    });
    let describe = |(index, row): (u32, Row)| {
        let position = sheet.body.binary_search(&index).ok();
        let cells = sheet.columns.iter().take(MAX_COLUMNS).map(|column| PreviewCell {
            text: row.get(column.index).map(|cell| cell.to_string()).unwrap_or_default(),
            value: position.and_then(|position| read::value(sheet, position, column)),
            unreadable: column.kind() != ColumnKind::Ambiguous
                && column.problems.binary_search_by_key(&row.number, |problem| problem.row).is_ok(),
        });
        let left = left_out
            .binary_search_by_key(&row.number, |left| left.row)
            .ok()
            .map(|at| &left_out[at]);
        let reason = left.map(|left| left.reason.clone());
        let usable = left.is_none_or(|left| left.cause == Cause::ByChoice)
            || used.binary_search(&row.number).is_ok();
        PreviewRow { number: row.number, cells: cells.collect(), left_out: reason, usable }
    };
    wanted.map(describe).collect()
}

/// The rows to show of a long table: those of the largest losses, and those around one.
pub fn notable(records: &Records, around: Option<u32>) -> Vec<u32> {
    let mut largest = [(f64::NEG_INFINITY, 0); 5];
    for (&amount, &row) in records.losses().iter().zip(&records.rows) {
        if amount > largest[0].0 {
            largest[0] = (amount, row);
            largest.sort_by(|a, b| a.0.total_cmp(&b.0));
        }
    }
    let near = around.into_iter().flat_map(|row| row.saturating_sub(5)..row.saturating_add(15));
    largest.into_iter().map(|(_, row)| row).chain(near).collect()
}
