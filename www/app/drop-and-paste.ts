// Files and cells that are picked, dropped or pasted anywhere on the element.

/** The table field that an event happened on, if any. */
function tableAt(event: Event): string | undefined {
  return event
    .composedPath()
    .map((node) => (node as HTMLElement).dataset?.table)
    .find(Boolean);
}

/** Where they go. `table` is the field that they were given to. */
export interface Receiver {
  takeFile(file: File, table?: string): void;
  takeCells(text: string, table?: string): void;
}

export function paste(receiver: Receiver, event: ClipboardEvent): void {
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
  if (isBlock) receiver.takeCells(text, tableAt(event));
  else if (file) receiver.takeFile(file, tableAt(event));
}

/** Gives whether a file is hovering over the element. */
export function drag(receiver: Receiver, event: DragEvent): boolean {
  if (!event.dataTransfer?.types.includes("Files")) return false;
  event.preventDefault();
  const file = event.type === "drop" ? event.dataTransfer.files[0] : undefined;
  if (file) receiver.takeFile(file, tableAt(event));
  return event.type === "dragover";
}
