//! One risk, or one band of like risks, and how its expected loss spreads over amounts.

use super::shape::CurveShape;

/// A risk's size, and what its policy does to a loss.
#[derive(Clone, Copy)]
pub struct Terms {
    pub size: f64,
    pub deductible: f64,
    pub limit: f64,
}

pub struct Risk {
    curve: CurveShape,
    size: f64,
    deductible: f64,
    /// The most that it can cost in one claim.
    pub top: f64,
    /// Its expected loss before the deductible and the limit.
    ground_up: f64,
}

impl Risk {
    /// None if the curve leaves nothing between the deductible and the limit.
    pub fn new(
        curve: CurveShape,
        Terms { size, deductible, limit }: Terms,
        loss: f64,
    ) -> Option<Self> {
        let top = limit.min(size - deductible);
        let insured = curve.share((deductible + top) / size) - curve.share(deductible / size);
        (insured > 1e-12).then(|| Self { curve, size, deductible, top, ground_up: loss / insured })
    }

    /// The expected loss below an amount, but for a constant, and the claims a year that reach it.
    pub fn at(&self, amount: f64) -> (f64, f64) {
        let (share, slope) = self.curve.at((self.deductible + amount.min(self.top)) / self.size);
        (self.ground_up * share, self.ground_up * slope / self.size)
    }

    /// Its expected loss between two amounts.
    pub fn between(&self, from: f64, to: f64) -> f64 {
        if from >= self.top { 0.0 } else { (self.at(to).0 - self.at(from).0).max(0.0) }
    }

    pub fn claims_above(&self, amount: f64) -> f64 {
        if amount >= self.top { 0.0 } else { self.at(amount).1 }
    }
}
