// The engine's files, and the last reading of each, so that a keystroke does not read them again.

import type { Core } from "../../core/instance.ts";
import { inputError, unlessRefused } from "../../core/message.ts";
import type { Import, Outline, Role } from "../../core/types.ts";
import type { Data } from "../calculator.ts";
import type { TableSummary } from "../form/model.ts";
import { refusalOf } from "../messages/index.ts";
import type { TableOrder } from "./protocol.ts";

/** A list to choose a class from is of no use beyond this length. */
const MAX_LABELS = 10_000;
const SHORT_ROWS = 30;

export class Reading implements Data {
  readonly summary: TableSummary;
  /** The readings for which its summary has the review. */
  reviewed = "";
  /** The row in the file of each entry. */
  readonly rows: ArrayLike<number>;
  private readonly columns: Import["data"];

  readonly outline: Outline;
  readonly valuations: Import["valuations"];

  constructor(
    readonly signature: string,
    readonly file: Uint8Array,
    { outline, data, rows, valuations, canDevelop }: Import,
  ) {
    this.outline = outline;
    this.valuations = valuations;
    this.summary = {
      outline,
      labels: data.class?.names.slice(0, MAX_LABELS) ?? [],
      roles: Object.keys(data) as Role[],
      short: Object.fromEntries(
        Object.entries(rows.length <= SHORT_ROWS ? data : {}).map(([role, { values }]) => [
          role,
          Array.from(values),
        ]),
      ),
      canDevelop,
    };
    this.rows = rows;
    this.columns = data;
  }

  get usable(): boolean {
    const { question, obstacle, mustChoose } = this.outline;
    return !question && !obstacle && !mustChoose;
  }

  has(role: Role): boolean {
    return role in this.columns;
  }

  sparse(role: Role): ArrayLike<number | null> {
    return this.columns[role]?.values ?? [];
  }

  column(role: Role): ArrayLike<number> {
    return this.sparse(role) as ArrayLike<number>;
  }

  names(role: Role): string[] {
    return this.columns[role]?.names ?? [];
  }
}

export class Tables {
  private readonly files = new Map<
    number,
    { data: Uint8Array; last: Map<string, { asked: string; reading: Reading }> }
  >();

  constructor(private readonly core: Core) {}

  add(file: number, data: Uint8Array): void {
    this.files.set(file, { data, last: new Map() });
  }

  /** Accounts for the rest of each file that the readings are from. The first table of a file gets its review. */
  review(orders: [Reading, TableOrder][]): void {
    for (const file of new Set(orders.map(([, order]) => order.file))) {
      const own = orders.filter(([, order]) => order.file === file && order.review);
      const signature = own.map(([reading]) => reading.signature).join();
      const [first] = own[0] ?? [];
      if (!first || first.reviewed === signature) continue;
      const tables = own.map(([{ outline }]) => ({
        plan: outline.plan,
        total: outline.total,
        records: outline.records,
      }));
      const takesLayers = own.some(([, order]) => order.review?.takesLayers);
      first.summary.review = unlessRefused(() =>
        this.core.reviewFile({ data: first.file, tables, takesLayers }),
      );
      first.reviewed = signature;
    }
  }

  forget(file: number): void {
    this.files.delete(file);
  }

  private file(number: number) {
    const file = this.files.get(number);
    if (!file) throw inputError(refusalOf("data", "file-gone"));
    return file;
  }

  /** One file may fill several fields, so each `key` has its own last reading. */
  read(key: string, { file, review, ...order }: TableOrder, onStart: () => void): Reading {
    const { data, last } = this.file(file);
    const sign = ({ options, roles }: Pick<TableOrder, "options" | "roles">, ...more: unknown[]) =>
      JSON.stringify([file, options, roles, order.wanted, order.around, ...more.filter(Boolean)]);
    const asked = sign(order, order.like, order.recast);
    const known = last.get(key);
    if (known && [known.asked, known.reading.signature].includes(asked)) return known.reading;
    onStart();
    last.delete(key);
    const read = this.core.importTable({ data, ...order });
    const reading = new Reading(sign(read.outline.plan), data, read);
    last.set(key, { asked, reading });
    return reading;
  }
}
