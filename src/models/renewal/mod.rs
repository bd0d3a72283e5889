//! Losses that come at independent waits: the renewal function, and the count in a window.
//!
//! Time is measured here in mean waits.

mod function;
mod waits;
mod window;

pub use function::Renewal;
pub use waits::{WaitFamily, WaitingTime, Waits};
pub use window::{Count, LossChances, Since};
