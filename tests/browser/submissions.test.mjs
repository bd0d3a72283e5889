// Each submission is dropped on the page, with no help.

import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { assertClose, fixture } from "../support.mjs";
import { keepResult, ONE_FILE, toNumber, visit } from "./app.mjs";

const submission = (name) => fixture("submissions", name);
const TABS = { classes: "Class rates", interruption: "Business interruption" };
const last = (app) => app.page.evaluate(() => window.last);
const card = (app) => app.element.locator(".data").first();

async function dropped(t, name, tab) {
  const app = await visit(t, ONE_FILE, { script: keepResult });
  if (tab) await app.tab(tab);
  await app.open(name.text ? name : submission(name));
  return app;
}

// The lists of claims are read natively, and one-price.test.mjs holds the page to that.
const cases = JSON.parse(readFileSync(submission("expected.json"), "utf8"));
for (const { file, trap, calculator, same, ownRates } of cases.filter((each) => each.calculator)) {
  test(`${file}: ${trap}`, async (t) => {
    const app = await dropped(t, file, TABS[calculator]);
    const heard = await last(app);
    assert.equal(heard.calculator, calculator);
    if (same)
      assert.deepEqual(heard.result, (await last(await dropped(t, same, TABS[calculator]))).result);
    for (const rate of ownRates ?? [])
      assert.ok((await app.text()).includes(String(rate)), `${rate} is shown`);
  });
}

test("the card says what was found and where, and the next year's file replaces all of it", async (t) => {
  const app = await dropped(t, "motor-2027.xlsx");
  const said = await card(app).innerText();
  assert.match(
    said,
    /Claims: sheet Large losses, As at 30\.09\.2026 Incurred, in thousands of EUR, .*above 500,000, 2016 to 2025\./,
  );
  assert.match(said, /Premium: sheet GNPI/);
  assert.match(said, /Three layers: Cover note/);
  assert.match(await app.text(), /1m xs 1m.*3m xs 2m.*5m xs 5m/s);
  assert.equal(toNumber(await app.field("Subject premium").inputValue()), 112_128_000);

  await app.open(submission("motor-2028.xlsx"));
  assert.equal(toNumber(await app.field("Subject premium").inputValue()), 117_999_000);
  await app.set({ Inflation: "4%" });
  await app.open(submission("to-date.csv"));
  assert.equal((await last(app)).inputs.indexTo, "treatyYear");
  assert.doesNotMatch(await card(app).innerText(), /GNPI|layers|500,000/);
  assert.deepEqual(
    [(await last(app)).result.claimsTotal, await app.field("Subject premium").inputValue()],
    [2_941_800, ""],
  );
});

const LIST = `Claim no,Event no,Date of loss,Peril,Currency,Incurred
C1,E1,2020-03-01,Fire,EUR,100000
C2,E2,2021-05-01,Storm,EUR,150000
C3,E2,2021-05-01,Storm,EUR,250000
C4,E3,2022-08-01,Fire,USD,400000
C5,E4,2023-11-01,Flood,EUR,900000`;

test("what was typed for one file is named when another comes", async (t) => {
  const app = await dropped(t, { name: "list.csv", text: LIST });
  await app.set({ Inflation: "4%" });
  await app.open(fixture("submissions", "trend.csv"));
  assert.match(await app.element.locator(".notice").innerText(), /typed stays: Inflation\./);
});

test("a file's currency labels its own work alone", async (t) => {
  const app = await dropped(t, { name: "list.csv", text: LIST });
  assert.match(await app.headline(), /EUR/);
  await app.tab("Pay-back");
  assert.doesNotMatch(await app.text(), /EUR/);
  await app.tab("Excess of loss");
  await app.page.reload();
  await app.settled();
  assert.match(await app.headline(), /EUR/);
  await app.open(fixture("files", "one-column.txt"));
  assert.doesNotMatch(await app.text(), /EUR/);
});

test("rows are converted, filtered and added up from the card, and a saved file keeps that", async (t) => {
  const app = await dropped(t, { name: "list.csv", text: LIST });
  const figure = async (name) => (await last(app)).result[name];
  assert.match(await app.text(), /more than one currency/);
  await card(app).getByText("Change").first().click();
  await app.field("EUR for 1 USD").fill("0.5");
  await app.field("EUR for 1 USD").blur();
  await card(app).getByText("USD at 0.5").waitFor();
  await card(app).getByText("Filter by Peril").click();
  await app.field("Flood").click();
  await card(app).getByText("without Peril Flood").waitFor();
  await app.set({
    "Observed from": "2020",
    "Observed to": "2023",
    "Years left out": "2020",
    Threshold: "50k",
  });
  assert.deepEqual([await figure("claimsTotal"), await figure("yearsObserved")], [600_000, 3]);
  await app.set({ Attachment: "300k", Limit: "1m" });
  assert.equal(await figure("burningCost"), 0);
  await card(app).getByLabel("Add up rows by").first().selectOption({ label: "Event no" });
  await card(app).getByText("added up by Event no").waitFor();
  await app.settled();
  assertClose(await figure("burningCost"), 100_000 / 3, 1e-12);

  const saved = await app.download("Save");
  const { options, roles } = JSON.parse(saved.bytes).calculators.excess.tables.claims;
  assert.deepEqual([roles.amount, options.addUpBy, options.rates], [[5], 1, { USD: 0.5 }]);
  const path = join(mkdtempSync(join(tmpdir(), "saved-")), "work.json");
  writeFileSync(path, saved.bytes);
  const again = await visit(t, ONE_FILE, { script: keepResult });
  await again.open(path);
  assert.deepEqual((await last(again)).result, (await last(app)).result);
});

test("a close call shows both totals, and a file of the same shape keeps the choice", async (t) => {
  const file = (name, more) => ({
    name,
    text: `Year,Loss A,Loss B\n2020,110,1500\n2021,270,2700\n2022,420,3300\n${more}`,
  });
  const app = await dropped(t, file("first.csv", ""));
  assert.match(await card(app).innerText(), /total 800.*total 7,500/s);
  assert.doesNotMatch(await app.text(), /Expected loss\s+\d/);
  await card(app)
    .getByRole("button", { name: /Year, Loss B/ })
    .click();
  await app.element.locator(".rivals").waitFor({ state: "detached" });
  await app.open(file("second.csv", "2023,90,2500"));
  assert.equal((await last(app)).result.claimsTotal, 10_000);
});

test("what is left out is counted in money", async (t) => {
  const app = await dropped(t, "undated-giant.csv", "Pay-back");
  assert.match(await app.text(), /25,000,000 in losses, which is 89\.5% of the money/);
});

test("a blank loss beside no claims is a claim-free year", async (t) => {
  const app = await dropped(t, "claim-free-na.csv", "Class rates");
  assert.match(await app.text(), /10\.25.*15\.25.*25\.25/s);
});

test("the unit of one file's durations is not guessed for the next", async (t) => {
  const app = await dropped(t, "hours-plain.xlsx", "Business interruption");
  await app.open({ name: "bare.csv", text: "Duration\n12\n40\n7\n95" });
  assert.match(await app.text(), /No result yet.*Unit of the durations/s);
});
