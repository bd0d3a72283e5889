// The line that tells of a file loaded or refused, with its undo.

import { html, nothing, type TemplateResult } from "lit";
import type { Session } from "./session.ts";

export function noticeView(session: Session): TemplateResult {
  const { notice } = session;
  // The live region stays in the page, so that a screen reader hears what enters it.
  return html`<div class="notices" role="status">
    ${
      notice && (notice.calculator ?? session.calculator.id) === session.calculator.id
        ? html`<div class="notice ${notice.fault ? "fault" : ""}">
            <span>${notice.text}</span>
            ${notice.action ? html`<button type="button" @click=${notice.action.run}>${notice.action.label}</button>` : nothing}
            <button type="button" class="quiet" @click=${() => session.tell(undefined)}>Dismiss</button>
          </div>`
        : nothing
    }
  </div>`;
}
