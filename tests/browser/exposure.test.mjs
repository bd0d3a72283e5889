// A property treaty, from the broker's workbook to a blended quote.

import assert from "node:assert/strict";
import { test } from "node:test";
import { assertClose, fixture } from "../support.mjs";
import { toNumber, visit } from "./app.mjs";

/** Bernegger's formula, as he prints it. */
function share(c, x) {
  const [b, g] = [Math.exp(3.1 - 0.15 * c * (1 + c)), Math.exp(c * (0.78 + 0.12 * c))];
  return Math.log(((g - 1) * b + (1 - g * b) * b ** Math.min(x, 1)) / (1 - b)) / Math.log(g * b);
}

const BANDS = [
  [1.63, 4800],
  [3.55, 3003],
  [7.1, 1871],
  [14.2, 1091],
  [24.2, 399],
];
const exposure = (from, to, curve = () => 3) =>
  BANDS.reduce(
    (sum, [size, premium]) =>
      sum + 600 * premium * (share(curve(size), to / size) - share(curve(size), from / size)),
    0,
  );

/** Five actions. */
async function property(t) {
  const app = await visit(t);
  await app.open(fixture("submissions", "property.xlsx"));
  assert.match(await app.text(), /does not enter the price until it has a loss ratio/);
  await app.set({ "Loss ratio": "60%", Limit: "8m xs 2m" });
  await app.press("Add a layer");
  await app.set({ Limit: "20m" }, 1);
  return app;
}

test("five actions lead from the workbook to a blended quote for two layers", async (t) => {
  const app = await property(t);
  const weights = [];
  for (const [layer, from, to] of [
    ["8m xs 2m", 2, 10],
    ["20m xs 10m", 10, 30],
  ]) {
    const [experience, exposed, weight, loss] = await Promise.all(
      ["Experience", "Exposure", "Weight", "Expected loss"].map((column) =>
        app.quote(layer, column),
      ),
    );
    assertClose(exposed, exposure(from, to), 1e-5);
    assertClose(loss, (weight * experience + (100 - weight) * exposed) / 100, 0.01);
    weights.push(weight);
  }
  assert.ok(weights[1] < weights[0] / 2);
  await app.press("Exposure");
  assert.equal((await app.row("Which bands feed which layer", "5m to 10m")).at(-1), "–");
  assert.match(await app.text(), /Claims above an amount, by both methods/);
});

test("a band has its own curve, exposure scales to experience, and a weight has its reason", async (t) => {
  const app = await property(t);
  await app.set({ "Band's curve c": "5" }, 5);
  assertClose(
    await app.quote("20m xs 10m", "Exposure"),
    exposure(10, 30, (size) => (size > 20 ? 5 : 3)),
    1e-5,
  );
  await app.press("Scale exposure to it");
  assertClose(
    await app.quote("8m xs 2m", "Exposure"),
    await app.quote("8m xs 2m", "Experience"),
    1e-3,
  );
  await app.set({ "Weight of layer 2": "0%", "Why layer 2 has this weight": "No claim near it" });
  assert.equal(
    await app.quote("20m xs 10m", "Expected loss"),
    await app.quote("20m xs 10m", "Exposure"),
  );
  await app.page.evaluate(() => dispatchEvent(new Event("beforeprint")));
  assert.match(await app.element.locator(".note").textContent(), /Reason: No claim near it/);
});

test("the curve that is fitted to the claims gives the loss that was announced", async (t) => {
  const app = await visit(t);
  await app.press("Synthetic property");
  const announced = toNumber(/On it the expected loss would be ([\d,]+)/.exec(await app.text())[1]);
  assert.notEqual(await app.figure("Expected loss"), announced);
  await app.press("Use it");
  assert.equal(await app.figure("Expected loss"), announced);
});

test("a profile is priced with no claims at all, and its faults name their rows", async (t) => {
  const app = await visit(t);
  const text =
    "Sum insured band,Risks,Total sum insured,Premium\n0 - 2m,10,9000000,50000\nOver 2m,1,6000000,5000000\n";
  await app.open({ name: "profile.csv", text });
  await app.set({ "Loss ratio": "40%", "Exposure curve": "Swiss Re 4", Limit: "4m xs 4m" });
  assertClose(await app.figure("Expected loss"), 163_148, 1e-5);
  await app.set({ "Surplus line": "5m" });
  assertClose(await app.figure("Expected loss"), 2e6 * (5 / 6) * (1 - share(4, 4 / 5)), 1e-5);
  await app.set({ "Surplus line": "", "Exposure curve": "Riebesell", "Added by doubling": "20%" });
  assertClose(await app.figure("Expected loss"), 2e6 * (1 - (4 / 6) ** Math.log2(1.2)), 1e-5);
  await app.set({
    "Exposure curve": "Your own table",
    "Shares of the sum insured": "50%",
    "Shares of the loss below them": "30%",
  });
  assert.match(await app.text(), /not concave: it is steeper from 50% to 100%/);
  await app.set({ "Exposure curve": "Lloyd's" });
  await app.open({ name: "overlap.csv", text: text.replace("Over 2m", "Over 1m") });
  assert.match(await app.text(), /row 3: The band that starts at 1,000,000 overlaps/);
});
