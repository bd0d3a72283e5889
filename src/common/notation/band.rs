//! A band of amounts in one cell: "1,000 - 2,500", "up to 1m", "> 20m".

use super::number;

const BETWEEN: [&str; 9] = [" to ", " bis ", " à ", " a ", "–", "—", "-", "<=", "<"];
const BELOW: [&str; 13] = [
    "<=",
    "<",
    "≤",
    "up to",
    "less than",
    "under",
    "below",
    "bis zu",
    "bis",
    "unter",
    "jusqu'à",
    "moins de",
    "fino a",
];
const ABOVE: [&str; 15] = [
    ">=",
    ">",
    "≥",
    "over",
    "above",
    "more than",
    "from",
    "ab",
    "über",
    "von",
    "plus de",
    "au-delà de",
    "oltre",
    "de",
    "da",
];
const AND_ABOVE: [&str; 7] =
    ["+", "and above", "and over", "or more", "und mehr", "et plus", "e oltre"];

/// The lower and the upper end, if the text is a band. An open end is none.
pub fn read(text: &str) -> Option<[Option<f64>; 2]> {
    let text = text.trim();
    let after = |words: &[&str]| {
        words.iter().find_map(|word| {
            let (start, rest) = text.split_at_checked(word.len())?;
            (start.to_lowercase() == *word).then_some(rest)
        })
    };
    let rest = after(&ABOVE).unwrap_or(text);
    let both = BETWEEN.iter().filter_map(|mark| rest.split_once(mark)).find_map(|(from, to)| {
        let (low, high) = (amount(from)?, amount(to)?);
        // In "1 - 2.5m" the suffix holds for both ends.
        let bare = amount(to.trim_end_matches(|letter: char| !letter.is_ascii_digit()))?;
        let shares_suffix =
            from.trim_end().ends_with(|letter: char| letter.is_ascii_digit()) && low < bare;
        Some([Some(if shares_suffix { low * (high / bare).round() } else { low }), Some(high)])
    });
    let open_above =
        || after(&ABOVE).or_else(|| AND_ABOVE.iter().find_map(|words| text.strip_suffix(words)));
    both.or_else(|| Some([None, Some(amount(after(&BELOW)?)?)]))
        .or_else(|| Some([Some(amount(open_above()?)?), None]))
}

/// An end of a band has no three decimals, so "1.000" is a thousand.
fn amount(text: &str) -> Option<f64> {
    let written = number::read(text).filter(|written| !written.is_share)?;
    [written.readings.first, written.readings.second].into_iter().flatten().reduce(f64::max)
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_band_is_read_however_it_is_written() {
        for (text, from, to) in [
            ("1,000 - 2,500", Some(1e3), Some(2.5e3)),
            ("von 1.000 bis 2.500", Some(1e3), Some(2.5e3)),
            ("1–2.5m", Some(1e6), Some(2.5e6)),
            ("500k to 1m", Some(5e5), Some(1e6)),
            ("500,000 - 1m", Some(5e5), Some(1e6)),
            ("Up to EUR 1m", None, Some(1e6)),
            ("Über 20 Mio.", Some(2e7), None),
            ("20'000+", Some(2e4), None),
        ] {
            assert_eq!(super::read(text), Some([from, to]), "{text}");
        }
        assert!(
            ["Total", "1000", "2019-03-14", "Depot"].iter().all(|text| super::read(text).is_none())
        );
    }
}
