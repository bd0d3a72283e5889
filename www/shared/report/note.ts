// The pricing note, which is what the page prints.

import { html, nothing, render, type TemplateResult } from "lit";
import type { Core } from "../../core/instance.ts";
import type { Chart, Entry, Report, ReportTable } from "../../core/types.ts";
import type { Calculator } from "../calculator.ts";
import type { FormModel } from "../form/model.ts";
import type { Formatter } from "../format.ts";
import { legend, lookOf, paint, swatches } from "./chart-view.ts";
import { exportContent } from "./export-content.ts";
import { isNumeric, tableView } from "./table-view.ts";
import { methodView, summaryView } from "./view.ts";

/** In CSS pixels: two fit side by side on A4 and on Letter. */
const CHART_SIZE: [number, number] = [330, 200];
const MAX_ROWS = 400;

function inputsView({ rows }: ReportTable, format: Formatter): TemplateResult {
  // Inputs stand with all the digits that were typed.
  const exact = (entry: Entry | undefined) => {
    if (!isNumeric(entry)) return entry;
    return entry.format === "rate"
      ? `${format.exact(100 * entry.value)}%`
      : entry.format === "year"
        ? entry.value
        : format.exact(entry.value);
  };
  const line = ([, label, value, unit]: Entry[]) =>
    html`<div><dt>${label}</dt><dd>${exact(value)} <span class="hint">${unit}</span></dd></div>`;
  const section = (title: Entry | undefined) =>
    html`<section><h3>${title}</h3><dl>${rows.filter(([own]) => own === title).map(line)}</dl></section>`;
  return html`<div class="note-inputs">${[...new Set(rows.map(([title]) => title))].map(section)}</div>`;
}

/** What a note is written from. There is no report while there is no result. */
export interface NoteSource {
  core: Core;
  calculator: Calculator;
  form: FormModel;
  report: Report | undefined;
}

function noteView({ calculator, form }: NoteSource, report: Report): TemplateResult {
  const { format } = form;
  const { title, about, inputs } = exportContent(calculator, form, report);
  const table = (each: ReportTable) => html`<section class=${each.rows.length > 24 ? "" : "whole"}>
    <h3>${each.title}</h3>
    ${tableView(each, each.rows.slice(0, MAX_ROWS), format)}
    ${each.rows.length > MAX_ROWS ? html`<p>These are the first ${MAX_ROWS} of ${format.exact(each.rows.length)} rows. The workbook has them all.</p>` : nothing}
    <p class="hint">${each.note}</p>
  </section>`;
  const chart = (each: Chart) => html`<section class="whole">
    <h3>${each.title}</h3>${legend(each)}<canvas></canvas>
    <p class="hint">${each.note}</p>
  </section>`;
  return html`${swatches()}
    <p class="hint">Pricing note · ${calculator.title}</p>
    <h1>${title}</h1>
    <dl class="about">${about.map(({ label, text }) => html`<dt>${label}</dt><dd>${text}</dd>`)}</dl>
    <h2>Result</h2>
    <div class="summary">${summaryView(report, format)}</div>
    <h2>Inputs</h2>
    ${inputsView(inputs, format)}
    <p class="hint">${inputs.note}</p>
    <h2>Tables</h2>
    ${report.tables.map(table)}
    <h2>Charts</h2>
    <div class="note-charts">${report.charts.map(chart)}</div>
    <h2>Method</h2>
    ${methodView(calculator)}`;
}

/** All at once, as a browser does not wait once printing has begun. */
export function fillNote(note: HTMLElement, source: NoteSource): void {
  const { core, form, report } = source;
  render(
    report
      ? noteView(source, report)
      : html`<p>Tarifwerk has no result for the present inputs, so there is no note to print.</p>`,
    note,
  );
  const canvases = note.querySelectorAll("canvas");
  report?.charts.forEach((chart, place) => {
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
