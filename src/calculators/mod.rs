//! The six calculators, a folder each. None uses another.

pub mod classes;
pub mod credibility;
pub mod excess;
pub mod interruption;
#[doc(hidden)]
pub mod new_work;
pub mod payback;
pub mod refund;
#[doc(hidden)]
pub mod synthetic;
