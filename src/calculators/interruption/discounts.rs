//! A site's premium for other waiting and indemnity periods.

use super::cover::Periods;
use super::premium::{InterruptionInput, InterruptionPremium, interruption_premium};
use crate::common::error::{Result, warning};
use crate::common::{check, words};
use crate::models::renewal::{WaitingTime, Waits};
use crate::models::severity::Severity;
use crate::numerics::{Curve, curve, evenly};
use serde::{Deserialize, Serialize};
use tsify::Tsify;

#[derive(Debug, Clone, Deserialize, Tsify)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub struct DiscountsInput {
    pub site: InterruptionInput,
    pub waiting_periods: Vec<f64>,
    pub indemnity_periods: Vec<f64>,
    /// The longest duration seen, if the curves come from data.
    #[serde(default)]
    pub longest: Option<f64>,
}

#[derive(Debug, Clone, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Discounts {
    pub site: InterruptionPremium,
    /// A row for each waiting period. None where it is no shorter than the indemnity period.
    #[tsify(type = "(number | null)[][]")]
    pub premiums: Vec<Vec<Option<f64>>>,
    /// Against the site's own premium.
    #[tsify(type = "(number | null)[][]")]
    pub changes: Vec<Vec<Option<f64>>>,
    /// The premium by waiting period in days, and by indemnity period in months.
    pub by_waiting: Curve,
    pub by_indemnity: Curve,
    /// For each peril, P(U > c) by c in days.
    pub durations: Vec<Curve>,
}

pub fn discount_grid(input: &DiscountsInput) -> Result<Discounts> {
    let (site, mut priced) = (input.site.checked()?, interruption_premium(&input.site)?);
    for (field, periods) in
        [("waitingPeriods", &input.waiting_periods), ("indemnityPeriods", &input.indemnity_periods)]
    {
        check::length(field, periods.len(), 1, 20)?;
        check::each(field, periods, |field, period| {
            check::between(field, check::non_negative(field, period)?, 0.0, 1_000.0)
        })?;
    }
    let own = site.periods;
    let premium =
        |waiting: f64, indemnity: f64| site.premium(&Periods { waiting, indemnity, ..own });
    let row = |&waiting: &f64| {
        input
            .indemnity_periods
            .iter()
            .map(|&indemnity| (waiting < indemnity).then(|| premium(waiting, indemnity)))
            .collect()
    };
    let premiums: Vec<Vec<Option<f64>>> = input.waiting_periods.iter().map(row).collect();
    let change = |other: &Option<f64>| {
        other.map(|other| other / priced.premium - 1.0).filter(|change| change.is_finite())
    };
    let changes = premiums.iter().map(|row| row.iter().map(change).collect()).collect();

    let last = |periods: &[f64], own: f64| periods.iter().copied().fold(own, f64::max);
    let (last_wait, last_cover) = (
        last(&input.waiting_periods, own.waiting).min(own.indemnity),
        last(&input.indemnity_periods, own.indemnity),
    );
    if let Some(longest) = input.longest.filter(|&longest| longest < last_cover) {
        warning!(
            priced.warnings,
            "beyond-longest-duration",
            "{} beyond the longest duration seen, {} days. The data puts no price on cover past that, which does not make it free.",
            if longest < own.indemnity {
                "The indemnity period runs"
            } else {
                "The grid's longer indemnity periods run"
            },
            words::roughly(365.0 * longest)
        );
    }
    let squared = |from: f64, to: f64| {
        evenly(0.0, 1.0, 30).map(move |share| from + (to - from) * share * share)
    };
    Ok(Discounts {
        by_waiting: curve(squared(0.0, 365.0 * last_wait), |days| {
            premium(days / 365.0, own.indemnity)
        }),
        by_indemnity: curve(squared(12.0 * own.waiting, 12.0 * last_cover), |months| {
            premium(own.waiting, months / 12.0)
        }),
        durations: site
            .risks
            .iter()
            .map(|risk| {
                curve(squared(0.0, 365.0 * last_cover), |days| risk.duration.survival(days / 365.0))
            })
            .collect(),
        site: priced,
        premiums,
        changes,
    })
}

/// A duration distribution from its family, mean and spread, which is how people think of one.
pub fn typed_duration(input: &WaitingTime) -> Result<Severity> {
    Ok(Waits::new(input)?.severity.scaled(input.mean))
}
