//! What a layer would have cost on the past claims themselves, without any model.

use super::counts::{CountAbove, area};
use super::evidence::{Evidence, Source};
use super::study::Study;
use super::terms::Cover;
use super::time_line::{PastClaim, TimeLine};
use super::years::Year;
use crate::models::aggregate::poisson_mix;
use serde::Serialize;
use serde_with::skip_serializing_none;
use tsify::Tsify;

/// A past year, as if it were the treaty year.
#[skip_serializing_none]
#[derive(Debug, Clone, Default, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct PastYear {
    /// The calendar year in which it starts.
    pub year: f64,
    /// The factor on its claims.
    pub index: f64,
    /// How many treaty years it is worth: 0 if it is left out.
    pub weight: f64,
    /// How much of it was observed.
    pub share: f64,
    /// The share of its claims that is known by now.
    pub reported: f64,
    /// The sum of its claims as they stand in the list.
    pub claims: f64,
    /// That sum, indexed.
    pub indexed: f64,
    /// That, over the reported share.
    pub developed: f64,
    /// Its premium at the prices and rates of the treaty year, if that year's is known.
    pub premium: Option<f64>,
    /// Its indexed loss to each layer, before annual terms.
    pub losses: Vec<f64>,
    /// Their sum over its weight: what a treaty year like it would cost.
    pub as_if: Option<f64>,
    /// That over the subject premium.
    pub rate: Option<f64>,
    /// How many of its claims reach a layer.
    pub count: u32,
    /// Their part in the layers, indexed.
    pub loss: f64,
    /// That, after the annual terms.
    pub cost: f64,
}

/// A past claim that reaches a layer.
#[skip_serializing_none]
#[derive(Debug, Clone, Serialize, Tsify)]
#[non_exhaustive]
pub struct LayerClaim {
    /// Its place in the list, from 0.
    pub place: u32,
    /// The year that it counts to.
    pub year: Option<f64>,
    /// Its amount in the list.
    pub reported: f64,
    /// That at the prices of the treaty year.
    pub indexed: f64,
    /// Its part in each layer.
    pub losses: Vec<f64>,
}

#[derive(Default)]
pub struct BurningCost {
    /// Before annual terms and development.
    pub undeveloped: Vec<f64>,
    /// The yearly cost of each layer, unless the data cannot tell.
    pub layers: Vec<Option<f64>>,
    pub years: Vec<PastYear>,
}

pub fn burning_cost(study: &Study) -> BurningCost {
    let (covers, growth) = (&study.covers, study.growth.in_all);
    let layers = match study.evidence.as_ref().map(|evidence| &evidence.source) {
        Some(Source::Claims(time_line)) => {
            return of_claims(time_line, covers, growth, study.input.subject_premium);
        }
        Some(Source::Counts { table, rows }) => {
            covers.iter().map(|cover| Some(of_counts(rows, cover, growth)? / table.years)).collect()
        }
        None => vec![None; covers.len()],
    };
    BurningCost { layers, ..BurningCost::default() }
}

pub fn largest_claims(study: &Study) -> Vec<LayerClaim> {
    let Some(past) = study.evidence.as_ref().and_then(Evidence::time_line) else {
        return Vec::new();
    };
    let growth = study.growth.in_all;
    let (is_whole, most) =
        if study.input.details.every_claim { (true, 50_000) } else { (false, 500) };
    let mut reaching: Vec<PastClaim> = past
        .claims()
        .filter(|claim| {
            is_whole || study.covers.iter().any(|cover| claim.amount * growth > cover.attachment)
        })
        .collect();
    if reaching.len() > most {
        reaching.select_nth_unstable_by(most, |a, b| b.amount.total_cmp(&a.amount));
        reaching.truncate(most);
    }
    reaching.sort_by(|a, b| b.amount.total_cmp(&a.amount));
    let described = |claim: PastClaim| LayerClaim {
        place: claim.row as u32,
        year: claim.year.map(|year| past.years[year].label),
        reported: claim.reported,
        indexed: claim.amount * growth,
        losses: study.covers.iter().map(|cover| cover.part_of(claim.amount * growth)).collect(),
    };
    reaching.into_iter().map(described).collect()
}

fn of_claims(
    time_line: &TimeLine,
    covers: &[Cover],
    growth: f64,
    subject_premium: Option<f64>,
) -> BurningCost {
    let blank = |(place, year): (usize, &Year)| PastYear {
        share: time_line.period.as_ref().map_or(1.0, |period| period.share(place)),
        year: year.label,
        index: year.index * growth,
        weight: year.weight,
        reported: year.reported,
        premium: subject_premium.filter(|_| year.weight > 0.0).map(|subject| subject * year.volume),
        ..PastYear::default()
    };
    let mut years: Vec<PastYear> = time_line.years.iter().enumerate().map(blank).collect();
    for (claim, year) in time_line.claims().filter_map(|claim| Some((claim, claim.year?))) {
        years[year].claims += claim.reported;
        years[year].indexed += claim.amount * growth;
    }
    let undeveloped_weight: f64 = time_line
        .period
        .iter()
        .flat_map(|period| {
            time_line
                .years
                .iter()
                .enumerate()
                .filter(|(_, year)| year.weight > 0.0)
                .map(|(place, year)| period.share(place) * year.volume)
        })
        .sum();
    let mut undeveloped = Vec::new();
    let lowest = covers.iter().map(|cover| cover.attachment).fold(f64::INFINITY, f64::min);
    let reaching: Vec<_> =
        time_line.claims().filter(|claim| claim.amount * growth > lowest).collect();
    reaching.iter().filter_map(|claim| claim.year).for_each(|year| years[year].count += 1);

    let layer = |cover: &Cover| {
        let part = |claim: &PastClaim| cover.part_of(claim.amount * growth);
        let (mut losses, mut undated) = (vec![0.0; years.len()], 0.0);
        for claim in &reaching {
            *claim.year.map_or(&mut undated, |year| &mut losses[year]) += part(claim);
        }
        if years.is_empty() {
            // Annual terms cannot be applied to claims whose years are unknown.
            return (!cover.has_annual_terms()).then_some(undated / time_line.weight);
        }
        undeveloped.push((losses.iter().sum::<f64>() + undated) / undeveloped_weight);
        let mut total = 0.0;
        for (year, loss) in years.iter_mut().zip(losses) {
            // Claims without a date are spread over the years by their weight.
            let cost = cover.paid(loss + undated * year.weight / time_line.weight);
            year.losses.push(loss);
            year.loss += loss;
            year.cost += cost;
            total += cost;
        }
        let parts: Vec<f64> = reaching.iter().map(part).filter(|&part| part > 0.0).collect();
        Some(
            (total / time_line.weight + volume_effect(time_line, cover, &parts))
                .clamp(0.0, cover.cap),
        )
    };
    let layers = covers.iter().map(layer).collect();
    for year in &mut years {
        year.developed = year.indexed / year.reported;
        year.as_if = (year.weight > 0.0).then(|| year.loss / year.weight);
        year.rate = year.as_if.zip(subject_premium).map(|(loss, subject)| loss / subject);
    }
    BurningCost { undeveloped, layers, years }
}

/// Annual terms bite differently on years that were smaller or larger than the treaty year. This is
/// the difference that they make, were each year's claims drawn from all the past ones.
#[inline(never)]
fn volume_effect(time_line: &TimeLine, cover: &Cover, parts: &[f64]) -> f64 {
    const CELLS: usize = 1_024;
    let weights = || time_line.years.iter().map(|year| year.weight).filter(|&weight| weight > 0.0);
    if !cover.has_annual_terms() || parts.is_empty() || weights().all(|weight| weight == 1.0) {
        return 0.0;
    }
    // The terms cannot tell apart claims that reach beyond them, so those share the last cell.
    let reach = if cover.cap.is_finite() { cover.deductible + cover.cap } else { cover.deductible };
    let (step, count) = (reach / CELLS as f64, parts.len() as f64);
    // Each claim is split between the two points of the grid around it.
    let mut survival = vec![0.0; CELLS + 1];
    for place in parts.iter().map(|part| part.min(reach) / step) {
        let cell = (place as usize).min(CELLS);
        survival[cell] += place.fract() / count;
        if let Some(before) = cell.checked_sub(1) {
            survival[before] += (1.0 - place.fract()) / count;
        }
    }
    (0..CELLS).rev().for_each(|cell| survival[cell] += survival[cell + 1]);
    let yearly = count / time_line.weight;
    let past = weights().map(|weight| (-1.0 / time_line.weight, weight * yearly));
    let gaps = poisson_mix(&survival[..CELLS], CELLS, &Vec::from_iter(past.chain([(1.0, yearly)])));
    // Without a cap, the part that grows with the weight cancels out.
    let (from, sign) =
        if cover.cap.is_finite() { (cover.deductible / step, 1.0) } else { (0.0, -1.0) };
    let covered = |(cell, gap): (u32, &f64)| gap * (f64::from(cell + 1) - from).clamp(0.0, 1.0);
    sign * step * (0..).zip(&gaps).map(covered).sum::<f64>()
}

/// A table tells only about a layer that lies within it, and has no annual terms.
fn of_counts(rows: &[CountAbove], cover: &Cover, growth: f64) -> Option<f64> {
    let (first, last) = (rows[0], rows[rows.len() - 1]);
    let (from, to) = (cover.attachment / growth, cover.top() / growth);
    if cover.has_annual_terms() || from < first.amount || to > last.amount && last.count > 0.0 {
        return None;
    }
    let bands = rows
        .iter()
        .zip(&rows[1..])
        .filter(|(lower, upper)| upper.amount > from && lower.amount < to);
    let areas = bands
        .map(|(&lower, &upper)| area(lower, upper, from.max(lower.amount), to.min(upper.amount)));
    Some(growth * areas.fold(0.0, |sum, area| sum + area))
}
