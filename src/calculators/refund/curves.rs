//! The curves that only the charts of Premium refund need.

use super::design::{Clause, Design, Fair};
use super::group::Group;
use super::price::{OptimalDesign, RefundScheme};
use crate::common::check;
use crate::common::error::Result;
use crate::numerics::{Curve, curve, distinct, evenly};
use serde::Serialize;
use tsify::Tsify;

#[derive(Debug, Clone, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct RefundCurves {
    pub by_loss: Curve,
    /// The α' of each fair β.
    pub fair_pairs: Curve,
    /// Against the true claim count: the margin that is left, and the chosen clause's expected refund.
    pub margin_line: Curve,
    pub mis_rating: Curve,
    /// The same for two designs. Each is empty if it has no clause, or is the chosen one.
    pub stable: Curve,
    pub tangent: Curve,
    /// His figure 1: the chance that the refund exceeds each amount, and the band that the stable design allows it.
    pub exceedance: Curve,
    pub allowed: [f64; 2],
    /// His figure 3: the tangent clause at the loading, at twice and at four times that, where there is one.
    pub tangents: Vec<Tangent>,
}

#[derive(Debug, Clone, Serialize, Tsify)]
pub struct Tangent {
    pub loading: f64,
    pub margin: Curve,
    pub refund: Curve,
}

pub fn refund_curves(scheme: &RefundScheme) -> Result<RefundCurves> {
    let (group, clause) = scheme.chosen()?;
    let true_groups = true_groups(&group, clause.loading);
    let mis_rating = |clause: &Clause| {
        true_groups
            .iter()
            .map(|truth| Ok([truth.counts.mean, clause.refund_to(truth)?.mean]))
            .collect::<Result<Curve>>()
    };
    // The margin line is the chosen premium's, so only a design with that premium belongs beside it.
    let beside = |wanted: OptimalDesign| {
        let (_, design) = scheme.optimal_designs().into_iter().find(|(name, _)| *name == wanted)?;
        let other = design.clause(&group, Some(scheme.loading)).ok()?;
        (other.loading == clause.loading && other.beta != clause.beta)
            .then(|| mis_rating(&other).ok())?
    };
    let margin_left = |truth: &Group| [truth.counts.mean, clause.premium - truth.total.mean];
    let actual_loss = check::non_negative("actualLoss", scheme.actual_loss.unwrap_or(0.0))?;
    let largest_loss = (1.3 * clause.retention().min(3.0 * clause.premium))
        .max(clause.premium)
        .max(1.1 * actual_loss);
    let losses = evenly(0.0, largest_loss, 60).chain([clause.retention().min(largest_loss)]);
    let tangent_at = |loading: f64| {
        let own = Design::Tangent { beta_margin: None }.clause(&group, Some(loading)).ok()?;
        let margin = true_groups
            .iter()
            .map(|truth| [truth.counts.mean, own.premium - truth.total.mean])
            .collect();
        Some(Tangent { loading, margin, refund: mis_rating(&own).ok()? })
    };
    let rough = group.with(group.counts, group.method)?.for_chart();
    let exceeding = |loss: f64| Ok([clause.refund(loss), 1.0 - rough.chance_of_reaching(loss)?]);
    let refunding = evenly(clause.retention(), 0.0, 60).filter(|_| clause.retention().is_finite());
    let (expected, swing) = (clause.refund_to(&group)?.mean, scheme.swing() * group.total.mean);
    Ok(RefundCurves {
        exceedance: refunding.map(exceeding).collect::<Result<_>>()?,
        allowed: [(expected - swing).max(0.0), expected + swing],
        tangents: [1.0, 2.0, 4.0]
            .into_iter()
            .filter_map(|factor| tangent_at(factor * scheme.loading))
            .collect(),
        by_loss: curve(distinct(losses), |loss| clause.refund(loss)),
        fair_pairs: fair_pairs(&group, &clause)?,
        margin_line: true_groups.iter().map(margin_left).collect(),
        mis_rating: mis_rating(&clause)?,
        stable: beside(OptimalDesign::Stable).unwrap_or_default(),
        tangent: beside(OptimalDesign::Tangent).unwrap_or_default(),
    })
}

/// The group with its claim count mis-rated by up to twice the loading or three deviations, either way.
fn true_groups(group: &Group, loading: f64) -> Vec<Group> {
    let reach = (2.0 * loading).max(3.0 / group.fictitious_count().sqrt()).clamp(0.05, 1.0);
    let counts = evenly(1.0 - reach, 1.0 + reach, 21)
        .filter_map(|factor| group.counts.with_mean("", factor * group.counts.mean).ok());
    counts
        .filter_map(|counts| group.with(counts, group.method).ok())
        .map(Group::for_chart)
        .collect()
}

/// From β = 0 up to three times the clause's, by way of the retention.
fn fair_pairs(group: &Group, clause: &Clause) -> Result<Curve> {
    let (mean, margin) = (group.total.mean, clause.loading * group.total.mean);
    let group = &group.with(group.counts, group.method)?.for_chart();
    let fair = Fair { group, margin, premium: clause.premium };
    let most = (3.0 * clause.beta).max(2.0);
    let mut pairs = vec![[0.0, margin / clause.premium]];
    let (mut retention, least) = (mean + 20.0 * margin / most, group.least_retention()?);
    while margin > 0.0 && retention > least && pairs.len() < 60 {
        let (alpha, beta) = fair.at(retention)?;
        if !(0.0..=most).contains(&beta) {
            break;
        }
        pairs.push([beta, alpha]);
        // A step that raises β by about a sixth.
        let slope = (1.0 - group.chance_of_reaching(retention)?).max(1e-12);
        retention -= (0.15 * margin / beta / slope).min(0.2 * retention);
    }
    Ok(pairs)
}
