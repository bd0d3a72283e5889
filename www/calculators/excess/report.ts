// The answer of Excess of loss.

import type { TreatyPrice } from "../../core/types.ts";
import type { View } from "../../shared/calculator.ts";
import type { CarriedTexts } from "../../shared/form/carry-over.ts";
import { readLoading } from "../../shared/form/loading.ts";
import { describeParameters, FAMILY_NAMES } from "../../shared/form/severity.ts";
import { when } from "../../shared/form/spec.ts";
import type { Formatter } from "../../shared/format.ts";
import { cell, figures } from "../../shared/report/build.ts";
import { pendingView, view, withViews } from "../../shared/report/views.ts";
import { audit } from "./audit.ts";
import { annualLoss, burningCost, byAttachment, tailCharts } from "./charts.ts";
import { experienceTables } from "./experience.ts";
import { curveNames, exposureView } from "./exposure.ts";
import { mend, rankedWarnings, remarks } from "./findings.ts";
import type { Answer, Job } from "./keys.ts";
import { lastYearView } from "./last-year.ts";
import { layerName, type Pricing } from "./pricing.ts";
import { marketTable, quoteTable } from "./quote-table.ts";
import { families, returnPeriods, workingTables } from "./tables.ts";

function summary(pricing: Pricing, format: Formatter): string {
  const {
    treaty: { layers },
    price,
  } = pricing;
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
  const basis = price.sample
    ? `, fitted to ${format.counted(price.sample.claims, "claim")} above ${format.short(price.threshold)} in ${format.counted(price.sample.years, "year")}`
    : "";
  const byTail =
    total.experienceLoss === undefined ? "" : ` The tail is ${tailName(price, format)}${basis}.`;
  const byProfile = price.exposure
    ? ` The profile is rated on ${curveNames(pricing, format)}.`
    : "";
  return `${subject} ${cost}, from ${hits}.${byTail}${byProfile}`;
}

function tailName({ severity, averaged }: TreatyPrice, format: Formatter): string {
  if (!severity)
    return `averaged, with alpha ${format.exact(averaged?.alpha ?? 0, 3)} at the threshold`;
  const parameters = describeParameters(severity, format);
  return `${FAMILY_NAMES[severity.family]}${parameters.includes(",") ? ` (${parameters})` : parameters && ` ${parameters}`}`;
}

function actions(
  { price, treaty: { layers }, shown }: Pricing,
  { format, inputs }: Job,
): Answer["actions"] {
  const { principle, factor } = readLoading(inputs);
  const {
    mean = 0,
    standardDeviation: deviation = 0,
    period,
  } = price.layers[shown]?.singleLoss ?? {};
  const limit = layers[shown]?.limit;
  const texts: CarriedTexts = {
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

export function answer(pricing: Pricing, job: Job): Answer {
  const { format, inputs } = job;
  const { price, interval } = pricing;
  const confidence = `${format.exact(100 * (inputs.optional("confidence") ?? 0))}% interval`;
  const { total } = price;
  const warnings = rankedWarnings(pricing, job);
  const assumed = remarks(pricing, job);
  const lastYear = price.years.at(-1)?.year;
  const past = pricing.wanted.includes("Experience") ? experienceTables(pricing, job) : [];
  const basis = inputs.choice("basis");
  const sets =
    basis === "claims" ? "threshold" : basis === "counts" ? "countsThreshold" : undefined;
  const content = (name: string): View => {
    const [years, ...rest] = past.map(([table]) => table);
    switch (name) {
      case "Experience":
        return view(name, years ? [years] : [], burningCost(pricing), rest);
      case "Tail":
        return view(name, families(pricing, format), tailCharts(pricing, format, sets));
      case "Exposure":
        return exposureView(pricing, job);
      case "Annual loss":
        return view(name, [], [annualLoss(pricing, format)], returnPeriods(pricing, format));
      case "Working":
        return view(name, workingTables(pricing, format), [byAttachment(pricing, format)]);
      default:
        return lastYearView(pricing.bridge ?? "", format);
    }
  };

  const views = pricing.views.map((name) =>
    pricing.wanted.includes(name) ? content(name) : pendingView(name),
  );
  const mends = warnings.map((each) => [each, mend(each, pricing, job)] as const);
  return withViews(
    {
      remarks: assumed,
      audit: () => audit(pricing, job),
      mends: new Map(mends.flatMap(([each, action]) => (action ? [[each, action]] : []))),
      rowActions: new Map(past.flatMap(([table, buttons]) => (buttons ? [[table, buttons]] : []))),
      report: {
        headline: { label: "Expected loss", value: cell.amount(total.expectedLoss) },
        summary: summary(pricing, format),
        figures: figures(
          [
            "Loaded premium",
            cell.amount(total.premium),
            total.reinstatementIncome > 0 ? "Due at the start" : undefined,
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
          ["Benktander's b", cell.number(price.impliedB), "From observed inflation"],
        ),
        warnings,
        tables: [quoteTable(pricing, format), ...marketTable(pricing, format)],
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
        intervalLow: (inputs.on("bootstrap") ? interval : total.interval)?.low,
        intervalHigh: (inputs.on("bootstrap") ? interval : total.interval)?.high,
        rateOnSubject: total.rateOnSubject,
        presentValue: total.presentValue,
        experienceLoss: price.exposure && total.experienceLoss,
        exposureLoss: total.exposureLoss,
      },
      actions: actions(pricing, job),
      assumed: price.sample && {
        years: format.exact(price.sample.years),
        countsThreshold: format.short(price.threshold),
        ...(lastYear !== undefined && { treatyYear: String(lastYear + 1) }),
      },
    },
    views,
  );
}
