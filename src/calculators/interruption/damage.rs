//! The EML as a quantile of past damage ratios: Menn's section 2.3.

use crate::common::check;
use crate::common::error::{Result, Warning, ensure, warning};
use crate::numerics::{mean_and_deviation, sample_quantile, sorted};
use serde::{Deserialize, Serialize};
use tsify::Tsify;

#[derive(Debug, Clone, Deserialize, Tsify)]
#[serde(deny_unknown_fields)]
pub struct DamageInput {
    /// The share of its production that each past loss stopped.
    #[tsify(type = "ArrayLike<number>")]
    pub ratios: Vec<f64>,
    pub level: f64,
}

#[derive(Debug, Clone, Serialize, Tsify)]
pub struct Damage {
    pub eml: f64,
    /// Of the ratios as shares of the EML, with those beyond it cut off there.
    pub mean: f64,
    pub cv: f64,
    pub warnings: Vec<Warning>,
}

pub fn damage_quantile(input: &DamageInput) -> Result<Damage> {
    check::length("ratios", input.ratios.len(), 1, usize::MAX)?;
    check::each("ratios", &input.ratios, check::share)?;
    let level = check::probability("level", input.level)?;
    let eml = sample_quantile(&sorted(input.ratios.iter().copied()), level);
    ensure!(eml > 0.0, "level", "must be higher, as the damage ratio at this level is 0");
    let (mean, deviation) = mean_and_deviation(
        &input.ratios.iter().map(|ratio| (ratio / eml).min(1.0)).collect::<Vec<_>>(),
    );
    let mut warnings = Vec::new();
    if (1.0 - level) * (input.ratios.len() as f64) < 1.0 - 1e-9 {
        warning!(
            warnings,
            "few-damage-ratios",
            "There are too few damage ratios for this quantile, so the EML is simply the largest of them."
        );
    }
    Ok(Damage { eml, mean, cv: deviation / mean, warnings })
}
