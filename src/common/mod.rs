//! What every layer above the numerics uses: errors and warnings, checks on input, and notation.

pub mod cache;
pub mod check;
pub mod error;
pub mod input;
pub mod integrals;
pub mod message;
pub mod notation;
pub mod words;
