import type { Calculator } from "../../shared/calculator.ts";
import { COUNT_DEFAULTS } from "../../shared/form/counts.ts";
import { form } from "./form.ts";
import method from "./method.html";
import { run } from "./run.ts";
import { findings, route } from "./submission.ts";

const FRENCH_MOTOR = `Amount,Claims above
60000,202
80000,144
100000,106
150000,58
200000,36
300000,17
400000,8
500000,4`;

const FRENCH_EXAMPLE = {
  label: "French motor 1966",
  description:
    "French motor liability of 1966, per 100,000 claims: Depoid and Duchez's counts in Benktander's paper.",
  texts: {},
};

export const excess: Calculator = {
  id: "excess",
  title: "Excess of loss",
  question: "What does this layer cost, given these large claims?",
  method,
  defaults: {
    basis: "counts",
    threshold: "100k",
    countsYears: "1",
    family: "best",
    indexTo: "lastYear",
    count: "106",
    "severity.family": "benktander2",
    "severity.threshold": "100k",
    "severity.a": "0.94",
    "severity.b": "0.6",
    "severity.alpha": "2",
    "severity.first.family": "pareto",
    "severity.second.family": "pareto",
    ...COUNT_DEFAULTS,
    attachment: "200k",
    limit: "300k",
    principle: "standardDeviation",
    loading: "10%",
    inflationYears: "1",
    layers: "1",
    shown: "1",
    resamples: "500",
    confidence: "90%",
    seed: "1",
  },
  tables: {
    counts: { name: "French motor 1966, from the paper", csv: () => FRENCH_MOTOR },
    claims: {
      name: "Synthetic claims",
      csv: (core) => core.syntheticTable({ kind: "largeClaims" }).csv,
    },
  },
  base: FRENCH_EXAMPLE,
  examples: [
    FRENCH_EXAMPLE,
    {
      label: "Synthetic claims",
      description:
        "Synthetic claims: ten years drawn from a heavy tail. They are no real portfolio.",
      texts: { basis: "claims", indexTo: "treatyYear" },
    },
  ],
  form,
  route,
  findings,
  run,
};
