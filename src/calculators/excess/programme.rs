//! A tower of layers on one tail: its price, its loading, and how far that price can be trusted.

use super::extrapolate::Extrapolation;
use super::layer::{LayerPrice, Model};
use super::premium::{Loading, Quote};
use super::terms::Cover;
use super::treaty::{Treaty, covers};
use super::year::{self, YearDistribution};
use crate::common::error::{Result, Warning, ensure, warning};
use crate::common::{check, words};
use crate::models::severity::Severity;
use crate::numerics::{Curve, curve, distinct, geometrically, mul_or_zero};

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
    /// The shown layer's year.
    pub year: YearDistribution,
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
    /// The expected loss before annual terms, if there are any.
    pub before_terms: Option<f64>,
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

pub fn price_programme(input: &ProgrammeInput) -> Result<Programme> {
    let ProgrammeInput { severity, count, treaty, loading, .. } = input;
    let [wage, inflation] = treaty.inflation()?;
    let model = treaty.model(severity, *count, inflation)?;
    let covers = covers(&treaty.layers)?;
    ensure!((input.shown as usize) < covers.len(), "shown", "must be one of the layers");
    check::length("alternatives", input.alternatives.len(), 0, 20)?;
    let layers: Vec<PricedLayer> =
        covers.iter().map(|cover| priced(&model, cover, loading)).collect::<Result<_>>()?;

    let extrapolation = treaty.extrapolation(severity, *count)?;
    let mut warnings = extrapolation.iter().flat_map(|lower| lower.warnings.clone()).collect();
    warn(input, &covers, &layers, inflation, &mut warnings)?;
    let quotes: Vec<&Quote> = layers.iter().map(|layer| &layer.quote).collect();
    let lowest = covers.iter().map(|cover| cover.attachment).fold(f64::INFINITY, f64::min);
    let shown = &covers[input.shown as usize];
    Ok(Programme {
        total: loading.total(
            &quotes,
            model.counts.mean * model.distribution.survival(lowest),
            tower_deviation(&model, &covers),
        ),
        gearing: gearing(input, wage, inflation)?,
        alternatives: input
            .alternatives
            .iter()
            .map(|other| treaty.expected_loss(other, *count, inflation).ok())
            .collect(),
        by_attachment: by_attachment(&model, shown),
        year: year::distribution(&model, shown, &mut warnings)?,
        implied_b: input.observed_growth.map(implied_b).transpose()?,
        layers,
        inflation,
        extrapolation,
        warnings,
    })
}

fn priced(model: &Model, cover: &Cover, loading: &Loading) -> Result<PricedLayer> {
    let (price, plain) = (model.price(cover)?, model.moments(cover));
    let count = price.expected_count;
    let shortcut = 2.0 / (count.sqrt() * (1.0 + cover.attachment / cover.top()));
    let [first, second] =
        [1, 2].map(|order| model.distribution.excess_moment(cover.attachment, cover.limit, order));
    Ok(PricedLayer {
        quote: loading.quote(&price, cover.limit)?,
        before_terms: cover.has_annual_terms().then_some(plain.mean),
        variation: (plain.mean > 0.0 && plain.mean.is_finite())
            .then(|| [plain.variance.sqrt() / plain.mean, shortcut]),
        single_loss: (count > 1e-9 && second.is_finite())
            .then(|| [first, (second - first * first).max(0.0).sqrt(), 1.0 / count]),
        price,
    })
}

/// The standard deviation of all the layers together. They share their claims, so it is not a sum,
/// and with annual terms it would take their joint distribution.
fn tower_deviation(model: &Model, covers: &[Cover]) -> Option<f64> {
    if covers.iter().any(Cover::has_annual_terms) {
        return None;
    }
    let edges = distinct(covers.iter().flat_map(|cover| [cover.attachment, cover.top()]));
    let (mut first, mut second, mut paid_below) = (0.0, 0.0, 0.0);
    for band in edges.windows(2) {
        let width = band[1] - band[0];
        let depth = covers
            .iter()
            .filter(|cover| (cover.attachment..cover.top()).contains(&band[0]))
            .count() as f64;
        let [mean, square] = [1, 2].map(|order| {
            mul_or_zero(depth.powi(order), model.distribution.layer_moment(band[0], width, order))
        });
        first += mean;
        second += square + 2.0 * mul_or_zero(paid_below, mean);
        paid_below += depth * width;
    }
    Some(model.counts.total_variance(first, second).sqrt())
}

/// Without inflation, with wage inflation, with both kinds, and with a further tenth on top.
fn gearing(input: &ProgrammeInput, wage: f64, both: f64) -> Result<Vec<Gearing>> {
    let mut rows: Vec<Gearing> = Vec::new();
    for factor in [1.0, wage, both, 1.1 * both] {
        let known = rows
            .last()
            .filter(|row| row.claims_growth == factor - 1.0)
            .map(|row| Ok(row.expected_loss));
        let expected_loss = known
            .unwrap_or_else(|| input.treaty.expected_loss(&input.severity, input.count, factor))?;
        let loss_growth = rows
            .first()
            .map(|base| expected_loss / base.expected_loss - 1.0)
            .filter(|growth| growth.is_finite());
        let gearing = loss_growth.filter(|_| factor != 1.0).map(|growth| growth / (factor - 1.0));
        rows.push(Gearing { claims_growth: factor - 1.0, expected_loss, loss_growth, gearing });
    }
    Ok(rows)
}

fn by_attachment(model: &Model, &Cover { attachment, limit, .. }: &Cover) -> Curve {
    let typical = model.distribution.exceeded_with(-0.7).clamp(check::SMALLEST, check::LARGEST);
    let from = if model.distribution.threshold() > 0.0 {
        model.distribution.threshold()
    } else {
        0.2 * typical
    };
    let (from, to) =
        (if attachment > 0.0 { from.min(attachment) } else { from }, 4.0 * attachment.max(typical));
    curve(geometrically(from, to, 50), |x| {
        mul_or_zero(model.counts.mean, model.distribution.layer_moment(x, limit, 1))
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
    covers: &[Cover],
    layers: &[PricedLayer],
    inflation: f64,
    warnings: &mut Vec<Warning>,
) -> Result<()> {
    let largest = input.largest.map_or(f64::INFINITY, |largest| largest * inflation);
    let policy_limit = check::limit("policyLimit", input.policy_limit)?;
    for (place, (cover, layer)) in covers.iter().zip(layers).enumerate() {
        let mut own = layer.price.warnings.clone();
        if cover.attachment >= largest || cover.top() > 3.0 * largest {
            warning!(
                own,
                "beyond-data",
                "The layer {} the largest claim known, {}. There the price rests on the choice of family, not on data.",
                if cover.attachment >= largest { "attaches above" } else { "reaches far beyond" },
                words::roughly(largest)
            );
        }
        if cover.top() > policy_limit {
            warning!(
                own,
                "beyond-policy-limit",
                "The layer reaches beyond the policy limit. It is priced as if claims were no longer cut off there."
            );
        }
        if covers[..place].iter().any(|earlier| {
            cover.attachment < earlier.top() * (1.0 - 1e-12)
                && earlier.attachment < cover.top() * (1.0 - 1e-12)
        }) {
            warning!(
                own,
                "layers-overlap",
                "It overlaps an earlier layer, so the total pays part of a claim twice."
            );
        }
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
