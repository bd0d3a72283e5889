// The ids that pins of the first release get, which had only labels.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { transformSync } from "esbuild";
import { root } from "../support.mjs";

const source = readFileSync(join(root, "www", "shared", "legacy", "pins.ts"), "utf8");
const { code } = transformSync(source, { loader: "ts" });
const { withIds } = await import(`data:text/javascript,${encodeURIComponent(code)}`);

/** Each entry is a label, the id that it must get, and its text if that matters. */
function assertIds(calculator, part, entries) {
  const pin = {
    name: "",
    figures: [],
    inputs: [],
    [part]: entries.map(([label, , text]) => ({ label, text })),
  };
  assert.deepEqual(
    withIds(calculator, pin)[part].map(({ id }) => id),
    entries.map(([, id]) => id),
  );
}

test("a figure gets its id, and an unknown label becomes its own", () => {
  assertIds("excess", "figures", [
    ["Expected loss", "expectedLoss"],
    ["Layer 2: premium", "layer2.premium"],
    ["97,5% interval, low", "intervalLow"],
    ["Paper, CH: credibility rate", "class.Paper, CH.credibilityRate"],
    ["On all the data", "latestDecision", "Keep the tariff"],
    ["On all the data", "latestLogRatio"],
    ["constructor", "constructor"],
  ]);
});

test("the fields of layers, bands, perils and what is left out get their keys", () => {
  assertIds("excess", "inputs", [
    ["Layer 1: Limit", "limit"],
    ["Terms of layer 3: Market rate", "layer3.marketRate"],
    ["From 1,5m: Band's curve c", "band1500000.c"],
    ["From 2’500: Band's deductible", "band2500.deductible"],
    ["Weight of layer 2", "layer2.experienceWeight"],
    ["Why 2019 is left out", "year2019.reason"],
    ["Why the claim in row 7 is left out", "row7.reason"],
  ]);
  assertIds("interruption", "inputs", [
    ["Peril: Frequency", "frequency"],
    ["Peril 2: Duration", "peril2.family"],
  ]);
});

test("a label that several fields had is told by the inputs before it", () => {
  assertIds("excess", "inputs", [
    ["Tail from", "basis", "Counts"],
    ["Assumptions: Threshold", "countsThreshold"],
    ["Family", "severity.family"],
    ["Share of the first", "severity.weight"],
    ["First family", "severity.first.family"],
    ["The market's shape: Threshold", "severity.first.threshold"],
    ["Xi", "severity.first.xi"],
    ["The market's shape: Sigma", "severity.first.scaleAtThreshold"],
    ["Second family", "severity.second.family"],
    ["Mu", "severity.second.mu"],
    ["The market's shape: Sigma", "severity.second.sigma"],
  ]);
});

test("an id that is there stays", () => {
  const pin = {
    name: "",
    figures: [{ id: "a", label: "Rate" }],
    inputs: [{ id: "b", label: "Seed" }],
  };
  assert.deepEqual(withIds("excess", pin), pin);
});
