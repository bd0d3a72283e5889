//! A tower of layers on one tail: its price, its loading, and how far that price can be trusted.

pub use super::layer::Terms;

use super::extrapolate::{ExtrapolateInput, Extrapolation, extrapolate_tail};
use super::layer::{LayerPrice, Model};
use super::premium::{Loading, Quote};
use crate::error::{Result, Warning, ensure, warning};
use crate::frequency::{Counts, Frequency};
use crate::numerics::{Curve, curve, distinct, geometrically, times};
use crate::severity::Severity;
use crate::{check, words};
use serde::{Deserialize, Serialize};
use serde_with::skip_serializing_none;
use tsify::Tsify;

#[derive(Debug, Clone, Deserialize, Tsify)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub struct ProgrammeInput {
    pub severity: Severity,
    /// The expected number of claims above the severity's threshold in a year.
    pub count: f64,
    pub treaty: Treaty,
    pub loading: Loading,
    /// The layer that the charts describe.
    pub shown: u32,
    /// Other tails to price the tower on.
    pub alternatives: Vec<Severity>,
    /// The greatest amount that a claim is known to have reached.
    #[serde(default)]
    pub largest: Option<f64>,
    #[serde(default)]
    pub policy_limit: Option<f64>,
    /// By how much claims grew, and by how much their mean excess grew with them.
    #[serde(default)]
    pub observed_growth: Option<[f64; 2]>,
}

/// All that turns a tail into an expected loss.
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

#[skip_serializing_none]
#[derive(Debug, Clone, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Programme {
    pub layers: Vec<PricedLayer>,
    pub total: Quote,
    pub inflation: f64,
    pub gearing: Vec<Gearing>,
    /// The expected loss on each of the alternatives, where it can be had.
    #[tsify(type = "(number | null)[]")]
    pub alternatives: Vec<Option<f64>>,
    /// The expected loss of the shown layer's limit at each attachment, before annual terms.
    pub by_attachment: Curve,
    pub extrapolation: Option<Extrapolation>,
    /// Benktander's type II b, from the observed growth.
    pub implied_b: Option<f64>,
    pub warnings: Vec<Warning>,
}

#[skip_serializing_none]
#[derive(Debug, Clone, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct PricedLayer {
    pub price: LayerPrice,
    pub quote: Quote,
    /// σ/Π before annual terms: exactly, and by Benktander's shortcut.
    pub variation: Option<[f64; 2]>,
    /// The mean and standard deviation of one loss to the layer, and the mean years between two.
    pub single_loss: Option<[f64; 3]>,
}

/// The tower's expected loss after all claims have grown by a factor.
#[skip_serializing_none]
#[derive(Debug, Clone, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Gearing {
    pub claims_growth: f64,
    pub expected_loss: f64,
    pub loss_growth: Option<f64>,
    /// The growth of the loss over that of the claims.
    pub gearing: Option<f64>,
}

impl Treaty {
    /// The factors of wage inflation alone, and of both kinds together.
    fn inflation(&self) -> Result<[f64; 2]> {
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

    fn extrapolation(&self, severity: &Severity, count: f64) -> Result<Option<Extrapolation>> {
        let extend = |threshold| {
            extrapolate_tail(&ExtrapolateInput { severity: severity.clone(), count, threshold })
                .map_err(|error| match error.field.as_str() {
                    "severity" => {
                        crate::Error::new("extrapolateTo", "needs a Pareto or Benktander tail")
                    }
                    "threshold" => error.at("extrapolateTo"),
                    _ => error,
                })
        };
        self.extrapolate_to.map(extend).transpose()
    }

    fn model(&self, severity: &Severity, count: f64, inflation: f64) -> Result<Model> {
        match self.extrapolation(severity, count)? {
            Some(lower) => Model::new(&lower.severity, self.counts(lower.count)?, inflation),
            None => Model::new(severity, self.counts(count)?, inflation),
        }
    }

    fn prices(&self, model: &Model) -> Result<Vec<LayerPrice>> {
        check::length("layers", self.layers.len(), 1, 20)?;
        let price = |(place, terms)| {
            model.price(terms).map_err(|error| error.within(place).within("layers"))
        };
        self.layers.iter().enumerate().map(price).collect()
    }

    fn loss_at(&self, severity: &Severity, count: f64, inflation: f64) -> Result<f64> {
        Ok(self
            .prices(&self.model(severity, count, inflation)?)?
            .iter()
            .map(|price| price.expected_loss)
            .sum())
    }

    /// The expected loss of the whole tower.
    pub(super) fn expected_loss(&self, severity: &Severity, count: f64) -> Result<f64> {
        self.loss_at(severity, count, self.inflation()?[1])
    }
}

pub fn price_programme(input: &ProgrammeInput) -> Result<Programme> {
    let ProgrammeInput { severity, count, treaty, .. } = input;
    let [wage, inflation] = treaty.inflation()?;
    let model = treaty.model(severity, *count, inflation)?;
    let describe = |(terms, price)| priced(&model, terms, price, &input.loading);
    let layers: Vec<PricedLayer> =
        treaty.layers.iter().zip(treaty.prices(&model)?).map(describe).collect::<Result<_>>()?;
    ensure!((input.shown as usize) < layers.len(), "shown", "must be one of the layers");
    check::length("alternatives", input.alternatives.len(), 0, 20)?;

    let extrapolation = treaty.extrapolation(severity, *count)?;
    let mut warnings = extrapolation.iter().flat_map(|lower| lower.warnings.clone()).collect();
    warn(input, &layers, inflation, &mut warnings)?;
    let quotes: Vec<&Quote> = layers.iter().map(|layer| &layer.quote).collect();
    let lowest = treaty.layers.iter().map(|terms| terms.attachment).fold(f64::INFINITY, f64::min);
    let [attachment, limit] = treaty.layers[input.shown as usize].per_claim()?;
    Ok(Programme {
        total: input.loading.total(
            &quotes,
            model.counts.mean * model.law.survival(lowest),
            tower_deviation(&model, &treaty.layers)?,
        ),
        gearing: gearing(input, wage, inflation)?,
        alternatives: input
            .alternatives
            .iter()
            .map(|other| treaty.expected_loss(other, *count).ok())
            .collect(),
        by_attachment: by_attachment(&model, attachment, limit),
        implied_b: input.observed_growth.map(implied_b).transpose()?,
        layers,
        inflation,
        extrapolation,
        warnings,
    })
}

fn priced(
    model: &Model,
    terms: &Terms,
    price: LayerPrice,
    loading: &Loading,
) -> Result<PricedLayer> {
    let [attachment, limit] = terms.per_claim()?;
    let [mean, deviation] = model.moments(attachment, limit);
    let count = price.expected_count;
    let shortcut = 2.0 / (count.sqrt() * (1.0 + attachment / (attachment + limit)));
    let [first, second] = [1, 2].map(|order| model.law.excess_moment(attachment, limit, order));
    Ok(PricedLayer {
        quote: loading.quote(&price, limit)?,
        variation: (mean > 0.0 && mean.is_finite()).then(|| [deviation / mean, shortcut]),
        single_loss: (count > 1e-9 && second.is_finite())
            .then(|| [first, (second - first * first).max(0.0).sqrt(), 1.0 / count]),
        price,
    })
}

/// The standard deviation of all the layers together. They share their claims, so it is not a sum.
fn tower_deviation(model: &Model, layers: &[Terms]) -> Result<Option<f64>> {
    let covers: Vec<[f64; 2]> = layers.iter().map(Terms::per_claim).collect::<Result<_>>()?;
    let edges =
        distinct(covers.iter().flat_map(|&[attachment, limit]| [attachment, attachment + limit]));
    let (mut first, mut second, mut paid_below) = (0.0, 0.0, 0.0);
    for band in edges.windows(2) {
        let width = band[1] - band[0];
        let depth = covers
            .iter()
            .filter(|&&[attachment, limit]| attachment <= band[0] && band[0] < attachment + limit)
            .count() as f64;
        let [mean, square] = [1, 2]
            .map(|order| times(depth.powi(order), model.law.layer_moment(band[0], width, order)));
        first += mean;
        second += square + 2.0 * times(paid_below, mean);
        paid_below += depth * width;
    }
    Ok(Some(model.counts.total_variance(first, second).sqrt()))
}

/// Without inflation, with wage inflation, with both kinds, and with a further tenth on top.
fn gearing(input: &ProgrammeInput, wage: f64, both: f64) -> Result<Vec<Gearing>> {
    let mut rows: Vec<Gearing> = Vec::new();
    for factor in [1.0, wage, both, 1.1 * both] {
        let known = rows
            .last()
            .filter(|row| row.claims_growth == factor - 1.0)
            .map(|row| Ok(row.expected_loss));
        let expected_loss =
            known.unwrap_or_else(|| input.treaty.loss_at(&input.severity, input.count, factor))?;
        let loss_growth = rows
            .first()
            .map(|base| expected_loss / base.expected_loss - 1.0)
            .filter(|growth| growth.is_finite());
        let gearing = loss_growth.filter(|_| factor != 1.0).map(|growth| growth / (factor - 1.0));
        rows.push(Gearing { claims_growth: factor - 1.0, expected_loss, loss_growth, gearing });
    }
    Ok(rows)
}

fn by_attachment(model: &Model, attachment: f64, limit: f64) -> Curve {
    let typical = model.law.exceeded_with(-0.7).clamp(check::SMALLEST, check::LARGEST);
    let from = if model.law.threshold() > 0.0 { model.law.threshold() } else { 0.2 * typical };
    let (from, to) =
        (if attachment > 0.0 { from.min(attachment) } else { from }, 4.0 * attachment.max(typical));
    curve(geometrically(from, to, 50), |x| {
        times(model.counts.mean, model.law.layer_moment(x, limit, 1))
    })
}

/// Under type II, claims that grow by the factor i have a mean excess that grows by iᵇ.
fn implied_b([claims, mean_excess]: [f64; 2]) -> Result<f64> {
    ensure!(
        check::growth("observedGrowth.0", claims)?.abs() > 1e-9,
        "observedGrowth.0",
        "must not be 0%"
    );
    let b = check::growth("observedGrowth.1", mean_excess)?.ln_1p() / claims.ln_1p();
    let most = words::percent(claims);
    ensure!(
        (0.0..=1.0).contains(&b),
        "observedGrowth.1",
        "must lie between 0% and the growth of the claims, {most}"
    );
    Ok(b)
}

fn warn(
    input: &ProgrammeInput,
    layers: &[PricedLayer],
    inflation: f64,
    warnings: &mut Vec<Warning>,
) -> Result<()> {
    let largest = input.largest.map_or(f64::INFINITY, |largest| largest * inflation);
    let policy_limit = check::limit("policyLimit", input.policy_limit)?;
    let mut covers = Vec::new();
    for (place, (terms, layer)) in input.treaty.layers.iter().zip(layers).enumerate() {
        let [attachment, limit] = terms.per_claim()?;
        let mut own = layer.price.warnings.clone();
        if attachment >= largest || attachment + limit > 3.0 * largest {
            warning!(
                own,
                "beyond-data",
                "The layer {} the largest claim known, {}. There the price rests on the choice of family, not on data.",
                if attachment >= largest { "attaches above" } else { "reaches far beyond" },
                words::roughly(largest)
            );
        }
        if attachment + limit > policy_limit {
            warning!(
                own,
                "beyond-policy-limit",
                "The layer reaches beyond the policy limit. It is priced as if claims were no longer cut off there."
            );
        }
        if covers.iter().any(|&(from, to)| attachment < to && from < attachment + limit) {
            warning!(
                own,
                "layers-overlap",
                "It overlaps an earlier layer, so the total pays part of a claim twice."
            );
        }
        covers.push((attachment, attachment + limit));
        let prefix =
            if layers.len() > 1 { format!("Layer {}: ", place + 1) } else { String::new() };
        warnings.extend(
            own.into_iter().map(|warning| Warning {
                message: format!("{prefix}{}", warning.message),
                ..warning
            }),
        );
    }
    Ok(())
}
