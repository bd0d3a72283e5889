import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { assertClose, dataFile, dataRows, examples, fixture, needs, root } from "../support.mjs";
import { ONE_FILE, toNumber, visit, visitPaper } from "./app.mjs";

/** The yearly cost of a layer on a Pareto tail, in closed form. */
const paretoLayer = (count, threshold, alpha, from, to) =>
  (count * threshold ** alpha * (from ** (1 - alpha) - to ** (1 - alpha))) / (alpha - 1);

for (const [file, count, alpha, xi] of [
  ["danish_fire.csv", 109, 1.6143720943, 0.497],
  ["synthetic/fires.csv", 149, 1.6592261648, 0.574],
]) {
  test(`${file} gives its Pareto alpha and the layer's price`, needs(file), async (t) => {
    const app = await visit(t);
    await app.open(dataFile(file));
    assert.equal(await app.field("Amount column").locator(":checked").textContent(), "Loss");
    await app.set({ "Tail family": "Best by AIC", Threshold: "10", Attachment: "20", Limit: "30" });
    assert.match(
      await app.headline(),
      new RegExp(`30 xs 20.*Pareto alpha ${alpha.toFixed(3)}.*${count} claims`, "s"),
    );
    assertClose(
      await app.figure("Expected loss"),
      paretoLayer(count / 11, 10, alpha, 20, 50),
      2e-4,
    );
    const burnt = dataRows(file).reduce(
      (sum, { Loss }) => sum + Math.min(30, Math.max(0, Loss - 20)),
      0,
    );
    assertClose(await app.figure("Burning cost"), burnt / 11, 2e-4);
    await app.press("Tail");
    assert.match((await app.row("Model risk", "Generalized Pareto"))[0], new RegExp(`xi ${xi}`));

    await app.set({ "Years observed": "22" });
    assertClose(
      await app.figure("Expected loss"),
      paretoLayer(count / 22, 10, alpha, 20, 50),
      3e-4,
    );
  });
}

for (const [file, column, threshold] of [
  ["french_bi_losses.csv", "ClaimCost", 2e6],
  ["soa_large_claims.csv", "size", 2e5],
  ["synthetic/catastrophes.csv", "NormCost2014", 200],
]) {
  test(`${file} is priced at once, and gives the Hill estimate`, needs(file), async (t) => {
    const app = await visit(t);
    await app.open(dataFile(file));
    // A list with several columns of cost is asked about.
    if (file === "french_bi_losses.csv") await app.set({ "Amount column": column });
    assert.ok((await app.figure("Expected loss")) > 0);
    await app.set({ Threshold: String(threshold), "Tail family": "Pareto" });
    const logs = dataRows(file)
      .map((row) => Math.log(row[column] / threshold))
      .filter((log) => log > 0);
    assert.ok(
      (await app.headline()).includes(
        `alpha ${(logs.length / logs.reduce((sum, log) => sum + log)).toPrecision(4)}`,
      ),
    );
  });
}

test("the workbook that the page offers leads to the example's quote", async (t) => {
  const app = await visit(t);
  const premium = await app.quote("Total", "Premium");
  const { name, bytes } = await app.download("Download its workbook");
  await app.press("French motor 1966");
  await app.open({ name, text: bytes });
  await app.set({ Inflation: "3%" });
  assert.equal(await app.quote("Total", "Premium"), premium);
  assert.equal(await app.field("Expiring rate").last().inputValue(), "0.19%");
});

test("a table that is added to a submission leaves its layers and its period", async (t) => {
  const app = await visit(t);
  await app.open(fixture("submissions", "motor-2027.xlsx"));
  const stated = () =>
    app.element
      .locator("#from, #to, #treatyYear, #subjectPremium, .row[aria-label^=Layer] input")
      .evaluateAll((fields) => fields.map(({ value }) => value));
  const before = await stated();
  const years = Array.from({ length: 10 }, (_, place) => `${2016 + place},${60 + 4 * place}000000`);
  for (const [table, text] of [
    ["byYear", `Year,Premium\n${years.join("\n")}`],
    ["profile", "From,To,Premium\n0,5000000,900000\n5000000,10000000,400000"],
  ]) {
    const name = `${table}.csv`;
    await app.element
      .locator(`[data-table=${table}] input[type=file]`)
      .setInputFiles({ name, mimeType: "text/csv", buffer: Buffer.from(text) });
    await app.notice(name);
    assert.deepEqual(await stated(), before);
  }
});

test("a submission of twelve layers has all of them quoted", async (t) => {
  const app = await visit(t);
  const layers = Array.from(
    { length: 12 },
    (_, place) => `Layer ${place + 1}: 1m xs ${place + 1}m`,
  );
  const losses = "Year,Loss\n2020,1234570\n2021,2345680\n2021,3456790\n2023,9876540";
  await app.open({ name: "tower.csv", text: `${layers.join("\n")}\n\n${losses}` });
  assert.match(await app.headline(), /tower of 12 layers/);
});

test("the paper's table is one click away, marked as an example", async (t) => {
  const app = await visitPaper(t);
  assert.match(await app.text(), /Example.*French motor.*Benktander II \(a 0\.7044, b 0\.5776\)/s);
  await app.press("Synthetic claims");
  assert.match(await app.text(), /Example.*Synthetic/s);
});

test("bad input names its field, keeps what was typed, and hides the old result", async (t) => {
  const app = await visitPaper(t);
  for (const [text, message] of [
    ["3OOk", /Limit: “3OOk” cannot be read/],
    ["-5", /Limit: The value must be above 0/],
  ]) {
    await app.set({ Limit: text });
    assert.match(await app.element.locator('[data-key="limit"] .error').innerText(), message);
    assert.equal(await app.field("Limit").inputValue(), text);
    assert.equal(await app.element.locator(".headline").count(), 0);
  }
  await app.set({ Limit: "1'250'000" });
  assert.equal(await app.element.locator('[data-key="limit"] .echo').innerText(), "= 1,250,000");
  assert.match(await app.headline(), /1\.25m xs 200k/);
});

test("a click on a chart sets the threshold, and the keyboard reads its points", async (t) => {
  const app = await visit(t);
  await app.press("Synthetic claims");
  await app.press("Tail");
  const chart = app.element.locator("tarifwerk-chart", { hasText: "Mean excess" });
  await chart.locator("canvas").click({ position: { x: 100, y: 80 } });
  await app.settled();
  const threshold = toNumber(await app.field("Threshold").inputValue());
  assert.ok(threshold > 50_000 && threshold < 100_000, String(threshold));
  await chart.locator("canvas").press("ArrowRight");
  assert.match(await chart.locator(".readout").innerText(), /Amount: [\d,]+/);
});

async function typedPareto(t) {
  const app = await visitPaper(t);
  await app.set({
    Parameters: true,
    Family: "Pareto",
    Threshold: "50",
    Alpha: "1.3",
    "Claims a year": "6",
    Attachment: "100",
    Limit: "100",
  });
  return app;
}

test("annual terms, costs and a second layer", async (t) => {
  const app = await typedPareto(t);
  await app.set({
    Reinstatements: "1",
    "Reinstatement rates": "50%",
    Loading: "0",
    Brokerage: "20%",
  });
  assertClose(await app.figure("Expected loss"), 125.072361697, 1e-4);
  assertClose(await app.figure("Loaded premium"), 89.4713627118 / 0.8, 1e-4);
  await app.press("Annual loss");
  assert.equal((await app.row("Return periods", "200 years"))[1], "200.00");
  await app.press("Add a layer");
  assert.equal(await app.element.locator("input:focus").inputValue(), "200");
  assertClose(
    await app.quote("Total", "Expected loss"),
    125.072361697 + paretoLayer(6, 50, 1.3, 200, 400),
    1e-4,
  );
  await app.press("Remove this layer");
  assert.match(await app.headline(), /200 xs 200/);
});

test("inflation is geared, and a doubtful layer is warned of", async (t) => {
  const app = await typedPareto(t);
  await app.set({ "Wage inflation": "10%" });
  assertClose(await app.figure("Expected loss"), paretoLayer(6, 55, 1.3, 100, 200), 1e-4);
  await app.set({ Attachment: "50", Limit: "" });
  assert.match(await app.text(), /inflation has lifted to 55.*no finite variance/s);
});

test("one click carries a layer over to Pay-back at the same price", async (t) => {
  const app = await typedPareto(t);
  const loaded = await app.figure("Loaded premium");
  await app.press("Carry over to Pay-back");
  assertClose(await app.figure("Loaded premium"), loaded, 1e-4);
  assertClose(await app.figure("Net premium"), paretoLayer(6, 50, 1.3, 100, 200), 1e-4);
});

test("the bootstrap brackets the price, shows progress and can be cancelled", async (t) => {
  const app = await visit(t);
  await app.press("Synthetic claims");
  await app.set({ "Tail family": "Best by AIC", "Bootstrap interval": true });
  const [low, price, high] = [
    await app.figure("90% interval, low"),
    await app.figure("Expected loss"),
    await app.figure("90% interval, high"),
  ];
  assert.ok(low < price && price < high);
  await app.set({ "Tail family": "Lognormal" });
  await app.field("Resamples").fill("100000");
  await app.element.getByRole("progressbar", { name: "Resampling" }).waitFor();
  await app.press("Cancel");
  assert.doesNotMatch(await app.text(), /interval, low/);
  assert.match(await app.text(), /The rest was cancelled. Run again/);
  await app.set({ Resamples: "500", "Tail family": "Best by AIC" });
  assert.equal(await app.figure("90% interval, low"), low);
});

test("on a phone the headline is on the first screen, and leads to the answer", async (t) => {
  const app = await visit(t, undefined, { viewport: { width: 375, height: 700 } });
  const glance = app.element.getByRole("button", { name: /^Expected loss: / });
  const isInView = async (locator) => (await locator.boundingBox()).y < 700;
  assert.ok((await isInView(glance)) && !(await isInView(app.element.locator(".headline"))));
  await glance.click();
  assert.ok(await isInView(app.element.locator(".headline")));
});

test("what a blank field stands for can be typed too", async (t) => {
  const app = await visitPaper(t);
  await app.set({ Limit: "Unlimited" });
  assert.match(await app.headline(), /unlimited xs 200k/i);
});

test("an index that stops short of the treaty year is warned of", async (t) => {
  const app = await visit(t, `${ONE_FILE}#calculator=excess&basis=claims`);
  await app.set({ "Index rate": "3%" });
  assert.match(await app.text(), /To carry them on to the treaty year/);
  await app.set({ "Wage inflation": "3%" });
  assert.doesNotMatch(await app.text(), /To carry them on to the treaty year/);
});

test("the page gives the figures of the program and of the crate's example", async (t) => {
  const [program] = examples("docs/javascript.md", "js");
  const figures = /\/\/ → (.*)/.exec(program)[1].split(" ");
  const crate = readFileSync(join(root, "src", "calculators", "excess", "price.rs"), "utf8");
  assert.ok(crate.includes(figures.map((figure) => `"${figure}"`).join(", ")));

  const app = await visit(t);
  const claims = JSON.parse(/claims = (\[.*\])/.exec(program)[1]);
  await app.open({ name: "claims.csv", text: `Amount\n${claims.join("\n")}` });
  await app.set({
    Threshold: "100",
    "Years observed": "10",
    "Tail family": "Pareto",
    Attachment: "200",
    Limit: "200",
  });
  await app.press("Add a layer");
  await app.press("Add a layer");
  const shown = [];
  for (const layer of ["200 xs 200", "400 xs 400", "800 xs 800"])
    shown.push((await app.quote(layer, "Expected loss")).toFixed(2));
  assert.deepEqual(shown, figures);
});
