// Renewing a treaty, from the broker's workbook to the note.

import assert from "node:assert/strict";
import { test } from "node:test";
import { assertClose, fixture } from "../support.mjs";
import { keepResult, toNumber, visit } from "./app.mjs";

const LAYERS = ["1m xs 1m", "3m xs 2m", "5m xs 5m"];

/** Two actions. */
async function motor(t, options) {
  const app = await visit(t, undefined, options);
  await app.open(fixture("submissions", "motor-2027.xlsx"));
  await app.set({ Inflation: "4%" });
  return app;
}

test("two actions lead from the workbook to the three rates, in view on a laptop", async (t) => {
  const app = await motor(t);
  for (const [place, layer] of LAYERS.entries()) {
    const [loss, loading, income, premium, rate, expiring] = await Promise.all(
      [
        "Expected loss",
        "+ Loading and costs",
        "− Reinstatement income",
        "Premium",
        "On subject premium",
        "Expiring",
      ].map((column) => app.quote(layer, column)),
    );
    assert.ok(Math.abs(loss + loading - income - premium) <= 2);
    assertClose(rate, premium / 1_121_280, 0.01);
    assert.equal(expiring, [2.4, 1.35, 0.55][place]);
  }
  const table = app.element.getByRole("table", { name: "Quote" });
  const { x, y, width, height } = await table.boundingBox();
  assert.ok(y > 0 && y + height < 768 && x + width < 1366);
  assert.match(await app.text(), /burn 2\.2738% \/ 1\.5218% \/ 0\.8563%/);
});

test("on a phone each figure of the quote fits the screen, under its name", async (t) => {
  const app = await motor(t, { viewport: { width: 360, height: 700 } });
  const cells = await app.element
    .getByRole("table", { name: "Quote" })
    .locator("td")
    .evaluateAll((all) =>
      all.map((cell) => [
        cell.getBoundingClientRect().right,
        cell.scrollWidth - cell.clientWidth,
        getComputedStyle(cell, "::before").content,
      ]),
    );
  assert.equal(cells.length, 40);
  assert.deepEqual(
    cells.filter(([right, overflow, name]) => right > 360 || overflow > 1 || name === "none"),
    [],
  );
});

test("it opens on a synthetic treaty with ordinary rates on line, and a link keeps its figures", async (t) => {
  const app = await visit(t);
  assert.match(await app.text(), /Example.*synthetic treaty/s);
  for (const layer of ["1.5m xs 1.5m", "3m xs 3m", "6m xs 6m"]) {
    const rate = await app.quote(layer, "On line");
    assert.ok(rate > 1 && rate < 50, layer);
  }
  await app.press("Copy link");
  assert.equal(await (await visit(t, await app.clipboard())).headline(), await app.headline());
});

test("a year and a claim are left out with reasons that reach the note", async (t) => {
  const app = await motor(t);
  const before = await app.quote("Total", "Burning cost");
  await app.press("Leave out 2018");
  await app.page.keyboard.type("Portfolio sold");
  await app.settled();
  await app.element
    .getByRole("button", { name: /^Leave out the claim/ })
    .first()
    .click();
  await app.settled();
  await app.page.keyboard.type("Now excluded");
  await app.settled();
  assert.ok((await app.quote("Total", "Burning cost")) < before);
  assert.match(await app.headline(), /in 9 years/);
  await app.page.evaluate(() => dispatchEvent(new Event("beforeprint")));
  assert.match(
    await app.element.locator(".note").textContent(),
    /2018 is left out\. Reason: Portfolio sold.*Now excluded/s,
  );
});

test("layers are typed in words and pasted as cells, and a market rate is judged", async (t) => {
  const app = await visit(t);
  await app.field("Limit").first().fill("");
  await app.field("Limit").first().pressSequentially("2m xs 1m");
  await app.page.keyboard.press("Enter");
  await app.settled();
  assert.ok((await app.quote("2m xs 1m", "Premium")) > 0);

  await app.page.evaluate(() => navigator.clipboard.writeText("1m\t1m\n2m\t2m\n4m\t4m\n8m\t8m\n"));
  await app.field("Limit").first().press("Control+v");
  await app.settled();
  await app.set({ "Market rate": "2%" });
  const ratio = toNumber((await app.row("At the market rate", "1m xs 1m"))[1]);
  assertClose(ratio, (await app.quote("1m xs 1m", "Expected loss")) / 16_940, 2e-3);
  assert.ok((await app.quote("8m xs 8m", "Premium")) > 0);
});

test("a warning says what is at stake, and its button mends it", async (t) => {
  const app = await visit(t);
  await app.open(fixture("submissions", "trend.csv"));
  await app.set({ Threshold: "20k", Limit: "50k", Attachment: "25k" });
  assert.match(
    await app.element.locator('[data-code="count-trend"]').innerText(),
    /would change by [\d,]+/,
  );
  await app.press("Use the years from 2015");
  assertClose(await app.quote("50k xs 25k", "Burning cost"), 98_730, 1e-5);
});

test("the long tail shows its effects, and a bad pattern names its field", async (t) => {
  const app = await visit(t);
  await app.set({ "Payment pattern": "50%; 40%" });
  assert.match(await app.text(), /Payment pattern: The shares must add up to 100%, not 90%/);
  await app.set({ "Payment pattern": "0%; 100%", Interest: "10%", "Index clause": "Full" });
  assertClose(
    await app.quote("Total", "Present value"),
    (await app.quote("Total", "Expected loss")) / 1.21,
    1e-5,
  );
  assert.match(await app.text(), /the indexed ones take [\d,]+ off.*Discounting takes [\d,]+ off/s);
});

test("a host that hands back the event's inputs gets the same quote", async (t) => {
  const app = await visit(t, undefined, { script: keepResult });
  await app.set({ Inflation: "5%", "Rate changes": "10%" });
  const { inputs, result } = await app.page.evaluate(() => window.last);
  const other = await visit(t, undefined, { script: keepResult });
  await other.element.evaluate(
    (element, given) => element.setAttribute("inputs", JSON.stringify(given)),
    inputs,
  );
  await other.page.waitForFunction(() => window.last.inputs.indexRate === "5%");
  assert.deepEqual((await other.page.evaluate(() => window.last)).result, result);
});

test("a typed pattern, July years and the market's knowledge reach the price", async (t) => {
  const app = await visit(t);
  await app.open({
    name: "july.csv",
    text: "Date,Loss\n2022-08-01,150\n2023-06-30,250\n2024-03-05,400",
  });
  await app.set({
    Threshold: "100",
    Attachment: "100",
    Limit: "900",
    "Reporting threshold": "0",
    "Observed from": "2022-07-01",
    "Observed to": "2024-06-30",
  });
  assertClose(await app.figure("Burning cost"), 500 / 2, 1e-4);
  await app.set({ "Market alpha": "2", Worth: "100000" });
  assertClose(await app.figure("Expected loss"), 1.5 * 90, 0.01);
  await app.set({ "Tail family": "The market's shape", Family: "Pareto", Alpha: "3" });
  await app.set({ Threshold: "100" }, 1);
  assertClose(await app.figure("Expected loss"), 1.5 * 49.5, 1e-4);
  await app.set({ "Reported so far": "25%", "Superimposed inflation": "10%" });
  assertClose(await app.figure("Burning cost"), (81.5 + 202.5 + 340) / 1.25, 1e-4);
});

test("what is estimated shows as auto, and can be typed over and back", async (t) => {
  const app = await visit(t, undefined, { script: keepResult });
  await app.open(fixture("submissions", "motor-2027.xlsx"));
  const premium = async () => (await app.page.evaluate(() => window.last)).result.premium;
  const before = await premium();
  for (const [label, text] of [
    ["Threshold", "700k"],
    ["Known in year 2", "40%"],
  ]) {
    await app.set({ [label]: text });
    assert.notEqual(await premium(), before);
    await app.set({ [label]: "" });
    assert.equal(await premium(), before);
    assert.match(await app.field(label).first().getAttribute("placeholder"), /^auto · \d/);
  }
  await app.set({ "Next year's policy limits": "2m; 5m", "Share of each limit": "50%; 50%" });
  assert.equal(await app.quote("5m xs 5m", "Expected loss"), 0);
  assert.match(await app.text(), /above the highest policy limit/);
});

test("the market's shape starts from the fit, and asks for the market's", async (t) => {
  const app = await visit(t, undefined, { script: keepResult });
  await app.open(fixture("submissions", "motor-2027.xlsx"));
  const loss = async () => (await app.page.evaluate(() => window.last)).result.expectedLoss;
  await app.set({ "Tail family": "Pareto" });
  const fitted = await loss();
  await app.set({ "Tail family": "The market's shape" });
  assertClose(await loss(), fitted, 0.01);
  assert.match(await app.text(), /says nothing of the market yet/);
  await app.set({ Alpha: "1.2" });
  assert.doesNotMatch(await app.text(), /says nothing of the market yet/);
});

test("a stray row is named by its row in the file", async (t) => {
  const app = await visit(t);
  const rows = Array.from(
    { length: 40 },
    (_, place) => `${2015 + (place % 10)},${Math.round(500 / (1 - place / 41) ** 0.6)}`,
  );
  await app.open({ name: "stray.csv", text: ["Year,Loss", "2019,3", ...rows].join("\n") });
  assert.match(await app.text(), /seems to start at 500.*See row 2\./);
});
