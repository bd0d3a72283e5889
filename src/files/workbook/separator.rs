//! Finds what stands between the cells of a text file.

use crate::common::error::{Warning, warning};
use crate::common::notation::{date, number};
use crate::files::options::Separator;
use std::collections::BTreeMap;

impl Separator {
    /// The marks to try, from the one least likely to occur within a cell.
    pub(super) const MARKS: [Self; 4] = [Self::Tab, Self::Semicolon, Self::Bar, Self::Comma];

    pub(super) fn byte(self) -> u8 {
        match self {
            Self::Tab | Self::Spaces => b'\t',
            Self::Semicolon => b';',
            Self::Bar => b'|',
            Self::Comma => b',',
            Self::None => 0,
        }
    }
}

pub fn reader(text: &str, separator: Separator) -> csv::Reader<&[u8]> {
    let mut builder = csv::ReaderBuilder::new();
    builder
        .has_headers(false)
        .flexible(true)
        .delimiter(separator.byte())
        .from_reader(text.as_bytes())
}

pub fn detect(text: &str, warnings: &mut Vec<Warning>) -> Separator {
    let end = text.match_indices('\n').nth(300).map_or(text.len(), |(at, _)| at);
    let sample = &text[..end];
    let lines: Vec<&str> = sample.lines().map(str::trim).filter(|line| !line.is_empty()).collect();
    let scores = Separator::MARKS.map(|separator| agreement(sample, separator));
    let best = scores.into_iter().fold(0.0, f64::max);
    let mut likely = Separator::MARKS
        .into_iter()
        .zip(scores)
        .filter(|(_, score)| *score >= (0.7 * best).max(0.3));
    // A mark that stands in a text of every row splits evenly too, but sets no figure free.
    let likely = likely.next().map(|first| {
        let better = |other: &(Separator, f64)| other.1 > first.1 && frees_figures(sample, other.0);
        likely.find(better).filter(|_| !frees_figures(sample, first.0)).unwrap_or(first)
    });
    match likely {
        Some((Separator::Comma, _)) if commas_are_in_values(&lines, warnings) => Separator::None,
        Some((Separator::Comma, _)) if commas_are_in_spaced_cells(&lines) => Separator::Spaces,
        Some((separator, _)) => separator,
        None => match of_a_paragraph(sample) {
            Some(separator) => separator,
            None if is_spaced(&lines) => Separator::Spaces,
            None => Separator::None,
        },
    }
}

/// The separator of a short table with a header, which blank lines set off from many lines of notes.
fn of_a_paragraph(sample: &str) -> Option<Separator> {
    let figures = |text: &str| text.lines().filter(|line| is_figure(line)).count();
    let all_figures = figures(sample);
    let is_table = |paragraph: &&str| {
        paragraph.lines().count() >= 3
            && !paragraph.lines().take(1).any(is_figure)
            && figures(paragraph) == all_figures
    };
    sample.split("\n\n").map(str::trim).filter(is_table).find_map(|table| {
        let splits =
            |&mark: &Separator| agreement(table, mark) == 1.0 && frees_figures(table, mark);
        Separator::MARKS.into_iter().find(splits)
    })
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

fn frees_figures(sample: &str, separator: Separator) -> bool {
    let mut records = reader(sample, separator).into_records().flatten();
    records.any(|record| record.len() > 1 && record.iter().any(is_figure))
}

fn is_figure(text: &str) -> bool {
    number::read(text).is_some() || date::read(text).any().is_some()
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
    let year = |line: &&str| {
        line.find(',') == Some(4) && (line.starts_with("19") || line.starts_with("20"))
    };
    let by_year = even && body.iter().all(year);
    let Some(header) = above.last() else {
        return !by_year && (!even || doubtful(true, warnings));
    };
    // A short row under a header of two names is a gap, unless its neighbours are padded with 00.
    let padded = with_comma().any(|line| line.ends_with(",00"));
    if commas(header) == 0 || header.starts_with('"') && !header.contains("\",") || padded && !even
    {
        return true;
    }
    // "Loss, EUR" over 1250,50 is one name.
    let has_cents = |line: &&str| line.rsplit(',').next().is_some_and(|cents| cents.len() <= 2);
    match header.rsplit_once(", ") {
        Some((_, unit)) if commas(header) == 1 && !by_year && with_comma().all(has_cents) => {
            doubtful(unit.split(' ').any(number::is_currency), warnings)
        }
        _ => false,
    }
}

/// Passes on a guess at whether each line is one number, with a warning that it is a guess.
fn doubtful(one_number: bool, warnings: &mut Vec<Warning>) -> bool {
    if one_number {
        warning!(
            warnings,
            "separator",
            "guessed-separator/one-number",
            "Each line was read as one number. If the commas separate columns, set the separator."
        )
    } else {
        warning!(
            warnings,
            "separator",
            "guessed-separator/two-columns",
            "Each line was read as two columns. If the commas are decimal marks, set the separator."
        )
    };
    one_number
}

/// Whether this is a printed report with amounts such as 1250,50, under a header without commas.
fn commas_are_in_spaced_cells(lines: &[&str]) -> bool {
    let tabbed = spaces_to_tabs(&lines.join("\n"));
    let rows: Vec<&str> = tabbed.lines().collect();
    let first = rows.iter().position(|row| row.split('\t').any(is_figure)).unwrap_or(0);
    let is_amount = |cell: &str| cell.trim_matches(',') == cell && number::read(cell).is_some();
    let mut cells = rows[first.saturating_sub(1)..].iter().flat_map(|row| row.split('\t'));
    (first > 0 || lines.iter().any(|line| line.contains("  ")))
        && cells.all(|cell| !cell.contains(',') || is_amount(cell))
        && is_spaced(lines)
}

/// Whether the lines are columns lined up with spaces, as printed reports are.
fn is_spaced(lines: &[&str]) -> bool {
    let tabbed = spaces_to_tabs(&lines.join("\n"));
    let splits =
        |(line, cells): &(&&str, &str)| !is_figure(line) && cells.split('\t').any(is_figure);
    2 * lines.iter().zip(tabbed.lines()).filter(splits).count() >= lines.len().max(1)
        && agreement(&tabbed, Separator::Spaces) > 0.7
}

/// Where there are wide gaps, a single space belongs to its cell.
pub fn spaces_to_tabs(text: &str) -> String {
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
