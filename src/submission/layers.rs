//! The layers of a cover note: a table of terms, or lines like "2m xs 1m".

use crate::files::roles::{Need, Role, Wanted};
use crate::files::survey::column_roles::Surveyed;
use crate::files::survey::profile::Profile;
use crate::files::survey::tables::{Line, Survey};
use crate::files::survey::tokens::{Token, tokens_of};
use crate::files::survey::vocabulary::{Word, Words};
use crate::models::contract::layer::Layer;
use crate::numerics::StableSort;

pub struct FoundLayers<'a> {
    pub layers: Vec<Layer>,
    pub sheet: Option<String>,
    /// The table that they stand in, unless they are lines of text, and the columns that were read.
    pub table: Option<&'a Surveyed<'a>>,
    pub columns: Vec<u32>,
}

/// The limits and deductibles in a list of claims or of risks are those of policies.
pub fn find<'a>(
    survey: &'a Survey<'a>,
    claims: Option<&Surveyed>,
    profile: Option<&Surveyed>,
) -> Option<FoundLayers<'a>> {
    // As the file has it, so that what the user makes of the claims never changes the layers.
    let largest_claim = claims.map_or(f64::INFINITY, |table| {
        let amount = Wanted { role: Role::Amount, need: Need::Required, across: false };
        let plan = table.assign_roles(&[amount]).plan;
        let unit = plan.options.units.get(&Role::Amount).unwrap_or(&1.0);
        unit * table.amounts(&plan).map(f64::abs).fold(0.0, f64::max)
    });
    let is_list = |table: &Surveyed| {
        claims.into_iter().chain(profile).any(|list| std::ptr::eq(list, table))
            || [Word::Incurred, Word::Paid, Word::SumInsured].iter().any(|&word| table.has(word))
    };
    let is_claim = |line: &&Line| {
        claims.is_some_and(|table| {
            table.sheet_name() == line.sheet
                && (0..table.sheet.body.len()).any(|position| {
                    let row = table.sheet.row(position);
                    row.number == line.row && row.filled() > 1
                })
        })
    };
    let in_table = |table: &'a Surveyed<'a>| {
        let is_dated = table
            .profiles
            .iter()
            .any(|each| each.times_share > 0.9 && each.words.any(&[Word::Loss, Word::Occurrence]));
        let (layers, columns) =
            (!table.is_hidden && !is_dated && !is_list(table) && table.sheet.body.len() <= 20)
                .then(|| of_table(table, largest_claim))?;
        (!layers.is_empty()).then(|| FoundLayers {
            layers,
            sheet: table.sheet_name(),
            table: Some(table),
            columns,
        })
    };
    let in_lines = || {
        let unit = survey.facts.unit.unwrap_or(1.0);
        let mut found = survey
            .lines
            .iter()
            .filter(|line| !is_claim(line))
            .filter_map(|line| Some((of_line(&line.text, unit)?, line.sheet.clone())))
            .take(200)
            .peekable();
        let sheet = found.peek()?.1.clone();
        Some(FoundLayers {
            layers: found.map(|each| each.0).collect(),
            sheet,
            table: None,
            columns: Vec::new(),
        })
    };
    let mut found = survey.tables.iter().find_map(in_table).or_else(in_lines)?;
    // A note may name a layer in its title and again in its terms.
    found.layers.stable_sort_by(|a, b| a.attachment.total_cmp(&b.attachment));
    found.layers.dedup_by(|a, b| (a.attachment, a.limit) == (b.attachment, b.limit));
    Some(found)
}

/// A line like "Layer 1: 2m xs 1m, 2 reinstatements at 100%".
pub fn of_line(text: &str, unit: f64) -> Option<Layer> {
    let (limit, attachment) = cover_in(text, unit)?;
    let is_term = |part: &&str| {
        Words::of(part).has(Word::Reinstatement) || part.contains('@') || part.contains(" free")
    };
    let text = text.replace(", ", ";");
    let terms = text.split([';', '(', '|']).filter(is_term).map(after_cover);
    Some(with_reinstatements(
        Layer { attachment, limit, ..Layer::default() },
        &terms.collect::<Vec<_>>().join(" "),
    ))
}

/// With the columns that were read.
fn of_table(table: &Surveyed, largest_claim: f64) -> (Vec<Layer>, Vec<u32>) {
    use Word::*;
    let find = |test: &dyn Fn(&Profile) -> bool| table.profiles.iter().find(|each| test(each));
    let is_amount = |each: &Profile| {
        !each.words.any(&[Ratio, Premium, Reinstatement, Loss]) && !each.figures.is_empty()
    };
    let per_claim = |each: &Profile| is_amount(each) && !each.words.has(Aggregate);
    let attachment =
        find(&|each| per_claim(each) && each.words.has(Attachment) && !each.words.has(Limit));
    let limit = find(&|each| per_claim(each) && each.words.has(Limit));
    let yearly = |word, short: &str| {
        find(&|each| {
            is_amount(each)
                && each.words.has(Aggregate)
                && (each.words.has(word) || each.stem.contains(short))
        })
    };
    let (deductible, cap) = (yearly(Attachment, "aad"), yearly(Limit, "aal"));
    let is_rate = |each: &Profile| {
        each.words.has(Ratio) && each.is_number() && !each.words.any(&[Reinstatement, Loss])
    };
    let is_on_line = |each: &Profile| each.stem.contains("rol") || each.stem.contains("line");
    let rate = find(&|each| is_rate(each) && !is_on_line(each));

    // "All figures in thousands" often does not hold for the terms.
    let unit = |column: &Profile| {
        let lowest = attachment.and_then(|each| each.figures.first()).copied().unwrap_or(0.0);
        table
            .unit(Role::Limit, column)
            .filter(|unit| {
                column.facts.unit.is_some() || lowest * unit.sqrt() < largest_claim / 5.0
            })
            .unwrap_or(1.0)
    };
    let layer = |position: usize| {
        let text =
            |column: &Profile| table.sheet.label(position, column.column).unwrap_or_default();
        let amount =
            |column: Option<&Profile>| Some(column?.column.figure(position)? * unit(column?));
        let in_words = || {
            table.profiles.iter().find_map(|each| {
                cover_in(&text(each), each.facts.unit.or(table.facts.unit).unwrap_or(1.0))
            })
        };
        let in_columns = || {
            let is_open = limit.is_some_and(|limit| is_unlimited(&text(limit)));
            Some((amount(limit), amount(attachment)?))
                .filter(|(limit, _)| limit.is_some() || is_open)
        };
        let (limit, attachment) = in_words().or_else(in_columns)?;
        let term = |(place, column): (usize, &Profile)| match column.column.figure(position) {
            Some(share) if place > 0 && column.is_number() => {
                format!("@ {}%", if share <= 2.0 { 100.0 * share } else { share })
            }
            _ => text(column),
        };
        let terms = table
            .profiles
            .iter()
            .filter(|each| each.words.has(Reinstatement))
            .enumerate()
            .map(term);
        let expiring_rate = rate.and_then(|rate| {
            let is_percent = rate.column.name.contains('%')
                && !rate.is_in_percent(table.sheet)
                && rate.figures.iter().any(|&figure| figure >= 0.25);
            Some(rate.column.figure(position)? / if is_percent { 100.0 } else { 1.0 })
        });
        let layer = Layer {
            attachment,
            limit,
            aggregate_deductible: amount(deductible).filter(|&amount| amount > 0.0),
            aggregate_limit: amount(cap).filter(|&amount| amount > 0.0),
            expiring_rate: expiring_rate.filter(|&rate| rate > 0.0 && rate < 1.0),
            ..Layer::default()
        };
        Some(with_reinstatements(layer, &terms.collect::<Vec<_>>().join(" ")))
    };
    let in_words = |each: &&Profile| {
        each.words.has(Reinstatement)
            || table.sheet.texts(each.column).any(|text| cover_in(text, 1.0).is_some())
    };
    let read = [attachment, limit, deductible, cap, rate]
        .into_iter()
        .flatten()
        .chain(table.profiles.iter().filter(in_words));
    ((0..table.sheet.body.len()).filter_map(layer).collect(), read.map(Profile::index).collect())
}

fn is_unlimited(text: &str) -> bool {
    let text = text.to_lowercase();
    ["unlimit", "unbegrenzt", "illimit"].iter().any(|word| text.contains(word))
}

/// The limit, unless there is none, and the attachment in "EUR 2m xs EUR 1m".
fn cover_in(text: &str, unit: f64) -> Option<(Option<f64>, f64)> {
    let mut tokens = tokens_of(text);
    tokens.retain(|token| match token {
        Token::Word(word) => !["in", "of", "de", "a", "di"].contains(&word.as_str()),
        other => !matches!(other, Token::Currency(_)),
    });
    let amount = |token: &Token| match *token {
        Token::Amount { value, is_scaled } => {
            Some(if is_scaled || value >= 1e5 { value } else { value * unit })
        }
        Token::Year(value) => Some(value * unit),
        _ => None,
    };
    tokens.windows(3).find_map(|three| match three {
        [limit, Token::Word(word), attachment]
            if ["xs", "excess", "exces", "eccesso", "nach"].contains(&word.as_str()) =>
        {
            let is_open = matches!(limit, Token::Word(word) if is_unlimited(word));
            Some((amount(limit), amount(attachment)?))
                .filter(|(limit, _)| limit.is_some() || is_open)
        }
        _ => None,
    })
}

/// What follows the attachment, where no comma parts the terms from the cover.
fn after_cover(part: &str) -> String {
    let words: Vec<&str> = part.split_whitespace().collect();
    let start =
        words.iter().position(|word| word.eq_ignore_ascii_case("xs")).map_or(0, |at| at + 2);
    words.get(start..).unwrap_or_default().join(" ")
}

/// Reads "4 free", "2 @ 100%" and "1 at 50%, 1 at 100%". A number without a rate is at 100%.
fn with_reinstatements(layer: Layer, text: &str) -> Layer {
    let spaced = text
        .to_lowercase()
        .replace(['@', '/', ';', '+', '×', '(', ')'], " ")
        .replace(", ", " ")
        .replace(" %", "%");
    let mut groups: Vec<(usize, Option<f64>)> = Vec::new();
    for word in spaced.split_whitespace().flat_map(|word| word.split('x')) {
        let is_free = ["free", "frei", "kostenlos", "gratuit", "gratis"]
            .iter()
            .any(|free| word.contains(free));
        let percent =
            word.strip_suffix('%').and_then(|figure| figure.replace(',', ".").parse::<f64>().ok());
        let spelled = [
            "none nil keine aucune nessuno",
            "one eine une uno",
            "two zwei deux due",
            "three drei trois tre",
        ]
        .iter()
        .position(|names| names.split(' ').any(|name| name == word));
        match (percent.map(|percent| percent / 100.0).or(is_free.then_some(0.0)), groups.last_mut())
        {
            (Some(rate), Some((_, open @ None))) => *open = Some(rate),
            (Some(rate), _) => groups.push((1, Some(rate))),
            _ => groups.extend(
                word.parse()
                    .ok()
                    .or(spelled)
                    .filter(|&count| count <= 50)
                    .map(|count| (count, None)),
            ),
        }
    }
    if groups.is_empty() || is_unlimited(text) || layer.limit.is_none() {
        return layer;
    }
    let mut rates: Vec<f64> =
        groups.iter().flat_map(|&(count, rate)| vec![rate.unwrap_or(1.0); count]).collect();
    let count = rates.len() as f64;
    if rates.iter().all(|rate| *rate == rates[0]) {
        rates.truncate(1);
    }
    Layer { reinstatement_count: Some(count), reinstatement_rates: rates, ..layer }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_cover_is_read_as_a_slip_writes_it() {
        for text in [
            "2m xs 1m",
            "Layer 1: EUR 2,000,000 in excess of EUR 1,000,000",
            "2 Mio. xs 1 Mio.",
            "2 000 000 € xs 1 000 000 €",
        ] {
            assert_eq!(cover_in(text, 1.0), Some((Some(2e6), 1e6)), "{text}");
        }
        assert_eq!(cover_in("Unlimited xs 5m", 1.0), Some((None, 5e6)));
        assert_eq!(cover_in("Claims in excess of 500,000", 1.0), None);
    }

    #[test]
    fn reinstatements_are_read_with_their_rates() {
        let read = |text| {
            let layer = with_reinstatements(Layer { limit: Some(1.0), ..Layer::default() }, text);
            (layer.reinstatement_count, layer.reinstatement_rates)
        };
        assert_eq!(read("4 free"), (Some(4.0), vec![0.0]));
        assert_eq!(read("2@100%"), (Some(2.0), vec![1.0]));
        assert_eq!(read("1 gratuite, 2 à 50 %"), (Some(3.0), vec![0.0, 0.5, 0.5]));
        assert_eq!(read("unlimited, free"), (None, vec![]));
    }
}
