// The answer for a moving-average rate.

import type { Curve, MovingAverage, RatedYear } from "../../core/types.ts";
import type { Formatter } from "../../shared/format.ts";
import { say } from "../../shared/format.ts";
import { paragraph } from "../../shared/messages/index.ts";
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
      ? "refund.average.floored"
      : average > cap
        ? "refund.average.capped"
        : "refund.average.between";

  return {
    report: {
      headline: {
        id: "premium",
        label: say("refund.average.premiumFor", { year: next }),
        value: cell.amount(premium),
      },
      summary: paragraph(
        format.say(held, { average }),
        format.say("refund.average.asClause", {
          grossPremium,
          least: grossPremium - result.greatestRefund,
        }),
      ),
      figures: figures(
        ["rate", "Rate", cell.perMille(rate), "Formula 1b"],
        ["averageLossRate", "Average loss rate", cell.perMille(average), "Formula 1a"],
        [
          "averageClaims",
          "Average claims",
          cell.amount(result.averageLoss),
          "On the next sum insured",
        ],
        ["refund", "Refund", cell.amount(result.refund), "Under the equivalent clause"],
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
          id: "equivalentClause",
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
          id: "years",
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
