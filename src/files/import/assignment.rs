//! The wanted roles, each with the columns that play it, and what they hold in a row.

use crate::common::error::Error;
use crate::common::message::{Message, message};
use crate::common::notation::band;
use crate::files::grid::Cell;
use crate::files::options::Plan;
use crate::files::roles::{Need, Role, Wanted};
use crate::files::table::findings::{ColumnKind, Question};
use crate::files::table::headers;
use crate::files::table::sheet::{Sheet, SheetColumn};
use crate::numerics::StableSort;

pub struct Part<'a> {
    pub want: Wanted,
    pub columns: Vec<&'a SheetColumn>,
}

pub struct Assignment<'a> {
    pub sheet: &'a Sheet<'a>,
    pub plan: &'a Plan,
    pub parts: Vec<Part<'a>>,
    /// How many periods run across.
    pub periods: usize,
}

impl<'a> Assignment<'a> {
    pub fn new(sheet: &'a Sheet, wanted: &[Wanted], plan: &'a Plan) -> Self {
        let part = |&want: &Wanted| {
            let want = Wanted {
                across: want.across || plan.options.stacked && want.role == Role::Amount,
                ..want
            };
            let playing = || {
                plan.roles
                    .get(&want.role)
                    .into_iter()
                    .flatten()
                    .filter_map(|&index| sheet.column(index))
            };
            // An optional column comes into use with its first entry.
            let has_entry = |column: &SheetColumn| {
                (0..sheet.body.len())
                    .any(|position| sheet.row(position).get(column.index).is_some())
            };
            let in_use = want.need != Need::Optional || playing().any(has_entry);
            let mut columns: Vec<_> = playing().filter(|_| in_use).collect();
            if want.across {
                // Losses from 2019 up may stand beside premiums from 2023 down.
                columns.stable_sort_by_key(|column| (headers::period(&column.name), column.index));
            }
            Part { want, columns }
        };
        let parts: Vec<Part> = wanted.iter().map(part).collect();
        let periods = parts
            .iter()
            .filter(|part| part.want.across)
            .map(|part| part.columns.len())
            .fold(1, usize::max);
        Self { sheet, plan, parts, periods }
    }

    pub fn part(&self, test: fn(Role) -> bool) -> Option<&Part<'a>> {
        self.parts.iter().find(|part| test(part.want.role) && !part.columns.is_empty())
    }

    /// What a role has in a row, in its unit. Several columns of money are added up.
    pub fn figure(&self, role: Role, columns: &[&SheetColumn], position: usize) -> Option<f64> {
        let sheet = self.sheet;
        if self.plan.options.skips.interpreting_figures {
            return sheet.plain_figure(role, columns[0], position);
        }
        let number = |column: &SheetColumn| {
            column.figure(position).filter(|_| column.read_as == ColumnKind::Number)
        };
        let figure = match (role, columns) {
            _ if role.is_time() => {
                return columns.iter().find_map(|column| sheet.time(role, column, position));
            }
            (Role::Duration, [_, _, ..]) => sheet.days_between(columns, position)?,
            (Role::Duration, [column]) => {
                sheet.span(column, position).or_else(|| number(column))?
            }
            (_, [column]) if role.is_edge() && number(column).is_none() => {
                let text = sheet.label(position, column)?;
                band::read(&text)?[usize::from(role == Role::To)]?
            }
            (_, [column]) => number(column)?,
            _ => {
                // A part that is blank is 0, but one that cannot be read spoils the sum.
                let row = sheet.row(position).number;
                let is_unreadable = |column: &&SheetColumn| {
                    column.problems.binary_search_by_key(&row, |problem| problem.row).is_ok()
                        || matches!(sheet.row(position).get(column.index), Some(Cell::Text(text)) if text.starts_with('#'))
                };
                columns
                    .iter()
                    .filter_map(|column| number(column))
                    .reduce(|sum, part| sum + part)
                    .filter(|_| !columns.iter().any(is_unreadable))?
            }
        };
        let figure =
            if self.plan.options.negated && role.is_loss() { 0.0 - figure } else { figure };
        Some(self.plan.options.units.get(&role).map_or(figure, |unit| scaled(figure, *unit)))
    }

    /// What can be read of the loss in a row that was left out.
    pub fn loss_in_skipped(&self, row: u32) -> f64 {
        let (Some(part), Some(row)) = (self.part(Role::is_loss), self.sheet.grid.row_numbered(row))
        else {
            return 0.0;
        };
        part.columns
            .iter()
            .filter_map(|column| column.number_in(row))
            .fold(0.0, |sum, part| sum + part)
            * self.plan.options.units.get(&part.want.role).unwrap_or(&1.0)
    }

    /// The year of a row, by its time or by its period.
    pub fn year(&self, position: usize) -> Option<f64> {
        let part = self.part(Role::is_time).or_else(|| self.part(|role| role == Role::Period))?;
        let time = part.columns.iter().find_map(|column| {
            self.sheet.time(Role::Year, column, position).filter(|_| {
                part.want.role.is_time()
                    || column.figure(position).is_none_or(|figure| figure > 99.0)
            })
        });
        time.map(f64::floor)
    }

    pub fn question(&self) -> Option<Question> {
        let figures = self.parts.iter().filter(|part| !part.want.role.is_label());
        figures.flat_map(|part| &part.columns).find_map(|column| column.question.clone())
    }

    /// What is wrong with the choice of columns.
    pub fn obstacle(&self) -> Option<Error> {
        let either = self
            .parts
            .iter()
            .filter(|part| part.want.need == Need::Either && !part.columns.is_empty())
            .count();
        self.parts.iter().find_map(|Part { want: Wanted { role, need, across }, columns }| {
            let joins = !self.plan.options.skips.interpreting_figures
                && (role.is_loss()
                    || role.is_time()
                    || *role == Role::Duration && columns.len() <= 4);
            let uncalculated = self
                .sheet
                .columns
                .iter()
                .find(|column| self.sheet.grid.marks.uncalculated.contains(&column.index));
            let message = match (need, columns.len()) {
                (Need::Required, 0) if uncalculated.is_some() => {
                    never_calculated(&uncalculated?.name)
                }
                (Need::Required | Need::Either, 0) if *need == Need::Required || either == 0 => {
                    message!("needs-column", "A column must be chosen for this.")
                }
                (Need::Either, 1..) if either > 1 => message!(
                    "two-alternatives",
                    "This cannot be used together with its alternative."
                ),
                (_, 2..) if !across && !joins => {
                    message!("too-many-columns", "This can have only one column.")
                }
                (_, count @ 2..) if *across && count != self.periods => message!(
                    "periods-differ",
                    "This has {count} columns, but there are {periods} periods.",
                    count,
                    periods = self.periods
                ),
                (_, 2..) if *across && self.unpaired(columns).is_some() => {
                    self.unpaired(columns)?
                }
                (_, count @ 2..) if *role == Role::Duration => {
                    let dates = columns
                        .iter()
                        .filter(|column| count == 2 || column.read_as == ColumnKind::Date);
                    dates.into_iter().find_map(|column| self.misfit(Role::Date, column))?
                }
                _ => columns.iter().find_map(|column| self.misfit(*role, column))?,
            };
            Some(Error::new(role.name(), message))
        })
    }

    /// Says why a column cannot play a role.
    fn misfit(&self, role: Role, given: &SheetColumn) -> Option<Message> {
        let takes = |role| {
            (0..self.sheet.body.len().min(1_000))
                .any(|position| self.figure(role, &[given], position).is_some())
        };
        let column = &given.name;
        Some(match given.read_as {
            _ if role.is_label() || takes(role) => return None,
            _ if role == Role::Date && takes(Role::Year) => message!(
                "wrong-column/year",
                "This needs the day of each loss, but {column:quoted} has only its year.",
                column
            ),
            ColumnKind::Number => return None,
            ColumnKind::Date if role.is_time() => return None,
            _ if role.is_time() => message!(
                "wrong-column/dates",
                "This needs a column of dates, which {column:quoted} is not.",
                column
            ),
            _ => message!(
                "wrong-column/numbers",
                "This needs a column of numbers, which {column:quoted} is not.",
                column
            ),
        })
    }

    /// Says which of a role's columns does not name the period of its partner in another role.
    fn unpaired(&self, columns: &[&SheetColumn]) -> Option<Message> {
        let leading = &self.parts.iter().find(|part| part.columns.len() == self.periods)?.columns;
        let (own, other) = columns.iter().zip(leading).find(|(own, other)| {
            let [own, other] = [own, other].map(|column| headers::period(&column.name));
            !own.is_empty() && !other.is_empty() && own.last() != other.last()
        })?;
        Some(message!(
            "periods-differ/names",
            "{own:quoted} is of another period than {other:quoted}.",
            own = &own.name,
            other = &other.name
        ))
    }
}

pub fn never_calculated(column: &str) -> Message {
    message!(
        "never-calculated",
        "The formulas in {column:quoted} were never calculated, so its figures cannot be used. Open the file in Excel, and save it again.",
        column
    )
}

/// 1.1 thousands are 1,100, and not a hair more.
fn scaled(figure: f64, unit: f64) -> f64 {
    let product = figure * unit;
    if (product - product.round()).abs() < 1e-12 * product.abs() {
        product.round()
    } else {
        product
    }
}
