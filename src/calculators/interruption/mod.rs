//! Business interruption, after Menn (1989), doi:10.5169/seals-967206.

pub mod class_curves;
pub mod cover;
#[doc(hidden)]
pub mod curves;
pub mod damage;
pub mod durations;
mod incomplete;
pub mod premium;
pub mod price;
pub mod product_limit;
mod status;
