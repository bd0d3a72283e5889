//! The range in which a layer's true expected loss lies, nine times in ten.
//!
//! By experience it is the posterior's. It stays the same whichever family sets the price, except
//! that it is widened to hold that price. An exposure rate errs by a lognormal factor.

use crate::calculators::excess::quote::Quotes;
use crate::calculators::excess::quote::figures::Quote;
use crate::calculators::excess::treaty::Treaty;
use crate::common::cache::{Cache, Same, cached};
use crate::common::error::Result;
use crate::models::contract::layer::Cover;
use crate::models::interval::Interval;
use crate::models::loss_source::exposure::ProfileSource;
use crate::models::loss_source::posterior::LossPosterior;
use crate::models::loss_source::{AnnualClaims, LossSource};
use crate::numerics::mul_or_zero;

/// The chance that is left out on each side. Real tails stray from those that are averaged, so 5% would cover too seldom.
const OUTSIDE: f64 = 0.04;

#[derive(Clone)]
pub struct Ranges {
    layers: Vec<Interval>,
    total: Interval,
    /// For each layer, the standard deviation of the logarithm of the experience's estimate. Empty without one.
    errors: Vec<f64>,
}

thread_local! {
    static BY_EXPERIENCE: Cache<(Same<LossPosterior>, Vec<Cover>), Ranges> = const { Cache::new(2) };
}

impl Ranges {
    pub(crate) fn of(treaty: &Treaty, quotes: &[Quote]) -> Result<Option<Self>> {
        let covers = &treaty.tower.covers;
        let posterior = treaty
            .source
            .tail()
            .map(|tail| LossPosterior::of(tail, &treaty.tower.spans()))
            .transpose()?
            .flatten();
        let by_experience = posterior
            .map(|posterior| {
                let losses: Vec<f64> =
                    quotes.iter().filter_map(|quote| quote.experience_loss).collect();
                cached(&BY_EXPERIENCE, (Same(posterior), covers.clone()), |(posterior, _)| {
                    Self::by_experience(&posterior.0, &treaty.source, covers, &losses)
                })
            })
            .transpose()?;
        match treaty.source.profile() {
            Some(profile) => Self::with_exposure(by_experience, profile, covers, quotes).map(Some),
            None => Ok(by_experience),
        }
    }

    pub fn put_into(self, quotes: &mut Quotes) {
        for (place, quote) in quotes.layers.iter_mut().enumerate() {
            (quote.interval, quote.experience_error) =
                (Some(self.layers[place]), self.errors.get(place).copied());
        }
        match &quotes.layers[..] {
            [only] => quotes.total = only.clone(),
            _ => quotes.total.interval = Some(self.total),
        }
    }

    /// `losses` are the layers' prices by the source's tail.
    fn by_experience(
        posterior: &LossPosterior,
        source: &LossSource,
        covers: &[Cover],
        losses: &[f64],
    ) -> Result<Self> {
        let ends = |layer| posterior.quantiles(layer, [OUTSIDE, 1.0 - OUTSIDE]);
        let (mut layers, mut before, mut after) = (Vec::new(), [0.0; 2], [0.0; 2]);
        for (place, cover) in covers.iter().enumerate() {
            let (mut own, claims) = (ends(Some(place)), &source.leading(cover.attachment)?);
            for (side, end) in own.iter_mut().enumerate() {
                before[side] += *end;
                // An aggregate deductible is worth what the count spreads. That errs independently, so half its error is taken.
                let tail = source.tail().filter(|_| cover.deductible > 0.0);
                let counts = match tail.and_then(|tail| tail.spread_off_by(side as f64 - 0.5)) {
                    Some(spread) => spread.around(claims.counts.mean)?.counts()?,
                    None => claims.counts,
                };
                *end = under_terms(&claims.with_counts(counts), cover, *end)?;
                after[side] += *end;
            }
            layers.push(holding(own, losses[place]));
        }
        let all = ends(None);
        let kept = |side: usize| {
            Some(after[side] / before[side]).filter(|share| share.is_finite()).unwrap_or(1.0)
        };

        let total = holding([0, 1].map(|side| all[side] * kept(side)), losses.iter().sum());
        Ok(Self {
            layers,
            total,
            errors: (0..covers.len()).map(|place| posterior.error(place)).collect(),
        })
    }

    /// The two methods err independently, and each exposure rate errs with the others.
    fn with_exposure(
        own: Option<Self>,
        profile: &ProfileSource,
        covers: &[Cover],
        quotes: &[Quote],
    ) -> Result<Self> {
        let [mut by_claims, mut by_profile, mut unweighted] = [Margins::default(); 3];
        let mut layers = Vec::new();
        for (place, (quote, cover)) in quotes.iter().zip(covers).enumerate() {
            let [weight, experience, exposed] =
                [quote.experience_weight, quote.experience_loss, quote.exposure_loss]
                    .map(|figure| figure.unwrap_or(0.0));
            let of_claims = |weight| {
                own.as_ref().map_or(Margins::default(), |own| {
                    Margins::of(own.layers[place], experience, weight)
                })
            };
            let of_profile =
                Margins::of(lognormal(profile, cover, exposed)?, exposed, 1.0 - weight);
            layers.push(of_claims(weight).around(quote.expected_loss, of_profile));
            by_claims = by_claims.plus(of_claims(weight));
            by_profile = by_profile.plus(of_profile);
            unweighted = unweighted.plus(of_claims(1.0));
        }
        if let Some(own) = &own {
            // By experience the layers do not err quite together.
            let together = Margins::of(
                own.total,
                quotes.iter().filter_map(|quote| quote.experience_loss).sum(),
                1.0,
            );
            by_claims =
                Margins([0, 1].map(|side| {
                    by_claims.0[side] * (together.0[side] / unweighted.0[side]).min(1.0)
                }));
        }
        let total =
            by_claims.around(quotes.iter().map(|quote| quote.expected_loss).sum(), by_profile);
        Ok(Self { layers, total, errors: own.map(|own| own.errors).unwrap_or_default() })
    }
}

/// The range of an exposure rate, whose logarithm errs normally before annual terms.
fn lognormal(profile: &ProfileSource, cover: &Cover, price: f64) -> Result<Interval> {
    let plain = profile.claims.mean(cover.span());
    let [low, high] = [-1.0, 1.0].map(|side| {
        under_terms(&profile.claims, cover, plain * (side * 1.645 * profile.uncertainty).exp())
    });
    Ok(holding([low?, high?], price))
}

/// What the layer pays if so many more or fewer claims come that they cost `loss` before annual terms.
fn under_terms(claims: &AnnualClaims, cover: &Cover, loss: f64) -> Result<f64> {
    if !cover.has_annual_terms() || loss == 0.0 {
        return Ok(loss);
    }
    let factor = loss / claims.mean(cover.span());
    match claims.counts.with_mean("count", claims.counts.mean * factor) {
        Ok(counts) if factor < 1e3 => {
            let total = claims.with_counts(counts).total(cover.span()).for_chart();
            Ok(total.layer(cover.deductible, cover.cap)?.mean)
        }
        _ => Ok(loss.min(cover.cap)),
    }
}

fn holding([low, high]: [f64; 2], price: f64) -> Interval {
    Interval { low: low.min(price), high: high.max(price) }
}

/// How far the truth may lie below and above a part of a price.
#[derive(Clone, Copy, Default)]
struct Margins([f64; 2]);

impl Margins {
    fn of(range: Interval, price: f64, weight: f64) -> Self {
        let margin = |gap: f64| mul_or_zero(weight, if gap.is_nan() { 0.0 } else { gap });
        Self([margin(price - range.low), margin(range.high - price)])
    }

    /// The margins of the sum of two fully correlated parts.
    fn plus(self, other: Self) -> Self {
        Self([0, 1].map(|side| self.0[side] + other.0[side]))
    }

    /// The range of a price whose other part errs independently.
    fn around(self, price: f64, other: Self) -> Interval {
        let [below, above] = [0, 1].map(|side| self.0[side].hypot(other.0[side]));
        Interval { low: (price - below).max(0.0), high: price + above }
    }
}
