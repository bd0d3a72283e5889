// The workspace as a JSON file. docs/data-files.md describes the format.

import { findCalculator } from "../calculators/index.ts";
import { toBase64 } from "../core/base64.ts";
import type { Core } from "../core/instance.ts";
import { isInputError, refusal } from "../core/message.ts";
import type { Workspace } from "../core/types.ts";
import { saveAs } from "../shared/ui/hand-over.ts";
import type { Store } from "../shared/workspace/store.ts";
import { convertTexts, inFormat, sheetsOf } from "../shared/workspace/worksheet.ts";

export function toJson(
  workspace: Workspace,
  encode: (data: Uint8Array) => string = toBase64,
): string {
  return JSON.stringify(
    { ...workspace, version: VERSION },
    (_, value) => (value instanceof Uint8Array ? encode(value) : value),
    2,
  );
}

/** A field that has been added since the file was saved gets its default. */
export function fromJson(core: Core, data: Uint8Array | string): Workspace {
  const workspace = core.openWorkspace({ data });
  for (const [id, sheet] of sheetsOf(workspace)) {
    sheet.texts = {
      ...convertTexts(findCalculator(id)?.defaults ?? {}, "en", workspace.settings.numberFormat),
      ...sheet.texts,
    };
  }
  return workspace;
}

export function fileName({ sheet, calculator }: Store, ending: string): string {
  return `${sheet.title.trim().slice(0, 80) || `Tarifwerk ${calculator.title}`}.${ending}`;
}

export async function saveWorkspace(store: Store): Promise<void> {
  const { tables, notices } = store;
  const outcome = await saveAs(
    new Blob([toJson(store.workspace)], { type: "application/json" }),
    fileName(store, "json"),
  );
  const confirm = () => {
    store.markSaved(tables);
    notices.tell({ text: "Saved." });
  };
  if (outcome === "saved") confirm();
  else if (outcome === "failed")
    notices.tell({ text: "The file could not be written. Nothing was saved.", fault: true });
  else if (outcome === "downloaded" && store.unsaved)
    notices.tell({
      text: "This browser does not say whether a download arrives, so your data counts as unsaved until you do.",
      action: { label: "I have the file", run: confirm },
    });
}

/** `only` is the calculator that the host has fixed, if it has. */
export async function openWorkspace(store: Store, file: File, only?: string): Promise<void> {
  try {
    const opened = fromJson(store.core, new Uint8Array(await file.arrayBuffer()));
    const before = store.workspace;
    const replaced = store.unsavedIn.map(({ title }) => title).join(", ");
    store.replace({
      ...inFormat(opened, before.settings.numberFormat),
      active: only ?? findCalculator(opened.active)?.id ?? before.active,
    });
    store.markSaved();
    const lost = replaced && ` It has replaced your unsaved data in ${replaced}.`;
    const { currency } = opened.settings;
    const label =
      before.settings.currency && currency !== before.settings.currency
        ? ` The currency label is now ${currency ? `“${currency}”` : "blank"}, as in the file.`
        : "";
    store.offerUndo(`Opened “${file.name}”.${lost}${label}`, () => store.replace(before));
  } catch (error) {
    const { reason } = isInputError(error)
      ? error
      : refusal(
          "data",
          "file-locked",
          "The file could not be read. It may be a folder, or locked by another program.",
        );
    store.notices.refuse(file.name, reason);
  }
}
