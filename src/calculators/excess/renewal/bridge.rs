//! From last year's price to this year's, one cause at a time.
//!
//! Each step changes one part of last year's input to this year's, and prices again. So the steps add
//! up exactly, and what two causes do together counts to the later.

use super::matching::{self, ClaimChange, Numbered};
use crate::calculators::excess::input::{Details, TreatyInput};
use crate::calculators::excess::price::{TreatyPrice, price_treaty};
use crate::common::error::{Result, Warning, error, warning};
use crate::models::history::ByYear;
use crate::models::loss_source::input::Experience;
use serde::{Deserialize, Serialize};
use tsify::Tsify;

const LISTED: usize = 500;

/// The input of [`bridge_treaty`].
#[derive(Debug, Clone, Default, Deserialize, Tsify)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub struct BridgeInput {
    /// Last year's treaty, with its `experience`.
    pub before: TreatyInput,
    /// This year's treaty, with its `experience`.
    pub after: TreatyInput,
    /// The number of each of last year's claims. Without numbers, claims are matched by their times.
    #[serde(default)]
    pub numbers_before: Vec<String>,
    /// The number of each of this year's claims.
    #[serde(default)]
    pub numbers_after: Vec<String>,
}

/// The causes, in the order in which they are taken.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum BridgeCause {
    /// This year's premium, exposure and profile, at last year's prices.
    Volume,
    /// The step to this treaty year, at last year's rates of inflation.
    Inflation,
    /// The claims that are new, with the time observed and the age that each year has gained.
    NewClaims,
    /// Known claims at their new amounts, and those that vanished.
    Moves,
    /// The layers.
    Terms,
    /// All else.
    Assumptions,
}

/// The price of all the layers together, or a change in it.
#[derive(Debug, Clone, Copy, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct BridgeFigures {
    /// The expected loss.
    pub expected_loss: f64,
    /// The premium.
    pub premium: f64,
}

/// What one cause adds.
#[derive(Debug, Clone, Copy, Serialize, Tsify)]
#[non_exhaustive]
pub struct BridgeStep {
    /// The cause.
    pub cause: BridgeCause,
    /// What it adds to the price.
    pub change: BridgeFigures,
}

/// The result of [`bridge_treaty`].
#[derive(Debug, Clone, Serialize, Tsify)]
#[non_exhaustive]
pub struct Bridge {
    /// Last year's price.
    pub before: BridgeFigures,
    /// The steps, in their order.
    pub steps: Vec<BridgeStep>,
    /// This year's price.
    pub after: BridgeFigures,
    /// Up to 500 claims that differ: those that vanished, and then the largest changes.
    pub claims: Vec<ClaimChange>,
    /// What to know before relying on the result.
    pub warnings: Vec<Warning>,
}

/// Leads from last year's price of a treaty to this year's.
pub fn bridge_treaty(input: &BridgeInput) -> Result<Bridge> {
    let (first, old) = priced("before", &input.before, &input.numbers_before)?;
    let (last, new) = priced("after", &input.after, &input.numbers_after)?;
    let places = matching::matched(old, new)?;
    let [volume, inflation] = in_two_steps(input, [&first, &last], [old.list, new.list]);
    let moves = TreatyInput {
        experience: Some(revalued(old.list, new.list, &places)),
        ..inflation.clone()
    };
    let moved = price(&moves).ok();
    let with_new = with_new_claims(
        old.list,
        moves.experience.as_ref().unwrap_or(new.list),
        &places,
        moved.as_ref(),
    );
    let new_claims = TreatyInput { experience: Some(with_new), ..inflation.clone() };
    let terms = TreatyInput {
        layers: input.after.layers.clone(),
        index_clause: input.after.index_clause,
        ..moves
    };

    let figures = |price: &TreatyPrice| BridgeFigures {
        expected_loss: price.total.expected_loss,
        premium: price.total.premium,
    };
    let (mut steps, mut warnings, mut reached) = (Vec::new(), Vec::new(), figures(&first));
    let after = figures(&last);
    for (cause, price) in [
        (BridgeCause::Volume, price(&volume).ok()),
        (BridgeCause::Inflation, price(&inflation).ok()),
        (BridgeCause::NewClaims, price(&new_claims).ok()),
        (BridgeCause::Moves, moved),
        (BridgeCause::Terms, price(&terms).ok()),
        (BridgeCause::Assumptions, Some(last)),
    ] {
        let Some(next) = price.as_ref().map(figures) else { continue };
        let change = BridgeFigures {
            expected_loss: next.expected_loss - reached.expected_loss,
            premium: next.premium - reached.premium,
        };
        steps.push(BridgeStep { cause, change });
        reached = next;
    }
    if steps.len() < 6 {
        warning!(
            warnings,
            "before",
            "steps-joined",
            "Last year's assumptions cannot price every step on this year's data. A step that is missing is within the next one."
        );
    }
    let mut claims = matching::changes(old, new, &places);
    let vanished: Vec<&ClaimChange> = claims.iter().filter(|claim| claim.after.is_none()).collect();
    if !vanished.is_empty() {
        let amount: f64 = vanished.iter().filter_map(|claim| claim.before).sum();
        warning!(
            warnings,
            "after.experience.claims",
            "claims-vanished",
            "{count} of last year's claims {count:is/are} no longer listed, with {amount:rough} in all. Ask why.",
            count = vanished.len(),
            amount
        );
    }
    if old.numbers.is_empty() || new.numbers.is_empty() {
        warning!(
            warnings,
            "numbersAfter",
            "matched-by-time",
            "The claims have no numbers in one of the lists, so they were matched by their dates."
        );
    }
    claims.truncate(LISTED);
    Ok(Bridge { before: figures(&first), steps, after, claims, warnings })
}

fn price(treaty: &TreatyInput) -> Result<TreatyPrice> {
    let price = price_treaty(&TreatyInput {
        details: Details { doubt: Some(false), ..Details::default() },
        ..treaty.clone()
    })?;
    Some(price)
        .filter(|price| price.total.premium.is_finite())
        .ok_or_else(|| error!("layers", "no-finite-price", "A bridge needs a finite price."))
}

fn priced<'a>(
    field: &str,
    treaty: &'a TreatyInput,
    numbers: &'a [String],
) -> Result<(TreatyPrice, Numbered<'a>)> {
    let list = treaty
        .experience
        .as_ref()
        .ok_or_else(|| error!(format!("{field}.experience"), "missing", "The value is missing."))?;
    Ok((price(treaty).map_err(|error| error.within(field))?, Numbered { list, numbers }))
}

/// Last year's input with this year's volume, and then at this year's prices too.
fn in_two_steps(
    BridgeInput { before, after, .. }: &BridgeInput,
    prices: [&TreatyPrice; 2],
    [old, new]: [&Experience; 2],
) -> [TreatyInput; 2] {
    let year_of = |treaty: &TreatyInput, price: &TreatyPrice| {
        treaty.treaty_year.or(price.years.last().map(|last| last.year + 1.0))
    };
    let (then, now) = (year_of(before, prices[0]), year_of(after, prices[1]));
    let rate = before.premium_inflation.or(before.inflation).unwrap_or(0.0);
    let growth = (1.0 + rate).powf(now.zip(then).map_or(0.0, |(now, then)| now - then));
    let mut profile = after
        .profile
        .clone()
        .zip(before.profile.clone())
        .map(|(new, old)| new.with_assumptions_of(old));
    let by_year = |index: &Experience| {
        joined(old.by_year.as_ref(), new.by_year.as_ref(), index.by_year.as_ref())
    };
    let inflation = TreatyInput {
        experience: Some(Experience { by_year: by_year(new), ..old.clone() }),
        treaty_year: now,
        subject_premium: after.subject_premium,
        exposure: after.exposure,
        profile: profile.clone(),
        ..before.clone()
    };
    profile.iter_mut().for_each(|profile| profile.scale_amounts(1.0 / growth));
    let volume = TreatyInput {
        experience: Some(Experience { by_year: by_year(old), ..old.clone() }),
        treaty_year: then,
        subject_premium: after.subject_premium.map(|premium| premium / growth),
        profile,
        ..inflation.clone()
    };
    [volume, inflation]
}

/// This year's volumes, and last year's for years that are no longer listed.
fn joined(old: Option<&ByYear>, new: Option<&ByYear>, indexed: Option<&ByYear>) -> Option<ByYear> {
    let years = crate::numerics::distinct(
        old.iter().chain(&new).flat_map(|table| &table.years).map(|year| year.floor()),
    );
    let column = |tables: [Option<&ByYear>; 2], own: fn(&ByYear) -> &[Option<f64>]| {
        let entry = |year: &f64| {
            tables.iter().flatten().find_map(|table| {
                *own(table).get(table.years.iter().position(|own| own.floor() == *year)?)?
            })
        };
        years.iter().map(entry).collect()
    };
    old.or(new).map(|_| ByYear {
        premium: column([new, old], |table| &table.premium),
        exposure: column([new, old], |table| &table.exposure),
        index: column([indexed, None], |table| &table.index),
        reported: column([old, None], |table| &table.reported),
        years: years.clone(),
    })
}

/// This year's claims under last year's assumptions.
fn revalued(old: &Experience, new: &Experience, places: &[Option<usize>]) -> Experience {
    let Experience {
        claims,
        times,
        from,
        to,
        years,
        policy_limits,
        valuations,
        by_year,
        reporting_threshold,
        ..
    } = new.clone();
    let left_out_claims =
        old.left_out_claims.iter().filter_map(|&row| Some(places[row as usize]? as u32)).collect();
    let left_out_years = old
        .left_out_years
        .iter()
        .copied()
        .filter(|&year| from.is_none_or(|from| year >= from.floor()))
        .collect();
    let develop = old.develop && valuations.len() > 1;
    Experience {
        claims,
        times,
        from,
        to,
        years,
        policy_limits,
        valuations,
        by_year,
        reporting_threshold,
        left_out_claims,
        left_out_years,
        reported_by_age: if develop { old.reported_by_age.clone() } else { Vec::new() },
        develop,
        ..old.clone()
    }
}

/// Last year's claims as they then stood and the new ones, with the shares that are reported by now.
fn with_new_claims(
    old: &Experience,
    revalued: &Experience,
    places: &[Option<usize>],
    price: Option<&TreatyPrice>,
) -> Experience {
    let added = matching::new_rows(places, revalued.claims.len());
    let sparse = |column: fn(&Experience) -> &[Option<f64>]| -> Vec<Option<f64>> {
        let entry = |list, row: usize| column(list).get(row).copied().flatten();
        let all = (0..places.len())
            .map(|row| entry(old, row))
            .chain(added.iter().map(|&row| entry(revalued, row)));
        all.filter(|_| !column(old).is_empty() || !column(revalued).is_empty()).collect()
    };
    let mut by_year = revalued.by_year.clone();
    if let Some(years) = price.map(|price| &price.years).filter(|_| revalued.develop) {
        let table = by_year.get_or_insert_with(|| ByYear {
            years: years.iter().map(|own| own.year).collect(),
            ..ByYear::default()
        });
        let share =
            |year: &f64| Some(years.iter().find(|own| own.year == year.floor())?.reported.min(2.0));
        table.reported = table.years.iter().map(share).collect();
    }
    Experience {
        claims: old
            .claims
            .iter()
            .copied()
            .chain(added.iter().map(|&row| revalued.claims[row]))
            .collect(),
        times: sparse(|list| &list.times),
        policy_limits: sparse(|list| &list.policy_limits),
        left_out_claims: old.left_out_claims.clone(),
        valuations: Vec::new(),
        develop: false,
        reported_by_age: Vec::new(),
        by_year,
        ..revalued.clone()
    }
}
