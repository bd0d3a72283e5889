//! A chart as a description, drawn on any plotters backend.
//!
//! Plotters hangs on an infinite or empty range, and clamps points instead of clipping lines. So
//! [`axis`] chooses every range and tick, [`clip`] cuts the lines, and plotters gets only pixels.

mod axis;
mod clip;
mod description;
mod draw;

pub use draw::draw;

pub use description::{Chart, DrawInput, Frame};
