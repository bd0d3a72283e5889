// Takes in a file, pasted cells, or a change to how a table is read. Each is tried first, so that
// the work in hand stays as it was if it fails.

import type { Attachment, Plan, ReadOptions, Worksheet } from "../../core/types.ts";
import { type Calculator, type Findings, NO_CONTEXT } from "../calculator.ts";
import type { Calculation } from "../engine/calculation.ts";
import { isFinal, type Outcome } from "../engine/protocol.ts";
import { readAmount } from "../form/read.ts";
import {
  allFields,
  isNumberField,
  type RoleSpec,
  type TableField,
  type Texts,
  tableFields,
} from "../form/spec.ts";
import { say } from "../format.ts";
import { paragraph, refusalOf } from "../messages/index.ts";
import { withLastYear } from "../workspace/last-year.ts";
import type { Store } from "../workspace/store.ts";
import { assumptionsOf, attachment, settled, withFindings } from "../workspace/worksheet.ts";

const MAX_BYTES = 100 * 2 ** 20;

/** When the same file is read anew, what the user has typed since stays. */
function yielding(findings: Findings, { typed }: Worksheet): Findings {
  const untyped = Object.entries(findings.stated ?? {}).filter(([key]) => !typed.includes(key));
  return { ...findings, stated: findings.stated && Object.fromEntries(untyped) };
}

/** The further tables that the file of a table may fill. What the file before put there goes with it. */
function companions(calculator: Calculator, texts: Texts, key: string): TableField[] {
  return tableFields(calculator.form(texts, NO_CONTEXT)).filter(({ within }) => within === key);
}

const chosenIn = ({ typed, texts }: Worksheet): Texts =>
  Object.fromEntries(typed.map((key) => [key, texts[key] ?? ""]));

interface Trial {
  /** What to announce. A change without it is a small one, made in the preview. */
  undoMessage?: string;
  texts?: Texts;
  /** Whether the numbers may be of another size now, so that untouched fields should follow. */
  suggest: boolean;
  preview?: boolean;
  /** Whether it is another file than the one before, and whether the user has just changed its columns. */
  isNew?: boolean;
  recast?: boolean;
  /** Whether the user gave the file to a table, and did not just drop it on the page. */
  isAimed?: boolean;
}

export class Intake {
  private open: { calculator: string; key: string; isReview?: boolean } | undefined;

  constructor(
    private readonly store: Store,
    private readonly calculation: Calculation,
    private readonly onChange: () => void,
  ) {}

  private opened(isReview: boolean): string | undefined {
    const { open } = this;
    return open?.calculator === this.store.calculator.id && Boolean(open.isReview) === isReview
      ? open.key
      : undefined;
  }

  /** The table whose preview is open. */
  get previewed(): string | undefined {
    return this.opened(false);
  }

  /** The table whose file's review is open. */
  get reviewed(): string | undefined {
    return this.opened(true);
  }

  /** Why the last change was refused. */
  get refused(): string | undefined {
    const { current } = this.store.notices;
    return current?.fault ? current.text : undefined;
  }

  preview(key: string | undefined, isReview = false): void {
    const calculator = this.store.calculator.id;
    this.open = key === undefined ? undefined : { calculator, key, isReview };
    this.onChange();
  }

  review(key: string | undefined): void {
    this.preview(key, true);
  }

  readNumber(text: string): number | undefined {
    return readAmount(this.store.core, text, this.calculation.form.format);
  }

  seekRow(table: Attachment, row: number): void {
    this.calculation.seekRow(table, row);
  }

  async takeFile(file: File, key?: string): Promise<void> {
    const { notices } = this.store;
    if (file.size > MAX_BYTES)
      return notices.refuse(file.name, refusalOf("data", "file-over-limit").reason);
    const data = await file.arrayBuffer().catch(() => undefined);
    if (!data) return notices.refuse(file.name, refusalOf("data", "file-locked").reason);
    this.take(attachment(file.name, new Uint8Array(data)), key);
  }

  takeCells(text: string, key?: string): void {
    this.take(attachment("Pasted cells", text), key);
  }

  async takeClipboard(key: string): Promise<void> {
    const text = await navigator.clipboard?.readText().catch(() => "");
    if (text) this.takeCells(text, key);
    else this.store.notices.tell({ text: say("data.pasteHere") });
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
      undoMessage: say("data.started"),
      suggest: false,
      preview: true,
      isNew: true,
    });
  }

  remove(key: string): void {
    const { calculator, sheet } = this.store;
    const { [key]: removed, ...tables } = sheet.tables;
    this.store.change(
      calculator,
      { ...sheet, tables },
      say("data.removed", { file: removed?.name ?? "" }),
    );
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
    const others = Object.entries(outline.plan.roles)
      .filter(([name]) => !rivals.includes(name))
      .map(([name, places]) => [name, places.filter((place) => !columns.includes(place))]);
    // One column of texts like "1m to 2m" gives both ends of a band.
    const partner = role?.role === "from" ? "to" : role?.role === "to" && "from";
    const roles = {
      ...Object.fromEntries(others),
      ...(partner && { [partner]: outline.plan.roles[partner] ?? [] }),
      ...(role && { [role.role]: [...kept, ...columns] }),
    };
    const options = { ...outline.plan.options, rivals: [], chosen: true };
    this.tryTable(
      field.key,
      { ...table, options, roles },
      { suggest: !table.example, recast: true },
    );
  }

  /** Changes how the rows are read, in the same cells and with the same columns. */
  adjust(key: string, change: ReadOptions, suggest = false): void {
    const { sheet, summaries } = this.calculation.form;
    const [table, plan] = [sheet.tables[key], summaries[key]?.outline.plan];
    if (!table || !plan) return;
    const options = { ...plan.options, chosen: true, ...change };
    this.tryTable(key, { ...table, roles: plan.roles, options }, { suggest });
  }

  /** Finds the columns anew, on another sheet, under another header or in another notation. */
  reread(key: string, change: ReadOptions): void {
    const table = this.store.sheet.tables[key];
    if (!table) return;
    const otherCells = "sheet" in change || "separator" in change;
    const otherColumns = otherCells || "headerRow" in change;
    const { sheet, separator, encoding, decimal, dayFirst, corrections, skipRows, block } =
      table.options;
    const frame = block && { ...block, rowsAbove: 0 };
    const sameCells = {
      sheet,
      separator,
      encoding,
      decimal,
      dayFirst,
      corrections,
      skipRows,
      block: frame,
    };
    const kept = otherCells ? { encoding } : otherColumns ? sameCells : table.options;
    const options = { ...kept, ...change, ...(otherColumns && { chosen: true }) };
    const undoMessage = otherCells && corrections?.length ? say("data.readAnew") : undefined;
    this.tryTable(
      key,
      { ...table, options, roles: otherColumns ? undefined : table.roles },
      { suggest: true, undoMessage },
    );
  }

  private take(table: Attachment, key: string | undefined): void {
    const route = this.store.calculator.route({ table: key, chosen: chosenIn(this.store.sheet) });
    this.tryTable(route.table, table, {
      undoMessage: say("data.loaded", { file: table.name }),
      texts: route.texts,
      isAimed: key !== undefined,
      isNew: true,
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
    const plans = Object.entries(sheet.tables).flatMap(([name, { options, roles }]) =>
      roles ? [[name, { options, roles }]] : [],
    );
    const before: Record<string, Plan> = Object.fromEntries(plans);
    const like = trial.isNew ? before[key] : undefined;
    const order = {
      calculator: calculator.id,
      settings: store.settings,
      table: { ...calculation.tableOrder(table, field), like, recast: trial.recast },
      key,
      before,
      earlier:
        trial.isNew && sheet.tables[key]?.example === false
          ? calculation.form.reading.values
          : undefined,
      chosen: chosenIn(sheet),
      isAimed: Boolean(trial.isAimed),
    };
    calculation.engine.order({ type: "try", ...order }, (outcome) => {
      if (outcome.type === "progress") calculation.showWork(outcome);
      if (outcome.type === "tried" && trial.isNew && outcome.findings.route) {
        const { route } = outcome.findings;
        this.tryTable(route.table, table, { ...trial, texts: route.texts, isAimed: true });
      } else if (outcome.type === "tried") {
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
    const before = this.store.sheetOf(calculator);
    const { format, usual } = this.calculation.form;
    const { outline } = tried.table;
    const findings: Findings = trial.suggest ? tried.findings : {};
    const stated = before.stated?.filter((name) => trial.texts?.[name] === undefined);
    const own = { ...before, stated, texts: { ...before.texts, ...trial.texts } };
    const isMain = !tableFields(calculator.form(own.texts, NO_CONTEXT)).some(
      (field) => field.key === key && field.optional,
    );
    const [old, isRenewal] = [before.tables[key], Boolean(findings.isRenewal)];
    const isNewWork = trial.isNew && isMain && !isRenewal;
    const assumed = Object.entries(
      assumptionsOf(this.store.core, calculator, format.settings.numberFormat),
    ).filter(
      ([name]) => isNewWork && !before.typed.includes(name) && trial.texts?.[name] === undefined,
    );
    // What a submission has stated lapses with it, and not with a table that is added to it.
    const found = withFindings(
      { ...own, texts: { ...own.texts, ...Object.fromEntries(assumed) } },
      trial.isNew ? { ...(isMain && { stated: {} }), ...findings } : yielding(findings, before),
      usual,
      format,
    );
    // A renewal keeps every assumption, those that were only suggested too.
    const sheet = isRenewal
      ? withLastYear(withFindings(own, { stated: findings.stated }, usual, format), before)
      : found;
    const tables = { ...sheet.tables, [key]: settled(table, outline) };
    for (const { key: name } of companions(calculator, sheet.texts, key)) {
      const [own, plan] = [tables[name], findings.tables?.[name]];
      if (plan && (trial.isNew || !before.tables[key]?.roles)) tables[name] = { ...table, ...plan };
      else if (trial.isNew && (own?.example || own?.name === before.tables[key]?.name))
        delete tables[name];
    }
    const followed = Object.keys(findings.suggested ?? {}).some(
      (name) =>
        !sheet.stated?.includes(name) &&
        sheet.texts[name] &&
        sheet.texts[name] !== before.texts[name],
    );
    const isOther = trial.isNew && old && !old.example && old.name !== table.name && !isRenewal;
    const staying = allFields(calculator.form(sheet.texts, NO_CONTEXT))
      .filter((field) => isOther && isNumberField(field))
      .filter(({ key: name }) => sheet.typed.includes(name) && sheet.texts[name])
      .map(({ label }) => label);
    const remarks = [
      trial.undoMessage,
      isRenewal && say("data.renewed"),
      staying.length > 0 && say("data.typedStays", { fields: [...new Set(staying)] }),
      followed && !isRenewal && say("data.suggested"),
      trial.isNew && outline.plan.options.chosen && say("data.sameShape"),
    ];
    const named = outline.currencies[0]?.code || undefined;
    const currency = trial.isNew && (isMain || named) ? named : before.currency;
    this.calculation.expect(key, tried.table);
    this.store.change(
      calculator,
      { ...sheet, tables, currency, example: trial.undoMessage ? "" : before.example },
      paragraph(...remarks),
    );
    if (trial.preview) this.preview(key);
  }
}
