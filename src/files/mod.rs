//! All reading of files, in four steps.
//!
//! [`workbook`] turns bytes into [`grid`]s of cells. [`table`] reads one block of that as
//! typed columns. [`survey`] judges which block and which columns are meant, and writes that down
//! as [`options`]. [`import`] follows those options, and guesses nothing.

pub mod grid;
#[doc(hidden)]
pub mod import;
pub mod limits;
pub mod marks;
pub mod meaning;
pub mod options;
pub mod roles;
pub mod survey;
pub mod table;
pub mod workbook;
#[doc(hidden)]
pub mod workspace;
