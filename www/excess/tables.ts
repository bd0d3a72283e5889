// The working of Excess of loss.

import type { Entry, Quote, ReportTable, Terms } from "../core/types.ts";
import { describeParameters, FAMILY_NAMES } from "../form/severity.ts";
import { cell, filled } from "../report/build.ts";
import type { Formatter } from "../report/format.ts";
import type { Pricing } from "./run.ts";

/** "4m xs 1m" */
export function layerName({ attachment, limit }: Terms, format: Formatter): string {
  return `${limit === undefined ? "unlimited" : format.short(limit)} xs ${format.short(attachment)}`;
}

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

function tower({ layers, programme }: Pricing, format: Formatter): ReportTable | undefined {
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
      programme.total.standardDeviation === undefined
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
      ...layers.map((terms, place) =>
        row(layerName(terms, format), programme.layers[place]?.quote),
      ),
      row("Total", programme.total),
    ],
    marked: layers.length,
    leading: true,
  };
}

function families({ study, programme, burn }: Pricing, format: Formatter): ReportTable | undefined {
  if (!study.evidence) return undefined;
  const { fits, chosen } = study.evidence;
  const change = (loss: number | null | undefined) => {
    const ratio = (loss ?? Number.NaN) / programme.total.expectedLoss;
    return Number.isFinite(ratio) ? cell.change(ratio - 1) : null;
  };
  const rows = fits.map((fit, place): Entry[] => [
    FAMILY_NAMES[fit.family] + (fit.warnings.length ? " *" : ""),
    describeParameters(fit.severity, format),
    cell.score(fit.aic),
    cell.score(fit.aicGap),
    cell.share(fit.distance),
    cell.amount(programme.alternatives[place]),
    change(programme.alternatives[place]),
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
        burn.cost === undefined ? "the data cannot tell" : "burning cost",
        "",
        "",
        "",
        cell.amount(burn.cost),
        change(burn.cost),
      ],
    ],
    marked: chosen,
  };
}

function working({ study, layers, programme }: Pricing, format: Formatter): ReportTable {
  type Layer = (typeof programme.layers)[number];
  const each = (name: string, value: (layer: Layer) => Entry): Entry[] => [
    name,
    ...programme.layers.map(value),
  ];
  const { evidence } = study;
  const lower = programme.extrapolation;
  const facts = [
    evidence &&
      `${format.counted(evidence.count, "claim")} above ${format.short(study.threshold)} in ${format.counted(evidence.years, "year")}`,
    evidence?.censored && `${format.exact(evidence.censored)} of them censored`,
    `${format.number(study.yearlyCount)} a year expected above the threshold`,
    lower &&
      `${format.number(lower.count)} a year above ${format.short("threshold" in lower.severity ? (lower.severity.threshold ?? 0) : 0)}, with ${describeParameters(lower.severity, format)}`,
  ];
  return {
    title: "Working",
    note: `${facts.filter(Boolean).join("; ")}. The shortcut is exact for Poisson counts and Pareto alpha 3.`,
    columns: ["Step", ...layers.map((terms) => layerName(terms, format))],
    rows: filled(
      each("Claims a year that reach the layer", ({ quote }) => cell.number(quote.expectedCount)),
      each("Mean loss to the layer", ({ singleLoss }) => cell.amount(singleLoss?.[0])),
      each("Expected loss before annual terms", ({ beforeTerms }) => cell.amount(beforeTerms)),
      each("Expected loss", ({ quote }) => cell.amount(quote.expectedLoss)),
      each("+ Loading", ({ quote }) => cell.amount(quote.riskLoading)),
      each("+ Expenses and brokerage", ({ quote }) => cell.amount(quote.costs || undefined)),
      each("− Expected reinstatement premium", ({ quote }) =>
        cell.amount(quote.reinstatementPremium || undefined),
      ),
      each("= Loaded premium", ({ quote }) => cell.amount(quote.premium)),
      each("Base premium without loading", ({ price, quote }) =>
        cell.amount(quote.reinstatementPremium ? price.basePremium : undefined),
      ),
      each("Expected swing premium", ({ price }) => cell.amount(price.swingPremium)),
      each("Rate on line", ({ quote }) => cell.share(quote.rateOnLine)),
      each("Rate on subject premium", ({ quote }) => cell.share(quote.rateOnSubject)),
      each("σ/Π before annual terms, exact", ({ variation }) => cell.number(variation?.[0])),
      each("σ/Π by Benktander's shortcut", ({ variation }) => cell.number(variation?.[1])),
    ),
  };
}

function returnPeriods(
  { programme: { year }, layers, shown }: Pricing,
  format: Formatter,
): ReportTable {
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

function inflation({ programme: { gearing } }: Pricing): ReportTable {
  const names = [
    "No inflation",
    "Wage inflation",
    "Wage and superimposed inflation",
    "If claims grew by a further 10%",
  ];
  const rows = gearing.map((row, place): Entry[] => [
    names[place] ?? "",
    cell.change(row.claimsGrowth),
    cell.amount(row.expectedLoss),
    cell.change(row.lossGrowth),
    cell.score(row.gearing),
  ]);
  return {
    title: "The geared effect of inflation",
    note: "Gearing is the growth of the layer's loss over that of the claims.",
    columns: ["Case", "Claims", "Expected loss", "Change", "Gearing"],
    rows: rows.filter(
      (_, place) => gearing[place]?.claimsGrowth !== gearing[place - 1]?.claimsGrowth,
    ),
  };
}

function burningCost({ burn, programme }: Pricing): ReportTable | undefined {
  if (burn.years.length === 0) return undefined;
  const rows = burn.years.map((year): Entry[] => [
    cell.year(year.year),
    cell.number(year.index),
    cell.whole(year.count),
    cell.amount(year.loss),
    cell.number(year.exposure),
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
      closing("Average", burn.cost),
      closing("Modelled", programme.total.expectedLoss),
    ],
    marked: rows.length,
  };
}
