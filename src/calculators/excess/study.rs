//! A treaty's input, checked and fitted: the ground that its price, its charts and its bootstrap share.

use super::blend::{self, Blend, weighed};
use super::evidence::Evidence;
use super::exposure::Exposure;
use super::extrapolate::{ExtrapolateInput, Extrapolation, extrapolate_tail};
use super::families::{self, FamilyFit};
use super::input::{FurtherInflation, TailChoice, TreatyInput};
use super::layer::Model;
use super::long_tail::LongTail;
use super::shape::Shape;
use super::terms::{Cover, covers};
use super::time_line::TimeLine;
use crate::common::check;
use crate::common::error::{Error, Result, Warning, ensure, error};
use crate::models::frequency::CountSpread;
use crate::models::severity::fit::Family;
use crate::models::severity::{Averaged, Severity};
use std::rc::Rc;

/// The factors by which claims grow after the fit.
#[derive(Clone, Copy)]
pub struct Growth {
    pub by_wages: f64,
    pub in_all: f64,
}

pub struct Study<'a> {
    pub input: &'a TreatyInput,
    pub covers: Vec<Cover>,
    /// None if the tail was given.
    pub evidence: Option<Evidence<'a>>,
    pub fits: Vec<FamilyFit>,
    pub shape: Shape,
    /// What the data say of the tail, unless that is taken as known.
    pub posterior: Option<Averaged>,
    /// Where unlimited layers were ended.
    pub largest_possible: Option<f64>,
    /// The expected number of claims above the severity's threshold in a year.
    pub count: f64,
    pub spread: CountSpread,
    pub growth: Growth,
    pub long_tail: LongTail,
    pub exposure: Option<Exposure<'a>>,
    /// One for each layer if there is a profile beside the tail, once the study is [`blended`](super::weights::blended).
    pub blends: Vec<Blend>,
    pub warnings: Vec<Warning>,
}

impl<'a> Study<'a> {
    pub fn new(input: &'a TreatyInput) -> Result<Self> {
        ensure!(
            input.questions.is_empty(),
            "questions",
            "open-question",
            "The file can be read in two ways. Please choose one."
        );
        let long_tail = LongTail::of(input)?;
        let mut study = Self {
            input,
            evidence: evidence(input)?,
            covers: covers(&input.layers)?
                .into_iter()
                .map(|cover| cover.indexed(long_tail.clause.unwrap_or(1.0)))
                .collect(),
            long_tail,
            fits: Vec::new(),
            shape: Shape::One(Severity::default()),
            posterior: None,
            largest_possible: None,
            count: 0.0,
            spread: input.count_spread.unwrap_or_default(),
            growth: Growth::of(input)?,
            exposure: None,
            blends: Vec::new(),
            warnings: Vec::new(),
        };
        if let Some(given) = &input.parameters {
            given.severity.distribution("parameters.severity")?;
            study.shape = Shape::One(given.severity.clone());
            study.count =
                given.frequency.counts().map_err(|error| error.within("parameters"))?.mean;
            study.spread = input.count_spread.unwrap_or(given.frequency.into());
        }
        study.fit()?;
        study.end_unlimited_layers()?;
        study.exposure = Exposure::of(input, &study.covers, &mut study.warnings)?;
        if let Some(Exposure { claims, .. }) = study.exposure.as_ref().filter(|_| !input.has_tail())
        {
            (study.shape, study.count) = (Shape::Exposed(claims.clone()), claims.count());
        }
        Ok(study)
    }

    fn fit(&mut self) -> Result<()> {
        let Some(evidence) = &self.evidence else { return Ok(()) };
        let own = |error: Error| error.within(evidence.field());
        let posterior = evidence.posterior().map_err(own)?;
        let is_fitted = !evidence.is_averaged() && evidence.given.is_none();
        let wanted = match evidence.choice {
            _ if self.input.details.families => &Family::ALL[..],
            _ if !is_fitted => &[],
            TailChoice::Family(family) => &[family],
            _ => &Family::ALL,
        };
        self.fits = families::ranked(evidence, wanted).map_err(own)?;
        let mut warnings = Vec::new();
        self.shape = match evidence.given {
            Some(given) => Shape::One(given.clone()),
            None if !is_fitted => Shape::Averaged(posterior.clone()),
            None => {
                let extrapolable = self.input.extrapolate_to.is_some();
                Shape::One(
                    families::chosen(evidence, &self.fits, extrapolable, &mut warnings)
                        .map_err(own)?
                        .severity
                        .clone(),
                )
            }
        };
        self.posterior = (evidence.given.is_none() && posterior.is_possible()).then_some(posterior);
        let tail = self.shape.distribution()?;
        self.count = evidence.count(&*tail);
        ensure!(
            self.count.is_finite() && tail.threshold() <= evidence.observations.threshold,
            format!("{}.severity", evidence.field()),
            "tail-misses-data",
            "This tail must start at or below the threshold of the data, and reach beyond it."
        );
        if let Some(time_line) = evidence.time_line() {
            time_line.warn(evidence.observations.threshold, &mut warnings).map_err(own)?;
        }
        self.warnings.extend(warnings.into_iter().map(|warning| warning.within(evidence.field())));
        Ok(())
    }

    /// The largest claim seen, at the prices of the treaty year.
    pub fn largest(&self) -> Option<f64> {
        Some(self.evidence.as_ref()?.observations.reached() * self.growth.in_all)
    }

    /// An average that holds Pareto tails of every alpha has no mean, so it needs an end.
    pub fn usual_end(&self) -> f64 {
        let highest = self.covers.iter().map(|cover| cover.attachment).fold(0.0, f64::max);
        100.0 * self.largest().unwrap_or(0.0).max(0.1 * highest)
    }

    fn end_unlimited_layers(&mut self) -> Result<()> {
        let typed = check::optional(
            "largestPossibleClaim",
            self.input.largest_possible_claim,
            check::positive,
        )?;
        let Some(end) =
            typed.or(matches!(self.shape, Shape::Averaged(_)).then(|| self.usual_end()))
        else {
            return Ok(());
        };
        for cover in self.covers.iter_mut().filter(|cover| cover.limit.is_infinite()) {
            ensure!(
                end > cover.attachment,
                "largestPossibleClaim",
                "end-below-attachment",
                "This must lie above the attachment of {attachment}.",
                attachment = cover.attachment
            );
            (cover.limit, self.largest_possible) = (end - cover.attachment, Some(end));
        }
        Ok(())
    }

    pub fn extrapolation(&self, shape: &Shape, count: f64) -> Result<Option<Extrapolation>> {
        let extend = |threshold| {
            let severity = shape.severity().cloned().ok_or_else(|| error!("extrapolateTo", "extrapolate-one-family", "Only one fitted family can be extrapolated. Choose the Pareto or a Benktander tail."))?;
            extrapolate_tail(&ExtrapolateInput { severity, count, threshold })
                .map_err(|error| error.at("extrapolateTo"))
        };
        self.input.extrapolate_to.map(extend).transpose()
    }

    /// The treaty year's claims on some tail, after they have grown by a factor.
    pub fn model_on(&self, shape: &Shape, count: f64, growth: f64) -> Result<Model> {
        let lower = self.extrapolation(shape, count)?;
        let given = if self.input.has_tail() { "parameters" } else { "profile.premiums" };
        let source = self.evidence.as_ref().map_or(given, Evidence::field);
        let count = lower.as_ref().map_or(count, |lower| lower.count);
        let counts = self.spread.around(count)?.counts().map_err(|error| error.at(source))?;
        match (&lower, shape) {
            (Some(Extrapolation { severity, .. }), _) | (None, Shape::One(severity)) => {
                Model::new(severity, counts, growth)
            }
            (None, Shape::Averaged(tail)) => Ok(Model {
                distribution: Rc::new(tail.scaled(growth)),
                counts,
                inflated: growth > 1.0,
            }),
            (None, Shape::Exposed(claims)) => {
                Ok(Model { distribution: claims.clone(), counts, inflated: false })
            }
        }
    }

    pub fn model(&self) -> Result<Model> {
        self.model_on(&self.shape, self.count, self.growth.in_all)
    }

    /// The claims that a layer is priced on, by both methods if there are two.
    pub fn model_of_layer(&self, place: usize) -> Result<Model> {
        match self.exposure.as_ref().zip(self.blends.get(place)) {
            Some((exposure, own)) => {
                blend::model(own.weight, &self.model()?, &exposure.model(self.spread)?)
            }
            None => self.model(),
        }
    }

    /// The expected loss of all the layers together, on some tail.
    pub fn expected_loss_on(&self, shape: &Shape, count: f64, growth: f64) -> Result<f64> {
        let model = self.model_on(shape, count, growth)?;
        let loss = |(place, cover): (usize, &Cover)| {
            let own = model.expected_loss(cover)?;
            Ok(self
                .blends
                .get(place)
                .map_or(own, |blend| weighed(blend.weight, own, blend.by_exposure.expected_loss)))
        };
        self.covers.iter().enumerate().map(loss).sum()
    }

    /// The same on another shape, with the count that the data then give.
    pub fn expected_loss_with(&self, shape: &Shape) -> Result<f64> {
        let tail = shape.distribution()?;
        let count = self.evidence.as_ref().map_or(self.count, |evidence| evidence.count(&*tail));
        self.expected_loss_on(shape, count, self.growth.in_all)
    }

    /// The same if the input were changed, unless it could then not be priced.
    pub fn expected_loss_if(&self, change: impl FnOnce(&mut TreatyInput)) -> Option<f64> {
        let mut input =
            TreatyInput { details: Default::default(), profile: None, ..self.input.clone() };
        input.largest_possible_claim = self.largest_possible;
        change(&mut input);
        let other = Study { blends: self.blends.clone(), ..Study::new(&input).ok()? };
        other.expected_loss_with(&other.shape).ok().filter(|loss| loss.is_finite())
    }

    pub fn cover(&self, field: &str, place: u32) -> Result<&Cover> {
        self.covers
            .get(place as usize)
            .ok_or_else(|| error!(field, "no-such-layer", "This must be one of the layers."))
    }
}

fn evidence(input: &TreatyInput) -> Result<Option<Evidence<'_>>> {
    match (&input.experience, &input.counts, &input.parameters) {
        (Some(experience), None, None) => Evidence::of_claims(TimeLine::new(experience, input)?)
            .map(Some)
            .map_err(|error| error.within("experience")),
        (None, Some(table), None) => {
            Evidence::of_counts(table).map(Some).map_err(|error| error.within("counts"))
        }
        (None, None, Some(_)) => Ok(None),
        (None, None, None) if input.profile.is_some() => Ok(None),
        _ => Err(error!(
            "experience",
            "one-source", "Give one of experience, counts and parameters, or a profile."
        )),
    }
}

impl Growth {
    fn of(input: &TreatyInput) -> Result<Self> {
        let FurtherInflation { wages, superimposed, years } =
            input.further_inflation.unwrap_or_default();
        check::between("furtherInflation.years", years, 0.0, 50.0)?;
        let [undated, beyond] = [input.inflation, input.superimposed_inflation]
            .map(|rate| rate.filter(|_| input.experience.is_none()).unwrap_or(0.0));
        let by_wages = (1.0 + check::growth("inflation", undated)?)
            * (1.0 + check::growth("furtherInflation.wages", wages)?).powf(years);
        let in_all = by_wages
            * (1.0 + check::growth("superimposedInflation", beyond)?)
            * (1.0 + check::growth("furtherInflation.superimposed", superimposed)?).powf(years);
        ensure!(
            [by_wages, in_all].iter().all(|factor| (1e-6..1e6).contains(factor)),
            "furtherInflation.years",
            "inflation-too-long",
            "Inflation over so many years makes claims change more than a millionfold."
        );
        Ok(Self { by_wages, in_all })
    }
}
