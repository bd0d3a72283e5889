//! Claims that are paid over many years: the index clause, and discounting.

use crate::common::check;
use crate::common::error::{Result, ensure};
use serde::{Deserialize, Serialize};
use serde_with::skip_serializing_none;
use tsify::Tsify;

/// A clause by which a layer's amounts follow an index until a claim is paid.
#[skip_serializing_none]
#[derive(Debug, Clone, Copy, Default, Serialize, Deserialize, Tsify)]
#[serde(deny_unknown_fields)]
pub struct IndexClause {
    /// What it does once the index exceeds the margin.
    pub kind: IndexClauseKind,
    /// The yearly growth of the index.
    pub growth: f64,
    /// The rise up to which the clause does nothing.
    #[serde(default)]
    pub margin: Option<f64>,
}

/// The usual index clauses.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum IndexClauseKind {
    /// It takes all of the rise, and has no margin.
    #[default]
    Full,
    /// Beyond the margin, it takes all of the rise.
    Franchise,
    /// Beyond the margin, it takes only the rise above that.
    Severe,
}

/// The factors on a layer's amounts and on its expected loss, where they apply.
#[derive(Clone, Copy, Default)]
pub struct LongTail {
    pub clause: Option<f64>,
    pub discount: Option<f64>,
}

impl LongTail {
    /// `pattern` is the share of a loss that is paid 1, 2, 3... years on. Errors name fields of the treaty.
    pub fn of(
        pattern: &[f64],
        index_clause: Option<IndexClause>,
        interest: Option<f64>,
    ) -> Result<Self> {
        if pattern.is_empty() {
            ensure!(
                index_clause.is_none() && interest.is_none(),
                "paymentPattern",
                "needs-pattern",
                "An index clause and interest need a payment pattern."
            );
            return Ok(Self::default());
        }
        check::length("paymentPattern", pattern.len(), 1, 100)?;
        check::each("paymentPattern", pattern, check::non_negative)?;
        let sum: f64 = pattern.iter().sum();
        ensure!(
            (sum - 1.0).abs() < 1e-6,
            "paymentPattern",
            "pattern-sum",
            "The shares must add up to 100%, not {sum:%}.",
            sum
        );
        let deflated = |level: &dyn Fn(i32) -> f64| {
            (1..).zip(pattern).map(|(year, share)| share / level(year)).sum::<f64>()
        };
        let rate = |field: &str, rate: f64| Ok(1.0 + check::between(field, rate, -0.1, 0.5)?);
        let clause = |IndexClause { kind, growth, margin }| {
            let growth = rate("indexClause.growth", growth)?;
            let bound =
                1.0 + check::between("indexClause.margin", margin.unwrap_or(0.0), 0.0, 10.0)?;
            ensure!(
                kind != IndexClauseKind::Full || bound == 1.0,
                "indexClause.margin",
                "margin-of-full-clause",
                "A full index clause has no margin."
            );
            Ok(1.0
                / deflated(&|year| match (kind, growth.powi(year)) {
                    (IndexClauseKind::Full, index) => index,
                    (_, index) if index <= bound * (1.0 + 1e-12) => 1.0,
                    (IndexClauseKind::Franchise, index) => index,
                    (IndexClauseKind::Severe, index) => index / bound,
                }))
        };
        let interest = interest.map(|interest| rate("interest", interest)).transpose()?;
        Ok(Self {
            clause: index_clause.map(clause).transpose()?,
            discount: interest.map(|growth: f64| deflated(&|year| growth.powi(year))),
        })
    }
}
