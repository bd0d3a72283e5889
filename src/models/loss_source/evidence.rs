//! What a tail is fitted to: the claims above a threshold, or counts above amounts.

use super::counts::{CountAbove, observed};
use super::input::CountsTable;
use super::thresholds::{Marginal, fitting_threshold, reporting_threshold};
use crate::common::cache::{Cache, Same, cached};
use crate::common::check;
use crate::common::error::{Result, ensure};
use crate::models::history::{History, PastClaim, Year};
use crate::models::severity::fit::{self, Observations, Seen};
use std::rc::Rc;

/// Which claims of a history count as its tail.
#[derive(Clone, Copy, PartialEq)]
pub struct Thresholds {
    /// The indexed amount above which the tail is fitted, if it is given.
    pub fitting: Option<f64>,
    /// The amount from which claims were listed, if it is given.
    pub reporting: Option<f64>,
    /// Where a tail that is taken as known starts.
    pub least: Option<f64>,
    /// Whether every year's list is taken to hold all its claims above the fitting threshold.
    pub is_complete: bool,
    /// Which of the first two are estimated where they are not given.
    pub estimates_fitting: bool,
    pub estimates_reporting: bool,
}

pub enum Data {
    Claims(Rc<History>, Thresholds),
    Counts { rows: Vec<CountAbove> },
}

pub struct Evidence {
    pub data: Data,
    pub observations: Observations,
    /// Claims of each year were listed from this amount, at that year's prices.
    pub listed_from: f64,
    /// The reporting threshold, if it was given or estimated.
    pub reporting: Option<f64>,
    /// Whether the threshold was estimated, and the smallest claim above it if the tail is not the whole list.
    pub is_estimated: bool,
    marginal: Option<Marginal>,
    pub years_observed: f64,
}

thread_local! {
    static OF_CLAIMS: Cache<(Same<History>, Thresholds), Rc<Evidence>> =
        const { Cache::of_lists(8, |(history, _)| history.0.list.claims.len()) };
    static OF_COUNTS: Cache<CountsTable, Rc<Evidence>> = const { Cache::new(2) };
}

impl Evidence {
    /// Errors name fields of the experience.
    pub fn of_claims(history: Rc<History>, thresholds: Thresholds) -> Result<Rc<Self>> {
        cached(&OF_CLAIMS, (Same(history), thresholds), |(history, _)| {
            Self::above(&history.0, thresholds).map(Rc::new)
        })
    }

    fn above(history: &Rc<History>, given: Thresholds) -> Result<Self> {
        let claims = || history.claims();
        ensure!(
            claims().next().is_some(),
            "from",
            "no-claim-in-period",
            "No claim lies in the period observed."
        );
        let typed = check::optional("reportingThreshold", given.reporting, check::non_negative)?;
        let found = (typed.is_none() && given.estimates_reporting)
            .then(|| reporting_threshold(history))
            .flatten();
        let smallest =
            || history.list.claims.iter().copied().filter(|&amount| amount > 0.0).reduce(f64::min);
        let listed =
            || typed.or(found).or_else(smallest).filter(|_| !given.is_complete).unwrap_or(0.0);
        let estimated = (given.fitting.is_none() && given.estimates_fitting)
            .then(|| fitting_threshold(history, listed()))
            .flatten()
            .filter(|(threshold, _)| given.least.is_none_or(|least| least <= *threshold));
        let least = || {
            let counted = claims().filter(|claim| {
                claim.amount > 0.0 && found.is_none_or(|found| claim.reported >= found)
            });
            counted.map(|claim| claim.amount * (1.0 - 1e-9)).reduce(f64::min)
        };
        let threshold = given.fitting.or(estimated.map(|own| own.0)).or(given.least).or_else(least);
        let threshold = check::non_negative("threshold", threshold.unwrap_or(0.0))?
            .max(given.least.unwrap_or(0.0));
        fit::policy_limit(history.list.policy_limit, threshold)?;
        // Where only the smallest claim tells, a lower threshold says that the list starts lower.
        let is_known = typed.or(found).is_some() || estimated.is_some();
        let listed_from = match found.filter(|_| given.fitting.is_some() && !given.is_complete) {
            // A list starts a little below its first claim. One of under twenty claims says little of where.
            Some(found) => {
                let count = claims().filter(|claim| claim.reported >= found).count() as f64;
                threshold.clamp(found * (-3.0 / count - (20.0 / count).powi(4)).exp(), found)
            }
            None if is_known => listed(),
            None => listed().min(threshold),
        };
        ensure!(
            listed_from == 0.0 || claims().any(|claim| claim.reported >= listed_from),
            "reportingThreshold",
            "nothing-reported",
            "No claim reaches the reporting threshold."
        );
        let marginal = estimated.and_then(|own| own.1);
        let seen = claims().filter_map(|claim| seen(claim, threshold, listed_from, marginal));
        Ok(Self {
            observations: Observations::of_claims(threshold, seen)?,
            listed_from,
            reporting: typed
                .or(found.map(|found| if given.is_complete { found } else { listed_from })),
            is_estimated: estimated.is_some(),
            marginal,
            years_observed: history.years_observed,
            data: Data::Claims(history.clone(), given),
        })
    }

    /// Errors name fields of the table.
    pub fn of_counts(table: &CountsTable) -> Result<Rc<Self>> {
        cached(&OF_COUNTS, table.clone(), |table| {
            let rows = table.rows()?;
            let observations = observed(table.used(&rows)?)?;
            Ok(Rc::new(Self {
                observations,
                data: Data::Counts { rows },
                listed_from: 0.0,
                reporting: None,
                is_estimated: false,
                marginal: None,
                years_observed: table.years,
            }))
        })
    }

    /// The input that it came from.
    pub fn field(&self) -> &'static str {
        if self.history().is_some() { "experience" } else { "counts" }
    }

    pub fn history(&self) -> Option<&History> {
        if let Data::Claims(history, _) = &self.data { Some(history) } else { None }
    }

    /// How many claims a cache keeps alive with it.
    pub fn rows(&self) -> usize {
        self.history().map_or(0, |history| history.list.claims.len())
    }

    /// The claims that the tail is fitted to.
    pub fn in_tail(&self) -> impl Iterator<Item = (PastClaim, Seen)> + Clone {
        let claims = self.history().into_iter().flat_map(History::claims);

        claims.filter_map(move |claim| Some((claim, self.seen(claim)?)))
    }

    /// What the fit makes of a claim. None if it plays no part.
    pub fn seen(&self, claim: PastClaim) -> Option<Seen> {
        let threshold = self.observations.threshold;
        seen(claim, threshold, self.listed_from, self.marginal).filter(|own| own.amount > threshold)
    }

    /// The claims above 0 that lie below the reporting threshold.
    pub fn strays(&self) -> impl Iterator<Item = PastClaim> {
        let claims = self.history().into_iter().flat_map(History::claims);
        claims.filter(|claim| {
            claim.reported > 0.0 && self.reporting.is_some_and(|least| claim.reported < least)
        })
    }

    /// The amount above which a year's list is complete.
    pub fn complete_from(&self, year: &Year) -> f64 {
        self.observations.threshold.max(self.listed_from * year.index)
    }

    /// The number of claims that are known only to have reached their policy limit.
    pub fn censored(&self) -> f64 {
        let bands = self.observations.bands.iter().filter(|_| self.history().is_some());
        bands.fold(0.0, |sum, band| sum + band.count)
    }
}

/// None if the claim lies below the amount from which claims were listed, or below the marginal one.
fn seen(
    claim: PastClaim,
    threshold: f64,
    listed_from: f64,
    marginal: Option<Marginal>,
) -> Option<Seen> {
    let entry = Some(listed_from * claim.index).filter(|&entry| entry > threshold);
    let marginal = marginal.filter(|_| !claim.censored);
    let weight = match marginal {
        Some(least) if claim.amount <= least.amount => {
            least.weight * f64::from(claim.amount == least.amount)
        }
        _ => 1.0,
    };
    let is_listed = entry.is_none_or(|entry| claim.amount >= entry);
    (is_listed && weight > 0.0).then_some(Seen {
        amount: marginal.map_or(claim.amount, |_| claim.amount.max(threshold * (1.0 + 1e-9))),
        censored: claim.censored,
        entry,
        weight,
    })
}
