// A small version of the accuracy benchmark.

import assert from "node:assert/strict";
import { test } from "node:test";
import { score } from "../../benches/accuracy.mjs";
import { scoreBlend } from "../../benches/blend.mjs";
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
