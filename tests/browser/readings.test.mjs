// The page accounts for a whole file, asks where it must, and takes back a change of the reading.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { differences } from "../release/stage.mjs";
import { fixture } from "../support.mjs";
import { keepResult, ONE_FILE, visit } from "./app.mjs";

const TABS = {
  classes: "Class rates",
  interruption: "Business interruption",
  refund: "Premium refund",
};
const result = (app) => app.page.evaluate(() => window.last.result);
const card = (app) => app.element.locator(".data").first();

async function dropped(t, file, tab) {
  const app = await visit(t, ONE_FILE, { script: keepResult });
  if (tab) await app.tab(tab);
  await app.open(file);
  return app;
}

async function choose(app, label, option) {
  const select = card(app).getByLabel(label).first();
  if (!(await select.isVisible())) await card(app).getByText("Change").first().click();
  await app.page.evaluate(() => Object.assign(window, { last: null }));
  await select.selectOption({ label: option });
  await app.page.waitForFunction(() => window.last);
  await app.settled();
}

// The lists of claims are read natively, and one-price.test.mjs holds the page to that.
const cases = JSON.parse(readFileSync(fixture("readings", "expected.json"), "utf8"));
for (const { file, trap, calculator, same } of cases.filter((each) => each.calculator)) {
  test(`${file}: ${trap}`, async (t) => {
    const results = [];
    for (const name of [file, same]) {
      const app = await dropped(t, fixture("readings", name), TABS[calculator]);
      assert.match(await app.text(), new RegExp(name));
      assert.doesNotMatch(await app.text(), /No result yet/);
      results.push(await result(app));
    }
    assert.deepEqual(differences(...results, 1e-9), []);
  });
}

test("the review lists what is unused, and what could move the price is a finding", async (t) => {
  const app = await dropped(t, fixture("treaties", "liability.xlsx"));
  assert.match(await app.text(), /“ALAE” is not used, with 12,0/);
  assert.match(await card(app).innerText(), /Unused: .*4 could move the price/);
  await app.press("Review");
  const rows = await app.page.getByRole("table", { name: "Not used" }).innerText();
  assert.match(rows, /Column ALAE.*12,027,100.*Contacts\s+Table of Desk, Extension/s);
});

test("a file that lists no claims is refused by name, and so is our own workbook", async (t) => {
  const app = await dropped(t, fixture("submissions", "motor-2027.xlsx"));
  const before = await result(app);
  const { name, bytes } = await app.download("Export to Excel");
  for (const [file, words] of [
    [fixture("treaties", "stop-loss.xlsx"), /yearly results/],
    [fixture("treaties", "cat-elt.xlsx"), /event loss table/],
    [{ name, text: bytes }, /Tarifwerk exported/],
  ]) {
    await app.open(file);
    assert.match(await app.element.locator(".notice.fault").innerText(), words);
    assert.deepEqual(await result(app), before);
  }
});

test("a change of the reading that is changed back restores the price", async (t) => {
  const app = await dropped(t, fixture("submissions", "motor-2027.xlsx"));
  const layers = () =>
    app.element
      .locator(".row[aria-label^=Layer] input")
      .evaluateAll((all) => all.map(({ value }) => value));
  const [before, terms] = [await result(app), await layers()];
  for (const [label, other, back] of [
    ["Amount column", "As at 30.09.2026 Paid", "As at 30.09.2026 Incurred"],
    ["Amount in", "whole units", "thousands"],
  ]) {
    await choose(app, label, other);
    assert.notEqual((await result(app)).claimsTotal, before.claimsTotal);
    assert.deepEqual(await layers(), terms);
    await choose(app, label, back);
    assert.deepEqual(await result(app), before);
  }
});

test("a sum of columns can be gone back to", async (t) => {
  const text = "Year,Paid,Reserve\n2020,110,40\n2021,270,0\n2022,420,300";
  const app = await dropped(t, { name: "parts.csv", text });
  await choose(app, "Amount column", "Paid");
  await choose(app, "Amount column", "Paid + Reserve");
  assert.equal((await result(app)).claimsTotal, 1_140);
});

test("a question shows the first rows, and a sum is among its choices", async (t) => {
  const text = "Rok,Alfa,Beta\n2020,110,1500\n2021,270,2700\n2022,420,3300";
  const app = await dropped(t, { name: "open.csv", text });
  assert.match(
    await card(app).getByRole("group", { name: "The first rows" }).innerText(),
    /2021\s+270\s+2700/,
  );
  await card(app)
    .getByRole("button", { name: /added up/ })
    .click();
  await app.page.waitForFunction(() => window.last.result.claimsTotal === 8_300);
});
