//! The year's total as a list of every sum that it can be, for few claims of few sizes.
//!
//! Sizes like 23,057.62 and 1,209,425.83 share no step that a grid could afford, and a coarser
//! grid would smear the jumps on which their quantiles lie.

use super::moments::Moments;
use crate::models::frequency::Counts;
use crate::models::severity::Atom;

/// Past so many additions, the sums lie close enough together for a grid.
const BUDGET: usize = 300_000;
/// Sums rarer than this, against the chance of any claim, are dropped.
const NEGLIGIBLE: f64 = 1e-19;

pub struct Sums {
    /// Each amount with its chance, rising.
    outcomes: Vec<Atom>,
    /// The chance of the sums that were dropped.
    pub dropped: f64,
}

impl Sums {
    /// From each size with its chance. `None` if there are too many sums.
    pub fn of(sizes: &[Atom], counts: Counts) -> Option<Self> {
        let Counts { mean, contagion } = counts;
        let least = NEGLIGIBLE * counts.chance_of_any();
        // P(N = n), which cannot be started where P(N = 0) underflows.
        let mut weight = Some(counts.ln_generating(-1.0).exp()).filter(|&none| none > 1e-290)?;
        let (mut of_n, mut outcomes, mut dropped, mut spent) =
            (vec![Atom { value: 0.0, chance: 1.0 }], Vec::new(), 0.0, 0);
        for n in (0..).map(f64::from) {
            outcomes.extend(of_n.iter().map(|&sum| Atom { chance: sum.chance * weight, ..sum }));
            let growth =
                mean * (1.0 + contagion * n).max(0.0) / ((n + 1.0) * (1.0 + contagion * mean));
            weight *= growth;
            let further = if growth < 1.0 { (weight / (1.0 - growth)).min(1.0) } else { 1.0 };
            spent += of_n.len() * sizes.len();
            if spent > BUDGET {
                return None;
            }
            let longer = of_n.iter().flat_map(|sum| {
                sizes.iter().map(move |size| Atom {
                    value: sum.value + size.value,
                    chance: sum.chance * size.chance,
                })
            });
            of_n = merged(longer.collect());
            of_n.retain(|&Atom { chance, .. }| {
                let matters = chance * further > least;
                dropped += if matters { 0.0 } else { chance * further };
                matters
            });
            if of_n.is_empty() {
                break;
            }
        }
        Some(Self { outcomes: merged(outcomes), dropped })
    }

    /// P(S > x), or P(S >= x) if `inclusive`.
    pub fn survival(&self, x: f64, inclusive: bool) -> f64 {
        let edge = x * if inclusive { 1.0 - SAME } else { 1.0 + SAME };
        self.outcomes.iter().rev().take_while(|sum| sum.value > edge).map(|sum| sum.chance).sum()
    }

    /// The least x with P(S > x) <= `chance`.
    pub fn exceeded_with(&self, chance: f64) -> f64 {
        let mut above = 0.0;
        let passes = |sum: &&Atom| {
            above += sum.chance;
            // A level that equals a step of the distribution must not be lost to rounding.
            above > chance * (1.0 + SAME) + f64::EPSILON
        };
        self.outcomes.iter().rev().find(passes).unwrap_or(&self.outcomes[0]).value
    }

    /// The moments of min((S - from)+, width).
    pub fn layer(&self, from: f64, width: f64) -> Moments {
        let parts =
            || self.outcomes.iter().map(|sum| ((sum.value - from).clamp(0.0, width), sum.chance));
        let mean: f64 = parts().map(|(part, chance)| part * chance).sum();
        Moments { mean, variance: parts().map(|(part, p)| (part - mean).powi(2) * p).sum() }
    }

    pub fn largest(&self) -> f64 {
        self.outcomes[self.outcomes.len() - 1].value
    }
}

/// Amounts this close are one sum, added up in another order.
const SAME: f64 = 1e-12;

fn merged(mut outcomes: Vec<Atom>) -> Vec<Atom> {
    outcomes.sort_by(|a, b| a.value.total_cmp(&b.value));
    outcomes.dedup_by(|next, kept| {
        let same = next.value - kept.value <= SAME * next.value;
        kept.chance += if same { next.chance } else { 0.0 };
        same
    });
    outcomes
}
