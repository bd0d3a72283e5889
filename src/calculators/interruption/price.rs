//! From past interruptions and past damage to a site's premium, and to its price under other periods.

use super::class_curves::{ClassCurves, Interruptions};
use super::cover::Periods;
use super::damage::{Damage, PastDamage, damage_quantile};
use super::premium::{InterruptionInput, InterruptionPremium, Peril, interruption_premium};
use crate::common::check;
use crate::common::error::{Result, Warning, ensure, error, warning};
use crate::common::input::Label;
use crate::models::credibility::ClassRates;
use crate::models::renewal::{WaitingTime, Waits};
use crate::numerics::quadrature::Watch;
use serde::{Deserialize, Serialize};
use serde_with::skip_serializing_none;
use tsify::Tsify;

/// The input of [`price_interruption`]. The terms are as in [`InterruptionInput`].
#[derive(Debug, Clone, Default, Deserialize, Tsify)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub struct SiteCover {
    /// The annual sum insured.
    pub sum_insured: f64,
    /// The estimated maximum loss, as a share of it. If absent, it comes from `damage`.
    #[serde(default)]
    pub eml: Option<f64>,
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
    /// Under UK cover, how long the loss takes to fade after the restart.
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
    pub perils: Vec<SitePeril>,
    /// The durations of the perils that have none of their own.
    #[serde(default)]
    pub interruptions: Option<Interruptions>,
    /// The EML, and the damage of the perils that have none of their own.
    #[serde(default)]
    pub damage: Option<PastDamage>,
    /// The rows of the grid of other terms.
    #[serde(default)]
    pub waiting_periods: Vec<f64>,
    /// The indemnity periods in the columns of the table of premiums.
    #[serde(default)]
    pub indemnity_periods: Vec<f64>,
}

/// One cause of interruption. It has a base frequency, or else a frequency.
#[derive(Debug, Clone, Default, Deserialize, Tsify)]
#[serde(default, rename_all = "camelCase", deny_unknown_fields)]
pub struct SitePeril {
    /// What it is called.
    pub name: String,
    /// If absent, it is covered.
    pub covered: Option<bool>,
    /// Interruptions a year at this site.
    pub frequency: Option<f64>,
    /// Interruptions a year for each million of sum insured.
    pub frequency_per_million: Option<f64>,
    /// The mean damage, as a share of the EML. If absent, that of the past damage.
    pub damage_ratio: Option<f64>,
    /// Its coefficient of variation.
    pub damage_cv: Option<f64>,
    /// The class of past interruptions whose curve applies. If absent, all of them together.
    pub class: Option<Label>,
    /// Or else the family, the mean in years and the variation of its durations.
    pub duration: Option<WaitingTime>,
}

/// The result of [`price_interruption`].
#[skip_serializing_none]
#[derive(Debug, Clone, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct SitePrice {
    /// The premium under the site's own terms.
    pub site: InterruptionPremium,
    /// A row for each waiting period. None where it is no shorter than the indemnity period.
    #[tsify(type = "(number | null)[][]")]
    pub premiums: Vec<Vec<Option<f64>>>,
    /// By what share each of those exceeds the site's own.
    #[tsify(type = "(number | null)[][]")]
    pub changes: Vec<Vec<Option<f64>>>,
    /// What the past damage shows.
    pub damage: Option<Damage>,
    /// The credibility of each class's mean duration, in days.
    pub mean_days: Option<ClassRates>,
    /// How far the past interruptions reach.
    pub reach: Option<DataReach>,
    /// For each class, its chance of outlasting each of the tabulated durations.
    pub tabulated: Option<Vec<Vec<f64>>>,
    /// What to know before relying on the result.
    pub warnings: Vec<Warning>,
}

/// The durations that past interruptions tell of, in days.
#[derive(Debug, Clone, Copy, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct DataReach {
    /// The shortest waiting period. Frequencies are those of interruptions that outlast it.
    pub from: f64,
    /// The longest duration seen.
    pub to: f64,
    /// How many interruptions were still running, or cut off.
    pub unfinished: u32,
    /// Whether the curve goes on beyond the data, at the rate at which the longest interruptions ended.
    pub is_extended: bool,
}

/// Prices a site's cover from past interruptions, and under other waiting and indemnity periods.
///
/// ```
/// use tarifwerk::{Interruptions, SiteCover, SitePeril, price_interruption};
///
/// let perils = vec![SitePeril { frequency: Some(0.02), damage_ratio: Some(0.5), ..Default::default() }];
/// let interruptions = Some(Interruptions { durations: vec![73.0, 292.0], ..Default::default() });
/// let cover = SiteCover { sum_insured: 1e7, eml: Some(0.8), indemnity_period: 1.0, perils, interruptions, ..Default::default() };
/// assert!((price_interruption(&cover)?.site.premium - 40_000.0).abs() < 1e-6);
/// # Ok::<(), tarifwerk::Error>(())
/// ```
pub fn price_interruption(cover: &SiteCover) -> Result<SitePrice> {
    let integrals = Watch::start();
    let Resolved { input, curves, damage, mut warnings } = cover.resolved()?;
    let (site, priced) = (input.checked()?, interruption_premium(&input)?);
    warnings.extend(priced.warnings.iter().cloned());

    let row = |&waiting: &f64| {
        let premium = |indemnity| site.premium(&Periods { waiting, indemnity, ..site.periods });
        cover
            .indemnity_periods
            .iter()
            .map(|&indemnity| (waiting < indemnity).then(|| premium(indemnity)))
            .collect()
    };
    let premiums: Vec<Vec<Option<f64>>> = cover.waiting_periods.iter().map(row).collect();
    let change = |other: &Option<f64>| {
        other.map(|other| other / priced.premium - 1.0).filter(|change| change.is_finite())
    };
    let changes = premiums.iter().map(|row| row.iter().map(change).collect()).collect();

    let longest = curves.as_ref().map_or(f64::INFINITY, ClassCurves::longest);
    let reach = curves.as_ref().map(|curves| DataReach {
        from: curves.incomplete.as_ref().map_or(0.0, |own| own.seen_from),
        to: 365.0 * longest,
        unfinished: curves.incomplete.as_ref().map_or(0, |own| own.unfinished as u32),
        is_extended: curves.is_extended(),
    });
    if let Some(reach) =
        reach.filter(|reach| 365.0 * site.periods.waiting < reach.from * (1.0 - 1e-9))
    {
        warning!(
            warnings,
            "waitingPeriod",
            "below-waiting-seen",
            "No interruption shorter than {days:rough} days could be seen, so a shorter waiting period is priced too low.",
            days = reach.from
        );
    }
    if reach.is_some_and(|reach| reach.is_extended) {
        let effect = priced.premium
            - site.premium(&Periods {
                indemnity: longest.max(site.periods.waiting).min(cover.indemnity_period),
                ..site.periods
            });
        if effect > 0.005 * priced.premium {
            warning!(
                warnings,
                "indemnityPeriod",
                "curve-extrapolated",
                "The data end at {days:rough} days. The cover beyond that rests on an extrapolated curve, and costs {effect:rough}.",
                days = 365.0 * longest,
                effect
            );
        }
    } else if longest < cover.indemnity_period {
        warning!(
            warnings,
            "indemnityPeriod",
            "beyond-longest-duration/cover",
            "The indemnity period runs beyond the longest duration seen, {days:rough} days. The data puts no price on cover past that, which does not make it free.",
            days = 365.0 * longest
        );
    } else if cover.indemnity_periods.iter().any(|&period| longest < period) {
        warning!(
            warnings,
            "indemnityPeriods",
            "beyond-longest-duration/grid",
            "The grid's longer indemnity periods run beyond the longest duration seen, {days:rough} days. The data puts no price on cover past that, which does not make it free.",
            days = 365.0 * longest
        );
    }
    integrals.warn("perils", &mut warnings);
    let tabulated = curves
        .as_ref()
        .zip(cover.interruptions.as_ref())
        .map(|(curves, past)| curves.tabulated(&past.tabulated));
    Ok(SitePrice {
        tabulated: tabulated.transpose().map_err(|error| error.within("interruptions"))?,
        mean_days: curves.map(|curves| curves.mean_days),
        site: priced,
        reach,
        premiums,
        changes,
        damage,
        warnings,
    })
}

/// A cover with all that its data says filled in.
pub(super) struct Resolved {
    pub input: InterruptionInput,
    pub curves: Option<ClassCurves>,
    damage: Option<Damage>,
    warnings: Vec<Warning>,
}

impl SiteCover {
    pub(super) fn resolved(&self) -> Result<Resolved> {
        for (field, periods) in [
            ("waitingPeriods", &self.waiting_periods),
            ("indemnityPeriods", &self.indemnity_periods),
        ] {
            check::length(field, periods.len(), 0, 20)?;
            check::each(field, periods, |field, period| {
                check::between(field, check::non_negative(field, period)?, 0.0, 1_000.0)
            })?;
        }
        check::length("perils", self.perils.len(), 1, 100)?;
        let (mut of_durations, mut of_damage) = (Vec::new(), Vec::new());
        let curves =
            self.interruptions.as_ref().map(|past| ClassCurves::new(past, &mut of_durations));
        let curves = curves.transpose().map_err(|error| error.within("interruptions"))?;
        let damage = self.damage.as_ref().map(|past| damage_quantile(past, &mut of_damage));
        let damage = damage.transpose().map_err(|error| error.within("damage"))?;

        let peril = |(place, peril): (usize, &SitePeril)| {
            peril
                .resolved(curves.as_ref(), damage, self.loss_limit.is_some())
                .map_err(|error| error.within(place).within("perils"))
        };
        let Self {
            sum_insured,
            indemnity_period,
            waiting_period,
            franchise,
            stock_period,
            recovery_period,
            loss_limit,
            location_factor,
            catastrophe_loading,
            ..
        } = *self;
        let input = InterruptionInput {
            eml: self
                .eml
                .or(damage.map(|damage| damage.eml))
                .ok_or_else(|| error!("eml", "missing", "The value is missing."))?,
            perils: self.perils.iter().enumerate().map(peril).collect::<Result<_>>()?,
            sum_insured,
            indemnity_period,
            waiting_period,
            franchise,
            stock_period,
            recovery_period,
            loss_limit,
            location_factor,
            catastrophe_loading,
        };
        let of_durations = of_durations.into_iter().map(|warning| warning.within("interruptions"));
        let warnings = of_durations
            .chain(of_damage.into_iter().map(|warning| warning.within("damage")))
            .collect();
        Ok(Resolved { input, curves, damage, warnings })
    }
}

impl SitePeril {
    /// The spread of the damage matters only where a loss is `limited`.
    fn resolved(
        &self,
        curves: Option<&ClassCurves>,
        damage: Option<Damage>,
        limited: bool,
    ) -> Result<Peril> {
        let missing = |field| error!(field, "missing", "The value is missing.");
        let duration = match (&self.duration, curves) {
            (Some(typed), _) => Waits::new(typed)
                .map_err(|error| error.within("duration"))?
                .severity
                .scaled(typed.mean),
            (None, Some(curves)) => curves.severity(self.class.as_ref())?,
            (None, None) => return Err(missing("duration")),
        };
        let observed = damage.filter(|_| self.damage_ratio.is_none());
        let per_million = check::optional(
            "frequencyPerMillion",
            self.frequency_per_million,
            check::non_negative,
        )?;
        ensure!(
            self.frequency.or(per_million).is_some(),
            "frequency",
            "missing",
            "The value is missing."
        );
        Ok(Peril {
            name: self.name.clone(),
            covered: self.covered,
            frequency: self.frequency,
            base_frequency: per_million.map(|frequency| frequency / 1e6),
            damage_ratio: self
                .damage_ratio
                .or(observed.map(|damage| damage.mean))
                .ok_or_else(|| missing("damageRatio"))?,
            damage_cv: self.damage_cv.or(observed.filter(|_| limited).map(|damage| damage.cv)),
            duration,
        })
    }
}
