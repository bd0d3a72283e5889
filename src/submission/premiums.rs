//! The table of premium or exposure by year.

use crate::common::error::{Result, Warning};
use crate::common::notation::date;
use crate::files::import::outline::{Outline, OutlineColumn};
use crate::files::import::preview::PreviewRow;
use crate::files::import::reading::{Import, import_by};
use crate::files::import::unused::Unused;
use crate::files::options::Plan;
use crate::files::roles::{Need, Role, Wanted};
use crate::files::survey::choice::Candidate;
use crate::files::survey::scores::NAMED;
use crate::files::survey::tables::Survey;
use crate::files::survey::vocabulary::{Word, Words};
use crate::files::table::findings::ColumnKind;
use crate::files::table::read::CellValue;
use crate::models::history::ByYear;

pub const WANTED: [Wanted; 4] = [
    Wanted { role: Role::Year, need: Need::Required, across: false },
    Wanted { role: Role::Premium, need: Need::Extra, across: false },
    Wanted { role: Role::Exposure, need: Need::Extra, across: false },
    Wanted { role: Role::Index, need: Need::Extra, across: false },
];

pub struct Premiums {
    pub plan: Plan,
    pub table: ByYear,
    /// The names of the columns that were taken.
    pub columns: Vec<String>,
    /// The years whose figure is marked as an estimate.
    pub estimates: Vec<f64>,
    /// Whether its years are like 2015/16, and so end some months after the calendar's.
    pub is_split: bool,
    /// The part of the calendar year that has passed when its years start, as a column of first days gives it.
    pub start: f64,
    pub unused: Vec<Unused>,
    pub warnings: Vec<Warning>,
}

/// The start of the years, from a column of dates that all fall on the first of one month.
fn first_day(outline: &Outline) -> Option<f64> {
    let of_column = |(place, column): (usize, &OutlineColumn)| {
        let day = |row: &PreviewRow| match &row.cells.get(place)?.value {
            Some(CellValue::Text(text)) => date::read(text).any(),
            _ => None,
        };
        let days: Vec<_> = outline
            .preview
            .iter()
            .filter(|_| column.kind == ColumnKind::Date)
            .filter_map(day)
            .collect();
        let first = days.first().filter(|first| first.packed() % 100 == 1)?;
        let is_yearly = days.iter().all(|day| day.packed() % 10_000 == first.packed() % 10_000);
        (is_yearly && days.len() > 1 && days[1] != *first).then(|| first.start().fract())
    };
    outline.columns.iter().enumerate().find_map(of_column)
}

/// A table with one row for each year and a volume, which is not that of the claims.
pub fn find(survey: &Survey, claims: &Plan, like: Option<&Plan>) -> Option<Plan> {
    let volume = |each: &Candidate| {
        [Role::Premium, Role::Exposure]
            .into_iter()
            .filter_map(|role| each.assigned.score_of(role))
            .reduce(f64::max)
    };
    let is_yearly = |each: &Candidate| {
        let plan = &each.assigned.plan;
        let rows = each.table.with_role(plan, Role::Year).map_or(0, |years| years.times.len());
        let is_claims = (&plan.options.sheet, plan.options.block)
            == (&claims.options.sheet, claims.options.block);
        !is_claims
            && !each.table.is_hidden
            && rows >= 2
            && each.table.years(plan).len() == rows
            && volume(each).is_some_and(|score| score >= NAMED)
    };
    let chosen =
        like.filter(|like| like.options.chosen).map(|like| survey.choose(&WANTED, Some(like)));
    let likeliest = || {
        let merit = |each: &Candidate| each.score + volume(each).unwrap_or(0.0);
        survey
            .candidates(&WANTED)
            .into_iter()
            .filter(is_yearly)
            .rev()
            .max_by(|a, b| merit(a).total_cmp(&merit(b)))
    };
    let mut plan =
        chosen.filter(|each| each.assigned.plan.options.chosen).or_else(likeliest)?.assigned.plan;
    plan.options.rivals.clear();
    Some(plan)
}

impl Premiums {
    pub fn read(bytes: &[u8], plan: Plan) -> Result<Self> {
        let Import { outline, data, rows, .. } = import_by(bytes, plan, &WANTED, None)?;
        let column = |role| data.get(&role).map_or(&[][..], |data| &data.values);
        let sparse =
            |role| column(role).iter().map(|value| (!value.is_nan()).then_some(*value)).collect();
        let is_estimate = |row: f64| {
            let cells = outline
                .preview
                .iter()
                .filter(|each| f64::from(each.number) == row)
                .flat_map(|each| &each.cells);
            cells.into_iter().any(|cell| {
                Words::of(&cell.text.replace(|c: char| c.is_ascii_digit(), " ")).has(Word::Estimate)
            })
        };
        let years: Vec<f64> = column(Role::Year).iter().map(|time| time.floor()).collect();
        let is_split = |text: &str| {
            text.split_once('/').is_some_and(|(first, next)| {
                first.len() == 4 && first.parse::<u16>().is_ok() && !next.contains('/')
            })
        };
        Ok(Self {
            start: first_day(&outline).unwrap_or(0.0),
            is_split: outline
                .preview
                .iter()
                .flat_map(|row| &row.cells)
                .any(|cell| is_split(&cell.text)),
            estimates: years
                .iter()
                .zip(rows)
                .filter(|(_, row)| is_estimate(*row))
                .map(|(year, _)| *year)
                .collect(),
            table: ByYear {
                years,
                index: sparse(Role::Index),
                premium: sparse(Role::Premium),
                exposure: sparse(Role::Exposure),
                reported: Vec::new(),
            },
            columns: outline.taken(),
            unused: outline.unused,
            plan: outline.plan,
            warnings: outline.warnings,
        })
    }

    /// The years that have a volume.
    pub fn years(&self) -> impl Iterator<Item = f64> + Clone {
        let has = |year: &f64| {
            self.at(&self.table.premium, *year).or(self.at(&self.table.exposure, *year)).is_some()
        };
        self.table.years.iter().copied().filter(has)
    }

    /// The premium for a unit of exposure, in the latest year that has both.
    pub fn per_exposure(&self) -> Option<f64> {
        let rate = |year| {
            Some((year, self.at(&self.table.premium, year)? / self.at(&self.table.exposure, year)?))
        };
        self.years().filter_map(rate).max_by(|a, b| a.0.total_cmp(&b.0)).map(|latest| latest.1)
    }

    pub fn at(&self, column: &[Option<f64>], year: f64) -> Option<f64> {
        let place = self.table.years.iter().position(|own| *own == year)?;
        column.get(place).copied().flatten().filter(|&volume| volume > 0.0)
    }
}
