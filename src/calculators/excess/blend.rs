//! Experience and exposure, each weighed by its error.

use super::exposure::{Exposure, MethodComparison};
use super::layer::{LayerPrice, Model};
use super::range::Posterior;
use super::study::Study;
use super::terms::Cover;
use crate::common::check;
use crate::common::error::{Result, Warning, warning};
use crate::models::interval::Interval;
use crate::models::severity::Mixture;
use crate::numerics::mul_or_zero;
use std::rc::Rc;

/// How a layer's two prices are put together.
#[derive(Clone)]
pub struct Blend {
    /// The weight of the experience, and what the errors give for it.
    pub weight: f64,
    pub calculated: f64,
    /// The standard deviation of the logarithm of the experience's estimate.
    pub error: f64,
    pub by_exposure: LayerPrice,
}

/// One for each layer.
pub fn blends(
    study: &Study,
    exposure: &Exposure,
    posterior: Option<&Posterior>,
) -> Result<Vec<Blend>> {
    let model = exposure.model(study.spread)?;
    let blend = |(place, cover): (usize, &Cover)| {
        let error = posterior.map_or(0.0, |posterior| posterior.error(place));
        let calculated = 1.0 / (1.0 + (error / exposure.uncertainty).powi(2));
        let field = format!("layers.{place}.experienceWeight");
        let typed =
            check::optional(&field, study.input.layers[place].experience_weight, check::share)?;
        Ok(Blend {
            weight: typed.unwrap_or(calculated),
            calculated,
            error,
            by_exposure: model.price(cover)?,
        })
    };
    study.covers.iter().enumerate().map(blend).collect()
}

pub fn weighed(weight: f64, experience: f64, exposure: f64) -> f64 {
    mul_or_zero(weight, experience) + mul_or_zero(1.0 - weight, exposure)
}

impl Blend {
    pub fn price(&self, own: LayerPrice) -> LayerPrice {
        let (other, mix) = (&self.by_exposure, |first, second| weighed(self.weight, first, second));
        let expected_loss = mix(own.expected_loss, other.expected_loss);
        // The premium that is expected in all, for each unit that is due at the start.
        let income = |price: &LayerPrice| {
            Some(price.expected_loss / price.base_premium)
                .filter(|ratio| ratio.is_finite())
                .unwrap_or(1.0)
        };
        LayerPrice {
            expected_count: mix(own.expected_count, other.expected_count),
            standard_deviation: mix(
                own.standard_deviation.powi(2),
                other.standard_deviation.powi(2),
            )
            .sqrt(),
            base_premium: expected_loss / mix(income(&own), income(other)),
            swing_premium: own
                .swing_premium
                .zip(other.swing_premium)
                .map(|(own, other)| mix(own, other)),
            warnings: own.warnings,
            expected_loss,
        }
    }
}

/// The claims of both methods, each thinned by its weight.
pub fn model(weight: f64, experience: &Model, exposure: &Model) -> Result<Model> {
    let counts = [weight * experience.counts.mean, (1.0 - weight) * exposure.counts.mean];
    let mean = counts[0] + counts[1];
    let share = if mean > 0.0 { counts[0] / mean } else { 1.0 };
    let parts = vec![experience.distribution.clone(), exposure.distribution.clone()];
    Ok(Model {
        distribution: Rc::new(Mixture::new(&[share, 1.0 - share], parts)?),
        counts: experience.counts.with_mean("profile.premiums", mean)?,
        inflated: false,
    })
}

/// How far the truth may lie below and above a part of a price.
#[derive(Clone, Copy, Default)]
pub struct Margins(pub [f64; 2]);

impl Margins {
    pub fn of(range: Interval, price: f64, weight: f64) -> Self {
        let margin = |gap: f64| mul_or_zero(weight, if gap.is_nan() { 0.0 } else { gap });
        Self([margin(price - range.low), margin(range.high - price)])
    }

    /// Of two parts that err together.
    pub fn plus(self, other: Self) -> Self {
        Self([0, 1].map(|side| self.0[side] + other.0[side]))
    }

    /// The range of a price whose other part errs independently.
    pub fn around(self, price: f64, other: Self) -> Interval {
        let [below, above] = [0, 1].map(|side| self.0[side].hypot(other.0[side]));
        Interval { low: (price - below).max(0.0), high: price + above }
    }
}

/// Compares the methods on the lowest layer, where the data are best.
pub fn compare(
    study: &Study,
    exposure: &Exposure,
    models: [&Model; 2],
    warnings: &mut Vec<Warning>,
) -> Option<MethodComparison> {
    let (place, cover) =
        study.covers.iter().enumerate().min_by(|a, b| a.1.attachment.total_cmp(&b.1.attachment))?;
    let [own, other] = models.map(|model| model.moments(cover).mean);
    let ratio = Some(own / other).filter(|ratio| (1e-3..1e3).contains(ratio))?;
    let scale = ratio * exposure.profile.scale.unwrap_or(1.0);
    let error = study.blends[place].error.hypot(exposure.uncertainty);
    if ratio.ln().abs() > 1.645 * error {
        let by_exposure: f64 = study
            .blends
            .iter()
            .map(|blend| (1.0 - blend.weight) * blend.by_exposure.expected_loss)
            .sum();
        warning!(
            warnings,
            "profile.scale",
            "methods-disagree",
            "On the lowest layer, experience is {ratio:rough} times exposure, which is more than their errors explain. Scaling the exposure rates to it would change the expected loss by about {effect:rough}.",
            ratio,
            scale,
            effect = (ratio - 1.0) * by_exposure
        );
    }
    Some(MethodComparison { layer: place as u32, ratio, scale })
}
