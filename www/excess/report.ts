// The answer of Excess of loss.

import type { Answer, Job } from "../calculator.ts";
import { readLoading } from "../form/loading.ts";
import { describeParameters, FAMILY_NAMES } from "../form/severity.ts";
import { type Action, when } from "../form/spec.ts";
import { cell, figures, warning } from "../report/build.ts";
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
    ? `, fitted to ${format.counted(study.evidence.count, "claim")} above ${format.short(study.threshold)} in ${format.counted(study.evidence.years, "year")}`
    : "";
  return `${subject} ${cost}, from ${hits}. The tail is ${tail}${basis}.`;
}

function actions({ study, programme, layers, shown }: Pricing, { format, inputs }: Job): Action[] {
  const { principle, factor } = readLoading(inputs);
  const [mean = 0, deviation = 0, period] = programme.layers[shown]?.singleLoss ?? [];
  const limit = layers[shown]?.limit;
  const texts = {
    basis: "period",
    meanLoss: format.exact(mean, 7),
    lossSd: format.exact(deviation, 7),
    period: format.exact(period ?? 0, 7),
    limit: limit === undefined ? "" : format.short(limit),
    "waitingTime.family": "exponential",
    term: "1",
    start: "",
    quietYears: "",
    principle,
    ...(principle === "variance"
      ? { varianceLoading: format.exact(factor) }
      : { loading: `${format.exact(100 * factor)}%` }),
  };
  const which = layers.length > 1 ? ` layer ${shown + 1}` : "";
  const terms = programme.layers[shown]?.beforeTerms === undefined ? "" : ", without annual terms";
  return [
    ...when(study.evidence && !inputs.on("bootstrap"), {
      label: "How sure is this?",
      texts: { bootstrap: "on" },
    }),
    ...when(period !== undefined, {
      label: `Carry${which} over to Pay-back${terms}`,
      calculator: "payback",
      story:
        "Carried over from Excess of loss, with its loading. Annual terms, expenses and brokerage are not.",
      texts,
    }),
  ];
}

function lossOnLine(share: number | undefined, format: Formatter): string | undefined {
  if (share === undefined) return undefined;
  return share >= 2
    ? `It pays ${format.exact(share, 3)} limits a year`
    : `Expected loss: ${format.share(share)}`;
}

/** Whether claims are indexed to the last year observed, and nothing carries them further. */
function indexStopsShort({ programme }: Pricing, { inputs, optionalTable }: Job): boolean {
  const indexed = Boolean(inputs.optional("indexRate") || optionalTable("byYear")?.has("index"));
  const inflated = inputs.optional("wageInflation") !== undefined || programme.inflation !== 1;
  return indexed && !inflated && inputs.number("inflationYears") > 0;
}

export function answer(pricing: Pricing, job: Job): Answer {
  const { format, inputs } = job;
  const { study, programme, burn, interval } = pricing;
  const swings = programme.layers.flatMap((layer) => layer.price.swingPremium ?? []);
  const confidence = `${format.exact(100 * (inputs.optional("confidence") ?? 0))}% interval`;
  const { total } = programme;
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
        ["Rate on line", cell.share(total.rateOnLine), lossOnLine(total.lossOnLine, format)],
        ["Expected claims", cell.number(total.expectedCount), "A year, to the layer"],
        ["Standard deviation", cell.amount(total.standardDeviation), "Of the year's loss"],
        ["Burning cost", cell.amount(burn.cost), "From the data alone"],
        [`${confidence}, low`, cell.amount(interval?.low), "Of the expected loss"],
        [
          `${confidence}, high`,
          cell.amount(interval?.high),
          interval && `From ${format.counted(interval.fitted, "resample")}`,
        ],
        [
          "Expected swing premium",
          cell.amount(pricing.layers.length === 1 ? swings[0] : undefined),
        ],
        ["Rate on subject premium", cell.share(total.rateOnSubject)],
        ["Benktander's b", cell.number(programme.impliedB), "From observed inflation"],
      ),
      warnings: [
        ...study.warnings,
        ...programme.warnings,
        ...when(
          indexStopsShort(pricing, job),
          warning(
            "index-stops",
            "Indexing brings claims to the prices of the last year observed. To carry them on to the treaty year, enter a wage inflation.",
          ),
        ),
        ...when(
          interval?.failed,
          warning(
            "resamples-failed",
            `The family could not be fitted to ${interval?.failed} of the resamples, so the interval leaves them out and may be too narrow.`,
          ),
        ),
      ],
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
      intervalLow: interval?.low,
      intervalHigh: interval?.high,
    },
    actions: actions(pricing, job),
    assumed: study.evidence && {
      years: format.exact(study.evidence.years),
      countsThreshold: format.short(study.threshold),
    },
  };
}
