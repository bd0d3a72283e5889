//! Holds a reading against what the file says of itself.

use super::observed::Listed;
use crate::common::error::{Warning, warning};
use crate::files::options::Plan;
use crate::files::roles::Role;
use crate::files::survey::column_roles::Surveyed;
use crate::files::survey::facts::StatedPeriod;
use crate::files::survey::tables::Survey;
use crate::files::survey::tokens::{Token, tokens_of};
use crate::files::survey::vocabulary::{Word, Words};
use crate::models::contract::layer::Layer;
use serde::Deserialize;
use tsify::Tsify;

/// A table of the file that is in use.
#[derive(Debug, Clone, Deserialize, Tsify)]
#[serde(deny_unknown_fields)]
pub struct TableRead {
    pub plan: Plan,
    /// The sum of its losses, and the number of its records.
    #[serde(default)]
    pub total: Option<f64>,
    pub records: u32,
}

/// A list of claims as it was read. `amounts` are those of its first rows, in whole units.
pub struct Claims<'a> {
    pub table: &'a Surveyed<'a>,
    pub read: &'a TableRead,
    pub total: f64,
    pub amounts: Vec<f64>,
}

impl Claims<'_> {
    fn unit(&self) -> f64 {
        self.read.plan.options.units.get(&Role::Amount).copied().unwrap_or(1.0)
    }

    fn largest(&self) -> f64 {
        self.amounts.iter().copied().fold(0.0, f64::max)
    }

    /// Lines like "Total incurred: 3,225,900" and "30 claims", in its titles and notes or on a cover sheet.
    pub fn against_lines(&self, survey: &Survey, warnings: &mut Vec<Warning>) {
        use Word::*;
        let lines = survey.free_lines().filter(|line| {
            line.sheet == self.table.sheet_name()
                || !survey.tables.iter().any(|other| {
                    other.sheet_name() == line.sheet
                        && other.profiles.len() > 2
                        && !other.is_turned()
                })
        });
        let mut texts: Vec<&str> = lines
            .map(|line| line.text.as_str())
            .chain(self.table.notes.iter().map(String::as_str))
            .collect();
        texts.sort_unstable();
        texts.dedup();
        let has_further = !self.read.plan.options.further.is_empty();
        let rows = [self.read.records as usize, self.table.sheet.body.len()];
        let sums =
            self.table.measures().map(|each| each.figures.iter().sum::<f64>().abs() * self.unit());
        let sums: Vec<f64> = sums.filter(|_| has_further).chain([self.total.abs()]).collect();
        for text in texts {
            let (words, tokens) = (Words::of(text), tokens_of(text));
            if !words.any(&[Loss, Incurred])
                || words.any(&[
                    Premium,
                    SumInsured,
                    Limit,
                    Ratio,
                    Ceded,
                    Aggregate,
                    Earlier,
                    Reinstatement,
                    Attachment,
                ])
            {
                continue;
            }
            let figure = |token: &Token| {
                if let Token::Amount { value, .. } = *token { Some(value) } else { None }
            };
            let says = |token: Option<&Token>, word| matches!(token, Some(Token::Word(own)) if Words::of(own).has(word));
            let is_count = |&(at, value): &(usize, f64)| {
                value.fract() == 0.0
                    && (5.0..1e4).contains(&value)
                    && !says(at.checked_sub(1).and_then(|at| tokens.get(at)), Above)
                    && (says(tokens.get(at + 1), Loss) && !text.to_lowercase().contains("top")
                        || words.has(Count) && at + 1 == tokens.len())
            };
            let figures =
                || tokens.iter().enumerate().filter_map(|(at, token)| Some((at, figure(token)?)));
            if let Some((_, stated)) =
                figures().find(is_count).filter(|own| !rows.contains(&(own.1 as usize)))
            {
                warning!(
                    warnings,
                    "data",
                    "not-reconciled/count",
                    "The file says {text:quoted}, but {count} claims were read, not {stated}.",
                    text,
                    count = self.read.records,
                    stated
                );
            }
            let is_total = |&(at, value): &(usize, f64)| {
                tokens[..at].iter().any(|token| says(Some(token), Total))
                    && !is_count(&(at, value))
                    && value * self.unit() >= 0.5 * self.total.abs().min(2.0 * self.largest())
            };
            let agrees = |(_, value): (usize, f64)| {
                [1.0, self.unit()].iter().any(|unit| {
                    sums.iter().any(|sum| (value * unit - sum).abs() <= tolerance(value) * sum)
                })
            };
            if !words.any(&[Paid, Reserve, Recovery])
                && figures().any(|own| is_total(&own))
                && !figures().any(agrees)
            {
                warning!(
                    warnings,
                    "data",
                    "not-reconciled/total",
                    "The file says {text:quoted}, but the claims that were read add up to {total}.",
                    text,
                    total = self.total
                );
            }
        }
    }

    /// A threshold or a period that its own titles state, and that the claims do not keep to.
    pub fn against_titles(&self, warnings: &mut Vec<Warning>) {
        let own = &self.table.stated;
        let listed = Listed { amounts: &self.amounts, times: &[], unit: self.unit() };
        if let Some(stated) = own
            .thresholds
            .first()
            .filter(|_| listed.threshold(own).is_none() && self.table.title.has(Word::Loss))
        {
            warning!(
                warnings,
                "data",
                "not-reconciled/threshold",
                "The file lists claims above {threshold}, but those that were read run from {least} to {largest}. Check the column and its unit.",
                threshold = stated.value,
                least =
                    self.amounts.iter().copied().fold(f64::INFINITY, f64::min).min(self.largest()),
                largest = self.largest()
            );
        }
        let times: Vec<Option<f64>> = self
            .table
            .with_role(&self.read.plan, Role::Year)
            .iter()
            .flat_map(|own| &own.times)
            .map(|&time| Some(time))
            .collect();
        let listed = Listed { times: &times, ..listed };
        let is_long = |period: &&StatedPeriod| period.to.is_some_and(|to| to - period.from > 1.5);
        if let Some(period) =
            own.periods.iter().find(is_long).filter(|_| {
                !times.is_empty() && !own.periods.iter().any(|period| listed.fits(period))
            })
        {
            warning!(
                warnings,
                "data",
                "not-reconciled/period",
                "The file covers {from:plain} to {to:plain}, but many of the claims that were read lie outside that. Check the column of dates.",
                from = period.from.floor(),
                to = period.to.unwrap_or_default().ceil() - 1.0
            );
        }
    }

    /// Claims that are out of all proportion to the premium or to the layers are most likely in another unit.
    pub fn against_terms(
        &self,
        premium: Option<f64>,
        layers: &[Layer],
        warnings: &mut Vec<Warning>,
    ) {
        if let Some(premium) = premium
            .filter(|&premium| premium > 0.0 && !(5e-4..5.0).contains(&(self.total / premium)))
        {
            warning!(
                warnings,
                "data",
                "not-reconciled/premium",
                "The claims add up to {total:rough}, against premiums of {premium:rough}. Check the unit of both.",
                total = self.total,
                premium
            );
        }
        let Some(attachment) =
            layers.first().map(|layer| layer.attachment).filter(|&own| own > 0.0)
        else {
            return;
        };
        let top = layers
            .iter()
            .map(|layer| layer.attachment + layer.limit.unwrap_or(layer.attachment))
            .fold(0.0, f64::max);
        if 30.0 * self.largest() < attachment
            || self.amounts.iter().all(|&amount| amount > 3.0 * top)
        {
            warning!(
                warnings,
                "data",
                "not-reconciled/layers",
                "The largest claim is {largest:rough}, and the file's layers attach at {attachment:rough}. Check the unit of both.",
                largest = self.largest(),
                attachment
            );
        }
    }
}

/// A figure with few digits has been rounded.
fn tolerance(stated: f64) -> f64 {
    let digits =
        format!("{stated:e}").split('e').next().map_or(1, |own| own.replace('.', "").len());
    (5.0 * 0.1f64.powi(digits as i32)).clamp(5e-4, 0.05)
}
