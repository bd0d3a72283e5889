//! The first two moments, in their two forms.

/// The mean and the variance of a part of the total.
#[derive(Debug, Clone, Copy, Default)]
pub struct Moments {
    pub mean: f64,
    pub variance: f64,
}

/// The mean and the mean square.
#[derive(Debug, Clone, Copy, Default)]
pub struct RawMoments {
    pub first: f64,
    pub second: f64,
}
