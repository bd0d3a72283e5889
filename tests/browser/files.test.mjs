// Getting data in.

import assert from "node:assert/strict";
import { test } from "node:test";
import { fixture } from "../support.mjs";
import { visit, visitPaper } from "./app.mjs";

/** With no attachment and no limit, the burning cost of one year is the sum of the claims. */
async function summing(t) {
  const app = await visitPaper(t);
  await app.set({
    Claims: true,
    Threshold: "1",
    Attachment: "0",
    Limit: "",
    "Years observed": "1",
    "Tail family": "Exponential",
  });
  return app;
}

test("every saved form of one list gives the same total", async (t) => {
  const app = await summing(t);
  for (const name of [
    "clean.csv",
    "german.csv",
    "swiss.csv",
    "french.txt",
    "american.csv",
    "report.csv",
    "workbook.xlsx",
    "old.xls",
  ]) {
    await app.open(fixture("files", name));
    assert.equal(await app.figure("Burning cost"), 16_992_552, name);
    assert.match(await app.text(), /6 rows used/);
  }
});

test("cells can be pasted, a file dropped, and either undone", async (t) => {
  const app = await summing(t);
  await app.page.evaluate(() =>
    navigator.clipboard.writeText("Datum\tBetrag\r\n14.03.2019\t1.200,50\r\n15.03.2019\t300\r\n"),
  );
  await app.element.getByRole("heading", { name: "Excess of loss" }).click();
  await app.page.keyboard.press("ControlOrMeta+V");
  await app.notice("Pasted cells");
  await app.settled();
  assert.equal(await app.figure("Burning cost"), 1_501);

  const dataTransfer = await app.page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    transfer.items.add(new File(["Loss\n40\n70"], "dropped.csv"));
    return transfer;
  });
  await app.element.locator(".answer").dispatchEvent("drop", { dataTransfer });
  await app.notice("dropped.csv");
  await app.settled();
  assert.equal(await app.figure("Burning cost"), 110);
  await app.press("Undo");
  assert.equal(await app.figure("Burning cost"), 1_501);
  await app.press("Redo");
  assert.equal(await app.figure("Burning cost"), 110);
});

test("an ambiguous file is asked about, with both readings and no result", async (t) => {
  const app = await summing(t);
  await app.open(fixture("files", "ambiguous.txt"));
  assert.equal(await app.element.locator(".headline").count(), 0);
  await app.button("1.25 decimal comma").waitFor();
  await app.press("1250 decimal point");
  assert.equal(await app.figure("Burning cost"), 3_750);
});

test("unreadable cells are listed by row, and can be corrected in place", async (t) => {
  const app = await summing(t);
  await app.open(fixture("files", "gaps.csv"));
  assert.match(await app.text(), /2 rows with a blank or unreadable entry/);
  await app.press("Check data");
  assert.match(
    await app.element.getByRole("list", { name: "Rows left out" }).innerText(),
    /Row 3: .*blank.*Row 4: “12O00”/s,
  );
  await app.field("Amount, row 4").fill("12000");
  await app.field("Amount, row 4").press("Enter");
  for (const used of [false, true, false]) await app.set({ "Use row 2": used });
  await app.press("Done");
  assert.equal(await app.figure("Burning cost"), 12_000 + 400 + 500 + 600);
});

test("the preview changes the header row and the roles", async (t) => {
  const app = await summing(t);
  await app.open({ name: "two.csv", text: "Gross,Net\n900,90\n800,70\n600,50" });
  await app.press("Check data");
  await app.set({ "Role of Net": "Amount" });
  assert.equal(await app.figure("Burning cost"), 210);
  await app.element.getByRole("combobox", { name: "Header row" }).selectOption({ label: "Row 2" });
  await app.settled();
  // Under the headers 900 and 90, either column could be meant.
  await app.press("Done");
  await app.element.getByRole("button", { name: /total 1,400/ }).click();
  await app.element.locator(".rivals").waitFor({ state: "detached" });
  await app.settled();
  assert.equal(await app.figure("Burning cost"), 1_400);
});

test("a table can be typed from nothing", async (t) => {
  const app = await summing(t);
  await app.press("Type");
  for (const amount of ["1k", "2.5k", "700"]) {
    await app.page.keyboard.type(amount);
    await app.page.keyboard.press("Enter");
    await app.settled();
  }
  await app.press("Done");
  assert.equal(await app.figure("Burning cost"), 4_200);
});

test("a broken or wrong file names its cause and leaves the work as it was", async (t) => {
  const app = await visit(t);
  const before = await app.headline();
  for (const [file, cause] of [
    [fixture("files", "cut-off.xlsx"), "damaged or incomplete"],
    [{ name: "slip.pdf", text: "%PDF-1.7" }, "is a PDF"],
    [{ name: "later.json", text: '{ "format": 3 }' }, "newer Tarifwerk"],
  ]) {
    await app.open(file);
    await app.notice(cause);
    assert.equal(await app.headline(), before);
  }
});

test("values that the user never set stay in view", async (t) => {
  const app = await visit(t);
  await app.open({ name: "both.csv", text: "Paid,Incurred\n50,120\n70,340\n90,800\n95,2100" });
  assert.match(await app.text(), /suggested value: Limit, Attachment, Loading/);
  await app.set({ Limit: "500" });
  assert.match(await app.text(), /suggested value: Attachment, Loading/);
});

test("any row of a long file can be looked up and corrected", async (t) => {
  const app = await summing(t);
  await app.open({ name: "long.csv", text: `Loss\n${"2\n3\n".repeat(500)}` });
  await app.press("Check data");
  await app.field("Show row").fill("600");
  await app.field("Show row").press("Enter");
  await app.field("Loss, row 600").fill("1,002");
  await app.field("Loss, row 600").press("Enter");
  await app.press("Done");
  assert.equal(await app.figure("Burning cost"), 3_500);
});
