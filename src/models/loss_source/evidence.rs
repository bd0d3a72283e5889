//! What a tail is fitted to: the claims above a threshold, or counts above amounts.

use super::counts::{CountAbove, observed};
use super::input::CountsTable;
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
        let least =
            || claims().map(|claim| claim.amount).filter(|&amount| amount > 0.0).reduce(f64::min);

        let threshold =
            given.fitting.or(given.least).or_else(|| least().map(|least| least * (1.0 - 1e-9)));
        let threshold = check::non_negative("threshold", threshold.unwrap_or(0.0))?
            .max(given.least.unwrap_or(0.0));
        fit::policy_limit(history.list.policy_limit, threshold)?;
        let typed = check::optional("reportingThreshold", given.reporting, check::non_negative)?;
        let smallest = || {
            history
                .list
                .claims
                .iter()
                .copied()
                .filter(|&amount| amount > 0.0)
                .fold(threshold, f64::min)
        };
        let listed_from = if given.is_complete { 0.0 } else { typed.unwrap_or_else(smallest) };
        ensure!(
            listed_from == 0.0 || claims().any(|claim| claim.reported >= listed_from),
            "reportingThreshold",
            "nothing-reported",
            "No claim reaches the reporting threshold."
        );
        let observations = Observations::of_claims(
            threshold,
            claims().filter_map(|claim| seen(claim, threshold, listed_from)),
        )?;

        Ok(Self {
            observations,
            listed_from,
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
        let threshold = self.observations.threshold;
        let claims = self
            .history()
            .into_iter()
            .flat_map(History::claims)
            .filter(move |claim| claim.amount > threshold);
        claims.filter_map(move |claim| Some((claim, seen(claim, threshold, self.listed_from)?)))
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

/// None if the claim lies below the amount from which claims were listed.
fn seen(claim: PastClaim, threshold: f64, listed_from: f64) -> Option<Seen> {
    let entry = Some(listed_from * claim.index).filter(|&entry| entry > threshold);
    let is_listed = entry.is_none_or(|entry| claim.amount >= entry);
    is_listed.then_some(Seen { amount: claim.amount, censored: claim.censored, entry })
}
