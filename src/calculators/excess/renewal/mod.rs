//! From last year's price of a treaty to this year's.

pub mod bridge;
pub mod matching;
