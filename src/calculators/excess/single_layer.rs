//! The price of one layer, on a tail that is given.

use crate::common::error::Result;
use crate::models::contract::layer::{Layer, Swing};
use crate::models::contract::layer_price::LayerPrice;
use crate::models::frequency::Frequency;
use crate::models::loss_source::AnnualClaims;
use crate::models::severity::Severity;
use crate::numerics::quadrature::Watch;
use serde::Deserialize;
use tsify::Tsify;

/// The input of [`price_layer`].
#[derive(Debug, Clone, Default, Deserialize, Tsify)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub struct LayerInput {
    /// The size of a claim.
    pub severity: Severity,
    /// The yearly number of those claims.
    pub frequency: Frequency,
    /// The layer pays the part of each claim above this amount.
    pub attachment: f64,
    /// The most that it pays for one claim. Unlimited if absent.
    #[serde(default)]
    pub limit: Option<f64>,
    /// The factor by which every claim grows: 1.1 for 10%.
    #[serde(default)]
    pub inflation: Option<f64>,
    /// The part of the year's total that is not paid. It applies before the other annual terms.
    #[serde(default)]
    pub aggregate_deductible: Option<f64>,
    /// The most that is paid in a year.
    #[serde(default)]
    pub aggregate_limit: Option<f64>,
    /// For each reinstatement, its premium as a share of the base premium. An empty list allows one
    /// limit a year, and no list any number.
    #[serde(default)]
    #[tsify(type = "ArrayLike<number>")]
    pub reinstatements: Option<Vec<f64>>,
    /// A swing-rated premium.
    #[serde(default)]
    pub swing: Option<Swing>,
}

/// Prices a layer.
///
/// ```
/// use tarifwerk::{Frequency, LayerInput, Severity, price_layer};
///
/// let price = price_layer(&LayerInput {
///     severity: Severity::Pareto { threshold: 500.0, alpha: 2.0 },
///     frequency: Frequency::Poisson { mean: 1.0 },
///     attachment: 1_000.0,
///     limit: Some(4_000.0),
///     ..Default::default()
/// })?;
/// assert!((price.expected_loss - 200.0).abs() < 1e-9);
/// # Ok::<(), tarifwerk::Error>(())
/// ```
pub fn price_layer(input: &LayerInput) -> Result<LayerPrice> {
    let integrals = Watch::start();
    let claims = AnnualClaims::of_family(
        &input.severity,
        input.frequency.counts()?,
        input.inflation.unwrap_or(1.0),
    )?;
    let LayerInput { attachment, limit, aggregate_deductible, aggregate_limit, swing, .. } = *input;
    let reinstatements = input.reinstatements.clone();
    let layer = Layer {
        attachment,
        limit,
        aggregate_deductible,
        aggregate_limit,
        reinstatements,
        swing,
        ..Layer::default()
    };
    let mut price = layer.cover()?.price(&claims)?;
    integrals.warn("severity", &mut price.warnings);
    Ok(price)
}
