// The quote: from each layer's past to its rate. A column without input is left out.

import type { Entry, Interval, Quote } from "../../core/types.ts";
import { when } from "../../shared/form/spec.ts";
import type { Formatter } from "../../shared/format.ts";
import { say } from "../../shared/format.ts";
import { paragraph } from "../../shared/messages/index.ts";
import { cell, figures } from "../../shared/report/build.ts";
import type { Figure, ReportTable } from "../../shared/report-types.ts";
import { layerName, type Pricing } from "./pricing.ts";

type Column = [title: string, entry: (quote: Quote) => Entry, isMain?: boolean];

/** A row for each layer, and a total if there are several. */
export function byLayer(
  { treaty: { layers }, price }: Pricing,
  format: Formatter,
  all: Column[],
): Pick<ReportTable, "columns" | "rows" | "marked" | "mainColumn"> {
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
    mainColumn: columns.findIndex(([, , isMain]) => isMain) + 1 || undefined,
  };
}

/** What a pin keeps of a tower. The total's loss and premium are among the report's own figures. */
function pinnedLayers({ price: { layers, total } }: Pricing): Figure[] {
  if (layers.length < 2) return [];
  const ofLayer = (quote: Quote, layer: number) =>
    figures(
      [
        `layer${layer}.expectedLoss`,
        say("excess.pinned.expectedLoss", { layer }),
        cell.amount(quote.expectedLoss),
      ],
      [
        `layer${layer}.premium`,
        say("excess.pinned.premium", { layer }),
        cell.amount(quote.premium),
      ],
      [
        `layer${layer}.rateOnSubject`,
        say("excess.pinned.rateOnSubject", { layer }),
        cell.share(quote.rateOnSubject),
      ],
    );
  return [
    ...layers.flatMap((quote, place) => ofLayer(quote, place + 1)),
    ...figures([
      "total.rateOnSubject",
      "Total: on subject premium",
      cell.share(total.rateOnSubject),
    ]),
  ];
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
    total.reinstatementIncome > 0 && say("excess.quote.upFront"),
    sample &&
      beyond.length > 0 &&
      say("excess.quote.beyondLargest", { largest: rough(sample.largest), shares: beyond }),
  ];
  return {
    id: "quote",
    title: "Quote",
    note: paragraph(...notes),
    leading: true,
    pinned: pinnedLayers(pricing),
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
      ["Premium", (quote) => cell.amount(quote.premium), true],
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
      id: "market",
      title: "At the market rate",
      note,
      leading: true,
      columns,
      rows: rows.filter((row) => row[1] !== null),
    },
  ];
}
