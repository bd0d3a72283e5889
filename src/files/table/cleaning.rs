//! A sheet without its totals and statistics.

use super::findings::{Cause, ColumnKind};
use super::sheet::{Sheet, SheetColumn};
use super::totals;
use crate::common::error::{Result, Warning, warning};
use crate::common::notation::date;
use crate::files::grid::Grid;
use crate::files::options::{ReadOptions, RowsAre, Separator};
use crate::numerics::StableSort;

pub fn read_sheet<'a>(
    grid: &'a Grid,
    options: &ReadOptions,
    separator: Option<Separator>,
    warnings: &mut Vec<Warning>,
) -> Result<Sheet<'a>> {
    let mut sheet = Sheet::read(grid, options, separator, warnings)?;
    // Where a claim has rows for its parts and for their total, that total is no subtotal.
    let has_parts = options.rows_of_claim.as_ref().is_some_and(|how| how.are == RowsAre::Parts);
    if !options.skips.marked_totals && !has_parts {
        let sums = totals::find_marked(&sheet);
        sheet.leave_out(&sums, Cause::Total);
    }
    let statistics = totals::find_statistics(&sheet, warnings);
    sheet.leave_out(&statistics, Cause::Statistic);
    if !has_parts {
        let totals = totals::find(&sheet, warnings);
        sheet.leave_out(&totals, Cause::Total);
    }
    sheet.left_out.stable_sort_by_key(|left| left.row);
    for column in &sheet.columns {
        warn_of_year_first(&sheet, column, warnings);
    }
    Ok(sheet)
}

/// Warns of dates like 19-03-14 that lie far closer together if their year comes first.
fn warn_of_year_first(sheet: &Sheet, column: &SheetColumn, warnings: &mut Vec<Warning>) {
    let span = |dates: &[f64]| {
        let [least, most] = [f64::min, f64::max].map(|pick| dates.iter().copied().reduce(pick));
        most.zip(least).map_or(0.0, |(most, least)| most - least)
    };
    let entries = || sheet.texts(column).filter(|text| text.contains(char::is_numeric));
    let packed = |text| Some(f64::from(date::read_year_first(text)?.packed()));
    if column.read_as == ColumnKind::Date
        && let Some(dates) = entries().take(50_000).map(packed).collect::<Option<Vec<f64>>>()
        && (2.0 * span(&dates) < span(&column.figures) || !column.problems.is_empty())
        && let Some((text, other)) =
            entries().next().and_then(|text| Some((text, date::read_year_first(text)?)))
    {
        warning!(
            warnings,
            "data",
            "year-first",
            "{column:quoted} was read with the year last. If {text:quoted} is {other:quoted}, give the years four digits.",
            column = &column.name,
            text,
            other = other.in_words()
        );
    }
}
