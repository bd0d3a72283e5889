// Keeps the answer in step with the inputs: reads the form, orders a run, and hears how it went.

import type { Attachment } from "../../core/types.ts";
import { type Answer, COMPARE, type Extent } from "../calculator.ts";
import { fieldError } from "../form/field-error.ts";
import type { FormModel, TableSummary } from "../form/model.ts";
import { dataWarnings } from "../form/provenance.ts";
import { readAmount, readForm } from "../form/read.ts";
import {
  allFields,
  type Section,
  type TableField,
  type Texts,
  tableFields,
  wanted,
} from "../form/spec.ts";
import { Formatter, say } from "../format.ts";
import { keepsOldReading, rolesSought } from "../legacy/format-1.ts";
import { refusalOf } from "../messages/index.ts";
import { hasLastYear, LAST_YEAR, lastYears } from "../workspace/last-year.ts";
import type { Store } from "../workspace/store.ts";
import { settled, usualTexts } from "../workspace/worksheet.ts";
import type { EngineClient } from "./client.ts";
import { isFinal, type Outcome, type TableOrder } from "./protocol.ts";

/** After so long without a keystroke, the views that are not open are worked out for the printer, unless one took longer still. */
const IDLE_MS = 400;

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
  /** The id of the view that the user has opened below the answer. */
  view = "";
  private idle: ReturnType<typeof setTimeout> | undefined;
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

  /** This year's form, or with the `prefix` last year's. */
  private sections(texts: Texts, format: Formatter, prefix = ""): Section[] {
    const { core, calculator, sheet } = this.store;
    const summary = (table: string) =>
      sheet.tables[prefix + table] ? this.summaries[prefix + table] : undefined;
    return calculator.form(texts, {
      labels: (table) => summary(table)?.labels ?? [],
      has: (table, role) => summary(table)?.roles.includes(role) ?? false,
      holds: (table) => prefix + table in sheet.tables,
      column: (table, role) => summary(table)?.short[role] ?? [],
      canDevelop: (table) => summary(table)?.canDevelop ?? false,
      amount: (key) => readAmount(core, texts[key] ?? "", format),
      assumed: this.answer?.assumed ?? {},
      write: (amount) => format.typed(amount),
    });
  }

  private lastYear() {
    const { sheet, format } = this.form;
    if (!hasLastYear(sheet)) return undefined;
    const texts = lastYears(sheet.texts);
    const sections = this.sections(texts, format, LAST_YEAR);
    const { values, errors } = readForm(this.store.core, sections, texts, format);
    return { sections, values: Object.keys(errors).length === 0 ? values : undefined };
  }

  readForm(): void {
    const { core, calculator, sheet, settings } = this.store;
    if (this.shown !== calculator.id)
      [this.shown, this.answer, this.summaries, this.view] = [calculator.id, undefined, {}, ""];
    const { summaries } = this;
    const format = new Formatter(settings);
    const sections = this.sections(sheet.texts, format);
    const reading = readForm(core, sections, sheet.texts, format);
    for (const { key, optional } of tableFields(sections)) {
      if (!optional && !sheet.tables[key])
        reading.errors[key] = refusalOf(key, "needs-data").reason;
    }
    const usual = usualTexts(core, calculator, settings.numberFormat);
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
    const started = performance.now();
    this.order({ view: this.view }, (outcome) => {
      this.hear(outcome);
      if (
        outcome.type === "answer" &&
        outcome.final &&
        this.isPartial &&
        performance.now() - started < 2 * IDLE_MS
      )
        this.idle = setTimeout(() => this.extend("all"), IDLE_MS);
    });
    this.engine.keepOnly(this.store.tables.map((table) => table.data));
    this.showWork({ label: "Calculating" });
  }

  private order(extent: Extent, listen: (outcome: Outcome) => void): void {
    clearTimeout(this.idle);
    const { sections, sheet, reading } = this.form;
    const lastYear = this.lastYear();
    const attached = (own: Section[], prefix: string) =>
      tableFields(own).flatMap((field) => {
        const table = sheet.tables[prefix + field.key];
        return table ? [[prefix + field.key, this.tableOrder(table, field)]] : [];
      });
    const order = {
      calculator: this.store.calculator.id,
      settings: this.store.settings,
      tables: Object.fromEntries([
        ...attached(sections, ""),
        ...attached(lastYear?.sections ?? [], LAST_YEAR),
      ]),
      values: Object.keys(reading.errors).length === 0 ? reading.values : undefined,
      lastYear: lastYear?.values,
    };
    this.engine.order({ type: "run", ...order, extent }, listen);
  }

  private get isPartial(): boolean {
    return this.answer?.views?.some(({ pending }) => pending) ?? false;
  }

  /** Works out more of the answer that is on screen. With `then`, the user is waiting for it. */
  extend(extent: Extent, then?: (answer: Answer) => void): void {
    if (extent === "all" && this.answer && !this.isPartial) {
      then?.(this.answer);
      return;
    }
    this.order(extent, (outcome) => {
      if (outcome.type === "answer" && outcome.final) {
        this.answer = {
          sensitivities: this.answer?.sensitivities,
          ...this.withDataWarnings(outcome.answer),
        };
        then?.(this.answer);
      } else if (outcome.type === "failure" && then) {
        this.store.notices.tell({
          text: this.form.format.message(outcome.failure.reason),
          fault: true,
        });
      }
      if (isFinal(outcome) || (then && outcome.type === "progress"))
        this.showWork(outcome.type === "progress" ? outcome : undefined);
    });
    if (then) this.showWork({ label: "Calculating" });
  }

  openView(view: string): void {
    this.view = view;
    const isLacking =
      view === COMPARE
        ? !this.answer?.sensitivities
        : this.answer?.views?.some(({ id, pending }) => id === view && pending);
    if (!isLacking) this.events.changed();
    else if (this.work || !this.current) this.refresh();
    else this.extend(view === COMPARE ? { view } : "all", () => undefined);
  }

  /** Ends all work, as when the element leaves its page. */
  stop(): void {
    clearTimeout(this.idle);
    this.engine.stop();
  }

  private withDataWarnings(answer: Answer): Answer {
    const warnings = [...dataWarnings(this.form), ...answer.report.warnings];
    return { ...answer, report: { ...answer.report, warnings } };
  }

  private hear(outcome: Outcome): void {
    if (isFinal(outcome)) this.work = undefined;
    if (outcome.type === "progress") {
      this.work = outcome;
      // Quick work is over before its progress would show, so the page is not drawn for it.
      if (outcome.share === undefined) {
        setTimeout(() => this.work === outcome && this.events.changed(), IDLE_MS);
        return;
      }
    } else if (outcome.type === "tables") {
      // Fields that depend on a table's content can be read only now.
      const state = () => JSON.stringify([this.form.reading, this.lastYear()?.values]);
      const before = state();
      this.summaries = outcome.tables;
      for (const [key, { outline }] of Object.entries(outcome.tables)) {
        const table = this.form.sheet.tables[key];
        // A host's data is never tried. It is settled here, in place, as that is no edit.
        if (table && !table.example && !table.roles) Object.assign(table, settled(table, outline));
      }
      this.readForm();
      if (before !== state()) this.refresh();
    } else if (outcome.type === "failure") {
      if (outcome.failure.trapped) this.reportRestart();
      this.form.failure = fieldError(
        outcome.failure,
        allFields(this.form.sections),
        this.form.format,
      );
    } else if (outcome.type === "answer") {
      this.answer = this.withDataWarnings(outcome.answer);
      this.readForm();
      this.current = true;
      if (outcome.final) this.events.answered(this.answer);
    }
    this.events.changed();
  }

  /** Takes in how a table was read when it was tried, so that the form need not wait for the run. */
  expect(key: string, summary: TableSummary): void {
    this.summaries = { ...this.summaries, [key]: summary };
  }

  tableOrder(table: Attachment, field: TableField): TableOrder {
    const { data, options, roles } = table;
    const around = this.soughtRows.get(data);
    const asked = rolesSought(field.key, table, wanted(field.roles));
    const takesLayers = Boolean(field.ofTreaty);
    return {
      file: this.engine.file(data),
      options,
      roles,
      wanted: asked,
      around,
      singleClaims: field.ofTreaty,
      review: table.example || keepsOldReading(table) ? undefined : { takesLayers },
    };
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
    this.stop();
    this.cancelled = true;
    this.showWork(undefined);
  }

  reportRestart(): void {
    this.store.notices.tell({
      text: say("app.restarted"),
      fault: true,
    });
  }
}
