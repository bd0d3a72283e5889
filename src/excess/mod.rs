//! Excess-of-loss layers, after Benktander (1970), doi:10.5169/seals-967033.

mod completeness;
mod extrapolate;
mod layer;
mod terms;

#[doc(hidden)]
pub mod bootstrap;
#[doc(hidden)]
pub mod burning_cost;
#[doc(hidden)]
mod diagnostics;
#[doc(hidden)]
mod experience;
#[doc(hidden)]
mod premium;
#[doc(hidden)]
pub mod programme;
#[doc(hidden)]
pub mod suggest;
#[doc(hidden)]
pub mod tail_study;
#[doc(hidden)]
mod treaty;
#[doc(hidden)]
mod year;

pub use extrapolate::{ExtrapolateInput, Extrapolation, extrapolate_tail};
pub use layer::{LayerInput, LayerPrice, price_layer};
pub use terms::Swing;
