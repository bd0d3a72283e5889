//! Experience and exposure, each weighed by its error.

use super::annual_claims::Span;
use super::exposure::{MethodComparison, ProfileSource};
use super::posterior::LossPosterior;
use super::tail::TailSource;
use crate::common::check;
use crate::common::error::Result;
use std::rc::Rc;

pub struct Blend {
    pub tail: Rc<TailSource>,
    pub profile: Rc<ProfileSource>,
    /// The weight of each layer's experience.
    pub weights: Vec<ExperienceWeight>,
}

/// The weight of a layer's experience against its exposure rate.
#[derive(Clone, Copy)]
pub struct ExperienceWeight {
    pub used: f64,
    /// The weight that follows from the two errors, whether or not another was typed.
    pub calculated: f64,
    /// The standard deviation of the logarithm of the experience's estimate.
    pub error: f64,
}

impl Blend {
    /// `typed` has an entry for each layer.
    pub fn of(
        tail: Rc<TailSource>,
        profile: Rc<ProfileSource>,
        layers: &[Span],
        typed: &[Option<f64>],
    ) -> Result<Self> {
        let posterior = LossPosterior::of(&tail, layers)?;
        let weight = |(place, &typed): (usize, &Option<f64>)| {
            let error = posterior.as_ref().map_or(0.0, |posterior| posterior.error(place));
            let calculated = 1.0 / (1.0 + (error / profile.uncertainty).powi(2));
            let typed =
                check::optional(&format!("layers.{place}.experienceWeight"), typed, check::share)?;
            Ok(ExperienceWeight { used: typed.unwrap_or(calculated), calculated, error })
        };
        let weights = typed.iter().enumerate().map(weight).collect::<Result<_>>()?;
        Ok(Self { tail, profile, weights })
    }

    /// Compares the methods on the lowest layer, where the data are best.
    pub fn comparison(&self, layers: &[Span]) -> Option<MethodComparison> {
        let (place, &lowest) =
            layers.iter().enumerate().min_by(|a, b| a.1.attachment.total_cmp(&b.1.attachment))?;
        let ratio = self.tail.above(lowest.attachment).ok()?.mean(lowest)
            / self.profile.claims.mean(lowest);
        let scale = ratio * self.profile.profile.scale.unwrap_or(1.0);
        (1e-3..1e3).contains(&ratio).then_some(MethodComparison {
            layer: place as u32,
            ratio,
            scale,
        })
    }
}
