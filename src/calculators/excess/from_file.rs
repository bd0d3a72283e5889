//! From a file's bytes to its price.

use super::input::TreatyInput;
use super::price::{TreatyPrice, price_treaty};
use super::proposal::{TreatyDefaults, layer_for_claims, layer_for_profile, layer_for_table};
use crate::common::error::{Result, Warning, ensure, warning};
use crate::common::input::{Bytes, OneOrEach, Value};
use crate::files::import::records::are_a_year_apart;
use crate::files::import::unused::Unused;
use crate::models::contract::layer::MOST_LAYERS;
use crate::models::loss_source::input::{CountsTable, Experience};
use crate::submission::read::{Answers, Sources, Submission, SubmissionQuestion, read_file};
use serde::{Deserialize, Serialize};
use serde_json::json;
use serde_with::skip_serializing_none;
use tsify::Tsify;

/// The input of [`price_submission`].
#[derive(Debug, Clone, Default, Deserialize, Tsify)]
#[serde(deny_unknown_fields)]
pub struct PriceSubmissionInput {
    /// A workbook or a text file, or text.
    #[tsify(type = "Uint8Array | ArrayBuffer | string")]
    pub data: Bytes,
    /// What is settled already: the `answers` of a question's choice, or those of an earlier result's `sources`.
    #[serde(default)]
    pub answers: Answers,
    /// Inputs of the treaty that replace the proposed ones. An object changes only the fields that it
    /// names, a list replaces the whole list, and `null` removes a field.
    #[serde(default)]
    #[tsify(type = "{ [Name in keyof TreatyInput]?: Partial<TreatyInput[Name]> | null }")]
    pub set: Option<Value>,
}

/// The kinds of business that a submission can be.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum SubmissionKind {
    /// Layers of excess of loss.
    Excess,
}

/// The result of [`price_submission`].
#[skip_serializing_none]
#[derive(Debug, Clone, Serialize, Tsify)]
#[non_exhaustive]
pub struct SubmissionPrice {
    /// What kind of business the file is.
    pub kind: SubmissionKind,
    /// What must be answered before there is a price.
    pub questions: Vec<SubmissionQuestion>,
    /// The whole input of the treaty: what the file states, the defaults for new work, and what was set.
    pub input: TreatyInput,
    /// What [`price_treaty`] gives for that input. It is absent while a question is open.
    pub price: Option<TreatyPrice>,
    /// Where each part of the input came from.
    pub sources: Sources,
    /// The parts of the file that do not enter the price.
    pub unused: Vec<Unused>,
    /// Those of the price, or while there is none those of the reading.
    pub warnings: Vec<Warning>,
}

/// Reads a submission and prices it, as the page does with a file that is dropped on it.
///
/// ```
/// use tarifwerk::{PriceSubmissionInput, price_submission};
///
/// let file = "Made-up losses 2016-2025\nLayer: 500k xs 500k\n\nYear,Incurred\n2017,750000\n2021,900000\n2024,600000\n";
/// let priced = price_submission(&PriceSubmissionInput { data: file.into(), ..Default::default() })?;
/// assert_eq!(priced.price.and_then(|price| price.total.burning_cost), Some(75_000.0));
/// # Ok::<(), tarifwerk::Error>(())
/// ```
pub fn price_submission(
    PriceSubmissionInput { data, answers, set }: &PriceSubmissionInput,
) -> Result<SubmissionPrice> {
    let mut found = read_file(&data.0, answers)?;
    let (questions, sources) =
        (std::mem::take(&mut found.questions), std::mem::take(&mut found.sources));
    let (unused, defaults) = (std::mem::take(&mut found.unused), TreatyDefaults::default());
    let mut input = proposed(found, &defaults);
    if let Some(set) = set {
        input = changed(input, set, &defaults).map_err(|error| error.within("set"))?;
    }
    if let Some(profile) = input.profile.as_mut().filter(|profile| profile.loss_ratio.is_some()) {
        profile.curve.get_or_insert(OneOrEach::One(defaults.curve));
    }
    input.questions = vec![serde::de::IgnoredAny; questions.len()];
    let price = questions.is_empty().then(|| price_treaty(&input)).transpose()?;
    Ok(SubmissionPrice {
        kind: SubmissionKind::Excess,
        warnings: price.as_ref().map_or(&input.warnings, |price| &price.warnings).clone(),
        price,
        unused,
        questions,
        input,
        sources,
    })
}

/// What the file states, with the defaults for new work.
fn proposed(found: Submission, defaults: &TreatyDefaults) -> TreatyInput {
    let Submission {
        experience,
        counts,
        mut layers,
        profile,
        treaty_year,
        subject_premium,
        exposure,
        mut warnings,
        ..
    } = found;
    let suggested = match (&experience, &counts, &profile) {
        (Some(list), ..) => layer_for_claims(list.claims.iter().copied()),
        (_, Some(table), _) => layer_for_table(table.points.iter().copied()),
        (.., profile) => profile.as_ref().and_then(layer_for_profile),
    };
    if layers.len() > MOST_LAYERS {
        warning!(
            warnings,
            "layers",
            "layers-left-out",
            "The file has {count} layers. Only the lowest {most} are priced.",
            count = layers.len(),
            most = MOST_LAYERS
        );
        layers.truncate(MOST_LAYERS);
    }
    let with_defaults = |list: Experience| Experience {
        threshold: None,
        family: defaults.family,
        develop: defaults.develop
            && !list.times.is_empty()
            && are_a_year_apart(list.valuations.iter().map(|each| each.at)),
        ..list
    };
    TreatyInput {
        experience: experience.map(with_defaults),
        counts: counts.map(|table| CountsTable { family: defaults.family, ..table }),
        layers: if layers.is_empty() { suggested.into_iter().collect() } else { layers },
        loading: Some(defaults.loading),
        estimate: defaults.estimate,
        profile,
        treaty_year,
        subject_premium,
        exposure,
        warnings,
        ..TreatyInput::default()
    }
}

/// An input with the caller's changes. What they bring in, such as an index clause, gets its defaults.
fn changed(mut input: TreatyInput, set: &Value, defaults: &TreatyDefaults) -> Result<TreatyInput> {
    ensure!(
        matches!(set, Value::Object(_)),
        "",
        "not-an-object",
        "The value must be an object with named fields."
    );
    // A million claims would take long to copy into a value and back.
    let columns = input
        .experience
        .as_mut()
        .map(|list| (std::mem::take(&mut list.claims), std::mem::take(&mut list.times)));
    let mut whole = Value::from(json!(input));
    let is_full = matches!(set.at("indexClause.kind"), Some(Value::Text(kind)) if kind == "full");
    let margin = (!is_full).then_some(defaults.clause_margin);
    for (brought, default) in [
        (
            "indexClause",
            json!({ "indexClause": { "growth": defaults.clause_growth, "margin": margin } }),
        ),
        (
            "experience.market",
            json!({ "experience": { "market": { "claims": defaults.market_claims } } }),
        ),
        ("counts.market", json!({ "counts": { "market": { "claims": defaults.market_claims } } })),
        ("experience.reportedPattern", json!({ "experience": { "develop": false } })),
    ] {
        if set.at(brought).is_some() {
            whole.overlay(&default.into());
        }
    }
    whole.overlay(set);
    let mut input: TreatyInput = whole.decode()?;
    if let Some((list, (claims, times))) = input.experience.as_mut().zip(columns) {
        if set.at("experience.claims").is_none() {
            list.claims = claims;
        }
        if set.at("experience.times").is_none() {
            list.times = times;
        }
    }
    Ok(input)
}
