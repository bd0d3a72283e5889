//! The expected loss of a whole tower if something were otherwise.
//!
//! A blend keeps its weights and its exposure rates, so that only the one change shows.

use crate::calculators::excess::input::TreatyInput;
use crate::calculators::excess::treaty::Treaty;
use crate::common::error::Result;
use crate::models::contract::tower::Tower;
use crate::models::loss_source::LossSource;
use crate::models::loss_source::fitted::Tail;
use crate::numerics::mul_or_zero;
use std::rc::Rc;

impl Treaty<'_> {
    /// On another tail, with `level` times as many claims as the data then give, or after another growth.
    pub(crate) fn loss_on(&self, tail: &Tail, level: f64, growth: f64) -> Result<f64> {
        let Some(source) = self.source.tail() else {
            return self.loss_of(&self.tower, &self.source);
        };
        self.loss_of(&self.tower, &LossSource::Tail(Rc::new(source.varied(tail, level, growth)?)))
    }

    /// With another source in place of its first method.
    fn loss_of(&self, tower: &Tower, source: &LossSource) -> Result<f64> {
        let mut loss = 0.0;
        for (place, (cover, own)) in tower.covers.iter().zip(&self.tower.covers).enumerate() {
            let methods = self.source.methods(place, own.attachment)?;
            loss +=
                mul_or_zero(methods[0].0, cover.expected_loss(&source.leading(cover.attachment)?)?);
            for (weight, other) in &methods[1..] {
                loss += mul_or_zero(*weight, own.expected_loss(other)?);
            }
        }
        Ok(loss)
    }

    /// On another tail. None if that cannot be priced.
    pub(crate) fn loss_with(&self, tail: &Tail) -> Option<f64> {
        self.loss_on(tail, 1.0, self.growth.in_all).ok()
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
        self.loss_of(&other.tower, &other.source).ok().filter(|loss| loss.is_finite())
    }
}
