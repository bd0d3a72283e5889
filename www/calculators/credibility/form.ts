// The form of Credibility.

import { historyCard, INDEXING_FIELDS } from "../../shared/data/history.ts";
import { type RoleSpec, when } from "../../shared/form/spec.ts";
import { type FormContext, field, type Section, type Texts } from "./keys.ts";

/** Whether the premiums are rates, such as 2.5‰ of the sum insured. */
export function inRates({ priorPremium, observedPremium, basis }: Texts): boolean {
  return /%|‰|mille/i.test(priorPremium?.trim() || (basis === "figures" && observedPremium) || "");
}

const PERIOD_ROLES: RoleSpec[] = [
  { role: "period", need: "extra", label: "Period", path: "periods" },
  { role: "exposure", need: "required", label: "Exposure", path: "test.exposures" },
  { role: "count", need: "required", label: "Claims", path: "test.claims" },
];

const BASIS = field.choice(
  "basis",
  "Start from",
  "",
  { figures: "Figures", list: "Claims list", sequential: "Sequential test" },
  { segments: true },
);

const SEQUENTIAL: Section[] = [
  {
    title: "Experience",
    fields: [
      BASIS,
      field.table(
        "periods",
        "Claims by period",
        "A row for each period, the earliest first",
        PERIOD_ROLES,
      ),
    ],
  },
  {
    title: "Wald's test",
    fields: [
      field.share("tariffFrequency", "Tariff frequency", "Claims per unit of exposure", {
        symbol: "q",
        path: "test.frequency",
      }),
      field.share("alternative", "Alternative frequency", "Worth a change of tariff"),
      field.share("wrongChange", "Risk of a wrong change", "If the tariff is right"),
      field.share("wrongKeep", "Risk of a wrong keep", "If the alternative is right"),
      field.number("countDispersion", "Dispersion", "Count's variance over mean", {
        blank: "asPoisson",
        path: "test.dispersion",
      }),
    ],
  },
];

export function form(texts: Texts, { has }: FormContext): Section[] {
  if (texts.basis === "sequential") return SEQUENTIAL;
  const listed = texts.basis === "list";
  const typedStandard = Boolean(texts.standard?.trim());
  const hasVolume = listed && (has("byYear", "exposure") || has("byYear", "premium"));
  const premium = inRates(texts) ? field.rate : field.amount;
  return [
    {
      title: "Experience",
      fields: [
        BASIS,
        ...(listed ? historyCard("amounts", "exposure", texts) : []),
        ...when(
          !listed,
          field.number("claims", "Claims observed", "Their number", {
            symbol: "t",
            unit: "claims",
          }),
          premium("observedPremium", "Observed premium", "Their cost per risk-year", {
            symbol: "A",
            blank: "notGiven",
          }),
        ),
        premium("priorPremium", "Tariff premium", "Per risk-year, or a rate like 2‰", {
          symbol: "B",
          blank: "notGiven",
        }),
        ...when(
          texts.priorPremium?.trim(),
          field.share("lossRatio", "Of which for claims", "Like 70%, or 100% of a risk premium"),
        ),
        ...when(
          !hasVolume,
          field.number("exposure", "Exposure", "Over the years observed", {
            unit: inRates(texts) ? "volume" : "riskYears",
            blank: "notGiven",
          }),
          field.years("years", "Years observed", "For the years still needed"),
        ),
        ...when(
          !listed && !typedStandard,
          field.number("severityCv", "Claim-size variation", "Deviation over mean", {
            symbol: "s/d",
            unit: "cv",
            blank: "zero",
          }),
        ),
      ],
    },
    ...when(listed, {
      title: "Inflation and large claims",
      fields: [
        ...INDEXING_FIELDS,
        field.amount("cap", "Cap on each claim", "At the prices of that year", { blank: "none" }),
        ...when(
          texts.cap?.trim(),
          field.share("largeShare", "Charge for the rest", "Of the expected claims", {
            blank: "byALognormal",
          }),
        ),
      ],
    }),
    ...when(!typedStandard, {
      title: "Full credibility",
      fields: [
        field.share("probability", "Probability", "That the cost is within…", { symbol: "P" }),
        field.share("tolerance", "Tolerance", "…this much of the true one", { symbol: "k" }),
      ],
    }),
    {
      title: "Own standard, dispersion and frequency",
      folded: true,
      fields: [
        field.number("standard", "Own standard", "Replaces the calculation", {
          symbol: "n",
          unit: "claims",
          blank: "calculated",
        }),
        ...when(
          !typedStandard,
          field.number("dispersion", "Dispersion", "Count's variance over mean", {
            blank: "asPoisson",
          }),
        ),
        field.share("frequency", "Claim frequency", "For the exposure needed", {
          symbol: "q",
          blank: "asObserved",
        }),
      ],
    },
    {
      title: "Derron's table",
      folded: true,
      fields: [
        field.share(
          "probabilities",
          "Probabilities",
          "One for each column, separated by semicolons",
          { list: true },
        ),
        field.share("tolerances", "Tolerances", "One for each row", { list: true }),
      ],
    },
  ];
}
