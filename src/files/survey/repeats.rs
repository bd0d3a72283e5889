//! Claims that take several rows: as parts, as valuations, as payments, or by being listed twice.

use super::column_roles::Surveyed;
use super::profile::Profile;
use super::structure::Series;
use super::vocabulary::{Word, Words};
use crate::files::grid::Row;
use crate::files::options::{Plan, RowsAre, RowsOfClaim, ValuedDown};
use crate::files::roles::Role;
use crate::files::table::claim_rows::grouped;
use crate::files::table::findings::ColumnKind;
use crate::numerics::StableSort;

/// A claim has no more parts than this.
const MOST_PARTS: usize = 6;

fn with_rows(plan: &Plan, how: RowsOfClaim) -> Plan {
    let mut plan = plan.clone();
    (plan.options.rows_of_claim, plan.options.valued_down, plan.options.add_up_by) =
        (Some(how), None, None);
    plan
}

impl<'a> Surveyed<'a> {
    fn labels(&self, column: &Profile) -> Vec<Option<String>> {
        (0..self.sheet.body.len()).map(|row| self.sheet.label(row, column.column)).collect()
    }

    fn time_column(&self, plan: &Plan) -> Option<&Profile<'a>> {
        self.with_role(plan, Role::Year).or(self.with_role(plan, Role::Date))
    }

    /// A column of labels such as paid, outstanding and total, each of which a claim has once.
    pub(super) fn rows_of_parts(&self, plan: &Plan) -> Option<Vec<Plan>> {
        // The rows that were taken for subtotals are needed too.
        let first = self.sheet.body.first().map_or(0, |&place| place as usize);
        let rows: Vec<Row> =
            self.sheet.grid.rows().skip(first).filter(|row| row.filled() > 1).collect();
        let may_name = |each: &&Profile| {
            each.column.read_as == ColumnKind::Text
                && each.fullness > 0.8
                && each.repeats(self.sheet) > 0.5
        };
        self.free(plan)
            .filter(may_name)
            .take(8)
            .find_map(|labels| self.parts_by(plan, &rows, labels))
    }

    fn parts_by(&self, plan: &Plan, rows: &[Row], labels: &Profile) -> Option<Vec<Plan>> {
        let is_name = |each: &&Profile| {
            let different =
                (1.0 - each.repeats(self.sheet)) * each.fullness * self.sheet.body.len() as f64;
            (each.is_identifier() || each.column.read_as == ColumnKind::Text)
                && !each.words.any(&[Word::Event, Word::Underwriting])
                && each.index() != labels.index()
                && different * MOST_PARTS as f64 >= self.sheet.body.len() as f64
                && different > MOST_PARTS as f64
        };
        let key = self.claim_numbers().or(self.free(plan).find(is_name)).or(self.time_column(plan));
        let keys = key.map(Profile::index).into_iter().collect();
        let mut how = RowsOfClaim {
            are: RowsAre::Parts,
            keys,
            column: Some(labels.index()),
            added: Vec::new(),
        };
        let parts: Vec<Option<String>> = rows.iter().map(|&row| Some(how.part_of(row))).collect();
        let mut names: Vec<Vec<usize>> = grouped(&parts);
        let most = names.iter().map(Vec::len).max()?;
        names.retain(|own| 6 * own.len() > most && own.len() >= 3);
        let names: Vec<String> = names
            .iter()
            .filter_map(|own| parts[own[0]].clone())
            .filter(|name| !name.is_empty())
            .collect();
        if !(2..=MOST_PARTS).contains(&names.len()) || 10 * names.len() * most < 9 * rows.len() {
            return None;
        }

        let claims = grouped(&how.keys(rows.iter().copied()));
        let is_fine = key.is_some_and(|key| !key.is_years);
        let is_in_turn = |rows: &&Vec<usize>| {
            rows.len() == names.len()
                && rows[rows.len() - 1] - rows[0] < rows.len()
                && rows.iter().zip(&names).all(|(&row, name)| parts[row].as_ref() == Some(name))
        };
        let several = claims.iter().filter(|rows| is_fine && rows.len() > 1).count();
        let are_in_turn = 10 * claims.iter().filter(is_in_turn).count() >= 9 * claims.len();
        let figures = |claim: &Vec<usize>| -> Vec<f64> {
            let of = |name: &String| claim.iter().find(|&&row| parts[row].as_ref() == Some(name));
            names
                .iter()
                .map(|name| {
                    of(name).and_then(|&row| self.amount_in(plan, rows[row])).unwrap_or(0.0)
                })
                .collect()
        };
        let figures: Vec<Vec<f64>> = claims.iter().take(300).map(figures).collect();
        let meaning = |has: Word, lacks: &[Word]| {
            names
                .iter()
                .filter(|name| Words::of(name).has(has) && !Words::of(name).any(lacks))
                .cloned()
                .collect::<Vec<_>>()
        };
        let (paid, reserved) =
            (meaning(Word::Paid, &[Word::Reserve]), meaning(Word::Reserve, &[Word::Paid]));
        let named_total = [Word::Incurred, Word::Total]
            .into_iter()
            .find_map(|word| meaning(word, &[Word::Paid, Word::Reserve]).pop());
        let total = total_among(&figures).map(|place| names[place].clone());
        let is_named = !paid.is_empty() && (!reserved.is_empty() || named_total.is_some());
        if total.is_none()
            && !(are_in_turn && (is_fine || is_named))
            && 10 * several < 3 * claims.len()
        {
            return None;
        }
        let is_supported =
            total.is_some() || is_named || meaning(Word::Part, &[]).len() == names.len();
        if !is_supported
            && self
                .with_role(plan, Role::Year)
                .is_some_and(|own| Some(own.index()) == key.map(Profile::index))
            && !are_in_turn
        {
            // Claims of one day with different causes are different claims.
            return None;
        }
        how.added = match total.or(named_total.filter(|_| is_named)) {
            Some(total) => vec![total],
            None if is_named => [paid, reserved].concat(),
            None => names.clone(),
        };
        let alone = |name: &String| {
            with_rows(plan, RowsOfClaim { added: vec![name.clone()], ..how.clone() })
        };
        let rivals =
            std::iter::once(plan.clone()).chain(names.iter().map(alone)).filter(|_| !is_supported);
        Some(std::iter::once(with_rows(plan, how.clone())).chain(rivals).collect())
    }

    /// As [`amount`](Self::amount), for a row that need not be among the table's.
    fn amount_in(&self, plan: &Plan, row: Row) -> Option<f64> {
        let sum = |columns: &Vec<u32>| {
            columns
                .iter()
                .filter_map(|&index| self.sheet.column(index)?.number_in(row))
                .reduce(|sum, part| sum + part)
        };
        let earlier = plan.options.valuations.iter().rev().map(|each| &each.columns);
        plan.roles.get(&Role::Amount).into_iter().chain(earlier).find_map(sum)
    }

    /// Rows that name the same claim, or that have no name but are alike.
    pub(super) fn repeated_rows(&self, plan: &Plan) -> Option<Vec<Plan>> {
        if let Some(down) = plan.options.valued_down {
            return self.valued_or_paid(plan, down);
        }
        self.copies(plan).or_else(|| self.snapshots(plan)).or_else(|| self.repeated_numbers(plan))
    }

    /// The steps from each row of a claim to its next, in the order of a column or else of the rows.
    fn steps(&self, plan: &Plan, claims: &[Vec<usize>], order: Option<&Profile>) -> Vec<[f64; 2]> {
        let sign = if plan.options.negated { -1.0 } else { 1.0 };
        let mut steps = Vec::new();
        for mut rows in claims.iter().cloned() {
            let at = |&row: &usize| order.and_then(|own| own.column.figure(row)).unwrap_or(0.0);
            rows.stable_sort_by(|a, b| at(a).total_cmp(&at(b)));
            let amounts: Vec<f64> = rows.iter().filter_map(|&row| self.amount(plan, row)).collect();
            steps.extend(amounts.windows(2).map(|pair| [sign * pair[0], sign * pair[1]]));
        }
        steps
    }

    fn valued_or_paid(
        &self,
        plan: &Plan,
        ValuedDown { claim, time }: ValuedDown,
    ) -> Option<Vec<Plan>> {
        let steps =
            self.steps(plan, &grouped(&self.labels(self.profile(claim)?)), self.profile(time));
        let (mut latest, mut added) = (plan.clone(), plan.clone());
        latest.options.valued_down = Some(ValuedDown { claim, time });
        (added.options.valued_down, added.options.add_up_by) = (None, Some(claim));
        Some(
            match Series::of(
                &steps,
                self.with_role(plan, Role::Amount)?,
                self.title.has(Word::Single),
            ) {
                Series::Cumulative => vec![latest],
                Series::Payments => vec![added],
                Series::Unclear => vec![added, latest],
            },
        )
    }

    /// Rows that agree in a claim's number or its day, and in its amount.
    fn copies(&self, plan: &Plan) -> Option<Vec<Plan>> {
        let number = self
            .claim_numbers()
            .filter(|own| own.words.has(Word::Loss) || own.repeats(self.sheet) < 0.7);
        let day = self.time_column(plan).filter(|own| number.is_some() || own.has_days());
        let is_telling = |each: &&Profile| number.is_none() && !each.is_running;
        let names = number
            .into_iter()
            .chain(day)
            .chain(self.free(plan).filter(is_telling))
            .map(Profile::index);
        let keys = names.chain(plan.roles.get(&Role::Amount)?.iter().copied()).collect();
        let how = RowsOfClaim { are: RowsAre::Copies, keys, column: None, added: Vec::new() };
        let count = self.sheet.body.len();
        let copies = count - grouped(&how.keys((0..count).map(|row| self.sheet.row(row)))).len();
        let is_varied =
            3 * grouped(&self.labels(self.with_role(plan, Role::Amount)?)).len() > count;
        let is_all = number
            .is_some_and(|own| (own.repeats(self.sheet) * count as f64).round() as usize == copies);
        let once = with_rows(plan, how);
        match number.or(day) {
            _ if copies == 0 || !is_varied => None,
            Some(_) if is_all && (day.is_some() || 5 * copies >= count) => Some(vec![once]),
            Some(_) if 10 * copies >= count && count >= 10 && number.is_none() => {
                Some(vec![once, plan.clone()])
            }
            _ => None,
        }
    }

    /// The whole list at each of a few times, with no number for a claim.
    fn snapshots(&self, plan: &Plan) -> Option<Vec<Plan>> {
        let day = self.time_column(plan)?;
        let is_snapshot = |each: &&Profile| {
            let is_later = |row| {
                let [at, loss] =
                    [each, day].map(|own| self.sheet.time(Role::Year, own.column, row));
                at.zip(loss).is_none_or(|(at, loss)| at.floor() >= loss.floor())
            };
            each.times_share > 0.95
                && (each.is_years || each.has_days())
                && (0.7..1.0 - 1.5 / self.sheet.body.len() as f64)
                    .contains(&each.repeats(self.sheet))
                && (0..self.sheet.body.len()).all(is_later)
        };
        let time = self.free(plan).find(is_snapshot)?;
        let how = RowsOfClaim {
            are: RowsAre::Valuations,
            keys: vec![day.index()],
            column: Some(time.index()),
            added: Vec::new(),
        };
        let claims = grouped(&how.keys((0..self.sheet.body.len()).map(|row| self.sheet.row(row))));
        let (is_named, is_fine) = (time.words.has(Word::Valuation), day.has_days());
        let recur = 2 * claims.iter().filter(|rows| rows.len() > 1).count() > claims.len();
        let steps = self.steps(plan, &claims, Some(time));
        let is_near = |step: &&[f64; 2]| (0.6..1.7).contains(&(step[1] / step[0]));
        let are_alike = 10 * steps.iter().filter(is_near).count() >= 8 * steps.len();
        let is_series =
            Series::of(&steps, self.with_role(plan, Role::Amount)?, false) == Series::Cumulative;
        let latest = with_rows(plan, how);
        match () {
            _ if recur && is_named && !is_series => {
                let mut added = plan.clone();
                added.options.add_up_by = Some(day.index());
                Some(vec![added, latest, plan.clone()])
            }
            _ if !recur
                || self
                    .claim_numbers()
                    .is_some_and(|own| own.repeats(self.sheet) == 0.0 && !is_named) =>
            {
                None
            }
            _ if is_fine && (is_named || are_alike) => Some(vec![latest]),
            _ => (is_named || are_alike).then(|| vec![latest, plan.clone()]),
        }
    }

    /// A column whose entries repeat, each time with the same time of loss, as a claim's number would.
    fn repeated_numbers(&self, plan: &Plan) -> Option<Vec<Plan>> {
        let (day, amount) = (self.time_column(plan), self.with_role(plan, Role::Amount)?);
        let (days, named) = (day.map(|own| self.labels(own)), self.claim_numbers());
        let claims_by = |each: &Profile| {
            use Word::*;
            let is_named =
                named.is_some_and(|own| own.index() == each.index() && own.words.has(Loss));
            // A claim's number has digits, which the name of an event or a place need not have.
            let is_name = each.is_identifier()
                || self
                    .sheet
                    .texts(each.column)
                    .next()
                    .is_some_and(|text| text.contains(char::is_numeric))
                    && !each.is_number()
                    && each.times.is_empty()
                || each.is_whole()
                    && !each.is_years
                    && each.figures.iter().all(|&figure| figure > 0.0);
            let is_other = each.words.any(&[
                Event,
                Date,
                Year,
                Period,
                Class,
                Paid,
                Reserve,
                Money,
                Limit,
                Attachment,
                SumInsured,
                Underwriting,
            ]);
            let claims = Some(grouped(&self.labels(each)))
                .filter(|_| is_named || is_name && !is_other && each.fullness > 0.9)?;
            let several = || claims.iter().filter(|rows| rows.len() > 1);
            let has_one_day = |rows: &&Vec<usize>| {
                days.as_ref().is_some_and(|days| rows.iter().all(|&row| days[row] == days[rows[0]]))
            };
            let is_steady = several().count() >= 4
                && 10 * several().filter(has_one_day).count() >= 9 * several().count()
                && day.is_some_and(|own| {
                    !own.is_years || grouped(&self.labels(own)).len() < claims.len()
                });
            (5 * claims.len() <= 4 * self.sheet.body.len()
                && (is_steady
                    || is_named && is_name && several().count() >= 3 && claims.len() >= 5))
                .then_some((claims, is_named))
        };
        let (key, (claims, is_named)) =
            self.free(plan).take(40).find_map(|each| Some((each, claims_by(each)?)))?;
        let tells_apart = |each: &&Profile| {
            let is_unique = |rows: &Vec<usize>| {
                let own: Vec<Option<String>> =
                    rows.iter().map(|&row| self.sheet.label(row, each.column)).collect();
                grouped(&own).len() == rows.len()
            };
            each.index() != key.index()
                && !each.is_identifier()
                && each.times_share > 0.95
                && claims.iter().all(is_unique)
                && (each.is_years || each.is_coded || each.has_days())
        };
        let order = self.free(plan).find(tells_apart);
        let mut added = plan.clone();
        added.options.add_up_by = Some(key.index());
        let steps = self.steps(plan, &claims, order);
        if is_named && Series::of(&steps, amount, self.title.has(Word::Single)) == Series::Payments
        {
            return Some(vec![added]);
        }
        let latest = order.map(|time| {
            let mut latest = plan.clone();
            latest.options.valued_down =
                Some(ValuedDown { claim: key.index(), time: time.index() });
            latest
        });
        Some([Some(added), latest, Some(plan.clone())].into_iter().flatten().collect())
    }
}

/// The place of the part that, for nearly every claim, is the sum of all the others or of two of them.
fn total_among(claims: &[Vec<f64>]) -> Option<usize> {
    let count = claims.first()?.len();
    let is_sum = |total: usize, parts: usize| {
        let terms = |claim: &Vec<f64>| {
            (0..count)
                .filter(|place| parts >> place & 1 == 1)
                .map(|place| claim[place])
                .collect::<Vec<_>>()
        };
        let fits = |claim: &&Vec<f64>| {
            (terms(claim).iter().sum::<f64>() - claim[total]).abs()
                <= (1e-4 * claim[total].abs()).max(1.0).min(0.02 * claim[total].abs())
        };
        let is_telling =
            |claim: &&Vec<f64>| terms(claim).iter().filter(|&&term| term != 0.0).count() > 1;
        claims.iter().filter(fits).any(|claim| is_telling(&claim))
            && 10 * claims.iter().filter(fits).count() >= 9 * claims.len()
    };
    let size = |total: usize| claims.iter().map(|claim| claim[total].abs()).sum::<f64>();
    let totals = (0..count).filter(|&total| {
        (0..1usize << count)
            .any(|parts| parts >> total & 1 == 0 && parts.count_ones() > 1 && is_sum(total, parts))
    });
    totals.max_by(|&a, &b| size(a).total_cmp(&size(b)))
}
