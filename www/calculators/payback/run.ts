// From the form's values to the core's results.

import type { LossFigures, PastLosses, PayBackCover } from "../../core/types.ts";
import { readLoading } from "../../shared/form/loading.ts";
import type { Answer, Job } from "./keys.ts";
import { answer } from "./report.ts";

function readLosses({ inputs, table }: Job): PastLosses {
  const losses = table("losses");
  const family = inputs.choice("fittedFamily");
  return {
    times: losses.column(losses.has("date") ? "date" : "year"),
    yearsOnly: !losses.has("date") && Array.from(losses.column("year")).every(Number.isInteger),
    amounts: losses.column("amount"),
    attachment: inputs.optional("attachment"),
    limit: inputs.optional("layerLimit"),
    from: inputs.optional("from"),
    until: inputs.optional("until"),
    family: family === "suggested" ? undefined : family,
    confidence: inputs.number("confidence"),
  };
}

function readFigures({ inputs }: Job): LossFigures {
  return {
    ...inputs.given("lossSd", "limit", "period", "quotedPremium", "quotedRate"),
    meanLoss: inputs.number("meanLoss"),
    family: inputs.choice("waitingTime.family"),
    cv: inputs.optional("waitingTime.cv"),
  };
}

export function run(job: Job): Answer {
  const { core, inputs } = job;
  const { principle, factor } = readLoading(inputs);
  const cover: PayBackCover = {
    ...(inputs.choice("basis") === "losses"
      ? { losses: readLosses(job) }
      : { figures: readFigures(job) }),
    ...inputs.given("start", "quietYears"),
    term: inputs.number("term"),
    principle,
    loading: factor,
  };
  return answer(
    { cover, price: core.pricePayBack(cover), curves: core.payBackCurves(cover) },
    job.format,
  );
}
