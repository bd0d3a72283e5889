//! What Excel's number formats say of a value: that it is a date, a span of time, or money.

use crate::common::error::Result;
use crate::common::notation::date::Date;
use crate::common::notation::number;
use crate::files::grid::{Cell, Grid};
use crate::files::marks::Style;
use calamine::{ExcelDateTime, ExcelDateTimeType};

#[derive(Debug, Clone, Default)]
pub struct CellFormat {
    is_date: bool,
    style: Style,
}

impl CellFormat {
    /// A format that a file names by its number alone.
    pub fn built_in(id: u32) -> Self {
        match id {
            14..=17 | 22 | 27..=31 | 34..=36 | 50..=58 => Self::of("yyyy"),
            18..=21 | 32 | 33 | 45..=47 => Self::of("h"),
            _ => Self::default(),
        }
    }

    pub fn of(code: &str) -> Self {
        let (mut literals, mut symbols, mut elapsed) = (String::new(), String::new(), false);
        let mut characters = code.chars();
        while let Some(next) = characters.next() {
            let mut up_to = |end| characters.by_ref().take_while(|&c| c != end).collect::<String>();
            match next {
                ';' => break,
                '"' => literals += &up_to('"'),
                '[' => {
                    let inner = up_to(']');
                    elapsed |= inner.chars().all(|c| "hHmMsS".contains(c));
                    literals
                        .extend(inner.strip_prefix('$').and_then(|sign| sign.split('-').next()));
                }
                '\\' => literals.extend(characters.next()),
                '_' | '*' => drop(characters.next()),
                '$' | '€' | '£' | '¥' => literals.push(next),
                _ => symbols.push(next.to_ascii_lowercase()),
            }
        }
        let symbols = symbols.replace("general", "").replace("standard", "");
        let has_digits = symbols.contains(['#', '?']) || symbols.trim_start().starts_with('0');
        let is_time = elapsed || !has_digits && symbols.contains(['h', 's']);
        let is_date = !elapsed
            && !has_digits
            && (symbols.contains(['d', 'y']) || symbols.contains('m') && !is_time);
        let word = literals.split_whitespace().map(|word| word.trim_matches(['.', '-', '(', ')']));
        let currency =
            word.clone().find(|word| number::is_currency(word)).map(number::currency_code);
        let style = Style {
            currency: currency.unwrap_or_default().into(),
            is_duration: is_time && !is_date,
            is_scaled: has_digits && symbols.trim_end_matches([' ', ')']).ends_with(','),
        };
        Self { is_date, style }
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
        if self.is_date && (1.0..2e5).contains(&number) {
            let time = ExcelDateTime::new(number, ExcelDateTimeType::DateTime, from_1904);
            if let Some((date, seconds)) = day_and_seconds(time) {
                return grid.push_detailed(row, column, Cell::Date(date), seconds);
            }
        }
        self.push_number(grid, row, column, number)
    }

    /// Adds a number that is known to be no date.
    pub fn push_number(&self, grid: &mut Grid, row: u32, column: usize, number: f64) -> Result<()> {
        let style = grid.marks.style_number(&self.style);
        grid.push_detailed(row, column, Cell::Number(number), style)
    }
}

pub fn day_and_seconds(time: ExcelDateTime) -> Option<(Date, u32)> {
    let (year, month, day, hour, minute, second, _) = time.to_ymd_hms_milli();
    let seconds = (u32::from(hour) * 60 + u32::from(minute)) * 60 + u32::from(second);
    Some((Date::new(year.into(), month.into(), day.into())?, seconds))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_tells_dates_spans_and_money_apart() {
        for code in ["DD.MM.YYYY", "[$-407]d/ mmm yy;@", "mmm", "yyyy-mm-dd hh:mm"] {
            assert!(CellFormat::of(code).is_date, "{code}");
        }
        for code in ["[h]:mm", "h:mm AM/PM", "mm:ss.0"] {
            assert!(CellFormat::of(code).style.is_duration, "{code}");
        }
        for (code, currency) in [
            ("#,##0\\ [$JPY]", "JPY"),
            ("[$€-407] #,##0", "EUR"),
            ("\"CHF\" 0;[Red]-0", "CHF"),
            ("0 \"days\"", ""),
            ("General", ""),
        ] {
            let format = CellFormat::of(code);
            assert_eq!(
                (format.style.currency.as_str(), format.is_date),
                (currency, false),
                "{code}"
            );
        }
        assert!(
            CellFormat::of("#,##0,").style.is_scaled && !CellFormat::of("#,##0").style.is_scaled
        );
    }
}
