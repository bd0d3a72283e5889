import { percent } from "../../shared/format.ts";
import { form } from "./form.ts";
import type { Calculator, Example } from "./keys.ts";
import method from "./method.html";
import { run } from "./run.ts";

const ONCE_IN_25: Example = {
  id: "onceIn25Years",
  label: "Once in 25 years",
  description: "Made-up figures: a total loss of 10m, once in 25 years.",
  texts: {},
};

export const payback: Calculator = {
  id: "payback",
  title: "Pay-back",
  question: "What does cover cost for a loss that comes once in many years?",
  method,
  standIns: {
    basis: "period",
    meanLoss: "10m",
    period: "25",
    quoteAs: "rateOnLine",
    quotedRate: "6%",
    quotedPremium: "600k",
    "waitingTime.family": "exponential",
    "waitingTime.cv": "0.5",
    fittedFamily: "suggested",
  },
  assumptions: ({ payback: { term, confidence, principle, loading } }) => ({
    term: String(term),
    confidence: percent(confidence),
    principle,
    loading: percent(loading),
  }),
  tables: {
    losses: {
      name: "Synthetic losses",
      csv: (core) => core.syntheticTable({ kind: "rareLosses" }).csv,
    },
  },
  base: ONCE_IN_25,
  examples: [
    {
      id: "syntheticLosses",
      label: "Synthetic losses",
      description: "Synthetic losses: fifty years drawn at random. They are no real history.",
      texts: { basis: "losses", until: "2025-12-31" },
    },
    ONCE_IN_25,
    {
      id: "regularLosses",
      label: "Regular losses",
      description: "Made-up figures: losses that recur fairly regularly, and 20 quiet years.",
      texts: {
        "waitingTime.family": "gamma",
        "waitingTime.cv": "0.4",
        start: "20",
        quietYears: "20",
      },
    },
  ],
  form,
  // What an example knew of its last loss does not hold for the new table.
  route: ({ chosen: { until = "", start = "", quietYears = "" } }) => ({
    table: "losses",
    texts: { basis: "losses", until, start, quietYears },
  }),
  sensitivity: {
    watched: { termPremium: "Premium for this term", premium: "Loaded premium" },
    levers: {
      period: "tenth",
      meanLoss: "tenth",
      loading: "tenth",
      "waitingTime.cv": "tenth",
      quietYears: "tenth",
      attachment: "tenth",
      layerLimit: "tenth",
    },
  },
  run,
};
