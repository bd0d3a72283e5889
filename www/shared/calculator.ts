// What a calculator is: a form, some examples, and a function from inputs to a report.

import type { Core } from "../core/instance.ts";
import type { Import, Outline, Plan, Report, Role } from "../core/types.ts";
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
  /** The tables that every example starts with. */
  tables: Record<string, ExampleTable>;
  /** What a host's `inputs` are laid over, where that is not the first example. */
  base?: Example;
  /** The calculator opens on the first. */
  examples: [Example, ...Example[]];
  form(texts: Texts, context: FormContext): Section[];
  /** Where a new file goes. */
  route(arrival: NewFile): Route;
  /** What follows from a table that was newly loaded, or read anew. Runs in the worker. */
  findings?(arrival: Arrival): Findings;
  /** Runs in the worker. */
  run(job: Job): Answer | Promise<Answer>;
}

export interface FormContext {
  /** The classes in a table, for a field that chooses among them. */
  labels(table: string): string[];
  /** Whether a column of a table plays a role. */
  has(table: string, role: Role): boolean;
  /** What an amount field says, if it can be read. */
  amount(key: string): number | undefined;
  /** An amount as the user would type it. */
  write(amount: number): string;
}

/** For a form whose fields matter, and not its options or buttons. */
export const NO_CONTEXT: FormContext = {
  labels: () => [],
  has: () => false,
  amount: () => undefined,
  write: String,
};

export interface Example {
  label: string;
  /** Where its numbers come from. */
  description: string;
  texts: Texts;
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
  /** The table field, what was read for it, and the whole of its file. */
  table: string;
  data: Data;
  file: Uint8Array;
  /** How the tables in use until now were read. */
  before: Record<string, Plan>;
}

export interface Findings {
  /** Fields that the file fills. */
  stated?: Record<string, number | string>;
  /** Values that suit it, and yield to what the user has set. */
  suggested?: Record<string, number | string>;
  /** Further table fields that the file fills. One that it has no table for is emptied, if the file before filled it. */
  tables?: Record<string, Plan | undefined>;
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
  readonly outline: Outline;
  readonly valuations: Import["valuations"];
}

export interface Job {
  core: Core;
  inputs: Inputs;
  format: Formatter;
  /** A table of the form. */
  table(key: string): Data;
  optionalTable(key: string): Data | undefined;
  /** Keeps the last result of a slow step while `inputs` and the tables stay the same. */
  remember<T>(inputs: unknown, step: () => T): T;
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
}
