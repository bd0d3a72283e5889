//! Splits CSV, TSV and pasted cells into a grid.

use super::grid::{Cell, Grid};
use crate::error::{Error, Result, Warning, ensure, warning};
use crate::notation::{date, number};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;
use tsify::Tsify;

/// What stands between the cells of a text file.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum Separator {
    /// A tab, as in cells pasted from Excel.
    Tab,
    /// `;`
    Semicolon,
    /// `|`
    Bar,
    /// `,`
    Comma,
    /// One or more spaces.
    Spaces,
    /// Nothing: each line is one cell.
    None,
}

impl Separator {
    /// The marks to try, from the one least likely to occur within a cell.
    const MARKS: [Self; 4] = [Self::Tab, Self::Semicolon, Self::Bar, Self::Comma];

    fn byte(self) -> u8 {
        match self {
            Self::Tab | Self::Spaces => b'\t',
            Self::Semicolon => b';',
            Self::Bar => b'|',
            Self::Comma => b',',
            Self::None => 0,
        }
    }
}

/// Splits text whose lines end with `\n`. Rows are numbered as Excel would show them.
pub fn split(
    text: &str,
    chosen: Option<Separator>,
    warnings: &mut Vec<Warning>,
) -> Result<(Grid, Separator)> {
    let (first, rest) = text.split_once('\n').unwrap_or((text, ""));
    let declared = first.trim_matches('"').strip_prefix("sep=").and_then(|mark| {
        Separator::MARKS
            .into_iter()
            .find(|separator| mark.starts_with(char::from(separator.byte())))
    });
    let (text, mut row) = if declared.is_some() { (rest, 1) } else { (text, 0) };
    let separator = chosen.or(declared).unwrap_or_else(|| detect(text, warnings));
    let tabbed = (separator == Separator::Spaces).then(|| spaces_to_tabs(text));
    let text = tabbed.as_deref().unwrap_or(text);

    let mut grid = Grid::sized_for(text, separator.byte());
    let mut reader = reader(text, separator);
    let mut record = csv::StringRecord::new();
    let mut start = 0;
    let broken = |error| Error::new("data", format!("cannot be split into cells: {error}"));
    while reader.read_record(&mut record).map_err(broken)? {
        let end = reader.position().byte() as usize;
        let source = &text.as_bytes()[start..end];
        // The reader passes over empty lines, which still count as rows.
        row += 1 + source.iter().take_while(|&&byte| byte == b'\n').count() as u32;
        refuse_open_quote(&record, source, separator, row)?;
        for (column, field) in record.iter().enumerate() {
            grid.push(row, column, Cell::Text(field))?;
        }
        grid.end_line(row, record.len());
        start = end;
    }
    Ok((grid, separator))
}

fn reader(text: &str, separator: Separator) -> csv::Reader<&[u8]> {
    let mut builder = csv::ReaderBuilder::new();
    builder
        .has_headers(false)
        .flexible(true)
        .delimiter(separator.byte())
        .from_reader(text.as_bytes())
}

/// A quote that is never closed would swallow the rows below it without a trace.
fn refuse_open_quote(
    record: &csv::StringRecord,
    source: &[u8],
    separator: Separator,
    row: u32,
) -> Result<()> {
    if !record.as_slice().contains('\n') {
        return Ok(());
    }
    // Between quotes, every other piece is outside; a properly closed cell is followed by its end.
    let pieces = source.split(|&byte| byte == b'"');
    let ends_cell = |piece: &[u8]| {
        piece.first().is_none_or(|next| [separator.byte(), b'\n', b' '].contains(next))
    };
    let closed = pieces.clone().count() % 2 == 1 && pieces.step_by(2).skip(1).all(ends_cell);
    ensure!(closed, "data", "has a quotation mark in row {row} that is never closed");
    Ok(())
}

fn detect(text: &str, warnings: &mut Vec<Warning>) -> Separator {
    let end = text.match_indices('\n').nth(300).map_or(text.len(), |(at, _)| at);
    let sample = &text[..end];
    let lines: Vec<&str> = sample.lines().map(str::trim).filter(|line| !line.is_empty()).collect();
    let scores = Separator::MARKS.map(|separator| agreement(sample, separator));
    let best = scores.into_iter().fold(0.0, f64::max);
    let likely =
        Separator::MARKS.into_iter().zip(scores).find(|(_, score)| *score >= (0.7 * best).max(0.3));
    match likely {
        Some((Separator::Comma, _)) if commas_are_in_values(&lines, warnings) => Separator::None,
        Some((separator, _)) => separator,
        None if is_spaced(&lines) => Separator::Spaces,
        None => Separator::None,
    }
}

/// The share of the records that this separator splits into the same number of cells.
fn agreement(sample: &str, separator: Separator) -> f64 {
    let mut widths: BTreeMap<usize, f64> = BTreeMap::new();
    let mut count = 0.0f64;
    for record in reader(sample, separator).records().flatten() {
        count += 1.0;
        // A quote next to another mark shows that the split went through a quoted cell.
        let torn =
            |field: &str| [",\"", "\",", ";\"", "\";"].iter().any(|pair| field.contains(pair));
        if record.len() > 1 && !record.iter().any(torn) {
            *widths.entry(record.len()).or_default() += 1.0;
        }
    }
    widths.into_values().fold(0.0, f64::max) / count.max(1.0)
}

fn is_value(line: &str) -> bool {
    let named_month = line.contains(char::is_alphabetic);
    number::read(line).is_some() || named_month && date::read(line).any().is_some()
}

/// Whether this is one column of values such as 1250,5 and not two columns of whole numbers.
fn commas_are_in_values(lines: &[&str], warnings: &mut Vec<Warning>) -> bool {
    let first = lines.iter().position(|line| is_value(line)).unwrap_or(lines.len());
    let (above, body) = lines.split_at(first);
    let with_comma = || body.iter().filter(|line| line.contains(','));
    let values = with_comma().filter(|line| is_value(line)).count();
    if values == 0 || 5 * values < 4 * with_comma().count() || above.len() > body.len() + 3 {
        return false;
    }
    let commas = |line: &str| line.matches(',').count();
    let even =
        body.iter().filter(|line| is_value(line)).all(|line| commas(line) == commas(body[0]));
    if let Some(header) = above.last() {
        // A short row under a header of two names is a gap; "Loss, EUR" over 0,05 is one name.
        let padded = with_comma().any(|line| line.ends_with(",00"));
        return commas(header) == 0
            || header.starts_with('"') && !header.contains("\",")
            || padded && !even;
    }
    let year = |line: &&str| {
        line.find(',') == Some(4) && (line.starts_with("19") || line.starts_with("20"))
    };
    if even && body.iter().all(year) {
        return false;
    }
    if even {
        warning!(
            warnings,
            "guessed-separator",
            "Each line was read as one number. If the commas separate columns, set the separator."
        );
    }
    true
}

/// Whether the lines are columns lined up with spaces, as printed reports are.
fn is_spaced(lines: &[&str]) -> bool {
    let tabbed = spaces_to_tabs(&lines.join("\n"));
    let is_figure = |text: &str| number::read(text).is_some() || date::read(text).any().is_some();
    let splits =
        |(line, cells): &(&&str, &str)| !is_figure(line) && cells.split('\t').any(is_figure);
    2 * lines.iter().zip(tabbed.lines()).filter(splits).count() >= lines.len().max(1)
        && agreement(&tabbed, Separator::Spaces) > 0.7
}

/// Where there are wide gaps, a single space belongs to its cell.
fn spaces_to_tabs(text: &str) -> String {
    let gap =
        if text.lines().take(300).any(|line| line.trim().contains("  ")) { "  " } else { " " };
    let cells = |line: &str| {
        line.split(gap)
            .map(str::trim)
            .filter(|cell| !cell.is_empty())
            .collect::<Vec<_>>()
            .join("\t")
    };
    text.lines().map(cells).collect::<Vec<_>>().join("\n")
}
