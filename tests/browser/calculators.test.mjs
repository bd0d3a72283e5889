// A journey through each of the other five calculators. The figures are those of tests/reference.

import assert from "node:assert/strict";
import { test } from "node:test";
import { assertClose, dataFile, dataRows, needs } from "../support.mjs";
import { visitCalculator as calculator, keepResult, toNumber } from "./app.mjs";

test("Premium refund finds Ammeter's clause and says it in words", async (t) => {
  const app = await calculator(t, "Premium refund");
  await app.set({
    Design: "Fair, for a given premium share",
    "Premium share": "76.9%",
    Method: "Normal",
    "Actual year's loss": "50k",
  });
  assert.match(await app.headline(), /We refund 73\.05% of what is left of 131,591 after claims/);
  assertClose(await app.figure("Refund due"), 0.769 * 125_000 - 0.730483576652 * 50_000, 1e-4);
  assert.match(await app.text(), /How far the refund strays/);
  await app.view("Optimal designs");
  assert.match(await app.text(), /The tangent clause at other loadings/);
  assert.deepEqual(await app.row("The three optimal designs", "Claims share β"), [
    "48.1%",
    "100.0%",
    "377.9%",
  ]);
  await app.view("Methods");
  assert.equal((await app.row("How far the approximations", "Exact"))[1], "73.4%");
  await app.set({ Design: "Optimal: tangent", Loading: "10%" });
  assert.match(await app.text(), /Loading: The loading must be at least 18\.4%/);
});

test("Premium refund rates by a moving average", async (t) => {
  const app = await calculator(t, "Premium refund");
  await app.open({
    name: "gruppe.csv",
    text: "Jahr;Versicherungssumme;Schaden\n2023;1000000;1500\n2024;3000000;8500",
  });
  assert.equal(await app.figure("Premium for 2025"), 7_500);
  await app.set({ Cap: "2‰" });
  assert.equal(await app.figure("Premium for 2025"), 6_000);
});

test("Credibility gives Derron's premium, from figures and from a list", async (t) => {
  const app = await calculator(t, "Credibility");
  assert.deepEqual(
    [await app.figure("New premium"), await app.figure("Credibility Z")],
    [205.15, 49.5],
  );
  await app.view("Derron's table");
  assert.deepEqual(await app.row("Derron's table", "5%"), ["2,654", "1,537", "1,082"]);
  await app.open({ name: "claims.csv", text: "Amount\n100\n200\n300" });
  assert.equal(await app.figure("Standard in claims"), Math.round(2653.96 * 1.25));
  await app.press("Sequential test");
  // 1,004 claims on 5,000 risks give 1,004 ln(19/22) + 150 = 2.81, short of ln 19. The sixth quarter decides.
  assert.match(await app.headline(), /Change the tariff.*After Q6/s);
  await app.open({
    name: "newest-first.csv",
    text: "Year,Exposure,Claims\n2025,1000,120\n2024,1000,280",
  });
  assert.match(await app.headline(), /Keep the tariff.*After 2024/s);
});

async function rateAndZ(app) {
  const [rate, , , , z] = await app.row("Rates by class", "1");
  return [rate, z];
}

/** The first class's rate to four digits. A copy has more digits than the table shows. */
async function copiedRate(app) {
  await app.press("Copy Rates by class");
  const [, rate] = /^1\t(.*?)\t/m.exec(await app.clipboard());
  return Number(toNumber(rate).toPrecision(4));
}

// The figures are those of R's actuar.
for (const [file, collective, first, rate] of [
  ["workers_comp.csv", 1.627, ["2.598%", "63.5%"], 2.598],
  ["synthetic/payrolls.csv", 1.441, ["0.948%", "99.5%"], 0.9481],
]) {
  test(`Class rates reads ${file}, and sorts it`, needs(file), async (t) => {
    const app = await calculator(t, "Class rates");
    await app.open(dataFile(file));
    assert.equal(await app.figure("Collective rate"), collective);
    assert.deepEqual(await rateAndZ(app), first);
    assert.equal(await copiedRate(app), rate);
    assert.match(await app.text(), /Left out 2 rows of weight 0/);
    await app.element.getByRole("button", { name: "Credibility Z" }).click();
    const shares = (
      await app.element
        .locator(".answer tarifwerk-table")
        .first()
        .locator("td:nth-child(6)")
        .allInnerTexts()
    ).map(toNumber);
    assert.deepEqual(
      shares,
      shares.toSorted((a, b) => a - b),
    );
  });
}

for (const [file, first, variances, rate] of ["long", "wide"].flatMap((layout) => [
  [`hachemeister_${layout}.csv`, ["2,055", "98.5%"], [89_639, 64_367], 2_055],
  [`synthetic/states-${layout}.csv`, ["948", "99.5%"], [271_111, 291_185], 948.1],
])) {
  test(`Class rates reads ${file}`, needs(file), async (t) => {
    const app = await calculator(t, "Class rates");
    await app.open(dataFile(file));
    assert.deepEqual(await rateAndZ(app), first);
    assert.equal(await copiedRate(app), rate);

    assert.equal(await app.betweenVariance(), variances[0]);
    await app.set({ Estimator: "Iterative (Bichsel-Straub)" });
    assert.equal(await app.betweenVariance(), variances[1]);
  });
}

test("Class rates stays usable with 10,000 classes", async (t) => {
  const app = await calculator(t, "Class rates");
  const rows = Array.from(
    { length: 30_000 },
    (_, row) => `c${row % 10_000},${(row % 10_000) + (row % 3)}`,
  );
  await app.open({ name: "many.csv", text: `Class,Ratio\n${rows.join("\n")}` });
  await app.element.getByRole("searchbox").fill("c9876");
  assert.equal(toNumber((await app.row("Rates by class", "c9876"))[3]), 9_877);
});

for (const [file, blanks, decimals] of [
  ["us_power_outages.csv", 58, 2],
  ["synthetic/outages.csv", 12, 0],
]) {
  test(`Business interruption takes ${file} to a discount grid`, needs(file), async (t) => {
    const app = await calculator(t, "Business interruption", undefined, { script: keepResult });
    await app.open(dataFile(file));
    await app.set({
      "Waiting period": "1 day",
      "Waiting periods": "0; 1; 3",
      "Indemnity periods": "3; 12",
    });
    const days = dataRows(file)
      .filter((row) => row.minutes !== "")
      .map((row) => row.minutes / 1440);
    const paid = (wait) =>
      days.reduce((sum, day) => sum + Math.max(0, day - wait), 0) / days.length / 365;
    const premium = 0.04 * 2e7 * 0.6 * 0.35 * paid(1);
    assert.equal(await app.figure("Risk premium"), Number(premium.toFixed(decimals)));
    assertClose(await app.page.evaluate(() => window.last.result.premium), premium, 1e-4);
    assertClose(
      toNumber((await app.row("Discount or surcharge", "3 days"))[1]),
      100 * (paid(3) / paid(1) - 1),
      2e-3,
    );
    assert.match(
      await app.text(),
      new RegExp(`${blanks} rows with a blank.*beyond the longest duration seen`, "s"),
    );
    await app.set({ Class: "severe weather" });
    await app.view("Durations");
    assert.match(await app.text(), /Durations of severe weather/);
  });
}

test("Business interruption prices typed durations, with stock and UK cover", async (t) => {
  const app = await calculator(t, "Business interruption");
  await app.press("Typed durations");
  await app.set({ Covered: false }, 1);
  assert.equal(await app.figure("Risk premium"), 35_257);
  await app.set({ Stock: "0.1 years", Cover: "UK: until recovery" });
  assert.equal(await app.figure("Risk premium"), 45_285);
  await app.set({
    "Frequencies are": "Per million of sum insured, as in Menn",
    "Sum insured": "40m",
  });
  assert.equal(await app.figure("Risk premium"), Math.round(4 * 45284.758));
});

test("Pay-back goes from a period to a premium, and back from a quote", async (t) => {
  const app = await calculator(t, "Pay-back");
  await app.set({
    "Mean loss": "8m",
    "Standard deviation": "5m",
    "Pay-back period": "12",
    Term: "3",
    "Waits between losses": "Gamma",
    "Quiet spell": "10",
  });
  assert.match(await app.headline(), /costs 2,000,000 before loading, in the long run/);
  assertClose(await app.figure("Net premium for this term"), 2830496.09639, 1e-5);
  await app.set({ "Pay-back period": "0" });
  assert.match(await app.text(), /Pay-back period: The value must be above 0/);
  await app.set({ "A quote": true, "Quoted rate on line": "5%" });
  assert.equal(await app.figure("Implied pay-back period, years"), 25);
});

for (const file of ["aus_catastrophes.csv", "synthetic/catastrophes.csv"]) {
  test(`Pay-back prices from ${file}`, needs(file), async (t) => {
    const app = await calculator(t, "Pay-back");
    await app.open(dataFile(file));
    await app.set({
      "Amount column": "NormCost2014",
      Attachment: "1000",
      Limit: "1000",
      "Observed from": "1967-01-01",
      "Observed until": "2015-01-01",
    });
    const paid = dataRows(file).reduce(
      (sum, row) => sum + Math.min(1000, Math.max(0, row.NormCost2014 - 1000)),
      0,
    );
    assertClose(await app.figure("Net premium"), paid / 48, 1e-4);
    assert.match(await app.text(), /put in order of date/);
    await app.set({ Attachment: "1m" });
    assert.match(await app.text(), /Attachment: The attachment leaves 0 days with a loss above it/);
  });
}

test("a refusal names the rows that were left out before it", async (t) => {
  const app = await calculator(t, "Class rates");
  await app.open({
    name: "merged.csv",
    text: "Class,Year,Ratio\na,2021,1\n,2022,5\nb,2021,2\n,2022,4",
  });
  assert.match(await app.text(), /at least two rows.*2 rows with a blank/s);
});

test("a typed 0 is not noted as left blank", async (t) => {
  const app = await calculator(t, "Pay-back");
  await app.set({ "Standard deviation": "0", Limit: "10m" });
  await app.page.pdf();
  assert.doesNotMatch(await app.element.locator(".note").textContent(), /\(left blank\)/);
});

test("an example's quiet spell does not follow into a file", async (t) => {
  const app = await calculator(t, "Pay-back");
  await app.press("Regular losses");
  await app.open({ name: "two.csv", text: "Date,Loss\n2001-03-14,5\n2011-03-14,7" });
  assert.equal(await app.field("Quiet spell").inputValue(), "");
});

test("durations of decades are warned of", async (t) => {
  const app = await calculator(t, "Business interruption");
  await app.open({ name: "long.csv", text: "Class,Days\na,20\na,7300\nb,40\nb,90" });
  assert.match(await app.text(), /longest interruption lasts 20 years/);
});
