//! Premium refunds, after Ammeter (1961), doi:10.5169/seals-966738.
//!
//! The gross premium is P' = (1 + λ) E\[S\], and the refund G = max(0, α' P' - β S). With the
//! retention k = α' P' / β, that is β times the shortfall (k - S)+, on which everything here rests.

pub mod clause;
#[doc(hidden)]
pub mod curves;
pub mod design;
pub mod group;
pub mod moving_average;
pub mod price;
#[doc(hidden)]
pub mod proposal;
pub mod scheme;
pub mod sharing;
