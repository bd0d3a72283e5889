//! Numbers as they are written in messages and on chart axes.
//!
//! Messages use `1,250.5`. The page rewrites that in the user's number format, and leaves alone
//! whatever stands in “quotes”, which is where messages repeat the user's own text.

/// The user's own text, cut short if it is long.
pub fn quoted(text: &str) -> String {
    let start: String = text.chars().take(40).collect();
    format!("“{start}{}”", if start.len() < text.len() { "…" } else { "" })
}

/// A number to so many significant digits, without trailing zeros.
pub fn significant(value: f64, digits: i32) -> String {
    if value.is_nan() {
        return "not a number".into();
    }
    if value.is_infinite() {
        return "infinite".into();
    }
    if value == 0.0 {
        return "0".into();
    }
    let magnitude = value.abs().log10().floor() as i32;
    if !(-6..15).contains(&magnitude) {
        let text = format!("{value:.*e}", digits as usize - 1);
        let (mantissa, exponent) = text.split_once('e').unwrap_or((&text, "0"));
        return format!("{}e{exponent}", without_trailing_zeros(mantissa));
    }
    let text = format!("{:.*}", (digits - 1 - magnitude).max(0) as usize, value.abs());
    let text = without_trailing_zeros(&text);
    let whole = text.find('.').unwrap_or(text.len());
    let mut grouped = String::from(if value < 0.0 { "-" } else { "" });
    for (index, digit) in text.char_indices() {
        if index > 0 && index < whole && (whole - index).is_multiple_of(3) {
            grouped.push(',');
        }
        grouped.push(digit);
    }
    grouped
}

fn without_trailing_zeros(text: &str) -> &str {
    if text.contains('.') { text.trim_end_matches('0').trim_end_matches('.') } else { text }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_are_grouped_and_trimmed() {
        assert_eq!(significant(1_250_000.4, 6), "1,250,000");
        assert_eq!(significant(-0.012_50, 6), "-0.0125");
        assert_eq!(significant(1e-30, 6), "1e-30");
        assert_eq!(significant(999.9, 3), "1,000");
    }
}
