// A table on the form: where it came from, which columns were taken, and the ways to load another.

import { html, nothing, type TemplateResult } from "lit";
import type { Attachment, Outline, Question, ReadOptions } from "../../core/types.ts";
import type { FormModel } from "../form/model.ts";
import { rowCount } from "../form/provenance.ts";
import type { RoleSpec, TableField } from "../form/spec.ts";
import type { Formatter } from "../format.ts";
import { filePicker, options, typedIn } from "../ui/controls.ts";
import { type Intake, rolesOf } from "./intake.ts";

export function tableField(form: FormModel, intake: Intake, field: TableField): TemplateResult {
  const { key } = field;
  const table = form.sheet.tables[key];
  const outline = form.summaries[key]?.outline;
  const [paste, remove] = [() => intake.takeClipboard(key), () => intake.remove(key)];
  return html`<div class="data" role="group" aria-label=${field.label} aria-describedby="${key}-hint" data-table=${key}>
    <div class="data-head">
      <div>
        <b>${table?.name ?? field.label}</b>
        <span class="hint">${table && outline ? rowCount({ table, outline }, form.format) : table ? "" : "No data yet"}</span>
      </div>
      ${table ? html`<button type="button" class="quiet" @click=${() => intake.preview(key)}>Check data</button>` : nothing}
    </div>
    ${table && outline ? html`<div class="roles">${field.roles.map((role) => roleChoice(intake, field, role, table, outline))}</div>` : nothing}
    ${table && outline?.question ? questionView(form.format, intake, key, table, outline.question) : nothing}
    ${table && outline?.warnings.some(({ code }) => code === "guessed-column") ? confirmation(intake, key, table, outline) : nothing}
    <div class="buttons">
      ${filePicker("Open file…", ".csv,.tsv,.txt,.xlsx,.xlsm,.xls,.ods", (file) => void intake.takeFile(file, key), field.optional ? "" : "primary")}
      <button type="button" id=${key} @click=${paste}>Paste</button>
      <button type="button" @click=${() => intake.startTyping(field)}>Type</button>
      ${table && field.optional ? html`<button type="button" @click=${remove}>Remove</button>` : nothing}
    </div>
  </div>`;
}

function confirmation(
  intake: Intake,
  key: string,
  table: Attachment,
  outline: Outline,
): TemplateResult {
  const confirm = () =>
    intake.tryTable(key, { ...table, roles: rolesOf(outline) }, { suggest: false });
  return html`<div class="question">
    <p>Other columns could be meant too.</p>
    <div class="buttons"><button type="button" @click=${confirm}>Confirm columns</button></div>
  </div>`;
}

function roleChoice(
  intake: Intake,
  field: TableField,
  role: RoleSpec,
  table: Attachment,
  outline: Outline,
): TemplateResult {
  const taken = outline.columns.filter((column) => column.role === role.role);
  const choices: [string, string][] = outline.columns
    .slice(0, 500)
    .map(({ index, name }) => [String(index), name]);
  if (role.need !== "required") choices.unshift(["", "none"]);
  if (taken.length > 1) choices.unshift(["many", `${taken.length} columns`]);
  const choose = (event: Event) => {
    const value = typedIn(event);
    if (value !== "many") intake.assign(field, role, value === "" ? [] : [Number(value)]);
  };
  return html`<label><span>${role.label}</span>
    <select aria-label="${role.label} column" title="Column of ${table.name}" @change=${choose}>
      ${options(choices, taken.length > 1 ? "many" : String(taken[0]?.index ?? ""))}
    </select>
  </label>`;
}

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
  return html`<div class="question"><p>Row ${row} has “${text}”. Which is meant?</p><div class="buttons">${readings.map(answer)}</div></div>`;
}
