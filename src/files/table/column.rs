//! Reads a column as numbers, dates or text, under the one convention that all its cells allow.

use super::findings::{ColumnKind, Problem, Question, QuestionKind};
use crate::common::notation::date::Date;
use crate::common::notation::{Convention, Readings, number};
use crate::common::words;
use crate::files::grid::{Cell, Grid};
use crate::files::meaning::Meaning;

/// The cells of one column, row by row.
#[derive(Clone, Copy)]
pub struct Cells<'a> {
    pub grid: &'a Grid,
    pub body: &'a [u32],
    pub column: u16,
}

impl<'a> Cells<'a> {
    fn iter(self) -> impl Iterator<Item = (u32, Option<Cell<'a>>)> {
        self.body.iter().map(move |&index| {
            let row = self.grid.row(index as usize);
            (row.number, row.get(self.column))
        })
    }
}

/// How many cells can be read only under the first convention, and only under the second.
#[derive(Debug, Clone, Copy, Default)]
pub struct Votes {
    pub first: usize,
    pub second: usize,
}

impl Votes {
    pub fn is_empty(self) -> bool {
        self.first + self.second == 0
    }

    /// The convention that all the telling cells agree on.
    pub fn unanimous(self) -> Option<Convention> {
        ((self.first == 0) != (self.second == 0)).then(|| self.majority())
    }

    fn majority(self) -> Convention {
        if self.second > self.first { Convention::Second } else { Convention::First }
    }
}

/// What the cells of a column say about its convention.
#[derive(Debug, Clone, Default)]
pub struct Evidence {
    count: usize,
    pub votes: Votes,
    /// The row of a cell that reads differently under the two, its text, and both readings.
    ambiguous: Option<(u32, String, [String; 2])>,
}

impl Evidence {
    fn add<T: Copy + PartialEq>(
        &mut self,
        readings: Readings<T>,
        row: u32,
        cell: Cell,
        show: impl Fn(T) -> String,
    ) {
        self.count += 1;
        match (readings.first, readings.second) {
            (Some(_), None) => self.votes.first += 1,
            (None, Some(_)) => self.votes.second += 1,
            (Some(first), Some(second)) if first != second && self.ambiguous.is_none() => {
                self.ambiguous = Some((row, cell.to_string(), [show(first), show(second)]));
            }
            _ => {}
        }
    }
}

/// A column that opens with so many texts and no figure is not read further.
const SURELY_TEXT: usize = 20_000;

/// A first pass over a column.
pub struct ColumnSurvey {
    pub kind: ColumnKind,
    pub evidence: Evidence,
    /// The currencies written beside its numbers, up to two.
    pub currencies: Vec<String>,
}

impl ColumnSurvey {
    pub fn of(cells: Cells) -> Self {
        let (mut numbers, mut dates, mut texts) = (Evidence::default(), Evidence::default(), 0);
        let mut currencies: Vec<String> = Vec::new();
        for (row, cell) in cells.iter() {
            let Some(cell) = cell else { continue };
            match Meaning::of(cell) {
                Meaning::Missing => {}
                Meaning::Text if texts == SURELY_TEXT && numbers.count + dates.count == 0 => break,
                Meaning::Text => texts += 1,
                Meaning::Date(readings) => dates.add(readings, row, cell, Date::in_words),
                Meaning::Number(readings, currency) => {
                    numbers.add(readings, row, cell, spelled_out);
                    let currency = number::currency_code(currency);
                    if !currency.is_empty()
                        && currencies.len() < 2
                        && !currencies.iter().any(|seen| seen.eq_ignore_ascii_case(currency))
                    {
                        currencies.push(currency.into());
                    }
                }
            }
        }
        let (kind, evidence) = if texts > numbers.count.max(dates.count) {
            (ColumnKind::Text, Evidence::default())
        } else if dates.count > 0 && dates.count >= numbers.count {
            (ColumnKind::Date, dates)
        } else {
            (ColumnKind::Number, numbers)
        };
        Self { kind, evidence, currencies }
    }

    /// Whether some cell's value depends on a convention that the column itself does not settle.
    pub fn is_open(&self) -> bool {
        let votes = self.evidence.votes;
        votes.unanimous().is_none() && (self.evidence.ambiguous.is_some() || !votes.is_empty())
    }

    /// The convention to read the column under, or the question that would settle it. The
    /// column's own cells decide first, then the user's `answer`, then the rest of the file.
    pub fn convention(
        &self,
        answer: Option<Convention>,
        elsewhere: Option<Convention>,
    ) -> Result<Convention, Question> {
        let votes @ Votes { first, second } = self.evidence.votes;
        if let Some(convention) = votes.unanimous().or(answer) {
            return Ok(convention);
        }
        // Where cells disagree, the fewer become problems, unless a third kind hangs on the choice.
        let majority = votes.majority();
        let Some((row, text, readings)) = self.evidence.ambiguous.clone() else {
            return Ok(majority);
        };
        if first.max(second) > 10 * first.min(second) {
            return Ok(majority);
        }
        let kind = if self.kind == ColumnKind::Date {
            QuestionKind::DayFirst
        } else {
            QuestionKind::Decimal
        };
        elsewhere.filter(|_| first == 0).ok_or(Question { kind, row, text, readings })
    }
}

/// A reading that cannot be taken for the other: 1250 without grouping, or 1.25 with its point.
fn spelled_out(number: f64) -> String {
    words::significant(number, 12).replace(',', "")
}

/// The figures of a column, with NaN for a row that has none. A date is held as 20190314.
pub fn read(cells: Cells, kind: ColumnKind, convention: Convention) -> (Vec<f64>, Vec<Problem>) {
    let mut problems = Vec::new();
    let figure = |(row, cell): (u32, Option<Cell>)| {
        let Some(cell) = cell else { return f64::NAN };
        let figure = match (kind, Meaning::of(cell)) {
            (_, Meaning::Missing) => return f64::NAN,
            (ColumnKind::Number, Meaning::Number(readings, _)) => readings.under(convention),
            (ColumnKind::Date, Meaning::Date(readings)) => {
                readings.under(convention).map(|date| date.packed().into())
            }
            _ => None,
        };
        if figure.is_none() {
            problems.push(Problem { row, text: cell.to_string() });
        }
        figure.unwrap_or(f64::NAN)
    };
    let figures = match kind {
        ColumnKind::Text => Vec::new(),
        _ => cells.iter().map(figure).collect(),
    };
    (figures, problems)
}
