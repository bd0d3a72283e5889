//! How far the expected loss would move if the same portfolio had had other claims.
//!
//! Each claim is drawn a Poisson(1) number of times, so the number of claims varies as well as
//! their sizes. The family is fitted again, and the tower priced again.

use crate::calculators::excess::input::TreatyInput;
use crate::calculators::excess::treaty::Treaty;
use crate::models::loss_source::fitted::Tail;

use crate::common::check;
use crate::common::error::{Result, Warning, ensure, error, warning};
use crate::models::severity::fit::Observations;
use crate::numerics::quadrature::Watch;
use crate::numerics::random::Random;
use crate::numerics::{evenly, sample_quantile, sorted};
use serde::{Deserialize, Serialize};
use tsify::Tsify;

/// The input of [`resample_treaty`].
#[derive(Debug, Clone, Default, Deserialize, Tsify)]
#[serde(deny_unknown_fields)]
pub struct ResampleInput {
    /// A treaty with claims or counts.
    pub treaty: TreatyInput,
    /// A whole number. The same seed gives the same resamples in every release.
    pub seed: u32,
    /// The number of the first resample. Each depends only on the seed and its own number, so the
    /// work can be done a part at a time.
    #[serde(default)]
    pub first: u32,
    /// How many to draw, up to 100,000.
    pub count: u32,
}

/// The result of [`resample_treaty`].
#[derive(Debug, Clone, Serialize, Tsify)]
#[non_exhaustive]
pub struct Resamples {
    /// The expected loss of all the layers. None for a resample that the family cannot be fitted to.
    #[tsify(type = "(number | null)[]")]
    pub losses: Vec<Option<f64>>,
    /// What to know before relying on the result.
    pub warnings: Vec<Warning>,
}

/// Draws the claims anew, fits the treaty's family again, and prices it again.
pub fn resample_treaty(input: &ResampleInput) -> Result<Resamples> {
    check::between("count", input.count.into(), 1.0, 100_000.0)?;
    let integrals = Watch::start();
    let treaty = Treaty::of(&input.treaty).map_err(|error| error.within("treaty"))?;
    let fitted = treaty
        .source
        .tail()
        .zip(treaty.fit())
        .and_then(|(source, fit)| Some((source, fit, fit.family?)));
    let (source, fit, family) = fitted.ok_or_else(|| {
        error!(
            "treaty",
            "nothing-to-resample",
            "A bootstrap needs claims or counts, and one family fitted to them."
        )
    })?;
    let evidence = &fit.evidence;
    let (observations, spread) =
        (evidence.observations.condensed(), source.variance_between_years().sqrt());

    let resample = |number: u32| {
        let mut random = Random::new(input.seed, input.first.wrapping_add(number));
        let drawn = if observations.entries.is_empty() {
            observations.redrawn(|count| random.poisson(count))
        } else {
            let claims = evidence
                .in_tail()
                .flat_map(|(_, seen)| std::iter::repeat_n(seen, random.poisson(1.0) as usize));
            Observations::of_claims(observations.threshold, claims)
                .unwrap_or_default()
                .condensed()
                .into_owned()
        };
        if drawn.count() == 0.0 {
            return Some(0.0);
        }
        let level = (spread * (random.normal() - 0.5 * spread)).exp();
        let (severity, _) = family.estimate(&drawn, &drawn).ok()?;
        treaty
            .loss_on(
                &Tail::OneFamily(severity),
                level * drawn.count() / observations.count(),
                treaty.growth.in_all,
            )
            .ok()
    };
    let (losses, mut warnings) = ((0..input.count).map(resample).collect(), Vec::new());
    integrals.warn("treaty", &mut warnings);
    Ok(Resamples { losses, warnings })
}

/// The input of [`resample_interval`].
#[derive(Debug, Clone, Default, Deserialize, Tsify)]
#[serde(deny_unknown_fields)]
pub struct IntervalInput {
    /// The resampled losses, as [`resample_treaty`] gives them.
    #[tsify(type = "ArrayLike<number | null>")]
    pub losses: Vec<Option<f64>>,
    /// The share of them that the interval holds.
    pub confidence: f64,
}

/// The result of [`resample_interval`].
#[derive(Debug, Clone, Serialize, Tsify)]
#[non_exhaustive]
pub struct ResampledInterval {
    /// The lower end of the interval.
    pub low: f64,
    /// The median of the resamples.
    pub median: f64,
    /// The upper end of the interval.
    pub high: f64,
    /// How many resamples gave a loss.
    pub fitted: u32,
    /// The loss at each percentile, from the first to the 99th.
    pub percentiles: Vec<f64>,
    /// What to know before relying on the result.
    pub warnings: Vec<Warning>,
}

/// The percentile interval of resampled losses.
pub fn resample_interval(input: &IntervalInput) -> Result<ResampledInterval> {
    let tail = 0.5 * (1.0 - check::probability("confidence", input.confidence)?);
    let losses = sorted(input.losses.iter().flatten().copied());
    ensure!(
        2 * losses.len() > input.losses.len(),
        "losses",
        "bootstrap-failed",
        "The bootstrap cannot be done, as the family cannot be fitted to most resamples."
    );
    let [low, median, high] = [tail, 0.5, 1.0 - tail].map(|share| sample_quantile(&losses, share));
    let (failed, mut warnings) = (input.losses.len() - losses.len(), Vec::new());
    if failed > 0 {
        warning!(
            warnings,
            "losses",
            "resamples-failed",
            "The family could not be fitted to {failed} of the resamples, so the interval leaves them out and may be too narrow.",
            failed
        );
    }
    Ok(ResampledInterval {
        low,
        median,
        high,
        fitted: losses.len() as u32,
        percentiles: evenly(0.01, 0.99, 99).map(|share| sample_quantile(&losses, share)).collect(),
        warnings,
    })
}
