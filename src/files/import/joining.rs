//! Joins records: the rows of one claim or one event, and the blocks of one list.

use super::records::{MOST_VALUATIONS, Records, ValuationData};
use crate::files::roles::Role;
use crate::numerics::distinct;
use std::collections::HashMap;

impl Records {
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
    pub fn add_up(&mut self, keys: &[Option<String>]) {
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
