// The workspace, and every change to it.

import type { Core } from "../../core/instance.ts";
import type { Attachment, Settings, Worksheet, Workspace } from "../../core/types.ts";
import type { Calculator } from "../calculator.ts";
import type { Action, Texts } from "../form/spec.ts";
import { Formatter, say } from "../format.ts";
import type { Notices } from "./notices.ts";
import { exampleSheet, inFormat, isOwn, sheetsOf, withTyped } from "./worksheet.ts";

export interface StoreEvents {
  /** The workspace has changed, in a way that moves the answer or in one that does not. */
  edited(change: "inputs" | "remarks"): void;
  saved(): void;
}

export class Store {
  /** The field that the next rendering gives the focus to. */
  focusNext: string | undefined;
  /** The tables that are in a saved file as they now are. */
  private readonly saved = new WeakSet<Attachment>();

  constructor(
    readonly core: Core,
    private readonly calculators: [Calculator, ...Calculator[]],
    public workspace: Workspace,
    readonly notices: Notices,
    private readonly events: StoreEvents,
  ) {}

  private find(id: string | undefined): Calculator | undefined {
    return this.calculators.find((calculator) => calculator.id === id);
  }

  get calculator(): Calculator {
    return this.find(this.workspace.active) ?? this.calculators[0];
  }

  get sheet(): Worksheet {
    return this.sheetOf(this.calculator);
  }

  /** The settings as they hold for the work on screen. */
  get settings(): Settings {
    const { settings } = this.workspace;
    return { ...settings, currency: this.sheet.currency ?? settings.currency };
  }

  get tables(): Attachment[] {
    return sheetsOf(this.workspace).flatMap(([, { tables }]) => Object.values(tables));
  }

  /** For each calculator, the user's work that an example has taken the place of. */
  get setAside(): Record<string, Worksheet> {
    this.workspace.setAside ??= {};
    return this.workspace.setAside;
  }

  /** The calculators that hold data of the user's which is in no saved file. */
  get unsavedIn(): Calculator[] {
    const isUnsaved = (table: Attachment) => isOwn(table) && !this.saved.has(table);
    const unsaved = sheetsOf(this.workspace).filter(([, { tables }]) =>
      Object.values(tables).some(isUnsaved),
    );
    return this.calculators.filter(({ id }) => unsaved.some(([own]) => own === id));
  }

  /** Whether closing the tab would lose data of the user's. */
  get unsaved(): boolean {
    return this.unsavedIn.length > 0;
  }

  markSaved(tables = this.tables): void {
    for (const table of tables) this.saved.add(table);
    this.events.saved();
  }

  sheetOf(calculator: Calculator): Worksheet {
    const { calculators: sheets, settings } = this.workspace;
    const sheet =
      sheets[calculator.id] ?? exampleSheet(this.core, calculator, settings.numberFormat);
    sheets[calculator.id] = sheet;
    return sheet;
  }

  replace(workspace: Workspace): void {
    this.workspace = workspace;
    this.events.edited("inputs");
  }

  private withSheet({ id }: Calculator, sheet: Worksheet): Workspace {
    return {
      ...this.workspace,
      active: id,
      calculators: { ...this.workspace.calculators, [id]: sheet },
    };
  }

  /** With an `undoMessage`, the change is announced and can be undone. */
  change(calculator: Calculator, sheet: Worksheet, undoMessage?: string): void {
    const before = this.sheetOf(calculator);
    if (this.setAside[calculator.id] === sheet) delete this.setAside[calculator.id];
    if (undoMessage)
      this.offerUndo(undoMessage, () => this.change(calculator, before), calculator.id);
    this.replace(this.withSheet(calculator, sheet));
  }

  offerUndo(text: string, undo: () => void, calculator?: string, isRedo = false): void {
    const run = () => {
      const before = this.workspace;
      undo();
      this.offerUndo(
        isRedo ? say("form.redone") : say("form.undone"),
        () => this.replace(before),
        this.calculator.id,
        !isRedo,
      );
    };
    this.notices.tell({ text, calculator, action: { label: isRedo ? "Redo" : "Undo", run } });
  }

  /** Sets a field. The fields that `start` from it stay as they are if the user has set one of them. */
  type(key: string, text: string, start: Texts = {}): void {
    const { sheet } = this;
    const isFree = Object.keys(start).every((own) => !sheet.typed.includes(own));
    const texts = { ...sheet.texts, ...(isFree && start) };
    this.change(this.calculator, withTyped({ ...sheet, texts }, { [key]: text }));
  }

  /** Gives whether the calculator has taken the text for several fields. */
  absorb(key: string, text: string): boolean {
    const context = {
      core: this.core,
      format: new Formatter(this.settings),
      texts: this.sheet.texts,
    };
    const texts = this.calculator.absorb?.(key, text, context);
    if (texts) this.apply({ label: "", texts, undoMessage: say("form.absorbed") });
    return Boolean(texts);
  }

  /** Carries out a button of the form or of the answer. */
  apply({ calculator: id, texts, undoMessage, focus }: Action): void {
    const calculator = this.find(id) ?? this.calculator;
    const sheet = withTyped(this.sheetOf(calculator), texts);
    this.focusNext = focus;
    this.change(calculator, id ? { ...sheet, example: "" } : sheet, undoMessage);
  }

  annotate(note: Partial<Pick<Worksheet, "title" | "remarks" | "pins">>): void {
    this.workspace = this.withSheet(this.calculator, { ...this.sheet, ...note });
    this.events.edited("remarks");
  }

  /** Labels the work on screen: alone if its file has named a currency, and else all such work. */
  relabel(currency: string): void {
    if (this.sheet.currency === undefined) this.configure({ currency });
    else this.change(this.calculator, { ...this.sheet, currency });
  }

  configure(change: Partial<Settings>): void {
    const settings = { ...this.workspace.settings, ...change };
    const [from, to] = [this.workspace.settings.numberFormat, settings.numberFormat];
    // An undo would bring back texts in the old format.
    if (from !== to) this.notices.tell(undefined);
    this.replace({ ...inFormat(this.workspace, to), settings });
  }
}
