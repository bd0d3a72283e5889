// The answer of Class rates with a trend.

import type { Chart, Curve, RegressionRates, TrendRate } from "../../core/types.ts";
import type { Formatter } from "../../shared/format.ts";
import { say } from "../../shared/format.ts";
import { axis, cell, colour, figures, series } from "../../shared/report/build.ts";
import { view, withViews } from "../../shared/report/views.ts";
import type { ReportTable } from "../../shared/report-types.ts";
import { trendAudit } from "./audit.ts";
import type { Answer } from "./keys.ts";
import { pinnedRates, span, type Unit, unitFor, variancesTable } from "./report.ts";

const MAX_DRAWN = 40;

export function trendAnswer(
  rates: RegressionRates,
  shownAs: Unit | "auto",
  format: Formatter,
): Answer {
  const { classes, at, from, collectiveMean, collectiveSlope, withinVariance, betweenVariance } =
    rates;
  const unit = unitFor(shownAs, collectiveMean);
  const when = String(Number(at.toFixed(3)));
  const line = ({ estimate, slope }: Pick<TrendRate, "estimate" | "slope">): Curve => [
    [from, estimate - slope * (at - from)],
    [at, estimate],
  ];
  const table: ReportTable = {
    id: "classRates",
    title: "Rates by class",
    note: "The range holds a class's true rate nine times in ten, if the trend is a straight line.",
    columns: [
      "Class",
      "Projected rate",
      "90% from",
      "to",
      "Change a period",
      "By its own line",
      "Z of level",
      "Z of slope",
    ],
    rows: classes.map((rate) => [
      String(rate.name),
      ...[rate.estimate, rate.interval?.low, rate.interval?.high, rate.slope, rate.own].map(
        cell[unit],
      ),
      cell.share(rate.credibility),
      cell.share(rate.slopeCredibility),
    ]),
    sortable: true,
    pinned: pinnedRates(classes, unit, "projectedRate"),
  };
  const chart: Chart = {
    title: "Each class's credibility line",
    note: classes.length > MAX_DRAWN ? say("classes.trend.drawn", { count: MAX_DRAWN }) : "",
    x: axis("Period", "year", "linear"),
    y: axis("Rate", unit, "linear"),
    series: series(
      ["Classes", "links", colour.muted, classes.slice(0, MAX_DRAWN).flatMap(line)],
      [
        "Collective",
        "line",
        colour.model,
        line({ estimate: collectiveMean, slope: collectiveSlope }),
      ],
    ),
  };
  return withViews(
    {
      audit: () => trendAudit(rates),
      report: {
        headline: {
          id: "projectedCollectiveRate",
          label: say("classes.trend.rateAt", { period: when }),
          value: cell[unit](collectiveMean),
        },
        summary: format.say("classes.trend.summary", {
          classes: classes.length,
          rates: span(
            classes.map((rate) => rate.estimate),
            unit,
            format,
          ),
        }),
        figures: figures([
          "collectiveTrend",
          "Collective trend",
          cell[unit](collectiveSlope),
          "For each period",
        ]),
        warnings: rates.warnings,
      },
      result: { collectiveMean, collectiveSlope, withinVariance, betweenVariance },
      assumed: { projectTo: when },
    },
    [
      view("rates", "Rates", [table], [chart]),
      view("variances", "Variances", [
        variancesTable(
          ["By chance, for a unit of weight", withinVariance],
          ["Between the classes' levels", betweenVariance],
          ["Between their slopes", rates.slopeVariance],
        ),
      ]),
    ],
  );
}
