// The answer of Business interruption.

import type { Answer } from "../calculator.ts";
import type { Chart, Entry, ReportTable } from "../core/types.ts";
import { when } from "../form/spec.ts";
import { axis, cell, colour, figures, series } from "../report/build.ts";
import type { Formatter } from "../report/format.ts";
import { ESTIMATOR_NAMES } from "./form.ts";
import type { Experience, Pricing } from "./run.ts";

const days = (years: number, format: Formatter): string => format.counted(365 * years, "day");
const months = (years: number, format: Formatter): string => format.counted(12 * years, "month");

export function answer(pricing: Pricing, format: Formatter): Answer {
  const { input, grid, damage, experience } = pricing;
  const { premium, rate, frequency, severity, warnings } = grid.site;
  const { waitingPeriod = 0, indemnityPeriod, franchise, perils } = input.site;
  const terms = `a ${franchise ? "franchise" : "waiting period"} of ${days(waitingPeriod, format)} and an indemnity period of ${months(indemnityPeriod, format)}`;
  const squared =
    perils[0]?.baseFrequency === undefined
      ? ""
      : " The frequency grows with the sum insured, so twice the sum costs four times as much.";
  const assumed = damage && {
    damageRatio: format.share(damage.mean),
    damageCv: format.number(damage.cv),
  };
  return {
    report: {
      headline: { label: "Risk premium", value: cell.amount(premium) },
      summary: `With ${terms}, the site is expected to cost ${format.money(premium)} a year.${squared}`,
      figures: figures(
        ["Rate", cell.perMille(rate), "Of the sum insured"],
        [
          "Frequency",
          cell.share(frequency),
          frequency > 0 && frequency < 1
            ? `Once in ${format.counted(1 / frequency, "year")}`
            : "A year",
        ],
        ["Severity", cell.amount(severity), "Paid per interruption"],
        ["EML", cell.share(damage?.eml), "From past damage"],
      ),
      warnings: [...(experience?.curves.warnings ?? []), ...(damage?.warnings ?? []), ...warnings],
      charts: [
        ...(experience ? experienceCharts(experience) : [typedChart(pricing)]),
        ...premiumCharts(pricing),
      ],
      tables: [
        ...grids(pricing, format),
        perilTable(pricing, format),
        ...(experience ? [classTable(experience, format)] : []),
      ],
    },
    result: { premium, rate, frequency, severity },
    assumed,
  };
}

function grids({ input, grid }: Pricing, format: Formatter): ReportTable[] {
  const table = (
    title: string,
    values: (number | null)[][],
    as: (value: number | null) => Entry,
  ): ReportTable => {
    const marked = input.waitingPeriods.findIndex(
      (period) => Math.abs(period - (input.site.waitingPeriod ?? 0)) < 1e-9,
    );
    return {
      title,
      columns: [
        input.site.franchise ? "Franchise" : "Waiting period",
        ...input.indemnityPeriods.map((period) => months(period, format)),
      ],
      rows: input.waitingPeriods.map((period, row) => [
        days(period, format),
        ...(values[row] ?? []).map(as),
      ]),
      marked: marked < 0 ? undefined : marked,
      leading: true,
    };
  };
  return [
    table("Premium by waiting period and indemnity period", grid.premiums, cell.amount),
    table("Discount or surcharge against your terms", grid.changes, cell.change),
  ];
}

function perilTable({ input: { site }, grid }: Pricing, format: Formatter): ReportTable {
  const rows = grid.site.perils.map((peril): Entry[] => [
    peril.covered ? peril.name : `${peril.name} (not covered)`,
    cell.share(peril.frequency),
    cell.number(365 * peril.paidTime),
    cell.amount(peril.severity),
    cell.amount(peril.premium),
  ]);
  const location =
    site.locationFactor === undefined
      ? ""
      : ` times the location factor of ${format.exact(site.locationFactor)}`;
  const loading = site.catastropheLoading
    ? `, with the catastrophe loading of ${format.exact(100 * site.catastropheLoading)}%`
    : ". Losses beyond the EML are not in it";
  return {
    title: "Frequency and severity by peril",
    note: `A premium is frequency times severity${location}. The total is that of the covered perils${loading}.`,
    columns: ["Peril", "Frequency", "Days paid", "Severity", "Premium"],
    rows: [
      ...rows,
      [
        "Total",
        cell.share(grid.site.frequency),
        "",
        cell.amount(grid.site.severity),
        cell.amount(grid.site.premium),
      ],
    ],
    marked: rows.length,
  };
}

function classTable({ curves, names, tabulated }: Experience, format: Formatter): ReportTable {
  return {
    title: "Durations by class",
    note: `Means are in days, and the collective's is ${format.number(curves.meanDays.collectiveMean)}. The chances are those of the blended curve, made monotone.`,
    columns: [
      "Class",
      "Interruptions",
      "Own mean",
      "Credibility Z",
      "Credibility mean",
      ...tabulated.map((years) => `Over ${days(years, format)}`),
    ],
    rows: curves.meanDays.classes.map((rate, place) => [
      names[place] ?? "",
      cell.whole(rate.weight),
      cell.number(rate.mean),
      cell.share(rate.credibility),
      cell.number(rate.estimate),
      ...(curves.tabulated[place] ?? []).map(cell.share),
    ]),
    sortable: true,
  };
}

function experienceCharts({ curves, chosen, estimator }: Experience): Chart[] {
  const duration = axis("Duration c, days", "number", "log");
  const [used, other] = [estimator, 1 - estimator];
  const names = Object.values(ESTIMATOR_NAMES);
  const byClass = [...new Set(chosen)].map((name): Chart => {
    const { own, blended } = curves.wanted[chosen.indexOf(name)] ?? {};
    return {
      title: name ? `Durations of ${name}` : "Durations of all classes together",
      note: name
        ? "The blended curve sets the price."
        : "Choose a class for the peril to see its own and its blended curve.",
      x: duration,
      y: axis("Chance of lasting longer", "share"),
      series: series(
        ["Own", "steps", colour.observed, own],
        ["Collective", "steps", name ? colour.muted : colour.model, curves.collective],
        [`Blended, ${names[used]}`, "steps", colour.model, name ? blended?.[used] : []],
        [names[other] ?? "", "dashes", colour.third, name ? blended?.[other] : []],
      ),
    };
  });
  const byEstimator = (pair: Experience["curves"]["between"]) =>
    series(
      [names[used] ?? "", "line", colour.model, pair[used]],
      [names[other] ?? "", "dashes", colour.third, pair[other]],
    );
  return [
    ...byClass,
    ...when<Chart>(
      curves.meanDays.classes.length > 1,
      {
        title: "Credibility coefficient K(c)",
        note: "The number of interruptions that earns a class half credibility. A gap means none at all.",
        x: duration,
        y: axis("K(c)", "number", "log"),
        series: byEstimator(curves.coefficient),
      },
      {
        title: "Variance between classes w(c)",
        note: "How far the classes truly differ in their chance of lasting longer.",
        x: duration,
        y: axis("w(c)", "number"),
        series: byEstimator(curves.between),
      },
    ),
  ];
}

function typedChart({ grid }: Pricing): Chart {
  return {
    title: "Durations by peril",
    x: axis("Duration c, days", "number"),
    y: axis("Chance of lasting longer", "share"),
    series: grid.site.perils.map(({ name }, place) => ({
      name,
      mark: place < 4 ? "line" : "dashes",
      colour: place % 4,
      points: grid.durations[place] ?? [],
    })),
  };
}

function premiumCharts({ input: { site }, grid }: Pricing): Chart[] {
  const chart = (
    period: string,
    unit: string,
    points: Pricing["grid"]["byWaiting"],
    own: number,
  ): Chart => ({
    title: `Premium by ${period.toLowerCase()}`,
    x: axis(`${period}, ${unit}`, "number"),
    y: axis("Risk premium", "amount"),
    series: series(
      ["Premium", "line", colour.model, points],
      ["Your terms", "spot", colour.observed, [[own, grid.site.premium]]],
    ),
  });
  return [
    chart("Waiting period", "days", grid.byWaiting, 365 * (site.waitingPeriod ?? 0)),
    chart("Indemnity period", "months", grid.byIndemnity, 12 * site.indemnityPeriod),
  ];
}
