// The ways by which anything leaves the page: a saved file, a download and the clipboard.

interface Picking {
  showSaveFilePicker?(options: object): Promise<FileSystemFileHandle>;
}

export const XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

/** A dialog that is dismissed sooner than this was never shown: a browser's policy forbids it. */
const UNSEEN_MS = 150;

const asFileName = (name: string): string => name.replace(/[\\/:*?"<>|]/g, "-");

/** Saves through the file picker where there is one. Of a download, no browser says whether it arrived. */
export async function saveAs(
  content: Blob,
  name: string,
): Promise<"saved" | "cancelled" | "failed" | "downloaded"> {
  const started = performance.now();
  const types = [{ description: "Tarifwerk workspace", accept: { [content.type]: [".json"] } }];
  let handle: FileSystemFileHandle | undefined;
  try {
    handle = await (globalThis as Picking).showSaveFilePicker?.({
      suggestedName: asFileName(name),
      types,
    });
  } catch (error) {
    if ((error as DOMException).name === "AbortError" && performance.now() - started > UNSEEN_MS)
      return "cancelled";
  }
  if (!handle) {
    download(content, name);
    return "downloaded";
  }
  try {
    const file = await handle.createWritable();
    await file.write(content);
    await file.close();
    return "saved";
  } catch {
    return "failed";
  }
}

export function download(content: Blob, name: string): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(content);
  link.download = asFileName(name);
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** Resolves to whether it worked. `near` is where a helper element may stand for a moment. */
export async function copyText(text: string, near: ParentNode): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    // An intranet page on plain http has no clipboard API.
    const area = Object.assign(document.createElement("textarea"), {
      value: text,
      className: "unseen",
    });
    near.append(area);
    const focused = (area.getRootNode() as ShadowRoot).activeElement;
    area.select();
    const copied = document.execCommand("copy");
    area.remove();
    if (focused instanceof HTMLElement) focused.focus();
    return copied;
  }
}
