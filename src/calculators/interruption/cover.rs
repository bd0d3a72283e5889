//! What the cover pays for one interruption.

use crate::models::severity::Distribution;
use crate::numerics::distinct;
use crate::numerics::quadrature::integrate;
use crate::numerics::special::beta_probability;

/// The terms that concern time. All are counted from the day of damage, in years.
#[derive(Debug, Clone, Copy)]
pub struct Periods {
    pub waiting: f64,
    pub franchise: bool,
    pub stock: f64,
    pub recovery: f64,
    pub indemnity: f64,
}

/// What a paid time costs, and how fast that cost rises with it.
pub trait Cost {
    fn of(&self, time: f64) -> f64;
    fn slope(&self, time: f64) -> f64;
}

/// The paid time itself.
pub struct Time;

impl Cost for Time {
    fn of(&self, time: f64) -> f64 {
        time
    }

    fn slope(&self, _: f64) -> f64 {
        1.0
    }
}

/// E\[min(exposure × F × time, limit)\] over the damage ratio F.
pub struct Indemnity {
    /// The sum insured times the EML.
    pub exposure: f64,
    pub limit: f64,
    pub damage: f64,
    /// The distribution of F, unless F is certain.
    pub beta: Option<Beta>,
}

#[derive(Clone, Copy)]
pub struct Beta {
    pub a: f64,
    pub b: f64,
}

impl Cost for Indemnity {
    fn of(&self, time: f64) -> f64 {
        let uncut = self.exposure * self.damage * time;
        match self.beta.filter(|_| self.exposure * time > self.limit) {
            None => uncut.min(self.limit),
            Some(Beta { a, b }) => {
                time * self.slope(time)
                    + self.limit
                        * (1.0 - beta_probability(a, b, self.limit / (self.exposure * time)))
            }
        }
    }

    /// exposure × E\[F; F is small enough to stay under the limit\].
    fn slope(&self, time: f64) -> f64 {
        let largest = self.limit / (self.exposure * time);
        let share = self.beta.map_or(f64::from(self.damage < largest), |Beta { a, b }| {
            beta_probability(a + 1.0, b, largest)
        });
        self.exposure * self.damage * share
    }
}

impl Periods {
    /// A franchise that is exceeded pays from the first day. Stock always bridges its part.
    pub fn start(&self) -> f64 {
        (if self.franchise { self.stock } else { self.stock.max(self.waiting) }).min(self.indemnity)
    }

    /// The paid time of an interruption, leaving the franchise aside, and its slope in the duration.
    /// During the recovery the loss fades linearly to zero.
    fn paid(&self, duration: f64) -> (f64, f64) {
        let covered = |time: f64| time.clamp(self.start(), self.indemnity);
        let (from, to) = (covered(duration), covered(duration + self.recovery));
        if self.recovery == 0.0 {
            return (
                from - self.start(),
                f64::from(self.start() <= duration && duration < self.indemnity),
            );
        }
        let fading = (to - from) * (1.0 - (0.5 * (from + to) - duration) / self.recovery);
        (from - self.start() + fading, (to - from) / self.recovery)
    }

    /// The expected cost of one interruption.
    pub fn expected(&self, duration: &dyn Distribution, cost: &dyn Cost) -> f64 {
        // An interruption of just the waiting period does not exceed it, however the two were rounded.
        let least = self.franchise.then_some(self.waiting * (1.0 + 1e-11));
        let cost_of = |duration: f64| cost.of(self.paid(duration).0);
        if duration.is_discrete() {
            let paying = duration
                .atoms()
                .into_iter()
                .filter(|atom| least.is_none_or(|least| atom.value > least));
            return paying.fold(0.0, |sum, atom| sum + atom.chance * cost_of(atom.value));
        }
        // By parts: the cost of the shortest interruption that pays, and its rise times P(U > c).
        let from = least.unwrap_or(0.0);
        let at_once = cost_of(from) * least.map_or(1.0, |least| duration.survival(least));
        let own = [self.start(), self.start() - self.recovery, self.indemnity - self.recovery];
        let inner = own
            .into_iter()
            .chain(duration.kinks())
            .filter(|&edge| edge > from && edge < self.indemnity);
        let rise = |c: f64| {
            let (time, slope) = self.paid(c);
            if slope > 0.0 { slope * cost.slope(time) * duration.survival(c) } else { 0.0 }
        };
        at_once + integrate(&rise, &distinct(inner.chain([from, self.indemnity.max(from)])))
    }
}
