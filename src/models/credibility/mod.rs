//! The credibility of classes, after Bühlmann and Straub as Menn (1989), doi:10.5169/seals-967206,
//! applies them.

mod buhlmann_straub;
mod experience;
mod hierarchical;
mod range;
mod regression;
mod structure;

pub use buhlmann_straub::{ClassRate, ClassRates, ClassRatesInput, buhlmann_straub};
pub use experience::{ClassExperience, Rows};
pub use hierarchical::{
    HierarchicalInput, HierarchicalRates, hierarchical_credibility, two_levels,
};
pub use range::set_ranges;
pub use regression::{RegressionInput, RegressionRates, TrendRate, regression_credibility};
pub use structure::{Estimator, Structure};
