// The messages between the page and its engine.

import type { Attachment, Plan, Settings, Wanted } from "../../core/types.ts";
import type { Answer, Extent, Findings } from "../calculator.ts";
import type { Failure } from "../form/field-error.ts";
import type { Values } from "../form/inputs.ts";
import type { TableSummary } from "../form/model.ts";
import type { Texts } from "../form/spec.ts";

/** A table to read. Its bytes cross once, and are known by their number from then on. */
export interface TableOrder extends Pick<Attachment, "options" | "roles"> {
  file: number;
  wanted: Wanted[];
  /** Whether each amount must be one claim. */
  singleClaims?: boolean;
  /** Whether the rest of its file is to be accounted for, and whether the layers in it are taken. */
  review?: { takesLayers: boolean };
  /** A row that the preview must show. */
  around?: number;
  /** How the file before it was read. */
  like?: Plan;
  /** Whether the user has just changed its columns. */
  recast?: boolean;
}

export type Order =
  /** Without values, because a field cannot be read, only the tables are. */
  | {
      type: "run";
      calculator: string;
      settings: Settings;
      tables: Record<string, TableOrder>;
      values?: Values;
      /** Those of last year's work, whose tables are among the `tables`. */
      lastYear?: Values;
      extent: Extent;
    }
  /** Tries a table before it replaces the one in use. */
  | {
      type: "try";
      calculator: string;
      settings: Settings;
      key: string;
      table: TableOrder;
      before: Record<string, Plan>;
      /** These three are described at `Arrival`. */
      earlier?: Values;
      chosen: Texts;
      isAimed: boolean;
    };

export type Request =
  | { type: "start"; module: WebAssembly.Module }
  | { type: "file"; file: number; data: Uint8Array }
  | { type: "forget"; file: number }
  | { type: "cancel" }
  | (Order & { id: number });

export type Outcome =
  | { type: "progress"; label: string; share?: number }
  | { type: "tables"; tables: Record<string, TableSummary> }
  | { type: "answer"; answer: Answer; final: boolean }
  | { type: "tried"; table: TableSummary; findings: Findings }
  | { type: "failure"; failure: Failure }
  /** It ended with no answer: a newer run replaced it, or its inputs were not ready. */
  | { type: "dropped" };

export type Response = { type: "ready" } | (Outcome & { id: number });

export function isFinal(outcome: Outcome): boolean {
  return outcome.type === "answer"
    ? outcome.final
    : outcome.type !== "progress" && outcome.type !== "tables";
}
