// The form of Excess of loss.

import type { FormContext } from "../../shared/calculator.ts";
import { countFields } from "../../shared/form/counts.ts";
import { loadingFields } from "../../shared/form/loading.ts";
import { Repeat } from "../../shared/form/repeat.ts";
import { FAMILY_NAMES, severityFields } from "../../shared/form/severity.ts";
import {
  DROP_HINT,
  type Field,
  field,
  type RoleSpec,
  type Section,
  type Texts,
  when,
} from "../../shared/form/spec.ts";

const CLAIMS_ROLES: RoleSpec[] = [
  { role: "amount", need: "required", label: "Amount", path: "experience.claims" },
  { role: "year", need: "extra", label: "Date or year", path: "experience.times" },
];

export const COUNTS_ROLES: RoleSpec[] = [
  { role: "amount", need: "required", label: "Amount", path: "counts.points" },
  { role: "count", need: "required", label: "Claims above", path: "counts.counts" },
];

const YEAR_ROLES: RoleSpec[] = [
  { role: "year", need: "required", label: "Year", path: "experience.byYear.years" },
  { role: "index", need: "extra", label: "Index", path: "experience.byYear.index" },
  { role: "exposure", need: "extra", label: "Exposure", path: "experience.byYear.exposure" },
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
  const family = field.choice(
    "family",
    "Tail family",
    "All are fitted; this one sets the price",
    {
      best: "Best by AIC",
      ...fitted,
    },
    { path: texts.basis === "counts" ? "counts.family" : "experience.family" },
  );
  switch (texts.basis) {
    case "claims":
      return [
        field.table("claims", "Claims", DROP_HINT, CLAIMS_ROLES),
        field.amount("threshold", "Threshold", "Fit the claims above this", { symbol: "x₀" }),
        field.years("years", "Years observed", "Claim-free years count too", {
          blank: "from the dates",
        }),
        family,
      ];
    case "counts":
      return [
        field.table("counts", "Counts above amounts", DROP_HINT, COUNTS_ROLES),
        field.amount("countsThreshold", "Threshold", "Fit the rows from here up", {
          symbol: "x₀",
          blank: "first row",
          path: "counts.threshold",
        }),
        field.years("countsYears", "Years observed", "The time the counts cover", {
          path: "counts.years",
        }),
        family,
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

function annualFields(texts: Texts, place: number): Field[] {
  const key = (name: string) => LAYERS.key(place, name);
  const at = (name: string, blank: string) => ({ path: `layers.${place}.${name}`, blank });
  return [
    field.amount(
      key("aggregateDeductible"),
      "Aggregate deductible",
      "Kept first, each year",
      at("aggregateDeductible", "none"),
    ),
    field.amount(
      key("aggregateLimit"),
      "Aggregate limit",
      "The most paid in a year",
      at("aggregateLimit", "unlimited"),
    ),
    field.number(key("reinstatements"), "Reinstatements", "0 means one limit a year", {
      ...at("reinstatementCount", "unlimited"),
      unit: "times",
    }),
    field.share(key("reinstatementRates"), "Reinstatement rates", "For all, or each: 0%; 100%", {
      ...at("reinstatementRates", "free"),
      list: true,
      half: true,
    }),
    field.number(
      key("swingFactor"),
      "Swing factor",
      "Premium per loss, like 1.25",
      at("swing.factor", "no swing"),
    ),
    ...when(
      texts[key("swingFactor")]?.trim(),
      field.amount(
        key("swingMinimum"),
        "Swing minimum",
        "The least premium",
        at("swing.minimum", "0"),
      ),
      field.amount(
        key("swingMaximum"),
        "Swing maximum",
        "The greatest premium",
        at("swing.maximum", "unlimited"),
      ),
    ),
  ];
}

/** A new layer starts where this one ends, and is twice as wide. */
function layerAbove(
  attachment: number | undefined,
  limit: number | undefined,
  write: FormContext["write"],
): Texts {
  if (attachment === undefined || limit === undefined) return {};
  return { attachment: write(attachment + limit), limit: write(2 * limit) };
}

function layerSections(texts: Texts, place: number, { amount, write }: FormContext): Section[] {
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
      buttons: LAYERS.buttons(
        texts,
        place,
        layerAbove(amount(key("attachment")), amount(key("limit")), write),
      ),
    },
    {
      title: several ? `Annual terms of layer ${place + 1}` : "Annual terms",
      folded: true,
      fields: annualFields(texts, place),
    },
  ];
}

const COSTS: Section = {
  title: "Expenses and subject premium",
  folded: true,
  fields: [
    field.share("expenses", "Expenses", "Of the premium", { blank: "none" }),
    field.share("brokerage", "Brokerage", "Of the premium", { blank: "none" }),
    field.amount("subjectPremium", "Subject premium", "Of the treaty year", { blank: "not given" }),
  ],
};

const INDEXING: Section = {
  title: "Index and exposure of past years",
  folded: true,
  fields: [
    field.share("indexRate", "Index rate", "A year, up to the last year", {
      blank: "none",
      path: "inflation",
    }),
    field.amount("reportingThreshold", "Reporting threshold", "Claims were listed from here", {
      blank: "smallest claim",
    }),
    field.table(
      "byYear",
      "Index and exposure by year",
      "A row for each year observed. Either column may stay empty",
      YEAR_ROLES,
      true,
    ),
    field.number("nextExposure", "Treaty-year exposure", "In the table's unit", {
      blank: "as last year",
      path: "exposure",
    }),
    field.number("lastYear", "Last year observed", "If it had no claim", {
      blank: "of last claim",
      unit: "year",
      path: "experience.to",
    }),
  ],
};

function uncertaintySection(texts: Texts): Section {
  return {
    title: "Uncertainty of the price",
    folded: true,
    fields: [
      field.toggle(
        "bootstrap",
        "Bootstrap interval",
        "Resamples the claims, fits again and prices again",
      ),
      ...when(
        texts.bootstrap,
        field.number("resamples", "Resamples", "From 100 to 100,000", { unit: "times" }),
        field.share("confidence", "Confidence", "Of the interval"),
        field.number("seed", "Seed", "Same seed, same interval"),
      ),
    ],
  };
}

const INFLATION: Section = {
  title: "Inflation",
  folded: true,
  fields: [
    field.share("wageInflation", "Wage inflation", "A year", {
      blank: "none",
      path: "furtherInflation.wages",
    }),
    field.share("superimposedInflation", "Superimposed inflation", "A year, beyond wages", {
      path: "furtherInflation.superimposed",
      blank: "none",
    }),
    field.years("inflationYears", "Years ahead", "From the data to the treaty", {
      path: "furtherInflation.years",
    }),
  ],
};

const OBSERVED_GROWTH: Section = {
  title: "Benktander's b from observed inflation",
  folded: true,
  note: "He saw 10% and 6%, which gives his type II a b of 0.61.",
  fields: [
    field.share("claimsGrowth", "Claims grew by", "Every claim alike", {
      blank: "not seen",
      path: "observedGrowth.claims",
    }),
    field.share("meanExcessGrowth", "Mean excess grew by", "Above a fixed amount", {
      blank: "not seen",
      path: "observedGrowth.meanExcess",
    }),
  ],
};

export function form(texts: Texts, context: FormContext): Section[] {
  const places = LAYERS.places(texts);
  const layers = Object.fromEntries(places.map((place) => [place + 1, `Layer ${place + 1}`]));
  const shown = field.choice(
    "shown",
    "Layer in the charts",
    "Its annual loss and its price by attachment are shown",
    layers,
  );
  const bases = { claims: "Claims", counts: "Counts", parameters: "Parameters" };
  const basis = field.choice("basis", "Tail from", "", bases, { segments: true });
  return [
    { title: "Tail", fields: [basis, ...tailFields(texts)] },
    ...places.flatMap((place) => layerSections(texts, place, context)),
    ...when(places.length > 1, { title: "Tower", fields: [shown] }),
    { title: "Premium", fields: loadingFields(texts, "loading.factor") },
    COSTS,
    INFLATION,
    ...when(texts.basis === "claims", INDEXING),
    ...when(texts.basis !== "parameters", uncertaintySection(texts)),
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
