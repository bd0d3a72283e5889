//! Keeps the inputs and the saved files of earlier releases alive, by translating them at the door.
//!
//! No stage knows of an earlier release. What it gets from here is in today's terms.

mod columns;
mod index_to;
mod reading;
mod saved;

pub use index_to::{CurrentExperience, current_experience};
pub use reading::{current_plan, frozen_import};
#[doc(hidden)]
pub use saved::open_workspace;
