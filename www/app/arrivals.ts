// Files and cells that are picked, dropped or pasted anywhere on the element.

import { takeCells, takeFile } from "../data/intake.ts";
import { openWorkspace } from "../workspace/file.ts";
import type { Session } from "./session.ts";

/** The table field that an event happened on, if any. */
function tableAt(event: Event): string | undefined {
  return event
    .composedPath()
    .map((node) => (node as HTMLElement).dataset?.table)
    .find(Boolean);
}

/** A saved workspace, or else a table. `only` is the calculator that the host has fixed. */
export function openAny(
  session: Session,
  file: File,
  only: string | undefined,
  table?: string,
): void {
  void (/\.json$/i.test(file.name)
    ? openWorkspace(session, file, only)
    : takeFile(session, file, table));
}

export function paste(session: Session, event: ClipboardEvent, only: string | undefined): void {
  const [target] = event.composedPath();
  const text = event.clipboardData?.getData("text/plain") ?? "";
  const file = event.clipboardData?.files[0];
  const isBlock = /\S[^\n\r]*[\r\n]\s*\S/.test(text.slice(0, 20_000));
  const inDialog = event.composedPath().some((node) => node instanceof HTMLDialogElement);
  const inText = target instanceof HTMLInputElement && target.type === "text";
  // A cell or two that land in a field are meant for it; a table is not.
  if (inDialog || (inText && text.trim().split("\n").length < 3) || !(isBlock || (file && !text)))
    return;
  event.preventDefault();
  if (isBlock) takeCells(session, text, tableAt(event));
  else if (file) openAny(session, file, only, tableAt(event));
}

/** Gives whether a file is hovering over the element. */
export function drag(session: Session, event: DragEvent, only: string | undefined): boolean {
  if (!event.dataTransfer?.types.includes("Files")) return false;
  event.preventDefault();
  const file = event.type === "drop" ? event.dataTransfer.files[0] : undefined;
  if (file) openAny(session, file, only, tableAt(event));
  return event.type === "dragover";
}
