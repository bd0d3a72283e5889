//! Last year's claims in this year's list.

use crate::common::check;
use crate::common::error::Result;
use crate::models::loss_source::input::Experience;
use crate::numerics::StableSort;
use serde::Serialize;
use serde_with::skip_serializing_none;
use std::collections::{BTreeMap, VecDeque};
use tsify::Tsify;

/// A claim that is new, has moved, or has vanished.
#[skip_serializing_none]
#[derive(Debug, Clone, Serialize, Tsify)]
#[non_exhaustive]
pub struct ClaimChange {
    /// The claim's number.
    pub number: Option<String>,
    /// When it happened.
    pub time: Option<f64>,
    /// What it stood at last year, unless it is new.
    pub before: Option<f64>,
    /// What it stands at now, unless it has vanished.
    pub after: Option<f64>,
}

/// A list of claims with their numbers, if it has any.
#[derive(Clone, Copy)]
pub struct Numbered<'a> {
    pub list: &'a Experience,
    pub numbers: &'a [String],
}

impl Numbered<'_> {
    fn time(&self, row: usize) -> Option<f64> {
        self.list.times.get(row).copied().flatten()
    }

    fn number(&self, row: usize) -> Option<&str> {
        self.numbers.get(row).map(|number| number.trim()).filter(|number| !number.is_empty())
    }
}

/// For each of last year's claims, its place in this year's list. Claims without a number are matched by
/// their time, and of several with one number or time, first those whose amount has not moved.
pub fn matched(old: Numbered, new: Numbered) -> Result<Vec<Option<usize>>> {
    for (field, each) in [("numbersBefore", old), ("numbersAfter", new)] {
        if !each.numbers.is_empty() {
            check::same_length(field, each.numbers.len(), "claims", each.list.claims.len())?;
        }
    }
    let by_number = !old.numbers.is_empty() && !new.numbers.is_empty();
    let (mut places, mut taken) =
        (vec![None; old.list.claims.len()], vec![false; new.list.claims.len()]);
    for with_amount in [true, false] {
        let key = |list: &Numbered, row: usize| {
            let number = list.number(row).filter(|_| by_number).map(str::to_lowercase);
            let time = list.time(row).filter(|_| number.is_none()).map(f64::to_bits);
            (number, time, with_amount.then(|| list.list.claims[row].to_bits()))
        };
        let mut free: BTreeMap<_, VecDeque<usize>> = BTreeMap::new();
        (0..taken.len())
            .filter(|&row| !taken[row])
            .for_each(|row| free.entry(key(&new, row)).or_default().push_back(row));
        for (row, place) in places.iter_mut().enumerate().filter(|(_, place)| place.is_none()) {
            *place = free.get_mut(&key(&old, row)).and_then(VecDeque::pop_front);
            place.iter().for_each(|&found| taken[found] = true);
        }
    }
    Ok(places)
}

/// The rows of this year's list that last year's did not have.
pub fn new_rows(places: &[Option<usize>], count: usize) -> Vec<usize> {
    let mut is_known = vec![false; count];
    places.iter().flatten().for_each(|&row| is_known[row] = true);
    (0..count).filter(|&row| !is_known[row]).collect()
}

/// Those that vanished first, and then by the size of the change. One from before this year's period has not vanished.
pub fn changes(old: Numbered, new: Numbered, places: &[Option<usize>]) -> Vec<ClaimChange> {
    let change = |list: &Numbered, row: usize, before, after| ClaimChange {
        number: list.number(row).map(Into::into),
        time: list.time(row),
        before,
        after,
    };
    let known = places.iter().enumerate().map(|(row, place)| {
        change(&old, row, Some(old.list.claims[row]), place.map(|place| new.list.claims[place]))
    });
    let added = new_rows(places, new.list.claims.len())
        .into_iter()
        .map(|row| change(&new, row, None, Some(new.list.claims[row])));
    let has_lapsed = |each: &ClaimChange| {
        each.after.is_none()
            && each.time.zip(new.list.from).is_some_and(|(time, from)| time < from.floor())
    };
    let mut all: Vec<ClaimChange> =
        known.chain(added).filter(|each| each.before != each.after && !has_lapsed(each)).collect();
    let size = |each: &ClaimChange| (each.after.unwrap_or(0.0) - each.before.unwrap_or(0.0)).abs();
    all.stable_sort_by(|a, b| {
        a.after.is_some().cmp(&b.after.is_some()).then(size(b).total_cmp(&size(a)))
    });
    all
}
