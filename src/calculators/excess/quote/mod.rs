//! The sixth stage: from what the layers are expected to pay to the premiums that are quoted.

mod burning_cost;
pub mod claims;
pub mod figures;
mod layer_warnings;
pub mod past_years;
mod volume_effect;

use super::treaty::Treaty;
use crate::common::check;
use crate::common::error::{Result, Warning, ensure};
use crate::models::contract::layer::{Cover, Layer};
use crate::models::contract::layer_price::LayerPrice;
use crate::models::loss_source::AnnualClaims;
use burning_cost::burning_cost;
use figures::Quote;

pub struct Quotes {
    pub layers: Vec<Quote>,
    /// All the layers together.
    pub total: Quote,
}

pub(crate) fn quotes(treaty: &Treaty, warnings: &mut Vec<Warning>) -> Result<Quotes> {
    let Treaty { input, source, tower, .. } = treaty;
    let subject_premium =
        check::optional("subjectPremium", input.subject_premium, check::positive)?;
    let layers = (0..tower.covers.len())
        .map(|place| of_layer(treaty, place, warnings))
        .collect::<Result<Vec<_>>>()?;
    let claims = &source.leading(tower.lowest())?;
    let total = match &layers[..] {
        [only] => only.clone(),
        _ => Quote {
            // With a weight for each layer, it would take their joint distribution.
            standard_deviation: tower.deviation(claims).filter(|_| source.blend().is_none()),
            beyond_largest: beyond_largest(treaty, claims, &tower.covers),
            ..Quote::sum(&layers)
        }
        .with_rates(input.layers.iter().map(stated_limit).sum(), subject_premium),
    };
    Ok(Quotes { layers, total })
}

fn of_layer(treaty: &Treaty, place: usize, warnings: &mut Vec<Warning>) -> Result<Quote> {
    let (source, cover) = (&treaty.source, &treaty.tower.covers[place]);
    let priced = |(weight, claims): &(f64, AnnualClaims)| Ok((*weight, cover.price(claims)?));
    let methods = source.methods(place, cover.attachment)?;
    let by_method = methods.iter().map(priced).collect::<Result<Vec<_>>>()?;
    let (mut price, claims) = (LayerPrice::blended(&by_method), AnnualClaims::mixed(&methods)?);
    let (burnt, weight) =
        (burning_cost(treaty, cover)?, source.blend().map(|blend| blend.weights[place]));
    let loss_by = |method: usize| by_method[method].1.expected_loss;
    let quote = Quote {
        burning_cost: burnt.cost,
        volume_effect: burnt.volume_effect,
        undeveloped_burning_cost: burnt.undeveloped,
        experience_loss: source.tail().map(|_| loss_by(0)),
        exposure_loss: source.profile().map(|_| loss_by(by_method.len() - 1)),
        experience_weight: weight.map(|weight| weight.used),
        calculated_weight: weight.map(|weight| weight.calculated),
        ..Quote::of_layer(&claims, cover, &price)
    };
    layer_warnings::warn(treaty, place, &mut price.warnings);
    warnings.extend(price.warnings.into_iter().map(|own| own.within(place).within("layers")));
    with_premium(treaty, &claims, place, quote)
}

/// From a layer's expected loss to its premium and its rates.
fn with_premium(
    treaty: &Treaty,
    claims: &AnnualClaims,
    place: usize,
    quote: Quote,
) -> Result<Quote> {
    let Treaty { input, tower, .. } = treaty;
    let subject_premium = input.subject_premium;
    let (layer, cover) = (&input.layers[place], &tower.covers[place]);
    let rate = |name: &str, rate| {
        check::optional(&format!("layers.{place}.{name}"), rate, check::positive)
    };
    let market_rate = rate("marketRate", layer.market_rate)?;
    let basis = subject_premium.or(layer.limit).filter(|basis| basis.is_finite());
    ensure!(
        market_rate.is_none() || basis.is_some(),
        format!("layers.{place}.marketRate"),
        "rate-without-basis",
        "A market rate needs a subject premium or a limit."
    );
    let clause_effect = |factor: f64| {
        let fixed = cover.clone().indexed(1.0 / factor);
        Ok(cover.expected_loss(claims)?
            - fixed.expected_loss(&treaty.source.claims(place, fixed.attachment)?)?)
    };
    let quote = Quote {
        expiring_rate: rate("expiringRate", layer.expiring_rate)?,
        beyond_largest: beyond_largest(treaty, claims, std::slice::from_ref(cover)),
        index_clause_effect: tower
            .long_tail
            .clause
            .map(clause_effect)
            .transpose()?
            .filter(|effect| effect.is_finite()),
        present_value: tower.long_tail.discount.map(|factor| factor * quote.expected_loss),
        ..quote
    };
    let offered = market_rate.zip(basis).map(|(rate, basis)| rate * basis);
    Ok(quote
        .loaded(&input.loading.unwrap_or_default(), offered)?
        .with_rates(stated_limit(layer), subject_premium))
}

fn stated_limit(layer: &Layer) -> f64 {
    layer.limit.unwrap_or(f64::INFINITY)
}

fn beyond_largest(treaty: &Treaty, claims: &AnnualClaims, covers: &[Cover]) -> Option<f64> {
    let above = |amount: f64| -> f64 {
        let part = |cover: &Cover| {
            let from = amount.max(cover.attachment);
            claims.sizes.layer_moment(from, cover.top() - from, 1)
        };
        covers.iter().filter(|cover| cover.top() > amount).map(part).sum()
    };
    Some(above(treaty.source.tail()?.largest()?) / above(0.0) + 0.0)
        .filter(|share| share.is_finite())
}
