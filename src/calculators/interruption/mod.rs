//! Business interruption, after Menn (1989), doi:10.5169/seals-967206.

pub mod cover;
#[doc(hidden)]
pub mod curves;
#[doc(hidden)]
pub mod damage;
#[doc(hidden)]
pub mod discounts;
pub mod durations;
pub mod premium;
