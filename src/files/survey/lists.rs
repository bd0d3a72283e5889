//! How the lists of claims in a file stand to each other: as parts of one list, as an extract, or as
//! other figures for the same claims.

use super::choice::Candidate;
use super::column_roles::CLOSE;
use super::scores::NAMED;
use super::vocabulary::{Word, words_of};
use crate::files::options::{Joining, MOST_CHOICES, Plan};
use crate::files::roles::Role;
use std::collections::HashMap;

/// What another list is to the one that was chosen.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Relation {
    /// It has no claim that the chosen one lacks.
    Extract,
    /// It has all those claims, and more.
    Whole,
    /// It has the same claims, at other amounts.
    OtherFigures,
    Overlapping,
    Apart,
}

/// How many of the entries of the second list the first has too.
fn shared(first: &[String], second: &[String]) -> usize {
    let mut left = HashMap::<&str, usize>::new();
    first.iter().for_each(|entry| *left.entry(entry).or_default() += 1);
    let is_there = |entry: &&String| {
        left.get_mut(entry.as_str()).filter(|count| **count > 0).map(|count| *count -= 1).is_some()
    };
    second.iter().filter(is_there).count()
}

impl Candidate<'_> {
    fn plan(&self) -> &Plan {
        &self.assigned.plan
    }

    fn bare(&self) -> Plan {
        let mut plan = self.plan().clone();
        plan.options.rivals.clear();
        plan
    }

    fn time(&self) -> Option<&super::profile::Profile<'_>> {
        self.table
            .with_role(self.plan(), Role::Year)
            .or(self.table.with_role(self.plan(), Role::Date))
    }

    /// The column that names each claim: its number, or else its day.
    fn key(&self) -> Option<u32> {
        let number = self
            .table
            .claim_numbers()
            .filter(|own| !own.is_running || own.figures.first() > Some(&1.0));
        number.or(self.time().filter(|own| own.has_days())).map(|own| own.index())
    }

    fn names(&self) -> Vec<String> {
        let (sheet, key) = (self.table.sheet, self.key());
        let column = key.and_then(|key| sheet.column(key));
        (0..sheet.body.len()).filter_map(|row| sheet.label(row, column?)).collect()
    }

    /// Each claim as its amount, and its year if that is wanted.
    fn entries(&self, with_year: bool) -> Vec<String> {
        let (sheet, unit) =
            (self.table.sheet, self.plan().options.units.get(&Role::Amount).unwrap_or(&1.0));
        let entry = |row: usize| {
            let year = self
                .time()
                .filter(|_| with_year)
                .and_then(|own| sheet.time(Role::Year, own.column, row));
            let amount = self.table.amount(self.plan(), row).filter(|&amount| amount != 0.0)?;
            Some(format!("{:?} {:.6e}", year.map(f64::floor), (amount * unit).abs()))
        };
        (0..sheet.body.len()).filter_map(entry).collect()
    }

    pub fn relation(&self, other: &Self) -> Relation {
        let with_year = self.time().is_some() && other.time().is_some();
        let [own, theirs] = [self, other].map(|each| each.entries(with_year));
        let [own_names, their_names] = [self, other].map(Self::names);
        let both = shared(&own, &theirs);
        match () {
            _ if both > 0 && both == theirs.len() => Relation::Extract,
            _ if both > 0 && both == own.len() => Relation::Whole,
            _ if shared(&own_names, &their_names)
                > both + own_names.len().min(their_names.len()) / 5 =>
            {
                Relation::OtherFigures
            }
            _ if 10 * both > own.len().min(theirs.len()) => Relation::Overlapping,
            _ => Relation::Apart,
        }
    }

    /// Whether its amounts or its title say this, and nothing of the other parts of a claim.
    fn holds_only(&self, word: Word) -> bool {
        let columns = self.plan().roles.get(&Role::Amount).into_iter().flatten();
        let all: Vec<_> =
            columns.filter_map(|&index| self.table.profile(index)).map(|own| own.words).collect();
        let sides = [Word::Incurred, Word::Paid, Word::Reserve];
        let says = |word| {
            if all.iter().any(|own| own.any(&sides)) {
                all.iter().any(|own| own.has(word))
            } else {
                self.table.title.has(word)
            }
        };
        sides.into_iter().all(|side| says(side) == (side == word))
    }

    /// Whether it lists single claims, and is neither hidden nor marked as out of date.
    pub fn is_list(&self) -> bool {
        let is_named = self.assigned.score_of(Role::Amount) >= Some(NAMED)
            || self.holds_only(Word::Reserve)
            || self.holds_only(Word::Paid);
        is_named && self.is_in_view() && self.table.merit_as_losses(&self.assigned) > -25.0
    }

    fn is_in_view(&self) -> bool {
        !self.table.is_hidden
            && !self.table.title.has(Word::Earlier)
            && self.table.options.block.is_none_or(|block| !block.transposed)
            && self.plan().roles.contains_key(&Role::Amount)
    }

    /// Whether the names of two sheets differ only in their numbers, as "Lot 1" and "Lot 2" do.
    fn is_numbered_like(&self, other: &Self) -> bool {
        let letters = |each: &Self| {
            let words = words_of(&each.table.sheet_name().unwrap_or_default());
            words
                .into_iter()
                .filter(|word| word.len() > 1 && !word.starts_with(char::is_numeric))
                .collect::<Vec<_>>()
        };
        self.table.sheet_name() != other.table.sheet_name() && letters(self) == letters(other)
    }

    /// The plan that takes both lists in this way. None if claims cannot be matched.
    fn joined(&self, mut plan: Plan, other: &Self, how: Option<Joining>) -> Option<Plan> {
        let mut further = other.bare();
        if how == Some(Joining::Added) {
            let name =
                |each: &Self| each.key().filter(|_| each.plan().options.rows_of_claim.is_none());
            (plan.options.add_up_by, further.options.add_up_by) =
                (Some(name(self)?), Some(name(other)?));
        }
        further.options.joining = how;
        plan.options.further.push(further);
        Some(plan)
    }

    /// The list of claims among some candidates, the likeliest first, with all that belongs to it.
    pub fn one_list(mut all: Vec<Self>) -> Self {
        let (shape, is_supported) = (all[0].table.shape(), all[0].is_list());
        let headers: Vec<String> = all[0]
            .table
            .profiles
            .iter()
            .map(|own| own.stem.clone())
            .filter(|own| !own.is_empty())
            .collect();
        let shares_headers = |each: &Self| {
            each.table.is_dated_by_day()
                && each.table.profiles.iter().all(|own| headers.contains(&own.stem))
        };
        let is_like = |each: &Self| {
            each.is_in_view()
                && each.table.kind.is_none()
                && (each.table.shape() == shape && each.time().is_some()
                    || shares_headers(each)
                    || !is_supported && each.assigned.score_of(Role::Amount) >= Some(30.0))
        };
        let mut best = all.remove(0);
        all.retain(|each| each.is_list() || is_like(each));
        all.truncate(60);
        let supersedes = |other: &Self, best: &Self| match best.relation(other) {
            Relation::Whole => {
                other.assigned.score_of(Role::Amount)
                    >= best.assigned.score_of(Role::Amount).map(|own| own.min(NAMED))
            }
            Relation::OtherFigures => {
                other.holds_only(Word::Incurred)
                    && (best.holds_only(Word::Paid) || best.holds_only(Word::Reserve))
                    || other.holds_only(Word::Paid) && best.holds_only(Word::Reserve)
            }
            _ => false,
        };
        for other in &mut all {
            if supersedes(other, &best) {
                std::mem::swap(other, &mut best);
            }
        }

        let (mut plan, mut years, mut open) =
            (best.bare(), best.table.years(best.plan()), Vec::new());
        for other in &all {
            let (relation, own) = (best.relation(other), other.table.years(other.plan()));
            let is_alike = other.table.shape() == best.table.shape();
            let follows = !own.is_empty()
                && !years.is_empty()
                && own.iter().all(|year| !years.contains(year));
            let continues = is_alike && (follows || best.is_numbered_like(other))
                || [&best, other].iter().all(|each| each.table.title.has(Word::Status));
            let is_part = other.holds_only(Word::Paid) || other.holds_only(Word::Reserve);
            let (how, is_settled) = match relation {
                Relation::Extract => continue,
                Relation::OtherFigures if is_part && !best.holds_only(Word::Paid) => continue,
                Relation::OtherFigures => {
                    let are_heads =
                        [&best, other].iter().all(|each| each.table.title.has(Word::Part));
                    (Some(Joining::Added), other.holds_only(Word::Reserve) || are_heads)
                }
                Relation::Apart => (None, continues),
                Relation::Whole | Relation::Overlapping => (Some(Joining::Once), continues),
            };
            let is_rival = other.time().is_some()
                || best.time().is_none() && other.score + 2.0 * CLOSE >= best.score
                || !is_supported;
            match best.joined(plan.clone(), other, how).filter(|_| is_settled) {
                Some(joined) => {
                    plan = joined;
                    years.extend(own);
                }
                None => open.extend(is_rival.then_some((other, how))),
            }
        }

        let mut rivals = std::mem::take(&mut best.assigned.plan.options.rivals);
        for rival in &mut rivals {
            rival.options.further = plan.options.further.clone();
            rival.options.add_up_by = rival
                .options
                .add_up_by
                .or(plan.options.add_up_by.filter(|_| !plan.options.further.is_empty()));
        }
        rivals.truncate(MOST_CHOICES - 1 - open.len().min(4) - usize::from(!open.is_empty()));
        rivals.extend(open.iter().take(4).map(|(other, _)| other.bare()));
        let together =
            open.iter().try_fold(plan.clone(), |plan, (other, how)| best.joined(plan, other, *how));
        rivals.extend(together.filter(|_| !open.is_empty()));
        plan.options.rivals = rivals;
        best.assigned.plan = plan;
        best
    }
}
