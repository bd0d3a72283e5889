//! Operations that `f64` lacks.

/// A product in which zero beats infinity: no claims cost nothing, however heavy their tail.
pub fn mul_or_zero(a: f64, b: f64) -> f64 {
    if a == 0.0 || b == 0.0 { 0.0 } else { a * b }
}

/// A value rounded to so many significant digits.
pub fn round_to(value: f64, digits: usize) -> f64 {
    format!("{value:.*e}", digits - 1).parse().unwrap_or(value)
}

/// The next value above a positive one that has three significant digits. Where the value is a
/// least one, typing this back in is enough.
pub fn round_up(value: f64) -> f64 {
    let unit = 10f64.powf(value.log10().floor() - 2.0);
    if unit.is_normal() { round_to(((value / unit + 1e-9).floor() + 1.0) * unit, 3) } else { value }
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_least_value_is_rounded_up() {
        assert_eq!([0.184_21, 0.2].map(super::round_up), [0.185, 0.201]);
    }
}
