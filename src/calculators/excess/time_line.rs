//! Past claims, restated at the prices and the volume of the year that is priced.

use super::input::{Experience, TreatyInput};
use super::period::Period;
use super::schnieper::Age;
use super::years::{TriangleRow, Year, restated};
use crate::common::check;
use crate::common::error::{Error, Result, ensure};
use std::collections::BTreeSet;

#[derive(Clone, Copy)]
pub struct PastClaim {
    /// Its place in the list, and its amount there.
    pub row: usize,
    pub reported: f64,
    /// Indexed, and cut at the policy limit.
    pub amount: f64,
    pub index: f64,
    pub censored: bool,
    /// Its place among the years, if it has a date.
    pub year: Option<usize>,
}

pub struct TimeLine<'a> {
    pub experience: &'a Experience,
    pub period: Option<Period>,
    /// There are none without a period.
    pub years: Vec<Year>,
    pub years_observed: f64,
    /// The sum of the years' weights.
    pub weight: f64,
    pub policy_limit: f64,
    /// Empty unless the claims were developed from their valuations.
    pub triangle: Vec<TriangleRow>,
    /// The claims that crossed the threshold between two valuations, by age.
    pub moves: Vec<Age>,
    left_out: BTreeSet<usize>,
}

impl<'a> TimeLine<'a> {
    pub fn new(experience: &'a Experience, treaty: &TreatyInput) -> Result<Self> {
        let own = |error: Error| error.within("experience");
        let Experience { claims, times, .. } = experience;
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
        if !experience.policy_limits.is_empty() {
            check::same_length(
                "experience.policyLimits",
                experience.policy_limits.len(),
                "claims",
                claims.len(),
            )?;
        }
        for (row, limit) in experience
            .policy_limits
            .iter()
            .enumerate()
            .filter(|(_, limit)| limit.is_some_and(|limit| limit.is_nan() || limit <= 0.0))
        {
            check::limit(&format!("experience.policyLimits.{row}"), *limit)?;
        }
        let period = Period::of(experience).map_err(own)?;
        if period.as_ref().is_none_or(|period| period.dated.is_none()) {
            ensure!(
                treaty.inflation.unwrap_or(0.0) == 0.0
                    && treaty.superimposed_inflation.unwrap_or(0.0) == 0.0,
                "inflation",
                "needs-dates",
                "This needs a date or a year for the claims."
            );
            ensure!(
                period.is_some() || experience.by_year.is_none(),
                "experience.byYear",
                "needs-dates",
                "This needs a date or a year for the claims."
            );
        }
        let years = period
            .as_ref()
            .map(|period| restated(period, experience, treaty))
            .transpose()?
            .unwrap_or_default();
        for &year in &experience.left_out_years {
            ensure!(
                years.iter().any(|own| own.label == year),
                "experience.leftOutYears",
                "year-not-observed",
                "{year:plain} is not one of the years observed.",
                year
            );
        }
        for &place in &experience.left_out_claims {
            check::between(
                "experience.leftOutClaims",
                place.into(),
                0.0,
                claims.len() as f64 - 1.0,
            )?;
        }
        let years_observed = match &period {
            Some(period) => {
                let left_out = years.iter().enumerate().filter(|(_, year)| year.weight == 0.0);
                left_out.fold(period.length, |length, (place, _)| length - period.share(place))
            }
            None => experience.typed_years().map_err(own)?.unwrap_or(1.0),
        };
        Ok(Self {
            weight: if years.is_empty() {
                years_observed
            } else {
                years.iter().map(|year| year.weight).sum()
            },
            policy_limit: check::limit("experience.policyLimit", experience.policy_limit)?,
            triangle: Vec::new(),
            moves: Vec::new(),
            left_out: experience.left_out_claims.iter().map(|&place| place as usize).collect(),
            experience,
            period,
            years,
            years_observed,
        })
    }

    /// The claims of the period. One without a date is taken to be at the last year's prices.
    pub fn claims(&self) -> impl Iterator<Item = PastClaim> + Clone {
        let counted = self
            .experience
            .claims
            .iter()
            .enumerate()
            .filter(|(row, _)| !self.left_out.contains(row));
        counted.filter_map(|(row, &amount)| {
            let year =
                match self.experience.times.get(row).copied().flatten().zip(self.period.as_ref()) {
                    Some((time, period)) => {
                        Some(period.place(time).filter(|&year| self.years[year].weight > 0.0)?)
                    }
                    None => None,
                };
            let index = year
                .map_or(self.years.last(), |year| self.years.get(year))
                .map_or(1.0, |year| year.index);
            let limit = self
                .experience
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
                year,
            })
        })
    }
}
