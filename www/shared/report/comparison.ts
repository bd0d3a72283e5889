// Pinned results beside the present one, and the assumptions that move it most.

import type { Chart, Curve, Entry, Pin, Pinned } from "../../core/types.ts";
import type { Answer } from "../calculator.ts";
import type { FormModel } from "../form/model.ts";
import { allFields, type Field, when } from "../form/spec.ts";
import { decimalsFor, say } from "../format.ts";
import type { Report, ReportTable } from "../report-types.ts";
import { axis, cell, colour, namedAxis, series } from "./build.ts";
import { entry } from "./export-content.ts";
import { isNumeric } from "./table-view.ts";

const FORMATS = [
  "amount",
  "number",
  "score",
  "whole",
  "year",
  "share",
  "rate",
  "change",
  "perMille",
];
const MOST_DRAWN = 7;

function pinned(id: string, label: string, value: Entry | undefined): Pinned[] {
  if (!isNumeric(value)) return when(value, { id, label, text: String(value) });
  return [
    Number.isFinite(value.value)
      ? { id, label, value: value.value, format: value.format }
      : { id, label, text: "infinite" },
  ];
}

function shown(own: Pinned | undefined): Entry {
  const { value, format = "number", text } = own ?? {};
  return value === undefined
    ? (text ?? null)
    : { value, format: FORMATS.includes(format) ? format : "number" };
}

/** The headline, the figures beside it, and those that the tables offer. */
function figuresOf({ headline, figures, tables }: Report): Pinned[] {
  const all = [headline, ...figures, ...tables.flatMap((table) => table.pinned ?? [])];
  return all.flatMap(({ id, label, value }) => pinned(id, label, value));
}

export function pinOf(name: string, form: FormModel, report: Report): Pin {
  const labels = allFields(form.sections).map(({ label }) => label);
  const inputs = form.sections.flatMap(({ title, fields, row, isRepeated }) =>
    fields.flatMap((field) => {
      const isShared =
        row || isRepeated || labels.indexOf(field.label) !== labels.lastIndexOf(field.label);
      return pinned(
        field.key,
        isShared ? `${title}: ${field.label}` : field.label,
        entry(form, field)[0],
      );
    }),
  );
  return { name, figures: figuresOf(report), inputs };
}

/** A row for each id, under the label that it has in the first of the lists that holds it. */
function rowsOf(all: Pinned[][]): [string, (Pinned | undefined)[]][] {
  const byId = all.map((own) => new Map(own.map((each) => [each.id, each])));
  return [...new Set(byId.flatMap((own) => [...own.keys()]))].map((id) => {
    const row = byId.map((own) => own.get(id));
    return [row.find(Boolean)?.label ?? "", row];
  });
}

function differences(now: Pinned | undefined, then: Pinned | undefined): Entry[] {
  const own = shown(now);
  if (!isNumeric(own) || then?.value === undefined) return [null, null];
  // What is too small to show beside the figure is rounding.
  const gap = own.value - then.value;
  const isSeen = Math.abs(gap) > 1e-3 * 10 ** -decimalsFor(own.value, own.format);
  return [
    { value: isSeen ? gap : 0, format: own.format },
    own.format === "change" || then.value === 0 ? null : cell.change(own.value / then.value - 1),
  ];
}

export function comparisonTables(form: FormModel, report: Report): ReportTable[] {
  const pins: Pin[] = form.sheet.pins ?? [];
  const all = [pinOf("Now", form, report), ...pins];
  const inputs = rowsOf(all.map((pin) => pin.inputs)).filter(
    ([, own]) => new Set(own.map((each) => JSON.stringify(shown(each)))).size > 1,
  );
  const figures: ReportTable = {
    id: "pinnedFigures",
    title: "Against the pinned results",
    note: "A difference is the figure now less the pinned one. A pin holds its figures as they were, and is not calculated anew.",
    columns: ["Figure", "Now", ...pins.flatMap(({ name }) => [name, "Difference", "Change"])],
    rows: rowsOf(all.map((pin) => pin.figures)).map(([label, [now, ...then]]) => [
      label,
      shown(now),
      ...then.flatMap((own) => [shown(own), ...differences(now, own)]),
    ]),
  };
  const changed = {
    id: "pinnedInputs",
    title: "Inputs that differ",
    columns: ["Field", ...all.map(({ name }) => name)],
    rows: inputs.map(([label, own]) => [
      label,
      ...own.map((each) => form.format.entry(shown(each))),
    ]),
  };
  return when(pins.length, figures, ...when(inputs.length, changed));
}

function written(form: FormModel, field: Field | undefined, tried: number | string): Entry {
  if (!field) return null;
  const { reading, sheet } = form;
  const values = { ...reading.values, numbers: { [field.key]: [Number(tried)] } };
  return entry(
    {
      ...form,
      reading: { ...reading, values },
      sheet: { ...sheet, texts: { [field.key]: String(tried) } },
    },
    field,
  )[0];
}

export function sensitivity(
  form: FormModel,
  { sensitivities }: Answer,
): { charts: Chart[]; tables: ReportTable[] } {
  if (!sensitivities?.all.length) return { charts: [], tables: [] };
  const fieldOf = (key: string) => allFields(form.sections).find((field) => field.key === key);
  const [largest, format] = [
    sensitivities.all.slice(0, MOST_DRAWN),
    sensitivities.isAmount ? ("amount" as const) : ("number" as const),
  ];
  const bars = (pick: (...changes: number[]) => number): Curve =>
    largest.flatMap(({ cases }, place): Curve => {
      const end = pick(0, ...cases.map(({ change }) => change));
      return end === 0
        ? []
        : [
            [0, place + 1],
            [end, place + 1],
          ];
    });
  const chart: Chart = {
    title: "Which assumptions move the price most",
    note: "Each is changed by itself: a yearly rate by one point, any other figure by a tenth, and a choice to its alternatives.",
    x: axis(say("report.changeIn", { figure: sensitivities.watched.toLowerCase() }), format),
    y: namedAxis(largest.map(({ key }) => fieldOf(key)?.label ?? key)),
    series: series(
      ["Down", "spans", colour.model, bars(Math.min)],
      ["Up", "spans", colour.observed, bars(Math.max)],
    ),
  };
  const rows = sensitivities.all.flatMap(({ key, cases }) =>
    cases.map(({ tried, change }): Entry[] => [
      fieldOf(key)?.label ?? key,
      written(form, fieldOf(key), tried),
      { value: change, format },
    ]),
  );
  return {
    charts: [chart],
    tables: [
      {
        id: "trials",
        title: "What was tried",
        columns: ["Assumption", "Set to", chart.x.title],
        rows,
      },
    ],
  };
}
