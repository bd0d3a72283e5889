// What a calculator is: a form, some examples, and a function from inputs to a report.

import type { Core } from "../core/instance.ts";
import type {
  Chart,
  Import,
  Outline,
  Plan,
  Report,
  ReportTable,
  Role,
  Warning,
} from "../core/types.ts";
import type { Inputs } from "./form/inputs.ts";
import type { Action, Section, Texts } from "./form/spec.ts";
import type { Formatter } from "./format.ts";

export interface Calculator {
  id: string;
  title: string;
  question: string;
  /** The "Method" section, as HTML. */
  method: string;
  /** What a field holds unless an example or the user says otherwise. Written as 1,250.5. */
  defaults: Texts;
  /** Keys that shape the work without being on the form, and so belong to the event's `inputs`. */
  carried?: string[];
  /** The tables that every example starts with. */
  tables: Record<string, ExampleTable>;
  /** What a host's `inputs` are laid over, where that is not the first example. */
  base?: Example;
  /** The first example as a file, such as a user would be sent. */
  specimen?: { name: string; data(core: Core): Uint8Array<ArrayBuffer> };
  /** The calculator opens on the first. */
  examples: [Example, ...Example[]];
  form(texts: Texts, context: FormContext): Section[];
  /** Where a new file goes. */
  route(arrival: NewFile): Route;
  /** What follows from a table that was newly loaded, or read anew. Runs in the worker. */
  findings?(arrival: Arrival): Findings;
  /** The fields that a text fills when it is more than one value, such as "2m xs 1m" in a layer's row. */
  absorb?(
    key: string,
    text: string,
    context: { core: Core; format: Formatter; texts: Texts },
  ): Texts | undefined;
  /** Whether a new file of the same shape is next year's, by the fields before and after it. */
  isRenewal?(before: Texts, after: Texts): boolean;
  /** The assumptions that Compare varies, and the figures of `result` of which it watches the first that there is. */
  sensitivity?: { watched: Record<string, string>; levers: Record<string, Lever> };
  /** Runs in the worker. */
  run(job: Job): Answer | Promise<Answer>;
}

/** By a tenth of itself, by a percentage point, or to each of some options. */
export type Lever = "tenth" | "point" | string[];

/** What an assumption does to the figure that is watched. */
export interface Swing {
  key: string;
  /** Each value or option that was tried, with the change that it brings. */
  cases: { tried: number | string; change: number }[];
}

export interface FormContext {
  /** The classes in a table, for a field that chooses among them. */
  labels(table: string): string[];
  /** Whether a column of a table plays a role. */
  has(table: string, role: Role): boolean;
  /** Whether a table is loaded. */
  holds(table: string): boolean;
  /** A column of a short table, for a field in each of its rows. */
  column(table: string, role: Role): (number | null)[];
  /** Whether a table has its losses at several valuations. */
  isValued(table: string): boolean;
  /** What an amount field says, if it can be read. */
  amount(key: string): number | undefined;
  /** An amount as the user would type it. */
  write(amount: number): string;
}

/** For a form whose fields matter, and not its options or buttons. */
export const NO_CONTEXT: FormContext = {
  labels: () => [],
  has: () => false,
  holds: () => true,
  column: () => [],
  isValued: () => false,
  amount: () => undefined,
  write: String,
};

export interface Example {
  label: string;
  /** Where its numbers come from. */
  description: string;
  texts: Texts;
  /** Its own tables. A link or a host names such an example by its text `example`. */
  tables?: Record<string, ExampleTable>;
  /** The fields that belong to its data, and so go when another file comes. */
  stated?: string[];
}

export interface ExampleTable {
  name: string;
  csv: (core: Core) => string;
}

export interface NewFile {
  /** The table field that it was given to. None if it was dropped or pasted on the page. */
  table: string | undefined;
  /** The fields that the user has set, with their texts. */
  chosen: Texts;
  /** How it would be read, if it is small. */
  peek<T>(read: (core: Core, data: Uint8Array) => T): T | undefined;
}

export interface Arrival {
  core: Core;
  format: Formatter;
  /** The table field, and what was read for it. */
  table: string;
  data: Data;
  /** How the tables in use until now were read. */
  before: Record<string, Plan>;
}

export interface Findings {
  /** Fields that the file fills. */
  stated?: Record<string, number | string>;
  /** Values that suit it, and yield to what the user has set. */
  suggested?: Record<string, number | string>;
  /** The tables on the same card that the file fills too. */
  tables?: Record<string, Plan | undefined>;
  /** Where the file belongs instead. */
  route?: Route;
}

export interface Route {
  table: string;
  /** Fields to set so that the table is used. */
  texts?: Texts;
}

/** The usable rows of a table. */
export interface Data {
  has(role: Role): boolean;
  /** For labels, each row's place in `names`. Empty if no column plays the role. */
  column(role: Role): ArrayLike<number>;
  /** A column that may have gaps. */
  sparse(role: Role): ArrayLike<number | null>;
  names(role: Role): string[];
  /** The row in the file of each entry, or 0 for one from a further block. */
  readonly rows: ArrayLike<number>;
  readonly outline: Outline;
  /** The whole of its file. */
  readonly file: Uint8Array;
  readonly valuations: Import["valuations"];
}

/** The view that is open, or all of them, or all with the workbook's formulas too. */
export type Extent = { view: string } | "all" | "audit";

export interface Job {
  core: Core;
  inputs: Inputs;
  format: Formatter;
  extent: Extent;
  /** The same job on last year's work, if that was kept and can be read. */
  lastYear?: Job;
  /** A table of the form. */
  table(key: string): Data;
  optionalTable(key: string): Data | undefined;
  /** Shows progress, and ends the job here if a newer one is waiting. */
  progress(label: string, share: number): Promise<void>;
  /** Shows an answer while work on a fuller one goes on. */
  publish(answer: Answer): void;
}

export interface Answer {
  report: Report;
  /** The main figures by name, for the result event. */
  result: Record<string, number | undefined>;
  /** What blank fields were taken to be. */
  assumed?: Texts;
  actions?: Action[];
  /** The report's charts and further tables in groups, of which the screen shows one at a time. */
  views?: View[];
  /** What the result takes for granted, each with the button that changes it. */
  remarks?: { text: string; action?: Action }[];
  /** The button that mends a warning, and those at the ends of a table's rows. */
  mends?: Map<Warning, Action>;
  rowActions?: Map<ReportTable, (Action | undefined)[]>;
  /** Writes the workbook's formulas. The engine calls it if they are wanted, and puts them in `sheets`. */
  audit?: () => ReportTable[];
  sheets?: ReportTable[];
  /** The name of the figure that is watched, and what moves it. */
  swings?: { watched: string; isAmount: boolean; all: Swing[] };
}

export const COMPARE = "Compare";

export interface View {
  name: string;
  /** Whether it has yet to be worked out. */
  pending?: boolean;
  /** What stands above the charts, and below them. */
  first: ReportTable[];
  charts: Chart[];
  tables: ReportTable[];
}
