// A form as it stands: its fields, what is typed and loaded in them, and what is wrong.

import type { Outline, Review, Role, Worksheet } from "../../core/types.ts";
import type { Formatter } from "../format.ts";
import { say } from "../format.ts";
import { BLANKS } from "../messages/blanks.ts";
import { refusalOf } from "../messages/index.ts";
import type { FieldError } from "./field-error.ts";
import type { FormReading } from "./read.ts";
import { type Field, type NumberField, type Section, type Texts, tableFields } from "./spec.ts";

/** How a table was read. */
export interface TableSummary {
  outline: Outline;
  /** What else its file holds. Only the first table of a file has it. */
  review?: Review;
  /** The classes in it. */
  labels: string[];
  /** The roles that it has entries for. */
  roles: Role[];
  /** Whether it has its losses at two times that are a year apart. */
  canDevelop: boolean;
  /** The table's columns, if it is short. */
  short: Partial<Record<Role, (number | null)[]>>;
}

export interface FormModel {
  sections: Section[];
  sheet: Worksheet;
  format: Formatter;
  reading: FormReading;
  summaries: Record<string, TableSummary>;
  /** What each field holds unless it is in use. */
  usual: Texts;
  /** What blank fields were taken to be. */
  assumed: Texts;
  /** Why the core gave no answer. */
  failure: FieldError | undefined;
}

function tableError(
  { sections, sheet, summaries, format }: FormModel,
  key: string,
): string | undefined {
  const outline = sheet.tables[key] && summaries[key]?.outline;
  if (outline?.question || outline?.mustChoose) return refusalOf(key, "open-question").reason;
  const roles = tableFields(sections).find((field) => field.key === key)?.roles;
  const role = roles?.find((each) => each.role === outline?.obstacle?.field);
  return (
    role &&
    say("form.error.column", {
      column: role.label,
      reason: format.message(outline?.obstacle?.reason ?? ""),
    })
  );
}

export function errorOf(form: FormModel, key: string): string | undefined {
  const failed = form.failure?.key === key ? form.failure.reason : undefined;
  return form.reading.errors[key] ?? tableError(form, key) ?? failed;
}

export function isInUse({ sheet, usual }: FormModel, field: Field): boolean {
  if (field.kind === "table") return field.key in sheet.tables;
  const text = (sheet.texts[field.key] ?? "").trim();
  return text !== "" && text !== usual[field.key];
}

/** What a blank field stands for. */
export function placeholder({ assumed }: FormModel, field: NumberField): string {
  return assumed[field.key] ?? (field.blank ? BLANKS[field.blank] : "");
}
