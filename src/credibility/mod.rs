//! How far experience may be believed: after Derron (1965), doi:10.5169/seals-550810, and after
//! Bühlmann and Straub as Menn (1989), doi:10.5169/seals-967206, applies them.

mod buhlmann_straub;
mod experience;
mod hierarchical;
mod limited;
mod sequential;
mod structure;

#[doc(hidden)]
pub mod study;

pub use buhlmann_straub::{ClassRate, ClassRates, ClassRatesInput, buhlmann_straub};
pub use experience::ClassExperience;
pub use hierarchical::{HierarchicalInput, HierarchicalRates, hierarchical_credibility};
pub use limited::{LimitedFluctuation, LimitedFluctuationInput, limited_fluctuation};
pub use sequential::{Decision, SequentialInput, SequentialStep, SequentialTest, sequential_test};
pub use structure::{Estimator, Structure};
