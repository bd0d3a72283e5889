//! A file as a calculator needs it: the columns that play its roles, and an account of the rest.

use super::cleaning::read_sheet;
use super::findings::{Cause, ColumnKind, LeftOut, Question};
use super::preview::{self, PreviewRow};
use super::roles::{Need, Role, Wanted};
use super::sheet::{Sheet, SheetColumn};
use super::{column_warnings, guess, headers};
use crate::common::error::{Error, Result, Warning};
use crate::common::input::{Bytes, gaps};
use crate::common::message::{Message, message};
use crate::files::formats::source;
use crate::files::options::{ReadOptions, Separator};

use serde::{Deserialize, Serialize};
use serde_with::skip_serializing_none;
use std::collections::{BTreeMap, HashMap};
use tsify::Tsify;

/// So many rows that were left out are listed; all are counted.
const LISTED: usize = 1_000;

#[derive(Debug, Clone, Deserialize, Tsify)]
#[serde(deny_unknown_fields)]
pub struct ImportInput {
    #[tsify(type = "Uint8Array")]
    pub data: Bytes,
    pub options: ReadOptions,
    pub wanted: Vec<Wanted>,
    /// The user's choice of columns, by their place in the sheet. Without one, they are guessed.
    #[serde(default)]
    #[tsify(type = "Partial<Record<Role, number[]>>")]
    pub roles: Option<BTreeMap<Role, Vec<u32>>>,
    /// A row that the preview must show.
    #[serde(default)]
    pub around: Option<u32>,
}

#[derive(Debug, Clone, Serialize, Tsify)]
pub struct Import {
    pub outline: Outline,
    /// The rows that can be used. There are none while the outline has an obstacle or a question.
    #[tsify(type = "Partial<Record<Role, RoleData>>")]
    pub data: BTreeMap<Role, RoleData>,
    /// The number in the file of each of those rows.
    #[serde(serialize_with = "gaps::write")]
    #[tsify(type = "ArrayLike<number>")]
    pub rows: Vec<f64>,
}

/// The entries of one role.
#[derive(Debug, Clone, Serialize, Tsify)]
pub struct RoleData {
    /// Numbers, times in years, or for labels their place in `names`.
    #[serde(serialize_with = "gaps::write")]
    #[tsify(type = "ArrayLike<number | null>")]
    pub values: Vec<f64>,
    pub names: Vec<String>,
}

/// All that the page shows of a file, which stays small however large the file is.
#[skip_serializing_none]
#[derive(Debug, Clone, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Outline {
    pub sheets: Vec<String>,
    pub sheet: Option<String>,
    pub separator: Option<Separator>,
    pub header_row: Option<u32>,
    pub columns: Vec<OutlineColumn>,
    pub preview: Vec<PreviewRow>,
    /// How many rows of the file the data rests on.
    pub used: u32,
    pub left_out: Vec<LeftOut>,
    pub left_out_count: u32,
    /// How many of those look like data, but have an entry missing or unreadable.
    pub incomplete: u32,
    /// What must be asked before the roles' columns can be read.
    pub question: Option<Question>,
    /// What is wrong with the choice of columns. Its field is the role.
    #[tsify(type = "Refusal")]
    pub obstacle: Option<Error>,
    pub warnings: Vec<Warning>,
}

#[skip_serializing_none]
#[derive(Debug, Clone, Serialize, Tsify)]
pub struct OutlineColumn {
    pub index: u32,
    pub name: String,
    pub kind: ColumnKind,
    pub role: Option<Role>,
    pub problems: u32,
}

pub fn import_table(input: &ImportInput) -> Result<Import> {
    let mut warnings = Vec::new();
    let source = source::open(&input.data.0, &input.options, &mut warnings)?;
    let sheet = read_sheet(&source.grid, &input.options, source.separator, &mut warnings)?;
    let roles = match &input.roles {
        None => guess::guess(&sheet, &input.wanted, &mut warnings),
        Some(chosen) => {
            let role = |column: &SheetColumn| {
                chosen
                    .iter()
                    .find(|(_, at)| at.contains(&column.index.into()))
                    .map(|found| *found.0)
            };
            sheet.columns.iter().map(role).collect()
        }
    };
    let assignment = Assignment::new(&sheet, &input.wanted, &roles);
    let (question, obstacle) = (assignment.question(), assignment.obstacle());
    let mut taken =
        if question.is_none() && obstacle.is_none() { assignment.take() } else { Taken::default() };

    column_warnings::warn(&sheet, &roles, &mut warnings);
    for role in [Role::Class, Role::Group].iter().filter_map(|role| taken.data.get(role)) {
        column_warnings::warn_of_twins(&role.names, &mut warnings);
    }

    let incomplete = taken.left_out.len()
        + sheet.left_out.iter().filter(|left| left.cause == Cause::Overlong).count();
    let mut left_out = std::mem::take(&mut taken.left_out);
    left_out.extend_from_slice(&sheet.left_out);
    left_out.sort_by_key(|left| left.row);
    let describe = |(column, &role): (&SheetColumn, &Option<Role>)| OutlineColumn {
        index: column.index.into(),
        name: column.name.clone(),
        kind: column.kind(),
        role,
        problems: column.problems.len() as u32,
    };
    let outline = Outline {
        preview: preview::rows(
            &source.grid,
            &sheet,
            &taken.rows,
            &left_out,
            taken.notable(input.around),
        ),
        columns: sheet.columns.iter().zip(&roles).map(describe).collect(),
        header_row: sheet.header_row,
        used: taken.rows.chunk_by(|a, b| a == b).count() as u32,
        left_out_count: left_out.len() as u32,
        left_out: left_out.into_iter().take(LISTED).collect(),
        incomplete: incomplete as u32,
        sheets: source.sheets.clone(),
        sheet: source.sheet.clone(),
        separator: source.separator,
        question,
        obstacle,
        warnings,
    };
    Ok(Import { outline, data: taken.data, rows: taken.rows.into_iter().map(f64::from).collect() })
}

/// The wanted roles, each with the columns that play it.
struct Assignment<'a> {
    sheet: &'a Sheet<'a>,
    parts: Vec<(Wanted, Vec<&'a SheetColumn>)>,
    /// How many periods run across.
    periods: usize,
}

#[derive(Default)]
struct Taken {
    data: BTreeMap<Role, RoleData>,
    rows: Vec<u32>,
    left_out: Vec<LeftOut>,
}

impl Taken {
    /// The rows to show of a long table: those of the largest amounts, and those around one.
    fn notable(&self, around: Option<u32>) -> Vec<u32> {
        let amounts = self.data.get(&Role::Amount).map_or(&[][..], |role| &role.values);
        let mut largest = [(f64::NEG_INFINITY, 0); 5];
        for (&amount, &row) in amounts.iter().zip(&self.rows) {
            if amount > largest[0].0 {
                largest[0] = (amount, row);
                largest.sort_by(|a, b| a.0.total_cmp(&b.0));
            }
        }
        let near = around.into_iter().flat_map(|row| row.saturating_sub(5)..row.saturating_add(15));
        largest.into_iter().map(|(_, row)| row).chain(near).collect()
    }
}

impl<'a> Assignment<'a> {
    fn new(sheet: &'a Sheet, wanted: &[Wanted], roles: &[Option<Role>]) -> Self {
        let playing = |role| {
            sheet
                .columns
                .iter()
                .zip(roles)
                .filter(move |pair| *pair.1 == Some(role))
                .map(|pair| pair.0)
        };
        // An optional column comes into use with its first entry.
        let part = |&want: &Wanted| {
            let has_entry = |column: &&SheetColumn| {
                (0..sheet.body.len())
                    .any(|position| sheet.row(position).get(column.index).is_some())
            };
            let in_use =
                want.need != Need::Optional || playing(want.role).any(|column| has_entry(&column));
            let mut columns: Vec<_> = playing(want.role).filter(|_| in_use).collect();
            // Losses from 2019 up may stand beside premiums from 2023 down.
            columns.sort_by_cached_key(|column| headers::period(&column.name));
            (want, columns)
        };
        let parts: Vec<(Wanted, Vec<_>)> = wanted.iter().map(part).collect();
        let periods = parts.iter().map(|(_, columns)| columns.len()).max().unwrap_or(0).max(1);
        Self { sheet, parts, periods }
    }

    fn question(&self) -> Option<Question> {
        let figures = self.parts.iter().filter(|(want, _)| !want.role.is_label());
        figures.flat_map(|(_, columns)| columns).find_map(|column| column.question.clone())
    }

    fn obstacle(&self) -> Option<Error> {
        let either = self
            .parts
            .iter()
            .filter(|(want, columns)| want.need == Need::Either && !columns.is_empty())
            .count();
        self.parts.iter().find_map(|(Wanted { role, need, across }, columns)| {
            let message = match (need, columns.len()) {
                (Need::Required | Need::Either, 0) if *need == Need::Required || either == 0 => {
                    message!("needs-column", "A column must be chosen for this.")
                }
                (Need::Either, 1..) if either > 1 => message!(
                    "two-alternatives",
                    "This cannot be used together with its alternative."
                ),
                (_, 2..) if !across => {
                    message!("too-many-columns", "This can have only one column.")
                }
                (_, count @ 2..) if count != self.periods => message!(
                    "periods-differ",
                    "This has {count} columns, but there are {periods} periods.",
                    count,
                    periods = self.periods
                ),
                (_, 2..) if self.unpaired(columns).is_some() => self.unpaired(columns)?,
                _ => columns.iter().find_map(|column| self.misfit(*role, column))?,
            };
            Some(Error::new(role.name(), message))
        })
    }

    /// Says why a column cannot play a role.
    fn misfit(&self, role: Role, given: &SheetColumn) -> Option<Message> {
        let column = &given.name;
        Some(match given.read_as {
            _ if role.is_label() || self.sheet.takes(role, given) => return None,
            _ if role == Role::Date && self.sheet.takes(Role::Year, given) => message!(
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
        let (_, leading) = self.parts.iter().find(|(_, all)| all.len() == self.periods)?;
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

    /// One record for each row, or for each row and period.
    fn take(&self) -> Taken {
        let parts: Vec<_> = self.parts.iter().filter(|(_, columns)| !columns.is_empty()).collect();
        let records = self.sheet.body.len() * self.periods;
        let empty = |_| RoleData { values: Vec::with_capacity(records), names: Vec::new() };
        let mut data: Vec<RoleData> = parts.iter().map(empty).collect();
        let mut codes: Vec<HashMap<String, f64>> = vec![HashMap::new(); parts.len()];
        let mut taken = Taken::default();
        for position in 0..self.sheet.body.len() {
            let row = self.sheet.row(position);
            let mut fault = None;
            for period in 0..self.periods {
                let mut missing = None;
                for (part, (want, columns)) in parts.iter().enumerate() {
                    let column = columns[period % columns.len()];
                    let RoleData { values, names } = &mut data[part];
                    let value = if want.role.is_label() {
                        self.sheet.label(position, column).map(|label| {
                            *codes[part].entry(label).or_insert_with_key(|label| {
                                names.push(label.clone());
                                (names.len() - 1) as f64
                            })
                        })
                    } else {
                        self.sheet.take(want.role, column, position)
                    };
                    values.push(value.unwrap_or(f64::NAN));
                    missing =
                        missing.or((value.is_none() && want.need != Need::Extra).then_some(column));
                }
                match missing {
                    None => taken.rows.push(row.number),
                    Some(_) => {
                        data.iter_mut().for_each(|role| role.values.truncate(taken.rows.len()))
                    }
                }
                fault = fault.or(missing);
            }
            taken.left_out.extend(fault.map(|column| {
                let text = row.get(column.index).map(|cell| cell.to_string());
                let partly = taken.rows.last() == Some(&row.number);
                LeftOut::incomplete(row.number, &column.name, text, partly)
            }));
        }
        taken.data = parts.iter().map(|(want, _)| want.role).zip(data).collect();
        taken
    }
}
