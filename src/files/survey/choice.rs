//! Weighs the tables of a file against each other.

use super::column_roles::{CLOSE, ColumnRoles, Surveyed};

use super::scores::NAMED;
use super::tables::Survey;
use super::vocabulary::Word;
use crate::files::options::{MOST_CHOICES, Plan, ReadOptions};
use crate::files::roles::{Need, Role, Wanted};
use crate::files::table::findings::ColumnKind;
use crate::numerics::{StableSort, distinct};

/// A table as one that a calculator wants.
pub struct Candidate<'a> {
    pub table: &'a Surveyed<'a>,
    pub assigned: ColumnRoles,
    pub score: f64,
}

fn lists_losses(wanted: &[Wanted]) -> bool {
    wanted.iter().any(|want| want.role == Role::Amount)
        && wanted.iter().all(|want| want.role != Role::Count)
}

impl Surveyed<'_> {
    /// The different years of the rows.
    pub fn years(&self, plan: &Plan) -> Vec<f64> {
        let column = self.with_role(plan, Role::Year).or(self.with_role(plan, Role::Date));
        distinct(column.iter().flat_map(|column| &column.times).map(|time| time.floor()))
    }

    /// How much it looks like a list of single losses, beyond what its columns' scores say.
    pub(super) fn merit_as_losses(&self, assigned: &ColumnRoles) -> f64 {
        use Word::*;
        let rows = self.sheet.body.len();
        let has_days =
            self.profiles.iter().any(|profile| profile.column.read_as == ColumnKind::Date);
        let is_yearly = rows > 2
            && !has_days
            && self.years(&assigned.plan).len() + 1 >= rows
            && self.claim_numbers().is_none();
        let is_dated = has_days || self.profiles.iter().any(|profile| profile.is_years);
        let is_terms = !is_dated && (self.has(Attachment) && self.has(Limit) || self.has(Premium));
        15.0 * self.title.weight(Loss) + 10.0 * f64::from(self.claim_numbers().is_some())
            - 20.0 * self.title.weight(Summary)
            - f64::from(is_yearly)
                * if self.has(Premium) || self.has(Count) || self.has(Exposure) {
                    60.0
                } else {
                    30.0
                }
            - 60.0 * f64::from(is_terms)
            - 60.0 * f64::from(self.kind.is_some())
    }

    pub fn candidate<'a>(&'a self, wanted: &[Wanted]) -> Candidate<'a> {
        let assigned = self.assign_roles(wanted);
        let has_either = wanted
            .iter()
            .any(|want| want.need == Need::Either && assigned.score_of(want.role).is_some());
        let of_role = |want: &Wanted| match (want.need, assigned.score_of(want.role)) {
            (Need::Required | Need::Either, Some(score)) => score,
            (Need::Either, None) if has_either => 0.0,
            (Need::Required | Need::Either, None) => -100.0,
            (_, score) => score.unwrap_or(0.0) * if want.role.is_time() { 0.4 } else { 0.05 },
        };
        let lists_losses = lists_losses(wanted);

        let score = wanted.iter().map(of_role).sum::<f64>()
            + 3.0 * (self.sheet.body.len() as f64 + 0.01).ln()
            + if lists_losses { self.merit_as_losses(&assigned) } else { 0.0 }
            - 40.0 * self.title.weight(Word::Earlier)
            - 25.0 * f64::from(self.options.block.is_some_and(|block| block.transposed))
            - 90.0 * f64::from(self.is_hidden);
        Candidate { table: self, assigned, score }
    }
}

impl<'a> Survey<'a> {
    /// From the likeliest to the least likely.
    pub fn candidates(&'a self, wanted: &[Wanted]) -> Vec<Candidate<'a>> {
        let mut all: Vec<Candidate> =
            self.tables.iter().map(|table| table.candidate(wanted)).collect();
        all.stable_sort_by(|a, b| b.score.total_cmp(&a.score));
        all
    }

    /// The table that is meant. If the user chose one in an earlier file of the same shape, it is that one.
    pub fn choose(&'a self, wanted: &[Wanted], like: Option<&Plan>) -> Candidate<'a> {
        let mut all = self.candidates(wanted);
        if lists_losses(wanted) {
            all.iter_mut().take(60).for_each(Candidate::find_structure);
        }
        if let Some(like) = like.filter(|like| like.options.chosen) {
            let same_shape =
                |each: &Candidate| each.assigned.plan.options.shape == like.options.shape;
            let same_sheet = all.iter().position(|each| {
                same_shape(each) && each.table.options.sheet == like.options.sheet
            });
            if let Some(place) = same_sheet.or_else(|| all.iter().position(same_shape)) {
                return all.swap_remove(place).with_choices_of(like);
            }
        }
        // Of several valuations of one list, the latest counts.
        let valuation = |each: &Candidate| each.table.facts.valuation;
        let near = all.iter().take_while(|each| each.score + 2.0 * CLOSE >= all[0].score).count();
        let latest = all[..near].iter().map(valuation).max().flatten();
        let is_current = |each: &Candidate| valuation(each).is_none_or(|own| Some(own) >= latest);
        if lists_losses(wanted) {
            all.retain(is_current);
            return Candidate::one_list(all);
        }
        let mut near: Vec<Candidate> = all.drain(..near).filter(is_current).collect();
        let mut best = near.remove(0);
        near.retain(|other| {
            other.assigned.scores.iter().any(|(role, score)| role.is_loss() && *score >= NAMED)
                && other.table.options.block.is_none_or(|block| !block.transposed)
        });
        best.take_in(near);
        best
    }
}

impl Candidate<'_> {
    /// Finds how the rows make claims, for its plan and for each rival.
    fn find_structure(&mut self) {
        let mut plan = std::mem::take(&mut self.assigned.plan);
        let rivals = std::mem::take(&mut plan.options.rivals);

        let mut own = self.table.structures(plan);
        own.extend(rivals.into_iter().map(|rival| self.table.structures(rival).swap_remove(0)));
        own.truncate(MOST_CHOICES);
        self.assigned.plan = own.remove(0);
        self.assigned.plan.options.rivals = own;
    }

    /// Other tables that score alike either continue this one, or are asked about.
    fn take_in(&mut self, others: Vec<Candidate>) {
        let bare = |each: &Candidate| Plan {
            options: ReadOptions { rivals: Vec::new(), ..each.assigned.plan.options.clone() },
            roles: each.assigned.plan.roles.clone(),
        };
        let mut years = self.table.years(&self.assigned.plan);
        let mut rivals = Vec::new();
        for other in others {
            let own = other.table.years(&other.assigned.plan);
            let follows = !own.is_empty()
                && !years.is_empty()
                && own.iter().all(|year| !years.contains(year))
                && other.table.shape() == self.table.shape();
            let by_status =
                [self.table, other.table].iter().all(|table| table.title.has(Word::Status));
            if follows || by_status {
                years.extend(own);
                self.assigned.plan.options.further.push(bare(&other));
            } else if other.score + CLOSE >= self.score {
                rivals.push(bare(&other));
            }
        }
        if !rivals.is_empty() {
            let mut together = bare(self);
            together.options.further.extend(rivals.iter().cloned());
            self.assigned.plan.options.rivals.extend(rivals.into_iter().take(4).chain([together]));
        }
    }

    fn with_choices_of(mut self, like: &Plan) -> Self {
        let (guessed, before) = (self.assigned.plan, &like.options);
        let same_loss = [Role::Amount, Role::Total]
            .iter()
            .all(|role| guessed.roles.get(role) == like.roles.get(role));
        let options = ReadOptions {
            valuations: if same_loss { guessed.options.valuations.clone() } else { Vec::new() },
            rivals: Vec::new(),
            filters: before.filters.clone(),
            add_up_by: before.add_up_by,
            rows_of_claim: before.rows_of_claim.clone(),
            stacked: before.stacked,
            skip_hidden_rows: before.skip_hidden_rows,
            chosen: true,
            ..guessed.options
        };
        self.assigned.plan = self.table.completed(Plan { options, roles: like.roles.clone() });
        self.assigned.plan.options.valued_down = before.valued_down;
        self
    }
}
