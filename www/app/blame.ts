// Finds the field on the form that an error of the core is about.

import type { Failure } from "../engine/protocol.ts";
import type { Field } from "../form/spec.ts";
import type { Formatter } from "../report/format.ts";

export interface Blame {
  /** None if the fault lies with no field on the form. */
  key: string | undefined;
  reason: string;
}

const covers = (outer: string, inner: string): boolean =>
  inner === outer || inner.startsWith(`${outer}.`);

export function blame(failure: Failure, fields: Field[], format: Formatter): Blame {
  const reason = format.message(failure.reason);
  for (const field of fields) {
    const role =
      field.kind === "table"
        ? field.roles.find(({ path }) => covers(path, failure.field))
        : undefined;
    const row = failure.rows?.[field.key];
    if (role)
      return {
        key: field.key,
        reason: `${role.label.toLowerCase()}${row ? ` in row ${row}` : ""} ${reason}`,
      };
  }
  const path = (field: Field) => field.path ?? field.key;
  const field =
    fields.find((each) => covers(path(each), failure.field)) ??
    fields.find((each) => each.key === failure.field) ??
    fields.find((each) => covers(failure.field, path(each)));
  return {
    key: field?.key,
    reason: field || failure.field === "input" ? reason : `${failure.field} ${reason}`,
  };
}
