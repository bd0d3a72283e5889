// From the form's values to the core's results.

import type { Design, Frequency, RefundScheme, Severity, Sharing } from "../../core/types.ts";
import { readHistory } from "../../shared/data/history.ts";
import { readCountSpread } from "../../shared/form/counts.ts";
import { readSeverity } from "../../shared/form/severity.ts";
import { averageAudit, clauseAudit, shareAudit } from "./audit.ts";
import { averageAnswer } from "./average-report.ts";
import type { Answer, Inputs, Job, Key } from "./keys.ts";
import { clauseAnswer } from "./report.ts";
import { type Shared, shareAnswer } from "./share-report.ts";

function readDesign(inputs: Inputs): Design {
  const kind = inputs.choice("design");
  const own: Record<Design["kind"], Key[]> = {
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

function readSharing(inputs: Inputs): Sharing {
  const [lossRatios, commissions] = [inputs.list("slideRatios"), inputs.list("slideCommissions")];
  const share = inputs.optional("share");
  const hasCorridor =
    (inputs.optional("corridorFrom") ?? inputs.optional("corridorTo")) !== undefined;
  return {
    limit: inputs.optional("claimCap"),
    years: inputs.optional("accountYears"),
    settlement: inputs.choice("settlement") === "carryForward" ? "carryForward" : "pooled",
    costs: inputs.optional("ownCosts") ?? inputs.optional("clauseExpenses"),
    refund:
      share === undefined ? undefined : { share, expenses: inputs.optional("clauseExpenses") },
    slide: lossRatios.length + commissions.length > 0 ? { lossRatios, commissions } : undefined,
    corridor: hasCorridor
      ? {
          from: inputs.number("corridorFrom"),
          to: inputs.number("corridorTo"),
          share: inputs.optional("corridorShare") ?? 1,
        }
      : undefined,
  };
}

function readFrequency(inputs: Inputs): Frequency {
  const [mean, { shape, trials }] = [inputs.number("claims"), readCountSpread(inputs)];
  if (shape !== undefined) return { family: "negativeBinomial", mean, shape };
  return trials
    ? { family: "binomial", trials, probability: mean / trials }
    : { family: "poisson", mean };
}

function withAudit(shared: Shared, format: Job["format"]): Answer {
  return { ...shareAnswer(shared, format), audit: () => shareAudit(shared) };
}

export function run(job: Job): Answer {
  const { core, inputs, format, table } = job;
  if (inputs.choice("mode") === "scheme") {
    const [history, terms] = [readHistory(job, "schemeClaims"), readSharing(inputs)];
    const past = core.priceScheme({
      history,
      terms,
      premium: inputs.optional("premium"),
      countSpread: readCountSpread(inputs),
    });
    return withAudit(
      { terms, past, history, premium: past.premium, expected: past.expected },
      format,
    );
  }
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
    return {
      ...averageAnswer(average, floor, cap, format),
      audit: () => averageAudit(average, floor, cap, inputs.optional("window")),
    };
  }
  const severity: Severity =
    inputs.choice("sizes") === "varied"
      ? readSeverity(inputs)
      : { family: "discrete", values: [inputs.number("claimSize")], probabilities: [1] };
  if (inputs.choice("mode") === "figures") {
    const [terms, premium] = [readSharing(inputs), inputs.number("premium")];
    const expected = core.profitShare({
      ...terms,
      premium,
      severity,
      frequency: readFrequency(inputs),
    });
    return withAudit({ terms, premium, expected }, format);
  }
  const scheme: RefundScheme = {
    ...inputs.given("swing", "probability", "betaMargin", "heterogeneity", "actualLoss"),
    claims: inputs.number("claims"),
    countSpread: readCountSpread(inputs),
    severity,
    method: inputs.choice("method"),
    loading: inputs.number("loading"),
    design: readDesign(inputs),
  };
  const price = core.priceRefund(scheme);
  return {
    ...clauseAnswer(scheme, price, core.refundCurves(scheme), format),
    audit: () => clauseAudit(price, scheme.actualLoss),
  };
}
