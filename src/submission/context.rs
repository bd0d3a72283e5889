//! What a file says around its claims.

use super::observed::{Listed, Observed};
use super::premiums::{self, Premiums};
use super::{layers, profile};
use crate::common::error::{Result, Warning};
use crate::common::input::{Bytes, times};
use crate::common::notation::date::Date;
use crate::models::contract::layer::Layer;

use crate::files::options::{Plan, ReadOptions};
use crate::files::roles::{Need, Role, Wanted};
use crate::files::survey::facts::Facts;
use crate::files::survey::scores::NAMED;
use crate::files::survey::tables::{Survey, with_survey};
use crate::files::survey::tokens::{Token, tokens_of};
use crate::files::survey::vocabulary::{Word, Words};

use serde::Deserialize;
use serde::Serialize;
use serde_with::skip_serializing_none;
use tsify::Tsify;

pub const CLAIMS: [Wanted; 4] = [
    Wanted { role: Role::Amount, need: Need::Required, across: false },
    Wanted { role: Role::Year, need: Need::Extra, across: false },
    Wanted { role: Role::Limit, need: Need::Extra, across: false },
    Wanted { role: Role::SumInsured, need: Need::Extra, across: false },
];

/// A list of claims that the page has read, and the file that it stands in.
#[derive(Debug, Clone, Deserialize, Tsify)]
#[serde(deny_unknown_fields)]
pub struct ListInFile {
    #[tsify(type = "Uint8Array")]
    pub data: Bytes,
    /// How the claims were read, and what came of it.
    pub plan: Plan,
    #[tsify(type = "ArrayLike<number>")]
    pub amounts: Vec<f64>,
    #[serde(deserialize_with = "times::column")]
    #[tsify(type = "ArrayLike<number | null>")]
    pub times: Vec<Option<f64>>,
    /// How the table by year of the file before was read.
    #[serde(default)]
    pub like: Option<Plan>,
}

#[skip_serializing_none]
#[derive(Debug, Clone, Default, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct SheetContext {
    pub by_year: Option<Plan>,
    pub layers: Vec<Layer>,
    pub layers_sheet: Option<String>,
    pub profile: Option<Plan>,
    /// Whether the file holds that, and no claims.
    pub is_profile_alone: bool,
    pub from: Option<f64>,
    pub to: Option<f64>,
    /// The first and the last year or day of the period, as they would be typed.
    pub period: [String; 2],
    pub valuation: Option<String>,
    pub reporting_threshold: Option<f64>,
    pub treaty_year: Option<f64>,
    pub subject_premium: Option<f64>,
    pub exposure: Option<f64>,
    /// Whether the table by year has premiums, and what the latest year with both paid for a unit of exposure.
    pub has_premium: bool,
    pub premium_per_exposure: Option<f64>,
    pub warnings: Vec<Warning>,
}

/// What the file says around a list that the page has read.
pub(crate) fn context_of(input: &ListInFile) -> Result<SheetContext> {
    let bytes = &input.data.0;
    with_survey(bytes, &whole_file(&input.plan.options), |survey| {
        let by_year = premiums::find(survey, &input.plan, input.like.as_ref());
        let premiums = by_year.map(|plan| Premiums::read(bytes, plan)).transpose()?;
        Ok(SheetContext::of(survey, &input.plan, &input.amounts, &input.times, premiums.as_ref()))
    })
}

/// The choices that hold for every table of a file.
pub fn whole_file(options: &ReadOptions) -> ReadOptions {
    let ReadOptions { decimal, day_first, separator, .. } = *options;
    ReadOptions {
        decimal,
        day_first,
        separator,
        encoding: options.encoding.clone(),
        ..ReadOptions::default()
    }
}

impl SheetContext {
    pub(super) fn of(
        survey: &Survey,
        plan: &Plan,
        amounts: &[f64],
        times: &[Option<f64>],
        premiums: Option<&Premiums>,
    ) -> Self {
        let place = (&plan.options.sheet, plan.options.block);
        let table =
            survey.tables.iter().find(|table| (&table.options.sheet, table.options.block) == place);
        let column = table.and_then(|table| table.with_role(plan, Role::Amount));
        let own = column.map(|column| column.facts.clone()).unwrap_or_default();
        // A header's years say when it was valued, not what it covers.
        let mut facts = Facts { periods: Vec::new(), ..own }
            .or(table.map_or(&survey.facts, |table| &table.facts));
        if !plan.options.further.is_empty() {
            facts.periods.retain(|period| period.to.is_none_or(|to| to - period.from > 1.5));
        }
        let by_column = column.and_then(|column| column.stamp).filter(|&stamp| stamp > 1e3);
        let stated_day = facts.valuation.map(Date::end);
        // "Incurred 2026" is at the day that the title names, if that lies in 2026.
        let valued_at = match (by_column, stated_day) {
            (Some(year), Some(day)) if year.fract() == 0.0 && day.ceil() == year => stated_day,
            _ => by_column.or(stated_day),
        };
        let claims = Listed {
            amounts,
            times,
            unit: plan.options.units.get(&Role::Amount).copied().unwrap_or(1.0),
        };
        let mut warnings = Vec::new();
        let Observed { from, to, treaty_year } =
            Observed::of(claims, &facts, valued_at, premiums, &mut warnings);

        let (profiled, profile) = profile::find(survey).unzip();
        let has_losses = table.is_some_and(|table| {
            table.kind.is_none()
                && table.assign_roles(&CLAIMS).score_of(Role::Amount) >= Some(NAMED)
        });
        let is_profile_alone = profiled.is_some_and(|own| {
            !has_losses
                || table.is_some_and(|table| {
                    // The claims may have been sought in the profile itself, read across.
                    let is_turned = table.options.block.is_some_and(|block| block.transposed);
                    std::ptr::eq(own, table)
                        || is_turned && own.options.sheet == table.options.sheet
                })
        });
        let (layers, layers_sheet) = layers::find(survey, table, profiled)
            .map(|found| (found.layers, found.sheet))
            .unwrap_or_default();
        let coming = premiums.zip(treaty_year);
        Self {
            by_year: premiums.map(|premiums| premiums.plan.clone()),
            has_premium: premiums.is_some_and(|own| own.table.premium.iter().any(Option::is_some)),
            premium_per_exposure: premiums.and_then(Premiums::per_exposure),
            period: [from.map(first_day).unwrap_or_default(), to.map(last_day).unwrap_or_default()],
            valuation: facts
                .valuation
                .filter(|_| valued_at == stated_day)
                .map(|day| day.to_string())
                .or(valued_at.map(last_day)),
            reporting_threshold: claims.threshold(&facts),
            subject_premium: coming
                .and_then(|(table, year)| table.at(&table.table.premium, year))
                .or_else(|| subject_premium(survey, premiums?)),
            exposure: coming.and_then(|(table, year)| table.at(&table.table.exposure, year)),
            is_profile_alone,
            layers,
            layers_sheet,
            profile,
            from,
            to,
            treaty_year,
            warnings,
        }
    }
}

/// From a line like "Estimated GNPI 2027: EUR 112m". It must be of the size of the past premiums.
fn subject_premium(survey: &Survey, premiums: &Premiums) -> Option<f64> {
    let latest = premiums.at(&premiums.table.premium, premiums.years().reduce(f64::max)?)?;
    let unit = premiums.plan.options.units.get(&Role::Premium).copied().unwrap_or(1.0);
    let lines = survey.lines.iter().filter(|line| {
        let words = Words::of(&line.text);
        words.has(Word::Premium) && (words.has(Word::Estimate) || line.text.contains("EPI"))
    });
    let amounts = lines.flat_map(|line| tokens_of(&line.text)).flat_map(|token| match token {
        Token::Amount { value, .. } => vec![value, value * unit],
        _ => Vec::new(),
    });
    amounts.into_iter().find(|amount| (0.4..2.5).contains(&(amount / latest)))
}

/// A whole year by its number, and else the day. A quarter is taken to start on the first of its month.
fn first_day(time: f64) -> String {
    let quarter = 4.0 * time.fract();
    match (time.fract() == 0.0, quarter.fract() == 0.0) {
        (true, _) => time.to_string(),
        (_, true) => format!("{}-{:02}-01", time.floor(), 3.0 * quarter + 1.0),
        _ => Date::from_years(time).map(|day| day.to_string()).unwrap_or_default(),
    }
}

fn last_day(time: f64) -> String {
    let quarter = 4.0 * time.fract();
    match (time.fract() == 0.0, quarter.fract() == 0.0) {
        (true, _) => (time - 1.0).to_string(),
        (_, true) => {
            format!("{}-{}", time.floor(), ["03-31", "06-30", "09-30"][quarter as usize - 1])
        }
        _ => Date::from_years(time - 0.8 / 366.0).map(|day| day.to_string()).unwrap_or_default(),
    }
}
