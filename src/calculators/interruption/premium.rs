//! The premium of a site: how often it is interrupted, times what an interruption costs.

use super::cover::{Beta, Indemnity, Periods, Time};
use crate::common::check;
use crate::common::error::{Result, Warning, ensure, error, warning};
use crate::models::severity::{Severity, SharedDistribution};
use crate::numerics::quadrature::Watch;
use serde::{Deserialize, Serialize};
use tsify::Tsify;

/// The input of [`interruption_premium`]. Periods are in years, from the day of damage.
#[derive(Debug, Clone, Default, Deserialize, Tsify)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub struct InterruptionInput {
    /// The annual sum insured.
    pub sum_insured: f64,
    /// The estimated maximum loss, as a share of it.
    pub eml: f64,
    /// When cover ends.
    pub indemnity_period: f64,
    /// When cover starts.
    #[serde(default)]
    pub waiting_period: Option<f64>,
    /// Whether an interruption that outlasts the waiting period is paid from its first day.
    #[serde(default)]
    pub franchise: Option<bool>,
    /// How long stock bridges an interruption.
    #[serde(default)]
    pub stock_period: Option<f64>,
    /// Under UK cover, how long the loss takes to fade after the restart. US cover has none.
    #[serde(default)]
    pub recovery_period: Option<f64>,
    /// The most that is paid for one interruption.
    #[serde(default)]
    pub loss_limit: Option<f64>,
    /// A factor on every peril's premium.
    #[serde(default)]
    pub location_factor: Option<f64>,
    /// A share added to the premium for losses beyond the EML.
    #[serde(default)]
    pub catastrophe_loading: Option<f64>,
    /// What can interrupt the site.
    pub perils: Vec<Peril>,
}

/// One cause of interruption. It has a base frequency, or else a frequency.
#[derive(Debug, Clone, Default, Deserialize, Tsify)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub struct Peril {
    /// What it is called.
    pub name: String,
    /// Interruptions a year for each unit of sum insured.
    #[serde(default)]
    pub base_frequency: Option<f64>,
    /// Interruptions a year at this site.
    #[serde(default)]
    pub frequency: Option<f64>,
    /// The mean damage, as a share of the EML.
    pub damage_ratio: f64,
    /// Its coefficient of variation, which makes it beta-distributed. It matters only under a loss limit.
    #[serde(default)]
    pub damage_cv: Option<f64>,
    /// How long an interruption lasts, in years.
    pub duration: Severity,
    /// If absent, it is covered.
    #[serde(default)]
    pub covered: Option<bool>,
}

/// The result of [`interruption_premium`].
#[derive(Debug, Clone, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct InterruptionPremium {
    /// The yearly risk premium of the covered perils, with the catastrophe loading.
    pub premium: f64,
    /// The premium as a share of the sum insured.
    pub rate: f64,
    /// Covered interruptions a year, those within the waiting period too.
    pub frequency: f64,
    /// Their mean cost, before the location factor and the catastrophe loading.
    pub severity: f64,
    /// The premium of each peril, covered or not, in the order given.
    pub perils: Vec<PerilPremium>,
    /// What to know before relying on the result.
    pub warnings: Vec<Warning>,
}

/// The premium of one peril.
#[derive(Debug, Clone, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct PerilPremium {
    /// What it is called.
    pub name: String,
    /// Whether it counts towards the site's premium.
    pub covered: bool,
    /// Interruptions a year.
    pub frequency: f64,
    /// The mean time paid for one, in years.
    pub paid_time: f64,
    /// The mean amount paid for one.
    pub severity: f64,
    /// Frequency times severity times the location factor.
    pub premium: f64,
}

/// Prices business-interruption cover for a site.
///
/// ```
/// use tarifwerk::{InterruptionInput, Peril, Severity, interruption_premium};
///
/// // Once in 50 years, half of the EML stops for exactly six months.
/// let duration = Severity::Discrete { values: vec![0.5], probabilities: vec![1.0] };
/// let perils = vec![Peril { frequency: Some(0.02), damage_ratio: 0.5, duration, ..Default::default() }];
/// let site = InterruptionInput { sum_insured: 1e7, eml: 0.8, indemnity_period: 1.0, perils, ..Default::default() };
/// assert_eq!(interruption_premium(&site)?.premium, 40_000.0);
/// # Ok::<(), tarifwerk::Error>(())
/// ```
pub fn interruption_premium(input: &InterruptionInput) -> Result<InterruptionPremium> {
    let integrals = Watch::start();
    let site = input.checked()?;
    let price = |(peril, risk): (&Peril, &Risk)| {
        let severity = site.periods.expected(&*risk.duration, &risk.indemnity);
        let paid_time = site.periods.expected(&*risk.duration, &Time);
        let premium = risk.frequency * severity * site.location_factor;
        PerilPremium {
            name: peril.name.clone(),
            covered: risk.covered,
            frequency: risk.frequency,
            paid_time,
            severity,
            premium,
        }
    };
    let perils: Vec<PerilPremium> = input.perils.iter().zip(&site.risks).map(price).collect();
    let covered = |figure: fn(&PerilPremium) -> f64| {
        perils.iter().filter(|peril| peril.covered).fold(0.0, |sum, peril| sum + figure(peril))
    };
    let (premium, frequency) =
        (covered(|peril| peril.premium) * site.loading_factor, covered(|peril| peril.frequency));

    let mut warnings = Vec::new();
    if perils.iter().all(|peril| !peril.covered) {
        warning!(warnings, "perils", "nothing-covered", "No peril is covered.");
    }
    if site.periods.start() >= site.periods.indemnity {
        warning!(
            warnings,
            "indemnityPeriod",
            "nothing-paid",
            "Payment would start only when the indemnity period is over."
        );
    }
    if covered(|peril| peril.frequency * peril.paid_time) > 0.5 {
        warning!(
            warnings,
            "perils",
            "always-interrupted",
            "On these frequencies the site is interrupted for most of the year. Check their unit."
        );
    }
    integrals.warn("perils", &mut warnings);
    let severity = if frequency > 0.0 {
        covered(|peril| peril.frequency * peril.severity) / frequency
    } else {
        0.0
    };
    Ok(InterruptionPremium {
        premium,
        rate: premium / input.sum_insured,
        frequency,
        severity,
        perils,
        warnings,
    })
}

/// A checked input.
pub(super) struct Site {
    pub periods: Periods,
    pub risks: Vec<Risk>,
    location_factor: f64,
    loading_factor: f64,
}

pub(super) struct Risk {
    covered: bool,
    frequency: f64,
    pub duration: SharedDistribution,
    indemnity: Indemnity,
}

impl Site {
    /// The premium under other periods.
    pub fn premium(&self, periods: &Periods) -> f64 {
        let covered = self.risks.iter().filter(|risk| risk.covered);
        covered.fold(0.0, |sum, risk| {
            sum + risk.frequency * periods.expected(&*risk.duration, &risk.indemnity)
        }) * self.location_factor
            * self.loading_factor
    }
}

impl InterruptionInput {
    pub(super) fn checked(&self) -> Result<Site> {
        let period = |field, value: Option<f64>| {
            check::between(field, check::non_negative(field, value.unwrap_or(0.0))?, 0.0, 1_000.0)
        };
        let periods = Periods {
            indemnity: period(
                "indemnityPeriod",
                Some(check::positive("indemnityPeriod", self.indemnity_period)?),
            )?,
            waiting: period("waitingPeriod", self.waiting_period)?,
            franchise: self.franchise == Some(true),
            stock: period("stockPeriod", self.stock_period)?,
            recovery: period("recoveryPeriod", self.recovery_period)?,
        };
        ensure!(
            periods.waiting <= periods.indemnity,
            "waitingPeriod",
            "wait-too-long",
            "The waiting period must not be longer than the indemnity period."
        );
        ensure!(
            periods.recovery == 0.0 || periods.recovery >= 1e-6,
            "recoveryPeriod",
            "recovery-too-short",
            "The period must be 0, or at least a minute."
        );
        let exposure =
            check::positive("sumInsured", self.sum_insured)? * check::share("eml", self.eml)?;
        ensure!(exposure > 0.0, "eml", "zero-share", "The share must be above 0%.");
        let limit = check::limit("lossLimit", self.loss_limit)?;
        check::length("perils", self.perils.len(), 1, 100)?;
        let risk = |(place, peril): (usize, &Peril)| {
            peril
                .checked(self.sum_insured, exposure, limit)
                .map_err(|error| error.within(place).within("perils"))
        };
        Ok(Site {
            periods,
            risks: self.perils.iter().enumerate().map(risk).collect::<Result<_>>()?,
            location_factor: check::non_negative(
                "locationFactor",
                self.location_factor.unwrap_or(1.0),
            )?,
            loading_factor: 1.0
                + check::non_negative(
                    "catastropheLoading",
                    self.catastrophe_loading.unwrap_or(0.0),
                )?,
        })
    }
}

impl Peril {
    fn checked(&self, sum_insured: f64, exposure: f64, limit: f64) -> Result<Risk> {
        let frequency = match (self.base_frequency, self.frequency) {
            (Some(base), None) => check::non_negative("baseFrequency", base)? * sum_insured,
            (None, Some(frequency)) => check::non_negative("frequency", frequency)?,
            (None, None) => {
                return Err(error!(
                    "baseFrequency",
                    "no-frequency",
                    "The base frequency is missing. Give it, or the site's own frequency."
                ));
            }
            (Some(_), Some(_)) => {
                return Err(error!(
                    "frequency",
                    "two-frequencies",
                    "A frequency cannot be given together with a base frequency."
                ));
            }
        };
        let damage = check::share("damageRatio", self.damage_ratio)?;
        let cv = check::non_negative("damageCv", self.damage_cv.unwrap_or(0.0))?;
        let size = (1.0 - damage) / (damage * cv * cv) - 1.0;
        let varies = cv > 1e-8 && damage > 0.0;
        ensure!(
            !varies || size > 1e-6,
            "damageCv",
            "damage-too-varied",
            "The variation must be below {most:rough} for this damage ratio, as damage cannot exceed the EML.",
            most = ((1.0 - damage) / damage).sqrt()
        );
        let beta = varies.then_some(Beta { a: damage * size, b: (1.0 - damage) * size });
        let indemnity = Indemnity { exposure, limit, damage, beta };
        Ok(Risk {
            covered: self.covered != Some(false),
            frequency,
            duration: self.duration.distribution("duration")?,
            indemnity,
        })
    }
}
