//! Special functions, and the only door to statrs.
//!
//! Far tails are wanted as logarithms, which statrs does not offer, and its `erfc` is good to
//! 1e-10 only. Those come from libm, or from the classical series and continued fractions.

use super::arithmetic::mul_or_zero;
use statrs::function::{beta, erf};
use std::f64::consts::SQRT_2;

/// ln √(2π).
pub const LN_SQRT_TAU: f64 = 0.918_938_533_204_672_7;

pub use libm::lgamma as ln_gamma;

/// The standard normal density.
pub fn normal_density(z: f64) -> f64 {
    (-0.5 * z * z - LN_SQRT_TAU).exp()
}

/// P(Z > z).
pub fn normal_survival(z: f64) -> f64 {
    0.5 * libm::erfc(z / SQRT_2)
}

/// ln P(Z > z), accurate in both tails.
pub fn ln_normal_survival(z: f64) -> f64 {
    if z < 0.0 {
        (-normal_survival(-z)).ln_1p()
    } else if z < 20.0 {
        normal_survival(z).ln()
    } else {
        -0.5 * z * z - LN_SQRT_TAU - normal_hazard(z).ln()
    }
}

/// The normal density over its survival function, the inverse of Mills' ratio.
pub fn normal_hazard(z: f64) -> f64 {
    if z < 20.0 {
        return normal_density(z) / normal_survival(z);
    }
    (1..=12).rev().fold(z, |rest, k| z + f64::from(k) / rest)
}

/// The z with P(Z <= z) = p, for p strictly between 0 and 1.
pub fn normal_quantile(p: f64) -> f64 {
    -SQRT_2 * erf::erfc_inv(2.0 * p)
}

/// The z with P(|Z| <= z) = p.
pub fn two_sided_normal_quantile(p: f64) -> f64 {
    SQRT_2 * erf::erf_inv(p)
}

/// The upper incomplete gamma function of one shape, regularised.
#[derive(Debug, Clone, Copy)]
pub struct IncompleteGamma {
    shape: f64,
    ln_factorial: f64,
}

impl IncompleteGamma {
    /// The series need about 10 √shape terms, which this bound keeps quick.
    pub const MAX_SHAPE: f64 = 1e6;
    const MAX_TERMS: u32 = 20_000;

    pub fn new(shape: f64) -> Self {
        Self { shape, ln_factorial: ln_gamma(1.0 + shape) }
    }

    /// ln Γ(shape).
    pub fn ln_gamma(&self) -> f64 {
        self.ln_factorial - self.shape.ln()
    }

    /// ln Q(shape, x), for any x from 0 to infinity.
    pub fn ln_upper(&self, x: f64) -> f64 {
        let a = self.shape;
        if x <= 0.0 {
            0.0
        } else if x.is_infinite() {
            f64::NEG_INFINITY
        } else if x < a + 1.0 {
            let (mut term, mut sum) = (1.0, 0.0);
            for n in 1..Self::MAX_TERMS {
                term *= x / (a + f64::from(n));
                sum += term;
                if term < 1e-17 * sum {
                    break;
                }
            }
            ln_one_minus_exp(a * x.ln() - x - self.ln_factorial + sum.ln_1p())
        } else {
            a * x.ln() - x - self.ln_gamma() - self.fraction(x).ln()
        }
    }

    /// The density over Q, which stays accurate where both underflow.
    pub fn hazard(&self, x: f64) -> f64 {
        if x >= self.shape + 1.0 {
            return self.fraction(x) / x;
        }
        (mul_or_zero(self.shape - 1.0, x.ln()) - x - self.ln_gamma() - self.ln_upper(x)).exp()
    }

    /// Legendre's continued fraction for xᵃe⁻ˣ / Γ(a, x), by Lentz's method.
    fn fraction(&self, x: f64) -> f64 {
        let mut b = x + 1.0 - self.shape;
        let (mut value, mut c, mut d) = (b, b, 0.0);
        for n in 1..Self::MAX_TERMS {
            let a = f64::from(n) * (self.shape - f64::from(n));
            b += 2.0;
            d = 1.0 / (b + a * d);
            c = b + a / c;
            value *= c * d;
            if (c * d - 1.0).abs() < 4e-16 {
                break;
            }
        }
        value
    }
}

/// ln(1 - eˣ) for x <= 0.
pub fn ln_one_minus_exp(x: f64) -> f64 {
    if x > -0.7 { (-x.min(0.0).exp_m1()).ln() } else { (-x.exp()).ln_1p() }
}

/// ln Σ eˣ.
pub fn ln_sum_exp(terms: &[f64]) -> f64 {
    let largest = terms.iter().copied().fold(f64::NEG_INFINITY, f64::max);
    if largest.is_infinite() {
        return largest;
    }
    largest + terms.iter().map(|term| (term - largest).exp()).sum::<f64>().ln()
}

/// (eᵇˣ - 1) / b, which is x at b = 0.
pub fn box_cox(b: f64, x: f64) -> f64 {
    if b == 0.0 { x } else { (b * x).exp_m1() / b }
}

/// The t within which Student's variable lies with the chance p.
pub fn two_sided_student_quantile(p: f64, freedom: f64) -> f64 {
    if freedom > 1e4 {
        return two_sided_normal_quantile(p);
    }
    super::root::positive(
        |t| beta_probability(0.5, 0.5 * freedom, t * t / (freedom + t * t)) - p,
        2.0,
    )
}

/// P(B <= x) for a beta variable B.
pub fn beta_probability(a: f64, b: f64, x: f64) -> f64 {
    if x <= 0.0 || x >= 1.0 {
        return x.clamp(0.0, 1.0);
    }
    if a.min(b) < 5_000.0 {
        return beta::checked_beta_reg(a, b, x).unwrap_or(f64::NAN);
    }
    // statrs stops its continued fraction early here, where one Edgeworth term is good to 1e-5.
    let sum = a + b;
    let z = (x - a / sum) / (a * b / (sum * sum * (sum + 1.0))).sqrt();
    let skewness = 2.0 * (b - a) * (sum + 1.0).sqrt() / ((sum + 2.0) * (a * b).sqrt());
    (normal_survival(-z) - normal_density(z) * skewness * (z * z - 1.0) / 6.0).clamp(0.0, 1.0)
}

#[cfg(test)]
mod tests {
    use super::*;
    use statrs::function::gamma::gamma_ur;

    #[test]
    fn the_incomplete_gamma_agrees_with_statrs_where_that_works() {
        for shape in [0.01, 0.5, 1.0, 7.3, 400.0] {
            for x in [0.1, 0.9, 1.1, 1.5].map(|ratio| ratio * (shape + 1.0)) {
                let ours = IncompleteGamma::new(shape).ln_upper(x).exp();
                assert!((ours / gamma_ur(shape, x) - 1.0).abs() < 1e-10, "{shape} {x}");
            }
        }
    }

    #[test]
    fn the_incomplete_gamma_does_not_underflow() {
        // Q(2, x) = (1 + x) e^-x
        let exact = 5001f64.ln() - 5000.0;
        assert!((IncompleteGamma::new(2.0).ln_upper(5000.0) - exact).abs() < 1e-10);
    }

    #[test]
    fn the_normal_tail_joins_its_continued_fraction() {
        assert!((ln_normal_survival(25.0) - normal_survival(25.0).ln()).abs() < 1e-11);
    }

    #[test]
    fn the_beta_expansion_joins_statrs() {
        let near = |a: f64| beta_probability(a, 3.0 * a, 0.252);
        assert!((near(4_999.999) - near(5_000.0)).abs() < 2e-5);
    }
}
