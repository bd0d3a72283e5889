//! How well a column suits a role, by its header, its values and how full it is.
//!
//! About 100 is a header that says just that, [`NAMED`] is the least for a header that points to
//! it, and below that a column has only its values to go by.

use super::profile::Profile;
use super::vocabulary::Word;
use crate::common::notation::time_unit::TimeUnit;
use crate::files::roles::Role;
use crate::files::table::findings::ColumnKind;

pub const NAMED: f64 = 45.0;

pub fn score(role: Role, profile: &Profile) -> Option<f64> {
    let by_header = match role {
        Role::Amount | Role::Total => loss(profile, role),
        Role::Date | Role::Year => return time(profile, role),
        Role::Class | Role::Group | Role::Period => label(profile, role),
        Role::Curve => return profile.words.has(Word::Curve).then_some(90.0),
        Role::From | Role::To => return None,
        Role::Status => {
            return (profile.words.has(Word::State) && !profile.is_number()).then_some(90.0);
        }
        Role::Waiting | Role::Indemnity => {
            let word = if role == Role::Waiting { Word::Waiting } else { Word::IndemnityPeriod };
            // A franchise in money is no period.
            let is_time = profile.facts.currency.is_none()
                && profile.figures.iter().all(|&figure| figure <= 2_000.0);
            return (profile.words.has(word) && profile.is_number() && is_time).then_some(90.0);
        }
        Role::Duration if profile.is_time_of_day => return None,
        Role::Duration
            if profile.spans > 0.5
                && !profile.words.any(&[Word::Start, Word::End, Word::Occurrence]) =>
        {
            return Some(if profile.words.has(Word::Duration) { 100.0 } else { 70.0 });
        }
        _ => quantity(profile, role),
    };
    // A sparse column loses to a full one, but stays named.
    let gaps = if profile.stamp.is_some() { 0.0 } else { 1.0 - profile.fullness };
    by_header.map(|score| {
        if score >= NAMED { (score - 60.0 * gaps).max(NAMED) } else { score * (1.0 - 0.9 * gaps) }
    })
}

/// Whether a column holds numbers that are measured, and not years, dates or names.
fn is_measure(profile: &Profile) -> bool {
    use Word::*;
    let words = profile.words;
    let is_money = words.any(&[Incurred, Paid, Reserve, Money, Premium, SumInsured, Exposure])
        || profile.facts.currency.is_some();
    let names_time = words.any(&[Date, Year])
        && profile.stamp.is_none()
        && profile.times.len() >= profile.figures.len();
    let is_time = profile.is_years
        && (words.any(&[Date, Year]) || !is_money && profile.figures.len() > 2)
        || names_time && !is_money && !words.has(Duration);
    profile.is_number() && !is_time && !profile.is_identifier()
}

/// What a column of numbers earns by its values alone.
fn unnamed(profile: &Profile) -> f64 {
    match () {
        _ if profile.is_running => 8.0,
        _ if profile.is_coded || profile.is_years => 18.0,
        _ => 35.0,
    }
}

/// "Cost, CPI-indexed" is a cost, and "Cost index" is not.
fn is_indexed_money(profile: &Profile) -> bool {
    profile.words.any(&[Word::Loss, Word::Money, Word::Paid])
        && (profile.words.has(Word::Indexed) || profile.facts.currency.is_some())
}

fn loss(profile: &Profile, role: Role) -> Option<f64> {
    use Word::*;
    let words = profile.words;
    let of_a_loss = words.any(&[Incurred, Ultimate, Paid, Reserve]);
    let of_the_policy = words.any(&[SumInsured, Premium, Exposure])
        || words.any(&[Limit, Attachment]) && !words.any(&[Net, Gross, Including]);
    let is_index = words.has(Index) && !is_indexed_money(profile);
    let is_span = TimeUnit::named_in(&profile.column.name).is_some()
        && !of_a_loss
        && !words.any(&[Loss, Money])
        && profile.stamp.is_none();
    let is_no_money = is_index
        || is_span
        || words.any(&[Count, Ratio, Duration])
        || words.has(People) && !words.any(&[Loss, Money]);
    // "Insured loss" is a loss, and "Loss limit" is not.
    let is_insured_loss =
        words.has(Loss) && !words.any(&[Money, Premium, Limit, Attachment, Exposure]);
    if !is_measure(profile)
        || is_no_money && !words.has(Incurred)
        || words.any(&[Count, Ratio])
        || words.has(Severity) && role == Role::Total
        || of_the_policy && !of_a_loss && !is_insured_loss
    {
        return None;
    }
    let has_currency = profile.facts.currency.is_some() || profile.facts.unit.is_some();
    let base = match () {
        _ if words.has(Incurred) => 100.0,
        _ if words.has(Ultimate) => 88.0,
        _ if words.has(Paid) && words.has(Reserve) => 96.0,
        _ if words.has(Paid) => 62.0,
        _ if words.has(Reserve) => 30.0,
        _ if words.has(Loss) && (words.has(Money) || has_currency) => 84.0,
        _ if words.has(Loss) && profile.is_running => 12.0,
        _ if words.has(Loss) => 78.0,
        _ if words.any(&[Money, Total]) => 72.0,
        _ if words.any(&[Gross, Net]) || words.has(Above) && role == Role::Amount => 66.0,
        _ if has_currency => 58.0,
        _ => {
            return Some(
                unnamed(profile)
                    - f64::from(role == Role::Total)
                    - 20.0
                        * f64::from(words.any(&[Expense, Recovery, Ceded, Earlier, Period, Class])),
            );
        }
    };
    let qualified = words.any(&[Including, Net, Gross]);
    let is_part = words.any(&[Expense, Recovery]) && !qualified;
    Some(
        base + 12.0 * words.weight(Total) + 5.0 * words.weight(Gross)
            - 14.0 * words.weight(Net)
            - 14.0 * words.weight(Indexed)
            - 12.0 * words.weight(Above)
            - 40.0 * f64::from(is_part)
            - 42.0 * f64::from(words.has(Ceded) && !words.has(Gross) || of_the_policy && of_a_loss)
            - 45.0 * words.weight(Earlier),
    )
}

fn time(profile: &Profile, role: Role) -> Option<f64> {
    use Word::*;
    let (words, times) = (profile.words, &profile.times);
    let is_named = words.any(&[Date, Year, Period]);
    let is_money = words.any(&[Incurred, Paid, Reserve, Money, Premium, Exposure, Count, Duration]);
    let has_days = match profile.column.read_as {
        ColumnKind::Date => true,
        _ if times.is_empty() => {
            return (is_named && profile.fullness == 0.0 && !is_money).then_some(NAMED);
        }
        ColumnKind::Text
            if is_named
                || words.has(Underwriting)
                || !profile.is_identifier() && !words.has(Loss) =>
        {
            false
        }
        _ if profile.is_years
            && (is_named || !is_money && !words.has(Loss) && !profile.is_identifier()) =>
        {
            false
        }
        // Two digits, 201504 and Excel's count of days are times only under a header that says so.
        ColumnKind::Number
            if is_named && !is_money && 10 * times.len() >= 9 * profile.figures.len() =>
        {
            let is_short = profile.figures.iter().all(|&figure| figure < 100.0);
            if is_short && (!words.has(Year) || words.any(&[Development, People])) {
                return None;
            }
            !is_short
        }
        _ => return None,
    };
    if role == Role::Date && !has_days || words.has(Unrelated) && !words.has(Occurrence) {
        return None;
    }
    let of_the_loss = words.any(&[Loss, Occurrence]);
    let base = match () {
        _ if words.has(Valuation) => return None,
        _ if words.has(Later) => 48.0,
        _ if of_the_loss && !words.has(Underwriting) => 96.0,
        _ if words.has(End) && !words.has(Start) => 60.0,
        _ if words.has(Underwriting) => 68.0,
        _ if is_named => 78.0,
        _ => 64.0,
    };
    let is_constant = times.len() > 3 && times.iter().all(|time| *time == times[0]);
    Some(
        base + 10.0 * f64::from(has_days)
            - 70.0 * (1.0 - profile.times_share)
            - 30.0 * f64::from(is_constant && has_days),
    )
    .filter(|&score| score > 20.0)
}

fn label(profile: &Profile, role: Role) -> Option<f64> {
    use Word::*;
    let (words, kind) = (profile.words, profile.column.read_as);
    let is_time = profile.is_years || kind == ColumnKind::Date;
    let is_money =
        words.any(&[Incurred, Paid, Money, Premium, Exposure, Ratio]) && profile.is_number();
    match role {
        _ if is_money || profile.stamp.is_some() => None,
        Role::Period if words.any(&[Period, Year]) => Some(90.0),
        Role::Period => is_time.then_some(50.0),
        Role::Group => words.has(Group).then_some(85.0),
        _ if is_time => None,
        _ if words.has(Class) => {
            Some(if profile.stem.starts_with("cl") || profile.stem.starts_with("kl") {
                95.0
            } else {
                88.0
            })
        }
        _ if kind == ColumnKind::Text => Some(if profile.is_identifier() { 25.0 } else { 30.0 }),
        _ => Some(if profile.is_coded || profile.is_running || profile.is_identifier() {
            20.0
        } else {
            5.0
        }),
    }
}

fn quantity(profile: &Profile, role: Role) -> Option<f64> {
    use Word::*;
    let words = profile.words;
    let is_loss = words.any(&[Incurred, Paid, Reserve, Loss]);
    let is_span = role == Role::Duration
        && TimeUnit::named_in(&profile.column.name).is_some()
        && !profile.is_years;
    if !(is_measure(profile) || is_span && profile.is_number()) {
        return None;
    }
    let is_whole = profile.figures.iter().all(|figure| figure.fract() == 0.0);
    let named = match role {
        Role::Count if words.has(Count) => {
            90.0 + 10.0 * words.weight(Loss) - 30.0 * words.weight(Exposure)
        }
        Role::Count
            if is_whole && words.has(Loss) && !words.any(&[Money, Incurred, Paid, Total]) =>
        {
            70.0 + 20.0 * words.weight(Above)
        }
        Role::Ratio if words.any(&[Ratio, Severity]) => 92.0,
        Role::Damage if words.any(&[Damage, Ratio]) => {
            70.0 + 25.0 * words.weight(Damage) * words.weight(Ratio)
        }
        Role::Index if words.has(Index) && !is_indexed_money(profile) => 95.0,
        Role::LossRatio
            if words.has(Ratio) && words.has(Loss)
                || ["lr", "elr", "s p", "lr %"].contains(&profile.stem.as_str()) =>
        {
            90.0
        }
        Role::Size
            if words.has(Ratio)
                && words.any(&[SumInsured, Band])
                && !words.has(Premium)
                && !profile.stem.contains("rate") =>
        {
            90.0
        }
        Role::Deductible if words.has(Attachment) && !words.any(&[Premium, Incurred, Paid]) => 90.0,
        Role::Duration if words.any(&[Waiting, IndemnityPeriod]) => return None,
        Role::Duration if is_span || words.has(Duration) => 75.0 + 20.0 * words.weight(Duration),
        Role::Limit
            if words.has(Limit) && !words.any(&[Incurred, Paid, Reserve, Ceded, Ratio, Part]) =>
        {
            90.0
        }
        _ if is_loss || words.has(Ratio) => 0.0,
        Role::Premium if words.has(Premium) => {
            90.0 + 6.0
                * f64::from(profile.stem.contains("gnpi") || profile.stem.contains("subject"))
                - 30.0 * f64::from(words.any(&[Ceded, Earlier, Reinstatement]))
                - 9.0 * f64::from(words.any(&[Indexed, Estimate]))
        }
        Role::Exposure if words.has(Exposure) && !words.has(Premium) => 92.0,
        Role::Exposure if words.any(&[Premium, SumInsured]) => 75.0 + 5.0 * words.weight(Premium),
        Role::Risks
            if is_whole
                && !words.any(&[Premium, SumInsured, Money])
                && (words.has(Count) || words.has(Exposure) && !profile.stem.contains("expos")) =>
        {
            93.0
        }
        Role::SumInsured if words.has(SumInsured) => 95.0,
        Role::SumInsured if words.has(Exposure) => 60.0,
        // A volume will do where a sum insured is needed.
        Role::SumInsured if words.has(Premium) => NAMED - 1.0,
        _ => 0.0,
    };
    let is_other = is_loss && role != Role::Ratio
        || role == Role::Duration && (words.any(&[Money, Total]) || profile.is_years);
    if named > 0.0 { Some(named) } else { (!is_other).then(|| unnamed(profile)) }
}
