// The engine's files, and the last reading of each, so that a keystroke does not read them again.

import type { Core } from "../../core/instance.ts";
import { inputError, refusal } from "../../core/message.ts";
import type { Import, Role } from "../../core/types.ts";
import type { Data } from "../calculator.ts";
import type { TableSummary } from "../form/model.ts";
import type { TableOrder } from "./protocol.ts";

/** A list to choose a class from is of no use beyond this length. */
const MAX_LABELS = 10_000;

export class Reading implements Data {
  readonly summary: TableSummary;
  /** The row in the file of each entry. */
  readonly rows: ArrayLike<number>;
  private readonly columns: Import["data"];

  constructor(
    readonly signature: string,
    { outline, data, rows }: Import,
  ) {
    this.summary = {
      outline,
      labels: data.class?.names.slice(0, MAX_LABELS) ?? [],
      roles: Object.keys(data) as Role[],
    };
    this.rows = rows;
    this.columns = data;
  }

  get usable(): boolean {
    return !this.summary.outline.question && !this.summary.outline.obstacle;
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

  header(role: Role): string {
    return this.summary.outline.columns.find((column) => column.role === role)?.name ?? "";
  }

  names(role: Role): string[] {
    return this.columns[role]?.names ?? [];
  }
}

export class Tables {
  private readonly files = new Map<number, { data: Uint8Array; reading?: Reading }>();

  constructor(private readonly core: Core) {}

  add(file: number, data: Uint8Array): void {
    this.files.set(file, { data });
  }

  forget(file: number): void {
    this.files.delete(file);
  }

  read(order: TableOrder, onStart: () => void): Reading {
    const file = this.files.get(order.file);
    if (!file)
      throw inputError(
        refusal("data", "file-gone", "The file is no longer in memory. Open it again."),
      );
    const { options, roles, wanted, around } = order;
    const signature = JSON.stringify([order.file, options, roles, wanted, around]);
    if (file.reading?.signature !== signature) {
      onStart();
      file.reading = new Reading(
        signature,
        this.core.importTable({ data: file.data, options, roles, wanted, around }),
      );
    }
    return file.reading;
  }
}
