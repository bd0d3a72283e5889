// The form of Excess of loss: the submission, the treaty, a few assumptions, and then the folded rest.

import { countFields } from "../../shared/form/counts.ts";
import { loadingFields } from "../../shared/form/loading.ts";
import { severityFields } from "../../shared/form/severity.ts";
import { keysOf, when } from "../../shared/form/spec.ts";
import { say } from "../../shared/format.ts";
import { indexingSection } from "../../shared/legacy/index-to.ts";
import { evidenceFields, fitFields, restatesClaims } from "./evidence-form.ts";
import { exposureSections } from "./exposure-form.ts";
import { type FormContext, field, type Section, type Texts } from "./keys.ts";
import { LAYERS, layerRows, layerTerms } from "./layers-form.ts";

const PAPER = { id: "paper", title: "Claim count and the paper's inputs" };

const hasData = ({ basis }: Texts): boolean => basis === "claims" || basis === "counts";

const NEXT_EXPOSURE = field.number("nextExposure", "Treaty-year exposure", "In the table's unit", {
  blank: "asLastYear",
  path: "exposure",
});

function treatySection(texts: Texts, { has }: FormContext): Section {
  const subjectPremium = field.amount("subjectPremium", "Subject premium", "Of the treaty year", {
    blank: "notGiven",
  });
  if (!restatesClaims(texts)) return { title: "Treaty", fields: [subjectPremium] };
  return {
    title: "Treaty",
    fields: [
      field.number("treatyYear", "Treaty year", "The year that is priced", {
        blank: "theNext",
        unit: "year",
      }),
      subjectPremium,
      field.share("indexRate", "Inflation", "A year, premium too", {
        blank: "none",
        path: "inflation",
      }),
      ...when(has("byYear", "exposure") || texts.nextExposure, NEXT_EXPOSURE),
    ],
  };
}

/** The ages of development, from 1, that have a field: those that were found, and any that was set. */
function ages(texts: Texts, assumed: Texts): number[] {
  const keys = [...keysOf(assumed), ...keysOf(texts)];
  const named = keys.map((key) => Number(/^age([1-9]\d?)\.reported$/.exec(key)?.[1] ?? 0));
  return Array.from({ length: Math.max(0, ...named) }, (_, place) => place + 1);
}

const hasValuations = (texts: Texts, { canDevelop }: FormContext): boolean =>
  canDevelop("claims") && !texts.reportedPattern?.trim();

function patternSection(texts: Texts, context: FormContext): Section[] {
  const fields = ages(texts, context.assumed).map((age) =>
    field.share(`age${age}.reported`, say("excess.form.age", { age }), "", {
      blank: "auto",
      path: `experience.reportedByAge.${age - 1}`,
    }),
  );
  return when(hasValuations(texts, context) && texts.develop && fields.length > 0, {
    title: "Pattern of development",
    note: "The share of the final claims that is known in each year of development.",
    folded: true,
    fields,
  });
}

function developmentSection(texts: Texts, context: FormContext): Section {
  const { has } = context;
  return {
    title: "Development and rate changes",
    folded: true,
    fields: [
      ...when(
        hasValuations(texts, context),

        field.toggle(
          "develop",
          "Develop from the valuations",
          "By a smooth pattern of the claims that come in and fall back",
        ),
      ),

      field.share(
        "reportedPattern",
        "Reported so far",
        "Of the last year, the one before, and so on: 60%; 85%; 95%",
        { blank: "all", list: true },
      ),
      field.share("superimposed", "Superimposed inflation", "A year, on claims alone", {
        blank: "none",
        path: "superimposedInflation",
      }),
      ...when(
        has("byYear", "premium") || "premiumInflation" in texts || "rateChanges" in texts,
        field.share("premiumInflation", "Premium inflation", "A year, if it differs", {
          blank: "asInflation",
        }),
        field.share(
          "rateChanges",
          "Rate changes",
          "Year by year, ending with the treaty year: 0%; 5%; -2%",
          { blank: "none", list: true },
        ),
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

/** The whole numbers in a list, however it is written. */
export function numbersIn(text: string | undefined): `${number}`[] {
  return [...new Set(text?.match(/\d+/g))].slice(0, 60) as `${number}`[];
}

function leftOutSection(texts: Texts): Section[] {
  const [years, rows] = [numbersIn(texts.leftOutYears), numbersIn(texts.leftOutRows)];
  return when(years.length > 0 || texts.leftOutRows, {
    title: "Left out",
    fields: [
      ...when(
        texts.leftOutRows,
        field.text("leftOutRows", "Claims left out", "By their rows in the file"),
      ),
      ...years.map((year) =>
        field.text(
          `year${year}.reason`,
          say("excess.form.yearReason", { year }),
          "This goes into the note",
        ),
      ),
      ...rows.map((row) =>
        field.text(
          `row${row}.reason`,
          say("excess.form.claimReason", { row }),
          "This goes into the note",
        ),
      ),
    ],
  });
}

function marketSection(texts: Texts): Section[] {
  const source = texts.basis === "counts" ? "counts" : "experience";
  if (texts.family === "market")
    return [
      {
        title: "The market's shape",
        note: "It starts from the fit to your claims: type the market's over it. Your claims then give only its level.",
        fields: severityFields(texts, `${source}.severity`),
      },
    ];
  return when(["averaged", "pareto"].includes(texts.family ?? ""), {
    title: "Market alpha",
    folded: true,
    fields: [
      field.number("marketAlpha", "Market alpha", "Pareto alpha of such business", {
        blank: "none",
        path: `${source}.market.alpha`,
      }),
      ...when(
        texts.marketAlpha,
        field.number("marketClaims", "Worth", "As many of your own claims", {
          unit: "claims",
          path: `${source}.market.claims`,
        }),
      ),
    ],
  });
}

function longTailSection({ indexClause = "none" }: Texts): Section {
  const clauses = {
    none: "None",
    full: "Full",
    franchise: "Franchise",
    severe: "Severe inflation",
  };
  return {
    title: "Long tail and index clause",
    folded: true,
    fields: [
      field.share("paymentPattern", "Payment pattern", "Paid 1, 2, 3… years on: 20%; 50%; 30%", {
        blank: "atOnce",
        list: true,
      }),
      field.share("interest", "Interest", "A year, to discount losses", { blank: "none" }),
      field.choice("indexClause", "Index clause", "On all the layers", clauses, { half: true }),
      ...when(
        indexClause !== "none",
        field.share("clauseGrowth", "Index growth", "A year", { path: "indexClause.growth" }),
      ),
      ...when(
        ["franchise", "severe"].includes(indexClause),
        field.share("clauseMargin", "Margin", "No effect up to this rise", {
          path: "indexClause.margin",
        }),
      ),
    ],
  };
}

const COSTS: Section = {
  title: "Expenses and brokerage",
  folded: true,
  fields: [
    field.share("expenses", "Expenses", "Of the premium", { blank: "none" }),
    field.share("brokerage", "Brokerage", "Of the premium", { blank: "none" }),
  ],
};

function paperSections(texts: Texts): Section[] {
  const places = LAYERS.places(texts);
  const layers = Object.fromEntries(
    places.map((place) => [place + 1, say("excess.form.layer", { layer: place + 1 })]),
  );
  const isOneFit =
    hasData(texts) &&
    !["averaged", "market"].includes(texts.family ?? "") &&
    !texts.marketAlpha?.trim();
  const sections: Section[] = [
    {
      title: "Limits and claim count",
      fields: [
        ...when(
          texts.basis === "claims",
          field.amount("policyLimit", "Policy limit", "Claims from here are censored", {
            blank: "none",
          }),
          field.amount(
            "nextLimits",
            "Next year's policy limits",
            "They cap its claims: 1m; 2m; 5m",
            {
              blank: texts.estimate ? "auto" : "none",
              list: true,
              path: "limitProfile.limits",
            },
          ),
          ...when(
            texts.nextLimits?.trim(),
            field.share(
              "nextLimitShares",
              "Share of each limit",
              "Of the claims. What is left to 100% has no limit",
              {
                list: true,
                path: "limitProfile.shares",
              },
            ),
          ),
          field.toggle(
            "estimate",
            "Estimate from the list",
            "The reporting threshold and next year's limits, where they are blank",
          ),
        ),
        ...when(
          texts.basis !== "profile",
          field.amount(
            "largestPossibleClaim",
            "Largest possible claim",
            "Ends an unlimited layer",
            {
              blank: "notGiven",
            },
          ),
          field.amount("extrapolateTo", "Extrapolate down to", "Pareto and Benktander only", {
            blank: "no",
          }),
        ),
        ...countFields(texts, true),
        ...when(
          places.length > 1,
          field.choice(
            "shown",
            "Layer in the charts",
            "Its annual loss and its price by attachment are shown",
            layers,
          ),
        ),
      ],
    },
    ...when(isOneFit, {
      title: "Uncertainty within the family",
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
    }),
    {
      title: "Benktander's b from observed inflation",
      note: "He saw 10% and 6%, which gives his type II a b of 0.61.",
      fields: [
        field.share("claimsGrowth", "Claims grew by", "Every claim alike", {
          blank: "notSeen",
          path: "observedGrowth.claims",
        }),
        field.share("meanExcessGrowth", "Mean excess grew by", "Above a fixed amount", {
          blank: "notSeen",
          path: "observedGrowth.meanExcess",
        }),
      ],
    },
  ];
  return sections.map((section) => ({ ...section, under: PAPER, folded: true }));
}

export function form(texts: Texts, context: FormContext): Section[] {
  const bases = {
    claims: "Claims",
    profile: "Profile",
    counts: "Counts",
    parameters: "Parameters",
  };
  const basis = field.choice("basis", "Tail from", "", bases, { segments: true });
  const [hasClaims, hasTail] = [texts.basis === "claims", texts.basis !== "profile"];
  const [exposure, ...exposureFolds] = exposureSections(texts, context);
  const isRestated = restatesClaims(texts);
  return [
    {
      title: hasClaims || !hasTail ? "Submission" : "Tail",
      fields: [basis, ...evidenceFields(texts, context)],
    },
    treatySection(texts, context),
    ...layerRows(texts, context),
    ...(exposure ? [exposure] : []),
    {
      title: "Assumptions",
      fields: [
        ...(hasData(texts) ? fitFields(texts, context) : []),
        ...loadingFields(texts, "loading.factor"),
      ],
    },
    ...(hasClaims ? leftOutSection(texts) : []),
    ...(hasData(texts) ? marketSection(texts) : []),
    ...layerTerms(texts),
    ...exposureFolds,
    COSTS,
    ...when(isRestated, developmentSection(texts, context), ...patternSection(texts, context)),
    ...when(
      hasTail && (!isRestated || texts.wageInflation || texts.superimposedInflation),
      INFLATION,
    ),
    ...when<Section>(hasClaims && !isRestated, indexingSection(NEXT_EXPOSURE)),
    longTailSection(texts),
    ...paperSections(texts),
  ];
}
