// The right-hand side: the answer, or what stands in its way.

import { html, nothing, type TemplateResult } from "lit";
import { repeat } from "lit/directives/repeat.js";
import { findCalculator } from "../calculators/index.ts";
import type { Core } from "../core/instance.ts";
import type { Warning, Worksheet } from "../core/types.ts";
import type { View } from "../shared/calculator.ts";
import { type Answer, type Calculator, COMPARE } from "../shared/calculator.ts";
import type { Calculation, Work } from "../shared/engine/calculation.ts";
import { errorOf } from "../shared/form/model.ts";
import { dataSources, dataWarnings, exampleNote } from "../shared/form/provenance.ts";
import { type Action, allFields, type Texts } from "../shared/form/spec.ts";
import { say } from "../shared/format.ts";
import { methodView, summaryView } from "../shared/report/view.ts";
import { view } from "../shared/report/views.ts";
import type { ReportTable } from "../shared/report-types.ts";
import { download, XLSX } from "../shared/ui/hand-over.ts";
import { COMPARE_NAME, compareView } from "./compare-view.ts";

export interface AnswerContext {
  core: Core;
  calculator: Calculator;
  /** Changes whenever charts must be drawn anew. */
  look: string;
  /** Whether this is the only calculator in the element. */
  alone: boolean;
  reveal(key: string): void;
  apply(action: Action): void;
  /** What stands on top of the Compare view. */
  pinControls(): TemplateResult;
}

function headlineOf({ answer, current, form: { format } }: Calculation): string {
  const headline = current && answer?.report.headline;
  return headline ? `${headline.label}: ${format.entry(headline.value)}` : "";
}

/** Where the answer lies below the form, this shows its headline above the form and leads to it. */
export function headlineButton(calculation: Calculation): TemplateResult {
  const goDown = ({ target }: Event) =>
    (target as HTMLElement).closest(".panes")?.querySelector(".answer")?.scrollIntoView();
  const count = calculation.current ? (calculation.answer?.report.warnings.length ?? 0) : 0;

  const text = headlineOf(calculation) || (calculation.work ? "Calculating…" : "No result yet");
  return html`<button type="button" class="glance primary" @click=${goDown}>${count > 0 ? calculation.form.format.say("app.glance", { headline: text, count }) : text} ↓</button>`;
}

export function answerView(calculation: Calculation, context: AnswerContext): TemplateResult {
  const { answer, current, work, form } = calculation;
  const { format } = form;
  const obstacle = obstacleView(calculation, context);
  const example = exampleNote(calculation.form);
  const links = example?.fields?.map(
    ({ key, label }, place) =>
      html`${place ? ", " : ""}<button type="button" class="link" @click=${() => context.reveal(key)}>${label}</button>`,
  );
  // The fields are buttons, so the sentence is parted where their names would stand.
  const [before, after] = say("data.preset", { fields: "\n" }).split("\n");
  return html`<section class="answer" aria-label="Result" aria-busy=${work !== undefined} data-state=${obstacle ? "blocked" : current ? "current" : "stale"}>
    <p class="unseen" role="status">${headlineOf(calculation)}</p>
    ${work ? workView(calculation, work) : nothing}
    ${calculation.cancelled && current ? html`<p class="example">The rest was cancelled. ${runAgain(calculation)}</p>` : nothing}
    ${example ? html`<p class="example"><span class="badge">${example.label}</span> ${links ? html`<span>${before}${links}${after}</span>` : format.message(example.text)} ${specimenLink(form.sheet, context)}</p>` : nothing}
    ${obstacle ?? (answer ? reportView(calculation, answer, context) : nothing)}
    <details class="card"><summary>Method</summary>${methodView(context.calculator)}</details>
  </section>`;
}

function specimenLink(
  { example, texts }: Worksheet,
  { calculator: { specimen }, core }: AnswerContext,
) {
  return specimen && example && texts.example === specimen.example
    ? html`<button type="button" class="link" @click=${() => download(new Blob([specimen.data(core)], { type: XLSX }), specimen.name)}>Download its workbook</button>`
    : nothing;
}

/** The styles keep it unseen for half a second, so that quick work does not flash it. */
function workView(calculation: Calculation, { label, share }: Work): TemplateResult {
  return html`<div class="work">
    <span>${label}…</span>
    <progress aria-label=${label} value=${share ?? nothing}></progress>
    <button type="button" @click=${() => calculation.cancel()}>Cancel</button>
  </div>`;
}

function obstacleView(
  calculation: Calculation,
  { reveal }: AnswerContext,
): TemplateResult | undefined {
  const faults = allFields(calculation.form.sections).flatMap(({ key, label }) => {
    const error = errorOf(calculation.form, key);
    return error
      ? [
          html`<li><button type="button" class="link" @click=${() => reveal(key)}>${label}</button>: ${error}</li>`,
        ]
      : [];
  });
  if (calculation.form.failure && calculation.form.failure.key === undefined)
    faults.push(html`<li>${calculation.form.failure.reason}</li>`);
  // Rows that were left out may be why too little remains.
  const causes = (calculation.form.failure ? dataWarnings(calculation.form) : []).map(
    ({ message }) => html`<li>${calculation.form.format.message(message)}</li>`,
  );
  if (faults.length > 0)
    return html`<div class="card obstacle" role="alert"><h3>No result yet</h3><ul>${faults}${causes}</ul></div>`;
  if (!calculation.cancelled || calculation.current) return undefined;
  return html`<div class="card obstacle">
    <h3>Cancelled</h3>
    ${runAgain(calculation)}
  </div>`;
}

function runAgain(calculation: Calculation): TemplateResult {
  return html`<button type="button" @click=${() => calculation.refresh()}>Run again</button>`;
}

function reportView(
  calculation: Calculation,
  answer: Answer,
  { core, look, alone, apply, pinControls }: AnswerContext,
): TemplateResult {
  const { report, actions = [], remarks = [], mends, rowActions } = answer;
  const { format } = calculation.form;
  const pick = (texts: Texts) => apply({ label: "", texts });
  const carryOut = (action: Action) => calculation.current && apply(action);
  const button = (action: Action | undefined, style = "") =>
    action
      ? html`<button type="button" class=${style} aria-disabled=${!calculation.current} @click=${() => carryOut(action)}>${format.message(action.label)}</button>`
      : nothing;
  const tables = (all: ReportTable[], style = "card") =>
    repeat(
      all,
      (table) => table.id,
      (table) =>
        html`<tarifwerk-table class=${style} .table=${table} .format=${format} .actions=${rowActions?.get(table)} .apply=${carryOut}></tarifwerk-table>`,
    );
  const leading = report.tables.filter((table) => table.leading);
  const views = answer.views ?? [view("details", "Details", [], report.charts, report.tables)];
  const isComparing = calculation.view === COMPARE;
  const open = isComparing
    ? compareView(calculation.form, answer)
    : (views.find(({ id }) => id === calculation.view) ?? views[0] ?? view("", "", []));
  const tab = ({ id, name }: Pick<View, "id" | "name">) =>
    html`<button type="button" aria-pressed=${id === open.id} @click=${() => calculation.openView(id)}>${name}</button>`;
  const offered = actions.filter(
    ({ calculator }) => !calculator || (!alone && findCalculator(calculator)),
  );
  const sources = dataSources(calculation.form);
  const extras = {
    lead: tables(leading, "lead"),
    mend: (warning: Warning) => button(mends?.get(warning)),
  };
  return html`<div class="report">
      <div class="card summary">
        ${summaryView(report, format, extras)}
        ${remarks.map(({ text, action }) => html`<p class="remark">${text} ${button(action, "link")}</p>`)}
        ${sources.length + offered.length > 0 ? html`<div class="basis"><p class="hint">${sources.join(" ")}</p>${offered.map((action) => button(action))}</div>` : nothing}
      </div>
      <div class="views" role="group" aria-label="Views">${[...views, { id: COMPARE, name: COMPARE_NAME }].map(tab)}</div>
      ${isComparing ? pinControls() : nothing}
      ${tables(open.first)}
      <div class="charts">
        ${open.charts.map((chart) => html`<tarifwerk-chart class="card" .chart=${chart} .core=${core} .format=${format} .onPick=${pick} .look=${look}></tarifwerk-chart>`)}
      </div>
      ${tables(open.tables)}
    </div>`;
}
