//! A treaty's input, checked and fitted: the ground that its price, its charts and its bootstrap share.

use super::evidence::Evidence;
use super::extrapolate::{ExtrapolateInput, Extrapolation, extrapolate_tail};
use super::families::{self, FamilyFit};
use super::input::{FurtherInflation, TailChoice, TreatyInput};
use super::layer::Model;
use super::terms::{Cover, covers};
use super::time_line::TimeLine;
use crate::common::check;
use crate::common::error::{Error, Result, Warning, ensure, error};
use crate::models::frequency::CountSpread;
use crate::models::severity::Severity;
use crate::models::severity::fit::Family;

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
    pub severity: Severity,
    /// The expected number of claims above the severity's threshold in a year.
    pub count: f64,
    pub spread: CountSpread,
    pub growth: Growth,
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
        let mut study = Self {
            input,
            evidence: evidence(input)?,
            covers: covers(&input.layers)?,
            fits: Vec::new(),
            severity: Severity::default(),
            count: 0.0,
            spread: input.count_spread.unwrap_or_default(),
            growth: Growth::of(input)?,
            warnings: Vec::new(),
        };
        if let Some(given) = &input.parameters {
            given.severity.distribution("parameters.severity")?;
            study.severity = given.severity.clone();
            study.count =
                given.frequency.counts().map_err(|error| error.within("parameters"))?.mean;
            study.spread = input.count_spread.unwrap_or(given.frequency.into());
        }
        study.fit()?;
        Ok(study)
    }

    fn fit(&mut self) -> Result<()> {
        let Some(evidence) = &self.evidence else { return Ok(()) };
        let own = |error: Error| error.within(evidence.field());
        self.fits = match evidence.choice {
            TailChoice::Family(family) if !self.input.details.families => {
                families::ranked(evidence, &[family])
            }
            _ => families::ranked(evidence, &Family::ALL),
        }
        .map_err(own)?;
        let mut warnings = Vec::new();
        let extrapolable = self.input.extrapolate_to.is_some();
        self.severity = families::chosen(evidence, &self.fits, extrapolable, &mut warnings)
            .map_err(own)?
            .severity
            .clone();
        self.count = evidence.observations.count() / evidence.weight;
        if let Some(time_line) = evidence.time_line() {
            time_line.warn(evidence.observations.threshold, &mut warnings).map_err(own)?;
        }
        self.warnings.extend(warnings.into_iter().map(|warning| warning.within(evidence.field())));
        Ok(())
    }

    pub fn extrapolation(&self, severity: &Severity, count: f64) -> Result<Option<Extrapolation>> {
        let extend = |threshold| {
            extrapolate_tail(&ExtrapolateInput { severity: severity.clone(), count, threshold })
                .map_err(|error| error.at("extrapolateTo"))
        };
        self.input.extrapolate_to.map(extend).transpose()
    }

    /// The treaty year's claims on some tail, after they have grown by a factor.
    pub fn model_on(&self, severity: &Severity, count: f64, growth: f64) -> Result<Model> {
        let lower = self.extrapolation(severity, count)?;
        let (severity, count) =
            lower.as_ref().map_or((severity, count), |lower| (&lower.severity, lower.count));
        let source = self.evidence.as_ref().map_or("parameters", Evidence::field);
        Model::new(
            severity,
            self.spread.around(count)?.counts().map_err(|error| error.at(source))?,
            growth,
        )
    }

    pub fn model(&self) -> Result<Model> {
        self.model_on(&self.severity, self.count, self.growth.in_all)
    }

    /// The expected loss of all the layers together, on some tail.
    pub fn expected_loss_on(&self, severity: &Severity, count: f64, growth: f64) -> Result<f64> {
        let model = self.model_on(severity, count, growth)?;
        self.covers.iter().map(|cover| model.expected_loss(cover)).sum()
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
        _ => Err(error!(
            "experience",
            "one-source", "Give one of experience, counts and parameters."
        )),
    }
}

impl Growth {
    fn of(input: &TreatyInput) -> Result<Self> {
        let FurtherInflation { wages, superimposed, years } =
            input.further_inflation.unwrap_or_default();
        check::between("furtherInflation.years", years, 0.0, 50.0)?;
        let undated = input.inflation.filter(|_| input.experience.is_none()).unwrap_or(0.0);
        let by_wages = (1.0 + check::growth("inflation", undated)?)
            * (1.0 + check::growth("furtherInflation.wages", wages)?).powf(years);
        let in_all = by_wages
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
