//! How far a fitted tail lies from the data, by Kolmogorov and Smirnov.

use super::evidence::{Data, Evidence};
use crate::models::history::PastClaim;
use crate::models::severity::Distribution;
use crate::models::severity::fit::Seen;
use crate::numerics::sorted;

impl Evidence {
    /// The largest gap between the observed distribution function and a fitted one.
    pub fn distance(&self, fitted: &dyn Distribution) -> f64 {
        let (threshold, count) = (self.observations.threshold, self.observations.count());
        let has_own_limits = self.history().is_some_and(|past| !past.list.policy_limits.is_empty());
        match &self.data {
            Data::Claims(..)
                if has_own_limits
                    || !self.observations.entries.is_empty()
                    || fitted.threshold() < threshold =>
            {
                // Each claim's chance of being exceeded, given its own entry, is uniform. That of
                // a censored claim lies anywhere below its limit's, so these are spread evenly.
                let chance = |(place, (_, seen)): (usize, (PastClaim, Seen))| {
                    let spread =
                        if seen.censored { (0.5 + 0.618_034 * place as f64).fract() } else { 1.0 };
                    spread
                        * (fitted.ln_survival(seen.amount)
                            - fitted.ln_survival(seen.entry.unwrap_or(threshold)))
                        .exp()
                };
                let chances = sorted(
                    self.in_tail()
                        .step_by(1 + count as usize / 20_000)
                        .enumerate()
                        .map(chance)
                        .filter(|chance| !chance.is_nan()),
                );
                let size = chances.len() as f64;
                let gap = |(rank, chance): (usize, &f64)| {
                    (chance - (rank as f64 + 0.5) / size).abs() + 0.5 / size
                };
                chances.iter().enumerate().map(gap).fold(0.0, f64::max)
            }
            Data::Claims(..) => {
                let cap = self.observations.least_censored();
                below_cap(
                    &sorted(self.in_tail().map(|(claim, _)| claim.amount.min(cap))),
                    cap,
                    fitted,
                )
            }
            Data::Counts { rows } => {
                let used = rows.iter().filter(|row| row.amount >= threshold);
                used.map(|row| {
                    (row.count / count - fitted.survival(row.amount) / fitted.survival(threshold))
                        .abs()
                })
                .fold(0.0, f64::max)
            }
        }
    }
}

/// The distance of the claims in rising order, cut at `cap`. Both curves fall, so the gaps at the ends of
/// a run of claims bound the gaps within it, and most runs need no closer look.
fn below_cap(tail: &[f64], cap: f64, distribution: &dyn Distribution) -> f64 {
    let count = tail.len() as f64;
    let Some(last) = tail.partition_point(|&claim| claim < cap).checked_sub(1) else { return 0.0 };
    let at = |rank: usize| (rank, 1.0 - distribution.survival(tail[rank]));
    let bound = |(low, from): (usize, f64), (high, to): (usize, f64)| {
        ((high + 1) as f64 / count - from).max(to - low as f64 / count)
    };
    let mut runs = vec![(at(0), at(last))];
    let mut largest = 0.0f64;
    while let Some((low, high)) = runs.pop() {
        largest = largest.max(bound(low, low)).max(bound(high, high));
        if high.0 - low.0 > 1 && bound(low, high) > largest {
            let middle = at(low.0.midpoint(high.0));
            runs.extend([(low, middle), (middle, high)]);
        }
    }
    largest
}
