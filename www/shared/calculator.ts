// What a calculator is: a form, some examples, and a function from inputs to a report.

import type { Core } from "../core/instance.ts";
import type {
  Chart,
  ReportTable as FormulaSheet,
  Import,
  NewWork,
  Outline,
  Plan,
  Role,
  Warning,
} from "../core/types.ts";
import type { Inputs } from "./form/inputs.ts";
import type { Action, KeyOf, Section, Texts } from "./form/spec.ts";
import type { Formatter } from "./format.ts";
import type { Report, ReportTable } from "./report-types.ts";

export interface Calculator<T = Texts, Table extends string = string> {
  id: string;
  title: string;
  question: string;
  /** The "Method" section, as HTML. */
  method: string;
  /** Made-up figures and plain choices, which fill the form until an example, a file or the user does. Written as 1,250.5. */
  standIns: T;
  /** The core's assumptions for new work, as texts that are written as 1,250.5. */
  assumptions(newWork: NewWork): T;
  /** Keys that shape the work without being on the form, and so belong to the event's `inputs`. */
  carried?: KeyOf<T>[];
  /** The tables that every example starts with. */
  tables: ByTable<Table, ExampleTable>;
  /** What a host's `inputs` are laid over, where that is not the first example. */
  base?: Example<T, Table>;
  /** An example, by its id, as a file such as a user would be sent. */
  specimen?: { example: string; name: string; data(core: Core): Uint8Array<ArrayBuffer> };
  /** The calculator opens on the first. */
  examples: [Example<T, Table>, ...Example<T, Table>[]];
  form(texts: T, context: FormContext<T, Table>): Section<T, Table>[];
  /** Where a new file goes first, by what the user has chosen. What it holds may send it on: see `findings`. */
  route(arrival: NewFile<T, Table>): Route<T, Table>;
  /** What follows from a table that was newly loaded, or read anew. Runs in the worker. */
  findings?(arrival: Arrival<T, Table>): Findings<T, Table>;
  /** The fields that a text fills when it is more than one value, such as "2m xs 1m" in a layer's row. */
  absorb?(
    key: KeyOf<T>,
    text: string,
    context: { core: Core; format: Formatter; texts: T },
  ): T | undefined;
  /** Whether its work can be kept as last year's, beside this year's. */
  renews?: boolean;
  /** The assumptions that Compare varies, and the figures of `result` of which it watches the first that there is. */
  sensitivity?: {
    watched: Record<string, string>;
    levers: { [Key in keyof T]: Lever<T[Key] & string> };
  };
  /** Runs in the worker. */
  run(job: Job<T, Table>): Answer<T, Table> | Promise<Answer<T, Table>>;
}

/** The one boundary between a calculator's keys and shared code, which serves all of them and so takes any string.
 * Shared code hands back only keys that it got from the calculator's form, and texts from links and files, whose other
 * keys nothing reads. A choice may then hold a text that is none of its options, which reading the form refuses before a run. */
export function erased<T, Table extends string>(calculator: Calculator<T, Table>): Calculator {
  return calculator as unknown as Calculator;
}

type ByTable<Table extends string, Value> = string extends Table
  ? Record<string, Value>
  : { [Own in Table]?: Value };

/** Fields as a file fills them. A number is yet to be written in the user's format. */
export type Filled<T> = { [Key in keyof T]: string extends T[Key] ? T[Key] | number : T[Key] };

/** By a tenth of itself, by a percentage point, or to each of some options. */
export type Lever<Option = string> = "tenth" | "point" | Option[];

/** What an assumption does to the figure that is watched. */
export interface Sensitivity {
  key: string;
  /** Each value or option that was tried, with the change that it brings. */
  cases: { tried: number | string; change: number }[];
}

export interface FormContext<T = Texts, Table extends string = string> {
  /** The classes in a table, for a field that chooses among them. */
  labels(table: Table): string[];
  /** Whether a column of a table plays a role. */
  has(table: Table, role: Role): boolean;
  /** Whether a table is loaded. */
  holds(table: Table): boolean;
  /** A column of a short table, for a field in each of its rows. */
  column(table: Table, role: Role): (number | null)[];
  /** Whether a table's losses can be developed from their valuations. */
  canDevelop(table: Table): boolean;
  /** What an amount field says, if it can be read. */
  amount(key: KeyOf<T>): number | undefined;
  /** What the last answer took each blank field to be. */
  assumed: T;
  /** An amount as the user would type it. */
  write(amount: number): string;
}

/** For a form whose fields matter, and not its options or buttons. */
export const NO_CONTEXT: FormContext = {
  labels: () => [],
  has: () => false,
  holds: () => true,
  column: () => [],
  canDevelop: () => true,
  amount: () => undefined,
  assumed: {},
  write: String,
};

export interface Example<T = Texts, Table extends string = string> {
  /** Stable between releases. An example that sets the field `example` has that text as its id. */
  id: string;
  label: string;
  /** Where the example's numbers come from. */
  description: string;
  texts: T;
  /** The example's own tables. A link or a host names such an example by its text `example`. */
  tables?: ByTable<Table, ExampleTable>;
  /** The fields that belong to its data, and so go when another file comes. */
  stated?: KeyOf<T>[];
}

export interface ExampleTable {
  name: string;
  csv: (core: Core) => string;
}

export interface NewFile<T = Texts, Table extends string = string> {
  /** The table field that it was given to. None if it was dropped or pasted on the page. */
  table: Table | undefined;
  /** The fields that the user has set, with their texts. */
  chosen: T;
}

export interface Arrival<T = Texts, Table extends string = string> {
  core: Core;
  format: Formatter;
  /** The table field, and what was read for it. */
  table: Table;
  data: Data;
  /** How the tables in use until now were read. */
  before: ByTable<Table, Plan>;
  /** The values of the work that was open, as far as they can be read, unless it rests on an example. */
  earlier: Inputs<T> | undefined;
  /** The fields that the user has set, and whether the user gave the file to this very table. */
  chosen: T;
  isAimed: boolean;
}

export interface Findings<T = Texts, Table extends string = string> {
  /** Fields that the file fills. */
  stated?: Filled<T>;
  /** Values that suit it, and yield to what the user has set. */
  suggested?: Filled<T>;
  /** The tables on the same card that the file fills too. */
  tables?: ByTable<Table, Plan | undefined>;
  /** Where the file belongs instead. */
  route?: Route<T, Table>;
  /** Whether it is next year's file of the work that was open. */
  isRenewal?: boolean;
}

export interface Route<T = Texts, Table extends string = string> {
  table: Table;
  /** Fields to set so that the table is used. */
  texts?: T;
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

/** The id of the view that is open, or all of them, or all with the workbook's formulas too. */
export type Extent = { view: string } | "all" | "audit";

export interface Job<T = Texts, Table extends string = string> {
  core: Core;
  inputs: Inputs<T>;
  format: Formatter;
  extent: Extent;
  /** The same job on last year's work, if that was kept and can be read. */
  lastYear?: Job<T, Table>;
  /** A table of the form. */
  table(key: Table): Data;
  optionalTable(key: Table): Data | undefined;
  /** Shows progress, and ends the job here if a newer one is waiting. */
  progress(label: string, share: number): Promise<void>;
  /** Shows an answer while work on a fuller one goes on. */
  publish(answer: Answer<T, Table>): void;
}

export interface Answer<T = Texts, Table extends string = string> {
  report: Report;
  /** The main figures by name, for the result event. */
  result: Record<string, number | undefined>;
  /** What blank fields were taken to be. */
  assumed?: T;
  /** The value of each lever that was left to be estimated. */
  estimated?: { [Key in keyof T]?: number };
  /** Buttons that lead to another calculator, and so have its keys. */
  actions?: Action[];
  /** The report's charts and further tables in groups, of which the screen shows one at a time. */
  views?: View[];
  /** What the result takes for granted, each with the button that changes it. */
  remarks?: Remark<T, Table>[];
  /** The button that mends a warning, and those at the ends of a table's rows. */
  mends?: Map<Warning, Action<T, Table>>;
  rowActions?: Map<ReportTable, (Action<T, Table> | undefined)[]>;
  /** Writes the workbook's formulas. The engine calls it if they are wanted, and puts them in `sheets`. */
  audit?: () => FormulaSheet[];
  sheets?: FormulaSheet[];
  /** The name of the figure that is watched, and what moves it. */
  sensitivities?: { watched: string; isAmount: boolean; all: Sensitivity[] };
}

export interface Remark<T = Texts, Table extends string = string> {
  text: string;
  action?: Action<T, Table>;
}

/** The id of the view that every calculator has. */
export const COMPARE = "compare";

export interface View {
  id: string;
  name: string;
  /** Whether it has yet to be worked out. */
  pending?: boolean;
  /** What stands above the charts, and below them. */
  first: ReportTable[];
  charts: Chart[];
  tables: ReportTable[];
}
