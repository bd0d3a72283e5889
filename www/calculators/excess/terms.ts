// The terms of a layer, each described once. The form, the core's input and the workbook's cells follow from this.

import type { Layer, Swing } from "../../core/types.ts";
import type { NumberField } from "../../shared/form/spec.ts";
import type { Formatter } from "../../shared/format.ts";

export interface Term extends Omit<NumberField<string, never>, "key" | "path"> {
  kind: "amount" | "share" | "number";
  /** The field of the core's `Layer`. */
  path: keyof Layer | `swing.${keyof Swing}`;
  /** Where the form has it: in the layer's row, in the fold of further terms, or among the weights of a blend. */
  place: "row" | "further" | "weights";
  /** The term that must be filled in before this one shows. */
  needs?: string;
}

/** By the key of the term's field, in the order of the form. */
export const TERMS = {
  limit: {
    kind: "amount",
    path: "limit",
    place: "row",
    label: "Limit",
    hint: "The most paid per claim",
    blank: "unlimited",
    absorbs: true,
  },
  attachment: {
    kind: "amount",
    path: "attachment",
    place: "row",
    label: "Attachment",
    hint: "Pays above this, per claim",
    column: "xs",
    absorbs: true,
  },
  reinstatements: {
    kind: "number",
    path: "reinstatementCount",
    place: "row",
    label: "Reinstatements",
    hint: "0 means one limit a year",
    blank: "unlimited",
    column: "Reinst.",
  },
  reinstatementRates: {
    kind: "share",
    path: "reinstatementRates",
    place: "row",
    label: "Reinstatement rates",
    hint: "For all, or each: 0%; 100%",
    blank: "free",
    list: true,
    column: "at",
  },
  expiringRate: {
    kind: "share",
    path: "expiringRate",
    place: "row",
    label: "Expiring rate",
    hint: "On subject premium",
    blank: "none",
    column: "Expiring",
  },
  aggregateDeductible: {
    kind: "amount",
    path: "aggregateDeductible",
    place: "further",
    label: "Aggregate deductible",
    hint: "Kept first, each year",
    blank: "none",
  },
  aggregateLimit: {
    kind: "amount",
    path: "aggregateLimit",
    place: "further",
    label: "Aggregate limit",
    hint: "The most paid in a year",
    blank: "unlimited",
  },
  marketRate: {
    kind: "share",
    path: "marketRate",
    place: "further",
    label: "Market rate",
    hint: "On subject premium",
    blank: "notGiven",
  },
  swingFactor: {
    kind: "number",
    path: "swing.factor",
    place: "further",
    label: "Swing factor",
    hint: "Premium per loss, like 1.25",
    blank: "noSwing",
  },
  swingMinimum: {
    kind: "amount",
    path: "swing.minimum",
    place: "further",
    label: "Swing minimum",
    hint: "The least premium",
    blank: "zero",
    needs: "swingFactor",
  },
  swingMaximum: {
    kind: "amount",
    path: "swing.maximum",
    place: "further",
    label: "Swing maximum",
    hint: "The greatest premium",
    blank: "unlimited",
    needs: "swingFactor",
  },
  experienceWeight: {
    kind: "share",
    path: "experienceWeight",
    place: "weights",
    label: "Weight",
    hint: "On its experience",
    blank: "byTheErrors",
  },
} satisfies Record<string, Term>;

export type TermName = keyof typeof TERMS;
/** The fields of a layer: its terms, and the reason for its weight. */
export type LayerTerm = TermName | "weight.reason";

export const ALL_TERMS = Object.entries(TERMS) as [TermName, Term][];

/** The numbers that a layer has for a term. There are none if it is blank. */
export function valuesOf(layer: Layer, { path }: Term): number[] {
  const value = path
    .split(".")
    .reduce<unknown>((holder, name) => Reflect.get(Object(holder), name), layer);
  return typeof value === "number" ? [value] : Array.from((value ?? []) as ArrayLike<number>);
}

/** The layer whose terms have these numbers. */
export function layerOf(numbers: (name: TermName) => number[]): Layer {
  const layer: Record<string, unknown> = {};
  for (const [name, { path, list }] of ALL_TERMS.filter(([name]) => numbers(name).length > 0)) {
    const [outer = "", inner] = path.split(".");
    const value = list ? numbers(name) : numbers(name)[0];
    layer[outer] = inner ? { ...Object(layer[outer]), [inner]: value } : value;
  }
  return layer as unknown as Layer;
}

/** A layer's term as it would be typed. */
export function textOf(layer: Layer, term: Term, format: Formatter): string {
  const write = {
    amount: (amount: number) => format.typed(amount),
    share: (share: number) => `${format.exact(100 * share)}%`,
    number: (number: number) => format.exact(number),
  };
  return valuesOf(layer, term).map(write[term.kind]).join("; ");
}
