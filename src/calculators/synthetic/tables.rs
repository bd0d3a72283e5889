//! The tables of the examples.

use crate::common::error::Result;
use crate::common::notation::date::Date;
use crate::numerics::random::Random;
use crate::numerics::{StableSort, round_to};
use serde::{Deserialize, Serialize};
use tsify::Tsify;

#[derive(Debug, Clone, Copy, Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub enum SyntheticKind {
    LargeClaims,
    TreatyClaims,
    TreatyPremiums,
    PropertyClaims,
    PropertyProfile,
    RareLosses,
    MotorClaims,
    ClassExperience,
    Interruptions,
    InterruptionClaims,
    SchemeClaims,
    SchemeYears,
    FleetClaims,
    FleetYears,
    DamageRatios,
}

#[derive(Debug, Clone, Deserialize, Tsify)]
#[serde(deny_unknown_fields)]
pub struct SyntheticInput {
    pub kind: SyntheticKind,
}

#[derive(Debug, Clone, Serialize, Tsify)]
pub struct SyntheticTable {
    pub csv: String,
}

pub fn synthetic_table(input: &SyntheticInput) -> Result<SyntheticTable> {
    let random = &mut Random::new(1970, 3);
    let (header, rows) = match input.kind {
        SyntheticKind::LargeClaims => ("Date,Amount", dated(random, 2016.0, 0.05, 50_000.0)),
        SyntheticKind::TreatyClaims => {
            ("Claim no,Date of loss,Incurred 31.12.2024,Incurred 31.12.2025", treaty_claims(random))
        }
        SyntheticKind::TreatyPremiums => (
            "Year,Premium",
            (0..10)
                .map(|year| format!("{},{}", 2016 + year, round_to(52e6 * 1.05f64.powi(year), 4)))
                .collect(),
        ),
        SyntheticKind::PropertyClaims => {
            ("Date of loss,Sum insured,Incurred", property_claims(random))
        }
        SyntheticKind::PropertyProfile => (
            "From,To,No. of risks,Total sum insured,Premium",
            PROPERTY_BANDS.map(property_band).into(),
        ),
        SyntheticKind::RareLosses => ("Date,Amount", dated(random, 1976.0, 2.5, 2e6)),
        SyntheticKind::MotorClaims => (
            "Amount",
            (0..900)
                .map(|_| format!("{:.0}", (7.0 + 1.1 * random.normal()).exp().ceil()))
                .collect(),
        ),
        SyntheticKind::ClassExperience => {
            ("Country,Industry,Year,Payroll,Loss", class_experience(random))
        }
        SyntheticKind::Interruptions => ("Industry,Days", interruptions(random)),
        SyntheticKind::InterruptionClaims => (
            "Industry,Days interrupted,Waiting period (days),Indemnity period (months),Status",
            interruption_claims(random),
        ),
        SyntheticKind::SchemeClaims => {
            ("Date of event,Incurred", yearly_claims(random, 8.0, 11.4, 0.8))
        }
        SyntheticKind::SchemeYears => {
            ("Year,Premium", by_year(|volume| format!("{:.0}", 1.5e6 * volume)))
        }
        SyntheticKind::FleetClaims => {
            ("Accident date,Incurred", yearly_claims(random, 90.0, 7.7, 1.1))
        }
        SyntheticKind::FleetYears => {
            ("Year,Vehicle years", by_year(|volume| format!("{:.0}", 400.0 * volume)))
        }
        SyntheticKind::DamageRatios => (
            "Damage ratio",
            (0..150).map(|_| format!("{:.1}%", 1.0 + 62.0 * random.uniform().powi(2))).collect(),
        ),
    };
    Ok(SyntheticTable { csv: format!("{header}\n{}", rows.join("\n")) })
}

/// Losses at random up to the end of 2025, with a tail a little lighter than Pareto.
fn dated(random: &mut Random, from: f64, mean_wait: f64, threshold: f64) -> Vec<String> {
    let mut rows = Vec::new();
    let mut time = from - mean_wait * random.uniform().ln();
    while let Some(date) = Date::from_years(time).filter(|_| time < 2026.0) {
        rows.push(format!(
            "{date},{}",
            round_to(threshold * (1.0 - 0.2 * random.uniform().ln()).powi(4), 5)
        ));
        time -= mean_wait * random.uniform().ln();
    }
    rows
}

/// Ten years of losses above 400,000 that grow by 3% a year, and take a year or so to be known in full.
fn treaty_claims(random: &mut Random) -> Vec<String> {
    let (mut rows, mut time) = (Vec::new(), 2016.0 - 0.13 * random.uniform().ln());
    while let Some(date) = Date::from_years(time).filter(|_| time < 2026.0) {
        let amount =
            400e3 * 1.03f64.powf(time - 2016.0) * (1.0 - 0.1 * random.uniform().ln()).powi(5);
        let known_from = time - 0.35 * random.uniform().ln();
        let earlier = amount * if time > 2021.0 { 0.85 + 0.2 * random.uniform() } else { 1.0 };
        if known_from < 2026.0 {
            let earlier =
                if known_from < 2025.0 { round_to(earlier, 3).to_string() } else { String::new() };
            rows.push(format!("S-{},{date},{earlier},{}", 101 + rows.len(), round_to(amount, 3)));
        }
        time -= 0.13 * random.uniform().ln();
    }
    rows
}

/// The ends of each band in millions, its number of risks, and its rate in per mille.
const PROPERTY_BANDS: [[f64; 4]; 6] = [
    [0.0, 1.0, 21_000.0, 1.2],
    [1.0, 2.0, 3_600.0, 1.05],
    [2.0, 5.0, 1_500.0, 0.95],
    [5.0, 10.0, 420.0, 0.9],
    [10.0, 15.0, 110.0, 0.85],
    [15.0, 25.0, 45.0, 0.8],
];

fn property_band([from, to, risks, rate]: [f64; 4]) -> String {
    let insured = risks * (0.6 * from + 0.4 * to) * 1e6;
    format!(
        "{},{},{risks},{insured:.0},{}",
        from * 1e6,
        to * 1e6,
        round_to(insured * rate / 1e3, 4)
    )
}

/// Ten years of fires above a million, in risks of 2 to 25 million.
fn property_claims(random: &mut Random) -> Vec<String> {
    let (mut rows, mut time) = (Vec::new(), 2016.0 - 0.5 * random.uniform().ln());
    while let Some(date) = Date::from_years(time).filter(|_| time < 2026.0) {
        let size = round_to(2e6 * 12.5f64.powf(random.uniform().powf(1.3)), 2);
        let loss = round_to(1e6 / random.uniform().powf(0.85), 3).min(size);
        rows.push(format!("{date},{size},{loss}"));
        time -= 0.5 * random.uniform().ln();
    }
    rows
}

/// The years 2020 to 2025, each with its volume against the first.
fn growing() -> impl Iterator<Item = (f64, f64)> {
    (0..6).map(f64::from).map(|year| (2020.0 + year, 1.0 + 0.04 * year))
}

fn by_year(entry: fn(f64) -> String) -> Vec<String> {
    growing().map(|(year, volume)| format!("{year},{}", entry(volume))).collect()
}

/// So many lognormal claims in the first of those years.
fn yearly_claims(random: &mut Random, count: f64, mu: f64, sigma: f64) -> Vec<String> {
    let mut rows = Vec::new();
    for (year, volume) in growing() {
        for _ in 0..random.poisson(count * volume) as u32 {
            let amount = round_to((mu + sigma * random.normal()).exp(), 3).ceil();
            rows.extend(
                Date::from_years(year + 0.999 * random.uniform())
                    .map(|date| format!("{date},{amount}")),
            );
        }
    }
    rows.stable_sort_by(Ord::cmp);
    rows
}

/// As a claims file holds them: only those that outlast their waiting period, and cut off at the indemnity period.
fn interruption_claims(random: &mut Random) -> Vec<String> {
    let mut rows = Vec::new();
    for (industry, median) in INDUSTRIES.into_iter().zip([95.0, 22.0, 45.0, 70.0, 30.0, 60.0]) {
        for place in 0..80 {
            let (waiting, months) =
                ([3.0, 7.0, 14.0, 30.0][place % 4], [6.0, 12.0, 18.0][place % 3]);
            let (days, running) = (
                (median * (1.2 * random.normal()).exp()).ceil(),
                (3_000.0 * random.uniform()).ceil(),
            );
            let end = (months * 365.0 / 12.0f64).floor();
            let (seen, status) = match days.min(end).min(running) {
                seen if seen == days => (seen, "Closed"),
                seen if seen == end => (seen, "Indemnity period exhausted"),
                seen => (seen, "Open"),
            };
            rows.extend(
                (seen > waiting).then(|| format!("{industry},{seen},{waiting},{months},{status}")),
            );
        }
    }
    rows
}

const INDUSTRIES: [&str; 6] = ["Chemicals", "Food", "Metal", "Paper", "Textiles", "Timber"];

/// Six industries in each of three countries, over six years, with claims of about 20,000.
fn class_experience(random: &mut Random) -> Vec<String> {
    let mut rows = Vec::new();
    for (country, level) in [("AT", 0.012), ("CH", 0.006), ("IT", 0.022)] {
        for industry in INDUSTRIES {
            let (size, rate) =
                ((16.0 + 1.1 * random.normal()).exp(), level * (0.25 * random.normal()).exp());
            for year in 2020..2026 {
                let payroll = round_to(size * (0.08 * random.normal()).exp(), 3);
                let loss: f64 = (0..random.poisson(payroll * rate / 2e4) as u32)
                    .map(|_| -2e4 * random.uniform().ln())
                    .sum();
                rows.push(format!("{country},{industry},{year},{payroll},{:.0}", loss.abs()));
            }
        }
    }
    rows
}

/// Lognormal durations, with another median in each industry.
fn interruptions(random: &mut Random) -> Vec<String> {
    let classes = INDUSTRIES.into_iter().zip([
        (24, 95.0),
        (70, 22.0),
        (55, 45.0),
        (14, 70.0),
        (32, 30.0),
        (45, 60.0),
    ]);
    let mut rows = Vec::new();
    for (industry, (count, median)) in classes {
        rows.extend(
            (0..count)
                .map(|_| format!("{industry},{:.0}", median * (1.35 * random.normal()).exp())),
        );
    }
    rows
}
