//! The layers of a treaty, as they act on its claims.

use super::layer::{Cover, Layer, covers};
use super::long_tail::LongTail;
use crate::common::error::{Result, ensure, error};
use crate::models::loss_source::{AnnualClaims, Span};
use crate::numerics::{distinct, mul_or_zero};

pub struct Tower {
    /// With the amounts that the index clause gives them.
    pub covers: Vec<Cover>,
    pub long_tail: LongTail,
    /// Where unlimited layers were ended.
    pub end: Option<f64>,
}

impl Tower {
    /// `end_of` says where the unlimited ones among such layers end, if anywhere.
    pub fn of(
        layers: &[Layer],
        long_tail: LongTail,
        end_of: impl FnOnce(&[Span]) -> Option<f64>,
    ) -> Result<Self> {
        let clause = long_tail.clause.unwrap_or(1.0);
        let mut covers: Vec<Cover> =
            covers(layers)?.into_iter().map(|cover| cover.indexed(clause)).collect();
        let spans: Vec<Span> = covers.iter().map(Cover::span).collect();
        let end = end_of(&spans).filter(|_| spans.iter().any(|span| span.limit.is_infinite()));
        for (cover, end) in
            covers.iter_mut().filter(|cover| cover.limit.is_infinite()).zip(end.into_iter().cycle())
        {
            ensure!(
                end > cover.attachment,
                "largestPossibleClaim",
                "end-below-attachment",
                "This must lie above the attachment of {attachment}.",
                attachment = cover.attachment
            );
            cover.limit = end - cover.attachment;
        }
        Ok(Self { covers, long_tail, end })
    }

    pub fn lowest(&self) -> f64 {
        self.covers.iter().map(|cover| cover.attachment).fold(f64::INFINITY, f64::min)
    }

    pub fn spans(&self) -> Vec<Span> {
        self.covers.iter().map(Cover::span).collect()
    }

    /// The layer that the input `field` names by its place.
    pub fn cover(&self, field: &str, place: u32) -> Result<&Cover> {
        self.covers
            .get(place as usize)
            .ok_or_else(|| error!(field, "no-such-layer", "This must be one of the layers."))
    }

    /// The standard deviation of all the layers together. They share their claims, so it is not a sum.
    /// With annual terms it would take their joint distribution.
    pub fn deviation(&self, claims: &AnnualClaims) -> Option<f64> {
        let covers = &self.covers;
        if covers.iter().any(Cover::has_annual_terms) {
            return None;
        }
        let edges = distinct(covers.iter().flat_map(|cover| [cover.attachment, cover.top()]));
        let (mut first, mut second, mut paid_below) = (0.0, 0.0, 0.0);
        for band in edges.windows(2) {
            let width = band[1] - band[0];
            let depth = covers
                .iter()
                .filter(|cover| (cover.attachment..cover.top()).contains(&band[0]))
                .count() as f64;
            let [mean, square] = [1, 2].map(|order| {
                mul_or_zero(depth.powi(order), claims.sizes.layer_moment(band[0], width, order))
            });
            first += mean;
            second += square + 2.0 * mul_or_zero(paid_below, mean);
            paid_below += depth * width;
        }
        Some(claims.counts.total_variance(first, second).sqrt())
    }
}
