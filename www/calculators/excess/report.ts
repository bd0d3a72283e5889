// The answer of Excess of loss.

import type { View } from "../../shared/calculator.ts";
import type { CarriedTexts } from "../../shared/form/carry-over.ts";
import { readLoading } from "../../shared/form/loading.ts";
import { describeParameters, FAMILY_NAMES } from "../../shared/form/severity.ts";
import { when } from "../../shared/form/spec.ts";
import type { Formatter } from "../../shared/format.ts";
import { say } from "../../shared/format.ts";
import { paragraph } from "../../shared/messages/index.ts";
import { cell, figures } from "../../shared/report/build.ts";
import { pendingView, view, withViews } from "../../shared/report/views.ts";
import { audit } from "./audit.ts";
import { annualLoss, burningCost, byAttachment, tailCharts } from "./charts.ts";
import { estimates } from "./estimates.ts";
import { experienceTables } from "./experience.ts";
import { curveNames, exposureView } from "./exposure.ts";
import { mend, rankedWarnings, remarks } from "./findings.ts";
import type { Answer, Job } from "./keys.ts";
import { lastYearView } from "./last-year.ts";
import { layerName, type Pricing, thresholdShown, VIEW_NAMES, type ViewId } from "./pricing.ts";
import { marketTable, quoteTable } from "./quote-table.ts";
import { families, returnPeriods, workingTables } from "./tables.ts";

function summary(pricing: Pricing, format: Formatter): string {
  const {
    treaty: { layers },
    price,
  } = pricing;
  const { total } = price;
  const [only] = layers;
  const count = total.expectedCount;
  const subject = only && layers.length === 1 ? "layer" : "tower";
  const cost = Number.isFinite(total.expectedLoss) ? "finite" : "infinite";
  const pace = count > 0 && count < 0.5 ? "rare" : "often";
  return paragraph(
    format.say(`excess.summary.${subject}.${cost}.${pace}`, {
      layer: only ? layerName(only, format) : "",
      layers: layers.length,
      loss: total.expectedLoss,
      count,
      period: 1 / count,
    }),
    total.experienceLoss !== undefined && tailSentence(pricing, format),
    price.exposure && format.say("excess.summary.profile", { curves: curveNames(pricing, format) }),
  );
}

function tailSentence(pricing: Pricing, format: Formatter): string {
  const [{ severity, averaged, sample }, threshold] = [pricing.price, thresholdShown(pricing)];
  const fit = sample && { claims: sample.claims, years: sample.years, threshold };
  if (!severity) {
    const alpha = averaged?.alpha ?? 0;
    return fit
      ? format.say("excess.tail.averagedAndFitted", { ...fit, alpha })
      : format.say("excess.tail.averaged", { alpha });
  }
  const parameters = describeParameters(severity, format);
  const family =
    `${FAMILY_NAMES[severity.family]} ${parameters.includes(",") ? `(${parameters})` : parameters}`.trim();
  return fit
    ? format.say("excess.tail.fitted", { ...fit, family })
    : format.say("excess.tail.given", { family });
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
  const which = layers.length > 1 ? "layer" : "only";
  const terms = price.layers[shown]?.beforeTerms === undefined ? "whole" : "bare";
  return [
    ...when(period !== undefined, {
      label: say(`excess.carry.${which}.${terms}`, { layer: shown + 1 }),
      calculator: "payback",
      undoMessage: say("excess.carry.done"),
      texts,
    }),
  ];
}

function lossOnLine(share: number | undefined, format: Formatter): string | undefined {
  if (share === undefined) return undefined;
  return share >= 2
    ? format.say("excess.limitsAYear", { limits: share })
    : format.say("excess.lossOnLine", { share });
}

export function answer(pricing: Pricing, job: Job): Answer {
  const { format, inputs } = job;
  const { price, interval } = pricing;
  const confidence = inputs.optional("confidence") ?? 0;
  const { total } = price;
  const warnings = rankedWarnings(pricing, job);
  const assumed = remarks(pricing, job);

  const past = pricing.wanted.includes("experience") ? experienceTables(pricing, job) : [];
  const basis = inputs.choice("basis");
  const sets =
    basis === "claims" ? "threshold" : basis === "counts" ? "countsThreshold" : undefined;
  const content = (id: ViewId): View => {
    const name = VIEW_NAMES[id];
    const [years, ...rest] = past.map(([table]) => table);
    switch (id) {
      case "experience":
        return view(id, name, years ? [years] : [], burningCost(pricing), rest);
      case "tail":
        return view(id, name, families(pricing, format), tailCharts(pricing, format, sets));
      case "exposure":
        return exposureView(pricing, job);
      case "annualLoss":
        return view(id, name, [], [annualLoss(pricing, format)], returnPeriods(pricing, format));
      case "working":
        return view(id, name, workingTables(pricing, format), [byAttachment(pricing, format)]);
      case "lastYear":
        return lastYearView(pricing.bridge ?? "", format);
    }
  };

  const views = pricing.views.map((id) =>
    pricing.wanted.includes(id) ? content(id) : pendingView(id, VIEW_NAMES[id]),
  );
  const mends = warnings.map((each) => [each, mend(each, pricing, job)] as const);
  return withViews(
    {
      remarks: assumed,
      audit: () => audit(pricing, job),
      mends: new Map(mends.flatMap(([each, action]) => (action ? [[each, action]] : []))),
      rowActions: new Map(past.flatMap(([table, buttons]) => (buttons ? [[table, buttons]] : []))),
      report: {
        headline: {
          id: "expectedLoss",
          label: "Expected loss",
          value: cell.amount(total.expectedLoss),
        },
        summary: summary(pricing, format),
        figures: figures(
          [
            "loadedPremium",
            "Loaded premium",
            cell.amount(total.premium),
            total.reinstatementIncome > 0 ? "Due at the start" : undefined,
          ],
          [
            "rateOnLine",
            "Rate on line",
            cell.share(total.rateOnLine),
            lossOnLine(total.lossOnLine, format),
          ],
          [
            "expectedClaims",
            "Expected claims",
            cell.number(total.expectedCount),
            "A year, to the layer",
          ],
          [
            "standardDeviation",
            "Standard deviation",
            cell.amount(total.standardDeviation),
            "Of the year's loss",
          ],
          [
            "burningCost",
            "Burning cost",
            cell.amount(price.total.burningCost),
            "From the data alone",
          ],
          [
            "intervalLow",
            format.say("excess.interval.low", { confidence }),
            cell.amount(interval?.low),
            "Of the expected loss",
          ],
          [
            "intervalHigh",
            format.say("excess.interval.high", { confidence }),
            cell.amount(interval?.high),
            interval && format.say("excess.interval.resamples", { count: interval.fitted }),
          ],
          ["expectedSwingPremium", "Expected swing premium", cell.amount(total.swingPremium)],
          ["impliedB", "Benktander's b", cell.number(price.impliedB), "From observed inflation"],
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
      assumed: estimates(pricing, format),
      estimated: { threshold: price.threshold },
    },
    views,
  );
}
