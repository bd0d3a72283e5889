// What the workbook and the printed note say around the report: enough for a colleague to redo the price.

import type { Session } from "../app/session.ts";
import type { Entry, Report, ReportTable, WorkbookInput } from "../core/types.ts";
import { dataSources, exampleNote, tablesInUse } from "../data/account.ts";
import { unitOf } from "../form/read.ts";
import { type Field, isNumberField, type NumberField } from "../form/spec.ts";

/** A single value as a number in the field's own unit, and anything else as it was read. */
function numberEntry(session: Session, field: NumberField): [Entry, string] {
  const { reading, format } = session;
  const [value, ...more] = reading.values.numbers[field.key] ?? [];
  if (value === undefined) return [session.placeholder(field), "(left blank)"];
  if (more.length > 0 || field.kind === "date") return [reading.echoes[field.key] ?? "", ""];
  if (field.kind === "share") return [{ value, format: "rate" }, ""];
  if (field.kind === "rate") return [{ value, format: "perMille" }, ""];
  const perYear = field.kind === "days" ? 365 : field.kind === "months" ? 12 : 1;
  const unit = field.kind === "amount" ? format.currency : unitOf(field, format);
  const shown = Number((value * perYear).toPrecision(14));
  return [
    { value: shown, format: field.unit === "year" ? "year" : "number" },
    shown === 1 && field.kind !== "amount" ? unit.replace(/s$/, "") : unit,
  ];
}

function entry(session: Session, field: Field): [Entry, string] {
  if (isNumberField(field)) return numberEntry(session, field);
  const text = session.sheet.texts[field.key] ?? "";
  if (field.kind === "choice")
    return [field.options.find(([value]) => value === text)?.[1] ?? text, ""];
  if (field.kind === "table") return [session.sheet.tables[field.key]?.name ?? "", ""];
  return [field.kind === "toggle" ? (text ? "yes" : "no") : text, ""];
}

function inputs(session: Session): ReportTable {
  const rows = session.sections.flatMap(({ title, fields, folded }) =>
    fields
      .filter((field) => !folded || session.isInUse(field) || session.sheet.texts[field.key])
      .map((field): Entry[] => [title, field.label, ...entry(session, field)]),
  );
  return {
    title: "Inputs",
    note: "Fields that are not listed were left blank.",
    columns: ["Section", "Field", "Value", "Unit"],
    rows,
  };
}

/** Every row that was left out or cell that was typed over, up to a few dozen of each. */
function dataChanges(session: Session): [string, string][] {
  const listed = (items: string[], count: number) =>
    items.slice(0, 40).join("; ") +
    (count > 40 ? `; and ${session.format.exact(count - 40)} more` : "");
  return tablesInUse(session).flatMap(({ table, outline }): [string, string][] => {
    const corrections = table.options.corrections ?? [];
    const name = (column: number) => outline.columns.find(({ index }) => index === column)?.name;
    return [
      [
        "Rows left out",
        listed(
          outline.leftOut.map(({ row, reason }) => `${row} (${reason})`),
          outline.leftOutCount,
        ),
      ],
      [
        "Cells typed in",
        listed(
          corrections.map(({ row, column, text }) => `row ${row}, ${name(column)}: “${text}”`),
          corrections.length,
        ),
      ],
    ];
  });
}

export function dossier(session: Session, report: Report): WorkbookInput {
  const { calculator, sheet, format } = session;
  const example = exampleNote(session);
  const about: [string, string][] = [
    ["Remarks", sheet.remarks.trim()],
    [example?.label ?? "", format.message(example?.text ?? "")],
    ...dataSources(session).map((source): [string, string] => ["Data", source]),
    ...dataChanges(session),
    ["Currency", format.currency],
    [
      "Prepared",
      `${new Date().toLocaleDateString("en-GB", { dateStyle: "long" })} with Tarifwerk ${VERSION}, ${calculator.title}`,
    ],
  ];
  const warnings = report.warnings.map(({ code, message }) => ({
    code,
    message: format.message(message),
  }));
  return {
    title: sheet.title.trim() || calculator.title,
    about: about.filter(([, text]) => text),
    inputs: inputs(session),
    report: { ...report, warnings },
  };
}
