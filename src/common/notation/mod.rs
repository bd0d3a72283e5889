//! Numbers and dates as people write them, in form fields and in cells.

pub mod band;
pub mod date;
#[doc(hidden)]
pub mod field;
pub mod number;
pub mod period;

mod readings;
pub mod time_unit;

pub use readings::{Convention, DecimalMark, Readings};
