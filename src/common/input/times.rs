//! A column of times, each a year with a fraction or a date as [`read_table`](crate::read_table) gives it.

use crate::common::notation::date::{self, Date};
use serde::{Deserialize, Deserializer, de};

struct Time(f64);

impl de::Visitor<'_> for Time {
    type Value = Self;

    fn expecting(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        formatter.write_str("a year, or a date like 2019-03-14")
    }

    fn visit_f64<E>(self, years: f64) -> Result<Self, E> {
        Ok(Self(years))
    }

    fn visit_u64<E>(self, year: u64) -> Result<Self, E> {
        Ok(Self(year as f64))
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Self, E> {
        let readings = date::read(text);
        let day = readings.any().filter(|_| !readings.is_ambiguous());
        day.map(Date::in_years)
            .map(Self)
            .ok_or_else(|| E::invalid_type(de::Unexpected::Str(text), &self))
    }
}

impl<'de> Deserialize<'de> for Time {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(Self(0.0))
    }
}

/// With gaps.
pub fn column<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Vec<Option<f64>>, D::Error> {
    let times = Vec::<Option<Time>>::deserialize(deserializer)?;
    Ok(times.into_iter().map(|time| time.map(|time| time.0)).collect())
}

pub fn full_column<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Vec<f64>, D::Error> {
    Ok(Vec::<Time>::deserialize(deserializer)?.into_iter().map(|time| time.0).collect())
}
