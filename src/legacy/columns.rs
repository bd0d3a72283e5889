//! The guess at the columns that a saved file of format 1 relies on, as it stores none.
//!
//! It must stay as it is, right or wrong.

use crate::common::error::{Warning, warning};
use crate::files::roles::{Need, Role, Wanted};
use crate::files::table::findings::ColumnKind;
use crate::files::table::headers;
use crate::files::table::sheet::{Sheet, SheetColumn};
use crate::numerics::{StableSort, distinct};

/// For each column of the sheet, the role that it most likely plays.
pub fn guess_roles(
    sheet: &Sheet,
    wanted: &[Wanted],
    warnings: &mut Vec<Warning>,
) -> Vec<Option<Role>> {
    let profiles: Vec<Profile> = sheet.columns.iter().map(Profile::of).collect();
    let mut offers = Vec::new();
    for (order, want) in wanted.iter().enumerate() {
        for (index, profile) in profiles.iter().enumerate() {
            offers.extend(
                profile
                    .suitability(sheet, *want)
                    .map(|score| (std::cmp::Reverse(score), order, index)),
            );
        }
    }
    offers.stable_sort_by(Ord::cmp);

    let mut roles: Vec<Option<Role>> = vec![None; profiles.len()];
    let mut settled_either = false;
    for &(_, order, index) in &offers {
        let Wanted { role, need, across } = wanted[order];
        if roles[index].is_some()
            || roles.contains(&Some(role))
            || need == Need::Either && settled_either
        {
            continue;
        }
        settled_either |= need == Need::Either;
        roles[index] = Some(role);
        for (sibling, profile) in profiles.iter().enumerate() {
            if across && roles[sibling].is_none() && profile.continues(&profiles[index]) {
                roles[sibling] = Some(role);
            }
        }
    }
    for (order, want) in wanted.iter().enumerate().filter(|(_, want)| !want.role.is_label()) {
        let best = |role: Option<Role>| {
            let offer = offers.iter().find(|offer| offer.1 == order && roles[offer.2] == role)?;
            Some((offer.0.0, &sheet.columns[offer.2].name))
        };
        if let (Some((score, taken)), Some((close, rival))) = (best(Some(want.role)), best(None))
            && close + if score > 100 { CLOSE_CALL } else { 0 } >= score
        {
            warning!(
                warnings,
                "data",
                "guessed-column",
                "The column {taken:quoted} was taken, but {rival:quoted} could be meant. Choose another, or confirm the columns.",
                taken,
                rival
            );
        }
    }
    roles
}

/// Two columns whose headers both suggest a role differ by no more than this.
const CLOSE_CALL: usize = 45;

/// What a column's header and first rows look like.
struct Profile<'a> {
    column: &'a SheetColumn,
    is_years: bool,
    /// Counts the rows, or has a header like "Policy no".
    is_identifier: bool,
    /// Whole numbers that all differ but barely vary, as claim numbers do.
    is_running: bool,
    /// Few different whole numbers, as class codes are.
    is_coded: bool,
    is_empty: bool,
    /// The header without its period, if it has one: "ratio" for "ratio.12", and "" for "2019".
    stem: Option<Vec<String>>,
}

impl<'a> Profile<'a> {
    fn of(column: &'a SheetColumn) -> Self {
        let start: Vec<f64> =
            column.figures.iter().copied().filter(|x| !x.is_nan()).take(1_000).collect();
        let whole = !start.is_empty() && start.iter().all(|x| x.fract() == 0.0);
        let is_years = whole && start.iter().all(|x| (1900.0..2100.0).contains(x));
        let is_serial =
            whole && start.len() > 2 && start.windows(2).all(|pair| pair[1] == pair[0] + 1.0);
        let tokens = headers::tokens(&column.name);
        let stem: Vec<String> =
            tokens.iter().filter(|token| !token.starts_with(char::is_numeric)).cloned().collect();
        let different = distinct(start.iter().copied());
        Self {
            column,
            is_years,
            is_running: whole
                && start.len() >= 4
                && different.len() == start.len()
                && (is_serial || different[start.len() - 1] < 1.1 * different[0]),
            is_identifier: is_serial && !is_years || headers::is_identifier(&column.name),
            is_coded: whole && 2 * different.len() <= start.len(),
            is_empty: start.is_empty() && column.read_as != ColumnKind::Text,
            stem: (stem.len() < tokens.len() && column.read_as == ColumnKind::Number)
                .then_some(stem),
        }
    }

    /// Whether a role can take any of its first entries.
    fn has_entries(&self, sheet: &Sheet, role: Role) -> bool {
        (0..sheet.body.len().min(1_000))
            .any(|position| sheet.plain_figure(role, self.column, position).is_some())
    }

    /// Whether it is another period of the same quantity.
    fn continues(&self, other: &Self) -> bool {
        self.stem.is_some() && self.stem == other.stem || self.column.name == other.column.name
    }

    /// How well the column suits a role, if it can play it at all. A header counts for more than
    /// the content, and a role that is not needed takes a column only on good evidence.
    fn suitability(&self, sheet: &Sheet, Wanted { role, need, .. }: Wanted) -> Option<usize> {
        let (kind, name) = (self.column.read_as, &self.column.name);
        let named = headers::affinity(name, role);
        let needed = matches!(need, Need::Required | Need::Either);
        if headers::rules_out(name, role) {
            let possible = if role.is_time() { ColumnKind::Date } else { ColumnKind::Number };
            return (need == Need::Required && kind == possible).then_some(1);
        }
        if role.is_time() {
            let named_nearness = named + 110 * headers::nearness_to_loss(name);
            return match kind {
                ColumnKind::Date => Some(300 + named_nearness.max(100)),
                _ if named > 0 && (self.is_empty || self.has_entries(sheet, role)) => {
                    Some(150 + named_nearness)
                }
                _ => {
                    (role == Role::Year && self.is_years && !headers::is_known(name)).then_some(60)
                }
            };
        }
        if role.is_label() {
            let by_content = match role {
                Role::Period if self.is_years || kind == ColumnKind::Date => 40,
                _ if !needed || self.is_years => 0,
                _ if kind == ColumnKind::Text => 30,
                _ => 5 + 10 * usize::from(self.is_coded || self.is_identifier),
            };
            return Some(if named > 0 { 100 + named } else { by_content })
                .filter(|&score| score > 0);
        }
        let is_no_span = self.is_years
            || headers::is_identifier(name)
            || headers::affinity(name, Role::Amount) > 0;
        if kind != ColumnKind::Number || role == Role::Duration && named == 0 && is_no_span {
            return None;
        }
        let is_time = headers::affinity(name, Role::Year) > 0 && (self.is_years || named == 0);
        match (named, self.is_identifier && (named == 0 || headers::is_identifier(name)) || is_time)
        {
            (_, true) => needed.then_some(1),
            _ if role == Role::Amount && self.is_running => needed.then_some(4),
            (0, _) if self.is_empty => needed.then_some(2),
            (0, _) => needed.then_some(if self.is_years || self.is_coded { 3 } else { 12 }),
            _ => Some(100 + named),
        }
    }
}
