//! The mathematics that contracts are priced on. A claim-size family is a file in [`severity`].

pub mod aggregate;
pub mod contract;
pub mod credibility;
pub mod exposure;
pub mod frequency;
pub mod history;
pub mod interval;
pub mod loading;
pub mod loss_source;
pub mod renewal;
pub mod severity;
