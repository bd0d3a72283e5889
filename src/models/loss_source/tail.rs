//! A tail as a source of losses: fitted or given, and then grown to the year that is priced.

use super::annual_claims::{AnnualClaims, Span};
use super::extrapolate::{ExtrapolateInput, Extrapolation, extrapolate_tail};
use super::fitted::{FittedTail, Tail};
use super::input::Parameters;
use crate::common::cache::{Cache, Same, cached};
use crate::common::error::{Error, Result, error};
use crate::models::frequency::CountSpread;
use std::rc::Rc;

/// What is done to a tail after its fit.
#[derive(Clone, Copy, PartialEq)]
pub struct Adjustment {
    /// The factor by which every claim grows.
    pub growth: f64,
    pub spread: CountSpread,
    /// A lower threshold to carry it down to.
    pub extrapolate_to: Option<f64>,
}

#[derive(PartialEq)]
pub enum Basis {
    Fitted(Same<FittedTail>),
    Given(Parameters),
}

pub struct TailSource {
    /// None if the tail was given with its number of claims.
    pub fit: Option<Rc<FittedTail>>,
    pub tail: Tail,
    /// The expected number of claims above the tail's threshold in a year.
    pub count: f64,
    pub adjustment: Adjustment,
    pub claims: AnnualClaims,
}

thread_local! {
    static SOURCES: Cache<(Basis, Adjustment), Rc<TailSource>> = const {
        Cache::of_lists(8, |(basis, _)| match basis {
            Basis::Fitted(fit) => fit.0.evidence.rows(),
            Basis::Given(_) => 0,
        })
    };
}

impl TailSource {
    pub fn of(basis: Basis, adjustment: Adjustment) -> Result<Rc<Self>> {
        cached(&SOURCES, (basis, adjustment), |(basis, _)| {
            let (fit, tail, count) = match basis {
                Basis::Fitted(Same(fit)) => {
                    (Some(fit.clone()), fit.tail.clone(), fit.count(&*fit.tail.distribution()?))
                }
                Basis::Given(Parameters { severity, frequency }) => {
                    severity.distribution("parameters.severity")?;
                    let counts = frequency.counts().map_err(|error| error.within("parameters"))?;
                    (None, Tail::OneFamily(severity.clone()), counts.mean)
                }
            };
            let claims = adjustment.claims(&tail, count, fit.as_deref())?;
            Ok(Rc::new(Self { fit, tail, count, adjustment, claims }))
        })
    }

    /// The year's claims on another tail, with another number of claims, or after another growth.
    pub fn claims_if(&self, tail: &Tail, count: f64, growth: f64) -> Result<AnnualClaims> {
        Adjustment { growth, ..self.adjustment }.claims(tail, count, self.fit.as_deref())
    }

    /// Under a negative binomial the years differ in level, so their average is less certain too.
    /// This is what that adds to the variance of the logarithm of the yearly count.
    pub fn variance_between_years(&self) -> f64 {
        let years = self.fit.as_ref().map(|fit| fit.evidence.years_observed);
        self.adjustment
            .spread
            .shape
            .zip(years)
            .map_or(0.0, |(shape, years)| (1.0 / (shape * years)).ln_1p())
    }

    /// The largest claim seen, at the prices of the treaty year.
    pub fn largest(&self) -> Option<f64> {
        Some(self.fit.as_ref()?.evidence.observations.reached() * self.adjustment.growth)
    }

    /// An average that holds Pareto tails of every alpha has no mean, so it needs an end.
    pub fn usual_end(&self, layers: &[Span]) -> f64 {
        let highest = layers.iter().map(|layer| layer.attachment).fold(0.0, f64::max);
        100.0 * self.largest().unwrap_or(0.0).max(0.1 * highest)
    }
}

pub fn not_one_family() -> Error {
    error!(
        "extrapolateTo",
        "extrapolate-one-family",
        "Only one fitted family can be extrapolated. Choose the Pareto or a Benktander tail."
    )
}

impl Adjustment {
    pub fn extrapolation(&self, tail: &Tail, count: f64) -> Result<Option<Extrapolation>> {
        let extend = |threshold| {
            let severity = tail.severity().cloned().ok_or_else(not_one_family)?;
            extrapolate_tail(&ExtrapolateInput { severity, count, threshold })
                .map_err(|error| error.at("extrapolateTo"))
        };
        self.extrapolate_to.map(extend).transpose()
    }

    fn claims(&self, tail: &Tail, count: f64, fit: Option<&FittedTail>) -> Result<AnnualClaims> {
        let lower = self.extrapolation(tail, count)?;
        let field = fit.map_or("parameters", |fit| fit.evidence.field());
        let count = lower.as_ref().map_or(count, |lower| lower.count);
        let counts = self.spread.around(count)?.counts().map_err(|error| error.at(field))?;
        match (&lower, tail) {
            (Some(Extrapolation { severity, .. }), _) | (None, Tail::OneFamily(severity)) => {
                AnnualClaims::of_family(severity, counts, self.growth)
            }
            (None, Tail::Averaged(tail)) => Ok(AnnualClaims {
                sizes: Rc::new(tail.scaled(self.growth)),
                counts,
                is_inflated: self.growth > 1.0,
            }),
        }
    }
}
