// The answer for a refund clause.

import type { Answer } from "../calculator.ts";
import type {
  Chart,
  Entry,
  Refund,
  RefundStudy,
  RefundStudyInput,
  ReportTable,
} from "../core/types.ts";
import { axis, cell, colour, figures, filled, series } from "../report/build.ts";
import type { Formatter } from "../report/format.ts";
import { METHOD_NAMES } from "./form.ts";

const DESIGN_NAMES = ["Stable", "Uniform", "Tangent"];

function inWords({ alpha, beta, grossPremium, retention }: Refund, format: Formatter): string {
  const premium = `the premium of ${format.money(grossPremium)}`;
  if (beta === 0) return `We refund ${format.share(alpha)} of ${premium}, whatever the claims.`;
  const share = `${format.exact(100 * beta, 4)}%`;
  return `We refund ${share} of what is left of ${format.money(retention)} after claims. A claim-free year gets back ${format.share(alpha)} of ${premium}.`;
}

export function clauseAnswer(
  input: RefundStudyInput,
  study: RefundStudy,
  format: Formatter,
): Answer {
  const { chosen } = study;
  const margin = `The margin is ${format.money(chosen.margin)}`;
  const caveat =
    input.refund.design.kind === "uniform"
      ? " The uniform design is nearly fair, not exactly."
      : "";
  return {
    report: {
      headline: {
        label: "Expected refund",
        value: cell.amount(chosen.expectedRefund),
        note: margin,
      },
      summary: `${inWords(chosen, format)}${caveat}`,
      figures: figures(
        ["Premium share α′", cell.share(chosen.alpha)],
        ["Claims share β", cell.share(chosen.beta)],
        ["Standard deviation", cell.amount(chosen.standardDeviation), "Of the refund"],
        ["Chance of no refund", cell.share(chosen.chanceOfNoRefund)],
        [
          "Least net premium",
          cell.amount(chosen.leastNetPremium),
          `Greatest: ${format.as(chosen.grossPremium, "amount")}`,
        ],
        ["Refund due", cell.amount(study.due), "For the actual loss"],
      ),
      warnings: chosen.warnings,
      charts: charts(input, study),
      tables: [
        designs(study, format),
        methods(input, study),
        working(study),
        ...unlikeGroups(input, study, format),
      ],
    },
    result: {
      alpha: chosen.alpha,
      beta: chosen.beta,
      loading: chosen.loading,
      expectedRefund: chosen.expectedRefund,
      standardDeviation: chosen.standardDeviation,
      grossPremium: chosen.grossPremium,
      refundDue: study.due,
    },
  };
}

function charts({ actualLoss }: RefundStudyInput, study: RefundStudy): Chart[] {
  const { chosen, designs, due } = study;
  const [stable, , tangent] = designs;
  // The margin line is the chosen premium's, so only designs with that premium belong beside it.
  const beside = (attempt: typeof stable) =>
    attempt.refund?.loading === chosen.loading && attempt.refund.beta !== chosen.beta
      ? attempt.misRating
      : [];
  const rated = study.misRating[Math.min(10, study.misRating.length - 1)]?.[0];
  return [
    {
      title: "Refund against loss",
      x: axis("Loss in the year", "amount"),
      y: axis("Refund", "amount"),
      series: series(
        ["Refund", "line", colour.model, study.byLoss],
        [
          "Actual year",
          "spot",
          colour.observed,
          actualLoss === undefined ? [] : [[actualLoss, due ?? 0]],
        ],
      ),
      markers: [{ x: chosen.expectedLoss, label: "Expected loss" }],
    },
    {
      title: "All fair clauses",
      note: "A clause above the curve refunds more than the margin.",
      x: axis("Claims share β", "share"),
      y: axis("Premium share α′", "share"),
      series: series(
        ["Fair pairs", "line", colour.model, study.fairPairs],
        ["This clause", "spot", colour.observed, [[chosen.beta, chosen.alpha]]],
      ),
    },
    {
      title: "If the group is mis-rated",
      note: "Where the expected refund lies above the margin that is truly left, the insurer loses. Below it, the group overpays.",
      x: axis("True expected claims", "number", "linear"),
      y: axis("Expected refund", "amount"),
      series: series(
        ["Margin left", "dashes", colour.observed, study.marginLine],
        ["This clause", "line", colour.model, study.misRating],
        ["Stable design", "dashes", colour.third, beside(stable)],
        ["Tangent design", "dashes", colour.fourth, beside(tangent)],
      ),
      markers: rated === undefined ? [] : [{ x: rated, label: "As rated" }],
    },
  ];
}

function designs({ designs, suited, chosen }: RefundStudy, format: Formatter): ReportTable {
  const row = (name: string, value: (refund: Refund) => Entry): Entry[] => [
    name,
    ...designs.map(({ refund }) => (refund ? value(refund) : null)),
  ];
  const advice = [
    "the stable design suits it. The others would need a high loading, or swing too much",
    "the uniform design suits it. It stays fair however much lower the true claims are",
    "the tangent design suits it. It stays nearly fair if the rating is slightly off, for less loading than the uniform",
  ];
  const fields: Record<string, string> = {
    loading: "the loading",
    severity: "the claim sizes",
    method: "the method",
    "design.swing": "the allowed swing",
  };
  const obstacles = designs.flatMap(({ obstacle }, place) =>
    obstacle
      ? [
          `No ${DESIGN_NAMES[place]?.toLowerCase()} design: ${fields[obstacle[0]] ?? obstacle[0]} ${format.message(obstacle[1])}.`,
        ]
      : [],
  );
  const size = `The group varies like ${format.counted(chosen.fictitiousCount, "equal claim")} a year, so`;
  return {
    title: "The three optimal designs",
    note: [...(designs[suited]?.refund ? [`${size} ${advice[suited]}.`] : []), ...obstacles].join(
      " ",
    ),
    columns: [
      "Figure",
      ...DESIGN_NAMES.map((name, place) =>
        place === suited && designs[place]?.refund ? `${name} (suits)` : name,
      ),
    ],
    rows: [
      row("Loading λ", (refund) => cell.share(refund.loading)),
      row("Premium share α′", (refund) => cell.share(refund.alpha)),
      row("Claims share β", (refund) => cell.share(refund.beta)),
      row("Premium", (refund) => cell.amount(refund.grossPremium)),
      row("Expected refund", (refund) => cell.amount(refund.expectedRefund)),
      row("Its standard deviation", (refund) => cell.amount(refund.standardDeviation)),
      row("Chance of no refund", (refund) => cell.share(refund.chanceOfNoRefund)),
      row("Least net premium", (refund) => cell.amount(refund.leastNetPremium)),
    ],
  };
}

function methods({ refund }: RefundStudyInput, study: RefundStudy): ReportTable {
  const names = Object.values(METHOD_NAMES);
  return {
    title: "How far the approximations are off",
    note: "The shares are what each method makes of your design. The expected refund is that of your clause.",
    columns: ["Method", "Premium share α′", "Claims share β", "Expected refund", "Against exact"],
    rows: study.methods.map(({ pair, expectedRefund, error }, place) => [
      names[place] ?? "",
      cell.share(pair?.[0]),
      cell.share(pair?.[1]),
      cell.amount(expectedRefund),
      cell.change(error),
    ]),
    marked: Object.keys(METHOD_NAMES).indexOf(refund.method),
  };
}

/** To three digits, so that the loading as shown is enough. */
function roundedUp(share: number): number {
  const digit = 10 ** (Math.floor(Math.log10(share)) - 2);
  return Number.isFinite(share) ? Math.ceil(share / digit - 0.01) * digit : share;
}

function working({ chosen, largestStableBeta, leastTangentLoading }: RefundStudy): ReportTable {
  return {
    title: "Working",
    columns: ["Step", "Value"],
    rows: filled(
      ["Expected loss", cell.amount(chosen.expectedLoss)],
      ["+ Margin", cell.amount(chosen.margin)],
      ["= Premium, which is the greatest net premium", cell.amount(chosen.grossPremium)],
      ["Least net premium, in a claim-free year", cell.amount(chosen.leastNetPremium)],
      ["Loss from which nothing is refunded", cell.amount(chosen.retention)],
      ["Fictitious number of equal claims", cell.number(chosen.fictitiousCount)],
      ["Largest stable claims share β", cell.share(largestStableBeta)],
      [
        "Least loading for a tangent, rounded up",
        cell.share(leastTangentLoading && roundedUp(leastTangentLoading)),
      ],
    ),
  };
}

function unlikeGroups(
  { heterogeneity }: RefundStudyInput,
  { ifGroupsDiffer: cost }: RefundStudy,
  format: Formatter,
): ReportTable[] {
  if (!cost) return [];
  const table: ReportTable = {
    title: "What assuming Poisson costs the insurer",
    note: `Your design, worked out for Poisson counts and sold to groups whose true levels differ by ${format.exact(100 * heterogeneity)}% (negative binomial, h = ${format.exact(cost.shape, 3)}). Good groups get their margin back, and bad ones do not make up for it.`,
    columns: ["Figure", "Value"],
    rows: filled(
      ["Expected refund if groups are alike", cell.amount(cost.assumed)],
      ["Expected refund if they differ", cell.amount(cost.actual)],
      ["The insurer's loss on each group", cell.amount(cost.loss)],
      ["As a share of the premium", cell.share(cost.lossOnPremium)],
      ["Claims share β as designed", cell.share(cost.beta)],
      ["Claims share β that would be fair", cell.share(cost.fairBeta)],
    ),
  };
  return [table];
}
