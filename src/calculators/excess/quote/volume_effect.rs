//! Annual terms bite differently on years that were smaller or larger than the treaty year.

use crate::models::aggregate::poisson_mix;
use crate::models::contract::layer::Cover;

/// The difference that this makes to a burning cost, were each year's claims drawn from the `parts`
/// that all past claims have in the layer. `years` are their weights.
#[inline(never)]
pub fn volume_effect(years: &[f64], cover: &Cover, parts: &[f64]) -> f64 {
    const CELLS: usize = 1_024;
    let weights = || years.iter().copied().filter(|&weight| weight > 0.0);
    let all: f64 = years.iter().sum();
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
    let yearly = count / all;
    let past = weights().map(|weight| (-1.0 / all, weight * yearly));
    let gaps = poisson_mix(&survival[..CELLS], CELLS, &Vec::from_iter(past.chain([(1.0, yearly)])));
    // Without a cap, the part that grows with the weight cancels out.
    let (from, sign) =
        if cover.cap.is_finite() { (cover.deductible / step, 1.0) } else { (0.0, -1.0) };
    let covered = |(cell, gap): (u32, &f64)| gap * (f64::from(cell + 1) - from).clamp(0.0, 1.0);
    sign * step * (0..).zip(&gaps).map(covered).sum::<f64>()
}
