//! A rate that is the group's own average loss rate, between a floor and a cap: formulas 1a and 1b.

use crate::common::check;
use crate::common::error::{Error, Result, ensure};
use serde::{Deserialize, Serialize};
use serde_with::skip_serializing_none;
use tsify::Tsify;

#[derive(Debug, Clone, Deserialize, Tsify)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub struct MovingAverageInput {
    /// For each past year, in any order.
    #[tsify(type = "ArrayLike<number>")]
    pub years: Vec<f64>,
    #[tsify(type = "ArrayLike<number>")]
    pub losses: Vec<f64>,
    #[tsify(type = "ArrayLike<number>")]
    pub sums_insured: Vec<f64>,
    pub floor: f64,
    pub cap: f64,
    /// How many of the latest years count. By default, all.
    #[serde(default)]
    pub window: Option<u32>,
    /// By default, that of the last year.
    #[serde(default)]
    pub next_sum_insured: Option<f64>,
}

#[derive(Debug, Clone, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct MovingAverage {
    /// The past years in order, and then the next.
    pub years: Vec<RatedYear>,
    /// For the next year: the average loss rate (1a), the rate (1b), and the premium.
    pub average: f64,
    pub rate: f64,
    pub premium: f64,
    /// As a refund clause: the premium at the cap, the loss that the average stands for, and the most refunded.
    pub gross_premium: f64,
    pub average_loss: f64,
    pub greatest_refund: f64,
    /// k' of his formula 2a with the same least and greatest premium, and its net premium (2b).
    pub refund_share: f64,
    pub premium_under_clause: f64,
}

#[skip_serializing_none]
#[derive(Debug, Clone, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct RatedYear {
    pub year: f64,
    pub sum_insured: f64,
    pub loss: Option<f64>,
    pub loss_rate: Option<f64>,
    /// From the years before it, if there are any.
    pub average: Option<f64>,
    pub rate: Option<f64>,
}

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
    ensure!(cap >= floor, "cap", "must be at least the floor");
    ensure!(input.window != Some(0), "window", "must be at least 1 year");

    let mut order: Vec<usize> = (0..years.len()).collect();
    order.sort_by(|&a, &b| years[a].total_cmp(&years[b]));
    if let Some(pair) =
        order.windows(2).find(|pair| years[pair[0]].floor() == years[pair[1]].floor())
    {
        return Err(Error::new(
            format!("years.{}", pair[1]),
            "repeats an earlier row's. Give one row a year",
        ));
    }
    let average_before = |place: usize| {
        let counted = &order
            [place.saturating_sub(input.window.map_or(place, |window| window as usize))..place];
        counted.iter().map(|&row| losses[row]).sum::<f64>()
            / counted.iter().map(|&row| sums_insured[row]).sum::<f64>()
    };
    let rated = |place: usize, year: f64, sum_insured: f64, loss: Option<f64>| {
        let average = (place > 0).then(|| average_before(place));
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
    let past = order
        .iter()
        .enumerate()
        .map(|(place, &row)| rated(place, years[row], sums_insured[row], Some(losses[row])));
    let average = average_before(order.len());
    Ok(MovingAverage {
        years: past.chain([rated(order.len(), years[last] + 1.0, next, None)]).collect(),
        average,
        rate: average.clamp(floor, cap),
        premium: average.clamp(floor, cap) * next,
        gross_premium: cap * next,
        average_loss: average * next,
        greatest_refund: (cap - floor) * next,
        refund_share: 1.0 - floor / cap,
        premium_under_clause: (floor + average).min(cap) * next,
    })
}
