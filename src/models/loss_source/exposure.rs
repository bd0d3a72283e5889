//! What a risk profile says of each layer.

use super::annual_claims::{AnnualClaims, Span};
use super::profile::{Band, RiskProfile};
use crate::common::cache::{Cache, cached};
use crate::models::frequency::CountSpread;

use crate::common::check;
use crate::common::error::{Result, Warning, warning};
use crate::models::exposure::{ExposedClaims, Risk};
use serde::Serialize;
use serde_with::skip_serializing_none;
use std::collections::BTreeMap;
use std::rc::Rc;
use tsify::Tsify;

/// The true cost is then within a factor of 1.8 of the exposure rate, nine times in ten.
const USUAL_UNCERTAINTY: f64 = 0.35;
/// Longer profiles are reported in classes of size.
const LISTED: usize = 60;

/// What went into the exposure rates.
#[skip_serializing_none]
#[derive(Debug, Clone, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct ExposureRating {
    /// The rows that have premium or, if there are more than 60, classes of their sizes.
    pub bands: Vec<BandLoss>,
    /// The greatest claim that any risk can bring.
    pub largest_risk: f64,
    /// The standard deviation of the logarithm of an exposure rate.
    pub uncertainty: f64,
    /// How the two methods compare on the lowest layer, if both price it.
    pub comparison: Option<MethodComparison>,
}

/// One band's part in the layers.
#[skip_serializing_none]
#[derive(Debug, Clone, Default, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct BandLoss {
    /// The lower end of the band.
    pub from: Option<f64>,
    /// The upper end of the band.
    pub to: Option<f64>,
    /// The size that it is priced at, before any surplus treaty. For a class, the mean by premium.
    pub size: f64,
    /// Its premium, net of that treaty and scaled to the subject premium.
    pub premium: f64,
    /// The band's expected loss over its premium.
    pub loss_ratio: f64,
    /// Its expected loss to each layer, before annual terms.
    pub losses: Vec<f64>,
}

/// Experience against exposure, before annual terms.
#[derive(Debug, Clone, Copy, Serialize, Tsify)]
#[non_exhaustive]
pub struct MethodComparison {
    /// The layer, from 0.
    pub layer: u32,
    /// The loss by experience over the loss by exposure.
    pub ratio: f64,
    /// The `profile.scale` at which the two agree.
    pub scale: f64,
}

/// All that the claims of a profile depend on.
#[derive(PartialEq)]
pub struct ProfileInput {
    pub profile: Rc<RiskProfile>,
    pub subject_premium: Option<f64>,
    pub spread: CountSpread,
    /// The ends of the layers, whose expected losses are then exact.
    pub amounts: Vec<f64>,
}

pub struct ProfileSource {
    pub profile: Rc<RiskProfile>,
    bands: Vec<Band>,
    risks: Vec<Risk>,
    pub claims: AnnualClaims,
    /// The standard deviation of the logarithm of an exposure rate.
    pub uncertainty: f64,
    pub warnings: Vec<Warning>,
}

thread_local! {
    static PROFILES: Cache<ProfileInput, Rc<ProfileSource>> = const { Cache::of_lists(4, |input| input.profile.premiums.len()) };
}

impl ProfileSource {
    pub fn of(input: ProfileInput) -> Result<Rc<Self>> {
        cached(&PROFILES, input, |ProfileInput { profile, subject_premium, spread, amounts }| {
            let subject = check::optional("subjectPremium", *subject_premium, check::positive)?;
            let mut warnings = Vec::new();
            let (bands, risks) =
                profile.bands(subject, &mut warnings).map_err(|error| error.within("profile"))?;
            let uncertainty = profile.uncertainty.unwrap_or(USUAL_UNCERTAINTY);
            let sizes = ExposedClaims::new(&risks, amounts);
            let counts = spread
                .around(sizes.count())?
                .counts()
                .map_err(|error| error.at("profile.premiums"))?;
            Ok(Rc::new(Self {
                uncertainty: check::between("profile.uncertainty", uncertainty, 0.01, 3.0)?,
                claims: AnnualClaims { sizes: Rc::new(sizes), counts, is_inflated: false },
                warnings: warnings.into_iter().map(|warning| warning.within("profile")).collect(),
                profile: profile.clone(),
                bands,
                risks,
            }))
        })
    }

    pub fn claims_above(&self, amount: f64) -> f64 {
        self.risks.iter().map(|risk| risk.claims_above(amount)).sum()
    }

    pub fn largest_risk(&self) -> f64 {
        self.bands.iter().map(|band| band.largest).fold(0.0, f64::max)
    }

    pub fn rating(&self, spans: &[Span], comparison: Option<MethodComparison>) -> ExposureRating {
        let mut classes: BTreeMap<i64, BandLoss> = BTreeMap::new();
        for (band, risk) in self.bands.iter().zip(&self.risks) {
            let (key, [from, to]) = match self.bands.len() <= LISTED {
                true => (band.row as i64, self.profile.ends(band.row)),
                false => class_of(band.size),
            };
            let blank =
                || BandLoss { from, to, losses: vec![0.0; spans.len()], ..BandLoss::default() };
            let class = classes.entry(key).or_insert_with(blank);
            class.premium += band.premium;
            let share = band.premium / class.premium;
            class.size += share * (band.size - class.size);
            class.loss_ratio += share * (band.loss_ratio - class.loss_ratio);
            for (loss, span) in class.losses.iter_mut().zip(spans) {
                *loss += risk.between(span.attachment, span.top());
            }
        }
        ExposureRating {
            bands: classes.into_values().collect(),
            largest_risk: self.largest_risk(),
            uncertainty: self.uncertainty,
            comparison,
        }
    }

    /// Says where the programme and the risks do not match.
    pub fn warn(&self, spans: &[Span], largest_claim: Option<f64>, warnings: &mut Vec<Warning>) {
        let (largest, priced) =
            (self.largest_risk(), self.risks.iter().map(|risk| risk.top).fold(0.0, f64::max));
        for (place, span) in spans.iter().enumerate() {
            let field = format!("layers.{place}.attachment");
            if span.attachment >= largest {
                warning!(
                    warnings,
                    field,
                    "above-every-risk/largest",
                    "The layer lies above the largest risk, {largest:rough}, so its exposure rate is 0.",
                    largest
                );
            } else if span.attachment >= priced {
                warning!(
                    warnings,
                    field,
                    "above-every-risk/average",
                    "The layer lies above the average risk of every band, so its exposure rate is 0, though risks reach {largest:rough}. Split the top band, or list its risks.",
                    largest
                );
            }
        }
        let (place, end) = spans
            .iter()
            .map(|span| span.top())
            .enumerate()
            .fold((0, 0.0), |most, own| if own.1 > most.1 { own } else { most });
        if end < largest * (1.0 - 1e-9) {
            warning!(
                warnings,
                format!("layers.{place}.limit"),
                "programme-ends",
                "The programme ends at {end}, below the largest risk of {largest:rough}.",
                end,
                largest
            );
        }
        if let Some((line, claim)) =
            self.profile.surplus_line.zip(largest_claim).filter(|(line, claim)| claim > line)
        {
            warning!(
                warnings,
                "profile.surplusLine",
                "claims-gross-of-surplus",
                "A claim of {claim:rough} exceeds the surplus line of {line}. The claims must be net of the surplus treaty, which acts on the profile alone.",
                claim,
                line
            );
        }
    }
}

/// The class of a size, between two of 1, 2, 5, 10, 20 and so on.
fn class_of(size: f64) -> (i64, [Option<f64>; 2]) {
    let power = (size * (1.0 - 1e-12)).log10().floor();
    let ends = [1.0, 2.0, 5.0, 10.0].map(|step| step * 10f64.powf(power));
    let step = ends[1..3].iter().filter(|&&end| size > end).count();
    (3 * power as i64 + step as i64, [Some(ends[step]), Some(ends[step + 1])])
}
