// The answer of Excess of loss.

import { warning } from "../../core/message.ts";
import type { Warning } from "../../core/types.ts";
import type { Answer, Job } from "../../shared/calculator.ts";
import { readLoading } from "../../shared/form/loading.ts";
import { describeParameters, FAMILY_NAMES } from "../../shared/form/severity.ts";
import { type Action, when } from "../../shared/form/spec.ts";
import type { Formatter } from "../../shared/format.ts";
import { cell, figures } from "../../shared/report/build.ts";
import { charts } from "./charts.ts";
import { layerName, type Pricing } from "./pricing.ts";
import { tables } from "./tables.ts";

function summary({ treaty: { layers }, price }: Pricing, format: Formatter): string {
  const { total } = price;
  const [only] = layers;
  const subject =
    only && layers.length === 1
      ? `The layer ${layerName(only, format)}`
      : `The tower of ${layers.length} layers`;
  const count = total.expectedCount;
  const hits =
    count > 0 && count < 0.5
      ? `one claim in ${format.counted(1 / count, "year")}`
      : `${format.counted(count, "claim")} a year`;
  const cost = Number.isFinite(total.expectedLoss)
    ? `is expected to pay ${format.money(total.expectedLoss)} a year`
    : "has no finite expected loss";
  if (!price.severity) return `${subject} ${cost}, from ${hits}.`;
  const parameters = describeParameters(price.severity, format);
  const tail = `${FAMILY_NAMES[price.severity.family]}${parameters.includes(",") ? ` (${parameters})` : parameters && ` ${parameters}`}`;
  const basis = price.sample
    ? `, fitted to ${format.counted(price.sample.claims, "claim")} above ${format.short(price.threshold)} in ${format.counted(price.sample.years, "year")}`
    : "";
  return `${subject} ${cost}, from ${hits}. The tail is ${tail}${basis}.`;
}

function actions({ price, treaty: { layers }, shown }: Pricing, { format, inputs }: Job): Action[] {
  const { principle, factor } = readLoading(inputs);
  const {
    mean = 0,
    standardDeviation: deviation = 0,
    period,
  } = price.layers[shown]?.singleLoss ?? {};
  const limit = layers[shown]?.limit;
  const texts = {
    basis: "period",
    meanLoss: format.exact(mean, 7),
    lossSd: format.exact(deviation, 7),
    period: format.exact(period ?? 0, 7),
    limit: limit === undefined ? "" : format.short(limit),
    "waitingTime.family": "exponential",
    term: "1",
    start: "",
    quietYears: "",
    principle,
    ...(principle === "variance"
      ? { varianceLoading: format.exact(factor) }
      : { loading: `${format.exact(100 * factor)}%` }),
  };
  const which = layers.length > 1 ? ` layer ${shown + 1}` : "";
  const terms = price.layers[shown]?.beforeTerms === undefined ? "" : ", without annual terms";
  return [
    ...when(price.sample && !inputs.on("bootstrap"), {
      label: "How sure is this?",
      texts: { bootstrap: "on" },
    }),
    ...when(period !== undefined, {
      label: `Carry${which} over to Pay-back${terms}`,
      calculator: "payback",
      undoMessage:
        "Carried over from Excess of loss, with its loading. Annual terms, expenses and brokerage are not.",
      texts,
    }),
  ];
}

function lossOnLine(share: number | undefined, format: Formatter): string | undefined {
  if (share === undefined) return undefined;
  return share >= 2
    ? `It pays ${format.exact(share, 3)} limits a year`
    : `Expected loss: ${format.share(share)}`;
}

/** Whether claims are indexed to the last year observed, and nothing carries them further. */
function indexStopsShort({ inputs, optionalTable }: Job): boolean {
  const indexed = Boolean(inputs.optional("indexRate") || optionalTable("byYear")?.has("index"));
  const inflated =
    inputs.optional("wageInflation") !== undefined ||
    Boolean(inputs.optional("superimposedInflation"));
  return (
    inputs.choice("indexTo") === "lastYear" &&
    indexed &&
    !inflated &&
    inputs.number("inflationYears") > 0
  );
}

/** In a tower, a warning about a layer stands under that layer's number. */
function labelled(warning: Warning): Warning {
  const place = /^layers\.(\d+)/.exec(warning.field ?? "")?.[1];
  return place
    ? { ...warning, message: `Layer ${Number(place) + 1}: ${warning.message}` }
    : warning;
}

export function answer(pricing: Pricing, job: Job): Answer {
  const { format, inputs } = job;
  const { price, interval } = pricing;
  const confidence = `${format.exact(100 * (inputs.optional("confidence") ?? 0))}% interval`;
  const { total } = price;
  return {
    report: {
      headline: { label: "Expected loss", value: cell.amount(total.expectedLoss) },
      summary: summary(pricing, format),
      figures: figures(
        [
          "Loaded premium",
          cell.amount(total.premium),
          total.reinstatementIncome > 0 ? "Before reinstatements" : undefined,
        ],
        ["Rate on line", cell.share(total.rateOnLine), lossOnLine(total.lossOnLine, format)],
        ["Expected claims", cell.number(total.expectedCount), "A year, to the layer"],
        ["Standard deviation", cell.amount(total.standardDeviation), "Of the year's loss"],
        ["Burning cost", cell.amount(price.total.burningCost), "From the data alone"],
        [`${confidence}, low`, cell.amount(interval?.low), "Of the expected loss"],
        [
          `${confidence}, high`,
          cell.amount(interval?.high),
          interval && `From ${format.counted(interval.fitted, "resample")}`,
        ],
        ["Expected swing premium", cell.amount(total.swingPremium)],
        ["Rate on subject premium", cell.share(total.rateOnSubject)],
        ["Benktander's b", cell.number(price.impliedB), "From observed inflation"],
      ),
      warnings: [
        ...(price.layers.length > 1 ? price.warnings.map(labelled) : price.warnings),
        ...when(
          indexStopsShort(job),
          warning(
            "furtherInflation.wages",
            "index-stops",
            "Indexing brings claims to the prices of the last year observed. To carry them on to the treaty year, enter a wage inflation.",
          ),
        ),
        ...(interval?.warnings ?? []),
      ],
      charts: charts(
        pricing,
        format,
        { claims: "threshold", counts: "countsThreshold" }[inputs.choice("basis")],
      ),
      tables: tables(pricing, format),
    },
    result: {
      expectedLoss: total.expectedLoss,
      expectedCount: total.expectedCount,
      standardDeviation: total.standardDeviation,
      premium: total.premium,
      rateOnLine: total.rateOnLine,
      burningCost: price.total.burningCost,
      claimsTotal: price.claimsTotal,
      yearsObserved: price.yearsObserved,
      intervalLow: interval?.low,
      intervalHigh: interval?.high,
    },
    actions: actions(pricing, job),
    assumed: price.sample && {
      years: format.exact(price.sample.years),
      countsThreshold: format.short(price.threshold),
    },
  };
}
