// The other five calculators, from the user's own workbook to the answer.

import assert from "node:assert/strict";
import { test } from "node:test";
import { assertClose, fixture } from "../support.mjs";
import { toNumber, visit } from "./app.mjs";

/** Two actions. */
async function dropped(t, title, file, options) {
  const app = await visit(t, undefined, options);
  await app.tab(title);
  await app.open(typeof file === "string" ? fixture("submissions", file) : file);
  return app;
}

test("an example's second peril does not outlast the user's file", async (t) => {
  const app = await dropped(t, "Business interruption", "bi.xlsx");
  const premium = await app.figure("Risk premium");
  await app.press("Typed durations");
  await app.open(fixture("submissions", "bi.xlsx"));
  assert.equal(await app.figure("Risk premium"), premium);
});

test("a history says that it is not indexed until it has an inflation", async (t) => {
  for (const [title, file, needed] of [
    ["Premium refund", "group-life.xlsx", {}],
    ["Credibility", "fleet.xlsx", { "Of which for claims": "70%" }],
  ]) {
    const app = await dropped(t, title, file);
    await app.set(needed);
    assert.match(await app.text(), /prices of their own years/);
    await app.set({ Inflation: "0%" });
    assert.doesNotMatch(await app.text(), /prices of their own years/);
  }
});

test("a scheme's workbook gives the cost of its clause, and the fair share gives back the margin", async (t) => {
  const app = await dropped(t, "Premium refund", "group-life.xlsx");
  await app.set({ "Profit share": "60%", Expenses: "10%" });
  // The claims of 2020 add up to 1,132,000.
  assert.equal(
    toNumber((await app.row("What the clause would have paid", "2020")).at(-1)),
    0.6 * (1_305_000 - 1_132_000),
  );
  const [refund, left] = [
    await app.figure("Expected refund"),
    await app.figure("Left to the insurer"),
  ];
  assertClose(await app.figure("Fair share"), (60 * (refund + left)) / refund, 0.005);
  await app.set({ "Years in the account": "3" });
  const carried = await app.figure("Expected refund");
  assert.ok(carried < refund);
  // Pooling also takes back the refund of a good year that a bad one follows.
  await app.set({ "Losses are": "Pooled" });
  assert.ok((await app.figure("Expected refund")) < carried);
  await app.set({
    "At loss ratios of": "50%; 90%",
    Commissions: "10%; 10%",
    "Corridor from": "0%",
    "Corridor to": "1%",
  });
  assert.equal(await app.figure("Expected commission"), 160_000);
  assertClose(await app.figure("Expected corridor"), 16_000, 0.01);
});

test("a fleet's workbook asks what its premium includes, and answers +0.6% at 70%", async (t) => {
  const app = await dropped(t, "Credibility", "fleet.xlsx");
  assert.match(await app.text(), /No result yet\s+Of which for claims/);
  await app.set({ "Of which for claims": "70%" });
  assert.equal((await app.figure("Change of tariff")).toFixed(1), "0.6");
  assert.equal((await app.row("Year by year", "2025"))[0], "265.0");
  await app.press("Cap them");
  assert.match(await app.text(), /The cap cuts \d+ claims?/);
});

test("rates do as well as amounts, and Wald's test says both things", async (t) => {
  const app = await dropped(t, "Credibility", {
    name: "years.csv",
    text: "Year,Exposure,Claims\n2021,1000,195\n2022,1000,275\n2023,1000,280\n2024,1000,285",
  });
  await app.set({ "Alternative frequency": "26%" });
  assert.match(await app.headline(), /Change the tariff\s+The test first said: Keep the tariff/);
  await app.press("Allow for it");
  assert.match(await app.headline(), /Go on observing/);
  await app.press("Derron's insurer");
  await app.set({ "Tariff premium": "2.2‰", "Observed premium": "1.9‰" });
  assert.match(await app.headline(), /2\.051‰/);
});

test("class rates are in view on a phone, and follow a trend down or across", async (t) => {
  const app = await dropped(t, "Class rates", "claim-free-na.csv", {
    viewport: { width: 360, height: 700 },
  });
  assert.equal((await app.row("Rates by class", "A"))[3], "10.25");
  const { x, width } = await app.element
    .getByRole("columnheader", { name: "Credibility rate" })
    .boundingBox();
  assert.ok(x + width < 360);
  await app.open({
    name: "across.csv",
    text: "Class,Ratio 2021,Ratio 2022,Ratio 2023\nA,1.5,2.5,3.5\nB,5.5,7.5,9.5",
  });
  await app.set({ "With a trend": true });
  assert.equal(toNumber((await app.row("Rates by class", "B"))[0]), 11.5);
});

test("a claims file of interruptions gives the discounts of the whole durations", async (t) => {
  const app = await dropped(t, "Business interruption", "bi.xlsx");
  const discounts = async (wait) =>
    (await app.row("Discount or surcharge", wait)).map((text) => Math.round(toNumber(text)));
  assert.deepEqual((await discounts("14 days")).slice(0, 3), [-44, -18, 0]);
  assert.equal((await discounts("90 days"))[2], -56);
  assert.match(await app.text(), /67 interruptions had not ended.*The data end at \d+ days/s);
});

test("pay-back takes years alone and a later start, and leads with this term", async (t) => {
  const app = await dropped(t, "Pay-back", {
    name: "floods.csv",
    text: "Year,Loss\n1985,900\n2003,40\n2003,60\n2011,80\n2019,60",
  });
  await app.set({ "Observed from": "2000", "Observed until": "2023" });
  assert.equal(await app.figure("Net premium"), 10);
  await app.press("Regular losses");
  const quiet = toNumber((await app.row("The term, by what is known", "No loss for 20 years"))[0]);
  assert.equal(await app.figure("Net premium for this term"), quiet);
});
