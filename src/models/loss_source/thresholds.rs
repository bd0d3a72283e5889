//! Estimates the amount from which claims were listed, and the amount above which the tail is fitted.

use crate::models::history::History;
use crate::numerics::sorted;

/// Amounts that are equal but for rounding must fall on the same side of a bound, whatever their unit.
const JUST_BELOW: f64 = 1.0 - 1e-9;
/// A list starts where the claims in a band of this width outnumber those in the band below.
const BAND: f64 = 1.25;
/// Claims below a gap of this factor are strays, however short the list.
const GAP: f64 = 4.0;
/// The fitting threshold is a mean over the claims whose rank differs from its own by up to this logarithm.
const RANKS: f64 = 0.5;

/// The claim at which a list really starts, so that a few stray rows below it shape nothing. No more
/// than a quarter of the claims lie below it. None if no amount is above 0.
pub fn reporting_threshold(history: &History) -> Option<f64> {
    let all = sorted(history.claims().map(|claim| claim.reported).filter(|&amount| amount > 0.0));
    let lowest = &all[..all.len().min(all.len().div_ceil(4) + 1)];
    let gap = lowest.windows(2).rposition(|pair| pair[1] > GAP * pair[0]).filter(|_| all.len() > 3);
    let claims = &all[gap.map_or(0, |place| place + 1)..];
    let below = |amount: f64| claims.partition_point(|&claim| claim < amount * JUST_BELOW) as f64;
    let counts =
        |start: f64| (below(BAND * start) - below(start), below(start) - below(start / BAND));
    let mut best = (*claims.first()?, counts(claims[0]).0);
    for &start in &claims[..=claims.len() / 4] {
        let (above, under) = counts(start);
        let score = above - 2.0 * under;
        // A score within its own noise is no edge, as in the body of a list from the ground up.
        if score > best.1 && score * score > 2.0 * (above + 4.0 * under) {
            best = (start, score);
        }
    }
    Some(best.0)
}

/// The smallest claim of a tail whose size was chosen. It counts only in part, so that the fit does not
/// jump when a longer list brings the next claim in.
#[derive(Clone, Copy)]
pub struct Marginal {
    pub amount: f64,
    /// What each claim of just that amount counts for.
    pub weight: f64,
}

/// The threshold that leaves the 1.5 √n largest of n indexed claims, and at least 30. A shorter list is taken whole.
///
/// The tail keeps just that number of claims as the inputs move, so the threshold and the fit follow them
/// continuously. One that lies a little below the threshold counts as at it.
/// Claims at their policy limit are not counted, as they would leave in steps.
pub fn fitting_threshold(history: &History, listed_from: f64) -> Option<(f64, Option<Marginal>)> {
    let listed =
        || history.claims().filter(|claim| claim.amount > 0.0 && claim.reported >= listed_from);
    let amounts: Vec<f64> =
        listed().filter(|claim| !claim.censored).map(|claim| claim.amount).collect();
    let wanted = (1.5 * (amounts.len() as f64).sqrt()).max(30.0);
    let whole = wanted as usize;
    if amounts.len() < whole + 2 {
        let least = if listed_from > 0.0 {
            listed()
                .map(|claim| claim.amount.min(listed_from * claim.index))
                .chain(history.lowest_index().map(|index| listed_from * index))
                .reduce(f64::min)
        } else {
            listed().map(|claim| claim.amount).reduce(f64::min)
        };
        return least.map(|least| (least * JUST_BELOW, None));
    }
    let amounts = sorted(amounts);
    let amount = amounts[amounts.len() - whole - 1];
    let count = |test: fn(&f64, &f64) -> bool| {
        amounts.iter().filter(|own| test(own, &amount)).count() as f64
    };
    let weight = (wanted - count(f64::gt)) / count(f64::eq);
    Some((exceeded_by(wanted, &amounts) * JUST_BELOW, Some(Marginal { amount, weight })))
}

/// The amount that so many of some rising amounts exceed, as a mean over the ranks around it. One claim as
/// the threshold would move the whole fit whenever it moves, and give the price a kink where it passes another.
fn exceeded_by(count: f64, amounts: &[f64]) -> f64 {
    let (middle, reach) = (count + 0.5, amounts.len() as f64 - 0.5);
    let width = (reach / middle).ln().min(RANKS);
    let weighed = amounts.iter().rev().enumerate().map(|(place, amount)| {
        let rank = place as f64 + 0.5;
        ((1.0 - (rank / middle).ln().abs() / width).max(0.0) / rank, amount)
    });
    let near = || weighed.clone().take((2.0 * middle) as usize);
    let centre = amounts[amounts.len() - 1 - count as usize];
    let logs: f64 = near().map(|(weight, amount)| weight * (amount / centre).ln()).sum();
    centre * (logs / near().map(|own| own.0).sum::<f64>()).exp()
}
