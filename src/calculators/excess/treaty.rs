//! From claims, counts or parameters to the quote of every layer.

use super::annual_loss::{self, AnnualLoss};
use super::burning_cost::{LayerClaim, PastYear, burning_cost, largest_claims};
use super::checks::Checks;
use super::evidence::Evidence;
use super::exposure::ExposureRating;
use super::extrapolate::Extrapolation;
use super::families::FamilyFit;
use super::inflation::{self, Gearing};
use super::input::TreatyInput;
use super::layer::Model;
use super::maturity::{Maturity, maturity};
use super::quote::Quote;
use super::shape::Shape;
use super::study::Study;
use super::tower::Tower;
use super::weights;
use crate::common::check;
use crate::common::error::{Result, Warning, warning};
use crate::models::severity::Severity;
use crate::numerics::quadrature::Watch;
use serde::Serialize;
use serde_with::skip_serializing_none;
use tsify::Tsify;

/// The result of [`price_treaty`].
#[skip_serializing_none]
#[derive(Debug, Clone, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct TreatyPrice {
    /// One for each layer.
    pub layers: Vec<Quote>,
    /// All the layers together.
    pub total: Quote,
    /// The expected number of claims above the threshold in a year.
    pub count: f64,
    /// The amount above which claims are modelled.
    pub threshold: f64,
    /// The tail before any further inflation, where one family was used.
    pub severity: Option<Severity>,
    /// Or else the middle of the tails that were averaged.
    pub averaged: Option<AveragedTail>,
    /// The factor by which every claim grows after the fit.
    pub growth: f64,
    /// The factor by which the index clause moves the layers' amounts.
    pub clause_factor: Option<f64>,
    /// Where unlimited layers were ended.
    pub largest_possible_claim: Option<f64>,
    /// The data that it was fitted to.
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
    /// With `details.families`: from the lowest AIC to the highest.
    pub families: Option<Vec<FamilyFit>>,
    /// With `details.families`: the expected loss of all the layers on the averaged tail.
    pub averaged_loss: Option<f64>,
    /// With `details.gearing`.
    pub gearing: Option<Vec<Gearing>>,
    /// With `details.annualLoss`.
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
    let (study, posterior) = weights::blended(input)?;
    let model = study.model()?;
    let subject_premium =
        check::optional("subjectPremium", input.subject_premium, check::positive)?;
    let extrapolation = study.extrapolation(&study.shape, study.count)?;
    let mut warnings = [&input.warnings[..], &study.warnings].concat();
    let lowered = extrapolation.iter().flat_map(|lower| lower.warnings.clone());
    warnings.extend(lowered.map(|warning| Warning { field: "extrapolateTo".into(), ..warning }));

    let burnt = burning_cost(&study);
    let tower = Tower { study: &study, model: &model, subject_premium };
    let (layers, total) = tower.quotes(&burnt, posterior.as_ref(), &mut warnings)?;
    if let Some(evidence) = &study.evidence {
        let in_tail = evidence.in_tail().map(|(claim, _)| claim).collect();
        let found =
            Checks { study: &study, evidence, model: &model, quotes: &layers, in_tail }.run()?;
        warnings.extend(found.into_iter().map(|warning| warning.within(evidence.field())));
    }
    let exposure = rated_exposure(&study, &model, &mut warnings)?;
    if let Some(end) = study.largest_possible.filter(|_| input.largest_possible_claim.is_none()) {
        let higher =
            study.expected_loss_if(|input| input.largest_possible_claim = Some(10.0 * end));
        warning!(
            warnings,
            "largestPossibleClaim",
            "largest-possible-claim",
            "Unlimited cover is priced as if no claim could exceed {end:rough}. Ten times that would add {effect:rough} to the expected loss. Enter the largest claim that is possible.",
            end,
            effect = higher.map_or(0.0, |loss| loss - total.expected_loss)
        );
    }

    let maturity = maturity(&study, total.expected_loss, &mut warnings);
    let details = input.details;
    let year_of = |place| {
        let cover = study.cover("details.annualLoss", place)?;
        annual_loss::of_layer(&study.model_of_layer(place as usize)?, cover, &mut warnings)
    };
    let mut price = TreatyPrice {
        annual_loss: details.annual_loss.map(year_of).transpose()?,
        families: (details.families && study.evidence.is_some())
            .then(|| priced_fits(&study, total.expected_loss)),
        averaged_loss: study
            .posterior
            .clone()
            .filter(|_| details.families)
            .and_then(|tail| study.expected_loss_with(&Shape::Averaged(tail)).ok()),
        gearing: (details.gearing && input.has_tail())
            .then(|| inflation::gearing(&study))
            .transpose()?,
        implied_b: input.observed_growth.map(inflation::implied_b).transpose()?,
        count: study.count,
        threshold: study.shape.distribution()?.threshold(),
        severity: study.shape.severity().cloned(),
        averaged: study.posterior.as_ref().filter(|_| study.shape.severity().is_none()).map(
            |tail| {
                let [alpha, b] = tail.parameters();
                AveragedTail { alpha, b }
            },
        ),
        largest_possible_claim: study.largest_possible,
        clause_factor: study.long_tail.clause,
        growth: study.growth.in_all,
        sample: study.evidence.as_ref().map(Sample::of),
        claims_total: study
            .evidence
            .as_ref()
            .and_then(Evidence::time_line)
            .map(|past| past.claims().map(|claim| claim.reported).sum()),
        years_observed: study.evidence.as_ref().map(|evidence| evidence.years_observed),
        years: burnt.years,
        claims: details.claims.then(|| largest_claims(&study)),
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

impl Sample {
    fn of(evidence: &Evidence) -> Self {
        Self {
            claims: evidence.observations.count(),
            censored: evidence.censored(),
            years: evidence.years_observed,
            largest: evidence.observations.reached(),
        }
    }
}

fn rated_exposure(
    study: &Study,
    model: &Model,
    warnings: &mut Vec<Warning>,
) -> Result<Option<ExposureRating>> {
    let Some(exposure) = &study.exposure else { return Ok(None) };
    let listed = study.input.experience.iter().flat_map(|past| past.claims.iter().copied());
    exposure.warn(&study.covers, listed.reduce(f64::max), warnings);
    let models = [model, &exposure.model(study.spread)?];
    let comparison =
        (!study.blends.is_empty()).then(|| weights::compare(study, exposure, models, warnings));
    Ok(Some(exposure.rating(&study.covers, comparison.flatten())))
}

fn priced_fits(study: &Study, quoted: f64) -> Vec<FamilyFit> {
    let priced = |fit: &FamilyFit| {
        let expected_loss = study.expected_loss_with(&Shape::One(fit.severity.clone())).ok();
        let change =
            expected_loss.map(|loss| loss / quoted - 1.0).filter(|change| change.is_finite());
        FamilyFit { expected_loss, change, ..fit.clone() }
    };
    study.fits.iter().map(priced).collect()
}
