// Draws a report, for the screen and for the printed note.

import { html, nothing, type TemplateResult } from "lit";
import { unsafeHTML } from "lit/directives/unsafe-html.js";
import type { Figure, Report } from "../../core/types.ts";
import type { Calculator } from "../calculator.ts";
import type { Formatter } from "../format.ts";

function figureValue({ value }: Figure, format: Formatter): TemplateResult {
  const isMoney =
    typeof value === "object" && value?.format === "amount" && Number.isFinite(value.value);
  return html`${isMoney && format.currency ? html`<span class="currency">${format.currency}</span> ` : nothing}${format.entry(value)}`;
}

/** The headline, what it means, the figures beside it, and the warnings. */
export function summaryView(report: Report, format: Formatter): TemplateResult {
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
    <dl class="figures">${report.figures.map(figure)}</dl>
    ${
      report.warnings.length
        ? html`<ul class="warnings" aria-label="Warnings">
            ${report.warnings.map(({ code, message }) => html`<li data-code=${code}>${format.message(message)}</li>`)}
          </ul>`
        : nothing
    }`;
}

export function methodView(calculator: Calculator): TemplateResult {
  // The method page is the product's own text, fixed at build time.
  return html`<div class="method">${unsafeHTML(calculator.method)}</div>`;
}
