//! Limited-fluctuation credibility: the standard for full credibility, and the square-root rule.

use crate::common::check;
use crate::common::error::{Result, Warning, ensure, error, warning};
use crate::numerics::special::two_sided_normal_quantile;
use serde::{Deserialize, Serialize};
use serde_with::skip_serializing_none;
use tsify::Tsify;

/// The input of [`limited_fluctuation`]: a probability and a tolerance, or else a standard.
#[derive(Debug, Clone, Copy, Default, Deserialize, Tsify)]
#[serde(default, rename_all = "camelCase", deny_unknown_fields)]
pub struct LimitedFluctuationInput {
    /// The chance that the observed cost lies within the tolerance of the true one.
    pub probability: Option<f64>,
    /// The share by which the experience may miss its true mean.
    pub tolerance: Option<f64>,
    /// The number of claims for full credibility, with any allowance for claim sizes already in it.
    pub standard: Option<f64>,
    /// The claim sizes' coefficient of variation, for Perryman's factor. If absent, 0.
    pub severity_cv: Option<f64>,
    /// The claim count's variance over its mean. If absent, 1.
    pub dispersion: Option<f64>,
    /// Claims for each unit of exposure.
    pub frequency: Option<f64>,
    /// The number of claims observed.
    pub claims: Option<f64>,
    /// The premium that those claims alone would call for.
    pub observed_premium: Option<f64>,
    /// The tariff's premium.
    pub prior_premium: Option<f64>,
}

/// The result of [`limited_fluctuation`]. A figure is absent if an input that it needs is.
#[skip_serializing_none]
#[derive(Debug, Clone, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct LimitedFluctuation {
    /// The number of claims for full credibility.
    pub standard_claims: f64,
    /// The exposure that is expected to bring them.
    pub standard_exposure: Option<f64>,
    /// Z.
    pub credibility: Option<f64>,
    /// Z times the observed premium, and the rest times the prior one.
    pub premium: Option<f64>,
    /// What to know before relying on the result.
    pub warnings: Vec<Warning>,
}

/// Says how many claims make experience fully credible, and how far fewer may move a premium.
///
/// ```
/// use tarifwerk::{LimitedFluctuationInput, limited_fluctuation};
///
/// let input = LimitedFluctuationInput { probability: Some(0.9), tolerance: Some(0.05), ..Default::default() };
/// assert_eq!(limited_fluctuation(&input)?.standard_claims.round(), 1_082.0);
/// # Ok::<(), tarifwerk::Error>(())
/// ```
pub fn limited_fluctuation(input: &LimitedFluctuationInput) -> Result<LimitedFluctuation> {
    let mut warnings = Vec::new();
    let factor = input.variance_factor()?;
    let standard_claims = match *input {
        LimitedFluctuationInput { standard: Some(standard), probability, tolerance, .. } => {
            ensure!(
                probability.or(tolerance).is_none(),
                "standard",
                "standard-and-probability",
                "A standard cannot be given together with a probability or a tolerance."
            );
            if factor != 1.0 {
                warning!(
                    warnings,
                    "standard",
                    "standard-as-given",
                    "A given standard is taken as it is, without a factor for claim sizes or dispersion."
                );
            }
            check::positive("standard", standard)?
        }
        LimitedFluctuationInput { probability, tolerance, .. } => {
            let missing = |field| {
                error!(
                    field,
                    "no-standard",
                    "This value is missing. Give a probability and a tolerance, or a standard."
                )
            };
            factor
                * plain_standard(
                    probability.ok_or_else(|| missing("probability"))?,
                    tolerance.ok_or_else(|| missing("tolerance"))?,
                )?
        }
    };
    let frequency = check::optional("frequency", input.frequency, check::positive)?;
    let credibility = check::optional("claims", input.claims, check::non_negative)?
        .map(|claims| square_root_rule(claims, standard_claims));
    let observed = check::optional("observedPremium", input.observed_premium, check::non_negative)?;
    let prior = check::optional("priorPremium", input.prior_premium, check::non_negative)?;
    let premium = credibility
        .zip(observed.zip(prior))
        .map(|(z, (observed, prior))| z * observed + (1.0 - z) * prior);
    let standard_exposure = frequency.map(|frequency| standard_claims / frequency);
    Ok(LimitedFluctuation { standard_claims, standard_exposure, credibility, premium, warnings })
}

impl LimitedFluctuationInput {
    /// The variance of the total, against that of as many equal claims with a Poisson count.
    pub(super) fn variance_factor(&self) -> Result<f64> {
        let cv = check::non_negative("severityCv", self.severity_cv.unwrap_or(0.0))?;
        let factor = check::non_negative("dispersion", self.dispersion.unwrap_or(1.0))? + cv * cv;
        ensure!(
            factor >= check::SMALLEST,
            "dispersion",
            "no-variance",
            "The dispersion must be above 0, unless the claim sizes vary."
        );
        Ok(factor)
    }
}

/// (z / k)², an entry of Derron's table.
pub(super) fn plain_standard(probability: f64, tolerance: f64) -> Result<f64> {
    let z = two_sided_normal_quantile(check::probability("probability", probability)?);
    Ok((z / check::probability("tolerance", tolerance)?).powi(2))
}

pub(super) fn square_root_rule(claims: f64, standard: f64) -> f64 {
    (claims / standard).sqrt().min(1.0)
}
