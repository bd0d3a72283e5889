//! The ways to read a loss from the columns of a table: one column, paid plus outstanding, or the
//! latest of several valuations.

use super::profile::Profile;
use super::scores::score;
use super::vocabulary::Word;
use crate::files::options::ValuationColumns;
use crate::files::roles::Role;
use crate::numerics::StableSort;

#[derive(Debug, Clone)]
pub struct ColumnReading {
    /// They are added up.
    pub columns: Vec<u32>,
    pub score: f64,
    /// Empty unless there are several.
    pub valuations: Vec<ValuationColumns>,
    /// What the same reading has in common at another valuation.
    series: String,
    stamp: Option<f64>,
}

impl ColumnReading {
    pub fn of(columns: Vec<u32>, score: f64) -> Self {
        Self { columns, score, valuations: Vec::new(), series: String::new(), stamp: None }
    }
}

/// Whether, in nearly every row, one column is the sum of two others.
fn adds_up(total: &Profile, first: &Profile, second: &Profile) -> bool {
    let rows = (0..total.column.figures.len().min(60))
        .filter_map(|row| Some((total.column.figure(row)?, row)));
    let part = |profile: &Profile, row| profile.column.figure(row).unwrap_or(0.0);
    let both = rows
        .clone()
        .filter(|&(_, row)| part(first, row) != 0.0 && part(second, row) != 0.0)
        .count();
    let matching = rows.clone().filter(|&(sum, row)| {
        (sum - part(first, row) - part(second, row)).abs()
            <= (1e-4 * sum.abs()).max(1.0).min(0.02 * sum.abs())
    });
    both > 0 && 10 * matching.count() >= 9 * rows.count()
}

/// From the likeliest to the least likely.
pub fn readings(profiles: &[Profile], role: Role) -> Vec<ColumnReading> {
    let scored: Vec<(&Profile, f64)> =
        profiles.iter().filter_map(|profile| Some((profile, score(role, profile)?))).collect();
    let near = |place: usize| &scored[place.saturating_sub(6)..(place + 4).min(scored.len())];
    let single = |(place, &(profile, score)): (usize, &(&Profile, f64))| {
        let others = || {
            near(place).iter().map(|other| other.0).filter(|other| other.index() != profile.index())
        };
        let is_sum = others().any(|first| {
            others().any(|second| first.index() < second.index() && adds_up(profile, first, second))
        });
        // A gross amount is the sum of two shares, but so is a loss with its expenses.
        let bonus = if is_sum && !profile.words.has(Word::Earlier) {
            if score < 70.0 { 85.0 - score } else { 14.0 }
        } else {
            0.0
        };
        ColumnReading {
            columns: vec![profile.index()],
            score: score + bonus,
            valuations: Vec::new(),
            series: profile.stem.clone(),
            stamp: profile.stamp,
        }
    };
    let mut all: Vec<ColumnReading> = scored.iter().enumerate().map(single).collect();
    all.extend(paid_and_outstanding(&scored));
    let mut all = with_valuations_joined(all);
    all.stable_sort_by(|a, b| b.score.total_cmp(&a.score));
    all
}

/// For each valuation that has both parts, and no column that is their sum.
fn paid_and_outstanding(scored: &[(&Profile, f64)]) -> Vec<ColumnReading> {
    use Word::*;
    let best = |stamp: Option<f64>, has: Word, lacks: Word| {
        let is_part = |profile: &Profile| {
            profile.words.has(has)
                && !profile.words.any(&[lacks, Incurred, Earlier, Ceded])
                && profile.stamp.is_none_or(|_| profile.stamp == stamp)
        };
        // A reserve is blank for a closed claim, so how full a part is says nothing of it.
        let merit = |profile: &Profile| {
            2.0 * profile.words.weight(Total) + profile.words.weight(Gross)
                - profile.words.weight(Net)
                - 3.0
                    * f64::from(
                        profile.words.any(&[Expense, Recovery]) && !profile.words.has(Including),
                    )
        };
        scored
            .iter()
            .map(|each| each.0)
            .filter(|profile| is_part(profile))
            .rev()
            .max_by(|a, b| merit(a).total_cmp(&merit(b)))
    };
    let mut stamps: Vec<Option<f64>> = scored
        .iter()
        .filter(|each| each.0.words.any(&[Paid, Reserve]))
        .map(|each| each.0.stamp)
        .collect();
    stamps.stable_sort_by(|a, b| a.unwrap_or(0.0).total_cmp(&b.unwrap_or(0.0)));
    stamps.dedup();
    let pair = |stamp| {
        let (paid, reserve) = best(stamp, Paid, Reserve).zip(best(stamp, Reserve, Paid))?;
        let has_sum = scored.iter().any(|(total, _)| {
            !total.is_uncalculated
                && ![paid.index(), reserve.index()].contains(&total.index())
                && adds_up(total, paid, reserve)
        });
        let reading = ColumnReading {
            columns: vec![paid.index(), reserve.index()],
            score: 88.0,
            valuations: Vec::new(),
            series: "+".into(),
            stamp,
        };
        (!has_sum).then_some(reading)
    };
    stamps.into_iter().filter_map(pair).collect()
}

/// Of the readings that differ only in their date or their age, keeps the latest.
fn with_valuations_joined(mut all: Vec<ColumnReading>) -> Vec<ColumnReading> {
    all.stable_sort_by(|a, b| {
        a.series.cmp(&b.series).then(a.stamp.unwrap_or(-1.0).total_cmp(&b.stamp.unwrap_or(-1.0)))
    });
    let is_series = |a: &ColumnReading, b: &ColumnReading| {
        a.series == b.series
            && a.stamp.zip(b.stamp).is_some_and(|(a, b)| a < b && (a < 1e3) == (b < 1e3))
    };
    let join = |series: &[ColumnReading]| {
        let (first, latest) = (series[0].stamp.unwrap_or(0.0), series[series.len() - 1].clone());
        // Ages count years from 0 or from 1, or months.
        let in_months = series.windows(2).all(|pair| {
            pair[1].stamp.zip(pair[0].stamp).is_some_and(|(later, earlier)| later - earlier >= 3.0)
        });
        let at = |stamp: f64| match () {
            _ if stamp >= 1e3 => stamp,
            _ if in_months => stamp / 12.0,
            _ => stamp + f64::from(first == 0.0),
        };
        let valuation = |each: &ColumnReading| ValuationColumns {
            at: at(each.stamp.unwrap_or(0.0)),
            columns: each.columns.clone(),
        };
        match series.len() {
            1 => latest,
            _ => ColumnReading {
                score: series.iter().map(|each| each.score).fold(50.0, f64::max) + 2.0,
                valuations: series.iter().map(valuation).collect(),
                ..latest
            },
        }
    };
    all.chunk_by(is_series).map(join).collect()
}
