//! Development rests on the number of claims, so it leaves a high layer too low where large claims grow more than small ones.

use crate::calculators::excess::treaty::Treaty;
use crate::common::error::{Warning, warning};
use crate::models::history::triangle::Triangle;
use crate::numerics::special::two_sided_student_quantile;
use crate::numerics::{StableSort, mean_and_deviation};

/// The test is one-sided, and errs about once in seventy runs.
const LEVEL: f64 = 0.014;
const FEWEST_MOVES: usize = 15;

/// Compares the growth of the largest third of the claims from one valuation to the next with that of the others.
pub fn warn_of_large_claims(
    treaty: &Treaty,
    triangle: &Triangle,
    loss: f64,
    warnings: &mut Vec<Warning>,
) {
    let Some((history, fit)) = treaty.history() else { return };
    // A claim's size is the geometric mean of its two amounts. Either alone would pick those that have just moved.
    let mut moves: Vec<(f64, f64)> = Vec::new();
    for (year, before, after) in triangle.steps() {
        let least = (fit.evidence.listed_from * history.years[year].index)
            .max(fit.evidence.observations.threshold / 3.0);
        let pairs =
            before.amounts.iter().zip(&after.amounts).filter(|(was, is)| was.min(**is) > least);
        moves.extend(pairs.map(|(was, is)| ((was * is).sqrt(), (is / was).ln())));
    }
    if moves.len() < FEWEST_MOVES {
        return;
    }
    moves.stable_sort_by(|a, b| a.0.total_cmp(&b.0));
    let (others, large) = moves.split_at(moves.len() - moves.len() / 3);
    let [(usual, first), (growth, second)] = [others, large].map(|group| {
        let (mean, deviation) = mean_and_deviation(&Vec::from_iter(group.iter().map(|own| own.1)));
        (mean, deviation / (group.len() as f64).sqrt())
    });
    let (gap, from) = (growth - usual, large[0].0);
    if gap
        <= (two_sided_student_quantile(1.0 - 2.0 * LEVEL, large.len() as f64) * first.hypot(second))
            .max(0.01)
    {
        return;
    }
    let rows: Vec<usize> =
        history.claims().filter(|claim| claim.amount >= from).map(|claim| claim.row).collect();
    let grown = treaty.loss_if(|input| {
        input
            .experience
            .iter_mut()
            .for_each(|past| rows.iter().for_each(|&row| past.claims[row] *= gap.exp()));
    });
    if let Some(grown) = grown {
        warning!(
            warnings,
            "experience.develop",
            "large-claims-grow",
            "Between valuations, claims above {from:rough} grew {gap:rough%} more than smaller ones. Development follows only the number of claims, so high layers may be too low. One more such year would add {effect:rough} to the expected loss.",
            from,
            gap = gap.exp_m1(),
            effect = grown - loss
        );
    }
}
