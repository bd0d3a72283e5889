// The working of Excess of loss.

import type { Entry, Quote, ReportTable } from "../../core/types.ts";
import { describeParameters, FAMILY_NAMES } from "../../shared/form/severity.ts";
import type { Formatter } from "../../shared/format.ts";
import { cell, filled } from "../../shared/report/build.ts";
import { layerName, type Pricing } from "./pricing.ts";

export function tables(pricing: Pricing, format: Formatter): ReportTable[] {
  const all = [
    tower(pricing, format),
    families(pricing, format),
    working(pricing, format),
    returnPeriods(pricing, format),
    inflation(pricing),
    burningCost(pricing),
  ];
  return all.filter((table) => table !== undefined);
}

function tower({ treaty: { layers }, price }: Pricing, format: Formatter): ReportTable | undefined {
  if (layers.length < 2) return undefined;
  const row = (name: string, quote: Quote | undefined): Entry[] => [
    name,
    cell.number(quote?.expectedCount),
    cell.amount(quote?.expectedLoss),
    cell.amount(quote?.standardDeviation),
    cell.amount(quote?.premium),
    cell.share(quote?.rateOnLine),
  ];
  return {
    title: "The tower",
    note:
      price.total.standardDeviation === undefined
        ? "With annual terms, the standard deviation of the total is not calculated."
        : "",
    columns: [
      "Layer",
      "Expected claims",
      "Expected loss",
      "Standard deviation",
      "Loaded premium",
      "Rate on line",
    ],
    rows: [
      ...layers.map((terms, place) => row(layerName(terms, format), price.layers[place])),
      row("Total", price.total),
    ],
    marked: layers.length,
    leading: true,
  };
}

function families({ price }: Pricing, format: Formatter): ReportTable | undefined {
  const fits = price.families;
  if (!fits) return undefined;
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
  const edge = fits.some((fit) => fit.warnings.length)
    ? " * The best fit lies on the edge of the family."
    : "";
  return {
    title: "Model risk: the price under each family",
    note: `Families within about 2 of the best AIC fit equally well, so the spread of their prices is the model risk. The largest gap between observed and fitted share of claims is the Kolmogorov-Smirnov distance.${edge}`,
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
    marked: fits.findIndex((fit) => fit.family === price.severity?.family),
  };
}

function working({ treaty: { layers }, price }: Pricing, format: Formatter): ReportTable {
  const each = (name: string, value: (quote: Quote) => Entry): Entry[] => [
    name,
    ...price.layers.map(value),
  ];
  const evidence = price.sample;
  const lower = price.extrapolation;
  const facts = [
    evidence &&
      `${format.counted(evidence.claims, "claim")} above ${format.short(price.threshold)} in ${format.counted(evidence.years, "year")}`,
    evidence?.censored && `${format.exact(evidence.censored)} of them censored`,
    `${format.number(price.count)} a year expected above the threshold`,
    lower &&
      `${format.number(lower.count)} a year above ${format.short("threshold" in lower.severity ? (lower.severity.threshold ?? 0) : 0)}, with ${describeParameters(lower.severity, format)}`,
  ];
  return {
    title: "Working",
    note: `${facts.filter(Boolean).join("; ")}. The shortcut is exact for Poisson counts and Pareto alpha 3.`,
    columns: ["Step", ...layers.map((terms) => layerName(terms, format))],
    rows: filled(
      each("Claims a year that reach the layer", (quote) => cell.number(quote.expectedCount)),
      each("Mean loss to the layer", ({ singleLoss }) => cell.amount(singleLoss?.mean)),
      each("Expected loss before annual terms", ({ beforeTerms }) => cell.amount(beforeTerms)),
      each("Expected loss", (quote) => cell.amount(quote.expectedLoss)),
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
      each("Expiring rate", (quote) => cell.share(quote.expiringRate)),
      each("Change", (quote) => cell.change(quote.rateChange)),
      each("σ/Π before annual terms, exact", ({ variation }) => cell.number(variation?.exact)),
      each("σ/Π by Benktander's shortcut", ({ variation }) => cell.number(variation?.shortcut)),
    ),
  };
}

function returnPeriods(
  { price: { annualLoss: year }, treaty: { layers }, shown }: Pricing,
  format: Formatter,
): ReportTable | undefined {
  if (!year) return undefined;
  const layer = layers.length > 1 && layers[shown];
  const { attachment, exhaustion, totalLoss, grid } = year;
  const notes = [
    `The chance of attachment, that the layer pays anything, is ${format.share(attachment)}.`,
    exhaustion !== undefined &&
      `The chance of exhaustion, that its cover for the year is used up, is ${format.share(exhaustion)}.`,
    totalLoss !== undefined &&
      `The chance of a year in which some claim takes the whole limit is ${format.share(totalLoss)}.`,
    grid &&
      `The grid has a step of ${format.number(grid.step)}, and halving it moved no figure by more than ${format.as(Math.max(grid.error, 1e-5), "share", 3)}.`,
  ];
  return {
    title: `Return periods of the annual loss${layer ? ` to ${layerName(layer, format)}` : ""}`,
    note: notes.filter(Boolean).join(" "),
    columns: ["Once in", "Level", "VaR", "TVaR", "VaR by Esscher", "VaR by the normal"],
    rows: year.returnPeriods.map((row) => [
      `${row.years} years`,
      cell.share(row.level),
      cell.amount(row.valueAtRisk),
      cell.amount(row.tailValueAtRisk),
      cell.amount(row.esscher),
      cell.amount(row.normal),
    ]),
  };
}

function inflation({ price: { gearing = [] } }: Pricing): ReportTable {
  const names = {
    none: "No inflation",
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
    title: "The geared effect of inflation",
    note: "Gearing is the growth of the layer's loss over that of the claims.",
    columns: ["Case", "Claims", "Expected loss", "Change", "Gearing"],
    rows,
  };
}

function burningCost({ price }: Pricing): ReportTable | undefined {
  if (price.years.length === 0) return undefined;
  const rows = price.years.map((year): Entry[] => [
    cell.year(year.year),
    cell.number(year.index),
    cell.whole(year.count),
    cell.amount(year.loss),
    cell.number(year.volumeFactor),
    cell.amount(year.cost),
  ]);
  const closing = (name: string, cost: number | undefined): Entry[] => [
    name,
    "",
    "",
    "",
    "",
    cell.amount(cost),
  ];
  return {
    title: "Burning cost by year",
    note: "Each year is restated at the prices and exposure of the treaty year, then the annual terms apply. The average weights years by exposure.",
    columns: [
      "Year",
      "Claims index",
      "Claims in layer",
      "Loss to layer",
      "Exposure factor",
      "As-if cost",
    ],
    rows: [
      ...rows,
      closing("Average", price.total.burningCost),
      closing("Modelled", price.total.expectedLoss),
    ],
    marked: rows.length,
  };
}
