// The workspace as a JSON file. docs/data-files.md describes the format.

import { download } from "../app/hand-over.ts";
import type { Session } from "../app/session.ts";
import { findCalculator } from "../calculators.ts";
import { toBase64 } from "../core/base64.ts";
import { type Core, isInputError } from "../core/instance.ts";
import type { Workspace } from "../core/types.ts";
import { convertTexts } from "./worksheet.ts";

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
  for (const [id, sheet] of Object.entries(workspace.calculators)) {
    sheet.texts = {
      ...convertTexts(findCalculator(id)?.defaults ?? {}, "en", workspace.settings.numberFormat),
      ...sheet.texts,
    };
  }
  return workspace;
}

export function fileName({ sheet, calculator }: Session, ending: string): string {
  return `${sheet.title.trim().slice(0, 80) || `Tarifwerk ${calculator.title}`}.${ending}`;
}

export function saveWorkspace(session: Session): void {
  download(
    new Blob([toJson(session.workspace)], { type: "application/json" }),
    fileName(session, "json"),
  );
  session.markSaved();
}

/** `only` is the calculator that the host has fixed, if it has. */
export async function openWorkspace(session: Session, file: File, only?: string): Promise<void> {
  try {
    const opened = fromJson(session.core, new Uint8Array(await file.arrayBuffer()));
    const before = session.workspace;
    const replaced = session.unsavedIn.map(({ title }) => title).join(", ");
    session.answer = undefined;
    session.replace({
      ...opened,
      active: only ?? findCalculator(opened.active)?.id ?? before.active,
    });
    session.markSaved();
    const lost = replaced && ` It has replaced your unsaved data in ${replaced}.`;
    session.offerUndo(`Opened “${file.name}”.${lost}`, () => session.replace(before));
  } catch (error) {
    session.tell({
      text: `“${file.name}” ${isInputError(error) ? error.reason : "could not be read"}. Nothing was changed.`,
      fault: true,
    });
  }
}
