//! A table as a calculator needs it: the columns that play its roles, and an account of the rest.

mod assignment;
mod column_warnings;
mod currencies;
mod joining;
pub mod outline;
mod preview;
pub mod reading;
pub mod records;
mod rows;
