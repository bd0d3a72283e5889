//! A smooth function as a polynomial, which is far cheaper to evaluate many times.

use std::f64::consts::PI;
use std::sync::LazyLock;

const DEGREE: usize = 12;

/// cos(πk / DEGREE), around the whole circle.
static COSINES: LazyLock<[f64; 2 * DEGREE]> =
    LazyLock::new(|| std::array::from_fn(|k| (PI * k as f64 / DEGREE as f64).cos()));

/// On the range from -1 to 1. The coefficients start with the constant.
#[derive(Debug, Clone, Copy)]
pub struct Polynomial([f64; DEGREE + 1]);

impl Polynomial {
    /// Through Chebyshev's points, which include both ends. None if it may be off by more than `tolerance`,
    /// as it is where the function has a kink or a step.
    pub fn fit(function: impl Fn(f64) -> f64, tolerance: f64) -> Option<Self> {
        let cosines = &*COSINES;
        let halved = |k: usize| if k.is_multiple_of(DEGREE) { 0.5 } else { 1.0 };
        let values: [f64; DEGREE + 1] = std::array::from_fn(|k| halved(k) * function(cosines[k]));
        let series: [f64; DEGREE + 1] = std::array::from_fn(|order| {
            let term = |k: usize| values[k] * cosines[order * k % (2 * DEGREE)];
            halved(order) * 2.0 / DEGREE as f64 * (0..=DEGREE).map(term).sum::<f64>()
        });
        let error = series[DEGREE].abs() + series[DEGREE - 1].abs();
        (error <= tolerance).then(|| Self::of_chebyshev(series))
    }

    /// By Clenshaw's recurrence, on coefficients.
    fn of_chebyshev(series: [f64; DEGREE + 1]) -> Self {
        let (mut last, mut before) = ([0.0; DEGREE + 1], [0.0; DEGREE + 1]);
        for (order, weight) in series.into_iter().enumerate().rev() {
            let factor = if order == 0 { 1.0 } else { 2.0 };
            let next = |power: usize| {
                power.checked_sub(1).map_or(weight, |lower| factor * last[lower]) - before[power]
            };
            (last, before) = (std::array::from_fn(next), last);
        }
        Self(last)
    }

    #[inline]
    pub fn at(&self, x: f64) -> f64 {
        // Even and odd powers apart, so that neither waits for the other.
        let (square, mut even, mut odd) = (x * x, self.0[DEGREE], 0.0);
        for pair in (0..DEGREE / 2).rev() {
            (even, odd) = (even * square + self.0[2 * pair], odd * square + self.0[2 * pair + 1]);
        }
        even + x * odd
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_follows_a_smooth_function() {
        let polynomial = Polynomial::fit(f64::exp, 1e-10).unwrap();
        assert!((polynomial.at(0.3) - 0.3f64.exp()).abs() < 1e-13);
    }

    #[test]
    fn it_refuses_a_small_step_wherever_that_lies() {
        for place in crate::numerics::evenly(-0.999, 0.999, 200) {
            assert!(Polynomial::fit(|x| x.exp() + 1e-8 * f64::from(x > place), 1e-10).is_none());
        }
    }
}
