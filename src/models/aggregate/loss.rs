//! Quantiles, tail means and stop-loss premiums of the year's total.

use super::approximation::{Approximation, Esscher, Normal};
use super::claim::Claim;
use super::total::Total;
use crate::common::check;
use crate::common::error::{Result, Warning, ensure, warning};
use crate::models::frequency::Frequency;
use crate::models::severity::Severity;
use crate::numerics::quadrature::Watch;
use serde::{Deserialize, Serialize};
use serde_with::skip_serializing_none;
use tsify::Tsify;

/// The input of [`aggregate_loss`].
#[derive(Debug, Clone, Default, Deserialize, Tsify)]
#[serde(deny_unknown_fields)]
pub struct AggregateInput {
    /// The size of a claim.
    pub severity: Severity,
    /// The yearly number of those claims.
    pub frequency: Frequency,
    /// Only the part of each claim above this amount counts.
    #[serde(default)]
    pub attachment: Option<f64>,
    /// The most that one claim counts for.
    #[serde(default)]
    pub limit: Option<f64>,
    /// The probabilities at which to give quantiles and tail means.
    #[serde(default)]
    #[tsify(type = "ArrayLike<number>")]
    pub levels: Option<Vec<f64>>,
    /// The amounts above which to give stop-loss premiums.
    #[serde(default)]
    #[tsify(type = "ArrayLike<number>")]
    pub retentions: Option<Vec<f64>>,
    /// The step of the grid. If absent, grids are refined until the figures settle.
    #[serde(default)]
    pub step: Option<f64>,
    /// Whether to give the normal and Esscher approximations too.
    #[serde(default)]
    pub approximations: Option<bool>,
}

/// The result of [`aggregate_loss`].
#[skip_serializing_none]
#[derive(Debug, Clone, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct AggregateLoss {
    /// The expected total.
    pub mean: f64,
    /// Its standard deviation.
    pub standard_deviation: f64,
    /// For each level p, the least x with P(S <= x) >= p: the value at risk.
    pub quantiles: Vec<f64>,
    /// For each level p, the quantile q plus E\[(S - q)+\] / (1 - p): the tail value at risk.
    pub tail_means: Vec<f64>,
    /// For each retention d, E\[(S - d)+\].
    pub stop_loss: Vec<f64>,
    /// How the figures were reached. Absent if none needed a grid.
    pub grid: Option<GridReport>,
    /// The same figures by the normal approximation, if asked for and the variance is finite.
    pub normal: Option<TailFigures>,
    /// The same figures by Esscher's approximation, if asked for.
    pub esscher: Option<TailFigures>,
    /// What to know before relying on the result.
    pub warnings: Vec<Warning>,
}

/// Approximations of the figures of the same names in [`AggregateLoss`].
#[derive(Debug, Clone, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct TailFigures {
    /// The quantile at each level.
    pub quantiles: Vec<f64>,
    /// The tail mean at each level.
    pub tail_means: Vec<f64>,
    /// The stop-loss premium at each retention.
    pub stop_loss: Vec<f64>,
}

/// The grid of the last figure, and the error of all of them.
#[derive(Debug, Clone, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct GridReport {
    /// The width of a cell.
    pub step: f64,
    /// The number of cells.
    pub cells: u32,
    /// The chance that the grid misplaces. What lies beyond its end is not lost, but taken in closed form.
    pub lost_mass: f64,
    /// The relative error in the mean of the claims on the grid.
    pub mean_error: f64,
    /// The largest relative change in any figure between the grid and one of twice the step.
    pub error: f64,
}

impl GridReport {
    pub(crate) fn of(total: &Total) -> Option<Self> {
        let grid = total.last()?;
        let mean_error = Some((grid.moments().mean / total.mean - 1.0).abs())
            .filter(|error| error.is_finite())
            .unwrap_or(0.0);
        let (step, cells) = (grid.window.step, grid.window.cells as u32);
        Some(Self { step, cells, lost_mass: total.lost_mass(), mean_error, error: total.error() })
    }
}

impl TailFigures {
    fn of(approximation: &dyn Approximation, levels: &[f64], retentions: &[f64]) -> Option<Self> {
        let quantiles: Vec<f64> =
            levels.iter().map(|&level| approximation.quantile(level)).collect();
        let tail_mean = |(quantile, level): (&f64, &f64)| {
            quantile + approximation.stop_loss(*quantile) / (1.0 - level)
        };
        quantiles.iter().all(|quantile| quantile.is_finite()).then(|| Self {
            tail_means: quantiles.iter().zip(levels).map(tail_mean).collect(),
            stop_loss: retentions
                .iter()
                .map(|&retention| approximation.stop_loss(retention))
                .collect(),
            quantiles,
        })
    }
}

/// Describes the total of a year's claims, or of their parts in a layer.
///
/// ```
/// use tarifwerk::{AggregateInput, Frequency, aggregate_loss};
///
/// // Every claim is 1, so the total is the Poisson count itself.
/// let frequency = Frequency::Poisson { mean: 4.0 };
/// let total = aggregate_loss(&AggregateInput { frequency, levels: Some(vec![0.99]), ..Default::default() })?;
/// assert_eq!(total.quantiles, [9.0]);
/// # Ok::<(), tarifwerk::Error>(())
/// ```
pub fn aggregate_loss(input: &AggregateInput) -> Result<AggregateLoss> {
    let integrals = Watch::start();
    let (distribution, counts) =
        (input.severity.distribution("severity")?, input.frequency.counts()?);
    let attachment = check::non_negative("attachment", input.attachment.unwrap_or(0.0))?;
    let claim =
        Claim::in_layer(&distribution, counts, attachment, check::limit("limit", input.limit)?);
    let total = Total::new(claim).with_step(check::optional("step", input.step, check::positive)?);
    let (levels, retentions) = (
        input.levels.as_deref().unwrap_or_default(),
        input.retentions.as_deref().unwrap_or_default(),
    );
    check::length("levels", levels.len(), 0, 1_000)?;
    check::each("levels", levels, |field, level| {
        check::probability(field, level)?;
        ensure!(
            level.min(1.0 - level) > 0.99e-9,
            field,
            "level-too-extreme",
            "The level must be at least 1e-9 away from 0 and from 1."
        );
        Ok(level)
    })?;
    check::length("retentions", retentions.len(), 0, 1_000)?;
    check::each("retentions", retentions, check::non_negative)?;

    let stop_loss =
        retentions.iter().map(|&retention| total.stop_loss(retention)).collect::<Result<_>>()?;
    let quantiles: Vec<f64> =
        levels.iter().map(|&level| total.quantile(level)).collect::<Result<_>>()?;
    let tail_mean = |(&quantile, level): (&f64, &f64)| total.tail_mean(quantile, 1.0 - level);
    let tail_means = quantiles.iter().zip(levels).map(tail_mean).collect::<Result<_>>()?;

    let mut warnings = Vec::new();
    if input.attachment.is_some() && attachment < distribution.threshold() && attachment > 0.0 {
        warning!(
            warnings,
            "attachment",
            "below-threshold/total",
            "The attachment lies below the threshold, and smaller claims are not modelled."
        );
    }
    if total.mean.is_infinite() {
        warning!(
            warnings,
            "severity",
            "infinite-mean/total",
            "This tail is so heavy that the total has no finite mean."
        );
    } else if total.variance.is_infinite() {
        warning!(
            warnings,
            "severity",
            "infinite-variance/total",
            "This tail is so heavy that the total has no finite variance."
        );
    }
    total.warn_if_inaccurate(&mut warnings);
    let wanted = input.approximations == Some(true);
    let normal =
        wanted.then(|| TailFigures::of(&Normal::of(&total)?, levels, retentions)).flatten();
    let esscher =
        wanted.then(|| TailFigures::of(&Esscher::of(&total)?, levels, retentions)).flatten();
    integrals.warn("severity", &mut warnings);
    Ok(AggregateLoss {
        mean: total.mean,
        standard_deviation: total.variance.sqrt(),
        quantiles,
        tail_means,
        stop_loss,
        grid: GridReport::of(&total),
        normal,
        esscher,
        warnings,
    })
}
