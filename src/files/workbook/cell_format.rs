//! What a number format says of a value: that it is a date, a span of time or money, and how it is scaled.
//!
//! The codes are Excel's (ECMA-376, 18.8.31). An ods file's styles are put into the same terms.

use crate::common::error::Result;
use crate::common::notation::date::Date;
use crate::common::notation::number;
use crate::files::grid::{Cell, Grid};
use crate::files::marks::Style;
use calamine::{ExcelDateTime, ExcelDateTimeType};

/// A sign that several countries share, and the currency that it is under each locale's number and tag.
const SHARED_SIGNS: [(&str, &str); 3] = [
    (
        "$",
        "409 US USD,C09 AU AUD,1009 CA CAD,C0C CA CAD,1409 NZ NZD,1004 SG SGD,4809 SG SGD,C04 HK HKD,\
         3C09 HK HKD,404 TW TWD,80A MX MXN,2C0A AR ARS,340A CL CLP,240A CO COP",
    ),
    ("kr", "406 DK DKK,414 NO NOK,814 NO NOK,41D SE SEK,40F IS ISK"),
    ("¥", "411 JP JPY,804 CN CNY"),
];

#[derive(Debug, Clone, Default)]
pub struct CellFormat {
    /// Those for numbers. Without conditions they are for positive ones, negative ones and 0.
    sections: Vec<Section>,
}

#[derive(Debug, Clone, Default)]
pub struct Section {
    /// A comparison such as `>=`, and what a value is compared with.
    condition: Option<(String, f64)>,
    is_date: bool,
    pub style: Style,
}

impl CellFormat {
    /// A format that a file names by its number alone.
    pub fn built_in(id: u32) -> Self {
        Self::of(match id {
            9 | 10 => "0%",
            14..=17 | 22 | 27..=31 | 34..=36 | 50..=58 => "yyyy",
            18..=21 | 32 | 33 | 45..=47 => "h",
            _ => "",
        })
    }

    pub fn of(code: &str) -> Self {
        let mut characters = code.chars();
        let next = || (!characters.as_str().is_empty()).then(|| Section::read(&mut characters));
        Self::of_sections(std::iter::from_fn(next).take(3).collect())
    }

    pub fn of_sections(sections: Vec<Section>) -> Self {
        Self { sections }
    }

    /// The same format in a font that may be struck through.
    pub fn struck(mut self, is_struck: bool) -> Self {
        self.sections.resize_with(self.sections.len().max(1), Section::default);
        self.sections.iter_mut().for_each(|section| section.style.is_struck = is_struck);
        self
    }

    /// The section that shows a number.
    pub fn section(&self, number: f64) -> Option<&Section> {
        if self.sections.iter().any(|section| section.condition.is_some()) {
            return self.sections.iter().find(|section| section.admits(number));
        }
        let by_sign = usize::from(number < 0.0) + 2 * usize::from(number == 0.0);
        self.sections.get(by_sign).or(self.sections.first())
    }

    /// Adds a number that has this format. In some workbooks days count `from_1904`.
    pub fn push(
        &self,
        grid: &mut Grid,
        row: u32,
        column: usize,
        number: f64,
        from_1904: bool,
    ) -> Result<()> {
        if self.section(number).is_some_and(|own| own.is_date) && (1.0..2e5).contains(&number) {
            let time = ExcelDateTime::new(number, ExcelDateTimeType::DateTime, from_1904);
            if let Some((date, seconds)) = day_and_seconds(time) {
                return grid.push_detailed(row, column, Cell::Date(date), seconds);
            }
        }
        self.push_number(grid, row, column, number)
    }

    /// Adds a number that is known to be no date.
    pub fn push_number(&self, grid: &mut Grid, row: u32, column: usize, number: f64) -> Result<()> {
        let style = self.section(number).map_or(0, |own| grid.marks.style_number(&own.style));
        grid.push_detailed(row, column, Cell::Number(number), style)
    }
}

impl Section {
    /// Reads up to the end of one section.
    pub fn read(characters: &mut std::str::Chars) -> Self {
        let (mut literals, mut symbols) = (String::new(), String::new());
        let (mut elapsed, mut condition) = (false, None);
        while let Some(next) = characters.next() {
            let mut up_to = |end| characters.by_ref().take_while(|&c| c != end).collect::<String>();
            match next {
                ';' => break,
                '"' => literals += &up_to('"'),
                '[' => {
                    let inner = up_to(']');
                    elapsed |= inner.chars().all(|c| "hHmMsS".contains(c));
                    literals.extend(inner.strip_prefix('$').map(local_sign));
                    let bound = inner.trim_start_matches(['<', '=', '>']);
                    let test = &inner[..inner.len() - bound.len()];
                    let bound = bound.trim().parse().ok().filter(|_| !test.is_empty());
                    condition = condition.or(bound.map(|bound| (test.to_owned(), bound)));
                }
                '\\' => literals.extend(characters.next()),
                '_' | '*' => drop(characters.next()),
                '$' | '€' | '£' | '¥' | '₹' | 'k' | 'K' => literals.push(next),
                ' ' => [&mut literals, &mut symbols].into_iter().for_each(|own| own.push(' ')),
                _ => symbols.push(next.to_ascii_lowercase()),
            }
        }
        let symbols = symbols.replace("general", "").replace("standard", "");
        let has_digits = symbols.contains(['#', '?'])
            || symbols.trim_start_matches([' ', '(', '-', '+']).starts_with('0');
        let is_time = elapsed || !has_digits && symbols.contains(['h', 's']);
        let is_date = !elapsed
            && !has_digits
            && (symbols.contains(['d', 'y']) || symbols.contains('m') && !is_time);
        let mut words =
            literals.split_whitespace().map(|word| word.trim_matches(['.', '-', '(', ')']));
        let style = Style {
            currency: words.find(|word| number::is_currency(word)).unwrap_or_default().into(),
            is_duration: is_time && !is_date,
            is_percent: symbols.contains('%'),
            divisor: Some(scaling_commas(&symbols))
                .filter(|&commas| has_digits && commas > 0)
                .map(|commas| 1e3f64.powi(commas)),
            label: if literals.contains(char::is_alphabetic) { literals } else { String::new() },
            is_struck: false,
        };
        Self { condition, is_date, style }
    }

    fn admits(&self, number: f64) -> bool {
        self.condition.as_ref().is_none_or(|(test, bound)| {
            test.contains('<') && number < *bound
                || test.contains('=') && number == *bound
                || test.contains('>') && number > *bound
        })
    }
}

/// Commas that follow a digit and precede none. Each divides by a thousand.
fn scaling_commas(symbols: &str) -> i32 {
    let is_digit = |c: char| "0#?".contains(c);
    let scales = |(at, _): &(usize, &str)| {
        symbols[..*at].trim_end_matches([',', '.']).ends_with(is_digit)
            && !symbols[*at..].trim_start_matches(',').starts_with(is_digit)
    };
    symbols.match_indices(',').filter(scales).take(4).count() as i32
}

/// The currency of a sign with its locale, such as `$-C09` or `$-en-AU`.
fn local_sign(text: &str) -> &str {
    let (sign, locale) = text.split_once('-').unwrap_or((text, ""));
    let locale = locale.rsplit('-').next().unwrap_or(locale).trim_start_matches('0');
    let shared = SHARED_SIGNS.iter().filter(|own| own.0 == sign.trim_end_matches('.'));
    let mut countries = shared.flat_map(|own| own.1.split(','));
    let known = countries.find(|own| own.split(' ').any(|name| name.eq_ignore_ascii_case(locale)));
    known.and_then(|own| own.rsplit(' ').next()).unwrap_or(sign)
}

pub fn day_and_seconds(time: ExcelDateTime) -> Option<(Date, u32)> {
    let (year, month, day, hour, minute, second, _) = time.to_ymd_hms_milli();
    let seconds = (u32::from(hour) * 60 + u32::from(minute)) * 60 + u32::from(second);
    Some((Date::new(year.into(), month.into(), day.into())?, seconds))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn section(code: &str, number: f64) -> Section {
        CellFormat::of(code).section(number).cloned().unwrap_or_default()
    }

    #[test]
    fn it_tells_dates_spans_and_money_apart() {
        for code in ["DD.MM.YYYY", "[$-407]d/ mmm yy;@", "mmm", "yyyy-mm-dd hh:mm"] {
            assert!(section(code, 1.0).is_date, "{code}");
        }
        for code in ["[h]:mm", "h:mm AM/PM", "mm:ss.0"] {
            assert!(section(code, 1.0).style.is_duration, "{code}");
        }
        for (code, currency) in [
            ("#,##0\\ [$JPY]", "JPY"),
            ("[$€-407] #,##0", "€"),
            ("\"CHF\" 0;[Red]-0", "CHF"),
            ("[$$-C09]#,##0", "AUD"),
            ("[$$-en-CA]#,##0", "CAD"),
            ("#,##0 [$kr.-406]", "DKK"),
            ("$#,##0", "$"),
            ("0 \"days\"", ""),
            ("General", ""),
        ] {
            let own = section(code, 1.0);
            assert_eq!((own.style.currency.as_str(), own.is_date), (currency, false), "{code}");
        }
    }

    #[test]
    fn the_section_that_applies_says_by_how_much_a_value_is_divided() {
        let by_size = "[>=1000000]0.0,,\"m\";[>=1000]0.0,\"k\";0";
        for (code, number, divisor) in [
            ("#,##0", 5.0, None),
            ("#,##0,", 5.0, Some(1e3)),
            ("#,##0,.0", 5.0, Some(1e3)),
            ("0.0,,_);(0.0,,)", -5.0, Some(1e6)),
            ("0\",\"", 5.0, None),
            ("[=0]\"-\";#,##0,", 5.0, Some(1e3)),
            (by_size, 2e6, Some(1e6)),
            (by_size, 2e3, Some(1e3)),
            (by_size, 2.0, None),
        ] {
            assert_eq!(section(code, number).style.divisor, divisor, "{code} on {number}");
        }
    }
}
