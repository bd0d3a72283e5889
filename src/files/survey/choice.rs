//! Weighs the tables of a file against each other.

use super::blocks::{Piece, pieces};
use super::column_roles::{CLOSE, ColumnRoles, Surveyed};
use super::facts::Facts;
use super::profile::Profile;
use super::scores::NAMED;
use super::vocabulary::Word;
use super::vocabulary::Words;
use crate::common::error::{Result, error};
use crate::files::formats::source::{self, Source};
use crate::files::grid::{Cell, Row};
use crate::files::options::{Plan, ReadOptions, SheetChoice};
use crate::files::roles::{Need, Role, Wanted};
use crate::files::table::cleaning::read_sheet;
use crate::files::table::findings::{Cause, ColumnKind};
use crate::files::table::headers;
use crate::files::table::prepare::open_table;
use crate::files::table::sheet::Sheet;
use crate::numerics::{StableSort, distinct};

/// The tables of a file, and the lines of text around them.
pub struct Survey<'a> {
    pub tables: Vec<Surveyed<'a>>,
    /// What the whole file says, the cover note too.
    pub facts: Facts,
    /// Each short row that holds text, with the name of its sheet.
    pub lines: Vec<Line>,
}

pub struct Line {
    pub sheet: Option<String>,
    pub row: u32,
    pub text: String,
    /// Whether it is one cell, and so no header and no row of several titles.
    pub is_alone: bool,
}

fn text_of(row: Row) -> String {
    row.cells().map(|(_, cell)| cell.to_string()).collect::<Vec<_>>().join(" ")
}

fn lines_of(source: &Source) -> impl Iterator<Item = Line> {
    let has_text = |row: &Row| {
        row.cells()
            .any(|(_, cell)| matches!(cell, Cell::Text(text) if text.contains(char::is_alphabetic)))
    };
    let rows = source.grid.rows().take(150).filter(|row| row.filled() <= 5).filter(has_text);
    rows.map(|row| Line {
        sheet: source.sheet.as_ref().map(|sheet| sheet.name.clone()),
        row: row.number,
        text: text_of(row),
        is_alone: row.filled() == 1,
    })
}

/// Surveys a file, within what the options already settle, and hands the survey to `then`.
pub fn with_survey<T>(
    bytes: &[u8],
    given: &ReadOptions,
    then: impl FnOnce(&Survey) -> Result<T>,
) -> Result<T> {
    let sources = source::open_for_survey(bytes, given)?;
    let is_asked = |(place, source): &(usize, &Source)| match (&given.sheet, &source.sheet) {
        (Some(SheetChoice::Name(name)), Some(sheet)) => sheet.name == *name,
        (Some(SheetChoice::Position(position)), Some(_)) => *place as f64 == *position,
        _ => true,
    };
    let is_shown = |source: &&Source| source.sheet.as_ref().is_none_or(|sheet| !sheet.hidden);
    let lines: Vec<Line> = sources.iter().filter(is_shown).flat_map(lines_of).collect();
    let mut all = Vec::new();
    for (_, source) in sources.iter().enumerate().filter(is_asked) {
        all.extend(pieces(source, given)?);
    }
    let sheets: Vec<(&Piece, Result<Sheet>)> = all
        .iter()
        .map(|piece| {
            (piece, read_sheet(&piece.grid, &piece.options, piece.separator, &mut Vec::new()))
        })
        .collect();
    let facts = file_facts(&lines);
    let mut tables = Vec::new();
    for (piece, sheet) in &sheets {
        tables.extend(sheet.as_ref().ok().map(|sheet| table(piece, sheet, &lines, &facts)));
    }
    if tables.is_empty() {
        // Reading the file in the plain way says what is wrong with it.
        let source = open_table(bytes, given, &mut Vec::new())?;
        read_sheet(&source.grid, given, source.separator, &mut Vec::new())?;
        return Err(error!("data", "no-data", "The file has no rows of data."));
    }
    then(&Survey { tables, facts, lines })
}

/// A unit holds for the whole file only where a line says "all figures".
fn file_facts(lines: &[Line]) -> Facts {
    let speaks_of_all = |line: &&Line| {
        headers::tokens(&line.text).iter().any(|word| {
            ["all", "alle", "samtliche", "tous", "tutti", "toutes", "tutte"]
                .contains(&word.as_str())
        })
    };
    let unit = Facts::of(lines.iter().filter(speaks_of_all).map(|line| line.text.as_str())).unit;
    Facts { unit, ..Facts::of(lines.iter().map(|line| line.text.as_str())) }
}

fn table<'a>(piece: &'a Piece, sheet: &'a Sheet<'a>, lines: &[Line], file: &Facts) -> Surveyed<'a> {
    let name = piece.sheet.as_ref().map(|sheet| sheet.name.clone());
    let block = piece.options.block.unwrap_or_default();
    let around = |cause| {
        sheet
            .left_out
            .iter()
            .filter(move |left| left.cause == cause)
            .take(30)
            .filter_map(|left| piece.grid.row_numbered(left.row))
            .map(text_of)
    };
    let on_sheet = || lines.iter().filter(|line| line.sheet == name);
    let mut titles: Vec<String> = around(Cause::Title).collect();
    if block.transposed {
        let first = block.first_row.unwrap_or(1);
        titles.extend(
            on_sheet()
                .filter(|line| (first.saturating_sub(4)..first).contains(&line.row))
                .map(|line| line.text.clone()),
        );
    }
    titles.reverse();
    // A line of text right below the last row is among the rows.
    let closing = (0..sheet.body.len())
        .rev()
        .map(|position| sheet.row(position))
        .take_while(|row| row.filled() == 1 && sheet.columns.len() > 1)
        .take(10)
        .map(text_of);
    let notes: Vec<String> = around(Cause::Note).chain(closing).collect();
    let own = Facts::of(titles.iter().chain(&notes).chain(&name).map(String::as_str));
    // The lines that open a sheet speak for all its tables, unless a table names its own currency.
    let opening =
        on_sheet().zip(1..).take_while(|(line, number)| line.row <= number + 2 && *number <= 4);
    let farther = Facts::of(
        opening
            .filter(|(line, _)| line.is_alone && block.first_row.or(block.first_column).is_some())
            .map(|(line, _)| line.text.as_str()),
    )
    .or(file);
    let title = Words::of(
        &name.into_iter().chain(titles.into_iter().take(2)).collect::<Vec<_>>().join(" "),
    );
    let mut profiles: Vec<Profile> =
        sheet.columns.iter().take(500).map(|column| Profile::of(sheet, column)).collect();
    // Under the title "Premium", a column may be headed by nothing but its unit.
    let mut measures = profiles.iter_mut().filter(|each| each.is_number() && !each.is_years);
    if let (Some(only), None) = (measures.next(), measures.next())
        && !title.has(Word::Loss)
        && !only.words.any(&[
            Word::Loss,
            Word::Incurred,
            Word::Paid,
            Word::Index,
            Word::Exposure,
            Word::Count,
        ])
    {
        only.words = only.words.with(title, &[Word::Premium, Word::Exposure]);
    }
    // Figures that already exceed the table's own threshold are in whole units.
    let exceeds = |threshold: f64| {
        profiles.iter().any(|each| {
            each.words.any(&[Word::Loss, Word::Incurred])
                && !each.is_identifier()
                && each.is_number()
                && each.figures.iter().filter(|&&figure| figure >= threshold).count() * 2
                    > each.figures.len()
        })
    };
    let is_whole = match own.thresholds.first() {
        Some(stated) => stated.value >= 1e4 && exceeds(stated.value),
        None => own.currency.is_some(),
    };
    Surveyed {
        facts: Facts { unit: own.unit.or(farther.unit.filter(|_| !is_whole)), ..own.or(&farther) },
        is_hidden: piece.sheet.as_ref().is_some_and(|sheet| sheet.hidden),
        options: &piece.options,
        profiles,
        title,
        sheet,
    }
}

/// A table as one that a calculator wants.
pub struct Candidate<'a> {
    pub table: &'a Surveyed<'a>,
    pub assigned: ColumnRoles,
    pub score: f64,
}

impl Surveyed<'_> {
    /// The different years of the rows.
    pub fn years(&self, plan: &Plan) -> Vec<f64> {
        let column = self.with_role(plan, Role::Year).or(self.with_role(plan, Role::Date));
        distinct(column.iter().flat_map(|column| &column.times).map(|time| time.floor()))
    }

    /// How much it looks like a list of single losses, beyond what its columns' scores say.
    fn merit_as_losses(&self, assigned: &ColumnRoles) -> f64 {
        use Word::*;
        let rows = self.sheet.body.len();
        let has_days =
            self.profiles.iter().any(|profile| profile.column.read_as == ColumnKind::Date);
        let is_yearly = rows > 2
            && !has_days
            && self.years(&assigned.plan).len() + 1 >= rows
            && self.claim_numbers().is_none();
        let is_dated = has_days || self.profiles.iter().any(|profile| profile.is_years);
        let is_terms = !is_dated && (self.has(Attachment) && self.has(Limit) || self.has(Premium));
        15.0 * self.title.weight(Loss) + 10.0 * f64::from(self.claim_numbers().is_some())
            - 20.0 * self.title.weight(Summary)
            - f64::from(is_yearly)
                * if self.has(Premium) || self.has(Count) || self.has(Exposure) {
                    60.0
                } else {
                    30.0
                }
            - 60.0 * f64::from(is_terms)
    }

    fn candidate<'a>(&'a self, wanted: &[Wanted]) -> Candidate<'a> {
        let assigned = self.assign_roles(wanted);
        let has_either = wanted
            .iter()
            .any(|want| want.need == Need::Either && assigned.score_of(want.role).is_some());
        let of_role = |want: &Wanted| match (want.need, assigned.score_of(want.role)) {
            (Need::Required | Need::Either, Some(score)) => score,
            (Need::Either, None) if has_either => 0.0,
            (Need::Required | Need::Either, None) => -100.0,
            (_, score) => score.unwrap_or(0.0) * if want.role.is_time() { 0.4 } else { 0.05 },
        };
        let lists_losses = wanted.iter().any(|want| want.role == Role::Amount)
            && wanted.iter().all(|want| want.role != Role::Count);
        let score = wanted.iter().map(of_role).sum::<f64>()
            + 3.0 * (self.sheet.body.len() as f64 + 0.01).ln()
            + if lists_losses { self.merit_as_losses(&assigned) } else { 0.0 }
            - 40.0 * self.title.weight(Word::Earlier)
            - 25.0 * f64::from(self.options.block.is_some_and(|block| block.transposed))
            - 90.0 * f64::from(self.is_hidden);
        Candidate { table: self, assigned, score }
    }
}

impl<'a> Survey<'a> {
    /// From the likeliest to the least likely.
    pub fn candidates(&'a self, wanted: &[Wanted]) -> Vec<Candidate<'a>> {
        let mut all: Vec<Candidate> =
            self.tables.iter().map(|table| table.candidate(wanted)).collect();
        all.stable_sort_by(|a, b| b.score.total_cmp(&a.score));
        all
    }

    /// The table that is meant. If the user chose one in an earlier file of the same shape, it is that one.
    pub fn choose(&'a self, wanted: &[Wanted], like: Option<&Plan>) -> Candidate<'a> {
        let mut all = self.candidates(wanted);
        if let Some(like) = like.filter(|like| like.options.chosen) {
            let same_shape =
                |each: &Candidate| each.assigned.plan.options.shape == like.options.shape;
            let same_sheet = all.iter().position(|each| {
                same_shape(each) && each.table.options.sheet == like.options.sheet
            });
            if let Some(place) = same_sheet.or_else(|| all.iter().position(same_shape)) {
                return all.swap_remove(place).with_choices_of(like);
            }
        }
        // Of several valuations of one list, the latest counts.
        let valuation = |each: &Candidate| each.table.facts.valuation;
        let near = all.iter().take_while(|each| each.score + 2.0 * CLOSE >= all[0].score).count();
        let latest = all[..near].iter().map(valuation).max().flatten();
        let mut near: Vec<Candidate> = all
            .drain(..near)
            .filter(|each| valuation(each).is_none_or(|own| Some(own) == latest))
            .collect();
        let mut best = near.remove(0);
        near.retain(|other| {
            other.assigned.scores.iter().any(|(role, score)| role.is_loss() && *score >= NAMED)
                && other.table.options.block.is_none_or(|block| !block.transposed)
        });
        best.take_in(near);
        best
    }
}

impl Candidate<'_> {
    /// Other tables that score alike either continue this one, or are asked about.
    fn take_in(&mut self, others: Vec<Candidate>) {
        let bare = |each: &Candidate| Plan {
            options: ReadOptions { rivals: Vec::new(), ..each.assigned.plan.options.clone() },
            roles: each.assigned.plan.roles.clone(),
        };
        let mut years = self.table.years(&self.assigned.plan);
        let mut rivals = Vec::new();
        for other in others {
            let own = other.table.years(&other.assigned.plan);
            let follows = !own.is_empty()
                && !years.is_empty()
                && own.iter().all(|year| !years.contains(year))
                && other.table.shape() == self.table.shape();
            let by_status =
                [self.table, other.table].iter().all(|table| table.title.has(Word::Status));
            if follows || by_status {
                years.extend(own);
                self.assigned.plan.options.further.push(bare(&other));
            } else if other.score + CLOSE >= self.score {
                rivals.push(bare(&other));
            }
        }
        if !rivals.is_empty() {
            let mut together = bare(self);
            together.options.further.extend(rivals.iter().cloned());
            self.assigned.plan.options.rivals.extend(rivals.into_iter().take(4).chain([together]));
        }
    }

    fn with_choices_of(mut self, like: &Plan) -> Self {
        let (guessed, before) = (self.assigned.plan, &like.options);
        let same_loss = [Role::Amount, Role::Total]
            .iter()
            .all(|role| guessed.roles.get(role) == like.roles.get(role));
        let options = ReadOptions {
            valuations: if same_loss { guessed.options.valuations.clone() } else { Vec::new() },
            rivals: Vec::new(),
            filters: before.filters.clone(),
            add_up_by: before.add_up_by,
            skip_hidden_rows: before.skip_hidden_rows,
            chosen: true,
            ..guessed.options
        };
        self.assigned.plan = self.table.completed(Plan { options, roles: like.roles.clone() });
        self
    }
}
