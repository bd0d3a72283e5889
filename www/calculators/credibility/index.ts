import { historyFindings, listInFile } from "../../shared/data/history.ts";
import { keysOf } from "../../shared/form/spec.ts";
import { percent } from "../../shared/format.ts";
import { form } from "./form.ts";
import type { Arrival, Calculator, Example, Findings, Route, Texts } from "./keys.ts";
import method from "./method.html";
import { run } from "./run.ts";

const QUARTERS = `Period,Exposure,Claims
Q1,1000,207
Q2,1000,212
Q3,1000,196
Q4,1000,204
Q5,1000,185
Q6,1000,191`;

const DERRON: Example = {
  id: "derronInsurer",
  label: "Derron's insurer",
  description: "Derron's motor insurer: 3,800 claims from 20,000 cars, against a tariff of 220.",
  texts: { exposure: "20,000" },
};

const FLEET = {
  from: "2020",
  to: "2025",
  priorPremium: "1,300",
  inflation: "3%",
  cap: "40k",
} satisfies Texts;

const PERIODS: Route = { table: "periods", texts: { basis: "sequential" } };

function findings(arrival: Arrival): Findings {
  if (arrival.table !== "amounts") return {};
  const proposal = arrival.core.proposePortfolio(listInFile(arrival));
  if (proposal.isPeriods && !arrival.isAimed) return { route: PERIODS };
  const findings = historyFindings(proposal.stated, arrival.data);
  const tariff = proposal.tariffRate ? percent(proposal.tariffRate) : proposal.tariff;
  return { ...findings, stated: { ...findings.stated, ...(tariff && { priorPremium: tariff }) } };
}

export const credibility: Calculator = {
  id: "credibility",
  title: "Credibility",
  question: "How far may our own experience move the tariff?",
  method,
  standIns: {
    basis: "figures",
    claims: "3,800",
    observedPremium: "190",
    priorPremium: "220",
    lossRatio: "100%",
    example: "",
    severityCv: "2.2",
    years: "1",
    probabilities: "99%; 95%; 90%",
    tolerances: "2.5%; 5%; 7.5%; 10%",
    tariffFrequency: "22%",
    alternative: "19%",
  },
  assumptions: ({ credibility: { probability, tolerance, wrongChange, wrongKeep } }) => ({
    probability: percent(probability),
    tolerance: percent(tolerance),
    wrongChange: percent(wrongChange),
    wrongKeep: percent(wrongKeep),
  }),
  tables: {
    amounts: {
      name: "Synthetic motor claims",
      csv: (core) => core.syntheticTable({ kind: "motorClaims" }).csv,
    },
    periods: { name: "Synthetic quarters", csv: () => QUARTERS },
  },
  carried: ["example"],
  base: DERRON,
  examples: [
    {
      id: "fleet",
      label: "Synthetic fleet",
      description: "A synthetic fleet: six years of made-up claims and vehicle years.",
      texts: { ...FLEET, basis: "list", example: "fleet", lossRatio: "70%" },
      stated: keysOf(FLEET),
      tables: {
        amounts: {
          name: "Synthetic fleet",
          csv: (core) => core.syntheticTable({ kind: "fleetClaims" }).csv,
        },
        byYear: {
          name: "Synthetic vehicle years",
          csv: (core) => core.syntheticTable({ kind: "fleetYears" }).csv,
        },
      },
    },
    DERRON,
    {
      id: "syntheticClaims",
      label: "Synthetic claims",
      description: "Synthetic motor claims from 5,000 cars. They are no real portfolio.",
      texts: { basis: "list", exposure: "5,000", priorPremium: "420", probability: "90%" },
    },
    {
      id: "sequentialTest",
      label: "Sequential test",
      description: "Six synthetic quarters, tested against Derron's tariff frequency of 22%.",
      texts: { basis: "sequential" },
    },
  ],
  form,
  route({ table, chosen }): Route {
    if (table === "byYear") return { table };
    if (table ? table === "periods" : chosen.basis === "sequential") return PERIODS;
    // The example's exposure and tariff belong to no other claims, and what a tariff includes is never guessed.
    return {
      table: "amounts",
      texts: {
        basis: "list",
        exposure: chosen.exposure ?? "",
        priorPremium: chosen.priorPremium ?? "",
        lossRatio: chosen.lossRatio ?? "",
        example: "",
      },
    };
  },
  findings,
  sensitivity: {
    watched: { premium: "New premium" },
    levers: {
      lossRatio: "point",
      inflation: "point",
      cap: "tenth",
      largeShare: "tenth",
      tolerance: "tenth",
      severityCv: "tenth",
      observedPremium: "tenth",
      standard: "tenth",
    },
  },
  run,
};
