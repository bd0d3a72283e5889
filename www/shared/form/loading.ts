// The fields that choose a loading principle.

import type { Principle } from "../../core/types.ts";
import type { Inputs } from "./inputs.ts";
import type { Field, Texts } from "./spec.ts";
import { fieldsOf, type KeyOf } from "./spec.ts";

export type LoadingTexts = Texts<"loading" | "varianceLoading"> & { principle?: Principle };

const field = fieldsOf<LoadingTexts>();

const PRINCIPLES: Record<Principle, string> = {
  expectedValue: "Expected value",
  standardDeviation: "Standard deviation",
  variance: "Variance",
};

/** `path` is the core's name for the factor. */
export function loadingFields(
  texts: LoadingTexts,
  path: string,
): Field<KeyOf<LoadingTexts>, never>[] {
  const base =
    texts.principle === "expectedValue" ? "Of the expected loss" : "Of the standard deviation";
  return [
    field.choice("principle", "Loading principle", "What the loading scales with", PRINCIPLES, {
      half: true,
    }),
    texts.principle === "variance"
      ? field.number("varianceLoading", "Loading", "Times the variance, like 1e-7", {
          path,
          unit: "perAmount",
        })
      : field.share("loading", "Loading", base, { path }),
  ];
}

export function readLoading(inputs: Inputs<LoadingTexts>): {
  principle: Principle;
  factor: number;
} {
  return {
    principle: inputs.choice("principle"),
    factor: inputs.optional("varianceLoading") ?? inputs.number("loading"),
  };
}
