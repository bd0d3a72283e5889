// The answer for a refund clause.

import type {
  Chart,
  Entry,
  Refund,
  RefundCurves,
  RefundPrice,
  RefundScheme,
} from "../../core/types.ts";
import { when } from "../../shared/form/spec.ts";
import type { Formatter } from "../../shared/format.ts";
import { say } from "../../shared/format.ts";
import { paragraph } from "../../shared/messages/index.ts";
import { axis, cell, colour, figures, filled, series } from "../../shared/report/build.ts";
import { view, withViews } from "../../shared/report/views.ts";
import type { ReportTable } from "../../shared/report-types.ts";
import { METHOD_NAMES } from "./form.ts";
import type { Answer } from "./keys.ts";

const DESIGN_NAMES = { stable: "Stable", uniform: "Uniform", tangent: "Tangent" };

function inWords({ alpha, beta, grossPremium, retention }: Refund, format: Formatter): string {
  if (beta === 0) return format.say("refund.clause.flat", { alpha, grossPremium });
  return format.say("refund.clause.summary", {
    beta: format.exact(100 * beta, 4),
    retention,
    alpha,
    grossPremium,
  });
}

export function clauseAnswer(
  input: RefundScheme,
  price: RefundPrice,
  curves: RefundCurves,
  format: Formatter,
): Answer {
  const { chosen } = price;
  const margin = format.say("refund.clause.margin", { margin: chosen.margin });
  const caveat = input.design.kind === "uniform" && say("refund.clause.nearlyFair");
  const [byLoss, ...ofDesign] = charts(input, price, curves);
  return withViews(
    {
      report: {
        headline: {
          id: "expectedRefund",
          label: "Expected refund",
          value: cell.amount(chosen.expectedRefund),
          note: margin,
        },
        summary: paragraph(inWords(chosen, format), caveat),
        figures: figures(
          ["premiumShare", "Premium share α′", cell.share(chosen.alpha)],
          ["claimsShare", "Claims share β", cell.share(chosen.beta)],
          [
            "standardDeviation",
            "Standard deviation",
            cell.amount(chosen.standardDeviation),
            "Of the refund",
          ],
          ["chanceOfNoRefund", "Chance of no refund", cell.share(chosen.chanceOfNoRefund)],
          [
            "leastNetPremium",
            "Least net premium",
            cell.amount(chosen.leastNetPremium),
            format.say("refund.clause.greatest", { premium: chosen.grossPremium }),
          ],
          ["refundDue", "Refund due", cell.amount(price.due), "For the actual loss"],
        ),
        warnings: price.warnings,
      },
      result: {
        alpha: chosen.alpha,
        beta: chosen.beta,
        loading: chosen.loading,
        expectedRefund: chosen.expectedRefund,
        standardDeviation: chosen.standardDeviation,
        grossPremium: chosen.grossPremium,
        refundDue: price.due,
      },
    },
    [
      view(
        "refund",
        "Refund",
        [],
        [...(byLoss ? [byLoss] : []), spreadChart(curves)],
        [working(price)],
      ),
      view(
        "optimalDesigns",
        "Optimal designs",
        [designs(price, format)],
        [...ofDesign, ...tangentCharts(input, curves, format)],
      ),
      view("methods", "Methods", [methods(input, price), ...unlikeGroups(input, price, format)]),
    ],
  );
}

function spreadChart({ exceedance, allowed: [low, high] }: RefundCurves): Chart {
  return {
    title: "How far the refund strays",
    note: "After Ammeter's figure 1. A stable clause stays between the two marks with the probability that you set.",
    x: axis("Refund", "amount"),
    y: axis("Chance of exceeding it", "share"),
    series: series(["This clause", "line", colour.model, exceedance]),
    markers: [
      { x: low, label: "Least allowed" },
      { x: high, label: "Most allowed" },
    ],
  };
}

function tangentCharts(
  { claims }: RefundScheme,
  { tangents }: RefundCurves,
  format: Formatter,
): Chart[] {
  return when<Chart>(tangents.length, {
    title: "The tangent clause at other loadings",
    note: "After his figure 3. Each curve touches its dashed margin line, and the higher the loading, the closer it stays.",
    x: axis("True expected claims", "number", "linear"),
    y: axis("Expected refund", "amount"),
    series: tangents.flatMap(({ loading, margin, refund }, place) =>
      series(
        [
          say("refund.clause.loading", { percent: format.exact(100 * loading, 4) }),
          "line",
          place,
          refund,
        ],
        ["", "dashes", place, margin],
      ),
    ),
    markers: [{ x: claims, label: "As rated" }],
  });
}

function charts(
  { claims, actualLoss }: RefundScheme,
  { chosen, due }: RefundPrice,
  curves: RefundCurves,
): Chart[] {
  return [
    {
      title: "Refund against loss",
      x: axis("Loss in the year", "amount"),
      y: axis("Refund", "amount"),
      series: series(
        ["Refund", "line", colour.model, curves.byLoss],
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
        ["Fair pairs", "line", colour.model, curves.fairPairs],
        ["This clause", "spot", colour.observed, [[chosen.beta, chosen.alpha]]],
      ),
    },
    {
      title: "If the group is mis-rated",
      note: "Where the expected refund lies above the margin that is truly left, the insurer loses. Below it, the group overpays.",
      x: axis("True expected claims", "number", "linear"),
      y: axis("Expected refund", "amount"),
      series: series(
        ["Margin left", "dashes", colour.observed, curves.marginLine],
        ["This clause", "line", colour.model, curves.misRating],
        ["Stable design", "dashes", colour.third, curves.stable],
        ["Tangent design", "dashes", colour.fourth, curves.tangent],
      ),
      markers: [{ x: claims, label: "As rated" }],
    },
  ];
}

function designs({ designs, suited, chosen }: RefundPrice, format: Formatter): ReportTable {
  const row = (name: string, value: (refund: Refund) => Entry): Entry[] => [
    name,
    ...designs.map(({ refund }) => (refund ? value(refund) : null)),
  ];
  const obstacles = designs.flatMap(({ design, obstacle }) =>
    obstacle ? [`${DESIGN_NAMES[design]}: ${format.message(obstacle.reason)}`] : [],
  );
  const suits = designs.find(({ design, refund }) => design === suited && refund);
  const size = format.say("refund.clause.size", { count: chosen.fictitiousCount });
  return {
    id: "designs",
    title: "The three optimal designs",
    note: [...(suits ? [size, say(`refund.suits.${suited}`)] : []), ...obstacles].join(" "),
    columns: [
      "Figure",
      ...designs.map((each) =>
        each === suits
          ? say("refund.clause.suited", { design: DESIGN_NAMES[suited] })
          : DESIGN_NAMES[each.design],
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

function methods(scheme: RefundScheme, price: RefundPrice): ReportTable {
  return {
    id: "methods",
    title: "How far the approximations are off",
    note: "The shares are what each method makes of your design. The expected refund is that of your clause.",
    columns: ["Method", "Premium share α′", "Claims share β", "Expected refund", "Against exact"],
    rows: price.methods.map(({ method, alpha, beta, expectedRefund, error }) => [
      METHOD_NAMES[method],
      cell.share(alpha),
      cell.share(beta),
      cell.amount(expectedRefund),
      cell.change(error),
    ]),
    marked: price.methods.findIndex(({ method }) => method === scheme.method),
  };
}

function working({ chosen, largestStableBeta, sufficientLoading }: RefundPrice): ReportTable {
  return {
    id: "working",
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
      ["Least loading for a tangent, rounded up", cell.share(sufficientLoading)],
    ),
  };
}

function unlikeGroups(
  { heterogeneity = 0 }: RefundScheme,
  { ifGroupsDiffer: cost }: RefundPrice,
  format: Formatter,
): ReportTable[] {
  if (!cost) return [];
  const table: ReportTable = {
    id: "unlikeGroups",
    title: "What assuming Poisson costs the insurer",
    note: format.say("refund.clause.unlikeGroups", { spread: heterogeneity, shape: cost.shape }),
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
