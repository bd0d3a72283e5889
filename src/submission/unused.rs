//! The parts of a file that a reading has passed over.

use super::context::whole_file;
use super::read::Sources;
use crate::common::error::Result;
use crate::files::workbook::source::Workbook;
use serde::Serialize;
use tsify::Tsify;

/// A part of a file that does not enter the price.
#[derive(Debug, Clone, Serialize, Tsify)]
#[non_exhaustive]
pub struct Unused {
    /// The sheet that it is on.
    pub sheet: String,
    /// Why it is not used, in a sentence.
    pub reason: String,
}

/// The sheets that have cells, and that no table was taken from.
pub fn unused(bytes: &[u8], sources: &Sources) -> Result<Vec<Unused>> {
    let options =
        sources.answers.claims.as_ref().map(|plan| plan.options.clone()).unwrap_or_default();
    let parts = [&sources.claims, &sources.by_year, &sources.layers, &sources.profile];
    let further = options.further.iter().map(|plan| plan.options.sheet_name());
    let used: Vec<String> = parts
        .into_iter()
        .flatten()
        .map(|origin| origin.sheet.clone())
        .chain(further)
        .flatten()
        .collect();
    let workbook = Workbook::of(bytes, &whole_file(&options))?;
    let filled = workbook
        .sheets
        .iter()
        .filter(|source| source.grid.len() > 0)
        .filter_map(|source| source.sheet.as_ref());
    let unused = filled.filter(|sheet| !used.contains(&sheet.name));
    Ok(unused
        .map(|sheet| Unused {
            sheet: sheet.name.clone(),
            reason: "No table was taken from this sheet.".into(),
        })
        .collect())
}
