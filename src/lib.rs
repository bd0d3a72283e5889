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

#[cfg(target_arch = "wasm32")]
#[doc(hidden)]
pub mod bindings;
mod calculators;
mod common;
mod files;
mod legacy;
mod models;
mod numerics;
#[doc(hidden)]
mod report;
mod submission;

pub use calculators::classes::rating::{ClassRating, ClassTable, StructureEstimate, rate_classes};
pub use calculators::credibility::experience::{Capping, ExperienceYear};
pub use calculators::credibility::limited::{
    LimitedFluctuation, LimitedFluctuationInput, limited_fluctuation,
};
pub use calculators::credibility::periods::{TariffPeriods, TariffTest, test_tariff};
pub use calculators::credibility::portfolio::Portfolio;
pub use calculators::credibility::price::{CredibilityPrice, price_credibility};
pub use calculators::credibility::sequential::{
    Decision, SequentialInput, SequentialStep, SequentialTest, sequential_test,
};
pub use calculators::excess::doubt::bootstrap::*;
pub use calculators::excess::doubt::gearing::{Gearing, GearingCase};
pub use calculators::excess::doubt::maturity::Maturity;
pub use calculators::excess::from_file::*;
pub use calculators::excess::input::*;
pub use calculators::excess::price::*;
pub use calculators::excess::quote::claims::LayerClaim;
pub use calculators::excess::quote::figures::*;
pub use calculators::excess::quote::past_years::PastYear;
pub use calculators::excess::renewal::bridge::*;
pub use calculators::excess::renewal::matching::ClaimChange;
pub use calculators::excess::single_layer::{LayerInput, price_layer};
pub use calculators::interruption::class_curves::Interruptions;
pub use calculators::interruption::damage::{Damage, PastDamage};
pub use calculators::interruption::durations::{
    DurationCredibility, DurationCurve, DurationEstimator, DurationInput, duration_credibility,
};
pub use calculators::interruption::premium::{
    InterruptionInput, InterruptionPremium, Peril, PerilPremium, interruption_premium,
};
pub use calculators::interruption::price::*;
pub use calculators::interruption::product_limit::{
    DurationCurveInput, DurationSurvival, duration_curve,
};
pub use calculators::payback::events::PastLosses;
pub use calculators::payback::history::*;
pub use calculators::payback::period::{PayBackPeriod, PayBackPeriodInput, pay_back_period};
pub use calculators::payback::premium::{PayBack, PayBackInput, TermOutlook, pay_back};
pub use calculators::payback::price::*;
pub use calculators::refund::clause::{Refund, RefundInput, premium_refund};
pub use calculators::refund::design::Design;
pub use calculators::refund::group::Method;
pub use calculators::refund::moving_average::*;
pub use calculators::refund::price::*;
pub use calculators::refund::scheme::{Scheme, SchemePrice, SettledYear, price_scheme};
pub use calculators::refund::sharing::{ProfitShareInput, profit_share};
pub use common::error::{Error, Result, Warning};
pub use common::input;
pub use common::message::{MessageValue, MessageValues};
pub use common::notation::DecimalMark;
pub use common::notation::time_unit::TimeUnit;
pub use files::import::unused::{FilePart, Unused};
pub use files::options::{
    Block, Correction, Filter, Plan, ReadOptions, RoleColumns, Separator, SheetChoice,
    ValuationColumns, ValuedDown,
};
pub use files::roles::Role;
pub use files::table::findings::{Cause, ColumnKind, LeftOut, Problem, Question, QuestionKind};
pub use files::table::read::{CellValue, Column, ReadTableInput, Table, read_table};
pub use models::aggregate::{
    AggregateInput, AggregateLoss, GridReport, TailFigures, aggregate_loss,
};
pub use models::contract::account::ProfitShare;
pub use models::contract::annual_loss::{AnnualLoss, ReturnPeriod};
pub use models::contract::layer::{Layer, Swing};
pub use models::contract::layer_price::LayerPrice;
pub use models::contract::long_tail::{IndexClause, IndexClauseKind};
pub use models::contract::sharing::{Corridor, RefundTerms, Settlement, Sharing, Slide};
pub use models::credibility::{
    ClassRate, ClassRates, ClassRatesInput, Estimator, HierarchicalInput, HierarchicalRates,
    buhlmann_straub, hierarchical_credibility,
};
pub use models::credibility::{
    RegressionInput, RegressionRates, TrendRate, regression_credibility,
};
pub use models::exposure::{
    CurveFit, CurveFitInput, ExposureCurve, ExposureCurveInput, ExposureShares, exposure_curve,
    fit_exposure_curve,
};
pub use models::frequency::{CountSpread, Frequency};
pub use models::history::development::DevelopmentAge;
pub use models::history::schnieper::{Development, DevelopmentInput, develop_excess};
pub use models::history::triangle::TriangleRow;
pub use models::history::{ByYear, ClaimsHistory, Valuation};
pub use models::interval::Interval;
pub use models::loading::{Loading, Principle};
pub use models::loss_source::exposure::{BandLoss, ExposureRating, MethodComparison};
pub use models::loss_source::extrapolate::{ExtrapolateInput, Extrapolation, extrapolate_tail};
pub use models::loss_source::families::FamilyFit;
pub use models::loss_source::input::*;
pub use models::loss_source::limits::LimitProfile;
pub use models::loss_source::profile::RiskProfile;
pub use models::renewal::{LossChances, WaitFamily, WaitingTime};
pub use models::severity::fit::{
    Family, Fit, FitExceedancesInput, FitSeverityInput, fit_exceedances, fit_severity,
};
pub use models::severity::{Severity, TailCurve, TailCurveInput, TailPoint, tail_curve};
pub use submission::read::*;

/// What the page calls beyond the functions above. It is visible so that tests can reach it, and
/// is not part of the crate's interface.
#[doc(hidden)]
pub mod page {
    pub use crate::calculators::credibility::curves::*;
    pub use crate::calculators::credibility::proposal::*;
    pub use crate::calculators::excess::charts::*;
    pub use crate::calculators::excess::proposal::*;
    pub use crate::calculators::interruption::curves::*;
    pub use crate::calculators::new_work::*;
    pub use crate::calculators::payback::curves::*;
    pub use crate::calculators::refund::curves::*;
    pub use crate::calculators::refund::proposal::*;
    pub use crate::calculators::synthetic::*;
    pub use crate::common::notation::field::*;
    pub use crate::files::import::reading::*;
    pub use crate::files::workspace::*;
    pub use crate::legacy::open_workspace;
    pub use crate::report::chart::{DrawInput, Frame, draw};
    pub use crate::report::workbook::*;
    pub use crate::submission::context::*;
    pub use crate::submission::numbers::*;
    pub use crate::submission::review::*;
    pub use crate::submission::table::*;
    pub use crate::submission::typed::*;
}
