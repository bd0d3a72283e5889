//! How the rows and columns of a list make up its claims. The values decide, as they need no language,
//! and where they leave it open each way becomes a rival.

use super::column_roles::Surveyed;
use super::profile::Profile;
use super::vocabulary::Word;
use crate::files::options::Plan;
use crate::files::roles::Role;

/// How a series of figures for one claim is to be taken.
#[derive(Clone, Copy, PartialEq)]
pub enum Series {
    /// The last is the claim.
    Cumulative,
    /// They add up to it.
    Payments,
    Unclear,
}

impl Series {
    /// By the steps from each figure to the next, and by the header of the column.
    pub fn of(steps: &[[f64; 2]], column: &Profile, title_says: bool) -> Self {
        let share = |test: fn(f64, f64) -> bool| {
            steps.iter().filter(|step| test(step[0], step[1])).count() as f64
                / steps.len().max(1) as f64
        };
        let falls = share(|before, after| after < 0.999 * before);
        let drops = share(|before, after| after < 0.7 * before);
        let words = column.words;
        let is_paid = words.has(Word::Paid) && !words.any(&[Word::Incurred, Word::Reserve]);
        match () {
            _ if words.has(Word::Cumulative) => Self::Cumulative,
            _ if words.has(Word::Single) || title_says && falls > 0.1 => Self::Payments,
            _ if is_paid && falls >= 0.3 && steps.len() >= 6 => Self::Payments,
            _ if drops >= 0.3 && steps.len() >= 4 || is_paid && falls > 0.1 => Self::Unclear,
            _ => Self::Cumulative,
        }
    }
}

impl<'a> Surveyed<'a> {
    /// A row's amount in the file's own unit, at its last valuation.
    pub fn amount(&self, plan: &Plan, row: usize) -> Option<f64> {
        let sum = |columns: &Vec<u32>| {
            let parts = columns.iter().filter_map(|&index| self.sheet.column(index)?.figure(row));
            parts.reduce(|sum, part| sum + part)
        };
        let earlier = plan.options.valuations.iter().rev().map(|each| &each.columns);
        plan.roles.get(&Role::Amount).into_iter().chain(earlier).find_map(sum)
    }

    pub fn amounts(&self, plan: &Plan) -> impl Iterator<Item = f64> {
        (0..self.sheet.body.len()).filter_map(|row| self.amount(plan, row))
    }

    /// The columns that a plan has no use for.
    pub fn free(&self, plan: &Plan) -> impl Iterator<Item = &Profile<'a>> + Clone {
        let taken: Vec<u32> = plan.columns().collect();
        self.profiles.iter().filter(move |each| !taken.contains(&each.index()))
    }

    /// The ways in which a plan's rows may make claims, the likeliest first.
    pub fn structures(&self, mut plan: Plan) -> Vec<Plan> {
        if self.with_role(&plan, Role::Amount).is_none() {
            return vec![plan];
        }
        self.take_in_drifted(&mut plan);
        let [negative, positive] =
            [-1.0, 1.0].map(|sign| self.amounts(&plan).filter(|own| sign * own > 0.0).count());
        plan.options.negated = negative > 2 * positive && negative >= 3;
        plan.options.skip_stated_totals = true;
        plan.options.skip_struck_rows =
            self.sheet.grid.marks.styles.iter().any(|style| style.is_struck);
        plan.options.found_sum =
            plan.roles.get(&Role::Amount).filter(|own| own.len() > 1).cloned().unwrap_or_default();
        self.doubt_limits(&mut plan);
        self.rows_of_parts(&plan)
            .or_else(|| self.across(&plan))
            .or_else(|| self.repeated_rows(&plan))
            .unwrap_or(vec![plan])
    }

    /// A column without a header that has figures just where the amounts have gaps holds amounts that slipped.
    fn take_in_drifted(&self, plan: &mut Plan) {
        let Some(own) = self.with_role(plan, Role::Amount).filter(|own| own.stamp.is_none()) else {
            return;
        };
        let fills_gaps = |other: &&Profile| {
            let overlaps =
                |row| self.amount(plan, row).is_some() && other.column.figure(row).is_some();
            other.is_number()
                && !other.is_years
                && other.stem.is_empty()
                && other.index().abs_diff(own.index()) <= 3
                && (0.05..20.0).contains(&(other.typical() / own.typical()))
                && !(0..self.sheet.body.len()).any(overlaps)
        };
        let drifted: Vec<u32> = self.free(plan).filter(fills_gaps).map(Profile::index).collect();
        plan.roles.entry(Role::Amount).or_default().extend(drifted);
    }

    /// What most claims far exceed is no policy limit, whatever it is called.
    fn doubt_limits(&self, plan: &mut Plan) {
        let Some(limits) = self.with_role(plan, Role::Limit) else { return };
        let unit = |role| plan.options.units.get(&role).copied().unwrap_or(1.0);
        let ratio = |row| {
            Some(
                self.amount(plan, row)?.abs() * unit(Role::Amount)
                    / (limits.column.figure(row)? * unit(Role::Limit)),
            )
        };
        let ratios: Vec<f64> = (0..self.sheet.body.len()).filter_map(ratio).collect();
        if 2 * ratios.iter().filter(|&&ratio| ratio > 2.0).count() > ratios.len() {
            plan.roles.remove(&Role::Limit);
            plan.options.units.remove(&Role::Limit);
        }
    }

    /// Columns under years or ages are valuations, or single payments, or each a year's own claims.
    fn across(&self, plan: &Plan) -> Option<Vec<Plan>> {
        let series = &plan.options.valuations;
        let columns = series.iter().map(|each| match each.columns[..] {
            [index] => self.profile(index),
            _ => None,
        });
        let columns: Vec<&Profile> = columns.collect::<Option<_>>().filter(|_| series.len() > 1)?;
        let sign = if plan.options.negated { -1.0 } else { 1.0 };
        let row = |row: usize| {
            columns
                .iter()
                .filter_map(|each| Some(sign * each.column.figure(row)?))
                .collect::<Vec<_>>()
        };
        let rows: Vec<Vec<f64>> = (0..self.sheet.body.len()).map(row).collect();
        let steps: Vec<[f64; 2]> =
            rows.iter().flat_map(|own| own.windows(2).map(|pair| [pair[0], pair[1]])).collect();
        let together = |stacked: bool| {
            let mut other = plan.clone();
            other.roles.insert(Role::Amount, columns.iter().map(|each| each.index()).collect());
            other.options.found_sum = other.roles[&Role::Amount].clone();
            (other.options.valuations, other.options.stacked) = (Vec::new(), stacked);
            other
        };

        let names_claims = if plan.roles.contains_key(&Role::Year) {
            !self.has_one_row_a_year() || self.names_claims()
        } else {
            series[0].at < 1e3
                || self.free(plan).any(|each| !each.is_running && each.fullness > 0.5)
        };
        let is_steady = |step: &&[f64; 2]| step[1] == step[0];
        let belong_together = 6 * steps.iter().filter(is_steady).count() > steps.len()
            || 10 * steps.iter().filter(|step| step[1] >= step[0]).count() > 9 * steps.len();
        if !names_claims && !belong_together {
            let is_sorted = |own: &[f64]| own.is_sorted() || own.iter().rev().is_sorted();
            let are_apart = |step: &&[f64; 2]| !(0.8..1.25).contains(&(step[1] / step[0]));
            let is_clear = !plan.roles.contains_key(&Role::Year)
                && (rows.len() > 3 && columns.iter().all(|each| is_sorted(&each.figures))
                    || 2 * steps.iter().filter(are_apart).count() > steps.len()
                        && self.title.has(Word::Loss)
                        && columns.len() > 2);
            return Some(if is_clear {
                vec![together(true)]
            } else {
                vec![together(true), plan.clone(), together(false)]
            });
        }
        match Series::of(&steps, columns[0], self.title.has(Word::Single)) {
            Series::Cumulative => None,
            Series::Payments => Some(vec![together(false)]),
            Series::Unclear => Some(vec![together(false), plan.clone()]),
        }
    }
}
