import { COUNT_DEFAULTS } from "../../shared/form/counts.ts";
import { keysOf } from "../../shared/form/spec.ts";
import { TO_TREATY_YEAR } from "../../shared/legacy/index-to.ts";
import { form } from "./form.ts";
import type { Calculator, Example, Texts } from "./keys.ts";
import { absorbLayers } from "./layers-form.ts";
import method from "./method.html";
import { run } from "./run.ts";
import { assumptions, findings, route } from "./submission.ts";

const FRENCH_MOTOR = `Amount,Claims above
60000,202
80000,144
100000,106
150000,58
200000,36
300000,17
400000,8
500000,4`;

const PAPERS_LAYER = { threshold: "100k", attachment: "200k", limit: "300k" } satisfies Texts;

const FRENCH_EXAMPLE = {
  id: "frenchMotor1966",
  label: "French motor 1966",
  description:
    "French motor liability of 1966, per 100,000 claims: Depoid and Duchez's counts in Benktander's paper.",
  texts: { basis: "counts", family: "best", ...PAPERS_LAYER },
} satisfies Example;

/** A host's `inputs` may build on these examples by name, and then take nothing from new work. */
const ON_CLAIMS = { basis: "claims", family: "averaged", ...TO_TREATY_YEAR } satisfies Texts;

const TREATY = {
  from: "2016",
  to: "2025",
  reportingThreshold: "400k",
  treatyYear: "2026",
  subjectPremium: "84.7m",
  indexRate: "3%",

  layers: "3",
  limit: "1.5m",
  attachment: "1.5m",
  reinstatements: "3",
  reinstatementRates: "100%",
  expiringRate: "0.6%",
  "layer2.limit": "3m",
  "layer2.attachment": "3m",
  "layer2.reinstatements": "2",
  "layer2.reinstatementRates": "100%",
  "layer2.expiringRate": "0.33%",
  "layer3.limit": "6m",
  "layer3.attachment": "6m",
  "layer3.reinstatements": "1",
  "layer3.reinstatementRates": "100%",
  "layer3.expiringRate": "0.19%",
} satisfies Texts;

const TREATY_EXAMPLE: Example = {
  id: "treaty",
  label: "Synthetic treaty",
  description: "A synthetic treaty: ten years of made-up losses and premiums, and three layers.",
  texts: { ...ON_CLAIMS, ...TREATY, example: "treaty", develop: "on" },
  stated: keysOf(TREATY),
  tables: {
    claims: {
      name: "Synthetic treaty",
      csv: (core) => core.syntheticTable({ kind: "treatyClaims" }).csv,
    },
    byYear: {
      name: "Synthetic premiums",
      csv: (core) => core.syntheticTable({ kind: "treatyPremiums" }).csv,
    },
  },
};

const PROPERTY = {
  from: "2016",
  to: "2025",
  reportingThreshold: "1m",
  treatyYear: "2026",
  indexRate: "2%",
  lossRatio: "55%",
  layers: "2",
  limit: "6m",
  attachment: "2m",
  reinstatements: "3",
  reinstatementRates: "100%",
  "layer2.limit": "17m",
  "layer2.attachment": "8m",
  "layer2.reinstatements": "1",
  "layer2.reinstatementRates": "100%",
} satisfies Texts;

const PROPERTY_EXAMPLE: Example = {
  id: "property",
  label: "Synthetic property",
  description:
    "A synthetic property treaty: a few made-up fires, a made-up risk profile, and two layers.",
  texts: { ...ON_CLAIMS, ...PROPERTY, example: "property" },
  stated: keysOf(PROPERTY),
  tables: {
    claims: {
      name: "Synthetic fires",
      csv: (core) => core.syntheticTable({ kind: "propertyClaims" }).csv,
    },
    profile: {
      name: "Synthetic profile",
      csv: (core) => core.syntheticTable({ kind: "propertyProfile" }).csv,
    },
  },
};

export const excess: Calculator = {
  id: "excess",
  title: "Excess of loss",
  question: "What does this layer cost, given these large claims?",
  method,
  standIns: {
    basis: "claims",
    ...TO_TREATY_YEAR,
    countsYears: "1",
    nextExposure: "",
    example: "",
    indexClause: "none",
    count: "106",
    "severity.family": "benktander2",
    "severity.threshold": "100k",
    "severity.a": "0.94",
    "severity.b": "0.6",
    "severity.alpha": "2",
    "severity.first.family": "pareto",
    "severity.second.family": "pareto",
    ...COUNT_DEFAULTS,
    inflationYears: "1",
    layers: "1",
    shown: "1",
    resamples: "500",
    confidence: "90%",
    seed: "1",
  },
  assumptions,
  tables: {
    counts: { name: "French motor 1966, from the paper", csv: () => FRENCH_MOTOR },
    claims: {
      name: "Synthetic claims",
      csv: (core) => core.syntheticTable({ kind: "largeClaims" }).csv,
    },
  },
  carried: [...keysOf(TO_TREATY_YEAR), "example"],
  base: FRENCH_EXAMPLE,
  specimen: {
    example: TREATY_EXAMPLE.id,
    name: "Synthetic submission.xlsx",
    data: (core) => core.syntheticSubmission({}).data,
  },
  examples: [
    TREATY_EXAMPLE,
    PROPERTY_EXAMPLE,
    FRENCH_EXAMPLE,
    {
      id: "syntheticClaims",
      label: "Synthetic claims",
      description:
        "Synthetic claims: ten years drawn from a heavy tail. They are no real portfolio.",
      texts: { ...PAPERS_LAYER, from: "2016", to: "2025" },
      stated: ["from", "to"],
    },
  ],
  form,
  route,
  findings,
  absorb: absorbLayers,
  renews: true,
  sensitivity: {
    watched: { premium: "Premium" },
    levers: {
      family: ["averaged", "pareto"],
      threshold: "tenth",
      indexRate: "point",
      superimposed: "point",
      develop: ["", "on"],
      subjectPremium: "tenth",
      lossRatio: "tenth",
      curve: ["swissRe2", "swissRe4"],
      marketAlpha: "tenth",
      count: "tenth",
      "severity.alpha": "tenth",
      wageInflation: "point",
      loading: "tenth",
      brokerage: "point",
    },
  },
  run,
};
