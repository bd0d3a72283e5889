//! Prices the sharing of a result on claims that are given by their distribution.

use crate::common::check;
use crate::common::error::Result;
use crate::models::contract::account::{Account, ProfitShare};
use crate::models::contract::sharing::{Corridor, RefundTerms, Settlement, Sharing, Slide};
use crate::models::frequency::Frequency;
use crate::models::severity::Severity;
use crate::numerics::quadrature::Watch;
use serde::Deserialize;
use tsify::Tsify;

/// The input of [`profit_share`]. From `limit` on, its fields are as in [`Sharing`].
#[derive(Debug, Clone, Default, Deserialize, Tsify)]
#[serde(deny_unknown_fields)]
pub struct ProfitShareInput {
    /// The number of claims in a year. The years are independent.
    pub frequency: Frequency,
    /// The size of a claim.
    pub severity: Severity,
    /// The premium of a year.
    pub premium: f64,
    /// Only the part of a claim above this is insured.
    #[serde(default)]
    pub attachment: Option<f64>,
    /// The most that one claim counts for. With an attachment it is the layer's limit, and else the insurer pays the rest.
    #[serde(default)]
    pub limit: Option<f64>,
    /// The years of the account.
    #[serde(default)]
    pub years: Option<f64>,
    /// How they are settled.
    #[serde(default)]
    pub settlement: Settlement,
    /// A refund.
    #[serde(default)]
    pub refund: Option<RefundTerms>,
    /// A sliding commission.
    #[serde(default)]
    pub slide: Option<Slide>,
    /// A loss corridor.
    #[serde(default)]
    pub corridor: Option<Corridor>,
    /// The share of the premium that the insurer needs for itself.
    #[serde(default)]
    pub costs: Option<f64>,
}

/// Prices a refund, a sliding commission and a loss corridor, over one year or several.
///
/// ```
/// use tarifwerk::{Frequency, ProfitShareInput, RefundTerms, Severity, profit_share};
///
/// let share = profit_share(&ProfitShareInput {
///     frequency: Frequency::Binomial { trials: 1.0, probability: 0.25 },
///     severity: Severity::Discrete { values: vec![200.0], probabilities: vec![1.0] },
///     premium: 100.0,
///     refund: Some(RefundTerms { share: 0.5, expenses: 0.2 }),
///     ..Default::default()
/// })?;
/// assert!((share.expected_refund.unwrap_or(0.0) - 30.0).abs() < 1e-6);
/// # Ok::<(), tarifwerk::Error>(())
/// ```
pub fn profit_share(input: &ProfitShareInput) -> Result<ProfitShare> {
    let integrals = Watch::start();
    let ProfitShareInput { limit, years, settlement, refund, corridor, costs, .. } = *input;
    let account = Account {
        claims: input.severity.distribution("severity")?,
        counts: input.frequency.counts()?,
        attachment: check::optional("attachment", input.attachment, check::non_negative)?,
        premium: check::positive("premium", input.premium)?,
    };
    let terms =
        Sharing { limit, years, settlement, refund, slide: input.slide.clone(), corridor, costs };
    let mut shared = account.shared(&terms)?;
    integrals.warn("severity", &mut shared.warnings);
    Ok(shared)
}
