// The form of Premium refund.

import { countFields } from "../../shared/form/counts.ts";
import { severityFields } from "../../shared/form/severity.ts";
import { DROP_HINT, type RoleSpec, when } from "../../shared/form/spec.ts";
import { type Field, type FormContext, field, type Section, type Texts } from "./keys.ts";
import { shareSections } from "./share-form.ts";

export const METHOD_NAMES = { exact: "Exact", normal: "Normal", esscher: "Esscher" };

const DESIGNS = {
  givenBeta: "Fair, for a given claims share",
  givenAlpha: "Fair, for a given premium share",
  fixed: "A clause as written",
  stable: "Optimal: stable",
  uniform: "Optimal: uniform",
  tangent: "Optimal: tangent",
};

const HISTORY_ROLES: RoleSpec[] = [
  { role: "year", need: "required", label: "Year", path: "years" },
  { role: "sumInsured", need: "required", label: "Sum insured", path: "sumsInsured" },
  { role: "total", need: "required", label: "Loss", path: "losses" },
];

const MODE = field.choice(
  "mode",
  "Rating by",
  "",
  { scheme: "Claims", figures: "Figures", clause: "Ammeter", average: "Average" },
  { segments: true },
);

const AVERAGE: Section[] = [
  {
    title: "Group",
    fields: [MODE, field.table("history", "The group's history", DROP_HINT, HISTORY_ROLES)],
  },
  {
    title: "Rate",
    fields: [
      field.rate("floor", "Floor", "Of the sum insured"),
      field.rate("cap", "Cap", "Of the sum insured"),
      field.years("window", "Years averaged", "The latest count", { blank: "all" }),
      field.amount("nextSumInsured", "Next sum insured", "Of the year to rate", {
        symbol: "K",
        blank: "asLastYear",
      }),
    ],
  },
];

function claimFields(texts: Texts, path: string): Field[] {
  const size = field.amount("claimSize", "Claim size", "The same for every claim", {
    path: "severity",
  });
  return [
    field.number("claims", "Expected claims", "A year, in this group", {
      symbol: "t",
      unit: "claims",
      path,
    }),
    field.choice(
      "sizes",
      "Claim sizes",
      "Varied sizes need more claims",
      { equal: "All equal", varied: "A distribution" },
      { half: true },
    ),
    ...(texts.sizes === "varied" ? severityFields(texts) : [size]),
  ];
}

export function form(texts: Texts, context: FormContext): Section[] {
  if (texts.mode === "average") return AVERAGE;
  if (texts.mode === "scheme") return shareSections(texts, context, MODE, undefined);
  if (texts.mode === "figures")
    return shareSections(texts, context, MODE, claimFields(texts, "frequency"));
  const { design } = texts;
  const stable = [
    field.share("swing", "Allowed swing", "Of the expected loss", {
      symbol: "k",
      path: "design.swing",
    }),
    field.share("probability", "With probability", "Of staying within it", {
      symbol: "p",
      path: "design.probability",
    }),
  ];
  const margin = field.share("betaMargin", "Tangent's margin", "Added to the claims share", {
    blank: "none",
    path: "design.betaMargin",
  });
  const loading = field.share(
    "loading",
    "Loading",
    design === "uniform" ? "For the other designs" : "Of the expected loss",
    { symbol: "λ" },
  );
  return [
    { title: "Group", fields: [MODE, ...claimFields(texts, "claims"), loading] },
    {
      title: "Clause",
      fields: [
        field.choice(
          "design",
          "Design",
          "Refund = premium share × premium − claims share × claims",
          DESIGNS,
          { path: "design.kind" },
        ),
        ...when(
          design === "fixed" || design === "givenAlpha",
          field.share("alpha", "Premium share", "Refunded if claim-free", {
            symbol: "α′",
            path: "design.alpha",
          }),
        ),
        ...when(
          design === "fixed" || design === "givenBeta",
          field.share("beta", "Claims share", "Deducted from that", {
            symbol: "β",
            path: "design.beta",
          }),
        ),
        ...when(design === "stable", ...stable),
        ...when(design === "tangent", margin),
        field.amount("actualLoss", "Actual year's loss", "To see the refund due", {
          symbol: "S",
          blank: "notYetKnown",
        }),
        field.choice("method", "Method", "The paper mostly uses normal", METHOD_NAMES, {
          half: true,
        }),
      ],
    },
    {
      title: "Claim count and mis-rating",
      folded: true,
      fields: [
        ...countFields(texts),
        field.share("heterogeneity", "Groups differ by", "Spread of their true levels", {
          unit: "percent",
        }),
      ],
    },
    {
      title: "The optimal designs",
      folded: true,
      fields: [...when(design !== "stable", ...stable), ...when(design !== "tangent", margin)],
    },
  ];
}
