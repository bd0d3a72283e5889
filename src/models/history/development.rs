//! The share of each year's claims that is known by now.
//!
//! It follows Schnieper in parting the claims that come in from those that fall back. But a count of claims
//! across a threshold moves in steps, so a claim counts by degrees, and the ages lie on a smooth [`pattern`](super::pattern).

use super::claims::History;
use super::pattern::{Curves, Seen};
use super::triangle::{Moves, Triangle};
use super::years::Year;
use crate::common::check;
use crate::common::error::{Result, ensure};
use serde::Serialize;
use tsify::Tsify;

/// A year counts for at least this share, as one early claim must not stand for hundreds.
const LEAST_REPORTED: f64 = 0.05;
/// A claim counts in full once the logarithm of its amount over the threshold reaches this: at about twice the threshold.
const RAMP: f64 = 0.7;

/// Where the reported shares come from, beyond a column of the table by year.
#[derive(Clone, Default, PartialEq)]
pub struct Reporting {
    /// The shares as they are known: of the last year, of the one before, and so on.
    pub pattern: Vec<f64>,
    pub from_valuations: bool,
    /// The shares that are typed over those from the valuations, by age.
    pub typed: Vec<Option<f64>>,
}

/// What a year's list shows of the claims that are priced.
#[derive(Clone, Copy)]
pub struct Sight {
    /// The indexed amount above which they count.
    pub threshold: f64,
    /// The part of the tail that lies above that amount.
    pub share: f64,
}

/// One age of the development that was found.
#[derive(Debug, Clone, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct DevelopmentAge {
    /// The claims that came in since the valuation before. A claim counts from 0 at the threshold to 1 at twice that.
    pub came_in: f64,
    /// The claims that fell back, counted in the same way.
    pub fell_back: f64,
    /// The share of the final claims that is known at this age, by the pattern.
    pub found: f64,
    /// The share that is used: the pattern's, unless another was typed.
    pub used: f64,
}

/// The years of a history, each weighed by the share of its claims that is known.
#[derive(Default)]
pub struct DevelopedYears {
    pub years: Vec<Year>,
    /// How many treaty years the whole history is worth.
    pub weight: f64,
    /// What the error of the pattern adds to the variance of the logarithm of that.
    pub variance: f64,
    /// There is a triangle, and an entry for each of its ages, only if the claims were developed from their valuations.
    pub triangle: Option<Triangle>,
    pub ages: Vec<DevelopmentAge>,
}

impl History {
    /// `sights` has an entry for each year. Errors name fields of the list.
    pub fn developed(&self, reporting: &Reporting, sights: &[Sight]) -> Result<DevelopedYears> {
        self.check(reporting)?;
        let mut developed =
            DevelopedYears { years: self.years.clone(), ..DevelopedYears::default() };
        for (year, share) in developed.years.iter_mut().rev().zip(&reporting.pattern) {
            year.reported = *share;
        }
        if reporting.from_valuations {
            let triangle = Triangle::of(self)?;
            developed.follow(&triangle, sights, &reporting.typed);
            developed.triangle = Some(triangle);
        }
        developed.years.iter_mut().for_each(|year| year.weight *= year.reported);
        let weights = developed.years.iter().map(|year| year.weight);
        developed.weight =
            weights.reduce(|sum, weight| sum + weight).unwrap_or(self.years_observed);
        Ok(developed)
    }

    fn check(&self, Reporting { pattern, from_valuations, typed }: &Reporting) -> Result<()> {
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

        ensure!(
            *from_valuations || typed.iter().all(Option::is_none),
            "reportedByAge",
            "needs-develop",
            "These shares replace those from the valuations, so the claims must be developed from them."
        );
        check::length("reportedByAge", typed.len(), 0, 1_000)?;
        check::each_given("reportedByAge", typed, |field, share| {
            check::between(field, share, 0.01, 2.0)
        })
    }
}

impl DevelopedYears {
    /// Sets each year's reported share from its age.
    fn follow(&mut self, triangle: &Triangle, sights: &[Sight], typed: &[Option<f64>]) {
        let count = |year: usize, amount: f64| {
            let threshold = sights[year].threshold;
            if amount > threshold { ((amount / threshold).ln() / RAMP).min(1.0) } else { 0.0 }
        };
        let moves = triangle.moves(count);
        let [arrivals, falls] = curves(triangle, &moves, &self.years, sights, count);
        let (arriving, falling) = (arrivals.average(), falls.average());
        let used = |arriving: &[f64], falling: &[f64]| -> Vec<f64> {
            let found = shares(arriving, falling).into_iter().enumerate();
            found.map(|(age, share)| typed.get(age).copied().flatten().unwrap_or(share)).collect()
        };
        let reported = |shares: &[f64], place: usize| match triangle.0[place].last() {
            // The count at the first age already lacks what has yet to happen in that year.
            Some(latest) if latest.age == 0 => shares[0] / self.years[place].share,
            latest => latest.map_or(1.0, |latest| shares[latest.age]),
        };
        let ln_weight = |arriving: &[f64], falling: &[f64]| {
            let shares = used(arriving, falling);
            let weight = |(place, year): (usize, &Year)| {
                year.weight * sights[place].share * reported(&shares, place)
            };
            self.years.iter().enumerate().map(weight).sum::<f64>().ln()
        };
        // A move is only part of a claim, so the moves vary less than a Poisson count of their sum would.
        let spread = |way: usize, sum: fn(&Moves) -> f64| {
            let squares: f64 = moves.iter().map(|age| age.squares[way]).sum();
            (1.0 + squares) / (1.0 + moves.iter().map(sum).sum::<f64>())
        };
        // The level of the arrivals cancels out of the shares, but that of the falls does not.
        let more_falls: Vec<f64> =
            falling.iter().map(|rate| rate * (1.0 + 1.0 / (1.0 + falls.count).sqrt())).collect();
        let of_level = (ln_weight(&arriving, &more_falls) - ln_weight(&arriving, &falling)).powi(2);
        let variance = spread(0, |age| age.came_in)
            * arrivals.variance(|rates| ln_weight(rates, &falling))
            + spread(1, |age| age.fell_back)
                * (falls.variance(|rates| ln_weight(&arriving, rates)) + of_level);

        let (found, used) = (shares(&arriving, &falling), used(&arriving, &falling));
        let all: Vec<f64> = (0..self.years.len()).map(|place| reported(&used, place)).collect();
        self.years.iter_mut().zip(all).for_each(|(year, share)| year.reported = share);
        self.variance = if variance.is_finite() { variance } else { 0.0 };
        let age = |((own, found), used): ((&Moves, f64), f64)| DevelopmentAge {
            came_in: own.came_in,
            fell_back: own.fell_back,
            found,
            used,
        };
        self.ages = moves.iter().zip(found).zip(used).map(age).collect();
    }
}

/// What comes in at each age for a unit of exposure, and the share of the known claims that falls back.
fn curves(
    triangle: &Triangle,
    moves: &[Moves],
    years: &[Year],
    sights: &[Sight],
    count: impl Fn(usize, f64) -> f64,
) -> [Curves; 2] {
    let at = |age: usize, exposure: f64, count: f64| Seen { ages: age..=age, exposure, count };
    let mut arrivals: Vec<Seen> =
        moves.iter().enumerate().map(|(age, own)| at(age, 0.0, own.came_in)).collect();
    for (year, _, after) in triangle.steps() {
        arrivals[after.age].exposure += years[year].weight * sights[year].share;
    }
    // At the youngest age that was seen, every claim has come in.
    let firsts =
        || triangle.0.iter().enumerate().filter_map(|(year, own)| Some((year, own.first()?)));
    let youngest = firsts().map(|(_, first)| first.age).min();
    for (year, first) in firsts().filter(|(_, first)| Some(first.age) == youngest) {
        let volume = if first.age == 0 { years[year].volume } else { years[year].weight };
        let count = first.amounts.iter().map(|&amount| count(year, amount)).sum();
        arrivals.push(Seen { ages: 0..=first.age, exposure: volume * sights[year].share, count });
    }
    let falls: Vec<Seen> =
        moves.iter().enumerate().map(|(age, own)| at(age, own.known, own.fell_back)).collect();
    [arrivals, falls].map(|seen| Curves::fit(&seen, moves.len()))
}

/// The share of the final claims that is known at each age. The oldest age counts as final.
fn shares(arriving: &[f64], falling: &[f64]) -> Vec<f64> {
    let mut known = 0.0;
    let step = |(arrivals, falls): (&f64, &f64)| {
        known = known * (1.0 - falls.min(1.0)) + arrivals;
        known
    };
    let expected: Vec<f64> = arriving.iter().zip(falling).map(step).collect();
    let share = |count: &f64| {
        if known > 0.0 { (count / known).clamp(LEAST_REPORTED, 1.0 / LEAST_REPORTED) } else { 1.0 }
    };
    expected.iter().map(share).collect()
}
