//! A sheet read as a table: named columns of one kind each, over the rows that hold data.

use super::column::{self, Cells, ColumnSurvey, Votes};
use super::findings::{Cause, ColumnKind, LeftOut, Problem, Question};
use super::{header_rows, layout};
use crate::common::error::{Result, Warning, warning};
use crate::common::message::message;
use crate::common::notation::Convention;
use crate::common::notation::date::{self, Date};
use crate::files::grid::{Cell, Grid, Row};
use crate::files::limits;
use crate::files::meaning::Meaning;
use crate::files::options::{ReadOptions, Separator};
use crate::files::roles::Role;

pub struct Sheet<'a> {
    pub grid: &'a Grid,
    pub header_row: Option<u32>,
    /// The rows of data, as indices into the grid.
    pub body: Vec<u32>,
    pub columns: Vec<SheetColumn>,
    pub left_out: Vec<LeftOut>,
}

pub struct SheetColumn {
    /// Its place in the sheet, from 0.
    pub index: u16,
    pub name: String,
    /// Number, date or text, even while a question is open.
    pub read_as: ColumnKind,
    pub question: Option<Question>,
    pub convention: Convention,
    /// See [`column::read`]. While a question is open they are under the first convention.
    pub figures: Vec<f64>,
    pub problems: Vec<Problem>,
    /// Whether nearly every row has an entry here.
    is_dense: bool,
}

impl SheetColumn {
    pub fn figure(&self, position: usize) -> Option<f64> {
        self.figures.get(position).copied().filter(|figure| !figure.is_nan())
    }
    /// Its number in any row of the grid, be that among the table's or not.
    pub fn number_in(&self, row: Row) -> Option<f64> {
        match Meaning::of(row.get(self.index)?) {
            Meaning::Number(readings, _) => readings.preferring(self.convention),
            _ => None,
        }
    }

    pub fn kind(&self) -> ColumnKind {
        if self.question.is_some() { ColumnKind::Ambiguous } else { self.read_as }
    }
}

impl<'a> Sheet<'a> {
    /// With its totals still among the rows.
    pub fn read(
        grid: &'a Grid,
        options: &ReadOptions,
        separator: Option<Separator>,
        warnings: &mut Vec<Warning>,
    ) -> Result<Self> {
        let rows_above = options.block.map_or(0, |block| block.rows_above);
        let layout = layout::find(grid, options.header_row, rows_above)?;
        let header_row = layout.header.map(|header| header.number);
        let mut sheet = Self {
            grid,
            header_row,
            body: layout.body,
            columns: Vec::new(),
            left_out: layout.left_out,
        };
        limits::cells(sheet.body.len().saturating_mul(layout.columns.len()))?;
        let skipped: std::collections::BTreeSet<u32> = options.skip_rows.iter().copied().collect();
        let unwanted =
            (0..sheet.body.len()).filter(|&position| skipped.contains(&sheet.row(position).number));
        sheet.leave_out(&unwanted.collect::<Vec<_>>(), Cause::ByChoice);

        if !options.skips.filler_rows {
            sheet.leave_out_filler(layout.columns.len());
        }

        let cells = |column| Cells { grid, body: &sheet.body, column };
        let surveys: Vec<ColumnSurvey> =
            layout.columns.iter().map(|&column| ColumnSurvey::of(cells(column))).collect();
        let conventions = Conventions::of(&surveys, options, separator);
        let read = |(&index, survey): (&u16, &ColumnSurvey)| {
            let name = match layout.header {
                Some(header) if options.skips.stacking_headers => {
                    header.get(index).map(|cell| one_line(&cell.to_string()))
                }
                header => header
                    .and_then(|header| header_rows::name(grid, header.number, rows_above, index)),
            };
            let name = name.unwrap_or_else(|| format!("Column {}", letters(index)));
            let convention = conventions.settle(survey, &name, warnings);
            let (figures, problems) = column::read(
                cells(index),
                survey.kind,
                *convention.as_ref().unwrap_or(&Convention::First),
            );
            let entries = sheet
                .body
                .iter()
                .take(1_000)
                .filter(|&&row| grid.row(row as usize).get(index).is_some());
            let is_dense = 3 * entries.count() >= 2 * sheet.body.len().min(1_000);
            SheetColumn {
                index,
                name,
                read_as: survey.kind,
                convention: *convention.as_ref().unwrap_or(&Convention::First),
                question: convention.err(),
                figures,
                problems,
                is_dense,
            }
        };
        sheet.columns = layout.columns.iter().zip(&surveys).map(read).collect();

        Ok(sheet)
    }

    /// Below the data, the formulas of a template give zeros and errors in some of its columns.
    fn leave_out_filler(&mut self, width: usize) {
        let is_empty = |cell: Cell| match cell {
            Cell::Number(number) => number == 0.0 || number == 1900.0,
            Cell::Text(text) => ["0", "-", "0.00", "0,00"].contains(&text) || text.starts_with('#'),
            Cell::Date(_) => false,
        };
        let is_filler =
            |row: &Row| row.filled() < width && row.cells().all(|(_, cell)| is_empty(cell));
        let closing =
            (0..self.body.len()).rev().map(|position| self.row(position)).take_while(is_filler);
        let rows: Vec<u32> = closing.map(|row| row.number).collect();
        if (3..self.body.len()).contains(&rows.len()) {
            let reason =
                message!("left-out/filler", "It holds only the empty results of a template.");
            self.left_out
                .extend(rows.iter().map(|&row| LeftOut::because(row, Cause::Outside, &reason)));
            self.body.truncate(self.body.len() - rows.len());
        }
    }

    pub fn row(&self, position: usize) -> Row<'a> {
        self.grid.row(self.body[position] as usize)
    }

    pub fn column(&self, index: u32) -> Option<&SheetColumn> {
        self.columns.iter().find(|column| u32::from(column.index) == index)
    }

    /// The cells of a column that hold text.
    pub fn texts(&self, column: &SheetColumn) -> impl Iterator<Item = &'a str> {
        (0..self.body.len()).filter_map(|position| match self.row(position).get(column.index) {
            Some(Cell::Text(text)) => Some(text),
            _ => None,
        })
    }

    /// A cell as a label. "NA" may be North America, so only marks that are no name count as blank.
    pub fn label(&self, position: usize, column: &SheetColumn) -> Option<String> {
        let cell = self.row(position).get(column.index)?;
        let is_name = column.read_as == ColumnKind::Text
            && matches!(cell, Cell::Text("NA" | "None" | "none" | "Nan"));
        (is_name || Meaning::of(cell) != Meaning::Missing).then(|| cell.to_string())
    }

    /// A column's figure with no unit applied: a time in years, or else the number itself.
    pub fn plain_figure(&self, role: Role, column: &SheetColumn, position: usize) -> Option<f64> {
        if role == Role::Year && column.read_as == ColumnKind::Text {
            return date::year_in(&self.label(position, column)?);
        }
        let figure = *column.figures.get(position).filter(|figure| !figure.is_nan())?;
        if !role.is_time() {
            return (column.read_as == ColumnKind::Number).then_some(figure);
        }
        let is_year =
            role == Role::Year && figure.fract() == 0.0 && (1600.0..=2400.0).contains(&figure);
        if is_year { Some(figure) } else { Date::from_number(figure).map(Date::in_years) }
    }

    /// Whether a row lacks an entry that nearly all the others have.
    pub fn has_gap(&self, position: usize) -> bool {
        self.columns.iter().filter(|column| column.is_dense).any(|column| match column.read_as {
            ColumnKind::Text => self.row(position).get(column.index).is_none(),
            _ => column.figures[position].is_nan(),
        })
    }

    /// Removes the rows at the rising `positions`.
    pub fn leave_out(&mut self, positions: &[usize], cause: Cause) {
        fn remove<T>(list: &mut Vec<T>, positions: &[usize]) {
            let mut position = 0..;
            list.retain(|_| {
                position.next().is_some_and(|at| positions.binary_search(&at).is_err())
            });
        }
        if positions.is_empty() {
            return;
        }
        let numbers: Vec<u32> =
            positions.iter().map(|&position| self.row(position).number).collect();
        self.left_out.extend(numbers.iter().map(|&row| LeftOut::new(row, cause)));
        remove(&mut self.body, positions);
        for column in &mut self.columns {
            remove(&mut column.figures, positions);
            column.problems.retain(|problem| numbers.binary_search(&problem.row).is_err());
        }
    }
}

/// What the user and the file as a whole say about decimal marks and the order of dates.
struct Conventions {
    numbers: Hints,
    dates: Hints,
    comma_separated: bool,
    /// With a block, the import looks at the currencies of the columns that it takes.
    warns_of_currencies: bool,
}

#[derive(Clone, Copy)]
struct Hints {
    /// The user's.
    answer: Option<Convention>,
    /// What the other columns show.
    elsewhere: Option<Convention>,
}

impl Conventions {
    fn of(surveys: &[ColumnSurvey], options: &ReadOptions, separator: Option<Separator>) -> Self {
        let shown = |kind: ColumnKind| {
            let mut all = Votes::default();
            for survey in surveys.iter().filter(|survey| survey.kind == kind) {
                all.first += survey.evidence.votes.first;
                all.second += survey.evidence.votes.second;
            }
            all.unanimous()
        };
        let order = |day_first| if day_first { Convention::First } else { Convention::Second };
        Self {
            numbers: Hints {
                answer: options.decimal.map(Into::into),
                elsewhere: shown(ColumnKind::Number),
            },
            dates: Hints {
                answer: options.day_first.map(order),
                elsewhere: shown(ColumnKind::Date),
            },
            comma_separated: separator == Some(Separator::Comma),
            warns_of_currencies: options.block.is_none(),
        }
    }

    fn settle(
        &self,
        survey: &ColumnSurvey,
        column: &str,
        warnings: &mut Vec<Warning>,
    ) -> std::result::Result<Convention, Question> {
        if let ([first, second], true) = (&survey.currencies[..], self.warns_of_currencies) {
            warning!(
                warnings,
                "data",
                "mixed-currencies",
                "{column:quoted} has amounts in {first} and in {second}. Nothing was converted.",
                column,
                first,
                second
            );
        }
        let Hints { answer, elsewhere } =
            if survey.kind == ColumnKind::Date { self.dates } else { self.numbers };
        let convention = survey.convention(answer, elsewhere).or_else(|question| {
            // Where commas separate cells, a point in a number is the decimal mark.
            let pointed = self.comma_separated
                && survey.kind == ColumnKind::Number
                && !question.text.contains(',');
            if pointed && survey.evidence.votes.is_empty() {
                Ok(Convention::First)
            } else {
                Err(question)
            }
        })?;
        if answer.is_none() && survey.evidence.votes.is_empty() && survey.is_open() {
            warnings.push(inferred(column, survey.kind, convention));
        }
        Ok(convention)
    }
}

fn inferred(column: &str, kind: ColumnKind, convention: Convention) -> Warning {
    let (field, message) = match (kind == ColumnKind::Date, convention) {
        (true, Convention::First) => (
            "dayFirst",
            message!(
                "inferred-convention/day-first",
                "{column:quoted} was read with the day first, as the rest of the file suggests.",
                column
            ),
        ),
        (true, Convention::Second) => (
            "dayFirst",
            message!(
                "inferred-convention/month-first",
                "{column:quoted} was read with the month first, as the rest of the file suggests.",
                column
            ),
        ),
        (false, Convention::First) => (
            "decimal",
            message!(
                "inferred-convention/point",
                "{column:quoted} was read with a decimal point, as the rest of the file suggests.",
                column
            ),
        ),
        (false, Convention::Second) => (
            "decimal",
            message!(
                "inferred-convention/comma",
                "{column:quoted} was read with a decimal comma, as the rest of the file suggests.",
                column
            ),
        ),
    };
    Warning::new(field, message)
}

/// Excel's name for a column: A, B, …, Z, AA.
pub fn letters(index: u16) -> String {
    let last = char::from(b'A' + (index % 26) as u8);
    if index < 26 { last.into() } else { format!("{}{last}", letters(index / 26 - 1)) }
}

fn one_line(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}
