//! The second stage: from the grids of a file and the answers of its user to its tables and terms.

#[doc(hidden)]
pub mod table;
