// The answer of Class rates.

import type { Chart, ClassRate, ClassRating, Curve, Entry, Estimator } from "../../core/types.ts";
import { when } from "../../shared/form/spec.ts";
import type { Formatter } from "../../shared/format.ts";
import { say } from "../../shared/format.ts";
import { paragraph } from "../../shared/messages/index.ts";
import { axis, cell, colour, figures, filled, series } from "../../shared/report/build.ts";
import { view, withViews } from "../../shared/report/views.ts";
import type { Figure, ReportTable } from "../../shared/report-types.ts";
import { audit } from "./audit.ts";
import type { Answer } from "./keys.ts";

export type Unit = "number" | "rate" | "perMille";

export function unitFor(shownAs: Unit | "auto", rate: number): Unit {
  if (shownAs !== "auto") return shownAs;
  return Math.abs(rate) < 0.005 ? "perMille" : Math.abs(rate) < 1 ? "rate" : "number";
}

/** "1.2% to 3.4%", or one figure if all are written alike. */
export function span(values: number[], as: Unit | "share", format: Formatter): string {
  const ends = [Math.min, Math.max].map((pick) => values.reduce((end, value) => pick(end, value)));
  const [low = "", high = ""] = ends.map((end) => format.as(end, as));
  return low === high ? low : say("classes.span", { low, high });
}

type Named = Pick<ClassRate, "name" | "group" | "estimate">;

const nameOf = ({ name, group }: Named): string =>
  group === undefined ? String(name) : `${name}, ${group}`;

const MOST_PINNED = 200;

/** What a pin keeps of the classes. A class is known by its name, which is the user's. */
export function pinnedRates(
  classes: Named[],
  unit: Unit,
  figure: "credibilityRate" | "projectedRate",
): Figure[] {
  return (classes.length > 1 ? classes.slice(0, MOST_PINNED) : []).map((rate) => ({
    id: `class.${nameOf(rate)}.${figure}`,
    label: say(`classes.pinned.${figure}`, { name: nameOf(rate) }),
    value: cell[unit](rate.estimate),
  }));
}

export function variancesTable(...rows: [string, number | undefined][]): ReportTable {
  return {
    id: "variances",
    title: "Variances",
    columns: ["Variance", "Estimate"],
    rows: filled(...rows.map(([name, value]) => [name, cell.number(value)])),
  };
}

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
  const unit = unitFor(shownAs, collectiveMean);
  const range = (value: (rate: ClassRate) => number, as: Unit | "share") =>
    span(classes.map(value), as, format);
  const values = {
    classes: classes.length,
    groups: groups.length,
    rates: range((rate) => rate.estimate, unit),
    credibility: range((rate) => rate.credibility, "share"),
  };
  const summary = format.say(
    groups.length > 0 ? "classes.summary.grouped" : "classes.summary",
    values,
  );
  const variances = variancesTable(
    ["By chance, for a unit of weight", withinVariance],
    ["Between the classes' true rates", betweenVariance],
    ["Between the groups'", groupVariance],
  );
  const note =
    "The range holds a class's true rate nine times in ten. It allows for the error in the variances, which the standard error does not.";
  return withViews(
    {
      audit: () => audit(rating),
      report: {
        headline: {
          id: "collectiveRate",
          label: "Collective rate",
          value: cell[unit](collectiveMean),
        },
        summary,
        figures: figures([
          "coefficient",
          "Weight for half credibility",
          cell.number(rating.coefficient),
          "The coefficient K",
        ]),
        warnings: rating.warnings,
      },
      result: { collectiveMean, withinVariance, betweenVariance, groupVariance },
    },
    [
      view(
        "rates",
        "Rates",
        [
          {
            ...rateTable("Class", classes, unit),
            id: "classRates",
            title: "Rates by class",
            note,
            pinned: pinnedRates(classes, unit, "credibilityRate"),
          },
        ],
        charts(rating, unit),
        when(groups.length, {
          ...rateTable("Group", groups, unit),
          id: "groupRates",
          title: "Rates by group",
        }),
      ),
      view("variances", "Variances", [variances, ...estimators(rating, chosen, unit)]),
    ],
  );
}

function rateTable(
  level: string,
  rates: ClassRate[],
  unit: Unit,
): Omit<ReportTable, "id" | "title"> {
  const hasRange = rates.some(({ interval }) => interval);
  // The rate comes first, so that it is in view on a phone.
  const row = (rate: ClassRate): Entry[] => [
    nameOf(rate),
    cell[unit](rate.estimate),
    ...when(hasRange, cell[unit](rate.interval?.low), cell[unit](rate.interval?.high)),
    cell[unit](rate.mean),
    cell.share(rate.credibility),
    cell[unit](rate.standardError),
    cell.number(rate.weight),
  ];
  return {
    columns: [
      level,
      "Credibility rate",
      ...when(hasRange, "90% from", "to"),
      "Own rate",
      "Credibility Z",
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

  return [
    {
      title: "How each class is pulled to the mean",
      note: paragraph(say("classes.pulled"), stride > 1 && say("classes.sampled", { stride })),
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
    id: "estimators",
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
