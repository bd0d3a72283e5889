//! The pay-back method, after Kremer (1985), doi:10.5169/seals-967071.

mod period;
mod premium;

#[doc(hidden)]
pub mod history;
#[doc(hidden)]
pub mod study;

pub use period::{PayBackPeriod, PayBackPeriodInput, pay_back_period};
pub use premium::{PayBack, PayBackInput, TermOutlook, pay_back};
