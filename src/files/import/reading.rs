//! Reads a table by a plan, and guesses nothing.

use super::assignment::Assignment;
use super::outline::{self, Alternative, Outline};
use super::records::{Records, RoleData, Tally, ValuationData, are_a_year_apart};
use super::unused::{self, Unused};
use super::{column_warnings, preview};
use crate::common::check;
use crate::common::error::{Result, Warning};
use crate::common::input::gaps;
use crate::common::message::{Message, message};
use crate::common::notation::time_unit::TimeUnit;
use crate::files::options::{Joining, MOST_CHOICES, Plan, ReadOptions, RowsAre};
use crate::files::roles::{Role, Wanted};
use crate::files::table::cleaning::read_sheet;
use crate::files::table::findings::Cause;
use crate::files::table::prepare::open_table;
use crate::numerics::{StableSort, distinct};
use serde::Serialize;
use std::collections::BTreeMap;
use tsify::Tsify;

/// So many rows that were left out are listed; all are counted.
const LISTED: usize = 1_000;

#[derive(Debug, Clone, Serialize, Tsify)]
pub struct Import {
    pub outline: Outline,
    /// The records. There are none while the outline has an obstacle or a question.
    #[tsify(type = "Partial<Record<Role, RoleData>>")]
    pub data: BTreeMap<Role, RoleData>,
    pub valuations: Vec<ValuationData>,
    /// Whether the losses have dates, and two valuations that are a year apart.
    #[serde(rename = "canDevelop")]
    pub can_develop: bool,
    /// The number in the file of each record's row.
    #[serde(serialize_with = "gaps::write")]
    #[tsify(type = "ArrayLike<number>")]
    pub rows: Vec<f64>,
}

pub fn import_by(
    bytes: &[u8],
    plan: Plan,
    wanted: &[Wanted],
    around: Option<u32>,
) -> Result<Import> {
    check::length("rivals", plan.options.rivals.len(), 0, MOST_CHOICES)?;
    let (mut outline, records) = read_all(bytes, plan, wanted, around)?;
    if !outline.plan.options.rivals.is_empty()
        && outline.question.is_none()
        && outline.obstacle.is_none()
    {
        let mut readings = vec![alternative(&outline, &records)];
        let mut all_hidden = true;
        for rival in &outline.plan.options.rivals {
            let (other, records) = read_all(bytes, rival.clone(), wanted, None)?;
            all_hidden &= other.columns.iter().any(|column| column.hidden && column.role.is_some());
            // One reading that is its own rival is only to be confirmed.
            let rival = alternative(&other, &records);
            readings.extend(
                (rival.plan != readings[0].plan && other.obstacle.is_none()).then_some(rival),
            );
        }
        // What its sender hid is pointed out, but does not hold up the result.
        outline.must_choose = !all_hidden;
        column_warnings::warn_of_rivals(&readings, all_hidden, &mut outline.warnings);
        outline.readings = readings;
    }
    Ok(Import {
        can_develop: records.data.contains_key(&Role::Year)
            && are_a_year_apart(records.valuations.iter().map(|each| each.at)),
        outline,
        data: records.data,
        valuations: records.valuations,
        rows: records.rows.into_iter().map(f64::from).collect(),
    })
}

fn alternative(outline: &Outline, records: &Records) -> Alternative {
    let plan = Plan {
        options: ReadOptions { rivals: Vec::new(), chosen: true, ..outline.plan.options.clone() },
        roles: outline.plan.roles.clone(),
    };
    let name = |plan: &Plan| plan.options.sheet_name();
    let durations = || records.data.get(&Role::Duration).map(|data| data.values.iter().sum());
    Alternative {
        sheets: std::iter::once(&plan).chain(&plan.options.further).filter_map(name).collect(),
        columns: outline.taken(),
        treatment: treatment(outline).map(|message| message.text),
        first: records
            .data
            .get(&Role::Duration)
            .map_or(records.losses(), |data| &data.values)
            .iter()
            .copied()
            .filter(|own| own.is_finite())
            .take(3)
            .collect(),
        records: outline.records,
        total: outline.total.or_else(durations).unwrap_or(0.0),
        first_year: outline.years.first().copied(),
        last_year: outline.years.last().copied(),
        plan,
    }
}

/// What tells a reading from one that takes each row as it stands.
fn treatment(Outline { plan, columns, .. }: &Outline) -> Option<Message> {
    let name =
        |index: u32| columns.iter().find(|own| own.index == index).map(|own| own.name.clone());
    let ReadOptions { rows_of_claim, valued_down, add_up_by, further, .. } = &plan.options;
    let time = valued_down.map(|down| down.time);
    let losses = plan.roles.iter().find(|(role, _)| role.is_loss()).map_or(0, |(_, own)| own.len());
    Some(match rows_of_claim.as_ref().map(|how| (how.are, how)) {
        _ if further.iter().any(|own| own.options.joining == Some(Joining::Added)) => {
            message!("treatment/sheets", "Each claim's amounts are added up.")
        }
        Some((RowsAre::Parts, how)) => message!(
            "treatment/parts",
            "Each claim is its rows for {parts}.",
            parts = how.added.join(" + ")
        ),
        Some((RowsAre::Copies, _)) => message!("treatment/copies", "Repeated rows count once."),
        Some((_, how)) => message!(
            "treatment/latest",
            "Each claim counts at its latest {column:quoted}.",
            column = name(how.column?)?
        ),
        None if time.is_some() => message!(
            "treatment/latest",
            "Each claim counts at its latest {column:quoted}.",
            column = name(time?)?
        ),
        None if add_up_by.is_some() => message!(
            "treatment/added",
            "The rows are added up by {column:quoted}.",
            column = name((*add_up_by)?)?
        ),
        None if plan.options.stacked => {
            message!("treatment/stacked", "Each cell is a claim of its own.")
        }
        None if losses > 1 => message!("treatment/sum", "The columns are added up."),
        None => return None,
    })
}

/// With the further blocks of the plan.
fn read_all(
    bytes: &[u8],
    plan: Plan,
    wanted: &[Wanted],
    around: Option<u32>,
) -> Result<(Outline, Records)> {
    check::length("further", plan.options.further.len(), 0, 60)?;
    let (mut outline, mut records) = read_block(bytes, plan, wanted, around)?;
    let own = outline.plan.options.clone();
    for mut further in own.further {
        // What the user says of the first block holds for the others.
        let options = &mut further.options;
        (options.decimal, options.day_first, options.skip_hidden_rows) =
            (own.decimal, own.day_first, own.skip_hidden_rows);
        (options.without_years, options.rates) = (own.without_years.clone(), own.rates.clone());
        if options.shape == own.shape {
            (options.filters, options.units, options.add_up_by) =
                (own.filters.clone(), own.units.clone(), own.add_up_by);
            further.roles = outline.plan.roles.clone();
        }
        let joining = further.options.joining;
        let (more, more_records) = read_block(bytes, further, wanted, None)?;
        outline.unused.extend(more.unused);
        outline.used += more.used;
        outline.left_out_count += more.left_out_count;
        outline.years = distinct(outline.years.iter().chain(&more.years).copied());
        outline.question = outline.question.or(more.question);
        outline.obstacle = outline.obstacle.or(more.obstacle);
        outline.warnings.extend(more.warnings);
        records.join(more_records, joining);
    }
    outline.unused.extend(unused::repeats(outline.sheet.clone(), records.repeated));
    outline.warnings.extend(outline.unused.iter().filter_map(Unused::finding));
    outline.struck = records.struck;
    outline.records = records.rows.len() as u32;
    outline.total = records.data.keys().any(|role| role.is_loss()).then(|| {
        records.losses().iter().filter(|loss| !loss.is_nan()).fold(0.0, |sum, loss| sum + loss)
    });
    (outline.incomplete, outline.filtered, outline.hidden) =
        (records.incomplete, records.filtered, records.hidden);
    column_warnings::warn_of_rows(&outline, records.stale)
        .into_iter()
        .for_each(|warning| outline.warnings.push(warning));
    Ok((outline, records))
}

fn read_block(
    bytes: &[u8],
    plan: Plan,
    wanted: &[Wanted],
    around: Option<u32>,
) -> Result<(Outline, Records)> {
    for (name, factor) in plan
        .options
        .units
        .values()
        .map(|unit| ("units", unit))
        .chain(plan.options.rates.values().map(|rate| ("rates", rate)))
    {
        check::between(name, *factor, 1e-12, 1e12)?;
    }
    let (given, mut plan) = (plan.clone(), plan);
    plan.options.rows_of_claim.take_if(|_| plan.options.rows_alone);
    let mut warnings: Vec<Warning> = Vec::new();
    let source = open_table(bytes, &plan.options, &mut warnings)?;
    let sheet = read_sheet(&source.grid, &plan.options, source.separator, &mut warnings)?;
    let assignment = Assignment::new(&sheet, wanted, &plan);
    let (question, obstacle) = (assignment.question(), assignment.obstacle());
    let mut records = if question.is_none() && obstacle.is_none() {
        Records::of(&assignment)
    } else {
        Records::default()
    };
    column_warnings::warn(&assignment, source.sheet.as_ref(), &records, &mut warnings);

    for left in &sheet.left_out {
        match left.cause {
            Cause::Overlong => records.incomplete.add(Tally { rows: 1, amount: 0.0 }),
            Cause::ByChoice => records
                .filtered
                .add(Tally { rows: 1, amount: assignment.loss_in_skipped(left.row) }),
            _ => {}
        }
    }
    let mut left_out = std::mem::take(&mut records.left_out);
    left_out.extend_from_slice(&sheet.left_out);
    left_out.stable_sort_by_key(|left| left.row);
    let years: std::collections::BTreeSet<u32> =
        match records.data.iter().find(|(role, _)| role.is_time()) {
            Some((_, times)) => times
                .values
                .iter()
                .chain(&plan.options.without_years)
                .filter(|time| !time.is_nan())
                .map(|&time| time as u32)
                .collect(),
            None => (0..sheet.body.len())
                .filter_map(|position| assignment.year(position))
                .map(|year| year as u32)
                .collect(),
        };
    let name = source.sheet.as_ref().map(|sheet| sheet.name.as_str());
    let mut unused = unused::columns(&assignment, name, &left_out, &mut warnings);
    unused.extend(unused::rows(&assignment, name, &left_out));
    let outline = Outline {
        unused,
        struck: Tally::default(),

        preview: preview::rows(
            &source.grid,
            &sheet,
            &records.used,
            &left_out,
            preview::notable(&records, around),
        ),
        columns: outline::columns(&assignment),
        duration_unit: duration_unit(&assignment),
        header_row: sheet.header_row,
        used: records.used.len() as u32,
        records: 0,
        total: None,
        left_out_count: left_out.len() as u32,
        left_out: left_out.into_iter().take(LISTED).collect(),
        incomplete: Tally::default(),
        filtered: Tally::default(),
        hidden: Tally::default(),
        years: years.into_iter().map(f64::from).collect(),
        currencies: std::mem::take(&mut records.currencies),
        readings: Vec::new(),
        must_choose: false,
        sheets: source.sheets.clone(),
        sheet: source.sheet.as_ref().map(|sheet| sheet.name.clone()),
        separator: source.separator,
        plan: given,

        question,
        obstacle,
        warnings,
    };
    Ok((outline, records))
}

/// The unit that the header names, or that follows from times like 36:00 or from two dates.
fn duration_unit(assignment: &Assignment) -> Option<TimeUnit> {
    match assignment.part(|role| role == Role::Duration)?.columns[..] {
        [column] => {
            let has_spans = (0..assignment.sheet.body.len().min(50))
                .any(|position| assignment.sheet.span(column, position).is_some());
            TimeUnit::named_in(&column.name).or(has_spans.then_some(TimeUnit::Hours))
        }
        _ => Some(TimeUnit::Days),
    }
}
