// The charts of Excess of loss.

import type { Chart, Comparison, Curve } from "../../core/types.ts";
import { FAMILY_NAMES } from "../../shared/form/severity.ts";
import type { Formatter } from "../../shared/format.ts";
import { say } from "../../shared/format.ts";
import { paragraph } from "../../shared/messages/index.ts";
import { axis, colour, series } from "../../shared/report/build.ts";
import type { Key } from "./keys.ts";
import { layerName, type Pricing, thresholdShown } from "./pricing.ts";

/** `sets` is the field that holds the threshold, if there is data to choose one on. */
export function tailCharts(pricing: Pricing, format: Formatter, sets: Key | undefined): Chart[] {
  const { severity, threshold, sample: evidence } = pricing.price;
  const curves = pricing.curves?.tail;
  if (!curves) return [];
  const family = severity ? FAMILY_NAMES[severity.family] : "Averaged";
  const markers =
    threshold > 0
      ? [
          {
            x: threshold,
            label: format.say("excess.chart.threshold", { amount: thresholdShown(pricing) }),
          },
        ]
      : [];
  const compared = ({ observed, fitted }: Comparison) =>
    series(["Observed", "dots", colour.observed, observed], [family, "line", colour.model, fitted]);
  const amounts = axis("Amount", "amount", "log");

  const extremes = curves.quantiles.flat();
  const diagonal: Curve = [Math.min(...extremes), Math.max(...extremes)].map((x) => [x, x]);
  const { alpha, low, high } = curves.hill;

  const byData: Chart[] = [
    {
      title: "Observed against fitted claims (QQ)",
      note: "Points above the line are claims larger than the fit expects.",
      x: axis("Fitted amount", "amount", "log"),
      y: axis("Observed amount", "amount", "log"),
      series: series(
        ["Perfect fit", "dashes", colour.muted, extremes.length ? diagonal : []],
        ["Claims", "dots", colour.observed, curves.quantiles],
      ),
    },
    {
      title: "Hill estimate by threshold",
      note: `Where it is level, the tail is Pareto.`,
      x: axis("Threshold", "amount", "log"),
      y: axis("Pareto alpha", "number"),
      series: series(
        ["Hill estimate", "line", colour.observed, alpha],
        ["90% interval", "dashes", colour.muted, low],
        ["", "dashes", colour.muted, high],
      ),
      markers,
      sets,
    },
  ];
  return [
    ...resampled(pricing),
    {
      title: "Mean excess",
      note: paragraph(
        say("excess.meanExcess.note"),
        evidence?.censored && say("excess.meanExcess.censored"),
        sets === "countsThreshold" && say("excess.meanExcess.completed"),
      ),
      x: amounts,
      y: axis("Mean excess m(x)", "amount", "log"),
      series: compared(curves.meanExcess),
      markers,
      sets,
    },
    {
      title: "Claims above an amount",
      note: `A Pareto tail is a straight line here.`,
      x: amounts,
      y: axis("Claims a year H(x)", "number", "log"),
      series: compared(curves.counts),
      markers,
      sets,
    },
    {
      title: "Hazard",
      note: "Benktander's claim mortality: the lower it is, the more dangerous the tail.",
      x: amounts,
      y: axis("Hazard μ(x)", "number", "log"),
      series: compared(curves.hazard),
    },
    ...(evidence ? byData : []),
  ];
}

export function annualLoss(
  { price, curves, treaty: { layers }, shown }: Pricing,
  format: Formatter,
): Chart {
  const layer = layers[shown];
  const periods: Curve = (price.annualLoss?.returnPeriods ?? [])
    .filter(({ valueAtRisk }) => valueAtRisk > 0)
    .map(({ valueAtRisk, years }) => [valueAtRisk, 1 / years]);
  return {
    title: "Distribution of the annual loss",
    note: "A chance of 1% is a return period of 100 years.",
    x: axis("Loss in the year", "amount"),
    y: axis("Chance of exceeding it", "share", "log"),
    series: series(
      [layer ? layerName(layer, format) : "", "line", colour.model, curves?.exceedance],
      ["Return periods of the table", "dots", colour.observed, periods],
    ),
  };
}

function resampled({ interval, price }: Pricing): Chart[] {
  if (!interval) return [];
  const chart: Chart = {
    title: "Uncertainty of the price",
    note: "Each resample is fitted and priced anew, within the chosen family. The model risk comes on top.",
    x: axis("Expected loss", "amount"),
    y: axis("Share of resamples below", "share"),
    series: series([
      "Resamples",
      "line",
      colour.model,
      interval.percentiles.map((loss, place) => [loss, (place + 1) / 100]),
    ]),
    markers: [{ x: price.total.expectedLoss, label: "Price" }],
  };
  return [chart];
}

export function burningCost({ price }: Pricing): Chart[] {
  const [first, last] = [price.years[0], price.years.at(-1)];
  if (!first || !last) return [];
  const level = (cost: number | undefined): Curve =>
    cost === undefined ? [] : [first.year - 0.5, last.year + 0.5].map((year) => [year, cost]);
  const chart: Chart = {
    title: "Burning cost against the model",
    note: "Past years at the prices and the volume of the treaty year, before annual terms.",
    x: axis("Year", "year", "linear"),
    y: axis("Cost to the layer", "amount"),
    series: series(
      [
        "As-if cost",
        "bars",
        colour.observed,
        price.years.flatMap(({ year, asIf }): Curve => (asIf === undefined ? [] : [[year, asIf]])),
      ],
      ["Burning cost", "dashes", colour.muted, level(price.total.burningCost)],
      ["Modelled", "line", colour.model, level(price.total.experienceLoss)],
    ),
  };
  return [chart];
}

export function byAttachment(
  { curves, treaty: { layers }, shown }: Pricing,
  format: Formatter,
): Chart {
  const { attachment = 0, limit } = layers[shown] ?? {};
  return {
    title: "Price by attachment",
    note: "The same limit at other attachments, before annual terms and loading.",
    x: axis("Attachment", "amount", "log"),
    y: axis("Expected loss", "amount"),
    series: series([
      limit === undefined ? "Unlimited" : format.say("excess.chart.limit", { amount: limit }),
      "line",
      colour.model,
      curves?.byAttachment,
    ]),
    markers: [
      { x: attachment, label: format.say("excess.chart.attachment", { amount: attachment }) },
    ],
  };
}
