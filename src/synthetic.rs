//! Made-up tables for the page's examples. They are seeded, and describe no real portfolio.

use crate::Result;
use crate::notation::date::Date;
use crate::numerics::random::Random;
use crate::numerics::round_to;
use serde::{Deserialize, Serialize};
use tsify::Tsify;

#[derive(Debug, Clone, Copy, Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub enum SyntheticKind {
    LargeClaims,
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
    let lines = match input.kind {
        SyntheticKind::LargeClaims => large_claims(),
    };
    Ok(SyntheticTable { csv: lines.join("\n") })
}

fn dated(time: f64, amount: f64) -> String {
    format!(
        "{},{}",
        Date::from_years(time).map(|date| date.to_string()).unwrap_or_default(),
        round_to(amount, 5)
    )
}

/// Ten years of twenty claims a year above 50,000, with Pareto alpha 1.6.
fn large_claims() -> Vec<String> {
    let mut random = Random::new(1970, 3);
    let mut lines = vec!["Date,Amount".to_owned()];
    let mut time = 2016.0 - random.uniform().ln() / 20.0;
    while time < 2026.0 {
        lines.push(dated(time, 50_000.0 * random.uniform().powf(-1.0 / 1.6)));
        time -= random.uniform().ln() / 20.0;
    }
    lines
}
