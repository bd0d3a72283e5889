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

/** For periods that start with their year, like 2021 or 2021-Q3. */
function isEarlier(first = "", second = ""): boolean {
  const dated = [first, second].every((name) => /^\d{4}\b/.test(name));
  return dated && first.localeCompare(second, "en", { numeric: true }) < 0;
}

export function run({ core, inputs, format, table }: Job): Answer {
  if (inputs.choice("basis") === "sequential") {
    const periods = table("periods");
    const names = Array.from(
      periods.column("count"),
      (_, row) => periods.names("period")[periods.sparse("period")[row] ?? -1],
    );
    // The test ends at the first bound that it reaches, so a table with the newest period on top is turned over.
    const falling =
      names.length > 1 && names.every((name, row) => row === 0 || isEarlier(name, names[row - 1]));
    const inOrder = <T>(list: ArrayLike<T>) =>
      falling ? Array.from(list).reverse() : Array.from(list);
    const input = {
      claims: inOrder(periods.column("count")),
      exposures: inOrder(periods.column("weight")),
      frequency: inputs.number("tariffFrequency"),
      alternative: inputs.number("alternative"),
      wrongChange: inputs.number("wrongChange"),
      wrongKeep: inputs.number("wrongKeep"),
    };
    const ordered = inOrder(names);
    const name = (row: number) => ordered[row] ?? `Period ${row + 1}`;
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
