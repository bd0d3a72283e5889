//! The pay-back period, the size of a loss and the kind of waits, from a list of dated losses.

use super::events::{self, Event, PastLosses, crowds_one_end, has_trend};
use crate::common::check;
use crate::common::error::{Result, Warning, ensure, error, warning};
use crate::common::notation::date::Date;
use crate::models::interval::Interval;
use crate::models::renewal::{WaitFamily, Waits};
use crate::models::severity::Severity;
use crate::models::severity::fit::{self, Family, Observations, Seen};
use crate::numerics::special::normal_survival;
use crate::numerics::{Curve, mean_and_deviation};
use serde::Serialize;
use serde_with::skip_serializing_none;
use tsify::Tsify;

/// What past losses show.
#[skip_serializing_none]
#[derive(Debug, Clone, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct LossHistory {
    /// The mean of a day's losses to the layer.
    pub mean_loss: f64,
    /// The standard deviation of the losses.
    pub loss_sd: f64,
    /// The time observed over the events that ended a wait.
    pub period: f64,
    /// Its confidence interval.
    pub interval: Interval,
    /// The family of the waits to price with.
    pub family: WaitFamily,
    /// The coefficient of variation of the waits.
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
    /// The family of waits that was fitted.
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

/// Three families get their chance against the exponential, so it takes more than the usual 2.
const CLEAR_AIC_GAIN: f64 = 4.0;
/// With fewer waits than this, the AIC is too easily impressed.
const ENOUGH_WAITS: usize = 8;

pub(super) fn loss_history(input: &PastLosses) -> Result<LossHistory> {
    let mut warnings = Vec::new();
    let listed = events::listed(input, &mut warnings)?;
    let (events, reaching) = events::in_layer(input, &listed)?;
    let (first, last) = (events[0].time, events[events.len() - 1].time);
    let (from, until) = (
        input.from.unwrap_or(listed[0].time),
        input.until.unwrap_or(listed[listed.len() - 1].time),
    );
    let day = |time: f64| Date::from_years(time).map(Date::in_words).unwrap_or_default();

    // If observation starts with a loss, that loss starts the clock and ends no wait.
    let counted = events.len() - usize::from(input.from.is_none() && from == first);
    let (years, quiet_years) = (until - from, until - last);
    let mut fits = fit_waits(&events, quiet_years)?;
    // The interval allows for clusters that are not clear enough to change the family.
    let clustered = match input.family {
        None if input.years_only => yearly_spread(&events, from, until),
        Some(WaitFamily::Exponential) => 1.0,
        _ => likely_cv(&events, &fits),
    };
    fits.truncate(if input.years_only { 1 } else { usize::MAX });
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
        || has_trend(&listed.iter().copied().filter(|row| row.amount > 0.0).collect::<Vec<_>>())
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
            cv.max(clustered).min(Waits::GREATEST_CV),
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
        below: (listed.len() - reaching) as u32,
        was_sorted: input.times.is_sorted(),
        from: day(from),
        until: day(until),
        years,
        quiet_years,
        running_total: running_total(&events, from, until),
        warnings,
    })
}

/// The larger of the waits' own cv and the fitted gamma's, a little widened as it is an estimate.
fn likely_cv(events: &[Event], fits: &[WaitFit]) -> f64 {
    let waits: Vec<f64> = events.windows(2).map(|pair| pair[1].time - pair[0].time).collect();
    let (mean, deviation) = mean_and_deviation(&waits);
    let gamma = fits.iter().find(|fit| fit.family == WaitFamily::Gamma).map_or(0.0, |fit| fit.cv);
    gamma.max(deviation / mean) * (1.0 + 0.5 / waits.len() as f64)
}

/// The root of the yearly counts' variance over their mean, which stands for the cv of the waits.
fn yearly_spread(events: &[Event], from: f64, until: f64) -> f64 {
    let mut counts = vec![0.0; (until.floor() - from.floor()) as usize + 1];
    events.iter().for_each(|event| counts[(event.time.floor() - from.floor()) as usize] += 1.0);
    let (mean, deviation) = mean_and_deviation(&counts);
    deviation / mean.sqrt()
}

fn fit_waits(events: &[Event], open_wait: f64) -> Result<Vec<WaitFit>> {
    let waits = events.windows(2).map(|pair| Seen {
        amount: pair[1].time - pair[0].time,
        censored: false,
        entry: None,
        weight: 1.0,
    });
    let observations = Observations::of_claims(
        0.0,
        waits.chain([Seen { amount: open_wait, censored: true, entry: None, weight: 1.0 }]),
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
