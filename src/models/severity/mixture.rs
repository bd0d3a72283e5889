//! Claims of several kinds, each with its share.

use super::distribution::{Atom, Distribution, SharedDistribution, Support};
use crate::common::check;
use crate::common::error::Result;
use crate::numerics::special::ln_sum_exp;
use crate::numerics::{distinct, mul_or_zero};

pub struct Mixture {
    /// The kinds whose share is above 0.
    parts: Vec<(f64, SharedDistribution)>,
}

impl Mixture {
    pub fn new(weights: &[f64], components: Vec<SharedDistribution>) -> Result<Self> {
        check::same_length("weights", weights.len(), "components", components.len())?;
        let mut parts: Vec<_> =
            check::distribution("weights", weights)?.into_iter().zip(components).collect();
        parts.retain(|(weight, _)| *weight > 0.0);
        Ok(Self { parts })
    }

    fn ln_terms(&self, x: f64) -> Vec<f64> {
        self.parts
            .iter()
            .map(|(weight, distribution)| weight.ln() + distribution.ln_survival(x))
            .collect()
    }

    /// The average of a figure over the kinds, each by its share of the claims above x.
    fn among_larger(&self, x: f64, figure: impl Fn(&dyn Distribution) -> f64) -> Option<f64> {
        let terms = self.ln_terms(x);
        let total = ln_sum_exp(&terms);
        let weighted = self.parts.iter().zip(terms).map(|((_, distribution), term)| {
            let share = (term - total).exp();
            // A share that has merely underflowed still carries an infinite moment.
            mul_or_zero(
                if term.is_finite() { share.max(f64::MIN_POSITIVE) } else { 0.0 },
                figure(&**distribution),
            )
        });
        total.is_finite().then(|| weighted.sum())
    }

    fn distributions(&self) -> impl Iterator<Item = &SharedDistribution> {
        self.parts.iter().map(|(_, distribution)| distribution)
    }
}

impl Distribution for Mixture {
    fn ln_survival(&self, x: f64) -> f64 {
        ln_sum_exp(&self.ln_terms(x)).min(0.0)
    }

    fn survival(&self, x: f64) -> f64 {
        self.parts
            .iter()
            .map(|(weight, distribution)| weight * distribution.survival(x))
            .sum::<f64>()
            .min(1.0)
    }

    fn hazard(&self, x: f64) -> f64 {
        self.among_larger(x, |distribution| distribution.hazard(x)).unwrap_or(f64::INFINITY)
    }

    fn excess_moment(&self, from: f64, width: f64, order: i32) -> f64 {
        self.among_larger(from, |distribution| distribution.excess_moment(from, width, order))
            .unwrap_or(0.0)
    }

    fn support(&self) -> Support {
        let supports = || self.distributions().map(|distribution| distribution.support());
        Support {
            least: supports().map(|ends| ends.least).fold(f64::INFINITY, f64::min),
            greatest: supports().map(|ends| ends.greatest).fold(0.0, f64::max),
        }
    }

    fn threshold(&self) -> f64 {
        self.distributions()
            .map(|distribution| distribution.threshold())
            .fold(f64::INFINITY, f64::min)
    }

    fn kinks(&self) -> Vec<f64> {
        distinct(self.distributions().flat_map(|distribution| distribution.kinks()))
    }

    fn atoms(&self) -> Vec<Atom> {
        let weighted = |(weight, distribution): &(f64, SharedDistribution)| {
            distribution
                .atoms()
                .into_iter()
                .map(|atom| Atom { chance: weight * atom.chance, ..atom })
                .collect::<Vec<_>>()
        };
        self.parts.iter().flat_map(weighted).collect()
    }

    fn is_tabulated(&self) -> bool {
        self.distributions().any(|distribution| distribution.is_tabulated())
    }

    fn is_discrete(&self) -> bool {
        self.distributions().all(|distribution| distribution.is_discrete())
    }
}
