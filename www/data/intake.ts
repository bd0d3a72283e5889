// Takes in a file, pasted cells, or a change to how a table is read. Each is tried first, so that
// the work in hand stays as it was if it fails.

import type { Session } from "../app/session.ts";
import { NO_CONTEXT } from "../calculator.ts";
import { isInputError } from "../core/instance.ts";
import type { Attachment, Import, Outline, Role, Wanted } from "../core/types.ts";
import { isFinal } from "../engine/protocol.ts";
import { type TableField, type Texts, tableFields } from "../form/spec.ts";
import { attachment } from "../workspace/worksheet.ts";

const MAX_BYTES = 100 * 2 ** 20;
/** A file up to this size is read on the page, to see which table it is. */
const SMALL_BYTES = 20_000;

export async function takeFile(session: Session, file: File, table?: string): Promise<void> {
  const refuse = (reason: string) =>
    session.tell({ text: `“${file.name}” ${reason}. Nothing was changed.`, fault: true });
  if (file.size > MAX_BYTES) return refuse("is larger than the limit of 100 MB");
  const data = await file.arrayBuffer().catch(() => undefined);
  if (!data) return refuse("could not be read. It may be a folder, or locked by another program");
  take(session, attachment(file.name, new Uint8Array(data)), table);
}

export function takeCells(session: Session, text: string, table?: string): void {
  take(session, attachment("Pasted cells", text), table);
}

/** Starts a table with only its header, for the user to type into. */
export function startTyping(session: Session, field: TableField): void {
  const either = field.roles.find(({ need }) => need === "either");
  const roles = field.roles.filter((role) => role.need !== "either" || role === either);
  const table = attachment("Typed table", `${roles.map(({ label }) => label).join("\t")}\n`);
  table.options = { headerRow: 1, separator: "tab", decimal: session.format.decimal };
  table.roles = Object.fromEntries(roles.map(({ role }, column) => [role, [column]]));
  tryTable(session, field.key, table, {
    story: "Started an empty table.",
    suggest: false,
    preview: true,
  });
}

function take(session: Session, table: Attachment, key: string | undefined): void {
  const { sheet, calculator, core } = session;
  const peek = (wanted: Wanted[]): Import | undefined => {
    try {
      return table.data.length <= SMALL_BYTES
        ? core.importTable({ data: table.data, options: { decimal: "." }, wanted })
        : undefined;
    } catch (error) {
      if (isInputError(error)) return undefined;
      throw error;
    }
  };
  const chosen = Object.fromEntries(sheet.typed.map((typed) => [typed, sheet.texts[typed] ?? ""]));
  const route = calculator.route({ table: key, chosen, peek });
  tryTable(session, route.table, table, {
    story: `Loaded “${table.name}”.`,
    texts: route.texts,
    suggest: true,
  });
}

/** The columns that play each role now. */
export function rolesOf(outline: Outline): NonNullable<Attachment["roles"]> {
  const roles: Partial<Record<Role, number[]>> = {};
  for (const { role, index } of outline.columns)
    if (role) roles[role] = [...(roles[role] ?? []), index];
  return roles;
}

interface Trial {
  /** What to announce. A change without a story is a small one, made in the preview. */
  story?: string;
  texts?: Texts;
  /** Whether the numbers may be of another size now, so that untouched fields should follow. */
  suggest: boolean;
  preview?: boolean;
}

export function tryTable(session: Session, key: string, table: Attachment, trial: Trial): void {
  const { calculator } = session;
  const field = tableFields(
    calculator.form({ ...session.sheet.texts, ...trial.texts }, NO_CONTEXT),
  ).find((each) => each.key === key);
  if (!field) return;
  const order = { calculator: calculator.id, key, table: session.tableOrder(table, field) };
  session.engine.order({ type: "try", ...order }, (outcome) => {
    if (outcome.type === "progress") session.showWork(outcome);
    if (outcome.type === "tried") {
      const sheet = session.sheetOf(calculator);
      const suggested = Object.entries(trial.suggest ? outcome.suggested : {})
        .filter(([name, value]) => !sheet.typed.includes(name) || typeof value === "string")
        .map(([name, value]) => [
          name,
          typeof value === "string" ? value : session.format.exact(value),
        ]);
      const texts = { ...sheet.texts, ...trial.texts, ...Object.fromEntries(suggested) };
      const followed = suggested.some(([name = "", text]) => sheet.texts[name] !== text)
        ? "Fields that you had not set were given values to suit the data."
        : undefined;
      const story = [trial.story, followed].filter(Boolean).join(" ");
      session.summaries = { ...session.summaries, [key]: outcome.table };
      const example = trial.story ? "" : sheet.example;
      session.change(
        calculator,
        { ...sheet, texts, example, tables: { ...sheet.tables, [key]: table } },
        story,
      );
      if (trial.preview) session.preview(key);
    } else if (outcome.type === "failure") {
      const { field: path, reason } = outcome.failure;
      const subject = path === "headerRow" ? "The header row" : `“${table.name}”`;
      session.tell({
        text: `${subject} ${session.format.message(reason)}. Nothing was changed.`,
        fault: true,
      });
      session.refresh();
    } else if (isFinal(outcome)) {
      session.showWork(undefined);
    }
  });
}
