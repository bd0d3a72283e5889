//! Signs that the columns which were taken do not hold what the calculator takes them for.

use super::assignment::{Assignment, never_calculated};
use super::outline::{Alternative, Outline};
use super::records::{Records, Tally};
use crate::common::error::{Warning, warning};
use crate::common::notation::number;
use crate::files::options::RowsAre;
use crate::files::roles::Role;
use crate::files::survey::vocabulary::{Word, Words};
use crate::files::table::findings::ColumnKind;
use crate::files::table::headers;
use crate::files::table::sheet::{Sheet, SheetColumn};
use crate::files::workbook::parser::SheetName;
use std::collections::{HashMap, HashSet};

/// Repeats and the order of dates are judged by so many rows.
const SAMPLE: usize = 50_000;

pub fn warn(
    assignment: &Assignment,
    name: Option<&SheetName>,
    records: &Records,
    warnings: &mut Vec<Warning>,
) {
    if let Some(name) = name.filter(|name| name.hidden) {
        warning!(
            warnings,
            "sheet",
            "hidden-sheet",
            "The sheet {sheet:quoted} is hidden in the workbook.",
            sheet = &name.name
        );
    }
    warn_of_columns(assignment, warnings);
    warn_of_marks(assignment, warnings);
    warn_of_readings(assignment, records, warnings);
    for role in [Role::Class, Role::Group].iter().filter_map(|role| records.data.get(role)) {
        warn_of_twins(&role.names, warnings);
    }
    if let [main, others @ ..] = &records.currencies[..] {
        for other in others.iter().filter(|other| other.rate.is_none()) {
            warning!(
                warnings,
                "rates",
                "mixed-currencies/rows",
                "The losses are in more than one currency: {amount:rough} in {rows} {rows:row/rows} are {other}, and count as {main} until you give a rate.",
                amount = other.total,
                rows = other.rows,
                other = &other.code,
                main = &main.code
            );
        }
    }
}

/// What the reading has made of the rows, where their sender may have meant something else.
fn warn_of_readings(
    Assignment { plan, .. }: &Assignment,
    records: &Records,
    warnings: &mut Vec<Warning>,
) {
    if plan.options.negated {
        warning!(
            warnings,
            "negated",
            "signs-turned",
            "Most amounts are negative, as in a ledger, so their signs were turned. The positive ones count as recoveries."
        );
    }
    let Tally { rows, amount } = records.struck;
    if rows > 0 && plan.options.skip_struck_rows {
        warning!(
            warnings,
            "skipStruckRows",
            "struck-rows/left-out",
            "{rows} {rows:row is/rows are} struck through, and left out. That is {amount} in losses.",
            rows,
            amount
        );
    } else if rows > 0 {
        warning!(
            warnings,
            "skipStruckRows",
            "struck-rows/kept",
            "{rows} {rows:row is/rows are} struck through, with losses of {amount}, and {rows:counts/count} like the others.",
            rows,
            amount
        );
    }
    let Tally { rows, amount } = records.repeated;
    if rows > 0 && plan.options.rows_of_claim.as_ref().is_some_and(|how| how.are == RowsAre::Copies)
    {
        warning!(
            warnings,
            "data",
            "repeated-rows/copies",
            "{rows} {rows:row repeats/rows repeat} an earlier claim with its amount, {amount} in all. Each claim counts once.",
            rows,
            amount
        );
    }
    for &(row, stated, sum) in &records.stated_totals {
        // The row is no longer kept, so what was said of that goes.
        warnings.retain(|own| {
            own.code != "possible-total" || own.values.get("row") != Some(&row.into())
        });
        warning!(
            warnings,
            "data",
            "not-reconciled/row",
            "Row {row:plain} gives a total of {stated}, but the rows above it add up to {sum}. It is left out. Rows may be missing or wrong.",
            row,
            stated,
            sum
        );
    }
}

/// Says what the rows that are left out, hidden or out of date are worth.
pub fn warn_of_rows(outline: &Outline, stale: Tally) -> Vec<Warning> {
    let mut warnings = Vec::new();
    let all = outline.total.unwrap_or(0.0).abs() + outline.incomplete.amount.abs();
    let Tally { rows, amount } = outline.incomplete;
    if amount != 0.0 {
        warning!(
            warnings,
            "data",
            "rows-left-out/money",
            "{rows} {rows:row/rows} with a blank or unreadable entry could not be used. That leaves out {amount} in losses, which is {share:rough%} of the money.",
            rows,
            amount,
            share = amount.abs() / all
        );
    } else if rows > 0 {
        warning!(
            warnings,
            "data",
            "rows-left-out/incomplete",
            "{rows} {rows:row/rows} with a blank or unreadable entry could not be used.",
            rows
        );
    }
    let Tally { rows, amount } = outline.hidden;
    if rows > 0 && !outline.plan.options.skip_hidden_rows {
        warning!(
            warnings,
            "skipHiddenRows",
            "hidden-rows",
            "{rows} {rows:row is/rows are} hidden or filtered out in the sheet, with losses of {amount}. Hidden rows were read like the others.",
            rows,
            amount
        );
    }
    if stale.rows > 0 {
        warning!(
            warnings,
            "data",
            "stale-valuation",
            "{rows} {rows:row has/rows have} no figure at the latest valuation, so an earlier one was taken: {amount} in all.",
            rows = stale.rows,
            amount = stale.amount
        );
    }
    warnings
}

pub fn warn_of_rivals(readings: &[Alternative], are_hidden: bool, warnings: &mut Vec<Warning>) {
    if let ([taken, rival, ..], true) = (readings, are_hidden) {
        let column = rival
            .columns
            .iter()
            .find(|name| !taken.columns.contains(name))
            .cloned()
            .unwrap_or_default();
        warning!(
            warnings,
            "data",
            "hidden-column/passed-over",
            "The column {column:quoted} is hidden, and was not taken. It adds up to {other}, against {total}.",
            column,
            other = rival.total,
            total = taken.total
        );
    }
}

fn warn_of_marks(Assignment { sheet, plan, .. }: &Assignment, warnings: &mut Vec<Warning>) {
    let marks = &sheet.grid.marks;
    for column in &sheet.columns {
        let is_taken = plan.roles.values().flatten().any(|&index| index == u32::from(column.index));
        if is_taken && marks.hidden_columns.contains(&column.index) {
            warning!(
                warnings,
                "data",
                "hidden-column/taken",
                "The column {column:quoted} was taken, though it is hidden in the sheet.",
                column = &column.name
            );
        }
        let may_be_meant = || {
            Words::of(&column.name).any(&[
                Word::Incurred,
                Word::Total,
                Word::Loss,
                Word::Money,
                Word::Premium,
                Word::Year,
            ])
        };
        if marks.uncalculated.contains(&column.index) && (is_taken || may_be_meant()) {
            warnings.push(Warning::new("data", never_calculated(&column.name)));
        }
    }
}

fn warn_of_columns(Assignment { sheet, plan, .. }: &Assignment, warnings: &mut Vec<Warning>) {
    let playing = |role| sheet.column(*plan.roles.get(&role)?.first()?);
    let is_unused = |column: &&SheetColumn| {
        !plan.roles.values().flatten().any(|&index| index == u32::from(column.index))
    };
    let unused = || sheet.columns.iter().filter(is_unused);
    let is_single = |role| plan.roles.get(&role).is_none_or(|columns| columns.len() == 1);
    if let (Some(amounts), Some(counts)) = (playing(Role::Amount), playing(Role::Count))
        && unused().any(|other| bound_bands(amounts, other) || bound_bands(other, amounts))
    {
        warning!(
            warnings,
            "data",
            "banded-counts",
            "The table seems to list bands. {column:quoted} must count all claims above an amount, not those within a band.",
            column = &counts.name
        );
    }
    if let Some(amounts) = playing(Role::Amount).or(playing(Role::Total))
        && is_single(Role::Amount)
        && is_single(Role::Total)
        && let Some(reserves) = unused().find(|other| {
            let is_paid =
                |name| Words::of(name).has(Word::Paid) && !Words::of(name).has(Word::Incurred);
            let is_blank_total = || {
                Words::of(&other.name).has(Word::Incurred)
                    && (0..sheet.body.len()).all(|position| sheet.label(position, other).is_none())
            };
            other.read_as == ColumnKind::Number
                && headers::are_paid_and_reserved(&amounts.name, &other.name)
                || is_paid(&amounts.name) && is_blank_total()
        })
    {
        warning!(
            warnings,
            "data",
            "paid-only",
            "Only {paid:quoted} was taken, without {reserved:quoted}. To price what was incurred, give both the role of the amount.",
            paid = &amounts.name,
            reserved = &reserves.name
        );
    }
    if playing(Role::Amount).is_some()
        && plan.options.valued_down.is_none()
        && plan.options.add_up_by.is_none()
        && plan.options.rows_of_claim.is_none()
        && let Some(numbers) = unused().find(|column| headers::is_claim_number(&column.name))
        && let Some(repeats) = repeated(sheet, &[numbers])
    {
        warning!(
            warnings,
            "data",
            "repeated-rows/claim",
            "An earlier claim number is repeated in {rows} {rows:row/rows}, first in row {row:plain}. Each row counts as a claim of its own.",
            rows = repeats.count,
            row = repeats.first_row
        );
    }
    if let (Some(class), Some(period)) = (playing(Role::Class), playing(Role::Period))
        && let key = Vec::from_iter(playing(Role::Group).into_iter().chain([class, period]))
        && let Some(repeats) = repeated(sheet, &key)
    {
        warning!(
            warnings,
            "data",
            "repeated-rows/class",
            "An earlier class and period are repeated in {rows} {rows:row/rows}, first in row {row:plain}. Each row counts as an observation of its own.",
            rows = repeats.count,
            row = repeats.first_row
        );
    }
    let cuts = |column: &&SheetColumn| {
        Words::of(&column.name).any(&[Word::State, Word::Waiting, Word::IndemnityPeriod])
    };
    if let Some(column) = unused().find(cuts).filter(|_| plan.roles.contains_key(&Role::Duration)) {
        warning!(
            warnings,
            "data",
            "durations-taken-whole",
            "{column:quoted} is not used. If some interruptions are unfinished, cut off or hidden by a waiting period, give it its role, or long cover is priced too low.",
            column = &column.name
        );
    }
    let in_millions = |text: &&str| text.ends_with(['m', 'M']) && number::read(text).is_some();
    if let Some(text) =
        playing(Role::Duration).and_then(|column| sheet.texts(column).find(in_millions))
    {
        warning!(
            warnings,
            "data",
            "scaled-duration",
            "The duration {text:quoted} was read as millions. Give durations as bare numbers in one unit.",
            text
        );
    }
}

/// Warns of names that differ only in capitals or spaces.
fn warn_of_twins(names: &[String], warnings: &mut Vec<Warning>) {
    let mut seen = HashMap::new();
    let twins = names.iter().find_map(|name| {
        Some((seen.insert(name.to_lowercase().replace(char::is_whitespace, ""), name)?, name))
    });
    if let Some((first, second)) = twins {
        warning!(
            warnings,
            "data",
            "similar-names",
            "{first:quoted} and {second:quoted} were kept apart. If they are the same, spell them alike.",
            first,
            second
        );
    }
}

struct Repeats {
    first_row: u32,
    count: usize,
}

/// The rows whose entries in these columns are those of an earlier row.
fn repeated(sheet: &Sheet, columns: &[&SheetColumn]) -> Option<Repeats> {
    let mut seen = HashSet::new();
    let entries = |position| -> Option<Vec<String>> {
        columns.iter().map(|column| sheet.label(position, column)).collect()
    };
    let is_repeat = |position: &usize| entries(*position).is_some_and(|row| !seen.insert(row));
    let mut repeats = (0..sheet.body.len().min(SAMPLE)).filter(is_repeat);
    let first_row = sheet.row(repeats.next()?).number;
    Some(Repeats { first_row, count: 1 + repeats.count() })
}

/// Whether each row's `to` is where the next row's `from` starts.
fn bound_bands(from: &SheetColumn, to: &SheetColumn) -> bool {
    let meets = |(from, to): (&f64, &f64)| (from - to).abs() <= 1.0;
    from.figures.len() > 2
        && to.figures.len() > 2
        && from.figures[1..].iter().zip(&to.figures).all(meets)
}
