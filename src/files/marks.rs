//! What a sheet says besides the values of its cells.

use std::collections::BTreeSet;
use std::ops::RangeInclusive;

/// What the format of a number says of it.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Style {
    /// Its sign or code, or "".
    pub currency: String,
    /// Whether it is a span of time, held in days.
    pub is_duration: bool,
    /// Whether it is shown as a percentage, and so held as a fraction.
    pub is_percent: bool,
    /// What it is divided by before it is shown. A unit in a header is that of what is shown.
    pub divisor: Option<f64>,
    /// The words that are shown beside it, such as "k€".
    pub label: String,
    pub is_struck: bool,
}

/// Cells that are merged into one.
#[derive(Debug, Clone)]
pub struct Merged {
    pub rows: RangeInclusive<u32>,
    pub columns: RangeInclusive<u16>,
}

#[derive(Debug, Clone, Default)]
pub struct Marks {
    pub styles: Vec<Style>,
    pub merged: Vec<Merged>,
    /// By hand, by grouping or by a filter.
    pub hidden_rows: BTreeSet<u32>,
    pub hidden_columns: BTreeSet<u16>,
    /// The rows with a formula that adds up other rows.
    pub sum_rows: BTreeSet<u32>,
    /// The columns with formulas that were never calculated.
    pub uncalculated: BTreeSet<u16>,
}

impl Marks {
    /// More merged areas than this are not looked at.
    const MOST_MERGED: usize = 20_000;

    /// The number by which a cell names a style. 0 is no style.
    pub fn style_number(&mut self, style: &Style) -> u32 {
        if *style == Style::default() {
            return 0;
        }
        let known = self.styles.iter().position(|known| known == style);
        1 + known.unwrap_or_else(|| {
            self.styles.push(style.clone());
            self.styles.len() - 1
        }) as u32
    }

    pub fn merge(&mut self, rows: RangeInclusive<u32>, columns: RangeInclusive<u16>) {
        if self.merged.len() < Self::MOST_MERGED && !rows.is_empty() && !columns.is_empty() {
            self.merged.push(Merged { rows, columns });
        }
    }

    pub fn merged_at(&self, row: u32, column: u16) -> Option<&Merged> {
        self.merged.iter().find(|area| area.rows.contains(&row) && area.columns.contains(&column))
    }

    /// Notes the row if its formula is like SUBTOTAL(9,C2:C13) or SUM(C2:C13).
    pub fn note_formula(&mut self, row: u32, formula: &str) {
        let formula = formula.trim_start_matches("of:").trim_start_matches(['=', '+']);
        let Some((name, arguments)) = formula.split_once('(') else { return };
        let range = arguments.rsplit([',', ';']).next().and_then(|range| range.split_once(':'));
        let letters =
            |cell: &str| cell.chars().filter(char::is_ascii_alphabetic).collect::<String>();
        let runs_down = range.is_some_and(|(from, to)| letters(from) == letters(to));
        let stands_alone = arguments.find(')') == Some(arguments.len().saturating_sub(1));
        // A running total has its own row among those that it adds up.
        let is_running =
            arguments.split(|c: char| !c.is_ascii_digit()).any(|digits| digits.parse() == Ok(row));
        let adds =
            ["SUM", "SUBTOTAL", "_xlfn.AGGREGATE"].contains(&name) && !arguments.contains('!');
        if adds && runs_down && stands_alone && !is_running {
            self.sum_rows.insert(row);
        }
    }
}
