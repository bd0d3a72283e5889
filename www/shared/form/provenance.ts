// What a result rests on: which files, which columns, how many rows.

import type { Attachment, LeftOut, Outline, Role, Warning } from "../../core/types.ts";
import type { Formatter } from "../format.ts";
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
  return [
    `${format.counted(outline.used, "row")} used`,
    count > 0 && `${format.exact(count)} left out`,
    corrections > 0 && `${format.counted(corrections, "cell")} typed in`,
  ]
    .filter(Boolean)
    .join(", ");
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
const UNIT_NAMES: Record<number, string> = {
  1000: "thousands",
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
  } = outline.plan.options;
  const name = (column: number) => outline.columns.find(({ index }) => index === column)?.name;
  const [money] = moneyRoles(used);
  const [unit, code] = [
    money && UNIT_NAMES[units[money.role] ?? 1],
    money && (outline.currencies[0]?.code || currency),
  ];
  return [
    (unit || code) && `in ${[unit, code].filter(Boolean).join(" of ")}`,
    valuedDown && `each claim at its latest ${name(valuedDown.time)}`,
    addUpBy !== undefined && `added up by ${name(addUpBy)}`,
    ...outline.currencies.map(
      ({ code, rate }) => rate !== undefined && `${code} at ${format.exact(rate)}`,
    ),
    ...filters.map(
      ({ column, without }) =>
        `without ${name(column)} ${without.map((entry) => entry || "(blank)").join(" and ")}`,
    ),
    withoutYears.length > 0 && `without ${withoutYears.join(" and ")}`,
    skipHiddenRows && "without hidden rows",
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
    .map((names) => (names.length > 2 ? `${names[0]} to ${names.at(-1)}` : names.join(" + ")));
  return [
    beside && beside.name !== used.table.name ? used.table.name : "",
    sheets.length > 1 ? `sheets ${sheets.join(" and ")}` : sheets[0] ? `sheet ${sheets[0]}` : "",
    ...columns,
    ...treatment(used, format),
    ...(beside
      ? []
      : [...namesOf(used, "year"), ...namesOf(used, "date")]
          .slice(0, 1)
          .map((name) => `by ${name}`)),
  ].filter(Boolean);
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
      ...treatment({ field, table, outline }, form.format),
      decimal && `decimal mark “${decimal}”`,
      dayFirst !== undefined && `${dayFirst ? "day" : "month"} first in dates`,
    ];
    const sheets = sheetsOf({ field, table, outline }).map((name) => `, sheet “${name}”`);
    return `${table.name}${sheets.join("")}: ${parts.filter(Boolean).join("; ")}.`;
  });
}

/** What the reading of the tables found that may change the result. */
export function dataWarnings(form: FormModel): Warning[] {
  const harmless = ["guessed-encoding", "inferred-convention", "several-sheets"];
  return tablesInUse(form).flatMap(({ field, outline }) =>
    outline.warnings
      .filter(({ code }) => !harmless.includes(code))
      .map((warning) => ({ ...warning, field: field.key })),
  );
}

export const STILL_PRESET = "Still at a suggested value:";

/** What the answer rests on that is not the user's: an example, or the `fields` that they never set. */
export function exampleNote(
  form: FormModel,
): { label: string; text: string; fields?: Field[] } | undefined {
  const { sheet, sections } = form;
  if (sheet.example && sheet.typed.length === 0) return { label: "Example", text: sheet.example };
  const tables = tableFields(sections).flatMap(({ key }) => sheet.tables[key] ?? []);
  const examples = tables.filter((table) => table.example).map((table) => table.name);
  if (examples.length > 0)
    return { label: "Example", text: `Rests on example data: ${examples.join("; ")}.` };
  const preset = sections
    .flatMap(({ fields, folded }) => fields.filter((field) => !folded || isInUse(form, field)))
    .filter((field) => isNumberField(field) && sheet.texts[field.key])
    .filter(({ key }) => !sheet.typed.includes(key) && !sheet.stated?.includes(key));
  const fields = preset.filter(
    (field) => field === preset.find(({ label }) => label === field.label),
  );
  const labels = fields.map(({ label }) => label).join(", ");
  return labels ? { label: "Preset", text: `${STILL_PRESET} ${labels}.`, fields } : undefined;
}
