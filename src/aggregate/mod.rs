//! The total of a year's claims: exactly, by FFT, and by the normal and Esscher approximations.

mod approximation;
mod claim;
mod grid;
mod ladder;
mod loss;
mod sums;
mod total;

pub use approximation::{Approximation, Esscher, Normal};
pub use claim::Claim;
pub use loss::{AggregateInput, AggregateLoss, GridReport, TailFigures, aggregate_loss};
pub use total::{Moments, Total};
