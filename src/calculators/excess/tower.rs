//! The quote of each layer and of all together, by experience, by exposure or by both.

use super::blend::Margins;
use super::burning_cost::BurningCost;
use super::layer::Model;
use super::layer_checks::warn_of_layer;
use super::quote::Quote;
use super::range::{self, Posterior};
use super::study::Study;
use super::terms::{Cover, Layer};
use crate::common::check;
use crate::common::error::{Result, Warning, ensure};
use crate::models::interval::Interval;
use crate::numerics::{distinct, mul_or_zero};

pub struct Tower<'a> {
    pub study: &'a Study<'a>,
    /// The claims by the tail, or by the profile if there is no tail.
    pub model: &'a Model,
    pub subject_premium: Option<f64>,
}

impl Tower<'_> {
    /// Each layer's quote, and that of all together.
    pub fn quotes(
        &self,
        burnt: &BurningCost,
        posterior: Option<&Posterior>,
        warnings: &mut Vec<Warning>,
    ) -> Result<(Vec<Quote>, Quote)> {
        let Self { study, model, subject_premium } = *self;
        let (mut layers, mut unblended) = (Vec::new(), Vec::new());
        for (place, cover) in study.covers.iter().enumerate() {
            let (own, blend) = (model.price(cover)?, study.blends.get(place));
            let loss = own.expected_loss;
            let mut price = match blend {
                Some(blend) => blend.price(own),
                None => own,
            };
            let claims = study.model_of_layer(place)?;
            let quote = Quote {
                burning_cost: burnt.layers[place],
                undeveloped_burning_cost: burnt.undeveloped.get(place).copied(),
                experience_loss: study.input.has_tail().then_some(loss),
                exposure_loss: study
                    .exposure
                    .as_ref()
                    .map(|_| blend.map_or(loss, |blend| blend.by_exposure.expected_loss)),
                experience_weight: blend.map(|blend| blend.weight),
                calculated_weight: blend.map(|blend| blend.calculated),
                experience_error: posterior.map(|posterior| posterior.error(place)),
                ..Quote::of_layer(&claims, cover, &price)
            };
            layers.push(self.completed(&claims, place, quote)?);
            unblended.push(loss);
            warn_of_layer(study, place, &mut price.warnings);
            warnings
                .extend(price.warnings.into_iter().map(|own| own.within(place).within("layers")));
        }
        let by_experience = posterior
            .map(|posterior| posterior.ranges(model, &study.covers, &unblended))
            .transpose()?;
        let interval = self.set_ranges(&mut layers, by_experience)?;
        let total = match &layers[..] {
            [only] => only.clone(),
            _ => Quote {
                standard_deviation: self.deviation(),
                beyond_largest: beyond_largest(study, model, &study.covers),
                interval,
                ..Quote::sum(&layers)
            }
            .with_rates(study.input.layers.iter().map(stated_limit).sum(), subject_premium),
        };
        Ok((layers, total))
    }

    /// Gives the range of all the layers together. The two methods err independently, and each
    /// exposure rate errs with the others.
    fn set_ranges(
        &self,
        layers: &mut [Quote],
        by_experience: Option<(Vec<Interval>, Interval)>,
    ) -> Result<Option<Interval>> {
        let (own, all) = by_experience.unzip();
        let Some(exposure) = &self.study.exposure else {
            layers
                .iter_mut()
                .zip(own.into_iter().flatten())
                .for_each(|(quote, range)| quote.interval = Some(range));
            return Ok(all);
        };
        let model = exposure.model(self.study.spread)?;
        let [mut first, mut second, mut unweighted] = [Margins::default(); 3];
        for (place, (quote, cover)) in layers.iter_mut().zip(&self.study.covers).enumerate() {
            let [weight, experience, exposed] =
                [quote.experience_weight, quote.experience_loss, quote.exposure_loss]
                    .map(|figure| figure.unwrap_or(0.0));
            let of_claims = |weight| {
                own.as_ref()
                    .map_or(Margins::default(), |own| Margins::of(own[place], experience, weight))
            };
            let of_profile = Margins::of(
                range::lognormal(&model, cover, exposed, exposure.uncertainty)?,
                exposed,
                1.0 - weight,
            );
            quote.interval = Some(of_claims(weight).around(quote.expected_loss, of_profile));
            (first, second, unweighted) = (
                first.plus(of_claims(weight)),
                second.plus(of_profile),
                unweighted.plus(of_claims(1.0)),
            );
        }
        if let Some(all) = all {
            // By experience the layers do not err quite together.
            let together = Margins::of(
                all,
                layers.iter().filter_map(|quote| quote.experience_loss).sum(),
                1.0,
            );
            first = Margins(
                [0, 1].map(|side| first.0[side] * (together.0[side] / unweighted.0[side]).min(1.0)),
            );
        }
        Ok(Some(first.around(layers.iter().map(|quote| quote.expected_loss).sum(), second)))
    }

    /// From a layer's expected loss to its premium and its rates.
    fn completed(&self, model: &Model, place: usize, quote: Quote) -> Result<Quote> {
        let Self { study, subject_premium, .. } = *self;
        let (layer, cover) = (&study.input.layers[place], &study.covers[place]);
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
            Ok(model.expected_loss(cover)?
                - model.expected_loss(&cover.clone().indexed(1.0 / factor))?)
        };
        let quote = Quote {
            expiring_rate: rate("expiringRate", layer.expiring_rate)?,
            beyond_largest: beyond_largest(study, model, std::slice::from_ref(cover)),
            index_clause_effect: study
                .long_tail
                .clause
                .map(clause_effect)
                .transpose()?
                .filter(|effect| effect.is_finite()),
            present_value: study.long_tail.discount.map(|factor| factor * quote.expected_loss),
            ..quote
        };
        let offered = market_rate.zip(basis).map(|(rate, basis)| rate * basis);
        Ok(quote
            .loaded(&study.input.loading.unwrap_or_default(), offered)?
            .with_rates(stated_limit(layer), subject_premium))
    }

    /// The standard deviation of all the layers together. They share their claims, so it is not a sum.
    /// With annual terms, or with a weight for each, it would take their joint distribution.
    fn deviation(&self) -> Option<f64> {
        let (model, covers) = (self.model, &self.study.covers);
        if covers.iter().any(Cover::has_annual_terms) || !self.study.blends.is_empty() {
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
                mul_or_zero(
                    depth.powi(order),
                    model.distribution.layer_moment(band[0], width, order),
                )
            });
            first += mean;
            second += square + 2.0 * mul_or_zero(paid_below, mean);
            paid_below += depth * width;
        }
        Some(model.counts.total_variance(first, second).sqrt())
    }
}

fn stated_limit(layer: &Layer) -> f64 {
    layer.limit.unwrap_or(f64::INFINITY)
}

fn beyond_largest(study: &Study, model: &Model, covers: &[Cover]) -> Option<f64> {
    let above = |amount: f64| -> f64 {
        let part = |cover: &Cover| {
            let from = amount.max(cover.attachment);
            model.distribution.layer_moment(from, cover.top() - from, 1)
        };
        covers.iter().filter(|cover| cover.top() > amount).map(part).sum()
    };
    Some(above(study.largest()?) / above(0.0) + 0.0).filter(|share| share.is_finite())
}
