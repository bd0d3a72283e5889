// What a result rests on: which files, which columns, how many rows.

import { warning } from "../../core/message.ts";
import type { Attachment, Outline, Warning } from "../../core/types.ts";
import type { Formatter } from "../format.ts";
import { type FormModel, isInUse } from "./model.ts";
import { isNumberField, type TableField, tableFields } from "./spec.ts";

export interface TableInUse {
  field: TableField;
  table: Attachment;
  outline: Outline;
}

export function tablesInUse({ sections, sheet, summaries }: FormModel): TableInUse[] {
  return tableFields(sections).flatMap((field) => {
    const [table, outline] = [sheet.tables[field.key], summaries[field.key]?.outline];
    return table && outline ? [{ field, table, outline }] : [];
  });
}

/** "2,167 rows used, 1 left out" */
export function rowCount({ table, outline }: Omit<TableInUse, "field">, format: Formatter): string {
  const corrections = table.options.corrections?.length ?? 0;
  return [
    `${format.counted(outline.used, "row")} used`,
    outline.leftOutCount > 0 && `${format.exact(outline.leftOutCount)} left out`,
    corrections > 0 && `${format.counted(corrections, "cell")} typed in`,
  ]
    .filter(Boolean)
    .join(", ");
}

/** A sentence for each table, full enough for a colleague to load it in the same way. */
export function dataSources(form: FormModel): string[] {
  return tablesInUse(form).map(({ field, table, outline }) => {
    const columns = field.roles.flatMap(({ role, label }) => {
      const names = outline.columns
        .filter((column) => column.role === role)
        .map((column) => `“${column.name}”`);
      return names.length
        ? [
            `${label.toLowerCase()} from ${names.length > 2 ? `${names[0]} to ${names.at(-1)}` : names.join(" and ")}`,
          ]
        : [];
    });
    const { decimal, dayFirst } = table.options;
    const parts = [
      rowCount({ table, outline }, form.format),
      ...columns,
      decimal && `decimal mark “${decimal}”`,
      dayFirst !== undefined && `${dayFirst ? "day" : "month"} first in dates`,
    ];
    return `${table.name}${outline.sheet ? `, sheet “${outline.sheet}”` : ""}: ${parts.filter(Boolean).join("; ")}.`;
  });
}

/** What the reading of the tables found that may change the result. */
export function dataWarnings(form: FormModel): Warning[] {
  return tablesInUse(form).flatMap(({ field, table, outline }) => {
    const serious = outline.warnings.filter(
      ({ code }) => !["guessed-encoding", "inferred-convention", "several-sheets"].includes(code),
    );
    if (outline.incomplete === 0) return serious;
    const values = { name: table.name, rows: outline.incomplete };
    const leftOut = warning(
      field.key,
      "rows-left-out/incomplete",
      "In {name:quoted}, {rows} {rows:row/rows} with a blank or unreadable entry could not be used. “Check data” lists each.",
      values,
    );
    return [leftOut, ...serious];
  });
}

/** What the answer rests on that is not the user's: an example, or values that they never set. */
export function exampleNote(form: FormModel): { label: string; text: string } | undefined {
  const { sheet, sections } = form;
  if (sheet.example && sheet.typed.length === 0) return { label: "Example", text: sheet.example };
  const tables = tableFields(sections).flatMap(({ key }) => sheet.tables[key] ?? []);
  const examples = tables.filter((table) => table.example).map((table) => table.name);
  if (examples.length > 0)
    return { label: "Example", text: `Rests on example data: ${examples.join("; ")}.` };
  const preset = sections
    .flatMap(({ fields, folded }) => fields.filter((field) => !folded || isInUse(form, field)))
    .filter((field) => isNumberField(field) && sheet.texts[field.key])
    .filter(({ key }) => !sheet.typed.includes(key));
  const labels = [...new Set(preset.map(({ label }) => label))].join(", ");
  return labels ? { label: "Preset", text: `Still at a suggested value: ${labels}.` } : undefined;
}
