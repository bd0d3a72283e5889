// The workbook's formulas for Pay-back.

import type { PayBackCover, PayBackPrice, ReportTable } from "../../core/types.ts";
import { loadingOf, over, plus, Steps, times } from "../../shared/report/audit.ts";

export function audit(
  { term, principle, loading = 0, figures, losses }: PayBackCover,
  price: PayBackPrice,
): ReportTable[] {
  const sheet = new Steps("Formulas");
  const { history, net, thisTerm } = price;
  const years = sheet.input("Term", term, "number");
  const mean = sheet.input("Mean loss", price.meanLoss);
  const period = history
    ? sheet.formula(
        "Pay-back period",
        over(
          sheet.input("Years observed", history.years, "number"),
          sheet.input("Losses that count", history.counted, "whole"),
        ),
        "number",
      )
    : sheet.input("Pay-back period", price.waitingTime.mean, "number");
  const loss = sheet.formula("Net premium", over(times(years, mean), period));
  const deviation = sheet.fitted("Standard deviation", Math.sqrt(net.variance));
  const premium = sheet.formula(
    "Loaded premium",
    plus(
      loss,
      loadingOf(principle, sheet.input("Loading factor", loading, "number"), loss, deviation),
    ),
  );
  const limit = figures ? (figures.limit ?? figures.meanLoss) : losses?.limit;
  if (limit)
    sheet.formula("Rate on line", over(premium, times(sheet.input("Limit", limit), years)), "rate");
  if (thisTerm) sheet.fitted("Loaded premium for this term", thisTerm.premium);
  return [sheet.table()];
}
