// From the table to the core's results.

import { inputError } from "../../core/message.ts";
import type { ClassRate, Role } from "../../core/types.ts";
import type { Data } from "../../shared/calculator.ts";
import { refusalOf } from "../../shared/messages/index.ts";
import type { Answer, Job } from "./keys.ts";
import { answer } from "./report.ts";
import { trendAnswer } from "./trend-report.ts";

/** The core knows a class by its place among the names. */
function withNames(rates: ClassRate[], data: Data, role: Role): ClassRate[] {
  const [names, groups] = [data.names(role), data.names("group")];
  return rates.map((rate) => ({
    ...rate,
    name: names[Number(rate.name)] ?? "",
    group: rate.group === undefined ? undefined : groups[Number(rate.group)],
  }));
}

function columns(data: Data) {
  const column = (role: Role) => (data.has(role) ? data.column(role) : undefined);
  return { values: column("ratio"), totals: column("total"), weights: column("exposure") };
}

/** A class of one group is another than its namesake in the next. */
function withTrend({ core, inputs, format }: Job, data: Data): Answer {
  if (!data.has("period")) throw inputError(refusalOf("trend", "needs-periods"));
  const label = (role: Role, row: number) => data.names(role)[data.sparse(role)[row] ?? -1] ?? "";
  const each = (name: (row: number) => string) => Array.from(data.rows, (_, row) => name(row));
  const rates = core.regressionCredibility({
    ...columns(data),
    classes: each((row) =>
      data.has("group") ? `${label("class", row)}, ${label("group", row)}` : label("class", row),
    ),
    periods: each((row) => label("period", row)),
    at: inputs.optional("projectTo"),
  });
  return trendAnswer(rates, inputs.choice("unit"), format);
}

export function run(job: Job): Answer {
  const { core, inputs, format, table } = job;
  const data = table("experience");
  if (inputs.on("trend")) return withTrend(job, data);
  const estimator = inputs.choice("estimator") || "standard";
  const rating = core.rateClasses({
    classes: data.column("class"),
    groups: data.has("group") ? data.column("group") : undefined,
    ...columns(data),
    estimator,
  });
  const [classes, groups] = [
    withNames(rating.classes, data, "class"),
    withNames(rating.groups, data, "group"),
  ];
  return answer({ ...rating, classes, groups }, estimator, inputs.choice("unit"), format);
}
