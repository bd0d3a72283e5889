// What the workbook and the printed note say around the report: enough for a colleague to redo the price.

import type { Entry, ReportTable } from "../../core/types.ts";
import type { Calculator } from "../calculator.ts";
import { type FormModel, isInUse, placeholder } from "../form/model.ts";
import { dataSources, exampleNote, rowsLeftOut, tablesInUse } from "../form/provenance.ts";
import { unitOf } from "../form/read.ts";
import { type Field, isNumberField, type NumberField, when } from "../form/spec.ts";
import { say } from "../format.ts";
import type { Fact, Report, WorkbookInput } from "../report-types.ts";

/** A single value as a number in the field's own unit, and anything else as it was read. */
function numberEntry(form: FormModel, field: NumberField): [Entry, string] {
  const { reading, format } = form;
  const [value, ...more] = reading.values.numbers[field.key] ?? [];
  if (value === undefined) return [placeholder(form, field), "(left blank)"];
  if (more.length > 0 || ["date", "start", "end"].includes(field.kind))
    return [reading.echoes[field.key] ?? "", ""];
  if (field.kind === "share") return [{ value, format: "rate" }, ""];
  if (field.kind === "rate") return [{ value, format: "perMille" }, ""];
  const perYear = field.kind === "days" ? 365 : field.kind === "months" ? 12 : 1;

  const shown = Number((value * perYear).toPrecision(14));
  return [
    { value: shown, format: field.unit === "year" ? "year" : "number" },
    field.kind === "amount" ? format.currency : unitOf(field, format, shown === 1),
  ];
}

/** A field's value, and its unit. */
export function entry(form: FormModel, field: Field): [Entry, string] {
  if (isNumberField(field)) return numberEntry(form, field);
  const text = form.sheet.texts[field.key] ?? "";
  if (field.kind === "choice")
    return [field.options.find(([value]) => value === text)?.[1] ?? text, ""];
  if (field.kind === "table") return [form.sheet.tables[field.key]?.name ?? "", ""];
  return [field.kind === "toggle" ? (text ? "yes" : "no") : text, ""];
}

function inputs(form: FormModel): ReportTable {
  const rows = form.sections.flatMap(({ title, fields, folded }) =>
    fields
      .filter((field) => !folded || isInUse(form, field) || form.sheet.texts[field.key])
      .map((field): Entry[] => [title, field.label, ...entry(form, field)]),
  );
  return {
    title: "Inputs",
    note: "As they were typed. Fields that are not listed were left blank. No formula reads this sheet.",
    columns: ["Section", "Field", "Value", "Unit"],
    rows,
  };
}

/** Every row that was left out or cell that was typed over, up to a few dozen of each. */
function dataChanges(form: FormModel): Fact[] {
  const listed = (items: string[], count: number) =>
    [
      ...items.slice(0, 40),
      ...when(count > 40, form.format.say("data.more", { count: count - 40 })),
    ].join("; ");
  return tablesInUse(form).flatMap(({ field, table, outline }): Fact[] => {
    const corrections = table.options.corrections ?? [];
    const name = (column: number) =>
      outline.columns.find(({ index }) => index === column)?.name ?? "";
    const left = rowsLeftOut(outline);
    const leftOut = left.listed.map(({ row, reason }) => `${row} (${reason})`);
    const typed = corrections.map(({ row, column, text }) =>
      say("report.typedCell", { row, column: name(column), text }),
    );
    return [
      {
        label: "Rows left out",
        isAboutData: true,
        text: left.count > 0 ? `${field.label}: ${listed(leftOut, left.count)}` : "",
      },
      { label: "Cells typed in", isAboutData: true, text: listed(typed, typed.length) },
    ];
  });
}

export function exportContent(
  calculator: Calculator,
  form: FormModel,
  report: Report,
): WorkbookInput {
  const { sheet, format } = form;
  const example = exampleNote(form);
  const about: Fact[] = [
    { label: "Remarks", text: sheet.remarks.trim() },
    { label: example?.label ?? "", text: format.message(example?.text ?? "") },
    ...dataSources(form).map((text) => ({ label: "Data", isAboutData: true, text })),
    ...dataChanges(form),
    { label: "Currency", isAboutData: true, text: format.currency },
    {
      label: "Prepared",
      text: say("report.prepared", {
        date: new Date().toLocaleDateString("en-GB", { dateStyle: "long" }),
        version: VERSION,
        calculator: calculator.title,
      }),
    },
  ];
  const warnings = report.warnings.map(({ code, message }) => ({
    code,
    message: format.message(message),
  }));
  return {
    title: sheet.title.trim() || calculator.title,
    about: about.filter(({ text }) => text),
    inputs: inputs(form),
    report: { ...report, warnings },
  };
}
