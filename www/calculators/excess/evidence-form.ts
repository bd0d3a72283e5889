// The part of the form that says what the price rests on: claims, counts or parameters.

import { FAMILY_NAMES, severityFields } from "../../shared/form/severity.ts";
import { DROP_HINT, type RoleSpec, when } from "../../shared/form/spec.ts";
import { say } from "../../shared/format.ts";
import { isIndexedToTreatyYear } from "../../shared/legacy/index-to.ts";
import { profileField } from "./exposure-form.ts";
import { type Field, type FormContext, field, type TableField, type Texts } from "./keys.ts";
import { LAYERS } from "./layers-form.ts";

const CLAIMS_ROLES: RoleSpec[] = [
  { role: "amount", need: "required", label: "Amount", path: "experience.claims" },
  { role: "year", need: "extra", label: "Date or year", path: "experience.times" },
];
const LIMIT: RoleSpec = {
  role: "limit",
  need: "extra",
  label: "Policy limit",
  path: "experience.policyLimits",
};

const SUM_INSURED: RoleSpec = {
  role: "sumInsured",
  need: "extra",
  label: "Sum insured",
  path: "sumsInsured",
  quiet: true,
};

const COUNTS_ROLES: RoleSpec[] = [
  { role: "amount", need: "required", label: "Amount", path: "counts.points" },
  { role: "count", need: "required", label: "Claims above", path: "counts.counts" },
];

const YEAR_ROLES: RoleSpec[] = [
  { role: "year", need: "required", label: "Year", path: "experience.byYear.years" },
  { role: "index", need: "extra", label: "Index", path: "experience.byYear.index" },
  { role: "exposure", need: "extra", label: "Exposure", path: "experience.byYear.exposure" },
];
const PREMIUM: RoleSpec = {
  role: "premium",
  need: "extra",
  label: "Premium",
  path: "experience.byYear.premium",
};

const LAYER_COUNTS = [
  "One layer",
  "Two layers",
  "Three layers",
  "Four layers",
  "Five layers",
  "Six layers",
  "Seven layers",
  "Eight layers",
];

/** Whether the price rests on claims that are brought to the treaty year by their dates. */
export function restatesClaims(texts: Texts): boolean {
  return texts.basis === "claims" && isIndexedToTreatyYear(texts);
}

type Part = NonNullable<TableField["parts"]>[number];

/** What else the file of the claims has filled. */
function parts(texts: Texts): Part[] {
  const source = texts["layers.source"];

  const running =
    texts.to?.includes(texts["running.source"]?.slice(0, 4) ?? "") || !texts.to
      ? ""
      : texts["running.source"];
  return [
    ...when<Part>(source, {
      label:
        LAYER_COUNTS[LAYERS.places(texts).length - 1] ??
        say("excess.card.layers", { count: LAYERS.places(texts).length }),
      text: source ?? "",
      key: "attachment",
    }),
    ...when<Part>(running, {
      label: "Still running",
      text: say("excess.card.running", { year: running?.slice(0, 4) ?? "", date: running ?? "" }),
      key: "to",
    }),
  ];
}

function claimsCard(texts: Texts, { has }: FormContext): Field[] {
  const { from, to, reportingThreshold, leftOutYears } = texts;
  const isRestated = restatesClaims(texts);
  const within = "claims";
  const facts = [
    texts["valuation.source"] && say("excess.card.valuedAt", { date: texts["valuation.source"] }),
    reportingThreshold && say("excess.card.above", { amount: reportingThreshold }),
    from && to
      ? say("data.period", { from, to })
      : (from && say("excess.card.from", { from })) || (to && say("excess.card.to", { to })),
    leftOutYears && say("excess.card.without", { years: leftOutYears }),
  ];
  const volume = has("byYear", "premium")
    ? "Premium"
    : has("byYear", "exposure")
      ? "Exposure"
      : has("byYear", "index")
        ? "Index"
        : "Premium or exposure";
  return [
    field.table(
      "claims",
      "Claims",
      DROP_HINT,
      [...CLAIMS_ROLES, ...when(isRestated, LIMIT, SUM_INSURED)],
      {
        facts: facts.filter((fact): fact is string => Boolean(fact)),
        parts: parts(texts),
        ofTreaty: true,
        ownYears: true,
      },
    ),
    field.start("from", "Observed from", "A year, or a day for July years", {
      blank: "firstClaimYear",
      path: "experience.from",
      within,
    }),
    field.end("to", "Observed to", "The last year or day that counts", {
      blank: "lastClaimYear",
      path: "experience.to",
      within,
    }),
    field.amount("reportingThreshold", "Reporting threshold", "Claims were listed from here", {
      blank: texts.estimate ? "auto" : "smallestClaim",
      unit: "none",
      within,
    }),
    field.number("leftOutYears", "Years left out", "Like 2019; 2021", {
      blank: "none",
      list: true,
      half: true,
      unit: "year",
      within,
    }),
    field.table(
      "byYear",
      volume,
      "A row for each year observed",
      [...YEAR_ROLES, ...when(isRestated, PREMIUM)],
      { optional: true, within, ownYears: true },
    ),
    profileField(within),
  ];
}

/** The threshold and the family, which counts have too. */
export function fitFields(texts: Texts, { assumed }: FormContext): Field[] {
  const { piecewisePareto, discrete, mixture, ...fitted } = FAMILY_NAMES;
  const source = texts.basis === "counts" ? "counts" : "experience";
  const families = {
    averaged: "Averaged",
    best: "Best by AIC",
    ...fitted,
    market: "The market's shape",
  };
  return [
    texts.basis === "counts"
      ? field.amount("countsThreshold", "Threshold", "Fit the rows from here up", {
          symbol: "x₀",
          blank: "firstRow",
          path: "counts.threshold",
        })
      : field.amount("threshold", "Threshold", "Fit the claims above this", {
          symbol: "x₀",
          blank: "auto",
        }),
    field.choice("family", "Tail family", "This one sets the price", families, {
      path: `${source}.family`,
      half: true,
      starts: {
        market: {
          "severity.family": "pareto",
          "severity.threshold": assumed["severity.threshold"] ?? "",
          "severity.alpha": assumed["severity.alpha"] ?? "",
        },
      },
    }),
  ];
}

export function evidenceFields(texts: Texts, context: FormContext): Field[] {
  const hasPeriod = texts.from?.trim() && texts.to?.trim();
  switch (texts.basis) {
    case "claims":
      return [
        ...claimsCard(texts, context),
        ...when(
          !hasPeriod,
          field.years("years", "Years observed", "Claim-free years count too", {
            blank: "fromTheDates",
          }),
        ),
      ];
    case "profile":
      return [profileField()];
    case "counts":
      return [
        field.table("counts", "Counts above amounts", DROP_HINT, COUNTS_ROLES),
        field.years("countsYears", "Years observed", "The time the counts cover", {
          path: "counts.years",
        }),
      ];
    default:
      return [
        ...severityFields(texts, "parameters.severity"),
        field.number("count", "Claims a year", "Above the threshold", {
          symbol: "H(x₀)",
          unit: "claims",
          path: "parameters.frequency",
        }),
      ];
  }
}
