// The answer of Pay-back.

import type {
  Chart,
  Curve,
  Entry,
  LossHistory,
  PayBackCover,
  PayBackCurves,
  PayBackPrice,
  TermOutlook,
} from "../../core/types.ts";
import { when } from "../../shared/form/spec.ts";
import type { Formatter } from "../../shared/format.ts";
import { say } from "../../shared/format.ts";
import { paragraph } from "../../shared/messages/index.ts";
import { axis, cell, colour, figures, series } from "../../shared/report/build.ts";
import { view, withViews } from "../../shared/report/views.ts";
import type { ReportTable } from "../../shared/report-types.ts";
import { audit } from "./audit.ts";
import { WAIT_NAMES } from "./form.ts";
import type { Answer } from "./keys.ts";

/** All that the report is written from. */
interface Pricing {
  cover: PayBackCover;
  price: PayBackPrice;
  curves: PayBackCurves;
}

function summary({ cover, price }: Pricing, format: Formatter): string {
  const { implied, meanLoss, thisTerm, quietYears } = price;
  const period = price.waitingTime.mean;
  const pace = period < 1 ? "often" : "rare";
  const values = {
    meanLoss,
    period,
    perYear: 1 / period,
    term: cover.term,
    premium: price.net.netPremium,
  };
  if (implied)
    return paragraph(
      format.say(`payback.implied.${pace}`, values),
      format.say("payback.implied.gross", { period: implied.grossPeriod }),
    );
  if (!thisTerm) return format.say(`payback.cost.${pace}`, values);
  const cost = thisTerm.expectedLoss;
  return paragraph(
    format.say(`payback.longRun.${pace}`, values),
    quietYears === undefined
      ? format.say("payback.term.afterLoss", { start: cover.start ?? 0, cost })
      : format.say("payback.term.afterQuiet", { quietYears, cost }),
  );
}

export function answer(pricing: Pricing, format: Formatter): Answer {
  const {
    premium,
    rateOnLine,
    history,
    implied,
    waitingTime,
    net: price,
    thisTerm,
  } = pricing.price;
  const period = waitingTime.mean;

  const net = { id: "netPremium", label: "Net premium", value: cell.amount(price.netPremium) };

  const own = implied ? undefined : thisTerm;
  const { chanceOfLoss } = pricing.price;

  const [ofHistory, ofStart] = [historyCharts(pricing), startCharts(pricing)];
  return withViews(
    {
      audit: () => audit(pricing.cover, pricing.price),
      report: {
        headline: implied
          ? {
              id: "impliedPeriod",
              label: "Implied pay-back period, years",
              value: cell.number(period),
            }
          : own
            ? {
                id: "termNetPremium",
                label: "Net premium for this term",
                value: cell.amount(own.expectedLoss),
              }
            : net,
        summary: summary(pricing, format),
        figures: figures(
          [net.id, net.label, implied ? net.value : null],
          [
            "loadedPremium",
            "Loaded premium",
            cell.amount(own?.premium ?? premium),
            own ? "For this term" : "For the term",
          ],
          ["rateOnLine", "Rate on line", cell.share(own ? own.rateOnLine : rateOnLine), "A year"],
          ["longRunPremium", "In the long run", cell.amount(own && premium), "Loaded premium"],
          [
            "period",
            "Pay-back period",
            cell.number(history?.period),
            history &&
              format.say("payback.periodRange", {
                low: history.interval.low,
                high: history.interval.high,
              }),
          ],
          [
            "standardDeviation",
            "Standard deviation",
            own ? null : cell.amount(Math.sqrt(price.variance)),
            "Of the term's losses",
          ],
          [
            "chanceOfLoss",
            "Chance of a loss",
            cell.share(own?.chanceOfLoss ?? chanceOfLoss),
            "Within the term",
          ],
          [
            "termLoss",
            "This term",
            cell.amount(implied && thisTerm?.expectedLoss),
            "Expected loss",
          ],
        ),
        warnings: pricing.price.warnings,
      },
      result: {
        netPremium: price.netPremium,
        premium,
        rateOnLine,
        period,
        variance: price.variance,
        termLoss: thisTerm?.expectedLoss,
        termPremium: thisTerm?.premium,
      },
      assumed: history && {
        from: history.from,
        until: history.until,
        quietYears: format.exact(history.quietYears, 3),
      },
    },
    [
      view("history", "History", [], ofHistory, history ? historyTables(history, format) : []),
      view("theTerm", "The term", [outlooks(pricing, format)], ofStart.slice(0, 1)),
      view("kremerBounds", "Kremer's bounds", [bounds(pricing)], ofStart.slice(1)),
    ],
  );
}

function historyCharts({ curves, price: { history } }: Pricing): Chart[] {
  return when<Chart>(history, {
    title: "The history: premium against losses",
    note: "The net premium, had it been charged all along, beside the losses as they came.",
    x: axis("Year", "year", "linear"),
    y: axis("Total so far", "amount"),
    series: series(
      ["Losses", "steps", colour.observed, curves.losses],
      ["Net premium", "line", colour.model, curves.premiums],
    ),
  });
}

/** With exponential waits the start makes no difference, and the charts would be straight lines. */
function startCharts({ cover, curves, price: { net: price, waitingTime } }: Pricing): Chart[] {
  if (waitingTime.family === "exponential") return [];
  const { byStart } = curves;
  const level = (value: number | undefined): Curve =>
    value === undefined ? [] : [0, byStart.at(-1)?.[0] ?? 0].map((start) => [start, value]);
  // A bound many times the premium would flatten the curve that it bounds.
  const far =
    Math.max(price.nbueBound ?? 0, price.hazardBound ?? 0) >
    5 * Math.max(...byStart.map(([, loss]) => loss));
  const floor = far ? price.netPremium / 100 : 0;
  const start: Curve =
    price.atStart && cover.start !== undefined ? [[cover.start, price.atStart.expectedLoss]] : [];
  return [
    {
      title: "Expected loss by starting time",
      note: "The longer ago the known loss, the nearer the pay-back premium.",
      x: axis("Years from a loss to the start of the term", "number"),
      y: axis("Expected loss in the term", "amount", far ? "log" : "fromZero"),
      series: series(
        ["Expected loss", "line", colour.model, byStart.filter(([, loss]) => loss >= floor)],
        ["Pay-back premium", "dashes", colour.observed, level(price.netPremium)],
        ["Bound 3a", "dashes", colour.third, level(price.nbueBound)],
        ["Bound 3b", "dashes", colour.fourth, level(price.hazardBound)],
        ["Your start", "spot", colour.model, start],
      ),
    },
    {
      title: "Renewal function",
      note: "The expected number of further losses after a loss.",
      x: axis("Years since a loss", "number"),
      y: axis("Expected losses U(t)", "number"),
      series: series(
        [
          say("payback.waits", { family: WAIT_NAMES[waitingTime.family] }),
          "line",
          colour.model,
          curves.renewal,
        ],
        ["One loss each period", "dashes", colour.observed, curves.steady],
      ),
    },
  ];
}

function outlooks(
  { cover, price: { net: price, quietYears } }: Pricing,
  format: Formatter,
): ReportTable {
  const row = (name: string, outlook: Omit<TermOutlook, "chances"> | undefined): Entry[][] =>
    outlook
      ? [
          [
            name,
            cell.amount(outlook.expectedLoss),
            cell.amount(outlook.variance === undefined ? undefined : Math.sqrt(outlook.variance)),
            cell.number(outlook.variance),
            // The chances are good to about a millionth.
            ...Object.values(outlook.chanceOf).map((chance) =>
              cell.share(chance < 1e-7 ? 0 : chance),
            ),
          ],
        ]
      : [];
  return {
    id: "outlooks",
    title: "The term, by what is known at its start",
    columns: [
      "Known",
      "Expected loss",
      "Standard deviation",
      "Variance",
      "No loss",
      "1 loss",
      "2 losses",
      "More",
    ],
    rows: [
      ...row("Nothing: the long run", {
        expectedLoss: price.netPremium,
        variance: price.variance,
        chanceOf: price.chanceOf,
      }),
      ...row(format.say("payback.known.loss", { years: cover.start ?? 0 }), price.atStart),
      ...row(format.say("payback.known.quiet", { years: quietYears ?? 0 }), price.afterQuiet),
    ],
  };
}

function bounds({ price: { net: price, waitingTime } }: Pricing): ReportTable {
  const { family } = waitingTime;
  const notNew =
    family === "lognormal"
      ? say("payback.bound.failsLognormal")
      : say("payback.bound.failsClustered");
  return {
    id: "bounds",
    title: "Is it enough? Kremer's bounds",
    note: "Where its condition holds, a bound is above the expected loss of the term however long after a loss it starts.",
    columns: ["Theorem", "Condition", "Bound"],
    rows: [
      [
        "3a",
        price.nbueBound === undefined
          ? notNew
          : "Holds: what is left of a wait is on average no longer than a new one",
        cell.amount(price.nbueBound),
      ],
      [
        "3b",
        price.hazardBound === undefined
          ? "Fails: the hazard of these waits comes arbitrarily near 0"
          : "Holds: the hazard stays above a positive level",
        cell.amount(price.hazardBound),
      ],
    ],
  };
}

function historyTables(history: LossHistory, format: Formatter): ReportTable[] {
  const treatment = [
    say("payback.history.observed", { from: history.from, until: history.until }),
    !history.wasSorted && say("payback.history.sorted"),
    history.below > 0 && format.say("payback.history.below", { count: history.below }),
    history.merged > 0 && format.say("payback.history.merged", { count: history.merged }),
    history.counted < history.events && say("payback.history.firstLoss"),
  ];
  const verdict = history.better
    ? say("payback.history.betterFit", { family: WAIT_NAMES[history.better] })
    : say("payback.history.noBetterFit");
  return [
    {
      id: "estimates",
      title: "Estimates from the losses",
      note: paragraph(...treatment),
      columns: ["Figure", "Estimate"],
      rows: [
        ["Days with a loss", cell.whole(history.events)],
        ["Years observed", cell.number(history.years)],
        ["Mean loss", cell.amount(history.meanLoss)],
        ["Standard deviation of a loss", cell.amount(history.lossSd)],
        ["Pay-back period, years", cell.number(history.period)],
        ["Its confidence interval, from", cell.number(history.interval.low)],
        ["Its confidence interval, to", cell.number(history.interval.high)],
      ],
    },
    {
      id: "waits",
      title: "The waits between losses",
      note: paragraph(
        verdict,
        format.say("payback.history.openWait", { years: history.quietYears }),
      ),
      columns: [
        "Family",
        "Mean wait, years",
        "Variation (cv)",
        "AIC",
        "p-value against exponential",
      ],
      rows: history.fits.map((fit) => [
        WAIT_NAMES[fit.family],
        cell.number(fit.mean),
        cell.number(fit.cv),
        cell.score(fit.aic),
        cell.number(fit.pValue),
      ]),
      marked: history.fits.findIndex((fit) => fit.family === history.family),
    },
  ];
}
