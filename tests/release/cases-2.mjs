// Work as hosts, programs and users of release 2 set it up. Every figure here is made up.

import { byYear, claims, csv, day, durations, size, spread, upTo } from "./cases-1.mjs";

export { DROPPED_ON } from "./cases-1.mjs";

const premiums = csv(
  "Year,Premium",
  upTo(10).map((place) => [2014 + place, 40e6 + 2e6 * place]),
);
const valued = csv(
  "Date,Incurred 2022,Incurred 2023",
  upTo(60).map((place) => [
    day(2014 + (place % 10), place),
    place % 10 === 9 ? "" : Math.round(size(place) * (0.7 + 0.5 * spread(place + 7))),
    size(place),
  ]),
);
const profile = `From,To,Risks,Sum insured,Premium
0,500000,4000,900000000,2200000
500000,2000000,500,520000000,1100000
2000000,6000000,60,200000000,380000`;
const volumes = csv(
  "Year,Premium,Vehicles",
  upTo(10).map((place) => [2014 + place, 3e6 + 1e5 * place, 900 + 25 * place]),
);

const treaty = {
  basis: "claims",
  indexTo: "treatyYear",
  family: "averaged",
  claims,
  threshold: 300_000,
  attachment: 500_000,
  limit: 1_000_000,
};
const onPremium = { ...treaty, byYear: premiums, subjectPremium: 63e6, indexRate: 0.03 };

/** For each calculator, values of the `inputs` attribute by name. */
export const INPUTS = {
  excess: {
    "the synthetic treaty": { example: "treaty", brokerage: 0.1 },
    "the synthetic treaty, undeveloped": { example: "treaty", develop: false },
    "the synthetic property": { example: "property", curve: "swissRe4" },
    "the averaged tail": treaty,
    "premium by year and rate changes": {
      ...onPremium,
      treatyYear: 2025,
      superimposed: 0.01,
      premiumInflation: 0.02,
      rateChanges: [0.05, -0.02],
      reportingThreshold: 200_000,
    },
    "an index, July years and what is left out": {
      ...treaty,
      byYear,
      from: "2014-07-01",
      to: "2023-06-30",
      leftOutYears: "2016",
      leftOutRows: "5; 9",
    },
    "a typed pattern and the market's alpha": {
      ...onPremium,
      reportedPattern: [0.6, 0.85],
      marketAlpha: 1.6,
    },
    "development from two valuations": { ...onPremium, claims: valued, develop: true },
    "the market's shape": { ...treaty, family: "market", "severity.threshold": 300_000 },
    "a long tail with the usual clause": {
      ...onPremium,
      paymentPattern: [0.2, 0.3, 0.5],
      interest: 0.02,
      indexClause: "severe",
      marketRate: 0.02,
      expiringRate: 0.018,
    },
    "an unlimited layer": { ...treaty, limit: null, largestPossibleClaim: 20e6 },
    "a blend on the usual curve": { ...treaty, profile, lossRatio: 0.6, "band500000.c": 4 },
    "a profile alone": {
      basis: "profile",
      profile,
      lossRatio: 0.55,
      surplusLine: 3e6,
      attachment: 400_000,
      limit: 1_600_000,
    },
  },
  payback: {
    "years alone": { basis: "losses", losses: "Year,Amount\n1991,4e6\n2003,9e6\n2018,2500000" },
  },
  refund: {
    "the synthetic scheme": { example: "scheme", share: 0.4 },
    "an own scheme with a slide": {
      mode: "scheme",
      schemeClaims: claims,
      byYear: volumes,
      inflation: 0.02,
      claimCap: 600_000,
      accountYears: 2,
      slideRatios: [0.5, 0.9],
      slideCommissions: [0.2, 0.05],
    },
    "a share on figures": { mode: "figures", premium: 150_000, clauseExpenses: 0.1 },
  },
  credibility: {
    "the synthetic fleet": { example: "fleet", tolerance: 0.1 },
    "an own fleet": {
      basis: "list",
      amounts: claims,
      byYear: volumes,
      inflation: 0.03,
      priorPremium: 3_200,
      lossRatio: 0.75,
      cap: 800_000,
    },
  },
  classes: { "a trend": { trend: true } },
  interruption: {
    "the synthetic claims file": { example: "claims", waitingPeriod: "7 days" },
    "own durations": { durations, class: "Labs" },
  },
};

/** Links as people write them by hand, which leave most fields out. */
export const LINKS = [
  "#calculator=excess&example=treaty",
  "#calculator=excess&basis=claims&indexTo=treatyYear&family=averaged&indexRate=2%25",
  "#calculator=refund&example=scheme&mode=scheme",
];

const list = {
  claims: upTo(60).map(size),
  times: upTo(60).map((place) => day(2014 + (place % 10), place)),
  threshold: 300_000,
};
const layers = [
  { attachment: 400_000, limit: 600_000, aggregateDeductible: 100_000, reinstatementCount: 3 },
  { attachment: 1e6, limit: 2e6, reinstatementCount: 1, reinstatementRates: [1] },
];
const details = { families: true, claims: true, gearing: true, annualLoss: 1 };

/** Calls beyond those of tests/reference. Each file of tests/submissions is read as well. */
export const CALLS = [
  { layers, experience: list, inflation: 0.04, details },
  { layers, experience: { ...list, indexTo: "lastYear", years: 12 }, inflation: 0.04 },
  { layers, experience: { ...list, indexTo: "lastYear", threshold: 200_000 }, inflation: 0.05 },
  { layers, experience: { ...list, family: "best", policyLimit: 1_500_000 } },
  {
    layers,
    experience: list,
    profile: { sizes: [3e5, 1e6, 4e6], premiums: [2e6, 1e6, 4e5], lossRatio: 0.6, curve: { c: 3 } },
    details,
  },
].map((input) => ({ call: "priceTreaty", input }));

/** Work with pins or a last year. A step is a file to open, a field with its text, or a pin's name. */
export const WORK = {
  "a renewal with a pin from each year": {
    calculator: "excess",
    steps: [
      { file: "motor-2027.xlsx" },
      { field: "Inflation", text: "4%" },
      { pin: "2027" },
      { file: "motor-2028.xlsx" },
      { pin: "As mailed" },
      { field: "Loading", text: "15%" },
    ],
  },
  "a renewal without development": {
    calculator: "excess",
    steps: [
      { file: "motor-2027.xlsx" },
      { field: "Reported so far", text: "100%" },
      { pin: "2027" },
      { file: "motor-2028.xlsx" },
    ],
  },
  "a blend with a pin": {
    calculator: "excess",
    steps: [
      { file: "property.xlsx" },
      { field: "Loss ratio", text: "60%" },
      { pin: "At 60%" },
      { field: "Loss ratio", text: "50%" },
    ],
  },
  "a scheme with a pin": {
    calculator: "refund",
    steps: [{ file: "group-life.xlsx" }, { pin: "Half" }, { field: "Profit share", text: "30%" }],
  },
  "class rates with a pin": {
    calculator: "classes",
    steps: [{ file: "classes-plain.xlsx" }, { pin: "As mailed" }],
  },
  "a site with a pin": {
    calculator: "interruption",
    steps: [{ file: "bi.xlsx" }, { pin: "14 days" }, { field: "Waiting period", text: "30" }],
  },
};
