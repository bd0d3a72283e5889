//! The curves by which an actuary judges a tail: what was observed, beside what was fitted.

use crate::common::check;
use crate::models::loss_source::counts::{CountAbove, area, observed};
use crate::models::severity::fit::{self, Family};
use crate::models::severity::{Distribution, Severity};
use crate::numerics::{Curve, curve, distinct, evenly, geometrically};
use serde::Serialize;
use tsify::Tsify;

#[derive(Debug, Clone, Default, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct TailCurves {
    pub mean_excess: Comparison,
    /// The yearly number of claims above each amount.
    pub counts: Comparison,
    pub hazard: Comparison,
    /// Observed against fitted quantiles.
    pub quantiles: Curve,
    pub hill: Hill,
}

/// The Pareto alpha of the claims above each threshold, and the ends of its 90% interval.
#[derive(Debug, Clone, Default, Serialize, Tsify)]
pub struct Hill {
    pub alpha: Curve,
    pub low: Curve,
    pub high: Curve,
}

#[derive(Debug, Clone, Default, Serialize, Tsify)]
pub struct Comparison {
    pub observed: Curve,
    pub fitted: Curve,
}

/// A chart gains nothing from more points than this.
const POINTS: usize = 160;
const Z_90: f64 = 1.644_853_626_951_472_2;

/// The fitted curves up to `largest`. Where claims are known only up to `cap`, so is the mean excess.
pub fn of_distribution(
    distribution: &dyn Distribution,
    yearly_count: f64,
    largest: f64,
    cap: f64,
) -> TailCurves {
    let least = distribution.support().least;
    let from =
        if least > 0.0 { least } else { distribution.exceeded_with(-0.01).max(1e-9 * largest) };
    let amounts = geometrically(from, largest.clamp(from, check::LARGEST.max(from)), 80)
        .filter(|x| x.is_finite());
    let fitted = |function: &dyn Fn(f64) -> f64| Comparison {
        observed: Vec::new(),
        fitted: curve(amounts.clone(), function),
    };
    TailCurves {
        mean_excess: fitted(&|x| distribution.excess_moment(x, (cap - x).max(0.0), 1)),
        counts: fitted(&|x| yearly_count * distribution.survival(x)),
        hazard: fitted(&|x| distribution.hazard(x)),
        ..TailCurves::default()
    }
}

fn push_hill(hill: &mut Hill, threshold: f64, alpha: f64, count: f64) {
    let reach = (Z_90 / count.sqrt()).exp();
    hill.alpha.push([threshold, alpha]);
    hill.low.push([threshold, alpha / reach]);
    hill.high.push([threshold, alpha * reach]);
}

/// The curves of a table of counts.
pub fn of_counts(
    rows: &[CountAbove],
    years: f64,
    distribution: &dyn Distribution,
    yearly_count: f64,
) -> TailCurves {
    let rows = &rows[..rows.partition_point(|row| row.count > 0.0)];
    let CountAbove { amount: last, count: last_count } = rows[rows.len() - 1];
    let mut curves = of_distribution(distribution, yearly_count, 1.5 * last, f64::INFINITY);
    // The table ends, so beyond its last row the excess premium has to be the fitted one.
    let mut premium = last_count * distribution.mean_excess(last);
    for (place, &row) in rows.iter().enumerate().rev() {
        let CountAbove { amount: x, count } = row;
        if let Some(&upper) = rows.get(place + 1) {
            let CountAbove { amount: next, count: next_count } = upper;
            premium += area(row, upper, x, next);
            curves.mean_excess.observed.push([x, premium / count]);
            curves.hazard.observed.push([0.5 * (x + next), (count / next_count).ln() / (next - x)]);
        }
        curves.counts.observed.push([x, count / years]);
        if x > distribution.threshold() {
            curves
                .quantiles
                .push([distribution.exceeded_with((count / (years * yearly_count)).ln()), x]);
        }
        let pareto =
            observed(&rows[place..]).and_then(|above| fit::fit(&above, &above, Family::Pareto));
        if let (true, Ok(Severity::Pareto { alpha, .. })) =
            (rows.len() <= POINTS, pareto.map(|fit| fit.severity))
        {
            push_hill(&mut curves.hill, x, alpha, count - last_count);
        }
    }
    curves
}

/// Individual claims.
pub struct ClaimsView<'a> {
    /// All the positive claims, those below the threshold too, cut at `cap`.
    pub sorted: &'a [f64],
    /// The least amount at which a claim is censored.
    pub cap: f64,
    pub threshold: f64,
    pub years: f64,
}

impl ClaimsView<'_> {
    fn above(&self, amount: f64) -> &[f64] {
        &self.sorted[self.sorted.partition_point(|&claim| claim <= amount)..]
    }

    fn censored(&self) -> usize {
        self.sorted.len() - self.sorted.partition_point(|&claim| claim < self.cap)
    }

    pub fn curves(&self, distribution: &dyn Distribution) -> TailCurves {
        let tail = self.above(self.threshold);
        let count = tail.len() as f64;
        let mut curves =
            of_distribution(distribution, count / self.years, tail[tail.len() - 1], self.cap);
        self.by_threshold(&mut curves);
        for rank in ranks(tail.len()).filter(|&rank| rank > self.censored()) {
            let fitted = distribution.exceeded_with(((rank as f64 - 0.5) / count).ln());
            curves.quantiles.push([fitted, tail[tail.len() - rank]]);
        }
        // The hazard in a band: the claims that end in it, against the distance that claims cover in it.
        let uncensored = &tail[..tail.len() - self.censored()];
        let bands = (uncensored.len() / 8).clamp(1, 14);
        let mut from = self.threshold;
        for remaining in geometrically(uncensored.len() as f64 + 4.0, 4.0, bands + 1).skip(1) {
            let ended = uncensored.len() - (remaining - 4.0).round() as usize;
            let Some(&to) = uncensored.get(ended.saturating_sub(1)).filter(|&&to| to > from) else {
                continue;
            };
            let (entering, leaving) = (self.above(from), self.above(to).len());
            let ending = &entering[..entering.len() - leaving];
            let covered =
                ending.iter().map(|claim| claim - from).sum::<f64>() + leaving as f64 * (to - from);
            curves.hazard.observed.push([ending[ending.len() / 2], ending.len() as f64 / covered]);
            from = to;
        }
        curves
    }

    /// The figures of the claims above each claim in turn, from the largest down.
    fn by_threshold(&self, curves: &mut TailCurves) {
        let (mut sum, mut sum_of_logs, mut taken) = (0.0, 0.0, 0);
        let (all, censored) = (self.sorted.len(), self.censored());
        // Far below the threshold, claims would only squeeze the tail into a corner of the chart.
        let shown = all.min((20 * self.above(self.threshold).len()).max(400));
        for rank in ranks(shown) {
            let x = self.sorted[all - rank];
            let larger = self.above(x);
            for claim in &larger[..larger.len() - taken] {
                sum += claim;
                sum_of_logs += claim.ln();
            }
            taken = larger.len();
            let (count, ended) = (taken as f64, taken.saturating_sub(censored) as f64);
            curves.counts.observed.push([x, rank as f64 / self.years]);
            if ended >= 3.0 {
                curves.mean_excess.observed.push([x, sum / count - x]);
            }
            if ended >= 5.0 {
                push_hill(&mut curves.hill, x, ended / (sum_of_logs - count * x.ln()), ended);
            }
        }
    }
}

/// Ranks from the largest claim down: every one at first, then ever fewer.
fn ranks(count: usize) -> impl Iterator<Item = usize> {
    let spread =
        geometrically(1.0, count as f64, POINTS).chain(evenly(1.0, count as f64, POINTS / 4));
    distinct(spread.map(f64::round)).into_iter().map(|rank| rank as usize)
}
