//! A table as a calculator needs it: the columns that play its roles, and an account of the rest.

mod assignment;
mod claims;
mod column_warnings;
mod currencies;
mod joining;
pub mod outline;
pub mod preview;
pub mod reading;
pub mod records;
mod rows;
pub mod unused;
