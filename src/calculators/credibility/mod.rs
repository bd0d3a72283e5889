//! How far experience may move a tariff, after Derron (1965), doi:10.5169/seals-550810.

#[doc(hidden)]
pub mod curves;
pub mod experience;
pub mod limited;
pub mod periods;
pub mod portfolio;
pub mod price;
#[doc(hidden)]
pub mod proposal;
pub mod sequential;
