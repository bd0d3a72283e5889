// The answer of Business interruption.

import type {
  ByEstimator,
  Chart,
  ClassRates,
  Curve,
  Entry,
  ExperienceCurves,
  InterruptionCurves,
  SiteCover,
  SitePrice,
} from "../../core/types.ts";
import { when } from "../../shared/form/spec.ts";
import type { Formatter } from "../../shared/format.ts";
import { say } from "../../shared/format.ts";
import { paragraph } from "../../shared/messages/index.ts";
import { axis, cell, colour, figures, series } from "../../shared/report/build.ts";
import { view, withViews } from "../../shared/report/views.ts";
import type { ReportTable } from "../../shared/report-types.ts";
import { audit } from "./audit.ts";
import { ESTIMATOR_NAMES } from "./form.ts";
import type { Answer, Remark } from "./keys.ts";

const days = (years: number, format: Formatter): string =>
  format.say("interruption.days", { days: 365 * years });
const months = (years: number, format: Formatter): string =>
  format.say("interruption.months", { months: 12 * years });

/** All that the report is written from. */
interface Pricing {
  cover: SiteCover;
  price: SitePrice;
  curves: InterruptionCurves;
  /** The name of each class. */
  names: string[];
}

export function answer(pricing: Pricing, format: Formatter): Answer {
  const { site, damage, meanDays, warnings } = pricing.price;
  const { experience } = pricing.curves;
  const { premium, rate, frequency, severity } = site;
  const { waitingPeriod = 0, indemnityPeriod, franchise, perils } = pricing.cover;
  const summary = paragraph(
    format.say(franchise ? "interruption.summary.franchise" : "interruption.summary.waiting", {
      days: 365 * waitingPeriod,
      months: 12 * indemnityPeriod,
      premium,
    }),
    perils[0]?.frequencyPerMillion !== undefined && say("interruption.summary.squared"),
  );
  const assumed = damage && {
    damageRatio: format.share(damage.mean),
    damageCv: format.number(damage.cv),
  };
  const byClass = experience ? durationCharts(pricing, experience) : [typedChart(pricing)];
  return withViews(
    {
      remarks: reachRemarks(pricing, format),
      audit: () => audit(pricing.cover, pricing.price),
      report: {
        headline: { id: "riskPremium", label: "Risk premium", value: cell.amount(premium) },
        summary,
        figures: figures(
          ["rate", "Rate", cell.perMille(rate), "Of the sum insured"],
          [
            "frequency",
            "Frequency",
            cell.share(frequency),
            frequency > 0 && frequency < 1
              ? format.say("interruption.onceIn", { years: 1 / frequency })
              : "A year",
          ],
          ["severity", "Severity", cell.amount(severity), "Paid per interruption"],
          ["eml", "EML", cell.share(damage?.eml), "From past damage"],
        ),
        warnings,
      },
      result: { premium, rate, frequency, severity },
      assumed,
    },
    [
      view("otherPeriods", "Other periods", grids(pricing, format), premiumCharts(pricing)),
      view(
        "durations",
        "Durations",
        meanDays ? [classTable(pricing, meanDays, format)] : [],
        byClass,
      ),
      view(
        "working",
        "Working",
        [perilTable(pricing, format)],
        experience ? credibilityCharts(pricing, experience) : [],
      ),
    ],
  );
}

function reachRemarks({ price: { reach } }: Pricing, format: Formatter): Remark[] {
  if (!reach) return [];

  return [
    ...when(reach.unfinished, {
      text: format.say("interruption.reach.unfinished", { count: reach.unfinished }),
    }),
    ...when(reach.from, {
      text: format.say("interruption.reach.from", { days: reach.from }),
    }),
    ...when(reach.isExtended, {
      text: format.say("interruption.reach.to", { days: reach.to }),
    }),
  ];
}

function grids({ cover, price }: Pricing, format: Formatter): ReportTable[] {
  const { waitingPeriods = [], indemnityPeriods = [] } = cover;
  const seen = (price.reach?.to ?? Number.POSITIVE_INFINITY) / 365;
  const beyond = price.reach?.isExtended
    ? "interruption.grid.extrapolated"
    : "interruption.grid.uncharged";
  const note = indemnityPeriods.some((period) => period > seen)
    ? format.say(beyond, { days: 365 * seen })
    : "";
  const table = (
    id: string,
    title: string,
    values: (number | null)[][],
    as: (value: number | null) => Entry,
  ): ReportTable => {
    const marked = waitingPeriods.findIndex(
      (period) => Math.abs(period - (cover.waitingPeriod ?? 0)) < 1e-9,
    );
    return {
      id,
      title,
      note,
      columns: [
        cover.franchise ? "Franchise" : "Waiting period",
        ...indemnityPeriods.map((period) => months(period, format)),
      ],
      rows: waitingPeriods.map((period, row) => [
        days(period, format),
        ...(values[row] ?? []).map(as),
      ]),
      marked: marked < 0 ? undefined : marked,
    };
  };
  return [
    table(
      "premiums",
      "Premium by waiting period and indemnity period",
      price.premiums,
      cell.amount,
    ),
    table("changes", "Discount or surcharge against your terms", price.changes, cell.change),
  ];
}

function perilTable({ cover: site, price }: Pricing, format: Formatter): ReportTable {
  const rows = price.site.perils.map((peril): Entry[] => [
    peril.covered ? peril.name : say("interruption.notCovered", { peril: peril.name }),
    cell.share(peril.frequency),
    cell.number(365 * peril.paidTime),
    cell.amount(peril.severity),
    cell.amount(peril.premium),
  ]);
  const note = paragraph(
    site.locationFactor === undefined
      ? format.say("interruption.perils.premium")
      : format.say("interruption.perils.premiumAtLocation", { factor: site.locationFactor }),
    site.catastropheLoading
      ? format.say("interruption.perils.totalLoaded", { loading: site.catastropheLoading })
      : format.say("interruption.perils.total"),
  );
  return {
    id: "perils",
    title: "Frequency and severity by peril",
    note,
    columns: ["Peril", "Frequency", "Days paid", "Severity", "Premium"],
    rows: [
      ...rows,
      [
        "Total",
        cell.share(price.site.frequency),
        "",
        cell.amount(price.site.severity),
        cell.amount(price.site.premium),
      ],
    ],
    marked: rows.length,
  };
}

function classTable(
  { cover, price, names }: Pricing,
  meanDays: ClassRates,
  format: Formatter,
): ReportTable {
  const tabulated = cover.interruptions?.tabulated ?? [];
  return {
    id: "classDurations",
    title: "Durations by class",
    note: format.say("interruption.classMeans", { mean: meanDays.collectiveMean }),
    columns: [
      "Class",
      "Interruptions",
      "Own mean",
      "Credibility Z",
      "Credibility mean",
      ...tabulated.map((years) => format.say("interruption.over", { days: 365 * years })),
    ],
    rows: meanDays.classes.map((rate, place) => [
      names[Number(rate.name)] ?? String(rate.name),
      cell.whole(rate.weight),
      cell.number(rate.mean),
      cell.share(rate.credibility),
      cell.number(rate.estimate),
      ...(price.tabulated?.[place] ?? []).map(cell.share),
    ]),
    sortable: true,
  };
}

const DURATION = axis("Duration c, days", "number", "log");

/** The estimator in use, and the other. */
function estimators({ interruptions }: SiteCover): [keyof ByEstimator, keyof ByEstimator] {
  return interruptions?.estimator === "special" ? ["special", "menn"] : ["menn", "special"];
}

function durationCharts(
  { cover, price, names: classes }: Pricing,
  curves: ExperienceCurves,
): Chart[] {
  const [[used, other], names] = [estimators(cover), ESTIMATOR_NAMES];
  const chosen = cover.perils.map((peril) => classes[Number(peril.class)] ?? "");
  return [...new Set(chosen)].map((name): Chart => {
    const [own, blended] = [curves.own[chosen.indexOf(name)], curves.blended[chosen.indexOf(name)]];
    return {
      title: name ? say("interruption.durationsOf", { name }) : "Durations of all classes together",
      note: name
        ? "The blended curve sets the price."
        : "Choose a class for the peril to see its own and its blended curve.",
      x: DURATION,
      y: axis("Chance of lasting longer", "share"),
      series: series(
        ["Own", "steps", colour.observed, own],
        ["Collective", "steps", name ? colour.muted : colour.model, curves.collective],
        [
          say("interruption.blended", { estimator: names[used] }),
          "steps",
          colour.model,
          name ? blended?.[used] : [],
        ],
        [names[other], "dashes", colour.third, name ? blended?.[other] : []],
        ["Extrapolated", "dashes", colour.muted, curves.extension],
      ),
      markers: when(price.reach?.isExtended, { x: price.reach?.to ?? 0, label: "The data end" }),
    };
  });
}

function credibilityCharts({ cover, price }: Pricing, curves: ExperienceCurves): Chart[] {
  const [[used, other], names] = [estimators(cover), ESTIMATOR_NAMES];
  const byEstimator = (pair: ByEstimator) =>
    series(
      [names[used], "line", colour.model, pair[used]],
      [names[other], "dashes", colour.third, pair[other]],
    );
  return [
    ...when<Chart>(
      (price.meanDays?.classes.length ?? 0) > 1,
      {
        title: "Credibility coefficient K(c)",
        note: "The number of interruptions that earns a class half credibility. A gap means none at all.",
        x: DURATION,
        y: axis("K(c)", "number", "log"),
        series: byEstimator(curves.coefficient),
      },
      {
        title: "Variance between classes w(c)",
        note: "How far the classes truly differ in their chance of lasting longer.",
        x: DURATION,
        y: axis("w(c)", "number"),
        series: byEstimator(curves.between),
      },
    ),
  ];
}

function typedChart({ price, curves }: Pricing): Chart {
  return {
    title: "Durations by peril",
    x: axis("Duration c, days", "number"),
    y: axis("Chance of lasting longer", "share"),
    series: price.site.perils.map(({ name }, place) => ({
      name,
      mark: place < 4 ? "line" : "dashes",
      colour: place % 4,
      points: curves.durations[place] ?? [],
    })),
  };
}

function premiumCharts({ cover: site, price, curves }: Pricing): Chart[] {
  const chart = (title: string, across: string, points: Curve, own: number): Chart => ({
    title,
    x: axis(across, "number"),
    y: axis("Risk premium", "amount"),
    series: series(
      ["Premium", "line", colour.model, points],
      ["Your terms", "spot", colour.observed, [[own, price.site.premium]]],
    ),
  });
  return [
    chart(
      "Premium by waiting period",
      "Waiting period, days",
      curves.byWaiting,
      365 * (site.waitingPeriod ?? 0),
    ),
    chart(
      "Premium by indemnity period",
      "Indemnity period, months",
      curves.byIndemnity,
      12 * site.indemnityPeriod,
    ),
  ];
}
