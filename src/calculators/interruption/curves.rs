//! The curves that only the charts of Business interruption need.

use super::class_curves::ClassCurves;
use super::cover::Periods;
use super::durations::DurationEstimator;
use super::premium::Risk;
use super::price::{Resolved, SiteCover};
use crate::common::error::Result;
use crate::models::credibility::Structure;
use crate::numerics::{Curve, curve, evenly};
use serde::Serialize;
use serde_with::skip_serializing_none;
use tsify::Tsify;

#[skip_serializing_none]
#[derive(Debug, Clone, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct InterruptionCurves {
    /// The premium by waiting period in days, and by indemnity period in months.
    pub by_waiting: Curve,
    pub by_indemnity: Curve,
    /// For each peril, P(U > c) by c in days.
    pub durations: Vec<Curve>,
    pub experience: Option<ExperienceCurves>,
}

/// By the duration c in days.
#[derive(Debug, Clone, Serialize, Tsify)]
pub struct ExperienceCurves {
    pub collective: Curve,
    /// The same beyond the data, where interruptions are still running.
    pub extension: Curve,
    /// For each peril, the own curve of its class and the blended one.
    pub own: Vec<Curve>,
    pub blended: Vec<ByEstimator>,
    /// K(c) and w(c).
    pub coefficient: ByEstimator,
    pub between: ByEstimator,
}

#[derive(Debug, Clone, Serialize, Tsify)]
pub struct ByEstimator {
    pub menn: Curve,
    pub special: Curve,
}

pub fn interruption_curves(cover: &SiteCover) -> Result<InterruptionCurves> {
    let Resolved { input, curves, .. } = cover.resolved()?;
    let site = input.checked()?;
    let own = site.periods;
    let last = |periods: &[f64], own: f64| periods.iter().copied().fold(own, f64::max);
    let last_wait = last(&cover.waiting_periods, own.waiting).min(own.indemnity);
    let last_cover = last(&cover.indemnity_periods, own.indemnity);
    let squared = |from: f64, to: f64| {
        evenly(0.0, 1.0, 30).map(move |share| from + (to - from) * share * share)
    };
    let survival = |risk: &Risk| {
        curve(squared(0.0, 365.0 * last_cover), |days| risk.duration.survival(days / 365.0))
    };
    Ok(InterruptionCurves {
        by_waiting: curve(squared(0.0, 365.0 * last_wait), |days| {
            site.premium(&Periods { waiting: days / 365.0, ..own })
        }),
        by_indemnity: curve(squared(12.0 * own.waiting, 12.0 * last_cover), |months| {
            site.premium(&Periods { indemnity: months / 12.0, ..own })
        }),
        durations: site.risks.iter().map(survival).collect(),
        experience: curves.map(|curves| of_experience(&curves, cover)),
    })
}

fn of_experience(curves: &ClassCurves, cover: &SiteCover) -> ExperienceCurves {
    let [menn, special] = [DurationEstimator::Menn, DurationEstimator::Special]
        .map(|estimator| curves.structures_by(estimator));
    let by_estimator = |values: &dyn Fn(&[Structure]) -> Vec<f64>| ByEstimator {
        menn: thinned(&curves.days, &values(&menn)),
        special: thinned(&curves.days, &values(&special)),
    };
    let of_each = |figure: fn(&Structure) -> f64| {
        by_estimator(&|structures| structures.iter().map(figure).collect())
    };
    let classes = || {
        cover.perils.iter().map(|peril| curves.place_of(peril.class.as_ref()).unwrap_or_default())
    };
    let own = |class: Option<usize>| {
        let chances = || curves.own(class).iter().map(|own| own.mean).collect::<Vec<_>>();
        class.map(|_| thinned(&curves.days, &chances())).unwrap_or_default()
    };
    let (end, left) = (365.0 * curves.longest(), menn[menn.len() - 1].collective_mean);
    ExperienceCurves {
        extension: curve(evenly(end, 3.0 * end, 20).filter(|_| curves.is_extended()), |day| {
            left * curves.beyond(day)
        }),
        collective: of_each(|structure| structure.collective_mean).menn,
        own: classes().map(own).collect(),
        blended: classes()
            .map(|class| by_estimator(&|structures| curves.blended(class, structures)))
            .collect(),
        coefficient: of_each(Structure::coefficient),
        between: of_each(|structure| structure.between),
    }
}

/// At most a few hundred points, and every one near the long end.
fn thinned(days: &[f64], values: &[f64]) -> Curve {
    let stride = days.len().div_ceil(150);
    let kept = |place: &usize| place.is_multiple_of(stride) || place + 40 >= days.len();
    (0..days.len()).filter(kept).map(|place| [days[place], values[place]]).collect()
}
