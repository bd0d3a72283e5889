// From the form's values to the core's results.

import type { Answer, Job } from "../calculator.ts";
import { inputError } from "../core/instance.ts";
import type { Design, Frequency, Method, Severity } from "../core/types.ts";
import { readCountSpread } from "../form/counts.ts";
import type { Inputs } from "../form/inputs.ts";
import { readSeverity } from "../form/severity.ts";
import { averageAnswer } from "./average-report.ts";
import { clauseAnswer } from "./report.ts";

function readFrequency(inputs: Inputs): Frequency {
  const mean = inputs.number("claims");
  const { shape, trials } = readCountSpread(inputs);
  if (trials === undefined)
    return shape === undefined
      ? { family: "poisson", mean }
      : { family: "negativeBinomial", mean, shape };
  if (!(trials >= Math.max(mean, 1)))
    throw inputError("frequency.trials", "must be at least 1, and at least the expected claims");
  return { family: "binomial", trials, probability: mean / trials };
}

function readDesign(inputs: Inputs): Design {
  const kind = inputs.choice<Design["kind"]>("design");
  const own = {
    fixed: ["alpha", "beta"],
    givenAlpha: ["alpha"],
    givenBeta: ["beta"],
    stable: ["swing", "probability"],
    uniform: [],
    tangent: ["betaMargin"],
  };
  return {
    kind,
    ...Object.fromEntries(own[kind].map((key) => [key, inputs.optional(key)])),
  } as Design;
}

export function run({ core, inputs, format, table }: Job): Answer {
  if (inputs.choice("mode") === "average") {
    const history = table("history");
    const [floor, cap] = [inputs.number("floor"), inputs.number("cap")];
    const average = core.movingAverageRate({
      years: history.column("year"),
      losses: history.column("total"),
      sumsInsured: history.column("weight"),
      floor,
      cap,
      window: inputs.optional("window"),
      nextSumInsured: inputs.optional("nextSumInsured"),
    });
    return averageAnswer(average, floor, cap, format);
  }
  const severity: Severity =
    inputs.choice("sizes") === "varied"
      ? readSeverity(inputs)
      : { family: "discrete", values: [inputs.number("claimSize")], probabilities: [1] };
  const input = {
    refund: {
      frequency: readFrequency(inputs),
      severity,
      method: inputs.choice<Method>("method"),
      loading: inputs.number("loading"),
      design: readDesign(inputs),
    },
    swing: inputs.number("swing"),
    probability: inputs.number("probability"),
    betaMargin: inputs.optional("betaMargin") ?? 0,
    heterogeneity: inputs.number("heterogeneity"),
    actualLoss: inputs.optional("actualLoss"),
  };
  return clauseAnswer(input, core.studyRefund(input), format);
}
