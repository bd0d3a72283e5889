//! Warnings about where a layer lies: against the data, the policies and the other layers.

use crate::calculators::excess::treaty::Treaty;
use crate::models::contract::layer::Cover;

use crate::common::error::{Warning, warning};

pub fn warn(treaty: &Treaty, place: usize, warnings: &mut Vec<Warning>) {
    let (cover, tail) = (&treaty.tower.covers[place], treaty.source.tail());
    let seen = tail.and_then(|own| own.largest());
    // The averaged tail has that risk in its price and in its range.
    let largest = seen
        .filter(|_| tail.is_some_and(|own| own.tail.severity().is_some()))
        .unwrap_or(f64::INFINITY);
    if cover.attachment >= largest {
        warning!(
            warnings,
            "attachment",
            "beyond-data/attachment",
            "The layer attaches above the largest claim known, {largest:rough}. There the price rests on the choice of family, not on data.",
            largest
        );
    } else if cover.top() > 3.0 * largest {
        warning!(
            warnings,
            "limit",
            "beyond-data/limit",
            "The layer reaches far beyond the largest claim known, {largest:rough}. There the price rests on the choice of family, not on data.",
            largest
        );
    }
    if let Some(seen) = seen.filter(|_| largest.is_infinite())
        && cover.attachment > 100.0 * seen
    {
        warning!(
            warnings,
            "attachment",
            "far-above-data",
            "The layer attaches at over a hundred times the largest claim, {largest:rough}. Check that both are in the same unit: the claims may be in thousands or millions.",
            largest = seen
        );
    }
    let highest =
        treaty.limit_profile.as_ref().map(|own| own.limits.iter().copied().fold(0.0, f64::max));
    if let Some(limit) = highest.filter(|&limit| cover.attachment >= limit) {
        warning!(
            warnings,
            "attachment",
            "above-every-limit",
            "The layer attaches above the highest policy limit, {limit}, so no claim can reach it. If next year's limits are higher, enter them.",
            limit
        );
    }
    if highest.is_none()
        && treaty.history().is_some_and(|(past, _)| cover.top() > past.policy_limit)
    {
        warning!(
            warnings,
            "limit",
            "beyond-policy-limit",
            "The layer reaches beyond the policy limit. It is priced as if claims were no longer cut off there."
        );
    }
    let starts_within =
        |lower: &Cover, upper: &Cover| lower.attachment < upper.top() * (1.0 - 1e-12);
    if treaty.tower.covers[..place]
        .iter()
        .any(|earlier| starts_within(cover, earlier) && starts_within(earlier, cover))
    {
        warning!(
            warnings,
            "attachment",
            "layers-overlap",
            "The layer overlaps an earlier one, so the total pays part of a claim twice."
        );
    }
}
