//! The losses to a layer as events in time, and whether they drift.

use crate::common::check;
use crate::common::error::{Result, Warning, ensure, warning};
use crate::common::input::times;
use crate::models::history::period::opening;
use crate::models::renewal::WaitFamily;
use crate::numerics::{StableSort, sorted};
use serde::Deserialize;
use tsify::Tsify;

/// Past losses, and the layer that they are put through.
#[derive(Debug, Clone, Default, Deserialize, Tsify)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub struct PastLosses {
    /// The day of each, as a year with a fraction or as a date like `2019-03-14`, in any order.
    #[serde(deserialize_with = "times::full_column")]
    #[tsify(type = "ArrayLike<number | string>")]
    pub times: Vec<f64>,
    /// What each cost.
    #[tsify(type = "ArrayLike<number>")]
    pub amounts: Vec<f64>,
    /// Whether only the year of each is known. The waits are then taken to be exponential.
    #[serde(default)]
    pub years_only: bool,
    /// Only the part of a loss above this counts.
    #[serde(default)]
    pub attachment: Option<f64>,
    /// The most that one loss counts for.
    #[serde(default)]
    pub limit: Option<f64>,
    /// When observation began. Earlier losses are left out. If absent, on the first day in the list.
    #[serde(default)]
    pub from: Option<f64>,
    /// When it ended. If absent, on the last day in the list.
    #[serde(default)]
    pub until: Option<f64>,
    /// The waits to price with. If absent, exponential, unless the data gives a reason to leave it.
    #[serde(default)]
    pub family: Option<WaitFamily>,
    /// The confidence of the pay-back period's interval. If absent, 90%.
    #[serde(default)]
    pub confidence: Option<f64>,
}

/// A loss to the layer, or all those of one day.
#[derive(Clone, Copy)]
pub(super) struct Event {
    pub time: f64,
    pub amount: f64,
}

/// The rows that lie in the period observed, in order. Losses that have only a year are spread evenly over it.
pub(super) fn listed(input: &PastLosses, warnings: &mut Vec<Warning>) -> Result<Vec<Event>> {
    check::same_length("times", input.times.len(), "amounts", input.amounts.len())?;
    let year: check::Check = |field, time| check::between(field, time, 1_600.0, 2_400.0);
    check::each("times", &input.times, year)?;
    check::each("amounts", &input.amounts, check::finite)?;
    let from = check::optional("from", input.from, year)?.unwrap_or(0.0);
    let until = check::optional("until", input.until, year)?.unwrap_or(f64::INFINITY);
    ensure!(until > from, "until", "ends-before-start", "The period must end after it starts.");
    let mut rows: Vec<Event> = input
        .times
        .iter()
        .zip(&input.amounts)
        .map(|(&time, &amount)| Event { time, amount })
        .collect();
    rows.stable_sort_by(|a, b| a.time.total_cmp(&b.time));
    if input.years_only {
        for year in rows.chunk_by_mut(|a, b| a.time.floor() == b.time.floor()) {
            let (start, count) = (year[0].time.floor(), year.len() as f64);
            // In a year that is observed in part, they lie in that part.
            let [first, last] = Some([start.max(from), until.min(start + 1.0)])
                .filter(|ends| ends[1] > ends[0])
                .unwrap_or([start, start + 1.0]);
            year.iter_mut().zip(0..).for_each(|(row, place)| {
                row.time = first + (last - first) * (f64::from(place) + 0.5) / count
            });
        }
    }
    let (inside, outside): (Vec<Event>, Vec<Event>) =
        rows.into_iter().partition(|row| (opening(from, 0)..=until).contains(&row.time));
    let inside = inside.into_iter().map(|row| Event { time: row.time.max(from), ..row }).collect();
    if !outside.is_empty() {
        warning!(
            warnings,
            "from",
            "losses-outside",
            "{count} {count:loss lies/losses lie} outside the period observed, with {amount:rough} in all, and {count:is/are} left out.",
            count = outside.len(),
            amount = outside.iter().map(|row| row.amount).sum::<f64>()
        );
    }
    Ok(inside)
}

/// The days with a loss to the layer, and how many losses they hold.
/// Losses of one day are one event, as a wait of zero has no likelihood in these families.
pub(super) fn in_layer(input: &PastLosses, listed: &[Event]) -> Result<(Vec<Event>, usize)> {
    let attachment = check::non_negative("attachment", input.attachment.unwrap_or(0.0))?;
    let limit = check::limit("limit", input.limit)?;
    let part = |row: &Event| Event { amount: (row.amount - attachment).min(limit), ..*row };
    let losses: Vec<Event> = listed.iter().map(part).filter(|loss| loss.amount > 0.0).collect();
    let events: Vec<Event> = losses
        .chunk_by(|a, b| a.time == b.time)
        .map(|day| Event { time: day[0].time, amount: day.iter().map(|loss| loss.amount).sum() })
        .collect();
    ensure!(
        events.len() >= 2 || attachment > 0.0,
        "amounts",
        "too-few-losses/list",
        "The list shows {days} {days:day/days} with a loss. It takes two to see a wait; with fewer, type a pay-back period.",
        days = events.len()
    );
    ensure!(
        events.len() >= 2,
        "attachment",
        "too-few-losses/layer",
        "The attachment leaves {days} {days:day/days} with a loss above it. It takes two to see a wait; with fewer, type a pay-back period.",
        days = events.len()
    );
    Ok((events, losses.len()))
}

/// Whether the events lie early or late in the time observed, by Laplace's test at three standard
/// deviations, widened for clustered waits.
pub(super) fn crowds_one_end(events: &[Event], from: f64, until: f64, cv: f64) -> bool {
    let offsets: f64 = events.iter().map(|event| (event.time - from) / (until - from) - 0.5).sum();
    offsets.abs() > 3.0 * cv.clamp(1.0, 1.5) * (events.len() as f64 / 12.0).sqrt()
}

/// Whether the later half of the events is larger or smaller than the earlier, by the Mann-Whitney
/// test at three standard deviations.
pub(super) fn has_trend(events: &[Event]) -> bool {
    let (earlier, later) = events.split_at(events.len() / 2);
    let earlier = sorted(earlier.iter().map(|event| event.amount));
    let beaten = |Event { amount: size, .. }: &Event| {
        0.5 * (earlier.partition_point(|x| x < size) + earlier.partition_point(|x| x <= size))
            as f64
    };
    let pairs = earlier.len() as f64 * later.len() as f64;
    (later.iter().map(beaten).sum::<f64>() - 0.5 * pairs).abs()
        > 3.0 * (pairs * (events.len() + 1) as f64 / 12.0).sqrt()
}
