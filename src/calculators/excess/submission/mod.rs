//! A broker's submission: the claims, and all that stands around them.

#[doc(hidden)]
pub mod found;
mod layers;
#[doc(hidden)]
pub mod numbers;
mod observed;
mod premiums;
mod profile;
pub mod read;
#[doc(hidden)]
pub mod typed;
