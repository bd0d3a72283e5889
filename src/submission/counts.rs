//! A table of counts above amounts, in place of a list of claims.

use super::context::CLAIMS;
use crate::files::import::reading::import_by;
use crate::files::options::Plan;
use crate::files::roles::{Need, Role, Wanted};
use crate::files::survey::tables::Survey;
use crate::files::survey::vocabulary::Word;
use crate::numerics::StableSort;

const COUNTS: [Wanted; 2] = [
    Wanted { role: Role::Amount, need: Need::Required, across: false },
    Wanted { role: Role::Count, need: Need::Required, across: false },
];

pub struct CountsAbove {
    pub points: Vec<f64>,
    pub counts: Vec<f64>,
    pub plan: Plan,
}

/// A table counts claims above amounts if its counts fall as its amounts rise.
pub fn counts_above(survey: &Survey, bytes: &[u8]) -> Option<CountsAbove> {
    let (mut counts, claims) = (survey.choose(&COUNTS, None), survey.choose(&CLAIMS, None));
    if !std::ptr::eq(counts.table, claims.table)
        || counts.table.has(Word::Premium)
        || counts.table.kind.is_some()
        || counts.table.sheet.body.len() > 500
    {
        return None;
    }
    counts.assigned.plan.options.decimal.get_or_insert(crate::common::notation::DecimalMark::Point);
    let plan = counts.assigned.plan;
    let data = import_by(bytes, plan.clone(), &COUNTS, None).ok()?.data;
    let mut rows: Vec<(f64, f64)> = data
        .get(&Role::Amount)?
        .values
        .iter()
        .copied()
        .zip(data.get(&Role::Count)?.values.iter().copied())
        .collect();
    rows.stable_sort_by(|a, b| a.0.total_cmp(&b.0));
    let falls = rows.windows(2).all(|pair| pair[1].0 > pair[0].0 && pair[1].1 <= pair[0].1);
    let (most, fewest) = (rows.first()?.1, rows.last()?.1);
    (rows.len() >= 3 && falls && most > 1.1 * fewest && fewest < 1_900.0).then(|| {
        let (points, counts) = rows.into_iter().unzip();
        CountsAbove { points, counts, plan }
    })
}
