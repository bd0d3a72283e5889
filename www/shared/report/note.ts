// The pricing note, which is what the page prints.

import { html, nothing, render, type TemplateResult } from "lit";
import type { Core } from "../../core/instance.ts";
import type { Chart, Entry } from "../../core/types.ts";
import type { Answer, Calculator } from "../calculator.ts";
import { type FormModel, isInUse } from "../form/model.ts";
import type { Field, Section } from "../form/spec.ts";
import { say } from "../format.ts";
import { paragraph } from "../messages/index.ts";
import type { Fact, ReportTable } from "../report-types.ts";
import { LAST_YEAR } from "../workspace/last-year.ts";
import { legend, lookOf, paint, swatches } from "./chart-view.ts";
import { comparisonTables } from "./comparison.ts";
import { entry, exportContent } from "./export-content.ts";
import { isNumeric, tableView } from "./table-view.ts";
import { foldedWarnings, methodView, summaryView } from "./view.ts";
import { JUDGEMENTS } from "./views.ts";

/** In CSS pixels: two fit side by side on A4 and on Letter. */
const CHART_SIZE: [number, number] = [330, 190];
/** The rows of a long table that the note prints. The workbook has the rest. */
const MAX_ROWS = 20;
const FEWEST_CHARTS = 4;

/** Each section with the fields that pass a test. A row of a small table is one line. */
function inputsView(
  form: FormModel,
  isShown: (field: Field, section: Section) => boolean,
): TemplateResult {
  const { format } = form;
  // Inputs stand with all the digits that were typed.
  const exact = (field: Field) => {
    const [value, unit] = entry(form, field);
    if (!isNumeric(value)) return `${value} ${unit}`.trim();
    if (value.format === "rate" || value.format === "perMille")
      return form.reading.echoes[field.key];
    return value.format === "year"
      ? String(value.value)
      : `${format.exact(value.value)} ${unit}`.trim();
  };
  const line = (label: string, text: unknown, style = "") =>
    html`<div class=${style}><dt>${label}</dt><dd>${text}</dd></div>`;
  const section = (own: Section) => {
    const fields = own.fields.filter((field) => isShown(field, own));
    if (fields.length === 0) return nothing;
    if (own.row)
      return line(
        own.title,
        fields.map((field) => `${field.label.toLowerCase()} ${exact(field)}`).join(", "),
        "wide",
      );
    return fields.map((field) =>
      line(own.isNumbered ? `${own.title}: ${field.label}` : field.label, exact(field)),
    );
  };
  return html`<dl class="note-inputs">${form.sections.map(section)}</dl>`;
}

/** The table with its rows as columns, where it is too wide for the page and short enough. */
function upright(table: ReportTable): ReportTable {
  const { columns, rows } = table;
  if (columns.length <= 9 || rows.length > 7) return table;
  const [names = [], ...turned] = columns.map((title, column): Entry[] => [
    title,
    ...rows.map((row) => row[column] ?? null),
  ]);
  return {
    ...table,
    columns: names.map(String),
    rows: turned,
    marked: table.mainColumn && table.mainColumn - 1,
  };
}

/** What a note is written from. There is no answer while there is no result. */
export interface NoteSource {
  core: Core;
  calculator: Calculator;
  form: FormModel;
  answer: Answer | undefined;
}

/** The first chart of each view, and further ones where those are few. */
function chartsOf({ views, report }: Answer): Chart[] {
  const firsts = views?.flatMap(({ charts }) => charts.slice(0, 1)) ?? [];
  const count = Math.max(FEWEST_CHARTS, firsts.length + (firsts.length % 2));
  const further = report.charts
    .filter((chart) => !firsts.includes(chart))
    .slice(0, count - firsts.length);
  return report.charts.filter((chart) => firsts.includes(chart) || further.includes(chart));
}

/** What a view has below its charts is left to the workbook, unless it has nothing else. */
function tablesOf({ views = [], report }: Answer): ReportTable[] {
  const details = views.flatMap(({ first, tables }) => tables.slice(first.length > 0 ? 0 : 1));
  return report.tables.filter(
    (table) => !table.leading && table.id !== JUDGEMENTS.id && !details.includes(table),
  );
}

function noteView({ calculator, form }: NoteSource, answer: Answer): TemplateResult {
  const [{ format, sheet }, { report, remarks = [], views = [] }] = [form, answer];
  const { title, about } = exportContent(calculator, form, report);
  const table = (each: ReportTable) => html`<section>
    <h3>${each.title}</h3>
    ${tableView(each, each.rows.length > 2 * MAX_ROWS ? each.rows.slice(0, MAX_ROWS) : each.rows, format)}
    <p class="hint">${paragraph(each.rows.length > 2 * MAX_ROWS && format.say("report.note.firstRows", { shown: MAX_ROWS, all: each.rows.length }), each.note)}</p>
  </section>`;
  const chart = (each: Chart) => html`<section class="whole">
    <h3>${each.title}</h3>${legend(each)}<canvas></canvas>
    <p class="hint">${each.note}</p>
  </section>`;
  const facts = (all: typeof about) =>
    html`<dl class="about">${all.map(({ label, text }) => html`<dt>${label}</dt><dd>${text}</dd>`)}</dl>`;
  const list = (heading: string, texts: string[]) =>
    texts.length > 0
      ? html`<h2>${heading}</h2><ul class="judgements">${texts.map((text) => html`<li>${text}</li>`)}</ul>`
      : nothing;
  const isFilled = ({ key, kind }: Field) =>
    kind !== "table" && Boolean(sheet.texts[key]?.trim()) && !key.endsWith(".reason");
  const isMain = (field: Field, { folded }: Section) =>
    isFilled(field) && (!folded || isInUse(form, field));
  const isAboutData = (fact: Fact) => fact.isAboutData;
  const lead = report.tables.filter(({ leading }) => leading).map((each) => table(upright(each)));
  const tables = [...comparisonTables(form, report), ...tablesOf(answer)];
  const charts = chartsOf(answer);
  const ownFiles = new Set(
    Object.entries(sheet.tables).flatMap(([key, { example, name }]) =>
      example || key.startsWith(LAST_YEAR) ? [] : name,
    ),
  );
  // What ends the note stays together, so that its last page is never nearly empty. That is the last charts, or else the method.
  const closing = Math.max(0, charts.length - (charts.length % 2 === 0 ? 2 : 1));
  const method = html`<h2>Method</h2>${methodView(calculator)}`;
  const others = (field: Field, section: Section) => isFilled(field) && !isMain(field, section);
  const hasOthers =
    about.some(isAboutData) ||
    form.sections.some((own) => own.fields.some((field) => others(field, own)));
  return html`${swatches()}
    <p class="hint">${["Pricing note", calculator.title, ...ownFiles].join(" · ")}</p>
    <h1>${title}</h1>
    ${facts(about.filter((fact) => !isAboutData(fact)))}
    <h2>Result</h2>
    <div class="summary">${summaryView(report, format, { lead, mend: () => nothing, isPrinted: true })}</div>
    <h2>Main assumptions</h2>
    ${inputsView(form, isMain)}
    ${list(
      JUDGEMENTS.title,
      remarks.map(({ text }) => text),
    )}
    ${charts.length > 0 ? method : nothing}
    ${list(
      "Further warnings",
      foldedWarnings(report).map(({ message }) => format.message(message)),
    )}
    <h2>Working</h2>
    ${views.some(({ pending }) => pending) ? html`<p>${say("report.note.incomplete")}</p>` : nothing}
    ${tables.map(table)}
    <div class="note-charts">${charts.slice(0, closing).map(chart)}</div>
    <div class="whole">
      ${charts.length > 0 ? nothing : method}
      <div class="note-charts">${charts.slice(closing).map(chart)}</div>
      ${hasOthers ? html`<h2>Data, and the other inputs</h2>` : nothing}
      ${facts(about.filter(isAboutData))}
      ${inputsView(form, others)}
      <p class="hint">Fields that are not listed were left blank. The workbook has every table in full.</p>
    </div>`;
}

/** Draws the note and its charts synchronously, as a browser does not wait once printing has begun. */
export function fillNote(note: HTMLElement, source: NoteSource): void {
  const { core, form, answer } = source;
  render(answer ? noteView(source, answer) : html`<p>${say("report.note.noResult")}</p>`, note);
  const canvases = note.querySelectorAll("canvas");
  (answer ? chartsOf(answer) : []).forEach((chart, place) => {
    const canvas = canvases[place];
    if (canvas) paint(core, canvas, chart, lookOf(note, form.format, 3), CHART_SIZE);
  });
}

/** Prints the note without the page that the element is embedded in. */
export function printInFrame(holder: ParentNode, source: NoteSource): void {
  holder.querySelector("iframe")?.remove();
  const frame = Object.assign(document.createElement("iframe"), {
    className: "unseen",
    title: "Pricing note",
    tabIndex: -1,
  });
  holder.append(frame);
  const view = frame.contentWindow as (Window & typeof globalThis) | null;
  // A sandboxed host keeps even an empty frame from us.
  if (!view || !frame.contentDocument) return void print();
  const styles = new view.CSSStyleSheet();
  styles.replaceSync(`${STYLES} @page { margin: 16mm } body { margin: 0 }`);
  view.document.adoptedStyleSheets = [styles];
  view.document.title = source.form.sheet.title || source.calculator.title;
  fillNote(
    view.document.body.appendChild(
      Object.assign(document.createElement("div"), { className: "note" }),
    ),
    source,
  );
  view.print();
}
