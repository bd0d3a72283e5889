//! The total of a year's claims: exactly, by FFT, and by the normal and Esscher approximations.

mod approximation;
mod claim;
mod grid;
mod loss;
mod moments;
mod refinement;
mod sums;
mod total;

pub use approximation::{Approximation, Esscher, Normal};
pub use claim::Claim;
pub use grid::poisson_mix;
pub use loss::{AggregateInput, AggregateLoss, GridReport, TailFigures, aggregate_loss};
pub use moments::Moments;
pub use total::Total;
