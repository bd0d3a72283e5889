// One user's work in one element: the workspace, and the answer that belongs to it.

import type { Answer, Calculator } from "../calculator.ts";
import { calculators, findCalculator } from "../calculators.ts";
import type { Core } from "../core/instance.ts";
import type { Attachment, Settings, Worksheet, Workspace } from "../core/types.ts";
import { dataWarnings } from "../data/account.ts";
import type { EngineClient } from "../engine/client.ts";
import { isFinal, type Outcome, type TableOrder, type TableSummary } from "../engine/protocol.ts";
import { type FormReading, readAmount, readForm } from "../form/read.ts";
import {
  type Action,
  allFields,
  type Field,
  type NumberField,
  type Section,
  type TableField,
  type Texts,
  tableFields,
  wanted,
} from "../form/spec.ts";
import { Formatter } from "../report/format.ts";
import {
  convertSheets,
  convertTexts,
  exampleSheet,
  isOwn,
  withTyped,
} from "../workspace/worksheet.ts";
import { type Blame, blame } from "./blame.ts";

export interface Notice {
  text: string;
  fault?: boolean;
  /** The calculator that it is about, if only one. */
  calculator?: string;
  action?: { label: string; run(): void };
}

export interface SessionEvents {
  /** Something on screen is out of date. */
  changed(): void;
  /** The workspace has changed. */
  edited(): void;
  saved(): void;
  answered(answer: Answer): void;
}

export class Session {
  format!: Formatter;
  sections: Section[] = [];
  reading!: FormReading;
  /** How each table of the calculator on screen was read. */
  summaries: Record<string, TableSummary> = {};
  /** The last answer of the calculator on screen, and whether it still matches the inputs. */
  answer: Answer | undefined;
  current = false;
  failure: Blame | undefined;
  work: { label: string; share?: number } | undefined;
  cancelled = false;
  notice: Notice | undefined;
  /** The table whose preview is open. */
  previewed: string | undefined;
  /** The field that the next rendering gives the focus to. */
  focusNext: string | undefined;
  /** For each calculator, the user's work that an example has taken the place of. */
  setAside: Record<string, Worksheet> = {};
  /** For each file, the row that the user asked its preview for. */
  private readonly soughtRows = new WeakMap<Uint8Array, number>();
  /** The tables that are in a saved file as they now are. */
  private readonly saved = new WeakSet<Attachment>();

  constructor(
    readonly core: Core,
    readonly engine: EngineClient,
    public workspace: Workspace,
    private readonly events: SessionEvents,
  ) {
    this.readForm();
  }

  get calculator(): Calculator {
    return findCalculator(this.workspace.active) ?? calculators[0];
  }

  get sheet(): Worksheet {
    return this.sheetOf(this.calculator);
  }

  private get tables(): Attachment[] {
    return Object.values(this.workspace.calculators).flatMap((sheet) =>
      Object.values(sheet.tables),
    );
  }

  /** The calculators that hold data of the user's which is in no saved file. */
  get unsavedIn(): Calculator[] {
    const isUnsaved = (table: Attachment) => isOwn(table) && !this.saved.has(table);
    return calculators.filter(({ id }) =>
      Object.values(this.workspace.calculators[id]?.tables ?? {}).some(isUnsaved),
    );
  }

  /** Whether closing the tab would lose data of the user's. */
  get unsaved(): boolean {
    return this.unsavedIn.length > 0;
  }

  markSaved(): void {
    for (const table of this.tables) this.saved.add(table);
    this.events.saved();
    this.events.changed();
  }

  sheetOf(calculator: Calculator): Worksheet {
    const { calculators: sheets, settings } = this.workspace;
    const sheet =
      sheets[calculator.id] ?? exampleSheet(this.core, calculator, settings.numberFormat);
    sheets[calculator.id] = sheet;
    return sheet;
  }

  /** Makes a workspace the current one, and starts on its answer. */
  replace(workspace: Workspace): void {
    if (workspace.active !== this.workspace.active) {
      this.answer = this.previewed = undefined;
      this.summaries = {};
    }
    this.workspace = workspace;
    this.refresh();
    this.events.edited();
  }

  /** With a `story`, the change is announced and can be undone. */
  change(calculator: Calculator, sheet: Worksheet, story?: string): void {
    const before = this.sheetOf(calculator);
    if (this.setAside[calculator.id] === sheet) delete this.setAside[calculator.id];
    if (story) this.offerUndo(story, () => this.change(calculator, before), calculator.id);
    this.replace({
      ...this.workspace,
      active: calculator.id,
      calculators: { ...this.workspace.calculators, [calculator.id]: sheet },
    });
  }

  offerUndo(text: string, undo: () => void, calculator?: string, label = "Undo"): void {
    const run = () => {
      const before = this.workspace;
      undo();
      const [said, back] = label === "Undo" ? ["Undone.", "Redo"] : ["Redone.", "Undo"];
      this.offerUndo(said, () => this.replace(before), this.calculator.id, back);
    };
    this.tell({ text, calculator, action: { label, run } });
  }

  type(texts: Texts): void {
    this.change(this.calculator, withTyped(this.sheet, texts));
  }

  /** Carries out a button of the form or of the answer. */
  apply({ calculator: id, texts, story, focus }: Action): void {
    const calculator = findCalculator(id) ?? this.calculator;
    const sheet = withTyped(this.sheetOf(calculator), texts);
    this.focusNext = focus;
    this.change(calculator, id ? { ...sheet, example: "" } : sheet, story);
  }

  /** The title and the remarks do not touch the answer. */
  annotate(note: Partial<Pick<Worksheet, "title" | "remarks">>): void {
    this.workspace = {
      ...this.workspace,
      calculators: {
        ...this.workspace.calculators,
        [this.calculator.id]: { ...this.sheet, ...note },
      },
    };
    this.events.edited();
    this.events.changed();
  }

  configure(change: Partial<Settings>): void {
    const settings = { ...this.workspace.settings, ...change };
    const [from, to] = [this.workspace.settings.numberFormat, settings.numberFormat];
    // An undo would bring back texts in the old format.
    if (from !== to) this.notice = undefined;
    this.setAside = convertSheets(this.setAside, from, to);
    this.replace({
      ...this.workspace,
      settings,
      calculators: convertSheets(this.workspace.calculators, from, to),
    });
  }

  tell(notice: Notice | undefined): void {
    this.notice = notice;
    this.events.changed();
  }

  preview(key: string | undefined): void {
    this.previewed = key;
    this.events.changed();
  }

  seekRow({ data }: Attachment, row: number): void {
    this.soughtRows.set(data, row);
    this.refresh();
  }

  showWork(work: Session["work"]): void {
    this.work = work;
    this.events.changed();
  }

  cancel(): void {
    this.engine.stop();
    this.cancelled = true;
    this.showWork(undefined);
  }

  tableOrder({ data, options, roles }: Attachment, field: TableField): TableOrder {
    const around = this.soughtRows.get(data);
    return { file: this.engine.file(data), options, roles, wanted: wanted(field.roles), around };
  }

  private readForm(): void {
    this.format = new Formatter(this.workspace.settings);
    const { texts } = this.sheet;
    this.sections = this.calculator.form(texts, {
      labels: (table) => (this.sheet.tables[table] && this.summaries[table]?.labels) || [],
      has: (table, role) => this.summaries[table]?.roles.includes(role) ?? false,
      amount: (key) => readAmount(this.core, texts[key] ?? "", this.format),
      write: (amount) => this.format.exact(amount, 12),
    });
    this.reading = readForm(this.core, this.sections, this.sheet.texts, this.format);
    for (const { key, optional } of tableFields(this.sections)) {
      if (!optional && !this.sheet.tables[key])
        this.reading.errors[key] = "needs data. Open a file, or paste cells from Excel";
    }
  }

  refresh(): void {
    this.readForm();
    this.current = this.cancelled = false;
    this.failure = undefined;
    const attached = tableFields(this.sections).flatMap((field) => {
      const table = this.sheet.tables[field.key];
      return table ? [[field.key, this.tableOrder(table, field)]] : [];
    });
    const values = Object.keys(this.reading.errors).length === 0 ? this.reading.values : undefined;
    const { calculator, workspace } = this;
    const order = {
      calculator: calculator.id,
      settings: workspace.settings,
      tables: Object.fromEntries(attached),
      values,
    };
    this.engine.order({ type: "run", ...order }, (outcome) => this.hear(outcome));
    this.engine.keepOnly(this.tables.map((table) => table.data));
    this.showWork({ label: "Calculating" });
  }

  private hear(outcome: Outcome): void {
    if (isFinal(outcome)) this.work = undefined;
    if (outcome.type === "progress") {
      this.work = outcome;
    } else if (outcome.type === "tables") {
      // Fields that depend on a table's content can be read only now.
      const before = JSON.stringify(this.reading);
      this.summaries = outcome.tables;
      this.readForm();
      if (before !== JSON.stringify(this.reading)) this.refresh();
    } else if (outcome.type === "failure") {
      if (outcome.failure.trapped) this.reportRestart();
      this.failure = blame(outcome.failure, allFields(this.sections), this.format);
    } else if (outcome.type === "answer") {
      const { report } = outcome.answer;
      this.answer = {
        ...outcome.answer,
        report: { ...report, warnings: [...dataWarnings(this), ...report.warnings] },
      };
      this.current = true;
      if (outcome.final) this.events.answered(this.answer);
    }
    this.events.changed();
  }

  reportRestart(): void {
    this.tell({
      text: "The calculation engine stopped unexpectedly and was restarted. Your inputs are kept.",
      fault: true,
    });
  }

  errorOf(key: string): string | undefined {
    const failed = this.failure?.key === key ? this.failure.reason : undefined;
    const outline = this.sheet.tables[key] && this.summaries[key]?.outline;
    const roles = tableFields(this.sections).find((field) => field.key === key)?.roles;
    const role = roles?.find((each) => each.role === outline?.obstacle?.role);
    const unsettled = outline?.question
      ? "can be read in two ways. Please choose one"
      : role && `“${role.label}” ${outline?.obstacle?.reason}`;
    return this.reading.errors[key] ?? unsettled ?? failed;
  }

  isInUse(field: Field): boolean {
    if (field.kind === "table") return field.key in this.sheet.tables;
    const [usual] = Object.values(
      convertTexts(
        { usual: this.calculator.defaults[field.key] ?? "" },
        "en",
        this.workspace.settings.numberFormat,
      ),
    );
    const text = (this.sheet.texts[field.key] ?? "").trim();
    return text !== "" && text !== usual;
  }

  /** What a blank field stands for. */
  placeholder(field: NumberField): string {
    return this.answer?.assumed?.[field.key] ?? field.blank ?? "";
  }
}
