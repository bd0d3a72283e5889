// The answer of Excess of loss.

import type { Answer, Job } from "../calculator.ts";
import { describeParameters, FAMILY_NAMES } from "../form/severity.ts";
import { cell, figures } from "../report/build.ts";
import type { Formatter } from "../report/format.ts";
import { charts } from "./charts.ts";
import type { Pricing } from "./run.ts";
import { layerName, tables } from "./tables.ts";

function summary({ study, layers, programme }: Pricing, format: Formatter): string {
  const { total } = programme;
  const [only] = layers;
  const subject =
    only && layers.length === 1
      ? `The layer ${layerName(only, format)}`
      : `The tower of ${layers.length} layers`;
  const count = total.expectedCount;
  const hits =
    count > 0 && count < 0.5
      ? `one claim in ${format.counted(1 / count, "year")}`
      : `${format.counted(count, "claim")} a year`;
  const cost = Number.isFinite(total.expectedLoss)
    ? `is expected to pay ${format.money(total.expectedLoss)} a year`
    : "has no finite expected loss";
  const parameters = describeParameters(study.severity, format);
  const tail = `${FAMILY_NAMES[study.severity.family]}${parameters.includes(",") ? ` (${parameters})` : parameters && ` ${parameters}`}`;
  const basis = study.evidence
    ? `, fitted to ${format.counted(study.evidence.count, "claim")} above ${format.short(study.threshold)}`
    : "";
  return `${subject} ${cost}, from ${hits}. The tail is ${tail}${basis}.`;
}

export function answer(pricing: Pricing, { format, inputs }: Job): Answer {
  const { study, programme, burn } = pricing;
  const { total } = programme;
  const onLine =
    total.lossOnLine === undefined ? undefined : `Expected loss: ${format.share(total.lossOnLine)}`;
  return {
    report: {
      headline: { label: "Expected loss", value: cell.amount(total.expectedLoss) },
      summary: summary(pricing, format),
      figures: figures(
        [
          "Loaded premium",
          cell.amount(total.premium),
          total.reinstatementPremium > 0 ? "Before reinstatements" : undefined,
        ],
        ["Rate on line", cell.share(total.rateOnLine), onLine],
        ["Expected claims", cell.number(total.expectedCount), "A year, to the layer"],
        ["Standard deviation", cell.amount(total.standardDeviation), "Of the year's loss"],
        ["Burning cost", cell.amount(burn.cost), "From the data alone"],
        ["Rate on subject premium", cell.share(total.rateOnSubject)],
        ["Benktander's b", cell.number(programme.impliedB), "From observed inflation"],
      ),
      warnings: [...study.warnings, ...programme.warnings],
      charts: charts(
        pricing,
        format,
        { claims: "threshold", counts: "countsThreshold" }[inputs.choice("basis")],
      ),
      tables: tables(pricing, format),
    },
    result: {
      expectedLoss: total.expectedLoss,
      expectedCount: total.expectedCount,
      standardDeviation: total.standardDeviation,
      premium: total.premium,
      rateOnLine: total.rateOnLine,
      burningCost: burn.cost,
    },
    assumed: study.evidence && {
      years: format.exact(study.evidence.years),
      countsThreshold: format.short(study.threshold),
    },
  };
}
