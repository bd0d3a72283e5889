//! Made-up data for the page's examples. It is seeded, and describes no real portfolio.

mod submission;
mod tables;

pub use submission::{NoInput, synthetic_submission};
pub use tables::{SyntheticInput, SyntheticKind, SyntheticTable, synthetic_table};
