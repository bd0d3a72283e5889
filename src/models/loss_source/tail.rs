//! A tail as a source of losses: fitted or given, and then grown to the year that is priced.

use super::annual_claims::{AnnualClaims, Span};
use super::body::{BodyClaim, Joint, Spliced};
use super::extrapolate::{ExtrapolateInput, Extrapolation, extrapolate_tail};
use super::fitted::{FittedTail, Tail};
use super::input::Parameters;
use super::limits::Limits;
use crate::common::cache::{Cache, Same, cached};
use crate::common::error::{Error, Result, error};
use crate::models::frequency::CountSpread;
use crate::models::frequency::Counts;
use crate::models::severity::SharedDistribution;
use std::cell::RefCell;
use std::rc::Rc;

/// A source keeps the claims above at least so many amounts.
const MOST_KEPT: usize = 24;

/// What is done to a tail after its fit.
#[derive(Clone, PartialEq)]
pub struct Adjustment {
    /// The factor by which every claim grows.
    pub growth: f64,
    pub spread: CountSpread,
    pub is_spread_estimated: bool,
    /// A lower threshold to carry it down to.
    pub extrapolate_to: Option<f64>,
    /// The policy limits that cap the claims once they have grown.
    pub limits: Option<Limits>,
}

#[derive(PartialEq)]
pub enum Basis {
    Fitted(Same<FittedTail>),
    Given(Parameters),
}

impl Basis {
    pub fn fit(&self) -> Option<&FittedTail> {
        if let Self::Fitted(fit) = self { Some(&fit.0) } else { None }
    }
}

pub struct TailSource {
    /// None if the tail was given with its number of claims.
    pub fit: Option<Rc<FittedTail>>,
    pub tail: Tail,
    /// The expected number of claims above the tail's threshold in a year, before any policy limit.
    pub count: f64,
    pub adjustment: Adjustment,
    /// The claims of the tail alone, grown but not yet capped.
    uncapped: AnnualClaims,
    /// The factor on the number of all claims, which is 1 but in a what-if.
    level: f64,
    /// The claims above each amount that has been asked for. A later stage's cache knows them by their identity.
    asked: RefCell<Vec<(f64, AnnualClaims)>>,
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
        cached(&SOURCES, (basis, adjustment), |(basis, adjustment)| {
            let source = match basis {
                Basis::Fitted(Same(fit)) => {
                    Self::fitted(fit, fit.tail.clone(), 1.0, adjustment.clone())
                }
                Basis::Given(Parameters { severity, frequency }) => {
                    severity.distribution("parameters.severity")?;
                    let counts = frequency.counts().map_err(|error| error.within("parameters"))?;
                    Self::new(
                        None,
                        Tail::OneFamily(severity.clone()),
                        counts.mean,
                        1.0,
                        adjustment.clone(),
                    )
                }
            };
            source.map(Rc::new)
        })
    }

    fn fitted(
        fit: &Rc<FittedTail>,
        tail: Tail,
        level: f64,
        adjustment: Adjustment,
    ) -> Result<Self> {
        let (sizes, threshold) = (tail.distribution()?, fit.evidence.observations.threshold);
        let joint = adjustment.joint(&sizes, threshold);
        let claims = fit
            .evidence
            .history()
            .filter(|_| joint.alpha.is_some())
            .into_iter()
            .flat_map(|history| history.claims());
        let hidden: f64 = claims.map(|claim| joint.hidden(claim)).sum();
        let count = level * fit.count(&*sizes) * (1.0 + hidden / fit.evidence.observations.count());
        Self::new(Some(fit.clone()), tail, count, level, adjustment)
    }

    fn new(
        fit: Option<Rc<FittedTail>>,
        tail: Tail,
        count: f64,
        level: f64,
        adjustment: Adjustment,
    ) -> Result<Self> {
        let uncapped = adjustment.claims(&tail, count, fit.as_deref())?;
        Ok(Self { fit, tail, count, adjustment, uncapped, level, asked: RefCell::default() })
    }

    /// The source on another tail, with `level` times as many claims as the data then give, or after another growth.
    pub fn varied(&self, tail: &Tail, level: f64, growth: f64) -> Result<Self> {
        let adjustment = Adjustment { growth, ..self.adjustment.clone() };
        match &self.fit {
            Some(fit) => Self::fitted(fit, tail.clone(), level, adjustment),
            None => Self::new(None, tail.clone(), level * self.count, level, adjustment),
        }
    }

    /// The amount from which the tail describes the claims of the treaty year.
    pub fn start(&self) -> f64 {
        self.uncapped.sizes.threshold()
    }

    /// The listed claims between an amount and that start, at the prices of the treaty year and before any policy limit.
    pub fn body(&self, above: f64) -> Result<Vec<BodyClaim>> {
        let Some(fit) = self.listing(above) else { return Ok(Vec::new()) };
        let (growth, sizes) = (self.adjustment.growth, self.tail.distribution()?);
        let mut body = fit.body(above / growth, self.adjustment.joint(&sizes, sizes.threshold()));
        body.iter_mut().for_each(|own| {
            *own = BodyClaim { amount: own.amount * growth, rate: own.rate * self.level }
        });
        Ok(body)
    }

    /// The fit whose claims are to fill the gap between an amount and the tail, if there is such a gap.
    fn listing(&self, above: f64) -> Option<&FittedTail> {
        let has_gap = above < self.start() && self.adjustment.extrapolate_to.is_none();
        self.fit.as_deref().filter(|fit| has_gap && fit.evidence.history().is_some())
    }

    /// The year's claims, with all those above an amount that the data can tell of.
    pub fn above(&self, amount: f64) -> Result<AnnualClaims> {
        let from = if self.listing(amount).is_some() { amount } else { f64::INFINITY };
        if let Some((_, claims)) = self.asked.borrow().iter().find(|(own, _)| *own == from) {
            return Ok(claims.clone());
        }
        let mut claims = self.uncapped.clone();
        if let Some(fit) = self.listing(amount) {
            let (body, count) = (self.body(amount)?, claims.counts.mean);
            let listed = (fit.listed_above() * self.adjustment.growth).min(self.start());
            claims.sizes = Rc::new(Spliced::new(&body, claims.sizes, count, listed)?);
            claims.counts = self
                .adjustment
                .counts(count + body.iter().map(|claim| claim.rate).sum::<f64>(), Some(fit))?;
        }
        if let Some(limits) = &self.adjustment.limits {
            claims.sizes = limits.capping(claims.sizes);
        }
        let mut asked = self.asked.borrow_mut();
        if asked.len() == 2 * MOST_KEPT {
            asked.drain(..MOST_KEPT);
        }
        asked.push((from, claims.clone()));
        Ok(claims)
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

    /// The spread of the count, moved by so many standard errors. None unless it was estimated.
    pub fn spread_off_by(&self, errors: f64) -> Option<CountSpread> {
        let fit = self.fit.as_ref().filter(|_| self.adjustment.is_spread_estimated)?;
        let years = Some(fit.past.years.len() as f64).filter(|&years| years >= 3.0)?;
        // The variance over the mean errs as a chi-square does.
        let ratio = 1.0 + self.adjustment.spread.shape.map_or(0.0, |shape| self.count / shape);
        let excess = ratio * (errors * (2.0 / (years - 1.0)).sqrt()).exp() - 1.0;
        Some(CountSpread {
            shape: (excess > 1e-6).then(|| (self.count / excess).max(1e-6)),
            trials: None,
        })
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

    fn counts(&self, mean: f64, fit: Option<&FittedTail>) -> Result<Counts> {
        let field = fit.map_or("parameters", |fit| fit.evidence.field());
        self.spread.around(mean)?.counts().map_err(|error| error.at(field))
    }

    /// Where next year's limits cap the claims, the past ones must not cap them a second time.
    fn joint(&self, sizes: &SharedDistribution, threshold: f64) -> Joint {
        let alpha = threshold * sizes.hazard(threshold * (1.0 + 1e-9));
        Joint {
            threshold,
            alpha: self.limits.as_ref().map(|_| alpha).filter(|alpha| alpha.is_normal()),
        }
    }

    fn claims(&self, tail: &Tail, count: f64, fit: Option<&FittedTail>) -> Result<AnnualClaims> {
        let lower = self.extrapolation(tail, count)?;

        let count = lower.as_ref().map_or(count, |lower| lower.count);
        let counts = self.counts(count, fit)?;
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
