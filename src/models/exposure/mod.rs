//! Exposure curves, and the claims that they give a portfolio of risks.

mod claims;
mod curve;
mod fit;
mod risk;
mod shape;

pub use claims::ExposedClaims;
pub use curve::{ExposureCurve, ExposureCurveInput, ExposureShares, exposure_curve};
pub use fit::{CurveFit, CurveFitInput, fit_exposure_curve};
pub use risk::{Risk, Terms};
pub use shape::CurveShape;
