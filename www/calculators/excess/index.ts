import type { Calculator, NewFile, Route } from "../../shared/calculator.ts";
import { COUNT_DEFAULTS } from "../../shared/form/counts.ts";
import { wanted } from "../../shared/form/spec.ts";
import { COUNTS_ROLES, form } from "./form.ts";
import method from "./method.html";
import { run } from "./run.ts";

const FRENCH_MOTOR = `Amount,Claims above
60000,202
80000,144
100000,106
150000,58
200000,36
300000,17
400000,8
500000,4`;

/** A file is a list of claims, unless the user has said or its figures show that it counts them. */
function route({ table, chosen, peek }: NewFile): Route {
  if (table === "byYear") return { table };
  const { amount, count } = peek(wanted(COUNTS_ROLES))?.data ?? {};
  const rows = Array.from(amount?.values ?? [])
    .map((x, row) => [x ?? 0, count?.values[row] ?? 0] as const)
    .sort((a, b) => a[0] - b[0]);
  const falls = rows.every(
    ([x, above], row) =>
      row === 0 || (x > (rows[row - 1]?.[0] ?? x) && above <= (rows[row - 1]?.[1] ?? 0)),
  );
  const counts =
    rows.length >= 3 &&
    falls &&
    (rows[0]?.[1] ?? 0) > 1.1 * (rows.at(-1)?.[1] ?? 0) &&
    (rows.at(-1)?.[1] ?? 0) < 1900;
  const basis =
    chosen.basis === "counts"
      ? "counts"
      : counts && chosen.basis !== "claims"
        ? "counts"
        : "claims";
  return { table: basis, texts: { basis } };
}

export const excess: Calculator = {
  id: "excess",
  title: "Excess of loss",
  question: "What does this layer cost, given these large claims?",
  method,
  defaults: {
    basis: "counts",
    threshold: "100k",
    countsYears: "1",
    family: "best",
    count: "106",
    "severity.family": "benktander2",
    "severity.threshold": "100k",
    "severity.a": "0.94",
    "severity.b": "0.6",
    "severity.alpha": "2",
    "severity.first.family": "pareto",
    "severity.second.family": "pareto",
    ...COUNT_DEFAULTS,
    attachment: "200k",
    limit: "300k",
    principle: "standardDeviation",
    loading: "10%",
    inflationYears: "1",
    layers: "1",
    shown: "1",
    resamples: "500",
    confidence: "90%",
    seed: "1",
  },
  tables: {
    counts: { name: "French motor 1966, from the paper", csv: () => FRENCH_MOTOR },
    claims: {
      name: "Synthetic claims",
      csv: (core) => core.syntheticTable({ kind: "largeClaims" }).csv,
    },
  },
  examples: [
    {
      label: "French motor 1966",
      description:
        "French motor liability of 1966, per 100,000 claims: Depoid and Duchez's counts in Benktander's paper.",
      texts: {},
    },
    {
      label: "Synthetic claims",
      description:
        "Synthetic claims: ten years drawn from a heavy tail. They are no real portfolio.",
      texts: { basis: "claims" },
    },
  ],
  form,
  route,
  suggest(table, data, core): Record<string, number> {
    if (table === "byYear") return {};
    const amounts = data.column("amount");
    if (table === "claims") return { ...core.suggestLayer({ amounts }) };
    const { attachment, limit } = core.suggestLayer({ amounts, counted: true });
    return { attachment, limit };
  },
  run,
};
