// The line that tells of a file loaded or refused, with its undo.

import { html, nothing, type TemplateResult } from "lit";
import type { Notices } from "../shared/workspace/notices.ts";

export function noticeView(notices: Notices, shown: string): TemplateResult {
  const notice = notices.current;
  // The live region stays in the page, so that a screen reader hears what enters it.
  return html`<div class="notices" role="status">
    ${
      notice && (notice.calculator ?? shown) === shown
        ? html`<div class="notice ${notice.fault ? "fault" : ""}">
            <span>${notice.text}</span>
            ${notice.action ? html`<button type="button" @click=${notice.action.run}>${notice.action.label}</button>` : nothing}
            <button type="button" class="quiet" @click=${() => notices.tell(undefined)}>Dismiss</button>
          </div>`
        : nothing
    }
  </div>`;
}
