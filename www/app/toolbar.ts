// Keeping the work, and handing it over.

import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { isInputError } from "../core/message.ts";
import type { Answer, Extent } from "../shared/calculator.ts";
import type { Calculation } from "../shared/engine/calculation.ts";
import { say } from "../shared/format.ts";
import { paragraph } from "../shared/messages/index.ts";
import { comparisonTables } from "../shared/report/comparison.ts";
import { exportContent } from "../shared/report/export-content.ts";
import { forCore } from "../shared/report-types.ts";
import { filePicker, typedIn } from "../shared/ui/controls.ts";
import { dialog } from "../shared/ui/dialog.ts";
import { copyText, download, XLSX } from "../shared/ui/hand-over.ts";
import type { Store } from "../shared/workspace/store.ts";
import { ownTables } from "./link.ts";
import { fileName, saveWorkspace } from "./saved-file.ts";

export interface Tools {
  open(file: File): void;
  /** Gives a link to the work. It is absent where the address is the host's. */
  makeLink: (() => string) | undefined;
  openNote(): void;
}

function exportWorkbook(
  store: Store,
  { form }: Calculation,
  { report, sheets: audit = [] }: Answer,
): void {
  try {
    const tables = [...report.tables, ...comparisonTables(form, report)];
    const content = exportContent(store.calculator, form, { ...report, tables });
    const text = say("app.workbook.formulas", { sheets: audit.map((sheet) => sheet.title) });
    const { data } = store.core.writeWorkbook(
      forCore({ ...content, audit, about: [...content.about, { label: "Workbook", text }] }),
    );
    download(
      new Blob([data], {
        type: XLSX,
      }),
      fileName(store, "xlsx"),
    );
  } catch (error) {
    store.notices.tell({
      text: isInputError(error) ? error.reason : say("app.workbook.failed"),
      fault: true,
    });
  }
}

export function toolbar(
  store: Store,
  calculation: Calculation,
  { open, makeLink, openNote }: Tools,
): TemplateResult {
  const copyLink = async ({ target }: Event) => {
    const copied = await copyText(
      makeLink?.() ?? "",
      (target as HTMLElement).parentElement ?? document.body,
    );
    store.notices.tell({
      text: paragraph(
        say(copied ? "app.link.copied" : "app.link.inAddress"),
        ownTables(calculation.form).length > 0 && say("app.link.withoutData"),
      ),
    });
  };
  // The buttons stay enabled while an answer is on its way, or they would flicker with each keystroke.
  const lacking = !calculation.current && !calculation.work;
  const whenComplete = (extent: Extent, act: (answer: Answer) => void) => () =>
    calculation.current
      ? calculation.extend(extent, act)
      : store.notices.tell({ text: say("app.wait") });
  return html`<div class="buttons" role="group" aria-label="Keep and hand over">
    ${filePicker("Open…", ".json,.csv,.tsv,.txt,.xlsx,.xlsm,.xls,.ods", open)}
    <button type="button" @click=${() => saveWorkspace(store)}>Save${store.unsaved ? html`<span class="badge">unsaved data</span>` : nothing}</button>
    ${makeLink ? html`<button type="button" @click=${copyLink}>Copy link</button>` : nothing}
    <button type="button" ?disabled=${lacking} @click=${whenComplete("audit", (answer) => exportWorkbook(store, calculation, answer))}>Export to Excel</button>
    <button type="button" ?disabled=${lacking} @click=${whenComplete("all", openNote)}>Pricing note</button>
  </div>`;
}

export function noteDialog(store: Store, print: () => void, onClose: () => void): TemplateResult {
  const { title, remarks } = store.sheet;
  const body = html`<div class="fields">
      <div class="field">
        <label for="note-title">Title</label>
        <div class="box"><input id="note-title" type="text" autofocus placeholder=${store.calculator.title} .value=${live(title)}
          @input=${(event: Event) => store.annotate({ title: typedIn(event) })}></div>
      </div>
      <div class="field">
        <label for="note-remarks">Remarks</label>
        <textarea id="note-remarks" rows="6" .value=${live(remarks)} @input=${(event: Event) => store.annotate({ remarks: typedIn(event) })}></textarea>
        <p class="hint">Both are saved with the work, and go into the workbook too.</p>
      </div>
    </div>
    <button type="button" class="primary" @click=${print}>Print, or save as PDF</button>`;
  return dialog("Pricing note", onClose, body);
}
