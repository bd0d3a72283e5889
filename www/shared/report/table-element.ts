// A table on screen: sorted, searched, shown a page at a time, and copied.

import { html, LitElement, nothing, type TemplateResult } from "lit";
import type { Entry, ReportTable } from "../../core/types.ts";
import type { Action } from "../form/spec.ts";
import type { Formatter } from "../format.ts";
import { say } from "../format.ts";
import { typedIn } from "../ui/controls.ts";
import { copyText } from "../ui/hand-over.ts";
import { isNumeric, tableText, tableView } from "./table-view.ts";

const PAGE = 25;
/** Made at the first sort, as it is slow to load. */
let collator: Intl.Collator | undefined;

function compare(a: Entry | undefined, b: Entry | undefined): number {
  if (isNumeric(a) && isNumeric(b)) return a.value - b.value || 0;
  collator ??= new Intl.Collator(undefined, { numeric: true });
  return collator.compare(typeof a === "string" ? a : "", typeof b === "string" ? b : "");
}

export class TableElement extends LitElement {
  static override properties = { table: {}, format: {}, actions: {}, view: { state: true } };
  declare table: ReportTable;
  declare format: Formatter;
  /** One for each row, and what carries it out. */
  declare actions: (Action | undefined)[] | undefined;
  declare apply: (action: Action) => void;
  private view = { column: -1, descending: false, page: 0, search: "", copied: "" };

  protected override createRenderRoot(): this {
    return this;
  }

  private change(view: Partial<TableElement["view"]>): void {
    this.view = { ...this.view, page: 0, copied: "", ...view };
  }

  private rows(): Entry[][] {
    const { column, descending, search } = this.view;
    const wanted = this.table.rows.length > PAGE ? search.trim().toLowerCase() : "";
    const rows = this.table.rows.filter(
      (row) =>
        !wanted ||
        row.some((entry) => typeof entry === "string" && entry.toLowerCase().includes(wanted)),
    );
    return this.table.sortable && column >= 0
      ? rows.sort((a, b) => (descending ? -1 : 1) * compare(a[column], b[column]))
      : rows;
  }

  private async copy(rows: Entry[][]): Promise<void> {
    const copied = await copyText(tableText(this.table, rows, this.format), this);
    this.change({
      page: this.view.page,
      copied: copied ? "Copied" : "The browser refused to copy",
    });
  }

  protected override render(): TemplateResult {
    const { table, format, view } = this;
    const rows = this.rows();
    const page = Math.min(view.page, Math.max(0, Math.ceil(rows.length / PAGE) - 1));
    const sortBy = (column: number) =>
      this.change({ column, descending: view.column === column && !view.descending });
    const button = (row: Entry[]) => {
      const action = this.actions?.[table.rows.indexOf(row)];
      return action
        ? html`<button type="button" class="link" aria-label=${action.name ?? nothing} @click=${() => this.apply(action)}>${action.label}</button>`
        : nothing;
    };
    const search = html`<input type="search" placeholder="Find" aria-label=${say("report.table.find", { title: table.title })} .value=${view.search}
      @input=${(event: Event) => this.change({ search: typedIn(event) })}>`;
    const [first, last, all] = [
      page * PAGE + 1,
      Math.min(rows.length, (page + 1) * PAGE),
      rows.length,
    ];
    return html`
      <div class="card-head">
        <h3>${table.title}</h3>
        <span class="hint" role="status">${view.copied}</span>
        ${table.sortable && table.rows.length > PAGE ? search : nothing}
        <button type="button" class="quiet" aria-label=${say("report.table.copy", { title: table.title })} @click=${() => this.copy(rows)}>Copy</button>
      </div>
      <div class="scroller" tabindex="0" role="group" aria-label=${table.title}>
        ${tableView(table, rows.slice(page * PAGE, (page + 1) * PAGE), format, table.sortable ? { ...view, sortBy } : undefined, this.actions && button)}
      </div>
      ${
        rows.length > PAGE
          ? html`<div class="pager">
              <span class="hint">${format.say("report.table.rows", { first, last, all })}</span>
              <button type="button" ?disabled=${page === 0} @click=${() => this.change({ page: page - 1 })}>Previous</button>
              <button type="button" ?disabled=${last === all} @click=${() => this.change({ page: page + 1 })}>Next</button>
            </div>`
          : nothing
      }
      ${table.note ? html`<p class="hint">${table.note}</p>` : nothing}`;
  }
}
