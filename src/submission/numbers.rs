//! The numbers of a list's claims. Only a renewal needs them, so a list is first read without.

use super::context::CLAIMS;
use crate::common::error::Result;
use crate::common::input::Bytes;
use crate::files::import::reading::import_by;
use crate::files::options::Plan;
use crate::files::roles::{Need, Role, Wanted};
use crate::files::survey::tables::with_survey;
use serde::{Deserialize, Serialize};
use tsify::Tsify;

#[derive(Debug, Clone, Deserialize, Tsify)]
#[serde(deny_unknown_fields)]
pub struct NumbersInput {
    #[tsify(type = "Uint8Array")]
    pub data: Bytes,
    pub plan: Plan,
}

#[derive(Debug, Clone, Default, Serialize, Tsify)]
pub struct ClaimNumbers {
    /// The number of each claim. Empty if the list has no such column.
    pub numbers: Vec<String>,
}

pub fn claim_numbers(
    NumbersInput { data: Bytes(bytes), plan }: &NumbersInput,
) -> Result<ClaimNumbers> {
    let mut plan = crate::legacy::current_plan(plan.clone());
    let column = with_survey(bytes, &plan.options, |survey| {
        Ok(survey.tables[0].claim_numbers().map(|column| column.index()))
    })?;
    let Some(column) = column else { return Ok(ClaimNumbers::default()) };

    plan.roles.insert(Role::Class, vec![column]);
    let wanted =
        [&CLAIMS[..], &[Wanted { role: Role::Class, need: Need::Extra, across: false }]].concat();
    let read = import_by(bytes, plan, &wanted, None)?.data.remove(&Role::Class).unwrap_or_default();
    let number = |&place: &f64| {
        if place.is_nan() { String::new() } else { read.names[place as usize].clone() }
    };
    Ok(ClaimNumbers { numbers: read.values.iter().map(number).collect() })
}
