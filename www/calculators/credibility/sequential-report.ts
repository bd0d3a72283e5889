// The answer for Wald's sequential test.

import type { Curve, Decision, SequentialInput, SequentialTest } from "../../core/types.ts";
import type { Answer } from "../../shared/calculator.ts";
import type { Formatter } from "../../shared/format.ts";
import { axis, cell, colour, figures, series } from "../../shared/report/build.ts";

const DECISIONS: Record<Decision, string> = {
  keep: "Keep the tariff",
  change: "Change the tariff",
  continue: "Go on observing",
};

export function sequentialAnswer(
  input: SequentialInput,
  test: SequentialTest,
  name: (row: number) => string,
  format: Formatter,
): Answer {
  const { steps, decision, decidedIn, lowerBound, upperBound } = test;
  const [tariff, alternative] = [input.frequency, input.alternative].map(
    (frequency) => `${format.exact(100 * frequency)}%`,
  );
  const decisive = steps[decidedIn ?? steps.length - 1];
  const by = `After ${name(decidedIn ?? steps.length - 1)} the claims speak`;
  const summaries = {
    keep: `${by} clearly for the tariff's frequency of ${tariff}, and against ${alternative}.`,
    change: `${by} clearly for a frequency of ${alternative}, and against the tariff's ${tariff}.`,
    continue: `${by} clearly neither for the tariff's frequency of ${tariff} nor for ${alternative}.`,
  };
  const path: Curve = steps.map(({ logRatio }, row) => [row + 1, logRatio]);
  const level = (bound: number): Curve => [0, steps.length].map((period) => [period, bound]);
  return {
    report: {
      headline: { label: "Decision", value: DECISIONS[decision] },
      summary: summaries[decision],
      figures: figures(
        [
          "Claims by then",
          cell.whole(decisive?.claims),
          `The tariff expects ${format.number(decisive?.expected ?? 0)}`,
        ],
        ["Log likelihood ratio", cell.score(decisive?.logRatio)],
        ["Change at or above", cell.score(upperBound)],
        ["Keep at or below", cell.score(lowerBound)],
      ),
      warnings: test.warnings,
      charts: [
        {
          title: "Wald's sequential test",
          note: "The test ends in the first period that reaches a bound.",
          x: axis("Periods observed", "year"),
          y: axis("Log likelihood ratio", "score"),
          series: series(
            ["Evidence for the alternative", "line", colour.model, [[0, 0], ...path]],
            ["", "dots", colour.model, path],
            ["Change", "dashes", colour.observed, level(upperBound)],
            ["Keep", "dashes", colour.third, level(lowerBound)],
          ),
        },
      ],
      tables: [
        {
          title: "Period by period",
          columns: [
            "Period",
            "Claims so far",
            "Expected by the tariff",
            "Log likelihood ratio",
            "Says",
          ],
          rows: steps.map((step, row) => [
            name(row),
            cell.whole(step.claims),
            cell.number(step.expected),
            cell.score(step.logRatio),
            decidedIn !== undefined && row > decidedIn
              ? "Already decided"
              : DECISIONS[step.decision],
          ]),
          marked: decidedIn,
        },
      ],
    },
    result: { logRatio: decisive?.logRatio, lowerBound, upperBound },
  };
}
