//! Claim sizes: the families, what they have in common, and how they are fitted to data.

mod averaged;
mod benktander1;
mod benktander2;
mod discrete;
mod distribution;
mod exponential;
mod families;
pub mod fit;
mod gamma;
mod generalized_pareto;
mod lognormal;
mod mixture;
mod moments;
mod pareto;
mod piecewise_pareto;
mod tail;
mod tail_curve;
mod weibull;

pub use averaged::{Averaged, Belief};
pub use discrete::Discrete;
pub use distribution::{Atom, Distribution, SharedDistribution, Support};
pub use families::Severity;
pub use mixture::Mixture;
pub use tail_curve::{TailCurve, TailCurveInput, TailPoint, tail_curve};
