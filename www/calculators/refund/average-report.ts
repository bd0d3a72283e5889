// The answer for a moving-average rate.

import type { Curve, MovingAverage, RatedYear } from "../../core/types.ts";
import type { Formatter } from "../../shared/format.ts";
import { axis, cell, colour, figures, series } from "../../shared/report/build.ts";
import type { Answer } from "./keys.ts";

export function averageAnswer(
  result: MovingAverage,
  floor: number,
  cap: number,
  format: Formatter,
): Answer {
  const { years, average, rate, premium, grossPremium } = result;
  const next = years.at(-1)?.year ?? 0;
  const points = (value: (year: RatedYear) => number | undefined): Curve =>
    years.flatMap((year) => {
      const y = value(year);
      return y === undefined ? [] : [[year.year, y]];
    });
  const level = (value: number): Curve =>
    [(years[0]?.year ?? 0) - 0.5, next + 0.5].map((year) => [year, value]);
  const held =
    average < floor
      ? "is lifted to the floor"
      : average > cap
        ? "is held at the cap"
        : "lies between floor and cap";
  const [gross, least] = [
    format.money(grossPremium),
    format.money(grossPremium - result.greatestRefund),
  ];
  return {
    report: {
      headline: { label: `Premium for ${next}`, value: cell.amount(premium) },
      summary: `The group's own average loss rate of ${format.as(average, "perMille")} ${held}. As a clause: we charge ${gross}, and refund what is left of it after average claims, but keep at least ${least}.`,
      figures: figures(
        ["Rate", cell.perMille(rate), "Formula 1b"],
        ["Average loss rate", cell.perMille(average), "Formula 1a"],
        ["Average claims", cell.amount(result.averageLoss), "On the next sum insured"],
        ["Refund", cell.amount(result.refund), "Under the equivalent clause"],
      ),
      warnings: result.warnings,
      charts: [
        {
          title: "Loss rates and the rate charged",
          note: "Each year's rate comes from the years before it.",
          x: axis("Year", "year", "linear"),
          y: axis("Of the sum insured", "perMille"),
          series: series(
            ["Loss rate", "bars", colour.observed, points((year) => year.lossRate)],
            ["Rate charged", "line", colour.model, points((year) => year.rate)],
            ["Floor and cap", "dashes", colour.muted, level(floor)],
            ["", "dashes", colour.muted, level(cap)],
          ),
        },
      ],
      tables: [
        {
          title: "The equivalent refund clause",
          note: "Ammeter's formula 2a has the same least and greatest premium, but charges the floor on top of the claims in between.",
          columns: [
            "Clause",
            "Premium",
            "Premium share",
            "Claims share",
            "Greatest refund",
            "Net premium",
          ],
          rows: [
            [
              "Exactly equivalent",
              cell.amount(grossPremium),
              cell.share(1),
              cell.share(1),
              cell.amount(result.greatestRefund),
              cell.amount(premium),
            ],
            [
              "As in formula 2a",
              cell.amount(grossPremium),
              cell.share(result.refundShare),
              cell.share(1),
              cell.amount(result.greatestRefund),
              cell.amount(result.premiumUnderClause),
            ],
          ],
        },
        {
          title: "Year by year",
          columns: ["Year", "Sum insured", "Loss", "Loss rate", "Average before", "Rate charged"],
          rows: years.map((year) => [
            cell.year(year.year),
            cell.amount(year.sumInsured),
            cell.amount(year.loss),
            cell.perMille(year.lossRate),
            cell.perMille(year.average),
            cell.perMille(year.rate),
          ]),
          marked: years.length - 1,
        },
      ],
    },
    result: { premium, rate, average },
  };
}
