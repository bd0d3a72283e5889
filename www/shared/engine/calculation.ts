// Keeps the answer in step with the inputs: reads the form, orders a run, and hears how it went.

import { refusal } from "../../core/message.ts";
import type { Attachment } from "../../core/types.ts";
import type { Answer } from "../calculator.ts";
import { fieldError } from "../form/field-error.ts";
import type { FormModel, TableSummary } from "../form/model.ts";
import { dataWarnings } from "../form/provenance.ts";
import { readAmount, readForm } from "../form/read.ts";
import { allFields, type TableField, tableFields, wanted } from "../form/spec.ts";
import { Formatter } from "../format.ts";
import type { Store } from "../workspace/store.ts";
import { convertTexts, settled } from "../workspace/worksheet.ts";
import type { EngineClient } from "./client.ts";
import { isFinal, type Outcome, type TableOrder } from "./protocol.ts";

export interface Work {
  label: string;
  share?: number;
}

export interface CalculationEvents {
  /** Something on screen is out of date. */
  changed(): void;
  answered(answer: Answer): void;
}

export class Calculation {
  form!: FormModel;
  /** The last answer of the calculator on screen, and whether it still matches the inputs. */
  answer: Answer | undefined;
  current = false;
  work: Work | undefined;
  cancelled = false;
  private shown: string | undefined;
  private summaries: Record<string, TableSummary> = {};
  /** For each file, the row that the user asked its preview for. */
  private readonly soughtRows = new WeakMap<Uint8Array, number>();

  constructor(
    readonly engine: EngineClient,
    private readonly store: Store,
    private readonly events: CalculationEvents,
  ) {
    this.readForm();
  }

  readForm(): void {
    const { core, calculator, sheet, workspace } = this.store;
    if (this.shown !== calculator.id)
      [this.shown, this.answer, this.summaries] = [calculator.id, undefined, {}];
    const { summaries } = this;
    const format = new Formatter(workspace.settings);
    const sections = calculator.form(sheet.texts, {
      labels: (table) => (sheet.tables[table] && summaries[table]?.labels) || [],
      has: (table, role) => summaries[table]?.roles.includes(role) ?? false,
      holds: (table) => table in sheet.tables,
      column: (table, role) => summaries[table]?.short[role] ?? [],
      isValued: (table) => summaries[table]?.isValued ?? false,
      amount: (key) => readAmount(core, sheet.texts[key] ?? "", format),
      write: (amount) =>
        Number(amount.toPrecision(7)) === amount ? format.short(amount) : format.exact(amount, 12),
    });
    const reading = readForm(core, sections, sheet.texts, format);
    for (const { key, optional } of tableFields(sections)) {
      if (!optional && !sheet.tables[key])
        reading.errors[key] = refusal(
          key,
          "needs-data",
          "This needs data. Open a file, or paste cells from Excel.",
        ).reason;
    }
    const usual = convertTexts(calculator.defaults, "en", workspace.settings.numberFormat);
    const assumed = this.answer?.assumed ?? {};
    this.form = {
      sections,
      sheet,
      format,
      reading,
      summaries,
      usual,
      assumed,
      failure: this.form?.failure,
    };
  }

  refresh(): void {
    this.readForm();
    this.current = this.cancelled = false;
    this.form.failure = undefined;
    const { sections, sheet, reading } = this.form;
    const attached = tableFields(sections).flatMap((field) => {
      const table = sheet.tables[field.key];
      return table ? [[field.key, this.tableOrder(table, field)]] : [];
    });
    const order = {
      calculator: this.store.calculator.id,
      settings: this.store.workspace.settings,
      tables: Object.fromEntries(attached),
      values: Object.keys(reading.errors).length === 0 ? reading.values : undefined,
    };
    this.engine.order({ type: "run", ...order }, (outcome) => this.hear(outcome));
    this.engine.keepOnly(this.store.tables.map((table) => table.data));
    this.showWork({ label: "Calculating" });
  }

  private hear(outcome: Outcome): void {
    if (isFinal(outcome)) this.work = undefined;
    if (outcome.type === "progress") {
      this.work = outcome;
    } else if (outcome.type === "tables") {
      // Fields that depend on a table's content can be read only now.
      const before = JSON.stringify(this.form.reading);
      this.summaries = outcome.tables;
      for (const [key, { outline }] of Object.entries(outcome.tables)) {
        const table = this.form.sheet.tables[key];
        // A host's data is never tried. It is settled here, in place, as that is no edit.
        if (table && !table.example && !table.roles) Object.assign(table, settled(table, outline));
      }
      this.readForm();
      if (before !== JSON.stringify(this.form.reading)) this.refresh();
    } else if (outcome.type === "failure") {
      if (outcome.failure.trapped) this.reportRestart();
      this.form.failure = fieldError(
        outcome.failure,
        allFields(this.form.sections),
        this.form.format,
      );
    } else if (outcome.type === "answer") {
      const { report, assumed = {} } = outcome.answer;
      const warnings = [...dataWarnings(this.form), ...report.warnings];
      this.answer = { ...outcome.answer, report: { ...report, warnings } };
      this.form.assumed = assumed;
      this.current = true;
      if (outcome.final) this.events.answered(this.answer);
    }
    this.events.changed();
  }

  /** Takes in how a table was read when it was tried, so that the form need not wait for the run. */
  expect(key: string, summary: TableSummary): void {
    this.summaries = { ...this.summaries, [key]: summary };
  }

  tableOrder({ data, options, roles }: Attachment, field: TableField): TableOrder {
    const around = this.soughtRows.get(data);
    return { file: this.engine.file(data), options, roles, wanted: wanted(field.roles), around };
  }

  seekRow({ data }: Attachment, row: number): void {
    this.soughtRows.set(data, row);
    this.refresh();
  }

  showWork(work: Work | undefined): void {
    this.work = work;
    this.events.changed();
  }

  cancel(): void {
    this.engine.stop();
    this.cancelled = true;
    this.showWork(undefined);
  }

  reportRestart(): void {
    this.store.notices.tell({
      text: "The calculation engine stopped unexpectedly and was restarted. Your inputs are kept.",
      fault: true,
    });
  }
}
