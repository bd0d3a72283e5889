export function init(): Promise<void>;
export default init;
export interface InputError extends Error, Refusal {}
export type WithColumns<T> = T extends string | Uint8Array | ArrayBuffer | readonly unknown[]
    ? T
    : T extends ArrayLike<unknown>
      ? T | Column["values"]
      : { [Name in keyof T]: WithColumns<T[Name]> };
export function priceTreaty(input: WithColumns<TreatyInput>): TreatyPrice;
export function resampleTreaty(input: WithColumns<ResampleInput>): Resamples;
export function resampleInterval(input: WithColumns<IntervalInput>): ResampledInterval;
export function pricePayBack(input: WithColumns<PayBackCover>): PayBackPrice;
export function priceRefund(input: WithColumns<RefundScheme>): RefundPrice;
export function movingAverageRate(input: WithColumns<MovingAverageInput>): MovingAverage;
export function priceCredibility(input: WithColumns<Portfolio>): CredibilityPrice;
export function testTariff(input: WithColumns<TariffPeriods>): TariffTest;
export function rateClasses(input: WithColumns<ClassTable>): ClassRating;
export function priceInterruption(input: WithColumns<SiteCover>): SitePrice;
export function tailCurve(input: WithColumns<TailCurveInput>): TailCurve;
export function fitSeverity(input: WithColumns<FitSeverityInput>): Fit;
export function fitExceedances(input: WithColumns<FitExceedancesInput>): Fit;
export function extrapolateTail(input: WithColumns<ExtrapolateInput>): Extrapolation;
export function priceLayer(input: WithColumns<LayerInput>): LayerPrice;
export function aggregateLoss(input: WithColumns<AggregateInput>): AggregateLoss;
export function premiumRefund(input: WithColumns<RefundInput>): Refund;
export function limitedFluctuation(input: WithColumns<LimitedFluctuationInput>): LimitedFluctuation;
export function sequentialTest(input: WithColumns<SequentialInput>): SequentialTest;
export function buhlmannStraub(input: WithColumns<ClassRatesInput>): ClassRates;
export function hierarchicalCredibility(input: WithColumns<HierarchicalInput>): HierarchicalRates;
export function durationCredibility(input: WithColumns<DurationInput>): DurationCredibility;
export function interruptionPremium(input: WithColumns<InterruptionInput>): InterruptionPremium;
export function payBack(input: WithColumns<PayBackInput>): PayBack;
export function payBackPeriod(input: WithColumns<PayBackPeriodInput>): PayBackPeriod;
export function readTable(input: WithColumns<ReadTableInput>): Table;
export function readSubmission(input: WithColumns<SubmissionInput>): Submission;
export function developExcess(input: WithColumns<DevelopmentInput>): Development;
export function exposureCurve(input: WithColumns<ExposureCurveInput>): ExposureShares;
export function fitExposureCurve(input: WithColumns<CurveFitInput>): CurveFit;
export function profitShare(input: WithColumns<ProfitShareInput>): ProfitShare;
export function priceScheme(input: WithColumns<Scheme>): SchemePrice;
export function regressionCredibility(input: WithColumns<RegressionInput>): RegressionRates;
export function durationCurve(input: WithColumns<DurationCurveInput>): DurationSurvival;
export function bridgeTreaty(input: WithColumns<BridgeInput>): Bridge;
export interface Refusal {
    field: string;
    reason: string;
    code: string;
    values: Record<string, number | string>;
}
export interface TreatyInput {
    layers: Layer[];
    experience?: Experience | undefined;
    counts?: CountsTable | undefined;
    parameters?: Parameters | undefined;
    treatyYear?: number | undefined;
    inflation?: number | undefined;
    superimposedInflation?: number | undefined;
    rateChanges?: ArrayLike<number>;
    paymentPattern?: ArrayLike<number>;
    indexClause?: IndexClause | undefined;
    interest?: number | undefined;
    premiumInflation?: number | undefined;
    furtherInflation?: FurtherInflation | undefined;
    subjectPremium?: number | undefined;
    exposure?: number | undefined;
    countSpread?: CountSpread | undefined;
    extrapolateTo?: number | undefined;
    largestPossibleClaim?: number | undefined;
    loading?: Loading | undefined;
    observedGrowth?: ObservedGrowth | undefined;
    details?: Details;
    profile?: RiskProfile | undefined;
    questions?: unknown[];
    warnings?: Warning[];
    sources?: unknown;
}
export interface TreatyPrice {
    layers: Quote[];
    total: Quote;
    count: number;
    threshold: number;
    severity?: Severity;
    averaged?: AveragedTail;
    growth: number;
    clauseFactor?: number;
    largestPossibleClaim?: number;
    sample?: Sample;
    claimsTotal?: number;
    yearsObserved?: number;
    years: PastYear[];
    maturity?: Maturity;
    exposure?: ExposureRating;
    claims?: LayerClaim[];
    extrapolation?: Extrapolation;
    impliedB?: number;
    families?: FamilyFit[];
    averagedLoss?: number;
    gearing?: Gearing[];
    annualLoss?: AnnualLoss;
    warnings: Warning[];
}
export interface ResampleInput {
    treaty: TreatyInput;
    seed: number;
    first?: number;
    count: number;
}
export interface Resamples {
    losses: (number | null)[];
    warnings: Warning[];
}
export interface IntervalInput {
    losses: ArrayLike<number | null>;
    confidence: number;
}
export interface ResampledInterval {
    low: number;
    median: number;
    high: number;
    fitted: number;
    percentiles: number[];
    warnings: Warning[];
}
export interface PayBackCover {
    term: number;
    figures?: LossFigures | undefined;
    losses?: PastLosses | undefined;
    start?: number | undefined;
    quietYears?: number | undefined;
    principle?: Principle;
    loading?: number;
}
export interface PayBackPrice {
    premium: number;
    thisTerm?: ThisTerm;
    rateOnLine?: number;
    chanceOfLoss: number;
    meanLoss: number;
    waitingTime: WaitingTime;
    quietYears?: number;
    net: PayBack;
    history?: LossHistory;
    implied?: PayBackPeriod;
    warnings: Warning[];
}
export interface RefundScheme {
    claims: number;
    countSpread?: CountSpread;
    severity?: Severity | undefined;
    loading: number;
    design: Design;
    method?: Method;
    swing?: number | undefined;
    probability?: number | undefined;
    betaMargin?: number;
    heterogeneity?: number | undefined;
    actualLoss?: number | undefined;
}
export interface RefundPrice {
    chosen: Refund;
    due?: number;
    designs: DesignAttempt[];
    suited: OptimalDesign;
    methods: MethodComparison[];
    largestStableBeta?: number;
    leastTangentLoading?: number;
    sufficientLoading?: number;
    ifGroupsDiffer?: Heterogeneity;
    warnings: Warning[];
}
export interface MovingAverageInput {
    years: ArrayLike<number>;
    losses: ArrayLike<number>;
    sumsInsured: ArrayLike<number>;
    floor: number;
    cap: number;
    window?: number | undefined;
    nextSumInsured?: number | undefined;
}
export interface MovingAverage {
    years: RatedYear[];
    average: number;
    rate: number;
    premium: number;
    grossPremium: number;
    averageLoss: number;
    refund: number;
    greatestRefund: number;
    refundShare: number;
    premiumUnderClause: number;
    warnings: Warning[];
}
export interface Portfolio {
    figures?: LimitedFluctuationInput;
    amounts?: ArrayLike<number>;
    history?: ClaimsHistory | undefined;
    lossRatio?: number | undefined;
    cap?: number | undefined;
    largeShare?: number | undefined;
    exposure?: number | undefined;
    years?: number | undefined;
    probabilities?: number[];
    tolerances?: number[];
}
export interface CredibilityPrice {
    premium?: number;
    riskPremium?: number;
    tariffRiskPremium?: number;
    largeCharge?: number;
    capping?: Capping;
    years: ExperienceYear[];
    premiumChange?: number;
    credibility: number;
    standardClaims: number;
    standardExposure?: number;
    yearsToGo: number;
    claims: number;
    meanClaim?: number;
    severityCv: number;
    observedPremium?: number;
    frequency?: number;
    plainStandard?: number;
    factor: number;
    table: number[][];
    warnings: Warning[];
}
export interface TariffPeriods {
    test: SequentialInput;
    periods?: ArrayLike<string | number>;
}
export interface TariffTest {
    test: SequentialTest;
    periods: string[];
    warnings: Warning[];
}
export interface ClassTable {
    classes: ArrayLike<string | number>;
    groups?: ArrayLike<string | number>;
    values?: ArrayLike<number | null>;
    totals?: ArrayLike<number | null>;
    weights?: ArrayLike<number | null>;
    estimator?: Estimator;
}
export interface ClassRating {
    collectiveMean: number;
    withinVariance: number;
    betweenVariance: number;
    groupVariance?: number;
    coefficient?: number;
    classes: ClassRate[];
    groups: ClassRate[];
    estimators: StructureEstimate[];
    warnings: Warning[];
}
export interface SiteCover {
    sumInsured: number;
    eml?: number | undefined;
    indemnityPeriod: number;
    waitingPeriod?: number | undefined;
    franchise?: boolean | undefined;
    stockPeriod?: number | undefined;
    recoveryPeriod?: number | undefined;
    lossLimit?: number | undefined;
    locationFactor?: number | undefined;
    catastropheLoading?: number | undefined;
    perils: SitePeril[];
    interruptions?: Interruptions | undefined;
    damage?: PastDamage | undefined;
    waitingPeriods?: number[];
    indemnityPeriods?: number[];
}
export interface SitePrice {
    site: InterruptionPremium;
    premiums: (number | null)[][];
    changes: (number | null)[][];
    damage?: Damage;
    meanDays?: ClassRates;
    reach?: DataReach;
    tabulated?: number[][];
    warnings: Warning[];
}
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
    dispersion?: number | undefined;
}
export interface SequentialTest {
    decision: Decision;
    latest: Decision;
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
    chanceOf: LossChances;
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
export interface SubmissionInput {
    data: Uint8Array | string;
    answers?: Answers;
}
export interface Submission {
    experience?: Experience;
    counts?: CountsTable;
    layers: Layer[];
    profile?: RiskProfile;
    treatyYear?: number;
    subjectPremium?: number;
    exposure?: number;
    sources: Sources;
    questions: SubmissionQuestion[];
    warnings: Warning[];
}
export interface DevelopmentInput {
    exposures: ArrayLike<number>;
    newClaims: ArrayLike<number>[];
    decreases: ArrayLike<number>[];
}
export interface Development {
    rate: number;
    ultimates: number[];
    reserve: number;
    warnings: Warning[];
}
export interface ExposureCurveInput {
    curve: ExposureCurve;
    points: ArrayLike<number>;
}
export interface ExposureShares {
    shares: number[];
    warnings: Warning[];
}
export interface CurveFitInput {
    losses: ArrayLike<number>;
    sumsInsured: ArrayLike<number | null>;
    threshold?: number | undefined;
}
export interface CurveFit {
    c: number;
    interval: Interval;
    b: number;
    g: number;
    count: number;
    warnings: Warning[];
}
export interface ProfitShareInput {
    frequency: Frequency;
    severity: Severity;
    premium: number;
    attachment?: number | undefined;
    limit?: number | undefined;
    years?: number | undefined;
    settlement?: Settlement;
    refund?: RefundTerms | undefined;
    slide?: Slide | undefined;
    corridor?: Corridor | undefined;
    costs?: number | undefined;
}
export interface ProfitShare {
    expectedRefund?: number;
    expectedCommission?: number;
    expectedCorridor?: number;
    chanceOfRefund?: number;
    expectedLoss: number;
    countedLoss: number;
    costs: number;
    margin: number;
    fairShare?: number;
    warnings: Warning[];
}
export interface Scheme {
    history: ClaimsHistory;
    premium?: number | undefined;
    terms: Sharing;
    countSpread?: CountSpread;
}
export interface SchemePrice {
    expected: ProfitShare;
    premium: number;
    count: number;
    interval: Interval;
    years: SettledYear[];
    warnings: Warning[];
}
export interface RegressionInput {
    classes: ArrayLike<string | number>;
    periods: ArrayLike<string | number>;
    values?: ArrayLike<number | null>;
    totals?: ArrayLike<number | null>;
    weights?: ArrayLike<number | null>;
    at?: number | undefined;
}
export interface RegressionRates {
    at: number;
    from: number;
    collectiveMean: number;
    collectiveSlope: number;
    withinVariance: number;
    betweenVariance: number;
    slopeVariance: number;
    classes: TrendRate[];
    warnings: Warning[];
}
export interface DurationCurveInput {
    durations: ArrayLike<number>;
    ended?: boolean[] | undefined;
    seenFrom?: ArrayLike<number>;
    points: ArrayLike<number>;
}
export interface DurationSurvival {
    survival: number[];
    warnings: Warning[];
}
export interface BridgeInput {
    before: TreatyInput;
    after: TreatyInput;
    numbersBefore?: string[];
    numbersAfter?: string[];
}
export interface Bridge {
    before: BridgeFigures;
    steps: BridgeStep[];
    after: BridgeFigures;
    claims: ClaimChange[];
    warnings: Warning[];
}
export interface Layer {
    attachment: number;
    limit?: number;
    aggregateDeductible?: number;
    aggregateLimit?: number;
    reinstatements?: ArrayLike<number>;
    reinstatementCount?: number;
    reinstatementRates?: ArrayLike<number>;
    swing?: Swing;
    expiringRate?: number;
    marketRate?: number;
    experienceWeight?: number;
}
export interface Experience {
    claims: ArrayLike<number>;
    times?: ArrayLike<number | string | null>;
    from?: number;
    to?: number;
    years?: number;
    threshold?: number;
    reportingThreshold?: number;
    policyLimit?: number;
    policyLimits?: ArrayLike<number | null>;
    leftOutYears?: ArrayLike<number>;
    leftOutClaims?: ArrayLike<number>;
    develop?: boolean;
    reportedPattern?: ArrayLike<number>;
    valuations?: Valuation[];
    byYear?: ByYear;
    indexTo?: IndexTo;
    family?: Family | "averaged" | "best";
    market?: Market;
    severity?: Severity;
}
export interface CountsTable {
    points: ArrayLike<number>;
    counts: ArrayLike<number>;
    years: number;
    threshold?: number;
    family?: Family | "averaged" | "best";
    market?: Market;
    severity?: Severity;
}
export interface Parameters {
    severity: Severity;
    frequency: Frequency;
}
export interface IndexClause {
    kind: IndexClauseKind;
    growth: number;
    margin?: number | undefined;
}
export interface FurtherInflation {
    wages?: number;
    superimposed?: number;
    years: number;
}
export interface CountSpread {
    shape?: number | undefined;
    trials?: number | undefined;
}
export interface Loading {
    principle?: Principle;
    factor?: number;
    expenses?: number;
    brokerage?: number;
}
export interface ObservedGrowth {
    claims: number;
    meanExcess: number;
}
export interface Details {
    families?: boolean;
    claims?: boolean;
    everyClaim?: boolean;
    gearing?: boolean;
    annualLoss?: number | undefined;
}
export interface RiskProfile {
    sizes?: ArrayLike<number | null>;
    premiums: ArrayLike<number>;
    lossRatio?: number | ArrayLike<number>;
    curve?: ExposureCurve | ExposureCurve[];
    from?: ArrayLike<number | null>;
    to?: ArrayLike<number | null>;
    risks?: ArrayLike<number | null>;
    sumsInsured?: ArrayLike<number | null>;
    deductibles?: ArrayLike<number | null>;
    limits?: ArrayLike<number | null>;
    surplusLine?: number;
    uncertainty?: number;
    scale?: number;
}
export interface Warning {
    code: string;
    message: string;
    field?: string;
    values?: Record<string, number | string>;
}
export interface Quote {
    expectedCount: number;
    expectedLoss: number;
    interval?: Interval;
    experienceLoss?: number;
    exposureLoss?: number;
    experienceWeight?: number;
    calculatedWeight?: number;
    experienceError?: number;
    beyondLargest?: number;
    beforeTerms?: number;
    standardDeviation?: number;
    burningCost?: number;
    undevelopedBurningCost?: number;
    indexClauseEffect?: number;
    presentValue?: number;
    market?: MarketOutcome;
    riskLoading: number;
    costs: number;
    reinstatementIncome: number;
    premium: number;
    basePremium: number;
    swingPremium?: number;
    lossOnLine?: number;
    rateOnLine?: number;
    rateOnSubject?: number;
    expiringRate?: number;
    rateChange?: number;
    singleLoss?: SingleLoss;
    variation?: Variation;
}
export type Severity = { family: "exponential"; threshold?: number; scale: number } | { family: "pareto"; threshold: number; alpha: number } | { family: "generalizedPareto"; threshold?: number; xi: number; sigma: number } | { family: "benktander1"; threshold: number; a: number; b: number } | { family: "benktander2"; threshold: number; a: number; b: number } | { family: "lognormal"; threshold?: number; mu: number; sigma: number } | { family: "gamma"; threshold?: number; shape: number; scale: number } | { family: "weibull"; threshold?: number; shape: number; scale: number } | { family: "piecewisePareto"; thresholds: number[]; alphas: number[] } | { family: "discrete"; values: ArrayLike<number>; probabilities: ArrayLike<number> } | { family: "mixture"; weights: number[]; components: Severity[] };
export interface AveragedTail {
    alpha: number;
    b: number;
}
export interface Sample {
    claims: number;
    censored: number;
    years: number;
    largest: number;
}
export interface PastYear {
    year: number;
    index: number;
    weight: number;
    share: number;
    reported: number;
    claims: number;
    indexed: number;
    developed: number;
    premium?: number;
    losses: number[];
    asIf?: number;
    rate?: number;
    count: number;
    loss: number;
    cost: number;
}
export interface Maturity {
    added?: number;
    triangle: TriangleRow[];
    cameIn: number[];
    fellBack: number[];
    youngYears: number[];
    withoutYoungYears?: number;
}
export interface ExposureRating {
    bands: BandLoss[];
    largestRisk: number;
    uncertainty: number;
    comparison?: MethodComparison;
}
export interface LayerClaim {
    place: number;
    year?: number;
    reported: number;
    indexed: number;
    losses: number[];
}
export interface FamilyFit {
    family: Family;
    severity: Severity;
    logLikelihood: number;
    aic: number;
    aicGap: number;
    distance: number;
    expectedLoss?: number;
    change?: number;
    warnings: Warning[];
}
export interface Gearing {
    case: GearingCase;
    claimsGrowth: number;
    expectedLoss: number;
    lossGrowth?: number;
    gearing?: number;
}
export interface AnnualLoss {
    returnPeriods: ReturnPeriod[];
    attachment: number;
    exhaustion?: number;
    totalLoss?: number;
    grid?: GridReport;
}
export interface LossFigures {
    meanLoss: number;
    lossSd?: number;
    limit?: number | undefined;
    period?: number | undefined;
    quotedPremium?: number | undefined;
    quotedRate?: number | undefined;
    family?: WaitFamily;
    cv?: number | undefined;
}
export interface PastLosses {
    times: ArrayLike<number | string>;
    amounts: ArrayLike<number>;
    yearsOnly?: boolean;
    attachment?: number | undefined;
    limit?: number | undefined;
    from?: number | undefined;
    until?: number | undefined;
    family?: WaitFamily | undefined;
    confidence?: number | undefined;
}
export type Principle = "expectedValue" | "standardDeviation" | "variance";
export interface ThisTerm {
    expectedLoss: number;
    premium: number;
    rateOnLine?: number;
    chanceOfLoss: number;
}
export interface WaitingTime {
    family: WaitFamily;
    mean: number;
    cv?: number;
}
export interface LossHistory {
    meanLoss: number;
    lossSd: number;
    period: number;
    interval: Interval;
    family: WaitFamily;
    cv: number;
    fits: WaitFit[];
    better?: WaitFamily;
    events: number;
    counted: number;
    merged: number;
    below: number;
    wasSorted: boolean;
    from: string;
    until: string;
    years: number;
    quietYears: number;
}
export type Design = { kind: "fixed"; alpha: number; beta: number } | { kind: "givenAlpha"; alpha: number } | { kind: "givenBeta"; beta: number } | { kind: "stable"; swing: number; probability: number } | { kind: "uniform" } | { kind: "tangent"; betaMargin?: number | undefined };
export type Method = "exact" | "normal" | "esscher";
export interface DesignAttempt {
    design: OptimalDesign;
    refund?: Refund;
    obstacle?: Refusal;
}
export type OptimalDesign = "stable" | "uniform" | "tangent";
export interface MethodComparison {
    method: Method;
    alpha?: number;
    beta?: number;
    expectedRefund?: number;
    error?: number;
}
export interface Heterogeneity {
    shape: number;
    assumed: number;
    actual: number;
    loss: number;
    lossOnPremium: number;
    beta: number;
    fairBeta?: number;
}
export interface RatedYear {
    year: number;
    sumInsured: number;
    loss?: number;
    lossRate?: number;
    average?: number;
    rate?: number;
}
export interface ClaimsHistory {
    amounts?: ArrayLike<number>;
    times?: ArrayLike<number | string | null>;
    from?: number | undefined;
    to?: number | undefined;
    years?: ArrayLike<number>;
    premiums?: ArrayLike<number | null>;
    exposures?: ArrayLike<number | null>;
    inflation?: number | undefined;
    ratedYear?: number | undefined;
}
export interface Capping {
    claims: number;
    cutOff: number;
    charge: number;
}
export interface ExperienceYear {
    year: number;
    index: number;
    exposure?: number;
    count: number;
    loss: number;
    capped: number;
    cost?: number;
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
    interval?: Interval;
}
export interface StructureEstimate {
    estimator: Estimator;
    collectiveMean: number;
    withinVariance: number;
    betweenVariance: number;
    coefficient: number;
}
export interface SitePeril {
    name?: string;
    covered?: boolean | undefined;
    frequency?: number | undefined;
    frequencyPerMillion?: number | undefined;
    damageRatio?: number | undefined;
    damageCv?: number | undefined;
    class?: Label | undefined;
    duration?: WaitingTime | undefined;
}
export interface Interruptions {
    durations: ArrayLike<number | null>;
    unit: TimeUnit;
    classes?: ArrayLike<string | number>;
    ended?: boolean[];
    statuses?: ArrayLike<string | number>;
    waitingDays?: ArrayLike<number | null>;
    indemnityDays?: ArrayLike<number | null>;
    estimator?: DurationEstimator;
    singleFactor?: boolean;
    tabulated?: number[];
}
export interface PastDamage {
    ratios: ArrayLike<number>;
    level: number;
}
export interface Damage {
    eml: number;
    mean: number;
    cv: number;
}
export interface DataReach {
    from: number;
    to: number;
    unfinished: number;
    isExtended: boolean;
}
export interface TailPoint {
    amount: number;
    count: number;
    meanExcess: number;
    hazard: number;
    excessPremium: number;
}
export type Family = "pareto" | "benktander1" | "benktander2" | "generalizedPareto" | "lognormal" | "weibull" | "gamma" | "exponential";
export type Frequency = { family: "poisson"; mean: number } | { family: "negativeBinomial"; mean: number; shape: number } | { family: "binomial"; trials: number; probability: number };
export interface Swing {
    factor: number;
    minimum?: number;
    maximum?: number;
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
export type Decision = "keep" | "change" | "continue";
export interface SequentialStep {
    claims: number;
    expected: number;
    logRatio: number;
    decision: Decision;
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
export interface LossChances {
    none: number;
    one: number;
    two: number;
    more: number;
}
export interface TermOutlook {
    expectedLoss: number;
    variance?: number;
    chanceOf: LossChances;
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
    cause: Cause;
    reason: string;
}
export interface Answers {
    claims?: Plan;
    byYear?: Plan;
    profile?: Plan;
}
export interface Sources {
    claims?: Origin;
    byYear?: Origin;
    layers?: Origin;
    profile?: Origin;
    valuation?: string;
    answers: Answers;
}
export interface SubmissionQuestion {
    code: string;
    message: string;
    choices: Choice[];
}
export interface ExposureCurve {
    c?: number;
    b?: number;
    g?: number;
    z?: number;
    name?: string;
    points?: ArrayLike<number>;
    shares?: ArrayLike<number>;
}
export interface Interval {
    low: number;
    high: number;
}
export type Settlement = "pooled" | "carryForward";
export interface RefundTerms {
    share: number;
    expenses?: number;
}
export interface Slide {
    lossRatios: ArrayLike<number>;
    commissions: ArrayLike<number>;
}
export interface Corridor {
    from: number;
    to: number;
    share: number;
}
export interface Sharing {
    limit?: number | undefined;
    years?: number | undefined;
    settlement?: Settlement;
    refund?: RefundTerms | undefined;
    slide?: Slide | undefined;
    corridor?: Corridor | undefined;
    costs?: number | undefined;
}
export interface SettledYear {
    year: number;
    index: number;
    premium: number;
    count: number;
    loss: number;
    counted: number;
    lossRatio: number;
    carried?: number;
    refund?: number;
    commission?: number;
    corridor?: number;
}
export interface TrendRate {
    name: Label;
    weight: number;
    estimate: number;
    interval?: Interval;
    slope: number;
    own?: number;
    credibility: number;
    slopeCredibility: number;
}
export interface BridgeFigures {
    expectedLoss: number;
    premium: number;
}
export interface BridgeStep {
    cause: BridgeCause;
    change: BridgeFigures;
}
export interface ClaimChange {
    number?: string;
    time?: number;
    before?: number;
    after?: number;
}
export interface Valuation {
    at: number;
    amounts: ArrayLike<number | null>;
}
export interface ByYear {
    years: ArrayLike<number>;
    index?: ArrayLike<number | null>;
    reported?: ArrayLike<number | null>;
    premium?: ArrayLike<number | null>;
    exposure?: ArrayLike<number | null>;
}
export type IndexTo = "treatyYear" | "lastYear";
export interface Market {
    alpha: number;
    claims: number;
}
export type IndexClauseKind = "full" | "franchise" | "severe";
export interface MarketOutcome {
    premium: number;
    lossRatio: number;
    margin: number;
}
export interface SingleLoss {
    mean: number;
    standardDeviation: number;
    period: number;
}
export interface Variation {
    exact: number;
    shortcut: number;
}
export interface TriangleRow {
    year: number;
    counts: (number | null)[];
}
export interface BandLoss {
    from?: number;
    to?: number;
    size: number;
    premium: number;
    lossRatio: number;
    losses: number[];
}
export type GearingCase = "none" | "wages" | "both" | "further";
export interface ReturnPeriod {
    years: number;
    level: number;
    valueAtRisk: number;
    tailValueAtRisk: number;
    normal?: number;
    esscher?: number;
}
export interface WaitFit {
    family: WaitFamily;
    mean: number;
    cv: number;
    aic: number;
    pValue?: number;
}
export type Label = number | string;
export type TimeUnit = "minutes" | "hours" | "days" | "weeks" | "months" | "years";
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
export type Cause = "title" | "note" | "outside" | "header" | "overlong" | "total" | "statistic" | "byChoice" | "filtered" | "hidden" | "incomplete";
export interface Plan {
    options: ReadOptions;
    roles: Partial<Record<Role, number[]>>;
}
export interface Origin {
    sheet?: string;
    columns: string[];
    unit?: number;
    currency?: string;
}
export interface Choice {
    label: string;
    total?: number;
    answers: Answers;
}
export type BridgeCause = "volume" | "inflation" | "newClaims" | "moves" | "terms" | "assumptions";
export type QuestionKind = "decimal" | "dayFirst";
export interface ReadOptions {
    sheet?: SheetChoice;
    decimal?: DecimalMark;
    dayFirst?: boolean;
    headerRow?: number;
    separator?: Separator;
    encoding?: string;
    skipRows?: number[];
    corrections?: Correction[];
    asFormat1?: boolean;
    block?: Block;
    units?: Partial<Record<Role, number>>;
    valuations?: ValuationColumns[];
    valuedDown?: ValuedDown;
    addUpBy?: number;
    filters?: Filter[];
    withoutYears?: number[];
    skipHiddenRows?: boolean;
    currency?: string;
    currencyColumn?: number;
    rates?: Record<string, number>;
    further?: Plan[];
    rivals?: Plan[];
    shape?: string;
    chosen?: boolean;
}
export type Role = "amount" | "date" | "year" | "count" | "class" | "group" | "period" | "ratio" | "total" | "exposure" | "sumInsured" | "premium" | "limit" | "duration" | "index" | "damage" | "from" | "to" | "risks" | "size" | "lossRatio" | "deductible" | "curve" | "status" | "waiting" | "indemnity";
export interface Correction {
    row: number;
    column: number;
    text: string;
    decimal?: DecimalMark;
}
export interface Block {
    firstRow?: number;
    lastRow?: number;
    firstColumn?: number;
    lastColumn?: number;
    rowsAbove?: number;
    transposed?: boolean;
}
export interface ValuationColumns {
    at: number;
    columns: number[];
}
export interface ValuedDown {
    claim: number;
    time: number;
}
export interface Filter {
    column: number;
    without: string[];
}
