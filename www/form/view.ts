// Draws a form.

import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { repeat } from "lit/directives/repeat.js";
import type { Session } from "../app/session.ts";
import { tableField } from "../data/table-field.ts";
import { unitOf } from "./read.ts";
import type { Action, ChoiceField, Field, NumberField, Section, SimpleField } from "./spec.ts";

export function formView(session: Session): TemplateResult {
  const key = (section: Section) => `${session.calculator.id}/${section.fields[0]?.key}`;
  return html`${repeat(session.sections, key, (section) => sectionView(session, section))}`;
}

function sectionView(session: Session, section: Section): TemplateResult {
  const button = (action: Action) =>
    html`<button type="button" class="quiet" @click=${() => session.apply(action)}>${action.label}</button>`;
  const body = html`
    ${section.note ? html`<p class="hint">${session.format.message(section.note)}</p>` : nothing}
    <div class="fields">${repeat(
      section.fields,
      (field) => field.key,
      (field) => fieldView(session, field),
    )}</div>
    ${section.buttons?.length ? html`<div class="buttons">${section.buttons.map(button)}</div>` : nothing}`;
  if (!section.folded) {
    return html`<section class="group" aria-label=${section.title}><h3>${section.title}</h3>${body}</section>`;
  }
  const faulty = section.fields.some((field) => session.errorOf(field.key));
  const inUse = section.fields.some((field) => session.isInUse(field));
  return html`<details class="group">
    <summary>
      <span>${section.title}</span>
      ${faulty ? html`<span class="badge fault">needs attention</span>` : inUse ? html`<span class="badge">in use</span>` : nothing}
    </summary>
    ${body}
  </details>`;
}

function fieldView(session: Session, field: Field): TemplateResult {
  const error = session.errorOf(field.key);
  return html`<div class="field ${field.half ? "half" : ""} ${error ? "faulty" : ""}" data-key=${field.key}>
    ${control(session, field)}
    <p class="hint" id="${field.key}-hint">${session.format.message(field.hint)}</p>
    ${error ? html`<p class="error" id="${field.key}-error">${field.label}: ${error}.</p>` : nothing}
  </div>`;
}

function control(session: Session, field: Field): TemplateResult {
  const faulty = session.errorOf(field.key) !== undefined;
  const wiring: Wiring = {
    text: session.sheet.texts[field.key] ?? "",
    faulty,
    describedBy: `${field.key}-hint${faulty ? ` ${field.key}-error` : ""}`,
    set: (text) => session.type({ [field.key]: text }),
  };
  switch (field.kind) {
    case "table":
      return tableField(session, field);
    case "choice":
      return field.segments ? segments(field, wiring) : select(field, wiring);
    case "toggle":
      return toggle(field, wiring);
    case "text":
      return html`<label for=${field.key}>${field.label}</label><div class="box">${textInput(field, wiring, "")}</div>`;
    default:
      return numberInput(session, field, wiring);
  }
}

interface Wiring {
  text: string;
  faulty: boolean;
  describedBy: string;
  set(text: string): void;
}

/** The value of the control that an event came from. */
export function typedIn(event: Event): string {
  return (event.target as HTMLInputElement).value;
}

function textInput(
  field: Field,
  { text, faulty, describedBy, set }: Wiring,
  placeholder: string,
): TemplateResult {
  return html`<input id=${field.key} type="text" autocomplete="off" spellcheck="false" placeholder=${placeholder}
    aria-describedby=${describedBy} aria-invalid=${faulty} .value=${live(text)} @input=${(event: Event) => set(typedIn(event))}>`;
}

function numberInput(session: Session, field: NumberField, wiring: Wiring): TemplateResult {
  const unit = unitOf(field, session.format);
  const typed = wiring.text.trim();
  const echo = session.reading.echoes[field.key];
  const obvious =
    echo === undefined ||
    [typed, `${typed}%`, `${typed} ${unit}`, `${typed} ${unit.slice(0, -1)}`].includes(echo);
  // "18 months" must not stand beside the unit "days".
  const ownUnit = field.kind !== "amount" && /[%‰\p{L}]/u.test(typed);
  const describedBy = `${field.key}-unit ${field.key}-echo ${wiring.describedBy}`;
  return html`
    <div class="caption">
      <label for=${field.key}>${field.label}</label>${field.symbol ? html`<var>${field.symbol}</var>` : nothing}
    </div>
    <div class="box">
      ${textInput(field, { ...wiring, describedBy }, session.placeholder(field))}
      <span class="unit" id="${field.key}-unit">${ownUnit ? "" : unit}</span>
    </div>
    <p class="echo" id="${field.key}-echo">${obvious ? nothing : `= ${echo}`}</p>`;
}

/** The options of a select, with a blank one if the value is none of them. */
export function options(choices: [string, string][], value: string): TemplateResult {
  const all = choices.some(([option]) => option === value)
    ? choices
    : [[value, "Choose…"], ...choices];
  return html`${all.map(([option, label]) => html`<option value=${option ?? ""} .selected=${live(option === value)}>${label}</option>`)}`;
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
