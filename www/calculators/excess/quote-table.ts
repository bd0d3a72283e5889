// The quote: from each layer's past to its rate. A column without input is left out.

import type { Entry, Interval, Quote, ReportTable } from "../../core/types.ts";
import { when } from "../../shared/form/spec.ts";
import type { Formatter } from "../../shared/format.ts";
import { cell } from "../../shared/report/build.ts";
import { layerName, type Pricing } from "./pricing.ts";

type Column = [title: string, entry: (quote: Quote) => Entry];

/** A row for each layer, and a total if there are several. */
export function byLayer(
  { treaty: { layers }, price }: Pricing,
  format: Formatter,
  all: Column[],
): Pick<ReportTable, "columns" | "rows" | "marked"> {
  const columns = all.filter(([, entry]) => price.layers.some((quote) => entry(quote) !== null));
  const row = (name: string, quote: Quote): Entry[] => [
    name,
    ...columns.map(([, entry]) => entry(quote)),
  ];
  const rows = price.layers.map((quote, place) =>
    row(layerName(layers[place] ?? { attachment: 0 }, format), quote),
  );
  return {
    columns: ["Layer", ...columns.map(([title]) => title)],
    rows: rows.length > 1 ? [...rows, row("Total", price.total)] : rows,
    marked: rows.length > 1 ? rows.length : undefined,
  };
}

export function quoteTable(pricing: Pricing, format: Formatter): ReportTable {
  const { layers, total, sample } = pricing.price;
  const rough = (amount: number) =>
    Number.isFinite(amount) ? format.short(Number(amount.toPrecision(2))) : "∞";
  // Beside 330k, a bare 740 would be read as thousands too.
  const inThousands = (low: number) => (low < 1_000 ? "<1k" : `${format.exact(low / 1_000, 2)}k`);
  const range = ({ low, high }: Interval) =>
    `${low > 0 && low < 9_950 && high >= 9_950 ? inThousands(low) : rough(low)}–${rough(high)}`;
  const unlessNone = (figure: (quote: Quote) => number) => (quote: Quote) =>
    cell.amount(figure(total) === 0 ? undefined : figure(quote));
  const beyond = layers.flatMap(({ beyondLargest }) =>
    beyondLargest === undefined ? [] : [`${Math.round(100 * beyondLargest)}%`],
  );
  const notes = [
    total.reinstatementIncome > 0 &&
      "The premium is due at the start: it is the loss, the loading and the costs, less the reinstatement premium that is expected.",
    sample &&
      beyond.length > 0 &&
      `The share of each layer's expected loss that lies beyond the largest claim (${rough(sample.largest)} as indexed) is ${beyond.join(", ")}.`,
  ];
  return {
    title: "Quote",
    note: notes.filter(Boolean).join(" "),
    leading: true,
    ...byLayer(pricing, format, [
      ["Burning cost", (quote) => cell.amount(quote.burningCost)],
      ...when<Column>(
        layers[0]?.experienceWeight !== undefined,
        ["Experience", (quote) => cell.amount(quote.experienceLoss)],
        ["Exposure", (quote) => cell.amount(quote.exposureLoss)],
        ["Weight", (quote) => cell.share(quote.experienceWeight)],
      ),
      ["Expected loss", (quote) => cell.amount(quote.expectedLoss)],
      ["90% range", ({ interval }) => (interval ? range(interval) : null)],
      ["Present value", (quote) => cell.amount(quote.presentValue)],
      ["+ Loading and costs", unlessNone((quote) => quote.riskLoading + quote.costs)],
      ["− Reinstatement income", unlessNone((quote) => quote.reinstatementIncome)],
      ["Premium", (quote) => cell.amount(quote.premium)],
      ["On line", (quote) => cell.share(quote.rateOnLine)],
      ["On subject premium", (quote) => cell.share(quote.rateOnSubject)],
      ["Expiring", (quote) => cell.share(quote.expiringRate)],
      ["Change", (quote) => cell.change(quote.rateChange)],
    ]),
  };
}

export function marketTable(pricing: Pricing, format: Formatter): ReportTable[] {
  if (!pricing.price.layers.some(({ market }) => market)) return [];
  const { columns, rows } = byLayer(pricing, format, [
    ["Market premium", ({ market }) => cell.amount(market?.premium)],
    ["Loss ratio", ({ market }) => cell.share(market?.lossRatio)],
    ["Margin", ({ market }) => cell.share(market?.margin)],
  ]);
  const note =
    "Both are shares of the premium with its expected reinstatement premium. The margin is after costs.";
  return [
    {
      title: "At the market rate",
      note,
      leading: true,
      columns,
      rows: rows.filter((row) => row[1] !== null),
    },
  ];
}
