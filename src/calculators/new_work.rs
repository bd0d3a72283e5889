//! The assumptions that new work starts with, in each calculator.

use super::credibility::proposal::CredibilityDefaults;
use super::excess::proposal::TreatyDefaults;
use super::interruption::durations::DurationEstimator;
use super::refund::proposal::RefundDefaults;
use super::synthetic::NoInput;
use crate::common::error::Result;
use crate::models::credibility::Estimator;
use crate::models::loading::Principle;
use serde::Serialize;
use tsify::Tsify;

#[derive(Debug, Clone, Serialize, Tsify)]
pub struct NewWork {
    pub excess: TreatyDefaults,
    pub payback: PayBackDefaults,
    pub refund: RefundDefaults,
    pub credibility: CredibilityDefaults,
    pub classes: Estimator,
    pub interruption: DurationEstimator,
}

#[derive(Debug, Clone, Serialize, Tsify)]
pub struct PayBackDefaults {
    /// The years that are covered.
    pub term: f64,
    pub principle: Principle,
    pub loading: f64,
    /// The confidence of the pay-back period's interval.
    pub confidence: f64,
}

pub fn new_work(_: &NoInput) -> Result<NewWork> {
    Ok(NewWork {
        excess: TreatyDefaults::default(),
        payback: PayBackDefaults {
            term: 1.0,
            principle: Principle::ExpectedValue,
            loading: 0.25,
            confidence: 0.9,
        },
        refund: RefundDefaults::default(),
        credibility: CredibilityDefaults::default(),
        classes: Estimator::Standard,
        interruption: DurationEstimator::Menn,
    })
}
