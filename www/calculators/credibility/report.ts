// The answer for limited-fluctuation credibility.

import type { CredibilityPrice, Curve, Portfolio, ReportTable } from "../../core/types.ts";
import type { Answer } from "../../shared/calculator.ts";
import type { Formatter } from "../../shared/format.ts";
import { axis, cell, colour, figures, filled, series } from "../../shared/report/build.ts";

function summary(
  { figures: given = {}, amounts }: Portfolio,
  { standardClaims, credibility, premium, claims, observedPremium }: CredibilityPrice,
  format: Formatter,
): string {
  const earned = `With ${format.counted(claims, "claim")} against a standard of ${format.as(standardClaims, "whole")}, your experience counts for ${format.share(credibility)}.`;
  if (premium === undefined) {
    const missing = [
      given.priorPremium === undefined && "the tariff premium",
      observedPremium === undefined && (amounts ? "the exposure" : "the observed premium"),
    ];
    return `${earned} For a new premium, give ${missing.filter(Boolean).join(" and ")}.`;
  }
  return `${earned} It moves the tariff from ${format.money(given.priorPremium ?? 0)} towards your own ${format.money(observedPremium ?? 0)}, to ${format.money(premium)}.`;
}

export function standardAnswer(
  input: Portfolio,
  price: CredibilityPrice,
  byClaims: Curve,
  format: Formatter,
): Answer {
  const { standardClaims, standardExposure, credibility, premium, warnings } = price;
  const z = { label: "Credibility Z", value: cell.share(credibility) };
  return {
    report: {
      headline: premium === undefined ? z : { label: "New premium", value: cell.amount(premium) },
      summary: summary(input, price, format),
      figures: figures(
        [z.label, premium === undefined ? null : z.value],
        ["Change of tariff", cell.change(price.premiumChange)],
        ["Standard in claims", cell.whole(standardClaims), "For full credibility"],
        ["Standard in exposure", cell.whole(standardExposure), "Risk-years"],
        ["Years still needed", cell.number(price.yearsToGo), "At the pace so far"],
      ),
      warnings,
      charts: [
        {
          title: "Credibility by number of claims",
          note: "Four times the claims earn twice the credibility.",
          x: axis("Claims observed", "whole"),
          y: axis("Credibility Z", "share"),
          series: series(
            ["Square-root rule", "line", colour.model, byClaims],
            ["Your experience", "spot", colour.observed, [[price.claims, credibility]]],
          ),
          markers: [{ x: standardClaims, label: "Full credibility" }],
        },
      ],
      tables: [working(input, price), derronsTable(input, price, format)],
    },
    result: { premium, credibility, standardClaims, standardExposure, yearsToGo: price.yearsToGo },
  };
}

function working({ figures: given = {} }: Portfolio, price: CredibilityPrice): ReportTable {
  const calculated = (value: number) => (price.plainStandard === undefined ? undefined : value);
  return {
    title: "Working",
    columns: ["Step", "Value"],
    rows: filled(
      ["Claims observed", cell.whole(price.claims)],
      ["Mean claim", cell.amount(price.meanClaim)],
      ["Claim-size variation (cv)", cell.number(calculated(price.severityCv))],
      ["Claims needed if all were equal", cell.whole(price.plainStandard)],
      ["× Perryman's factor: dispersion + cv²", cell.number(calculated(price.factor))],
      ["= Standard in claims", cell.whole(price.standardClaims)],
      ["÷ Claim frequency", cell.share(price.frequency)],
      ["= Standard in exposure", cell.whole(price.standardExposure)],
      ["Credibility Z", cell.share(price.credibility)],
      ["Observed premium, weighted by Z", cell.amount(price.observedPremium)],
      ["Tariff premium, weighted by 1 − Z", cell.amount(given.priorPremium)],
      ["New premium", cell.amount(price.premium)],
    ),
  };
}

function derronsTable(
  { probabilities = [], tolerances = [] }: Portfolio,
  price: CredibilityPrice,
  format: Formatter,
): ReportTable {
  const percent = (share: number) => `${format.exact(100 * share)}%`;
  const factor =
    price.factor === 1 ? "" : ` For your claims, multiply by ${format.number(price.factor)}.`;
  return {
    title: "Derron's table: claims for full credibility",
    note: `For equal claims and Poisson counts.${factor}`,
    columns: [
      "Tolerance",
      ...probabilities.map((probability) => `Probability ${percent(probability)}`),
    ],
    rows: tolerances.map((tolerance, row) => [
      percent(tolerance),
      ...(price.table[row] ?? []).map(cell.whole),
    ]),
  };
}
