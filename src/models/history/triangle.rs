//! The valuations of a list, arranged by year and by age.

use super::claims::History;
use super::input::Valuation;
use crate::common::check;
use crate::common::error::{Result, ensure};
use crate::numerics::StableSort;
use serde::Serialize;
use tsify::Tsify;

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

/// A year's claims at one valuation.
pub struct Diagonal {
    /// From 0, for a valuation within the year itself.
    pub age: usize,
    /// Indexed. A claim that had no figure yet stands at 0.
    pub amounts: Vec<f64>,
}

/// For each year of a history, its claims at each yearly valuation, the earliest first.
pub struct Triangle(pub Vec<Vec<Diagonal>>);

/// What claims did at one age, summed over the years that were valued at it and a year before.
#[derive(Clone, Copy, Default)]
pub struct Moves {
    pub came_in: f64,
    pub fell_back: f64,
    /// What the claims counted for a year before.
    pub known: f64,
    /// The sums of the squares of the single moves, in and back.
    pub squares: [f64; 2],
}

impl Triangle {
    /// Errors name fields of the list.
    pub fn of(history: &History) -> Result<Self> {
        let all = &history.list.valuations;
        check::length("valuations", all.len(), 0, 100)?;
        for (place, Valuation { at, amounts }) in all.iter().enumerate() {
            check::between(&format!("valuations.{place}.at"), *at, 0.0, 2_500.0)?;
            check::same_length(
                &format!("valuations.{place}.amounts"),
                amounts.len(),
                "claims",
                history.list.claims.len(),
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

        let from = history.period.as_ref().map_or(0.0, |period| period.from);
        let time = |valuation: &Valuation, year: usize| {
            if last < 1e3 { from + year as f64 + valuation.at } else { valuation.at }
        };
        let mut rows_of = vec![Vec::new(); history.years.len()];
        history
            .claims()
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

        let mut years = Vec::new();
        for (place, year) in history.years.iter().enumerate() {
            let mut diagonals = Vec::<Diagonal>::new();
            let since = |valuation: &Valuation| time(valuation, place) - from - place as f64;
            let has_passed =
                |each: &&&Valuation| since(each) >= 0.01 && time(each, place) <= now + 0.01;
            for valuation in yearly.iter().filter(has_passed).filter(|_| year.weight > 0.0) {
                // A claim that has lost its figure, as a closed one may, keeps the one that it had.
                let amount = |(at, &row): (usize, &usize)| {
                    let kept = || diagonals.last().map_or(0.0, |before| before.amounts[at]);
                    valuation.amounts[row].map_or_else(kept, |amount| amount * year.index)
                };
                let amounts = rows_of[place].iter().enumerate().map(amount).collect();
                diagonals.push(Diagonal { age: (since(valuation) - 0.01) as usize, amounts });
            }
            years.push(diagonals);
        }
        Ok(Self(years))
    }

    /// The number of ages up to the oldest that was seen.
    pub fn ages(&self) -> usize {
        self.0.iter().flatten().map(|diagonal| diagonal.age + 1).max().unwrap_or(0)
    }

    /// Each pair of valuations that are a year apart, with the place of its year.
    pub fn steps(&self) -> impl Iterator<Item = (usize, &Diagonal, &Diagonal)> {
        let pairs = self
            .0
            .iter()
            .enumerate()
            .flat_map(|(year, own)| own.windows(2).map(move |pair| (year, &pair[0], &pair[1])));
        pairs.filter(|(_, before, after)| after.age == before.age + 1)
    }

    /// The moves at each age, where `count` says what an amount of a year counts for.
    pub fn moves(&self, count: impl Fn(usize, f64) -> f64) -> Vec<Moves> {
        let mut ages = vec![Moves::default(); self.ages()];
        for (year, before, after) in self.steps() {
            let own = &mut ages[after.age];
            for (&was, &is) in before.amounts.iter().zip(&after.amounts) {
                let (was, is) = (count(year, was), count(year, is));
                own.came_in += (is - was).max(0.0);
                own.fell_back += (was - is).max(0.0);
                own.known += was;
                own.squares[usize::from(is < was)] += (is - was).powi(2);
            }
        }
        ages
    }

    /// The number of each year's claims above an amount.
    pub fn rows(&self, history: &History, threshold: f64) -> Vec<TriangleRow> {
        let row = |(diagonals, year): (&Vec<Diagonal>, &super::years::Year)| {
            let mut counts = vec![None; diagonals.last().map_or(0, |latest| latest.age + 1)];
            for Diagonal { age, amounts } in diagonals {
                counts[*age] =
                    Some(amounts.iter().filter(|&&amount| amount > threshold).count() as f64);
            }
            TriangleRow { year: year.label, counts }
        };
        self.0.iter().zip(&history.years).map(row).collect()
    }
}
