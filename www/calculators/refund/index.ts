import { historyFindings, listInFile } from "../../shared/data/history.ts";
import { COUNT_DEFAULTS } from "../../shared/form/counts.ts";
import { percent } from "../../shared/format.ts";
import { form } from "./form.ts";
import type { Arrival, Calculator, Example, Findings, Route } from "./keys.ts";
import method from "./method.html";
import { run } from "./run.ts";

const HISTORY = `Year,Sum insured,Loss
2019,40000000,61000
2020,42000000,148000
2021,43000000,97000
2022,45000000,35000
2023,46000000,212000
2024,48000000,88000
2025,50000000,104000`;

const SMALL_GROUP: Example = {
  id: "smallGroup",
  label: "Small group",
  description:
    "Ammeter's group of 10 equal claims a year with a loading of 25%. The claim size is made up.",
  texts: {},
};

/** A table with one row for each year is a history for the moving average, and no list of claims. */
function findings(arrival: Arrival): Findings {
  if (arrival.table !== "schemeClaims") return {};
  const { isYearly, stated: found } = arrival.core.proposeScheme(listInFile(arrival));
  if (isYearly) return { route: { table: "history", texts: { mode: "average" } } };
  const findings = historyFindings(found, arrival.data);
  return {
    ...findings,
    stated: { ...findings.stated, ...(found.subjectPremium && { premium: found.subjectPremium }) },
  };
}

export const refund: Calculator = {
  id: "refund",
  title: "Premium refund",
  question: "What does this refund clause cost, and what share is fair?",
  method,
  standIns: {
    mode: "clause",
    example: "",
    claims: "10",
    sizes: "equal",
    claimSize: "10,000",
    "severity.family": "gamma",
    "severity.shape": "0.7",
    "severity.scale": "12,000",
    "severity.first.family": "gamma",
    "severity.second.family": "gamma",
    ...COUNT_DEFAULTS,
    loading: "25%",
    design: "givenBeta",
    alpha: "76.9%",
    beta: "73%",
    method: "exact",
    swing: "25%",
    probability: "90%",
    heterogeneity: "25%",
    floor: "1.5‰",
    cap: "3.5‰",
  },
  assumptions: ({ refund: { share, settlement } }) => ({ share: percent(share), settlement }),
  tables: { history: { name: "Synthetic group history", csv: () => HISTORY } },
  carried: ["example"],
  base: SMALL_GROUP,
  examples: [
    {
      id: "scheme",
      label: "Synthetic scheme",
      description: "A synthetic group scheme: six years of made-up claims and premiums.",
      texts: {
        mode: "scheme",
        example: "scheme",
        from: "2020",
        to: "2025",
        clauseExpenses: "15%",
        accountYears: "3",
      },
      stated: ["from", "to", "clauseExpenses", "accountYears"],
      tables: {
        schemeClaims: {
          name: "Synthetic scheme",
          csv: (core) => core.syntheticTable({ kind: "schemeClaims" }).csv,
        },
        byYear: {
          name: "Synthetic premiums",
          csv: (core) => core.syntheticTable({ kind: "schemeYears" }).csv,
        },
      },
    },
    SMALL_GROUP,
    {
      id: "largeGroup",
      label: "Large group",
      description:
        "Ammeter's figure 4: 100 equal claims a year, a loading of 15%, and the tangent clause with a margin.",
      texts: {
        claims: "100",
        loading: "15%",
        design: "tangent",
        betaMargin: "2%",
        method: "normal",
      },
    },
    {
      id: "movingAverage",
      label: "Moving average",
      description: "A synthetic history of seven years. It is no real group's.",
      texts: { mode: "average" },
    },
  ],
  form,
  route({ table, chosen }): Route {
    if (table === "byYear") return { table };
    if (table === "history" || (!table && chosen.mode === "average"))
      return { table: "history", texts: { mode: "average" } };
    return { table: "schemeClaims", texts: { mode: "scheme", example: "" } };
  },
  findings,
  sensitivity: {
    watched: {
      expectedRefund: "Expected refund",
      expectedCommission: "Expected commission",
      premium: "Premium",
    },
    levers: {
      share: "tenth",
      clauseExpenses: "point",
      claimCap: "tenth",
      premium: "tenth",
      inflation: "point",
      claims: "tenth",
      claimSize: "tenth",
      loading: "tenth",
      floor: "tenth",
      cap: "tenth",
    },
  },
  run,
};
