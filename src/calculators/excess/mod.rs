//! Excess-of-loss layers, after Benktander (1970), doi:10.5169/seals-967033.

pub mod annual_loss;
pub mod blend;
pub mod bootstrap;
pub mod bridge;
pub mod burning_cost;
pub mod checks;
pub mod completeness;
mod count_checks;
pub mod counts;
#[doc(hidden)]
pub mod curves;
pub mod development;
#[doc(hidden)]
pub mod diagnostics;
pub mod evidence;
pub mod exposure;
pub mod extrapolate;
pub mod families;
pub mod inflation;
pub mod input;
pub mod layer;
mod layer_checks;
pub mod long_tail;
pub mod matching;
pub mod maturity;
pub mod period;
pub mod profile;
pub mod quote;
pub mod range;
pub mod schnieper;
pub mod shape;
pub mod study;
pub mod submission;
#[doc(hidden)]
pub mod suggest;
pub mod terms;
pub mod time_line;
mod tower;
pub mod treaty;
mod weights;
pub mod years;
