//! The third stage: claims, volumes and valuations, cut into years and brought to the year that is priced.
//!
//! One [`History`] serves a treaty, a scheme and a fleet. [`period`] alone says which year a claim
//! belongs to, and [`years`] alone how it is indexed.

mod claims;
mod completeness;
pub mod development;
mod input;
mod pattern;
pub mod period;
pub mod schnieper;
pub mod triangle;
mod whole_list;
mod years;

pub use claims::{History, PastClaim};
pub use input::{ByYear, ClaimList, Restatement, Valuation};
pub use whole_list::{ClaimsHistory, HistoryYear};
pub use years::Year;
