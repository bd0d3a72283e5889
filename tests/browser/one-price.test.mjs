// The page and a program get the same price from the same file.

import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { init, priceSubmission } from "../../dist/tarifwerk.mjs";
import { DROPPED_ON } from "../release/cases-1.mjs";
import { differences } from "../release/stage.mjs";
import { dataFile, fixture, needs } from "../support.mjs";
import { keepResult, ONE_FILE, visit } from "./app.mjs";

await init();

/** The figures of the result event, or null where the file is refused or has a question. */
function byProgram(data, set) {
  let price;
  try {
    ({ price } = priceSubmission({ data, set }));
  } catch (error) {
    assert.ok(error.field, error);
  }
  if (!price) return null;
  const { expectedLoss, standardDeviation, premium, rateOnLine, burningCost, interval } =
    price.total;
  const figures = {
    expectedLoss,
    standardDeviation,
    premium,
    rateOnLine,
    burningCost,
    intervalLow: interval.low,
    intervalHigh: interval.high,
    claimsTotal: price.claimsTotal,
    yearsObserved: price.yearsObserved,
  };
  return { result: figures, isDated: price.years.length > 0 };
}

/** Drops a file on the page as it opens, and then types each of some fields. */
async function assertOnePrice(app, file, changes = [[{ Inflation: "3%" }, { inflation: 0.03 }]]) {
  const data = file.text ?? readFileSync(file);
  await app.page.evaluate(() => Object.assign(window, { last: null }));
  await app.open(file);
  const program = byProgram(data);
  const heard = () => app.page.evaluate(() => window.last);
  if (!program) {
    const isRefused = await app.element.locator(".notice.fault").isVisible();
    assert.ok(isRefused || (await heard()) === null, "the page has no price either");
    return false;
  }
  assert.deepEqual(differences((await heard()).result, program.result, 1e-9), []);
  for (const [fields, set] of program.isDated ? changes : []) {
    await app.set(fields);
    const changed = byProgram(data, set);
    // Bands of years leave the claims undated, so page and program both refuse to index them.
    if (String(file).endsWith("year-bands.csv")) {
      assert.equal(changed, null);
      assert.match(await app.text(), /needs a date or a year for the claims/);
    } else assert.deepEqual(differences((await heard()).result, changed.result, 1e-9), []);
  }
  return true;
}

const opened = (t) => visit(t, ONE_FILE, { script: keepResult });

/** Drops each of a folder's files on the example, and gives those that have no price. */
async function unpricedAmong(t, folder, names) {
  const [app, unpriced] = [await opened(t), []];
  for (const name of names) {
    await app.press("Synthetic treaty");
    await t.test(name, async () => {
      if (!(await assertOnePrice(app, fixture(folder, name)))) unpriced.push(name);
    });
  }
  return unpriced.sort();
}

test("every list of claims has one price", async (t) => {
  const names = readdirSync(fixture("submissions"), { recursive: true }).filter(
    (name) => /\.(?!md$|json$)\w+$/.test(name) && !DROPPED_ON[name],
  );
  assert.deepEqual(await unpricedAmong(t, "submissions", names), ["mhtml.xls"]);
});

test("every list of claims with a trap has one price", async (t) => {
  const cases = JSON.parse(readFileSync(fixture("readings", "expected.json"), "utf8"));
  const names = cases.filter(({ calculator }) => !calculator).map(({ file }) => file);
  assert.deepEqual(await unpricedAmong(t, "readings", names), [
    "formulas-only.xlsx",
    "long-triangle.csv",
  ]);
});

test("secura.csv has one price", needs("secura.csv"), async (t) => {
  assert.ok(await assertOnePrice(await opened(t), dataFile("secura.csv")));
});

test("a blend, an index clause and a market alpha start from the same defaults", async (t) => {
  const profile = { lossRatio: 0.6 };
  const longTail = {
    profile,
    paymentPattern: [0.2, 0.3, 0, 0, 0.5],
    indexClause: { kind: "severe" },
  };
  const changes = [
    [{ "Loss ratio": "60%" }, { profile }],
    [{ "Payment pattern": "20%; 30%; 0%; 0%; 50%", "Index clause": "Severe inflation" }, longTail],
    [{ "Market alpha": "1.4" }, { ...longTail, experience: { market: { alpha: 1.4 } } }],
  ];
  assert.ok(
    await assertOnePrice(await opened(t), fixture("submissions", "property.xlsx"), changes),
  );
});

test("a layer keeps all its digits, and counts and a profile need no claims", async (t) => {
  const files = {
    "digits.csv":
      "Layer: 1,234,567.89 xs 987,654.321\n\nYear,Incurred\n2020,900000\n2021,1500000\n2023,3100000",
    "counts.csv": "Amount,Claims above\n100000,90\n200000,30\n400000,8\n800000,2",
    "profile.csv":
      "From,To,Risks,Premium,Loss ratio\n0,1000000,900,500000,55%\n1000000,3000000,30,90000,60%\n3000000,9000000,8,70000,60%",
  };
  for (const [name, text] of Object.entries(files))
    assert.ok(await assertOnePrice(await opened(t), { name, text }), name);
});
