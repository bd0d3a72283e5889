// The form of Excess of loss.

import type { FormContext } from "../../shared/calculator.ts";
import { countFields } from "../../shared/form/counts.ts";
import { loadingFields } from "../../shared/form/loading.ts";
import { field, type Section, type Texts, when } from "../../shared/form/spec.ts";
import { evidenceFields, hasOneTimeLine } from "./evidence-form.ts";
import { LAYERS, layerSections } from "./layers-form.ts";

const COSTS: Section = {
  title: "Expenses and brokerage",
  folded: true,
  fields: [
    field.share("expenses", "Expenses", "Of the premium", { blank: "none" }),
    field.share("brokerage", "Brokerage", "Of the premium", { blank: "none" }),
  ],
};

const NEXT_EXPOSURE = field.number("nextExposure", "Treaty-year exposure", "In the table's unit", {
  blank: "as last year",
  path: "exposure",
});

function treatySection(texts: Texts, { has }: FormContext): Section {
  return {
    title: "Treaty",
    fields: [
      field.amount("subjectPremium", "Subject premium", "Of the treaty year", {
        blank: "not given",
      }),
      ...when(
        hasOneTimeLine(texts),
        field.number("treatyYear", "Treaty year", "The year that is priced", {
          blank: "the next",
          unit: "year",
        }),
        field.share("indexRate", "Inflation", "A year, up to the treaty year", {
          blank: "none",
          path: "inflation",
        }),
        ...when(has("byYear", "exposure") || texts.nextExposure, NEXT_EXPOSURE),
      ),
    ],
  };
}

const INDEXING: Section = {
  title: "Index and exposure of past years",
  folded: true,
  fields: [
    field.choice(
      "indexTo",
      "Index claims to",
      "The treaty year takes one inflation, and premium by year",
      { lastYear: "The last year observed", treatyYear: "The treaty year" },
    ),
    field.share("indexRate", "Index rate", "A year, up to the last year", {
      blank: "none",
      path: "inflation",
    }),
    NEXT_EXPOSURE,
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
    { title: "Tail", fields: [basis, ...evidenceFields(texts, context)] },
    treatySection(texts, context),
    ...places.flatMap((place) => layerSections(texts, place, context)),
    ...when(places.length > 1, { title: "Tower", fields: [shown] }),
    { title: "Premium", fields: loadingFields(texts, "loading.factor") },
    COSTS,
    ...when(
      !hasOneTimeLine(texts) || texts.wageInflation || texts.superimposedInflation,
      INFLATION,
    ),
    ...when(texts.basis === "claims" && !hasOneTimeLine(texts), INDEXING),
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
