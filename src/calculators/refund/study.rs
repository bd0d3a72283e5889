//! A clause beside Ammeter's three optimal designs, under each method, and under mis-rating.

use super::clause::{Refund, RefundInput};
use super::design::{self, Clause, Design, Fair};
use super::group::{Group, Method};
use crate::common::check;
use crate::common::error::{Result, ensure};
use crate::models::frequency::Counts;
use crate::numerics::{Curve, curve, distinct, evenly};
use serde::{Deserialize, Serialize};
use serde_with::skip_serializing_none;
use tsify::Tsify;

#[derive(Debug, Clone, Deserialize, Tsify)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub struct RefundStudyInput {
    pub refund: RefundInput,
    /// The settings of the stable and the tangent design.
    pub swing: f64,
    pub probability: f64,
    pub beta_margin: f64,
    /// The coefficient of variation of the true claim level between groups that are rated alike.
    pub heterogeneity: f64,
    #[serde(default)]
    pub actual_loss: Option<f64>,
}

#[skip_serializing_none]
#[derive(Debug, Clone, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct RefundStudy {
    pub chosen: Refund,
    /// The stable, the uniform and the tangent design.
    pub designs: [Attempt; 3],
    /// Which of them suits a group of this size.
    pub suited: u8,
    /// The exact, the normal and the Esscher method.
    pub methods: [MethodComparison; 3],
    pub largest_stable_beta: Option<f64>,
    pub least_tangent_loading: Option<f64>,
    /// The refund due for the actual loss.
    pub due: Option<f64>,
    pub by_loss: Curve,
    /// Every fair pair, as `[β, α']`.
    pub fair_pairs: Curve,
    /// Against the true claim count: the margin that is left, and the chosen clause's expected refund.
    pub margin_line: Curve,
    pub mis_rating: Curve,
    pub if_groups_differ: Option<Heterogeneity>,
}

/// A design's result, or why it has none.
#[skip_serializing_none]
#[derive(Debug, Clone, Default, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Attempt {
    pub refund: Option<Refund>,
    pub mis_rating: Curve,
    /// The field to change, and how.
    pub obstacle: Option<[String; 2]>,
}

#[skip_serializing_none]
#[derive(Debug, Clone, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct MethodComparison {
    /// α' and β of the chosen design under this method.
    pub pair: Option<[f64; 2]>,
    /// The expected refund of the chosen clause under this method, and by what share it misses the exact one.
    pub expected_refund: Option<f64>,
    pub error: Option<f64>,
}

/// A clause designed for Poisson counts, sold to groups whose true levels differ.
#[skip_serializing_none]
#[derive(Debug, Clone, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Heterogeneity {
    pub shape: f64,
    /// The expected refund if the groups are alike, and if they differ.
    pub assumed: f64,
    pub actual: f64,
    pub loss: f64,
    pub loss_on_premium: f64,
    /// β as designed, and the β that would return just the margin with the same α'.
    pub beta: f64,
    pub fair_beta: Option<f64>,
}

pub fn study_refund(input: &RefundStudyInput) -> Result<RefundStudy> {
    let RefundInput { design, loading, .. } = input.refund;
    check::positive("design.swing", input.swing)?;
    check::probability("design.probability", input.probability)?;
    check::non_negative("design.betaMargin", input.beta_margin)?;
    ensure!(
        (1e-3..=10.0).contains(&input.heterogeneity),
        "heterogeneity",
        "must lie between 0.1% and 1,000%"
    );
    let actual_loss = check::optional("actualLoss", input.actual_loss, check::non_negative)?;
    let group = input.refund.group()?;
    let clause = design.clause(&group, loading)?;
    let chosen = Refund::of(&clause, &group, design)?;

    let true_groups = true_groups(&group, clause.loading);
    let mis_rating = |clause: &Clause| {
        true_groups
            .iter()
            .map(|truth| Ok([truth.counts.mean, clause.refund_to(truth)?.mean]))
            .collect::<Result<Curve>>()
    };
    let attempt = |design: Design| {
        let found = design
            .clause(&group, loading)
            .and_then(|clause| Ok((Refund::of(&clause, &group, design)?, mis_rating(&clause)?)));
        match found {
            Ok((refund, mis_rating)) => {
                Attempt { refund: Some(refund), mis_rating, obstacle: None }
            }
            Err(error) => {
                Attempt { obstacle: Some([error.field, error.reason]), ..Attempt::default() }
            }
        }
    };
    let stable = Design::Stable { swing: input.swing, probability: input.probability };
    let designs =
        [stable, Design::Uniform, Design::Tangent { beta_margin: Some(input.beta_margin) }]
            .map(attempt);
    let margin_left = |truth: &Group| [truth.counts.mean, clause.premium - truth.total.mean];
    let largest_loss = (1.3 * clause.retention().min(3.0 * clause.premium))
        .max(clause.premium)
        .max(1.1 * actual_loss.unwrap_or(0.0));
    let losses = evenly(0.0, largest_loss, 60).chain([clause.retention().min(largest_loss)]);
    Ok(RefundStudy {
        suited: suited(&designs, chosen.fictitious_count, loading.unwrap_or(clause.loading)),
        methods: methods(&group, &clause, design, loading),
        largest_stable_beta: design::largest_stable_beta(&group, input.swing, input.probability)
            .ok(),
        least_tangent_loading: design::least_tangent_loading(&group).ok(),
        due: actual_loss.map(|loss| clause.refund(loss)),
        by_loss: curve(distinct(losses), |loss| clause.refund(loss)),
        fair_pairs: fair_pairs(&group, &clause)?,
        margin_line: true_groups.iter().map(margin_left).collect(),
        mis_rating: mis_rating(&clause)?,
        if_groups_differ: heterogeneity(&group, input),
        designs,
        chosen,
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

/// Section V: the uniform design needs t̄ above 50 and its own loading. The tangent needs less
/// loading, but swings too much in a small group. The stable design always works.
fn suited([_, uniform, tangent]: &[Attempt; 3], fictitious_count: f64, loading: f64) -> u8 {
    let large = fictitious_count >= 50.0;
    match (&uniform.refund, &tangent.refund) {
        (Some(uniform), _) if large && uniform.loading <= loading * (1.0 + 1e-9) => 1,
        (_, Some(tangent)) if large && tangent.beta <= 1.5 => 2,
        _ => 0,
    }
}

fn methods(
    group: &Group,
    clause: &Clause,
    design: Design,
    loading: Option<f64>,
) -> [MethodComparison; 3] {
    let mut exact = None;
    [Method::Exact, Method::Normal, Method::Esscher].map(|method| {
        let other = (method != group.method).then(|| group.with(group.counts, method));
        let group = other.as_ref().map_or(Some(group), |other| other.as_ref().ok());
        let expected_refund = group.and_then(|group| Some(clause.refund_to(group).ok()?.mean));
        let pair = group
            .and_then(|group| design.clause(group, loading).ok())
            .map(|found| [found.alpha, found.beta]);
        let error = expected_refund
            .zip(exact)
            .map(|(refund, exact): (f64, f64)| refund / exact - 1.0)
            .filter(|error| error.is_finite());
        exact = if method == Method::Exact { expected_refund } else { exact };
        MethodComparison { pair, expected_refund, error }
    })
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

fn heterogeneity(group: &Group, input: &RefundStudyInput) -> Option<Heterogeneity> {
    let RefundInput { design, loading, .. } = input.refund;
    let shape = input.heterogeneity.powi(-2);
    let [alike, different] = [0.0, 1.0 / shape]
        .map(|contagion| group.with(Counts { contagion, ..group.counts }, group.method).ok());
    let (alike, different) = (alike?, different?);
    let clause = design.clause(&alike, loading).ok()?;
    let (assumed, actual) =
        (clause.refund_to(&alike).ok()?.mean, clause.refund_to(&different).ok()?.mean);
    let fair_beta = Design::GivenAlpha { alpha: clause.alpha }
        .clause(&different, Some(clause.loading))
        .ok()
        .map(|fair| fair.beta);
    let loss = actual - assumed;
    Some(Heterogeneity {
        shape,
        assumed,
        actual,
        loss,
        loss_on_premium: loss / clause.premium,
        beta: clause.beta,
        fair_beta,
    })
}
