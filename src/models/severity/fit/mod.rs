//! Maximum-likelihood fits of a tail, to claims or to counts above amounts.

mod edge;
mod family;
mod likelihood;
mod observations;

pub use family::Family;
pub use observations::{Observations, Seen};

pub use likelihood::{
    Fit, FitExceedancesInput, FitSeverityInput, fit, fit_exceedances, fit_severity, policy_limit,
    warn_of_few_claims,
};
