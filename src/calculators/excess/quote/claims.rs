//! The past claims that reach a layer, each with its part in the tower.

use crate::calculators::excess::treaty::Treaty;
use crate::models::history::PastClaim;
use serde::Serialize;
use serde_with::skip_serializing_none;
use tsify::Tsify;

/// A past claim that reaches a layer.
#[skip_serializing_none]
#[derive(Debug, Clone, Serialize, Tsify)]
#[non_exhaustive]
pub struct LayerClaim {
    /// Its place in the list, from 0.
    pub place: u32,
    /// The year that it counts to.
    pub year: Option<f64>,
    /// Its amount in the list.
    pub reported: f64,
    /// Its policy limit, if it has reached that.
    pub limit: Option<f64>,
    /// Its amount, cut at that limit, at the prices of the treaty year.
    pub indexed: f64,
    /// Its part in each layer.
    pub losses: Vec<f64>,
}

pub(crate) fn largest_claims(treaty: &Treaty) -> Vec<LayerClaim> {
    let Some((past, _)) = treaty.history() else {
        return Vec::new();
    };
    let growth = treaty.growth.in_all;
    let (is_whole, most) =
        if treaty.input.details.every_claim { (true, 50_000) } else { (false, 500) };
    let mut reaching: Vec<PastClaim> = past
        .claims()
        .filter(|claim| {
            is_whole
                || treaty.tower.covers.iter().any(|cover| claim.amount * growth > cover.attachment)
        })
        .collect();
    if reaching.len() > most {
        reaching.select_nth_unstable_by(most, |a, b| b.amount.total_cmp(&a.amount));
        reaching.truncate(most);
    }
    reaching.sort_by(|a, b| b.amount.total_cmp(&a.amount));
    let described = |claim: PastClaim| LayerClaim {
        place: claim.row as u32,
        year: claim.year.map(|year| past.years[year].label),
        reported: claim.reported,
        limit: claim.censored.then_some(claim.limit),
        indexed: claim.amount * growth,
        losses: treaty
            .tower
            .covers
            .iter()
            .map(|cover| cover.part_of(claim.amount * growth))
            .collect(),
    };
    reaching.into_iter().map(described).collect()
}
