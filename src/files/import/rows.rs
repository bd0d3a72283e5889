//! Reads the rows of a table into records: filtered, and converted to one currency.

use super::assignment::{Assignment, Part};
use super::claims::valuation_time;
use super::currencies::Currencies;
use super::records::{MOST_VALUATIONS, Records, RoleData, Tally, ValuationData};
use crate::common::message::{Message, message};

use crate::files::grid::Cell;
use crate::files::meaning::Meaning;
use crate::files::options::{Joining, RowsAre, RowsOfClaim};
use crate::files::roles::{Need, Role};

use crate::files::survey::vocabulary::{Word, Words};

use crate::files::table::findings::{Cause, LeftOut};
use crate::files::table::headers;
use crate::files::table::sheet::SheetColumn;
use std::collections::HashMap;

impl Records {
    /// A record for each row, or for each row and period.
    pub fn of(assignment: &Assignment) -> Self {
        let mut reader = Reader::new(assignment);
        (0..assignment.sheet.body.len()).for_each(|position| reader.read_row(position));
        let Reader { mut records, parts, data, positions, periods, currencies, .. } = reader;
        records.data = parts.iter().map(|part| part.want.role).zip(data).collect();
        // Periods that run across are named by their headers.
        if let Some(across) = parts.iter().find(|part| part.want.across && part.columns.len() > 1) {
            let names: Vec<String> =
                across.columns.iter().map(|column| column.name.clone()).collect();
            if assignment.plan.options.stacked {
                let year = |name: &String| {
                    headers::period(name)
                        .into_iter()
                        .map(|own| own as f64)
                        .find(|own| (1900.0..2100.0).contains(own))
                };
                let years: Vec<f64> =
                    names.iter().map(|name| year(name).unwrap_or(f64::NAN)).collect();
                let values = periods.iter().map(|&period| years[period as usize]).collect();
                records.data.entry(Role::Year).or_insert(RoleData { values, names: Vec::new() });
            } else {
                records.data.entry(Role::Period).or_insert(RoleData { values: periods, names });
            }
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
        if let Some(how) = &options.rows_of_claim {
            let kept = records.join_rows(assignment, how, &positions);
            if let Some(events) = events {
                records.add_up(
                    &Vec::from_iter(kept.iter().map(|&record| events[record].clone())),
                    false,
                );
            }
            return records;
        }
        if let Some((claims, column)) =
            options.valued_down.and_then(|down| labels(down.claim).zip(sheet.column(down.time)))
        {
            let at = |&position: &u32| valuation_time(assignment, column, position as usize);
            let kept = records.keep_latest(&claims, &positions.iter().map(at).collect::<Vec<_>>());
            events =
                events.map(|events| kept.iter().map(|&record| events[record].clone()).collect());
        }
        if let Some(events) = events {
            records.add_up(&events, false);
        }
        records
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
    /// For each record, its place among the periods that run across.
    periods: Vec<f64>,
    currencies: Currencies<'a>,
    /// The sum and the largest of the losses so far.
    above: (f64, f64),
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
            claim_counts: assignment
                .sheet
                .columns
                .iter()
                .map(|column| (column, Words::of(&column.name)))
                .filter(|(_, words)| words.has(Word::Count) && !words.has(Word::Exposure))
                .min_by_key(|(_, words)| !words.has(Word::Loss))
                .map(|(column, _)| column),
            positions: Vec::new(),
            periods: Vec::new(),
            above: (0.0, 0.0),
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
                && !self.assignment.plan.options.skips.claim_free_blanks;
            let count = self.claim_counts.filter(|_| is_total && part.columns.len() == 1)?;
            count.figure(position).filter(|&claims| claims == 0.0)
        };
        self.assignment.figure(role, columns, position).or_else(earlier).or_else(claim_free)
    }

    /// How the rows make up a claim, if they are its parts.
    fn parts_of_claim(&self) -> Option<&'a RowsOfClaim> {
        self.assignment.plan.options.rows_of_claim.as_ref().filter(|how| how.are == RowsAre::Parts)
    }

    /// Whether a row is a part of a claim that is not added to it, as what was paid is beside the total.
    fn is_other_part(&self, position: usize) -> bool {
        self.parts_of_claim().is_some_and(|how| {
            !how.added.contains(&how.part_of(self.assignment.sheet.row(position)))
        })
    }

    /// What a role has in one of the rows of a claim. A blank part is 0, and the claim's other entries may stand only in its first row.
    fn in_part(&self, place: usize, own: Option<f64>, position: usize) -> Option<f64> {
        let (Some(how), part) = (self.parts_of_claim(), self.parts[place]) else { return own };
        let row = self.assignment.sheet.row(position);
        let is_blank = |column: &&SheetColumn| {
            row.get(column.index).is_none_or(|cell| cell == Cell::Text("-"))
        };
        match part.want.role.is_loss() {
            true if self.is_other_part(position) => Some(0.0),
            true => own.or(part.columns.iter().all(is_blank).then_some(0.0)),
            false => own.or(self.data[place]
                .values
                .last()
                .copied()
                .filter(|last| how.continues(row) && !last.is_nan())),
        }
    }

    /// Why a row is no claim, if it is struck through or states a total.
    fn no_claim(&mut self, position: usize, loss: f64) -> Option<(Cause, Message)> {
        let Assignment { sheet, plan, .. } = *self.assignment;
        let (row, columns) = (sheet.row(position), &self.assignment.part(Role::is_loss)?.columns);
        let styles =
            || columns.iter().filter_map(|column| sheet.grid.style(row.entry(column.index)?));
        if styles().next().is_some() && styles().all(|style| style.is_struck) {
            self.records.struck.add(Tally { rows: 1, amount: loss });
            return plan
                .options
                .skip_struck_rows
                .then(|| (Cause::Filtered, message!("left-out/struck", "It is struck through.")));
        }
        let (sum, largest) = self.above;
        let is_total = plan.options.skip_stated_totals
            && loss > largest.max(0.5 * sum)
            && self.positions.len() > 2
            && self.parts_of_claim().is_none()
            && sheet.has_gap(position)
            && (2.0 * loss - sum).abs() > 1e-3 * sum
            && row.cells().any(|(_, cell)| matches!(cell, Cell::Text(text) if text.len() < 40 && headers::says_total(text) && !text.to_lowercase().contains("total loss")));
        if !is_total {
            self.above = (sum + loss, largest.max(loss));
            return None;
        }
        self.records.stated_totals.push((row.number, loss, sum));
        Some((
            Cause::Total,
            message!(
                "left-out/stated-total",
                "It states a total, which the rows do not add up to."
            ),
        ))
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
        let is_heading = !self.assignment.plan.options.skips.page_titles
            && row.filled() == 1
            && sheet.columns.len() > 2
            && row.cells().all(|(_, cell)| Meaning::of(cell) == Meaning::Text);
        if is_heading {
            return self.records.left_out.push(LeftOut::new(row.number, Cause::Outside));
        }
        if let Some((cause, reason)) = self.no_claim(position, loss) {
            return self.records.left_out.push(LeftOut::because(row.number, cause, &reason));
        }
        let is_other_part = self.is_other_part(position);
        if is_other_part {
            self.records.repeated.add(Tally { rows: 1, amount: loss });
        }
        let rate = self.currencies.rate(position, if is_other_part { 0.0 } else { loss });
        let before = self.records.rows.len();
        // Where each column lists a year's own claims, the shorter ones end in blanks.
        let is_stacked = self.assignment.plan.options.stacked;
        let is_gap = |column: &&SheetColumn| is_stacked && sheet.label(position, column).is_none();
        let fault = (0..periods).fold(None, |fault, period| {
            fault.or(self.read_record(position, period, rate).filter(|column| !is_gap(column)))
        });
        let partly = self.records.rows.len() > before;
        if let Some(column) = fault {
            let known =
                if loss == 0.0 { self.assignment.loss_in_skipped(row.number) } else { loss };
            self.records
                .incomplete
                .add(Tally { rows: 1, amount: if partly { 0.0 } else { known * rate } });
            let is_spoilt = |own: &&&SheetColumn| {
                own.figure(position).is_none() && row.get(own.index).is_some()
            };
            let parts = loss_part.iter().flat_map(|part| &part.columns).filter(|_| loss == 0.0);
            let column = parts.into_iter().find(is_spoilt).unwrap_or(&column);
            let text = row.get(column.index).map(|cell| cell.to_string());
            self.records.left_out.push(LeftOut::incomplete(row.number, &column.name, text, partly));
        }
        if let Some(part) = loss_part.filter(|_| partly) {
            for (valuation, columns) in self.records.valuations.iter_mut().zip(&self.across) {
                valuation.amounts.push(
                    self.assignment
                        .figure(part.want.role, columns, position)
                        .filter(|_| !is_other_part)
                        .map_or(f64::NAN, |amount| amount * rate),
                );
            }
            let is_part = self.parts_of_claim().is_some()
                || self.assignment.plan.options.joining == Some(Joining::Added);
            if !is_part
                && self.records.valuations.last().is_some_and(|latest| {
                    latest.at >= 1e3 && latest.amounts.last().is_some_and(|amount| amount.is_nan())
                })
            {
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
                let own = self.figure(part, period, position);
                self.in_part(
                    place,
                    own.map(|own| if part.want.role.is_money() { own * rate } else { own }),
                    position,
                )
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
