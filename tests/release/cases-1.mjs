// Work as hosts and users of release 1 set it up: own data, and fields away from their defaults.
// Every figure here is made up.

export const csv = (header, rows) => [header, ...rows.map((row) => row.join(","))].join("\n");
export const upTo = (count) => Array.from({ length: count }, (_, place) => place);
/** Evenly spread over 0 to 1, in no order. */
export const spread = (place) => ((place + 1) * 0.6180339887) % 1;
export const day = (year, place) => `${year}-${String(1 + ((place * 5) % 12)).padStart(2, "0")}-14`;
export const size = (place) => Math.round(200_000 * spread(place) ** -0.55);

export const claims = csv(
  "Date,Amount",
  upTo(60).map((place) => [day(2014 + (place % 10), place), size(place)]),
);
const undated = csv(
  "Amount",
  upTo(45).map((place) => [size(place)]),
);
export const byYear = csv(
  "Year,Index,Exposure",
  upTo(10).map((place) => [2014 + place, 100 + 3 * place, 900 + 25 * place]),
);
const counts = "Amount,Claims above\n50000,310\n100000,120\n200000,41\n400000,12\n800000,3";
const losses = csv(
  "Date,Amount",
  upTo(16).map((place) => [day(1975 + 3 * place + (place % 3), place), 9 * size(place)]),
);
const classRows = upTo(60).map((place) => [
  "AB"[Math.floor(place / 30)],
  `Trade ${Math.floor(place / 5) % 6}`,
  2019 + (place % 5),
  1000 + 170 * (place % 7),
  Math.round((20 + 4 * Math.floor(place / 5)) * (0.6 + spread(place))),
]);
export const durations = csv(
  "Industry,Days",
  upTo(90).map((place) => [
    ["Mills", "Shops", "Labs"][place % 3],
    Math.round(-(25 + 45 * (place % 3)) * Math.log(spread(place))),
  ]),
);
const damages = csv(
  "Damage ratio",
  upTo(40).map((place) => [`${Math.round(2 + 80 * spread(place) ** 2)}%`]),
);

const own = { basis: "claims", claims, threshold: 300_000, attachment: 500_000, limit: 1_000_000 };
const pareto = {
  basis: "parameters",
  "severity.family": "pareto",
  "severity.threshold": 100_000,
  "severity.alpha": 1.7,
  count: 6,
};

/** For each calculator, values of the `inputs` attribute by name. */
export const INPUTS = {
  excess: {
    "one field": { attachment: 250_000 },
    "the example's claims": { basis: "claims" },
    "own claims": own,
    "a family, a policy limit and more years": {
      ...own,
      family: "lognormal",
      policyLimit: 1_200_000,
      years: 13,
      lastYear: 2024,
    },
    "fewer years than the dates span": { ...own, years: 9.5, family: "pareto" },
    "claims without dates": { ...own, claims: undated, years: 7, wageInflation: 0.03 },
    "an index rate": { ...own, indexRate: 0.035, family: "pareto" },
    "an index rate that lifts the list above the threshold": {
      ...own,
      threshold: 200_000,
      indexRate: 0.05,
    },
    "an index rate and two more kinds of inflation": {
      ...own,
      indexRate: 0.03,
      wageInflation: 0.02,
      superimposedInflation: 0.015,
      inflationYears: 2.5,
    },
    "an index and an exposure by year": {
      ...own,
      byYear,
      nextExposure: 1_200,
      reportingThreshold: 200_000,
      wageInflation: 0.03,
    },
    "a tower with annual terms and costs": {
      ...own,
      family: "benktander2",
      aggregateDeductible: 100_000,
      reinstatements: 2,
      reinstatementRates: [1, 0.5],
      layers: "2",
      shown: "2",
      "layer2.attachment": 1_500_000,
      "layer2.limit": 2_000_000,
      "layer2.reinstatements": 1,
      "layer2.reinstatementRates": 1,
      principle: "expectedValue",
      loading: 0.2,
      expenses: 0.04,
      brokerage: 0.1,
      subjectPremium: 30_000_000,
    },
    "a bootstrap": { ...own, family: "pareto", bootstrap: true, resamples: 200, seed: 7 },
    "own counts, extrapolated": {
      counts,
      countsThreshold: 100_000,
      countsYears: 4,
      extrapolateTo: 60_000,
      attachment: 80_000,
      limit: 320_000,
      wageInflation: 0.04,
    },
    "parameters with a swing": {
      ...pareto,
      swingFactor: 1.25,
      swingMinimum: 100_000,
      swingMaximum: 900_000,
      aggregateLimit: 900_000,
      "frequency.family": "negativeBinomial",
      "frequency.shape": 5,
      claimsGrowth: 0.1,
      meanExcessGrowth: 0.06,
    },
    "an unlimited layer on few risks": {
      ...pareto,
      "severity.alpha": 2.6,
      limit: null,
      "frequency.family": "binomial",
      "frequency.trials": 40,
      principle: "variance",
      varianceLoading: "1e-7",
      superimposedInflation: 0.05,
    },
    "a mixture": {
      basis: "parameters",
      count: 12,
      "severity.family": "mixture",
      "severity.weight": 0.8,
      "severity.first.family": "exponential",
      "severity.first.scale": 90_000,
      "severity.second.threshold": 150_000,
      "severity.second.alpha": 2.2,
    },
  },
  payback: {
    "one field": { period: 40 },
    "regular waits": {
      meanLoss: 4e6,
      lossSd: 1e6,
      limit: 6e6,
      term: 3,
      "waitingTime.family": "weibull",
      "waitingTime.cv": 0.6,
      start: 12,
      quietYears: 9,
      principle: "standardDeviation",
      loading: 0.15,
    },
    "a quoted rate": { basis: "quote", quotedRate: 0.045, limit: 12e6, term: 2 },
    "a quoted premium": {
      basis: "quote",
      quoteAs: "premium",
      quotedPremium: 800_000,
      principle: "variance",
      varianceLoading: "1e-8",
    },
    "own losses": { basis: "losses", losses },
    "own losses to a layer": {
      basis: "losses",
      losses,
      attachment: 2e6,
      layerLimit: 3e6,
      from: "1970-01-01",
      until: "2025-12-31",
      fittedFamily: "gamma",
      confidence: 0.8,
    },
  },
  refund: {
    "one field": { claims: 40 },
    "a clause as written": {
      design: "fixed",
      alpha: 0.6,
      beta: 0.5,
      actualLoss: 45_000,
      "frequency.family": "negativeBinomial",
    },
    "a stable design on varied claims": {
      claims: 60,
      sizes: "varied",
      design: "stable",
      swing: 0.15,
      method: "esscher",
      loading: 0.2,
    },
    "a tangent on few risks": {
      claims: 80,
      design: "tangent",
      betaMargin: 0.02,
      method: "normal",
      "frequency.family": "binomial",
      "frequency.trials": 900,
    },
    "a given premium share": { design: "givenAlpha", alpha: 0.5, claimSize: 25_000 },
    "the uniform design": { design: "uniform", claims: 120 },
    "an own history": {
      mode: "average",
      history: csv(
        "Year,Sum insured,Loss",
        upTo(8).map((place) => [2017 + place, 3e7 + 1e6 * place, Math.round(size(place) / 4)]),
      ),
      window: 5,
      floor: 0.001,
      cap: 0.005,
      nextSumInsured: 4e7,
    },
  },
  credibility: {
    "one field": { claims: 900 },
    "own figures": {
      claims: 450,
      observedPremium: 310,
      priorPremium: 280,
      exposure: 3_000,
      years: 3,
      severityCv: 1.4,
      probability: 0.9,
      tolerance: 0.075,
      dispersion: 1.3,
    },
    "an own standard": { standard: 5_000, frequency: 0.1 },
    "own claims": { basis: "list", amounts: undated, exposure: 700, priorPremium: 25_000 },
    "own periods": {
      basis: "sequential",
      periods: "Year,Exposure,Claims\n2024,800,96\n2023,750,104\n2022,700,91",
      tariffFrequency: 0.1,
      alternative: 0.13,
      wrongChange: 0.1,
    },
  },
  classes: {
    "one field": { unit: "perMille" },
    "own totals": {
      experience: csv(
        "Class,Year,Payroll,Loss",
        classRows.slice(0, 30).map((row) => row.slice(1)),
      ),
      estimator: "iterative",
    },
    "own ratios across": {
      experience: "Class,2021,2022,2023\na,1.5,2,1.1\nb,4,3.2,5\nc,2.2,2.9,2",
      estimator: "menn",
    },
    "own groups": { experience: csv("Country,Class,Year,Payroll,Loss", classRows) },
  },
  interruption: {
    "one field": { waitingPeriod: "30 days" },
    "own durations": {
      durations,
      class: "Shops",
      estimator: "special",
      singleFactor: true,
      waitingAs: "franchise",
      indemnityPeriod: 0.5,
    },
    "own durations in weeks, and own damage": {
      durations,
      unit: "weeks",
      class: "",
      emlFrom: "data",
      damages,
      emlLevel: 0.95,
      damageRatio: null,
      lossLimit: 2e6,
    },
    "typed perils": {
      basis: "typed",
      frequencyAs: "base",
      family: "lognormal",
      durationCv: 2,
      stockPeriod: "20 days",
      cover: "uk",
      locationFactor: 1.2,
      catastropheLoading: 0.1,
      perils: "2",
      "peril2.name": "Flood",
      "peril2.covered": true,
      "peril2.baseFrequency": 0.0005,
      "peril2.damageRatio": 0.5,
      "peril2.family": "exponential",
      "peril2.meanDuration": "45 days",
    },
  },
};

/** Links as people write them by hand, which leave most fields out. */
export const LINKS = [
  "#calculator=excess",
  "#calculator=excess&basis=claims&attachment=300k&limit=700k&indexRate=2%25",
  "#calculator=excess&numbers=de&basis=parameters&count=12,5&wageInflation=2,5%25",
  "#calculator=payback&numbers=en&currency=CHF&meanLoss=10m&period=25",
  "#calculator=refund&claims=25",
  "#calculator=credibility&basis=sequential&alternative=25%25",
  "#calculator=classes",
  "#calculator=interruption&class=Metal&indemnityPeriod=6",
];

/** Files of tests/submissions that are dropped on another calculator than Excess of loss. */
export const DROPPED_ON = {
  "aggclaim.csv": "classes",
  "claim-free-na.csv": "classes",
  "classes-plain.xlsx": "classes",
  "merged-class.xlsx": "classes",
  "two-row-classes.xlsx": "classes",
  "bi.xlsx": "interruption",
  "hours-as-h-mm.xlsx": "interruption",
  "hours-as-time.ods": "interruption",
  "hours-plain.xlsx": "interruption",
  "fleet.xlsx": "credibility",
  "group-life.xlsx": "refund",
  "undated-giant.csv": "payback",
};
