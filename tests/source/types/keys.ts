// Never run. Each mistake below must be refused by tsc, and each line without one accepted.

import {
  type Action,
  type Calculator,
  type Example,
  type Findings,
  type FormContext,
  field,
  type Job,
  type Route,
  type Texts,
} from "../../../www/calculators/excess/keys.ts";
import { LAYERS } from "../../../www/calculators/excess/layers-form.ts";

declare const [texts, { inputs, table }, context]: [Texts, Job, FormContext];

export const reads = [
  texts.treatyYear,
  texts["layer2.limit"],
  texts["severity.first.alpha"],
  texts["band500000.c"],
  texts["year2019.reason"],
  // @ts-expect-error
  texts.tretyYear,
  // @ts-expect-error
  texts["layer2.limt"],
  // @ts-expect-error
  texts.basis === "clams",
  inputs.optional("indexRate"),
  // @ts-expect-error
  inputs.optional("indexrate"),
  // @ts-expect-error
  inputs.choice("family") === "paretto",
  table("claims"),
  // @ts-expect-error
  table("clams"),
  // @ts-expect-error: a field is no table.
  context.holds("threshold"),
  LAYERS.key(1, "limit"),
  // @ts-expect-error
  LAYERS.key(1, "threshold"),
];

export const fields = [
  field.share("brokerage", "", ""),
  // @ts-expect-error
  field.share("brokrage", "", ""),
  // @ts-expect-error: a key of another calculator.
  field.share("meanLoss", "", ""),
  // @ts-expect-error
  field.choice("indexTo", "", "", { lastYear: "", treatyyear: "" }),
];

export const actions: Action[] = [
  { label: "", texts: { develop: "on" }, focus: "claims" },
  // @ts-expect-error
  { label: "", texts: {}, focus: "lossratio" },
  // @ts-expect-error
  { label: "", texts: { develop: "on", treshold: "1m" } },
];

// @ts-expect-error
export const stated: Example["stated"] = ["form"];
// @ts-expect-error
export const findings: Findings = { stated: { from: "2016", too: "2025" } };
// @ts-expect-error
export const route: Route = { table: "profiles" };

type Levers = NonNullable<Calculator["sensitivity"]>["levers"];
export const levers: Levers[] = [
  { threshold: "tenth", family: ["pareto"] },
  // @ts-expect-error
  { threshold: "tenth", indexrate: "point" },
  // @ts-expect-error
  { family: ["paretto"] },
];
