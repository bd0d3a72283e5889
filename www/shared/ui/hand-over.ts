// The two ways by which anything leaves the page: a download and the clipboard.

export function download(content: Blob, name: string): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(content);
  link.download = name.replace(/[\\/:*?"<>|]/g, "-");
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
