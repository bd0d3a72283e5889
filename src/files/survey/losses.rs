//! The ways to read a loss from the columns of a table: one column, paid plus outstanding, or the
//! latest of several valuations.

use super::profile::Profile;
use super::scores::{NAMED, score};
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

/// Whether, in nearly every row, one column is the sum of some others.
fn adds_up(total: &Profile, parts: &[&Profile]) -> bool {
    let rows = (0..total.column.figures.len().min(60))
        .filter_map(|row| Some((total.column.figure(row)?, row)));
    let terms = |row| parts.iter().map(move |part| part.column.figure(row).unwrap_or(0.0));
    let matching = rows.clone().filter(|&(sum, row)| {
        (sum - terms(row).sum::<f64>()).abs()
            <= (1e-4 * sum.abs()).max(parts.len() as f64 / 2.0).min(0.02 * sum.abs())
    });
    10 * matching.count() >= 9 * rows.clone().count()
        && rows.into_iter().any(|(_, row)| terms(row).filter(|&term| term != 0.0).count() > 1)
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
        let all: Vec<&Profile> = others().collect();
        let is_sum = others().any(|first| {
            others()
                .any(|second| first.index() < second.index() && adds_up(profile, &[first, second]))
        }) || (3..=6)
            .any(|count| all.windows(count).any(|parts| adds_up(profile, parts)));
        // A gross amount is the sum of two shares, but so is a loss with its expenses.
        let is_minor = profile.is_running
            || others().any(|other| {
                other.words.has(Word::Loss) && other.typical() > 100.0 * profile.typical()
            });
        let bonus = if is_sum && !is_minor && !profile.words.has(Word::Earlier) {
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
    all.extend(heads_of_damage(&scored));
    let mut all = with_valuations_joined(all);
    all.stable_sort_by(|a, b| b.score.total_cmp(&a.score));
    all
}

/// The sum of the columns for buildings, contents and the like, where no column has it.
fn heads_of_damage(scored: &[(&Profile, f64)]) -> Option<ColumnReading> {
    use Word::*;
    // "Paid indemnity" is one of them where it stands beside "Paid medical".
    let first_word = |profile: &Profile| profile.stem.split(' ').next().map(str::to_owned);
    let named: Vec<_> =
        scored.iter().filter(|own| own.0.words.has(Part)).map(|own| first_word(own.0)).collect();
    let is_head = |(profile, score): &&(&Profile, f64)| {
        let is_sibling = named.contains(&first_word(profile))
            && profile.stem.contains(' ')
            && !profile.words.any(&[Total, Gross, Expense, Recovery, Cumulative]);
        (profile.words.has(Part) || is_sibling)
            && !profile.words.any(&[Earlier, Ceded, Net])
            && (*score >= NAMED || profile.words.any(&[Paid, Reserve]))
    };
    let mut heads: Vec<&(&Profile, f64)> = scored.iter().filter(is_head).collect();
    if heads.iter().any(|own| own.0.words.has(Incurred)) {
        heads.retain(|own| own.0.words.has(Incurred));
    }
    let parts: Vec<&Profile> = heads.iter().map(|own| own.0).collect();
    let best = heads.iter().map(|own| own.1).reduce(f64::max)?;
    let has_reserves = parts.iter().any(|own| own.words.has(Reserve));
    let is_new = |total: &Profile| {
        parts.iter().any(|own| own.index() == total.index()) || !adds_up(total, &parts)
    };
    (parts.len() > 1
        && parts.iter().all(|own| own.stamp == parts[0].stamp)
        && scored.iter().all(|own| is_new(own.0)))
    .then(|| {
        ColumnReading::of(
            parts.iter().map(|own| own.index()).collect(),
            if has_reserves { 97.0 } else { best + 9.0 },
        )
    })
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
                && adds_up(total, &[paid, reserve])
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
