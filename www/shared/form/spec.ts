// How a calculator describes its form.

import type { Quantity, Wanted } from "../../core/types.ts";

/** Each field's text, by its key. Keys are part of links, saved files and the `inputs` attribute. */
export type Texts = Record<string, string>;

export interface Section {
  title: string;
  fields: Field[];
  /** Whether it starts folded away. */
  folded?: boolean;
  /** The title of a fold that it shares with its neighbours. */
  under?: string;
  /** Makes it one row of a small table. The first row has the table's title. */
  row?: { table?: string; remove?: Action; named?: boolean };
  note?: string;
  buttons?: Action[];
}

/** A button that sets fields, here or in another calculator. */
export interface Action {
  label: string;
  /** Its full name, where the label leans on its place. */
  name?: string;
  calculator?: string;
  texts: Texts;
  /** What to announce, with an undo. */
  undoMessage?: string;
  /** The field to go on with. */
  focus?: string;
}

interface Labelled {
  key: string;
  label: string;
  hint: string;
  /** The core's name for it, where that is not the key. */
  path?: string;
  /** Whether it takes half the width of the form. */
  half?: boolean;
  /** The table field on whose card it stands. */
  within?: string;
}

export interface NumberField extends Labelled {
  kind: Quantity;
  /** The paper's symbol. */
  symbol?: string;
  /** Where the kind does not imply one. */
  unit?: string;
  list?: boolean;
  /** Whether the calculator's `absorb` is offered what is typed or pasted here. */
  absorbs?: boolean;
  /** The head of its column, in a row. */
  column?: string;
  /** What leaving it blank means. Without this it must be filled in. */
  blank?: string;
}

export interface ChoiceField extends Labelled {
  kind: "choice";
  options: [value: string, label: string][];
  /** Whether all the options show, side by side. */
  segments?: boolean;
}

export interface SimpleField extends Labelled {
  /** A toggle holds "on" or "". */
  kind: "toggle" | "text";
}

export interface TableField extends Labelled {
  kind: "table";
  roles: RoleSpec[];
  optional?: boolean;
  /** What the card says of the table, after where it was found. */
  facts?: string[];
  /** What else was taken from its file, each with the field that changes it. */
  parts?: { label: string; text: string; key?: string }[];
  /** Whether a field of the form leaves out years, so that the table's own filter is not offered. */
  ownYears?: boolean;
}

export interface RoleSpec extends Wanted {
  label: string;
  /** Whether the card's sentence does not name its column. */
  quiet?: boolean;
  /** The core's name for the column. */
  path: string;
  /** Its need when format 1 was written, where that has changed. A file of that format guesses its columns by it. */
  inFormat1?: Wanted["need"] | "absent";
}

export type Field = NumberField | ChoiceField | SimpleField | TableField;

export function isNumberField(field: Field): field is NumberField {
  return !["choice", "toggle", "text", "table"].includes(field.kind);
}

/** Each field asks for all the others while it is drawn. */
const listed = new WeakMap<Section[], Field[]>();

export function allFields(sections: Section[]): readonly Field[] {
  const fields = listed.get(sections) ?? sections.flatMap((section) => section.fields);
  listed.set(sections, fields);
  return fields;
}

export function tableFields(sections: Section[]): TableField[] {
  return allFields(sections).filter((field) => field.kind === "table");
}

/** The fields, if the condition holds. */
export function when<T>(condition: unknown, ...fields: T[]): T[] {
  return condition ? fields : [];
}

/** The roles as the core takes them. */
export function wanted(roles: RoleSpec[], asFormat1 = false): Wanted[] {
  return roles.flatMap(({ role, need, across, inFormat1 = need }) => {
    const then = asFormat1 ? inFormat1 : need;
    return then === "absent" ? [] : [{ role, need: then, across }];
  });
}

type NumberOptions = Partial<Omit<NumberField, "kind" | "key" | "label" | "hint">>;

function numberField(kind: Quantity) {
  return (key: string, label: string, hint: string, options: NumberOptions = {}): Field => ({
    kind,
    key,
    label,
    hint,
    half: !options.list,
    ...options,
  });
}

export const field = {
  amount: numberField("amount"),
  number: numberField("number"),
  share: numberField("share"),
  rate: numberField("rate"),
  days: numberField("days"),
  months: numberField("months"),
  years: numberField("years"),
  date: numberField("date"),
  start: numberField("start"),
  end: numberField("end"),
  choice: (
    key: string,
    label: string,
    hint: string,
    options: Texts,
    more: Partial<ChoiceField> = {},
  ): Field => ({
    kind: "choice",
    key,
    label,
    hint,
    options: Object.entries(options),
    ...more,
  }),
  toggle: (key: string, label: string, hint: string): Field => ({
    kind: "toggle",
    key,
    label,
    hint,
  }),
  text: (key: string, label: string, hint: string): Field => ({ kind: "text", key, label, hint }),
  table: (
    key: string,
    label: string,
    hint: string,
    roles: RoleSpec[],
    more: Partial<TableField> = {},
  ): Field => ({
    kind: "table",
    key,
    label,
    hint,
    roles,
    ...more,
  }),
};

export const DROP_HINT = "Drop a CSV or Excel file here, or paste cells with Ctrl+V";
