//! Experience and exposure, each weighed by its error.

use super::layer::{LayerPrice, Model};
use crate::common::error::Result;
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
