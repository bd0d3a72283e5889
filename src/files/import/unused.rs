//! The columns and rows of a table that do not enter the price, each with its money.

use super::assignment::Assignment;
use super::records::Tally;
use crate::common::error::{Warning, warning};
use crate::common::message::{Message, message};
use crate::files::roles::Role;
use crate::files::survey::vocabulary::{Word, Words};
use crate::files::table::findings::{Cause, ColumnKind, LeftOut};
use crate::files::table::headers;
use crate::files::table::sheet::SheetColumn;
use serde::Serialize;
use serde_with::skip_serializing_none;
use tsify::Tsify;

/// A part of a file that does not enter the price.
#[skip_serializing_none]
#[derive(Debug, Clone, Serialize, Tsify)]
#[non_exhaustive]
pub struct Unused {
    /// What sort of part it is.
    pub part: FilePart,
    /// The sheet that it is on, in a workbook.
    pub sheet: Option<String>,
    /// The header of a column, the headers of a table, the numbers of rows, or the text of a line.
    pub name: String,
    /// Why it is not used, in a sentence.
    pub reason: String,
    /// The money in it, in whole units.
    pub amount: Option<f64>,
    /// Whether it could move the price. A warning then names it too.
    pub matters: bool,
}

/// The sorts of [`Unused`] parts.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum FilePart {
    /// A sheet with no table on it.
    Sheet,
    /// A block of cells.
    Table,
    /// A column of a table that is used.
    Column,
    /// Rows of a table that is used.
    Rows,
    /// A line of text.
    Line,
}

impl Unused {
    pub(crate) fn new(
        part: FilePart,
        sheet: Option<String>,
        name: String,
        reason: Message,
    ) -> Self {
        Self { part, sheet, name, reason: reason.text, amount: None, matters: false }
    }

    pub(crate) fn worth(self, amount: Option<f64>, matters: bool) -> Self {
        Self {
            amount: amount.filter(|amount| amount.is_finite() && *amount != 0.0),
            matters,
            ..self
        }
    }

    /// The warning of a part that could move the price.
    pub(crate) fn finding(&self) -> Option<Warning> {
        let (name, reason) = (&self.name, &self.reason);
        let sheet = self.sheet.as_ref().unwrap_or(name);
        let place = if self.part == FilePart::Table { sheet } else { name };
        let message = match self.amount {
            Some(amount) => message!(
                "unused/money",
                "{place:quoted} is not used, with {amount:rough} in it. {reason}",
                place,
                amount,
                reason
            ),
            None if self.part == FilePart::Line => {
                message!("unused/line", "The file says: “{name}” {reason}", name, reason)
            }
            None => message!("unused/part", "{place:quoted} is not used. {reason}", place, reason),
        };
        self.matters.then(|| Warning::new("data", message))
    }
}

/// The columns beside a loss that add up to it, some perhaps taken off, as bits.
fn parts_of(total: f64, sums: &[f64]) -> Option<u32> {
    let sign = |code: u32, place: usize| f64::from(code / 3u32.pow(place as u32) % 3) - 1.0;
    let used = |code: u32| {
        (0..sums.len())
            .filter(|&place| sign(code, place) != 0.0)
            .fold(0u32, |bits, place| bits | 1 << place)
    };
    let fits = |&code: &u32| {
        let signed: f64 = sums.iter().enumerate().map(|(place, sum)| sign(code, place) * sum).sum();
        (signed - total).abs() <= 5e-4 * total.abs()
    };
    (0..3u32.pow(sums.len() as u32))
        .filter(fits)
        .map(used)
        .filter(|bits| bits.count_ones() > 1)
        .max_by_key(|bits| bits.count_ones())
}

pub fn columns(
    assignment: &Assignment,
    sheet_name: Option<&str>,
    left_out: &[LeftOut],
    warnings: &mut Vec<Warning>,
) -> Vec<Unused> {
    use Word::*;
    let (sheet, plan) = (assignment.sheet, assignment.plan);
    let taken: Vec<u32> = plan.columns().collect();
    let free =
        sheet.columns.iter().filter(|column| !taken.contains(&column.index.into())).take(200);
    let free: Vec<(&SheetColumn, Words)> =
        free.map(|column| (column, Words::of(&column.name))).collect();
    let is_money = |(column, words): &&(&SheetColumn, Words)| {
        column.read_as == ColumnKind::Number
            && words.any(&[
                Incurred, Ultimate, Paid, Reserve, Loss, Money, Total, Expense, Recovery, Gross,
                Net, Ceded, Part, Premium, SumInsured,
            ])
            && !words.any(&[Count, Ratio, Identifier])
            && (words.any(&[Incurred, Paid, Reserve]) || !words.any(&[Date, Year]))
    };
    let loss = assignment.part(Role::is_loss).filter(|part| !part.want.across);
    let unit = loss.and_then(|part| plan.options.units.get(&part.want.role)).unwrap_or(&1.0);
    let has_loss = |&row: &usize| {
        loss.is_none_or(|part| part.columns.iter().any(|column| column.figure(row).is_some()))
    };
    let is_kept = |&row: &usize| {
        left_out.binary_search_by_key(&sheet.row(row).number, |left| left.row).is_err()
    };
    let kept: Vec<usize> = (0..sheet.body.len()).filter(has_loss).filter(is_kept).collect();
    let rows = || kept.iter().copied();
    let sum = |column: &SheetColumn| rows().filter_map(|row| column.figure(row)).sum::<f64>();
    let total: f64 = loss.iter().flat_map(|part| &part.columns).map(|column| sum(column)).sum();
    let period = loss.map(|part| headers::period(&part.columns[0].name)).unwrap_or_default();
    let is_beside = |(column, words): &&(&SheetColumn, Words)| {
        !words.any(&[Premium, SumInsured, Earlier])
            && headers::period(&column.name).iter().all(|own| *own == 0 || period.contains(own))
    };
    let beside: Vec<&(&SheetColumn, Words)> =
        free.iter().filter(is_money).filter(is_beside).take(8).collect();
    let parts = parts_of(total, &Vec::from_iter(beside.iter().map(|own| sum(own.0))));

    let find = |word, other| {
        beside.iter().find(|own| {
            own.1.has(word) && !own.1.any(&[other, Incurred, Expense, Recovery, Ceded, Net])
        })
    };
    if let (Some([incurred]), Some(paid), Some(reserved), None) =
        (loss.map(|part| &part.columns[..]), find(Paid, Reserve), find(Reserve, Paid), parts)
        && Words::of(&incurred.name).any(&[Incurred, Total])
    {
        let is_off = |&row: &usize| {
            let [all, first, second] =
                [incurred, paid.0, reserved.0].map(|column| column.figure(row).unwrap_or(0.0));
            (all - first - second).abs() > (0.005 * all.abs()).max(1.0)
        };
        if let Some(first) = rows().find(is_off) {
            warning!(
                warnings,
                "data",
                "not-reconciled/parts",
                "{paid:quoted} and {reserved:quoted} add up to {sum}, but {incurred:quoted} to {total}. They differ in {rows} {rows:row/rows}, first in row {row:plain}.",
                paid = &paid.0.name,
                reserved = &reserved.0.name,
                sum = (sum(paid.0) + sum(reserved.0)) * unit,
                incurred = &incurred.name,
                total = total * unit,
                rows = rows().filter(is_off).count(),
                row = sheet.row(first).number
            );
        }
    }

    let describe = |own: &(&SheetColumn, Words)| {
        let (column, words) = *own;
        let place = beside.iter().position(|other| other.0.index == column.index);
        let is_part = place.zip(parts).is_some_and(|(place, parts)| parts >> place & 1 == 1);
        let amount = is_money(&own).then(|| sum(column) * unit);
        let is_extra = loss.is_some()
            && amount.is_some_and(|amount| amount != 0.0)
            && words.any(&[Expense, Recovery])
            && !words.any(&[Including, Net, Gross])
            && !is_part;
        // Beside a sum of payments and reserves, a further one is most likely missing from it.
        let is_missing = loss.is_some_and(|part| part.columns.len() > 1)
            && place.is_some()
            && amount != Some(0.0)
            && words.any(&[Paid, Reserve])
            && !words.any(&[Net, Ceded, Total, Incurred])
            && !is_part;
        let reason = match () {
            _ if is_missing && !is_extra => {
                message!("unused-column/missing", "It may be a further part of each claim.")
            }
            _ if is_part => {
                message!("unused-column/part", "It is part of the amount that is taken.")
            }
            _ if is_extra => message!(
                "unused-column/extra",
                "It holds expenses or recoveries, which the amount does not take in."
            ),
            _ if amount.is_some() && loss.is_some() => {
                message!("unused-column/other", "Another column is taken as the amount.")
            }
            _ => message!("unused-column/none", "The price does not rest on it."),
        };
        Unused::new(FilePart::Column, sheet_name.map(Into::into), column.name.clone(), reason)
            .worth(amount, is_extra || is_missing)
    };
    free.iter().map(describe).collect()
}

/// The rows that were left out, by their reason. Those that lack an entry are one item, as each has a reason of its own.
pub fn rows(
    assignment: &Assignment,
    sheet_name: Option<&str>,
    left_out: &[LeftOut],
) -> Vec<Unused> {
    let mut groups: Vec<(&LeftOut, Vec<u32>)> = Vec::new();
    for left in left_out {
        let is_same = |own: &LeftOut| {
            own.cause == left.cause
                && (left.cause == Cause::Incomplete || own.reason == left.reason)
        };
        match groups.iter_mut().find(|own| is_same(own.0)) {
            Some((_, rows)) => rows.push(left.row),
            None => groups.push((left, vec![left.row])),
        }
    }
    let describe = |(first, rows): (&LeftOut, Vec<u32>)| {
        let numbers: Vec<String> = rows.iter().take(8).map(u32::to_string).collect();
        let name = numbers.join(", ") + if rows.len() > numbers.len() { ", …" } else { "" };
        let has_money = !matches!(first.cause, Cause::Title | Cause::Header | Cause::Note);
        let amount =
            rows.iter().filter(|_| has_money).map(|&row| assignment.loss_in_skipped(row)).sum();
        let (sheet, reason) = (sheet_name.map(Into::into), first.reason.clone());
        Unused { part: FilePart::Rows, sheet, name, reason, amount: None, matters: false }
            .worth(Some(amount), false)
    };
    groups.into_iter().map(describe).collect()
}

pub fn repeats(sheet: Option<String>, Tally { rows, amount }: Tally) -> Option<Unused> {
    let reason = message!(
        "unused-rows",
        "{rows} {rows:row repeats/rows repeat} a claim or a part of it, which counts once.",
        rows
    );
    (rows > 0).then(|| {
        Unused::new(FilePart::Rows, sheet, String::new(), reason).worth(Some(amount), false)
    })
}
