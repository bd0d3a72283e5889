// Draws a form.

import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { repeat } from "lit/directives/repeat.js";
import { options, typedIn } from "../ui/controls.ts";
import { errorOf, type FormModel, isInUse, placeholder } from "./model.ts";
import { unitOf } from "./read.ts";
import {
  type Action,
  allFields,
  type ChoiceField,
  type Field,
  type NumberField,
  type Section,
  type SimpleField,
  type TableField,
  type Texts,
} from "./spec.ts";

export interface FormActions {
  type(key: string, text: string, start?: Texts): void;
  apply(action: Action): void;
  /** Gives whether the text was more than one value, and has been taken. */
  absorb(key: string, text: string): boolean;
  /** Draws a field that holds a table, with the fields that stand on its card. */
  tableView(field: TableField, inner: InnerFields): TemplateResult;
}

export interface InnerFields {
  /** The fields on a card that hold a value, and those that hold a further table. */
  values: TemplateResult[];
  tables: TemplateResult[];
  faulty: boolean;
}

function innerFields(form: FormModel, actions: FormActions, { key }: TableField): InnerFields {
  const inner = allFields(form.sections).filter(({ within }) => within === key);
  const values = inner.filter(({ kind }) => kind !== "table");
  const view = (field: Field) => fieldView(form, actions, field);
  return {
    values: values.map(view),
    tables: inner.filter(({ kind }) => kind === "table").map(view),
    faulty: values.some((field) => errorOf(form, field.key)),
  };
}

export function formView(form: FormModel, actions: FormActions): TemplateResult {
  const runs: Section[][] = [];
  for (const section of form.sections) {
    const last = runs.at(-1);
    if (section.under && last?.[0]?.under?.id === section.under.id) last.push(section);
    else runs.push([section]);
  }
  const run = (sections: Section[]) => {
    const [first] = sections;
    const views = sections.map((section) =>
      sectionView(form, actions, first?.under ? { ...section, folded: false } : section),
    );
    return first?.under
      ? fold(form, first.under.title, allFields(sections), html`${views}`)
      : views;
  };
  return html`${repeat(runs, ([first]) => first?.fields[0]?.key, run)}`;
}

function fold(
  form: FormModel,
  title: string,
  fields: readonly Field[],
  body: TemplateResult,
): TemplateResult {
  const faulty = fields.some((field) => errorOf(form, field.key));
  const inUse = fields.some((field) => isInUse(form, field));
  return html`<details class="group">
      <summary>
        <span>${title}</span>
        ${faulty ? html`<span class="badge fault">needs attention</span>` : inUse ? html`<span class="badge">in use</span>` : nothing}
      </summary>
      ${body}
    </details>`;
}

function rowView(
  form: FormModel,
  actions: FormActions,
  { title, fields, row }: Section,
): TemplateResult {
  const { table, remove, named } = row ?? {};
  const head = (field: Field) =>
    html`<span>${("column" in field && field.column) || field.label}</span>`;
  return html`${table ? html`<h3>${table}</h3><div class="row head ${named ? "named" : ""}" aria-hidden="true">${named ? html`<span></span>` : nothing}${fields.map(head)}</div>` : nothing}
      <div class="row ${named ? "named" : ""}" role="group" aria-label=${title}>
        ${named ? html`<span>${title}</span>` : nothing}
        ${fields.map((field) => fieldView(form, actions, field))}
        ${remove ? html`<button type="button" class="quiet" aria-label=${remove.label} title=${remove.label} @click=${() => actions.apply(remove)}>×</button>` : nothing}
      </div>`;
}

function sectionView(form: FormModel, actions: FormActions, section: Section): TemplateResult {
  const button = (action: Action) =>
    html`<button type="button" class="quiet" @click=${() => actions.apply(action)}>${action.label}</button>`;
  const buttons = section.buttons?.length
    ? html`<div class="buttons">${section.buttons.map(button)}</div>`
    : nothing;
  if (section.row) {
    const note = section.note ? html`<p class="hint">${section.note}</p>` : nothing;
    return html`<div class="group rows">${rowView(form, actions, section)}${buttons}${note}</div>`;
  }
  const body = html`
    ${section.note ? html`<p class="hint">${form.format.message(section.note)}</p>` : nothing}
    <div class="fields">${repeat(
      section.fields.filter((field) => !field.within),
      (field) => field.key,
      (field) => fieldView(form, actions, field),
    )}</div>
    ${buttons}`;
  if (!section.folded) {
    return html`<section class="group" aria-label=${section.title}><h3>${section.title}</h3>${body}</section>`;
  }
  return fold(form, section.title, section.fields, body);
}

function fieldView(form: FormModel, actions: FormActions, field: Field): TemplateResult {
  const error = errorOf(form, field.key);
  return html`<div class="field ${field.half ? "half" : ""} ${error ? "faulty" : ""}" data-key=${field.key}>
    ${control(form, actions, field)}
    <p class="hint" id="${field.key}-hint">${form.format.message(field.hint)}</p>
    ${error ? html`<p class="error" id="${field.key}-error">${field.label}: ${error}</p>` : nothing}
  </div>`;
}

function control(form: FormModel, actions: FormActions, field: Field): TemplateResult {
  const faulty = errorOf(form, field.key) !== undefined;
  const wiring: Wiring = {
    text: form.sheet.texts[field.key] ?? "",
    faulty,
    describedBy: `${field.key}-hint${faulty ? ` ${field.key}-error` : ""}`,
    set: (text) =>
      actions.type(field.key, text, "starts" in field ? field.starts?.[text] : undefined),
    absorb: (text) => "absorbs" in field && actions.absorb(field.key, text),
  };
  switch (field.kind) {
    case "table":
      return actions.tableView(field, innerFields(form, actions, field));
    case "choice":
      return field.segments ? segments(field, wiring) : select(field, wiring);
    case "toggle":
      return toggle(field, wiring);
    case "text":
      return html`<label for=${field.key}>${field.label}</label><div class="box">${textInput(field, wiring, "")}</div>`;
    default:
      return numberInput(form, field, wiring);
  }
}

interface Wiring {
  text: string;
  faulty: boolean;
  describedBy: string;
  set(text: string): void;
  absorb(text: string): boolean;
}

function textInput(
  field: Field,
  { text, faulty, describedBy, set, absorb }: Wiring,
  placeholder: string,
): TemplateResult {
  // What is typed key by key is not complete until the field is left.
  const input = (event: InputEvent) =>
    ((event.data?.length ?? 0) > 1 && absorb(typedIn(event))) || set(typedIn(event));
  const paste = (event: ClipboardEvent) => {
    if (!absorb(event.clipboardData?.getData("text/plain") ?? "")) return;
    event.preventDefault();
    event.stopPropagation();
  };
  return html`<input id=${field.key} type="text" autocomplete="off" spellcheck="false" placeholder=${placeholder}
    aria-describedby=${describedBy} aria-invalid=${faulty} .value=${live(text)} @input=${input} @paste=${paste} @change=${(event: Event) => absorb(typedIn(event))}>`;
}

function numberInput(form: FormModel, field: NumberField, wiring: Wiring): TemplateResult {
  const unit = unitOf(field, form.format);
  const typed = wiring.text.trim();
  const echo = form.reading.echoes[field.key];
  const obvious =
    echo === undefined ||
    [
      typed,
      `${typed}%`,
      `${typed} ${unit}`,
      `${typed} ${unitOf(field, form.format, true)}`,
    ].includes(echo);
  // "18 months" must not stand beside the unit "days".
  const ownUnit = field.kind !== "amount" && /[%‰\p{L}]/u.test(typed);
  const describedBy = `${field.key}-unit ${field.key}-echo ${wiring.describedBy}`;
  return html`
    <div class="caption">
      <label for=${field.key}>${field.label}</label>${field.symbol ? html`<var>${field.symbol}</var>` : nothing}
    </div>
    <div class="box">
      ${textInput(field, { ...wiring, describedBy }, placeholder(form, field))}
      <span class="unit" id="${field.key}-unit">${ownUnit ? "" : unit}</span>
    </div>
    <p class="echo" id="${field.key}-echo">${obvious ? nothing : `= ${echo}`}</p>`;
}

function select(field: ChoiceField, { text, faulty, describedBy, set }: Wiring): TemplateResult {
  return html`<label for=${field.key}>${field.label}</label>
    <select id=${field.key} aria-describedby=${describedBy} aria-invalid=${faulty} @change=${(event: Event) => set(typedIn(event))}>
      ${options(field.options, text)}
    </select>`;
}

function segments(field: ChoiceField, { text, describedBy, set }: Wiring): TemplateResult {
  const segment = ([value, label]: [string, string]) => html`<label>
    <input type="radio" name=${field.key} value=${value} .checked=${live(value === text)} @change=${() => set(value)}>
    <span>${label}</span>
  </label>`;
  return html`<div class="segments" role="radiogroup" aria-label=${field.label} aria-describedby=${describedBy}>${field.options.map(segment)}</div>`;
}

function toggle(field: SimpleField, { text, describedBy, set }: Wiring): TemplateResult {
  return html`<label class="toggle">
    <input id=${field.key} type="checkbox" aria-describedby=${describedBy} .checked=${live(text !== "")} @change=${() => set(text ? "" : "on")}>
    ${field.label}
  </label>`;
}
