//! The expected loss of a whole tower if something were otherwise.
//!
//! A blend keeps its weights and its exposure rates, so that only the one change shows.

use crate::calculators::excess::input::TreatyInput;
use crate::calculators::excess::treaty::Treaty;
use crate::common::error::Result;
use crate::models::contract::tower::Tower;
use crate::models::loss_source::AnnualClaims;
use crate::models::loss_source::fitted::Tail;
use crate::numerics::mul_or_zero;

impl Treaty<'_> {
    /// With other claims in place of those of its tail.
    pub(crate) fn loss_on(&self, claims: &AnnualClaims) -> Result<f64> {
        self.loss_of(&self.tower, claims)
    }

    fn loss_of(&self, tower: &Tower, claims: &AnnualClaims) -> Result<f64> {
        let mut loss = 0.0;
        for (place, (cover, own)) in tower.covers.iter().zip(&self.tower.covers).enumerate() {
            let methods = self.source.methods(place);
            loss += mul_or_zero(methods[0].0, cover.expected_loss(claims)?);
            for (weight, other) in &methods[1..] {
                loss += mul_or_zero(*weight, own.expected_loss(other)?);
            }
        }
        Ok(loss)
    }

    /// On another tail, with the count that the data then give. None if that cannot be priced.
    pub(crate) fn loss_with(&self, tail: &Tail) -> Option<f64> {
        let count = self.fit()?.count(&*tail.distribution().ok()?);
        self.loss_on(&self.source.tail()?.claims_if(tail, count, self.growth.in_all).ok()?).ok()
    }

    /// With a change to the input. None if it could then not be priced.
    pub(super) fn loss_if(&self, change: impl FnOnce(&mut TreatyInput)) -> Option<f64> {
        let mut input = TreatyInput {
            profile: None,
            largest_possible_claim: self.tower.end,
            ..self.input.clone().into_owned()
        };
        change(&mut input);
        let other = Treaty::of(&input).ok()?;
        self.loss_of(&other.tower, other.leading_claims()).ok().filter(|loss| loss.is_finite())
    }
}
