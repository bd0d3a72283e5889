//! What inflation does to a tower, and what observed inflation says of a tail.

use crate::calculators::excess::input::ObservedGrowth;
use crate::calculators::excess::treaty::Treaty;
use crate::common::check;
use crate::common::error::{Result, ensure};
use crate::models::loss_source::tail::TailSource;
use serde::Serialize;
use serde_with::skip_serializing_none;
use tsify::Tsify;

/// The expected loss of all the layers after claims have grown by a factor.
#[skip_serializing_none]
#[derive(Debug, Clone, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Gearing {
    /// The kinds of inflation that the row includes.
    pub case: GearingCase,
    /// By what share every claim has grown since the fit.
    pub claims_growth: f64,
    /// The expected loss after that growth.
    pub expected_loss: f64,
    /// By what share the expected loss has grown.
    pub loss_growth: Option<f64>,
    /// The growth of the loss over that of the claims.
    pub gearing: Option<f64>,
}

/// A row of [`Gearing`]. One that is no different from the row before is left out.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum GearingCase {
    /// No growth after the fit.
    None,
    /// Wage inflation.
    Wages,
    /// Wage and superimposed inflation.
    Both,
    /// A further tenth on top.
    Further,
}

pub(crate) fn gearing(treaty: &Treaty, source: &TailSource) -> Result<Vec<Gearing>> {
    let mut cases = vec![
        (GearingCase::None, 1.0),
        (GearingCase::Wages, treaty.growth.by_wages),
        (GearingCase::Both, treaty.growth.in_all),
        (GearingCase::Further, 1.1 * treaty.growth.in_all),
    ];
    cases.dedup_by_key(|(_, factor)| *factor);
    let mut rows: Vec<Gearing> = Vec::new();
    for (case, factor) in cases {
        let expected_loss = treaty.loss_on(&source.tail, 1.0, factor)?;
        let loss_growth = rows
            .first()
            .map(|base| expected_loss / base.expected_loss - 1.0)
            .filter(|growth| growth.is_finite());
        let gearing = loss_growth.filter(|_| factor != 1.0).map(|growth| growth / (factor - 1.0));
        rows.push(Gearing {
            case,
            claims_growth: factor - 1.0,
            expected_loss,
            loss_growth,
            gearing,
        });
    }
    Ok(rows)
}

/// Under type II, claims that grow by the factor i have a mean excess that grows by iᵇ.
pub fn implied_b(ObservedGrowth { claims, mean_excess }: ObservedGrowth) -> Result<f64> {
    ensure!(
        check::growth("observedGrowth.claims", claims)?.abs() > 1e-9,
        "observedGrowth.claims",
        "no-growth",
        "The growth must not be 0%."
    );
    let b = check::growth("observedGrowth.meanExcess", mean_excess)?.ln_1p() / claims.ln_1p();
    ensure!(
        (0.0..=1.0).contains(&b),
        "observedGrowth.meanExcess",
        "growth-out-of-range",
        "This must lie between 0% and the growth of the claims, {most:%}.",
        most = claims
    );
    Ok(b)
}
