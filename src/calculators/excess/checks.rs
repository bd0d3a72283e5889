//! Tests of what the model assumes. Each finding says what it is worth, in its value `effect`.
//!
//! Each test errs about once in seventy runs, so that all together err less than once in ten.

use super::evidence::Evidence;
use super::input::{TailChoice, TreatyInput};
use super::layer::Model;
use super::quote::Quote;
use super::study::Study;
use super::time_line::PastClaim;
use crate::common::error::{Result, Warning, warning};
use crate::common::notation::date::Date;
use crate::models::frequency::Counts;
use crate::numerics::sorted;
use crate::numerics::special::IncompleteGamma;
use std::collections::BTreeMap;

const LEVEL: f64 = 0.014;
/// The same as a two-sided normal score.
const SCORE: f64 = 2.46;

pub struct Checks<'a> {
    pub study: &'a Study<'a>,
    pub evidence: &'a Evidence<'a>,
    pub model: &'a Model,
    pub quotes: &'a [Quote],
    /// The claims that the tail is fitted to.
    pub in_tail: Vec<PastClaim>,
}

/// A year's claims in the tail, and how many were to be expected.
struct YearCount {
    start: f64,
    seen: f64,
    expected: f64,
}

/// The chance that a Poisson count is at least `least`.
fn poisson_tail(mean: f64, least: f64) -> f64 {
    -IncompleteGamma::new(least.min(IncompleteGamma::MAX_SHAPE)).ln_upper(mean).exp_m1()
}

impl Checks<'_> {
    /// Warnings name fields of the evidence.
    pub fn run(&self) -> Result<Vec<Warning>> {
        let mut warnings = Vec::new();
        if self.loss().is_finite() {
            let years = self.year_counts()?;
            self.same_day(&years, &mut warnings);
            if warnings.is_empty() && years.len() >= 4 {
                self.trend(&years, &mut warnings);
            }
            if warnings.is_empty() && years.len() >= 4 {
                self.spread(&years, &mut warnings);
            }
            self.pile(&mut warnings);
            self.guessed_period(&mut warnings);
            self.against_burning_cost(&mut warnings);
        }
        self.fit(&mut warnings)?;
        Ok(warnings)
    }

    fn loss(&self) -> f64 {
        self.quotes.iter().map(|quote| quote.expected_loss).sum()
    }

    fn effect_if(&self, change: impl FnOnce(&mut TreatyInput)) -> Option<f64> {
        Some(self.study.expected_loss_if(change)? - self.loss()).filter(|effect| effect.is_finite())
    }

    fn effect_of_count(&self, factor: f64) -> f64 {
        let Study { shape, count, growth, .. } = self.study;
        self.study
            .expected_loss_on(shape, count * factor, growth.in_all)
            .unwrap_or(self.loss() * factor)
            - self.loss()
    }

    fn year_counts(&self) -> Result<Vec<YearCount>> {
        let Some((past, period)) =
            self.evidence.time_line().and_then(|past| Some((past, past.period.as_ref()?)))
        else {
            return Ok(Vec::new());
        };
        let mut seen = vec![0.0; past.years.len()];
        self.in_tail.iter().filter_map(|claim| claim.year).for_each(|year| seen[year] += 1.0);
        let tail = self.study.shape.distribution()?;
        let visible: Vec<f64> =
            past.years.iter().map(|year| self.evidence.visible(year, &*tail)).collect();
        let rate = seen.iter().sum::<f64>() / visible.iter().sum::<f64>();
        let year = |place: usize| YearCount {
            start: period.from + place as f64,
            seen: seen[place],
            expected: rate * visible[place],
        };
        Ok((0..seen.len()).map(year).filter(|year| year.expected > 0.0).collect())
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
        let all: f64 = years.iter().map(|year| year.expected).sum();
        let reach = all - years.iter().map(|year| year.expected.powi(2)).sum::<f64>() / all;
        let contagion = Some((pearson(years) - (years.len() as f64 - 1.0)) / reach)
            .filter(|contagion| (1e-6..1e5).contains(contagion))?;
        let wider = Model {
            distribution: self.model.distribution.clone(),
            counts: Counts { contagion, ..self.model.counts },
            inflated: false,
        };
        let more = self.study.covers.iter().map(|cover| {
            wider.moments(cover).variance.sqrt() - self.model.moments(cover).variance.sqrt()
        });
        Some((1.0 / contagion, more.filter(|more| more.is_finite()).sum()))
    }

    fn spread(&self, years: &[YearCount], warnings: &mut Vec<Warning>) {
        let chance = IncompleteGamma::new(0.5 * (years.len() as f64 - 1.0))
            .ln_upper(0.5 * pearson(years))
            .exp();
        if let (true, Some((shape, effect))) =
            (chance < LEVEL && self.study.spread.shape.is_none(), self.wider_counts(years))
        {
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
        let Some(past) = self.evidence.time_line().filter(|_| self.study.spread.shape.is_none())
        else {
            return;
        };
        let in_layers = |amount: f64| {
            self.study
                .covers
                .iter()
                .map(|cover| cover.part_of(amount * self.study.growth.in_all))
                .sum::<f64>()
        };
        let mut days = BTreeMap::<u64, (f64, f64)>::new();
        for claim in &self.in_tail {
            // A whole number is a year, or a day that is not known.
            if let Some(time) = past
                .experience
                .times
                .get(claim.row)
                .copied()
                .flatten()
                .filter(|time| time.fract() != 0.0)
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
        if let (false, Some(day)) = (is_chance, Date::from_years(f64::from_bits(bits))) {
            warning!(
                warnings,
                "times",
                "same-day",
                "{claims} claims fall on {day:quoted}, and are {effect:rough} of the yearly burning cost. The model takes them as independent, so it makes bad years too rare. A negative binomial of shape {shape:rough} allows for that. If they are one event to the treaty, add them up.",
                claims,
                day = day.to_string(),
                effect = loss / past.weight,
                shape = self.wider_counts(years).map_or(1.0, |wider| wider.0)
            );
        }
    }

    /// Rounded amounts pile up too, but less and less as they grow.
    fn pile(&self, warnings: &mut Vec<Warning>) {
        let amounts =
            sorted(self.in_tail.iter().filter(|claim| !claim.censored).map(|claim| claim.reported));
        let (mut most_below, mut found) = (1, None);
        for same in amounts.chunk_by(|a, b| a == b) {
            let near = amounts.partition_point(|&amount| amount < 1.1 * same[0])
                - amounts.partition_point(|&amount| amount < 0.9 * same[0]);
            let is_lowest = same[0] == amounts[0];
            if same.len() >= 3.max(2 * most_below) && 2 * same.len() > near && !is_lowest {
                found = found.or(Some(same));
            }
            most_below = most_below.max(same.len());
        }
        let Some(same @ [amount, ..]) = found else { return };
        let censor = |input: &mut TreatyInput| {
            if let Some(past) = &mut input.experience {
                let own = |(row, claim): (usize, &f64)| {
                    (claim == amount).then_some(*amount).or(past
                        .policy_limits
                        .get(row)
                        .copied()
                        .flatten())
                };
                past.policy_limits = past.claims.iter().enumerate().map(own).collect();
            }
        };
        if let Some(effect) = self.effect_if(censor) {
            warning!(
                warnings,
                "policyLimit",
                "likely-limit",
                "{claims} claims are exactly {amount}, and {larger} {larger:is/are} larger. If that is a policy limit, the expected loss would change by {effect:rough}. Enter it, or give each claim's limit in a column.",
                claims = same.len(),
                amount = *amount,
                larger = amounts.len() - amounts.partition_point(|other| other <= amount),
                effect
            );
        }
    }

    /// A period that runs from the first claim to the last misses the claim-free years at its ends.
    fn guessed_period(&self, warnings: &mut Vec<Warning>) {
        let Some(past) = self
            .evidence
            .time_line()
            .filter(|past| past.period.is_some() && past.experience.years.is_none())
        else {
            return;
        };
        let open_ends =
            f64::from(past.experience.from.is_none()) + f64::from(past.experience.to.is_none());
        let years = past.years_observed;
        let missed =
            open_ends / ((past.experience.claims.len() as f64 - 1.0).max(0.5) / years).exp_m1();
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

    fn against_burning_cost(&self, warnings: &mut Vec<Warning>) {
        let (Some(past), growth) = (self.evidence.time_line(), self.study.growth.in_all) else {
            return;
        };
        let complete = past
            .years
            .iter()
            .map(|year| self.evidence.complete_from(year))
            .fold(self.evidence.observations.threshold, f64::max);
        for (place, cover) in self
            .study
            .covers
            .iter()
            .enumerate()
            .filter(|(_, cover)| cover.attachment >= complete * growth)
        {
            let reaching: Vec<_> = self
                .in_tail
                .iter()
                .filter(|claim| claim.amount * growth > cover.attachment)
                .collect();
            let is_cut =
                reaching.iter().any(|claim| claim.censored && claim.amount * growth < cover.top());
            let parts: Vec<f64> =
                reaching.iter().map(|claim| cover.part_of(claim.amount * growth)).collect();
            let (burnt, modelled) =
                (parts.iter().sum::<f64>() / past.weight, self.model.moments(cover));
            let second = self.model.counts.mean
                * self.model.distribution.layer_moment(cover.attachment, cover.limit, 2);
            let is_far = (burnt - modelled.mean).abs()
                > (2.0 * (second / past.weight).sqrt()).max(0.15 * modelled.mean);
            if parts.len() >= 10 && is_far && !is_cut {
                warning!(
                    warnings,
                    "threshold",
                    "far-from-burning-cost",
                    "Layer {layer} was hit {hits} times, and its burning cost differs from the modelled loss by {effect:rough}, before annual terms. That is more than chance. A threshold of {advice} would follow the layer's own claims.",
                    layer = place + 1,
                    hits = parts.len(),
                    effect = burnt - modelled.mean,
                    advice = cover.attachment / growth
                );
            }
        }
    }

    fn fit(&self, warnings: &mut Vec<Warning>) -> Result<()> {
        let data = &self.evidence.observations;
        let gap = self.evidence.distance(&*self.study.shape.distribution()?);
        // The 1% points of Kolmogorov's distance, with and without the pull of a fit. A gap under 3% matters to no price.
        let is_free = self.evidence.choice != TailChoice::Averaged
            || self.evidence.given.is_some()
            || self.evidence.market.is_some();
        if gap <= (if is_free { 1.63 } else { 1.35 } / data.count().sqrt()).max(0.03) {
            return Ok(());
        }
        let amounts = sorted(data.representatives().map(|size| size.amount));
        let lowest = self
            .study
            .covers
            .iter()
            .map(|cover| cover.attachment / self.study.growth.in_all)
            .fold(f64::INFINITY, f64::min);
        let advice = crate::numerics::round_to(amounts[amounts.len() / 2], 2).min(lowest);
        let raise = |input: &mut TreatyInput| {
            input.experience.iter_mut().for_each(|past| past.threshold = Some(advice));
            input.counts.iter_mut().for_each(|table| table.threshold = Some(advice));
        };
        match (advice > data.threshold).then(|| self.effect_if(raise)).flatten() {
            Some(effect) => warning!(
                warnings,
                "threshold",
                "poor-fit/threshold",
                "The tail misses the data by up to {gap:rough%} of the claims, which is more than chance. At a threshold of {advice} the expected loss would change by {effect:rough}.",
                gap,
                advice,
                effect
            ),
            None => warning!(
                warnings,
                "family",
                "poor-fit/family",
                "The fitted tail misses the data by up to {gap:rough%} of the claims, which is more than chance. Try a higher threshold or another family.",
                gap
            ),
        }
        Ok(())
    }
}

fn pearson(years: &[YearCount]) -> f64 {
    years.iter().map(|year| (year.seen - year.expected).powi(2) / year.expected).sum()
}
