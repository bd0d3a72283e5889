// Keeping the work, and handing it over.

import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { test } from "node:test";
import { init, readTable } from "../../dist/tarifwerk.mjs";
import { assertClose, fixture } from "../support.mjs";
import { App, ONE_FILE, TITLES, visit, visitCalculator, visitPaper } from "./app.mjs";

await init();

const CLAIMS = {
  name: "secret.csv",
  text: "Year,Loss\n2020,123457\n2021,234568\n2021,345679\n2023,987654",
};
const HOSTILE = {
  name: "names.csv",
  text: 'Class,Ratio\n=1+1,1\n=1+1,3\n"<img src=x onerror=""throw 1"">",5\n"<img src=x onerror=""throw 1"">",7',
};

/** For each saved file, a figure of its answer. They are cases of tests/reference, or worked by hand. */
const SAVED = {
  "format-1/excess.json": ["Burning cost", (20 + 50 + 100 + 100) / 4],
  "format-1/payback.json": ["Net premium for this term", 2830496.09639],
  "format-1/refund.json": ["Standard deviation", 31771.1236174],
  "format-1/credibility.json": ["New premium", 205.151138581],
  "format-1/classes.json": [undefined, 39.6195652174],
  "format-1/interruption.json": ["Risk premium", 26506.0873726],
  // The layers burn 2.5332%, 1.6666% and 0.8924% of 117,999,000, as the workbook's description says.
  "format-2/renewal.json": ["Burning cost", 0.050922 * 117_999_000, "Last year"],
};

test("every file that was ever saved opens with its figures", async (t) => {
  const files = readdirSync(fixture("saved"), { recursive: true }).filter((name) =>
    name.endsWith(".json"),
  );
  assert.deepEqual(files.map((name) => name.replace("\\", "/")).sort(), Object.keys(SAVED).sort());
  const app = await visit(t);
  for (const [file, [label, value, view]] of Object.entries(SAVED)) {
    await app.open(fixture("saved", file));
    if (view) await app.view(view);
    assertClose(await (label ? app.figure(label) : app.betweenVariance()), value, 1e-4);
  }
});

test("a saved workspace opens elsewhere with the same figures, in the number format of who opens it", async (t) => {
  const app = await visitCalculator(t, "Credibility");
  await app.set({ "Claims observed": "900" });
  const credibility = await app.headline();
  await app.tab("Excess of loss");
  await app.open(CLAIMS);
  await app.set({ Limit: "1,250.5k" });
  const answer = await app.headline();
  const { name, bytes } = await app.download("Save");
  assert.equal(JSON.parse(bytes).format, 2);

  const other = await visit(t, ONE_FILE, { locale: "de-DE" });
  await other.open({ name, text: bytes });
  const digits = (text) => text.replace(/[.,]/g, "");
  assert.equal(await other.field("Limit").inputValue(), "1.250,5k");
  assert.equal(digits(await other.headline()), digits(answer));
  await other.tab("Credibility");
  assert.equal(digits(await other.headline()), digits(credibility));
});

test("a reload loses nothing, however large the data, and no other tab sees it", async (t) => {
  const app = await visit(t);
  const amounts = Array.from({ length: 700_000 }, (_, row) =>
    (1e5 / Math.sqrt((row + 0.5) / 7e5)).toFixed(2),
  );
  for (const file of [CLAIMS, { name: "large.csv", text: `Loss\n${amounts.join("\n")}` }]) {
    await app.open(file);
    await app.set({ Limit: "123k" });
    const answer = await app.text();
    await app.page.waitForFunction(() => !Object.values(sessionStorage).join().includes("null]"));
    await app.page.reload();
    await app.settled();
    assert.equal(await app.text(), answer);
  }
  const other = new App(await app.page.context().newPage());
  await other.page.goto(ONE_FILE);
  await other.settled();
  assert.match(await other.text(), /synthetic treaty/);
  assert.equal(await other.page.evaluate(() => localStorage.length), 0);
});

test("closing warns of unsaved data, and of nothing else", async (t) => {
  const app = await visit(t);
  const warns = () =>
    app.page.evaluate(() => !dispatchEvent(new Event("beforeunload", { cancelable: true })));
  await app.set({ Limit: "1m" });
  assert.equal(await warns(), false);
  await app.open(CLAIMS);
  assert.equal(await warns(), true);
  await app.download("Save");
  await app.press("I have the file");
  assert.equal(await warns(), false);
});

test("a link carries the parameters to another number format, and never the claims", async (t) => {
  const app = await visitCalculator(t, "Pay-back");
  await app.set({ "Mean loss": "1,250", "Pay-back period": "12.5" });
  await app.press("Copy link");
  const german = await visit(t, await app.clipboard(), { locale: "de-DE" });
  assert.match(await german.headline(), /100,00.*1\.250 once in 12,5 years/s);

  await app.tab("Excess of loss");
  await app.open(CLAIMS);
  await app.set({ Attachment: "333k" });
  await app.press("Copy link");
  const link = await app.clipboard();
  assert.doesNotMatch(link, /123457|987654|secret/);
  const other = await visit(t, link);
  assert.equal(await other.field("Attachment").inputValue(), "333k");
  assert.match(await other.text(), /Claims: This needs data/);
});

test("a change of number format keeps every meaning", async (t) => {
  const app = await visitPaper(t);
  await app.set({ Attachment: "200,000", Limit: "1.250m" });
  const loss = await app.figure("Expected loss");
  await app.press("Settings");
  await app.set({ "Number format": "1.250.000,50", "Currency label": "CHF" });
  await app.press("Done");
  assert.deepEqual(
    [await app.field("Attachment").inputValue(), await app.field("Limit").inputValue()],
    ["200.000", "1,250m"],
  );
  assert.ok((await app.headline()).includes(`CHF\u00a0${loss.toLocaleString("de")}`));
});

test("the user's text stays text in the page, the clipboard, the workbook and the note", async (t) => {
  const app = await visit(t);
  await app.tab("Class rates");
  await app.open(HOSTILE);
  assert.equal((await app.row("Rates by class", "=1+1"))[0], "2.250");
  await app.press("Copy Rates by class");
  assert.match(
    await app.clipboard(),
    /^Class\tCredibility rate.*\n'=1\+1\t2\.25\t.*\t2\t87\.5%\t.*\n<img /s,
  );

  const { bytes } = await app.download("Export to Excel");
  const { columns } = readTable({ data: bytes, sheet: "Rates by class" });
  assert.deepEqual([columns[0].values[0], columns[1].values], ["=1+1", [2.25, 5.75]]);

  await app.press("Pricing note");
  await app.set({ Title: "<b>Renewal</b>", Remarks: "<img src=x onerror=throw(1)>" });
  await app.press("Done");
  await app.page.pdf();
  assert.match(
    await app.element.locator(".note").textContent(),
    /<b>Renewal<\/b>.*<img src=x.*Tarifwerk \d.*names\.csv: 4 rows used/s,
  );
  assert.equal(await app.element.locator("img").count(), 0);
});

test("every calculator prints a note and exports a workbook and a picture", async (t) => {
  const app = await visit(t);
  for (const title of TITLES) {
    await app.tab(title);
    assert.equal((await app.download("PNG of")).bytes.subarray(1, 4).toString(), "PNG");
    await app.press("Pricing note");
    await app.press("Done");
    assert.ok((await app.page.pdf({ format: "A4" })).length > 20_000);
    const note = app.element.locator(".note");
    assert.match(
      await note.textContent(),
      new RegExp(`${title}.*Result.*Main assumptions.*Method.*doi:`, "s"),
    );
    assert.ok((await note.locator("canvas").count()) > 0);
    const { sheets } = readTable({ data: (await app.download("Export to Excel")).bytes });
    assert.ok(sheets.includes("Results") && sheets.includes("Inputs"));
  }
});

test("the user's work can be had back after any number of examples", async (t) => {
  const app = await visit(t);
  await app.open(CLAIMS);
  await app.set({ Limit: "123k" });
  const answer = await app.text();
  await app.press("Synthetic claims");
  await app.set({ Limit: "1m" });
  await app.press("French motor 1966");
  await app.press("Copy link");
  await app.press("Back to your work");
  assert.equal(await app.text(), answer);
  assert.equal(await app.button("Back to your work").count(), 0);
});

test("opening a saved file says which unsaved data it replaces", async (t) => {
  const app = await visit(t);
  await app.open(CLAIMS);
  await app.open(fixture("saved", "format-1", "refund.json"));
  await app.notice("replaced your unsaved data in Excess of loss");
});
