//! The tail that claims or counts give, and how many claims a year it has.

use super::evidence::{Data, Evidence, Thresholds};
use super::families;
use super::input::{CountsTable, Estimate, Experience, Market, TailChoice};
use crate::common::cache::{Cache, Same, cached};
use crate::common::check;
use crate::common::error::{Error, Result, Warning, ensure, error, warning};
use crate::models::history::development::{DevelopedYears, Reporting, Sight};
use crate::models::history::{History, Year};
use crate::models::severity::fit::{self, Family};
use crate::models::severity::{Averaged, Belief, Distribution, Severity, SharedDistribution};
use std::rc::Rc;

/// The sizes of the claims above a threshold.
#[derive(Clone)]
pub enum Tail {
    OneFamily(Severity),
    Averaged(Averaged),
}

impl Tail {
    pub fn severity(&self) -> Option<&Severity> {
        if let Self::OneFamily(severity) = self { Some(severity) } else { None }
    }

    pub fn distribution(&self) -> Result<SharedDistribution> {
        match self {
            Self::OneFamily(severity) => severity.distribution("parameters.severity"),
            Self::Averaged(tail) => Ok(Rc::new(tail.clone())),
        }
    }
}

/// Which tail is wanted.
#[derive(Clone, PartialEq)]
pub struct Method {
    pub choice: TailChoice,
    pub market: Option<Market>,
    /// A tail that is taken as known.
    pub given: Option<Severity>,
    /// Whether it must be one that can be carried below its threshold.
    pub is_extrapolated: bool,
    pub reporting: Reporting,
}

pub struct FittedTail {
    pub evidence: Rc<Evidence>,
    pub method: Method,
    pub tail: Tail,
    /// The family of that tail, if one was fitted.
    pub family: Option<Family>,
    /// What the data say of the tail, whichever is priced on. None if the tail is taken as known.
    pub posterior: Option<Averaged>,
    pub past: DevelopedYears,
    pub warnings: Vec<Warning>,
}

thread_local! {
    static TAILS: Cache<(Same<Evidence>, Method), Rc<FittedTail>> = const { Cache::of_lists(8, |(evidence, _)| evidence.0.rows()) };
    static POSTERIORS: Cache<(Same<Evidence>, Option<Market>, bool), Averaged> = const { Cache::of_lists(8, |(evidence, ..)| evidence.0.rows()) };
}

impl FittedTail {
    pub fn of_claims(
        history: Rc<History>,
        experience: &Experience,
        estimate: Estimate,
        is_extrapolated: bool,
    ) -> Result<Rc<Self>> {
        let fit = || {
            let given = experience.severity.clone();
            let start =
                given.as_ref().map(|severity| severity.distribution("severity")).transpose()?;
            let thresholds = Thresholds {
                fitting: experience.threshold,
                reporting: experience.reporting_threshold,
                least: start.map(|tail| tail.threshold()).filter(|&start| start > 0.0),
                is_complete: experience.complete,
                estimates_fitting: estimate.threshold,
                estimates_reporting: estimate.reporting_threshold,
            };
            let reporting = Reporting {
                pattern: experience.reported_pattern.clone(),
                from_valuations: experience.develop,
                typed: experience.reported_by_age.clone(),
            };
            let method = Method {
                choice: experience.family,
                market: experience.market,
                given,
                is_extrapolated,
                reporting,
            };
            Self::of(Evidence::of_claims(history, thresholds)?, method)
        };
        fit().map_err(|error: Error| error.within("experience"))
    }

    pub fn of_counts(table: &CountsTable, is_extrapolated: bool) -> Result<Rc<Self>> {
        let method = Method {
            choice: table.family,
            market: table.market,
            given: table.severity.clone(),
            is_extrapolated,
            reporting: Reporting::default(),
        };
        Evidence::of_counts(table)
            .and_then(|evidence| Self::of(evidence, method))
            .map_err(|error| error.within("counts"))
    }

    fn of(evidence: Rc<Evidence>, method: Method) -> Result<Rc<Self>> {
        cached(&TAILS, (Same(evidence), method), |(Same(evidence), method)| {
            Self::fit(evidence, method).map(Rc::new)
        })
    }

    fn fit(evidence: &Rc<Evidence>, method: &Method) -> Result<Self> {
        let (posterior, threshold) = (method.posterior(evidence)?, evidence.observations.threshold);
        let mut warnings = Vec::new();
        let (tail, family) = match &method.given {
            Some(given) => (Tail::OneFamily(given.clone()), None),
            None if method.is_averaged() => (Tail::Averaged(posterior.clone()), None),
            None => {
                let chosen = families::chosen(evidence, method.choice, method.is_extrapolated)?;
                warnings = chosen.warnings;
                fit::warn_of_few_claims(evidence.observations.count(), &mut warnings);
                (Tail::OneFamily(chosen.severity), Some(chosen.family))
            }
        };
        let sizes = tail
            .distribution()
            .map_err(|error| Error { field: error.field.replace("parameters.", ""), ..error })?;
        let past = match &evidence.data {
            Data::Claims(history, given) => {
                // An estimated threshold starts where the list does, so it leaves no gap to warn of.
                let reporting = evidence.reporting.or(evidence.is_estimated.then_some(0.0));
                history.warn(threshold, reporting, given.is_complete, &mut warnings);
                if given.reporting.is_none() {
                    warn_of_strays(evidence, &mut warnings);
                }
                let sight = |year| {
                    let threshold = evidence.complete_from(year);
                    Sight { threshold, share: sizes.survival(threshold) }
                };
                history.developed(
                    &method.reporting,
                    &Vec::from_iter(history.years.iter().map(sight)),
                )?
            }
            Data::Counts { .. } => {
                DevelopedYears { weight: evidence.years_observed, ..DevelopedYears::default() }
            }
        };
        let fitted = Self {
            posterior: (method.given.is_none() && posterior.is_possible()).then_some(posterior),
            warnings: warnings
                .into_iter()
                .map(|warning| warning.within(evidence.field()))
                .collect(),
            evidence: evidence.clone(),
            method: method.clone(),
            tail,
            family,
            past,
        };
        ensure!(
            fitted.count(&*sizes).is_finite() && sizes.threshold() <= threshold,
            "severity",
            "tail-misses-data",
            "This tail must start at or below the threshold of the data, and reach beyond it."
        );
        Ok(fitted)
    }

    /// What a year would show of the claims of one treaty year, were they of this tail.
    pub fn visible(&self, year: &Year, tail: &dyn Distribution) -> f64 {
        year.weight * tail.survival(self.evidence.complete_from(year))
    }

    /// The claims a year above the start of a tail.
    pub fn count(&self, tail: &dyn Distribution) -> f64 {
        let Evidence { observations, listed_from, .. } = &*self.evidence;
        let visible = match &self.past.years[..] {
            [] => self.past.weight * tail.survival(observations.threshold.max(*listed_from)),
            years => years.iter().map(|year| self.visible(year, tail)).sum(),
        };
        observations.count() / visible
    }
}

fn warn_of_strays(evidence: &Evidence, warnings: &mut Vec<Warning>) {
    let (Some(first), Some(threshold)) = (evidence.strays().next(), evidence.reporting) else {
        return;
    };
    warning!(
        warnings,
        format!("claims.{}", first.row),
        "below-listing",
        "The list seems to start at {threshold}. {count} {count:claim lies/claims lie} below that, such as one of {amount}, and {count:does/do} not shape the tail.",
        threshold,
        count = evidence.strays().count(),
        amount = first.reported
    );
}

impl Method {
    /// Whether the price is an average over tails, and not that of one fit.
    pub fn is_averaged(&self) -> bool {
        self.given.is_none() && (self.choice == TailChoice::Averaged || self.market.is_some())
    }

    /// What the data say of the tail, whichever is priced on. Errors name fields of the evidence.
    fn posterior(&self, evidence: &Rc<Evidence>) -> Result<Averaged> {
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
        let data = evidence.observations.condensed();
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
        let (belief, input) =
            (belief.transpose()?, (Same(evidence.clone()), self.market, pareto_only));
        let averaged = cached(&POSTERIORS, input, |_| {
            Ok(Averaged::fit(&data, threshold, belief, pareto_only))
        })?;
        Some(averaged).filter(|tail| tail.is_possible() || !self.is_averaged()).ok_or_else(|| {
            error!("claims", "not-describable", "The claims cannot be described by this family: they lie too close together or too far apart.")
        })
    }
}
