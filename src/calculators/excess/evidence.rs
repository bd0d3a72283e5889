//! What a tail is fitted to: claims, or counts above amounts.

use super::counts::{CountAbove, observed};
use super::diagnostics::ClaimsView;
use super::input::{CountsTable, TailChoice};
use super::time_line::TimeLine;
use crate::common::check;
use crate::common::error::{Result, ensure};
use crate::models::severity::Distribution;
use crate::models::severity::fit::{self, Observations};
use crate::numerics::sorted;

pub enum Source<'a> {
    Claims(TimeLine<'a>),
    Counts { table: &'a CountsTable, rows: Vec<CountAbove> },
}

pub struct Evidence<'a> {
    pub source: Source<'a>,
    pub observations: Observations,
    pub choice: TailChoice,
    pub years_observed: f64,
    /// How many treaty years it is worth.
    pub weight: f64,
    /// The claims above the threshold, in rising order, cut at the least amount that censors one.
    sorted: Vec<f64>,
}

impl<'a> Evidence<'a> {
    /// Errors name fields of the experience.
    pub fn of_claims(time_line: TimeLine<'a>) -> Result<Self> {
        let claims = || time_line.claims();
        ensure!(
            claims().next().is_some(),
            "from",
            "no-claim-in-period",
            "No claim lies in the period observed."
        );
        let least =
            || claims().map(|claim| claim.amount).filter(|&amount| amount > 0.0).reduce(f64::min);
        let threshold =
            time_line.experience.threshold.or_else(|| least().map(|least| least * (1.0 - 1e-9)));
        let threshold = check::non_negative("threshold", threshold.unwrap_or(0.0))?;
        fit::policy_limit(time_line.experience.policy_limit, threshold)?;
        let observations = Observations::of_claims(
            threshold,
            claims().map(|claim| (claim.amount, claim.censored)),
        )?;
        let cap = observations.least_censored();
        Ok(Self {
            sorted: sorted(
                claims().map(|claim| claim.amount.min(cap)).filter(|&amount| amount > threshold),
            ),
            observations,
            choice: time_line.experience.family,
            years_observed: time_line.years_observed,
            weight: time_line.weight,
            source: Source::Claims(time_line),
        })
    }

    /// Errors name fields of the table.
    pub fn of_counts(table: &'a CountsTable) -> Result<Self> {
        let rows = table.rows()?;
        Ok(Self {
            observations: observed(table.used(&rows)?)?,
            source: Source::Counts { table, rows },
            choice: table.family,
            years_observed: table.years,
            weight: table.years,
            sorted: Vec::new(),
        })
    }

    /// The input that it came from.
    pub fn field(&self) -> &'static str {
        if self.time_line().is_some() { "experience" } else { "counts" }
    }

    pub fn time_line(&self) -> Option<&TimeLine<'a>> {
        if let Source::Claims(time_line) = &self.source { Some(time_line) } else { None }
    }

    /// The number of claims that are known only to have reached their policy limit.
    pub fn censored(&self) -> f64 {
        let bands = self.observations.bands.iter().filter(|_| self.time_line().is_some());
        bands.fold(0.0, |sum, band| sum + band.count)
    }

    /// The largest gap between the observed distribution function and a fitted one.
    pub fn distance(&self, fitted: &dyn Distribution) -> f64 {
        let (threshold, count) = (self.observations.threshold, self.observations.count());
        match &self.source {
            Source::Claims(_) => {
                let cap = self.observations.least_censored();
                ClaimsView { sorted: &self.sorted, cap, threshold, years: self.weight }
                    .distance(fitted)
            }
            Source::Counts { rows, .. } => {
                let used = rows.iter().filter(|row| row.amount >= threshold);
                used.map(|row| (row.count / count - fitted.survival(row.amount)).abs())
                    .fold(0.0, f64::max)
            }
        }
    }
}
