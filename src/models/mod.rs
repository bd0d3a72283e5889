//! The mathematics that contracts are priced on. A claim-size family is a file in [`severity`].

pub mod aggregate;
pub mod credibility;
pub mod exposure;
pub mod frequency;
pub mod history;
pub mod interval;
pub mod loading;
pub mod renewal;
pub mod severity;
