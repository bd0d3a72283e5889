// The workbook's formulas for Class rates.

import type { ClassRate, ClassRating, RegressionRates, ReportTable } from "../../core/types.ts";
import { say } from "../../shared/format.ts";
import { minus, over, plus, Sheet, Steps, type Term, times } from "../../shared/report/audit.ts";

const blend = (credibility: Term, own: Term, other: Term): Term =>
  plus(times(credibility, own), times(minus(1, credibility), other));

export function audit({
  classes,
  groups,
  collectiveMean,
  withinVariance,
  betweenVariance,
}: ClassRating): ReportTable[] {
  const [given, sheet, above] = [
    new Steps("Parameters"),
    new Sheet("Formulas"),
    new Sheet("Groups"),
  ];
  const mean = given.fitted("Collective rate", collectiveMean, "number");
  const [within, between] = [
    given.fitted("Variance by chance", withinVariance, "number"),
    given.fitted("Variance between classes", betweenVariance, "number"),
  ];
  const groupRate = (group: ClassRate, row: number): [unknown, Term] => {
    above.text(row, "Group", String(group.name));
    const [own, credibility] = [
      above.put(row, "Own rate", group.mean ?? 0, "number", "fitted"),
      above.put(row, "Credibility Z", group.credibility, "share", "fitted"),
    ];
    return [
      group.name,
      above.put(row, "Credibility rate", blend(credibility, own, mean), "number"),
    ];
  };
  const groupRates = new Map(groups.map(groupRate));
  classes.forEach((rate, row) => {
    sheet.text(
      row,
      "Class",
      rate.group === undefined ? String(rate.name) : `${rate.name}, ${rate.group}`,
    );
    const [weight, own] = [
      sheet.put(row, "Weight", rate.weight, "number", "input"),
      sheet.put(row, "Own rate", rate.mean ?? 0, "number", "input"),
    ];
    const earned = times(weight, between);
    const credibility = sheet.put(
      row,
      "Credibility Z",
      earned.value > 0 ? over(earned, plus(earned, within)) : 0,
      "share",
    );
    sheet.put(
      row,
      "Credibility rate",
      blend(credibility, own, groupRates.get(rate.group) ?? mean),
      "number",
    );
  });
  return [sheet, given, ...(groups.length > 0 ? [above] : [])].map((each) => each.table());
}

export function trendAudit({ classes, at }: RegressionRates): ReportTable[] {
  const [given, sheet] = [new Steps("Parameters"), new Sheet("Formulas")];
  const time = given.input("Project to", at, "number");
  classes.forEach((rate, row) => {
    sheet.text(row, "Class", String(rate.name));
    const [level, slope] = [
      sheet.put(
        row,
        say("classes.audit.rateAt", { period: at }),
        rate.estimate,
        "number",
        "fitted",
      ),
      sheet.put(row, "Change a period", rate.slope, "number", "fitted"),
    ];
    sheet.put(row, "Projected rate", plus(level, times(slope, minus(time, at))), "number");
  });
  return [sheet.table(), given.table()];
}
