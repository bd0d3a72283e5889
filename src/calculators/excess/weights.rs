//! The weight that experience gets against exposure, and whether the two agree.

use super::blend::Blend;
use super::exposure::{Exposure, MethodComparison};
use super::input::TreatyInput;
use super::layer::Model;
use super::range::Posterior;
use super::study::Study;
use super::terms::Cover;
use crate::common::check;
use crate::common::error::{Result, Warning, warning};

/// The study with its weights, and what the data say of each layer. Every figure that is varied from
/// then on keeps those weights, and the exposure rates.
pub fn blended(input: &TreatyInput) -> Result<(Study<'_>, Option<Posterior>)> {
    let mut study = Study::new(input)?;
    let posterior = Posterior::of(&study, &study.model()?);
    if let Some(exposure) = study.exposure.as_ref().filter(|_| input.has_tail()) {
        study.blends = blends(&study, exposure, posterior.as_ref())?;
    }
    Ok((study, posterior))
}

/// One for each layer.
fn blends(study: &Study, exposure: &Exposure, posterior: Option<&Posterior>) -> Result<Vec<Blend>> {
    let model = exposure.model(study.spread)?;
    let blend = |(place, cover): (usize, &Cover)| {
        let error = posterior.map_or(0.0, |posterior| posterior.error(place));
        let calculated = 1.0 / (1.0 + (error / exposure.uncertainty).powi(2));
        let field = format!("layers.{place}.experienceWeight");
        let typed =
            check::optional(&field, study.input.layers[place].experience_weight, check::share)?;
        Ok(Blend {
            weight: typed.unwrap_or(calculated),
            calculated,
            error,
            by_exposure: model.price(cover)?,
        })
    };
    study.covers.iter().enumerate().map(blend).collect()
}

/// Compares the methods on the lowest layer, where the data are best.
pub fn compare(
    study: &Study,
    exposure: &Exposure,
    models: [&Model; 2],
    warnings: &mut Vec<Warning>,
) -> Option<MethodComparison> {
    let (place, cover) =
        study.covers.iter().enumerate().min_by(|a, b| a.1.attachment.total_cmp(&b.1.attachment))?;
    let [own, other] = models.map(|model| model.moments(cover).mean);
    let ratio = Some(own / other).filter(|ratio| (1e-3..1e3).contains(ratio))?;
    let scale = ratio * exposure.profile.scale.unwrap_or(1.0);
    let error = study.blends[place].error.hypot(exposure.uncertainty);
    if ratio.ln().abs() > 1.645 * error {
        let by_exposure: f64 = study
            .blends
            .iter()
            .map(|blend| (1.0 - blend.weight) * blend.by_exposure.expected_loss)
            .sum();
        warning!(
            warnings,
            "profile.scale",
            "methods-disagree",
            "On the lowest layer, experience is {ratio:rough} times exposure, which is more than their errors explain. Scaling the exposure rates to it would change the expected loss by about {effect:rough}.",
            ratio,
            scale,
            effect = (ratio - 1.0) * by_exposure
        );
    }
    Some(MethodComparison { layer: place as u32, ratio, scale })
}
