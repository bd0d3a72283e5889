//! All that turns a tail into an expected loss: the layers, the claim count, and inflation.

use super::extrapolate::{ExtrapolateInput, Extrapolation, extrapolate_tail};
use super::layer::Model;
use super::terms::{Cover, Terms};
use crate::common::check;
use crate::common::error::{Error, Result, ensure};
use crate::models::frequency::{Counts, Frequency};
use crate::models::severity::Severity;
use serde::Deserialize;
use tsify::Tsify;

#[derive(Debug, Clone, Default, Deserialize, Tsify)]
#[serde(default, rename_all = "camelCase", deny_unknown_fields)]
pub struct Treaty {
    pub layers: Vec<Terms>,
    /// The count is negative binomial if it has a shape, and binomial if it has trials.
    pub shape: Option<f64>,
    pub trials: Option<f64>,
    /// Yearly rates, over so many years.
    pub wage_inflation: f64,
    pub superimposed_inflation: f64,
    pub inflation_years: f64,
    pub extrapolate_to: Option<f64>,
}

/// The checked terms of each layer.
pub(super) fn covers(layers: &[Terms]) -> Result<Vec<Cover<'_>>> {
    check::length("layers", layers.len(), 1, 20)?;
    layers
        .iter()
        .enumerate()
        .map(|(place, terms)| terms.cover().map_err(|error| error.within(place).within("layers")))
        .collect()
}

impl Treaty {
    /// The factors of wage inflation alone, and of both kinds together.
    pub(super) fn inflation(&self) -> Result<[f64; 2]> {
        let years = check::between("inflationYears", self.inflation_years, 0.0, 50.0)?;
        let wage = (1.0 + check::growth("wageInflation", self.wage_inflation)?).powf(years);
        let both = wage
            * (1.0 + check::growth("superimposedInflation", self.superimposed_inflation)?)
                .powf(years);
        ensure!(
            [wage, both].iter().all(|factor| (1e-6..1e6).contains(factor)),
            "inflationYears",
            "makes claims change more than a millionfold"
        );
        Ok([wage, both])
    }

    fn counts(&self, mean: f64) -> Result<Counts> {
        let family = match (self.shape, self.trials) {
            (Some(shape), _) => Frequency::NegativeBinomial { mean: 0.0, shape },
            (_, Some(trials)) => Frequency::Binomial {
                trials: check::positive("frequency.trials", trials)?,
                probability: 0.0,
            },
            _ => Frequency::default(),
        };
        family
            .counts()?
            .with_mean(if self.trials.is_some() { "frequency.trials" } else { "count" }, mean)
    }

    pub(super) fn extrapolation(
        &self,
        severity: &Severity,
        count: f64,
    ) -> Result<Option<Extrapolation>> {
        let extend = |threshold| {
            extrapolate_tail(&ExtrapolateInput { severity: severity.clone(), count, threshold })
                .map_err(|error| match error.field.as_str() {
                    "severity" => Error::new("extrapolateTo", "needs a Pareto or Benktander tail"),
                    "threshold" => error.at("extrapolateTo"),
                    _ => error,
                })
        };
        self.extrapolate_to.map(extend).transpose()
    }

    pub(super) fn model(&self, severity: &Severity, count: f64, inflation: f64) -> Result<Model> {
        match self.extrapolation(severity, count)? {
            Some(lower) => Model::new(&lower.severity, self.counts(lower.count)?, inflation),
            None => Model::new(severity, self.counts(count)?, inflation),
        }
    }

    /// The expected loss of all the layers together.
    pub(super) fn expected_loss(
        &self,
        severity: &Severity,
        count: f64,
        inflation: f64,
    ) -> Result<f64> {
        let model = self.model(severity, count, inflation)?;
        covers(&self.layers)?.iter().map(|cover| model.expected_loss(cover)).sum()
    }
}
