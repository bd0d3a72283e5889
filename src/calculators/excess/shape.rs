//! The tail that a treaty is priced on.

use super::evidence::Evidence;
use super::input::{Market, TailChoice};
use crate::common::check;
use crate::common::error::{Result, ensure, error};
use crate::models::severity::fit::Family;
use crate::models::severity::{Averaged, Belief, Severity, SharedDistribution};
use std::rc::Rc;

#[derive(Clone)]
pub enum Shape {
    One(Severity),
    Averaged(Averaged),
    /// The claims of a risk profile, where there is nothing else.
    Exposed(SharedDistribution),
}

impl Shape {
    pub fn severity(&self) -> Option<&Severity> {
        if let Self::One(severity) = self { Some(severity) } else { None }
    }

    pub fn distribution(&self) -> Result<SharedDistribution> {
        match self {
            Self::One(severity) => severity.distribution("parameters.severity"),
            Self::Averaged(tail) => Ok(Rc::new(tail.clone())),
            Self::Exposed(claims) => Ok(claims.clone()),
        }
    }
}

impl Evidence<'_> {
    /// Whether the price is an average over tails, and not that of one fit.
    pub fn is_averaged(&self) -> bool {
        self.given.is_none() && (self.choice == TailChoice::Averaged || self.market.is_some())
    }

    /// What the data say of the tail, whichever is priced on. Errors name fields of the evidence.
    pub fn posterior(&self) -> Result<Averaged> {
        let pareto_only =
            self.choice == TailChoice::Family(Family::Pareto) && self.market.is_some();
        let belief = self.market.map(|Market { alpha, claims }| {
            ensure!(
                self.given.is_none() && (pareto_only || self.choice == TailChoice::Averaged),
                "market",
                "market-needs-family",
                "A market alpha goes with the averaged tail or the Pareto."
            );
            Ok(Belief {
                alpha: check::between("market.alpha", alpha, 0.1, 100.0)?,
                claims: check::between("market.claims", claims, 0.1, 1e6)?,
            })
        });
        let data = self.observations.condensed();
        if self.is_averaged() {
            ensure!(
                data.threshold > 0.0,
                "threshold",
                "zero-threshold/averaged",
                "The threshold must be above 0 for the averaged tail."
            );
            let first = data.sizes.first().map_or(0.0, |size| size.amount);
            let are_equal = data.count() > 2.0
                && data.bands.is_empty()
                && data.sizes.iter().all(|size| (size.amount / first - 1.0).abs() < 1e-3);
            ensure!(
                !are_equal || belief.is_some(),
                "claims",
                "all-equal",
                "All the claims above the threshold are equal, so they say nothing of larger ones. If that amount is a policy limit, lower the threshold and enter the limit."
            );
        }
        let least = || data.representatives().map(|size| size.amount).fold(f64::INFINITY, f64::min);
        let threshold = if data.threshold > 0.0 { data.threshold } else { 0.9 * least() };
        Some(Averaged::fit(&data, threshold, belief.transpose()?, pareto_only)).filter(|tail| tail.is_possible() || !self.is_averaged()).ok_or_else(|| {
            error!("claims", "not-describable", "The claims cannot be described by this family: they lie too close together or too far apart.")
        })
    }
}
