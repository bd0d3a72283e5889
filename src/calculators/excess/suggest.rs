//! A threshold and a layer of the right size for newly loaded claims, as a place to start.

use crate::common::error::{Result, ensure};
use crate::numerics::{round_to, sorted};
use serde::{Deserialize, Serialize};
use tsify::Tsify;

#[derive(Debug, Clone, Deserialize, Tsify)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub struct SuggestInput {
    #[tsify(type = "ArrayLike<number>")]
    pub amounts: Vec<f64>,
    /// Whether they are the amounts of a table of counts, and not claims.
    #[serde(default)]
    pub counted: bool,
    /// The amount from which claims were listed, and the lowest attachment, where the file gives them.
    #[serde(default)]
    pub reporting_threshold: Option<f64>,
    #[serde(default)]
    pub attachment: Option<f64>,
}

#[derive(Debug, Clone, Serialize, Tsify)]
pub struct Suggestion {
    pub threshold: f64,
    pub attachment: f64,
    pub limit: f64,
}

/// The threshold leaves about 2.5 √n of n claims, but at least 30. The layer attaches above three
/// fifths of those, and reaches to about the largest twentieth.
pub fn suggest_layer(input: &SuggestInput) -> Result<Suggestion> {
    let claims =
        sorted(input.amounts.iter().copied().filter(|&amount| (1e-20..1e20).contains(&amount)));
    ensure!(!claims.is_empty(), "amounts", "no-positive-amount", "The list has no amount above 0.");
    if input.counted {
        let attachment = claims[(claims.len() - 1) / 2];
        return Ok(Suggestion {
            threshold: claims[0],
            attachment,
            limit: claims[claims.len() - 1] - attachment,
        });
    }
    let count = claims.len() as f64;
    let tail = (2.5 * count.sqrt()).max(30.0).min(count);
    let exceeded_by = |claims_above: f64| claims[(count - claims_above.max(1.0)) as usize];
    let round_down = |amount: f64| {
        let unit = 10f64.powf(amount.log10().floor() - 1.0);
        round_to(((amount / unit).ceil() - 1.0) * unit, 2)
    };
    let own = round_down(exceeded_by(tail))
        .min(input.attachment.filter(|&amount| amount > 0.0).unwrap_or(f64::INFINITY));
    // A short list is fitted whole.
    let threshold = input
        .reporting_threshold
        .map_or(own, |least| if tail == count { least } else { least.max(own) });
    let attachment = round_to(exceeded_by(0.4 * tail), 1).max(threshold);
    let limit = round_to((exceeded_by(0.05 * tail) - attachment).max(attachment), 1);
    Ok(Suggestion { threshold, attachment, limit })
}
