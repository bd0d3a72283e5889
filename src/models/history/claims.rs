//! Past claims, restated at the prices and the volume of the year that is priced.

use super::input::{ClaimList, Restatement};
use super::period::Period;
use super::years::{Year, restated};
use crate::common::cache::{Cache, cached};
use crate::common::check;
use crate::common::error::{Error, Result, ensure};
use std::collections::BTreeSet;
use std::rc::Rc;

#[derive(Clone, Copy)]
pub struct PastClaim {
    /// Its place in the list, and its amount there.
    pub row: usize,
    pub reported: f64,
    /// Indexed, and cut at the policy limit.
    pub amount: f64,
    pub index: f64,
    /// Its policy limit, which is infinite if it has none, and whether it has reached that.
    pub limit: f64,
    pub censored: bool,
    /// Its place among the years, if it has a date.
    pub year: Option<usize>,
}

pub struct History {
    pub list: Rc<ClaimList>,
    /// None if neither the claims nor the period have a date. There are then no years either.
    pub period: Option<Period>,
    pub years: Vec<Year>,
    /// The length of the period, without the years that are left out.
    pub years_observed: f64,
    pub policy_limit: f64,
    left_out: BTreeSet<usize>,
}

thread_local! {
    static HISTORIES: Cache<(Rc<ClaimList>, Restatement), Rc<History>> =
        const { Cache::of_lists(8, |(list, _)| list.claims.len()) };
}

impl History {
    /// A treaty's history. Errors name fields of the treaty.
    pub fn of(list: ClaimList, treaty: Restatement) -> Result<Rc<Self>> {
        cached(&HISTORIES, (Rc::new(list), treaty), |(list, treaty)| {
            Self::checked(list, treaty).map(Rc::new)
        })
    }

    /// Of a list that is known to be valid, and in which every claim and every year counts.
    pub(crate) fn whole(list: ClaimList, period: Period, years: Vec<Year>) -> Self {
        Self {
            list: Rc::new(list),
            years_observed: period.length,
            period: Some(period),
            years,
            policy_limit: f64::INFINITY,
            left_out: BTreeSet::new(),
        }
    }

    fn checked(list: &Rc<ClaimList>, treaty: &Restatement) -> Result<Self> {
        let own = |error: Error| error.within("experience");
        list.check()?;
        let period = Period::of(list.observed, &list.times).map_err(own)?;
        if period.as_ref().is_none_or(|period| period.dated.is_none()) {
            ensure!(
                treaty.inflation.unwrap_or(0.0) == 0.0
                    && treaty.superimposed_inflation.unwrap_or(0.0) == 0.0,
                "inflation",
                "needs-dates",
                "This needs a date or a year for the claims."
            );
            ensure!(
                period.is_some() || list.by_year.is_none(),
                "experience.byYear",
                "needs-dates",
                "This needs a date or a year for the claims."
            );
        }
        let years = period
            .as_ref()
            .map(|period| restated(period, list, treaty))
            .transpose()?
            .unwrap_or_default();
        for &year in &list.left_out_years {
            ensure!(
                years.iter().any(|own| own.label == year),
                "experience.leftOutYears",
                "year-not-observed",
                "{year:plain} is not one of the years observed.",
                year
            );
        }
        for &place in &list.left_out_claims {
            check::between(
                "experience.leftOutClaims",
                place.into(),
                0.0,
                list.claims.len() as f64 - 1.0,
            )?;
        }

        let years_observed = match &period {
            Some(period) => {
                let left_out = years.iter().filter(|year| year.weight == 0.0);
                left_out.fold(period.length, |length, year| length - year.share)
            }
            None => list.observed.checked_years().map_err(own)?.unwrap_or(1.0),
        };
        Ok(Self {
            policy_limit: check::limit("experience.policyLimit", list.policy_limit)?,
            left_out: list.left_out_claims.iter().map(|&place| place as usize).collect(),
            list: list.clone(),
            period,
            years,
            years_observed,
        })
    }

    /// The least factor on the claims of a year that counts. None without years.
    pub fn lowest_index(&self) -> Option<f64> {
        self.years.iter().filter(|year| year.weight > 0.0).map(|year| year.index).reduce(f64::min)
    }

    /// The amounts of the claims whose dates lie outside the period.
    pub fn outside(&self) -> impl Iterator<Item = f64> {
        let is_outside = |time: &Option<f64>| {
            time.zip(self.period.as_ref())
                .is_some_and(|(time, period)| period.place(time).is_none())
        };
        self.list
            .claims
            .iter()
            .zip(&self.list.times)
            .filter(move |(_, time)| is_outside(time))
            .map(|(amount, _)| *amount)
    }

    /// The claims of the period. One without a date is taken to be at the last year's prices.
    pub fn claims(&self) -> impl Iterator<Item = PastClaim> + Clone {
        let counted =
            self.list.claims.iter().enumerate().filter(|(row, _)| !self.left_out.contains(row));
        counted.filter_map(|(row, &amount)| {
            let year = match self.list.times.get(row).copied().flatten().zip(self.period.as_ref()) {
                Some((time, period)) => {
                    Some(period.place(time).filter(|&year| self.years[year].weight > 0.0)?)
                }
                None => None,
            };
            let index = year
                .map_or(self.years.last(), |year| self.years.get(year))
                .map_or(1.0, |year| year.index);
            let limit = self
                .list
                .policy_limits
                .get(row)
                .copied()
                .flatten()
                .map_or(self.policy_limit, |own| own.min(self.policy_limit));
            Some(PastClaim {
                row,
                index,
                reported: amount,
                amount: amount.min(limit) * index,
                censored: amount >= limit,
                limit,
                year,
            })
        })
    }
}

impl ClaimList {
    fn check(&self) -> Result<()> {
        let Self { claims, times, .. } = self;
        ensure!(
            !claims.is_empty(),
            "experience.claims",
            "no-rows",
            "The table has no rows that can be used."
        );
        check::each("experience.claims", claims, check::finite)?;
        if !times.is_empty() {
            check::same_length("experience.times", times.len(), "claims", claims.len())?;
        }
        if !self.policy_limits.is_empty() {
            check::same_length(
                "experience.policyLimits",
                self.policy_limits.len(),
                "claims",
                claims.len(),
            )?;
        }
        for (row, limit) in self
            .policy_limits
            .iter()
            .enumerate()
            .filter(|(_, limit)| limit.is_some_and(|limit| limit.is_nan() || limit <= 0.0))
        {
            check::limit(&format!("experience.policyLimits.{row}"), *limit)?;
        }
        Ok(())
    }
}
