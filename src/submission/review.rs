//! The account of a whole file: the tables and lines that no reading took, and whether the claims agree with the rest.
//!
//! The columns and rows of a table that was taken are accounted for where it is imported.

use super::context::{CLAIMS, whole_file};
use super::layers::{self, FoundLayers};
use super::reconcile::{Claims, TableRead};
use crate::common::error::{Result, Warning};
use crate::common::input::Bytes;
use crate::common::message::message;
use crate::files::import::reading::import_by;
use crate::files::import::unused::{FilePart, Unused};
use crate::files::options::Plan;
use crate::files::roles::Role;
use crate::files::survey::blocks::SAMPLE;
use crate::files::survey::column_roles::{Surveyed, TableKind};

use crate::files::survey::lists::Relation;
use crate::files::survey::profile::Profile;
use crate::files::survey::tables::{Line, Survey, with_survey};
use crate::files::survey::vocabulary::{Word, Words};
use crate::files::workbook::source::Workbook;
use serde::{Deserialize, Serialize};
use tsify::Tsify;

#[derive(Debug, Clone, Deserialize, Tsify)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub struct ReviewInput {
    #[tsify(type = "Uint8Array")]
    pub data: Bytes,
    pub tables: Vec<TableRead>,
    /// Whether the file's layers are taken.
    pub takes_layers: bool,
}

#[derive(Debug, Clone, Default, Serialize, Tsify)]
pub struct Review {
    pub unused: Vec<Unused>,
    pub warnings: Vec<Warning>,
}

pub fn review_file(input: &ReviewInput) -> Result<Review> {
    review(&input.data.0, &input.tables, input.takes_layers)
}

pub(crate) fn review(bytes: &[u8], tables: &[TableRead], takes_layers: bool) -> Result<Review> {
    let options =
        whole_file(&tables.first().map(|own| own.plan.options.clone()).unwrap_or_default());
    let workbook = Workbook::of(bytes, &options)?;
    with_survey(bytes, &options, |survey| {
        let plans: Vec<&Plan> = tables
            .iter()
            .flat_map(|own| std::iter::once(&own.plan).chain(&own.plan.options.further))
            .collect();
        let claims = tables.iter().find_map(|read| {
            let table = survey.table_of(&read.plan).filter(|_| {
                read.plan.roles.contains_key(&Role::Amount)
                    && !read.plan.roles.contains_key(&Role::Count)
            })?;
            let unit = read.plan.options.units.get(&Role::Amount).unwrap_or(&1.0);
            Some(Claims {
                table,
                read,
                total: read.total?,
                amounts: table.amounts(&read.plan).map(|own| own.abs() * unit).collect(),
            })
        });
        let with_premium = |plan: &&&Plan| plan.roles.contains_key(&Role::Premium);
        let profile = plans
            .iter()
            .filter(with_premium)
            .find(|plan| !plan.roles.contains_key(&Role::Year))
            .and_then(|plan| survey.table_of(plan));
        let layers = takes_layers
            .then(|| layers::find(survey, claims.as_ref().map(|own| own.table), profile))
            .flatten();
        let ledger =
            Ledger { bytes, survey, plans, claims: claims.as_ref(), layers: layers.as_ref() };

        let mut review = Review::default();
        if let Some(claims) = &claims {
            claims.against_lines(survey, &mut review.warnings);
            claims.against_titles(&mut review.warnings);
            let premium = ledger
                .plans
                .iter()
                .filter(with_premium)
                .find(|plan| plan.roles.contains_key(&Role::Year))
                .and_then(|plan| {
                    let column = survey.table_of(plan)?.with_role(plan, Role::Premium)?;
                    Some(
                        column.figures.iter().sum::<f64>()
                            * plan.options.units.get(&Role::Premium).unwrap_or(&1.0),
                    )
                });
            claims.against_terms(
                premium,
                layers.as_ref().map_or(&[], |own| &own.layers),
                &mut review.warnings,
            );
        }
        review.unused = [ledger.tables(), ledger.terms(), ledger.sheets(&workbook)].concat();
        review.warnings.extend(review.unused.iter().filter_map(Unused::finding));
        Ok(review)
    })
}

struct Ledger<'a> {
    bytes: &'a [u8],
    survey: &'a Survey<'a>,
    plans: Vec<&'a Plan>,
    claims: Option<&'a Claims<'a>>,
    layers: Option<&'a FoundLayers<'a>>,
}

impl Ledger<'_> {
    fn is_used(&self, table: &Surveyed) -> bool {
        let of_layers = self.layers.and_then(|own| own.table).map(|own| own.options);
        self.plans
            .iter()
            .map(|plan| &plan.options)
            .chain(of_layers)
            .any(|options| table.meets(options))
    }

    fn tables(&self) -> Vec<Unused> {
        let is_table = |table: &&Surveyed| !table.is_turned() && table.measures().next().is_some();
        self.survey
            .tables
            .iter()
            .filter(is_table)
            .filter(|table| !self.is_used(table))
            .map(|table| self.table(table))
            .collect()
    }

    fn table(&self, table: &Surveyed) -> Unused {
        use Word::*;
        let list = table.candidate(&CLAIMS);
        let is_money = |each: &&Profile| {
            each.words.any(&[Incurred, Paid, Reserve, Loss, Money, Premium, SumInsured, Limit])
                && !each.words.any(&[Count, Ratio])
                || each.facts.currency.is_some()
        };
        let money = table.measures().find(is_money);
        let sum = |each: &Profile| {
            each.figures.iter().sum::<f64>() * table.unit(Role::Amount, each).unwrap_or(1.0)
        };
        let amount = match (table.kind, table.with_role(&list.assigned.plan, Role::Amount)) {
            (Some(TableKind::Events), Some(means)) if table.sheet.grid.len() < SAMPLE => {
                let rates = table.measures().find(|each| each.typical() < 1.0);
                let yearly = |row| Some(rates?.column.figure(row)? * means.column.figure(row)?);
                Some(
                    (0..table.sheet.body.len()).filter_map(yearly).sum::<f64>()
                        * table.unit(Role::Amount, means).unwrap_or(1.0),
                )
            }
            (Some(kind), _) if kind != TableKind::YearlyResults => None,
            (_, Some(_)) if table.sheet.grid.len() >= SAMPLE || list.is_list() => {
                let mut plan = list.assigned.plan.clone();
                plan.options.rivals.clear();
                import_by(self.bytes, plan, &CLAIMS, None).ok().and_then(|read| read.outline.total)
            }
            (_, loss) => loss.filter(|own| is_money(own)).or(money).map(sum),
        };
        let relation = self
            .claims
            .map(|own| own.table.candidate(&CLAIMS))
            .filter(|_| list.assigned.plan.roles.contains_key(&Role::Amount))
            .map(|own| own.relation(&list));
        let is_older = self
            .claims
            .and_then(|own| table.facts.valuation.zip(own.table.facts.valuation))
            .is_some_and(|(own, taken)| own < taken);
        let is_summary = self
            .claims
            .zip(amount)
            .is_some_and(|(own, amount)| (amount - own.total).abs() < 1e-3 * own.total);
        let (reason, matters) = match table.kind {
            _ if table.is_hidden => {
                (message!("unused-table/hidden", "Its sheet is hidden."), false)
            }
            _ if relation == Some(Relation::Extract) => (
                message!("unused-table/extract", "It repeats claims of the list that is taken."),
                false,
            ),
            _ if is_summary => (
                message!("unused-table/summary", "It adds up to the claims that are taken."),
                false,
            ),
            Some(TableKind::Events) if amount.is_some() => (
                message!(
                    "unused-table/events",
                    "It is a catastrophe model's event loss table, which cannot be priced. The sum is its expected loss in a year."
                ),
                true,
            ),
            Some(kind) => (kind.described(), true),
            _ if is_older || table.title.has(Earlier) => {
                (message!("unused-table/older", "It is an earlier state of the figures."), false)
            }
            _ if relation == Some(Relation::OtherFigures) => (
                message!(
                    "unused-table/figures",
                    "It has other figures for the claims that are taken."
                ),
                true,
            ),
            _ if list.is_list() => {
                (message!("unused-table/claims", "It looks like another list of claims."), true)
            }
            _ if table.measures().any(|each| each.words.has(Index)) || table.title.has(Index) => (
                message!(
                    "unused-table/index",
                    "It looks like an index. To use it, give it to the table by year."
                ),
                true,
            ),
            _ if money.is_some() => (
                message!(
                    "unused-table/money",
                    "It is a table of money that no part of the price takes."
                ),
                true,
            ),
            _ => {
                (message!("unused-table/other", "It holds nothing that the price rests on."), false)
            }
        };
        let names: Vec<&str> =
            table.profiles.iter().take(6).map(|each| each.column.name.as_str()).collect();
        Unused::new(FilePart::Table, table.sheet_name(), names.join(", "), reason)
            .worth(amount, matters)
    }

    /// The columns of the table of layers that were not read, and the lines that speak of a treaty's terms.
    fn terms(&self) -> Vec<Unused> {
        let reason = || {
            message!("unused-term", "It looks like a term of the treaty. If it applies, enter it.")
        };
        let mut unused = Vec::new();
        if let Some(FoundLayers { table: Some(table), columns, .. }) = self.layers {
            for each in
                table.profiles.iter().skip(1).filter(|each| !columns.contains(&each.index()))
            {
                let matters = each.words.has(Word::Term) && each.fullness > 0.0;
                let reason = if matters {
                    reason()
                } else {
                    message!("unused-column/none", "The price does not rest on it.")
                };
                unused.push(
                    Unused::new(
                        FilePart::Column,
                        table.sheet_name(),
                        each.column.name.clone(),
                        reason,
                    )
                    .worth(None, matters),
                );
            }
        }
        let is_taken = |line: &&Line| {
            self.layers.is_some_and(|own| {
                own.table.is_some_and(|table| table.has_row(line) && !line.is_alone)
            })
        };
        for line in self
            .survey
            .free_lines()
            .filter(|line| !is_taken(line) && Words::of(&line.text).has(Word::Term))
            .take(20)
        {
            // A note on the list, such as "amounts include ALAE", says what the claims are.
            let is_note = self.claims.is_some_and(|own| own.table.sheet_name() == line.sheet)
                && !line.text.contains('%')
                && !line.text.to_lowercase().contains("clause");
            let text = line.text.chars().take(160).collect();
            unused.extend((!is_note).then(|| {
                Unused::new(FilePart::Line, line.sheet.clone(), text, reason()).worth(None, true)
            }));
        }
        unused
    }

    /// The sheets that have only text, and those beyond the number that is looked at.
    fn sheets(&self, workbook: &Workbook) -> Vec<Unused> {
        let names = workbook.sheets.first().map_or(&[][..], |first| &first.sheets);
        let unused = |(place, name): (usize, &String)| {
            let is_on_it = |sheet: Option<String>| sheet.as_ref() == Some(name);
            let is_listed = self.survey.tables.iter().any(|table| {
                is_on_it(table.sheet_name())
                    && (self.is_used(table)
                        || !table.is_turned() && table.measures().next().is_some())
            }) || self.layers.is_some_and(|own| is_on_it(own.sheet.clone()));
            let (reason, matters) = match workbook.sheets.get(place) {
                Some(source) if is_listed || source.grid.len() == 0 => return None,
                Some(_) => (
                    message!(
                        "unused-sheet/text",
                        "It has no table of figures. Only its dates, currency and unit were looked for."
                    ),
                    false,
                ),
                None => (
                    message!(
                        "unused-sheet/beyond",
                        "Only the first {count} sheets of a workbook are looked at.",
                        count = workbook.sheets.len()
                    ),
                    place == workbook.sheets.len(),
                ),
            };
            Some(
                Unused::new(FilePart::Sheet, Some(name.clone()), name.clone(), reason)
                    .worth(None, matters),
            )
        };
        names.iter().enumerate().filter_map(unused).collect()
    }
}
