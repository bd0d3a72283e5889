//! What a user types into a form field.

use super::readings::DecimalMark;
use super::{date, number};
use crate::common::error::{Result, ensure, error};
use serde::{Deserialize, Serialize};
use tsify::Tsify;

/// What a field holds. A span of time is named after the unit of a bare number.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub enum Quantity {
    /// Money: `2.5m`, `1'250'000`.
    Amount,
    /// A plain number. `73%` is 0.73.
    Number,
    /// A percentage. A bare 5 is 5%.
    Share,
    /// A percentage or a per mille, which must say which it is.
    Rate,
    /// A span of time, in days unless it says otherwise.
    Days,
    /// A span of time, in months unless it says otherwise.
    Months,
    /// A span of time, in years unless it says otherwise.
    Years,
    /// A day.
    Date,
    /// The first year or day of a period.
    Start,
    /// Its last year or day. The value is the time at which that is over.
    End,
}

/// The input of [`read_field`].
#[derive(Debug, Clone, Deserialize, Tsify)]
#[serde(deny_unknown_fields)]
pub struct FieldInput {
    /// What was typed.
    pub text: String,
    /// What the field holds.
    pub quantity: Quantity,
    /// Whether it holds several of them.
    pub list: bool,
    /// The user's number format, which decides what 1,250 means.
    pub decimal: DecimalMark,
}

/// What a field says.
#[derive(Debug, Clone, Serialize, Tsify)]
pub struct FieldReading {
    /// Shares as fractions, and spans and dates in years.
    pub values: Vec<f64>,
    /// A date in words, so that the user sees how it was read.
    pub date: String,
}

/// The names of each unit of time, and how many of it make a year.
const UNITS: [(&str, f64); 6] = [
    ("y yr yrs year years jahr jahre an ans anni", 1.0),
    ("m mo mth mths month months monat monate mois mesi", 12.0),
    ("w wk week weeks woche wochen semaines settimane", 365.0 / 7.0),
    ("d day days tag tage jour jours giorni", 365.0),
    ("h hr hrs hour hours stunden heures ore", 365.0 * 24.0),
    ("min mins minute minutes minuten minuti", 365.0 * 24.0 * 60.0),
];

/// Reads a field. Errors name `text`.
pub fn read_field(input: &FieldInput) -> Result<FieldReading> {
    let text = input.text.trim();
    let one = |text: &str| read_one(text.trim(), input.quantity, input.decimal);
    let values = if input.list {
        entries(text, |entry| one(entry).is_ok()).into_iter().map(one).collect::<Result<_>>()?
    } else {
        vec![one(text)?]
    };
    let day = date::read(text)
        .any()
        .filter(|_| matches!(input.quantity, Quantity::Date | Quantity::Start | Quantity::End));
    Ok(FieldReading { values, date: day.map(date::Date::in_words).unwrap_or_default() })
}

/// Splits a list at the surest separator in it, since commas and spaces also occur within numbers.
fn entries(text: &str, readable: impl Fn(&str) -> bool) -> Vec<&str> {
    let split = |mark: &str| text.split(mark).filter(|entry| !entry.trim().is_empty()).collect();
    if let Some(mark) = [";", "\t", ", "].into_iter().find(|mark| text.contains(mark)) {
        return split(mark);
    }
    let candidates: [Vec<&str>; 3] = [vec![text], split(" "), split(",")];
    let all_readable = |entries: &Vec<&str>| entries.iter().all(|entry| readable(entry));
    candidates.into_iter().find(all_readable).unwrap_or(vec![text])
}

fn read_one(text: &str, quantity: Quantity, decimal: DecimalMark) -> Result<f64> {
    let unreadable = |examples: &str| {
        error!(
            "text",
            "unreadable-text",
            "{text:quoted} cannot be read. Write it like this: {examples}.",
            text,
            examples
        )
    };
    let value = |text: &str| {
        let written = number::read(text)?;
        Some((written.readings.preferring(decimal.into())?, written.is_share))
    };
    let span = |bare_per_year: f64| {
        let figure = text.trim_end_matches(char::is_alphabetic);
        let unit = text[figure.len()..].to_lowercase();
        let known = UNITS.iter().find(|(names, _)| names.split(' ').any(|name| name == unit));
        let per_year = known.map(|unit| unit.1).or(unit.is_empty().then_some(bare_per_year));
        match (value(figure), per_year) {
            (Some((count, false)), Some(per_year)) => Ok(count / per_year),
            _ => Err(unreadable("14 days; 18 months; 2 years")),
        }
    };
    match quantity {
        Quantity::Amount => match value(text) {
            Some((amount, false)) => Ok(amount),
            _ => Err(unreadable("250,000; 250k; 2.5m")),
        },
        Quantity::Number => value(text).map(|read| read.0).ok_or_else(|| unreadable("12; 1.5")),
        Quantity::Share => {
            let (share, marked) = value(text).ok_or_else(|| unreadable("5%; 2.5‰"))?;
            let clear = marked || share == 0.0 || share.abs() >= 1.0;
            ensure!(
                clear,
                "text",
                "share-unclear",
                "This could be {small:%} or {large:%}. Add the % sign.",
                small = share / 100.0,
                large = share
            );
            Ok(if marked { share } else { share / 100.0 })
        }
        Quantity::Rate => {
            let (rate, marked) = value(text).ok_or_else(|| unreadable("0.15%; 1.5‰"))?;
            ensure!(
                marked || rate == 0.0,
                "text",
                "rate-unclear",
                "The rate needs its unit: %, or ‰ or “per mille”."
            );
            Ok(rate)
        }
        Quantity::Days => span(365.0),
        Quantity::Months => span(12.0),
        Quantity::Years => span(1.0),
        Quantity::Start | Quantity::End => {
            let (readings, is_end) = (date::read(text), quantity == Quantity::End);
            let year = text.parse::<u16>().ok().map(|year| f64::from(year) + f64::from(is_end));
            let day = readings.any().filter(|_| !readings.is_ambiguous());
            year.or(day.map(if is_end { date::Date::end } else { date::Date::start }))
                .ok_or_else(|| unreadable("2024; 2024-06-30"))
        }
        Quantity::Date => {
            let readings = date::read(text);
            let day = readings.any().filter(|_| !readings.is_ambiguous());
            day.map(date::Date::in_years).ok_or_else(|| unreadable("2024-12-31; 31 Dec 2024"))
        }
    }
}

#[cfg(test)]
mod tests {
    use super::DecimalMark::{Comma, Point};
    use super::Quantity::*;
    use super::*;

    fn read(text: &str, quantity: Quantity, list: bool, decimal: DecimalMark) -> Option<Vec<f64>> {
        read_field(&FieldInput { text: text.into(), quantity, list, decimal })
            .ok()
            .map(|r| r.values)
    }

    #[test]
    fn the_number_format_decides_only_what_is_ambiguous() {
        assert_eq!(read("1,250", Amount, false, Point), Some(vec![1250.0]));
        assert_eq!(read("1,250", Amount, false, Comma), Some(vec![1.25]));
        assert_eq!(read("1.250.000,50", Amount, false, Point), Some(vec![1_250_000.5]));
    }

    #[test]
    fn a_bare_fraction_is_no_percentage() {
        assert_eq!(read("5", Share, false, Point), Some(vec![0.05]));
        assert_eq!(read("0.5%", Share, false, Point), Some(vec![0.005]));
        assert_eq!(read("0.5", Share, false, Point), None);
        assert_eq!(read("1.5", Rate, false, Point), None);
        assert_eq!(read("1.5‰", Rate, false, Point), Some(vec![0.0015]));
        assert_eq!(read("5%", Amount, false, Point), None);
    }

    #[test]
    fn spans_come_back_in_years() {
        assert_eq!(read("18 months", Days, false, Point), Some(vec![1.5]));
        assert_eq!(read("6m; 1 year; 73", Days, true, Point), Some(vec![0.5, 1.0, 0.2]));
        assert_eq!(read("3,6,12", Months, true, Point), Some(vec![0.25, 0.5, 1.0]));
        assert_eq!(read("3 fortnights", Days, false, Point), None);
    }
}
