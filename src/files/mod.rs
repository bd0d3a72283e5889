//! All reading of files: a file format is a file in [`formats`], which gives a [`grid`] of cells, and
//! [`table`] finds the columns in it.

pub mod formats;
mod grid;
mod limits;
mod meaning;
pub mod options;
pub mod table;
#[doc(hidden)]
pub mod workspace;
