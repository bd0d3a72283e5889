// Which assumptions move a price most: each is varied by itself, and the calculator is run again.

import { isInputError } from "../../core/message.ts";
import {
  type Answer,
  type Calculator,
  COMPARE,
  type Job,
  type Lever,
  type Sensitivity,
} from "../calculator.ts";

/** The values or options to try, unless the field is not in use. */
function trials({ inputs }: Job, key: string, lever: Lever, estimate = 0): (number | string)[] {
  if (!inputs.has(key)) return [];
  if (Array.isArray(lever)) return lever.filter((option) => option !== inputs.choice(key));
  const value = inputs.optional(key) ?? estimate;
  if (lever === "point") return [value - 0.01, value + 0.01];
  return value === 0 ? [] : [0.9 * value, 1.1 * value];
}

export async function sensitivities(
  calculator: Calculator,
  job: Job,
  { result, estimated }: Answer,
): Promise<Answer["sensitivities"]> {
  const { watched = {}, levers = {} } = calculator.sensitivity ?? {};
  const [name = "", label = ""] =
    Object.entries(watched).find(([key]) => Number.isFinite(result[key])) ?? [];
  const base = result[name];
  if (base === undefined) return undefined;
  const [all, entries]: [Sensitivity[], [string, Lever][]] = [[], Object.entries(levers)];
  for (const [place, [key, lever]] of entries.entries()) {
    const cases: Sensitivity["cases"] = [];
    for (const tried of trials(job, key, lever, estimated?.[key])) {
      await job.progress("Varying the assumptions", place / entries.length);
      try {
        const inputs = job.inputs.with(key, tried).with("bootstrap", "");
        const other = await calculator.run({
          ...job,
          inputs,
          extent: { view: COMPARE },
          lastYear: undefined,
        });
        const change = (other.result[name] ?? Number.NaN) - base;
        if (Number.isFinite(change)) cases.push({ tried, change });
      } catch (error) {
        // A value that cannot be priced is no case.
        if (!isInputError(error)) throw error;
      }
    }
    if (cases.some(({ change }) => Math.abs(change) > 1e-9 * Math.abs(base)))
      all.push({ key, cases });
  }
  const reach = ({ cases }: Sensitivity) =>
    Math.max(...cases.map(({ change }) => Math.abs(change)));
  return {
    watched: label,
    isAmount: Math.abs(base) >= 1,
    all: all.sort((a, b) => reach(b) - reach(a)),
  };
}
