//! The curve that only the chart of Credibility needs.

use super::limited::square_root_rule;
use crate::common::check;
use crate::common::error::Result;
use crate::numerics::{Curve, curve, distinct, evenly};
use serde::{Deserialize, Serialize};
use tsify::Tsify;

#[derive(Debug, Clone, Deserialize, Tsify)]
#[serde(deny_unknown_fields)]
pub struct CredibilityCurveInput {
    pub standard: f64,
    pub claims: f64,
}

#[derive(Debug, Clone, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct CredibilityCurve {
    pub by_claims: Curve,
}

pub fn credibility_curve(input: &CredibilityCurveInput) -> Result<CredibilityCurve> {
    let standard = input.standard.clamp(check::SMALLEST, 1e100);
    let end = 1.2 * standard.max(check::non_negative("claims", input.claims)?);
    let counts = evenly(0.0, 1.0, 60).map(|share| share * share * end).chain([standard]);
    Ok(CredibilityCurve {
        by_claims: curve(distinct(counts), |count| square_root_rule(count, standard)),
    })
}
