// From the form's values to the core's results.

import type { Answer, Job } from "../calculator.ts";
import { standardAnswer } from "./report.ts";
import { sequentialAnswer } from "./sequential-report.ts";

const FIGURES = [
  "probability",
  "tolerance",
  "standard",
  "severityCv",
  "dispersion",
  "frequency",
  "claims",
  "observedPremium",
  "priorPremium",
];

export function run({ core, inputs, format, table }: Job): Answer {
  if (inputs.choice("basis") === "sequential") {
    const periods = table("periods");
    const input = {
      claims: periods.column("count"),
      exposures: periods.column("weight"),
      frequency: inputs.number("tariffFrequency"),
      alternative: inputs.number("alternative"),
      wrongChange: inputs.number("wrongChange"),
      wrongKeep: inputs.number("wrongKeep"),
    };
    const name = (row: number) =>
      periods.names("period")[periods.sparse("period")[row] ?? -1] ?? `Period ${row + 1}`;
    return sequentialAnswer(input, core.sequentialTest(input), name, format);
  }
  const input = {
    figures: Object.fromEntries(FIGURES.map((key) => [key, inputs.optional(key)])),
    amounts: inputs.choice("basis") === "list" ? table("amounts").column("amount") : undefined,
    exposure: inputs.optional("exposure"),
    years: inputs.number("years"),
    probabilities: inputs.list("probabilities"),
    tolerances: inputs.list("tolerances"),
  };
  return standardAnswer(input, core.studyCredibility(input), format);
}
