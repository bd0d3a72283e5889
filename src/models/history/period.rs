//! The period observed, cut into years.

use crate::common::check;
use crate::common::error::{Result, ensure};
use crate::common::notation::date::Date;

const EARLIEST: f64 = 1_600.0;
const LATEST: f64 = 2_400.0;

/// The period as its user gives it. Its fields are described at [`Experience`](crate::Experience).
#[derive(Clone, Copy, Default, PartialEq)]
pub struct StatedPeriod {
    pub from: Option<f64>,
    pub to: Option<f64>,
    pub years: Option<f64>,
}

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
    /// The time at which each of its years opens, and then that at which the last one is over.
    starts: Vec<f64>,
}

impl Period {
    /// None if neither the claims nor the period have a date. Errors name fields of the list.
    pub fn of(stated: StatedPeriod, all_times: &[Option<f64>]) -> Result<Option<Self>> {
        let year = |field: &str, time| check::between(field, time, EARLIEST, LATEST);
        let from = stated.from.map(|from| year("from", from)).transpose()?;
        let to = stated.to.map(|to| year("to", to)).transpose()?;
        let years = stated.checked_years()?;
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

        let times = || all_times.iter().flatten().copied();
        if let Some(row) = all_times
            .iter()
            .position(|time| time.is_some_and(|time| !(EARLIEST..=LATEST).contains(&time)))
        {
            year(&format!("times.{row}"), all_times[row].unwrap_or_default())?;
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
                if years.is_some_and(|years| first.floor() + years > last) =>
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
        let length = years.unwrap_or(to - from);
        let mut starts: Vec<f64> =
            (0..count(to - from)).map(|place| opening(from, place)).collect();
        // A period that was cut short ends on a day of its own, and any other on the anniversary of its start.
        let is_whole = (to - from - starts.len() as f64).abs() < 1e-9;
        starts.push(if is_whole { opening(from, starts.len()) } else { opening(to, 0) });
        Ok(Some(Self { from, to, length, dated, labels_only, starts }))
    }

    /// The number of its years, a last part year included.
    pub fn count(&self) -> usize {
        self.starts.len() - 1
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
        if self.labels_only {
            let since = time - self.from.floor();
            return (since >= 0.0 && since < self.count() as f64).then_some(since as usize);
        }
        self.starts
            .partition_point(|&start| start <= time + 1e-9)
            .checked_sub(1)
            .filter(|&place| place < self.count())
    }
}

fn count(length: f64) -> usize {
    (length - 1e-9).ceil().max(1.0) as usize
}

/// When a period from `from` has lasted so many whole years, as a claim's date gives that time.
///
/// A twelfth of a year stands for the first of a month, so 2021.5 opens on 1 July, which is only
/// 0.496 of that year. Any other start is a day, whose anniversary counts.
pub fn opening(from: f64, years: usize) -> f64 {
    let (year, month, by_fraction) =
        (from as u32 + years as u32, 12.0 * from.fract(), from + years as f64);
    if (month - month.round()).abs() < 1e-6 {
        let first = Date::new(year, month.round() as u32 + 1, 1);
        return first.map_or(by_fraction, |first| first.in_years().min(by_fraction));
    }
    let day =
        Date::from_years(from).filter(|day| (day.in_years() - from).abs() < 1e-9).map(Date::packed);
    day.and_then(|day| Date::new(year, day / 100 % 100, day % 100))
        .map_or(by_fraction, Date::in_years)
}

impl StatedPeriod {
    pub fn checked_years(&self) -> Result<Option<f64>> {
        let checked =
            |years| check::between("years", check::positive("years", years)?, 0.01, 1_000.0);
        self.years.map(checked).transpose()
    }
}
