//! The pay-back period, the size of a loss and the kind of waits, from a list of dated losses.

use crate::common::check;
use crate::common::error::{Result, Warning, ensure, error, warning};
use crate::common::input::times;
use crate::common::notation::date::Date;
use crate::models::interval::Interval;
use crate::models::renewal::{WaitFamily, Waits};
use crate::models::severity::Severity;
use crate::models::severity::fit::{self, Family, Observations, Seen};
use crate::numerics::special::normal_survival;
use crate::numerics::{Curve, mean_and_deviation, sorted};
use serde::{Deserialize, Serialize};
use serde_with::skip_serializing_none;
use tsify::Tsify;

/// Past losses, and the layer that they are put through.
#[derive(Debug, Clone, Default, Deserialize, Tsify)]
#[serde(deny_unknown_fields)]
pub struct PastLosses {
    /// The day of each, as a year with a fraction or as a date like `2019-03-14`, in any order.
    #[serde(deserialize_with = "times::full_column")]
    #[tsify(type = "ArrayLike<number | string>")]
    pub times: Vec<f64>,
    /// What each cost.
    #[tsify(type = "ArrayLike<number>")]
    pub amounts: Vec<f64>,
    /// Only the part of a loss above this counts.
    #[serde(default)]
    pub attachment: Option<f64>,
    /// The most that one loss counts for.
    #[serde(default)]
    pub limit: Option<f64>,
    /// When observation began. If absent, on the first day in the list.
    #[serde(default)]
    pub from: Option<f64>,
    /// When it ended. If absent, on the last day in the list.
    #[serde(default)]
    pub until: Option<f64>,
    /// The waits to price with. If absent, exponential, unless the data gives a reason to leave it.
    #[serde(default)]
    pub family: Option<WaitFamily>,
    /// That of the period's interval. If absent, 90%.
    #[serde(default)]
    pub confidence: Option<f64>,
}

/// What past losses show.
#[skip_serializing_none]
#[derive(Debug, Clone, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct LossHistory {
    /// The mean of a day's losses to the layer.
    pub mean_loss: f64,
    /// Their standard deviation.
    pub loss_sd: f64,
    /// The time observed over the events that ended a wait.
    pub period: f64,
    /// Its confidence interval.
    pub interval: Interval,
    /// The family of the waits to price with.
    pub family: WaitFamily,
    /// Their coefficient of variation.
    pub cv: f64,
    /// The exponential first.
    pub fits: Vec<WaitFit>,
    /// The family that fits clearly better than the exponential, if one does.
    pub better: Option<WaitFamily>,
    /// Days with a loss to the layer.
    pub events: u32,
    /// How many of them count towards the period.
    pub counted: u32,
    /// Losses that were added to another of the same day.
    pub merged: u32,
    /// Losses that miss the layer.
    pub below: u32,
    /// Whether the list was in order of date.
    pub was_sorted: bool,
    /// The first day observed, in words.
    pub from: String,
    /// The last.
    pub until: String,
    /// The time between them.
    pub years: f64,
    /// The time from the last loss to the end.
    pub quiet_years: f64,
    #[serde(skip)]
    pub(super) running_total: Curve,
    #[serde(skip)]
    pub(super) warnings: Vec<Warning>,
}

/// One family, fitted to the waits.
#[skip_serializing_none]
#[derive(Debug, Clone, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct WaitFit {
    /// Which it is.
    pub family: WaitFamily,
    /// Its mean, in years.
    pub mean: f64,
    /// Its coefficient of variation.
    pub cv: f64,
    /// Akaike's criterion.
    pub aic: f64,
    /// Of the likelihood-ratio test against the exponential, for a family that holds it.
    pub p_value: Option<f64>,
}

/// A loss to the layer, or all those of one day.
#[derive(Clone, Copy)]
struct Event {
    time: f64,
    amount: f64,
}

/// Three families get their chance against the exponential, so it takes more than the usual 2.
const CLEAR_AIC_GAIN: f64 = 4.0;
/// With fewer waits than this, the AIC is too easily impressed.
const ENOUGH_WAITS: usize = 8;

pub(super) fn loss_history(input: &PastLosses) -> Result<LossHistory> {
    let (events, reaching) = events(input)?;
    let (first, last) = (events[0].time, events[events.len() - 1].time);
    let [listed_from, listed_until] =
        [f64::min, f64::max].map(|pick| input.times.iter().copied().reduce(pick).unwrap_or(first));
    let (from, until) = (input.from.unwrap_or(listed_from), input.until.unwrap_or(listed_until));
    let day = |time: f64| Date::from_years(time).map(Date::in_words).unwrap_or_default();
    ensure!(
        (1_600.0..=first).contains(&from),
        "from",
        "starts-after-loss",
        "The start must be no later than the first loss, on {day:quoted}.",
        day = day(first)
    );
    ensure!(
        (last..=2_400.0).contains(&until),
        "until",
        "ends-before-loss",
        "The end must be no earlier than the last loss, on {day:quoted}.",
        day = day(last)
    );

    // If observation starts with a loss, that loss starts the clock and ends no wait.
    let counted = events.len() - usize::from(input.from.is_none() && from == first);
    let (years, quiet_years) = (until - from, until - last);
    let fits = fit_waits(&events, quiet_years)?;
    let best = fits
        .iter()
        .min_by(|a, b| a.aic.total_cmp(&b.aic))
        .filter(|best| best.aic < fits[0].aic - CLEAR_AIC_GAIN);
    let better = best.filter(|_| events.len() > ENOUGH_WAITS).map(|best| best.family);
    let family = input.family.or(better).unwrap_or_default();
    let unfit = || {
        error!(
            "family",
            "too-few-waits",
            "This family cannot be fitted to so few different waits. Choose the exponential."
        )
    };
    let fitted_cv = fits.iter().find(|fit| fit.family == family).ok_or_else(unfit)?.cv;
    let cv = fitted_cv.clamp(Waits::LEAST_CV, Waits::GREATEST_CV);

    let mut warnings = Vec::new();
    if input.until.is_none() {
        warning!(
            warnings,
            "until",
            "open-wait",
            "Observation is taken to end on the last day in the list. If quiet years followed, enter its true end."
        );
    }
    if events.len() <= ENOUGH_WAITS {
        warning!(
            warnings,
            "amounts",
            "few-losses",
            "There are only {losses} losses, so the period and the mean loss are very uncertain.",
            losses = events.len()
        );
    }
    if cv != fitted_cv {
        warning!(
            warnings,
            "family",
            "cv-limited",
            "The fitted waits have a cv of {fitted:rough}. The price uses {cv}, the nearest that is supported.",
            fitted = fitted_cv,
            cv
        );
    }
    if crowds_one_end(&events, from, until, cv) {
        warning!(
            warnings,
            "times",
            "trend-in-frequency",
            "Losses have clearly become more or less frequent, so the average period is not today's. Check for a wrong date, or use the later years alone."
        );
    }
    if has_trend(&events)
        || has_trend(&by_time(input.times.iter().copied().zip(input.amounts.iter().copied())))
    {
        warning!(
            warnings,
            "amounts",
            "trend-in-size",
            "The losses clearly grow or shrink with time, so their mean is not that of the next one. Use amounts at today's values."
        );
    }
    let (mean_loss, loss_sd) =
        mean_and_deviation(&events.iter().map(|event| event.amount).collect::<Vec<_>>());
    let period = years / counted as f64;
    Ok(LossHistory {
        mean_loss,
        loss_sd,
        period,
        interval: interval(
            years,
            counted as f64,
            cv,
            quiet_years > 0.0,
            input.confidence.unwrap_or(0.9),
        )?,
        family,
        cv,
        fits,
        better,
        events: events.len() as u32,
        counted: counted as u32,
        merged: (reaching - events.len()) as u32,
        below: (input.times.len() - reaching) as u32,
        was_sorted: input.times.is_sorted(),
        from: day(from),
        until: day(until),
        years,
        quiet_years,
        running_total: running_total(&events, from, until),
        warnings,
    })
}

/// The days with a loss to the layer, in order, and how many losses they hold.
/// Losses of one day are one event, as a wait of zero has no likelihood in these families.
fn events(input: &PastLosses) -> Result<(Vec<Event>, usize)> {
    check::same_length("times", input.times.len(), "amounts", input.amounts.len())?;
    check::each("times", &input.times, |field, time| {
        check::between(field, time, 1_600.0, 2_400.0)
    })?;
    check::each("amounts", &input.amounts, check::finite)?;
    let attachment = check::non_negative("attachment", input.attachment.unwrap_or(0.0))?;
    let limit = check::limit("limit", input.limit)?;
    let in_layer = input.amounts.iter().map(|amount| (amount - attachment).min(limit));
    let losses = by_time(input.times.iter().copied().zip(in_layer));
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

/// The losses above zero, in order.
fn by_time(losses: impl Iterator<Item = (f64, f64)>) -> Vec<Event> {
    let mut losses: Vec<Event> = losses
        .map(|(time, amount)| Event { time, amount })
        .filter(|loss| loss.amount > 0.0)
        .collect();
    losses.sort_by(|a, b| a.time.total_cmp(&b.time));
    losses
}

/// Whether the events lie early or late in the time observed, by Laplace's test at three standard
/// deviations, widened for clustered waits.
fn crowds_one_end(events: &[Event], from: f64, until: f64, cv: f64) -> bool {
    let offsets: f64 = events.iter().map(|event| (event.time - from) / (until - from) - 0.5).sum();
    offsets.abs() > 3.0 * cv.clamp(1.0, 1.5) * (events.len() as f64 / 12.0).sqrt()
}

/// Whether the later half of the events is larger or smaller than the earlier, by the Mann-Whitney
/// test at three standard deviations.
fn has_trend(events: &[Event]) -> bool {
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

fn fit_waits(events: &[Event], open_wait: f64) -> Result<Vec<WaitFit>> {
    let waits = events.windows(2).map(|pair| Seen {
        amount: pair[1].time - pair[0].time,
        censored: false,
        entry: None,
    });
    let observations = Observations::of_claims(
        0.0,
        waits.chain([Seen { amount: open_wait, censored: true, entry: None }]),
    )?;
    let condensed = observations.condensed();
    let families = [
        (WaitFamily::Exponential, Family::Exponential),
        (WaitFamily::Gamma, Family::Gamma),
        (WaitFamily::Weibull, Family::Weibull),
        (WaitFamily::Lognormal, Family::Lognormal),
    ];
    let mut fits: Vec<WaitFit> = Vec::new();
    for (family, fitted_as) in families {
        let Ok(fitted) = fit::fit(&observations, &condensed, fitted_as) else { continue };
        let distribution = fitted.severity.distribution("times")?;
        let [mean, square] =
            [1, 2].map(|order| distribution.layer_moment(0.0, f64::INFINITY, order));
        let cv = if family == WaitFamily::Exponential {
            1.0
        } else {
            (square / (mean * mean) - 1.0).max(0.0).sqrt()
        };
        let nested = fits.first().filter(|_| family != WaitFamily::Lognormal);
        let p_value = nested.map(|exponential| {
            2.0 * normal_survival((exponential.aic - fitted.aic + 2.0).max(0.0).sqrt())
        });
        fits.extend(mean.is_finite().then_some(WaitFit {
            family,
            mean,
            cv,
            aic: fitted.aic,
            p_value,
        }));
    }
    ensure!(
        fits.first().is_some_and(|fit| fit.family == WaitFamily::Exponential),
        "times",
        "times-too-close",
        "The dates lie too close together."
    );
    Ok(fits)
}

/// The exact interval for exponential waits. Waits of another cv vary like count / cv² of those.
fn interval(years: f64, count: f64, cv: f64, open: bool, confidence: f64) -> Result<Interval> {
    let tail = 0.5 * (1.0 - check::probability("confidence", confidence)?);
    let period = |count: f64, chance_above: f64| {
        let shape = (count / (cv * cv)).min(1e6);
        let total = Severity::Gamma { threshold: 0.0, shape, scale: count / shape }
            .distribution("confidence")?;
        Ok(years / total.exceeded_with(chance_above.ln()))
    };
    // The open wait might end with a loss tomorrow.
    Ok(Interval { low: period(count + f64::from(open), tail)?, high: period(count, 1.0 - tail)? })
}

fn running_total(events: &[Event], from: f64, until: f64) -> Curve {
    let mut total = 0.0;
    let mut curve = vec![[from, 0.0]];
    for days in events.chunks(events.len().div_ceil(600)) {
        total += days.iter().map(|event| event.amount).sum::<f64>();
        curve.push([days[days.len() - 1].time, total]);
    }
    curve.push([until, total]);
    curve
}
