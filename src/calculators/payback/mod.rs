//! The pay-back method, after Kremer (1985), doi:10.5169/seals-967071.

#[doc(hidden)]
pub mod curves;
pub mod events;
pub mod history;
pub mod period;
pub mod premium;
pub mod price;
