//! Numerical tools that know nothing of insurance.

pub mod isotonic;
pub mod minimise;
pub mod polynomial;
pub mod quadrature;
pub mod random;
pub mod root;
pub mod special;
pub mod transform;

mod arithmetic;
mod sequences;

pub use arithmetic::{mul_or_zero, round_to, round_up};
pub use sequences::{
    Curve, StableSort, curve, distinct, evenly, geometrically, mean_and_deviation, sample_quantile,
    sorted,
};
