//! The share of each year's claims that is known by now.

use super::claims::History;
use super::input::Valuation;
use super::schnieper::Age;
use super::years::Year;
use crate::common::check;
use crate::common::error::{Result, ensure};
use crate::numerics::StableSort;
use serde::Serialize;
use tsify::Tsify;

/// A year counts for at least this share, as one early claim must not stand for hundreds.
const LEAST_REPORTED: f64 = 0.05;

/// The number of a year's indexed claims above the threshold, at each age at which it was valued.
#[derive(Debug, Clone, Serialize, Tsify)]
#[non_exhaustive]
pub struct TriangleRow {
    /// The calendar year in which it starts.
    pub year: f64,
    /// The count at each age, of which the first ends with the year itself.
    #[tsify(type = "(number | null)[]")]
    pub counts: Vec<Option<f64>>,
}

/// Where the reported shares come from, beyond a column of the table by year.
#[derive(Clone, Default, PartialEq)]
pub struct Reporting {
    /// The shares as they are known: of the last year, of the one before, and so on.
    pub pattern: Vec<f64>,
    pub from_valuations: bool,
}

/// The years of a history, each weighed by the share of its claims that is known.
#[derive(Default)]
pub struct DevelopedYears {
    pub years: Vec<Year>,
    /// How many treaty years the whole history is worth.
    pub weight: f64,
    /// Empty unless the claims were developed from their valuations.
    pub triangle: Triangle,
}

#[derive(Default)]
pub struct Triangle {
    pub rows: Vec<TriangleRow>,
    /// The claims that crossed the threshold between two valuations, by age.
    pub moves: Vec<Age>,
    /// The same, with the claims of the youngest age counted as new.
    ages: Vec<Age>,
}

impl History {
    /// Errors name fields of the list.
    pub fn developed(&self, reporting: &Reporting, threshold: f64) -> Result<DevelopedYears> {
        let Reporting { pattern, from_valuations } = reporting;
        let has_column = self
            .list
            .by_year
            .as_ref()
            .is_some_and(|table| table.reported.iter().any(Option::is_some));
        let ways = [has_column, !pattern.is_empty(), *from_valuations];
        let field = if *from_valuations { "develop" } else { "reportedPattern" };
        ensure!(
            ways.iter().filter(|&&way| way).count() < 2,
            field,
            "developed-twice",
            "Give the reported shares in one way only."
        );
        ensure!(
            !ways.contains(&true) || !self.years.is_empty(),
            field,
            "needs-dates",
            "This needs a date or a year for the claims."
        );
        check::each("reportedPattern", pattern, |field, share| {
            check::between(field, share, 0.01, 2.0)
        })?;

        let mut years = self.years.clone();
        years.iter_mut().rev().zip(pattern).for_each(|(year, share)| year.reported = *share);
        let triangle =
            if *from_valuations { self.triangle_above(threshold)? } else { Triangle::default() };
        let expected: Vec<f64> = triangle
            .ages
            .iter()
            .scan(0.0, |claims, age| {
                *claims = age.develop(*claims, 1.0);
                Some(*claims)
            })
            .collect();
        let ultimate = expected.last().copied().filter(|&count| count > 0.0);
        for (year, row) in years.iter_mut().zip(&triangle.rows) {
            let age = row.counts.iter().rposition(Option::is_some);
            year.reported = age
                .zip(ultimate)
                .map_or(1.0, |(age, ultimate)| (expected[age] / ultimate).max(LEAST_REPORTED));
            // The count at the first age already lacks what has yet to happen in that year.
            if age == Some(0) && year.reported < 1.0 {
                year.reported /= year.share;
            }
        }
        years.iter_mut().for_each(|year| year.weight *= year.reported);
        let weight = if years.is_empty() {
            self.years_observed
        } else {
            years.iter().map(|year| year.weight).sum()
        };
        Ok(DevelopedYears { years, weight, triangle })
    }

    fn triangle_above(&self, threshold: f64) -> Result<Triangle> {
        let all = &self.list.valuations;
        check::length("valuations", all.len(), 0, 100)?;
        for (place, Valuation { at, amounts }) in all.iter().enumerate() {
            check::between(&format!("valuations.{place}.at"), *at, 0.0, 2_500.0)?;
            check::same_length(
                &format!("valuations.{place}.amounts"),
                amounts.len(),
                "claims",
                self.list.claims.len(),
            )?;
        }
        let last = all.iter().map(|each| each.at).fold(0.0, f64::max);
        let is_yearly = |each: &&Valuation| {
            (each.at < 1e3) == (last < 1e3)
                && ((last - each.at) - (last - each.at).round()).abs() < 0.1
        };
        let mut yearly: Vec<&Valuation> = all.iter().filter(is_yearly).collect();
        yearly.stable_sort_by(|a, b| a.at.total_cmp(&b.at));
        yearly.dedup_by(|a, b| a.at - b.at < 0.5);
        ensure!(
            yearly.windows(2).any(|pair| pair[1].at - pair[0].at < 1.5),
            "develop",
            "needs-valuations",
            "This needs two valuations of the claims that are a year apart."
        );

        let from = self.period.as_ref().map_or(0.0, |period| period.from);
        let time = |valuation: &Valuation, year: usize| {
            if last < 1e3 { from + year as f64 + valuation.at } else { valuation.at }
        };
        let mut rows_of = vec![Vec::new(); self.years.len()];
        self.claims()
            .filter_map(|claim| Some((claim.year?, claim.row)))
            .for_each(|(year, row)| rows_of[year].push(row));
        // A triangle by age ends at the last time at which any claim has a figure.
        let has_figure = |valuation: &Valuation, year: usize| {
            rows_of[year].iter().any(|&row| valuation.amounts[row].is_some())
        };
        let times = yearly.iter().flat_map(|each| {
            (0..rows_of.len()).filter(|&year| has_figure(each, year)).map(|year| time(each, year))
        });
        let now = if last < 1e3 { times.fold(0.0, f64::max) } else { last };

        let (mut ages, mut rows) = (Vec::<Age>::new(), Vec::new());
        let mut firsts = Vec::new();
        for (place, year) in self.years.iter().enumerate() {
            let (mut counts, mut before) = (Vec::new(), None::<Vec<bool>>);
            for valuation in
                yearly.iter().filter(|each| year.weight > 0.0 && time(each, place) <= now + 0.01)
            {
                let since = time(valuation, place) - from - place as f64;
                if since < 0.01 {
                    continue;
                }
                let age = (since - 0.01) as usize;
                // A claim that has lost its figure, as a closed one may, keeps the one that it had.
                let is_above = |(at, &row): (usize, &usize)| {
                    valuation.amounts[row]
                        .map_or(before.as_ref().is_some_and(|before| before[at]), |amount| {
                            amount * year.index > threshold
                        })
                };
                let above: Vec<bool> = rows_of[place].iter().enumerate().map(is_above).collect();
                let count = above.iter().filter(|&&above| above).count() as f64;
                ages.resize(ages.len().max(age + 1), Age::default());
                match before.as_ref().filter(|_| counts.len() == age) {
                    Some(before) => {
                        let moved = |from: bool| {
                            before
                                .iter()
                                .zip(&above)
                                .filter(|(was, is)| **was == from && **is != from)
                                .count() as f64
                        };
                        let own = &mut ages[age];
                        (own.exposure, own.new, own.decrease) = (
                            own.exposure + year.volume,
                            own.new + moved(false),
                            own.decrease + moved(true),
                        );
                        own.known += count - moved(false) + moved(true);
                    }
                    None => firsts.push((age, year.volume, count)),
                }
                counts.resize(age, None);
                counts.push(Some(count));
                before = Some(above);
            }
            rows.push(TriangleRow { year: year.label, counts });
        }
        let moves = ages.clone();
        // At the youngest age that was seen, every claim is new.
        let youngest = firsts.iter().map(|first| first.0).min();
        for &(age, exposure, count) in firsts.iter().filter(|first| Some(first.0) == youngest) {
            (ages[age].exposure, ages[age].new) =
                (ages[age].exposure + exposure, ages[age].new + count);
        }
        Ok(Triangle { rows, moves, ages })
    }
}
