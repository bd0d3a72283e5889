//! A table that was saved in format 1 keeps the reading that it had then.

use super::columns::guess_roles;
use crate::common::error::Result;
use crate::files::import::reading::{Import, import_by};
use crate::files::options::{Plan, ReadOptions, RoleColumns, Skips};
use crate::files::roles::Wanted;
use crate::files::table::cleaning::read_sheet;
use crate::files::table::prepare::open_table;

/// The steps that the reader has gained since format 1.
const UNKNOWN_TO_FORMAT_1: Skips = Skips {
    hiding_in_ods: true,
    repeating_labels: true,
    shifting_header: true,
    stacking_headers: true,
    marked_totals: true,
    page_titles: true,
    interpreting_figures: true,
    claim_free_blanks: true,
    mending_lines: true,
    filler_rows: true,
};

/// A plan as today's reader takes it.
pub fn current_plan(mut plan: Plan) -> Plan {
    if plan.options.as_format1 {
        plan.options.skips = UNKNOWN_TO_FORMAT_1;
    }
    plan
}

/// Reads a table of format 1, whose columns are guessed as they were then. None for any other table.
pub fn frozen_import(
    bytes: &[u8],
    options: &ReadOptions,
    roles: Option<&RoleColumns>,
    wanted: &[Wanted],
    around: Option<u32>,
) -> Option<Result<Import>> {
    let import = || {
        let own = Plan { options: options.clone(), roles: roles.cloned().unwrap_or_default() };
        let (mut plan, mut doubts) = (current_plan(own), Vec::new());
        if roles.is_none() {
            let source = open_table(bytes, &plan.options, &mut Vec::new())?;
            let sheet = read_sheet(&source.grid, &plan.options, source.separator, &mut Vec::new())?;
            for (column, role) in sheet.columns.iter().zip(guess_roles(&sheet, wanted, &mut doubts))
            {
                if let Some(role) = role {
                    plan.roles.entry(role).or_default().push(column.index.into());
                }
            }
        }
        let mut import = import_by(bytes, plan, wanted, around)?;
        import.outline.warnings.splice(0..0, doubts);
        Ok(import)
    };
    options.as_format1.then(import)
}
