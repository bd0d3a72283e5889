// The answer for limited-fluctuation credibility.

import type { Chart, CredibilityPrice, Curve, Entry, Portfolio } from "../../core/types.ts";
import { unindexedRemark } from "../../shared/data/history.ts";
import { when } from "../../shared/form/spec.ts";
import type { Formatter } from "../../shared/format.ts";
import { say } from "../../shared/format.ts";
import { paragraph } from "../../shared/messages/index.ts";
import { axis, cell, colour, figures, filled, series } from "../../shared/report/build.ts";
import { view, withViews } from "../../shared/report/views.ts";
import type { ReportTable } from "../../shared/report-types.ts";
import { audit } from "./audit.ts";
import type { Answer, Remark } from "./keys.ts";

export interface Rating {
  input: Portfolio;
  price: CredibilityPrice;
  byClaims: Curve;
  inRates: boolean;
}

/** A premium for one unit of exposure: an amount, or a rate. */
function premiumCell({ inRates, price }: Rating): (value: number | undefined) => Entry {
  if (!inRates) return cell.amount;
  return (price.tariffRiskPremium ?? price.observedPremium ?? 0) < 0.01 ? cell.perMille : cell.rate;
}

function summary(rating: Rating, format: Formatter): string {
  const { figures: given = {}, amounts, history, lossRatio = 1 } = rating.input;
  const { standardClaims, credibility, premium, claims, observedPremium, tariffRiskPremium } =
    rating.price;
  const written = (value = 0) =>
    rating.inRates ? format.entry(premiumCell(rating)(value)) : format.money(value);
  const earned = format.say("credibility.earned", {
    claims,
    standard: standardClaims,
    credibility,
  });
  if (premium === undefined) {
    const own = amounts || history ? "Exposure" : "Observed";
    const lacking =
      observedPremium !== undefined
        ? "Tariff"
        : given.priorPremium === undefined
          ? (`TariffAnd${own}` as const)
          : own;
    return paragraph(earned, say(`credibility.needs${lacking}`));
  }
  if (lossRatio === 1)
    return paragraph(
      earned,
      say("credibility.moves", {
        tariff: written(given.priorPremium),
        observed: written(observedPremium),
        premium: written(premium),
      }),
    );
  return paragraph(
    say("credibility.cost", {
      observed: written(observedPremium),
      tariff: written(given.priorPremium),
      allowed: written(tariffRiskPremium),
    }),
    earned,
  );
}

function yearsTable(rating: Rating): ReportTable[] {
  const { years, capping } = rating.price;
  return when(years.length, {
    id: "years",
    title: "Year by year",
    note: "Claims are taken as final. The index brings their cost to the prices of the year to rate.",
    columns: [
      "Year",
      "Exposure",
      "Claims",
      "Index",
      "Their cost",
      ...when(capping, "After the cap"),
      "Per unit",
    ],
    rows: years.map((year) => [
      cell.year(year.year),
      cell.number(year.exposure),
      cell.whole(year.count),
      cell.number(year.index),
      cell.amount(year.loss),
      ...when(capping, cell.amount(year.capped)),
      premiumCell(rating)(year.cost),
    ]),
  });
}

function yearsChart({
  price: { years, tariffRiskPremium, largeCharge = 0 },
  inRates,
}: Rating): Chart[] {
  const costs = years.flatMap(
    ({ year, cost }): Curve => (cost === undefined ? [] : [[year, cost]]),
  );
  const ends = [(years[0]?.year ?? 0) - 0.5, (years.at(-1)?.year ?? 0) + 0.5];
  const allowed: Curve =
    tariffRiskPremium === undefined
      ? []
      : ends.map((year) => [year, tariffRiskPremium - largeCharge]);
  return when<Chart>(costs.length, {
    title: "Claims cost against the tariff",
    x: axis("Year", "year", "linear"),
    y: axis("Per unit of exposure", inRates ? "rate" : "amount"),
    series: series(
      ["Your claims", "bars", colour.observed, costs],
      ["What the tariff allows", "dashes", colour.model, allowed],
    ),
  });
}

export function standardAnswer(rating: Rating, format: Formatter): Answer {
  const { input, price, byClaims } = rating;
  const {
    standardClaims,
    standardExposure,
    credibility,
    premium,
    premiumChange,
    warnings,
    capping,
  } = price;
  const z = { id: "credibility", label: "Credibility Z", value: cell.share(credibility) };
  const byCount: Chart = {
    title: "Credibility by number of claims",
    note: "Four times the claims earn twice the credibility.",
    x: axis("Claims observed", "whole"),
    y: axis("Credibility Z", "share"),
    series: series(
      ["Square-root rule", "line", colour.model, byClaims],
      ["Your experience", "spot", colour.observed, [[price.claims, credibility]]],
    ),
    markers: [{ x: standardClaims, label: "Full credibility" }],
  };
  const large = warnings.filter(({ code }) => code === "large-claim");
  const remark: Remark | undefined = capping && {
    text: paragraph(
      format.say("credibility.cap", {
        claims: capping.claims,
        cutOff: capping.cutOff,
        charge: capping.charge,
      }),
      capping.cutOff > 2 * capping.charge && format.say("credibility.capAsBadLuck"),
    ),
    action:
      input.largeShare === undefined
        ? { label: "Enter the tariff's own share", texts: {}, focus: "largeShare" }
        : undefined,
  };
  return withViews(
    {
      report: {
        headline:
          premium === undefined
            ? z
            : { id: "newPremium", label: "New premium", value: premiumCell(rating)(premium) },
        summary: summary(rating, format),
        figures: figures(
          ["changeOfTariff", "Change of tariff", cell.change(premiumChange)],
          [z.id, z.label, premium === undefined ? null : z.value],
          [
            "standardInClaims",
            "Standard in claims",
            cell.whole(standardClaims),
            "For full credibility",
          ],
          [
            "standardInExposure",
            "Standard in exposure",
            cell.whole(standardExposure),
            "Risk-years",
          ],
          [
            "yearsStillNeeded",
            "Years still needed",
            cell.number(price.yearsToGo),
            "At the pace so far",
          ],
        ),
        warnings,
      },
      remarks: [...unindexedRemark(input.history, price.years.length), ...(remark ? [remark] : [])],
      audit: () => audit(input, price),
      mends: new Map(
        large.map((each) => [
          each,
          { label: "Cap them", texts: { cap: format.short(Number(each.values?.advice)) } },
        ]),
      ),
      result: {
        premium,
        premiumChange,
        credibility,
        standardClaims,
        standardExposure,
        yearsToGo: price.yearsToGo,
      },
    },
    [
      view("years", "Years", yearsTable(rating), yearsChart(rating)),
      view("working", "Working", [working(rating)], [byCount]),
      view("derronTable", "Derron's table", [derronsTable(input, price, format)]),
    ],
  );
}

function working(rating: Rating): ReportTable {
  const { price, input } = rating;
  const premium = premiumCell(rating);
  const calculated = (value: number) => (price.plainStandard === undefined ? undefined : value);
  const isGross = (input.lossRatio ?? 1) !== 1;
  return {
    id: "working",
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
      ["Observed premium, weighted by Z", premium(price.observedPremium)],
      ["Of which the charge for large claims", premium(price.largeCharge)],
      ["Tariff's risk premium, weighted by 1 − Z", premium(price.tariffRiskPremium)],
      ["New risk premium", isGross ? premium(price.riskPremium) : null],
      ["÷ Share for claims", isGross ? cell.share(input.lossRatio) : null],
      ["New premium", premium(price.premium)],
    ),
  };
}

function derronsTable(
  { probabilities = [], tolerances = [] }: Portfolio,
  price: CredibilityPrice,
  format: Formatter,
): ReportTable {
  const percent = (share: number) => `${format.exact(100 * share)}%`;

  return {
    id: "derron",
    title: "Derron's table: claims for full credibility",
    note: paragraph(
      format.say("credibility.derron.basis"),
      price.factor !== 1 && format.say("credibility.derron.factor", { factor: price.factor }),
    ),
    columns: [
      "Tolerance",
      ...probabilities.map((probability) =>
        format.say("credibility.derron.probability", { probability }),
      ),
    ],
    rows: tolerances.map((tolerance, row) => [
      percent(tolerance),
      ...(price.table[row] ?? []).map(cell.whole),
    ]),
  };
}
