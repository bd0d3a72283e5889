// Draws a report, for the screen and for the printed note.

import { html, nothing, type TemplateResult } from "lit";
import { unsafeHTML } from "lit/directives/unsafe-html.js";
import type { Warning } from "../../core/types.ts";
import type { Calculator } from "../calculator.ts";
import type { Formatter } from "../format.ts";
import type { Figure, Report } from "../report-types.ts";

function figureValue({ value }: Figure, format: Formatter): TemplateResult {
  const isMoney =
    typeof value === "object" && value?.format === "amount" && Number.isFinite(value.value);
  return html`${isMoney && format.currency ? html`<span class="currency">${format.currency}</span> ` : nothing}${format.entry(value)}`;
}

const OPEN_WARNINGS = 3;

/** What the screen or the note adds to a summary. */
export interface Extras {
  /** What stands right under the headline. */
  lead: unknown;
  mend(warning: Warning): unknown;
  /** Whether the warnings beyond the largest are left to a later page. */
  isPrinted?: boolean;
}

/** The warnings beyond the largest few. Doubts about the reading stand first, and never fold away. */
export function foldedWarnings({ warnings }: Report): Warning[] {
  const doubts = warnings.findLastIndex(({ code }) => ["unused", "not-reconciled"].includes(code));
  return warnings.slice(Math.max(OPEN_WARNINGS, doubts + 1));
}

/** The headline, what it means, the figures beside it, and the warnings. */
export function summaryView(report: Report, format: Formatter, extras: Extras): TemplateResult {
  const list = (label: string, warnings: Warning[]) =>
    html`<ul class="warnings" aria-label=${label}>
      ${warnings.map((warning) => html`<li data-code=${warning.code}><span>${format.message(warning.message)}</span>${extras.mend(warning)}</li>`)}
    </ul>`;
  const folded = foldedWarnings(report);
  const open = report.warnings.slice(0, report.warnings.length - folded.length);
  const figure = (each: Figure) => html`<div>
    <dt>${each.label}</dt>
    <dd>${figureValue(each, format)}</dd>
    ${each.note ? html`<dd class="hint">${each.note}</dd>` : nothing}
  </div>`;
  return html`
    <div class="headline">
      <dl>${figure(report.headline)}</dl>
      <p>${report.summary}</p>
    </div>
    ${extras.lead}
    ${report.figures.length ? html`<dl class="figures">${report.figures.map(figure)}</dl>` : nothing}
    ${open.length ? list("Warnings", open) : nothing}
    ${folded.length && !extras.isPrinted ? html`<details><summary>${format.say("report.furtherWarnings", { count: folded.length })}</summary>${list("Further warnings", folded)}</details>` : nothing}`;
}

export function methodView(calculator: Calculator): TemplateResult {
  // The method page is the product's own text, fixed at build time.
  return html`<div class="method">${unsafeHTML(calculator.method)}</div>`;
}
