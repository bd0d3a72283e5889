import type { Calculator } from "../../shared/calculator.ts";
import { COUNT_DEFAULTS } from "../../shared/form/counts.ts";
import { form } from "./form.ts";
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

export const refund: Calculator = {
  id: "refund",
  title: "Premium refund",
  question: "Which refund clause returns this group's margin, and no more?",
  method,
  defaults: {
    mode: "clause",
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
  tables: { history: { name: "Synthetic group history", csv: () => HISTORY } },
  examples: [
    {
      label: "Small group",
      description:
        "Ammeter's group of 10 equal claims a year with a loading of 25%. The claim size is made up.",
      texts: {},
    },
    {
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
      label: "Moving average",
      description: "A synthetic history of seven years. It is no real group's.",
      texts: { mode: "average" },
    },
  ],
  form,
  route: () => ({ table: "history", texts: { mode: "average" } }),
  run,
};
