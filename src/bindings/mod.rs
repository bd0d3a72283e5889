//! The wasm exports. Each converts its input, calls a pure function, and converts the result.

mod convert;

use crate::page::*;
use crate::*;
use convert::{from_js, to_js};
use plotters_canvas::CanvasBackend;
use tsify::Ts;
use wasm_bindgen::prelude::*;
use web_sys::HtmlCanvasElement;

macro_rules! export {
    ($($(#[$doc:meta])* $name:ident = $function:ident($input:ty) -> $output:ty;)*) => {$(
        $(#[$doc])*
        #[wasm_bindgen]
        #[allow(non_snake_case, reason = "the name is JavaScript's")]
        pub fn $name(input: Ts<$input>) -> std::result::Result<Ts<$output>, JsValue> {
            // The untyped copy is dropped before the work begins.
            let input = from_js(&input.js_value());
            to_js(input.and_then(|input| $function(&input)))
        }
    )*};
}

// The package's functions.
export! {
    /// Describes a tail at each of some amounts.
    tailCurve = tail_curve(TailCurveInput) -> TailCurve;
    /// Fits a family to the claims above a threshold.
    fitSeverity = fit_severity(FitSeverityInput) -> Fit;
    /// Fits a family to a table of counts above amounts.
    fitExceedances = fit_exceedances(FitExceedancesInput) -> Fit;
    /// Extends a Pareto or Benktander tail to a lower threshold.
    extrapolateTail = extrapolate_tail(ExtrapolateInput) -> Extrapolation;
    /// Prices an excess-of-loss layer, with its annual terms.
    priceLayer = price_layer(LayerInput) -> LayerPrice;
    /// Gives quantiles, tail means and stop-loss premiums of the year's total.
    aggregateLoss = aggregate_loss(AggregateInput) -> AggregateLoss;
    /// Evaluates a refund clause, or finds a fair one.
    premiumRefund = premium_refund(RefundInput) -> Refund;
    /// Gives the standard for full credibility, and the credibility of fewer claims.
    limitedFluctuation = limited_fluctuation(LimitedFluctuationInput) -> LimitedFluctuation;
    /// Tests a tariff's claim frequency period by period.
    sequentialTest = sequential_test(SequentialInput) -> SequentialTest;
    /// Estimates each class's rate.
    buhlmannStraub = buhlmann_straub(ClassRatesInput) -> ClassRates;
    /// Estimates the rates of classes within groups.
    hierarchicalCredibility = hierarchical_credibility(HierarchicalInput) -> HierarchicalRates;
    /// Estimates each class's chance that an interruption outlasts each threshold.
    durationCredibility = duration_credibility(DurationInput) -> DurationCredibility;
    /// Prices business-interruption cover for a site.
    interruptionPremium = interruption_premium(InterruptionInput) -> InterruptionPremium;
    /// Prices cover for a loss that comes once in many years.
    payBack = pay_back(PayBackInput) -> PayBack;
    /// Finds the pay-back period that a premium implies.
    payBackPeriod = pay_back_period(PayBackPeriodInput) -> PayBackPeriod;
    /// Reads CSV, text, pasted cells or a workbook into typed columns.
    readTable = read_table(ReadTableInput) -> Table;
}

// What only the page calls.
export! {
    resampleLosses = resample_losses(ResampleInput) -> Resamples;
    resampleInterval = resample_interval(IntervalInput) -> Interval;
    studyRefund = study_refund(RefundStudyInput) -> RefundStudy;
    movingAverageRate = moving_average_rate(MovingAverageInput) -> MovingAverage;
    studyCredibility = study_credibility(CredibilityStudyInput) -> CredibilityStudy;
    durationCurves = duration_curves(CurvesInput) -> DurationCurves;
    damageQuantile = damage_quantile(DamageInput) -> Damage;
    typedDuration = typed_duration(WaitingTime) -> Severity;
    discountGrid = discount_grid(DiscountsInput) -> Discounts;
    studyPayBack = study_pay_back(PayBackInput) -> PayBackStudy;
    studyLossHistory = study_loss_history(LossHistoryInput) -> LossHistory;
    writeWorkbook = write_workbook(WorkbookInput) -> WorkbookFile;
    readField = read_field(FieldInput) -> FieldReading;
    importTable = import_table(ImportInput) -> Import;
    openWorkspace = open_workspace(OpenInput) -> Workspace;
    syntheticTable = synthetic_table(SyntheticInput) -> SyntheticTable;
    suggestLayer = suggest_layer(SuggestInput) -> Suggestion;
    studyClaims = study_claims(ClaimsStudyInput) -> TailStudy;
    studyCounts = study_counts(CountsStudyInput) -> TailStudy;
    studyParameters = study_parameters(ParametersStudyInput) -> TailStudy;
    priceProgramme = price_programme(ProgrammeInput) -> Programme;
    burningCost = burning_cost(BurningCostInput) -> BurningCost;
}

/// Draws a chart over the whole of a canvas.
#[wasm_bindgen(js_name = drawChart)]
pub fn draw_chart(
    input: Ts<DrawInput>,
    canvas: HtmlCanvasElement,
) -> std::result::Result<Ts<Frame>, JsValue> {
    let backend = CanvasBackend::with_canvas_object(canvas)
        .ok_or_else(|| Error::new("canvas", "cannot be drawn on"));
    to_js(from_js(&input.js_value()).and_then(|input| draw(backend?, &input)))
}
