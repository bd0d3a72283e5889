// The view of the renewal: from last year's price to this year's.

import { isInputError } from "../../core/message.ts";
import type {
  Bridge,
  BridgeCause,
  BridgeFigures,
  Chart,
  Curve,
  Entry,
  TreatyInput,
} from "../../core/types.ts";
import type { Data, View } from "../../shared/calculator.ts";
import { when } from "../../shared/form/spec.ts";
import type { Formatter } from "../../shared/format.ts";
import { axis, cell, colour, namedAxis, series } from "../../shared/report/build.ts";
import { view } from "../../shared/report/views.ts";
import type { ReportTable } from "../../shared/report-types.ts";
import type { Job } from "./keys.ts";
import { VIEW_NAMES } from "./pricing.ts";

const STEPS = { id: "bridge", title: "Why the price moved" };

const CAUSES: Record<BridgeCause, string> = {
  volume: "Volume",
  inflation: "Inflation",
  newClaims: "New claims",
  moves: "Moves on known claims",
  terms: "Terms",
  assumptions: "Assumptions",
};

const numbers = new WeakMap<Data, string[]>();

function numbersOf({ core, table }: Job): string[] {
  const data = table("claims");
  const known =
    numbers.get(data) ?? core.claimNumbers({ data: data.file, plan: data.outline.plan }).numbers;
  numbers.set(data, known);
  return known;
}

function stepsTable({ before, steps, after, warnings }: Bridge, format: Formatter): ReportTable {
  const row = (
    name: string,
    { expectedLoss, premium }: BridgeFigures,
    share: Entry = "",
  ): Entry[] => [name, cell.amount(expectedLoss), cell.amount(premium), share];
  const against = (amount: number) =>
    cell.change(before.premium > 0 ? amount / before.premium : undefined);
  return {
    ...STEPS,
    note: [
      "The steps are taken in this order, each on top of those before, so they add up exactly. New claims are set against the year of experience that has been added.",
      ...warnings.map(({ message }) => format.message(message)),
    ].join(" "),
    columns: ["Step", "Expected loss", "Premium", "Of last year's premium"],
    rows: [
      row("Last year", before),
      ...steps.map(({ cause, change }) => row(CAUSES[cause], change, against(change.premium))),
      row("This year", after, against(after.premium - before.premium)),
    ],
    marked: steps.length + 1,
  };
}

function stepsChart({ before, steps, after }: Bridge): Chart {
  const [up, down]: [Curve, Curve] = [[], []];
  let reached = before.premium;
  for (const [place, { change }] of steps.entries()) {
    if (change.premium === 0) continue;
    (change.premium < 0 ? down : up).push(
      [reached, place + 1],
      [reached + change.premium, place + 1],
    );
    reached += change.premium;
  }
  return {
    title: "From last year's premium to this year's",
    x: axis("Premium", "amount", "linear"),
    y: namedAxis(steps.map(({ cause }) => CAUSES[cause])),
    series: series(["Up", "spans", colour.observed, up], ["Down", "spans", colour.model, down]),
    markers: [
      { x: before.premium, label: "Last year" },
      { x: after.premium, label: "This year" },
    ],
  };
}

function claimsTable({ claims }: Bridge): ReportTable[] {
  return when(claims.length, {
    id: "changedClaims",
    title: "Claims that differ",
    note: "Those that vanished stand first, and then the largest changes.",
    columns: ["Claim", "Year", "What", "Last year", "This year", "Change"],
    rows: claims.map(({ number, time, before, after }) => [
      number ?? "No number",
      cell.year(time && Math.floor(time)),
      before === undefined ? "New" : after === undefined ? "Vanished" : "Moved",
      cell.amount(before),
      cell.amount(after),
      cell.amount((after ?? 0) - (before ?? 0)),
    ]),
    sortable: true,
  });
}

/** The bridge, or why there is none. `read` gives a job's treaty. */
export function bridgeOf(
  job: Job,
  after: TreatyInput,
  read: (job: Job) => TreatyInput,
): Bridge | string | undefined {
  const { lastYear } = job;
  try {
    return (
      lastYear &&
      job.core.bridgeTreaty({
        before: read(lastYear),
        after,
        numbersBefore: numbersOf(lastYear),
        numbersAfter: numbersOf(job),
      })
    );
  } catch (error) {
    if (isInputError(error)) return error.reason;
    throw error;
  }
}

export function lastYearView(bridge: Bridge | string, format: Formatter): View {
  if (typeof bridge === "string")
    return view("lastYear", VIEW_NAMES.lastYear, [
      {
        ...STEPS,
        columns: ["Last year's work cannot be priced"],
        rows: [[format.message(bridge)]],
      },
    ]);
  return view(
    "lastYear",
    VIEW_NAMES.lastYear,
    [stepsTable(bridge, format)],
    [stepsChart(bridge)],
    claimsTable(bridge),
  );
}
