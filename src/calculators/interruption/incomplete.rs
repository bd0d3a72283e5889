//! Class curves from interruptions that are unfinished, cut off, or seen only after a wait.
//!
//! A class's own curve is its product-limit estimate. Its weight at c is the number of complete
//! durations that would say as much there, so with complete data this is Menn's method.

use super::product_limit::{self, Spell, Step, steps, survival};
use crate::common::error::{Result, Warning, ensure};
use crate::models::credibility::ClassExperience;

/// The hazard beyond the data is that of the last so many interruptions to end, or of their last quarter.
const LATEST: usize = 10;

pub struct Incomplete {
    /// At each of the days, for all classes together and for each.
    pub collective: Vec<f64>,
    pub classes: Vec<Vec<ClassExperience>>,
    /// The daily rate at which interruptions end beyond the data.
    pub last_hazard: f64,
    /// No shorter interruption could be seen.
    pub seen_from: f64,
    pub unfinished: usize,
    counts: Vec<f64>,
}

impl Incomplete {
    pub fn new(by_class: &[Vec<Spell>], days: &[f64], warnings: &mut Vec<Warning>) -> Result<Self> {
        let all = by_class.concat();
        let pooled = steps(&all, days);
        product_limit::warn(&all, &pooled, days, warnings);
        let seen: Vec<&Spell> = all.iter().filter(|spell| spell.is_seen()).collect();
        let ends = crate::numerics::sorted(
            seen.iter().filter(|spell| spell.ended).map(|spell| spell.duration),
        );
        ensure!(
            ends.last().is_some_and(|&last| last > 0.0),
            "durations",
            "none-ended",
            "No interruption is seen to end, so there is no curve."
        );
        let from =
            ends.len().checked_sub(LATEST.max(ends.len() / 4) + 1).map_or(0.0, |place| ends[place]);
        let from = if from < ends[ends.len() - 1] { from } else { 0.0 };
        let time: f64 =
            seen.iter().map(|spell| (spell.duration - spell.seen_from.max(from)).max(0.0)).sum();
        let collective = survival(&pooled);
        Ok(Self {
            classes: by_class
                .iter()
                .map(|spells| of_class(&steps(spells, days), &pooled, &collective))
                .collect(),
            last_hazard: ends.iter().filter(|&&end| end > from).count() as f64 / time,
            seen_from: seen.iter().map(|spell| spell.seen_from).fold(f64::INFINITY, f64::min),
            unfinished: seen.iter().filter(|spell| !spell.ended).count(),
            counts: by_class
                .iter()
                .map(|spells| spells.iter().filter(|spell| spell.is_seen()).count() as f64)
                .collect(),
            collective,
        })
    }

    /// Each class's experience of the duration itself, by its own curve.
    pub fn means(&self, days: &[f64]) -> Vec<ClassExperience> {
        let of = |(curve, &count): (&Vec<ClassExperience>, &f64)| {
            let (mut first, mut second, mut before) = (0.0, 0.0, 1.0);
            for (day, own) in days.iter().zip(curve) {
                (first, second) =
                    (first + (before - own.mean) * day, second + (before - own.mean) * day * day);
                before = own.mean;
            }
            let (beyond, rest) =
                (days[days.len() - 1] + 1.0 / self.last_hazard, 1.0 / self.last_hazard);
            (first, second) =
                (first + before * beyond, second + before * (beyond * beyond + rest * rest));
            ClassExperience {
                count,
                weight: count,
                mean: first,
                squares: count * (second - first * first).max(0.0),
            }
        };
        self.classes.iter().zip(&self.counts).map(of).collect()
    }
}

/// Where a class has nobody in view, or would end for good before others of it come into view, it follows the collective.
fn of_class(own: &[Step], pooled: &[Step], collective: &[f64]) -> Vec<ClassExperience> {
    let last = own.iter().rposition(|step| step.at_risk > 0.0).unwrap_or(0);
    let (mut chance, mut cohort) = (1.0, 0.0);
    // Greenwood's variance adds up each step's part over the cohort that it was seen in.
    let (mut parts, mut variance) = (0.0, 0.0);
    let next = |(place, step): (usize, &Step)| {
        let is_seen =
            step.at_risk > 0.0 && chance > 0.0 && (step.at_risk > step.ending || place == last);
        if is_seen {
            cohort = step.at_risk / chance;
            let part = pooled[place].hazard() / collective[place].max(1e-9);
            (parts, variance) = (parts + part, variance + part / cohort);
        }
        chance *= 1.0 - if is_seen { step.hazard() } else { pooled[place].hazard() };
        let weight: f64 = if parts > 0.0 { parts / variance } else { cohort };
        let count = if weight < 2.0 - 1e-9 { weight.min(1.0) } else { weight };
        ClassExperience { count, weight, mean: chance, squares: weight * chance * (1.0 - chance) }
    };
    own.iter().enumerate().map(next).collect()
}
