// From the form's values to the core's results.

import { readHistory } from "../../shared/data/history.ts";
import { say } from "../../shared/format.ts";
import type { Answer, Job, Key } from "./keys.ts";
import { standardAnswer } from "./report.ts";
import { sequentialAnswer } from "./sequential-report.ts";

const FIGURES: Key[] = [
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

export function run(job: Job): Answer {
  const { core, inputs, format, table, optionalTable } = job;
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
      dispersion: inputs.optional("countDispersion"),
    };
    const tested = core.testTariff({ test, periods: names });
    return sequentialAnswer(
      test,
      { ...tested.test, warnings: tested.warnings },
      (row) => tested.periods[row] || say("credibility.period", { number: row + 1 }),
      format,
    );
  }
  const isListed = inputs.choice("basis") === "list";
  const hasYears =
    optionalTable("byYear") ||
    (["from", "to", "inflation"] as const).some((key) => inputs.optional(key) !== undefined);
  const input = {
    ...inputs.given("exposure", "years", "lossRatio", "cap", "largeShare"),
    history: isListed && hasYears ? readHistory(job, "amounts") : undefined,
    figures: Object.fromEntries(FIGURES.map((key) => [key, inputs.optional(key)])),
    amounts: isListed && !hasYears ? table("amounts").column("amount") : undefined,
    probabilities: inputs.list("probabilities"),
    tolerances: inputs.list("tolerances"),
  };
  const price = core.priceCredibility(input);
  const { byClaims } = core.credibilityCurve({
    standard: price.standardClaims,
    claims: price.claims,
  });
  return standardAnswer(
    {
      input,
      price,
      byClaims,
      inRates: (["priorPremium", "observedPremium"] as const).some((key) => inputs.isRate(key)),
    },
    format,
  );
}
