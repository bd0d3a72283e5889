//! Brings a saved file of an earlier format up to today's.

use crate::common::error::Result;
use crate::files::roles::Role;
use crate::files::workspace::{OpenInput, Workspace, read_workspace};

/// Reads a saved file of any format. Errors name `data`.
pub fn open_workspace(input: &OpenInput) -> Result<Workspace> {
    let mut workspace = read_workspace(input)?;
    if workspace.format == 1 {
        migrate_from_format_1(&mut workspace);
    }
    Ok(workspace)
}

fn migrate_from_format_1(workspace: &mut Workspace) {
    workspace.format = 2;
    for (key, table) in workspace.calculators.values_mut().flat_map(|sheet| &mut sheet.tables) {
        table.options.as_format1 = !table.example || table.roles.is_some();
        // It has the one role `weight` for an exposure and for the sum insured of a group's history.
        if let Some(roles) = table.roles.as_mut().filter(|_| key == "history")
            && let Some(columns) = roles.remove(&Role::Exposure)
        {
            roles.insert(Role::SumInsured, columns);
        }
    }
}
