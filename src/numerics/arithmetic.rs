//! Two operations that `f64` lacks.

/// A product in which zero beats infinity: no claims cost nothing, however heavy their tail.
pub fn mul_or_zero(a: f64, b: f64) -> f64 {
    if a == 0.0 || b == 0.0 { 0.0 } else { a * b }
}

/// A value rounded to so many significant digits.
pub fn round_to(value: f64, digits: usize) -> f64 {
    format!("{value:.*e}", digits - 1).parse().unwrap_or(value)
}
