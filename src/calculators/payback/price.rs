//! From a period, a quote or a list of losses to the price of cover.

use super::events::PastLosses;
use super::history::{LossHistory, loss_history};
use super::period::{PayBackPeriod, PayBackPeriodInput, pay_back_period};
use super::premium::{PayBack, PayBackInput, pay_back};
use crate::common::check;
use crate::common::error::{Error, Result, Warning, ensure, error, warning};
use crate::models::loading::Principle;
use crate::models::renewal::{WaitFamily, WaitingTime};
use serde::{Deserialize, Serialize};
use serde_with::skip_serializing_none;
use tsify::Tsify;

/// The input of [`price_pay_back`]. It takes `figures` or `losses`.
#[derive(Debug, Clone, Default, Deserialize, Tsify)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub struct PayBackCover {
    /// The length of the cover, in years.
    pub term: f64,
    /// What is known of a loss, and of how often one comes.
    #[serde(default)]
    pub figures: Option<LossFigures>,
    /// Past losses, from which that is estimated.
    #[serde(default)]
    pub losses: Option<PastLosses>,
    /// The years from a known loss to the start of the term, whatever happened in between.
    #[serde(default)]
    pub start: Option<f64>,
    /// The years from the last loss to the start of the term. With losses, as they show it.
    #[serde(default)]
    pub quiet_years: Option<f64>,
    /// What the loading is in proportion to.
    #[serde(default)]
    pub principle: Principle,
    /// The factor on that.
    #[serde(default)]
    pub loading: f64,
}

/// A loss, and one of `period`, `quoted_premium` and `quoted_rate`.
#[derive(Debug, Clone, Copy, Default, Deserialize, Tsify)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub struct LossFigures {
    /// The mean size of a loss.
    pub mean_loss: f64,
    /// Its standard deviation.
    #[serde(default)]
    pub loss_sd: f64,
    /// What the rate on line refers to. If absent, the mean loss.
    #[serde(default)]
    pub limit: Option<f64>,
    /// The mean wait for a loss.
    #[serde(default)]
    pub period: Option<f64>,
    /// A loaded premium for the whole term, which implies the period.
    #[serde(default)]
    pub quoted_premium: Option<f64>,
    /// A quote as a yearly rate on line, from which the pay-back period follows.
    #[serde(default)]
    pub quoted_rate: Option<f64>,
    /// The family of the waits.
    #[serde(default)]
    pub family: WaitFamily,
    /// The coefficient of variation of the waits.
    #[serde(default)]
    pub cv: Option<f64>,
}

/// The result of [`price_pay_back`].
#[skip_serializing_none]
#[derive(Debug, Clone, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct PayBackPrice {
    /// The loaded premium for a term in the long run.
    pub premium: f64,
    /// This very term, where the time since the last loss is known and matters.
    pub this_term: Option<ThisTerm>,
    /// The premium over the limit and the term.
    pub rate_on_line: Option<f64>,
    /// The chance of a loss within the term, in the long run.
    pub chance_of_loss: f64,
    /// The mean size of a loss.
    pub mean_loss: f64,
    /// The waits that were priced with. Their mean is the pay-back period.
    pub waiting_time: WaitingTime,
    /// The quiet spell that was priced with.
    pub quiet_years: Option<f64>,
    /// The net premium, and what follows from knowing more.
    pub net: PayBack,
    /// What the past losses show.
    pub history: Option<LossHistory>,
    /// What the quote implies.
    pub implied: Option<PayBackPeriod>,
    /// What to know before relying on the result.
    pub warnings: Vec<Warning>,
}

/// A term after its quiet spell or, without one, from its start after a loss.
#[skip_serializing_none]
#[derive(Debug, Clone, Copy, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct ThisTerm {
    /// The expected sum of its losses.
    pub expected_loss: f64,
    /// That, loaded. After a quiet spell the variance is taken to grow with the expected loss.
    pub premium: f64,
    /// The premium over the limit and the term.
    pub rate_on_line: Option<f64>,
    /// The chance of a loss within it.
    pub chance_of_loss: f64,
}

/// Prices cover for a rare loss, from figures or from past losses.
///
/// ```
/// use tarifwerk::{LossFigures, PayBackCover, price_pay_back};
///
/// let figures = Some(LossFigures { mean_loss: 1e7, period: Some(25.0), ..Default::default() });
/// let price = price_pay_back(&PayBackCover { term: 1.0, figures, loading: 0.25, ..Default::default() })?;
/// assert_eq!(price.rate_on_line, Some(0.05));
/// # Ok::<(), tarifwerk::Error>(())
/// ```
pub fn price_pay_back(cover: &PayBackCover) -> Result<PayBackPrice> {
    let Basis { input, limit, history, implied } = cover.basis()?;
    let net = pay_back(&input).map_err(in_figures)?;
    let premium = match cover.principle {
        Principle::ExpectedValue => net.expected_value_premium,
        Principle::StandardDeviation => net.deviation_premium,
        Principle::Variance => net.variance_premium,
    };
    let on_line = |premium: f64| {
        limit.map(|limit| premium / limit / cover.term).filter(|rate| !rate.is_nan())
    };
    let outlook = net.after_quiet.as_ref().or(net.at_start.as_ref());
    let this_term =
        outlook.filter(|_| input.waiting_time.family != WaitFamily::Exponential).map(|own| {
            let variance =
                own.variance.unwrap_or(net.variance * own.expected_loss / net.net_premium);
            let added = input.loadings(own.expected_loss, variance)?;
            let premium =
                own.expected_loss + added.expected_value + added.variance + added.deviation;
            Ok(ThisTerm {
                expected_loss: own.expected_loss,
                premium,
                rate_on_line: on_line(premium),
                chance_of_loss: 1.0 - own.chance_of.none,
            })
        });
    let this_term = this_term.transpose()?;
    let of_losses = history.iter().flat_map(|history| history.warnings.clone());
    let mut warnings: Vec<Warning> =
        of_losses.map(|warning| warning.within("losses")).chain(net.warnings.clone()).collect();
    match this_term {
        Some(own) if own.expected_loss > premium => warning!(
            warnings,
            "quietYears",
            "term-above-premium",
            "This term is expected to cost {loss:rough}, which is more than the long-run premium of {premium:rough} with its loading.",
            loss = own.expected_loss,
            premium
        ),
        Some(own) if own.expected_loss < 0.5 * net.net_premium => warning!(
            warnings,
            "quietYears",
            "term-far-below",
            "This term costs less than half of the long-run {premium:rough}. That rests wholly on the family of the waits.",
            premium = net.net_premium
        ),
        _ => {}
    }
    Ok(PayBackPrice {
        premium,
        this_term,
        rate_on_line: on_line(premium),
        chance_of_loss: net.chance_of.one + net.chance_of.two + net.chance_of.more,
        mean_loss: input.mean_loss,
        waiting_time: input.waiting_time,
        quiet_years: input.quiet_years,
        warnings,
        net,
        history,
        implied,
    })
}

pub(super) struct Basis {
    pub input: PayBackInput,
    limit: Option<f64>,
    pub history: Option<LossHistory>,
    implied: Option<PayBackPeriod>,
}

/// An error of Kremer's own functions, under the name that its field has here.
fn in_figures(error: Error) -> Error {
    match error.field.as_str() {
        "meanLoss" | "lossSd" | "cv" => error.within("figures"),
        "waitingTime.mean" => error.at("figures.period"),
        "waitingTime.cv" => error.at("figures.cv"),
        _ => error,
    }
}

impl PayBackCover {
    pub(super) fn basis(&self) -> Result<Basis> {
        check::non_negative("loading", self.loading)?;
        let factor = |principle| (self.principle == principle).then_some(self.loading);
        let terms = PayBackInput {
            term: self.term,
            start: self.start,
            quiet_years: self.quiet_years,
            loading: factor(Principle::ExpectedValue),
            variance_loading: factor(Principle::Variance),
            deviation_loading: factor(Principle::StandardDeviation),
            ..PayBackInput::default()
        };
        match (&self.figures, &self.losses) {
            (Some(figures), None) => figures.basis(terms),
            (None, Some(losses)) => {
                let history = loss_history(losses).map_err(|error| error.within("losses"))?;
                let input = PayBackInput {
                    mean_loss: history.mean_loss,
                    loss_sd: history.loss_sd,
                    waiting_time: WaitingTime {
                        family: history.family,
                        mean: history.period,
                        cv: Some(history.cv),
                    },
                    quiet_years: self
                        .quiet_years
                        .or(Some(history.quiet_years).filter(|&years| years > 0.0)),
                    ..terms
                };
                Ok(Basis { input, limit: losses.limit, history: Some(history), implied: None })
            }
            _ => Err(error!("figures", "figures-or-losses", "Give figures or losses.")),
        }
    }
}

impl LossFigures {
    fn basis(&self, terms: PayBackInput) -> Result<Basis> {
        let Self { mean_loss, loss_sd, family, cv, .. } = *self;
        let limit = self.limit.unwrap_or(mean_loss);
        ensure!(
            limit >= check::positive("figures.meanLoss", mean_loss)? * (1.0 - 1e-6),
            "figures.limit",
            "limit-below-loss",
            "The limit must be at least the mean loss."
        );
        let PayBackInput { term, loading, variance_loading, deviation_loading, .. } = terms;
        let imply = |premium, field| {
            let (loss_sd, family) = (Some(loss_sd), Some(family));
            pay_back_period(&PayBackPeriodInput {
                premium,
                mean_loss,
                term,
                loss_sd,
                family,
                cv,
                loading,
                variance_loading,
                deviation_loading,
            })
            .map_err(|error| {
                if error.field == "premium" { error.at(field) } else { in_figures(error) }
            })
        };
        let implied = match (self.period, self.quoted_premium, self.quoted_rate) {
            (Some(_), None, None) => None,
            (None, Some(premium), None) => Some(imply(premium, "figures.quotedPremium")?),
            (None, None, Some(rate)) => Some(imply(rate * limit * term, "figures.quotedRate")?),
            _ => {
                return Err(error!(
                    "figures.period",
                    "period-or-quote", "Give one of a period, a quoted premium and a quoted rate."
                ));
            }
        };
        let mean =
            self.period.or(implied.as_ref().map(|implied| implied.period)).unwrap_or_default();
        let input = PayBackInput {
            mean_loss,
            loss_sd,
            waiting_time: WaitingTime { family, mean, cv },
            ..terms
        };
        Ok(Basis { input, limit: Some(limit), history: None, implied })
    }
}
