// The answer for a profit share: what it costs, what would be fair, and what it would have paid.

import type {
  Chart,
  ClaimsHistory,
  Curve,
  Entry,
  ProfitShare,
  ReportTable,
  SchemePrice,
  SettledYear,
  Sharing,
} from "../../core/types.ts";
import { unindexedRemark } from "../../shared/data/history.ts";
import { when } from "../../shared/form/spec.ts";
import type { Formatter } from "../../shared/format.ts";
import { axis, cell, colour, figures, filled, series } from "../../shared/report/build.ts";
import { view, withViews } from "../../shared/report/views.ts";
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
  const claims = `Claims are expected to take ${format.share(expectedLoss / premium)} of the premium of ${format.money(premium)}.`;
  if (expectedRefund === undefined)
    return `${claims} After these terms the insurer is left with ${format.money(margin)} a year.`;
  const cost = `A share of ${format.exact(100 * (terms.refund?.share ?? 0))}% costs ${format.share(expectedRefund / premium)} of the premium.`;
  if (fairShare === undefined)
    return `${claims} ${cost} No share is fair, as there is no margin to give back.`;
  return `${claims} ${cost} A share of ${format.share(fairShare)} would be fair: it gives back just the margin of ${format.money(margin)}.`;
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
  const [headline = { label: "", value: null }, ...others] = figures(
    ["Expected refund", cell.amount(expectedRefund), "A year"],
    ["Expected commission", cell.amount(expectedCommission), "A year"],
    ["Expected corridor", cell.amount(expectedCorridor), "Kept by the cedant"],
  );
  const rough = (amount: number) => format.money(Number(amount.toPrecision(2)));
  const range =
    past &&
    `The past claims leave the scheme's true loss ratio uncertain. Over its 90% range, these terms cost the insurer ${rough(past.interval.low)} to ${rough(past.interval.high)} a year.`;
  return withViews(
    {
      report: {
        headline,
        summary: summary(shared, format),
        figures: [
          ...figures(
            ["Fair share", cell.share(fairShare), "Gives back just the margin"],
            ["Chance of a refund", cell.share(chanceOfRefund), "At each settlement"],
            [
              "Expected loss ratio",
              cell.share(expected.expectedLoss / premium),
              past && `From ${format.counted(past.count, "claim")} a year`,
            ],
            [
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
        ? [view("Past years", [pastTable(past.years)], [pastChart(shared, past.years)])]
        : []),
      view("Working", [working(shared)]),
    ],
  );
}
