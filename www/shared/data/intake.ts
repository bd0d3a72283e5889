// Takes in a file, pasted cells, or a change to how a table is read. Each is tried first, so that
// the work in hand stays as it was if it fails.

import { isInputError, refusal } from "../../core/message.ts";
import type { Attachment, Import, Outline, Role, Wanted } from "../../core/types.ts";
import { type Calculator, NO_CONTEXT } from "../calculator.ts";
import type { Calculation } from "../engine/calculation.ts";
import { isFinal, type Outcome } from "../engine/protocol.ts";
import { type RoleSpec, type TableField, type Texts, tableFields } from "../form/spec.ts";
import type { Store } from "../workspace/store.ts";
import { attachment } from "../workspace/worksheet.ts";

const MAX_BYTES = 100 * 2 ** 20;
/** A file up to this size is read on the page, to see which table it is. */
const SMALL_BYTES = 20_000;

/** The columns that play each role now. */
export function rolesOf(outline: Outline): NonNullable<Attachment["roles"]> {
  const roles: Partial<Record<Role, number[]>> = {};
  for (const { role, index } of outline.columns)
    if (role) roles[role] = [...(roles[role] ?? []), index];
  return roles;
}

interface Trial {
  /** What to announce. A change without it is a small one, made in the preview. */
  undoMessage?: string;
  texts?: Texts;
  /** Whether the numbers may be of another size now, so that untouched fields should follow. */
  suggest: boolean;
  preview?: boolean;
}

export class Intake {
  private open: { calculator: string; key: string } | undefined;

  constructor(
    private readonly store: Store,
    private readonly calculation: Calculation,
    private readonly onChange: () => void,
  ) {}

  /** The table whose preview is open. */
  get previewed(): string | undefined {
    return this.open?.calculator === this.store.calculator.id ? this.open.key : undefined;
  }

  /** Why the last change was refused. */
  get refused(): string | undefined {
    const { current } = this.store.notices;
    return current?.fault ? current.text : undefined;
  }

  preview(key: string | undefined): void {
    this.open = key === undefined ? undefined : { calculator: this.store.calculator.id, key };
    this.onChange();
  }

  seekRow(table: Attachment, row: number): void {
    this.calculation.seekRow(table, row);
  }

  async takeFile(file: File, key?: string): Promise<void> {
    const { notices } = this.store;
    if (file.size > MAX_BYTES)
      return notices.refuse(
        file.name,
        refusal("data", "file-over-limit", "The file is larger than the limit of 100 MB.").reason,
      );
    const data = await file.arrayBuffer().catch(() => undefined);
    if (!data)
      return notices.refuse(
        file.name,
        refusal(
          "data",
          "file-locked",
          "The file could not be read. It may be a folder, or locked by another program.",
        ).reason,
      );
    this.take(attachment(file.name, new Uint8Array(data)), key);
  }

  takeCells(text: string, key?: string): void {
    this.take(attachment("Pasted cells", text), key);
  }

  async takeClipboard(key: string): Promise<void> {
    const text = await navigator.clipboard?.readText().catch(() => "");
    if (text) this.takeCells(text, key);
    else this.store.notices.tell({ text: "Copy the cells in Excel, then press Ctrl+V here." });
  }

  /** Starts a table with only its header, for the user to type into. */
  startTyping(field: TableField): void {
    const either = field.roles.find(({ need }) => need === "either");
    const roles = field.roles.filter((role) => role.need !== "either" || role === either);
    const table = attachment("Typed table", `${roles.map(({ label }) => label).join("\t")}\n`);
    table.options = {
      headerRow: 1,
      separator: "tab",
      decimal: this.calculation.form.format.decimal,
    };
    table.roles = Object.fromEntries(roles.map(({ role }, column) => [role, [column]]));
    this.tryTable(field.key, table, {
      undoMessage: "Started an empty table.",
      suggest: false,
      preview: true,
    });
  }

  remove(key: string): void {
    const { calculator, sheet } = this.store;
    const { [key]: removed, ...tables } = sheet.tables;
    this.store.change(calculator, { ...sheet, tables }, `Removed “${removed?.name}”.`);
  }

  /** Changes a table without trying it first, so that quick typing loses no cell. */
  edit(key: string, change: (table: Attachment) => Attachment): void {
    const { calculator, sheet } = this.store;
    const table = sheet.tables[key];
    if (table)
      this.store.change(calculator, {
        ...sheet,
        tables: { ...sheet.tables, [key]: change(table) },
      });
  }

  /** Gives a role to some columns, and takes from them any role that they had. */
  assign(
    field: TableField,
    role: RoleSpec | undefined,
    columns: number[],
    kept: number[] = [],
  ): void {
    const { sheet, summaries } = this.calculation.form;
    const [table, outline] = [sheet.tables[field.key], summaries[field.key]?.outline];
    if (!table || !outline) return;
    const rivals =
      role?.need === "either" && columns.length
        ? field.roles.filter(({ need }) => need === "either").map((each) => each.role as string)
        : [];
    const others = Object.entries(rolesOf(outline))
      .filter(([name]) => !rivals.includes(name))
      .map(([name, places]) => [name, places.filter((place) => !columns.includes(place))]);
    const roles = {
      ...Object.fromEntries(others),
      ...(role && { [role.role]: [...kept, ...columns] }),
    };
    this.tryTable(field.key, { ...table, roles }, { suggest: !table.example });
  }

  private take(table: Attachment, key: string | undefined): void {
    const { sheet, calculator, core } = this.store;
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
    const chosen = Object.fromEntries(
      sheet.typed.map((typed) => [typed, sheet.texts[typed] ?? ""]),
    );
    const route = calculator.route({ table: key, chosen, peek });
    this.tryTable(route.table, table, {
      undoMessage: `Loaded “${table.name}”.`,
      texts: route.texts,
      suggest: true,
    });
  }

  tryTable(key: string, table: Attachment, trial: Trial): void {
    const { store, calculation } = this;
    const { calculator, sheet } = store;
    const field = tableFields(calculator.form({ ...sheet.texts, ...trial.texts }, NO_CONTEXT)).find(
      (each) => each.key === key,
    );
    if (!field) return;
    const order = { calculator: calculator.id, key, table: calculation.tableOrder(table, field) };
    calculation.engine.order({ type: "try", ...order }, (outcome) => {
      if (outcome.type === "progress") calculation.showWork(outcome);
      if (outcome.type === "tried") {
        this.accept(calculator, key, table, trial, outcome);
      } else if (outcome.type === "failure") {
        store.notices.refuse(table.name, calculation.form.format.message(outcome.failure.reason));
        calculation.refresh();
      } else if (isFinal(outcome)) {
        calculation.showWork(undefined);
      }
    });
  }

  private accept(
    calculator: Calculator,
    key: string,
    table: Attachment,
    trial: Trial,
    tried: Extract<Outcome, { type: "tried" }>,
  ): void {
    const sheet = this.store.sheetOf(calculator);
    const { format } = this.calculation.form;
    const suggested = Object.entries(trial.suggest ? tried.suggested : {})
      .filter(([name, value]) => !sheet.typed.includes(name) || typeof value === "string")
      .map(([name, value]) => [name, typeof value === "string" ? value : format.exact(value)]);
    const texts = { ...sheet.texts, ...trial.texts, ...Object.fromEntries(suggested) };
    const followed = suggested.some(([name = "", text]) => sheet.texts[name] !== text)
      ? "Fields that you had not set were given values to suit the data."
      : undefined;
    const undoMessage = [trial.undoMessage, followed].filter(Boolean).join(" ");
    const example = trial.undoMessage ? "" : sheet.example;
    this.calculation.expect(key, tried.table);
    this.store.change(
      calculator,
      { ...sheet, texts, example, tables: { ...sheet.tables, [key]: table } },
      undoMessage,
    );
    if (trial.preview) this.preview(key);
  }
}
