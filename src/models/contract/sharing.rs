//! The clauses by which a result is shared, each as a payment that depends on the loss ratio.

use crate::common::check;
use crate::common::error::{Result, ensure};
use serde::{Deserialize, Serialize};
use tsify::Tsify;

/// How several years are settled.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum Settlement {
    /// Once, on their sum.
    #[default]
    Pooled,
    /// Yearly. What a year cannot absorb is added to the next one's loss, and lapses at the end.
    CarryForward,
}

/// A refund of `share` × max(0, (1 - `expenses`) × premium - loss).
#[derive(Debug, Clone, Copy, Default, Deserialize, Tsify)]
#[serde(deny_unknown_fields)]
pub struct RefundTerms {
    /// The share of the profit.
    pub share: f64,
    /// The share of the premium that is deducted first.
    #[serde(default)]
    pub expenses: f64,
}

/// A commission that is linear between its points, and flat outside them.
#[derive(Debug, Clone, Default, Deserialize, Tsify)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub struct Slide {
    /// The loss ratios of its points, in rising order.
    #[tsify(type = "ArrayLike<number>")]
    pub loss_ratios: Vec<f64>,
    /// The commission at each point, as a share of the premium.
    #[tsify(type = "ArrayLike<number>")]
    pub commissions: Vec<f64>,
}

/// A share of the loss between two loss ratios, which the cedant keeps.
#[derive(Debug, Clone, Copy, Default, Deserialize, Tsify)]
#[serde(deny_unknown_fields)]
pub struct Corridor {
    /// The loss ratio at which the corridor starts.
    pub from: f64,
    /// The loss ratio at which it ends.
    pub to: f64,
    /// The share of the loss within it that the cedant keeps.
    pub share: f64,
}

/// All that is agreed on sharing a result. Each clause acts on the same loss, whatever the others pay.
#[derive(Debug, Clone, Default, Deserialize, Tsify)]
#[serde(default, deny_unknown_fields)]
pub struct Sharing {
    /// The most that one claim counts for.
    pub limit: Option<f64>,
    /// The years of the account, up to 30. If absent, 1.
    pub years: Option<f64>,
    /// How the years of the account are settled.
    pub settlement: Settlement,
    /// A refund.
    pub refund: Option<RefundTerms>,
    /// A sliding commission.
    pub slide: Option<Slide>,
    /// A loss corridor. It carries nothing forward.
    pub corridor: Option<Corridor>,
    /// The share of the premium that the insurer needs for itself. If absent, the refund's `expenses`.
    pub costs: Option<f64>,
}

/// A payment against the loss, both as shares of the premium. It is flat outside its corners.
pub struct Payment {
    pub corners: Vec<[f64; 2]>,
    /// Whether the loss beyond the last corner is carried forward.
    pub carries: bool,
}

impl Payment {
    pub fn at(&self, ratio: f64) -> f64 {
        let change = |pair: &[[f64; 2]]| {
            let [[from, low], [to, high]] = [pair[0], pair[1]];
            (high - low) * ((ratio - from) / (to - from)).clamp(0.0, 1.0)
        };
        self.corners[0][1] + self.corners.windows(2).map(change).sum::<f64>()
    }

    pub fn end(&self) -> f64 {
        self.corners[self.corners.len() - 1][0]
    }
}

impl Sharing {
    pub(crate) fn years(&self) -> Result<usize> {
        Ok(check::whole("years", self.years.unwrap_or(1.0), 1.0, 30.0)? as usize)
    }

    /// The refund as if all the profit were shared, the commission, and the corridor.
    pub(crate) fn payments(&self) -> Result<[Option<Payment>; 3]> {
        let carries = self.settlement == Settlement::CarryForward;
        let refund = |RefundTerms { share, expenses }| {
            check::between("refund.share", share, 0.0, 100.0)?;
            let kept = 1.0 - check::share("refund.expenses", expenses)?;
            ensure!(
                kept > 1e-6,
                "refund.expenses",
                "expenses-too-high",
                "The expenses must leave something of the premium."
            );
            Ok(Payment { corners: vec![[0.0, kept], [kept, 0.0]], carries })
        };
        let ratio: check::Check = |field, ratio| check::between(field, ratio, 0.0, 100.0);
        let slide = |Slide { loss_ratios, commissions }: &Slide| {
            check::length("slide.lossRatios", loss_ratios.len(), 1, 50)?;
            check::same_length(
                "slide.commissions",
                commissions.len(),
                "lossRatios",
                loss_ratios.len(),
            )?;
            check::each("slide.lossRatios", loss_ratios, ratio)?;
            check::increasing("slide.lossRatios", loss_ratios)?;
            check::each("slide.commissions", commissions, check::share)?;
            Ok(Payment {
                corners: loss_ratios.iter().zip(commissions).map(|(&x, &y)| [x, y]).collect(),
                carries,
            })
        };
        let corridor = |Corridor { from, to, share }| {
            let width = ratio("corridor.to", to)? - ratio("corridor.from", from)?;
            ensure!(
                width > 0.0,
                "corridor.to",
                "corridor-reversed",
                "The corridor must end above its start."
            );
            Ok(Payment {
                corners: vec![[from, 0.0], [to, check::share("corridor.share", share)? * width]],
                carries: false,
            })
        };
        Ok([
            self.refund.map(refund).transpose()?,
            self.slide.as_ref().map(slide).transpose()?,
            self.corridor.map(corridor).transpose()?,
        ])
    }
}
