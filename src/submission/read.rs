//! From a file as it was mailed to the input of [`price_treaty`](crate::price_treaty).

use super::context::{CLAIMS, SheetContext, whole_file};
use super::counts::{CountsAbove, counts_above};
use super::premiums::{self, Premiums};
use super::profile;
use super::reconcile::TableRead;
use super::refusal::check_kind;
use super::review::{Review, review};
use crate::common::error::{Result, Warning, ensure};
use crate::common::input::Bytes;
use crate::common::message::message;
use crate::common::notation::DecimalMark;
use crate::files::import::outline::{Alternative, Outline};
use crate::files::import::preview::MAX_COLUMNS;
use crate::files::import::reading::{Import, import_by};
use crate::files::import::unused::Unused;
use crate::files::options::{Plan, ReadOptions};
use crate::files::roles::Role;
use crate::files::survey::tables::{Survey, with_survey};
use crate::files::table::findings::QuestionKind;
use crate::models::contract::layer::Layer;
use crate::models::history::Valuation;
use crate::models::loss_source::input::{CountsTable, Experience};
use crate::models::loss_source::profile::RiskProfile;
use serde::Deserialize;
use serde::Serialize;
use serde_with::skip_serializing_none;
use tsify::Tsify;

/// The input of [`read_submission`].
#[derive(Debug, Clone, Default, Deserialize, Tsify)]
#[serde(deny_unknown_fields)]
pub struct SubmissionInput {
    /// A workbook or a text file, or text.
    #[tsify(type = "Uint8Array | string")]
    pub data: Bytes,
    /// What is settled already: the `answers` of a choice, or those of an earlier result.
    #[serde(default)]
    pub answers: Answers,
}

/// How to read a submission. What is absent is found.
#[skip_serializing_none]
#[derive(Debug, Clone, Default, Serialize, Deserialize, Tsify)]
#[serde(default, rename_all = "camelCase", deny_unknown_fields)]
pub struct Answers {
    /// The table of claims. With no `roles`, its columns are found within its `options`.
    pub claims: Option<Plan>,
    /// The table of premium or exposure by year.
    pub by_year: Option<Plan>,
    /// The risk profile.
    pub profile: Option<Plan>,
}

/// The result of [`read_submission`]. Once it has layers and no question, `priceTreaty` takes it as it is.
#[skip_serializing_none]
#[derive(Debug, Clone, Default, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Submission {
    /// The claims at their latest valuation, in whole units, with the period and the table by year.
    pub experience: Option<Experience>,
    /// In place of those, a table of counts above amounts, taken as one year's.
    pub counts: Option<CountsTable>,
    /// The layers, with their expiring terms.
    pub layers: Vec<Layer>,
    /// The risk profile. It is priced once it has a `lossRatio` and a `curve`.
    pub profile: Option<RiskProfile>,
    /// The year that is to be priced.
    pub treaty_year: Option<f64>,
    /// The premium of the treaty year.
    pub subject_premium: Option<f64>,
    /// The exposure of the treaty year.
    pub exposure: Option<f64>,
    /// Where each part came from.
    pub sources: Sources,
    /// The parts of the file that were not taken. [`price_submission`](crate::price_submission) gives them.
    #[serde(skip)]
    pub(crate) unused: Vec<Unused>,
    /// What must be answered before the claims can be relied on.
    pub questions: Vec<SubmissionQuestion>,
    /// What to know before relying on the result.
    pub warnings: Vec<Warning>,
}

/// Where the parts of a submission came from.
#[skip_serializing_none]
#[derive(Debug, Clone, Default, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Sources {
    /// Where the claims stand.
    pub claims: Option<Origin>,
    /// Where the premium or exposure by year stands.
    pub by_year: Option<Origin>,
    /// Where the layers stand.
    pub layers: Option<Origin>,
    /// Where the risk profile stands.
    pub profile: Option<Origin>,
    /// The day at which the claims were valued, like `2026-09-30`, or just its year.
    pub valuation: Option<String>,
    /// Given back, these read the same tables in the same way in every later release.
    pub answers: Answers,
}

/// Where one part of a submission stands.
#[skip_serializing_none]
#[derive(Debug, Clone, Default, Serialize, Tsify)]
#[non_exhaustive]
pub struct Origin {
    /// The sheet, in a workbook.
    pub sheet: Option<String>,
    /// The names of the columns that were taken.
    pub columns: Vec<String>,
    /// The factor on its amounts, such as 1,000.
    pub unit: Option<f64>,
    /// The currency of its amounts.
    pub currency: Option<String>,
}

/// Something that the file leaves open.
#[derive(Debug, Clone, Serialize, Tsify)]
#[non_exhaustive]
pub struct SubmissionQuestion {
    /// `which-reading`, `which-decimal` or `which-date`.
    pub code: String,
    /// The question in a sentence.
    pub message: String,
    /// The header and the first rows of the table, as the file has them.
    pub rows: Vec<Vec<String>>,
    /// The possible answers.
    pub choices: Vec<Choice>,
}

/// One answer to a question.
#[skip_serializing_none]
#[derive(Debug, Clone, Serialize, Tsify)]
#[non_exhaustive]
pub struct Choice {
    /// The columns that it takes, or what it makes of a cell.
    pub label: String,
    /// The sum of the claims that it gives.
    pub total: Option<f64>,
    /// The first claims that it gives.
    pub first: Vec<f64>,
    /// What to pass to choose it.
    pub answers: Answers,
}

/// Reads a submission: its claims, its premium by year, its risk profile and its layers.
///
/// ```
/// use tarifwerk::{SubmissionInput, input::Bytes, read_submission};
///
/// let file = "Made-up losses 2016-2025, in EUR '000\n\nYear,Paid,Reserve\n2017,600,150\n2021,900,0\n2024,80,520\n";
/// let found = read_submission(&SubmissionInput { data: Bytes(file.into()), ..Default::default() })?;
/// let experience = found.experience.unwrap_or_default();
/// assert_eq!(experience.claims, [750e3, 900e3, 600e3]);
/// assert_eq!((experience.from, experience.to), (Some(2016.0), Some(2026.0)));
/// # Ok::<(), tarifwerk::Error>(())
/// ```
pub fn read_submission(input: &SubmissionInput) -> Result<Submission> {
    read_file(&input.data.0, &input.answers)
}

pub(crate) fn read_file(bytes: &[u8], answers: &Answers) -> Result<Submission> {
    let given = answers.claims.clone().unwrap_or_default();
    with_survey(bytes, &whole_file(&given.options), |survey| {
        if let Some(CountsAbove { points, counts, plan }) =
            counts_above(survey, bytes).filter(|_| answers.claims.is_none())
        {
            let sheet = plan.options.sheet_name();
            let Review { unused, warnings } =
                review(bytes, &[TableRead { plan, total: None, records: 0 }], false)?;
            return Ok(Submission {
                unused,
                warnings,
                counts: Some(CountsTable { points, counts, years: 1.0, ..Default::default() }),
                sources: Sources {
                    claims: Some(Origin { sheet, ..Origin::default() }),
                    ..Sources::default()
                },
                ..Default::default()
            });
        }
        let choose = |survey: &Survey| {
            let mut plan = survey.choose(&CLAIMS, None).assigned.plan;
            check_kind(survey, &plan, false)?;
            // The column is sought so that no other role takes it, but a treaty's input has no place for it.
            plan.roles.remove(&Role::SumInsured);
            plan.options.units.remove(&Role::SumInsured);
            Ok(plan)
        };
        let plan = match &answers.claims {
            None => choose(survey)?,
            Some(plan) if plan.roles.is_empty() => with_survey(bytes, &plan.options, choose)?,
            Some(plan) => crate::legacy::current_plan(plan.clone()),
        };
        let by_year = answers.by_year.clone().or_else(|| premiums::find(survey, &plan, None));
        let premiums = by_year.map(|plan| Premiums::read(bytes, plan)).transpose()?;
        let claims = import_by(bytes, plan, &CLAIMS, None)?;
        let column = |role| claims.data.get(&role).map_or(&[][..], |data| &data.values);
        let times = gaps(column(Role::Year).to_vec());
        let found = SheetContext::of(
            survey,
            &claims.outline.plan,
            column(Role::Amount),
            &times,
            premiums.as_ref(),
        );
        let outline = &claims.outline;
        let read = TableRead {
            plan: outline.plan.clone(),
            total: outline.total,
            records: outline.records,
        };
        let is_list = !found.is_profile_alone || answers.claims.is_some();
        let mut tables = Vec::from_iter(is_list.then_some(read));
        let profiled = answers.profile.clone().or(found.profile.clone());
        let mut submission = if !is_list {
            let layers = (!found.layers.is_empty())
                .then(|| Origin { sheet: found.layers_sheet, ..Origin::default() });
            Submission {
                layers: found.layers,
                sources: Sources { layers, ..Sources::default() },
                ..Default::default()
            }
        } else {
            if let Some(obstacle) = &claims.outline.obstacle {
                return Err(obstacle.clone().at("data"));
            }
            ensure!(
                !claims.rows.is_empty() || claims.outline.question.is_some(),
                "data",
                "no-rows",
                "The table has no rows that can be used."
            );
            assembled(found, claims, premiums)
        };
        if let Some(plan) = profiled {
            let (profile, outline) = profile::read(bytes, plan.clone())?;
            submission.sources.profile = Some(origin(&plan, Role::Premium, outline.taken()));
            submission.warnings.extend(outline.warnings);
            submission.unused.extend(outline.unused);
            submission.sources.answers.profile = Some(plan);
            submission.profile = Some(profile).filter(|profile| !profile.premiums.is_empty());
        }
        let Answers { by_year, profile, .. } = submission.sources.answers.clone();
        tables.extend(by_year.into_iter().chain(profile).map(|plan| TableRead {
            plan,
            total: None,
            records: 0,
        }));
        let Review { unused, warnings } = review(bytes, &tables, true)?;
        submission.unused.extend(unused);
        submission.warnings.extend(warnings);
        Ok(submission)
    })
}

fn gaps(values: Vec<f64>) -> Vec<Option<f64>> {
    values.into_iter().map(|value| (!value.is_nan()).then_some(value)).collect()
}

fn origin(plan: &Plan, role: Role, columns: Vec<String>) -> Origin {
    Origin {
        sheet: plan.options.sheet_name(),
        unit: plan.options.units.get(&role).copied(),
        currency: plan.options.currency.clone(),
        columns,
    }
}

fn assembled(
    found: SheetContext,
    Import { outline, mut data, valuations, .. }: Import,
    premiums: Option<Premiums>,
) -> Submission {
    let mut take = |role| data.remove(&role).unwrap_or_default().values;
    let (claims, times, policy_limits) =
        (take(Role::Amount), gaps(take(Role::Year)), gaps(take(Role::Limit)));
    let on_sheet = |sheet| Origin { sheet, ..Origin::default() };
    let sources = Sources {
        claims: Some(Origin {
            currency: outline.currencies.first().map(|main| main.code.clone()),
            ..origin(&outline.plan, Role::Amount, outline.taken())
        }),
        by_year: premiums
            .as_ref()
            .map(|table| origin(&table.plan, Role::Premium, table.columns.clone())),
        layers: (!found.layers.is_empty()).then(|| on_sheet(found.layers_sheet)),
        profile: None,
        valuation: found.valuation,
        answers: Answers {
            claims: Some(outline.plan.clone()),
            by_year: found.by_year,
            profile: None,
        },
    };
    let unused =
        [&outline.unused[..], premiums.as_ref().map_or(&[], |table| &table.unused)].concat();
    let (by_year, more) = premiums.map(|table| (table.table, table.warnings)).unzip();
    Submission {
        questions: question(&outline, &sources.answers).into_iter().collect(),
        experience: (!claims.is_empty()).then(|| Experience {
            threshold: found.reporting_threshold,
            reporting_threshold: found.reporting_threshold,
            left_out_years: outline.plan.options.without_years.clone(),
            valuations: valuations
                .into_iter()
                .map(|each| Valuation { at: each.at, amounts: gaps(each.amounts) })
                .collect(),
            from: found.from,
            to: found.to,
            claims,
            times,
            policy_limits,
            by_year,
            ..Experience::default()
        }),
        counts: None,
        unused,

        layers: found.layers,
        profile: None,
        treaty_year: found.treaty_year,
        subject_premium: found.subject_premium,
        exposure: found.exposure,
        sources,
        warnings: [outline.warnings, more.unwrap_or_default(), found.warnings].concat(),
    }
}

fn question(outline: &Outline, settled: &Answers) -> Option<SubmissionQuestion> {
    let answers = |plan: Plan| Answers { claims: Some(plan), ..settled.clone() };
    let (asked, choices) = match &outline.question {
        Some(cell) => {
            let choice = |(place, reading): (usize, &String)| {
                // With the figures known, the columns are judged again.
                let mut options = ReadOptions {
                    sheet: outline.plan.options.sheet.clone(),
                    ..whole_file(&outline.plan.options)
                };
                match cell.kind {
                    QuestionKind::Decimal => {
                        options.decimal = Some([DecimalMark::Point, DecimalMark::Comma][place])
                    }
                    QuestionKind::DayFirst => options.day_first = Some(place == 0),
                }
                Choice {
                    label: reading.clone(),
                    total: None,
                    first: Vec::new(),
                    answers: Answers {
                        claims: Some(Plan { options, ..Plan::default() }),
                        ..Answers::default()
                    },
                }
            };
            let (row, text) = (cell.row, cell.text.clone());
            let asked = match cell.kind {
                QuestionKind::Decimal => message!(
                    "which-decimal",
                    "Row {row} has {text:quoted}. Which number is meant?",
                    row,
                    text
                ),
                QuestionKind::DayFirst => message!(
                    "which-date",
                    "Row {row} has {text:quoted}. Which day is meant?",
                    row,
                    text
                ),
            };
            (asked, cell.readings.iter().enumerate().map(choice).collect())
        }
        None if outline.must_choose => {
            let choice = |each: &Alternative| Choice {
                label: std::iter::once([&each.sheets[..], &each.columns].concat().join(", "))
                    .chain(each.treatment.clone())
                    .collect::<Vec<_>>()
                    .join(". "),
                first: each.first.clone(),
                total: Some(each.total),
                answers: answers(each.plan.clone()),
            };
            (
                message!(
                    "which-reading",
                    "The file can be read in more than one way. Which is meant?"
                ),
                outline.readings.iter().map(choice).collect(),
            )
        }
        None => return None,
    };
    let header =
        outline.columns.iter().take(MAX_COLUMNS).map(|column| column.name.clone()).collect();
    let below = outline.preview.iter().filter(|row| Some(row.number) > outline.header_row).take(4);
    let rows = below.map(|row| row.cells.iter().map(|cell| cell.text.clone()).collect());
    let rows = std::iter::once(header).chain(rows).collect();
    Some(SubmissionQuestion { code: asked.code, message: asked.text, rows, choices })
}
