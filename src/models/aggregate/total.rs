//! The distribution of the year's total, to a stated accuracy.

use super::claim::Claim;
use super::grid::Grid;
use super::moments::{Moments, RawMoments};
use super::refinement::{Accuracy, Reading, Refinements};
use super::sums::Sums;
use crate::common::error::{Result, Warning, error, warning};
use crate::models::frequency::Counts;
use crate::numerics::{mul_or_zero, round_to, transform};
use std::cell::{Cell, OnceCell, RefCell};
use std::rc::Rc;

/// Two grids must agree to this. The error of the finer is then about a third of it.
const TOLERANCE: f64 = 2e-5;
/// Beyond this error a result carries a warning.
const ACCEPTABLE: f64 = 3e-4;

pub struct Total {
    pub claim: Claim,
    /// The count of the claims that reach the layer.
    pub counts: Counts,
    pub mean: f64,
    pub variance: f64,
    step: Option<f64>,
    accuracy: Accuracy,
    refinements: Refinements,
    sums: OnceCell<Option<Sums>>,
    /// The largest error of any answer so far, and the grid of the last.
    error: Cell<f64>,
    last: RefCell<Option<Rc<Grid>>>,
}

impl Total {
    pub fn new((claim, counts): (Claim, Counts)) -> Self {
        let [first, second] = [1, 2].map(|order| claim.moment(0.0, f64::INFINITY, order));
        Self {
            mean: mul_or_zero(counts.mean, first),
            variance: counts.total_variance(first, second),
            refinements: Refinements::new(claim.clone(), counts),
            accuracy: Accuracy { tolerance: TOLERANCE, widest_step: claim.lump_width(counts.mean) },
            claim,
            counts,
            step: None,
            sums: OnceCell::new(),
            error: Cell::default(),
            last: RefCell::default(),
        }
    }

    pub fn with_step(self, step: Option<f64>) -> Self {
        Self { step, ..self }
    }

    /// Accurate enough for a chart, and quicker.
    pub fn for_chart(self) -> Self {
        Self { accuracy: Accuracy::blurred(3e-3), ..self }
    }

    /// The list of all sums, where that is short and no small grid is exact.
    fn sums(&self) -> Option<&Sums> {
        let list = || {
            let sizes = self.claim.sizes().filter(|_| self.step.is_none())?;
            let is_coarse = |step: f64| sizes.iter().all(|size| size.value <= 1_000.0 * step);
            if self.claim.lattice().is_some_and(is_coarse) {
                None
            } else {
                Sums::of(&sizes, self.counts)
            }
        };
        self.sums.get_or_init(list).as_ref()
    }

    fn layer_of_sums(&self, from: f64, width: f64) -> Option<Moments> {
        let sums = self.sums()?;
        let moments = sums.layer(from, width);
        self.note_noise(moments.mean, sums.dropped * width.min(sums.largest()));
        Some(moments)
    }

    fn settle<const N: usize>(
        &self,
        top: f64,
        question: impl Fn(&Grid) -> [Reading; N],
    ) -> Result<[f64; N]> {
        let settled = self.refinements.settle(top, self.step, self.accuracy, question)?;
        self.error.set(self.error.get().max(settled.error));
        self.last.replace(Some(settled.grid));
        Ok(settled.values)
    }

    /// A figure that rounding all but hides is not accurate, however well two grids agree on it.
    fn note_noise(&self, value: f64, noise: f64) {
        if noise > 0.0 {
            self.error.set(self.error.get().max((noise / value.abs()).min(1.0)));
        }
    }

    /// An amount that the total exceeds with very roughly the given chance.
    fn rough_reach(&self, chance: f64) -> f64 {
        let large =
            self.claim.exceeded_with((chance / self.counts.mean).min(0.5)).clamp(1e-100, 1e100);
        let [first, second] = [1, 2].map(|order| self.claim.moment(0.0, large, order));
        let spread = self.counts.total_variance(first, second).sqrt();
        (self.counts.mean * first - self.refinements.floor).max(0.0) + 3.0 * spread + large
    }

    /// P(S > x), or P(S >= x) if `inclusive`.
    pub fn survival(&self, x: f64, inclusive: bool) -> Result<f64> {
        if x <= 0.0 && inclusive {
            return Ok(1.0);
        }
        if x <= self.refinements.floor || self.counts.mean == 0.0 {
            return Ok(self.counts.chance_of_any());
        }
        if let Some(sums) = self.sums() {
            return Ok(sums.survival(x, inclusive));
        }
        // Whether there is an atom right at x is as much as a grid can say, so four digits will do.
        let [chance] = self.settle(x, |grid| {
            let value = grid.survival(x, inclusive);
            [Reading { value, noise: grid.noise() + 1e-4 * value }]
        })?;
        Ok(if chance > self.last().map_or(0.0, |grid| grid.noise()) { chance } else { 0.0 })
    }

    /// The least x with P(S <= x) >= `level`.
    pub fn quantile(&self, level: f64) -> Result<f64> {
        let chance = 1.0 - level;
        if self.counts.chance_of_any() <= chance * (1.0 + 1e-12) {
            return Ok(0.0);
        }
        if let Some(sums) = self.sums() {
            return Ok(round_to(sums.exceeded_with(chance), 13));
        }
        let floor = self.refinements.floor;
        let mut reach = self.rough_reach(chance);
        let mut located = false;
        for _ in 0..200 {
            if !located {
                let find = |grid: &Grid| {
                    [Reading { value: grid.exceeded_with(chance) - floor, noise: 0.004 * reach }]
                };
                let [found] = self
                    .refinements
                    .settle(floor + reach, None, Accuracy::blurred(0.0), find)?
                    .values;
                located = found.is_finite() && found > reach / 6.0;
                reach =
                    if found.is_finite() { found.max(0.0) + 0.015 * reach } else { 4.0 * reach };
                // On a lattice, zooming in on an atom just above the floor would never end.
                located |= reach < 1e-9 * floor || reach < 1e-140;
                continue;
            }
            let [quantile] = self.settle(floor + reach, |grid| {
                [Reading { value: grid.exceeded_with(chance), noise: 0.0 }]
            })?;
            if quantile < 1e100 {
                return Ok(round_to(quantile, 13));
            }
            reach *= 2.0;
            if reach > 1e100 {
                break;
            }
        }
        Err(error!(
            "severity",
            "quantile-too-large",
            "The distribution has so heavy a tail that a quantile is beyond 1e100."
        ))
    }

    /// The moments of min((S - from)+, width).
    pub fn layer(&self, from: f64, width: f64) -> Result<Moments> {
        let floor = self.refinements.floor;
        if self.counts.mean == 0.0 || width <= 0.0 {
            return Ok(Moments::default());
        }
        if let Some(moments) = self.layer_of_sums(from, width) {
            return Ok(moments);
        }
        if width.is_infinite() {
            return self.excess(from);
        }
        // The part of the layer below the floor is always paid.
        let certain = (floor - from).clamp(0.0, width);
        let (start, end) = (from.max(floor), from + width);
        let (mut first, mut second, mut done) = (0.0, 0.0, start);
        let mut top = floor + self.rough_reach(1e-4).max(2.0 * (start - floor));
        while done < end {
            top = top.min(end);
            let [mean, _, deviation] = self.settle(top, |grid| {
                let RawMoments { first: more, second: more_squared } = grid.layer(done, top);
                let (mean, square) =
                    (first + more, second + more_squared + 2.0 * (done - start) * more);
                let noise = grid.noise() * (top - done);
                let deviation = (square - mean * mean).max(0.0).sqrt();
                let deviation_noise =
                    (deviation * deviation + 4.0 * noise * (top - start)).sqrt() - deviation;
                [
                    Reading { value: mean, noise },
                    Reading { value: top - start - mean, noise },
                    Reading { value: deviation, noise: deviation_noise },
                ]
            })?;
            let Some(grid) = self.last() else { break };
            // Rounding grows with the number of claims.
            let noise = grid.noise() * (1.0 + 1e-3 * self.counts.mean);
            if done > start && grid.survival(done, false) <= noise {
                break;
            }
            self.note_noise(certain + mean, grid.noise() * (top - done));
            (first, second, done) = (mean.max(0.0), deviation * deviation + mean * mean, top);
            let by_one_claim = self.counts.mean * self.claim.survival(top);
            let gap = (grid.survival(top, false) - by_one_claim).abs();
            if by_one_claim < 1e-4 && gap <= noise + 1e-4 * by_one_claim {
                break;
            }
            top = floor + 8.0 * (top - floor);
        }
        if done < end {
            // This far out, only a single huge claim still takes the total further.
            let [more, more_squared] =
                [1, 2].map(|order| self.counts.mean * self.claim.moment(done, end - done, order));
            (first, second) = (first + more, second + more_squared + 2.0 * (done - start) * more);
        }
        Ok(Moments { mean: certain + first, variance: (second - first * first).max(0.0) })
    }

    /// An amount that the total is all but never below.
    pub fn floor(&self) -> f64 {
        self.refinements.floor
    }

    /// The chance of each of so many points from the floor up, if the total is moved to them with its mean kept.
    pub fn on_points(&self, step: f64, points: usize) -> Result<Vec<f64>> {
        let edge = |point: usize| self.floor() + point as f64 * step;
        let mut averages = vec![1.0];
        if let Some(sums) = self.sums() {
            averages.extend((0..points).map(|point| sums.layer(edge(point), step).mean / step));
        } else if self.counts.mean == 0.0 {
            averages.resize(points + 1, 0.0);
        } else {
            let (floor, top) = (self.floor(), edge(points));
            // A grid that is good for each of several stretches is good for what lies between.
            self.settle(top, |grid| {
                [0.03, 0.1, 0.3, 1.0].map(|share| {
                    let to = floor + share * (top - floor);
                    Reading {
                        value: grid.layer(floor, to).first,
                        noise: grid.noise() * (top - floor),
                    }
                })
            })?;
            let grid = self.last();
            let average = |point| {
                grid.as_ref()
                    .map_or(0.0, |grid| grid.layer(edge(point), edge(point + 1)).first / step)
            };
            averages.extend((0..points).map(average));
        }
        Ok(averages.windows(2).map(|pair| pair[0] - pair[1]).collect())
    }

    fn excess(&self, from: f64) -> Result<Moments> {
        if from <= self.refinements.floor || self.mean.is_infinite() {
            return Ok(Moments { mean: self.mean - from, variance: self.variance });
        }
        let [mean, deviation] = self.settle(from, |grid| {
            let RawMoments { first, second } = grid.excess(from);
            let (deviation, noise) =
                ((second - first * first).max(0.0).sqrt(), self.stop_loss_noise(grid, from));
            let deviation_noise = (deviation * deviation + 4.0 * noise * from).sqrt() - deviation;
            [Reading { value: first, noise }, Reading { value: deviation, noise: deviation_noise }]
        })?;
        let mean = self.above_noise(mean, from);
        Ok(Moments { mean, variance: if mean > 0.0 { deviation * deviation } else { 0.0 } })
    }

    /// E[(S - retention)+].
    pub fn stop_loss(&self, retention: f64) -> Result<f64> {
        if retention <= self.refinements.floor || self.mean.is_infinite() || self.counts.mean == 0.0
        {
            return Ok((self.mean - retention).max(0.0));
        }
        if let Some(excess) = self.layer_of_sums(retention, f64::INFINITY) {
            return Ok(excess.mean);
        }
        let [premium] = self.settle(retention, |grid| {
            [Reading {
                value: grid.excess(retention).first,
                noise: self.stop_loss_noise(grid, retention),
            }]
        })?;
        Ok(self.above_noise(premium, retention))
    }

    /// The mean of the worst `chance` of years, which begin at `quantile`.
    pub fn tail_mean(&self, quantile: f64, chance: f64) -> Result<f64> {
        if let Some(sums) = self.sums() {
            return Ok(quantile + sums.layer(quantile, f64::INFINITY).mean / chance);
        }
        if quantile <= self.refinements.floor || self.mean.is_infinite() {
            return Ok(quantile + self.stop_loss(quantile)? / chance);
        }
        let [mean] = self.settle(quantile, |grid| {
            [Reading {
                value: quantile + grid.excess(quantile).first / chance,
                noise: self.stop_loss_noise(grid, quantile) / chance,
            }]
        })?;
        self.note_noise(
            mean,
            self.last().map_or(0.0, |grid| self.stop_loss_noise(&grid, quantile) / chance),
        );
        Ok(mean)
    }

    fn stop_loss_noise(&self, grid: &Grid, retention: f64) -> f64 {
        0.25 * grid.noise() * (retention - grid.start()) + 1e-14 * self.mean
    }

    fn above_noise(&self, premium: f64, retention: f64) -> f64 {
        let noise = self.last().map_or(0.0, |grid| self.stop_loss_noise(&grid, retention));
        self.note_noise(premium, noise);
        if premium > noise { premium } else { 0.0 }
    }

    /// The grid of the last answer that needed one.
    pub fn last(&self) -> Option<Rc<Grid>> {
        self.last.borrow().clone()
    }

    /// The largest relative error of the answers so far.
    pub fn error(&self) -> f64 {
        self.error.get()
    }

    /// Forgets the errors of a search, whose trial answers nobody sees.
    pub fn forget_errors(&self) {
        self.error.set(0.0);
    }

    /// The chance that the last grid misplaces: what wraps around, and what lies below its start.
    pub fn lost_mass(&self) -> f64 {
        self.last().map_or(0.0, |grid| {
            transform::WRAPPED * grid.beyond() + if grid.start() > 0.0 { 5e-18 } else { 0.0 }
        })
    }

    pub fn warn_if_inaccurate(&self, warnings: &mut Vec<Warning>) {
        let error = self.error();
        if error >= 0.5 && self.step.is_none() {
            warning!(
                warnings,
                "severity",
                "inaccurate/remote",
                "A figure of the year's total is too remote to be resolved. Take it as all but 0, not as exact."
            );
        } else if error > ACCEPTABLE {
            if self.step.is_some() {
                warning!(
                    warnings,
                    "step",
                    "inaccurate/step",
                    "A figure of the year's total may be off by {error:rough%} on a grid of this step.",
                    error
                )
            } else {
                warning!(
                    warnings,
                    "severity",
                    "inaccurate/grid",
                    "A figure of the year's total may be off by {error:rough%} on the finest grid.",
                    error
                )
            };
        }
    }
}
