//! A smooth curve over the ages of development, from counts that are too few to stand for themselves.
//!
//! At age j = 1, 2 … the rate is c jᵏ qʲ. For each k and q on a grid, c is the total seen over the total
//! expected, and the curve is weighed by its Poisson likelihood.

use std::ops::RangeInclusive;

/// What was seen at one age, or up to one, and the exposure that it came from.
pub struct Seen {
    /// From 0.
    pub ages: RangeInclusive<usize>,
    pub exposure: f64,
    pub count: f64,
}

pub struct Curves {
    /// Each curve's weight, and its rate at each age. The weights add up to 1.
    pub cases: Vec<(f64, Vec<f64>)>,
    /// The total that was seen, on which the level of every curve rests.
    pub count: f64,
}

impl Curves {
    pub fn fit(seen: &[Seen], ages: usize) -> Self {
        let seen: Vec<&Seen> = seen.iter().filter(|each| each.exposure > 0.0).collect();
        let count: f64 = seen.iter().map(|each| each.count).sum();
        if count <= 0.0 {
            return Self { cases: vec![(1.0, vec![0.0; ages])], count };
        }
        let curve = |(k, step): (i32, u32)| {
            let q = 0.05 * f64::from(step);
            let shape: Vec<f64> =
                (1..=ages as i32).map(|j| (f64::from(j).powi(k) * q.powi(j)).max(1e-200)).collect();
            let expected =
                |each: &Seen| each.exposure * shape[each.ages.clone()].iter().sum::<f64>();
            let level = count / seen.iter().map(|each| expected(each)).sum::<f64>();
            let with_count = seen.iter().filter(|each| each.count > 0.0);
            let likelihood: f64 =
                with_count.map(|each| each.count * (level * expected(each)).ln()).sum();
            (likelihood, shape.iter().map(|rate| level * rate).collect())
        };
        let grid = (0..=2).flat_map(|k| (3..=17).map(move |step| (k, step)));
        let mut cases: Vec<(f64, Vec<f64>)> = grid.map(curve).collect();
        let best = cases.iter().map(|case| case.0).fold(f64::NEG_INFINITY, f64::max);
        let total: f64 = cases.iter().map(|case| (case.0 - best).exp()).sum();
        cases.iter_mut().for_each(|case| case.0 = (case.0 - best).exp() / total);
        Self { cases, count }
    }

    pub fn average(&self) -> Vec<f64> {
        let at = |age: usize| self.cases.iter().map(|(weight, rates)| weight * rates[age]).sum();
        (0..self.cases[0].1.len()).map(at).collect()
    }

    /// The variance of a figure over the curves.
    pub fn variance(&self, figure: impl Fn(&[f64]) -> f64) -> f64 {
        let figures: Vec<(f64, f64)> =
            self.cases.iter().map(|(weight, rates)| (*weight, figure(rates))).collect();
        let mean: f64 = figures.iter().map(|(weight, own)| weight * own).sum();
        figures.iter().map(|(weight, own)| weight * (own - mean).powi(2)).sum()
    }
}
