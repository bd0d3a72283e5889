//! What a tail is fitted to: claims, or counts above amounts.

use super::counts::{CountAbove, observed};
use super::diagnostics::ClaimsView;
use super::input::{CountsTable, IndexTo, Market, TailChoice};
use super::time_line::{PastClaim, TimeLine};
use super::years::Year;
use crate::common::check;
use crate::common::error::{Result, ensure};
use crate::models::severity::fit::{self, Observations, Seen};
use crate::models::severity::{Distribution, Severity};
use crate::numerics::sorted;

pub enum Source<'a> {
    Claims(TimeLine<'a>),
    Counts { table: &'a CountsTable, rows: Vec<CountAbove> },
}

pub struct Evidence<'a> {
    pub source: Source<'a>,
    pub observations: Observations,
    pub choice: TailChoice,
    pub market: Option<Market>,
    /// A tail that is taken as known.
    pub given: Option<&'a Severity>,
    /// Claims of each year were listed from this amount, at that year's prices.
    listed_from: f64,
    pub years_observed: f64,
    /// How many treaty years it is worth.
    pub weight: f64,
    /// The claims above the threshold, in rising order, cut at the least amount that censors one.
    sorted: Vec<f64>,
}

impl<'a> Evidence<'a> {
    /// Errors name fields of the experience.
    pub fn of_claims(mut time_line: TimeLine<'a>) -> Result<Self> {
        let claims = || time_line.claims();
        ensure!(
            claims().next().is_some(),
            "from",
            "no-claim-in-period",
            "No claim lies in the period observed."
        );
        let least =
            || claims().map(|claim| claim.amount).filter(|&amount| amount > 0.0).reduce(f64::min);
        let experience = time_line.experience;
        let given = experience.severity.as_ref();
        let start = start_of(given)?.filter(|&start| start > 0.0);
        let threshold =
            experience.threshold.or(start).or_else(|| least().map(|least| least * (1.0 - 1e-9)));
        let threshold =
            check::non_negative("threshold", threshold.unwrap_or(0.0))?.max(start.unwrap_or(0.0));
        fit::policy_limit(experience.policy_limit, threshold)?;
        let typed = check::optional(
            "reportingThreshold",
            experience.reporting_threshold,
            check::non_negative,
        )?;
        let smallest = || {
            experience
                .claims
                .iter()
                .copied()
                .filter(|&amount| amount > 0.0)
                .fold(threshold, f64::min)
        };
        let listed_from = if experience.index_to == IndexTo::LastYear {
            0.0
        } else {
            typed.unwrap_or_else(smallest)
        };
        ensure!(
            listed_from == 0.0 || claims().any(|claim| claim.reported >= listed_from),
            "reportingThreshold",
            "nothing-reported",
            "No claim reaches the reporting threshold."
        );
        let observations = Observations::of_claims(
            threshold,
            claims().filter_map(|claim| claim.seen(threshold, listed_from)),
        )?;
        let cap = observations.least_censored();
        let cut = observations
            .sizes
            .iter()
            .map(|size| (size.amount, size.count))
            .chain(observations.bands.iter().map(|band| (band.from, band.count)));
        let in_order = sorted(
            cut.flat_map(|(amount, count)| std::iter::repeat_n(amount.min(cap), count as usize)),
        );
        time_line.develop(threshold)?;
        Ok(Self {
            sorted: in_order,
            observations,
            choice: experience.family,
            market: experience.market,
            given,
            listed_from,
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
            market: table.market,
            given: table.severity.as_ref(),
            listed_from: 0.0,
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

    /// The claims that the tail is fitted to.
    pub fn in_tail(&self) -> impl Iterator<Item = (PastClaim, Seen)> + Clone {
        let threshold = self.observations.threshold;
        let claims = self
            .time_line()
            .into_iter()
            .flat_map(TimeLine::claims)
            .filter(move |claim| claim.amount > threshold);
        claims.filter_map(move |claim| Some((claim, claim.seen(threshold, self.listed_from)?)))
    }

    /// The amount above which a year's list is complete.
    pub fn complete_from(&self, year: &Year) -> f64 {
        self.observations.threshold.max(self.listed_from * year.index)
    }

    /// What a year would show of the claims of one treaty year, were they of this tail.
    pub fn visible(&self, year: &Year, tail: &dyn Distribution) -> f64 {
        year.weight * tail.survival(self.complete_from(year))
    }

    /// The claims a year above the start of a tail.
    pub fn count(&self, tail: &dyn Distribution) -> f64 {
        let visible = match self.time_line().map(|past| &past.years[..]) {
            Some(years @ [_, ..]) => years.iter().map(|year| self.visible(year, tail)).sum(),
            _ => self.weight * tail.survival(self.observations.threshold.max(self.listed_from)),
        };
        self.observations.count() / visible
    }

    /// The number of claims that are known only to have reached their policy limit.
    pub fn censored(&self) -> f64 {
        let bands = self.observations.bands.iter().filter(|_| self.time_line().is_some());
        bands.fold(0.0, |sum, band| sum + band.count)
    }

    /// The largest gap between the observed distribution function and a fitted one.
    pub fn distance(&self, fitted: &dyn Distribution) -> f64 {
        let (threshold, count) = (self.observations.threshold, self.observations.count());
        let has_own_limits =
            self.time_line().is_some_and(|past| !past.experience.policy_limits.is_empty());
        match &self.source {
            Source::Claims(_)
                if has_own_limits
                    || !self.observations.entries.is_empty()
                    || self.given.is_some() =>
            {
                // Each claim's chance of being exceeded, given its own entry, is uniform. That of
                // a censored claim lies anywhere below its limit's, so these are spread evenly.
                let chance = |(place, (_, seen)): (usize, (PastClaim, Seen))| {
                    let spread =
                        if seen.censored { (0.5 + 0.618_034 * place as f64).fract() } else { 1.0 };
                    spread
                        * (fitted.ln_survival(seen.amount)
                            - fitted.ln_survival(seen.entry.unwrap_or(threshold)))
                        .exp()
                };
                let chances = sorted(
                    self.in_tail()
                        .step_by(1 + count as usize / 20_000)
                        .enumerate()
                        .map(chance)
                        .filter(|chance| !chance.is_nan()),
                );
                let size = chances.len() as f64;
                let gap = |(rank, chance): (usize, &f64)| {
                    (chance - (rank as f64 + 0.5) / size).abs() + 0.5 / size
                };
                chances.iter().enumerate().map(gap).fold(0.0, f64::max)
            }
            Source::Claims(_) => {
                let cap = self.observations.least_censored();
                ClaimsView { sorted: &self.sorted, cap, threshold, years: self.weight }
                    .distance(fitted)
            }
            Source::Counts { rows, .. } => {
                let used = rows.iter().filter(|row| row.amount >= threshold);
                used.map(|row| {
                    (row.count / count - fitted.survival(row.amount) / fitted.survival(threshold))
                        .abs()
                })
                .fold(0.0, f64::max)
            }
        }
    }
}

fn start_of(given: Option<&Severity>) -> Result<Option<f64>> {
    given.map(|severity| Ok(severity.distribution("severity")?.threshold())).transpose()
}

impl PastClaim {
    /// None if it lies below the amount from which claims were listed.
    fn seen(self, threshold: f64, listed_from: f64) -> Option<Seen> {
        let entry = Some(listed_from * self.index).filter(|&entry| entry > threshold);
        let is_listed = entry.is_none_or(|entry| self.amount >= entry);
        is_listed.then_some(Seen { amount: self.amount, censored: self.censored, entry })
    }
}
