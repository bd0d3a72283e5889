// Keeping the work, and handing it over.

import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { isInputError } from "../core/instance.ts";
import { filePicker } from "../data/table-field.ts";
import { typedIn } from "../form/view.ts";
import { dossier } from "../report/dossier.ts";
import { fileName, saveWorkspace } from "../workspace/file.ts";
import { ownTables } from "../workspace/link.ts";
import { dialog } from "./dialog.ts";
import { copyText, download } from "./hand-over.ts";
import type { Session } from "./session.ts";

export interface Tools {
  open(file: File): void;
  /** None where the address is the host's. */
  makeLink: (() => string) | undefined;
  openNote(): void;
}

function exportWorkbook(session: Session): void {
  if (!session.answer) return;
  try {
    const { data } = session.core.writeWorkbook(dossier(session, session.answer.report));
    download(
      new Blob([data], {
        type: "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
      }),
      fileName(session, "xlsx"),
    );
  } catch (error) {
    session.tell({
      text: `The report ${isInputError(error) ? error.reason : "could not be written"}.`,
      fault: true,
    });
  }
}

export function toolbar(session: Session, { open, makeLink, openNote }: Tools): TemplateResult {
  const copyLink = async ({ target }: Event) => {
    const copied = await copyText(
      makeLink?.() ?? "",
      (target as HTMLElement).parentElement ?? document.body,
    );
    const data = ownTables(session).length
      ? " It holds the parameters, and none of your data or your choice of its columns."
      : "";
    session.tell({ text: `${copied ? "Link copied." : "The link is in the address bar."}${data}` });
  };
  // Not while an answer is merely on its way, or the buttons would flicker with each keystroke.
  const lacking = !session.current && !session.work;
  const ifCurrent = (act: () => void) => () =>
    session.current ? act() : session.tell({ text: "Wait for the result, then try again." });
  return html`<div class="buttons" role="group" aria-label="Keep and hand over">
    ${filePicker("Open…", ".json,.csv,.tsv,.txt,.xlsx,.xlsm,.xls,.ods", open)}
    <button type="button" @click=${() => saveWorkspace(session)}>Save${session.unsaved ? html`<span class="badge">unsaved data</span>` : nothing}</button>
    ${makeLink ? html`<button type="button" @click=${copyLink}>Copy link</button>` : nothing}
    <button type="button" ?disabled=${lacking} @click=${ifCurrent(() => exportWorkbook(session))}>Export to Excel</button>
    <button type="button" ?disabled=${lacking} @click=${ifCurrent(openNote)}>Pricing note</button>
  </div>`;
}

export function noteDialog(
  session: Session,
  print: () => void,
  onClose: () => void,
): TemplateResult {
  const { title, remarks } = session.sheet;
  const body = html`<div class="fields">
      <div class="field">
        <label for="note-title">Title</label>
        <div class="box"><input id="note-title" type="text" autofocus placeholder=${session.calculator.title} .value=${live(title)}
          @input=${(event: Event) => session.annotate({ title: typedIn(event) })}></div>
      </div>
      <div class="field">
        <label for="note-remarks">Remarks</label>
        <textarea id="note-remarks" rows="6" .value=${live(remarks)} @input=${(event: Event) => session.annotate({ remarks: typedIn(event) })}></textarea>
        <p class="hint">Both are saved with the work, and go into the workbook too.</p>
      </div>
    </div>
    <button type="button" class="primary" @click=${print}>Print, or save as PDF</button>`;
  return dialog("Pricing note", onClose, body);
}
