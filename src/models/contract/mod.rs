//! The fifth stage: what a contract pays in a year, on the claims of any loss source.
//!
//! A layer's terms are described in [`layer`], and those that share a result in [`sharing`].

pub mod account;
pub mod annual_loss;
mod carry_forward;
pub mod layer;
pub mod layer_price;
pub mod long_tail;
pub mod sharing;
pub mod tower;
