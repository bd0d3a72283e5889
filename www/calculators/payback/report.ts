// The answer of Pay-back.

import type {
  Chart,
  Curve,
  Entry,
  LossHistory,
  PayBackCover,
  PayBackCurves,
  PayBackPrice,
  ReportTable,
  TermOutlook,
} from "../../core/types.ts";
import { when } from "../../shared/form/spec.ts";
import type { Formatter } from "../../shared/format.ts";
import { axis, cell, colour, figures, series } from "../../shared/report/build.ts";
import { view, withViews } from "../../shared/report/views.ts";
import { audit } from "./audit.ts";
import { WAIT_NAMES } from "./form.ts";
import type { Answer } from "./keys.ts";

/** All that the report is written from. */
interface Pricing {
  cover: PayBackCover;
  price: PayBackPrice;
  curves: PayBackCurves;
}

export function answer(pricing: Pricing, format: Formatter): Answer {
  const {
    premium,
    rateOnLine,
    history,
    implied,
    meanLoss,
    waitingTime,
    net: price,
    thisTerm,
  } = pricing.price;
  const period = waitingTime.mean;
  const years = (count: number) => format.counted(count, "year");
  const net = { label: "Net premium", value: cell.amount(price.netPremium) };
  const pace =
    period < 1 ? `${format.exact(1 / period, 3)} times a year` : `once in ${years(period)}`;
  const loss = `a loss of ${format.money(meanLoss)} ${pace}`;
  const own = implied ? undefined : thisTerm;
  const { quietYears, chanceOfLoss } = pricing.price;
  const known =
    quietYears === undefined
      ? `${years(pricing.cover.start ?? 0)} after a loss`
      : `after ${years(quietYears)} without a loss`;
  const cost = `Cover for ${years(pricing.cover.term)} against ${loss} costs ${format.money(price.netPremium)} before loading`;
  const [ofHistory, ofStart] = [historyCharts(pricing), startCharts(pricing)];
  return withViews(
    {
      audit: () => audit(pricing.cover, pricing.price),
      report: {
        headline: implied
          ? { label: "Implied pay-back period, years", value: cell.number(period) }
          : own
            ? { label: "Net premium for this term", value: cell.amount(own.expectedLoss) }
            : net,
        summary: implied
          ? `After its loading, the quote pays for ${loss}. The whole quote adds up to one such loss in ${years(implied.grossPeriod)}.`
          : own
            ? `${cost}, in the long run. A term that starts ${known} costs ${format.money(own.expectedLoss)}.`
            : `${cost}.`,
        figures: figures(
          [net.label, implied ? net.value : null],
          [
            "Loaded premium",
            cell.amount(own?.premium ?? premium),
            own ? "For this term" : "For the term",
          ],
          ["Rate on line", cell.share(own ? own.rateOnLine : rateOnLine), "A year"],
          ["In the long run", cell.amount(own && premium), "Loaded premium"],
          [
            "Pay-back period",
            cell.number(history?.period),
            history &&
              `Years; likely ${[history.interval.low, history.interval.high].map((end) => format.exact(end, 3)).join(" to ")}`,
          ],
          [
            "Standard deviation",
            own ? null : cell.amount(Math.sqrt(price.variance)),
            "Of the term's losses",
          ],
          ["Chance of a loss", cell.share(own?.chanceOfLoss ?? chanceOfLoss), "Within the term"],
          ["This term", cell.amount(implied && thisTerm?.expectedLoss), "Expected loss"],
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
      view("History", [], ofHistory, history ? historyTables(history, format) : []),
      view("The term", [outlooks(pricing, format)], ofStart.slice(0, 1)),
      view("Kremer's bounds", [bounds(pricing)], ofStart.slice(1)),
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

/** With exponential waits the start makes no difference, and these would be straight lines. */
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
        [`${WAIT_NAMES[waitingTime.family]} waits`, "line", colour.model, curves.renewal],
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
      ...row(`A loss ${format.counted(cover.start ?? 0, "year")} before`, price.atStart),
      ...row(`No loss for ${format.counted(quietYears ?? 0, "year")}`, price.afterQuiet),
    ],
  };
}

function bounds({ price: { net: price, waitingTime } }: Pricing): ReportTable {
  const { family } = waitingTime;
  const notNew =
    family === "lognormal"
      ? "a long lognormal wait is likely to last longer still"
      : "clustered waits get longer as they last";
  return {
    title: "Is it enough? Kremer's bounds",
    note: "Where its condition holds, a bound is above the expected loss of the term however long after a loss it starts.",
    columns: ["Theorem", "Condition", "Bound"],
    rows: [
      [
        "3a",
        price.nbueBound === undefined
          ? `Fails: ${notNew}`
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
  const losses = (count: number) => format.counted(count, "loss", "losses");
  const treatment = [
    `Observed from ${history.from} to ${history.until}.`,
    !history.wasSorted && "The list was put in order of date.",
    history.below > 0 && `Left out as not reaching the layer: ${losses(history.below)}.`,
    history.merged > 0 &&
      `Losses on one day were put through the layer one by one and then added up as one event, which merged ${losses(history.merged)} into others.`,
    history.counted < history.events &&
      "The first loss starts the clock, and is not counted towards the period.",
  ];
  const verdict = history.better
    ? `${WAIT_NAMES[history.better]} waits fit clearly better, so the data gives a reason to leave the exponential. A trend in the number of losses can look the same.`
    : "The data gives no clear reason to leave the exponential.";
  return [
    {
      title: "Estimates from the losses",
      note: treatment.filter(Boolean).join(" "),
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
      title: "The waits between losses",
      note: `${verdict} The open wait of ${format.counted(history.quietYears, "year")} at the end counts as censored. The price takes only the variation from the fit.`,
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
