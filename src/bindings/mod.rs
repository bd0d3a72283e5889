//! The wasm exports. Each converts its input, calls a pure function, and converts the result.

mod class_rates;
mod convert;

pub use class_rates::buhlmannStraub;

use crate::common::error::error;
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
    /// Reads a submission and prices it, as the page does with a file that is dropped on it.
    priceSubmission = price_submission(PriceSubmissionInput) -> SubmissionPrice;
    /// Prices every layer of a treaty, from claims, counts or parameters.
    priceTreaty = price_treaty(TreatyInput) -> TreatyPrice;
    /// Leads from last year's price of a treaty to this year's, one cause at a time.
    bridgeTreaty = bridge_treaty(BridgeInput) -> Bridge;
    /// Draws a treaty's claims anew, and prices it again on each resample.
    resampleTreaty = resample_treaty(ResampleInput) -> Resamples;
    /// Gives the percentile interval of resampled losses.
    resampleInterval = resample_interval(IntervalInput) -> ResampledInterval;
    /// Prices cover for a rare loss, from figures or from past losses.
    pricePayBack = price_pay_back(PayBackCover) -> PayBackPrice;
    /// Finds or evaluates a refund clause, and compares it with the optimal ones.
    priceRefund = price_refund(RefundScheme) -> RefundPrice;
    /// Prices a refund, a sliding commission and a loss corridor, over one year or several.
    profitShare = profit_share(ProfitShareInput) -> ProfitShare;
    /// Prices those on a scheme's own claims, and says what they would have paid.
    priceScheme = price_scheme(Scheme) -> SchemePrice;
    /// Projects each class's rate along a trend.
    regressionCredibility = regression_credibility(RegressionInput) -> RegressionRates;
    /// Gives the chance of lasting longer, from interruptions that may be unfinished or seen only after a wait.
    durationCurve = duration_curve(DurationCurveInput) -> DurationSurvival;
    /// Rates a group by its own average loss rate, between a floor and a cap.
    movingAverageRate = moving_average_rate(MovingAverageInput) -> MovingAverage;
    /// Says how far a portfolio's experience moves its tariff.
    priceCredibility = price_credibility(Portfolio) -> CredibilityPrice;
    /// Tests a tariff on a table of periods.
    testTariff = test_tariff(TariffPeriods) -> TariffTest;
    /// Estimates each class's rate, on one level or on two.
    rateClasses = rate_classes(ClassTable) -> ClassRating;
    /// Prices a site's cover from past interruptions, and under other periods.
    priceInterruption = price_interruption(SiteCover) -> SitePrice;
    /// Describes a tail at each of some amounts.
    tailCurve = tail_curve(TailCurveInput) -> TailCurve;
    /// Fits a family to the claims above a threshold.
    fitSeverity = fit_severity(FitSeverityInput) -> Fit;
    /// Fits a family to a table of counts above amounts.
    fitExceedances = fit_exceedances(FitExceedancesInput) -> Fit;
    /// Extends a Pareto or Benktander tail to a lower threshold.
    extrapolateTail = extrapolate_tail(ExtrapolateInput) -> Extrapolation;
    /// Develops excess claims by Schnieper's method.
    developExcess = develop_excess(DevelopmentInput) -> Development;
    /// Gives the share of a risk's expected loss that lies below each share of its size.
    exposureCurve = exposure_curve(ExposureCurveInput) -> ExposureShares;
    /// Fits one of Bernegger's curves to losses and their sums insured.
    fitExposureCurve = fit_exposure_curve(CurveFitInput) -> CurveFit;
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
    /// Reads a broker's submission into the input of `priceTreaty`.
    readSubmission = read_submission(SubmissionInput) -> Submission;
    /// Reads CSV, text, pasted cells or a workbook into typed columns.
    readTable = read_table(ReadTableInput) -> Table;
}

// What only the page calls, to draw, to fill its form and to save.
export! {
    treatyCurves = treaty_curves(TreatyCurvesInput) -> TreatyCurves;
    payBackCurves = pay_back_curves(PayBackCover) -> PayBackCurves;
    refundCurves = refund_curves(RefundScheme) -> RefundCurves;
    credibilityCurve = credibility_curve(CredibilityCurveInput) -> CredibilityCurve;
    interruptionCurves = interruption_curves(SiteCover) -> InterruptionCurves;
    writeWorkbook = write_workbook(WorkbookInput) -> WorkbookFile;
    readField = read_field(FieldInput) -> FieldReading;
    importTable = import_table(ImportInput) -> Import;
        reviewFile = review_file(ReviewInput) -> Review;
    readLayers = read_layers(LayersText) -> TypedLayers;
    claimNumbers = claim_numbers(NumbersInput) -> ClaimNumbers;
    newWork = new_work(NoInput) -> NewWork;
    proposeTreaty = propose_treaty(TreatyFile) -> TreatyProposal;
    proposeScheme = propose_scheme(ListInFile) -> SchemeProposal;
    proposePortfolio = propose_portfolio(ListInFile) -> PortfolioProposal;
    fitListedCurve = fit_listed_curve(CurveFitInput) -> CurveFit;
    openWorkspace = open_workspace(OpenInput) -> Workspace;
    syntheticTable = synthetic_table(SyntheticInput) -> SyntheticTable;
    syntheticSubmission = synthetic_submission(NoInput) -> WorkbookFile;
}

/// Draws a chart over the whole of a canvas.
#[wasm_bindgen(js_name = drawChart)]
pub fn draw_chart(
    input: Ts<DrawInput>,
    canvas: HtmlCanvasElement,
) -> std::result::Result<Ts<Frame>, JsValue> {
    let backend = CanvasBackend::with_canvas_object(canvas)
        .ok_or_else(|| error!("canvas", "no-canvas", "The canvas cannot be drawn on."));
    to_js(from_js(&input.js_value()).and_then(|input| draw(backend?, &input)))
}
