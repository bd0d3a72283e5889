// How a calculator describes its form.

import type { Quantity, Wanted } from "../../core/types.ts";
import type { Blank } from "../messages/blanks.ts";
import type { Unit } from "../messages/units.ts";

/** Each field's text, by its key. Keys are part of links, saved files and the `inputs` attribute.
 *
 * The types of a form take a calculator's own texts as `T`, or their keys as `Key`, and its table keys as `Table`.
 * Without them they take any string, which is how shared code sees every calculator: see `erased`. */
export type Texts<Key extends string = string> = string extends Key
  ? Record<string, string>
  : { [Own in Key]?: string };

export type KeyOf<T> = keyof T & string;

export const keysOf = <T extends object>(texts: T) => Object.keys(texts) as KeyOf<T>[];

/** The options of a choice, or any text for another field. */
export type TextOf<T, Key extends keyof T> = T[Key] & string;

export interface Section<T = Texts, Table extends string = string> {
  title: string;
  fields: Field<KeyOf<T>, Table>[];
  /** Whether it starts folded away. */
  folded?: boolean;
  /** A fold that it shares with its neighbours. */
  under?: { id: string; title: string };
  /** Whether the user can add more of its kind, and whether its title says which it is. Its labels then need the title. */
  isRepeated?: boolean;
  isNumbered?: boolean;
  /** Makes it one row of a small table. The first row has the table's title. */
  row?: { table?: string; remove?: Action<T, Table>; named?: boolean };
  note?: string;
  buttons?: Action<T, Table>[];
}

/** A button that sets fields, here or in another calculator. */
export interface Action<T = Texts, Table extends string = string> {
  label: string;
  /** The name for a screen reader, where the label makes sense only in its row. */
  name?: string;
  calculator?: string;
  texts: T;
  /** What to announce, with an undo. */
  undoMessage?: string;
  /** The field to go on with. */
  focus?: KeyOf<T> | Table;
}

interface Labelled<Key, Table> {
  key: Key;
  label: string;
  hint: string;
  /** The core's name for it, where that is not the key. */
  path?: string;
  /** Whether it takes half the width of the form. */
  half?: boolean;
  /** The table field on whose card it stands. */
  within?: Table;
}

export interface NumberField<Key extends string = string, Table extends string = string>
  extends Labelled<Key, Table> {
  kind: Quantity;
  /** The paper's symbol. */
  symbol?: string;
  /** The unit, where the field's kind does not imply one. */
  unit?: Unit;
  list?: boolean;
  /** Whether the calculator's `absorb` is offered what is typed or pasted here. */
  absorbs?: boolean;
  /** The head of its column, in a row. */
  column?: string;
  /** What leaving it blank means. Without this it must be filled in. */
  blank?: Blank;
}

export interface ChoiceField<Key extends string = string, Table extends string = string>
  extends Labelled<Key, Table> {
  kind: "choice";
  options: [value: string, label: string][];
  /** Whether all the options show, side by side. */
  segments?: boolean;
  /** What an option starts other fields from, unless the user has set one of them. */
  starts?: Record<string, Texts>;
}

export interface SimpleField<Key extends string = string, Table extends string = string>
  extends Labelled<Key, Table> {
  /** A toggle holds "on" or "". */
  kind: "toggle" | "text";
}

export interface TableField<Key extends string = string, Table extends string = string>
  extends Labelled<Table, Table> {
  kind: "table";
  roles: RoleSpec[];
  optional?: boolean;
  /** What the card says of the table, after where it was found. */
  facts?: string[];
  /** What else was taken from its file, each with the field that changes it. */
  parts?: { label: string; text: string; key?: Key }[];
  /** Whether a field of the form leaves out years, so that the table's own filter is not offered. */
  ownYears?: boolean;
  /** Whether it is a treaty's: each amount is then one claim, and the layers in its file are taken. */
  ofTreaty?: boolean;
}

export interface RoleSpec extends Wanted {
  label: string;
  /** Whether the card's sentence does not name its column. */
  quiet?: boolean;
  /** The core's name for the column. */
  path: string;
}

export type Field<Key extends string = string, Table extends string = string> =
  | NumberField<Key, Table>
  | ChoiceField<Key, Table>
  | SimpleField<Key, Table>
  | TableField<Key, Table>;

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
export const wanted = (roles: RoleSpec[]): Wanted[] =>
  roles.map(({ role, need, across }) => ({ role, need, across }));

/** What makes the fields of a form, and takes only its keys. */
export function fieldsOf<T, Table extends string = never>() {
  type Key = KeyOf<T>;
  type Own = Field<Key, Table>;
  type More<Kind> = Partial<Omit<Kind, "kind" | "key" | "label" | "hint">>;
  const number =
    (kind: Quantity) =>
    (key: Key, label: string, hint: string, more: More<NumberField<Key, Table>> = {}): Own => ({
      kind,
      key,
      label,
      hint,
      half: !more.list,
      ...more,
    });
  const simple =
    (kind: SimpleField["kind"]) =>
    (key: Key, label: string, hint: string): Own => ({ kind, key, label, hint });
  return {
    amount: number("amount"),
    number: number("number"),
    share: number("share"),
    rate: number("rate"),
    days: number("days"),
    months: number("months"),
    years: number("years"),
    date: number("date"),
    start: number("start"),
    end: number("end"),
    toggle: simple("toggle"),
    text: simple("text"),
    choice: <Choice extends Key>(
      key: Choice,
      label: string,
      hint: string,
      options: { [Option in TextOf<T, Choice>]?: string },
      more: More<ChoiceField<Key, Table>> = {},
    ): Own => ({
      kind: "choice",
      key,
      label,
      hint,
      options: Object.entries(options as Texts),
      ...more,
    }),
    table: (
      key: Table,
      label: string,
      hint: string,
      roles: RoleSpec[],
      more: More<TableField<Key, Table>> = {},
    ): Own => ({ kind: "table", key, label, hint, roles, ...more }),
  };
}

export const DROP_HINT = "Drop a CSV or Excel file here, or paste cells with Ctrl+V";
