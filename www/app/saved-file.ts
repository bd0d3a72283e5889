// The workspace as a JSON file. docs/data-files.md describes the format.

import { findCalculator } from "../calculators/index.ts";
import { toBase64 } from "../core/base64.ts";
import type { Core } from "../core/instance.ts";
import { isInputError } from "../core/message.ts";
import type { Workspace } from "../core/types.ts";
import { say } from "../shared/format.ts";
import { absentMeans } from "../shared/legacy/absent.ts";
import { withIds } from "../shared/legacy/pins.ts";
import { paragraph, refusalOf } from "../shared/messages/index.ts";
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

/** A field that has been added since the file was saved means what its absence always has, and a pin without ids gets them. */
export function fromJson(core: Core, data: Uint8Array | string): Workspace {
  const workspace = core.openWorkspace({ data });
  for (const [id, sheet] of sheetsOf(workspace)) {
    sheet.texts = {
      ...convertTexts(absentMeans(id), "en", workspace.settings.numberFormat),
      ...sheet.texts,
    };
    sheet.pins &&= sheet.pins.map((pin) => withIds(id, pin));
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
    notices.tell({ text: say("app.saved") });
  };
  if (outcome === "saved") confirm();
  else if (outcome === "failed") notices.tell({ text: say("app.saveFailed"), fault: true });
  else if (outcome === "downloaded" && store.unsaved)
    notices.tell({
      text: say("app.downloaded"),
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
    const { currency } = opened.settings;
    const isRelabelled = before.settings.currency && currency !== before.settings.currency;
    const text = paragraph(
      say("app.opened", { file: file.name }),
      replaced && say("app.replacedUnsaved", { calculators: replaced }),
      isRelabelled &&
        (currency ? say("app.currencyOfFile", { currency }) : say("app.noCurrencyInFile")),
    );
    store.offerUndo(text, () => store.replace(before));
  } catch (error) {
    const { reason } = isInputError(error) ? error : refusalOf("data", "file-locked");
    store.notices.refuse(file.name, reason);
  }
}
