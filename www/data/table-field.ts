// A table on the form: where it came from, which columns were taken, and the ways to load another.

import { html, nothing, type TemplateResult } from "lit";
import type { Session } from "../app/session.ts";
import type { Attachment, Outline, Question, ReadOptions } from "../core/types.ts";
import type { RoleSpec, TableField } from "../form/spec.ts";
import { options, typedIn } from "../form/view.ts";
import { rowCount } from "./account.ts";
import { rolesOf, startTyping, takeCells, takeFile, tryTable } from "./intake.ts";

/** A button that opens the browser's file picker. */
export function filePicker(
  label: string,
  accept: string,
  take: (file: File) => void,
  style = "",
): TemplateResult {
  const picked = ({ target }: Event) => {
    const input = target as HTMLInputElement;
    const file = input.files?.[0];
    if (file) take(file);
    // So that picking the same file again, after it was corrected, is a change too.
    input.value = "";
  };
  return html`<label class="button ${style}">${label}<input type="file" class="unseen" accept=${accept} @change=${picked}></label>`;
}

export function tableField(session: Session, field: TableField): TemplateResult {
  const { key } = field;
  const table = session.sheet.tables[key];
  const outline = session.summaries[key]?.outline;
  const paste = async () => {
    const text = await navigator.clipboard?.readText().catch(() => "");
    if (text) takeCells(session, text, key);
    else session.tell({ text: "Copy the cells in Excel, then press Ctrl+V here." });
  };
  const remove = () => {
    const { [key]: _, ...tables } = session.sheet.tables;
    session.change(session.calculator, { ...session.sheet, tables }, `Removed “${table?.name}”.`);
  };
  return html`<div class="data" role="group" aria-label=${field.label} aria-describedby="${key}-hint" data-table=${key}>
    <div class="data-head">
      <div>
        <b>${table?.name ?? field.label}</b>
        <span class="hint">${table && outline ? rowCount({ table, outline }, session.format) : table ? "" : "No data yet"}</span>
      </div>
      ${table ? html`<button type="button" class="quiet" @click=${() => session.preview(key)}>Check data</button>` : nothing}
    </div>
    ${table && outline ? html`<div class="roles">${field.roles.map((role) => roleChoice(session, field, role, table, outline))}</div>` : nothing}
    ${table && outline?.question ? questionView(session, key, table, outline.question) : nothing}
    ${table && outline?.warnings.some(({ code }) => code === "guessed-column") ? confirmation(session, key, table, outline) : nothing}
    <div class="buttons">
      ${filePicker("Open file…", ".csv,.tsv,.txt,.xlsx,.xlsm,.xls,.ods", (file) => void takeFile(session, file, key), field.optional ? "" : "primary")}
      <button type="button" id=${key} @click=${paste}>Paste</button>
      <button type="button" @click=${() => startTyping(session, field)}>Type</button>
      ${table && field.optional ? html`<button type="button" @click=${remove}>Remove</button>` : nothing}
    </div>
  </div>`;
}

function confirmation(
  session: Session,
  key: string,
  table: Attachment,
  outline: Outline,
): TemplateResult {
  const confirm = () =>
    tryTable(session, key, { ...table, roles: rolesOf(outline) }, { suggest: false });
  return html`<div class="question">
    <p>Other columns could be meant too.</p>
    <div class="buttons"><button type="button" @click=${confirm}>Confirm columns</button></div>
  </div>`;
}

/** Gives a role to some columns, and takes from them any role that they had. */
export function assign(
  session: Session,
  field: TableField,
  role: RoleSpec | undefined,
  columns: number[],
  kept: number[] = [],
): void {
  const [table, outline] = [session.sheet.tables[field.key], session.summaries[field.key]?.outline];
  if (!table || !outline) return;
  const rivals =
    role?.need === "either" && columns.length
      ? field.roles.filter(({ need }) => need === "either").map((each) => each.role as string)
      : [];
  const others = Object.entries(rolesOf(outline))
    .filter(([name]) => !rivals.includes(name))
    .map(([name, places]) => [name, places.filter((place) => !columns.includes(place))]);
  const roles = {
    ...Object.fromEntries(others),
    ...(role && { [role.role]: [...kept, ...columns] }),
  };
  tryTable(session, field.key, { ...table, roles }, { suggest: !table.example });
}

function roleChoice(
  session: Session,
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
    if (value !== "many") assign(session, field, role, value === "" ? [] : [Number(value)]);
  };
  return html`<label><span>${role.label}</span>
    <select aria-label="${role.label} column" title="Column of ${table.name}" @change=${choose}>
      ${options(choices, taken.length > 1 ? "many" : String(taken[0]?.index ?? ""))}
    </select>
  </label>`;
}

/** Shows both readings of an ambiguous cell. The answer holds for the whole file. */
export function questionView(
  session: Session,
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
      tryTable(
        session,
        key,
        { ...table, options: { ...table.options, ...answers[place] } },
        { suggest: true },
      );
    return html`<button type="button" @click=${settle}><b>${session.format.message(reading)}</b> <span class="hint">${meanings[place]}</span></button>`;
  };
  return html`<div class="question"><p>Row ${row} has “${text}”. Which is meant?</p><div class="buttons">${readings.map(answer)}</div></div>`;
}
