//! Roots of monotone functions.

/// The root between `low` and `high`, where the function has opposite signs.
///
/// Chandrupatla's method: inverse quadratic steps where the last three points make them safe, and
/// bisection otherwise. It copes with jumps and infinite values.
pub fn bracketed(mut function: impl FnMut(f64) -> f64, low: f64, high: f64, tolerance: f64) -> f64 {
    let (mut a, mut fa) = (high, function(high));
    let (mut b, mut fb) = (low, function(low));
    let mut step = 0.5;
    for _ in 0..200 {
        if fa == 0.0 || fb == 0.0 {
            break;
        }
        let x = a + step * (b - a);
        let fx = function(x);
        let (c, fc) = if (fx > 0.0) == (fa > 0.0) {
            (a, fa)
        } else {
            (std::mem::replace(&mut b, a), std::mem::replace(&mut fb, fa))
        };
        (a, fa) = (x, fx);
        let least = (tolerance + 2.0 * f64::EPSILON * a.abs()) / (b - a).abs();
        if least > 0.5 {
            break;
        }
        let (xi, phi) = ((a - b) / (c - b), (fa - fb) / (fc - fb));
        step = if phi * phi < xi && (1.0 - phi).powi(2) < 1.0 - xi {
            fa / (fb - fa) * fc / (fb - fc) + (c - a) / (b - a) * fa / (fc - fa) * fb / (fc - fb)
        } else {
            0.5
        };
        step = step.max(least).min(1.0 - least);
    }
    if fa.abs() < fb.abs() { a } else { b }
}

/// The positive root of a rising function, searched for outwards from `guess` on a log scale.
/// It is 0 or infinite if the function keeps its sign.
pub fn positive(mut rising: impl FnMut(f64) -> f64, guess: f64) -> f64 {
    let mut on_log_scale = |u: f64| rising(u.exp());
    let mut near = guess.ln();
    let too_low = on_log_scale(near) < 0.0;
    let mut stride = if too_low { 0.5 } else { -0.5 };
    while near.abs() < 690.0 {
        let far = (near + stride).clamp(-690.0, 690.0);
        if (on_log_scale(far) < 0.0) != too_low {
            return bracketed(on_log_scale, near, far, 1e-14).exp();
        }
        near = far;
        stride *= 2.0;
    }
    if too_low { f64::INFINITY } else { 0.0 }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_finds_smooth_roots_and_jumps() {
        assert!((bracketed(|x| x * x - 2.0, 0.0, 2.0, 1e-15) - 2f64.sqrt()).abs() < 1e-14);
        assert!((positive(|x| if x < 3e40 { -1.0 } else { 1.0 }, 1.0) / 3e40 - 1.0).abs() < 1e-12);
        assert_eq!(positive(|_| -1.0, 1.0), f64::INFINITY);
    }
}
