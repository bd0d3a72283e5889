//! The period and the amounts that a list of claims covers.

use super::premiums::Premiums;
use crate::common::error::{Warning, warning};
use crate::files::survey::facts::{Facts, StatedPeriod};

/// The claims as they were read.
#[derive(Clone, Copy)]
pub struct Listed<'a> {
    pub amounts: &'a [f64],
    pub times: &'a [Option<f64>],
    /// The factor on the figures in the file.
    pub unit: f64,
}

#[derive(Default)]
pub struct Observed {
    /// None where only the claims themselves tell.
    pub from: Option<f64>,
    pub to: Option<f64>,
    pub treaty_year: Option<f64>,
}

impl Listed<'_> {
    fn dated(self) -> impl Iterator<Item = f64> + Clone {
        self.times.iter().flatten().copied()
    }

    /// A stated period must hold most of the claims, or it is that of something else.
    pub fn fits(self, period: &StatedPeriod) -> bool {
        let to = period.to.unwrap_or(f64::INFINITY);
        let is_within = |time: &f64| {
            *time < to
                && *time
                    >= if time.fract() == 0.0 { period.from.floor() } else { period.from - 0.01 }
        };
        let is_near = self.dated().any(|time| time < period.from + 40.0);
        is_near && 10 * self.dated().filter(is_within).count() >= 7 * self.dated().count()
    }

    /// The first stated threshold that most claims exceed, and not by far.
    pub fn threshold(self, facts: &Facts) -> Option<f64> {
        let positive = || self.amounts.iter().copied().filter(|&amount| amount > 0.0);
        let fits = |threshold: &f64| {
            let is_near = positive().any(|amount| amount < 20.0 * threshold);
            is_near
                && 10 * positive().filter(|amount| amount >= threshold).count()
                    >= 6 * positive().count()
        };
        let readings = facts.thresholds.iter().flat_map(|stated| {
            [stated.value * if stated.is_scaled { 1.0 } else { self.unit }, stated.value]
        });
        readings.into_iter().find(fits)
    }
}

impl Observed {
    /// `valued_at` is the end of the day of the valuation.
    pub fn of(
        claims: Listed,
        facts: &Facts,
        valued_at: Option<f64>,
        premiums: Option<&Premiums>,
        warnings: &mut Vec<Warning>,
    ) -> Self {
        let renewal = facts.renewal.map(f64::floor);
        let Some((first, last)) =
            claims.dated().reduce(f64::min).zip(claims.dated().reduce(f64::max))
        else {
            let stated = facts.periods.first().filter(|period| period.to.is_some());
            return Self {
                from: stated.map(|period| period.from),
                to: stated.and_then(|period| period.to),
                treaty_year: renewal,
            };
        };
        let renewal = renewal.filter(|&year| year >= last.floor());
        let valued_at = valued_at.filter(|&time| time >= last);
        let is_estimate = |year: &f64| premiums.is_some_and(|table| table.estimates.contains(year));
        let is_split = premiums.is_some_and(|table| table.is_split);
        let with_volume = || premiums.into_iter().flat_map(Premiums::years);
        let is_past = |year: &f64| {
            valued_at.map_or(!is_estimate(year), |time| {
                if is_split { !is_estimate(year) && *year + 1.25 <= time } else { *year < time }
            }) && renewal.is_none_or(|renewal| *year < renewal)
        };
        let start = premiums.map_or(0.0, |table| table.start);
        let by_volume =
            with_volume().reduce(f64::min).zip(with_volume().filter(is_past).reduce(f64::max));
        let by_volume = by_volume.map(|(first, last)| StatedPeriod {
            from: first + start,
            to: Some(last + 1.0 + start),
        });
        let stated = facts.periods.iter().copied().find(|period| claims.fits(period));
        let period = stated.or(by_volume.filter(|period| {
            claims.dated().any(|time| time >= period.from && Some(time) < period.to)
        }));

        let from = period.map_or(first.floor(), |period| period.from);
        let stated_end = period
            .and_then(|period| period.to.or(by_volume.and_then(|period| period.to)).or(valued_at));
        let end = stated_end.unwrap_or(last.floor() + 1.0);
        let complete = valued_at
            .map(|time| from + (time - from + 0.005).floor())
            .filter(|&complete| complete < end && complete > from.max(first));
        let to = complete.or(stated_end);
        let running = complete.or(to.filter(|&to| is_estimate(&to) && last >= to));
        if let Some(start) = running.filter(|&start| last >= start.floor() || stated.is_some()) {
            warning!(
                warnings,
                "experience.to",
                "year-running",
                "The year {year:plain} was still running when the claims were valued, so it is left out. To take it in, end the period on the day of the valuation.",
                year = start.floor()
            );
        }
        // Claims that were valued late in the year after the period are for the renewal that follows it.
        let after_running = valued_at
            .filter(|time| (0.4..1.0).contains(&(time - to.unwrap_or(end))))
            .map(|_| to.unwrap_or(end).floor() + 1.0);
        let is_coming = |year: &f64| {
            *year >= to.unwrap_or(end).floor()
                && (is_estimate(year) || valued_at.is_some_and(|time| *year >= time))
        };
        Self {
            from: period.map(|period| period.from),
            to,
            treaty_year: renewal
                .or(with_volume().filter(is_coming).reduce(f64::max))
                .or(after_running),
        }
    }
}
