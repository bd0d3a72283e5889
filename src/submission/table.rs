//! One table of a file, for the page's form: read by its plan, or surveyed for one first.

use super::refusal::check_kind;
use crate::common::error::Result;
use crate::common::input::Bytes;
use crate::files::import::reading::{Import, import_by};
use crate::files::options::{Plan, ReadOptions, RoleColumns};
use crate::files::roles::{Role, Wanted};
use crate::files::survey::tables::with_survey;
use crate::legacy;
use serde::Deserialize;
use tsify::Tsify;

#[derive(Debug, Clone, Deserialize, Tsify)]
#[serde(deny_unknown_fields)]
pub struct ImportInput {
    #[tsify(type = "Uint8Array")]
    pub data: Bytes,
    pub options: ReadOptions,
    pub wanted: Vec<Wanted>,
    /// The columns of each role. Without them, the file is surveyed within what the options settle.
    #[serde(default)]
    #[tsify(type = "Partial<Record<Role, number[]>>")]
    pub roles: Option<RoleColumns>,
    /// How the file before this one was read.
    #[serde(default)]
    pub like: Option<Plan>,
    /// Whether the user has just changed the columns, so that their units are to be read anew.
    #[serde(default)]
    pub recast: bool,
    /// Whether each amount must be one claim, and cannot be the total of a year.
    #[serde(default, rename = "singleClaims")]
    pub single_claims: bool,
    /// A row that the preview must show.
    #[serde(default)]
    pub around: Option<u32>,
}

pub fn import_table(input: &ImportInput) -> Result<Import> {
    let ImportInput {
        data: Bytes(bytes),
        options,
        wanted,
        roles,
        like,
        recast,
        around,
        single_claims,
    } = input;
    if let Some(frozen) = legacy::frozen_import(bytes, options, roles.as_ref(), wanted, *around) {
        return frozen;
    }
    let mut plan = match roles {
        Some(roles) => Plan { options: options.clone(), roles: roles.clone() },
        None => with_survey(bytes, options, |survey| {
            let plan = survey.choose(wanted, like.as_ref()).assigned.plan;
            if wanted.iter().any(|want| want.role == Role::Amount) {
                check_kind(survey, &plan, !single_claims)?;
            }
            Ok(plan)
        })?,
    };
    if *recast {
        plan = with_survey(bytes, options, |survey| Ok(survey.tables[0].recast(plan)))?;
    }
    import_by(bytes, plan, wanted, *around)
}
