// The answer for limited-fluctuation credibility.

import type { Answer } from "../calculator.ts";
import type { CredibilityStudy, CredibilityStudyInput, ReportTable } from "../core/types.ts";
import { axis, cell, colour, figures, filled, series } from "../report/build.ts";
import type { Formatter } from "../report/format.ts";

function summary(
  { figures: given, amounts }: CredibilityStudyInput,
  { result, claims, observedPremium }: CredibilityStudy,
  format: Formatter,
): string {
  const { standardClaims, credibility = 0, premium } = result;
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
  input: CredibilityStudyInput,
  study: CredibilityStudy,
  format: Formatter,
): Answer {
  const { standardClaims, standardExposure, credibility = 0, premium, warnings } = study.result;
  const z = { label: "Credibility Z", value: cell.share(credibility) };
  return {
    report: {
      headline: premium === undefined ? z : { label: "New premium", value: cell.amount(premium) },
      summary: summary(input, study, format),
      figures: figures(
        [z.label, premium === undefined ? null : z.value],
        ["Change of tariff", cell.change(study.premiumChange)],
        ["Standard in claims", cell.whole(standardClaims), "For full credibility"],
        ["Standard in exposure", cell.whole(standardExposure), "Risk-years"],
        ["Years still needed", cell.number(study.yearsToGo), "At the pace so far"],
      ),
      warnings,
      charts: [
        {
          title: "Credibility by number of claims",
          note: "Four times the claims earn twice the credibility.",
          x: axis("Claims observed", "whole"),
          y: axis("Credibility Z", "share"),
          series: series(
            ["Square-root rule", "line", colour.model, study.byClaims],
            ["Your experience", "spot", colour.observed, [[study.claims, credibility]]],
          ),
          markers: [{ x: standardClaims, label: "Full credibility" }],
        },
      ],
      tables: [working(input, study), derronsTable(input, study, format)],
    },
    result: { premium, credibility, standardClaims, standardExposure, yearsToGo: study.yearsToGo },
  };
}

function working({ figures: given }: CredibilityStudyInput, study: CredibilityStudy): ReportTable {
  const calculated = (value: number) => (study.plainStandard === undefined ? undefined : value);
  return {
    title: "Working",
    columns: ["Step", "Value"],
    rows: filled(
      ["Claims observed", cell.whole(study.claims)],
      ["Mean claim", cell.amount(study.meanClaim)],
      ["Claim-size variation (cv)", cell.number(calculated(study.severityCv))],
      ["Claims needed if all were equal", cell.whole(study.plainStandard)],
      ["× Perryman's factor: dispersion + cv²", cell.number(calculated(study.factor))],
      ["= Standard in claims", cell.whole(study.result.standardClaims)],
      ["÷ Claim frequency", cell.share(study.frequency)],
      ["= Standard in exposure", cell.whole(study.result.standardExposure)],
      ["Credibility Z", cell.share(study.result.credibility)],
      ["Observed premium, weighted by Z", cell.amount(study.observedPremium)],
      ["Tariff premium, weighted by 1 − Z", cell.amount(given.priorPremium)],
      ["New premium", cell.amount(study.result.premium)],
    ),
  };
}

function derronsTable(
  { probabilities, tolerances }: CredibilityStudyInput,
  study: CredibilityStudy,
  format: Formatter,
): ReportTable {
  const percent = (share: number) => `${format.exact(100 * share)}%`;
  const factor =
    study.factor === 1 ? "" : ` For your claims, multiply by ${format.number(study.factor)}.`;
  return {
    title: "Derron's table: claims for full credibility",
    note: `For equal claims and Poisson counts.${factor}`,
    columns: [
      "Tolerance",
      ...probabilities.map((probability) => `Probability ${percent(probability)}`),
    ],
    rows: tolerances.map((tolerance, row) => [
      percent(tolerance),
      ...(study.table[row] ?? []).map(cell.whole),
    ]),
  };
}
