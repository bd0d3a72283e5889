//! The few operations that every claim-size distribution offers.

use crate::numerics::{mul_or_zero, root};
use std::rc::Rc;

/// A distribution that several parts of a calculation hold.
pub type SharedDistribution = Rc<dyn Distribution>;

/// A size that has a chance of its own.
#[derive(Debug, Clone, Copy)]
pub struct Atom {
    pub value: f64,
    pub chance: f64,
}

/// The ends of a distribution.
#[derive(Debug, Clone, Copy)]
pub struct Support {
    pub least: f64,
    pub greatest: f64,
}

/// A valid distribution of claim sizes or durations, defined for every amount from 0 up.
pub trait Distribution {
    /// ln P(X > x).
    fn ln_survival(&self, x: f64) -> f64;

    /// The density over the survival function: Benktander's claim mortality μ.
    fn hazard(&self, x: f64) -> f64;

    /// The logarithm of the density.
    fn ln_density(&self, x: f64) -> f64 {
        self.hazard(x).ln() + self.ln_survival(x)
    }

    /// E[min(X - from, width)^order | X > from], or 0 if no claim is that large.
    fn excess_moment(&self, from: f64, width: f64, order: i32) -> f64;

    /// The least and the greatest size.
    fn support(&self) -> Support;

    /// The amount below which the distribution describes only some of the claims, or none.
    fn threshold(&self) -> f64;

    /// The amounts at which the survival function has a kink or a jump.
    fn kinks(&self) -> Vec<f64>;

    /// The sizes that have a chance of their own, with that chance.
    fn atoms(&self) -> Vec<Atom> {
        Vec::new()
    }

    /// Whether the atoms are all there is.
    fn is_discrete(&self) -> bool {
        false
    }

    /// Whether it stands for a portfolio, and so ends, and jumps where a grid may blur it.
    fn is_tabulated(&self) -> bool {
        false
    }

    /// P(X > x).
    fn survival(&self, x: f64) -> f64 {
        self.ln_survival(x).exp()
    }

    /// E[X - x | X > x]: Benktander's m.
    fn mean_excess(&self, x: f64) -> f64 {
        self.excess_moment(x, f64::INFINITY, 1)
    }

    /// A moment of the layer's part of a claim, counting the claims that miss the layer as 0.
    fn layer_moment(&self, attachment: f64, limit: f64, order: i32) -> f64 {
        let moment = self.excess_moment(attachment, limit, order);
        // A moment that does not exist stays infinite even where the survival underflows.
        if moment.is_infinite() { moment } else { mul_or_zero(self.survival(attachment), moment) }
    }

    /// The least x with ln P(X > x) <= `ln_chance`.
    fn exceeded_with(&self, ln_chance: f64) -> f64 {
        let Support { least, greatest } = self.support();
        if self.ln_survival(least) <= ln_chance {
            return least;
        }
        let guess = if least > 0.0 { least } else { 1.0 };
        let excess = root::positive(|excess| ln_chance - self.ln_survival(least + excess), guess);
        (least + excess).min(greatest)
    }
}
