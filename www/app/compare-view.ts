// The Compare view, which every calculator has, and its controls.

import { html, nothing, type TemplateResult } from "lit";
import type { Pin } from "../core/types.ts";
import { type Answer, COMPARE, type View } from "../shared/calculator.ts";
import type { Calculation } from "../shared/engine/calculation.ts";
import type { FormModel } from "../shared/form/model.ts";
import { say } from "../shared/format.ts";
import { comparisonTables, pinOf, sensitivity } from "../shared/report/comparison.ts";
import { view } from "../shared/report/views.ts";

import { hasLastYear, withLastYear } from "../shared/workspace/last-year.ts";
import type { Store } from "../shared/workspace/store.ts";

const MOST_PINS = 4;

export const COMPARE_NAME = "Compare";

export function compareView(form: FormModel, answer: Answer): View {
  const { charts, tables } = sensitivity(form, answer);
  return view(COMPARE, COMPARE_NAME, comparisonTables(form, answer.report), charts, tables);
}

export function pinControls(store: Store, { answer, current, form }: Calculation): TemplateResult {
  const { sheet, calculator } = store;
  const pins = sheet.pins ?? [];
  const usualName =
    Array.from({ length: MOST_PINS + 1 }, (_, place) =>
      say("app.pin.name", { number: place + 1 }),
    ).find((name) => pins.every((pin) => pin.name !== name)) ?? "";
  const add = (event: Event) => {
    event.preventDefault();
    const input = (event.target as HTMLFormElement).querySelector("input");
    if (!answer || !current || !input) return;
    const name = input.value.trim() || usualName;
    const others = pins.filter((pin) => pin.name !== name);
    if (others.length >= MOST_PINS)
      return store.notices.tell({
        text: say("app.pin.full", { most: MOST_PINS }),
        fault: true,
      });
    input.value = "";
    store.annotate({ pins: [...others, pinOf(name, form, answer.report)] });
  };
  const remove = (pin: Pin) =>
    html`<button type="button" class="quiet" @click=${() => store.change(calculator, { ...sheet, pins: pins.filter((other) => other !== pin) }, say("app.pin.removed", { name: pin.name }))}>${say("app.pin.remove", { name: pin.name })}</button>`;
  const renewal = hasLastYear(sheet)
    ? html`<button type="button" class="quiet" @click=${() => store.change(calculator, withLastYear(sheet), say("app.lastYear.dropped"))}>Drop last year's work</button>`
    : html`<button type="button" class="quiet" @click=${() => store.change(calculator, withLastYear(sheet, sheet), say("app.lastYear.kept"))}>Keep as last year's</button>`;
  return html`<form class="card pins" aria-label="Pins" @submit=${add}>
    <label for="pin-name">Pin this result as</label>
    <div class="box"><input id="pin-name" type="text" maxlength="40" autocomplete="off" placeholder=${usualName}></div>
    <button class="primary" aria-disabled=${!current}>Pin</button>
    ${pins.map(remove)}${calculator.renews && sheet.tables.claims ? renewal : nothing}
  </form>`;
}
