// The fields that choose a loading principle.

import type { Principle } from "../../core/types.ts";
import type { Inputs } from "./inputs.ts";
import { type Field, field, type Texts } from "./spec.ts";

const PRINCIPLES: Record<Principle, string> = {
  expectedValue: "Expected value",
  standardDeviation: "Standard deviation",
  variance: "Variance",
};

/** `path` is the core's name for the factor. */
export function loadingFields(texts: Texts, path: string): Field[] {
  const base =
    texts.principle === "expectedValue" ? "Of the expected loss" : "Of the standard deviation";
  return [
    field.choice("principle", "Loading principle", "What the loading scales with", PRINCIPLES, {
      half: true,
    }),
    texts.principle === "variance"
      ? field.number("varianceLoading", "Loading", "Times the variance, like 1e-7", {
          path,
          unit: "per amount",
        })
      : field.share("loading", "Loading", base, { path }),
  ];
}

export function readLoading(inputs: Inputs): { principle: Principle; factor: number } {
  return {
    principle: inputs.choice("principle"),
    factor: inputs.optional("varianceLoading") ?? inputs.number("loading"),
  };
}
