//! How far a class's true rate may lie from its estimate, when the variances are estimates too.
//!
//! The variance between classes is averaged out, under a flat prior on its fourth root, as it may well
//! come out as 0 where the classes do differ. Student's t allows for the error in the variance by
//! chance, and for the heavy tails that few classes leave. Both were chosen by simulation.

use super::buhlmann_straub::ClassRate;
use super::experience::ClassExperience;
use crate::models::interval::Interval;
use crate::numerics::special::two_sided_student_quantile;
use crate::numerics::{evenly, minimise, root};

const POINTS: usize = 24;
/// Values whose log likelihood is further below the best than this do not count.
const REACH: f64 = 8.0;

/// Classes, each with the place of its group. A group's mean is taken as unknown.
pub struct Collective<'a> {
    pub classes: &'a [ClassExperience],
    pub groups: &'a [usize],
    pub within: f64,
}

impl Collective<'_> {
    fn observed(&self) -> impl Iterator<Item = (&ClassExperience, usize)> {
        self.classes.iter().zip(self.groups.iter().copied()).filter(|(class, _)| class.weight > 0.0)
    }

    /// Each group's mean, and the precision of that.
    fn means(&self, between: f64) -> Vec<[f64; 2]> {
        let mut sums = vec![[0.0; 2]; self.groups.iter().max().map_or(0, |last| last + 1)];
        for (class, group) in self.observed() {
            let precision = 1.0 / (between + self.within / class.weight);
            sums[group] = [sums[group][0] + precision * class.mean, sums[group][1] + precision];
        }
        sums.into_iter().map(|[sum, precision]| [sum / precision, precision]).collect()
    }

    fn misfit(&self, between: f64) -> f64 {
        let means = self.means(between);
        let of_class = |(class, group): (&ClassExperience, usize)| {
            let variance = between + self.within / class.weight;
            variance.ln() + (class.mean - means[group][0]).powi(2) / variance
        };
        let of_means: f64 =
            means.iter().filter(|mean| mean[1] > 0.0).map(|mean| mean[1].ln()).sum();
        0.5 * (self.observed().map(of_class).sum::<f64>() + of_means)
    }

    /// The expected squared distance of each class's true rate from its estimate. None without chance to speak of.
    pub fn squared_errors(&self, estimates: &[f64]) -> Option<Vec<f64>> {
        let centre = self.means(0.0);
        let reach = |(class, group): (&ClassExperience, usize)| {
            (class.mean - centre[group][0]).abs() + (self.within / class.weight).sqrt()
        };
        let most = Some(4.0 * self.observed().map(reach).fold(0.0, f64::max))
            .filter(|most| most.is_normal() && self.within.is_normal())?;
        let scan: Vec<f64> = evenly(0.0, 1.0, 12).map(|share| share * share).collect();
        let variance = |share: f64| (most * share * share).powi(2);
        let best = minimise::scanning(&mut |share| self.misfit(variance(share)), &scan, 1e-7);
        let room = |share: f64| best.value + REACH - self.misfit(variance(share));
        let [from, to] = [0.0, 1.0].map(|end: f64| {
            if room(end) > 0.0 {
                end
            } else {
                root::bracketed(room, end.min(best.x), end.max(best.x), 1e-7)
            }
        });
        let (mut errors, mut total) = (vec![0.0; estimates.len()], 0.0);
        for point in 0..POINTS {
            let between = variance(from + (to - from) * (point as f64 + 0.5) / POINTS as f64);
            let weight = (best.value - self.misfit(between)).min(50.0).exp();
            let means = self.means(between);
            for (((error, class), &group), estimate) in
                errors.iter_mut().zip(self.classes).zip(self.groups).zip(estimates)
            {
                let ([mean, precision], rest) =
                    (means[group], self.within / (self.within + between * class.weight));
                let expected = class.mean + rest * (mean - class.mean);
                *error +=
                    weight * (rest * (between + rest / precision) + (expected - estimate).powi(2));
            }
            total += weight;
        }
        Some(errors.into_iter().map(|error| error / total).collect())
    }
}

/// The 90% interval around each estimate. It stays at or above 0 where all the rates do.
pub fn intervals(
    estimates: &[f64],
    squared_errors: &[f64],
    freedom: f64,
    classes: &[ClassExperience],
) -> Vec<Option<Interval>> {
    let others = (classes.len() as f64 - 1.0).max(1.0);
    let factor = two_sided_student_quantile(0.9, 1.0 / (1.0 / freedom.max(1.0) + 0.4 / others));
    let least = if classes.iter().all(|class| class.mean >= 0.0) { 0.0 } else { f64::NEG_INFINITY };
    let interval = |(&estimate, error): (&f64, &f64)| {
        let margin = factor * error.sqrt();
        margin.is_finite().then(|| Interval {
            low: (estimate - margin).max(least.min(estimate)),
            high: estimate + margin,
        })
    };
    estimates.iter().zip(squared_errors).map(interval).collect()
}

pub fn set_ranges(
    rates: &mut [ClassRate],
    classes: &[ClassExperience],
    groups: &[usize],
    within: f64,
) {
    let estimates: Vec<f64> = rates.iter().map(|rate| rate.estimate).collect();
    let Some(errors) = (Collective { classes, groups, within }).squared_errors(&estimates) else {
        return;
    };
    let freedom = classes.iter().map(|class| (class.count - 1.0).max(0.0)).sum();
    rates
        .iter_mut()
        .zip(intervals(&estimates, &errors, freedom, classes))
        .for_each(|(rate, own)| rate.interval = own);
}
