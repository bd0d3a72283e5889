// The cases in tests/reference, through the built package.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { describe, test } from "node:test";
import * as everything from "../../dist/tarifwerk.mjs";
import { dataRows, fixture, needs } from "../support.mjs";

const { init, ...tarifwerk } = everything;
await init();

function resolve(value) {
  if (value?.$file) return readFileSync(fixture("files", value.$file));
  if (!value?.$column) return value;
  const [file, name] = value.$column;
  const rows = dataRows(file).filter((row) =>
    (value.$needs ?? []).every((needed) => row[needed] !== ""),
  );
  return rows.map((row) => (Number.isNaN(Number(row[name])) ? row[name] : Number(row[name])));
}

function agrees(got, want, { abs = 0, rel = 0 }) {
  if (Array.isArray(want))
    return (
      got?.length === want.length &&
      want.every((each, place) => agrees(got[place], each, { abs, rel }))
    );
  if (typeof want === "number") return Math.abs(got - want) <= abs + rel * Math.abs(want);
  return want === "Infinity" ? got === Infinity : (got ?? null) === want;
}

for (const file of [
  "layers",
  "totals",
  "refunds",
  "credibility",
  "interruption",
  "payback",
  "files",
  "treaty",
  "tail",
  "renewal",
  "exposure",
  "sharing",
  "synthetic",
]) {
  describe(file, () => {
    for (const each of JSON.parse(readFileSync(fixture("reference", `${file}.json`), "utf8"))) {
      const table = Object.values(each.input).find((value) => value?.$column)?.$column[0];
      test(each.name, table ? needs(table) : {}, () => {
        const input = Object.fromEntries(
          Object.entries(each.input).map(([name, value]) => [name, resolve(value)]),
        );
        const call = () => tarifwerk[each.call](input);
        if (each.error)
          return assert.throws(
            call,
            (error) => error instanceof Error && error.field.startsWith(each.error),
          );
        const result = call();
        for (const [path, want] of Object.entries(each.expect)) {
          const got = path.split(".").reduce((value, key) => value?.[key], result);
          assert.ok(agrees(got, want, each), `${path} is ${got}, not ${want}`);
        }
      });
    }
  });
}
