// The row of examples, and the way back from them to the user's own work.

import { html, nothing, type TemplateResult } from "lit";
import type { Worksheet } from "../core/types.ts";
import type { Example } from "../shared/calculator.ts";
import { say } from "../shared/format.ts";
import type { Store } from "../shared/workspace/store.ts";
import { exampleSheet, isOwn } from "../shared/workspace/worksheet.ts";

/** How much would be lost with a sheet: data counts for more than typed fields. */
function worth(sheet: Worksheet | undefined): number {
  if (!sheet) return 0;
  return Object.values(sheet.tables).some(isOwn)
    ? 2
    : Math.min(sheet.typed.length + (sheet.pins?.length ?? 0), 1);
}

function load(store: Store, example: Example): void {
  const { calculator, core, sheet, setAside, workspace } = store;
  if (worth(sheet) >= Math.max(worth(setAside[calculator.id]), 1)) setAside[calculator.id] = sheet;
  const fresh = exampleSheet(core, calculator, workspace.settings.numberFormat, example);
  store.change(calculator, fresh, say("app.exampleLoaded"));
}

export function examplesView(store: Store): TemplateResult {
  const { calculator } = store;
  const own = store.setAside[calculator.id];
  const link = (label: string, act: () => void) =>
    html`<button type="button" class="link" @click=${act}>${label}</button>`;
  return html`<div class="examples">
    <span class="hint">${calculator.examples.length > 1 ? "Examples" : "Example"}</span>
    ${calculator.examples.map((example) => link(example.label, () => load(store, example)))}
    ${own ? link("Back to your work", () => store.change(calculator, own, say("app.workBack"))) : nothing}
  </div>`;
}
