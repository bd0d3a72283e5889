//! The rows of a table as records: filtered, converted, and joined where they share a claim.

use super::assignment::{Assignment, Part};
use super::currencies::{Currencies, CurrencyRows};
use crate::common::input::gaps;
use crate::common::notation::date::Date;
use crate::files::meaning::Meaning;
use crate::files::roles::{Need, Role};
use crate::files::survey::facts::time_of;
use crate::files::survey::tokens::Token;
use crate::files::survey::vocabulary::{Word, Words};
use crate::files::table::findings::{Cause, LeftOut};
use crate::files::table::sheet::SheetColumn;
use crate::numerics::distinct;
use serde::Serialize;
use std::collections::{BTreeMap, HashMap};
use tsify::Tsify;

/// The entries of one role.
#[derive(Debug, Clone, Default, Serialize, Tsify)]
pub struct RoleData {
    /// Numbers, times in years, or for labels their place in `names`.
    #[serde(serialize_with = "gaps::write")]
    #[tsify(type = "ArrayLike<number | null>")]
    pub values: Vec<f64>,
    pub names: Vec<String>,
}

/// What each loss stood at, at one time.
#[derive(Debug, Clone, Serialize, Tsify)]
pub struct ValuationData {
    /// See [`ValuationColumns::at`](crate::files::options::ValuationColumns::at).
    pub at: f64,
    #[serde(serialize_with = "gaps::write")]
    #[tsify(type = "ArrayLike<number | null>")]
    pub amounts: Vec<f64>,
}

/// Some rows, and the losses in them.
#[derive(Debug, Clone, Copy, Default, Serialize, Tsify)]
pub struct Tally {
    pub rows: u32,
    pub amount: f64,
}

impl Tally {
    pub fn add(&mut self, other: Self) {
        (self.rows, self.amount) = (self.rows + other.rows, self.amount + other.amount);
    }
}

/// A list has no more valuations than this.
const MOST_VALUATIONS: usize = 60;

#[derive(Default)]
pub struct Records {
    pub data: BTreeMap<Role, RoleData>,
    pub valuations: Vec<ValuationData>,
    /// The number in the file of each record's row.
    pub rows: Vec<u32>,
    /// Those of all the rows that went into a record.
    pub used: Vec<u32>,
    pub left_out: Vec<LeftOut>,
    /// The rows that lack an entry, those that filters leave out, and the hidden ones.
    pub incomplete: Tally,
    pub filtered: Tally,
    pub hidden: Tally,
    /// The rows that have no figure at the latest valuation, and so keep an earlier one.
    pub stale: Tally,
    pub currencies: Vec<CurrencyRows>,
}

impl Records {
    /// One for each row, or for each row and period.
    pub fn of(assignment: &Assignment) -> Self {
        let mut reader = Reader::new(assignment);
        (0..assignment.sheet.body.len()).for_each(|position| reader.read_row(position));
        let Reader { mut records, parts, data, positions, periods, currencies, .. } = reader;
        records.data = parts.iter().map(|part| part.want.role).zip(data).collect();
        // Periods that run across are named by their headers.
        if let Some(across) = parts.iter().find(|part| part.want.across && part.columns.len() > 1) {
            let names = across.columns.iter().map(|column| column.name.clone()).collect();
            records.data.entry(Role::Period).or_insert(RoleData { values: periods, names });
        }
        records.currencies = currencies.ranked();
        records.used = records.rows.clone();
        records.used.dedup();

        let (sheet, options) = (assignment.sheet, &assignment.plan.options);
        let labels = |index: u32| {
            let column = sheet.column(index)?;
            Some(
                positions
                    .iter()
                    .map(|&position| sheet.label(position as usize, column))
                    .collect::<Vec<_>>(),
            )
        };
        let mut events = options.add_up_by.and_then(labels);
        if let Some((claims, column)) =
            options.valued_down.and_then(|down| labels(down.claim).zip(sheet.column(down.time)))
        {
            let at = |&position: &u32| valuation_time(assignment, column, position as usize);
            let kept = records.keep_latest(&claims, &positions.iter().map(at).collect::<Vec<_>>());
            events =
                events.map(|events| kept.iter().map(|&record| events[record].clone()).collect());
        }
        if let Some(events) = events {
            records.add_up(&events);
        }
        records
    }

    pub fn losses(&self) -> &[f64] {
        self.data.iter().find(|(role, _)| role.is_loss()).map_or(&[], |(_, data)| &data.values)
    }

    fn columns(&mut self) -> impl Iterator<Item = &mut Vec<f64>> {
        self.data
            .values_mut()
            .map(|data| &mut data.values)
            .chain(self.valuations.iter_mut().map(|each| &mut each.amounts))
    }

    fn keep(&mut self, kept: &[usize]) {
        self.columns()
            .for_each(|column| *column = kept.iter().map(|&record| column[record]).collect());
        self.rows = kept.iter().map(|&record| self.rows[record]).collect();
    }

    /// Keeps each claim's record of the latest time, and its other amounts as valuations. Gives which it kept.
    fn keep_latest(&mut self, claims: &[Option<String>], times: &[f64]) -> Vec<usize> {
        let groups = grouped(claims);
        let mut all_times = distinct(times.iter().copied().filter(|time| time.is_finite()));
        all_times.drain(..all_times.len().saturating_sub(MOST_VALUATIONS));
        let losses = self.losses().to_vec();
        let latest = |group: &Vec<usize>| {
            group.iter().copied().max_by(|&a, &b| times[a].total_cmp(&times[b])).unwrap_or(0)
        };
        let kept: Vec<usize> = groups.iter().map(latest).collect();
        self.valuations.clear();
        self.keep(&kept);
        let valuation = |&at: &f64| {
            let amount = |group: &Vec<usize>| {
                group
                    .iter()
                    .find(|&&record| times[record] == at)
                    .and_then(|&record| losses.get(record).copied())
            };
            ValuationData {
                at,
                amounts: groups.iter().map(|group| amount(group).unwrap_or(f64::NAN)).collect(),
            }
        };
        self.valuations = all_times.iter().map(valuation).collect();
        kept
    }

    /// Joins the records of one key: their losses add up, and they have the earliest of their times.
    fn add_up(&mut self, keys: &[Option<String>]) {
        let groups = grouped(keys);
        let join = |column: &mut Vec<f64>, by: fn(f64, f64) -> f64| {
            for group in &groups {
                column[group[0]] = group
                    .iter()
                    .map(|&record| column[record])
                    .filter(|value| !value.is_nan())
                    .reduce(by)
                    .unwrap_or(f64::NAN);
            }
        };
        for (role, data) in &mut self.data {
            match role {
                _ if role.is_loss() || *role == Role::Limit => join(&mut data.values, |a, b| a + b),
                _ if role.is_time() => join(&mut data.values, f64::min),
                _ => {}
            }
        }
        self.valuations.iter_mut().for_each(|each| join(&mut each.amounts, |a, b| a + b));
        self.keep(&groups.iter().map(|group| group[0]).collect::<Vec<_>>());
    }

    /// Adds the records of another block. Its rows are not those of this sheet, so they have no number.
    pub fn append(&mut self, other: Self) {
        let (own_count, count) = (self.rows.len(), self.rows.len() + other.rows.len());
        for (role, data) in &mut self.data {
            let Some(more) = other.data.get(role) else { continue };
            let places: Vec<f64> = more
                .names
                .iter()
                .map(|name| {
                    data.names.iter().position(|own| own == name).unwrap_or_else(|| {
                        data.names.push(name.clone());
                        data.names.len() - 1
                    }) as f64
                })
                .collect();
            data.values.extend(more.values.iter().map(|&value| {
                if role.is_label() && !value.is_nan() { places[value as usize] } else { value }
            }));
        }
        self.valuations.retain_mut(|own| {
            own.amounts.extend(
                other
                    .valuations
                    .iter()
                    .find(|more| more.at == own.at)
                    .iter()
                    .flat_map(|more| &more.amounts),
            );
            own.amounts.len() > own_count
        });
        self.columns().for_each(|column| column.resize(count, f64::NAN));
        self.rows.resize(count, 0);
        self.incomplete.add(other.incomplete);
        self.filtered.add(other.filtered);
        self.hidden.add(other.hidden);
        self.stale.add(other.stale);
    }
}

/// The records of each key, in order of first appearance. One without a key stands alone.
fn grouped(keys: &[Option<String>]) -> Vec<Vec<usize>> {
    let (mut groups, mut places) = (Vec::<Vec<usize>>::new(), HashMap::new());
    for (record, key) in keys.iter().enumerate() {
        let place =
            key.as_ref().map_or(groups.len(), |key| *places.entry(key).or_insert(groups.len()));
        groups.resize(groups.len().max(place + 1), Vec::new());
        groups[place].push(record);
    }
    groups
}

/// The end of the year or of the day that a row was valued at, or its age.
fn valuation_time(assignment: &Assignment, column: &SheetColumn, position: usize) -> f64 {
    match (column.figure(position), assignment.sheet.time(Role::Date, column, position)) {
        (_, Some(day)) => {
            Date::from_years(day).and_then(|day| time_of(&Token::Date(day), true)).unwrap_or(day)
        }
        (Some(age), _) if age < 1e3 => age,
        _ => assignment
            .sheet
            .time(Role::Year, column, position)
            .map_or(f64::NEG_INFINITY, |year| year + 1.0),
    }
}

struct Reader<'a> {
    assignment: &'a Assignment<'a>,
    parts: Vec<&'a Part<'a>>,
    data: Vec<RoleData>,
    codes: Vec<HashMap<String, f64>>,
    /// The columns of each valuation that runs across.
    across: Vec<Vec<&'a SheetColumn>>,
    /// Beside a count of 0, a blank loss is 0.
    claim_counts: Option<&'a SheetColumn>,
    /// The position in the sheet's body of each record.
    positions: Vec<u32>,
    /// Which of the periods that run across it is of.
    periods: Vec<f64>,
    currencies: Currencies<'a>,
    records: Records,
}

impl<'a> Reader<'a> {
    fn new(assignment: &'a Assignment<'a>) -> Self {
        let parts: Vec<&Part> =
            assignment.parts.iter().filter(|part| !part.columns.is_empty()).collect();
        let count = assignment.sheet.body.len() * assignment.periods;
        let (plan, mut records) = (assignment.plan, Records::default());
        let loss = assignment.part(Role::is_loss).and_then(|part| plan.roles.get(&part.want.role));
        // Once the user takes another column than the latest valuation's, the valuations are not its own.
        let valuations = Some(&plan.options.valuations[..])
            .filter(|all| all.last().map(|latest| &latest.columns) == loss)
            .unwrap_or_default();
        let valuations = &valuations[valuations.len().saturating_sub(MOST_VALUATIONS)..];
        records.valuations = valuations
            .iter()
            .map(|each| ValuationData { at: each.at, amounts: Vec::new() })
            .collect();
        Self {
            data: parts
                .iter()
                .map(|_| RoleData { values: Vec::with_capacity(count), names: Vec::new() })
                .collect(),
            codes: vec![HashMap::new(); parts.len()],
            across: valuations
                .iter()
                .map(|each| {
                    each.columns
                        .iter()
                        .filter_map(|&index| assignment.sheet.column(index))
                        .collect()
                })
                .collect(),
            claim_counts: assignment.sheet.columns.iter().find(|column| {
                let words = Words::of(&column.name);
                words.has(Word::Count) && !words.has(Word::Exposure)
            }),
            positions: Vec::new(),
            periods: Vec::new(),
            currencies: Currencies::new(assignment),
            assignment,
            parts,
            records,
        }
    }

    /// A role's figure in a row. A loss is the last valuation that has one.
    fn figure(&self, part: &Part, period: usize, position: usize) -> Option<f64> {
        let role = part.want.role;
        let columns = if part.want.across {
            &part.columns[period % part.columns.len()..][..1]
        } else {
            &part.columns[..]
        };
        let earlier = || {
            self.across
                .iter()
                .rev()
                .filter(|_| role.is_loss())
                .find_map(|columns| self.assignment.figure(role, columns, position))
        };
        let claim_free = || {
            let is_total = matches!(role, Role::Total | Role::Ratio)
                && !self.assignment.plan.options.as_format1;
            let count = self.claim_counts.filter(|_| is_total && part.columns.len() == 1)?;
            count.figure(position).filter(|&claims| claims == 0.0)
        };
        self.assignment.figure(role, columns, position).or_else(earlier).or_else(claim_free)
    }

    /// Why the user wants a row left out.
    fn unwanted(&self, position: usize, is_hidden: bool) -> Option<Cause> {
        let (sheet, options) = (self.assignment.sheet, &self.assignment.plan.options);
        let by_entry = options.filters.iter().any(|filter| {
            sheet.column(filter.column).is_some_and(|column| {
                filter.without.contains(&sheet.label(position, column).unwrap_or_default())
            })
        });
        let by_year = !options.without_years.is_empty()
            && self
                .assignment
                .year(position)
                .is_some_and(|year| options.without_years.contains(&year));
        if is_hidden && options.skip_hidden_rows {
            Some(Cause::Hidden)
        } else {
            (by_entry || by_year).then_some(Cause::Filtered)
        }
    }

    fn read_row(&mut self, position: usize) {
        let Assignment { sheet, periods, .. } = *self.assignment;
        let row = sheet.row(position);
        let loss_part = self.assignment.part(Role::is_loss);
        let loss = loss_part.map_or(0.0, |part| {
            (0..periods)
                .filter_map(|period| self.figure(part, period, position))
                .fold(0.0, |sum, loss| sum + loss)
        });
        let is_hidden = sheet.grid.marks.hidden_rows.contains(&row.number);
        if is_hidden {
            self.records.hidden.add(Tally { rows: 1, amount: loss });
        }
        if let Some(cause) = self.unwanted(position, is_hidden) {
            self.records.filtered.add(Tally { rows: 1, amount: loss });
            return self.records.left_out.push(LeftOut::new(row.number, cause));
        }
        // A title between two pages of a report is no row of data.
        let is_heading = !self.assignment.plan.options.as_format1
            && row.filled() == 1
            && sheet.columns.len() > 2
            && row.cells().all(|(_, cell)| Meaning::of(cell) == Meaning::Text);
        if is_heading {
            return self.records.left_out.push(LeftOut::new(row.number, Cause::Outside));
        }
        let rate = self.currencies.rate(position, loss);
        let before = self.records.rows.len();
        let fault = (0..periods)
            .fold(None, |fault, period| fault.or(self.read_record(position, period, rate)));
        let partly = self.records.rows.len() > before;
        if let Some(column) = fault {
            self.records
                .incomplete
                .add(Tally { rows: 1, amount: if partly { 0.0 } else { loss * rate } });
            let text = row.get(column.index).map(|cell| cell.to_string());
            self.records.left_out.push(LeftOut::incomplete(row.number, &column.name, text, partly));
        }
        if let Some(part) = loss_part.filter(|_| partly) {
            for (valuation, columns) in self.records.valuations.iter_mut().zip(&self.across) {
                valuation.amounts.push(
                    self.assignment
                        .figure(part.want.role, columns, position)
                        .map_or(f64::NAN, |amount| amount * rate),
                );
            }
            if self.records.valuations.last().is_some_and(|latest| {
                latest.at >= 1e3 && latest.amounts.last().is_some_and(|amount| amount.is_nan())
            }) {
                self.records.stale.add(Tally { rows: 1, amount: loss * rate });
            }
        }
    }

    /// Adds a record, or gives the column whose entry it lacks.
    fn read_record(
        &mut self,
        position: usize,
        period: usize,
        rate: f64,
    ) -> Option<&'a SheetColumn> {
        let mut missing = None;
        for place in 0..self.parts.len() {
            let part = self.parts[place];
            let column = part.columns[period % part.columns.len()];
            let value = if part.want.role.is_label() {
                let names = &mut self.data[place].names;
                self.assignment.sheet.label(position, column).map(|label| {
                    *self.codes[place].entry(label).or_insert_with_key(|label| {
                        names.push(label.clone());
                        (names.len() - 1) as f64
                    })
                })
            } else {
                self.figure(part, period, position)
                    .map(|figure| if part.want.role.is_money() { figure * rate } else { figure })
            };
            self.data[place].values.push(value.unwrap_or(f64::NAN));
            missing =
                missing.or((value.is_none() && part.want.need != Need::Extra).then_some(column));
        }
        if missing.is_none() {
            self.records.rows.push(self.assignment.sheet.row(position).number);
            self.positions.push(position as u32);
            self.periods.extend((self.assignment.periods > 1).then_some(period as f64));
        }
        self.data.iter_mut().for_each(|role| role.values.truncate(self.records.rows.len()));
        missing
    }
}
