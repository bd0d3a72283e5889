//! Layers that are typed as "2m xs 1m", or pasted from a spreadsheet.

use super::layers;
use crate::common::error::{Result, error};
use crate::common::notation::DecimalMark;
use crate::files::options::ReadOptions;
use crate::files::survey::tables::with_survey;
use crate::models::contract::layer::Layer;
use serde::Deserialize;
use serde::Serialize;
use tsify::Tsify;

#[derive(Debug, Clone, Deserialize, Tsify)]
#[serde(deny_unknown_fields)]
pub struct LayersText {
    pub text: String,
    pub decimal: DecimalMark,
}

#[derive(Debug, Clone, Serialize, Tsify)]
pub struct TypedLayers {
    pub layers: Vec<Layer>,
}

/// Cells without a header are in the order of the form: limit, attachment, reinstatements, expiring rate.
pub fn read_layers(input: &LayersText) -> Result<TypedLayers> {
    let options = ReadOptions { decimal: Some(input.decimal), ..ReadOptions::default() };
    let in_table = |text: &str| {
        with_survey(text.as_bytes(), &options, |survey| {
            Ok(layers::find(survey, None, None).map(|found| found.layers))
        })
        .ok()
        .flatten()
    };
    let lines = || input.text.lines().filter(|line| !line.trim().is_empty());
    let has_cells = input.text.contains('\t');
    let in_words = || {
        lines()
            .map(|line| layers::of_line(line, 1.0))
            .collect::<Option<Vec<_>>>()
            .filter(|all| !all.is_empty())
    };
    let under_header = || {
        let first = lines().next()?;
        let is_named = first.starts_with(char::is_alphabetic)
            || first.starts_with("1\t") && first.split('\t').count() > 2;
        let names = match (
            layers::of_line(first, 1.0).is_some(),
            is_named && layers::of_line(first.split('\t').next()?, 1.0).is_none(),
        ) {
            (true, false) => "Cover\tReinstatements\tRate",
            (true, true) => "Name\tCover\tReinstatements\tRate",
            (false, false) => "Limit\tAttachment\tReinstatements\tRate",
            (false, true) => "Name\tLimit\tAttachment\tReinstatements\tRate",
        };
        let header: Vec<&str> = names.split('\t').take(first.split('\t').count()).collect();
        in_table(&format!("{}\n{}", header.join("\t"), input.text))
            .filter(|all| all.len() == lines().count())
    };
    let layers =
        if has_cells { under_header().or_else(|| in_table(&input.text)) } else { in_words() };
    layers.map(|layers| TypedLayers { layers }).ok_or_else(|| {
        error!(
            "text",
            "no-layers",
            "No layer can be read from this. Write it like 2m xs 1m, or paste a row for each."
        )
    })
}
