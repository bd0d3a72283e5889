// The form of Excess of loss.

import { countFields } from "../form/counts.ts";
import { Repeat } from "../form/repeat.ts";
import { FAMILY_NAMES, severityFields } from "../form/severity.ts";
import { type Field, field, type RoleSpec, type Section, type Texts, when } from "../form/spec.ts";

const CLAIMS_ROLES: RoleSpec[] = [
  { role: "amount", need: "required", label: "Amount", path: "claims" },
  { role: "year", need: "extra", label: "Date or year", path: "times" },
];

export const COUNTS_ROLES: RoleSpec[] = [
  { role: "amount", need: "required", label: "Amount", path: "points" },
  { role: "count", need: "required", label: "Claims above", path: "counts" },
];

const YEAR_ROLES: RoleSpec[] = [
  { role: "year", need: "required", label: "Year", path: "byYear.years" },
  { role: "index", need: "extra", label: "Index", path: "byYear.index" },
  { role: "weight", need: "extra", label: "Exposure", path: "byYear.exposure" },
];

const ANNUAL_TERMS = [
  "aggregateDeductible",
  "aggregateLimit",
  "reinstatements",
  "reinstatementRates",
  "swingFactor",
  "swingMinimum",
  "swingMaximum",
];

export const LAYERS = new Repeat(
  "layer",
  Object.fromEntries(["attachment", "limit", ...ANNUAL_TERMS].map((name) => [name, ""])),
  8,
);

function tailFields(texts: Texts): Field[] {
  const { piecewisePareto, discrete, mixture, ...fitted } = FAMILY_NAMES;
  const family = field.choice("family", "Tail family", "All are fitted; this one sets the price", {
    best: "Best by AIC",
    ...fitted,
  });
  const intake = "Drop a CSV or Excel file here, or paste cells with Ctrl+V";
  switch (texts.basis) {
    case "claims":
      return [
        field.table("claims", "Claims", intake, CLAIMS_ROLES),
        field.amount("threshold", "Threshold", "Fit the claims above this", { symbol: "x₀" }),
        field.years("years", "Years observed", "Claim-free years count too", {
          blank: "from the dates",
        }),
        family,
      ];
    case "counts":
      return [
        field.table("counts", "Counts above amounts", intake, COUNTS_ROLES),
        field.amount("countsThreshold", "Threshold", "Fit the rows from here up", {
          symbol: "x₀",
          blank: "first row",
          path: "threshold",
        }),
        field.years("countsYears", "Years observed", "The time the counts cover", {
          path: "years",
        }),
        family,
      ];
    default:
      return [
        ...severityFields(texts),
        field.number("count", "Claims a year", "Above the threshold", {
          symbol: "H(x₀)",
          unit: "claims",
        }),
      ];
  }
}

function layerSections(texts: Texts, place: number): Section[] {
  const several = LAYERS.places(texts).length > 1;
  const title = several ? `Layer ${place + 1}` : "Layer";
  const key = (name: string) => LAYERS.key(place, name);
  const path = (name: string) => `layers.${place}.${name}`;
  return [
    {
      title,
      fields: [
        field.amount(key("attachment"), "Attachment", "Pays above this, per claim", {
          symbol: "x",
          path: path("attachment"),
        }),
        field.amount(key("limit"), "Limit", "The most paid per claim", {
          blank: "unlimited",
          path: path("limit"),
        }),
      ],
    },
  ];
}

function loadingSection(texts: Texts): Section {
  const principles = {
    expectedValue: "Expected value",
    standardDeviation: "Standard deviation",
    variance: "Variance",
  };
  return {
    title: "Premium",
    fields: [
      field.choice("principle", "Loading principle", "What the loading scales with", principles, {
        half: true,
      }),
      texts.principle === "variance"
        ? field.number("varianceLoading", "Loading", "Times the variance, like 1e-7", {
            path: "factor",
            unit: "per amount",
          })
        : field.share(
            "loading",
            "Loading",
            texts.principle === "expectedValue"
              ? "Of the expected loss"
              : "Of the standard deviation",
            { path: "factor" },
          ),
    ],
  };
}

const INFLATION: Section = {
  title: "Inflation",
  folded: true,
  fields: [
    field.share("wageInflation", "Wage inflation", "A year", { blank: "none" }),
    field.share("superimposedInflation", "Superimposed inflation", "A year, beyond wages", {
      blank: "none",
    }),
    field.years("inflationYears", "Years ahead", "From the data to the treaty"),
  ],
};

const OBSERVED_GROWTH: Section = {
  title: "Benktander's b from observed inflation",
  folded: true,
  note: "He saw 10% and 6%, which gives his type II a b of 0.61.",
  fields: [
    field.share("claimsGrowth", "Claims grew by", "Every claim alike", {
      blank: "not seen",
      path: "observedGrowth.0",
    }),
    field.share("meanExcessGrowth", "Mean excess grew by", "Above a fixed amount", {
      blank: "not seen",
      path: "observedGrowth.1",
    }),
  ],
};

export function form(texts: Texts): Section[] {
  const bases = { claims: "Claims", counts: "Counts", parameters: "Parameters" };
  const basis = field.choice("basis", "Tail from", "", bases, { segments: true });
  return [
    { title: "Tail", fields: [basis, ...tailFields(texts)] },
    ...LAYERS.places(texts).flatMap((place) => layerSections(texts, place)),
    loadingSection(texts),
    INFLATION,
    {
      title: "Policy limit, claim count and extrapolation",
      folded: true,
      fields: [
        ...when(
          texts.basis === "claims",
          field.amount("policyLimit", "Policy limit", "Claims from here are censored", {
            blank: "none",
          }),
        ),
        field.amount("extrapolateTo", "Extrapolate down to", "Pareto and Benktander only", {
          blank: "no",
        }),
        ...countFields(texts),
      ],
    },
    OBSERVED_GROWTH,
  ];
}
