// A report's table as HTML, and as text for the clipboard.

import { html, nothing, type TemplateResult } from "lit";
import type { Entry, ReportTable } from "../../core/types.ts";
import { decimalsFor, type Formatter } from "../format.ts";

type Numeric = Exclude<Entry, string | null>;

export function isNumeric(entry: Entry | undefined): entry is Numeric {
  return typeof entry === "object" && entry !== null;
}

/** Formats a column with one number of decimals, so that its digits line up. */
function columnFormatter(
  table: ReportTable,
  column: number,
  format: Formatter,
): (entry: Entry) => string {
  const numbers = table.rows
    .slice(0, 500)
    .map((row) => row[column])
    .filter(isNumeric);
  const uniform = numbers.every((entry) => entry.format === numbers[0]?.format);
  const counts = numbers
    .filter(({ value }) => value !== 0 && Number.isFinite(value))
    .map((entry) => decimalsFor(entry.value, entry.format));
  const usual = counts.sort((a, b) => a - b)[Math.floor((counts.length - 1) / 2)];
  return (entry) => {
    // A value far smaller than the others keeps its own digits, and one far larger needs no more.
    const fits =
      isNumeric(entry) &&
      usual !== undefined &&
      usual <= 9 &&
      (entry.value === 0 || Math.abs(decimalsFor(entry.value, entry.format) - usual) <= 2);
    return format.entry(entry, uniform && fits ? usual : undefined);
  };
}

export interface Sorting {
  column: number;
  descending: boolean;
  sortBy(column: number): void;
}

/** The `rows` are all or some of the table's, in any order. */
export function tableView(
  table: ReportTable,
  rows: Entry[][],
  format: Formatter,
  sorting?: Sorting,
  button?: (row: Entry[]) => unknown,
): TemplateResult {
  const formatters = table.columns.map((_, column) => columnFormatter(table, column, format));
  const align = table.columns.map((_, column) =>
    column > 0 && table.rows.some((row) => isNumeric(row[column])) ? "numeric" : "",
  );
  const heading = (name: string, column: number) => {
    const order =
      sorting?.column !== column ? nothing : sorting.descending ? "descending" : "ascending";
    const label = sorting
      ? html`<button type="button" @click=${() => sorting.sortBy(column)}>${name}</button>`
      : name;
    return html`<th scope="col" class=${align[column] ?? ""} aria-sort=${order}>${label}</th>`;
  };
  const cell = (entry: Entry, column: number) => {
    const text = formatters[column]?.(entry);
    return column === 0
      ? html`<th scope="row">${text}</th>`
      : html`<td class=${align[column] ?? ""} data-column=${table.leading ? table.columns[column] : nothing}>${text}</td>`;
  };
  const marked = table.rows[table.marked ?? -1];
  return html`<table aria-label=${table.title}>
    <thead><tr>${table.columns.map(heading)}${button ? html`<th scope="col"><span class="unseen">Action</span></th>` : nothing}</tr></thead>
    <tbody>${rows.map((row) => html`<tr class=${row === marked ? "marked" : ""}>${row.map(cell)}${button ? html`<td class="action">${button(row)}</td>` : nothing}</tr>`)}</tbody>
  </table>`;
}

/** Cells that Excel pastes as numbers with all their digits, and as text that is never a formula. */
export function tableText(table: ReportTable, rows: Entry[][], format: Formatter): string {
  const digits = (value: number) =>
    String(Number(value.toPrecision(15))).replace(".", format.decimal);
  const text = (entry: Entry): string => {
    if (entry === null) return "";
    if (typeof entry === "string")
      return entry.replace(/[\t\r\n]+/g, " ").replace(/^\s*[=+\-@"]/, "'$&");
    if (!Number.isFinite(entry.value)) return format.entry(entry);
    return ["share", "rate", "change"].includes(entry.format)
      ? `${digits(100 * entry.value)}%`
      : digits(entry.value);
  };
  return [table.columns, ...rows].map((row) => row.map(text).join("\t")).join("\r\n");
}
