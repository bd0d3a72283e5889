// From the form's values to the core's results.

import type { Answer, Job } from "../calculator.ts";
import { inputError } from "../core/instance.ts";
import type {
  BurningCost,
  CountsTable,
  Family,
  History,
  Interval,
  Programme,
  TailStudy,
  Terms,
  Treaty,
} from "../core/types.ts";
import { readCountSpread } from "../form/counts.ts";
import type { Inputs } from "../form/inputs.ts";
import { readLoading } from "../form/loading.ts";
import { readSeverity } from "../form/severity.ts";
import { LAYERS } from "./form.ts";
import { answer } from "./report.ts";

/** All that the report is written from. */
export interface Pricing {
  study: TailStudy;
  layers: Terms[];
  /** The layer that the charts describe. */
  shown: number;
  programme: Programme;
  burn: BurningCost;
  interval?: Interval;
}

interface Evidence {
  history?: History;
  table?: CountsTable;
}

function readEvidence({ inputs, table, optionalTable }: Job): Evidence {
  if (inputs.choice("basis") === "counts") {
    const counts = table("counts");
    return {
      table: {
        points: counts.column("amount"),
        counts: counts.column("count"),
        years: inputs.number("countsYears"),
      },
    };
  }
  if (inputs.choice("basis") !== "claims") return {};
  const [claims, byYear] = [table("claims"), optionalTable("byYear")];
  const numbers = [
    "years",
    "lastYear",
    "policyLimit",
    "indexRate",
    "nextExposure",
    "reportingThreshold",
  ];
  return {
    history: {
      ...Object.fromEntries(numbers.map((key) => [key, inputs.optional(key)])),
      claims: claims.column("amount"),
      times: claims.sparse("year"),
      byYear: byYear && {
        years: byYear.column("year"),
        index: byYear.sparse("index"),
        exposure: byYear.sparse("weight"),
      },
    },
  };
}

function studyTail({ core, inputs, remember }: Job, { history, table }: Evidence): TailStudy {
  const family = inputs.choice<Family | "best">("family");
  const choice = {
    family: family === "best" ? undefined : family,
    extrapolable: inputs.optional("extrapolateTo") !== undefined,
  };
  if (table)
    return core.studyCounts({ table, threshold: inputs.optional("countsThreshold"), choice });
  if (!history)
    return core.studyParameters({ severity: readSeverity(inputs), count: inputs.number("count") });
  const threshold = inputs.number("threshold");
  const { claims, times, byYear, ...settings } = history;
  return remember([settings, threshold, choice], () =>
    core.studyClaims({ history, threshold, choice }),
  );
}

function readLayer(inputs: Inputs, place: number): Terms {
  const key = (name: string) => LAYERS.key(place, name);
  const factor = inputs.optional(key("swingFactor"));
  return {
    attachment: inputs.number(key("attachment")),
    limit: inputs.optional(key("limit")),
    aggregateDeductible: inputs.optional(key("aggregateDeductible")),
    aggregateLimit: inputs.optional(key("aggregateLimit")),
    reinstatements: readReinstatements(inputs, key("reinstatements"), key("reinstatementRates")),
    swing:
      factor === undefined
        ? undefined
        : {
            factor,
            minimum: inputs.optional(key("swingMinimum")),
            maximum: inputs.optional(key("swingMaximum")),
          },
  };
}

/** A rate for each reinstatement, from their number and from one rate for all or one for each. */
function readReinstatements(
  inputs: Inputs,
  countKey: string,
  ratesKey: string,
): number[] | undefined {
  const rates = inputs.list(ratesKey);
  if (inputs.optional(countKey) === undefined) {
    if (rates.length > 0) throw inputError(countKey, "needs a number, as there are rates for them");
    return undefined;
  }
  const count = inputs.whole(countKey, 0, 100);
  if (rates.length > 1 && rates.length !== count)
    throw inputError(ratesKey, `needs one rate for all, or ${count}: one for each`);
  return Array.from({ length: count }, (_, place) => rates[place] ?? rates[0] ?? 0);
}

/** Prices resamples a few at a time, so that progress shows and a newer request can take over. */
async function bootstrap(
  { core, inputs, progress }: Job,
  { evidence, yearlyCount }: TailStudy,
  treaty: Treaty,
): Promise<Interval | undefined> {
  const family = evidence?.fits[evidence.chosen]?.family;
  if (!evidence || !family) return undefined;
  const [total, seed] = [
    inputs.whole("resamples", 100, 100_000),
    inputs.whole("seed", 0, 2 ** 32 - 1),
  ];
  const { observations, years } = evidence;
  const losses: (number | null)[] = [];
  while (losses.length < total) {
    await progress("Resampling", losses.length / total);
    const count = Math.min(10, total - losses.length);
    losses.push(
      ...core.resampleLosses({
        observations,
        family,
        yearlyCount,
        years,
        treaty,
        seed,
        first: losses.length,
        count,
      }).losses,
    );
  }
  return core.resampleInterval({ losses, confidence: inputs.number("confidence") });
}

function readTreaty(inputs: Inputs): Treaty & { layers: Terms[] } {
  const layers: Terms[] = [];
  while (inputs.has(LAYERS.key(layers.length, "attachment")))
    layers.push(readLayer(inputs, layers.length));
  return {
    layers,
    ...readCountSpread(inputs),
    wageInflation: inputs.optional("wageInflation"),
    superimposedInflation: inputs.optional("superimposedInflation"),
    inflationYears: inputs.number("inflationYears"),
    extrapolateTo: inputs.optional("extrapolateTo"),
  };
}

export async function run(job: Job): Promise<Answer> {
  const { core, inputs } = job;
  const evidence = readEvidence(job);
  const study = studyTail(job, evidence);
  const treaty = readTreaty(inputs);
  const shown = Number(inputs.choice("shown") || 1) - 1;
  const growth = [inputs.optional("claimsGrowth"), inputs.optional("meanExcessGrowth")];
  const programme = core.priceProgramme({
    severity: study.severity,
    count: study.yearlyCount,
    treaty,
    shown,
    loading: {
      ...readLoading(inputs),
      expenses: inputs.optional("expenses"),
      brokerage: inputs.optional("brokerage"),
      subjectPremium: inputs.optional("subjectPremium"),
    },
    alternatives: study.evidence?.fits.map((fit) => fit.severity) ?? [],
    largest: study.evidence?.largest,
    policyLimit: inputs.optional("policyLimit"),
    observedGrowth: growth.some((rate) => rate !== undefined)
      ? [inputs.number("claimsGrowth"), inputs.number("meanExcessGrowth")]
      : undefined,
  });
  const burn = core.burningCost({
    ...evidence,
    layers: treaty.layers,
    inflation: programme.inflation,
  });
  const pricing: Pricing = { study, layers: treaty.layers, shown, programme, burn };
  if (!inputs.on("bootstrap")) return answer(pricing, job);
  job.publish(answer(pricing, job));
  return answer({ ...pricing, interval: await bootstrap(job, study, treaty) }, job);
}
