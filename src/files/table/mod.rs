//! From a grid of cells to typed columns.
//!
//! The steps, a file each: [`layout`] finds the table; [`column`] reads each column under one
//! convention; [`totals`] finds the sums among the rows; [`cleaning`] runs those three; and
//! [`import`] hands a calculator the columns that play its [`roles`].

mod cleaning;
mod column;
mod column_warnings;
pub mod findings;
mod guess;
mod headers;
#[doc(hidden)]
pub mod import;
mod layout;
mod preview;
pub mod read;
#[doc(hidden)]
pub mod roles;
mod sheet;
mod totals;
