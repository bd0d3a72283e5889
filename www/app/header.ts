// The top of the page: the calculators' tabs, and the settings.

import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { until } from "lit/directives/until.js";
import { calculators } from "../calculators/index.ts";
import { unpack } from "../core/base64.ts";
import type { NumberFormat } from "../core/types.ts";
import { Formatter, MARKS, say } from "../shared/format.ts";
import { options, typedIn } from "../shared/ui/controls.ts";
import { dialog } from "../shared/ui/dialog.ts";
import type { Store } from "../shared/workspace/store.ts";

export function header(store: Store, alone: boolean, openSettings: () => void): TemplateResult {
  const tab = ({ id, title }: (typeof calculators)[number]) =>
    html`<button type="button" aria-current=${id === store.calculator.id ? "page" : nothing}
      @click=${() => store.replace({ ...store.workspace, active: id })}>${title}</button>`;
  return html`<div class="top">
    <span class="brand">
      <svg viewBox="0 0 24 24" aria-hidden="true"><rect width="24" height="24" rx="5"/><path d="M6 5c1 9 4 12 13 13"/></svg>Tarifwerk
    </span>
    ${alone ? nothing : html`<nav aria-label="Calculators">${calculators.map(tab)}</nav>`}
    <button type="button" class="quiet settings" @click=${openSettings}>Settings</button>
  </div>`;
}

export interface Theming {
  theme: string;
  setTheme(theme: string): void;
}

export function settingsDialog(
  store: Store,
  { theme, setTheme }: Theming,
  onClose: () => void,
): TemplateResult {
  const { numberFormat, currency } = store.settings;
  const sample = (name: string): [string, string] => [
    name,
    new Formatter({ numberFormat: name as NumberFormat, currency }).as(1_250_000.5, "score"),
  ];
  const themes: [string, string][] = [
    ["auto", "As the system"],
    ["light", "Light"],
    ["dark", "Dark"],
  ];
  const body = html`<div class="fields">
    <div class="field">
      <label for="number-format">Number format</label>
      <select id="number-format" @change=${(event: Event) => store.configure({ numberFormat: typedIn(event) as NumberFormat })}>
        ${options(Object.keys(MARKS).map(sample), numberFormat)}
      </select>
      <p class="hint">For what you see and type. A file is read in its own format.</p>
    </div>
    <div class="field">
      <label for="currency">Currency label</label>
      <div class="box"><input id="currency" type="text" maxlength="12" placeholder="CHF, EUR, DKK m" .value=${live(currency)}
        @input=${(event: Event) => store.relabel(typedIn(event))}></div>
      <p class="hint">A label only. Nothing is converted. Work whose file names a currency has its own.</p>
    </div>
    <div class="field">
      <label for="theme">Theme</label>
      <select id="theme" @change=${(event: Event) => setTheme(typedIn(event))}>${options(themes, theme)}</select>
    </div>
  </div>`;
  return dialog("Settings", onClose, body);
}

export function forgetDialog(forget: () => void, onClose: () => void): TemplateResult {
  const body = html`<p>So that a reload loses nothing, this browser keeps your work, and may write it to disk. It can bring it back with the tab, even after a restart.</p>
    <p>Forgetting removes the work in every calculator here, saved or not, and all that was kept for this tab. Your own files stay as they are.</p>
    <button type="button" class="primary" @click=${forget}>Forget it all now</button>`;
  return dialog("Forget everything", onClose, body);
}

export function licencesDialog(onClose: () => void): TemplateResult {
  const body = html`<p>${say("app.licences", { version: VERSION })}</p>
    <pre class="listing" tabindex="0">${until(new Response(unpack(PACKED_LICENCES)).text())}</pre>`;
  return dialog("Licences", onClose, body, "wide");
}
