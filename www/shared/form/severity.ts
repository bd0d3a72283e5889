// The fields that describe a distribution of claim sizes, and the way back to the core's type.

import type { Severity } from "../../core/types.ts";
import type { Formatter } from "../format.ts";
import type { Inputs } from "./inputs.ts";
import type { Field, Texts } from "./spec.ts";
import { fieldsOf, type KeyOf } from "./spec.ts";

type Family = Severity["family"];
type Simple = Exclude<Family, "mixture">;

/** The distribution itself, and the two parts of a mixture. */
type Place = "severity" | "severity.first" | "severity.second";
type ParameterName =
  | "alpha"
  | "a"
  | "b"
  | "xi"
  | "scaleAtThreshold"
  | "mu"
  | "sigma"
  | "shape"
  | "scale"
  | "thresholds"
  | "alphas"
  | "values"
  | "probabilities";

export type SeverityTexts = Texts<`${Place}.${ParameterName | "threshold"}` | "severity.weight"> & {
  [Key in `${Place}.family`]?: Family;
};

const field = fieldsOf<SeverityTexts>();

export const FAMILY_NAMES: Record<Family, string> = {
  pareto: "Pareto",
  benktander1: "Benktander I",
  benktander2: "Benktander II",
  generalizedPareto: "Generalized Pareto",
  lognormal: "Lognormal",
  weibull: "Weibull",
  gamma: "Gamma",
  exponential: "Exponential",
  piecewisePareto: "Piecewise Pareto",
  discrete: "A list of sizes",
  mixture: "A mixture of two",
};

type Parameter = [
  name: ParameterName,
  kind: "amount" | "number" | "share",
  label: string,
  hint: string,
];

const SHAPE_AND_SCALE: Parameter[] = [
  ["shape", "number", "Shape", "Below 1 is skewed"],
  ["scale", "amount", "Scale", "A size, not a rate"],
];

const PARAMETERS: Record<Simple, Parameter[]> = {
  pareto: [["alpha", "number", "Alpha", "Lower is heavier"]],
  benktander1: [
    ["a", "number", "Parameter a", "Threshold ÷ mean excess"],
    ["b", "number", "Parameter b", "0 is Pareto; natural logs"],
  ],
  benktander2: [
    ["a", "number", "Parameter a", "Threshold ÷ mean excess"],
    ["b", "number", "Parameter b", "0 Pareto, 1 exponential"],
  ],
  generalizedPareto: [
    ["xi", "number", "Xi", "Higher is heavier"],
    ["scaleAtThreshold", "amount", "Sigma", "Scale at the threshold"],
  ],
  lognormal: [
    ["mu", "number", "Mu", "Mean of the logarithm"],
    ["sigma", "number", "Sigma", "Its standard deviation"],
  ],
  weibull: SHAPE_AND_SCALE,
  gamma: SHAPE_AND_SCALE,
  exponential: [["scale", "amount", "Mean excess", "Above the threshold"]],
  piecewisePareto: [
    ["thresholds", "amount", "Thresholds", "Where each piece starts, like 100k; 500k"],
    ["alphas", "number", "Alphas", "One for each piece, like 1.5; 2.5"],
  ],
  discrete: [
    ["values", "amount", "Sizes", "Like 10k; 50k; 200k"],
    ["probabilities", "share", "Chances", "One for each size, like 70%; 25%; 5%"],
  ],
};

/** The two sigmas differ in kind, so each has a field of its own. */
const inCore = (name: string): string => (name === "scaleAtThreshold" ? "sigma" : name);
const takesLists = (family: string): boolean =>
  family === "piecewisePareto" || family === "discrete";

/** The fields under the key `at`, which the core knows as `path`. */
export function severityFields(
  texts: SeverityTexts,
  path = "severity",
  at: Place = "severity",
  label = "Family",
): Field<KeyOf<SeverityTexts>, never>[] {
  const family = texts[`${at}.family`] ?? "";
  const { mixture, ...simple } = FAMILY_NAMES;
  const options = at === "severity" ? { ...simple, mixture } : simple;
  const choice = field.choice(
    `${at}.family`,
    label,
    "The distribution of a claim's size",
    options,
    { path: `${path}.family` },
  );
  if (family === "mixture" && at === "severity") {
    return [
      choice,
      field.share("severity.weight", "Share of the first", "The rest are of the second", {
        path: `${path}.weights`,
      }),
      ...severityFields(texts, `${path}.components.0`, "severity.first", "First family"),
      ...severityFields(texts, `${path}.components.1`, "severity.second", "Second family"),
    ];
  }
  const list = takesLists(family);
  const parameters = (Object.hasOwn(PARAMETERS, family) ? PARAMETERS[family as Simple] : []).map(
    ([name, kind, title, hint]) =>
      field[kind](`${at}.${name}`, title, hint, { list, path: `${path}.${inCore(name)}` }),
  );
  const blank = /^(pareto|benktander)/.test(family) ? undefined : "zero";
  const threshold = field.amount(`${at}.threshold`, "Threshold", "Claims start here", {
    blank,
    path: `${path}.threshold`,
  });
  return [choice, ...(list ? [] : [threshold]), ...parameters];
}

export function readSeverity(inputs: Inputs<SeverityTexts>, at: Place = "severity"): Severity {
  const family = inputs.choice(`${at}.family`);
  if (family === "mixture") {
    const weight = inputs.number("severity.weight");
    return {
      family,
      weights: [weight, 1 - weight],
      components: [readSeverity(inputs, "severity.first"), readSeverity(inputs, "severity.second")],
    };
  }
  const value = (key: KeyOf<SeverityTexts>) =>
    takesLists(family) ? inputs.list(key) : inputs.number(key);
  const parameters = PARAMETERS[family].map(([name]) => [inCore(name), value(`${at}.${name}`)]);
  return {
    family,
    threshold: inputs.optional(`${at}.threshold`),
    ...Object.fromEntries(parameters),
  };
}

/** "alpha 1.614" */
export function describeParameters(severity: Severity, format: Formatter): string {
  const numbers = Object.entries(severity).filter(
    ([name, value]) => name !== "threshold" && typeof value === "number",
  );
  return numbers
    .map(([name, value]) => `${name} ${value === 0 ? 0 : format.number(value)}`)
    .join(", ");
}
