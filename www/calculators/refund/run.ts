// From the form's values to the core's results.

import type { Design, Method, RefundScheme, Severity } from "../../core/types.ts";
import type { Answer, Job } from "../../shared/calculator.ts";
import { readCountSpread } from "../../shared/form/counts.ts";
import type { Inputs } from "../../shared/form/inputs.ts";
import { readSeverity } from "../../shared/form/severity.ts";
import { averageAnswer } from "./average-report.ts";
import { clauseAnswer } from "./report.ts";

function readDesign(inputs: Inputs): Design {
  const kind = inputs.choice<Design["kind"]>("design");
  const own = {
    fixed: ["alpha", "beta"],
    givenAlpha: ["alpha"],
    givenBeta: ["beta"],
    stable: ["swing", "probability"],
    uniform: [],
    tangent: ["betaMargin"],
  };
  return {
    kind,
    ...Object.fromEntries(own[kind].map((key) => [key, inputs.optional(key)])),
  } as Design;
}

export function run({ core, inputs, format, table }: Job): Answer {
  if (inputs.choice("mode") === "average") {
    const history = table("history");
    const [floor, cap] = [inputs.number("floor"), inputs.number("cap")];
    const average = core.movingAverageRate({
      years: history.column("year"),
      losses: history.column("total"),
      sumsInsured: history.column("sumInsured"),
      floor,
      cap,
      window: inputs.optional("window"),
      nextSumInsured: inputs.optional("nextSumInsured"),
    });
    return averageAnswer(average, floor, cap, format);
  }
  const severity: Severity =
    inputs.choice("sizes") === "varied"
      ? readSeverity(inputs)
      : { family: "discrete", values: [inputs.number("claimSize")], probabilities: [1] };
  const scheme: RefundScheme = {
    ...inputs.given("swing", "probability", "betaMargin", "heterogeneity", "actualLoss"),
    claims: inputs.number("claims"),
    countSpread: readCountSpread(inputs),
    severity,
    method: inputs.choice<Method>("method"),
    loading: inputs.number("loading"),
    design: readDesign(inputs),
  };
  return clauseAnswer(scheme, core.priceRefund(scheme), core.refundCurves(scheme), format);
}
