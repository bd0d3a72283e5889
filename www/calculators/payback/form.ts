// The form of Pay-back.

import type { WaitFamily } from "../../core/types.ts";
import { loadingFields } from "../../shared/form/loading.ts";
import { DROP_HINT, type RoleSpec, when } from "../../shared/form/spec.ts";
import { type Field, field, type Section, type Texts } from "./keys.ts";

export const WAIT_NAMES: Record<WaitFamily, string> = {
  exponential: "Exponential",
  gamma: "Gamma",
  weibull: "Weibull",
  lognormal: "Lognormal",
};

const ROLES: RoleSpec[] = [
  { role: "date", need: "either", label: "Date", path: "losses.times" },
  { role: "year", need: "either", label: "Year", path: "losses.times" },
  { role: "amount", need: "required", label: "Amount", path: "losses.amounts" },
];

const TERM = field.years("term", "Term", "The length of the cover", { symbol: "h" });

function typedFields(texts: Texts): Field[] {
  const quote = [
    field.choice(
      "quoteAs",
      "Quoted as",
      "With the loading below in it",
      { rateOnLine: "Rate on line", premium: "Premium" },
      { half: true },
    ),
    texts.quoteAs === "premium"
      ? field.amount("quotedPremium", "Quoted premium", "For the whole term")
      : field.share("quotedRate", "Quoted rate on line", "A year"),
  ];
  const period = field.years("period", "Pay-back period", "The mean wait for a loss", {
    symbol: "τ",
  });
  return [
    ...when(texts.basis === "quote", ...quote),
    field.amount("meanLoss", "Mean loss", "What one loss costs", { symbol: "μ" }),
    ...when(texts.basis !== "quote", period),
    TERM,
    field.amount("lossSd", "Standard deviation", "Of one loss", { symbol: "σ", blank: "zero" }),
    field.amount("limit", "Limit", "For the rate on line", { blank: "theMeanLoss" }),
  ];
}

/** A bare year stands for its start or its end. */
const isYear = (text = ""): boolean => /^\s*\d{4}\s*$/.test(text);

const historyFields = ({ from, until }: Texts): Field[] => [
  field.table("losses", "Dated losses", DROP_HINT, ROLES),
  field.amount("attachment", "Attachment", "Count losses above this", { blank: "zero" }),
  field.amount("layerLimit", "Limit", "The most paid per loss", {
    blank: "unlimited",
    path: "losses.limit",
  }),
  field[isYear(from) ? "start" : "date"]("from", "Observed from", "A day or a year", {
    blank: "firstDate",
  }),
  field[isYear(until) ? "end" : "date"]("until", "Observed until", "Quiet years after count", {
    blank: "lastDate",
  }),
  TERM,
  field.share("confidence", "Confidence", "Of the period's interval"),
];

function waitFields(texts: Texts): Field[] {
  if (texts.basis === "losses") {
    return [
      field.choice(
        "fittedFamily",
        "Waits between losses",
        "All four are fitted; this one sets the price",
        { suggested: "As the data suggests", ...WAIT_NAMES },
        { path: "losses.family" },
      ),
    ];
  }
  const cv = field.number("waitingTime.cv", "Variation of waits", "0.1 periodic, 3 clustered", {
    unit: "cv",
    path: "figures.cv",
  });
  return [
    field.choice(
      "waitingTime.family",
      "Waits between losses",
      "Exponential is at random",
      WAIT_NAMES,
      { half: true },
    ),
    ...when(texts["waitingTime.family"] !== "exponential", cv),
  ];
}

export function form(texts: Texts): Section[] {
  const fromData = texts.basis === "losses";
  const basis = field.choice(
    "basis",
    "Start from",
    "",
    { period: "A period", quote: "A quote", losses: "Dated losses" },
    { segments: true },
  );
  return [
    { title: "Cover", fields: [basis, ...(fromData ? historyFields(texts) : typedFields(texts))] },
    { title: "Premium", fields: loadingFields(texts, "loading") },
    { title: "Waits", fields: waitFields(texts) },
    {
      title: "What is known of the last loss",
      folded: true,
      fields: [
        field.years("start", "Start after a loss", "Whatever happened since", {
          symbol: "t",
          blank: "unknown",
        }),
        field.years("quietYears", "Quiet spell", "With no loss since", {
          blank: fromData ? "fromTheData" : "unknown",
        }),
      ],
    },
  ];
}
