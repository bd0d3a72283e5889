//! The risk profile of a submission: premium by band of sums insured.

use crate::calculators::excess::input::RiskProfile;
use crate::files::roles::Role;
use crate::files::survey::casting::Surveyed;
use crate::files::survey::choice::Survey;
use crate::files::survey::profile::Profile;
use crate::files::survey::vocabulary::Word;

/// With the name of its sheet.
pub fn find(survey: &Survey) -> Option<(RiskProfile, Option<String>)> {
    survey.tables.iter().find_map(|table| Some((of_table(table)?, table.sheet_name())))
}

fn of_table(table: &Surveyed) -> Option<RiskProfile> {
    use Word::*;
    let find = |test: &dyn Fn(&Profile) -> bool| {
        table.profiles.iter().rev().find(|each| each.is_number() && test(each))
    };
    if table.is_hidden || table.has(Year) || table.has(Date) || table.has(Attachment) {
        return None;
    }
    let premium = find(&|each| each.words.has(Premium) && !each.words.has(Ratio))?;
    let is_edge = |each: &Profile| each.words.any(&[Start, End, Band]);
    let risks =
        find(&|each| each.words.any(&[Count, Exposure]) && !each.words.any(&[Premium, SumInsured]));
    let insured = find(&|each| each.words.has(SumInsured) && !is_edge(each));
    let [from, to] = [Start, End].map(|word| find(&|each| each.words.has(word)));
    let row = |position| {
        let amount = |column: Option<&Profile>| {
            Some(
                column?.column.figure(position)?
                    * table.unit(Role::SumInsured, column?).unwrap_or(1.0),
            )
        };
        let is_average = insured.is_some_and(|each| each.words.has(Ratio));
        let count =
            risks.filter(|_| !is_average).map_or(Some(1.0), |each| each.column.figure(position));
        let middle = amount(from).zip(amount(to)).map(|(from, to)| (from + to) / 2.0);
        let average = amount(insured)
            .zip(count)
            .map(|(insured, count)| insured / count)
            .filter(|_| risks.is_some() || middle.is_none());
        Some((average.or(middle)?, amount(Some(premium))?))
            .filter(|(size, _)| size.is_finite() && *size > 0.0)
    };
    let (sizes, premiums): (Vec<f64>, Vec<f64>) =
        (0..table.sheet.body.len()).filter_map(row).unzip();
    (sizes.len() > 1).then_some(RiskProfile { sizes, premiums })
}
