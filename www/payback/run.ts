// From the form's values to the core's results.

import type { Answer, Job } from "../calculator.ts";
import { inputError } from "../core/instance.ts";
import type {
  LossHistory,
  PayBackInput,
  PayBackPeriod,
  PayBackStudy,
  Principle,
  WaitFamily,
} from "../core/types.ts";
import { readLoading } from "../form/loading.ts";
import { LOADING_NAMES } from "./form.ts";
import { answer } from "./report.ts";

/** All that the report is written from. */
export interface Pricing {
  input: PayBackInput;
  study: PayBackStudy;
  principle: Principle;
  /** What the rate on line refers to. */
  limit: number | undefined;
  history?: LossHistory;
  implied?: PayBackPeriod;
}

type Basis = Omit<Pricing, "study" | "principle">;
type Common = Pick<
  PayBackInput,
  "term" | "start" | "quietYears" | "loading" | "varianceLoading" | "deviationLoading"
>;

function fromLosses({ core, inputs, table }: Job, common: Common): Basis {
  const losses = table("losses");
  const family = inputs.choice<WaitFamily | "suggested">("fittedFamily");
  const limit = inputs.optional("layerLimit");
  const history = core.studyLossHistory({
    times: losses.column("date"),
    amounts: losses.column("amount"),
    attachment: inputs.optional("attachment"),
    limit,
    from: inputs.optional("from"),
    until: inputs.optional("until"),
    family: family === "suggested" ? undefined : family,
    confidence: inputs.number("confidence"),
  });
  const { meanLoss, lossSd, period, cv } = history;
  const quietYears = common.quietYears ?? (history.quietYears || undefined);
  return {
    history,
    limit,
    input: {
      ...common,
      quietYears,
      meanLoss,
      lossSd,
      waitingTime: { family: history.family, mean: period, cv },
    },
  };
}

function fromFigures({ core, inputs }: Job, common: Common): Basis {
  const loss = { meanLoss: inputs.number("meanLoss"), lossSd: inputs.optional("lossSd") ?? 0 };
  const waits = {
    family: inputs.choice<WaitFamily>("waitingTime.family"),
    cv: inputs.optional("waitingTime.cv"),
  };
  const limit = inputs.optional("limit") ?? loss.meanLoss;
  if (limit < loss.meanLoss * (1 - 1e-6))
    throw inputError("limit", "must be at least the mean loss");
  let implied: PayBackPeriod | undefined;
  if (inputs.choice("basis") === "quote") {
    const { start, quietYears, ...terms } = common;
    const premium =
      inputs.optional("quotedPremium") ?? inputs.number("quotedRate") * limit * common.term;
    implied = core.payBackPeriod({ ...terms, ...loss, ...waits, premium });
  }
  return {
    limit,
    implied,
    input: {
      ...common,
      ...loss,
      waitingTime: { ...waits, mean: implied?.period ?? inputs.number("period") },
    },
  };
}

export function run(job: Job): Answer {
  const { core, inputs } = job;
  const { principle, factor } = readLoading(inputs);
  const common = {
    term: inputs.number("term"),
    start: inputs.optional("start"),
    quietYears: inputs.optional("quietYears"),
    [LOADING_NAMES[principle]]: factor,
  };
  const basis =
    inputs.choice("basis") === "losses" ? fromLosses(job, common) : fromFigures(job, common);
  return answer({ ...basis, principle, study: core.studyPayBack(basis.input) }, job.format);
}
