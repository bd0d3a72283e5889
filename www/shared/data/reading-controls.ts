// The controls that change how a table is read: its sheet, unit and currencies, and which rows count.

import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import type { CurrencyRows, OutlineColumn, ReadOptions, Role } from "../../core/types.ts";
import { moneyRoles, type TableInUse } from "../form/provenance.ts";
import type { Formatter } from "../format.ts";
import { say } from "../format.ts";
import { options, typedIn } from "../ui/controls.ts";
import type { Intake } from "./intake.ts";

const UNITS: [string, string][] = [
  ["1", "whole units"],
  ["1000", "thousands"],
  ["100000", "lakhs"],
  ["1000000", "millions"],
  ["10000000", "crores"],
  ["1000000000", "billions"],
];

export class ReadingControls {
  constructor(
    private readonly format: Formatter,
    private readonly intake: Intake,
    private readonly used: TableInUse,
  ) {}

  private get chosen(): ReadOptions {
    return this.used.outline.plan.options;
  }

  private adjust(change: ReadOptions, suggest = false): void {
    this.intake.adjust(this.used.field.key, change, suggest);
  }

  view(): TemplateResult {
    const { field, outline } = this.used;
    const sheets = outline.sheets.map((name): [string, string] => [name, name]);
    const filterable = outline.columns.filter(
      ({ entries = [] }) =>
        entries.length > 1 && entries.length < outline.used + outline.filtered.rows,
    );
    return html`
      <div class="choices">
        ${sheets.length > 1 ? select("Sheet", sheets, outline.sheet ?? "", (sheet) => this.intake.reread(field.key, { sheet })) : nothing}
        ${moneyRoles(this.used).map(({ role, label }) => this.unit(role, label))}
        ${outline.plan.roles.amount ? this.addUp() : nothing}
        ${outline.currencies.slice(1).map((currency) => this.rate(currency))}
      </div>
      ${outline.hidden.rows > 0 ? tick("Leave out the rows that the sheet hides", Boolean(this.chosen.skipHiddenRows), (skipHiddenRows) => this.adjust({ skipHiddenRows })) : nothing}
            ${outline.struck.rows > 0 ? tick("Leave out the rows that are struck through", Boolean(this.chosen.skipStruckRows), (skipStruckRows) => this.adjust({ skipStruckRows })) : nothing}
      ${this.chosen.negated || (outline.total ?? 0) < 0 ? tick("Losses are written as negative amounts", Boolean(this.chosen.negated), (negated) => this.adjust({ negated }, true)) : nothing}
            ${this.joining()}

      ${field.ownYears || outline.years.length < 2 ? nothing : this.years()}
      ${field.within ? nothing : filterable.map((column) => this.filter(column))}`;
  }

  /** What the reader made of several rows or of one, which the user can switch off and on again. */
  private joining(): TemplateResult | typeof nothing {
    const { rowsOfClaim, rowsAlone = false } = this.chosen;
    return rowsOfClaim
      ? tick("Take each row as a claim of its own", rowsAlone, (alone) =>
          this.adjust({ rowsAlone: alone }, true),
        )
      : nothing;
  }

  private unit(role: Role, label: string): TemplateResult {
    const { units } = this.chosen;
    return select(
      say("data.unitOf", { column: label }),
      UNITS,
      String(units?.[role] ?? 1),
      (unit) => this.adjust({ units: { ...units, [role]: Number(unit) } }, true),
    );
  }

  private addUp(): TemplateResult {
    const free = this.used.outline.columns.filter(({ role }) => role !== "amount").slice(0, 500);
    const choices = free.map(({ index, name }): [string, string] => [String(index), name]);
    return select(
      "Add up rows by",
      [["", "nothing"], ...choices],
      String(this.chosen.addUpBy ?? ""),
      (column) => this.adjust({ addUpBy: column ? Number(column) : undefined }),
    );
  }

  private rate({ code, rate }: CurrencyRows): TemplateResult {
    const change = (event: Event) => {
      const input = event.target as HTMLInputElement;
      const [value, { [code]: _, ...others }] = [
        this.intake.readNumber(input.value),
        this.chosen.rates ?? {},
      ];
      const isValid = !input.value.trim() || (value !== undefined && value > 0);
      input.setCustomValidity(isValid ? "" : say("data.badRate"));
      if (input.reportValidity())
        this.adjust({ rates: value ? { ...others, [code]: value } : others });
    };
    return html`<label>${say("data.rateOf", { main: this.used.outline.currencies[0]?.code ?? "", code })}
      <span class="box"><input type="text" inputmode="decimal" placeholder="no rate" .value=${rate === undefined ? "" : this.format.exact(rate)} @change=${change}></span>
    </label>`;
  }

  private years(): TemplateResult {
    const { withoutYears = [] } = this.chosen;
    return ticks("Year", this.used.outline.years, withoutYears, (without) =>
      this.adjust({ withoutYears: without }),
    );
  }

  private filter({ index: column, name, entries = [] }: OutlineColumn): TemplateResult {
    const { filters = [] } = this.chosen;
    const others = filters.filter((filter) => filter.column !== column);
    const change = (without: string[]) =>
      this.adjust({ filters: without.length ? [...others, { column, without }] : others });
    return ticks(
      name,
      entries,
      filters.find((filter) => filter.column === column)?.without ?? [],
      change,
    );
  }
}

function select(
  label: string,
  all: [string, string][],
  value: string,
  change: (value: string) => void,
): TemplateResult {
  return html`<label>${label}<select @change=${(event: Event) => change(typedIn(event))}>${options(all, value)}</select></label>`;
}

function tick(label: string, checked: boolean, change: (checked: boolean) => void): TemplateResult {
  return html`<label class="toggle"><input type="checkbox" .checked=${live(checked)} @change=${() => change(!checked)}>${label}</label>`;
}

/** A folded list of the entries of a column, with those that count ticked. */
function ticks<T>(
  name: string,
  all: T[],
  without: T[],
  change: (without: T[]) => void,
): TemplateResult {
  const entry = (own: T) =>
    tick(String(own) || "(blank)", !without.includes(own), (counts) =>
      change(counts ? without.filter((other) => other !== own) : [...without, own]),
    );
  return html`<details class="filter">
    <summary>${say("data.filterBy", { column: name })}${without.length ? html` <span class="badge">${say("data.filteredOut", { count: without.length })}</span>` : nothing}</summary>
    <div role="group" aria-label=${name}>${all.map(entry)}</div>
  </details>`;
}
