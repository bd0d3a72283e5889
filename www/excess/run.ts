// From the form's values to the core's results.

import type { Answer, Job } from "../calculator.ts";
import type {
  BurningCost,
  CountsTable,
  Family,
  History,
  Programme,
  TailStudy,
  Terms,
  Treaty,
} from "../core/types.ts";
import { readCountSpread } from "../form/counts.ts";
import type { Inputs } from "../form/inputs.ts";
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
  return { attachment: inputs.number(key("attachment")), limit: inputs.optional(key("limit")) };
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
      principle: inputs.choice("principle"),
      factor: inputs.optional("varianceLoading") ?? inputs.number("loading"),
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
  return answer(pricing, job);
}
