// The form of Credibility.

import {
  DROP_HINT,
  field,
  type RoleSpec,
  type Section,
  type Texts,
  when,
} from "../../shared/form/spec.ts";

const AMOUNT_ROLES: RoleSpec[] = [
  { role: "amount", need: "required", label: "Amount", path: "amounts" },
];

export const PERIOD_ROLES: RoleSpec[] = [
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
    ],
  },
];

export function form(texts: Texts): Section[] {
  if (texts.basis === "sequential") return SEQUENTIAL;
  const listed = texts.basis === "list";
  const typedStandard = Boolean(texts.standard?.trim());
  return [
    {
      title: "Experience",
      fields: [
        BASIS,
        ...when(listed, field.table("amounts", "Claims", DROP_HINT, AMOUNT_ROLES)),
        ...when(
          !listed,
          field.number("claims", "Claims observed", "Their number", {
            symbol: "t",
            unit: "claims",
          }),
          field.amount("observedPremium", "Observed premium", "Their cost per risk-year", {
            symbol: "A",
            blank: "not given",
          }),
        ),
        field.amount("priorPremium", "Tariff premium", "Per risk-year, until now", {
          symbol: "B",
          blank: "not given",
        }),
        field.number("exposure", "Exposure", "Over the years observed", {
          unit: "risk-years",
          blank: "not given",
        }),
        field.years("years", "Years observed", "For the years still needed"),
        ...when(
          !listed && !typedStandard,
          field.number("severityCv", "Claim-size variation", "Deviation over mean", {
            symbol: "s/d",
            unit: "cv",
            blank: "0",
          }),
        ),
      ],
    },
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
            blank: "1, as Poisson",
          }),
        ),
        field.share("frequency", "Claim frequency", "For the exposure needed", {
          symbol: "q",
          blank: "as observed",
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
