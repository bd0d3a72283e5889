//! What a refund, a sliding commission and a loss corridor are expected to pay.

use super::carry_forward::{self, Change};
use super::sharing::{Payment, Settlement, Sharing};
use crate::common::check;
use crate::common::error::{Result, Warning, ensure, warning};
use crate::models::aggregate::{Claim, Total};
use crate::models::frequency::Counts;
use crate::models::severity::SharedDistribution;
use crate::numerics::mul_or_zero;
use serde::Serialize;
use serde_with::skip_serializing_none;
use tsify::Tsify;

/// The result of [`profit_share`](crate::profit_share). Each figure is for an average year, and absent without its clause.
#[skip_serializing_none]
#[derive(Debug, Clone, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct ProfitShare {
    /// The refund.
    pub expected_refund: Option<f64>,
    /// The commission.
    pub expected_commission: Option<f64>,
    /// What the cedant keeps in the corridor.
    pub expected_corridor: Option<f64>,
    /// The chance that a settlement brings a refund.
    pub chance_of_refund: Option<f64>,
    /// The claims that the insurer pays.
    pub expected_loss: f64,
    /// Those that count in the account, after the cap on each.
    pub counted_loss: f64,
    /// The insurer's own costs.
    pub costs: f64,
    /// What is left of the premium after costs, claims, commission and corridor.
    pub margin: f64,
    /// The share of the profit whose refund is just that margin. Absent if there is none to give.
    pub fair_share: Option<f64>,
    /// What to know before relying on the result.
    pub warnings: Vec<Warning>,
}

/// A year's claims and premium.
#[derive(Clone)]
pub struct Account {
    pub claims: SharedDistribution,
    pub counts: Counts,
    pub attachment: Option<f64>,
    pub premium: f64,
}

impl Account {
    /// Errors and warnings name fields of the terms.
    pub fn shared(&self, terms: &Sharing) -> Result<ProfitShare> {
        let (years, limit, payments) =
            (terms.years()?, check::limit("limit", terms.limit)?, terms.payments()?);
        ensure!(
            payments.iter().any(Option::is_some),
            "refund",
            "no-clause",
            "Give a refund, a sliding commission or a corridor."
        );
        let pooled = if terms.settlement == Settlement::Pooled { years as f64 } else { 1.0 };
        let counts =
            Counts { mean: pooled * self.counts.mean, contagion: self.counts.contagion / pooled };
        let attachment = self.attachment.unwrap_or(0.0);
        let total = Total::new(Claim::in_layer(&self.claims, counts, attachment, limit));
        let premium = pooled * self.premium;
        let expected = |payment: &Payment| {
            let mut share = payment.corners[0][1];
            for pair in payment.corners.windows(2) {
                let width = (pair[1][0] - pair[0][0]) * premium;
                share += (pair[1][1] - pair[0][1]) * total.layer(pair[0][0] * premium, width)?.mean
                    / width;
            }
            let carried = if payment.carries {
                carry_forward::change(&total, premium, payment, years)?
            } else {
                Change::default()
            };
            Ok(((share + carried.payment).max(0.0) * self.premium, carried.chance))
        };
        let [profit, commission, corridor] =
            payments.each_ref().map(|payment| payment.as_ref().map(expected).transpose());
        let (profit, commission, corridor) =
            (profit?, commission?.map(|own| own.0), corridor?.map(|own| own.0));
        let chance = |(payment, (_, carried)): (&Payment, (f64, f64))| {
            Ok((1.0 - total.survival(payment.end() * premium, true)? + carried).clamp(0.0, 1.0))
        };
        let chance_of_refund = payments[0].as_ref().zip(profit).map(chance).transpose()?;

        let insured = if self.attachment.is_some() { limit } else { f64::INFINITY };
        let expected_loss =
            mul_or_zero(self.counts.mean, self.claims.layer_moment(attachment, insured, 1));
        let costs = self.premium
            * check::share(
                "costs",
                terms.costs.or(terms.refund.map(|refund| refund.expenses)).unwrap_or(0.0),
            )?;
        let margin = self.premium - costs - expected_loss - commission.unwrap_or(0.0)
            + corridor.unwrap_or(0.0);
        let expected_refund =
            profit.zip(terms.refund).map(|(profit, refund)| refund.share * profit.0);
        let mut warnings = Vec::new();
        total.warn_if_inaccurate(&mut warnings);
        let effect = expected_refund.unwrap_or(0.0) - margin;
        if effect > 1e-3 * self.premium && effect.is_finite() {
            warning!(
                warnings,
                "refund",
                "terms-exceed-margin",
                "Under these terms the insurer is expected to lose {effect:rough} a year, after its own costs.",
                effect
            );
        }
        Ok(ProfitShare {
            fair_share: profit
                .map(|profit| margin / profit.0)
                .filter(|share| *share > 0.0 && share.is_finite()),
            counted_loss: total.mean / pooled,
            expected_commission: commission,
            expected_corridor: corridor,
            expected_refund,
            chance_of_refund,
            expected_loss,
            costs,
            margin,
            warnings,
        })
    }
}
