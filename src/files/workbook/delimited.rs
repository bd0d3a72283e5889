//! Splits CSV, TSV and pasted cells into a grid.

use super::broken_lines::mended;
use super::separator::{detect, reader, spaces_to_tabs};
use crate::common::error::{Result, Warning, ensure, error};
use crate::files::grid::{Cell, Grid};
use crate::files::options::{ReadOptions, Separator};

/// Splits text whose lines end with `\n`. Rows are numbered as Excel would show them.
pub fn split(
    text: &str,
    options: &ReadOptions,
    warnings: &mut Vec<Warning>,
) -> Result<(Grid, Separator)> {
    let (first, rest) = text.split_once('\n').unwrap_or((text, ""));
    let declared = first.trim_matches('"').strip_prefix("sep=").and_then(|mark| {
        Separator::MARKS
            .into_iter()
            .find(|separator| mark.starts_with(char::from(separator.byte())))
    });
    let (text, mut row) = if declared.is_some() { (rest, 1) } else { (text, 0) };
    let dittoed = (!options.skips.repeating_labels).then(|| with_plain_dittos(text)).flatten();
    let text = dittoed.as_deref().unwrap_or(text);
    let separator = options.separator.or(declared).unwrap_or_else(|| detect(text, warnings));
    let tabbed = (separator == Separator::Spaces).then(|| spaces_to_tabs(text));
    let text = tabbed.as_deref().unwrap_or(text);

    let mut grid = Grid::sized_for(text, separator.byte());
    let mut reader = reader(text, separator);
    let mut record = csv::StringRecord::new();
    let mut start = 0;
    let broken = |_| error!("data", "not-splittable", "The file cannot be split into cells.");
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
    let is_marked = separator != Separator::Spaces && !options.skips.mending_lines;
    Ok((if is_marked { mended(grid)? } else { grid }, separator))
}

/// A cell that holds one quotation mark means "as above", and opens no quote. It is told from a
/// quoted separator by the number of cells, which is that of the line before.
fn with_plain_dittos(text: &str) -> Option<String> {
    let has_lone_mark = |mark: &char| {
        [format!("{mark}\"{mark}"), format!("\n\"{mark}"), format!("{mark}\"\n")]
            .iter()
            .any(|lone| text.contains(lone))
    };
    let mark = ['\t', ';', ','].into_iter().filter(|_| text.contains('"')).find(has_lone_mark)?;
    let (mut result, mut width, mut in_quote) = (String::with_capacity(text.len()), 0, false);
    for line in text.lines() {
        let cells = || line.split(mark);
        let only_lone = cells().all(|cell| cell == "\"" || !cell.contains('"'));
        if !in_quote && only_lone && cells().count() == width {
            result += &line.replace('"', "〃");
        } else {
            in_quote ^= line.matches('"').count() % 2 == 1;
            result += line;
        }
        width = if only_lone && !in_quote { cells().count() } else { 0 };
        result.push('\n');
    }
    Some(result)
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
    ensure!(
        closed,
        "data",
        "open-quote",
        "The file has a quotation mark in row {row:plain} that is never closed.",
        row
    );
    Ok(())
}
