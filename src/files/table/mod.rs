//! From a block of cells to typed columns.
//!
//! [`prepare`] cuts the block out and fills in what merged cells and ditto marks stand for;
//! [`layout`] finds its header and its rows; [`column`] reads each column under one convention;
//! [`totals`] finds the sums among the rows; and [`cleaning`] runs those steps.

pub mod claim_rows;
pub mod cleaning;
mod column;
pub mod findings;
pub mod header_rows;
pub mod headers;
pub mod layout;
pub mod prepare;
pub mod read;
pub mod sheet;
pub mod times;
mod totals;
