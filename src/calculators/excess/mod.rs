//! Excess-of-loss layers, after Benktander (1970), doi:10.5169/seals-967033.
//!
//! [`treaty`] takes an input through the stages in `models`: history, loss source and contract.
//! [`quote`] turns that into premiums, [`doubt`] says how far they can be trusted, and [`price`] reports both.

#[doc(hidden)]
pub mod charts;
pub mod doubt;
pub mod from_file;
pub mod input;
pub mod price;
#[doc(hidden)]
pub mod proposal;
pub mod quote;
pub mod renewal;
pub mod single_layer;
mod treaty;
#[cfg(test)]
mod work_done;
