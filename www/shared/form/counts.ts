// The fields that choose how the number of claims varies.

import type { CountSpread } from "../../core/types.ts";
import type { Inputs } from "./inputs.ts";
import { type Field, fieldsOf, type KeyOf, type Texts, when } from "./spec.ts";

export type CountTexts = Texts<"frequency.shape" | "frequency.trials"> & {
  "frequency.family"?: "estimated" | "poisson" | "negativeBinomial" | "binomial";
};

const field = fieldsOf<CountTexts>();

/** `canEstimate` offers to leave the spread to the years' counts. */
export function countFields(
  texts: CountTexts,
  canEstimate = false,
): Field<KeyOf<CountTexts>, never>[] {
  const families = {
    ...(canEstimate && { estimated: "Auto, from the years' counts" }),
    poisson: "Poisson",
    negativeBinomial: "Negative binomial",
    binomial: "Binomial",
  };
  return [
    field.choice(
      "frequency.family",
      "Claim count",
      "Negative binomial allows for years, or groups, that differ",
      families,
    ),
    ...when(
      texts["frequency.family"] === "negativeBinomial",
      field.number("frequency.shape", "Count shape", "16: level varies by 25%", {
        symbol: "h",
        path: "countSpread.shape",
      }),
    ),
    ...when(
      texts["frequency.family"] === "binomial",
      field.number("frequency.trials", "Risks", "One claim each at most", {
        unit: "risks",
        path: "countSpread.trials",
      }),
    ),
  ];
}

export const COUNT_DEFAULTS: CountTexts = {
  "frequency.family": "poisson",
  "frequency.shape": "16",
  "frequency.trials": "1,000",
};

export function readCountSpread(inputs: Inputs<CountTexts>): CountSpread {
  return { shape: inputs.optional("frequency.shape"), trials: inputs.optional("frequency.trials") };
}
