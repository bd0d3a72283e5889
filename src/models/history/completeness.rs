//! Signs that a list of claims does not cover the amounts or the years that it is taken to cover.

use super::claims::History;
use super::period::Dated;
use super::years::Year;

use crate::common::error::{Warning, warning};
use crate::common::notation::date::Date;

impl History {
    /// Says where the number of claims above the threshold, or of years, may be wrong. `typed` is the
    /// reporting threshold, if it is known. With `is_complete`, every year's list is taken to hold all its claims above the threshold.
    pub fn warn(
        &self,
        threshold: f64,
        typed: Option<f64>,
        is_complete: bool,
        warnings: &mut Vec<Warning>,
    ) {
        self.warn_of_years(warnings);
        self.warn_of_unused_rows(warnings);
        if self.outside().next().is_some() {
            warning!(
                warnings,
                "times",
                "outside-period",
                "{claims} {claims:claim/claims} of {amount} {claims:lies/lie} outside the period observed, and {claims:is/are} left out.",
                claims = self.outside().count(),
                amount = self.outside().sum::<f64>().round()
            );
        }
        let claims = &self.list.claims;

        let mut positive: Vec<f64> = claims.iter().copied().filter(|&claim| claim > 0.0).collect();
        let rank = 8.min(positive.len().saturating_sub(1));
        let reported = typed.unwrap_or_else(|| {
            if positive.is_empty() {
                return 0.0;
            }
            // The smallest claim lies a little above the amount from which claims were reported.
            let (smaller, &mut ninth, _) = positive.select_nth_unstable_by(rank, f64::total_cmp);
            let smallest = smaller.iter().copied().fold(ninth, f64::min);
            smallest - (ninth - smallest)
        });
        let lifted: Vec<&Year> =
            self.years.iter().filter(|year| reported * year.index > threshold).collect();
        let highest = lifted.iter().map(|year| year.index).fold(1.0, f64::max);
        let advice =
            typed.unwrap_or(positive.iter().copied().fold(f64::INFINITY, f64::min)) * highest;
        let has_own_thresholds = !is_complete;
        if reported > threshold && threshold > 0.0 && !(has_own_thresholds && typed.is_some()) {
            warning!(
                warnings,
                "threshold",
                "below-reporting",
                "The list seems to hold no claims from the threshold up to about {advice:rough}. The fit takes that gap as real, so raise the threshold.",
                advice
            );
        } else if let ([first, ..], true) = (&lifted[..], threshold > 0.0 && !has_own_thresholds) {
            warning!(
                warnings,
                "threshold",
                "indexed-threshold",
                "Indexing lifts the reporting threshold of {years} {years:year/years} above the fitting threshold, in {first:plain} first. Claims of those years are missing from the fit. Raise the threshold to about {advice:rough}.",
                years = lifted.len(),
                first = first.label,
                advice
            );
        }
        let undated = self.list.times.iter().filter(|time| time.is_none()).count();
        if undated > 0 && !self.years.is_empty() {
            warning!(
                warnings,
                "times",
                "undated-claims",
                "There is no usable date for {claims} {claims:claim/claims}: counted in the fit, but not indexed.",
                claims = undated
            );
        }
    }

    fn warn_of_unused_rows(&self, warnings: &mut Vec<Warning>) {
        let (Some(table), [first, .., last] | [first @ last]) =
            (&self.list.by_year, &self.years[..])
        else {
            return;
        };
        let (first, last) = (first.label, last.label);
        let unused =
            table.years.iter().filter(|year| !(first..=last).contains(&year.floor())).count();
        if unused > 0 && self.list.observed.from.and(self.list.observed.to).is_none() {
            warning!(
                warnings,
                "byYear",
                "unused-years",
                "The years observed are {first:plain} to {last:plain}, so the index and exposure of {unused} other {unused:year/years} were not used. If those were claim-free, correct the years observed. The treaty year's exposure has a field of its own.",
                first,
                last,
                unused
            );
        }
    }

    /// One mistyped date, or 1900 for an unknown one, adds decades of claim-free years.
    fn warn_of_gap(&self, warnings: &mut Vec<Warning>) {
        let mut struck = vec![false; self.years.len()];
        self.claims().filter_map(|claim| claim.year).for_each(|year| struck[year] = true);
        let places: Vec<usize> = (0..struck.len()).filter(|&year| struck[year]).collect();
        let Some(gap) = places.windows(2).max_by_key(|pair| pair[1] - pair[0]) else { return };
        let empty = (gap[1] - gap[0] - 1) as f64;
        let expected = empty * self.list.claims.len() as f64 / (struck.len() as f64 - empty);
        if self.list.observed.years.is_none() && empty >= 2.0 && expected > 12.0 {
            let [before, after] = [gap[0], gap[1]].map(|year| self.years[year].label);
            warning!(
                warnings,
                "times",
                "empty-years",
                "There is no claim between {before:plain} and {after:plain}, and those years count as claim-free. If a date is wrong, the price is too low.",
                before,
                after
            );
        }
    }

    fn warn_of_years(&self, warnings: &mut Vec<Warning>) {
        let typed = self.list.observed.years;
        if self.list.observed.from.is_some() {
            return;
        }
        let Some(Dated { first, last }) = self.period.as_ref().and_then(|period| period.dated)
        else {
            if typed.is_none() {
                warning!(
                    warnings,
                    "years",
                    "years-assumed",
                    "The claims have no dates, so they were taken as one year's. Enter the years observed."
                );
            }
            return;
        };
        self.warn_of_gap(warnings);
        let calendar = self.years.len() as f64;
        let unseen = first.fract() + 1.0 - last.fract();
        let has_days = self.list.times.iter().flatten().any(|time| time.fract() > 0.0);
        let claims = self.list.claims.len() as f64;
        // Dates that fit into one year fewer may be treaty years that start in the middle of a year.
        let part_years =
            unseen > 0.25 && unseen * claims / calendar > if unseen > 1.0 { 3.0 } else { 6.0 };
        let spanned = last.floor() - first.floor() + 1.0;
        if typed.is_some_and(|years| years <= spanned - 2.0) {
            warning!(
                warnings,
                "years",
                "years-too-few",
                "The claims span {calendar} calendar years, which is more than the years observed.",
                calendar
            );
        } else if let Some(years) = typed
            && years >= spanned + 1.0
            && (years - spanned) * claims / spanned > 12.0
        {
            warning!(
                warnings,
                "years",
                "years-too-many",
                "The claims span {spanned} calendar {spanned:year/years}, so the rest of the {years} years observed count as claim-free. That is unlikely for so many claims: check the years observed.",
                spanned,
                years
            );
        } else if let (None, Some(from), Some(to)) =
            (typed, Date::from_years(first), Date::from_years(last))
            && has_days
            && part_years
        {
            warning!(
                warnings,
                "years",
                "part-years",
                "The claims run from {from:quoted} to {to:quoted}, which was counted as {years} full {years:year/years}. If the first or last is only part of a year, correct the years observed.",
                from = from.to_string(),
                to = to.to_string(),
                years = self.years.len()
            );
        }
    }
}
