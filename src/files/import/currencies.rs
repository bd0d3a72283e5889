//! The currency of each row's loss, and its conversion at the user's rates.

use super::assignment::Assignment;
use crate::common::notation::number;
use crate::files::grid::Cell;
use crate::files::roles::Role;
use crate::files::table::sheet::SheetColumn;
use crate::numerics::StableSort;
use serde::Serialize;
use serde_with::skip_serializing_none;
use tsify::Tsify;

/// The rows of one currency.
#[skip_serializing_none]
#[derive(Debug, Clone, Serialize, Tsify)]
pub struct CurrencyRows {
    pub code: String,
    pub rows: u32,
    /// The sum of its rows, in their own currency.
    pub total: f64,
    /// What the user says that one unit of it is worth.
    pub rate: Option<f64>,
}

/// More currencies than this are not told apart.
const MOST: usize = 40;

pub struct Currencies<'a> {
    assignment: &'a Assignment<'a>,
    named_in: Option<&'a SheetColumn>,
    pub seen: Vec<CurrencyRows>,
}

impl<'a> Currencies<'a> {
    pub fn new(assignment: &'a Assignment<'a>) -> Self {
        let named_in = assignment
            .plan
            .options
            .currency_column
            .and_then(|index| assignment.sheet.column(index));
        Self { assignment, named_in, seen: Vec::new() }
    }

    /// From the column of currencies, or else from the text or the format of the loss's cell.
    fn code(&self, position: usize) -> Option<&'a str> {
        let (sheet, row) = (self.assignment.sheet, self.assignment.sheet.row(position));
        if let Some(Cell::Text(code)) = self.named_in.and_then(|column| row.get(column.index)) {
            return Some(code);
        }
        let entry = self
            .assignment
            .part(Role::is_loss)?
            .columns
            .iter()
            .find_map(|column| row.entry(column.index))?;
        let code = match entry.cell {
            Cell::Text(text) if !text.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.') => {
                number::read(text)?.currency
            }
            _ => &sheet.grid.style(entry)?.currency,
        };
        Some(code).filter(|code| !code.is_empty())
    }

    /// Counts a row's loss, and gives the rate on its money.
    pub fn rate(&mut self, position: usize, loss: f64) -> f64 {
        let options = &self.assignment.plan.options;
        let named = options.currency.as_deref();
        // A bare sign is that of the dollar or the peso that the titles name.
        let has_sign = named.is_some_and(|code| {
            code.ends_with('D') || ["MXN", "ARS", "CLP", "COP"].contains(&code)
        });
        let own = self.code(position).filter(|&code| code != "$" || !has_sign);
        let Some(code) = own.map(number::currency_code).or(named) else {
            return 1.0;
        };
        let place =
            self.seen.iter().position(|seen| seen.code.eq_ignore_ascii_case(code)).unwrap_or_else(
                || {
                    let code = code.to_uppercase();
                    self.seen.truncate(MOST - 1);
                    self.seen.push(CurrencyRows {
                        rate: options.rates.get(&code).copied(),
                        code,
                        rows: 0,
                        total: 0.0,
                    });
                    self.seen.len() - 1
                },
            );
        let seen = &mut self.seen[place];
        (seen.rows, seen.total) = (seen.rows + 1, seen.total + loss);
        seen.rate.unwrap_or(1.0)
    }

    /// The one that the titles name first, and else the one of most rows.
    pub fn ranked(mut self) -> Vec<CurrencyRows> {
        let named = &self.assignment.plan.options.currency;
        self.seen.stable_sort_by_key(|seen| {
            (named.as_ref() != Some(&seen.code), std::cmp::Reverse(seen.rows))
        });
        self.seen
    }
}
