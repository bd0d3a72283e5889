// The right-hand side: the answer, or what stands in its way.

import { html, nothing, type TemplateResult } from "lit";
import { repeat } from "lit/directives/repeat.js";
import type { Answer } from "../calculator.ts";
import { findCalculator } from "../calculators.ts";
import type { ReportTable } from "../core/types.ts";
import { dataSources, dataWarnings, exampleNote } from "../data/account.ts";
import { allFields } from "../form/spec.ts";
import { methodView, summaryView } from "../report/view.ts";
import type { Session } from "./session.ts";

export interface AnswerContext {
  /** Changes whenever charts must be drawn anew. */
  look: string;
  /** Whether this is the only calculator in the element. */
  alone: boolean;
  reveal(key: string): void;
}

function headlineOf({ answer, current, format }: Session): string {
  const headline = current && answer?.report.headline;
  return headline ? `${headline.label}: ${format.entry(headline.value)}` : "";
}

/** Where the answer lies below the form, this shows its headline above the form and leads to it. */
export function glanceView(session: Session): TemplateResult {
  const goDown = ({ target }: Event) =>
    (target as HTMLElement).closest(".panes")?.querySelector(".answer")?.scrollIntoView();
  const count = session.current ? (session.answer?.report.warnings.length ?? 0) : 0;
  const warnings = count > 0 ? `, with ${session.format.counted(count, "warning")}` : "";
  const text = headlineOf(session) || (session.work ? "Calculating…" : "No result yet");
  return html`<button type="button" class="glance primary" @click=${goDown}>${text}${warnings} ↓</button>`;
}

export function answerView(session: Session, context: AnswerContext): TemplateResult {
  const { answer, current, work, format } = session;
  const obstacle = obstacleView(session, context);
  const example = exampleNote(session);
  return html`<section class="answer" aria-label="Result" aria-busy=${work !== undefined} data-state=${obstacle ? "blocked" : current ? "current" : "stale"}>
    <p class="unseen" role="status">${headlineOf(session)}</p>
    ${work ? workView(session, work) : nothing}
    ${session.cancelled && current ? html`<p class="example">The rest was cancelled. ${runAgain(session)}</p>` : nothing}
    ${example ? html`<p class="example"><span class="badge">${example.label}</span> ${format.message(example.text)}</p>` : nothing}
    ${obstacle ?? (answer ? reportView(session, answer, context) : nothing)}
    <details class="card"><summary>Method</summary>${methodView(session.calculator)}</details>
  </section>`;
}

/** The styles keep it unseen for half a second, so that quick work does not flash it. */
function workView(
  session: Session,
  { label, share }: NonNullable<Session["work"]>,
): TemplateResult {
  return html`<div class="work">
    <span>${label}…</span>
    <progress aria-label=${label} value=${share ?? nothing}></progress>
    <button type="button" @click=${() => session.cancel()}>Cancel</button>
  </div>`;
}

function obstacleView(session: Session, { reveal }: AnswerContext): TemplateResult | undefined {
  const faults = allFields(session.sections).flatMap(({ key, label }) => {
    const error = session.errorOf(key);
    return error
      ? [
          html`<li><button type="button" class="link" @click=${() => reveal(key)}>${label}</button>: ${error}.</li>`,
        ]
      : [];
  });
  if (session.failure && session.failure.key === undefined)
    faults.push(html`<li>${session.failure.reason}.</li>`);
  // Rows that were left out may be why too little remains.
  const causes = (session.failure ? dataWarnings(session) : []).map(
    ({ message }) => html`<li>${session.format.message(message)}</li>`,
  );
  if (faults.length > 0)
    return html`<div class="card obstacle" role="alert"><h3>No result yet</h3><ul>${faults}${causes}</ul></div>`;
  if (!session.cancelled || session.current) return undefined;
  return html`<div class="card obstacle">
    <h3>Cancelled</h3>
    ${runAgain(session)}
  </div>`;
}

function runAgain(session: Session): TemplateResult {
  return html`<button type="button" @click=${() => session.refresh()}>Run again</button>`;
}

function reportView(
  session: Session,
  { report, actions = [] }: Answer,
  { look, alone }: AnswerContext,
): TemplateResult {
  const { format } = session;
  const tables = (leading: boolean) =>
    repeat(
      report.tables.filter((table) => Boolean(table.leading) === leading),
      (table) => table.title,
      (table: ReportTable) =>
        html`<tarifwerk-table class="card" .table=${table} .format=${format}></tarifwerk-table>`,
    );
  const offered = actions.filter(
    ({ calculator }) => !calculator || (!alone && findCalculator(calculator)),
  );
  const sources = dataSources(session);
  return html`<div class="report">
    <div class="card summary">
      ${summaryView(report, format)}
      ${
        sources.length + offered.length > 0
          ? html`<div class="basis">
              <p class="hint">${sources.join(" ")}</p>
              ${offered.map((action) => html`<button type="button" aria-disabled=${!session.current} @click=${() => session.current && session.apply(action)}>${action.label}</button>`)}
            </div>`
          : nothing
      }
    </div>
    ${tables(true)}
    <div class="charts">
      ${report.charts.map((chart) => html`<tarifwerk-chart class="card" .chart=${chart} .session=${session} .look=${look}></tarifwerk-chart>`)}
    </div>
    ${tables(false)}
  </div>`;
}
