// The workbook's formulas for a treaty: from the assumptions and the past to the premium.

import type { Layer, Quote, ReportTable } from "../../core/types.ts";
import {
  layerOf,
  least,
  loadingOf,
  minus,
  over,
  plus,
  Steps,
  type Term,
  times,
} from "../../shared/report/audit.ts";
import { type LayerCells, pastCells } from "./audit-past.ts";
import type { Job } from "./keys.ts";
import { layerName, type Pricing } from "./pricing.ts";
import { TERMS, type TermName, valuesOf } from "./terms.ts";

function termsOf(
  sheet: Steps,
  name: string,
  layer: Layer,
  clause: Term | undefined,
  end: number | undefined,
): LayerCells {
  sheet.column = name;
  const cell = (key: TermName, blank?: number) => {
    const [term, [value = blank]] = [TERMS[key], valuesOf(layer, TERMS[key])];
    if (value === undefined) return undefined;
    // An index clause moves every amount.
    return term.kind === "amount"
      ? times(sheet.input(term.label, value), clause)
      : sheet.input(term.label, value, "whole");
  };
  const attachment = times(cell("attachment"));
  const limit =
    cell("limit") ??
    (end === undefined ? undefined : minus(sheet.input("Largest possible claim", end), attachment));
  const deductible = times(cell("aggregateDeductible", 0));
  const [aggregateLimit, count] = [cell("aggregateLimit"), cell("reinstatements")];
  const caps = [aggregateLimit, count && times(plus(1, count), limit)].filter(
    (cap) => cap !== undefined,
  );
  return { name, attachment, limit, deductible, cap: caps.length > 1 ? least(...caps) : caps[0] };
}

function expectedLoss(sheet: Steps, quote: Quote): Term {
  if (quote.experienceWeight === undefined)
    return sheet.fitted("Expected loss", quote.expectedLoss);
  const [experience, exposure] = [
    sheet.fitted("Experience", quote.experienceLoss ?? 0),
    sheet.fitted("Exposure", quote.exposureLoss ?? 0),
  ];
  const weight = sheet.input("Weight of the experience", quote.experienceWeight, "share");
  return sheet.formula(
    "Expected loss",
    plus(times(weight, experience), times(minus(1, weight), exposure)),
  );
}

export function audit(pricing: Pricing, job: Job): ReportTable[] {
  const { treaty, price } = pricing;
  const sheet = new Steps(
    "Quote",
    "The expected loss rests on the fitted tail, so it does not follow the inflation here.",
  );
  const [given, terms] = [new Steps("Assumptions"), new Steps("Layers")];
  const subject =
    treaty.subjectPremium === undefined
      ? undefined
      : given.input("Subject premium", treaty.subjectPremium);
  const clause =
    price.clauseFactor === undefined
      ? undefined
      : given.fitted("Factor of the index clause", price.clauseFactor, "number");
  const layers = treaty.layers.map((layer, place) =>
    termsOf(
      terms,
      `${place + 1}: ${layerName(layer, job.format)}`,
      layer,
      clause,
      price.largestPossibleClaim,
    ),
  );
  const past = treaty.experience && pastCells(pricing, job, given, layers, subject);
  const { principle, factor = 0, expenses = 0, brokerage = 0 } = treaty.loading ?? {};
  const loading = given.input(
    "Loading factor",
    factor,
    principle === "variance" ? "number" : "rate",
  );
  const kept = minus(
    1,
    given.input("Expenses", expenses, "rate"),
    given.input("Brokerage", brokerage, "rate"),
  );
  const finite = (figure: number) => (Number.isFinite(figure) ? figure : 1);
  const { presentValue, expectedLoss: total } = price.total;
  const discount =
    presentValue === undefined
      ? undefined
      : given.fitted("Discount factor", finite(presentValue / total), "number");

  const own = price.layers.map((quote, place) => {
    const [layer, burnt] = [treaty.layers[place], past?.layers[place]];
    sheet.column = layers[place]?.name ?? "";
    if (burnt) sheet.formula("Burning cost before annual terms", over(burnt.loss, burnt.weight));
    if (burnt && quote.burningCost !== undefined) {
      const plain = over(burnt.paid, burnt.weight);
      const correction = sheet.fitted(
        "Annual terms on years of another volume",
        quote.volumeEffect ?? 0,
      );
      sheet.formula("Burning cost", layerOf(plus(plain, correction), 0, layers[place]?.cap));
    }
    const loss = expectedLoss(sheet, quote);
    if (quote.interval) sheet.fitted("90% range, from", quote.interval.low);
    if (quote.interval) sheet.fitted("90% range, to", quote.interval.high);
    const deviation = sheet.fitted("Standard deviation", quote.standardDeviation ?? 0);
    const value = discount ? sheet.formula("Present value", times(loss, discount)) : loss;
    const added = sheet.formula("Loading", loadingOf(principle, loading, value, deviation));
    const needed = sheet.formula("Premium needed, with costs", over(plus(value, added), kept));
    const upfront = sheet.fitted(
      "Share of it due at the start",
      finite(quote.basePremium / quote.expectedLoss),
      "rate",
    );
    sheet.formula("Reinstatement income", times(needed, minus(1, upfront)));
    const premium = sheet.formula("Premium", times(needed, upfront));
    const limit = layer?.limit === undefined ? undefined : layers[place]?.limit;
    if (limit) sheet.formula("On line", over(times(premium, clause), limit), "rate");
    const rate = subject && sheet.formula("On subject premium", over(premium, subject), "rate");
    if (rate && quote.expiringRate)
      sheet.formula(
        "Change",
        minus(over(rate, sheet.input("Expiring", quote.expiringRate, "rate")), 1),
        "change",
      );
    return { loss, premium };
  });
  if (own.length > 1) {
    sheet.column = "Total";
    sheet.formula("Expected loss", plus(...own.map(({ loss }) => loss)));
    const premium = sheet.formula("Premium", plus(...own.map((each) => each.premium)));
    if (subject) sheet.formula("On subject premium", over(premium, subject), "rate");
  }
  return [sheet, given, terms, ...(past?.sheets ?? [])].map((each) => each.table());
}
