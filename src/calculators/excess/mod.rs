//! Excess-of-loss layers, after Benktander (1970), doi:10.5169/seals-967033.

#[doc(hidden)]
pub mod bootstrap;
#[doc(hidden)]
pub mod burning_cost;
pub mod completeness;
#[doc(hidden)]
pub mod counts;
#[doc(hidden)]
pub mod diagnostics;
#[doc(hidden)]
pub mod experience;
pub mod extrapolate;
pub mod layer;
pub mod premium;
#[doc(hidden)]
pub mod programme;
#[doc(hidden)]
pub mod suggest;
#[doc(hidden)]
pub mod tail_study;
pub mod terms;
#[doc(hidden)]
pub mod treaty;
#[doc(hidden)]
pub mod year;
