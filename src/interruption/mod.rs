//! Business interruption, after Menn (1989), doi:10.5169/seals-967206.

mod cover;
mod durations;
mod premium;

#[doc(hidden)]
pub mod curves;
#[doc(hidden)]
pub mod damage;
#[doc(hidden)]
pub mod discounts;

pub use durations::{
    DurationCredibility, DurationCurve, DurationEstimator, DurationInput, duration_credibility,
};
pub use premium::{
    InterruptionInput, InterruptionPremium, Peril, PerilPremium, interruption_premium,
};
