// Finds the field on the form that an error of the core is about.

import type { Refusal } from "../../core/types.ts";
import type { Formatter } from "../format.ts";
import { say } from "../format.ts";
import type { Field } from "./spec.ts";

export interface Failure extends Refusal {
  /** For an entry of a column, its row in each table's file. */
  rows?: Record<string, number | undefined>;
  trapped?: boolean;
}

export interface FieldError {
  /** The key of the field at fault, if that is on the form. */
  key: string | undefined;
  reason: string;
}

const covers = (outer: string, inner: string): boolean =>
  inner === outer || inner.startsWith(`${outer}.`);

export function fieldError(
  failure: Failure,
  fields: readonly Field[],
  format: Formatter,
): FieldError {
  const reason = format.message(failure.reason);
  for (const field of fields) {
    const role =
      field.kind === "table"
        ? field.roles.find(
            ({ path }) => covers(path, failure.field) || covers(path, `history.${failure.field}`),
          )
        : undefined;
    const row = failure.rows?.[field.key];
    if (role)
      return {
        key: field.key,
        reason: row
          ? say("form.error.row", { column: role.label, row, reason })
          : say("form.error.column", { column: role.label, reason }),
      };
  }
  const path = (field: Field) => field.path ?? field.key;
  // A field that has no path of its own is known by its key, within whichever object holds it.
  const inner = failure.field.replace(/^\w+\./, "");
  const field =
    fields.find((each) => each.kind !== "table" && covers(path(each), failure.field)) ??
    fields.find((each) => each.key === failure.field) ??
    fields.find((each) => !each.path && covers(each.key, inner)) ??
    fields.find((each) => covers(path(each), failure.field) || covers(failure.field, path(each)));
  return {
    key: field?.key,
    reason: field || failure.field === "input" ? reason : `${failure.field}: ${reason}`,
  };
}
