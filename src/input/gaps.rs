//! A column of numbers in which `null` is a gap.

use serde::{Deserialize, Deserializer};

/// Holds a gap as NaN, which input cannot otherwise contain, and so takes half the room of an `Option`.
struct Entry(f64);

impl<'de> Deserialize<'de> for Entry {
    #[inline]
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Option::deserialize(deserializer).map(|entry| Self(entry.unwrap_or(f64::NAN)))
    }
}

pub fn column<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Vec<f64>, D::Error> {
    Ok(Vec::deserialize(deserializer)?.into_iter().map(|Entry(entry)| entry).collect())
}

pub fn optional_column<'de, D: Deserializer<'de>>(
    deserializer: D,
) -> Result<Option<Vec<f64>>, D::Error> {
    #[derive(Deserialize)]
    #[serde(transparent)]
    struct Column(#[serde(deserialize_with = "column")] Vec<f64>);
    Ok(Option::deserialize(deserializer)?.map(|Column(entries)| entries))
}
