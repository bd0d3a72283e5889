// The working of Excess of loss.

import type { Entry, Quote } from "../../core/types.ts";
import { describeParameters, FAMILY_NAMES } from "../../shared/form/severity.ts";
import type { Formatter } from "../../shared/format.ts";
import { say } from "../../shared/format.ts";
import { paragraph } from "../../shared/messages/index.ts";
import { cell, filled } from "../../shared/report/build.ts";
import type { ReportTable } from "../../shared/report-types.ts";
import { layerName, type Pricing, thresholdShown } from "./pricing.ts";

export function workingTables(pricing: Pricing, format: Formatter): ReportTable[] {
  return [working(pricing, format), ...(pricing.price.gearing ? [inflation(pricing)] : [])];
}

export function families({ price }: Pricing, format: Formatter): ReportTable[] {
  const fits = price.families;
  if (!fits) return [];
  const change = (loss: number | null | undefined) => {
    const ratio = (loss ?? Number.NaN) / price.total.expectedLoss;
    return Number.isFinite(ratio) ? cell.change(ratio - 1) : null;
  };
  const rows = fits.map((fit): Entry[] => [
    FAMILY_NAMES[fit.family] + (fit.warnings.length ? " *" : ""),
    describeParameters(fit.severity, format),
    cell.score(fit.aic),
    cell.score(fit.aicGap),
    cell.share(fit.distance),
    cell.amount(fit.expectedLoss),
    cell.change(fit.change),
  ]);
  const edge = fits.some((fit) => fit.warnings.length) && say("excess.families.edge");
  return [
    {
      id: "families",
      title: "Model risk: the price under each family",
      note: paragraph(say("excess.families.note"), edge),
      columns: [
        "Family",
        "Parameters",
        "AIC",
        "Above best",
        "Largest gap",
        "Expected loss",
        "Against chosen",
      ],
      rows: [
        [
          "Averaged",
          price.averaged
            ? `alpha ${format.exact(price.averaged.alpha, 3)}, b ${format.exact(price.averaged.b, 2)}`
            : "",
          "",
          "",
          "",
          cell.amount(price.averagedLoss),
          change(price.averagedLoss),
        ],
        ...rows,
        [
          "Empirical",
          price.total.burningCost === undefined ? "the data cannot tell" : "burning cost",
          "",
          "",
          "",
          cell.amount(price.total.burningCost),
          change(price.total.burningCost),
        ],
      ],
      marked: price.averaged
        ? 0
        : 1 +
            fits.findIndex(
              (fit) => JSON.stringify(fit.severity) === JSON.stringify(price.severity),
            ) || undefined,
    },
  ];
}

function working(pricing: Pricing, format: Formatter): ReportTable {
  const [{ layers }, price] = [pricing.treaty, pricing.price];
  const each = (name: string, value: (quote: Quote) => Entry): Entry[] => [
    name,
    ...price.layers.map(value),
  ];
  const evidence = price.sample;
  const lower = price.extrapolation;
  const data = evidence ? (evidence.censored ? "censored" : "fitted") : "given";
  const facts = format.say(`excess.working.${data}.${lower ? "extrapolated" : "plain"}`, {
    claims: evidence?.claims ?? 0,
    years: evidence?.years ?? 0,
    censored: evidence?.censored ?? 0,
    threshold: thresholdShown(pricing),
    count: price.count,
    lowerCount: lower?.count ?? 0,
    lowerThreshold: (lower && "threshold" in lower.severity && lower.severity.threshold) || 0,
    parameters: lower ? describeParameters(lower.severity, format) : "",
  });
  return {
    id: "working",
    title: "Working",
    note: paragraph(facts, say("excess.working.shortcut")),
    columns: ["Step", ...layers.map((terms) => layerName(terms, format))],
    rows: filled(
      each("Claims a year that reach the layer", (quote) => cell.number(quote.expectedCount)),
      each("Mean loss to the layer", ({ singleLoss }) => cell.amount(singleLoss?.mean)),
      each("Expected loss before annual terms", ({ beforeTerms }) => cell.amount(beforeTerms)),
      ...(price.exposure
        ? [
            each("By experience", (quote) => cell.amount(quote.experienceLoss)),
            each("By exposure", (quote) => cell.amount(quote.exposureLoss)),
          ]
        : []),
      each("Expected loss", (quote) => cell.amount(quote.expectedLoss)),
      each("Of which from the index clause", (quote) => cell.amount(quote.indexClauseEffect)),
      each("Standard deviation", (quote) => cell.amount(quote.standardDeviation)),
      each("Present value of the expected loss", (quote) => cell.amount(quote.presentValue)),
      each("+ Loading", (quote) => cell.amount(quote.riskLoading)),
      each("+ Expenses and brokerage", (quote) => cell.amount(quote.costs || undefined)),
      each("− Expected reinstatement premium", (quote) =>
        cell.amount(quote.reinstatementIncome || undefined),
      ),
      each("= Loaded premium", (quote) => cell.amount(quote.premium)),
      each("Base premium without loading", (quote) =>
        cell.amount(quote.reinstatementIncome ? quote.basePremium : undefined),
      ),
      each("Expected swing premium", (quote) => cell.amount(quote.swingPremium)),
      each("Rate on line", (quote) => cell.share(quote.rateOnLine)),
      each("Rate on subject premium", (quote) => cell.share(quote.rateOnSubject)),
      each("σ/Π before annual terms, exact", ({ variation }) => cell.number(variation?.exact)),
      each("σ/Π by Benktander's shortcut", ({ variation }) => cell.number(variation?.shortcut)),
    ),
  };
}

export function returnPeriods(
  { price: { annualLoss: year }, treaty: { layers }, shown }: Pricing,
  format: Formatter,
): ReportTable[] {
  if (!year) return [];
  const layer = layers.length > 1 && layers[shown];
  const { attachment, exhaustion, totalLoss, grid } = year;
  const notes = [
    format.say("excess.year.attachment", { chance: attachment }),
    exhaustion !== undefined && format.say("excess.year.exhaustion", { chance: exhaustion }),
    totalLoss !== undefined && format.say("excess.year.totalLoss", { chance: totalLoss }),
    grid &&
      format.say("excess.year.grid", {
        step: grid.step,
        error: format.as(Math.max(grid.error, 1e-5), "share", 3),
      }),
  ];
  return [
    {
      id: "returnPeriods",
      title: layer
        ? say("excess.year.titleOfLayer", { layer: layerName(layer, format) })
        : say("excess.year.title"),
      note: paragraph(...notes),
      columns: ["Once in", "Level", "VaR", "TVaR", "VaR by Esscher", "VaR by the normal"],
      rows: year.returnPeriods.map((row) => [
        say("excess.year.period", { years: row.years }),
        cell.share(row.level),
        cell.amount(row.valueAtRisk),
        cell.amount(row.tailValueAtRisk),
        cell.amount(row.esscher),
        cell.amount(row.normal),
      ]),
    },
  ];
}

function inflation({ price: { gearing = [], exposure } }: Pricing): ReportTable {
  const names = {
    none: "Before further inflation",
    wages: "Wage inflation",
    both: "Wage and superimposed inflation",
    further: "If claims grew by a further 10%",
  };
  const rows = gearing.map((row): Entry[] => [
    names[row.case],
    cell.change(row.claimsGrowth),
    cell.amount(row.expectedLoss),
    cell.change(row.lossGrowth),
    cell.score(row.gearing),
  ]);
  return {
    id: "gearing",
    title: "The geared effect of inflation",
    note: paragraph(say("excess.gearing.note"), exposure && say("excess.gearing.blended")),
    columns: ["Case", "Claims", "Expected loss", "Change", "Gearing"],
    rows,
  };
}
