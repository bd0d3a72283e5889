import { form, PERIL_DEFAULTS, PERILS } from "./form.ts";
import type { Calculator, Example, Route } from "./keys.ts";
import method from "./method.html";
import { run } from "./run.ts";

const COMPLETE: Example = {
  id: "syntheticDurations",
  label: "Synthetic durations",
  description:
    "A made-up paper mill, priced on synthetic interruptions of six industries. They are no real data.",
  texts: { class: "Paper" },
};

export const interruption: Calculator = {
  id: "interruption",
  title: "Business interruption",
  question: "What do this waiting period and indemnity period cost?",
  method,
  standIns: {
    sumInsured: "20m",
    emlFrom: "typed",
    eml: "60%",
    emlLevel: "99%",
    waitingPeriod: "14",
    indemnityPeriod: "12",
    waitingAs: "deductible",
    cover: "us",
    recoveryPeriod: "3",
    basis: "data",
    unit: "days",
    frequencyAs: "site",
    perils: "1",
    example: "",
    ...PERIL_DEFAULTS,
    name: "Fire",
    waitingPeriods: "0; 3; 7; 14; 30; 60; 90",
    indemnityPeriods: "3; 6; 12; 18; 24; 36",
    tabulated: "7; 30; 90; 365",
  },
  assumptions: ({ interruption }) => ({ estimator: interruption }),
  tables: {
    durations: {
      name: "Synthetic interruptions",
      csv: (core) => core.syntheticTable({ kind: "interruptions" }).csv,
    },
    damages: {
      name: "Synthetic damage ratios",
      csv: (core) => core.syntheticTable({ kind: "damageRatios" }).csv,
    },
  },
  carried: ["example"],
  base: COMPLETE,
  examples: [
    {
      id: "claims",
      label: "Synthetic claims file",
      description:
        "A made-up paper mill, priced on synthetic claims of six industries, some unfinished or cut off.",
      texts: { class: "Paper", example: "claims" },
      tables: {
        durations: {
          name: "Synthetic claims file",
          csv: (core) => core.syntheticTable({ kind: "interruptionClaims" }).csv,
        },
      },
    },
    COMPLETE,
    {
      id: "typedDurations",
      label: "Typed durations",
      description: "A made-up site with two perils, whose durations are typed.",
      texts: {
        basis: "typed",
        perils: "2",
        ...PERILS.group(1, {
          name: "Flood",
          frequency: "1%",
          damageRatio: "60%",
          meanDuration: "45",
        }),
      },
    },
  ],
  form,
  route({ table, chosen }): Route {
    const hasOwnPerils = Object.keys(chosen).some((key) => /^peril(s$|\d)/.test(key));
    // The unit is never guessed, and the example's class and further perils are none of the new table's.
    return table === "damages"
      ? { table }
      : {
          table: "durations",
          texts: {
            basis: "data",
            example: "",
            unit: "",
            class: chosen.class ?? "",
            ...(!hasOwnPerils && { perils: "1" }),
          },
        };
  },
  findings({ table, data: { outline } }) {
    return table === "durations" && outline.durationUnit
      ? { stated: { unit: outline.durationUnit } }
      : {};
  },
  sensitivity: {
    watched: { premium: "Risk premium" },
    levers: {
      waitingPeriod: "tenth",
      indemnityPeriod: "tenth",
      eml: "tenth",
      frequency: "tenth",
      damageRatio: "tenth",
      meanDuration: "tenth",
      lossLimit: "tenth",
      class: [""],
      estimator: ["menn", "special"],
    },
  },
  run,
};
