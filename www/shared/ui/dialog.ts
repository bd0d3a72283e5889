// A modal dialog that is open for as long as it is rendered.

import { html, type TemplateResult } from "lit";
import { ref } from "lit/directives/ref.js";

function open(element: Element | undefined): void {
  // Not yet in the document while it is being rendered.
  if (element instanceof HTMLDialogElement)
    queueMicrotask(() => element.isConnected && !element.open && element.showModal());
}

export function dialog(
  title: string,
  onClose: () => void,
  body: TemplateResult,
  style = "",
): TemplateResult {
  const close = ({ target }: Event) => (target as HTMLElement).closest("dialog")?.close();
  return html`<dialog class=${style} aria-label=${title} ${ref(open)} @close=${onClose}>
    <div class="card-head"><h2>${title}</h2><button type="button" class="primary" @click=${close}>Done</button></div>
    ${body}
  </dialog>`;
}
