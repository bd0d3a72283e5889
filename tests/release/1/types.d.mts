export function init(): Promise<void>;
export default init;
export interface InputError extends Error {
    field: string;
    reason: string;
}
export function tailCurve(input: TailCurveInput): TailCurve;
export function fitSeverity(input: FitSeverityInput): Fit;
export function fitExceedances(input: FitExceedancesInput): Fit;
export function extrapolateTail(input: ExtrapolateInput): Extrapolation;
export function priceLayer(input: LayerInput): LayerPrice;
export function aggregateLoss(input: AggregateInput): AggregateLoss;
export function premiumRefund(input: RefundInput): Refund;
export function limitedFluctuation(input: LimitedFluctuationInput): LimitedFluctuation;
export function sequentialTest(input: SequentialInput): SequentialTest;
export function buhlmannStraub(input: ClassRatesInput): ClassRates;
export function hierarchicalCredibility(input: HierarchicalInput): HierarchicalRates;
export function durationCredibility(input: DurationInput): DurationCredibility;
export function interruptionPremium(input: InterruptionInput): InterruptionPremium;
export function payBack(input: PayBackInput): PayBack;
export function payBackPeriod(input: PayBackPeriodInput): PayBackPeriod;
export function readTable(input: ReadTableInput): Table;
export interface TailCurveInput {
    severity: Severity;
    count: number;
    points: ArrayLike<number>;
}
export interface TailCurve {
    points: TailPoint[];
    warnings: Warning[];
}
export interface FitSeverityInput {
    claims: ArrayLike<number>;
    threshold: number;
    family: Family;
    policyLimit?: number | undefined;
}
export interface Fit {
    severity: Severity;
    count: number;
    logLikelihood: number;
    aic: number;
    warnings: Warning[];
}
export interface FitExceedancesInput {
    points: ArrayLike<number>;
    counts: ArrayLike<number>;
    family: Family;
}
export interface ExtrapolateInput {
    severity: Severity;
    count: number;
    threshold: number;
}
export interface Extrapolation {
    severity: Severity;
    count: number;
    warnings: Warning[];
}
export interface LayerInput {
    severity: Severity;
    frequency: Frequency;
    attachment: number;
    limit?: number | undefined;
    inflation?: number | undefined;
    aggregateDeductible?: number | undefined;
    aggregateLimit?: number | undefined;
    reinstatements?: ArrayLike<number>;
    swing?: Swing | undefined;
}
export interface LayerPrice {
    expectedCount: number;
    expectedLoss: number;
    standardDeviation: number;
    basePremium: number;
    swingPremium?: number;
    warnings: Warning[];
}
export interface AggregateInput {
    severity: Severity;
    frequency: Frequency;
    attachment?: number | undefined;
    limit?: number | undefined;
    levels?: ArrayLike<number>;
    retentions?: ArrayLike<number>;
    step?: number | undefined;
    approximations?: boolean | undefined;
}
export interface AggregateLoss {
    mean: number;
    standardDeviation: number;
    quantiles: number[];
    tailMeans: number[];
    stopLoss: number[];
    grid?: GridReport;
    normal?: TailFigures;
    esscher?: TailFigures;
    warnings: Warning[];
}
export interface RefundInput {
    frequency: Frequency;
    severity?: Severity | undefined;
    method: Method;
    loading?: number | undefined;
    design: Design;
    trueCounts?: ArrayLike<number>;
}
export interface Refund {
    alpha: number;
    beta: number;
    loading: number;
    expectedRefund: number;
    standardDeviation: number;
    expectedUnder: number[];
    expectedLoss: number;
    grossPremium: number;
    leastNetPremium: number;
    margin: number;
    retention: number;
    chanceOfNoRefund: number;
    fictitiousCount: number;
    warnings: Warning[];
}
export interface LimitedFluctuationInput {
    probability?: number | undefined;
    tolerance?: number | undefined;
    standard?: number | undefined;
    severityCv?: number | undefined;
    dispersion?: number | undefined;
    frequency?: number | undefined;
    claims?: number | undefined;
    observedPremium?: number | undefined;
    priorPremium?: number | undefined;
}
export interface LimitedFluctuation {
    standardClaims: number;
    standardExposure?: number;
    credibility?: number;
    premium?: number;
    warnings: Warning[];
}
export interface SequentialInput {
    claims: ArrayLike<number>;
    exposures: ArrayLike<number>;
    frequency: number;
    alternative: number;
    wrongChange: number;
    wrongKeep: number;
}
export interface SequentialTest {
    decision: Decision;
    decidedIn?: number;
    lowerBound: number;
    upperBound: number;
    steps: SequentialStep[];
    warnings: Warning[];
}
export interface ClassRatesInput {
    classes: ArrayLike<string | number>;
    values?: ArrayLike<number | null>;
    totals?: ArrayLike<number | null>;
    weights?: ArrayLike<number | null>;
    estimator?: Estimator | undefined;
}
export interface ClassRates {
    collectiveMean: number;
    withinVariance: number;
    betweenVariance: number;
    coefficient: number;
    classes: ClassRate[];
    warnings: Warning[];
}
export interface HierarchicalInput {
    groups: ArrayLike<string | number>;
    classes: ArrayLike<string | number>;
    values?: ArrayLike<number | null>;
    totals?: ArrayLike<number | null>;
    weights?: ArrayLike<number | null>;
}
export interface HierarchicalRates {
    collectiveMean: number;
    groupVariance: number;
    classVariance: number;
    withinVariance: number;
    groups: ClassRate[];
    classes: ClassRate[];
    warnings: Warning[];
}
export interface DurationInput {
    classes: ArrayLike<string | number>;
    durations: ArrayLike<number | null>;
    thresholds: ArrayLike<number>;
    estimator: DurationEstimator;
    singleFactor?: boolean | undefined;
}
export interface DurationCredibility {
    thresholds: ClassRates[];
    curves: DurationCurve[];
    meanDuration: ClassRates;
    warnings: Warning[];
}
export interface InterruptionInput {
    sumInsured: number;
    eml: number;
    indemnityPeriod: number;
    waitingPeriod?: number | undefined;
    franchise?: boolean | undefined;
    stockPeriod?: number | undefined;
    recoveryPeriod?: number | undefined;
    lossLimit?: number | undefined;
    locationFactor?: number | undefined;
    catastropheLoading?: number | undefined;
    perils: Peril[];
}
export interface InterruptionPremium {
    premium: number;
    rate: number;
    frequency: number;
    severity: number;
    perils: PerilPremium[];
    warnings: Warning[];
}
export interface PayBackInput {
    meanLoss: number;
    lossSd: number;
    waitingTime: WaitingTime;
    term: number;
    start?: number | undefined;
    quietYears?: number | undefined;
    loading?: number | undefined;
    varianceLoading?: number | undefined;
    deviationLoading?: number | undefined;
}
export interface PayBack {
    netPremium: number;
    variance: number;
    expectedValuePremium: number;
    variancePremium: number;
    deviationPremium: number;
    chances: [number, number, number, number];
    atStart?: TermOutlook;
    afterQuiet?: TermOutlook;
    nbueBound?: number;
    hazardBound?: number;
    warnings: Warning[];
}
export interface PayBackPeriodInput {
    premium: number;
    meanLoss: number;
    term: number;
    lossSd?: number | undefined;
    family?: WaitFamily | undefined;
    cv?: number | undefined;
    loading?: number | undefined;
    varianceLoading?: number | undefined;
    deviationLoading?: number | undefined;
}
export interface PayBackPeriod {
    period: number;
    grossPeriod: number;
    warnings: Warning[];
}
export interface ReadTableInput {
    data: string | Uint8Array | ArrayBuffer;
    sheet?: SheetChoice | undefined;
    decimal?: DecimalMark | undefined;
    dayFirst?: boolean | undefined;
    headerRow?: number | undefined;
    separator?: Separator | undefined;
    encoding?: string | undefined;
}
export interface Table {
    columns: Column[];
    rows: number[];
    leftOut: LeftOut[];
    sheets: string[];
    sheet?: string;
    headerRow?: number;
    warnings: Warning[];
}
export type Severity = { family: "exponential"; threshold?: number; scale: number } | { family: "pareto"; threshold: number; alpha: number } | { family: "generalizedPareto"; threshold?: number; xi: number; sigma: number } | { family: "benktander1"; threshold: number; a: number; b: number } | { family: "benktander2"; threshold: number; a: number; b: number } | { family: "lognormal"; threshold?: number; mu: number; sigma: number } | { family: "gamma"; threshold?: number; shape: number; scale: number } | { family: "weibull"; threshold?: number; shape: number; scale: number } | { family: "piecewisePareto"; thresholds: number[]; alphas: number[] } | { family: "discrete"; values: ArrayLike<number>; probabilities: ArrayLike<number> } | { family: "mixture"; weights: number[]; components: Severity[] };
export interface TailPoint {
    amount: number;
    count: number;
    meanExcess: number;
    hazard: number;
    excessPremium: number;
}
export interface Warning {
    code: string;
    message: string;
}
export type Family = "pareto" | "benktander1" | "benktander2" | "generalizedPareto" | "lognormal" | "weibull" | "gamma" | "exponential";
export type Frequency = { family: "poisson"; mean: number } | { family: "negativeBinomial"; mean: number; shape: number } | { family: "binomial"; trials: number; probability: number };
export interface Swing {
    factor: number;
    minimum?: number | undefined;
    maximum?: number | undefined;
}
export interface GridReport {
    step: number;
    cells: number;
    lostMass: number;
    meanError: number;
    error: number;
}
export interface TailFigures {
    quantiles: number[];
    tailMeans: number[];
    stopLoss: number[];
}
export type Method = "exact" | "normal" | "esscher";
export type Design = { kind: "fixed"; alpha: number; beta: number } | { kind: "givenAlpha"; alpha: number } | { kind: "givenBeta"; beta: number } | { kind: "stable"; swing: number; probability: number } | { kind: "uniform" } | { kind: "tangent"; betaMargin?: number | undefined };
export type Decision = "keep" | "change" | "continue";
export interface SequentialStep {
    claims: number;
    expected: number;
    logRatio: number;
    decision: Decision;
}
export type Estimator = "standard" | "iterative" | "menn";
export interface ClassRate {
    name: Label;
    group?: Label;
    weight: number;
    mean?: number;
    credibility: number;
    estimate: number;
    standardError: number;
}
export type DurationEstimator = "menn" | "special";
export interface DurationCurve {
    name: Label;
    chances: number[];
}
export interface Peril {
    name: string;
    baseFrequency?: number | undefined;
    frequency?: number | undefined;
    damageRatio: number;
    damageCv?: number | undefined;
    duration: Severity;
    covered?: boolean | undefined;
}
export interface PerilPremium {
    name: string;
    covered: boolean;
    frequency: number;
    paidTime: number;
    severity: number;
    premium: number;
}
export interface WaitingTime {
    family: WaitFamily;
    mean: number;
    cv?: number | undefined;
}
export interface TermOutlook {
    expectedLoss: number;
    variance?: number;
    chances: [number, number, number, number];
}
export type WaitFamily = "exponential" | "gamma" | "weibull" | "lognormal";
export type SheetChoice = string | number;
export type DecimalMark = "." | ",";
export type Separator = "tab" | "semicolon" | "bar" | "comma" | "spaces" | "none";
export interface Column {
    name: string;
    kind: ColumnKind;
    values: (number | string | null)[];
    problems: Problem[];
    question?: Question;
}
export interface LeftOut {
    row: number;
    reason: string;
}
export type Label = number | string;
export type ColumnKind = "number" | "date" | "text" | "ambiguous";
export interface Problem {
    row: number;
    text: string;
}
export interface Question {
    kind: QuestionKind;
    row: number;
    text: string;
    readings: [string, string];
}
export type QuestionKind = "decimal" | "dayFirst";
