//! The claims below a tail's threshold, which stand for themselves.

use super::fitted::FittedTail;
use crate::common::error::Result;
use crate::models::history::PastClaim;
use crate::models::severity::{Discrete, Distribution, Mixture, SharedDistribution, Support};
use std::rc::Rc;

/// A year counts towards the claims of an amount by degrees, from this share of the amount at which its list starts.
const RAMP_FROM: f64 = 0.95;
/// A claim at its policy limit goes on in so many equal parts.
const PARTS: u32 = 8;

/// A claim below the threshold, and how often such a claim comes in a year.
#[derive(Clone, Copy)]
pub struct BodyClaim {
    pub amount: f64,
    pub rate: f64,
}

/// Where a tail starts, and its Pareto alpha there if claims that were cut at their limit go on beyond it.
#[derive(Clone, Copy)]
pub struct Joint {
    pub threshold: f64,
    pub alpha: Option<f64>,
}

impl Joint {
    /// The chance that a claim below the threshold would have exceeded it but for its policy limit.
    pub fn hidden(self, claim: PastClaim) -> f64 {
        let is_cut = claim.censored && claim.amount <= self.threshold;
        self.alpha
            .filter(|_| is_cut)
            .map_or(0.0, |alpha| (claim.amount / self.threshold).powf(alpha))
    }
}

impl FittedTail {
    /// The least indexed amount from which some year's list is complete.
    pub fn listed_above(&self) -> f64 {
        let (history, listed_from) = (self.evidence.history(), self.evidence.listed_from);
        let least = || {
            history?
                .claims()
                .map(|claim| claim.amount)
                .filter(|&amount| amount > 0.0)
                .reduce(f64::min)
        };
        let lowest = history.and_then(|history| history.lowest_index()).unwrap_or(1.0);
        if listed_from > 0.0 { listed_from * lowest } else { least().unwrap_or(0.0) }
    }

    /// How many treaty years would have listed a claim of this indexed amount.
    fn weight_at(&self, amount: f64) -> f64 {
        let shown = |entry: f64| {
            if amount >= entry {
                1.0
            } else {
                ((amount / entry - RAMP_FROM) / (1.0 - RAMP_FROM)).max(0.0)
            }
        };
        let listed_from = self.evidence.listed_from;
        match &self.past.years[..] {
            [] => self.past.weight * shown(listed_from),
            years => years.iter().map(|year| year.weight * shown(listed_from * year.index)).sum(),
        }
    }

    /// The claims between an indexed amount and the joint. Each stands for the years that could have listed it.
    pub fn body(&self, above: f64, joint: Joint) -> Vec<BodyClaim> {
        let (Some(history), mut body) = (self.evidence.history(), Vec::new()) else {
            return Vec::new();
        };
        let is_data_threshold = joint.threshold >= self.evidence.observations.threshold;
        for claim in history.claims().filter(|claim| claim.amount > above || claim.censored) {
            let in_tail = if is_data_threshold && claim.reported >= self.evidence.listed_from {
                self.evidence.seen(claim).map_or(0.0, |seen| seen.weight)
            } else {
                f64::from(claim.amount > joint.threshold)
            };
            if in_tail >= 1.0 {
                continue;
            }
            let (weight, amount) =
                (self.weight_at(claim.amount), claim.amount.min(joint.threshold));
            // A claim below its own year's list speaks only for the years whose lists are silent there too.
            let rate = (1.0 - in_tail)
                * if claim.reported >= self.evidence.listed_from {
                    1.0 / weight
                } else {
                    (1.0 - weight / self.past.weight) / self.past.weight
                };
            match joint.alpha.filter(|_| claim.censored) {
                None => body.push(BodyClaim { amount, rate }),
                Some(alpha) => {
                    let part = (1.0 - joint.hidden(claim)) / f64::from(PARTS);
                    let grown = |place: u32| {
                        amount * (1.0 - part * (f64::from(place) + 0.5)).powf(-1.0 / alpha)
                    };
                    body.extend(
                        (0..PARTS)
                            .map(|place| BodyClaim { amount: grown(place), rate: rate * part }),
                    );
                }
            }
        }
        body.retain(|claim| claim.amount > above && claim.rate > 0.0);
        body
    }
}

/// A tail with some claims below it.
pub struct Spliced {
    whole: SharedDistribution,
    /// The amount from which the two together describe all the claims.
    threshold: f64,
    has_body: bool,
}

impl Spliced {
    /// `count` is the tail's number of claims in a year.
    pub fn new(
        body: &[BodyClaim],
        tail: SharedDistribution,
        count: f64,
        threshold: f64,
    ) -> Result<Self> {
        let below: f64 = body.iter().map(|claim| claim.rate).sum();
        if below <= 0.0 {
            return Ok(Self { whole: tail, threshold, has_body: false });
        }
        let (amounts, chances): (Vec<f64>, Vec<f64>) =
            body.iter().map(|claim| (claim.amount, claim.rate / below)).unzip();
        let parts: Vec<SharedDistribution> =
            vec![Rc::new(Discrete::new(&amounts, &chances)?), tail];
        let whole = Mixture::new(&[below, count].map(|own| own / (below + count)), parts)?;
        Ok(Self { whole: Rc::new(whole), threshold, has_body: true })
    }
}

impl Distribution for Spliced {
    fn ln_survival(&self, x: f64) -> f64 {
        self.whole.ln_survival(x)
    }

    fn survival(&self, x: f64) -> f64 {
        self.whole.survival(x)
    }

    fn hazard(&self, x: f64) -> f64 {
        self.whole.hazard(x)
    }

    fn excess_moment(&self, from: f64, width: f64, order: i32) -> f64 {
        self.whole.excess_moment(from, width, order)
    }

    fn support(&self) -> Support {
        self.whole.support()
    }

    fn threshold(&self) -> f64 {
        self.threshold
    }

    fn kinks(&self) -> Vec<f64> {
        self.whole.kinks()
    }

    /// Past claims lie on no common step, so a grid is to blur them.
    fn is_tabulated(&self) -> bool {
        self.has_body
    }
}
