//! A whole list of claims with its years, brought to the prices of the year that is rated.

use super::claims::History;
use super::input::{ByYear, ClaimList, Restatement};
use super::period::{Period, StatedPeriod};
use super::years::{Year, indices};
use crate::common::check;
use crate::common::error::{Result, Warning, ensure, error, warning};
use crate::common::input::times;
use serde::Deserialize;
use tsify::Tsify;

/// All the claims of some years, and the volume of those years.
#[derive(Debug, Clone, Default, Deserialize, Tsify)]
#[serde(default, rename_all = "camelCase", deny_unknown_fields)]
pub struct ClaimsHistory {
    /// What each cost.
    #[tsify(type = "ArrayLike<number>")]
    pub amounts: Vec<f64>,
    /// When each happened: a year, a year with a fraction, or a date. One without counts to the last year.
    #[serde(deserialize_with = "times::column")]
    #[tsify(type = "ArrayLike<number | string | null>")]
    pub times: Vec<Option<f64>>,
    /// When observation began. If absent, with the first year that has a volume, or else a claim.
    pub from: Option<f64>,
    /// When it ended: 2025 is the end of 2024. If absent, with the last such year.
    pub to: Option<f64>,
    /// The calendar year in which each year of the next two lists starts.
    #[tsify(type = "ArrayLike<number>")]
    pub years: Vec<f64>,
    /// Its premium, at its own prices.
    #[tsify(type = "ArrayLike<number | null>")]
    pub premiums: Vec<Option<f64>>,
    /// Its volume that is not money, such as vehicle years.
    #[tsify(type = "ArrayLike<number | null>")]
    pub exposures: Vec<Option<f64>>,
    /// The yearly rate that brings claims and premium to the year that is rated.
    pub inflation: Option<f64>,
    /// That year. If absent, the one after the last observed.
    pub rated_year: Option<f64>,
}

/// A year observed. Its claims and its premium are indexed, and its volumes count by its share of a year.
pub struct HistoryYear {
    pub label: f64,
    pub share: f64,
    pub index: f64,
    pub claims: Vec<f64>,
    pub premium: Option<f64>,
    pub exposure: Option<f64>,
}

impl HistoryYear {
    /// The sum of its claims, each cut at a cap.
    pub fn loss(&self, cap: f64) -> f64 {
        self.claims.iter().fold(0.0, |sum, claim| sum + claim.min(cap))
    }
}

impl ClaimsHistory {
    fn check(&self) -> Result<()> {
        check::each("amounts", &self.amounts, check::non_negative)?;
        check::same_length("times", self.times.len(), "amounts", self.amounts.len())?;
        let year: check::Check = |field, time| check::between(field, time, 1_600.0, 2_400.0);
        check::each_given("times", &self.times, year)?;
        check::each("years", &self.years, year)?;
        for (field, time) in [("from", self.from), ("to", self.to), ("ratedYear", self.rated_year)]
        {
            check::optional(field, time, year)?;
        }
        for (field, column) in [("premiums", &self.premiums), ("exposures", &self.exposures)] {
            if !column.is_empty() {
                check::same_length(field, column.len(), "years", self.years.len())?;
                check::each_given(field, column, check::non_negative)?;
            }
        }
        let mut seen = std::collections::BTreeSet::new();
        match self.years.iter().position(|&year| !seen.insert(year as u32)) {
            Some(row) => Err(error!(
                format!("years.{row}"),
                "row-repeats-year", "The year repeats an earlier row's. Give one row a year."
            )),
            None => Ok(()),
        }
    }

    fn period(&self) -> Result<Period> {
        let dated = || self.times.iter().flatten().copied();
        let end = |pick: fn(f64, f64) -> f64| {
            self.years.iter().copied().reduce(pick).or_else(|| dated().reduce(pick)).map(f64::floor)
        };
        let undated =
            || error!("times", "needs-dates", "This needs a date or a year for the claims.");
        let from = self.from.or(end(f64::min)).ok_or_else(undated)?;
        let to =
            self.to.or(end(f64::max).map(|last| last + from.fract() + 1.0)).ok_or_else(undated)?;
        ensure!(
            to - from >= 0.01 && to - from <= 200.0,
            "to",
            "period-length",
            "The period must end after its start, and last no more than 200 years."
        );
        let stated = StatedPeriod { from: Some(from), to: Some(to.min(2_400.0)), years: None };
        Period::of(stated, &self.times)?.ok_or_else(undated)
    }

    fn history(&self) -> Result<History> {
        self.check()?;
        let period = self.period()?;
        let labels: Vec<f64> = (0..period.count()).map(|place| period.label(place)).collect();
        let inflation = check::optional("inflation", self.inflation, |field, rate| {
            check::between(field, rate, -0.2, 1.0)
        })?;
        let rated = self.rated_year.unwrap_or(period.label(period.count()));
        let indices = indices(
            &ByYear::default(),
            &labels,
            rated,
            &Restatement { inflation, ..Restatement::default() },
        )?;
        let year = |(place, index)| {
            let share = period.share(place);
            Year { label: labels[place], share, index, volume: 1.0, reported: 1.0, weight: share }
        };
        let years = indices.into_iter().enumerate().map(year).collect();
        let list = ClaimList {
            claims: self.amounts.clone(),
            times: self.times.clone(),
            ..ClaimList::default()
        };
        Ok(History::whole(list, period, years))
    }

    fn with_volumes(&self, &Year { label, share, index, .. }: &Year) -> Result<HistoryYear> {
        let row = self.years.iter().position(|year| year.floor() == label);
        let volume = |field: &str, column: &[Option<f64>]| {
            let own = row.and_then(|row| *column.get(row)?).filter(|&volume| volume > 0.0);
            ensure!(
                own.is_some() || column.iter().all(Option::is_none),
                field,
                "year-without-volume",
                "There is none for {year:plain}, which is one of the years observed.",
                year = label
            );
            Ok(own.map(|volume| volume * share))
        };

        let premium = volume("premiums", &self.premiums)?.map(|premium| premium * index);
        let exposure = volume("exposures", &self.exposures)?;
        Ok(HistoryYear { label, share, index, premium, exposure, claims: Vec::new() })
    }

    /// Errors and warnings name fields of the history.
    pub(crate) fn restated(&self, warnings: &mut Vec<Warning>) -> Result<Vec<HistoryYear>> {
        let history = self.history()?;
        let mut years =
            history.years.iter().map(|year| self.with_volumes(year)).collect::<Result<Vec<_>>>()?;
        let last = years.len() - 1;
        history
            .claims()
            .for_each(|claim| years[claim.year.unwrap_or(last)].claims.push(claim.amount));
        let outside: Vec<f64> = history.outside().collect();
        let undated = self.times.iter().filter(|time| time.is_none()).count();
        if !outside.is_empty() {
            warning!(
                warnings,
                "from",
                "claims-outside",
                "{count} {count:claim lies/claims lie} outside the years observed, with {amount:rough} in all, and {count:is/are} left out.",
                count = outside.len(),
                amount = outside.iter().sum::<f64>()
            );
        }
        if undated > 0 {
            warning!(
                warnings,
                "times",
                "claims-undated",
                "{count} {count:claim has/claims have} no date, and {count:counts/count} to the last year.",
                count = undated
            );
        }
        ensure!(
            years.iter().any(|year| year.loss(f64::INFINITY) > 0.0),
            "amounts",
            "no-claim-in-period",
            "No claim lies in the period observed."
        );
        Ok(years)
    }
}
