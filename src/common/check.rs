//! Range checks on input, with the wording that every calculator shares.

use super::error::{Result, ensure};

/// Inputs stay within these magnitudes, so that cubes of their products still fit an `f64`.
pub const LARGEST: f64 = 1e30;
/// See [`LARGEST`].
pub const SMALLEST: f64 = 1e-30;

/// A number of either sign.
pub fn finite(field: &str, value: f64) -> Result<f64> {
    ensure!(value.abs() <= LARGEST, field, "too-large", "The value must be at most 1e30 in size.");
    ensure!(
        value == 0.0 || value.abs() >= SMALLEST,
        field,
        "too-small",
        "The value is too close to 0: below 1e-30."
    );
    Ok(value)
}

/// A number above zero.
pub fn positive(field: &str, value: f64) -> Result<f64> {
    ensure!(
        value > 0.0,
        field,
        "not-positive",
        "The value must be above 0, but is {value}.",
        value
    );
    finite(field, value)
}

/// Zero, or a number above it.
pub fn non_negative(field: &str, value: f64) -> Result<f64> {
    ensure!(value >= 0.0, field, "negative", "The value must be 0 or more, but is {value}.", value);
    finite(field, value)
}

/// A number within closed bounds.
pub fn between(field: &str, value: f64, least: f64, most: f64) -> Result<f64> {
    ensure!(
        (least..=most).contains(&value),
        field,
        "out-of-range",
        "The value must lie between {least} and {most}, but is {value}.",
        least,
        most,
        value
    );
    finite(field, value)
}

/// A whole number within closed bounds.
pub fn whole(field: &str, value: f64, least: f64, most: f64) -> Result<f64> {
    ensure!(value.fract() == 0.0, field, "not-whole", "The value must be a whole number.");
    between(field, value, least, most)
}

/// A share from 0 to 1, both included.
pub fn share(field: &str, value: f64) -> Result<f64> {
    ensure!(
        (0.0..=1.0).contains(&value),
        field,
        "out-of-range/share",
        "The value must lie between {least:%} and {most:%}, but is {value:%}.",
        least = 0.0,
        most = 1.0,
        value
    );
    finite(field, value)
}

/// A probability that is neither 0 nor 1.
pub fn probability(field: &str, value: f64) -> Result<f64> {
    ensure!(
        value > 0.0 && value < 1.0,
        field,
        "not-a-probability",
        "The value must be above 0% and below 100%, but is {value:%}.",
        value
    );
    finite(field, value)
}

/// A limit, which is infinite when it is absent.
pub fn limit(field: &str, value: Option<f64>) -> Result<f64> {
    match value {
        None | Some(f64::INFINITY) => Ok(f64::INFINITY),
        Some(value) => positive(field, value),
    }
}

/// Applies a check to an input that may be absent.
pub fn optional(field: &str, value: Option<f64>, check: Check) -> Result<Option<f64>> {
    value.map(|value| check(field, value)).transpose()
}

/// Applies a check to every value of a column, naming the first that fails by its index.
pub fn each(field: &str, values: &[f64], check: impl Fn(&str, f64) -> Result<f64>) -> Result<()> {
    for (index, &value) in values.iter().enumerate() {
        check("", value).map_err(|error| error.within(index).within(field))?;
    }
    Ok(())
}

/// Checks each entry of a column that may have gaps.
pub fn each_given(field: &str, values: &[Option<f64>], check: Check) -> Result<()> {
    for (index, &value) in values.iter().enumerate() {
        optional("", value, check).map_err(|error| error.within(index).within(field))?;
    }
    Ok(())
}

/// A list of a sensible length.
pub fn length(field: &str, length: usize, least: usize, most: usize) -> Result<()> {
    ensure!(
        length >= least,
        field,
        "list-too-short",
        "The list needs at least {least} {least:entry/entries}, but has {length}.",
        least,
        length
    );
    ensure!(
        length <= most,
        field,
        "list-too-long",
        "The list can have at most {most} entries, but has {length}.",
        most,
        length
    );
    Ok(())
}

/// A column that must be as long as another.
pub fn same_length(field: &str, length: usize, other: &str, wanted: usize) -> Result<()> {
    ensure!(
        length == wanted,
        field,
        "lengths-differ",
        "The list has {length} {length:entry/entries}, but {other} has {wanted}.",
        length,
        other,
        wanted
    );
    Ok(())
}

/// A list in which every value is above the one before.
pub fn increasing(field: &str, values: &[f64]) -> Result<()> {
    for (index, pair) in values.windows(2).enumerate() {
        ensure!(
            pair[1] > pair[0],
            format!("{field}.{}", index + 1),
            "not-rising",
            "The list must rise from each entry to the next, but {value} follows {before}.",
            value = pair[1],
            before = pair[0]
        );
    }
    Ok(())
}

/// Weights that add up to 1 but for rounding, rescaled to do so exactly.
pub fn distribution(field: &str, weights: &[f64]) -> Result<Vec<f64>> {
    // Not `share`: a probability of 1e-200 at the end of a list does no harm.
    each(field, weights, |field, weight| {
        ensure!(
            (0.0..=1.0).contains(&weight),
            field,
            "out-of-range/share",
            "The value must lie between {least:%} and {most:%}, but is {value:%}.",
            least = 0.0,
            most = 1.0,
            value = weight
        );
        Ok(weight)
    })?;
    let total: f64 = weights.iter().sum();
    ensure!(
        (total - 1.0).abs() <= 1e-6,
        field,
        "sum-not-one",
        "The shares must add up to 100%, not {total:%}.",
        total
    );
    Ok(weights.iter().map(|weight| weight / total).collect())
}

/// The form that the checks of a single number share.
pub type Check = fn(&str, f64) -> Result<f64>;

/// A yearly rate of growth, which may be negative.
pub fn growth(field: &str, value: f64) -> Result<f64> {
    ensure!(
        (-0.9..=10.0).contains(&value),
        field,
        "out-of-range/share",
        "The value must lie between {least:%} and {most:%}, but is {value:%}.",
        least = -0.9,
        most = 10.0,
        value
    );
    Ok(value)
}
