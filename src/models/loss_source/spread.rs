//! How much the number of large claims varies from year to year.

use super::fitted::FittedTail;
use crate::common::error::Result;
use crate::models::frequency::CountSpread;
use crate::models::history::Year;

/// Under an estimated threshold, a claim counts in full once the logarithm of its amount over the level reaches this.
const RAMP: f64 = 0.2;

/// A year's claims, and how many were to be expected from its weight.
pub struct YearCount {
    /// When the year starts.
    pub start: f64,
    pub seen: f64,
    pub expected: f64,
}

pub fn pearson(years: &[YearCount]) -> f64 {
    years.iter().map(|year| (year.seen - year.expected).powi(2) / year.expected).sum()
}

/// The c in the variance mean + c mean², by moments. `poisson` is the variance over the mean that chance alone would give.
pub fn contagion(years: &[YearCount], poisson: f64) -> Option<f64> {
    let all: f64 = years.iter().map(|year| year.expected).sum();
    let reach = all - years.iter().map(|year| year.expected.powi(2)).sum::<f64>() / all;
    Some((pearson(years) - poisson * (years.len() as f64 - 1.0)) / reach)
        .filter(|contagion| (1e-6..1e5).contains(contagion))
}

impl FittedTail {
    /// `seen` has the claims of each year above its `level`. Years in which none could be expected are left out.
    fn against_weights(
        &self,
        seen: &[f64],
        level: impl Fn(&Year) -> f64,
    ) -> Result<Vec<YearCount>> {
        let from = self
            .evidence
            .history()
            .and_then(|history| history.period.as_ref())
            .map_or(0.0, |period| period.from);
        let (tail, threshold) = (self.tail.distribution()?, self.evidence.observations.threshold);
        let visible: Vec<f64> = self
            .past
            .years
            .iter()
            .map(|year| year.weight * tail.survival(level(year).max(threshold)))
            .collect();
        let rate = seen.iter().sum::<f64>() / visible.iter().sum::<f64>();
        let year = |place: usize| YearCount {
            start: from + place as f64,
            seen: seen[place],
            expected: rate * visible[place],
        };
        Ok((0..seen.len()).map(year).filter(|year| year.expected > 0.0).collect())
    }

    /// The claims of the tail, year by year.
    pub fn year_counts(&self) -> Result<Vec<YearCount>> {
        let mut seen = vec![0.0; self.past.years.len()];
        for (year, own) in
            self.evidence.in_tail().filter_map(|(claim, own)| Some((claim.year?, own)))
        {
            seen[year] += own.weight;
        }
        self.against_weights(&seen, |year| self.evidence.complete_from(year))
    }

    /// A negative binomial with the spread of the years, or Poisson where they spread no more than that.
    pub fn count_spread(&self) -> Result<CountSpread> {
        let (years, poisson) = if self.evidence.is_estimated {
            self.smooth_counts()?
        } else {
            (self.year_counts()?, 1.0)
        };
        let shape = contagion(&years, poisson).filter(|_| years.len() >= 3).map(f64::recip);
        Ok(CountSpread { shape, trials: None })
    }

    /// Counts that follow the inputs continuously, and their variance over their mean under Poisson. They take
    /// in the claims down to a third of the threshold where every year has listed those, as thirty say little of a spread.
    fn smooth_counts(&self) -> Result<(Vec<YearCount>, f64)> {
        let (years, threshold) = (&self.past.years, self.evidence.observations.threshold);
        let entry = |year: &Year| self.evidence.listed_from * year.index;
        let highest = years
            .iter()
            .filter(|year| year.weight > 0.0)
            .map(entry)
            .fold(threshold / 3.0, f64::max);
        let level = |year: &Year| entry(year).max(highest.min(threshold));
        let (mut seen, mut squares) = (vec![0.0; years.len()], 0.0);
        for claim in self.evidence.history().iter().flat_map(|history| history.claims()) {
            if let Some(year) = claim.year.filter(|&year| claim.amount > level(&years[year])) {
                let count = ((claim.amount / level(&years[year])).ln() / RAMP).min(1.0);
                seen[year] += count;
                squares += count * count;
            }
        }
        Ok((self.against_weights(&seen, level)?, squares / seen.iter().sum::<f64>()))
    }
}
