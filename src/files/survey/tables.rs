//! Finds the tables of a file, each with what its titles and notes say.

use super::blocks::{Piece, pieces};
use super::column_roles::Surveyed;
use super::facts::Facts;
use super::neighbours;
use super::profile::Profile;
use super::vocabulary::{Word, Words};
use crate::common::cache::{Cache, Same, cached};
use crate::common::error::{Result, error};
use crate::files::grid::{Cell, Row};
use crate::files::options::{Plan, ReadOptions, SheetChoice};
use crate::files::table::cleaning::read_sheet;
use crate::files::table::findings::{Cause, LeftOut};
use crate::files::table::headers;
use crate::files::table::prepare::open_table;
use crate::files::table::sheet::Sheet;
use crate::files::workbook::source::{Source, Workbook};
use std::rc::Rc;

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

type Sheets<'a> = Vec<(&'a Piece, Sheet<'a>)>;

self_cell::self_cell!(
    /// The blocks of a file, and the tables that were read from them.
    struct Blocks {
        owner: Vec<Piece>,
        #[covariant]
        dependent: Sheets,
    }
);

self_cell::self_cell!(
    /// A survey together with the cells that it borrows, so that it can be kept.
    pub struct OwnedSurvey {
        owner: Blocks,
        #[covariant]
        dependent: Survey,
    }
);

thread_local! {
    static LAST_SURVEYS: Cache<(Same<Workbook>, ReadOptions), Rc<OwnedSurvey>> = const { Cache::new(2) };
}

/// Surveys a file, within what the options already settle, and hands the survey to `then`.
pub fn with_survey<T>(
    bytes: &[u8],
    given: &ReadOptions,
    then: impl FnOnce(&Survey) -> Result<T>,
) -> Result<T> {
    let input = (Same(Workbook::of(bytes, given)?), given.clone());
    let kept = cached(&LAST_SURVEYS, input, |(workbook, given)| survey(&workbook.0.sheets, given))?;
    if kept.borrow_dependent().tables.is_empty() {
        // Reading the file in the plain way says what is wrong with it.
        let source = open_table(bytes, given, &mut Vec::new())?;
        read_sheet(&source.grid, given, source.separator, &mut Vec::new())?;
        return Err(error!("data", "no-data", "The file has no rows of data."));
    }
    then(kept.borrow_dependent())
}

fn survey(sources: &[Source], given: &ReadOptions) -> Result<Rc<OwnedSurvey>> {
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

    fn read(piece: &Piece) -> Option<(&Piece, Sheet<'_>)> {
        Some((
            piece,
            read_sheet(&piece.grid, &piece.options, piece.separator, &mut Vec::new()).ok()?,
        ))
    }
    let blocks = Blocks::new(all, |pieces| pieces.iter().filter_map(read).collect());
    Ok(Rc::new(OwnedSurvey::new(blocks, |blocks| {
        let facts = file_facts(&lines);
        let sheets = blocks.borrow_dependent().iter();
        let tables = sheets.map(|(piece, sheet)| table(piece, sheet, &lines, &facts)).collect();
        Survey { tables, facts, lines }
    })))
}

/// A unit holds for the whole file only where a line says "all figures".
fn file_facts(lines: &[Line]) -> Facts {
    let speaks_of_all = |line: &&Line| {
        headers::tokens(&line.text).iter().any(|word| {
            ["all", "alle", "samtliche", "tous", "tutti", "toutes", "tutte", "todos", "todas"]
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
    neighbours::compare(sheet, &mut profiles);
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
    let mut facts =
        Facts { unit: own.unit.or(farther.unit.filter(|_| !is_whole)), ..own.clone().or(&farther) };
    // Rows that are dated only by bands of years still say which years were observed.
    facts.periods.extend(profiles.iter().find_map(|each| each.years_spanned));
    let table = Surveyed {
        is_hidden: piece.sheet.as_ref().is_some_and(|sheet| sheet.hidden),
        options: &piece.options,
        stated: own,
        kind: None,
        facts,
        notes,
        profiles,
        title,
        sheet,
    };
    Surveyed { kind: table.find_kind(), ..table }
}

impl<'a> Survey<'a> {
    /// The table that a plan reads.
    pub fn table_of(&self, plan: &Plan) -> Option<&Surveyed<'a>> {
        let is_turned = plan.options.block.is_some_and(|block| block.transposed);
        self.tables
            .iter()
            .find(|table| table.is_turned() == is_turned && table.meets(&plan.options))
    }

    /// The lines that are no header and no row of a table of three columns or more.
    pub fn free_lines(&self) -> impl Iterator<Item = &Line> {
        let is_in = |table: &Surveyed, line: &Line| {
            let is_wide = table.profiles.len() > 2
                || table.profiles.iter().any(|each| each.times_share > 0.8);
            is_wide && !table.is_turned() && !line.is_alone && table.has_row(line)
        };
        self.lines.iter().filter(move |line| !self.tables.iter().any(|table| is_in(table, line)))
    }
}

impl Surveyed<'_> {
    pub fn is_turned(&self) -> bool {
        self.options.block.is_some_and(|block| block.transposed)
    }

    /// Whether it lies in the part of the file that some options read.
    pub fn meets(&self, options: &ReadOptions) -> bool {
        let [own, other] = [self.options, options].map(|each| each.block.unwrap_or_default());
        let is_on_sheet = options.sheet_name().is_none_or(|name| Some(name) == self.sheet_name());
        is_on_sheet
            && own.rows().start().max(other.rows().start())
                <= own.rows().end().min(other.rows().end())
            && own.columns().start().max(other.columns().start())
                <= own.columns().end().min(other.columns().end())
    }

    /// Whether a line is its header, one of its rows or one of their totals.
    pub fn has_row(&self, line: &Line) -> bool {
        let block = self.options.block.unwrap_or_default();
        let is_around = |left: &LeftOut| {
            left.row == line.row && matches!(left.cause, Cause::Title | Cause::Note)
        };
        line.sheet == self.sheet_name()
            && block.rows().contains(&line.row)
            && (block.transposed || !self.sheet.left_out.iter().any(is_around))
    }

    pub fn is_dated_by_day(&self) -> bool {
        self.profiles.iter().any(Profile::has_days)
    }
}
