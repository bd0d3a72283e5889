//! What one claim adds to the year's total.

use super::moments::RawMoments;
use crate::models::frequency::Counts;
use crate::models::severity::{Atom, SharedDistribution};
use crate::numerics::quadrature::integrate;
use crate::numerics::{distinct, mul_or_zero};

/// A layer's part of a claim, given that the claim reaches the layer.
#[derive(Clone)]
pub struct Claim {
    distribution: SharedDistribution,
    attachment: f64,
    limit: f64,
    /// The chance that a claim reaches the layer.
    reach: f64,
}

impl Claim {
    /// The claim, and the count of those that reach the layer. Leaving the others out keeps the
    /// digits of a remote layer.
    pub fn in_layer(
        distribution: &SharedDistribution,
        counts: Counts,
        attachment: f64,
        limit: f64,
    ) -> (Self, Counts) {
        let reach = Some(distribution.survival(attachment))
            .filter(|&chance| chance > 1e-200)
            .unwrap_or(0.0);
        (
            Self { distribution: distribution.clone(), attachment, limit, reach },
            counts.thinned(reach),
        )
    }

    /// A claim that is above 0 for certain, taken whole.
    pub fn whole(distribution: &SharedDistribution) -> Self {
        Self {
            distribution: distribution.clone(),
            attachment: 0.0,
            limit: f64::INFINITY,
            reach: 1.0,
        }
    }

    /// P(Y > y).
    pub fn survival(&self, y: f64) -> f64 {
        if y >= self.limit {
            0.0
        } else {
            self.distribution.survival(self.attachment + y) / self.reach
        }
    }

    /// E[min((Y - from)+, width)^order].
    pub fn moment(&self, from: f64, width: f64, order: i32) -> f64 {
        if from >= self.limit || self.reach == 0.0 {
            return 0.0;
        }
        self.distribution.layer_moment(self.attachment + from, width.min(self.limit - from), order)
            / self.reach
    }

    /// The least y with P(Y > y) <= `chance`.
    pub fn exceeded_with(&self, chance: f64) -> f64 {
        (self.distribution.exceeded_with(self.reach.ln() + chance.ln()) - self.attachment)
            .clamp(0.0, self.limit)
    }

    /// Whether every claim is one of a few sizes.
    pub fn is_discrete(&self) -> bool {
        self.distribution.is_discrete()
            || self.distribution.support().least >= self.attachment + self.limit
    }

    /// The sizes below the limit that have a chance of their own, with that chance.
    fn inner_atoms(&self) -> impl Iterator<Item = Atom> {
        let atoms = self.distribution.atoms().into_iter();
        atoms
            .map(|atom| Atom {
                value: atom.value - self.attachment,
                chance: atom.chance / self.reach,
            })
            .filter(|atom| atom.value > 0.0 && atom.value < self.limit)
    }

    /// Each size with its chance, if the claim is discrete.
    pub fn sizes(&self) -> Option<Vec<Atom>> {
        let mut sizes: Vec<Atom> = self.inner_atoms().collect();
        let below = sizes.iter().map(|size| size.value).fold(0.0, f64::max);
        let total_loss = self.survival(0.5 * (below + self.limit));
        sizes.extend((total_loss > 0.0).then_some(Atom { value: self.limit, chance: total_loss }));
        (self.is_discrete() && self.reach > 0.0).then_some(sizes)
    }

    /// The widest step that shows the lumps in the total of so many claims. Coarser grids blur
    /// them alike, and so agree with each other on a wrong figure.
    pub fn lump_width(&self, count: f64) -> f64 {
        if self.distribution.is_tabulated() {
            let reach = self.distribution.support().greatest - self.attachment;
            return self.limit.min(reach) / 128.0;
        }
        if self.inner_atoms().next().is_some() {
            return self.lattice().unwrap_or(0.0);
        }
        let edges: Vec<f64> =
            (0..10).map(|tenth| self.exceeded_with(0.95 - 0.1 * f64::from(tenth))).collect();
        // A tenth of the claims lie within so narrow a band that their sums do not overlap.
        let narrow = |band: &[f64]| {
            let (width, size) = (band[1] - band[0], band[1]);
            (size < self.limit && width < size * 0.03f64.min(0.5 / count.sqrt())).then_some(width)
        };
        edges.windows(2).filter_map(narrow).fold(f64::INFINITY, f64::min)
    }

    /// The widest step of which every size that has a chance of its own is a multiple.
    pub fn lattice(&self) -> Option<f64> {
        let inner = self.inner_atoms().map(|atom| atom.value);
        let total_loss = self.limit.is_finite()
            && self.distribution.support().greatest >= self.attachment + self.limit;
        let sizes = distinct(inner.chain(total_loss.then_some(self.limit)));
        let (least, most) = (*sizes.first()?, *sizes.last()?);
        // Either simple fractions of the least size, or decimals of up to nine digits.
        [least / 2_520.0, 10f64.powf(most.log10().ceil() - 9.0)].into_iter().find_map(|unit| {
            let whole = |size: &f64| {
                Some(size / unit)
                    .filter(|n| (0.5..1e10).contains(n) && (n - n.round()).abs() < 1e-5)
            };
            let common = sizes
                .iter()
                .try_fold(0, |common, size| Some(gcd(common, whole(size)?.round() as u64)))?;
            Some(most / (most / (unit * common as f64)).round())
        })
    }

    /// The average of the survival function over each cell of a grid, until it vanishes.
    ///
    /// These are the survival probabilities of the claim moved to the grid with its mean kept.
    pub fn on_grid(&self, step: f64, cells: usize) -> Vec<f64> {
        let mut rough = vec![false; cells];
        let kinks =
            self.distribution.kinks().into_iter().map(|x| x - self.attachment).filter(|&y| y > 0.0);
        for kink in kinks.chain([0.0, self.limit]) {
            for side in [-1e-6, 1e-6] {
                if let Some(cell) = rough.get_mut((kink / step + side) as usize) {
                    *cell = true;
                }
            }
        }
        let mut averages: Vec<f64> = Vec::with_capacity(cells);
        let mut left = 1.0;
        while averages.len() < cells && left > 1e-20 * averages.first().unwrap_or(&0.0) {
            let cell = averages.len();
            if let Some(right) = self.add_stretch(&mut averages, left, step, &rough[cell..]) {
                left = right;
                continue;
            }
            let (from, to) = (cell as f64 * step, (cell + 1) as f64 * step);
            let first = averages.first().copied().unwrap_or(0.0);
            let (middle, right) = (self.survival(from + 0.5 * step), self.survival(to));
            // Simpson's rule is off by about the square of this bend.
            let bend = left + right - 2.0 * middle;
            averages.push(if rough[cell] {
                self.moment(from, step, 1) / step
            } else if bend * bend > left * (1e-8 * left + 1e-11 * first) {
                integrate(&|y| self.survival(y), &[from, to]) / step
            } else {
                middle + bend / 6.0
            });
            left = right;
        }
        averages
    }

    /// Adds several cells from one parabola, if the survival function falls so slowly and evenly
    /// from `left` that this is good to eight digits. Gives its value at their end.
    fn add_stretch(
        &self,
        averages: &mut Vec<f64>,
        left: f64,
        step: f64,
        rough: &[bool],
    ) -> Option<f64> {
        let [before, last] = *averages.last_chunk()?;
        let longest = (0.006 * left / (before - last).abs()).min(64.0) as usize;
        let longest = rough.iter().take(longest).take_while(|&&rough| !rough).count();
        let start = averages.len() as f64;
        let fit = |cells: usize| {
            let [middle, check, right] =
                [0.5, 0.75, 1.0].map(|share| self.survival((start + share * cells as f64) * step));
            let parabola = 0.75 * middle + 0.375 * right - 0.125 * left;
            ((check - parabola).abs() < 4e-9 * left).then_some((cells, middle, right))
        };
        let (cells, middle, right) =
            [longest, longest / 2].into_iter().filter(|&cells| cells > 1).find_map(fit)?;
        let (span, fall, bend) = (cells as f64, left - right, left + right - 2.0 * middle);
        averages.extend((0..cells).map(|cell| {
            let at = (cell as f64 + 0.5) / span;
            left - fall * at + 2.0 * bend * (at * (at - 1.0) + 1.0 / (12.0 * span * span))
        }));
        Some(right)
    }

    /// The first two moments of the claim, if it is on the grid as far as the `averages` go.
    pub fn moments_on_grid(&self, averages: &[f64], step: f64) -> RawMoments {
        let end = averages.len() as f64 * step;
        let [mean_beyond, square_beyond] =
            [1, 2].map(|order| self.moment(end, f64::INFINITY, order));
        let square = (0..)
            .zip(averages)
            .map(|(cell, average)| f64::from(2 * cell + 1) * average)
            .sum::<f64>();
        RawMoments {
            first: step * averages.iter().sum::<f64>() + mean_beyond,
            second: step * step * square + square_beyond + 2.0 * mul_or_zero(end, mean_beyond),
        }
    }

    /// A few hundred sizes with their chances, which keep the mean and the variance within each
    /// of a hundred bands.
    pub fn nodes(&self) -> Vec<Atom> {
        let near =
            [1e-4, 1e-3, 0.01, 0.03, 0.06].into_iter().chain((1..=20).map(|k| 0.1 * f64::from(k)));
        let far = (9..=40).map(|k| 0.25 * f64::from(k)).chain((11..=60).map(f64::from));
        let edges =
            near.chain(far).map(|hazard: f64| self.exceeded_with((-hazard).exp()).min(1e90));
        let mut nodes = Vec::new();
        for band in distinct(edges.chain([0.0])).windows(2) {
            let (width, beyond) = (band[1] - band[0], self.survival(band[1]));
            let chance = self.survival(band[0]) - beyond;
            let [first, second] =
                [1, 2].map(|order| self.moment(band[0], width, order) - beyond * width.powi(order));
            if first > 0.0 && second > 0.0 {
                let inner = (first * first / second).min(chance);
                nodes.extend([
                    Atom { value: band[0], chance: chance - inner },
                    Atom { value: band[0] + (first / inner).min(width), chance: inner },
                ]);
            }
        }
        nodes.retain(|node| node.chance > 0.0);
        nodes
    }
}

fn gcd(a: u64, b: u64) -> u64 {
    if b == 0 { a } else { gcd(b, a % b) }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::models::severity::Severity;

    const STEP: f64 = 1.0 / 64.0;

    fn lognormal(mu: f64, sigma: f64) -> Severity {
        Severity::Lognormal { threshold: 0.0, mu, sigma }
    }

    fn pareto(alpha: f64) -> Severity {
        Severity::Pareto { threshold: 1.0, alpha }
    }

    fn exact(claim: &Claim, cell: usize) -> f64 {
        claim.moment(cell as f64 * STEP, STEP, 1) / STEP
    }

    fn assert_averages(claim: &Claim, averages: &[f64], from: usize) {
        for (cell, average) in averages.iter().enumerate().skip(from) {
            let exact = exact(claim, cell);
            assert!((average - exact).abs() < 1e-11 + 2e-8 * exact, "{cell}: {average} {exact}");
        }
    }

    #[test]
    fn every_cell_holds_the_average_of_a_smooth_survival_function() {
        for severity in [lognormal(0.0, 1.0), lognormal(4.0, 0.1), pareto(0.4), pareto(3.0)] {
            let claim = Claim::whole(&severity.distribution("").unwrap());
            assert_averages(&claim, &claim.on_grid(STEP, 7_000), 0);
        }
    }

    #[test]
    fn no_stretch_runs_over_a_narrow_bump() {
        let components = vec![pareto(1.0), lognormal(100f64.ln(), 1e-4)];
        let bumpy = Severity::Mixture { weights: vec![0.9999, 0.0001], components };
        let claim = Claim::whole(&bumpy.distribution("").unwrap());
        let before: Vec<f64> = (0..6_500).map(|cell| exact(&claim, cell)).collect();
        let stretched = (6_300..6_500).filter(|&start| {
            let mut averages = before[..start].to_vec();
            let left = claim.survival(start as f64 * STEP);
            let added = claim.add_stretch(&mut averages, left, STEP, &[false; 64]);
            assert_averages(&claim, &averages, start);
            added.is_some()
        });
        assert!(stretched.count() > 150);
    }
}
