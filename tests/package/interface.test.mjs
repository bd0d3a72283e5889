// What the package promises of every function.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { runInNewContext } from "node:vm";
import * as everything from "../../dist/tarifwerk.mjs";
import { fixture } from "../support.mjs";

const { init, default: _, ...tarifwerk } = everything;

assert.throws(() => tarifwerk.priceLayer({}), /await init\(\)/);
await init();

const valid = JSON.parse(readFileSync(fixture("reference", "valid-inputs.json"), "utf8")).filter(
  ({ call }) => call in tarifwerk,
);
const namesField = (error) => error instanceof Error && Boolean(error.field) && !error.trapped;

function assertPlain(value) {
  assert.ok(value !== undefined && !Number.isNaN(value));
  if (typeof value !== "object" || value === null) return;
  assert.ok([Object.prototype, Array.prototype].includes(Object.getPrototypeOf(value)));
  Object.values(value).forEach(assertPlain);
}

test("every function gives a plain object with warnings", () => {
  const functions = Object.keys(tarifwerk);
  assert.deepEqual([...new Set(valid.map(({ call }) => call))].sort(), functions.sort());
  for (const { call, input } of valid) {
    const result = tarifwerk[call](input);
    assertPlain(result);
    assert.ok(result.warnings.every(({ code, message }) => code && message));
  }
});

test("what only JavaScript can pass is refused with a field", () => {
  const circular = {};
  circular.self = circular;
  const strange = [
    Number.NaN,
    5n,
    Symbol("x"),
    () => 1,
    new Date(),
    new Map(),
    new BigInt64Array(1),
    circular,
    new Array(4e9),
  ];
  for (const { call, input } of valid) {
    for (const value of [undefined, null, 3, "text", [], ...strange])
      assert.throws(() => tarifwerk[call](value), namesField);
    for (const name of Object.keys(input)) {
      for (const value of strange)
        assert.throws(
          () => tarifwerk[call]({ ...input, [name]: value }),
          (error) => namesField(error) && error.field.startsWith(name),
        );
    }
  }
});

test("columns may be typed arrays of any kind, from any realm", () => {
  const fit = (claims) =>
    tarifwerk.fitSeverity({ claims, threshold: 10, family: "exponential" }).severity.scale;
  for (const claims of [
    Float32Array.of(12, 16),
    Uint8Array.of(12, 16),
    Float64Array.of(0, 12, 16, 99).subarray(1, 3),
    runInNewContext("new Float64Array([12, 16])"),
  ]) {
    assert.equal(fit(claims), 4);
  }
  const severity = {
    family: "discrete",
    values: Int32Array.of(2, 4),
    probabilities: Float64Array.of(0.5, 0.5),
  };
  assert.equal(
    tarifwerk.aggregateLoss({ severity, frequency: { family: "poisson", mean: 2 } }).mean,
    6,
  );
  assert.deepEqual(
    tarifwerk.readTable({ data: new TextEncoder().encode("1\n5").buffer }).columns[0].values,
    [1, 5],
  );
});

test("a damaged workbook is refused, and the next call works", () => {
  const bytes = readFileSync(fixture("files", "old.xls"));
  let refused = 0;
  for (let place = 0; place < bytes.length; place += 7) {
    try {
      tarifwerk.readTable({ data: Uint8Array.from(bytes).fill(0xfe, place, place + 3) });
    } catch (error) {
      assert.equal(error.field, "data");
      refused++;
    }
  }
  assert.ok(refused > 0);
  assert.equal(tarifwerk.readTable({ data: bytes }).columns[2].values[0], 1250000.5);
});
