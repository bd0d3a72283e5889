//! A clause beside Ammeter's three optimal designs, under each method, and for groups that differ.

use super::clause::{Refund, RefundInput};
use super::design::{self, Clause, Design};
use super::group::{Group, Method};
use crate::common::check;
use crate::common::error::{Error, Result, Warning};
use crate::models::frequency::{CountSpread, Counts};
use crate::models::severity::Severity;
use crate::numerics::quadrature::Watch;
use crate::numerics::round_up;
use serde::{Deserialize, Serialize};
use serde_with::skip_serializing_none;
use tsify::Tsify;

/// The input of [`price_refund`].
#[derive(Debug, Clone, Default, Deserialize, Tsify)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub struct RefundScheme {
    /// The group's expected number of claims in a year.
    pub claims: f64,
    /// How that number varies.
    #[serde(default)]
    pub count_spread: CountSpread,
    /// The size of a claim. If absent, every claim is 1.
    #[serde(default)]
    pub severity: Option<Severity>,
    /// The margin in the premium, as a share of the expected loss.
    pub loading: f64,
    /// How the clause is chosen.
    pub design: Design,
    /// How the distribution of the year's loss is worked out.
    #[serde(default)]
    pub method: Method,
    /// The swing that the stable design allows. If absent, 25%.
    #[serde(default)]
    pub swing: Option<f64>,
    /// Its chance of staying within that. If absent, 90%.
    #[serde(default)]
    pub probability: Option<f64>,
    /// What the tangent design adds to β.
    #[serde(default)]
    pub beta_margin: f64,
    /// The coefficient of variation of the true claim level between groups that are rated alike.
    #[serde(default)]
    pub heterogeneity: Option<f64>,
    /// A year's loss to settle.
    #[serde(default)]
    pub actual_loss: Option<f64>,
}

/// The result of [`price_refund`].
#[skip_serializing_none]
#[derive(Debug, Clone, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct RefundPrice {
    /// The clause that was asked for.
    pub chosen: Refund,
    /// The refund due for the actual loss.
    pub due: Option<f64>,
    /// The stable, the uniform and the tangent design.
    pub designs: Vec<DesignAttempt>,
    /// The optimal design that suits a group of this size.
    pub suited: OptimalDesign,
    /// The exact, the normal and the Esscher method.
    pub methods: Vec<MethodComparison>,
    /// The largest β that keeps the refund steady.
    pub largest_stable_beta: Option<f64>,
    /// The least loading that has a tangent.
    pub least_tangent_loading: Option<f64>,
    /// That, rounded up to three digits, so that it is enough as it is shown.
    pub sufficient_loading: Option<f64>,
    /// What assuming Poisson costs, if a heterogeneity was given.
    pub if_groups_differ: Option<Heterogeneity>,
    /// What to know before relying on the result.
    pub warnings: Vec<Warning>,
}

/// One of Ammeter's optimal designs.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub enum OptimalDesign {
    /// [`Design::Stable`].
    Stable,
    /// [`Design::Uniform`].
    Uniform,
    /// [`Design::Tangent`].
    Tangent,
}

/// A design's clause, or why it has none.
#[skip_serializing_none]
#[derive(Debug, Clone, Serialize, Tsify)]
#[non_exhaustive]
pub struct DesignAttempt {
    /// The optimal design.
    pub design: OptimalDesign,
    /// The clause that the design gives.
    pub refund: Option<Refund>,
    /// What stands in its way.
    #[tsify(type = "Refusal")]
    pub obstacle: Option<Error>,
}

/// What one method makes of the chosen design.
#[skip_serializing_none]
#[derive(Debug, Clone, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct MethodComparison {
    /// The method by which the year's total was worked out.
    pub method: Method,
    /// The α' that it finds.
    pub alpha: Option<f64>,
    /// The β.
    pub beta: Option<f64>,
    /// The expected refund of the chosen clause.
    pub expected_refund: Option<f64>,
    /// By what share that misses the exact one.
    pub error: Option<f64>,
}

/// A clause designed for Poisson counts, sold to groups whose true levels differ.
#[skip_serializing_none]
#[derive(Debug, Clone, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Heterogeneity {
    /// The shape of their negative binomial.
    pub shape: f64,
    /// The expected refund if the groups are alike.
    pub assumed: f64,
    /// The same if they differ.
    pub actual: f64,
    /// The insurer's loss on each group.
    pub loss: f64,
    /// That over the premium.
    pub loss_on_premium: f64,
    /// β as designed.
    pub beta: f64,
    /// The β that would return just the margin with the same α'.
    pub fair_beta: Option<f64>,
}

/// Finds or evaluates a refund clause, and compares it with the optimal ones.
///
/// ```
/// use tarifwerk::{Design, RefundScheme, price_refund};
///
/// let scheme = RefundScheme { claims: 10.0, loading: 0.25, design: Design::GivenBeta { beta: 0.7 }, ..Default::default() };
/// assert!((price_refund(&scheme)?.chosen.expected_refund - 2.5).abs() < 1e-6);
/// # Ok::<(), tarifwerk::Error>(())
/// ```
pub fn price_refund(scheme: &RefundScheme) -> Result<RefundPrice> {
    let integrals = Watch::start();
    let actual_loss = check::optional("actualLoss", scheme.actual_loss, check::non_negative)?;
    let (group, clause) = scheme.chosen()?;
    let chosen = Refund::of(&clause, &group, scheme.design)?;
    let attempt = |(name, design): (OptimalDesign, Design)| {
        let found = design
            .clause(&group, Some(scheme.loading))
            .and_then(|clause| Refund::of(&clause, &group, design));
        DesignAttempt { design: name, obstacle: found.as_ref().err().cloned(), refund: found.ok() }
    };
    let designs = scheme.optimal_designs().map(attempt);
    let least_tangent_loading = design::least_tangent_loading(&group).ok();
    let spread = |spread| check::between("heterogeneity", spread, 1e-3, 10.0);
    let mut price = RefundPrice {
        due: actual_loss.map(|loss| clause.refund(loss)),
        suited: suited(&designs, chosen.fictitious_count, scheme.loading),
        methods: methods(&group, &clause, scheme),
        largest_stable_beta: design::largest_stable_beta(
            &group,
            scheme.swing(),
            scheme.probability(),
        )
        .ok(),
        least_tangent_loading,
        sufficient_loading: least_tangent_loading.map(round_up),
        if_groups_differ: scheme
            .heterogeneity
            .map(spread)
            .transpose()?
            .and_then(|spread| heterogeneity(&group, scheme, spread)),
        designs: designs.into(),
        warnings: chosen.warnings.clone(),
        chosen,
    };
    integrals.warn("severity", &mut price.warnings);
    Ok(price)
}

impl RefundScheme {
    pub(super) fn swing(&self) -> f64 {
        self.swing.unwrap_or(0.25)
    }

    fn probability(&self) -> f64 {
        self.probability.unwrap_or(0.9)
    }

    pub(super) fn chosen(&self) -> Result<(Group, Clause)> {
        check::positive("swing", self.swing())?;
        check::probability("probability", self.probability())?;
        check::non_negative("betaMargin", self.beta_margin)?;
        let frequency = self.count_spread.around(check::non_negative("claims", self.claims)?)?;
        let input = RefundInput {
            frequency,
            severity: self.severity.clone(),
            method: self.method,
            ..RefundInput::default()
        };
        let group = input.group().map_err(|error| {
            if error.field.starts_with("frequency") { error.at("claims") } else { error }
        })?;
        let clause = self.design.clause(&group, Some(self.loading))?;
        Ok((group, clause))
    }

    pub(super) fn optimal_designs(&self) -> [(OptimalDesign, Design); 3] {
        [
            (
                OptimalDesign::Stable,
                Design::Stable { swing: self.swing(), probability: self.probability() },
            ),
            (OptimalDesign::Uniform, Design::Uniform),
            (OptimalDesign::Tangent, Design::Tangent { beta_margin: Some(self.beta_margin) }),
        ]
    }
}

/// Section V: the uniform design needs t̄ above 50 and its own loading. The tangent needs less
/// loading, but swings too much in a small group. The stable design always works.
fn suited(designs: &[DesignAttempt], fictitious_count: f64, loading: f64) -> OptimalDesign {
    let suits = |attempt: &&DesignAttempt| match (attempt.design, &attempt.refund) {
        (OptimalDesign::Uniform, Some(uniform)) => uniform.loading <= loading * (1.0 + 1e-9),
        (OptimalDesign::Tangent, Some(tangent)) => tangent.beta <= 1.5,
        _ => false,
    };
    let suited = designs.iter().filter(|_| fictitious_count >= 50.0).find(suits);
    suited.map_or(OptimalDesign::Stable, |attempt| attempt.design)
}

fn methods(group: &Group, clause: &Clause, scheme: &RefundScheme) -> Vec<MethodComparison> {
    let mut exact = None;
    let compare = |method| {
        let other = (method != group.method).then(|| group.with(group.counts, method));
        let group = other.as_ref().map_or(Some(group), |other| other.as_ref().ok());
        let expected_refund = group.and_then(|group| Some(clause.refund_to(group).ok()?.mean));
        let found = group.and_then(|group| scheme.design.clause(group, Some(scheme.loading)).ok());
        let error = expected_refund
            .zip(exact)
            .map(|(refund, exact): (f64, f64)| refund / exact - 1.0)
            .filter(|error| error.is_finite());
        exact = if method == Method::Exact { expected_refund } else { exact };
        MethodComparison {
            method,
            alpha: found.map(|found| found.alpha),
            beta: found.map(|found| found.beta),
            expected_refund,
            error,
        }
    };
    [Method::Exact, Method::Normal, Method::Esscher].map(compare).into()
}

fn heterogeneity(group: &Group, scheme: &RefundScheme, spread: f64) -> Option<Heterogeneity> {
    let shape = spread.powi(-2);
    let [alike, different] = [0.0, 1.0 / shape]
        .map(|contagion| group.with(Counts { contagion, ..group.counts }, group.method).ok());
    let (alike, different) = (alike?, different?);
    let clause = scheme.design.clause(&alike, Some(scheme.loading)).ok()?;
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
