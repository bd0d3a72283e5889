//! A rate that is the group's own average loss rate, between a floor and a cap: formulas 1a and 1b.

use crate::common::check;
use crate::common::error::{Result, Warning, ensure, error};
use crate::numerics::StableSort;
use serde::{Deserialize, Serialize};
use serde_with::skip_serializing_none;
use tsify::Tsify;

/// The input of [`moving_average_rate`].
#[derive(Debug, Clone, Default, Deserialize, Tsify)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub struct MovingAverageInput {
    /// The past years, in any order.
    #[tsify(type = "ArrayLike<number>")]
    pub years: Vec<f64>,
    /// The loss of each.
    #[tsify(type = "ArrayLike<number>")]
    pub losses: Vec<f64>,
    /// The sum insured of each.
    #[tsify(type = "ArrayLike<number>")]
    pub sums_insured: Vec<f64>,
    /// The least rate, as a share of the sum insured.
    pub floor: f64,
    /// The greatest.
    pub cap: f64,
    /// How many of the latest years count. If absent, all.
    #[serde(default)]
    pub window: Option<u32>,
    /// If absent, that of the last year.
    #[serde(default)]
    pub next_sum_insured: Option<f64>,
}

/// The result of [`moving_average_rate`]. Its figures are for the next year.
#[derive(Debug, Clone, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct MovingAverage {
    /// The past years in order, and then the next.
    pub years: Vec<RatedYear>,
    /// The average loss rate: formula 1a.
    pub average: f64,
    /// The average loss rate, held between floor and cap: formula 1b.
    pub rate: f64,
    /// The rate times the sum insured.
    pub premium: f64,
    /// As a refund clause: the premium at the cap.
    pub gross_premium: f64,
    /// The loss that the average stands for.
    pub average_loss: f64,
    /// What the clause refunds.
    pub refund: f64,
    /// The most that it refunds.
    pub greatest_refund: f64,
    /// k' of formula 2a, with the same least and greatest premium.
    pub refund_share: f64,
    /// The net premium under that: formula 2b.
    pub premium_under_clause: f64,
    /// What to know before relying on the result.
    pub warnings: Vec<Warning>,
}

/// A year, and the rate that the years before it give.
#[skip_serializing_none]
#[derive(Debug, Clone, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct RatedYear {
    /// The calendar year.
    pub year: f64,
    /// Its sum insured.
    pub sum_insured: f64,
    /// The loss of that year.
    pub loss: Option<f64>,
    /// The one over the other.
    pub loss_rate: Option<f64>,
    /// The average loss rate before it.
    pub average: Option<f64>,
    /// The rate charged.
    pub rate: Option<f64>,
}

/// Rates a group by its own average loss rate, between a floor and a cap.
pub fn moving_average_rate(input: &MovingAverageInput) -> Result<MovingAverage> {
    let MovingAverageInput { years, losses, sums_insured, .. } = input;
    check::length("losses", losses.len(), 1, 1_000)?;
    check::same_length("years", years.len(), "losses", losses.len())?;
    check::same_length("sumsInsured", sums_insured.len(), "losses", losses.len())?;
    check::each("years", years, check::finite)?;
    check::each("losses", losses, check::non_negative)?;
    check::each("sumsInsured", sums_insured, check::positive)?;
    let (floor, cap) =
        (check::non_negative("floor", input.floor)?, check::positive("cap", input.cap)?);
    ensure!(cap >= floor, "cap", "cap-below-floor", "The cap must be at least the floor.");
    ensure!(
        input.window != Some(0),
        "window",
        "empty-window",
        "The window must be at least 1 year."
    );

    let mut order: Vec<usize> = (0..years.len()).collect();
    order.stable_sort_by(|&a, &b| years[a].total_cmp(&years[b]));
    if let Some(pair) =
        order.windows(2).find(|pair| years[pair[0]].floor() == years[pair[1]].floor())
    {
        return Err(error!(
            format!("years.{}", pair[1]),
            "row-repeats-year", "The year repeats an earlier row's. Give one row a year."
        ));
    }
    // A year without a row is still a year of the window.
    let average_before = |year: f64| {
        let window = input.window.map_or(f64::INFINITY, f64::from);
        let counted = || {
            order
                .iter()
                .filter(|&&row| (1.0..=window).contains(&(year.floor() - years[row].floor())))
        };
        let insured: f64 = counted().map(|&row| sums_insured[row]).sum();
        (insured > 0.0).then(|| counted().map(|&row| losses[row]).sum::<f64>() / insured)
    };
    let rated = |year: f64, sum_insured: f64, loss: Option<f64>| {
        let average = average_before(year);
        let rate = average.map(|average| average.clamp(floor, cap));
        RatedYear {
            year: year.floor(),
            sum_insured,
            loss,
            loss_rate: loss.map(|loss| loss / sum_insured),
            average,
            rate,
        }
    };
    let last = order[order.len() - 1];
    let next =
        check::positive("nextSumInsured", input.next_sum_insured.unwrap_or(sums_insured[last]))?;
    let past = order.iter().map(|&row| rated(years[row], sums_insured[row], Some(losses[row])));
    let average = average_before(years[last] + 1.0).unwrap_or(losses[last] / sums_insured[last]);
    Ok(MovingAverage {
        years: past.chain([rated(years[last] + 1.0, next, None)]).collect(),
        average,
        rate: average.clamp(floor, cap),
        premium: average.clamp(floor, cap) * next,
        gross_premium: cap * next,
        average_loss: average * next,
        refund: (cap - average.clamp(floor, cap)) * next,
        greatest_refund: (cap - floor) * next,
        refund_share: 1.0 - floor / cap,
        premium_under_clause: (floor + average).min(cap) * next,
        warnings: Vec::new(),
    })
}
