// Short forms for writing a report.

import type { Axis, Curve, Entry, Format, Mark, Scale, Series } from "../../core/types.ts";
import type { Figure } from "../report-types.ts";

function entry(format: Format) {
  return (value: number | null | undefined): Entry =>
    value === undefined || value === null ? null : { value, format };
}

/** A number with its format, or a blank. */
export const cell = {
  amount: entry("amount"),
  number: entry("number"),
  score: entry("score"),
  whole: entry("whole"),
  year: entry("year"),
  share: entry("share"),
  rate: entry("rate"),
  change: entry("change"),
  perMille: entry("perMille"),
};

/** The figures that have a value. */
export function figures(
  ...all: [id: string, label: string, value: Entry, note?: string][]
): Figure[] {
  return all
    .filter(([, , value]) => value !== null)
    .map(([id, label, value, note]) => ({ id, label, value, note }));
}

/** The rows that have a value after their name. */
export function filled(...rows: Entry[][]): Entry[][] {
  return rows.filter((row) => row.slice(1).some((value) => value !== null && value !== ""));
}

export function axis(title: string, format: Format, scale?: Scale): Axis {
  return { title, format, scale };
}

/** An axis of names, the first at the top. A point's place on it counts from 1. */
export function namedAxis(labels: string[]): Axis {
  return { title: "", format: "whole", labels };
}

/** Places in the palette, which is safe for the colour-blind. */
export const colour = { model: 0, observed: 1, third: 2, fourth: 3, muted: 4 };

/** The series that have points. */
export function series(
  ...all: [name: string, mark: Mark, colour: number, points: Curve | undefined][]
): Series[] {
  return all.flatMap(([name, mark, colour, points]) =>
    points?.length ? [{ name, mark, colour, points }] : [],
  );
}
