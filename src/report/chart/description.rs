//! What a chart shows, how it looks, and where it ended up.

use crate::numerics::Curve;
use crate::report::format::Format;
use serde::{Deserialize, Serialize};
use tsify::Tsify;

#[derive(Debug, Clone, Deserialize, Tsify)]
#[serde(deny_unknown_fields)]
pub struct Chart {
    pub title: String,
    /// One line on how to read it.
    #[serde(default)]
    pub note: String,
    pub x: Axis,
    pub y: Axis,
    pub series: Vec<Series>,
    #[serde(default)]
    pub markers: Vec<Marker>,
    /// The field that a click sets to the value on the x axis.
    #[serde(default)]
    pub sets: Option<String>,
}

#[derive(Debug, Clone, Deserialize, Tsify)]
#[serde(deny_unknown_fields)]
pub struct Axis {
    pub title: String,
    pub format: Format,
    #[serde(default)]
    pub scale: Scale,
    /// Names in place of the values 1, 2, 3 and so on, the first of them at the far end.
    #[serde(default)]
    pub labels: Vec<String>,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub enum Scale {
    /// Linear, and including 0.
    #[default]
    FromZero,
    Linear,
    Log,
}

#[derive(Debug, Clone, Deserialize, Tsify)]
#[serde(deny_unknown_fields)]
pub struct Series {
    pub name: String,
    pub mark: Mark,
    /// A place in the palette.
    pub colour: u8,
    pub points: Curve,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub enum Mark {
    Line,
    Dashes,
    /// A line that holds each value until the next.
    Steps,
    Dots,
    /// One large dot, or a few.
    Spot,
    Bars,
    /// A thin line from each point at an even place to the one after it.
    Links,
    /// A bar from each point at an even place to the one beside it.
    Spans,
}

/// A labelled vertical line.
#[derive(Debug, Clone, Deserialize, Tsify)]
#[serde(deny_unknown_fields)]
pub struct Marker {
    pub x: f64,
    pub label: String,
}

/// How a chart looks where it is drawn.
#[derive(Debug, Clone, Deserialize, Tsify)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub struct Look {
    /// Device pixels to a CSS pixel.
    pub pixel_ratio: f64,
    pub font: String,
    pub background: [u8; 3],
    pub ink: [u8; 3],
    pub grid: [u8; 3],
    pub palette: Vec<[u8; 3]>,
    /// The user's marks for decimals and for groups of digits.
    pub decimal: String,
    pub group: String,
}

#[derive(Debug, Clone, Deserialize, Tsify)]
#[serde(deny_unknown_fields)]
pub struct DrawInput {
    pub chart: Chart,
    pub look: Look,
}

/// Where the data went, so that the page can turn a pointer's place back into values.
#[derive(Debug, Clone, Serialize, Tsify)]
pub struct Frame {
    pub x: Span,
    pub y: Span,
    /// Whether any point could be shown.
    pub drawn: bool,
}

/// An axis from one value to another, and the CSS pixels at which they lie.
#[derive(Debug, Clone, Serialize, Tsify)]
pub struct Span {
    pub values: [f64; 2],
    pub pixels: [f64; 2],
    pub log: bool,
}
