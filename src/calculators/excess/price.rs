//! From claims, counts or parameters to the quote of every layer.

use super::doubt::gearing::{self, Gearing};
use super::doubt::maturity::Maturity;
use super::doubt::{self, Doubt};
use super::input::TreatyInput;
use super::quote::claims::{LayerClaim, largest_claims};
use super::quote::figures::Quote;
use super::quote::past_years::{PastYear, past_years};
use super::quote::{Quotes, quotes};
use super::treaty::Treaty;
use crate::common::error::{Result, Warning};
use crate::models::contract::annual_loss::{self, AnnualLoss};
use crate::models::frequency::CountSpread;
use crate::models::loss_source::evidence::Evidence;
use crate::models::loss_source::exposure::ExposureRating;
use crate::models::loss_source::extrapolate::Extrapolation;
use crate::models::loss_source::families::FamilyFit;
use crate::models::loss_source::families::pareto_alpha;
use crate::models::loss_source::fitted::Tail;
use crate::models::loss_source::limits::LimitProfile;
use crate::models::severity::Severity;
use crate::numerics::quadrature::Watch;
use serde::Serialize;
use serde_with::skip_serializing_none;
use std::rc::Rc;
use tsify::Tsify;

/// The result of [`price_treaty`].
#[skip_serializing_none]
#[derive(Debug, Clone, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct TreatyPrice {
    /// The quote of each layer.
    pub layers: Vec<Quote>,
    /// The quote of all the layers together.
    pub total: Quote,
    /// The expected number of claims above the threshold in a year.
    pub count: f64,
    /// The amount above which the tail describes the claims. Below it, listed claims stand for themselves.
    pub threshold: f64,
    /// The amount from which claims were listed, if it was given or estimated.
    pub reporting_threshold: Option<f64>,
    /// The places in the list of up to 500 claims below that amount, from 0.
    pub below_reporting: Vec<u32>,
    /// How the yearly number of claims varies, as given or estimated. It is empty for Poisson.
    pub count_spread: Option<CountSpread>,
    /// The policy limits that cap the claims, as given or estimated.
    pub limit_profile: Option<LimitProfile>,
    /// The tail before any further inflation, where one family was used.
    pub severity: Option<Severity>,
    /// The middle of the tails that were averaged, where no single family was used.
    pub averaged: Option<AveragedTail>,
    /// The year that the claims were indexed to, if they have dates.
    pub treaty_year: Option<f64>,
    /// The factor by which every claim grows after the fit.
    pub growth: f64,
    /// The factor by which the index clause moves the layers' amounts.
    pub clause_factor: Option<f64>,
    /// Where unlimited layers were ended.
    pub largest_possible_claim: Option<f64>,
    /// The data that the tail was fitted to.
    pub sample: Option<Sample>,
    /// The sum of all the claims of the period, those below the threshold too, before indexing.
    pub claims_total: Option<f64>,
    /// The years that the claims or the counts cover.
    pub years_observed: Option<f64>,
    /// The years observed, if the claims have dates.
    pub years: Vec<PastYear>,
    /// What development adds, or what is at stake without it, if the claims have dates.
    pub maturity: Option<Maturity>,
    /// What the profile gave, if there is one.
    pub exposure: Option<ExposureRating>,
    /// With `details.claims`: up to 500 that reach a layer, the largest first.
    pub claims: Option<Vec<LayerClaim>>,
    /// The tail from a lower threshold, if that was asked for.
    pub extrapolation: Option<Extrapolation>,
    /// Benktander's type II b, from the observed growth.
    pub implied_b: Option<f64>,
    /// With `details.families`: the fit of every family, from the lowest AIC to the highest.
    pub families: Option<Vec<FamilyFit>>,
    /// With `details.families`: the expected loss of all the layers on the averaged tail.
    pub averaged_loss: Option<f64>,
    /// With `details.gearing`: what growth of the claims does to the expected loss.
    pub gearing: Option<Vec<Gearing>>,
    /// With `details.annualLoss`: the distribution of what that layer pays in a year.
    pub annual_loss: Option<AnnualLoss>,
    /// What to know before relying on the result.
    pub warnings: Vec<Warning>,
}

/// The posterior means of a tail whose local Pareto alpha is `alpha` yᵇ, at y times the threshold.
#[derive(Debug, Clone, Copy, Serialize, Tsify)]
#[non_exhaustive]
pub struct AveragedTail {
    /// The Pareto alpha at the threshold.
    pub alpha: f64,
    /// From 0 for a Pareto tail to 1 for an exponential one.
    pub b: f64,
}

/// The data behind a fitted tail.
#[derive(Debug, Clone, Copy, Serialize, Tsify)]
#[non_exhaustive]
pub struct Sample {
    /// The number of claims above the threshold.
    pub claims: f64,
    /// How many of them are known only to have reached their policy limit.
    pub censored: f64,
    /// The years observed.
    pub years: f64,
    /// The greatest amount that a claim is known to have reached.
    pub largest: f64,
    /// The alpha of the likeliest Pareto, to set against the market's.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub alpha: Option<f64>,
}

/// Prices every layer of a treaty.
///
/// ```
/// use tarifwerk::{Experience, Family, Layer, TailChoice, TreatyInput, price_treaty};
///
/// // Made-up claims of ten years, in thousands.
/// let claims = vec![146.0, 108.0, 245.0, 127.0, 190.0, 112.0, 340.0, 158.0, 214.0, 430.0];
/// let (from, to, threshold) = (Some(2015.0), Some(2025.0), Some(100.0));
/// let family = TailChoice::Family(Family::Pareto);
/// let layer = |attachment| Layer { attachment, limit: Some(attachment), ..Default::default() };
/// let price = price_treaty(&TreatyInput {
///     layers: [200.0, 400.0, 800.0].map(layer).into(),
///     experience: Some(Experience { claims, from, to, threshold, family, ..Default::default() }),
///     ..Default::default()
/// })?;
/// let losses: Vec<String> = price.layers.iter().map(|layer| format!("{:.2}", layer.expected_loss)).collect();
/// assert_eq!(losses, ["37.38", "24.64", "16.25"]);
/// # Ok::<(), tarifwerk::Error>(())
/// ```
pub fn price_treaty(input: &TreatyInput) -> Result<TreatyPrice> {
    let integrals = Watch::start();

    let treaty = Treaty::of(input)?;
    let (details, spans, tail) = (input.details, treaty.tower.spans(), treaty.source.tail());
    let extrapolation =
        tail.map(|own| own.adjustment.extrapolation(&own.tail, own.count)).transpose()?.flatten();
    let mut warnings = [&input.warnings[..], &treaty.warnings].concat();
    let lowered = extrapolation.iter().flat_map(|lower| lower.warnings.clone());
    warnings.extend(lowered.map(|warning| Warning { field: "extrapolateTo".into(), ..warning }));

    let mut quoted = quotes(&treaty, &mut warnings)?;
    let doubt = details.doubt.unwrap_or(true).then(|| Doubt::of(&treaty, &quoted)).transpose()?;
    let Doubt { ranges, of_fit, of_assumptions, maturity } = doubt.unwrap_or_default();
    if let Some(ranges) = ranges {
        ranges.put_into(&mut quoted);
    }
    let Quotes { layers, total } = quoted;
    warnings.extend(of_fit);
    let exposure = treaty.source.profile().map(|profile| {
        let listed = input.experience.iter().flat_map(|past| past.claims.iter().copied());
        profile.warn(&spans, listed.reduce(f64::max), &mut warnings);
        profile.rating(&spans, treaty.source.blend().and_then(|blend| blend.comparison(&spans)))
    });
    warnings.extend(of_assumptions);

    let year_of = |place| {
        let cover = treaty.tower.cover("details.annualLoss", place)?;
        annual_loss::of_layer(&treaty.claims_of(place as usize)?, cover, &mut warnings)
    };
    let (fit, leading) = (treaty.fit(), treaty.source.leading(f64::INFINITY)?);
    let compared = fit.filter(|_| details.families);
    let mut price = TreatyPrice {
        annual_loss: details.annual_loss.map(year_of).transpose()?,
        families: compared.map(|fit| doubt::priced_families(&treaty, fit, total.expected_loss)),
        averaged_loss: compared
            .and_then(|fit| treaty.loss_with(&Tail::Averaged(fit.posterior.clone()?))),
        gearing: tail
            .filter(|_| details.gearing)
            .map(|tail| gearing::gearing(&treaty, tail))
            .transpose()?,
        implied_b: input.observed_growth.map(gearing::implied_b).transpose()?,
        count: tail.map_or(leading.counts.mean, |tail| tail.count),
        threshold: tail
            .map_or(Ok(leading.sizes.clone()), |own| own.tail.distribution())?
            .threshold(),
        severity: tail.and_then(|own| own.tail.severity().cloned()),
        averaged: tail.and_then(|own| AveragedTail::of(&own.tail)),
        largest_possible_claim: treaty.tower.end,
        clause_factor: treaty.tower.long_tail.clause,
        growth: treaty.growth.in_all,
        treaty_year: treaty
            .history()
            .and_then(|(history, _)| history.years.last())
            .map(|last| treaty.input.treaty_year.unwrap_or(last.label + 1.0)),
        sample: fit.map(|fit| Sample::of(&fit.evidence)),
        claims_total: treaty
            .history()
            .map(|(history, _)| history.claims().map(|claim| claim.reported).sum()),
        years_observed: fit.map(|fit| fit.evidence.years_observed),
        years: past_years(&treaty)?,
        reporting_threshold: fit.and_then(|fit| fit.evidence.reporting),
        below_reporting: fit
            .iter()
            .flat_map(|fit| fit.evidence.strays())
            .take(500)
            .map(|claim| claim.row as u32)
            .collect(),
        count_spread: tail.map(|own| own.adjustment.spread),
        limit_profile: treaty.limit_profile.clone(),
        claims: details.claims.then(|| largest_claims(&treaty)),
        maturity,
        exposure,
        layers,
        total,
        extrapolation,
        warnings,
    };
    integrals.warn("layers", &mut price.warnings);
    Ok(price)
}

impl AveragedTail {
    fn of(tail: &Tail) -> Option<Self> {
        let Tail::Averaged(tail) = tail else { return None };
        let [alpha, b] = tail.parameters();
        Some(Self { alpha, b })
    }
}

impl Sample {
    fn of(evidence: &Rc<Evidence>) -> Self {
        let count = evidence.observations.count();
        Self {
            claims: if evidence.is_estimated { count.round() } else { count },
            censored: evidence.censored(),
            years: evidence.years_observed,
            largest: evidence.observations.reached(),
            alpha: pareto_alpha(evidence),
        }
    }
}
