// Sheets of live formulas for the workbook. A term carries its formula and its value together, so a
// cell's cached value is always what its formula gives.

import type { CellKind, Entry, Format, ReportTable } from "../../core/types.ts";
import { say } from "../format.ts";
import { paragraph } from "../messages/index.ts";

export interface Term {
  text: string;
  value: number;
  /** Whether it needs brackets within a product. */
  isLoose?: boolean;
}

type Operand = Term | number;

const term = (operand: Operand): Term =>
  typeof operand === "number"
    ? { text: String(operand), value: operand, isLoose: operand < 0 }
    : operand;
const tight = (operand: Operand): string =>
  term(operand).isLoose ? `(${term(operand).text})` : term(operand).text;
const values = (operands: Operand[]): number[] => operands.map((operand) => term(operand).value);
const total = (numbers: number[]): number => numbers.reduce((sum, number) => sum + number, 0);
const call = (name: string, operands: Operand[], value: number): Term => ({
  text: `${name}(${operands.map((operand) => term(operand).text).join(",")})`,
  value,
});

export function plus(...operands: (Operand | undefined)[]): Term {
  const given = operands.filter((operand) => operand !== undefined);
  return {
    text: given.map((operand) => term(operand).text).join("+"),
    value: total(values(given)),
    isLoose: true,
  };
}

export function minus(first: Operand, ...rest: Operand[]): Term {
  return {
    text: [term(first).text, ...rest.map(tight)].join("-"),
    value: term(first).value - total(values(rest)),
    isLoose: true,
  };
}

/** A factor that is absent is 1. */
export function times(...operands: (Operand | undefined)[]): Term {
  const given = operands.filter((operand) => operand !== undefined);
  return {
    text: given.map(tight).join("*") || "1",
    value: values(given).reduce((product, value) => product * value, 1),
  };
}

const single = (operand: Operand): string =>
  /[*/]/.test(term(operand).text) ? `(${term(operand).text})` : tight(operand);

export const over = (above: Operand, below: Operand): Term => ({
  text: `${tight(above)}/${single(below)}`,
  value: term(above).value / term(below).value,
});
export const power = (base: Operand, exponent: Operand): Term => ({
  text: `${single(base)}^${single(exponent)}`,
  value: term(base).value ** term(exponent).value,
});
export const least = (...operands: Operand[]): Term =>
  call("MIN", operands, Math.min(...values(operands)));
export const most = (...operands: Operand[]): Term =>
  call("MAX", operands, Math.max(...values(operands)));
export const root = (operand: Operand): Term =>
  call("SQRT", [operand], Math.sqrt(term(operand).value));
export const ln = (operand: Operand): Term => call("LN", [operand], Math.log(term(operand).value));

/** The part of an amount between `from` and `from + width`. */
export function layerOf(amount: Operand, from: Operand, width: Operand | undefined): Term {
  const above = most(minus(amount, from), 0);
  return width === undefined ? above : least(above, width);
}

/** The cells from the first to the last of one column or row. */
const range = (cells: Term[]): Term => ({
  text: `${cells[0]?.text}:${cells.at(-1)?.text.split("!").at(-1)}`,
  value: 0,
});

export const sum = (cells: Term[]): Term =>
  cells.length > 0 ? call("SUM", [range(cells)], total(values(cells))) : term(0);

export function sumIf(keys: Term[], key: Operand, cells: Term[]): Term {
  const matching = cells.filter((_, row) => keys[row]?.value === term(key).value);
  return cells.length > 0
    ? call("SUMIF", [range(keys), key, range(cells)], total(values(matching)))
    : term(0);
}

const letters = (column: number): string =>
  (column >= 26 ? letters(Math.floor(column / 26) - 1) : "") +
  String.fromCharCode(65 + (column % 26));

/** Below the title, the note and the header. */
const FIRST_ROW = 5;

/** One sheet, whose title is a single word. Its columns come into being as they are named. */
export class Sheet {
  private readonly columns: string[] = [];
  private readonly rows: Entry[][] = [];

  constructor(
    private readonly title: string,
    private readonly note = "",
  ) {}

  get length(): number {
    return this.rows.length;
  }

  private set(row: number, name: string, entry: Entry): string {
    if (!this.columns.includes(name)) this.columns.push(name);
    while (this.rows.length <= row) this.rows.push([]);
    const column = this.columns.indexOf(name);
    this.rows[row]?.push(...Array(Math.max(0, column + 1 - this.rows[row].length)).fill(null));
    this.rows[row]?.splice(column, 1, entry);
    return `${this.title}!${letters(column)}${row + FIRST_ROW}`;
  }

  text(row: number, column: string, text: string): void {
    this.set(row, column, text);
  }

  /** Gives the reference to the cell. A term becomes its formula. */
  put(
    row: number,
    column: string,
    content: Operand,
    format: Format = "amount",
    kind?: CellKind,
  ): Term {
    const { text, value } = term(content);
    const formula = typeof content === "number" ? undefined : text.replaceAll(`${this.title}!`, "");
    return {
      text: this.set(row, column, Number.isNaN(value) ? null : { value, format, formula, kind }),
      value,
    };
  }

  table(): ReportTable {
    return {
      title: this.title,
      note: paragraph(this.note, say("report.audit.legend")),
      columns: this.columns,
      rows: this.rows,
    };
  }
}

/** A sheet with a row for each step, and a column for each case. */
export class Steps extends Sheet {
  private readonly labels: string[] = [];
  /** The column that is being filled. */
  column = "Value";

  private add(
    label: string,
    kind: string,
    content: Operand,
    format: Format,
    mark?: CellKind,
  ): Term {
    if (!this.labels.includes(label)) {
      this.text(this.labels.length, "Step", label);
      this.text(this.labels.length, "Kind", kind);
      this.labels.push(label);
    }
    const row = this.labels.indexOf(label);
    return this.put(row, this.column, content, format, mark);
  }

  input(label: string, value: number, format: Format = "amount"): Term {
    return this.add(label, "Input", value, format, "input");
  }

  fitted(label: string, value: number, format: Format = "amount"): Term {
    return this.add(label, "Fitted value", value, format, "fitted");
  }

  formula(label: string, content: Term, format: Format = "amount"): Term {
    return this.add(label, "Formula", content, format);
  }
}

/** What a loading principle adds to a loss. */
export function loadingOf(
  principle: string | undefined,
  factor: Term,
  loss: Term,
  deviation: Term,
): Term {
  return times(
    factor,
    principle === "variance"
      ? power(deviation, 2)
      : principle === "standardDeviation"
        ? deviation
        : loss,
  );
}
