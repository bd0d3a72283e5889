// The workbook's formulas for Business interruption.

import type { ReportTable, SiteCover, SitePrice } from "../../core/types.ts";
import { over, plus, Steps, times } from "../../shared/report/audit.ts";

export function audit(cover: SiteCover, { site, damage }: SitePrice): ReportTable[] {
  const sheet = new Steps("Formulas");
  sheet.column = "Site";
  const [insured, eml] = [
    sheet.input("Sum insured", cover.sumInsured),
    sheet.input("EML", cover.eml ?? damage?.eml ?? 1, "rate"),
  ];
  const location = sheet.input("Location factor", cover.locationFactor ?? 1, "number");
  const loading = sheet.input("Catastrophe loading", cover.catastropheLoading ?? 0, "rate");
  const premiums = site.perils.map((peril, place) => {
    sheet.column = `${place + 1}: ${peril.name}`;
    const frequency = sheet.input("Frequency", peril.frequency, "rate");
    // Under a loss limit, the severity is an integral.
    const severity =
      cover.lossLimit === undefined
        ? sheet.formula(
            "Severity",
            times(
              insured,
              eml,
              sheet.input(
                "Damage ratio",
                cover.perils[place]?.damageRatio ?? damage?.mean ?? 1,
                "rate",
              ),
              sheet.fitted("Years paid", peril.paidTime, "number"),
            ),
          )
        : sheet.fitted("Severity", peril.severity);
    const premium = sheet.formula("Peril's premium", times(frequency, severity, location));
    return peril.covered ? premium : undefined;
  });
  sheet.column = "Site";
  const premium = sheet.formula("Risk premium", times(plus(0, ...premiums), plus(1, loading)));
  sheet.formula("Rate", over(premium, insured), "perMille");
  return [sheet.table()];
}
