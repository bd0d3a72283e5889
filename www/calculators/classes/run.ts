// From the table to the core's results.

import type { ClassRate, Estimator, Role } from "../../core/types.ts";
import type { Answer, Data, Job } from "../../shared/calculator.ts";
import { answer } from "./report.ts";

/** The core knows a class by its place among the names. */
function withNames(rates: ClassRate[], data: Data, role: Role): ClassRate[] {
  const [names, groups] = [data.names(role), data.names("group")];
  return rates.map((rate) => ({
    ...rate,
    name: names[Number(rate.name)] ?? "",
    group: rate.group === undefined ? undefined : groups[Number(rate.group)],
  }));
}

export function run({ core, inputs, format, table }: Job): Answer {
  const data = table("experience");
  const column = (role: Role) => (data.has(role) ? data.column(role) : undefined);
  const estimator = inputs.choice<Estimator>("estimator") || "standard";
  const rating = core.rateClasses({
    classes: data.column("class"),
    groups: column("group"),
    values: column("ratio"),
    totals: column("total"),
    weights: column("exposure"),
    estimator,
  });
  const [classes, groups] = [
    withNames(rating.classes, data, "class"),
    withNames(rating.groups, data, "group"),
  ];
  return answer({ ...rating, classes, groups }, estimator, inputs.choice("unit"), format);
}
