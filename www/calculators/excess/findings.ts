// What the user should know of a price: warnings by the money at stake, and what it takes for granted.

import type { TreatyPrice, Warning } from "../../core/types.ts";
import { when } from "../../shared/form/spec.ts";
import { say } from "../../shared/format.ts";
import { indexingWarnings } from "../../shared/legacy/index-to.ts";
import { exposureRemarks, scaleAction } from "./exposure.ts";
import { numbersIn } from "./form.ts";
import type { Action, Job, Key, Remark, Table } from "./keys.ts";
import type { Pricing } from "./pricing.ts";

/** The warnings that say how sure the price is, which its range shows too. Any other warning without an effect in money ranks first. */
const SLIGHT = [
  "few-claims",
  "below-listing",
  "beyond-data",
  "fit-on-edge",
  "terms-conflict",
  "infinite-variance",
  "programme-ends",
];

function stake({ code, values }: Warning): number {
  return values?.effect === undefined
    ? SLIGHT.includes(code)
      ? 0
      : Number.MAX_VALUE
    : Math.abs(Number(values.effect));
}

/** In a tower, a warning about a layer stands under that layer's number. */
function labelled(warning: Warning): Warning {
  const place = /^layers\.(\d+)/.exec(warning.field ?? "")?.[1];
  return place
    ? {
        ...warning,
        message: say("excess.warning.ofLayer", {
          layer: Number(place) + 1,
          warning: warning.message,
        }),
      }
    : warning;
}

/** The warning of claims below the reporting threshold names their rows in the file. */
function withRows(warning: Warning, { belowReporting }: TreatyPrice, job: Job): Warning {
  if (warning.code !== "below-listing") return warning;
  const rows = belowReporting.flatMap((place) => job.table("claims").rows[place] || []);
  const named = [...rows.slice(0, 12), ...when(rows.length > 12, "…")].join(", ");
  const values = { warning: warning.message, count: rows.length, rows: named };
  return rows.length > 0 ? { ...warning, message: say("excess.warning.rows", values) } : warning;
}

export function rankedWarnings({ price, interval, fit, bridge }: Pricing, job: Job): Warning[] {
  const all = [
    ...(price.layers.length > 1 ? price.warnings.map(labelled) : price.warnings),
    ...indexingWarnings(job.inputs, job.optionalTable("byYear")?.has("index") ?? false),
    ...(interval?.warnings ?? []),
    ...(typeof bridge === "object"
      ? bridge.warnings.filter(({ code }) => code === "claims-vanished")
      : []),
    ...(job.inputs.choice("curve") === "fitted" ? (fit?.warnings ?? []) : []),
  ];
  const isSized = all.some(({ code }) => code === "period-guessed");
  return all
    .filter(({ code }) => !isSized || code !== "part-years")
    .map((warning) => withRows(warning, price, job))
    .sort((a, b) => stake(b) - stake(a));
}

export function mend(
  { code, values = {} }: Warning,
  { price, treaty }: Pricing,
  { format }: Job,
): Action | undefined {
  const written = (name: string, digits = 3) => format.exact(Number(values[name]), digits);
  const setting = (label: string, texts: Action["texts"]): Action => ({
    label,
    texts,
    undoMessage: say("excess.mend.done"),
  });
  const leadingTo = (label: string, focus: Key | Table): Action => ({ label, texts: {}, focus });

  switch (code) {
    case "count-trend": {
      const kept = Array.from(treaty.experience?.leftOutYears ?? []);
      const earlier = price.years
        .map(({ year }) => year)
        .filter((year) => year < Number(values.from));
      return setting(say("excess.mend.yearsFrom", { year: Number(values.from) }), {
        leftOutYears: [...new Set([...earlier, ...kept])].join("; "),
      });
    }
    case "count-spread":
    case "same-day":
      return setting("Use the negative binomial", {
        "frequency.family": "negativeBinomial",
        "frequency.shape": written("shape"),
      });
    case "poor-fit":
    case "far-from-burning-cost":
    case "below-reporting":
    case "indexed-threshold":
    case "outgrown-threshold":
      return Number(values.advice) > price.threshold
        ? setting(
            "Raise the threshold",
            treaty.counts
              ? { countsThreshold: written("advice", 10) }
              : { threshold: written("advice", 10) },
          )
        : leadingTo("Change the family", "family");
    case "likely-limit":
      return values.larger === 0
        ? setting("Take it as the policy limit", { policyLimit: written("amount", 15) })
        : leadingTo("Choose a column of limits", "claims");
    case "methods-disagree":
      return scaleAction(Number(values.scale), format);
    case "profile-unused":
      return leadingTo("Enter a loss ratio", "lossRatio");
    case "undeveloped":
      return setting("Develop them", { develop: "on" });
    case "large-claims-grow":
      return leadingTo("Enter a superimposed inflation", "superimposed");
    case "below-listing":
      return leadingTo("Set the reporting threshold", "reportingThreshold");
    case "above-every-limit":
      return leadingTo("Enter next year's limits", "nextLimits");
    case "period-guessed":
    case "part-years":
    case "outside-period":
      return leadingTo("Set the period", "from");
    case "years-assumed":
      return leadingTo("Enter the years", "years");
    case "largest-possible-claim":
      return leadingTo("Enter it", "largestPossibleClaim");
    default:
      return undefined;
  }
}

/** The years and claims that the user has left out, each with its reason. */
function leftOut({ inputs, lastYear }: Job): Remark[] {
  const remark = (what: "year" | "row", number: number): Remark => {
    const key = `${what}${number}.reason` as const;
    const reason = inputs.choice(key).trim();
    return reason
      ? { text: say(`excess.leftOut.${what}.explained`, { number, reason }) }
      : {
          text: say(`excess.leftOut.${what}.unexplained`, { number }),
          action: { label: "Give one", texts: {}, focus: key },
        };
  };
  const rows = numbersIn(inputs.choice("leftOutRows"));
  return [
    ...inputs.list("leftOutYears").map((year) => remark("year", year)),
    ...rows.map((row) => remark("row", Number(row))),
    ...when<Remark>(rows.length === 0 && lastYear?.inputs.choice("leftOutRows"), {
      text: say("excess.leftOut.lapsed"),
    }),
  ];
}

/** Whether "The market's shape" still holds the fit that it started from. */
function isOwnShape({ price: { sample }, treaty }: Pricing): boolean {
  const given = (treaty.experience ?? treaty.counts)?.severity;
  return given?.family === "pareto" && Math.abs(given.alpha / (sample?.alpha ?? 0) - 1) < 0.005;
}

export function remarks(pricing: Pricing, job: Job): Remark[] {
  const [{ price, treaty }, { format, optionalTable }] = [pricing, job];
  const { maturity, total } = price;
  const young = maturity?.youngYears ?? [];
  const effect = (cause: "developed" | "young" | "indexClause", amount = 0) =>
    format.say(`excess.remark.${cause}.${amount < 0 ? "lowers" : "raises"}`, {
      amount: Math.abs(amount),
      years: young,
    });
  const [{ experience }, shape] = [treaty, price.countSpread?.shape];
  const isUnindexed =
    job.inputs.has("treatyYear") &&
    price.years.length > 1 &&
    treaty.inflation === undefined &&
    !optionalTable("byYear")?.has("index");
  return [
    ...leftOut(job),
    ...when<Remark>(isUnindexed, {
      text: say("data.unindexed"),
      action: { label: "Enter an inflation", texts: {}, focus: "indexRate" },
    }),
    ...exposureRemarks(pricing, job),
    ...when<Remark>(isOwnShape(pricing), {
      text: say("excess.remark.ownShape"),
      action: { label: "Enter the market's alpha", texts: {}, focus: "severity.alpha" },
    }),
    ...when<Remark>(maturity?.added !== undefined, { text: effect("developed", maturity?.added) }),
    ...when<Remark>(treaty.estimate?.countSpread && shape !== undefined, {
      text: format.say("excess.remark.spread", { shape: shape ?? 0 }),
    }),
    ...when<Remark>(maturity?.withoutYoungYears !== undefined, {
      text: effect("young", maturity?.withoutYoungYears),
      action: {
        label: "Leave them out",
        texts: {
          leftOutYears: [...Array.from(experience?.leftOutYears ?? []), ...young].join("; "),
        },
        focus: `year${young[0] ?? 0}.reason`,
      },
    }),
    ...when<Remark>(total.indexClauseEffect !== undefined, {
      text: effect("indexClause", total.indexClauseEffect),
    }),
    ...when<Remark>(total.presentValue !== undefined && Number.isFinite(total.expectedLoss), {
      text: format.say("excess.remark.discount", {
        amount: total.expectedLoss - (total.presentValue ?? 0),
      }),
    }),
  ];
}
