//! The tests of when the claims came: a trend, too much spread, one crowded day, and a guessed period.

use super::checks::Checks;

use crate::common::error::{Result, Warning, warning};
use crate::common::notation::date::Date;
use crate::models::frequency::Counts;
use crate::models::loss_source::spread::{YearCount, contagion, pearson};
use crate::numerics::special::IncompleteGamma;
use std::collections::BTreeMap;

const LEVEL: f64 = 0.014;
/// The two-sided normal score that has that chance of being exceeded.
const SCORE: f64 = 2.46;

/// The chance that a Poisson count is at least `least`.
fn poisson_tail(mean: f64, least: f64) -> f64 {
    -IncompleteGamma::new(least.min(IncompleteGamma::MAX_SHAPE)).ln_upper(mean).exp_m1()
}

impl Checks<'_> {
    /// A crowded day or a trend also looks like spread, so only the first cause is named.
    pub(crate) fn of_counts(&self, warnings: &mut Vec<Warning>) -> Result<()> {
        if !self.loss.is_finite() {
            return Ok(());
        }
        let years = self.fit.year_counts()?;
        self.same_day(&years, warnings);
        if warnings.is_empty() && years.len() >= 4 {
            self.trend(&years, warnings);
        }
        if warnings.is_empty() && years.len() >= 4 {
            self.spread(&years, warnings);
        }
        self.guessed_period(warnings);
        Ok(())
    }

    /// The score test of a log-linear trend, allowing for the spread that is left around the trend.
    fn trend(&self, years: &[YearCount], warnings: &mut Vec<Warning>) {
        let sum = |of: &dyn Fn(&YearCount) -> f64| years.iter().map(of).sum::<f64>();
        let middle = sum(&|year| year.expected * year.start) / sum(&|year| year.expected);
        let score = sum(&|year| (year.start - middle) * (year.seen - year.expected)).powi(2)
            / sum(&|year| year.expected * (year.start - middle).powi(2));
        let left = (pearson(years) - score) / (years.len() as f64 - 2.0);
        if score > SCORE * SCORE * left.max(1.0) {
            let recent =
                &years[years.len() - years.len().div_ceil(3).max(years.len().div_ceil(2).min(5))..];
            let factor = recent.iter().map(|year| year.seen).sum::<f64>()
                / recent.iter().map(|year| year.expected).sum::<f64>();
            warning!(
                warnings,
                "times",
                "count-trend",
                "The number of claims has a trend: since {from:plain} it is {times:rough} times the average. At that level the expected loss would change by {effect:rough}. Check the inflation and the volume too.",
                from = recent[0].start.floor(),
                times = factor,
                effect = self.effect_of_count(factor)
            );
        }
    }

    /// The shape of the negative binomial that has the years' spread, and what that adds to the layers' standard deviations.
    fn wider_counts(&self, years: &[YearCount]) -> Option<(f64, f64)> {
        let contagion = contagion(years, 1.0)?;
        let claims = &self.source.above(self.treaty.tower.lowest()).ok()?;
        let wider = claims.with_counts(Counts { contagion, ..claims.counts });

        let more = self.treaty.tower.covers.iter().map(|cover| {
            wider.moments(cover.span()).variance.sqrt()
                - claims.moments(cover.span()).variance.sqrt()
        });
        Some((1.0 / contagion, more.filter(|more| more.is_finite()).sum()))
    }

    fn spread(&self, years: &[YearCount], warnings: &mut Vec<Warning>) {
        let chance = IncompleteGamma::new(0.5 * (years.len() as f64 - 1.0))
            .ln_upper(0.5 * pearson(years))
            .exp();
        if let (true, Some((shape, effect))) = (
            chance < LEVEL && self.source.adjustment.spread.shape.is_none(),
            self.wider_counts(years),
        ) {
            warning!(
                warnings,
                "times",
                "count-spread",
                "The number of claims varies more from year to year than the model allows. A negative binomial of shape {shape:rough} would add {effect:rough} to the standard deviation of the year's loss.",
                shape,
                effect
            );
        }
    }

    fn same_day(&self, years: &[YearCount], warnings: &mut Vec<Warning>) {
        let Some(past) = self
            .evidence
            .history()
            .filter(|_| self.treaty.input.count_spread.is_none_or(|given| given.shape.is_none()))
        else {
            return;
        };
        let in_layers = |amount: f64| {
            self.treaty
                .tower
                .covers
                .iter()
                .map(|cover| cover.part_of(amount * self.treaty.growth.in_all))
                .sum::<f64>()
        };
        let mut days = BTreeMap::<u64, (f64, f64)>::new();
        for claim in &self.in_tail {
            // A whole number is a year, or a day that is not known.
            if let Some(time) =
                past.list.times.get(claim.row).copied().flatten().filter(|time| time.fract() != 0.0)
            {
                let day = days.entry(time.to_bits()).or_default();
                *day = (day.0 + 1.0, day.1 + in_layers(claim.amount));
            }
        }
        let dates = || days.keys().filter_map(|&bits| Date::from_years(f64::from_bits(bits)));
        let Some((&bits, &(claims, loss))) = days.iter().max_by(|a, b| a.1.0.total_cmp(&b.1.0))
        else {
            return;
        };
        let all: f64 = days.values().map(|day| day.0).sum();
        let differ = |part: fn(u32) -> u32| {
            dates().any(|date| {
                Some(part(date.packed())) != dates().next().map(|first| part(first.packed()))
            })
        };
        // Dates may name only the month, or only the middle of the year.
        let a_year = match () {
            _ if differ(|packed| packed % 100) || days.len() < 3 => 365.0,
            _ if differ(|packed| packed % 10_000) => 12.0,
            _ => return,
        };
        let cells = a_year * past.years_observed;
        let is_chance = claims < 3f64.max(0.03 * all)
            || cells * poisson_tail(all / cells, claims) > 0.5 * LEVEL;
        let Some(day) = Date::from_years(f64::from_bits(bits)).filter(|_| !is_chance) else {
            return;
        };
        if self.source.adjustment.spread.shape.is_some() {
            warning!(
                warnings,
                "times",
                "same-day/spread",
                "{claims} claims fall on {day:quoted}, and add {effect:rough} to the yearly burning cost. The estimated spread of the yearly counts allows for such days. If they are one event to the treaty, add them up.",
                claims,
                day = day.to_string(),
                effect = loss / self.fit.past.weight
            );
        } else {
            warning!(
                warnings,
                "times",
                "same-day",
                "{claims} claims fall on {day:quoted}, and add {effect:rough} to the yearly burning cost. The model takes them as independent, so it makes bad years too rare. A negative binomial of shape {shape:rough} allows for that. If they are one event to the treaty, add them up.",
                claims,
                day = day.to_string(),
                effect = loss / self.fit.past.weight,
                shape = self.wider_counts(years).map_or(1.0, |wider| wider.0)
            );
        }
    }

    /// A period that runs from the first claim to the last misses the claim-free years at its ends.
    fn guessed_period(&self, warnings: &mut Vec<Warning>) {
        let Some(past) = self
            .evidence
            .history()
            .filter(|past| past.period.is_some() && past.list.observed.years.is_none())
        else {
            return;
        };
        let open_ends = f64::from(past.list.observed.from.is_none())
            + f64::from(past.list.observed.to.is_none());
        let years = past.years_observed;
        let missed = open_ends / ((past.list.claims.len() as f64 - 1.0).max(0.5) / years).exp_m1();
        if missed > 0.002 * years {
            warning!(
                warnings,
                "from",
                "period-guessed",
                "The period of {years} {years:year/years} is guessed from the first and the last claim. One more claim-free year would change the expected loss by {effect:rough}. Enter the period observed.",
                years,
                effect = self.effect_of_count(years / (years + 1.0))
            );
        }
    }

    fn effect_of_count(&self, factor: f64) -> f64 {
        let loss = self.treaty.loss_on(&self.source.tail, factor, self.treaty.growth.in_all);
        loss.unwrap_or(self.loss * factor) - self.loss
    }
}
