// The answer for Wald's sequential test.

import type { Curve, Decision, SequentialInput, SequentialTest } from "../../core/types.ts";
import type { Formatter } from "../../shared/format.ts";
import { say } from "../../shared/format.ts";
import { paragraph } from "../../shared/messages/index.ts";
import { axis, cell, colour, figures, series } from "../../shared/report/build.ts";
import { sequentialAudit } from "./audit.ts";
import type { Answer } from "./keys.ts";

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
  const frequencies = { tariff: input.frequency, alternative: input.alternative };
  const decisive = steps[decidedIn ?? steps.length - 1];
  const last = steps.length - 1;
  const hasMoved = test.latest !== decision;
  const isOverturned = hasMoved && test.latest !== "continue";
  const spread = test.warnings.filter(({ code }) => code === "periods-spread");
  const path: Curve = steps.map(({ logRatio }, row) => [row + 1, logRatio]);
  const level = (bound: number): Curve => [0, steps.length].map((period) => [period, bound]);
  return {
    report: {
      headline: isOverturned
        ? {
            id: "latestDecision",
            label: "On all the data",
            value: DECISIONS[test.latest],
            note: say("credibility.test.firstSaid", { decision: DECISIONS[decision] }),
          }
        : { id: "decision", label: "Decision", value: DECISIONS[decision] },
      summary: paragraph(
        format.say(`credibility.test.${decision}`, {
          ...frequencies,
          period: name(decidedIn ?? last),
        }),
        hasMoved &&
          format.say(`credibility.later.${test.latest}`, { ...frequencies, period: name(last) }),
      ),
      figures: figures(
        [
          "claimsByThen",
          "Claims by then",
          cell.whole(decisive?.claims),
          format.say("credibility.test.expected", { claims: decisive?.expected ?? 0 }),
        ],
        ["logRatio", "Log likelihood ratio", cell.score(decisive?.logRatio)],
        [
          "latestLogRatio",
          "On all the data",
          cell.score(hasMoved ? steps[last]?.logRatio : undefined),
          "Log likelihood ratio",
        ],
        ["upperBound", "Change at or above", cell.score(upperBound)],
        ["lowerBound", "Keep at or below", cell.score(lowerBound)],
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
          id: "periods",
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
            DECISIONS[step.decision],
          ]),
          marked: decidedIn,
        },
      ],
    },
    audit: () => sequentialAudit(input, test, name),
    mends: new Map(
      spread.map((each) => [
        each,
        {
          label: "Allow for it",
          texts: { countDispersion: format.exact(Number(each.values?.dispersion), 3) },
        },
      ]),
    ),
    result: {
      logRatio: decisive?.logRatio,
      latestLogRatio: steps[last]?.logRatio,
      lowerBound,
      upperBound,
    },
  };
}
