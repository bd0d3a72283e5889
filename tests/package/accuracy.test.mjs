// A small version of the accuracy benchmark.

import assert from "node:assert/strict";
import { test } from "node:test";
import { score } from "../../benches/accuracy.mjs";
import { scoreBlend } from "../../benches/blend.mjs";
import { KINDS, scoreBooks } from "../../benches/submissions.mjs";
import { FORMULAS } from "../../benches/tails.mjs";

test("the averaged tail is nearer the truth than the best by AIC, and its range holds it", async () => {
  const [averaged, best] = [
    await score(FORMULAS, 20, "averaged"),
    await score(FORMULAS, 20, "best"),
  ];
  const figures = JSON.stringify({ averaged, best });
  assert.ok(averaged.error <= 0.6 * best.error, figures);
  assert.ok(averaged.underATenth <= 0.02, figures);
  assert.ok(
    averaged.coverage.every((share) => share >= 0.85 && share <= 0.95),
    figures,
  );
  assert.ok(
    averaged.medians.every((ratio) => ratio >= 0.7 && ratio <= 2),
    figures,
  );
});

test("the blend is nearer the truth than either of its parts, and its range holds it", async () => {
  const scores = await scoreBlend(FORMULAS, 20);
  const { blend, experience, exposure, coverage } = scores;
  assert.ok(blend < experience && blend < exposure, JSON.stringify(scores));
  assert.ok(coverage >= 0.85 && coverage <= 0.95, JSON.stringify(scores));
});

test("a whole submission is priced about as well as a clean list, and its ranges hold the truth", async () => {
  const scores = {};
  for (const kind of Object.keys(KINDS)) scores[kind] = await scoreBooks(kind, 30);
  const figures = JSON.stringify(scores);
  const clean = scores["Growth and inflation"];
  for (const kind of [
    "A stray small row",
    "Late reports and moving reserves",
    "From the ground up",
    "Policy limits",
  ])
    assert.ok(
      scores[kind].every(({ error }, place) => error < 1.3 * clean[place].error),
      figures,
    );
  const all = Object.values(scores).flat();
  const coverage = all.reduce((sum, own) => sum + own.coverage, 0) / all.length;
  assert.ok(coverage >= 0.85 && coverage <= 0.95, figures);
  assert.ok(Math.abs(scores["Inflation of 8%, a low layer"][0].burningCost - 1) < 0.03, figures);
  assert.ok(Math.abs(scores["Uneven years, an aggregate deductible"][0].price - 1) < 0.15, figures);
});
