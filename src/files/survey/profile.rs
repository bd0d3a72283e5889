//! What a column's header and its values look like.

use super::facts::{Facts, StatedPeriod, time_of};
use super::tokens::{Token, tokens_of};
use super::vocabulary::Word;
use super::vocabulary::Words;
use crate::files::grid::Cell;
use crate::files::marks::Style;
use crate::files::roles::Role;
use crate::files::table::findings::ColumnKind;
use crate::files::table::headers;
use crate::files::table::sheet::{Sheet, SheetColumn, letters};
use crate::files::table::times::band_of_years;
use crate::numerics::distinct;

pub struct Profile<'a> {
    pub column: &'a SheetColumn,
    pub words: Words,
    /// The unit, the currency and the like that its header names.
    pub facts: Facts,
    /// The figures that it has, in the order of the rows.
    pub figures: Vec<f64>,
    /// The share of the rows that have an entry of its kind.
    pub fullness: f64,
    /// The time of each row that has one, taking numbers of any kind as times.
    pub times: Vec<f64>,
    pub times_share: f64,
    /// The share of the rows that hold a span such as 36:00.
    pub spans: f64,
    /// Whether it holds the time of day of the dates in the column before it.
    pub is_time_of_day: bool,
    pub is_years: bool,
    /// From the first to the last year of its labels, if those are bands such as "2015-2019".
    pub years_spanned: Option<StatedPeriod>,
    /// It counts the rows, or holds whole numbers that all differ but barely vary.
    pub is_running: bool,
    /// Few different whole numbers, as class codes are.
    pub is_coded: bool,
    pub is_hidden: bool,
    pub is_uncalculated: bool,
    /// The words of the header, without its dates and numbers.
    pub stem: String,
    /// The end of the year or the day that the header names or, below 1,000, its bare number.
    pub stamp: Option<f64>,
}

impl<'a> Profile<'a> {
    pub fn of(sheet: &Sheet, column: &'a SheetColumn) -> Self {
        let rows = || 0..sheet.body.len();
        let share = |count: usize| count as f64 / sheet.body.len().max(1) as f64;
        let figures: Vec<f64> = rows().filter_map(|position| column.figure(position)).collect();
        let is_number = column.read_as == ColumnKind::Number;
        let whole =
            is_number && !figures.is_empty() && figures.iter().all(|figure| figure.fract() == 0.0);
        let different = distinct(figures.iter().copied());
        let is_serial =
            figures.len() > 2 && figures.windows(2).all(|pair| pair[1] == pair[0] + 1.0);
        let is_narrow = figures.len() >= 4
            && different.len() == figures.len()
            && different[figures.len() - 1] < 1.1 * different[0];
        let is_years = whole && figures.iter().all(|figure| (1900.0..2100.0).contains(figure));
        let entries = if column.read_as == ColumnKind::Text {
            rows().filter(|&position| sheet.label(position, column).is_some()).count()
        } else {
            figures.len()
        };

        let bands: Vec<[f64; 2]> = sheet.texts(column).map_while(band_of_years).collect();
        let years_spanned = (2 * bands.len() > sheet.body.len()).then(|| StatedPeriod {
            from: bands.iter().map(|band| band[0]).fold(f64::INFINITY, f64::min),
            to: bands.iter().map(|band| band[1] + 1.0).reduce(f64::max),
        });
        let dated = rows().filter(|_| years_spanned.is_none());
        let times: Vec<f64> =
            dated.filter_map(|position| sheet.time(Role::Year, column, position)).collect();
        let tokens = tokens_of(&column.name);
        let stem: Vec<&str> = tokens
            .iter()
            .filter_map(|token| match token {
                Token::Word(word) | Token::Currency(word)
                    if !word.starts_with(char::is_numeric) =>
                {
                    Some(word.as_str())
                }
                _ => None,
            })
            .collect();
        let dated = tokens.iter().rev().find_map(|token| time_of(token, true));
        let is_named = sheet.header_row.is_some()
            && column.name != format!("Column {}", letters(column.index));
        let numbered = || {
            headers::period(&column.name)
                .last()
                .map(|&number| number as f64)
                .filter(|&number| number < 400.0 && number != 100.0)
        };
        Self {
            words: if is_named { Words::of(&column.name) } else { Words::default() },
            facts: Facts::of([column.name.as_str()]),
            fullness: share(entries),
            times_share: share(times.len()),
            times,
            spans: share(rows().filter(|&position| sheet.span(column, position).is_some()).count()),
            is_time_of_day: false,
            is_years,
            years_spanned,

            is_running: whole && !is_years && (is_serial || is_narrow),
            is_coded: whole && 2 * different.len() <= figures.len(),
            is_hidden: sheet.grid.marks.hidden_columns.contains(&column.index),
            is_uncalculated: sheet.grid.marks.uncalculated.contains(&column.index),
            stem: if is_named { stem.join(" ") } else { String::new() },
            stamp: dated
                .or_else(|| numbered().filter(|_| !column.name.contains("000")))
                .filter(|_| is_named),
            column,
            figures,
        }
    }

    pub fn index(&self) -> u32 {
        self.column.index.into()
    }

    /// Whether it holds days: as dates, or under a header that says so as Excel's count of them.
    pub fn has_days(&self) -> bool {
        let is_counted = self.is_number()
            && self.words.any(&[Word::Date, Word::Valuation])
            && self.stamp.is_none()
            && self.times_share > 0.9
            && self.figures.iter().all(|&figure| figure >= 10_000.0);
        is_counted || self.column.read_as == ColumnKind::Date
    }

    pub fn is_number(&self) -> bool {
        self.column.read_as == ColumnKind::Number
    }

    /// Whether its header ends or starts like "Policy no" or "N° sinistre", and names no amount.
    pub fn is_identifier(&self) -> bool {
        use Word::*;
        let is_marked = self.words.has(Identifier) || self.column.name.contains(['#', '°', 'º']);
        is_marked
            && !self.words.any(&[Count, Incurred, Paid, Reserve, Money])
            && self.facts.currency.is_none()
    }

    /// Its first cells that are not 0, with their styles.
    fn entries<'s>(&self, sheet: &'s Sheet) -> impl Iterator<Item = (Cell<'s>, Option<&'s Style>)> {
        let index = self.column.index;
        let entries =
            (0..sheet.body.len()).filter_map(move |position| sheet.row(position).entry(index));
        let telling = entries.filter(|entry| entry.cell != Cell::Number(0.0)).take(20);
        telling.map(|entry| (entry.cell, sheet.grid.style(entry)))
    }

    /// The styles of its first numbers, each with what its words say.
    pub fn shown<'s>(&self, sheet: &'s Sheet) -> impl Iterator<Item = (&'s Style, Facts)> {
        let styles = self.entries(sheet).filter_map(|(_, style)| style);
        styles.map(|style| (style, Facts::of([format!("in {}", style.label).as_str()])))
    }

    /// The factor on its figures, where a header or a title says that they are shown in the `named` unit.
    pub fn unit_under(&self, sheet: &Sheet, named: Option<f64>) -> Option<f64> {
        // A cell like "2.5m" holds whole units already.
        let names_own = |(cell, _)| matches!(cell, Cell::Text(text) if tokens_of(text).iter().any(|token| matches!(token, Token::Amount { is_scaled: true, .. })));
        let by_format = |(style, facts): (&Style, Facts)| {
            let unit = facts.unit.or(style.divisor.and(named.or(Some(1.0))))?;
            Some((unit / style.divisor.unwrap_or(1.0)).max(1.0))
        };
        self.shown(sheet)
            .find_map(by_format)
            .or(named)
            .filter(|_| !self.entries(sheet).any(names_own))
    }

    /// Whether its cells carry a percent sign, and so hold fractions.
    pub fn is_in_percent(&self, sheet: &Sheet) -> bool {
        self.entries(sheet).any(|(cell, style)| {
            style.is_some_and(|own| own.is_percent)
                || matches!(cell, Cell::Text(text) if text.contains('%'))
        })
    }

    /// The share of its entries that repeat an earlier one.
    pub fn repeats(&self, sheet: &Sheet) -> f64 {
        let labels: Vec<String> = (0..sheet.body.len())
            .filter_map(|position| sheet.label(position, self.column))
            .collect();
        let different: std::collections::HashSet<&String> = labels.iter().collect();
        (labels.len() - different.len()) as f64 / labels.len().max(1) as f64
    }
}
