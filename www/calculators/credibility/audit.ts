// The workbook's formulas for Credibility.

import type {
  CredibilityPrice,
  Portfolio,
  ReportTable,
  SequentialInput,
  SequentialTest,
} from "../../core/types.ts";
import {
  least,
  ln,
  minus,
  over,
  plus,
  power,
  root,
  Sheet,
  Steps,
  sum,
  type Term,
  times,
} from "../../shared/report/audit.ts";

/** The claims for each unit of exposure. A cap is at the prices of the year to rate, so capped claims are not indexed anew. */
function costByYear(
  { history, cap }: Portfolio,
  { years }: CredibilityPrice,
  steps: Steps,
  sheet: Sheet,
): Term {
  const byPremium = !Array.from(history?.exposures ?? []).some(Boolean);
  const inflation =
    cap === undefined ? steps.input("Inflation", history?.inflation ?? 0, "rate") : undefined;
  const target =
    inflation &&
    steps.input("Year to rate", history?.ratedYear ?? (years.at(-1)?.year ?? 0) + 1, "year");
  const rows = years.map((year, row) => {
    const label = sheet.put(row, "Year", year.year, "year");
    const index = sheet.put(
      row,
      "Index",
      inflation && target ? power(plus(1, inflation), minus(target, label)) : year.index,
      "number",
      inflation ? undefined : "fitted",
    );
    const volume = sheet.put(
      row,
      byPremium ? "Premium" : "Exposure",
      (year.exposure ?? 0) / (byPremium ? year.index : 1),
      "number",
      "input",
    );
    const claims = sheet.put(
      row,
      cap === undefined ? "Claims" : "Capped claims",
      year.capped / year.index,
      "amount",
      "input",
    );
    return {
      volume: byPremium ? sheet.put(row, "Indexed premium", times(volume, index)) : volume,
      claims: sheet.put(row, "Indexed claims", times(claims, index)),
    };
  });
  return steps.formula(
    "Claims for each unit",
    over(sum(rows.map(({ claims }) => claims)), sum(rows.map(({ volume }) => volume))),
    "number",
  );
}

export function audit(input: Portfolio, price: CredibilityPrice): ReportTable[] {
  const [steps, years] = [new Steps("Formulas"), new Sheet("Years")];
  const { plainStandard, observedPremium, largeCharge = 0 } = price;
  const standard =
    plainStandard === undefined
      ? steps.input("Standard in claims", price.standardClaims, "whole")
      : steps.formula(
          "Standard in claims",
          times(
            steps.fitted("Claims needed if all were equal", plainStandard, "whole"),
            plus(
              steps.input("Dispersion", input.figures?.dispersion ?? 1, "number"),
              power(steps.input("Claim-size variation", price.severityCv, "number"), 2),
            ),
          ),
          "whole",
        );
  const credibility = steps.formula(
    "Credibility Z",
    least(1, root(over(steps.input("Claims observed", price.claims, "whole"), standard))),
    "share",
  );
  const prior = input.figures?.priorPremium;
  if (prior !== undefined && observedPremium !== undefined) {
    const [tariff, share] = [
      steps.input("Tariff premium", prior, "number"),
      steps.input("Of which for claims", input.lossRatio ?? 1, "rate"),
    ];
    const risk = steps.formula("Tariff's risk premium", times(tariff, share), "number");
    const cost = price.years[0]?.exposure
      ? costByYear(input, price, steps, years)
      : steps.input("Claims for each unit", observedPremium - largeCharge, "number");
    const charge =
      price.capping &&
      times(steps.input("Charge for large claims", price.capping.charge, "rate"), risk);
    const observed = steps.formula("Observed premium", plus(cost, charge), "number");
    const premium = steps.formula(
      "New premium",
      over(plus(times(credibility, observed), times(minus(1, credibility), risk)), share),
      "number",
    );
    steps.formula("Change of tariff", minus(over(premium, tariff), 1), "change");
  }
  return [steps, ...(years.length > 0 ? [years] : [])].map((sheet) => sheet.table());
}

export function sequentialAudit(
  input: SequentialInput,
  { steps }: SequentialTest,
  name: (row: number) => string,
): ReportTable[] {
  const [given, sheet] = [new Steps("Parameters"), new Sheet("Formulas")];
  const [tariff, other] = [
    given.input("Tariff frequency", input.frequency, "rate"),
    given.input("Alternative frequency", input.alternative, "rate"),
  ];
  const dispersion = given.input("Dispersion", input.dispersion ?? 1, "number");
  const [change, keep] = [
    given.input("Risk of a wrong change", input.wrongChange, "rate"),
    given.input("Risk of a wrong keep", input.wrongKeep, "rate"),
  ];
  given.formula("Change at or above", ln(over(minus(1, keep), change)), "score");
  given.formula("Keep at or below", ln(over(keep, minus(1, change))), "score");
  steps.forEach((step, row) => {
    sheet.text(row, "Period", name(row));
    const [claims, exposure] = [
      sheet.put(row, "Claims so far", step.claims, "whole", "input"),
      sheet.put(row, "Exposure so far", step.expected / input.frequency, "number", "input"),
    ];
    sheet.put(
      row,
      "Log likelihood ratio",
      over(
        minus(times(claims, ln(over(other, tariff))), times(exposure, minus(other, tariff))),
        dispersion,
      ),
      "score",
    );
  });
  return [sheet.table(), given.table()];
}
