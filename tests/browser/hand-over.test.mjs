// The note, the pins, and next year's renewal.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { test } from "node:test";
import { programPath } from "../../scripts/setup/browsers.mjs";
import { assertClose, fixture } from "../support.mjs";
import { TITLES, toNumber, visit } from "./app.mjs";

const MOTOR = [2027, 2028].map((year) => fixture("submissions", `motor-${year}.xlsx`));

/** Each page's text, and how far down the page its last line stands, the page's number aside. */
async function pages(app) {
  await app.press("Pricing note");
  await app.press("Done");
  const input = await app.page.pdf({ format: "A4", preferCSSPageSize: true });
  const xml = execFileSync(programPath("PDFTOTEXT"), ["-bbox", "-", "-"], { input }).toString();
  return xml
    .split("<page ")
    .slice(1)
    .map((page) => {
      const height = Number(/height="([\d.]+)"/.exec(page)[1]);
      const words = [...page.matchAll(/yMax="([\d.]+)">([^<]*)</g)];
      const depths = words.map(([, bottom]) => bottom / height).filter((depth) => depth < 0.95);
      return { text: words.map(([, , word]) => word).join(" "), filled: Math.max(...depths) };
    });
}

test("page one of the note has the quote, the range, the assumptions, the judgements and the warnings", async (t) => {
  const app = await visit(t);
  await app.open(fixture("submissions", "property.xlsx"));
  await app.set({ "Loss ratio": "60%", Limit: "8m xs 2m", "Weight of layer 1": "80%" });
  await app.set({ "Why layer 1 has this weight": "The fires are typical" });
  const premium = (await app.quote("8m xs 2m", "Premium")).toLocaleString("en");
  const all = await pages(app);
  for (const part of [
    "property.xlsx",
    premium,
    "90% range",
    "Main assumptions",
    "Swiss Re 3",
    "The fires are typical",
    "below the largest risk",
  ])
    assert.ok(all[0].text.includes(part), part);
  assert.match(all.map(({ text }) => text).join(" "), /Judgements.*Method.*doi:/);
  assert.ok(all.length <= 5);
});

test("no page of any example's note is nearly empty", async (t) => {
  const app = await visit(t);
  const thin = [];
  for (const title of TITLES) {
    await app.tab(title);
    for (const example of await app.element.locator(".examples button").allInnerTexts()) {
      await app.press(example);
      const filled = (await pages(app)).map((page) => page.filled);
      if (Math.min(...filled) < 0.25) thin.push([example, filled]);
    }
  }
  assert.deepEqual(thin, []);
});

test("a pin stands beside the present result, and is saved with the work", async (t) => {
  const app = await visit(t);
  await app.open(MOTOR[0]);
  await app.view("Compare");
  const pinned = await app.figure("Loaded premium");
  await app.set({ "Pin this result as": "As mailed" });
  await app.press("Pin");
  await app.set({ Inflation: "4%" });
  const now = await app.figure("Loaded premium");
  const compared = await app.row("Against the pinned results", "Loaded premium");
  assert.deepEqual(compared.slice(0, 2).map(toNumber), [now, pinned]);
  // Each is rounded to a unit.
  assert.ok(Math.abs(toNumber(compared[2]) - (now - pinned)) <= 1);
  assert.match((await app.row("Inputs that differ", "Inflation")).join(), /^4.*%,none$/);

  const other = await visit(t);
  const { name, bytes } = await app.download("Save");
  await other.open({ name, text: bytes });
  await other.view("Compare");
  assert.deepEqual(await other.row("Against the pinned results", "Loaded premium"), compared);
});

test("a pin that was saved without ids stands beside the same figures and inputs", async (t) => {
  const app = await visit(t);
  await app.open(fixture("saved", "format-2", "renewal.json"));
  await app.view("Compare");
  await app.set({ Brokerage: "7%" });
  for (const figure of ["Loaded premium", "Layer 2: expected loss"]) {
    const [now, pinned] = (await app.row("Against the pinned results", figure)).map(toNumber);
    assert.ok(now > 0 && pinned > 0, figure);
  }
  const table = app.element.getByRole("table", { name: "Inputs that differ" });
  const fields = await table.getByRole("rowheader").allInnerTexts();
  assert.deepEqual(fields, [...new Set(fields)]);
  assert.ok(fields.includes("Brokerage") && !fields.includes("Tail family"), fields.join());
});

test("the chart of assumptions shows what typing each would do", async (t) => {
  const app = await visit(t);
  await app.view("Compare");
  await app.element.getByText("Which assumptions move the price most").waitFor();
  const before = await app.figure("Loaded premium");
  const [tried, change] = await app.row("What was tried", "Inflation");
  await app.set({ Inflation: tried });
  assertClose((await app.figure("Loaded premium")) - before, toNumber(change), 1e-4);
});

test("last year's saved work takes this year's submission, and the bridge leads from one price to the other", async (t) => {
  const first = await visit(t);
  await first.open(MOTOR[0]);
  await first.set({ Inflation: "4%", Brokerage: "10%" });
  const before = await first.figure("Loaded premium");
  const { name, bytes } = await first.download("Save");

  const app = await visit(t);
  await app.open({ name, text: bytes });
  await app.open(MOTOR[1]);
  assert.deepEqual(
    await Promise.all(
      ["Treaty year", "Inflation", "Brokerage"].map((label) => app.field(label).inputValue()),
    ),
    ["2028", "4%", "10%"],
  );
  const STEPS = [
    "Volume",
    "Inflation",
    "New claims",
    "Moves on known claims",
    "Terms",
    "Assumptions",
  ];
  const bridge = () =>
    Promise.all(
      ["Last year", ...STEPS, "This year"].map(async (step) =>
        toNumber((await app.row("Why the price moved", step))[1]),
      ),
    );
  const [start, ...steps] = await bridge();
  const end = steps.pop();
  assert.deepEqual([start, end], [before, await app.figure("Loaded premium")]);
  // Each of the eight figures is rounded to a unit.
  assert.ok(Math.abs(steps.reduce((sum, step) => sum + step, start) - end) <= 4);
  assert.deepEqual(
    steps.map((step) => step !== 0),
    [true, true, true, true, false, false],
  );
  assert.deepEqual((await app.row("Claims that differ", "MTPL-2021-103")).slice(0, 3), [
    "2021",
    "Vanished",
    "532,000",
  ]);
  assert.match(await app.element.locator(".warnings").first().innerText(), /no longer listed/);

  await app.set({ Limit: "4m" }, 2);
  await app.set({ "Tail family": "Pareto" });
  const later = (await bridge()).slice(1, -1);
  assert.deepEqual(later.slice(0, 4), steps.slice(0, 4));
  assert.ok(later[4] < 0 && later[5] !== 0);
});
