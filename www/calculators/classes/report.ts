// The answer of Class rates.

import type {
  Chart,
  ClassRate,
  ClassRating,
  Curve,
  Entry,
  Estimator,
  ReportTable,
} from "../../core/types.ts";
import type { Answer } from "../../shared/calculator.ts";
import { when } from "../../shared/form/spec.ts";
import type { Formatter } from "../../shared/format.ts";
import { axis, cell, colour, figures, series } from "../../shared/report/build.ts";

type Unit = "number" | "rate" | "perMille";

/** A chart of more classes than this shows an even sample of them. */
const MAX_DRAWN = 400;

export function answer(
  rating: ClassRating,
  chosen: Estimator,
  shownAs: Unit | "auto",
  format: Formatter,
): Answer {
  const { classes, groups, collectiveMean, withinVariance, betweenVariance, groupVariance } =
    rating;
  const size = Math.abs(collectiveMean);
  const unit =
    shownAs !== "auto" ? shownAs : size < 0.005 ? "perMille" : size < 1 ? "rate" : "number";
  const range = (value: (rate: ClassRate) => number, as: Unit | "share") =>
    [Math.min, Math.max]
      .map((pick) =>
        format.as(
          classes.reduce((end, rate) => pick(end, value(rate)), value(classes[0] as ClassRate)),
          as,
        ),
      )
      .join(" to ");
  const subject = `${format.counted(classes.length, "class", "classes")}${groups.length ? ` in ${format.counted(groups.length, "group")}` : ""}`;
  return {
    report: {
      headline: { label: "Collective rate", value: cell[unit](collectiveMean) },
      summary: `The ${subject} deserve rates from ${range((rate) => rate.estimate, unit)}. Their own experience counts for ${range((rate) => rate.credibility, "share")}, and ${groups.length ? "their group's" : "the collective"} rate for the rest.`,
      figures: figures(
        ["Within-variance", cell.number(withinVariance), "By chance, per unit of weight"],
        ["Between-variance", cell.number(betweenVariance), "Of the classes' true rates"],
        ["Group variance", cell.number(groupVariance), "Of the groups' true rates"],
        ["Coefficient K", cell.number(rating.coefficient), "The weight that earns Z = 50%"],
      ),
      warnings: rating.warnings,
      charts: charts(rating, unit),
      tables: [
        { ...rateTable("Class", classes, unit), title: "Rates by class", leading: true },
        ...when(groups.length, { ...rateTable("Group", groups, unit), title: "Rates by group" }),
        ...estimators(rating, chosen, unit),
      ],
    },
    result: { collectiveMean, withinVariance, betweenVariance, groupVariance },
  };
}

function rateTable(level: string, rates: ClassRate[], unit: Unit): Omit<ReportTable, "title"> {
  const grouped = rates[0]?.group !== undefined;
  const row = (rate: ClassRate): Entry[] => [
    String(rate.name),
    ...when(grouped, String(rate.group)),
    cell[unit](rate.mean),
    cell.share(rate.credibility),
    cell[unit](rate.estimate),
    cell[unit](rate.standardError),
    cell.number(rate.weight),
  ];
  return {
    columns: [
      level,
      ...when(grouped, "Group"),
      "Own rate",
      "Credibility Z",
      "Credibility rate",
      "Standard error",
      "Weight",
    ],
    rows: rates.map(row),
    sortable: true,
  };
}

function charts({ classes, collectiveMean }: ClassRating, unit: Unit): Chart[] {
  const byWeight = classes
    .filter((rate) => rate.mean !== undefined)
    .sort((a, b) => a.weight - b.weight);
  const stride = Math.ceil(byWeight.length / MAX_DRAWN);
  const drawn = byWeight.filter((_, place) => place % stride === 0);
  const own: Curve = drawn.map(({ weight, mean }) => [weight, mean ?? 0]);
  const blended: Curve = drawn.map(({ weight, estimate }) => [weight, estimate]);
  const ends: Curve = [drawn[0], drawn.at(-1)].map((rate) => [rate?.weight ?? 1, collectiveMean]);
  const sampled = stride > 1 ? ` One class in ${stride} is drawn.` : "";
  return [
    {
      title: "How each class is pulled to the mean",
      note: `The less weight a class has, the further it is pulled.${sampled}`,
      x: axis("Weight of the class", "number", "log"),
      y: axis("Rate", unit, "linear"),
      series: series(
        ["Own rate", "dots", colour.observed, own],
        [
          "",
          "links",
          colour.muted,
          own.flatMap((point, place) => [point, blended[place] ?? point]),
        ],
        ["Credibility rate", "dots", colour.model, blended],
        ["Collective rate", "dashes", colour.muted, ends],
      ),
    },
  ];
}

function estimators({ estimators }: ClassRating, chosen: Estimator, unit: Unit): ReportTable[] {
  const names = { standard: "Standard", iterative: "Iterative", menn: "Menn's" };
  return when(estimators.length, {
    title: "Structural parameters by estimator",
    columns: [
      "Estimator",
      "Collective rate",
      "Within-variance",
      "Between-variance",
      "Coefficient K",
    ],
    rows: estimators.map((each) => [
      names[each.estimator],
      cell[unit](each.collectiveMean),
      cell.number(each.withinVariance),
      cell.number(each.betweenVariance),
      cell.number(each.coefficient),
    ]),
    marked: estimators.findIndex((each) => each.estimator === chosen),
  });
}
