// What a result rests on: which files, which columns, how many rows.

import type { Attachment, LeftOut, Outline, Role, Warning } from "../../core/types.ts";
import type { Formatter } from "../format.ts";
import { say } from "../format.ts";
import { type FormModel, isInUse } from "./model.ts";
import { type Field, isNumberField, type RoleSpec, type TableField, tableFields } from "./spec.ts";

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

/** The rows that were left out, but for the titles above the table, which nobody misses. */
export function rowsLeftOut({ leftOut, leftOutCount }: Outline): {
  listed: LeftOut[];
  count: number;
} {
  const listed = leftOut.filter(({ cause }) => cause !== "title");
  return { listed, count: leftOutCount - leftOut.length + listed.length };
}

/** "2,167 rows used, 1 left out" */
export function rowCount({ table, outline }: Omit<TableInUse, "field">, format: Formatter): string {
  const corrections = table.options.corrections?.length ?? 0;
  const { count } = rowsLeftOut(outline);
  const rows = { used: outline.used, leftOut: count, typed: corrections };
  if (corrections > 0)
    return format.say(count > 0 ? "data.rows.leftOutAndTyped" : "data.rows.typed", rows);
  return format.say(count > 0 ? "data.rows.leftOut" : "data.rows.used", rows);
}

const MONEY = [
  "amount",
  "total",
  "premium",
  "limit",
  "sumInsured",
  "exposure",
  "from",
  "to",
  "size",
  "deductible",
];
const UNITS: Record<number, "thousands" | "lakhs" | "millions" | "crores" | "billions"> = {
  1000: "thousands",
  100000: "lakhs",
  10000000: "crores",
  1000000: "millions",
  1000000000: "billions",
};

/** The roles in use that may be in thousands or millions. */
export function moneyRoles({ field, outline }: TableInUse): RoleSpec[] {
  return field.roles.filter(({ role }) => MONEY.includes(role) && outline.plan.roles[role]?.length);
}

function namesOf({ outline }: TableInUse, role: Role): string[] {
  return outline.columns.filter((column) => column.role === role).map(({ name }) => name);
}

/** The unit and the currency, and all that was done to the rows. */
function treatment(used: TableInUse, format: Formatter): string[] {
  const { outline } = used;
  const {
    units = {},
    currency,
    filters = [],
    withoutYears = [],
    addUpBy,
    valuedDown,
    skipHiddenRows,
    rowsOfClaim,
    stacked,
    negated,
    further = [],
  } = outline.plan.options;
  const name = (column: number) =>
    outline.columns.find(({ index }) => index === column)?.name ?? "";
  const [money] = moneyRoles(used);
  const [unit, code] = [
    money && UNITS[units[money.role] ?? 1],
    money && (outline.currencies[0]?.code || currency),
  ];
  return [
    unit && (code ? say(`data.reading.${unit}Of`, { code }) : say(`data.reading.${unit}`)),
    !unit && code && say("data.reading.currency", { code }),
    valuedDown && say("data.reading.latest", { column: name(valuedDown.time) }),
    addUpBy !== undefined && say("data.reading.addedUp", { column: name(addUpBy) }),
    rowsOfClaim &&
      !outline.plan.options.rowsAlone &&
      say(`data.reading.rows.${rowsOfClaim.are}`, {
        column: name(rowsOfClaim.column ?? -1),
        parts: rowsOfClaim.added?.join(" + ") ?? "",
      }),
    further.some(({ options }) => options.joining === "once") && say("data.reading.rows.copies"),
    stacked && say("data.reading.stacked"),
    negated && say("data.reading.negated"),
    ...outline.currencies.map(
      ({ code, rate }) => rate !== undefined && format.say("data.reading.rate", { code, rate }),
    ),
    ...filters.map(({ column, without }) =>
      say("data.reading.filtered", {
        column: name(column),
        entries: without.map((entry) => entry || "(blank)"),
      }),
    ),
    withoutYears.length > 0 && say("data.reading.withoutYears", { years: withoutYears }),
    skipHiddenRows && say("data.reading.withoutHidden"),
  ].filter((phrase) => typeof phrase === "string" && phrase !== "") as string[];
}

function sheetsOf({ outline }: TableInUse): string[] {
  const further = outline.plan.options.further?.map(({ options }) => options.sheet) ?? [];
  return [...new Set([outline.sheet, ...further])].filter((name) => typeof name === "string");
}

/** Where a table was found and how it was read, in short phrases. Its file is named unless it is that of `beside`. */
export function readingOf(used: TableInUse, format: Formatter, beside?: Attachment): string[] {
  const sheets = sheetsOf(used);
  const shown = used.field.roles.filter(
    ({ role, quiet }) => !quiet && role !== "year" && role !== "date",
  );
  const columns = shown
    .map(({ role }) => namesOf(used, role))
    .map((names) =>
      names.length > 2
        ? say("data.reading.range", { first: names[0] ?? "", last: names.at(-1) ?? "" })
        : names.join(" + "),
    );
  return [
    beside && beside.name !== used.table.name ? used.table.name : "",
    sheets.length > 1
      ? say("data.reading.sheets", { sheets })
      : sheets[0]
        ? say("data.reading.sheet", { sheet: sheets[0] })
        : "",
    ...columns,
    ...treatment(used, format),
    ...(beside
      ? []
      : [...namesOf(used, "year"), ...namesOf(used, "date")]
          .slice(0, 1)
          .map((name) => say("data.reading.by", { column: name }))),
  ].filter(Boolean);
}

/** A sentence for each table, full enough for a colleague to load it in the same way. */
export function dataSources(form: FormModel): string[] {
  return tablesInUse(form).map(({ field, table, outline }) => {
    const columns = field.roles.flatMap(({ role, label }) => {
      const names = outline.columns
        .filter((column) => column.role === role)
        .map((column) => column.name);
      return names.length
        ? [
            names.length > 2
              ? say("data.reading.columnRange", {
                  role: label.toLowerCase(),
                  first: names[0] ?? "",
                  last: names.at(-1) ?? "",
                })
              : say("data.reading.columns", { role: label.toLowerCase(), columns: names }),
          ]
        : [];
    });
    const { decimal, dayFirst } = table.options;
    const parts = [
      rowCount({ table, outline }, form.format),
      ...columns,
      ...treatment({ field, table, outline }, form.format),
      decimal && say("data.reading.decimal", { mark: decimal }),
      dayFirst !== undefined && say(dayFirst ? "data.reading.dayFirst" : "data.reading.monthFirst"),
    ];
    const sheets = sheetsOf({ field, table, outline }).map((name) =>
      say("data.reading.namedSheet", { name }),
    );
    return say("data.source", {
      place: [table.name, ...sheets],
      facts: parts.filter(Boolean).join("; "),
    });
  });
}

/** What the reading of the tables found that may change the result. */
export function dataWarnings(form: FormModel): Warning[] {
  const harmless = ["guessed-encoding", "inferred-convention", "several-sheets"];
  return tablesInUse(form).flatMap(({ field, outline }) =>
    [...outline.warnings, ...(form.summaries[field.key]?.review?.warnings ?? [])]
      .filter(({ code }) => !harmless.includes(code))
      .map((warning) => ({ ...warning, field: field.key })),
  );
}

/** What the answer rests on that is not the user's: an example, or the `fields` that they never set. */
export function exampleNote(
  form: FormModel,
): { label: string; text: string; fields?: Field[] } | undefined {
  const { sheet, sections } = form;
  if (sheet.example && sheet.typed.length === 0) return { label: "Example", text: sheet.example };
  const tables = tableFields(sections).flatMap(({ key }) => sheet.tables[key] ?? []);
  const examples = tables.filter((table) => table.example).map((table) => table.name);
  if (examples.length > 0)
    return { label: "Example", text: say("data.onExample", { tables: examples.join("; ") }) };
  const preset = sections
    .flatMap(({ fields, folded }) => fields.filter((field) => !folded || isInUse(form, field)))
    .filter((field) => isNumberField(field) && sheet.texts[field.key])
    .filter(({ key }) => !sheet.typed.includes(key) && !sheet.stated?.includes(key));
  const fields = preset.filter(
    (field) => field === preset.find(({ label }) => label === field.label),
  );
  const labels = fields.map(({ label }) => label).join(", ");
  return labels
    ? { label: "Preset", text: say("data.preset", { fields: labels }), fields }
    : undefined;
}
