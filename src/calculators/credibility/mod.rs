//! How far experience may move a tariff, after Derron (1965), doi:10.5169/seals-550810.

pub mod limited;
pub mod sequential;
#[doc(hidden)]
pub mod study;
