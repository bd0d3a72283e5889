//! Tarifwerk prices non-life insurance and reinsurance from thin data.
//!
//! Each calculation is a pure function from a typed input to a typed result. Shares are fractions,
//! times are years, and a missing limit is unlimited. A moment that does not exist is infinite, and
//! NaN never appears. Bad input gives an [`Error`] that names the field, and every result lists its
//! [`Warning`]s.
//!
//! Inputs gain optional fields over time, so end each with `..Default::default()`.
//!
//! ```
//! use tarifwerk::{Frequency, LayerInput, Severity, price_layer};
//!
//! // Benktander's French motor claims of 1966, and unlimited cover above 100,000.
//! let price = price_layer(&LayerInput {
//!     severity: Severity::Benktander2 { threshold: 100_000.0, a: 0.94, b: 0.6 },
//!     frequency: Frequency::Poisson { mean: 106.0 },
//!     attachment: 100_000.0,
//!     ..Default::default()
//! })?;
//! assert_eq!(price.expected_loss.round(), (106.0_f64 * 100_000.0 / 0.94).round());
//! # Ok::<(), tarifwerk::Error>(())
//! ```

mod aggregate;
#[cfg(target_arch = "wasm32")]
#[doc(hidden)]
pub mod bindings;
#[doc(hidden)]
mod chart;
mod check;
mod credibility;
mod error;
mod excess;
mod frequency;
pub mod input;
mod interruption;
mod notation;
mod numerics;
mod payback;
mod refund;
mod renewal;
#[doc(hidden)]
mod report;
mod severity;
#[doc(hidden)]
mod synthetic;
mod table;
mod words;
#[doc(hidden)]
mod workspace;

pub use aggregate::{AggregateInput, AggregateLoss, GridReport, TailFigures, aggregate_loss};
pub use credibility::{
    ClassRate, ClassRates, ClassRatesInput, Decision, Estimator, HierarchicalInput,
    HierarchicalRates, LimitedFluctuation, LimitedFluctuationInput, SequentialInput,
    SequentialStep, SequentialTest, buhlmann_straub, hierarchical_credibility, limited_fluctuation,
    sequential_test,
};
pub use error::{Error, Result, Warning};
pub use excess::Swing;
pub use excess::{
    ExtrapolateInput, Extrapolation, LayerInput, LayerPrice, extrapolate_tail, price_layer,
};
pub use frequency::Frequency;
pub use interruption::{
    DurationCredibility, DurationCurve, DurationEstimator, DurationInput, InterruptionInput,
    InterruptionPremium, Peril, PerilPremium, duration_credibility, interruption_premium,
};
pub use notation::DecimalMark;
pub use payback::{
    PayBack, PayBackInput, PayBackPeriod, PayBackPeriodInput, TermOutlook, pay_back,
    pay_back_period,
};
pub use refund::{Design, Method, Refund, RefundInput, premium_refund};
pub use renewal::{WaitFamily, WaitingTime};
pub use severity::fit::{
    Family, Fit, FitExceedancesInput, FitSeverityInput, fit_exceedances, fit_severity,
};
pub use severity::{Severity, TailCurve, TailCurveInput, TailPoint, tail_curve};
pub use table::{
    CellValue, Column, ColumnKind, LeftOut, Problem, Question, QuestionKind, ReadTableInput,
    Separator, SheetChoice, Table, read_table,
};

/// What the page calls beyond the functions above. It is visible so that tests can reach it, and
/// is not part of the crate's interface.
#[doc(hidden)]
pub mod page {
    pub use crate::chart::{DrawInput, Frame, draw};
    pub use crate::credibility::study::*;
    pub use crate::excess::bootstrap::*;
    pub use crate::excess::burning_cost::*;
    pub use crate::excess::programme::*;
    pub use crate::excess::suggest::*;
    pub use crate::excess::tail_study::*;
    pub use crate::interruption::curves::*;
    pub use crate::interruption::damage::*;
    pub use crate::interruption::discounts::*;
    pub use crate::notation::field::*;
    pub use crate::payback::history::*;
    pub use crate::payback::study::*;
    pub use crate::refund::moving_average::*;
    pub use crate::refund::study::*;
    pub use crate::report::*;

    pub use crate::synthetic::*;
    pub use crate::table::import::*;
    pub use crate::workspace::*;
}
