//! The risk profile of a submission: premium by band of sums insured, or risk by risk.

use crate::common::error::Result;
use crate::common::input::OneOrEach;
use crate::files::import::outline::Outline;
use crate::files::import::reading::{Import, import_by};
use crate::files::options::Plan;
use crate::files::roles::{Need, Role, Wanted};
use crate::files::survey::choice::Candidate;
use crate::files::survey::column_roles::Surveyed;
use crate::files::survey::scores::NAMED;
use crate::files::survey::tables::Survey;
use crate::files::survey::vocabulary::Word;
use crate::models::exposure::ExposureCurve;
use crate::models::loss_source::profile::RiskProfile;
use crate::numerics::StableSort;

const fn extra(role: Role) -> Wanted {
    Wanted { role, need: Need::Extra, across: false }
}

const WANTED: [Wanted; 10] = [
    extra(Role::From),
    extra(Role::To),
    extra(Role::Risks),
    extra(Role::SumInsured),
    extra(Role::Size),
    Wanted { role: Role::Premium, need: Need::Required, across: false },
    extra(Role::LossRatio),
    extra(Role::Curve),
    extra(Role::Deductible),
    extra(Role::Limit),
];

/// A table of premium by size that lists neither claims, nor years, nor layers.
pub fn find<'a>(survey: &'a Survey<'a>) -> Option<(&'a Surveyed<'a>, Plan)> {
    let is_profile = |Candidate { table, assigned, .. }: &Candidate| {
        use Word::*;
        let has = |role| assigned.score_of(role).is_some_and(|score| score >= NAMED);
        let is_named = table.title.has(RiskProfile);
        let lists_losses = table.profiles.iter().any(|each| {
            each.words.any(&[Incurred, Paid, Reserve, Loss])
                && !each.words.any(&[Ratio, Limit, SumInsured])
        });
        let is_yearly = table
            .profiles
            .iter()
            .any(|each| each.is_years && each.words.has(Year) && each.repeats(table.sheet) == 0.0);
        let by_limit = has(Role::Limit)
            && (is_named
                || !table.has(Attachment) && !table.has(Reinstatement) && table.has(Exposure));
        let is_sized =
            table.has(SumInsured) && (has(Role::SumInsured) || has(Role::Size)) || by_limit;
        let is_banded = (has(Role::From) || has(Role::To))
            && (is_named || table.has(SumInsured) || table.has(Band) || has(Role::Risks));
        !table.is_hidden
            && table.sheet.body.len() > 1
            && has(Role::Premium)
            && !is_yearly
            && (is_banded || is_sized && (is_named || !lists_losses))
    };
    let mut found: Vec<Candidate> =
        survey.candidates(&WANTED).into_iter().filter(is_profile).collect();
    // Of this year's profile and last year's, the later counts.
    found.stable_sort_by_key(|each| std::cmp::Reverse(each.table.facts.valuation));
    let Candidate { table, mut assigned, .. } = found.into_iter().next()?;
    assigned.plan.options.rivals.clear();
    Some((table, assigned.plan))
}

/// With the account of how it was read.
pub fn read(bytes: &[u8], plan: Plan) -> Result<(RiskProfile, Outline)> {
    let Import { outline, data, .. } = import_by(bytes, plan, &WANTED, None)?;
    let column = |role| data.get(&role).map_or(&[][..], |data| &data.values);
    let sparse =
        |role| column(role).iter().map(|value| (!value.is_nan()).then_some(*value)).collect();
    let whole = |role| {
        Some(column(role)).filter(|all| !all.is_empty() && !all.iter().any(|value| value.is_nan()))
    };
    let curve = |&place: &f64| ExposureCurve {
        name: Some(data[&Role::Curve].names[place as usize].clone()),
        ..ExposureCurve::default()
    };
    let mut profile = RiskProfile {
        sizes: sparse(Role::Size),
        premiums: column(Role::Premium).to_vec(),
        loss_ratio: whole(Role::LossRatio).map(|all| OneOrEach::Each(all.to_vec())),
        curve: whole(Role::Curve).map(|all| OneOrEach::Each(all.iter().map(curve).collect())),
        from: sparse(Role::From),
        to: sparse(Role::To),
        risks: sparse(Role::Risks),
        sums_insured: sparse(Role::SumInsured),
        deductibles: sparse(Role::Deductible),
        limits: sparse(Role::Limit),
        ..RiskProfile::default()
    };
    let averages: Vec<Option<f64>> =
        (0..profile.premiums.len()).map(|row| profile.average(row)).collect();
    if averages.iter().any(Option::is_some) {
        profile.sizes = averages;
    }
    Ok((profile, outline))
}
