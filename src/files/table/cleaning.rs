//! A sheet without its totals and statistics.

use super::findings::Cause;
use super::sheet::Sheet;
use super::{column_warnings, totals};
use crate::common::error::{Result, Warning};
use crate::files::grid::Grid;
use crate::files::options::{ReadOptions, Separator};

pub fn read_sheet<'a>(
    grid: &'a Grid,
    options: &ReadOptions,
    separator: Option<Separator>,
    warnings: &mut Vec<Warning>,
) -> Result<Sheet<'a>> {
    let mut sheet = Sheet::read(grid, options, separator, warnings)?;
    let statistics = totals::find_statistics(&sheet, warnings);
    sheet.leave_out(&statistics, Cause::Statistic);
    let totals = totals::find(&sheet, warnings);
    sheet.leave_out(&totals, Cause::Total);
    sheet.left_out.sort_by_key(|left| left.row);
    for column in &sheet.columns {
        column_warnings::warn_of_year_first(&sheet, column, warnings);
    }
    Ok(sheet)
}
