// "Review": what was taken from a file, and every part of it that was not, with its money.

import { html, nothing, type TemplateResult } from "lit";
import type { Unused } from "../../core/types.ts";
import type { FormModel } from "../form/model.ts";
import { readingOf, rowCount, type TableInUse, tablesInUse } from "../form/provenance.ts";
import { say } from "../format.ts";
import { dialog } from "../ui/dialog.ts";
import type { Intake } from "./intake.ts";

/** The table of a field, and those on its card. */
function onCard(form: FormModel, key: string | undefined): TableInUse[] {
  return tablesInUse(form).filter(({ field }) => key && (field.within ?? field.key) === key);
}

/** What could move the price stands first, and then the most money. */
function unusedOn(form: FormModel, key: string | undefined): Unused[] {
  const all = onCard(form, key).flatMap(({ field, outline }) => [
    ...(form.summaries[field.key]?.review?.unused ?? []),
    ...outline.unused,
  ]);
  const size = ({ amount = 0 }: Unused) => Math.abs(amount);
  return all.sort((a, b) => Number(b.matters) - Number(a.matters) || size(b) - size(a));
}

const rowsOf = (numbers: string) =>
  numbers === "" ? "repeats" : numbers.includes(",") ? "rows" : "row";

/** The line on a card that leads to the review. */
export function reviewLine(
  form: FormModel,
  intake: Intake,
  key: string,
): TemplateResult | typeof nothing {
  if (form.sheet.tables[key]?.example !== false || !form.summaries[key]) return nothing;
  const unused = unusedOn(form, key);
  const values = { count: unused.length, matter: unused.filter(({ matters }) => matters).length };
  const text =
    values.matter > 0
      ? say("data.review.matter", values)
      : values.count > 0
        ? say("data.review.some", values)
        : say("data.review.none");
  return html`<p class="part"><span><b>Unused:</b> ${text}.</span> <button type="button" class="link" @click=${() => intake.review(key)}>Review</button></p>`;
}

export function reviewDialog(form: FormModel, intake: Intake): TemplateResult | typeof nothing {
  const [tables, { format }] = [onCard(form, intake.reviewed), form];
  if (!tables[0]) return nothing;
  const unused = unusedOn(form, intake.reviewed);
  const money = (amount: number | undefined) =>
    html`<td class="numeric">${amount === undefined ? "" : format.as(amount, "amount")}</td>`;
  const taken = (used: TableInUse) =>
    html`<tr><th scope="row">${used.field.label}</th><td>${readingOf(used, format).join(", ")}</td><td>${rowCount(used, format)}</td>${money(used.outline.total)}</tr>`;
  const further = ({ label, text }: { label: string; text: string }) =>
    html`<tr><th scope="row">${label}</th><td colspan="2">${text}</td><td></td></tr>`;
  const left = ({ part, sheet, name, reason, amount, matters }: Unused) =>
    html`<tr class=${matters ? "matters" : ""}><th scope="row">${sheet ?? ""}</th>
      <td>${say(`data.review.${part === "rows" ? rowsOf(name) : part}`, { name })}</td>
      <td>${format.message(reason)}${matters ? html` <b>It could move the price.</b>` : nothing}</td>${money(amount)}</tr>`;
  const table = (title: string, heads: string[], rows: TemplateResult[]) => html`<h3>${title}</h3>
    <table aria-label=${title}><thead><tr>${heads.map((head) => html`<th scope="col">${head}</th>`)}</tr></thead><tbody>${rows}</tbody></table>`;
  const body = html`<div class="review" tabindex="0" role="group" aria-label="Review">
    ${table("Used", ["As", "Taken from", "Rows", "Losses"], [...tables.map(taken), ...(tables[0].field.parts ?? []).map(further)])}
    ${unused.length > 0 ? table("Not used", ["Sheet", "Part", "Why", "Money"], unused.map(left)) : nothing}
  </div>`;
  return dialog(
    say("data.review.title", { file: tables[0].table.name }),
    () => intake.review(undefined),
    body,
    "medium",
  );
}
