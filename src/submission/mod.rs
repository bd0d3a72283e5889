//! The second stage: from the grids of a file and the answers of its user to its tables and terms.

#[doc(hidden)]
pub mod context;
pub mod counts;
mod layers;
#[doc(hidden)]
pub mod numbers;
mod observed;
mod premiums;
pub mod profile;
pub mod read;
mod reconcile;
mod refusal;
#[doc(hidden)]
pub mod review;
#[doc(hidden)]
pub mod table;
#[doc(hidden)]
pub mod typed;
