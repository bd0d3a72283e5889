//! The period observed, cut into years.

use super::input::{Experience, IndexTo};
use crate::common::check;
use crate::common::error::{Result, ensure};

const EARLIEST: f64 = 1_600.0;
const LATEST: f64 = 2_400.0;

/// The first and the last time of a claim.
#[derive(Clone, Copy)]
pub struct Dated {
    pub first: f64,
    pub last: f64,
}

pub struct Period {
    pub from: f64,
    pub to: f64,
    /// The years observed. They differ from `to - from` where only their number is known.
    pub length: f64,
    pub dated: Option<Dated>,
    /// Whether the times are years alone, which then name the year and not its first day.
    labels_only: bool,
}

impl Period {
    /// None if neither the claims nor the period have a date. Errors name fields of the experience.
    pub fn of(experience: &Experience) -> Result<Option<Self>> {
        let year = |field: &str, time| check::between(field, time, EARLIEST, LATEST);
        let from = experience.from.map(|from| year("from", from)).transpose()?;
        let to = experience.to.map(|to| year("to", to)).transpose()?;
        let years = experience.typed_years()?;
        ensure!(
            from.zip(to).is_none_or(|(from, to)| to - from >= 0.01),
            "to",
            "ends-before-start",
            "The period must end after it starts."
        );
        ensure!(
            from.and(to).and(years).is_none(),
            "years",
            "years-and-period",
            "The years follow from the start and the end, so leave them out."
        );

        let times = || experience.times.iter().flatten().copied();
        if let Some(row) = experience
            .times
            .iter()
            .position(|time| time.is_some_and(|time| !(EARLIEST..=LATEST).contains(&time)))
        {
            year(&format!("times.{row}"), experience.times[row].unwrap_or_default())?;
        }
        let dated = times()
            .reduce(f64::min)
            .zip(times().reduce(f64::max))
            .map(|(first, last)| Dated { first, last });
        let labels_only = times().all(|time| time.fract() == 0.0);
        let (from, to) = match (from, to, dated) {
            (Some(from), Some(to), _) => (from, to),
            (Some(from), None, _) => {
                let last = dated.map_or(from, |dated| {
                    dated.last + if labels_only { from.fract() } else { 0.0 }
                });
                (from, from + years.unwrap_or((last - from).max(0.0).floor() + 1.0))
            }
            // Claim-free years follow the last claim.
            (None, None, Some(Dated { first, last }))
                if experience.index_to == IndexTo::TreatyYear
                    && years.is_some_and(|years| first.floor() + years > last) =>
            {
                (first.floor(), first.floor() + years.unwrap_or_default())
            }
            (None, _, Some(Dated { first, last })) => {
                let to = to.unwrap_or(last.floor() + 1.0);
                ensure!(
                    to > first,
                    "to",
                    "ends-before-claims",
                    "The period must end after the first claim, of {year:plain}.",
                    year = first.floor()
                );
                (first.floor().min(to.ceil() - years.unwrap_or(0.0).ceil()), to)
            }
            (None, _, None) => return Ok(None),
        };
        Ok(Some(Self { from, to, length: years.unwrap_or(to - from), dated, labels_only }))
    }

    /// The number of its years, a last part year included.
    pub fn count(&self) -> usize {
        (self.to - self.from - 1e-9).ceil().max(1.0) as usize
    }

    /// The calendar year in which one of its years starts.
    pub fn label(&self, place: usize) -> f64 {
        self.from.floor() + place as f64
    }

    /// How much of one of its years was observed.
    pub fn share(&self, place: usize) -> f64 {
        let span = self.to - self.from;
        (span - place as f64).min(1.0) * self.length / span
    }

    /// The year that a time falls in, unless it lies outside the period.
    pub fn place(&self, time: f64) -> Option<usize> {
        let time = if self.labels_only { time + self.from.fract() } else { time };
        // Half a day of room: 1 July is 0.496 of a common year, and opens a year from 0.5.
        let early = if self.from.fract() == 0.0 { 0.0 } else { 1.6 / 365.0 };
        let since = time - self.from + early;
        (since >= 0.0 && since < self.to - self.from).then_some(since as usize)
    }
}

impl Experience {
    pub(super) fn typed_years(&self) -> Result<Option<f64>> {
        let checked =
            |years| check::between("years", check::positive("years", years)?, 0.01, 1_000.0);
        self.years.map(checked).transpose()
    }
}
