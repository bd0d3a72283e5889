// "Check data": how each column was read, what was left out, and the cells to correct in place.

import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { repeat } from "lit/directives/repeat.js";
import type {
  Correction,
  OutlineColumn,
  PreviewCell,
  PreviewRow,
  ReadOptions,
} from "../../core/types.ts";
import type { FormModel } from "../form/model.ts";
import { rowCount, type TableInUse, tablesInUse } from "../form/provenance.ts";
import type { Formatter } from "../format.ts";
import { say } from "../format.ts";
import { options, typedIn } from "../ui/controls.ts";
import { dialog } from "../ui/dialog.ts";
import type { Intake } from "./intake.ts";
import { questionView } from "./questions.ts";

const ADDED = "added";
const KINDS = { number: "numbers", date: "dates", text: "text", ambiguous: "unclear" };
const SEPARATORS = {
  tab: "Tab",
  semicolon: "Semicolon",
  comma: "Comma",
  bar: "Bar",
  spaces: "Spaces",
  none: "None",
};
const ENCODINGS = {
  "": "Detect",
  "utf-8": "UTF-8",
  "windows-1252": "Western",
  "windows-1250": "Central European",
  "windows-1251": "Cyrillic",
  "windows-1253": "Greek",
  "windows-1254": "Turkish",
  macintosh: "Mac Roman",
  shift_jis: "Japanese",
  gbk: "Chinese",
  "euc-kr": "Korean",
};

export function previewDialog(form: FormModel, intake: Intake): TemplateResult | typeof nothing {
  const used = tablesInUse(form).find(({ field }) => field.key === intake.previewed);
  if (!used) return nothing;
  return dialog(
    used.table.name,
    () => intake.preview(undefined),
    new Preview(form.format, intake, used).view(),
    "wide",
  );
}

class Preview {
  constructor(
    private readonly format: Formatter,
    private readonly intake: Intake,
    private readonly used: TableInUse,
  ) {}

  private get isExcerpt(): boolean {
    const { used, preview } = this.used.outline;
    return used > preview.length;
  }

  view(): TemplateResult {
    const { format, intake, used } = this;
    const { field, table, outline } = used;
    const columns = outline.columns.slice(0, outline.preview[0]?.cells.length ?? 100);
    const rows = this.rows();
    const line = (row: PreviewRow, place: number) => {
      const unseen = place > 0 ? row.number - (rows[place - 1]?.number ?? 0) - 1 : 0;
      const gap = html`<tr><td class="hint" colspan=${columns.length + 2}>⋮ ${format.say("data.preview.gap", { count: unseen })}</td></tr>`;
      return html`${unseen > 1 && this.isExcerpt ? gap : nothing}${this.row(row, columns)}`;
    };
    return html`
      <div class="choices">${this.choices()}${this.isExcerpt ? this.rowFinder() : nothing}</div>
      ${intake.refused ? html`<p class="error" role="alert">${intake.refused}</p>` : nothing}
      ${outline.question ? questionView(format, intake, field.key, table, outline.question) : nothing}
      <p role="status">${say("data.preview.status", { rows: rowCount(used, format) })}</p>
      ${outline.warnings.map(({ message }) => html`<p class="hint">${format.message(message)}</p>`)}
      <div class="scroller cells">
        <table aria-label=${say("data.preview.cells", { file: table.name })}>
          <thead><tr><th scope="col">Use row</th>${columns.map((column) => this.heading(column))}<th scope="col">Remark</th></tr></thead>
          <tbody>${repeat(rows, (row) => row.number, line)}</tbody>
        </table>
      </div>
      ${this.leftOut()}`;
  }

  /** Changes cells or rows. That must not make the reader guess anew. */
  private edit(change: (options: ReadOptions) => ReadOptions): void {
    const { field, outline } = this.used;
    this.intake.edit(field.key, (table) => ({
      ...table,
      roles: table.roles ?? outline.plan.roles,
      options: {
        ...outline.plan.options,
        ...table.options,
        headerRow: outline.headerRow ?? 0,
        ...change(table.options),
      },
    }));
  }

  private correct(typed: Correction[]): void {
    const { decimal } = this.format;
    const { class: classes = [], group = [], period = [] } = this.used.outline.plan.roles;
    const isName = ({ column }: Correction) => [...classes, ...group, ...period].includes(column);
    const cells = typed.map((cell) => (isName(cell) ? cell : { ...cell, decimal }));
    const untouched = (old: Correction) =>
      !cells.some(({ row, column }) => row === old.row && column === old.column);
    this.edit(({ corrections = [] }) => ({
      corrections: [...corrections.filter(untouched), ...cells],
    }));
  }

  private choices(): TemplateResult {
    const { table, outline } = this.used;
    const choice = (
      label: string,
      all: [string, string][],
      value: string,
      change: (value: string) => ReadOptions,
    ) =>
      html`<label>${label}<select @change=${(event: Event) => this.intake.reread(this.used.field.key, change(typedIn(event)))}>${options(all, value)}</select></label>`;
    const early = [outline.headerRow ?? 0, ...outline.preview.slice(0, 40).map((row) => row.number)]
      .filter(Boolean)
      .sort((a, b) => a - b);
    const headerRows = early.map((row): [string, string] => [
      String(row),
      say("data.preview.row", { row }),
    ]);
    const { decimal, dayFirst, encoding } = table.options;
    return html`
      ${
        outline.sheet
          ? choice(
              "Sheet",
              outline.sheets.map((name) => [name, name]),
              outline.sheet,
              (sheet) => ({ sheet }),
            )
          : nothing
      }
      ${choice("Header row", [["0", "None"], ...headerRows], String(outline.headerRow ?? 0), (row) => ({ headerRow: Number(row) }))}
      ${choice(
        "“1,250” means",
        [
          ["", "Detect, or ask"],
          [".", "1250"],
          [",", "1¼"],
        ],
        decimal ?? "",
        (mark) => ({ decimal: mark === "." || mark === "," ? mark : undefined }),
      )}
      ${choice(
        "“03/04” means",
        [
          ["", "Detect, or ask"],
          ["true", "3 April"],
          ["false", "4 March"],
        ],
        String(dayFirst ?? ""),
        (first) => ({ dayFirst: first ? first === "true" : undefined }),
      )}
      ${outline.separator ? choice("Separator", Object.entries(SEPARATORS), outline.separator, (separator) => ({ separator: separator as keyof typeof SEPARATORS })) : nothing}
      ${outline.separator ? choice("Encoding", Object.entries(ENCODINGS), encoding ?? "", (label) => ({ encoding: label || undefined })) : nothing}`;
  }

  private rowFinder(): TemplateResult {
    const seek = (event: Event) => {
      const row = Number(typedIn(event).replace(/\D/g, "").slice(0, 8));
      if (row > 0) this.intake.seekRow(this.used.table, row);
    };
    return html`<label>Show row<span class="box"><input type="text" inputmode="numeric" size="8" @change=${seek}></span></label>`;
  }

  private heading(column: OutlineColumn): TemplateResult {
    const { field, outline } = this.used;
    const choose = (event: Event) => {
      const adds = typedIn(event) === ADDED;
      const role = field.roles.find((each) => each.role === (adds ? "amount" : typedIn(event)));
      this.intake.assign(
        field,
        role,
        [column.index],
        role && (role.across || adds) ? outline.plan.roles[role.role] : [],
      );
    };
    const roles = field.roles.map(({ role, label }): [string, string] => [role, label]);
    if (outline.plan.roles.amount && !column.role && column.kind === "number")
      roles.push([ADDED, "Add to the amount"]);
    return html`<th scope="col" class=${column.role ? "taken" : ""}>
      ${column.name}
      <span class="hint">${column.problems ? say("data.preview.unreadable", { kind: KINDS[column.kind], count: column.problems }) : KINDS[column.kind]}</span>
      <select aria-label=${say("data.preview.role", { column: column.name })} @change=${choose}>${options([["", "Not used"], ...roles], column.role ?? "")}</select>
    </th>`;
  }

  /** The rows to show, and two empty ones to type into. */
  private rows(): PreviewRow[] {
    const { preview, headerRow = 0 } = this.used.outline;
    const last = Math.max(preview.at(-1)?.number ?? 0, headerRow);
    return [
      ...preview,
      ...[1, 2].map((more) => ({ number: last + more, cells: [], usable: false })),
    ];
  }

  private row(
    { number, cells, leftOut, usable }: PreviewRow,
    columns: OutlineColumn[],
  ): TemplateResult {
    const skipped = this.used.table.options.skipRows?.includes(number) ?? false;
    const toggle = () =>
      this.edit(({ skipRows = [] }) => ({
        skipRows: skipped ? skipRows.filter((row) => row !== number) : [...skipRows, number],
      }));
    return html`<tr class=${leftOut ? "left-out" : ""}>
      <th scope="row"><label class="toggle">
        <input type="checkbox" aria-label=${say("data.preview.useRow", { row: number })} .checked=${live(usable && !skipped)}
          ?disabled=${!usable} @change=${toggle}>${number}
      </label></th>
      ${columns.map((_, place) => this.cell(number, columns.slice(place), cells[place]))}
      <td class="hint">${leftOut}</td>
    </tr>`;
  }

  /** `columns` starts with the cell's own. */
  private cell(
    row: number,
    columns: OutlineColumn[],
    cell: PreviewCell | undefined,
  ): TemplateResult {
    const { index: column = 0, name, kind, role } = columns[0] ?? {};
    const unreadable = Boolean(role && cell?.unreadable);
    const typed = this.used.table.options.corrections?.find(
      (each) => each.row === row && each.column === column,
    );
    const text = typed?.text ?? cell?.text ?? "";
    const value = typeof cell?.value === "number" ? this.format.exact(cell.value) : cell?.value;
    const plain =
      value === undefined ||
      value === text ||
      (String(cell?.value) === text && this.format.decimal === ".");
    const pasteBlock = (event: ClipboardEvent) => {
      const lines =
        event.clipboardData
          ?.getData("text/plain")
          .replace(/\r?\n$/, "")
          .split(/\r?\n/) ?? [];
      if (lines.length < 2 && !lines[0]?.includes("\t")) return;
      event.preventDefault();
      const line = (cells: string, down: number) =>
        cells
          .split("\t")
          .flatMap((pasted, across) =>
            columns[across]
              ? [{ row: row + down, column: columns[across].index, text: pasted }]
              : [],
          );
      this.correct(lines.flatMap(line));
    };
    return html`<td class="${unreadable ? "unreadable" : ""} ${kind === "number" ? "numeric" : ""}">
      <input type="text" aria-label=${say("data.preview.cell", { column: name ?? "", row })} aria-invalid=${unreadable} spellcheck="false" size=${Math.min(40, text.length + 1)} .value=${text}
        ?autofocus=${this.used.outline.preview.length === 0}
        @change=${(event: Event) => this.correct([{ row, column, text: typedIn(event) }])} @paste=${pasteBlock} @keydown=${moveDown}>
      ${plain ? nothing : html`<span class="hint">= ${value}</span>`}
    </td>`;
  }

  private leftOut(): TemplateResult | typeof nothing {
    const { leftOut, leftOutCount } = this.used.outline;
    if (leftOutCount === 0) return nothing;
    const more = leftOutCount - leftOut.length;
    return html`<h3>Rows left out</h3>
      <ul class="listing" tabindex="0" aria-label="Rows left out">
        ${leftOut.map(({ row, reason }) => html`<li>${say("data.preview.leftOut", { row, reason })}</li>`)}
        ${more > 0 ? html`<li>${this.format.say("data.more", { count: more })}</li>` : nothing}
      </ul>`;
  }
}

/** Enter moves to the cell below, as in a spreadsheet. */
function moveDown(event: KeyboardEvent): void {
  const cell = event.key === "Enter" ? (event.target as HTMLElement).closest("td") : null;
  cell?.parentElement?.nextElementSibling?.children[cell.cellIndex]
    ?.querySelector("input")
    ?.focus();
}
