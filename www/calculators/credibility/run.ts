// From the form's values to the core's results.

import type { Answer, Job } from "../../shared/calculator.ts";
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
    const name = (code: number | null) => periods.names("period")[code ?? -1] ?? "";
    const names = periods.has("period") ? Array.from(periods.sparse("period"), name) : undefined;
    const test = {
      claims: periods.column("count"),
      exposures: periods.column("exposure"),
      frequency: inputs.number("tariffFrequency"),
      alternative: inputs.number("alternative"),
      wrongChange: inputs.number("wrongChange"),
      wrongKeep: inputs.number("wrongKeep"),
    };
    const tested = core.testTariff({ test, periods: names });
    return sequentialAnswer(
      test,
      tested.test,
      (row) => tested.periods[row] || `Period ${row + 1}`,
      format,
    );
  }
  const input = {
    figures: Object.fromEntries(FIGURES.map((key) => [key, inputs.optional(key)])),
    amounts: inputs.choice("basis") === "list" ? table("amounts").column("amount") : undefined,
    exposure: inputs.optional("exposure"),
    years: inputs.number("years"),
    probabilities: inputs.list("probabilities"),
    tolerances: inputs.list("tolerances"),
  };
  const price = core.priceCredibility(input);
  const { byClaims } = core.credibilityCurve({
    standard: price.standardClaims,
    claims: price.claims,
  });
  return standardAnswer(input, price, byClaims, format);
}
