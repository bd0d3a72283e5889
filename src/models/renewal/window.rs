//! The number of losses in a term.

use super::function::Renewal;
use super::waits::WaitFamily;
use crate::numerics::evenly;
use crate::numerics::special::IncompleteGamma;
use std::f64::consts::FRAC_PI_2;

/// What is known when the term starts.
#[derive(Debug, Clone, Copy)]
pub enum Since {
    /// Nothing: the long run.
    Ever,
    /// That there was a loss this long ago, whatever happened in between.
    Loss(f64),
    /// That the last loss was this long ago.
    LastLoss(f64),
}

#[derive(Debug, Clone, Copy)]
pub struct Count {
    pub mean: f64,
    /// Not worked out after a quiet spell.
    pub variance: Option<f64>,
}

/// The chances of each number of losses in a term.
#[derive(Debug, Clone, Copy, serde::Serialize, tsify::Tsify)]
#[non_exhaustive]
pub struct LossChances {
    /// No loss.
    pub none: f64,
    /// Exactly one.
    pub one: f64,
    /// Exactly two.
    pub two: f64,
    /// Three or more.
    pub more: f64,
}

impl LossChances {
    pub(crate) fn in_order(self) -> [f64; 4] {
        [self.none, self.one, self.two, self.more]
    }
}

/// Times across a term, closer together at both ends, where U may have an infinite slope.
/// It is symmetric: the k-th from the end is the term less the k-th from the start.
struct Mesh(Vec<f64>);

impl Mesh {
    fn new(renewal: &Renewal, term: f64) -> Self {
        let count =
            2 * (20.0 * term / renewal.waits.cv.min(1.0)).clamp(1_000.0, 100_000.0) as usize;
        Self(evenly(0.0, FRAC_PI_2, count + 1).map(|angle| term * angle.sin().powi(2)).collect())
    }

    fn of(&self, function: impl Fn(f64) -> f64) -> Vec<f64> {
        self.0.iter().map(|&s| function(s)).collect()
    }

    /// ∫ f(term - s) dg(s), for functions given on the mesh.
    fn convolve(f: &[f64], g: &[f64]) -> f64 {
        let trapezoids = |stride: usize| -> f64 {
            let pairs = f.windows(stride + 1).rev().zip(g.windows(stride + 1)).step_by(stride);
            pairs.map(|(f, g)| 0.5 * (f[0] + f[stride]) * (g[stride] - g[0])).sum()
        };
        // Richardson's extrapolation from the mesh and every other point of it.
        (4.0 * trapezoids(1) - trapezoids(2)) / 3.0
    }

    /// ∫ f(s) ds.
    fn integrate(&self, f: &[f64]) -> f64 {
        Self::convolve(f, &self.0)
    }
}

impl Renewal {
    /// The distribution of the time to the first loss, after a quiet spell.
    fn first_loss(&self, quiet: f64) -> impl Fn(f64) -> f64 {
        let base = self.waits.distribution.ln_survival(quiet);
        move |s| 0.0 - (self.waits.distribution.ln_survival(quiet + s) - base).min(0.0).exp_m1()
    }

    pub fn count(&self, since: Since, term: f64) -> Count {
        if self.waits.family == WaitFamily::Exponential {
            return Count {
                mean: term,
                variance: Some(term).filter(|_| !matches!(since, Since::LastLoss(_))),
            };
        }
        let mesh = Mesh::new(self, term);
        let renewals = mesh.of(|s| self.expected(s));
        // E[N(N - 1)] = 2 ∫ U(term - s) dW(s), with W the expected count up to s. Over a long term
        // that is nearly the mean squared, so the linear parts of U and W are taken out by hand.
        let lead: Vec<f64> = renewals.iter().zip(&mesh.0).map(|(u, s)| u - s).collect();
        let (mean, variance) = match since {
            Since::Ever => (term, term + 2.0 * mesh.integrate(&lead)),
            Since::Loss(start) => {
                let expected = self.after(start, term);
                let (mean, ahead) = (expected(term), mesh.of(|s| expected(s) - s));
                let end = mean - term;
                let pairs = mesh.integrate(&lead) + mesh.integrate(&ahead) - term * end
                    + Mesh::convolve(&lead, &ahead);
                (mean, mean + 2.0 * pairs - end * end)
            }
            Since::LastLoss(quiet) => {
                // The first loss, and then those of a term that starts at a loss.
                let first = mesh.of(self.first_loss(quiet));
                return Count {
                    mean: first[first.len() - 1] + Mesh::convolve(&renewals, &first),
                    variance: None,
                };
            }
        };
        // A further loss needs a first one, which bounds E[N(N - 1)] where rounding would swamp it.
        let least = (mean - mean * mean).max(0.0);
        let most = mean - mean * mean + 2.0 * mean * renewals[renewals.len() - 1];
        Count { mean, variance: Some(variance.min(most).max(least)) }
    }

    pub fn chances(&self, since: Since, term: f64) -> LossChances {
        // At least so many.
        let [one, two, three] = if self.waits.family == WaitFamily::Exponential {
            let gamma = |n: f64| 0.0 - IncompleteGamma::new(n).ln_upper(term).exp_m1();
            [1.0, 2.0, 3.0].map(gamma)
        } else {
            let mesh = Mesh::new(self, term);
            let sums = [0, 1, 2, 3].map(|waits| mesh.of(|s| self.within(waits, s)));
            let expected = match since {
                Since::Ever => mesh.0.clone(),
                Since::Loss(start) => mesh.of(self.after(start, term)),
                Since::LastLoss(quiet) => mesh.of(self.first_loss(quiet)),
            };
            // From W, the losses followed by n - 1 more but not by n: exactly one is, if there are n.
            let followed = sums.map(|sum| Mesh::convolve(&sum, &expected));
            [0, 1, 2].map(|n| {
                if let Since::LastLoss(_) = since {
                    followed[n]
                } else {
                    followed[n] - followed[n + 1]
                }
            })
        };
        let one = one.clamp(0.0, 1.0);
        let two = two.clamp(0.0, one);
        let three = three.clamp(0.0, two);
        LossChances { none: 1.0 - one, one: one - two, two: two - three, more: three }
    }
}
