// From the table to the core's results.

import type { Answer, Data, Job } from "../calculator.ts";
import type { ClassRate, Estimator, Role } from "../core/types.ts";
import { answer, type Rating } from "./report.ts";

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
  const rows = {
    classes: data.column("class"),
    values: column("ratio"),
    totals: column("total"),
    weights: column("weight"),
  };
  let rating: Rating;
  if (data.has("group")) {
    const rates = core.hierarchicalCredibility({ ...rows, groups: data.column("group") });
    rating = {
      ...rates,
      betweenVariance: rates.classVariance,
      groups: withNames(rates.groups, data, "group"),
      estimators: [],
    };
  } else {
    const chosen = inputs.choice<Estimator>("estimator") || "standard";
    const rates = core.buhlmannStraub({ ...rows, estimator: chosen });
    const all: Estimator[] = ["standard", "iterative", "menn"];
    const estimators = all.map((estimator) => ({
      estimator,
      chosen: estimator === chosen,
      ...(estimator === chosen ? rates : core.buhlmannStraub({ ...rows, estimator })),
    }));
    rating = { ...rates, groups: [], estimators };
  }
  return answer(
    { ...rating, classes: withNames(rating.classes, data, "class") },
    inputs.choice("unit"),
    format,
  );
}
