//! The fourth stage: where the claims of the year that is priced come from.
//!
//! A new source is a file here and a variant of [`LossSource`]. It has only to give [`AnnualClaims`],
//! on which every contract can act.

mod annual_claims;
pub mod blend;
mod body;
pub mod counts;
mod distance;
pub mod evidence;
pub mod exposure;
pub mod extrapolate;
pub mod families;
pub mod fitted;
pub mod input;
pub mod limits;
pub mod posterior;
pub mod profile;
pub mod spread;
pub mod tail;
mod thresholds;

pub use annual_claims::{AnnualClaims, Span};

use crate::common::error::Result;
use blend::Blend;
use exposure::ProfileSource;
use std::rc::Rc;
use tail::TailSource;

pub enum LossSource {
    /// A tail that is given, or fitted to claims or to counts.
    Tail(Rc<TailSource>),
    /// The risks of a profile, on exposure curves.
    Profile(Rc<ProfileSource>),
    /// Both, with a weight for each layer.
    Blend(Blend),
}

impl LossSource {
    /// The claims of each method that a layer is priced by, with its weight. Experience comes first.
    /// They hold all the claims above `attachment`.
    pub fn methods(&self, layer: usize, attachment: f64) -> Result<Vec<(f64, AnnualClaims)>> {
        Ok(match self {
            Self::Tail(tail) => vec![(1.0, tail.above(attachment)?)],
            Self::Profile(profile) => vec![(1.0, profile.claims.clone())],
            Self::Blend(Blend { tail, profile, weights }) => {
                let weight = weights[layer].used;
                vec![(weight, tail.above(attachment)?), (1.0 - weight, profile.claims.clone())]
            }
        })
    }

    /// The claims that a layer is priced on, by all its methods together.
    pub fn claims(&self, layer: usize, attachment: f64) -> Result<AnnualClaims> {
        AnnualClaims::mixed(&self.methods(layer, attachment)?)
    }

    /// The claims above an amount by the first of its methods, which is the tail where there is one.
    pub fn leading(&self, attachment: f64) -> Result<AnnualClaims> {
        Ok(self.methods(0, attachment)?.swap_remove(0).1)
    }

    pub fn tail(&self) -> Option<&Rc<TailSource>> {
        match self {
            Self::Tail(tail) | Self::Blend(Blend { tail, .. }) => Some(tail),
            Self::Profile(_) => None,
        }
    }

    pub fn profile(&self) -> Option<&ProfileSource> {
        match self {
            Self::Profile(profile) | Self::Blend(Blend { profile, .. }) => Some(profile),
            Self::Tail(_) => None,
        }
    }

    pub fn blend(&self) -> Option<&Blend> {
        if let Self::Blend(blend) = self { Some(blend) } else { None }
    }
}
