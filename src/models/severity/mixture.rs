//! Claims of several kinds, each with its share.

use super::distribution::{Law, SharedLaw};
use crate::common::check;
use crate::common::error::Result;
use crate::numerics::special::ln_sum_exp;
use crate::numerics::{distinct, times};

pub struct Mixture {
    /// The kinds whose share is above 0.
    parts: Vec<(f64, SharedLaw)>,
}

impl Mixture {
    pub fn new(weights: &[f64], components: Vec<SharedLaw>) -> Result<Self> {
        check::same_length("weights", weights.len(), "components", components.len())?;
        let mut parts: Vec<_> =
            check::distribution("weights", weights)?.into_iter().zip(components).collect();
        parts.retain(|(weight, _)| *weight > 0.0);
        Ok(Self { parts })
    }

    fn ln_terms(&self, x: f64) -> Vec<f64> {
        self.parts.iter().map(|(weight, law)| weight.ln() + law.ln_survival(x)).collect()
    }

    /// The average of a figure over the kinds, each by its share of the claims above x.
    fn among_larger(&self, x: f64, figure: impl Fn(&dyn Law) -> f64) -> Option<f64> {
        let terms = self.ln_terms(x);
        let total = ln_sum_exp(&terms);
        let weighted = self.parts.iter().zip(terms).map(|((_, law), term)| {
            let share = (term - total).exp();
            // A share that has merely underflowed still carries an infinite moment.
            times(if term.is_finite() { share.max(f64::MIN_POSITIVE) } else { 0.0 }, figure(&**law))
        });
        total.is_finite().then(|| weighted.sum())
    }

    fn laws(&self) -> impl Iterator<Item = &SharedLaw> {
        self.parts.iter().map(|(_, law)| law)
    }
}

impl Law for Mixture {
    fn ln_survival(&self, x: f64) -> f64 {
        ln_sum_exp(&self.ln_terms(x)).min(0.0)
    }

    fn survival(&self, x: f64) -> f64 {
        self.parts.iter().map(|(weight, law)| weight * law.survival(x)).sum::<f64>().min(1.0)
    }

    fn hazard(&self, x: f64) -> f64 {
        self.among_larger(x, |law| law.hazard(x)).unwrap_or(f64::INFINITY)
    }

    fn excess_moment(&self, from: f64, width: f64, order: i32) -> f64 {
        self.among_larger(from, |law| law.excess_moment(from, width, order)).unwrap_or(0.0)
    }

    fn support(&self) -> [f64; 2] {
        let widen = |[a, b]: [f64; 2], [c, d]: [f64; 2]| [a.min(c), b.max(d)];
        self.laws().map(|law| law.support()).fold([f64::INFINITY, 0.0], widen)
    }

    fn threshold(&self) -> f64 {
        self.laws().map(|law| law.threshold()).fold(f64::INFINITY, f64::min)
    }

    fn kinks(&self) -> Vec<f64> {
        distinct(self.laws().flat_map(|law| law.kinks()))
    }

    fn atoms(&self) -> Vec<[f64; 2]> {
        let weighted = |(weight, law): &(f64, SharedLaw)| {
            law.atoms().into_iter().map(|[x, p]| [x, weight * p]).collect::<Vec<_>>()
        };
        self.parts.iter().flat_map(weighted).collect()
    }

    fn is_discrete(&self) -> bool {
        self.laws().all(|law| law.is_discrete())
    }
}
