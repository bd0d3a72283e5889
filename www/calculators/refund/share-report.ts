// The answer for a profit share: what it costs, what would be fair, and what it would have paid.

import type {
  Chart,
  ClaimsHistory,
  Curve,
  Entry,
  ProfitShare,
  SchemePrice,
  SettledYear,
  Sharing,
} from "../../core/types.ts";
import { unindexedRemark } from "../../shared/data/history.ts";
import { when } from "../../shared/form/spec.ts";
import type { Formatter } from "../../shared/format.ts";
import { say } from "../../shared/format.ts";
import { paragraph } from "../../shared/messages/index.ts";
import { axis, cell, colour, figures, filled, series } from "../../shared/report/build.ts";
import { view, withViews } from "../../shared/report/views.ts";
import type { ReportTable } from "../../shared/report-types.ts";
import type { Answer } from "./keys.ts";

export interface Shared {
  terms: Sharing;
  premium: number;
  expected: ProfitShare;
  /** What the scheme's own claims add. */
  past?: SchemePrice;
  history?: ClaimsHistory;
}

function summary({ terms, premium, expected }: Shared, format: Formatter): string {
  const { expectedRefund, fairShare, margin, expectedLoss } = expected;
  const claims = format.say("refund.share.claims", { lossRatio: expectedLoss / premium, premium });
  if (expectedRefund === undefined)
    return paragraph(claims, format.say("refund.share.left", { margin }));
  const cost = format.say("refund.share.cost", {
    share: terms.refund?.share ?? 0,
    cost: expectedRefund / premium,
  });
  if (fairShare === undefined) return paragraph(claims, cost, format.say("refund.share.noneFair"));
  return paragraph(claims, cost, format.say("refund.share.fair", { fairShare, margin }));
}

function pastTable(years: SettledYear[]): ReportTable {
  const isCapped = years.some(({ loss, counted }) => counted !== loss);
  const all: [string, (year: SettledYear) => number | undefined][] = [
    ["Premium", (year) => year.premium],
    ["Claims", (year) => year.loss],
    ["After the cap", (year) => (isCapped ? year.counted : undefined)],
    ["Carried in", (year) => year.carried],
    ["Refund", (year) => year.refund],
    ["Commission", (year) => year.commission],
    ["Corridor", (year) => year.corridor],
  ];
  const columns = all.filter(([, figure]) => years.some((year) => figure(year) !== undefined));
  const mean = (figure: (year: SettledYear) => number | undefined) =>
    years.reduce((sum, year) => sum + (figure(year) ?? 0), 0) / years.length;
  const row = (year: SettledYear): Entry[] => [
    cell.year(year.year),
    cell.share(year.lossRatio),
    ...columns.map(([, figure]) => cell.amount(figure(year))),
  ];
  return {
    id: "pastYears",
    title: "What the clause would have paid",
    note: "Accounts run from the first year. With inflation, amounts are at the prices of the year to rate.",
    columns: [
      "Year",
      isCapped ? "Capped loss ratio" : "Loss ratio",
      ...columns.map(([title]) => title),
    ],
    rows: [
      ...years.map(row),
      [
        "Average",
        cell.share(mean((year) => year.counted) / mean((year) => year.premium)),
        ...columns.map(([, figure]) => cell.amount(mean(figure))),
      ],
    ],
    marked: years.length,
  };
}

function pastChart({ terms: { refund } }: Shared, years: SettledYear[]): Chart {
  const ends = [(years[0]?.year ?? 0) - 0.5, (years.at(-1)?.year ?? 0) + 0.5];
  const level: Curve = refund ? ends.map((year) => [year, 1 - (refund.expenses ?? 0)]) : [];
  return {
    title: "Loss ratio by year",
    x: axis("Year", "year", "linear"),
    y: axis("Of the premium", "share"),
    series: series(
      [
        "Loss ratio",
        "bars",
        colour.observed,
        years.map(({ year, lossRatio }) => [year, lossRatio]),
      ],
      ["A refund is due below this", "dashes", colour.model, level],
    ),
  };
}

function working({ premium, expected }: Shared): ReportTable {
  const row = (name: string, amount: number | undefined): Entry[] => [
    name,
    cell.amount(amount),
    cell.share(amount === undefined ? undefined : amount / premium),
  ];
  return {
    id: "averageYear",
    title: "An average year",
    columns: ["Step", "Amount", "Of the premium"],
    rows: filled(
      row("Premium", premium),
      row("− Insurer's own costs", expected.costs),
      row("− Expected claims", expected.expectedLoss),
      row("− Expected commission", expected.expectedCommission),
      row("+ Expected corridor", expected.expectedCorridor),
      row("= Margin", expected.margin),
      row("− Expected refund", expected.expectedRefund),
      row("= Left to the insurer", expected.margin - (expected.expectedRefund ?? 0)),
    ),
  };
}

export function shareAnswer(shared: Shared, format: Formatter): Answer {
  const { expected, past, premium } = shared;
  const { expectedRefund, expectedCommission, expectedCorridor, fairShare, chanceOfRefund } =
    expected;
  const [headline = { id: "", label: "", value: null }, ...others] = figures(
    ["expectedRefund", "Expected refund", cell.amount(expectedRefund), "A year"],
    ["expectedCommission", "Expected commission", cell.amount(expectedCommission), "A year"],
    ["expectedCorridor", "Expected corridor", cell.amount(expectedCorridor), "Kept by the cedant"],
  );
  const rough = (amount: number) => format.money(Number(amount.toPrecision(2)));
  const range =
    past &&
    say("refund.share.range", { low: rough(past.interval.low), high: rough(past.interval.high) });
  return withViews(
    {
      report: {
        headline,
        summary: summary(shared, format),
        figures: [
          ...figures(
            ["fairShare", "Fair share", cell.share(fairShare), "Gives back just the margin"],
            [
              "chanceOfRefund",
              "Chance of a refund",
              cell.share(chanceOfRefund),
              "At each settlement",
            ],
            [
              "expectedLossRatio",
              "Expected loss ratio",
              cell.share(expected.expectedLoss / premium),
              past && format.say("refund.share.fromClaims", { count: past.count }),
            ],
            [
              "leftToTheInsurer",
              "Left to the insurer",
              cell.amount(expected.margin - (expectedRefund ?? 0)),
              expected.costs ? "After its own costs" : undefined,
            ],
          ),
          ...others,
        ],
        warnings: (past ?? expected).warnings,
      },
      remarks: [
        ...unindexedRemark(shared.history, past?.years.length ?? 0),
        ...when(range, { text: range ?? "" }),
      ],
      result: {
        expectedRefund,
        expectedCommission,
        expectedCorridor,
        fairShare,
        chanceOfRefund,
        expectedLoss: expected.expectedLoss,
        grossPremium: premium,
      },
      assumed: { premium: format.exact(premium, 7) },
    },
    [
      ...(past
        ? [
            view(
              "pastYears",
              "Past years",
              [pastTable(past.years)],
              [pastChart(shared, past.years)],
            ),
          ]
        : []),
      view("working", "Working", [working(shared)]),
    ],
  );
}
