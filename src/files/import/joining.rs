//! Joins records: the rows of one claim or one event, and the blocks of one list.

use super::records::{MOST_VALUATIONS, Records, Tally, ValuationData};
use crate::files::options::Joining;
use crate::files::roles::Role;
use crate::files::table::claim_rows::grouped;
use crate::numerics::distinct;
use std::collections::HashMap;

impl Records {
    fn columns(&mut self) -> impl Iterator<Item = &mut Vec<f64>> {
        self.data
            .values_mut()
            .map(|data| &mut data.values)
            .chain(self.valuations.iter_mut().map(|each| &mut each.amounts))
    }

    pub fn keep(&mut self, kept: &[usize]) {
        self.keys = kept.iter().filter_map(|&record| self.keys.get(record).cloned()).collect();
        self.columns()
            .for_each(|column| *column = kept.iter().map(|&record| column[record]).collect());
        self.rows = kept.iter().map(|&record| self.rows[record]).collect();
    }

    /// Keeps each claim's record of the latest time, and its other amounts as valuations. Gives which it kept.
    pub fn keep_latest(&mut self, claims: &[Option<String>], times: &[f64]) -> Vec<usize> {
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
    /// The parts of `one_claim` share a limit, and the claims of an event add theirs up.
    pub fn add_up(&mut self, keys: &[Option<String>], one_claim: bool) {
        let groups = grouped(keys);
        self.keys = keys.to_vec();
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
                Role::Limit if one_claim => join(&mut data.values, f64::max),
                _ if role.is_loss() || *role == Role::Limit => join(&mut data.values, |a, b| a + b),
                _ if role.is_time() => join(&mut data.values, f64::min),
                _ => {}
            }
        }
        self.valuations.iter_mut().for_each(|each| join(&mut each.amounts, |a, b| a + b));
        self.keep(&groups.iter().map(|group| group[0]).collect::<Vec<_>>());
        // A reserve that has run out is blank, so a part's last figure need not be of the claim's last valuation.
        if let Some(data) = self.data.get_mut(&Role::Amount).filter(|_| one_claim) {
            for (record, loss) in data.values.iter_mut().enumerate() {
                let mut amounts = self.valuations.iter().rev().map(|each| each.amounts[record]);
                *loss = amounts.find(|amount| !amount.is_nan()).unwrap_or(*loss);
            }
        }
    }

    /// Takes in another block, in the way that its plan says.
    pub fn join(&mut self, mut other: Self, how: Option<Joining>) {
        if how == Some(Joining::Once) {
            let mut known = HashMap::<_, usize>::new();
            (0..self.rows.len())
                .for_each(|record| *known.entry(self.likeness(record)).or_default() += 1);
            let is_new = |&record: &usize| {
                known
                    .get_mut(&other.likeness(record))
                    .filter(|left| **left > 0)
                    .map(|left| *left -= 1)
                    .is_none()
            };
            other.keep_new(&(0..other.rows.len()).filter(is_new).collect::<Vec<_>>());
        }
        let keys = [&self.keys[..], &other.keys].concat();
        self.append(other);
        if how == Some(Joining::Added) && keys.len() == self.rows.len() {
            self.add_up(&keys, true);
        }
    }

    /// A record's year and its loss, by which the same claim is known in another block.
    fn likeness(&self, record: usize) -> [u64; 2] {
        let time = self.data.iter().find(|(role, _)| role.is_time());
        let loss = self.losses().get(record).map_or(0.0, |loss| (100.0 * loss).round());
        [time.map_or(0.0, |(_, data)| data.values[record].floor()), loss].map(f64::to_bits)
    }

    /// Keeps some records, and counts the others as repeats.
    pub fn keep_new(&mut self, kept: &[usize]) {
        let (rows, before) = (self.rows.len(), self.losses().iter().sum::<f64>());
        self.keep(kept);
        let amount = before - self.losses().iter().sum::<f64>();
        self.repeated.add(Tally { rows: (rows - kept.len()) as u32, amount });
    }

    /// Adds the records of another block. Its rows are not those of this sheet, so they have no number.
    fn append(&mut self, other: Self) {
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
        self.struck.add(other.struck);
        self.repeated.add(other.repeated);
    }
}
