//! The pay-back premium, and what a term is expected to cost when more is known than the long run.

use crate::common::check;
use crate::common::error::{Result, Warning, ensure};
use crate::models::renewal::{Count, LossChances, Renewal, Since, WaitingTime, Waits};
use crate::numerics::quadrature::Watch;
use serde::{Deserialize, Serialize};
use serde_with::skip_serializing_none;
use tsify::Tsify;

/// The longest term, start or quiet spell, in pay-back periods.
pub(super) const MOST_PERIODS: f64 = 1_000.0;

/// The input of [`pay_back`].
#[derive(Debug, Clone, Copy, Default, Deserialize, Tsify)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub struct PayBackInput {
    /// The mean size of a loss.
    pub mean_loss: f64,
    /// Its standard deviation.
    pub loss_sd: f64,
    /// The wait between losses, whose mean is the pay-back period.
    pub waiting_time: WaitingTime,
    /// The length of the cover, in years.
    pub term: f64,
    /// The years from a known loss to the start of the term, whatever happened in between.
    #[serde(default)]
    pub start: Option<f64>,
    /// The years from the last loss to the start of the term.
    #[serde(default)]
    pub quiet_years: Option<f64>,
    /// The loading as a share of the net premium.
    #[serde(default)]
    pub loading: Option<f64>,
    /// The loading as a multiple of the variance.
    #[serde(default)]
    pub variance_loading: Option<f64>,
    /// The loading as a multiple of the standard deviation.
    #[serde(default)]
    pub deviation_loading: Option<f64>,
}

/// The result of [`pay_back`]. Every figure is for the whole term.
#[skip_serializing_none]
#[derive(Debug, Clone, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct PayBack {
    /// The term times the mean loss, over the pay-back period.
    pub net_premium: f64,
    /// The variance of the term's losses in the long run.
    pub variance: f64,
    /// The net premium with the expected-value loading.
    pub expected_value_premium: f64,
    /// The net premium with the variance loading.
    pub variance_premium: f64,
    /// The net premium with the standard-deviation loading.
    pub deviation_premium: f64,
    /// How many losses the term has in the long run.
    pub chance_of: LossChances,
    /// The chances of no loss, of one, of two and of more, as a list.
    pub chances: [f64; 4],
    /// The term that begins `start` years after a loss.
    pub at_start: Option<TermOutlook>,
    /// The term that begins after the quiet years.
    pub after_quiet: Option<TermOutlook>,
    /// Theorem 3a: no start has a greater expected loss. Absent unless waits are new better than used.
    pub nbue_bound: Option<f64>,
    /// Theorem 3b, likewise. Absent unless the hazard stays above some positive level.
    pub hazard_bound: Option<f64>,
    /// What to know before relying on the result.
    pub warnings: Vec<Warning>,
}

/// A term of which more is known than the long run.
#[skip_serializing_none]
#[derive(Debug, Clone, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct TermOutlook {
    /// The expected sum of its losses.
    pub expected_loss: f64,
    /// The variance of that sum. Absent after a quiet spell.
    pub variance: Option<f64>,
    /// How many losses it has.
    pub chance_of: LossChances,
    /// The chances of no loss, of one, of two and of more, as a list.
    pub chances: [f64; 4],
}

/// Prices cover for a loss that comes once in many years.
///
/// ```
/// use tarifwerk::{PayBackInput, WaitingTime, pay_back};
///
/// let waiting_time = WaitingTime { mean: 25.0, ..Default::default() };
/// let price = pay_back(&PayBackInput { mean_loss: 1e7, waiting_time, term: 1.0, ..Default::default() })?;
/// assert_eq!(price.net_premium, 400_000.0);
/// # Ok::<(), tarifwerk::Error>(())
/// ```
pub fn pay_back(input: &PayBackInput) -> Result<PayBack> {
    let integrals = Watch::start();
    let InPeriods { waits, term, start, .. } = input.in_periods()?;
    let mut price = input.priced(&Renewal::new(waits, start + term))?;
    integrals.warn("waitingTime", &mut price.warnings);
    Ok(price)
}

/// The times of an input, in pay-back periods.
pub(super) struct InPeriods {
    pub waits: Waits,
    pub term: f64,
    pub start: f64,
    pub quiet: f64,
}

/// What each of the three principles adds to the net premium.
#[derive(Default)]
pub(super) struct Loadings {
    pub expected_value: f64,
    pub variance: f64,
    pub deviation: f64,
}

impl PayBackInput {
    pub(super) fn in_periods(&self) -> Result<InPeriods> {
        let waits = Waits::new(&self.waiting_time).map_err(|error| error.within("waitingTime"))?;
        check::positive("meanLoss", self.mean_loss)?;
        check::non_negative("lossSd", self.loss_sd)?;
        let periods = |field: &str, years: f64| {
            let periods = check::non_negative(field, years)? / self.waiting_time.mean;
            ensure!(
                periods <= MOST_PERIODS,
                field,
                "too-many-periods",
                "The time must be at most 1,000 pay-back periods."
            );
            Ok(periods)
        };
        let term = periods("term", check::positive("term", self.term)?)?;
        ensure!(
            term >= 1e-7,
            "term",
            "term-too-short",
            "The term must be at least a ten-millionth of the pay-back period."
        );
        let start = periods("start", self.start.unwrap_or(0.0))?;
        let quiet = periods("quietYears", self.quiet_years.unwrap_or(0.0))?;
        Ok(InPeriods { waits, term, start, quiet })
    }

    pub(super) fn variance(&self, count: Count) -> Option<f64> {
        Some(count.mean * self.loss_sd.powi(2) + count.variance? * self.mean_loss.powi(2))
    }

    pub(super) fn loadings(&self, net_premium: f64, variance: f64) -> Result<Loadings> {
        let factor = |field, value: Option<f64>| check::non_negative(field, value.unwrap_or(0.0));
        Ok(Loadings {
            expected_value: factor("loading", self.loading)? * net_premium,
            variance: factor("varianceLoading", self.variance_loading)? * variance,
            deviation: factor("deviationLoading", self.deviation_loading)? * variance.sqrt(),
        })
    }

    /// The `renewal` must reach to the end of the term that has a start.
    fn priced(&self, renewal: &Renewal) -> Result<PayBack> {
        let InPeriods { waits, term, start, quiet } = self.in_periods()?;
        let net_premium = self.term * self.mean_loss / self.waiting_time.mean;
        let variance = self.variance(renewal.count(Since::Ever, term)).unwrap_or(0.0);
        let loadings = self.loadings(net_premium, variance)?;
        let long_run = renewal.chances(Since::Ever, term);
        let outlook = |since: Since| {
            let (count, chances) = (renewal.count(since, term), renewal.chances(since, term));
            TermOutlook {
                expected_loss: count.mean * self.mean_loss,
                variance: self.variance(count),
                chance_of: chances,
                chances: chances.in_order(),
            }
        };
        Ok(PayBack {
            net_premium,
            variance,
            expected_value_premium: net_premium + loadings.expected_value,
            variance_premium: net_premium + loadings.variance,
            deviation_premium: net_premium + loadings.deviation,
            chance_of: long_run,
            chances: long_run.in_order(),
            at_start: self.start.map(|_| outlook(Since::Loss(start))),
            after_quiet: self.quiet_years.map(|_| outlook(Since::LastLoss(quiet))),
            nbue_bound: waits.is_new_better_than_used().then_some(net_premium + self.mean_loss),
            hazard_bound: waits.hazard_range().map(|hazard| {
                net_premium + self.mean_loss * (1.0 / hazard.start() - 1.0 / hazard.end())
            }),
            warnings: Vec::new(),
        })
    }
}
