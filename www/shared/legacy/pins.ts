// Gives ids to the pins of release 0.1, which knew a figure or an input only by its English label.
// The tables are that release's labels. They are frozen: a label that changes on the page must not change here.

import type { Pin, Pinned } from "../../core/types.ts";

type ByLabel = Record<string, string>;

const FIGURES: ByLabel = {
  "Weight for half credibility": "coefficient",
  "Collective rate": "collectiveRate",
  "Collective trend": "collectiveTrend",
  "Change of tariff": "changeOfTariff",
  "Standard in claims": "standardInClaims",
  "Standard in exposure": "standardInExposure",
  "Years still needed": "yearsStillNeeded",
  "Credibility Z": "credibility",
  "New premium": "newPremium",
  "Claims by then": "claimsByThen",
  "Log likelihood ratio": "logRatio",
  "On all the data": "latestLogRatio",
  "Change at or above": "upperBound",
  "Keep at or below": "lowerBound",
  Decision: "decision",
  "Loaded premium": "loadedPremium",
  "Rate on line": "rateOnLine",
  "Expected claims": "expectedClaims",
  "Standard deviation": "standardDeviation",
  "Burning cost": "burningCost",
  "Expected swing premium": "expectedSwingPremium",
  "Benktander's b": "impliedB",
  "Expected loss": "expectedLoss",
  Rate: "rate",
  Frequency: "frequency",
  Severity: "severity",
  EML: "eml",
  "Risk premium": "riskPremium",
  "In the long run": "longRunPremium",
  "Pay-back period": "period",
  "Chance of a loss": "chanceOfLoss",
  "This term": "termLoss",
  "Net premium": "netPremium",
  "Implied pay-back period, years": "impliedPeriod",
  "Net premium for this term": "termNetPremium",
  "Average loss rate": "averageLossRate",
  "Average claims": "averageClaims",
  Refund: "refund",
  "Premium share α′": "premiumShare",
  "Claims share β": "claimsShare",
  "Chance of no refund": "chanceOfNoRefund",
  "Least net premium": "leastNetPremium",
  "Refund due": "refundDue",
  "Expected refund": "expectedRefund",
  "Expected commission": "expectedCommission",
  "Expected corridor": "expectedCorridor",
  "Fair share": "fairShare",
  "Chance of a refund": "chanceOfRefund",
  "Expected loss ratio": "expectedLossRatio",
  "Left to the insurer": "leftToTheInsurer",
  "Total: on subject premium": "total.rateOnSubject",
};

/** The labels that hold a number or a name, and their ids. */
const FIGURE_PATTERNS: [RegExp, string][] = [
  [/^Layer (\d+): expected loss$/, "layer$1.expectedLoss"],
  [/^Layer (\d+): premium$/, "layer$1.premium"],
  [/^Layer (\d+): on subject premium$/, "layer$1.rateOnSubject"],
  [/^(.*): credibility rate$/s, "class.$1.credibilityRate"],
  [/^(.*): projected rate$/s, "class.$1.projectedRate"],
  [/^\S+% interval, low$/, "intervalLow"],
  [/^\S+% interval, high$/, "intervalHigh"],
  [/^Premium for \S+$/, "premium"],
  [/^Collective rate at \S+$/, "projectedCollectiveRate"],
];

const FIELDS: Record<string, ByLabel> = {
  excess: {
    "Tail from": "basis",
    Claims: "claims",
    "Observed from": "from",
    "Observed to": "to",
    "Reporting threshold": "reportingThreshold",
    "Years left out": "leftOutYears",
    Premium: "byYear",
    "Risk profile": "profile",
    "Treaty year": "treatyYear",
    "Subject premium": "subjectPremium",
    Inflation: "indexRate",
    Threshold: "threshold",
    "Tail family": "family",
    "Loading principle": "principle",
    Loading: "loading",
    "Market alpha": "marketAlpha",
    Expenses: "expenses",
    Brokerage: "brokerage",
    "Develop from the valuations": "develop",
    "Reported so far": "reportedPattern",
    "Superimposed inflation": "superimposed",
    "Premium inflation": "premiumInflation",
    "Rate changes": "rateChanges",
    "Payment pattern": "paymentPattern",
    Interest: "interest",
    "Index clause": "indexClause",
    "Policy limit": "policyLimit",
    "Largest possible claim": "largestPossibleClaim",
    "Extrapolate down to": "extrapolateTo",
    "Claim count": "frequency.family",
    "Layer in the charts": "shown",
    "Claims grew by": "claimsGrowth",
    "Mean excess grew by": "meanExcessGrowth",
    "Bootstrap interval": "bootstrap",
    Worth: "marketClaims",
    "Claims a year": "count",
    "Wage inflation": "wageInflation",
    "Years ahead": "inflationYears",
    "Index growth": "clauseGrowth",
    Margin: "clauseMargin",
    "Counts above amounts": "counts",
    Risks: "frequency.trials",
    "Count shape": "frequency.shape",
    "Premium or exposure": "byYear",
    "Loss ratio": "lossRatio",
    "Exposure curve": "curve",
    "Surplus line": "surplusLine",
    "Scale on exposure": "exposureScale",
    "Error of exposure": "exposureError",
    "Curve's c": "curve.c",
    "Shares of the sum insured": "curve.points",
    "Shares of the loss below them": "curve.shares",
    "Added by doubling": "curve.z",
    "Years observed": "years",
    "Index claims to": "indexTo",
    "Index rate": "indexRate",
    "Treaty-year exposure": "nextExposure",
    "Last year observed": "lastYear",
    "Curve's b": "curve.b",
    "Curve's g": "curve.g",
    "Claims left out": "leftOutRows",
    Resamples: "resamples",
    Confidence: "confidence",
    Seed: "seed",
  },
  payback: {
    "Start from": "basis",
    "Dated losses": "losses",
    Attachment: "attachment",
    "Observed from": "from",
    "Observed until": "until",
    Term: "term",
    Confidence: "confidence",
    "Loading principle": "principle",
    Loading: "loading",
    "Start after a loss": "start",
    "Quiet spell": "quietYears",
    "Mean loss": "meanLoss",
    "Pay-back period": "period",
    "Standard deviation": "lossSd",
    Limit: "limit",
    "Waits between losses": "waitingTime.family",
    "Quoted as": "quoteAs",
    "Quoted premium": "quotedPremium",
    "Quoted rate on line": "quotedRate",
    "Variation of waits": "waitingTime.cv",
  },
  refund: {
    "Rating by": "mode",
    Claims: "schemeClaims",
    "Observed from": "from",
    "Observed to": "to",
    "Premium by year": "byYear",
    Premium: "premium",
    "Profit share": "share",
    Expenses: "clauseExpenses",
    "Cap on each claim": "claimCap",
    "Years in the account": "accountYears",
    "Losses are": "settlement",
    "At loss ratios of": "slideRatios",
    Commissions: "slideCommissions",
    "Corridor from": "corridorFrom",
    "Corridor to": "corridorTo",
    "Kept by the cedant": "corridorShare",
    Inflation: "inflation",
    "Year to rate": "ratedYear",
    "Insurer's own costs": "ownCosts",
    "Claim count": "frequency.family",
    "Expected claims": "claims",
    "Claim sizes": "sizes",
    "Claim size": "claimSize",
    Loading: "loading",
    Design: "design",
    "Claims share": "beta",
    "Actual year's loss": "actualLoss",
    Method: "method",
    "Groups differ by": "heterogeneity",
    "Allowed swing": "swing",
    "With probability": "probability",
    "Tangent's margin": "betaMargin",
    Risks: "frequency.trials",
    "Count shape": "frequency.shape",
    "The group's history": "history",
    Floor: "floor",
    Cap: "cap",
    "Years averaged": "window",
    "Next sum insured": "nextSumInsured",
    "Premium share": "alpha",
  },
  credibility: {
    "Start from": "basis",
    Claims: "amounts",
    "Observed from": "from",
    "Observed to": "to",
    "Exposure by year": "byYear",
    "Tariff premium": "priorPremium",
    "Of which for claims": "lossRatio",
    Inflation: "inflation",
    "Year to rate": "ratedYear",
    "Cap on each claim": "cap",
    "Charge for the rest": "largeShare",
    Probability: "probability",
    Tolerance: "tolerance",
    "Own standard": "standard",
    Dispersion: "dispersion",
    "Claim frequency": "frequency",
    Probabilities: "probabilities",
    Tolerances: "tolerances",
    "Claims observed": "claims",
    "Observed premium": "observedPremium",
    Exposure: "exposure",
    "Years observed": "years",
    "Claim-size variation": "severityCv",
    "Claims by period": "periods",
    "Tariff frequency": "tariffFrequency",
    "Alternative frequency": "alternative",
    "Risk of a wrong change": "wrongChange",
    "Risk of a wrong keep": "wrongKeep",
  },
  classes: {
    Experience: "experience",
    "With a trend": "trend",
    Estimator: "levels",
    "Show rates as": "unit",
    "Project to": "projectTo",
  },
  interruption: {
    "Sum insured": "sumInsured",
    EML: "eml",
    "Waiting period": "waitingPeriod",
    "Indemnity period": "indemnityPeriod",
    "Durations from": "basis",
    "Past interruptions": "durations",
    "Unit of the durations": "unit",
    "Waiting period is a": "waitingAs",
    "Loss limit": "lossLimit",
    Stock: "stockPeriod",
    Cover: "cover",
    "Location factor": "locationFactor",
    "Catastrophe loading": "catastropheLoading",
    "Frequencies are": "frequencyAs",
    "The EML is": "emlFrom",
    Estimator: "estimator",
    "One factor for the whole curve (Jewell)": "singleFactor",
    "Durations in the class table": "tabulated",
    "Waiting periods": "waitingPeriods",
    "Indemnity periods": "indemnityPeriods",
    "EML quantile": "emlLevel",
    "Past damage ratios": "damages",
    "Recovery period": "recoveryPeriod",
  },
};

/** A label that two fields had. It means the `other` if the pin has an earlier input `after`, with this text if one is given. */
const NAMESAKES: [key: string, other: string, after: string, text?: string][] = [
  ["threshold", "countsThreshold", "basis", "Counts"],
  ["years", "countsYears", "basis", "Counts"],
  ["loading", "varianceLoading", "principle", "Variance"],
  ["superimposed", "superimposedInflation", "wageInflation"],
  ["limit", "layerLimit", "basis", "Dated losses"],
  ["waitingTime.family", "fittedFamily", "basis", "Dated losses"],
  ["dispersion", "countDispersion", "basis", "Sequential test"],
];

const LAYER_FIELDS: ByLabel = {
  Limit: "limit",
  Attachment: "attachment",
  Reinstatements: "reinstatements",
  "Reinstatement rates": "reinstatementRates",
  "Expiring rate": "expiringRate",
  "Aggregate deductible": "aggregateDeductible",
  "Aggregate limit": "aggregateLimit",
  "Market rate": "marketRate",
  "Swing factor": "swingFactor",
  "Swing minimum": "swingMinimum",
  "Swing maximum": "swingMaximum",
};

const PERIL_FIELDS: ByLabel = {
  Name: "name",
  Covered: "covered",
  Frequency: "frequency",
  "Damage ratio": "damageRatio",
  Class: "class",
  "Base frequency": "baseFrequency",
  Duration: "family",
  "Mean duration": "meanDuration",
  "Damage's variation": "damageCv",
  "Duration's variation": "durationCv",
};

const BAND_FIELDS: ByLabel = {
  "Band's curve c": "c",
  "Band's loss ratio": "lossRatio",
  "Band's deductible": "deductible",
  "Band's policy limit": "limit",
};

/** A distribution's fields follow the choice of its family. */
const FAMILIES: ByLabel = {
  Family: "severity.family",
  "First family": "severity.first.family",
  "Second family": "severity.second.family",
};

const PARAMETERS: ByLabel = {
  "Share of the first": "weight",
  Threshold: "threshold",
  Alpha: "alpha",
  "Parameter a": "a",
  "Parameter b": "b",
  Xi: "xi",
  Mu: "mu",
  Sigma: "sigma",
  Shape: "shape",
  Scale: "scale",
  "Mean excess": "scale",
  Thresholds: "thresholds",
  Alphas: "alphas",
  Sizes: "values",
  Chances: "probabilities",
};

const lookUp = (table: ByLabel | undefined, label: string): string | undefined =>
  table && Object.hasOwn(table, label) ? table[label] : undefined;

function figureId({ label, text }: Pinned): string | undefined {
  // The sequential test gave this label to its decision and to its ratio.
  if (label === "On all the data" && text !== undefined) return "latestDecision";
  const pattern = FIGURE_PATTERNS.find(([each]) => each.test(label));
  return lookUp(FIGURES, label) ?? (pattern && label.replace(...pattern));
}

/** An amount such as 1.5m, 1,5m or 2’500, in any of the number formats. */
function amountOf(text: string): number {
  const [, digits = "", suffix = ""] = /^(.*?)(k|m|bn)?$/.exec(text) ?? [];
  const size = { k: 1e3, m: 1e6, bn: 1e9 }[suffix];
  return size
    ? Math.round(Number(digits.replace(",", ".")) * size)
    : Number(digits.replace(/\D/g, ""));
}

const inGroup = (noun: string, number: string, name: string | undefined) =>
  name && (number === "1" ? name : `${noun}${number}.${name}`);

/** The key of a field of a layer, a peril, a band, or a year or claim that is left out. */
function repeatedKey(title: string, label: string): string | undefined {
  const layer = /^(?:Layer|Terms of layer) (\d+)$/.exec(title)?.[1];
  if (layer) return inGroup("layer", layer, lookUp(LAYER_FIELDS, label));
  const peril = /^Peril(?: (\d+))?$/.exec(title);
  if (peril) return inGroup("peril", peril[1] ?? "1", lookUp(PERIL_FIELDS, label));
  const ofBand = lookUp(BAND_FIELDS, label);
  if (ofBand) return `band${amountOf(title.replace("From ", ""))}.${ofBand}`;
  const weighted = /^Weight of layer (\d+)$/.exec(label)?.[1];
  if (weighted) return inGroup("layer", weighted, "experienceWeight");
  const explained = /^Why layer (\d+) has this weight$/.exec(label)?.[1];
  if (explained) return inGroup("layer", explained, "weight.reason");
  const leftOut = /^Why (the claim in row )?(\d+) is left out$/.exec(label);
  return leftOut ? `${leftOut[1] ? "row" : "year"}${leftOut[2]}.reason` : undefined;
}

/** The inputs stand in the order of the form, so the `earlier` ones tell which field a shared label means. */
function inputKey(calculator: string, input: Pinned, earlier: Pinned[]): string | undefined {
  const [, title = "", label = ""] = /^(?:(.*): )?(.*)$/.exec(input.label) ?? [];
  const [, distribution, previous] =
    /^(severity(?:\.first|\.second)?)\.(\w+)$/.exec(earlier.at(-1)?.id ?? "") ?? [];
  const parameter = distribution && lookUp(PARAMETERS, label);
  if (parameter) return `${distribution}.${previous === "xi" ? "scaleAtThreshold" : parameter}`;
  const key =
    repeatedKey(title, label) ?? lookUp(FAMILIES, label) ?? lookUp(FIELDS[calculator], label);
  const namesake = NAMESAKES.find(
    ([own, , after, text]) =>
      own === key && earlier.some((each) => each.id === after && (!text || each.text === text)),
  );
  return namesake?.[1] ?? key;
}

/** A label that is in none of the tables becomes its own id. */
export function withIds(calculator: string, pin: Pin): Pin {
  const inputs: Pinned[] = [];
  for (const input of pin.inputs)
    inputs.push({ ...input, id: input.id ?? inputKey(calculator, input, inputs) ?? input.label });
  const figures = pin.figures.map((figure) => ({
    ...figure,
    id: figure.id ?? figureId(figure) ?? figure.label,
  }));
  return { ...pin, figures, inputs };
}
