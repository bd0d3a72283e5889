//! From a scheme's own claims and premiums to what its clause costs, and would have cost.

use crate::common::check;
use crate::common::error::{Result, Warning, ensure, error, warning};
use crate::models::contract::account::{Account, ProfitShare};
use crate::models::contract::sharing::{Payment, Settlement, Sharing};
use crate::models::frequency::CountSpread;
use crate::models::history::{ClaimsHistory, HistoryYear};
use crate::models::interval::Interval;
use crate::models::severity::Severity;
use serde::{Deserialize, Serialize};
use serde_with::skip_serializing_none;
use tsify::Tsify;

/// The input of [`price_scheme`].
#[derive(Debug, Clone, Default, Deserialize, Tsify)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub struct Scheme {
    /// Its claims, and its premium by year. More premium is taken to mean more claims.
    pub history: ClaimsHistory,
    /// The premium of the year that is rated. If absent, the last year's, indexed.
    #[serde(default)]
    pub premium: Option<f64>,
    /// The clauses.
    pub terms: Sharing,
    /// How the yearly number of claims varies.
    #[serde(default)]
    pub count_spread: CountSpread,
}

/// The result of [`price_scheme`].
#[derive(Debug, Clone, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct SchemePrice {
    /// What the clauses are expected to cost.
    pub expected: ProfitShare,
    /// The premium that they were priced on.
    pub premium: f64,
    /// The expected number of claims in a year.
    pub count: f64,
    /// Refund and commission less corridor, at the ends of the 90% range of the scheme's true loss ratio.
    pub interval: Interval,
    /// What they would have paid, in accounts that run from the first year.
    pub years: Vec<SettledYear>,
    /// What to know before relying on the result.
    pub warnings: Vec<Warning>,
}

/// A past year under the clauses, at the prices of the year that is rated.
#[skip_serializing_none]
#[derive(Debug, Clone, Default, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct SettledYear {
    /// The calendar year in which it starts.
    pub year: f64,
    /// The factor on its claims and its premium.
    pub index: f64,
    /// The year's premium.
    pub premium: f64,
    /// The number of its claims.
    pub count: u32,
    /// The sum of its claims.
    pub loss: f64,
    /// The sum of its claims, each cut at the cap.
    pub counted: f64,
    /// The capped sum over the premium.
    pub loss_ratio: f64,
    /// The refund's deficit that it starts with.
    pub carried: Option<f64>,
    /// The refund, in a year that is settled.
    pub refund: Option<f64>,
    /// The commission.
    pub commission: Option<f64>,
    /// What the cedant keeps in the corridor.
    pub corridor: Option<f64>,
}

/// Prices the sharing of a scheme's result on its own claims.
pub fn price_scheme(scheme: &Scheme) -> Result<SchemePrice> {
    let mut warnings = Vec::new();
    let past = scheme.history.restated(&mut warnings).map_err(|error| error.within("history"))?;
    let mut warnings: Vec<Warning> =
        warnings.into_iter().map(|warning| warning.within("history")).collect();
    let typed = check::optional("premium", scheme.premium, check::positive)?;
    let latest = past.last().and_then(|year| Some(year.premium? / year.share));
    let premium = typed.or(latest).ok_or_else(|| {
        error!(
            "premium",
            "no-scheme-premium", "Enter the yearly premium, or give a table of premium by year."
        )
    })?;
    if latest.is_none() {
        warning!(
            warnings,
            "history.premiums",
            "same-volume",
            "There is no premium by year, so every year is taken to have had today's volume."
        );
    }
    let premiums: Vec<f64> =
        past.iter().map(|year| year.premium.unwrap_or(premium * year.share)).collect();
    let claims: Vec<f64> =
        past.iter().flat_map(|year| &year.claims).copied().filter(|&claim| claim > 0.0).collect();
    let count = claims.len() as f64 * premium / premiums.iter().sum::<f64>();
    let counts =
        scheme.count_spread.around(count)?.counts().map_err(|error| error.at("premium"))?;
    let limit = check::limit("terms.limit", scheme.terms.limit)?;
    let account = Account {
        claims: drawn_from(&claims, limit)?.distribution("history.amounts")?,
        attachment: None,
        counts,
        premium,
    };
    let expected = account.shared(&scheme.terms).map_err(|error| error.within("terms"))?;
    warnings.extend(expected.warnings.iter().cloned().map(|warning| warning.within("terms")));
    if claims.len() < 30 {
        warning!(
            warnings,
            "history.amounts",
            "few-scheme-claims",
            "Next year's claims are drawn from only {count} past ones, so none can be larger than the largest so far.",
            count = claims.len()
        );
    }

    let [sum, squares] =
        [1, 2].map(|order| claims.iter().map(|claim| claim.min(limit).powi(order)).sum::<f64>());
    let cost_at = |side: f64| {
        let mean = count * (side * 1.645 * squares.sqrt() / sum).exp();
        let counts = counts.with_mean("", mean).unwrap_or(counts);
        let other = Account { counts, ..account.clone() }.shared(&scheme.terms)?;
        Ok(other.expected_refund.unwrap_or(0.0) + other.expected_commission.unwrap_or(0.0)
            - other.expected_corridor.unwrap_or(0.0))
    };
    let (worse, better): (f64, f64) = (cost_at(1.0)?, cost_at(-1.0)?);
    Ok(SchemePrice {
        interval: Interval { low: worse.min(better), high: worse.max(better) },
        years: settled(&past, &premiums, &scheme.terms, limit)?,
        expected,
        premium,
        count,
        warnings,
    })
}

/// The claims, each as likely as any other. They are moved to a round step with their mean kept,
/// which changes their variance by less than 1e-4, and makes the year's total exact on a short grid.
fn drawn_from(claims: &[f64], limit: f64) -> Result<Severity> {
    let count = claims.len() as f64;
    let size = (claims.iter().map(|claim| claim.min(limit).powi(2)).sum::<f64>() / count).sqrt();
    let step = 10f64.powf((size / 50.0).log10().floor());
    ensure!(
        step.is_normal(),
        "history.amounts",
        "no-positive-amount",
        "The list has no amount above 0."
    );
    let mut chances = std::collections::BTreeMap::<u64, f64>::new();
    for place in claims.iter().map(|claim| (claim / step).min(1e15)) {
        *chances.entry(place as u64).or_default() += (1.0 - place.fract()) / count;
        *chances.entry(place as u64 + 1).or_default() += place.fract() / count;
    }
    let (values, probabilities) =
        chances.into_iter().map(|(place, chance)| (place as f64 * step, chance.min(1.0))).unzip();
    Ok(Severity::Discrete { values, probabilities })
}

fn settled(
    past: &[HistoryYear],
    premiums: &[f64],
    terms: &Sharing,
    limit: f64,
) -> Result<Vec<SettledYear>> {
    let row = |(year, &premium): (&HistoryYear, &f64)| SettledYear {
        year: year.label,
        index: year.index,
        count: year.claims.len() as u32,
        loss: year.loss(f64::INFINITY),
        counted: year.loss(limit),
        loss_ratio: year.loss(limit) / premium,
        premium,
        ..SettledYear::default()
    };
    let mut years: Vec<SettledYear> = past.iter().zip(premiums).map(row).collect();
    let [refund, slide, corridor] = terms.payments()?;
    let share = terms.refund.map_or(0.0, |refund| refund.share);
    for account in years.chunks_mut(terms.years()?) {
        // For each year, what it starts with and what is paid.
        let run = |payment: &Option<Payment>| -> Vec<[Option<f64>; 2]> {
            let (mut premium, mut loss) = (0.0, 0.0);
            let year = |(place, year): (usize, &SettledYear)| {
                let Some(payment) = payment else { return [None; 2] };
                let carried = payment.carries.then_some(loss);
                (premium, loss) = (premium + year.premium, loss + year.counted);
                if terms.settlement == Settlement::Pooled && place + 1 < account.len() {
                    return [None; 2];
                }
                let paid = premium * payment.at(loss / premium);
                (premium, loss) = (
                    0.0,
                    if payment.carries { (loss - payment.end() * premium).max(0.0) } else { 0.0 },
                );
                [carried, Some(paid)]
            };
            account.iter().enumerate().map(year).collect()
        };
        let [refunds, commissions, corridors] = [&refund, &slide, &corridor].map(run);
        for (place, year) in account.iter_mut().enumerate() {
            (year.carried, year.refund) =
                (refunds[place][0], refunds[place][1].map(|profit| share * profit));
            (year.commission, year.corridor) = (commissions[place][1], corridors[place][1]);
        }
    }
    Ok(years)
}
