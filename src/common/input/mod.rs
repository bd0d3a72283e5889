//! Strict reading of untyped input, as it comes from JavaScript or JSON.
//!
//! Serde alone would accept NaN, overlook a misspelt field when the source is a JavaScript object,
//! and report errors without a path. So input is first copied into a [`Value`], and read from there.

mod bytes;
mod decode;
mod fault;
pub(crate) mod gaps;
mod labels;
mod one_or_each;
mod overlay;
mod strict;
pub(crate) mod times;
mod value;

pub use bytes::Bytes;
pub use labels::{Label, Labels};
pub use one_or_each::OneOrEach;
pub use value::{MAX_DEPTH, Value};
