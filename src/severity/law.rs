//! The few operations that every claim-size distribution offers.

use super::moments;
use crate::numerics::{root, times};
use std::rc::Rc;

/// A distribution that several parts of a calculation hold.
pub type SharedLaw = Rc<dyn Law>;

/// A valid distribution of claim sizes or durations, defined for every amount from 0 up.
pub trait Law {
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
    fn support(&self) -> [f64; 2];

    /// The amount below which the distribution describes only some of the claims, or none.
    fn threshold(&self) -> f64;

    /// The amounts at which the survival function has a kink or a jump.
    fn kinks(&self) -> Vec<f64>;

    /// The sizes that have a chance of their own, with that chance.
    fn atoms(&self) -> Vec<[f64; 2]> {
        Vec::new()
    }

    /// Whether the atoms are all there is.
    fn is_discrete(&self) -> bool {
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
        if moment.is_infinite() { moment } else { times(self.survival(attachment), moment) }
    }

    /// The least x with ln P(X > x) <= `ln_chance`.
    fn exceeded_with(&self, ln_chance: f64) -> f64 {
        let [least, greatest] = self.support();
        if self.ln_survival(least) <= ln_chance {
            return least;
        }
        let guess = if least > 0.0 { least } else { 1.0 };
        let excess = root::positive(|excess| ln_chance - self.ln_survival(least + excess), guess);
        (least + excess).min(greatest)
    }
}

/// A continuous family, described from its threshold up. That is all it takes to be a [`Law`].
pub trait Tail {
    /// The threshold.
    fn start(&self) -> f64;

    /// The greatest size.
    fn end(&self) -> f64 {
        f64::INFINITY
    }

    /// ln P(X > x), between start and end.
    fn ln_tail(&self, x: f64) -> f64;

    /// The hazard, between start and end.
    fn tail_hazard(&self, x: f64) -> f64;

    /// The logarithm of the density, between start and end.
    fn ln_tail_density(&self, x: f64) -> f64 {
        self.tail_hazard(x).ln() + self.ln_tail(x)
    }

    /// P(X > x), for a family that has it more cheaply than its logarithm.
    fn tail(&self, x: f64) -> f64 {
        self.ln_tail(x).exp()
    }

    /// The mean excess, for a family that has it in closed form.
    fn closed_mean_excess(&self, _x: f64) -> Option<f64> {
        None
    }

    /// Moments exist below this order.
    fn tail_index(&self) -> f64 {
        f64::INFINITY
    }

    /// Kinks between start and end.
    fn joints(&self) -> &[f64] {
        &[]
    }
}

impl<T: Tail> Law for T {
    fn ln_survival(&self, x: f64) -> f64 {
        if x <= self.start() {
            0.0
        } else if x >= self.end() {
            f64::NEG_INFINITY
        } else {
            self.ln_tail(x).min(0.0)
        }
    }

    fn survival(&self, x: f64) -> f64 {
        if x > self.start() && x < self.end() { self.tail(x) } else { self.ln_survival(x).exp() }
    }

    fn hazard(&self, x: f64) -> f64 {
        if x < self.start() {
            0.0
        } else if x >= self.end() {
            f64::INFINITY
        } else {
            self.tail_hazard(x).max(0.0)
        }
    }

    fn ln_density(&self, x: f64) -> f64 {
        if x < self.start() || x >= self.end() {
            f64::NEG_INFINITY
        } else {
            self.ln_tail_density(x)
        }
    }

    fn excess_moment(&self, from: f64, width: f64, order: i32) -> f64 {
        if from >= self.end() {
            return 0.0;
        }
        if width.is_infinite() && self.tail_index() <= f64::from(order) {
            return f64::INFINITY;
        }
        if width.is_infinite()
            && order == 1
            && let Some(excess) = self.closed_mean_excess(from.max(self.start()))
        {
            return excess + (self.start() - from).max(0.0);
        }
        moments::excess_moment(self, from, width, order)
    }

    fn support(&self) -> [f64; 2] {
        [self.start(), self.end()]
    }

    fn threshold(&self) -> f64 {
        self.start()
    }

    fn kinks(&self) -> Vec<f64> {
        let all = [&[self.start()], self.joints(), &[self.end()]].concat();
        all.into_iter().filter(|kink| kink.is_finite()).collect()
    }
}

/// ln(x / threshold), accurate for a claim just above the threshold.
pub fn ln_ratio(x: f64, threshold: f64) -> f64 {
    ((x - threshold) / threshold).ln_1p()
}
