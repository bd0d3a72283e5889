//! A valid exposure curve G, and its slope.

use crate::numerics::special::box_cox;
use std::rc::Rc;

#[derive(Clone)]
pub enum CurveShape {
    Bernegger(Bernegger),
    /// G = x to this power.
    Riebesell(f64),
    /// The corners, from [0, 0] to [1, 1].
    Table(Rc<[[f64; 2]]>),
}

/// Bernegger's formula is 0/0 at g = 1, at b = 1 and at gb = 1. With q = (1 - bˣ) / (1 - b) it reads
/// G = ln(1 + (gb - 1) q) / ln(gb), and both quotients have limits that `exp_m1` and `ln_1p` keep.
#[derive(Clone, Copy)]
pub struct Bernegger {
    ln_b: f64,
    ln_gb: f64,
    /// (b - 1) / ln b and (gb - 1) / ln gb.
    of_b: f64,
    of_gb: f64,
}

impl Bernegger {
    pub fn new(ln_b: f64, ln_g: f64) -> Self {
        let ln_gb = ln_b + ln_g;
        Self { ln_b, ln_gb, of_b: box_cox(ln_b, 1.0), of_gb: box_cox(ln_gb, 1.0) }
    }

    /// The Swiss Re curves and Lloyd's lie on this line through the family.
    pub fn with_c(c: f64) -> Self {
        Self::new(3.1 - 0.15 * c * (1.0 + c), c * (0.78 + 0.12 * c))
    }

    pub fn b_and_g(self) -> [f64; 2] {
        [self.ln_b.exp(), (self.ln_gb - self.ln_b).exp()]
    }

    fn at(self, x: f64) -> (f64, f64) {
        let grown = box_cox(self.ln_b, x);
        let q = grown / self.of_b;
        let rise = self.ln_gb * self.of_gb * q;
        if rise > -0.5 && self.ln_b * x > -1.0 {
            let share = if self.ln_gb == 0.0 { q } else { rise.ln_1p() / self.ln_gb };
            return (share, self.of_gb * (1.0 + self.ln_b * grown) / (self.of_b * (1.0 + rise)));
        }
        // Here 1 + rise or bˣ would lose its digits.
        let power = (self.ln_b * x).exp();
        let inner = match rise > -0.5 {
            true => 1.0 + rise,
            false => power * box_cox(self.ln_b, 1.0 - x) / self.of_b + self.ln_gb.exp() * q,
        };
        let ln_inner = if rise > -0.5 { rise.ln_1p() } else { inner.ln() };
        let share = if self.ln_gb == 0.0 { q } else { ln_inner / self.ln_gb };
        (share, self.of_gb * power / (self.of_b * inner))
    }

    /// The chance that a loss reaches the share x of its risk, and the density there.
    pub fn losses_at(self, x: f64) -> (f64, f64) {
        let scale = (self.ln_gb - self.ln_b).exp_m1() / box_cox(-self.ln_b, 1.0);
        let survival = 1.0 / (1.0 + scale * box_cox(-self.ln_b, x));
        (survival, scale * (-self.ln_b * x).exp() * survival * survival)
    }
}

impl CurveShape {
    /// G(x) and its slope, which at a corner is that to the right, and at 1 that to the left.
    pub fn at(&self, x: f64) -> (f64, f64) {
        let x = x.min(1.0);
        match self {
            Self::Bernegger(curve) => curve.at(x),
            Self::Riebesell(power) if x == 0.0 => (0.0, power * x.powf(power - 1.0)),
            Self::Riebesell(power) => {
                let share = x.powf(*power);
                (share, power * share / x)
            }
            Self::Table(corners) => {
                let next = corners.partition_point(|corner| corner[0] <= x).min(corners.len() - 1);
                let ([from, low], [to, high]) = (corners[next - 1], corners[next]);
                let slope = (high - low) / (to - from);
                (low + slope * (x - from), slope)
            }
        }
    }

    pub fn share(&self, x: f64) -> f64 {
        if x >= 1.0 { 1.0 } else { self.at(x).0.clamp(0.0, 1.0) }
    }
}
