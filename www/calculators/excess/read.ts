// From the form's values to the input of `priceTreaty`.

import { inputError } from "../../core/message.ts";
import type { Experience, Layer, LimitProfile, TreatyInput } from "../../core/types.ts";
import type { Data } from "../../shared/calculator.ts";
import { readCountSpread } from "../../shared/form/counts.ts";
import { readLoading } from "../../shared/form/loading.ts";
import { readSeverity } from "../../shared/form/severity.ts";
import { readIndexing } from "../../shared/legacy/index-to.ts";
import { refusalOf } from "../../shared/messages/index.ts";
import { numbersIn } from "./form.ts";
import type { Inputs, Job } from "./keys.ts";
import { LAYERS } from "./layers-form.ts";
import { layerOf } from "./terms.ts";

/** What claims and counts have in common: the tail that they are priced on. */
function readTail(inputs: Inputs): Pick<Experience, "family" | "market" | "severity"> {
  const family = inputs.choice("family");
  if (family === "market") return { severity: readSeverity(inputs) };
  const alpha = inputs.optional("marketAlpha");
  return {
    family,
    market: alpha === undefined ? undefined : { alpha, claims: inputs.number("marketClaims") },
  };
}

/** The places in the list of the claims whose rows are left out. */
function leftOutClaims(inputs: Inputs, { rows }: Data): number[] {
  return numbersIn(inputs.choice("leftOutRows")).map((row) => {
    const place = Array.prototype.indexOf.call(rows, Number(row));
    if (place >= 0) return place;
    throw inputError(
      refusalOf("leftOutRows", "no-such-row", {
        row: Number(row),
      }),
    );
  });
}

/** The shares that are typed over the pattern of development, by age. */
function typedShares(inputs: Inputs): (number | null)[] {
  const shares: (number | null)[] = [];
  while (inputs.has(`age${shares.length + 1}.reported`))
    shares.push(inputs.optional(`age${shares.length + 1}.reported`) ?? null);
  return shares;
}

function readLimits(inputs: Inputs): LimitProfile | undefined {
  const [limits, shares] = [inputs.list("nextLimits"), inputs.list("nextLimitShares")];
  const rest = shares.reduce((left, share) => left - share, 1);
  if (limits.length === 0) return undefined;
  return rest > 1e-9 && limits.length === shares.length
    ? { limits: [...limits, Infinity], shares: [...shares, rest] }
    : { limits, shares };
}

function readExperience({ inputs, table, optionalTable }: Job): Experience {
  const [claims, byYear] = [table("claims"), optionalTable("byYear")];

  return {
    ...inputs.given("threshold", "from", "years", "policyLimit", "reportingThreshold"),
    policyLimits: claims.sparse("limit"),
    leftOutYears: inputs.list("leftOutYears"),
    claims: claims.column("amount"),
    times: claims.sparse("year"),
    ...readIndexing(inputs, inputs.optional("to")),
    byYear: byYear && {
      years: byYear.column("year"),
      index: byYear.sparse("index"),
      premium: byYear.sparse("premium"),
      exposure: byYear.sparse("exposure"),
    },

    leftOutClaims: leftOutClaims(inputs, claims),
    valuations: inputs.has("develop") ? claims.valuations : [],
    develop: inputs.on("develop"),
    reportedPattern: inputs.list("reportedPattern"),
    reportedByAge: typedShares(inputs),
    ...readTail(inputs),
  };
}

function readEvidence(job: Job): Pick<TreatyInput, "experience" | "counts" | "parameters"> {
  const { inputs, table } = job;
  switch (inputs.choice("basis")) {
    case "claims":
      return { experience: readExperience(job) };
    case "profile":
      return {};
    case "counts":
      return {
        counts: {
          points: table("counts").column("amount"),
          counts: table("counts").column("count"),
          years: inputs.number("countsYears"),
          threshold: inputs.optional("countsThreshold"),
          ...readTail(inputs),
        },
      };
    default:
      return {
        parameters: {
          severity: readSeverity(inputs),
          frequency: { family: "poisson", mean: inputs.number("count") },
        },
      };
  }
}

export function readTreaty(job: Job): TreatyInput {
  const { inputs } = job;
  const layers: Layer[] = [];
  while (inputs.has(LAYERS.key(layers.length, "attachment")))
    layers.push(layerOf((name) => inputs.list(LAYERS.key(layers.length, name))));
  const clause = inputs.choice("indexClause");
  const estimatesSpread = inputs.choice("frequency.family") === "estimated";
  const sawGrowth =
    (inputs.optional("claimsGrowth") ?? inputs.optional("meanExcessGrowth")) !== undefined;
  return {
    ...readEvidence(job),
    ...inputs.given(
      "treatyYear",
      "subjectPremium",
      "extrapolateTo",
      "premiumInflation",
      "interest",
      "largestPossibleClaim",
    ),
    superimposedInflation: inputs.optional("superimposed"),
    rateChanges: inputs.list("rateChanges"),
    paymentPattern: inputs.list("paymentPattern"),
    indexClause:
      clause === "none"
        ? undefined
        : {
            kind: clause,
            growth: inputs.number("clauseGrowth"),
            margin: inputs.optional("clauseMargin"),
          },
    layers,
    inflation: inputs.optional("indexRate"),
    furtherInflation: {
      wages: inputs.optional("wageInflation"),
      superimposed: inputs.optional("superimposedInflation"),
      years: inputs.optional("inflationYears") ?? 0,
    },
    exposure: inputs.optional("nextExposure"),
    countSpread: estimatesSpread ? undefined : readCountSpread(inputs),
    limitProfile: readLimits(inputs),
    estimate: {
      threshold: true,
      reportingThreshold: inputs.on("estimate"),
      countSpread: estimatesSpread,
      limitProfile: inputs.on("estimate"),
    },
    loading: { ...readLoading(inputs), ...inputs.given("expenses", "brokerage") },
    observedGrowth: sawGrowth
      ? { claims: inputs.number("claimsGrowth"), meanExcess: inputs.number("meanExcessGrowth") }
      : undefined,
  };
}
