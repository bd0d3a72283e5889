//! How far the expected loss would move if the same portfolio had had other claims.
//!
//! Each claim is drawn a Poisson(1) number of times, so the number of claims varies as well as
//! their sizes. The family is fitted again, and the tower priced again.

use super::treaty::Treaty;
use crate::common::check;
use crate::common::error::{Result, ensure};
use crate::models::severity::fit::{Family, Observations};
use crate::numerics::random::Random;
use crate::numerics::{Curve, evenly, sample_quantile, sorted};
use serde::{Deserialize, Serialize};
use tsify::Tsify;

#[derive(Debug, Clone, Deserialize, Tsify)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub struct ResampleInput {
    pub observations: Observations,
    pub family: Family,
    pub yearly_count: f64,
    pub years: f64,
    pub treaty: Treaty,
    pub seed: u32,
    /// Which resamples to draw. Each depends only on the seed and its own number.
    pub first: u32,
    pub count: u32,
}

#[derive(Debug, Clone, Serialize, Tsify)]
pub struct Resamples {
    /// None for a resample that the family cannot be fitted to.
    #[tsify(type = "(number | null)[]")]
    pub losses: Vec<Option<f64>>,
}

pub fn resample_losses(input: &ResampleInput) -> Result<Resamples> {
    let ResampleInput { observations, family, treaty, .. } = input;
    observations.check().map_err(|error| error.within("observations"))?;
    check::between("count", input.count.into(), 1.0, 1_000.0)?;
    let [_, inflation] = treaty.inflation()?;
    let per_claim = check::non_negative("yearlyCount", input.yearly_count)? / observations.count();
    // Under a negative binomial the years differ in level, so their average is less certain too.
    let spread = match treaty.shape {
        Some(shape) => (1.0
            / (check::positive("frequency.shape", shape)?
                * check::positive("years", input.years)?))
        .ln_1p()
        .sqrt(),
        None => 0.0,
    };
    let resample = |number: u32| {
        let mut random = Random::new(input.seed, input.first.wrapping_add(number));
        let drawn = observations.redrawn(|count| random.poisson(count));
        if drawn.count() == 0.0 {
            return Some(0.0);
        }
        let level = (spread * (random.normal() - 0.5 * spread)).exp();
        let (severity, _) = family.estimate(&drawn, &drawn).ok()?;
        treaty.expected_loss(&severity, level * per_claim * drawn.count(), inflation).ok()
    };
    Ok(Resamples { losses: (0..input.count).map(resample).collect() })
}

#[derive(Debug, Clone, Deserialize, Tsify)]
#[serde(deny_unknown_fields)]
pub struct IntervalInput {
    #[tsify(type = "(number | null)[]")]
    pub losses: Vec<Option<f64>>,
    pub confidence: f64,
}

#[derive(Debug, Clone, Serialize, Tsify)]
pub struct Interval {
    pub low: f64,
    pub median: f64,
    pub high: f64,
    /// How many resamples gave a loss, and how many did not.
    pub fitted: u32,
    pub failed: u32,
    /// The share of the resamples at or below each loss.
    pub distribution: Curve,
}

/// The percentile interval.
pub fn resample_interval(input: &IntervalInput) -> Result<Interval> {
    let tail = 0.5 * (1.0 - check::probability("confidence", input.confidence)?);
    let losses = sorted(input.losses.iter().flatten().copied());
    ensure!(
        2 * losses.len() > input.losses.len(),
        "bootstrap",
        "cannot be done, as the family cannot be fitted to most resamples"
    );
    let [low, median, high] = [tail, 0.5, 1.0 - tail].map(|share| sample_quantile(&losses, share));
    Ok(Interval {
        low,
        median,
        high,
        fitted: losses.len() as u32,
        failed: (input.losses.len() - losses.len()) as u32,
        distribution: evenly(0.01, 0.99, 99)
            .map(|share| [sample_quantile(&losses, share), share])
            .collect(),
    })
}
