// Small parts of forms.

import { html, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";

/** The value of the control that an event came from. */
export function typedIn(event: Event): string {
  return (event.target as HTMLInputElement).value;
}

/** The options of a select, with a blank one if the value is none of them. */
export function options(choices: [string, string][], value: string): TemplateResult {
  const all = choices.some(([option]) => option === value)
    ? choices
    : [[value, "Choose…"], ...choices];
  return html`${all.map(([option, label]) => html`<option value=${option ?? ""} .selected=${live(option === value)}>${label}</option>`)}`;
}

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
