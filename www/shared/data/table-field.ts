// A table on the form: a card that says what was found and where, and lets each part be changed.

import { html, nothing, type TemplateResult } from "lit";
import { ref } from "lit/directives/ref.js";
import { errorOf, type FormModel } from "../form/model.ts";
import { readingOf, rowCount, type TableInUse } from "../form/provenance.ts";
import type { RoleSpec, TableField } from "../form/spec.ts";
import type { InnerFields } from "../form/view.ts";
import { say } from "../format.ts";
import { filePicker, options, typedIn } from "../ui/controls.ts";
import type { Intake } from "./intake.ts";
import { questionView, rivalsView } from "./questions.ts";
import { ReadingControls } from "./reading-controls.ts";
import { reviewLine } from "./review.ts";

export function tableField(
  form: FormModel,
  intake: Intake,
  field: TableField,
  inner: InnerFields,
  reveal: (key: string) => void,
): TemplateResult {
  const { key } = field;
  const { format } = form;
  const [table, outline] = [form.sheet.tables[key], form.summaries[key]?.outline];
  const used = table && outline && { field, table, outline };
  const check = table
    ? html`<button type="button" class="quiet" @click=${() => intake.preview(key)}>Check data</button>`
    : nothing;
  const roles = used
    ? html`<div class="roles">${field.roles.map((role) => roleChoice(intake, used, role))}</div>`
    : nothing;
  const questions = used
    ? [
        outline.question ? questionView(format, intake, key, table, outline.question) : nothing,
        rivalsView(format, intake, used),
      ]
    : nothing;
  const buttons = html`<div class="buttons">
    ${filePicker("Open file…", ".csv,.tsv,.txt,.xlsx,.xlsm,.xls,.ods", (file) => void intake.takeFile(file, key), field.optional ? "" : "primary")}
    <button type="button" id=${key} @click=${() => intake.takeClipboard(key)}>Paste</button>
    <button type="button" @click=${() => intake.startTyping(field)}>Type</button>
    ${table && field.optional ? html`<button type="button" @click=${() => intake.remove(key)}>Remove</button>` : nothing}
    ${field.within ? check : nothing}
  </div>`;
  const controls = used ? new ReadingControls(format, intake, used).view() : nothing;
  const found = used
    ? [
        ...readingOf(used, format, form.sheet.tables[field.within ?? ""]),
        ...(field.facts ?? []),
      ].join(", ")
    : "none";

  if (field.within) {
    const body = html`${roles}${controls}${buttons}`;
    return html`<div role="group" aria-label=${field.label} data-table=${key}>${part(field.label, found, body, Boolean(errorOf(form, key)))}${questions}</div>`;
  }
  const further = ({ label, text, key: target }: NonNullable<TableField["parts"]>[number]) =>
    html`<p class="part"><span><b>${label}:</b> ${text}.</span> ${target ? html`<button type="button" class="link" aria-label=${say("data.change", { part: label })} @click=${() => reveal(target)}>Change</button>` : nothing}</p>`;
  return html`<div class="data" role="group" aria-label=${field.label} aria-describedby="${key}-hint" data-table=${key}>
    <div class="data-head">
      <div>
        <b>${table?.name ?? field.label}</b>
        <span class="hint">${used ? rowCount(used, format) : table ? "" : "No data yet"}</span>
      </div>
      ${check}
    </div>
    ${used || inner.values.length ? part(field.label, found, html`${roles}${controls}<div class="fields">${inner.values}</div>`, inner.faulty || Boolean(outline?.obstacle)) : nothing}
    ${questions}${inner.tables}${field.parts?.map(further)}${reviewLine(form, intake, key)}${buttons}
  </div>`;
}

/** One sentence, which opens on the controls that change it. */
function part(label: string, found: string, body: TemplateResult, faulty: boolean): TemplateResult {
  return html`<details ${ref((fold) => faulty && fold?.setAttribute("open", ""))}>
    <summary class="part"><span><b>${label}:</b> ${found}.</span> <span class="change">Change</span></summary>
    <div class="part-body">${body}</div>
  </details>`;
}

function roleChoice(
  intake: Intake,
  { field, table, outline }: TableInUse,
  role: RoleSpec,
): TemplateResult {
  const taken = outline.columns.filter(({ index }) =>
    outline.plan.roles[role.role]?.includes(index),
  );
  const choices: [string, string][] = outline.columns
    .slice(0, 500)
    .map(({ index, name }) => [String(index), name]);
  if (role.need !== "required") choices.unshift(["", "none"]);
  const sum = role.role === "amount" ? (outline.plan.options.foundSum ?? []) : [];
  const isSum = taken.length === sum.length && taken.every(({ index }) => sum.includes(index));
  const name = (columns: number[]) =>
    columns.length > 2
      ? say("data.columnCount", { count: columns.length })
      : columns
          .map((column) => outline.columns.find(({ index }) => index === column)?.name)
          .join(" + ");
  if (sum.length > 1) choices.unshift(["sum", name(sum)]);
  if (taken.length > 1 && !isSum) choices.unshift(["many", name(taken.map(({ index }) => index))]);
  const choose = (event: Event) => {
    const value = typedIn(event);
    if (value !== "many")
      intake.assign(field, role, value === "sum" ? sum : value === "" ? [] : [Number(value)]);
  };
  return html`<label><span>${role.label}</span>
    <select aria-label=${say("data.roleColumn", { role: role.label })} title=${say("data.columnOf", { file: table.name })} @change=${choose}>
      ${options(choices, taken.length > 1 ? (isSum ? "sum" : "many") : String(taken[0]?.index ?? ""))}
    </select>
  </label>`;
}
