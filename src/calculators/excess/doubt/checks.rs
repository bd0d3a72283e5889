//! What the tests of the model share. Each finding says what it is worth, in its value `effect`.
//!
//! Each test errs about once in seventy runs, so that all together err less than once in ten.

use crate::calculators::excess::input::TreatyInput;
use crate::calculators::excess::treaty::Treaty;
use crate::models::history::PastClaim;
use crate::models::loss_source::evidence::Evidence;
use crate::models::loss_source::fitted::FittedTail;
use crate::models::loss_source::tail::TailSource;

/// A fitted treaty under test. The warnings of a test name fields of the evidence.
pub struct Checks<'a> {
    pub treaty: &'a Treaty<'a>,
    pub source: &'a TailSource,
    pub fit: &'a FittedTail,
    pub evidence: &'a Evidence,
    /// The expected loss of all the layers.
    pub loss: f64,
    /// The claims that the tail is fitted to.
    pub in_tail: Vec<PastClaim>,
}

impl<'a> Checks<'a> {
    /// None for a treaty that rests on no data.
    pub fn of(treaty: &'a Treaty, loss: f64) -> Option<Self> {
        let (source, fit) = (treaty.source.tail()?, treaty.fit()?);
        let in_tail = fit.evidence.in_tail().map(|(claim, _)| claim).collect();
        Some(Self { treaty, source, fit, evidence: &fit.evidence, loss, in_tail })
    }

    /// What a change to the input would add to the expected loss.
    pub fn effect_if(&self, change: impl FnOnce(&mut TreatyInput)) -> Option<f64> {
        Some(self.treaty.loss_if(change)? - self.loss).filter(|effect| effect.is_finite())
    }
}
