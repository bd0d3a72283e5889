// What a file leaves open, with a button for each answer.

import { html, nothing, type TemplateResult } from "lit";
import type { Alternative, Attachment, Outline, Question, ReadOptions } from "../../core/types.ts";
import type { TableInUse } from "../form/provenance.ts";
import { when } from "../form/spec.ts";
import type { Formatter } from "../format.ts";
import { say } from "../format.ts";
import { keepsOldReading } from "../legacy/format-1.ts";
import type { Intake } from "./intake.ts";

/** Shows both readings of an ambiguous cell. The answer holds for the whole file. */
export function questionView(
  format: Formatter,
  intake: Intake,
  key: string,
  table: Attachment,
  { kind, row, text, readings }: Question,
): TemplateResult {
  const answers: ReadOptions[] =
    kind === "decimal"
      ? [{ decimal: "." }, { decimal: "," }]
      : [{ dayFirst: true }, { dayFirst: false }];
  const meanings =
    kind === "decimal" ? ["decimal point", "decimal comma"] : ["day first", "month first"];
  const answer = (reading: string, place: number) => {
    const settle = () =>
      intake.tryTable(
        key,
        { ...table, options: { ...table.options, ...answers[place] } },
        { suggest: true },
      );
    return html`<button type="button" @click=${settle}><b>${format.message(reading)}</b> <span class="hint">${meanings[place]}</span></button>`;
  };
  return html`<div class="question"><p>${say("data.question", { row, text })}</p><div class="buttons">${readings.map(answer)}</div></div>`;
}

/** The readings that are a close call, each with its total. */
export function rivalsView(
  format: Formatter,
  intake: Intake,
  { field, table, outline }: TableInUse,
): TemplateResult | typeof nothing {
  if (outline.warnings.some(({ code }) => code === "guessed-column") && keepsOldReading(table)) {
    return html`<div class="question">
      <p>Other columns could be meant too.</p>
      <div class="buttons"><button type="button" @click=${() => intake.adjust(field.key, {})}>Confirm columns</button></div>
    </div>`;
  }
  if (outline.readings.length === 0) return nothing;
  const answer = ({
    sheets,
    columns,
    treatment,
    records,
    total,
    first,
    firstYear,
    lastYear,
    plan,
  }: Alternative) => {
    const settle = () => intake.tryTable(field.key, { ...table, ...plan }, { suggest: true });
    const sum = Math.round(total);
    const facts =
      firstYear === undefined || lastYear === undefined
        ? format.say("data.rival", { total: sum })
        : format.say("data.rivalWithYears", { total: sum, firstYear, lastYear });
    const taken = [columns.join(", "), ...when(treatment, treatment)].join(". ");
    return html`<button type="button" @click=${settle}>
      <b>${[sheets.join(" and "), taken].filter(Boolean).join(": ")}</b>
      <span class="hint">${format.say("data.rivalFirst", { count: records, facts, first: first.map((own) => format.as(own, "amount")).join("; ") })}</span>
    </button>`;
  };
  return html`<div class="question rivals">
    <p>Which is meant?</p>${firstRows(outline)}${outline.readings.map(answer)}
    <button type="button" @click=${() => intake.preview(field.key)}><b>Another column, sum or sheet…</b></button>
  </div>`;
}

function firstRows({ columns, preview, headerRow = 0 }: Outline): TemplateResult {
  const rows = preview.filter(({ number }) => number > headerRow).slice(0, 4);
  return html`<div class="first-rows" tabindex="0" role="group" aria-label="The first rows"><table>
    <thead><tr>${columns.slice(0, rows[0]?.cells.length).map(({ name }) => html`<th scope="col">${name}</th>`)}</tr></thead>
    <tbody>${rows.map(({ cells }) => html`<tr>${cells.map(({ text }) => html`<td>${text}</td>`)}</tr>`)}</tbody>
  </table></div>`;
}
