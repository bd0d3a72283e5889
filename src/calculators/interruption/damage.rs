//! The EML as a quantile of past damage ratios: Menn's section 2.3.

use crate::common::check;
use crate::common::error::{Result, Warning, ensure, warning};
use crate::numerics::{mean_and_deviation, sample_quantile, sorted};
use serde::{Deserialize, Serialize};
use tsify::Tsify;

/// Past damage, and the quantile of it that is the EML.
#[derive(Debug, Clone, Default, Deserialize, Tsify)]
#[serde(deny_unknown_fields)]
pub struct PastDamage {
    /// The share of its production that each past loss stopped.
    #[tsify(type = "ArrayLike<number>")]
    pub ratios: Vec<f64>,
    /// The share of them at or below the EML.
    pub level: f64,
}

/// What past damage shows.
#[derive(Debug, Clone, Copy, Serialize, Tsify)]
#[non_exhaustive]
pub struct Damage {
    /// The EML, as a share of the sum insured.
    pub eml: f64,
    /// The mean of the ratios as shares of the EML, with those beyond it cut off there.
    pub mean: f64,
    /// The coefficient of variation of the damage ratios.
    pub cv: f64,
}

pub fn damage_quantile(input: &PastDamage, warnings: &mut Vec<Warning>) -> Result<Damage> {
    check::length("ratios", input.ratios.len(), 1, usize::MAX)?;
    check::each("ratios", &input.ratios, check::share)?;
    let level = check::probability("level", input.level)?;
    let eml = sample_quantile(&sorted(input.ratios.iter().copied()), level);
    ensure!(
        eml > 0.0,
        "level",
        "zero-quantile",
        "The level must be higher, as the damage ratio at this level is 0."
    );
    let (mean, deviation) = mean_and_deviation(
        &input.ratios.iter().map(|ratio| (ratio / eml).min(1.0)).collect::<Vec<_>>(),
    );
    if (1.0 - level) * (input.ratios.len() as f64) < 1.0 - 1e-9 {
        warning!(
            warnings,
            "ratios",
            "few-damage-ratios",
            "There are too few damage ratios for this quantile, so the EML is simply the largest of them."
        );
    }
    Ok(Damage { eml, mean, cv: deviation / mean })
}
