//! The native tests, as one program so that the crate is linked once.
#![cfg(not(target_arch = "wasm32"))]
#![allow(clippy::unwrap_used, reason = "a test fails by panicking")]

mod aggregate;
mod ammeter;
mod benktander;
mod bridge;
mod cases;
mod charts;
mod credibility;
mod excess;
mod exposure;
mod fitting;
mod fuzz;
mod history;
mod import;
mod interruption;
mod layouts;
mod own_data;
mod payback;
mod proposal;
mod readings;
mod reference;
mod renewal;
mod robustness;
mod severity;
mod sharing;
mod submission;
mod support;
mod tables;
mod thin_data;
mod treaty;
mod workbooks;
mod workspace;
