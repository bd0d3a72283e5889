//! A list of past claims, restated at the prices and the exposure of the year that is priced.

use crate::common::check;
use crate::common::error::{Error, Result, ensure};
use serde::Deserialize;
use tsify::Tsify;

/// Past claims, and what is known of the years in which they happened.
#[derive(Debug, Clone, Default, Deserialize, Tsify)]
#[serde(default, rename_all = "camelCase", deny_unknown_fields)]
pub struct History {
    #[tsify(type = "ArrayLike<number>")]
    pub claims: Vec<f64>,
    /// When each happened, as a year or a year with a fraction.
    #[tsify(type = "ArrayLike<number | null>")]
    pub times: Vec<Option<f64>>,
    /// The years observed, claim-free ones included. By default, those from the first claim on.
    pub years: Option<f64>,
    /// The last year observed. By default, that of the last claim.
    pub last_year: Option<f64>,
    pub policy_limit: Option<f64>,
    /// Yearly growth that brings past claims to the prices of the last year.
    pub index_rate: Option<f64>,
    pub by_year: Option<ByYear>,
    /// The exposure of the year that is priced. By default, that of the last year.
    pub next_exposure: Option<f64>,
    /// The amount from which claims were reported. By default, the smallest claim.
    pub reporting_threshold: Option<f64>,
}

#[derive(Debug, Clone, Default, Deserialize, Tsify)]
#[serde(default, deny_unknown_fields)]
pub struct ByYear {
    #[tsify(type = "ArrayLike<number>")]
    pub years: Vec<f64>,
    #[tsify(type = "ArrayLike<number | null>")]
    pub index: Vec<Option<f64>>,
    #[tsify(type = "ArrayLike<number | null>")]
    pub exposure: Vec<Option<f64>>,
}

pub struct Year {
    pub year: f64,
    /// The factor that brings its claims to the prices of the last year.
    pub index: f64,
    /// Its exposure, as a share of that of the year that is priced.
    pub exposure: f64,
}

pub struct Claim {
    /// Indexed, and cut at the policy limit.
    pub amount: f64,
    pub censored: bool,
    /// Its place among the years, if it has a date.
    pub year: Option<usize>,
}

pub struct Experience<'a> {
    pub history: &'a History,
    policy_limit: f64,
    /// The calendar years observed. There are none if no claim has a date.
    pub years: Vec<Year>,
    pub years_observed: f64,
    /// The years observed, each counted by its exposure.
    pub exposure_years: f64,
}

impl History {
    pub(super) fn restated(&self) -> Result<Experience<'_>> {
        ensure!(!self.claims.is_empty(), "claims", "has no rows that can be used");
        check::each("claims", &self.claims, check::finite)?;
        if !self.times.is_empty() {
            check::same_length("times", self.times.len(), "claims", self.claims.len())?;
        }
        let typed_years = self
            .years
            .map(|years| check::between("years", check::positive("years", years)?, 0.01, 1_000.0))
            .transpose()?;
        let calendar = self.calendar(typed_years)?;
        let years = self.indexed(&calendar)?;
        let years_observed = typed_years.unwrap_or(calendar.len().max(1) as f64);
        let exposure = match years.len() {
            0 => 1.0,
            count => years.iter().map(|year| year.exposure).sum::<f64>() / count as f64,
        };
        let policy_limit = check::limit("policyLimit", self.policy_limit)?;
        Ok(Experience {
            history: self,
            policy_limit,
            years,
            years_observed,
            exposure_years: years_observed * exposure,
        })
    }

    /// The first and the last time of a claim.
    pub(super) fn dated(&self) -> Option<[f64; 2]> {
        self.times
            .iter()
            .flatten()
            .map(|&time| [time; 2])
            .reduce(|[first, last], [time, _]| [first.min(time), last.max(time)])
    }

    fn calendar(&self, typed_years: Option<f64>) -> Result<Vec<f64>> {
        let Some([first, last]) = self.dated().map(|ends| ends.map(f64::floor)) else {
            ensure!(
                self.index_rate.unwrap_or(0.0) == 0.0,
                "indexRate",
                "needs a date or a year for the claims"
            );
            ensure!(self.by_year.is_none(), "byYear", "needs a date or a year for the claims");
            return Ok(Vec::new());
        };
        check::each("times", &[first, last], |field, year| {
            check::between(field, year, 1_600.0, 2_400.0)
        })?;
        let end = self.last_year.unwrap_or(last);
        let plausible = end.fract() == 0.0 && (last..=2_400.0).contains(&end);
        ensure!(plausible, "lastYear", "must be a year from that of the last claim, “{last}”, on");
        let count = (end - first + 1.0).max(typed_years.unwrap_or(0.0).ceil());
        Ok((0..count as usize).rev().map(|back| end - back as f64).collect())
    }

    fn indexed(&self, calendar: &[f64]) -> Result<Vec<Year>> {
        let Some(&last) = calendar.last() else { return Ok(Vec::new()) };
        let rate = check::growth("indexRate", self.index_rate.unwrap_or(0.0))?;
        let table = self.by_year.clone().unwrap_or_default();
        let indices = table.column(&table.index, "index", calendar)?;
        let exposures = table.column(&table.exposure, "exposure", calendar)?;
        ensure!(
            rate == 0.0 || indices.is_none(),
            "indexRate",
            "cannot be used together with an index per year"
        );
        let next = check::optional("nextExposure", self.next_exposure, check::positive)?;
        ensure!(
            next.is_none() || exposures.is_some(),
            "nextExposure",
            "needs an exposure for each past year"
        );

        let leaps = |all: &Vec<f64>| {
            all.iter().all(|&entry| entry < 0.5)
                || all.windows(2).any(|pair| pair[1] < 0.7 * pair[0])
        };
        ensure!(
            !indices.as_ref().is_some_and(leaps),
            "byYear",
            "seems to give yearly rates, or an index that starts anew. It needs one level for each year, like 100, 103, 107"
        );

        let latest = calendar.len() - 1;
        let year = |(place, &year): (usize, &f64)| {
            let index = indices
                .as_ref()
                .map_or((1.0 + rate).powf(last - year), |all| all[latest] / all[place]);
            let exposure =
                exposures.as_ref().map_or(1.0, |all| all[place] / next.unwrap_or(all[latest]));
            let field = if indices.is_some() { "byYear" } else { "indexRate" };
            ensure!(
                (1e-9..1e9).contains(&index),
                field,
                "changes the claims of “{year}” more than a billionfold"
            );
            Ok(Year { year, index, exposure })
        };
        calendar.iter().enumerate().map(year).collect()
    }
}

impl ByYear {
    /// A column's entry for each year of the calendar, unless the column is empty.
    fn column(
        &self,
        entries: &[Option<f64>],
        name: &str,
        calendar: &[f64],
    ) -> Result<Option<Vec<f64>>> {
        if entries.iter().all(Option::is_none) {
            return Ok(None);
        }
        check::same_length("byYear", entries.len(), "years", self.years.len())?;
        let entry = |&year: &f64| {
            let mut found = self
                .years
                .iter()
                .zip(entries)
                .filter(|(time, _)| time.floor() == year)
                .filter_map(|(_, entry)| *entry);
            match (found.next(), found.next()) {
                (Some(entry), None) if check::positive("", entry).is_ok() => Ok(entry),
                (_, None) => {
                    Err(Error::new("byYear", format!("needs an {name} above 0 for “{year}”")))
                }
                _ => Err(Error::new("byYear", format!("has “{year}” twice"))),
            }
        };
        calendar.iter().map(entry).collect::<Result<_>>().map(Some)
    }
}

impl Experience<'_> {
    pub fn claims(&self) -> impl Iterator<Item = Claim> {
        self.history.claims.iter().enumerate().map(|(row, &amount)| {
            let time = self.history.times.get(row).copied().flatten();
            let year = time.map(|time| (time.floor() - self.years[0].year) as usize);
            let index = year.map_or(1.0, |year| self.years[year].index);
            Claim {
                amount: amount.min(self.policy_limit) * index,
                censored: amount >= self.policy_limit,
                year,
            }
        })
    }
}
