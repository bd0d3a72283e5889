// The workbook's formulas for Premium refund.

import type {
  MovingAverage,
  RefundPrice,
  ReportTable,
  SettledYear,
  Sharing,
} from "../../core/types.ts";
import {
  layerOf,
  least,
  minus,
  most,
  over,
  plus,
  Sheet,
  Steps,
  sum,
  type Term,
  times,
} from "../../shared/report/audit.ts";
import type { Shared } from "./share-report.ts";

/** What the refund would have paid, in accounts that run from the first year. */
function pastRefunds(
  { years: length = 1, settlement }: Sharing,
  years: SettledYear[],
  share: Term,
  expenses: Term,
): Sheet {
  const sheet = new Sheet("Years");
  let before: Term | undefined;
  years.forEach((year, row) => {
    sheet.put(row, "Year", year.year, "year");
    const [premium, claims] = [
      sheet.put(row, "Premium", year.premium, "amount", "input"),
      sheet.put(row, "Claims that count", year.counted, "amount", "input"),
    ];
    sheet.put(row, "Loss ratio", over(claims, premium), "share");
    const carried =
      row % length === 0 || !before
        ? undefined
        : settlement === "carryForward"
          ? least(before, 0)
          : before;
    before = sheet.put(
      row,
      "Balance",
      plus(minus(times(premium, minus(1, expenses)), claims), carried),
    );
    if (year.refund !== undefined) sheet.put(row, "Refund", times(share, most(before, 0)));
  });
  return sheet;
}

export function shareAudit({ terms, premium: typed, expected, past }: Shared): ReportTable[] {
  const steps = new Steps("Formulas");
  const premium = steps.fitted("Premium", typed);
  const costs = times(premium, steps.input("Insurer's own costs", expected.costs / typed, "rate"));
  const others = [
    steps.fitted("Expected claims", expected.expectedLoss),
    steps.fitted("Expected commission", expected.expectedCommission ?? 0),
  ];
  const margin = steps.formula(
    "Margin",
    plus(
      minus(premium, costs, ...others),
      steps.fitted("Expected corridor", expected.expectedCorridor ?? 0),
    ),
  );
  if (!terms.refund?.share) return [steps.table()];
  const share = steps.input("Profit share", terms.refund.share, "rate");
  const profit = steps.fitted(
    "Expected profit to share",
    (expected.expectedRefund ?? 0) / terms.refund.share,
  );
  steps.formula(
    "Left to the insurer",
    minus(margin, steps.formula("Expected refund", times(share, profit))),
  );
  if (expected.fairShare) steps.formula("Fair share", over(margin, profit), "rate");
  const years =
    past &&
    pastRefunds(
      terms,
      past.years,
      share,
      steps.input("Expenses in past years", terms.refund.expenses ?? 0, "rate"),
    );
  return [steps.table(), ...(years ? [years.table()] : [])];
}

export function clauseAudit(
  { chosen }: RefundPrice,
  actualLoss: number | undefined,
): ReportTable[] {
  const steps = new Steps("Formulas");
  const loss = steps.input("Expected loss", chosen.expectedLoss);
  const premium = steps.formula(
    "Premium",
    times(loss, plus(1, steps.input("Loading", chosen.loading, "rate"))),
  );
  const [alpha, beta] = [
    steps.fitted("Premium share", chosen.alpha, "rate"),
    steps.fitted("Claims share", chosen.beta, "rate"),
  ];
  steps.formula("Margin", minus(premium, loss));
  steps.fitted("Expected refund", chosen.expectedRefund);
  steps.formula(
    "Refund due",
    layerOf(
      times(alpha, premium),
      times(beta, steps.input("A year's loss", actualLoss ?? 0)),
      undefined,
    ),
  );
  return [steps.table()];
}

export function averageAudit(
  { years }: MovingAverage,
  floor: number,
  cap: number,
  window = Number.POSITIVE_INFINITY,
): ReportTable[] {
  const [given, sheet] = [new Steps("Parameters"), new Sheet("Formulas")];
  const [low, high] = [
    given.input("Floor", floor, "perMille"),
    given.input("Cap", cap, "perMille"),
  ];
  const past: { year: number; insured: Term; loss: Term }[] = [];
  years.forEach(({ year, sumInsured, loss }, row) => {
    sheet.put(row, "Year", year, "year");
    const insured = sheet.put(row, "Sum insured", sumInsured, "amount", "input");
    const counted = past.filter((own) => year - own.year <= window);
    if (loss !== undefined)
      past.push({ year, insured, loss: sheet.put(row, "Loss", loss, "amount", "input") });
    if (counted.length === 0) return;
    const average = sheet.put(
      row,
      "Average before",
      over(sum(counted.map((own) => own.loss)), sum(counted.map((own) => own.insured))),
      "perMille",
    );
    sheet.put(
      row,
      "Premium",
      times(sheet.put(row, "Rate", least(most(average, low), high), "perMille"), insured),
    );
  });
  return [sheet.table(), given.table()];
}
